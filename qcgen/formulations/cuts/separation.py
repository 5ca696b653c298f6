"""The cuts of `+cuts`, by the names of a model's columns."""

from itertools import compress

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.cut import Cut, x_name
from qcgen.formulations.cuts.separators import SeparatorFinder
from qcgen.formulations.cuts.trees import violated_trees
from qcgen.formulations.network import Network
from qcgen.graphs.graph import Graph
from qcgen.question import Question
from qcgen.traits import Traits

_OVERSTATED = 1
"""A clique is worth branching on where a point counts this many edges more than it can have."""


class Separation:
    """Finds separator and tree inequalities for one model that has the columns of `add_root`."""

    def __init__(self, graph: Graph, question: Question, traits: Traits) -> None:
        self.graph = Network(graph, question.conditions)
        self.question = question
        self._separators = SeparatorFinder(self.graph)
        self.columns = [x_name(v) for v in range(graph.n)]
        """The columns that a point gives values for, in this order: x, s and any y or w."""
        self.columns += [f"s_{v}" for v in self.graph.vertices.tolist()]
        self._traits = traits
        self._cliques = self.graph.cliques if traits.clique_columns else []
        self.clique_columns = [
            f"holds_{q}_{t + 1}"
            for q, each in enumerate(self._cliques, 1)
            for t in range(len(each))
        ]
        if traits.counts_edges:
            letter = "w" if traits.waste_columns else "y"
            self.columns += [f"{letter}_{i}_{j}" for i, j in self.graph.edges.tolist()]

    @property
    def ceiling(self) -> int:
        """A bound that needs no relaxation, and that trees approach only slowly: a clique's."""
        u = self.question.sizes.stop - 1
        if not self.question.problem.takes_k:
            return u
        return int(np.sort(self.graph.weights)[::-1][: u * (u - 1) // 2].sum())

    def at_point(self, point: NDArray[np.float64], bound: float, *, trees: bool) -> list[Cut]:
        """Cuts that a point of the relaxation violates, and no feasible set does.

        `bound` is one on the objective. For a γ that is the size, so it makes trees stronger.
        """
        n = self.graph.n
        x, s, y = point[:n], point[n : 2 * n], point[2 * n :]
        cuts = self._separator_cuts(x, s)
        if trees and self._traits.counts_edges:
            most = self.question.sizes.stop - 1
            if not self.question.problem.takes_k:
                most = int(min(most, bound + 0.01))
            wasted = self._traits.waste_columns
            y = x[self.graph.owner] - y if wasted else y
            for on_x, on_y, lower in violated_trees(self.graph, x, y, most):
                if wasted:
                    np.add.at(on_x, self.graph.owner, on_y)
                    on_y = -on_y
                cuts.append(self._cut(np.concatenate([on_x, np.zeros_like(on_x), on_y]), lower))
        return cuts

    def at_set(self, chosen: NDArray[np.bool_]) -> list[Cut]:
        """Cuts that rule out this set, if it is disconnected."""
        rank, n, first = self.graph.rank, self.graph.n, self._first(chosen)
        cuts = self._separator_cuts(chosen.astype(float), (np.arange(n) == first).astype(float))
        # These cuts move the root to another component, and the last one keeps it where it is.
        no_later = np.flatnonzero(rank <= rank[first])
        return cuts and [*cuts, self._separator_cut(first, no_later[:0], no_later)]

    def values_at(self, chosen: NDArray[np.bool_]) -> dict[str, float]:
        """The nonzero columns that M1 or F3, lean or not, and our additions have for this set.

        A model may lack some of them, or have others.
        """
        graph = self.graph
        y = chosen[graph.first] & chosen[graph.second]
        by_edge = chosen[graph.owner] & ~y if self._traits.waste_columns else y
        point = np.concatenate([chosen, np.arange(graph.n) == self._first(chosen), by_edge])
        values = dict.fromkeys(compress(self.columns, point.tolist()), 1.0)
        for q, clique in enumerate(self._cliques, 1):
            values |= {f"holds_{q}_{t + 1}": 1.0 for t in range(chosen[clique].sum())}
        return values | {f"z_{chosen.sum()}": 1.0, "total": float(graph.weights @ y)}

    def column_to_branch_on(self, x: NDArray[np.float64]) -> str | None:
        """The count of the clique whose edges the point overstates most; None if none matters."""
        most, column = _OVERSTATED, None
        for q, clique in enumerate(self._cliques, 1):
            falling = np.sort(x[clique])[::-1]
            size, counted = falling.sum(), falling @ np.arange(len(clique))
            if (excess := counted - size * (size - 1) / 2) > most:
                # Halfway between the point's count and the middle, neither branch is a sliver.
                middle = (np.sum(falling > 1 - 1e-6) + np.sum(falling > 1e-6)) / 2
                most, column = excess, f"holds_{q}_{int((size + middle) / 2) + 1}"
        return column

    def _first(self, chosen: NDArray[np.bool_]) -> int:
        return int(np.argmin(np.where(chosen, self.graph.rank, self.graph.n)))

    def _separator_cuts(self, x: NDArray[np.float64], s: NDArray[np.float64]) -> list[Cut]:
        return [self._separator_cut(*found) for found in self._separators.violated(x, s)]

    def _separator_cut(self, j: int, separator: NDArray[np.intp], roots: NDArray[np.intp]) -> Cut:
        row = np.zeros(2 * self.graph.n, np.int64)
        row[separator], row[self.graph.n + roots], row[j] = 1, 1, -1
        return self._cut(row)

    def _cut(self, row: NDArray[np.int64], lower: int = 0) -> Cut:
        places = np.flatnonzero(row)
        names = tuple(self.columns[place] for place in places.tolist())
        return Cut(names, tuple(row[places].tolist()), lower)
