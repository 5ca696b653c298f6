"""What `profile` returns."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answer
from qcgen.answers.infeasible import why_infeasible
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.optima.columns import Columns
from qcgen.problems import GammaLike, Parameter, Problem, density, format_parameter
from qcgen.question import Question, in_user_unit

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

_MOST_PRINTED_NODES = 20


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Subgraph:
    """The best set found for one k or γ. Iterating over it gives its nodes."""

    size: int
    """The number of nodes; 0 where there is no valid set."""
    edges: int
    """The number of edges among the nodes."""
    connected: bool
    """Whether this set is connected, whether or not that was asked for."""
    checked: bool = False
    """Whether the checker confirmed the optimum, or that no set is valid, from a written proof."""
    rank: int = 1
    """1 for the best set, 2 for the best one without its nodes, and so on."""
    runners_up: tuple[Subgraph, ...] = ()
    """The groups of rank 2, 3 and so on that `top` asked for. Only the best set has any."""
    _graph: Graph
    _question: Question
    """What the user asked. A runner-up also leaves out the nodes of the groups before it."""
    _answer: Answer
    """In whole units."""
    _members: Callable[[], NDArray[np.integer]]
    """Sets are made on demand: n sets of n vertices do not fit in memory."""

    @property
    def problem(self) -> Problem:
        """Which of the four problems was asked."""
        return self._question.problem

    @property
    def parameter(self) -> Parameter:
        """The k, or the γ as a fraction."""
        return self._question.parameter

    @property
    def nodes(self) -> list[Hashable]:
        """The caller's own nodes, or the labels of a graph that was read from a file."""
        return self._graph.nodes_of(self._members())

    @property
    def density(self) -> Fraction | None:
        """The share of the pairs of nodes that are edges."""
        return density(self.size, self.edges) if self.feasible else None

    @property
    def weight(self) -> Decimal | None:
        """The exact total weight of the edges, where that was maximised."""
        if self._weights is None or not self.feasible:
            return None
        return Decimal(self._weights.text(self._answer.value))

    @property
    def objective(self) -> int | float | None:
        """The edges or the weight for a k, the size for a γ; None without a valid set."""
        return self._in_users_unit(self._answer.value) if self.feasible else None

    @property
    def bound(self) -> int | float | None:
        """No valid set has a larger objective; None where no valid set exists."""
        return None if self._answer.infeasible else self._in_users_unit(self._answer.bound)

    @property
    def feasible(self) -> bool:
        """Whether a valid set was found."""
        return self.size > 0

    @property
    def optimal(self) -> bool:
        """Whether the search has shown that no better set exists: objective and bound meet."""
        return self._answer.optimal

    @property
    def proved(self) -> bool:
        """The older name of `optimal`. For the word of the checker, see `checked`."""
        return self.optimal

    @property
    def status(self) -> str:
        """`optimal`, `infeasible`, or `open` where a limit ended the search before either.

        An optimum that is `checked` is `proved`.
        """
        if self._answer.infeasible:
            return "infeasible"
        return "proved" if self.checked else "optimal" if self.optimal else "open"

    @property
    def reason(self) -> str | None:
        """Why no valid set exists; None unless the status is `infeasible`."""
        return why_infeasible(self._graph, self._question) if self._answer.infeasible else None

    def to_networkx(self) -> nx.Graph:
        """The subgraph that the nodes induce, with its edges' weights if it has any."""
        return self._graph.subgraph(self._members()).to_networkx()

    def draw(self, path: PathLike | None = None, *, force: bool = False) -> Figure:
        """Draw the set, with any runners-up, among its neighbours.

        Parameters
        ----------
        path
            A `.png`, `.svg` or `.pdf` file to write as well.
        force
            Replace that file if it exists.

        Returns
        -------
        matplotlib.figure.Figure
            A notebook shows it by itself.

        Examples
        --------
        >>> figure = qcgen.densest_k_subgraph("karate", 6).draw("six.svg")
        """
        from qcgen.optima.display import draw

        return draw(self, path, force=force)

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return self.size

    def __repr__(self) -> str:
        parts = [self.problem, f"{self.problem.symbol}={format_parameter(self.parameter)}"]
        parts += [f"rank={self.rank}"] * (self.rank > 1)
        if self.reason:
            return f"Subgraph({', '.join(parts)}, infeasible: {self.reason})"
        parts += [f"{self._measure}={self.objective}"] + [f"bound={self.bound}"] * (
            not self.optimal
        )
        nodes = [*map(repr, self.nodes[:_MOST_PRINTED_NODES])]
        if rest := self.size - len(nodes):
            nodes.append(f"... {rest:,} more")
        return f"Subgraph({', '.join(parts)}, optimal={self.optimal}, nodes=[{', '.join(nodes)}])"

    def _repr_html_(self) -> str:
        from qcgen.optima.display import html_table

        groups = [self, *self.runners_up]
        return html_table(groups, len(groups), one_value=True)

    @property
    def _weights(self) -> Weights | None:
        return self._graph.weights if self._question.conditions.weighted else None

    @property
    def _measure(self) -> str:
        """The name of what was maximised."""
        return "size" if not self.problem.takes_k else "weight" if self._weights else "edges"

    def _in_users_unit(self, units: int) -> int | float:
        return in_user_unit(units, self._weights.places if self._weights else 0)

    def _degrees(self) -> NDArray[np.intp]:
        """For each of the nodes, its neighbours in the set."""
        members, (tails, heads) = self._members(), self._graph.edges.T
        inside = np.zeros(self._graph.n, bool)
        inside[members] = True
        ends = self._graph.edges[inside[tails] & inside[heads]]
        return np.bincount(ends.ravel(), minlength=len(inside))[members]


class Profile(Mapping[Parameter, Subgraph]):
    """The best subgraph for each k or γ that was asked for, in ascending order."""

    def __init__(self, problem: Problem, columns: Columns, make: Callable[[int], Subgraph]) -> None:
        """`make` gives the set of a row. It is called only for the rows that are looked at."""
        self.problem, self._columns, self._make = problem, columns, make
        self._best_rows = np.flatnonzero(columns.rank == 1)
        self._values = columns.parameter[self._best_rows]
        self._made: dict[int, Subgraph] = {}

    @classmethod
    def _of(cls, bests: list[Subgraph]) -> Profile:
        groups = [each for best in bests for each in (best, *best.runners_up)]
        rows = [
            (each.parameter, each.rank, *each._answer, each.edges, each.connected, each.checked)
            for each in groups
        ]
        return cls(bests[0].problem, Columns.of(rows), groups.__getitem__)

    def _group(self, row: int) -> Subgraph:
        if row not in self._made:
            self._made[row] = self._make(row)
        return self._made[row]

    def _first_groups(self, most: int) -> list[Subgraph]:
        return [self._group(row) for row in range(min(most, len(self._columns.rank)))]

    @property
    def open(self) -> list[Parameter]:
        """The values for which a limit ended the search with a gap between set and bound."""
        return list(dict.fromkeys(self._columns.parameter[~self._columns.optimal].tolist()))

    @property
    def groups(self) -> list[Subgraph]:
        """Every set, by value and then by rank. Without `top`, these are the `values()`."""
        return self._first_groups(len(self._columns.rank))

    def rows(self, *, nodes: bool = True) -> list[dict[str, Any]]:
        """A row for each value and rank, as `pandas.DataFrame` and `polars.DataFrame` take them.

        Parameters
        ----------
        nodes
            Whether each row lists its nodes. For every k of a large graph they take much memory.

        Returns
        -------
        list of dict
            With `k` or `gamma`, `rank`, `status`, `objective`, `bound`, `proved`, `size`,
            `edges`, `density`, `connected` and `nodes`. γ and the density are floats.

        Examples
        --------
        >>> [(row["k"], row["edges"]) for row in qcgen.profile("karate", k="4..6").rows()]
        [(4, 6), (5, 10), (6, 14)]
        """
        key, number = ("k", int) if self.problem.takes_k else ("gamma", float)
        names = ("rank", "status", "objective", "bound", "proved", "size", "edges")
        return [
            {
                key: number(each.parameter),
                **{name: getattr(each, name) for name in names},
                "density": None if each.density is None else float(each.density),
                "connected": each.connected,
                **({"nodes": each.nodes} if nodes else {}),
            }
            for each in self.groups
        ]

    def plot(self, path: PathLike | None = None, *, force: bool = False) -> Figure:
        """Plot the best density for each k, or the largest size for each γ.

        Parameters
        ----------
        path
            A `.png`, `.svg` or `.pdf` file to write as well.
        force
            Replace that file if it exists.

        Returns
        -------
        matplotlib.figure.Figure
            Optimal values are a line, and open ones a band up to their bound.

        Examples
        --------
        >>> figure = qcgen.profile("karate").plot("curve.svg")
        """
        from qcgen.optima.display import plot

        return plot(self, path, force=force)

    def __getitem__(self, value: GammaLike) -> Subgraph:
        """γ may be given as 0.55, "0.55" or Fraction(11, 20)."""
        try:
            parameter = self.problem.parse(value)
        except InputError:
            raise KeyError(value) from None
        place = bisect_left(self._values, parameter)
        if place == len(self) or self._values[place] != parameter:
            raise KeyError(value)
        return self._group(int(self._best_rows[place]))

    def __iter__(self) -> Iterator[Parameter]:
        return iter(self._values.tolist())

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Profile({self.problem}, {len(self)} values, {len(self.open)} open)"

    def _repr_html_(self) -> str:
        from qcgen.optima.display import MOST_HTML_ROWS, html_table

        shown = self._first_groups(MOST_HTML_ROWS)
        return html_table(shown, len(self._columns.rank), one_value=len(self) == 1)
