"""Good sets near a point of the relaxation, for the branch-and-cut to start from.

A set found here is only a proposal. The solver checks it against the model, which may hold a
user's own rows.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from qcgen.formulations.cuts.components import components_of
from qcgen.formulations.ranking import balanced_loads, largest_size
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.question import Question

_FAINT = 0.05
"""A vertex whose x is no higher is not part of the point."""
_SEEDS = 2
_LARGEST_GROWN = 300
"""Growing a larger set from a single vertex takes long, and does no better than the point."""
_SWAPS = 40
_TENURE = 5
"""For this many swaps, a vertex that has moved stays where it is."""
_LONGEST_DETOUR = 600
"""A vertex stays if no way around it is found among this many others."""


class Rounding:
    """Proposes sets for one question, each better than the one before."""

    def __init__(self, graph: Graph, question: Question) -> None:
        self.graph, self.question = graph, question
        start, neighbours, edge = graph.adjacency
        self.start, self.neighbours = start.tolist(), neighbours.astype(np.intp)
        self.values = graph.edge_values(question.conditions)[edge]
        self.included = np.isin(np.arange(graph.n), question.conditions.include)
        self.allowed = ~np.isin(np.arange(graph.n), question.conditions.exclude)
        self.connected = question.problem.connected
        for part in components_of(graph, np.flatnonzero(self.allowed)) if self.connected else ():
            if len(part) < question.sizes.start or self.included[part].sum() < self.included.sum():
                self.allowed[part] = False
        self._best = -1.0
        self._tried = ~self.allowed
        self._pause = self._to_skip = 0

    def first(self) -> NDArray[np.bool_] | None:
        """A feasible set that needs no relaxation: the vertices of the highest loads, improved."""
        graph, question = self.graph, self.question
        size = question.sizes.stop - 1
        if not question.problem.takes_k:
            size = min(size, largest_size(graph, Fraction(question.parameter)))
        loads = (1 + balanced_loads(graph, graph.edge_values(question.conditions))) * self.allowed
        x = _FAINT * loads / max(loads.max(), 1)
        x[np.argsort(-loads, kind="stable")[:size]] += 1 - 2 * _FAINT
        return self.propose(x, -1)

    def propose(
        self, x: NDArray[np.float64], to_beat: float, *, last: bool = False
    ) -> NDArray[np.bool_] | None:
        """A feasible set whose objective is above `to_beat`, if one is found near x.

        After each failure it sits out twice as many calls, since the best set is soon found;
        but never the `last` one.
        """
        if self._to_skip and not last:
            self._to_skip -= 1
            return None
        if (self.included > self.allowed).any() or not self.allowed.any():
            return None
        self._best, best = max(self._best, to_beat), None
        for start in self._starts(x):
            for chosen, objective in self._improved(_Walk(self, x, start), x):
                if objective > self._best + 0.5 and chosen[self.included].all():
                    self._best, best = objective, chosen
        self._pause = self._to_skip = 2 * self._pause + 1 if best is None else 0
        return best

    def _starts(self, x: NDArray[np.float64]) -> Iterator[list[int]]:
        """The point's vertices, joined up; its heaviest part; and single vertices not yet tried."""
        support = np.flatnonzero((x > _FAINT) & self.allowed | self.included)
        parts = components_of(self.graph, support) if self.connected else [support]
        parts.sort(key=lambda part: -x[part].sum())
        if len(parts) > 1:
            yield self._joined(parts, x)
        if parts:
            yield parts[0].tolist()
        for _ in range(_SEEDS if x.sum() <= _LARGEST_GROWN else 0):
            seed = int(np.argmax(np.where(self._tried, -1, x)))
            if not self._tried[seed] and 0 < x[seed] < 1:
                self._tried[seed] = True
                wanted = [*np.flatnonzero(self.included)[:, None], np.array([seed])]
                yield self._joined(wanted, x) if self.connected else np.unique(wanted).tolist()

    def _joined(self, parts: list[NDArray[np.intp]], x: NDArray[np.float64]) -> list[int]:
        """The first part with all others that it can reach, by paths through a high x."""
        if len(parts) == 1:
            return parts[0].tolist()
        start, neighbours, _ = self.graph.adjacency
        cost = np.where(self.allowed, 1.01 - x.clip(0, 1), np.inf)
        cost[np.concatenate(parts)] = 1e-6
        paths = csr_array((cost[neighbours], neighbours, start), shape=(len(x), len(x)))
        parents = dijkstra(paths, indices=parts[0][0], return_predecessors=True)[1].tolist()
        joined = {int(parts[0][0])}
        for v in np.concatenate(parts).tolist():
            while v not in joined and parents[v] >= 0:
                joined.add(v)
                v = parents[v]
        return sorted(joined)

    def _improved(
        self, walk: "_Walk", x: NDArray[np.float64]
    ) -> Iterator[tuple[NDArray[np.bool_], int]]:
        question = self.question
        if question.problem.takes_k:
            if walk.resize(question.sizes.start):
                walk.swap(None)
                yield walk.chosen.copy(), walk.total
            return
        gamma = Fraction(question.parameter)
        least = max(int(self._best + 1.5), question.sizes.start)
        size = max(min(walk.size, int(x.sum() + 0.01), question.sizes.stop - 1), least)
        while size > least and walk.resize(size) and walk.total < edges_needed(gamma, size):
            size -= 1
        while size in question.sizes and walk.resize(size):
            walk.swap(needed := edges_needed(gamma, size))
            if walk.total < needed:
                return
            yield walk.chosen.copy(), size
            size += 1


class _Walk:
    """A set that changes by one vertex at a time, and stays connected where it must."""

    def __init__(self, rounding: Rounding, x: NDArray[np.float64], start: list[int]) -> None:
        self.rounding = rounding
        self.chosen = np.zeros(len(x), bool)
        self.links = np.zeros(len(x), np.int64)
        self.gain = np.zeros(len(x), np.int64)
        """What each vertex's edges into the set weigh; `links` is their number."""
        self.holds = np.zeros(len(x), bool)
        """The vertices that were found to hold the set together, until a neighbour moves."""
        self.size = self.total = 0
        # The relaxation breaks ties, and an included vertex comes before all others.
        self.liking = 0.9 * x + 1e18 * rounding.included
        for v in start:
            self._move(v, 1)

    def resize(self, size: int) -> bool:
        """Add the best vertices or drop the worst; false if that size cannot be reached."""
        free = self.rounding.allowed
        while self.size != size:
            step = 1 if self.size < size else -1
            if (v := self._best_outside(free) if step > 0 else self._worst_inside(free)) is None:
                return False
            self._move(v, step)
        return True

    def swap(self, enough: int | None) -> None:
        """Exchange vertices, also for the worse, and end at the best set that was met."""
        best, best_set = self.total, self.chosen.copy()
        free_from = np.where(self.rounding.allowed, 0, _SWAPS)
        for turn in range(_SWAPS):
            if enough is not None and best >= enough:
                break
            if (entering := self._best_outside(free_from <= turn)) is None:
                break
            self._move(entering, 1)
            free_from[entering] = turn + _TENURE // 2
            leaving = self._worst_inside(free_from <= turn)
            leaving = entering if leaving is None else leaving
            self._move(leaving, -1)
            free_from[leaving] = turn + _TENURE
            if self.total > best:
                best, best_set = self.total, self.chosen.copy()
        for v in np.flatnonzero(best_set != self.chosen).tolist():
            self._move(v, 1 if best_set[v] else -1)

    def _move(self, v: int, step: int) -> None:
        own = slice(*self.rounding.start[v : v + 2])
        around = self.rounding.neighbours[own]
        self.chosen[v] = step > 0
        self.size += step
        self.total += step * int(self.gain[v])
        self.links[around] += step
        self.holds[around] = False
        self.gain[around] += step * self.rounding.values[own]

    def _best_outside(self, free: NDArray[np.bool_]) -> int | None:
        near = np.flatnonzero(free & ~self.chosen & (self.links >= self.rounding.connected))
        return int(near[np.argmax(self.gain[near] + self.liking[near])]) if len(near) else None

    def _worst_inside(self, free: NDArray[np.bool_]) -> int | None:
        inside = np.flatnonzero(free & self.chosen & ~self.rounding.included & ~self.holds)
        worth = self.gain[inside] + self.liking[inside]
        for _ in range(len(inside)):
            v = int(inside[place := np.argmin(worth)])
            if not (self.rounding.connected and self._splits(v)):
                return v
            self.holds[v], worth[place] = True, np.inf
        return None

    def _chosen_around(self, v: int) -> set[int]:
        start = self.rounding.start
        around = self.rounding.neighbours[start[v] : start[v + 1]]
        return set(around[self.chosen[around]].tolist())

    def _splits(self, v: int) -> bool:
        """Whether some chosen neighbours of v reach each other through v alone."""
        missing = self._chosen_around(v)
        queue = [missing.pop()] if missing else []
        seen = {v, *queue}
        for u in islice(queue, _LONGEST_DETOUR):
            if not missing:
                break
            fresh = self._chosen_around(u) - seen
            missing -= fresh
            seen |= fresh
            queue += fresh
        return bool(missing)
