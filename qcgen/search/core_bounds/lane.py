"""Bounds for a large graph from those of its cores, and the lane that picks the next to work out.

Take the first vertices of the peeling order as a core, and let no later vertex have over `slope`
neighbours before it. A set either lies in the core, or loses at most `slope` edges with its last
vertex. So U(k) ≤ max(core's bound at k, U(k − 1) + slope). A larger core has a gentler slope, but
costs more. The cores of a few sizes are the rungs of a ladder.
"""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.core_bounds.relaxation import CoreRelaxation
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.near_cliques.lane import peeling_order
from qcgen.search.near_cliques.matrices import adjacency_among
from qcgen.search.scoreboard import Scoreboard

_LARGEST = 1500
"""The eigenvectors of a larger core would take too long between two looks at the clock."""
_GROWTH = 1.25
_STEPS = 20
"""Between two bounds."""
_MOST_ROUNDS = 6
_CLOSE = 0.01
"""A bound within this share of the relaxation's value is good enough, and a gain below it idle."""
_DENSE = 24
"""The mean degree of a core from which the trees on edge splits seldom finish."""


class Rung:
    """A core, with what is known of its sets."""

    def __init__(self, vertices: NDArray[np.int32], edges: int, slope: int | None) -> None:
        """`slope` is None if the core is the whole graph."""
        self.vertices, self.edges, self.slope = vertices, edges, slope
        self.bound = np.full(len(vertices) + 1, edges)
        self.solved = np.zeros(len(vertices) + 1, bool)
        """The sizes whose bounds the relaxation cannot lower much further."""

    def carried(self, inner: NDArray[np.int64], bound: NDArray[np.int64]) -> NDArray[np.int64]:
        """The whole graph's `bound`, lowered by the bounds `inner` on the sets in the core."""
        lowered = bound[: len(inner)].tolist()
        for k, inside in enumerate(inner.tolist()[1:], 1):
            outside = 0 if self.slope is None else lowered[k - 1] + self.slope
            lowered[k] = min(lowered[k], max(inside, outside))
        return np.array(lowered)

    def hope(self, board: Scoreboard) -> NDArray[np.int64]:
        """The bounds that it would give if the relaxation met the best set at each size left."""
        best = np.minimum(board.edges[: len(self.bound)], self.bound)
        return self.carried(np.where(self.solved, self.bound, best), board.bound)

    def obstacle(self, board: Scoreboard, k: int, goal: int) -> int | None:
        """The size whose bound in the core does most to keep the whole bound at k over `goal`."""
        sizes = np.arange(k, k - 1 if self.slope is None else 1, -1)
        line = goal - (k - sizes) * (self.slope or 0)
        # Below a size where the whole graph's bound is under the line, nothing matters.
        matters = np.logical_and.accumulate(board.bound[sizes] > line) & ~self.solved[sizes]
        excess = (np.minimum(self.bound[sizes], board.bound[sizes]) - line) * matters
        return int(sizes[excess.argmax()]) if excess.max(initial=0) > 0 else None


class CoreTask:
    """Solves the relaxation of one rung at one size."""

    def __init__(self, board: Scoreboard, rung: Rung, relaxation: CoreRelaxation, k: int) -> None:
        self.board, self.sizes, self.work, self.finished = board, np.array([k]), 0, False
        self._rung, self._relaxation = rung, relaxation
        self._steps = self._solve(k)

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Work on for about so long. Unlike a tree, it yields no better sets."""
        until = self.work + work
        while not self.finished and self.work < until and not halted():
            before = self._relaxation.work
            self.finished = next(self._steps, True)
            self.work += self._relaxation.work - before
        yield from ()

    def _solve(self, k: int) -> Iterator[bool]:
        rung, relaxation = self._rung, self._relaxation
        relaxation.aim(k)
        for _ in range(_MOST_ROUNDS):
            for _ in range(_STEPS):
                relaxation.step()
                yield False
            np.minimum(rung.bound, relaxation.bounds(), out=rung.bound)
            if abs(rung.bound[k] - relaxation.value()) <= _CLOSE * rung.bound[k]:
                break
            _lower(self.board, rung)
            yield False
        rung.solved[k] = True
        _lower(self.board, rung)


def _lower(board: Scoreboard, rung: Rung) -> None:
    for k, bound in enumerate(rung.carried(rung.bound, board.bound).tolist()):
        if bound < board.bound[k]:
            board.cap(k, bound)


class CoreBounds(Lane):
    """The rung and the size that promise to close most of a relative gap, for their cost."""

    delay = 150_000_000
    proves = False

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        self._relaxations: dict[Rung, CoreRelaxation] = {}
        self._task: CoreTask | None = None
        self._busy = False
        self._hopeless = np.zeros(min(context.graph.n, _LARGEST) + 1, bool)
        """Sizes at which nothing was worth doing. Better sets and bounds do not change that."""

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return not board.connected

    @cached_property
    def _rungs(self) -> list[Rung]:
        """From the largest core down, each ending where the slope is about to fall."""
        order = self._context.shared(peeling_order)
        slopes = np.append(np.maximum.accumulate(order.earlier[::-1])[::-1], -1)
        rungs: list[Rung] = []
        for size in (np.flatnonzero(np.diff(slopes[: _LARGEST + 1]))[::-1] + 1).tolist():
            if size > 1 and (not rungs or size * _GROWTH <= len(rungs[-1].vertices)):
                slope = int(slopes[size]) if size < self._graph.n else None
                rungs.append(Rung(order.vertices[:size], int(order.earlier[:size].sum()), slope))
        return rungs

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        if self._busy or (targets[: _LARGEST + 1] == UNWANTED).all():
            return None
        if self._task is None or self._task.finished:
            wanted = self._context.goals.milestones(self.board)[: _LARGEST + 1] != UNWANTED
            self._task = self._plan(wanted) if (wanted & ~self._hopeless).any() else None
            if self._task is None:
                self._hopeless |= wanted
                return None
        self._busy = True
        return self._task, self._turn(4 * self._task.work)

    def give_back(self, task: LaneTask, work: int) -> None:
        self._busy = False

    def _plan(self, wanted: NDArray[np.bool_]) -> CoreTask | None:
        board, best, choice = self.board, 0.0, None
        known = np.full(_LARGEST + 1, UNWANTED)
        for rung in self._rungs:
            # What holds in a larger core holds in this one.
            size = len(rung.vertices)
            known = np.minimum(rung.bound, known[: size + 1], out=rung.bound)
            _lower(board, rung)
            hope, bound = rung.hope(board), board.bound[: size + 1]
            gains = wanted[: size + 1] * (bound - hope) / np.maximum(board.edges[: size + 1], 1)
            k = int(gains.argmax())
            obstacle = rung.obstacle(board, k, int(bound[k] + 3 * hope[k]) // 4)
            if obstacle and gains[k] >= _CLOSE and gains[k] / size > best:
                best, choice = gains[k] / size, (rung, obstacle, float(gains[k]))
        if choice is None:
            return None
        rung, k, gain = choice
        self.price = (
            max(1 / 8, 0.02 / gain) if 2 * rung.edges >= _DENSE * len(rung.vertices) else 32
        )
        if rung not in self._relaxations:
            self._relaxations[rung] = CoreRelaxation(adjacency_among(self._graph, rung.vertices))
        return CoreTask(board, rung, self._relaxations[rung], k)
