"""Good connected sets near a point of the relaxation, for the branch-and-cut to start from.

A set found here is only a proposal. The solver checks it against the model, which may hold a
user's own rows.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.components import components_of
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.question import Question

_SEEDS = 2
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
        self.neighbours = np.split(neighbours.astype(np.intp), start[1:-1])
        self.values = np.split(graph.edge_values(question.conditions)[edge], start[1:-1])
        self.included = np.isin(np.arange(graph.n), question.conditions.include)
        self.allowed = ~np.isin(np.arange(graph.n), question.conditions.exclude)
        self._best = -1.0
        self._tried = ~self.allowed
        self._pause = self._to_skip = 0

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
        self._best, best = max(self._best, to_beat), None
        for start in self._starts(x):
            for chosen, objective in self._improved(_Walk(self, x, start), x):
                if objective > self._best + 0.5 and chosen[self.included].all():
                    self._best, best = objective, chosen
        self._pause = self._to_skip = 2 * self._pause + 1 if best is None else 0
        return best

    def _starts(self, x: NDArray[np.float64]) -> Iterator[list[int]]:
        """The heaviest component of the point's support, then single vertices not yet tried."""
        parts = components_of(self.graph, np.flatnonzero((x > 0.05) & self.allowed))
        if parts:
            yield max(parts, key=lambda part: x[part].sum()).tolist()
        for _ in range(_SEEDS):
            seed = int(np.argmax(np.where(self._tried, -1, x)))
            if not self._tried[seed] and 0 < x[seed] < 1:
                self._tried[seed] = True
                yield [seed]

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
    """A connected set that changes by one vertex at a time."""

    def __init__(self, rounding: Rounding, x: NDArray[np.float64], start: list[int]) -> None:
        self.rounding = rounding
        self.chosen = np.zeros(len(x), bool)
        self.links = np.zeros(len(x), np.int64)
        self.gain = np.zeros(len(x), np.int64)
        """What each vertex's edges into the set weigh; `links` is their number."""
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
        around = self.rounding.neighbours[v]
        self.chosen[v] = step > 0
        self.size += step
        self.total += step * int(self.gain[v])
        self.links[around] += step
        self.gain[around] += step * self.rounding.values[v]

    def _best_outside(self, free: NDArray[np.bool_]) -> int | None:
        near = np.flatnonzero(free & ~self.chosen & (self.links > 0))
        return int(near[np.argmax(self.gain[near] + self.liking[near])]) if len(near) else None

    def _worst_inside(self, free: NDArray[np.bool_]) -> int | None:
        inside = np.flatnonzero(free & self.chosen & ~self.rounding.included)
        order = inside[np.argsort(self.gain[inside] + self.liking[inside], kind="stable")]
        return next((v for v in order.tolist() if not self._splits(v)), None)

    def _splits(self, v: int) -> bool:
        """Whether some chosen neighbours of v reach each other through v alone."""
        neighbours, chosen = self.rounding.neighbours, self.chosen
        missing = set(neighbours[v][chosen[neighbours[v]]].tolist())
        queue = [missing.pop()] if missing else []
        seen = {v, *queue}
        for u in islice(queue, _LONGEST_DETOUR):
            if not missing:
                break
            fresh = set(neighbours[u][chosen[neighbours[u]]].tolist()) - seen
            missing -= fresh
            seen |= fresh
            queue += fresh
        return bool(missing)
