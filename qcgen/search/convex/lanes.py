"""The lanes for small graphs that are evenly dense, where an edge split says little."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.convex.curvature import Curvature
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import LaneTask
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tree.blocks import Block
from qcgen.search.tree.lanes import BlockLane, LongBlocks

LARGEST_DENSE = 600
"""Tangents need n × n matrices, and time of order n³ for each curvature."""
_WIDTH = 3
"""The sizes of one tree. Its tangents suit only the middle one."""


def _price(graph: RankedGraph) -> int:
    """Below a mean degree of 7, trees on edge splits win, so tangents get few turns."""
    return 1 if 2 * len(graph.edges) >= 7 * graph.n else 4


class Curvatures:
    """One curvature for each of a few ranges of k, worked out when a lane first needs it."""

    def __init__(self, context: SearchContext) -> None:
        graph, board = context.graph, context.boards[0]
        # A curvature for a somewhat larger size does better than one for a smaller.
        ends = [round(share * graph.n) for share in (0.25, 0.55, 0.75, 0.9)]
        self._tasks = [Curvature(graph, board, k) for k in ends]
        self._index = np.searchsorted(ends[:-1], np.arange(graph.n + 1))
        self._busy: set[LaneTask] = set()

    def at(self, k: int) -> Curvature:
        return self._tasks[self._index[k]]

    def ready(self) -> NDArray[np.bool_]:
        """For each size, whether its curvature is finished."""
        return np.array([task.finished for task in self._tasks])[self._index]

    def take(self, curvature: Curvature, budget: int) -> tuple[LaneTask, int] | None:
        if curvature in self._busy:
            return None
        self._busy.add(curvature)
        return curvature, budget

    def give_back(self, task: LaneTask) -> None:
        self._busy.discard(task)


class Tangents(LongBlocks):
    """Trees that resume, for a few sizes each, from the largest open size down."""

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return context.graph.plain and context.graph.n <= LARGEST_DENSE and not board.connected

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        graph, curvatures = context.graph, context.shared(Curvatures)
        self.price, self._room, self._curvatures = _price(graph) / 2, 2, curvatures
        self._missing: Curvature | None = None

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        self._missing = None
        offer = super().take(targets)
        if offer is None and self._missing:
            return self._curvatures.take(self._missing, self._settings.first_budget)
        return offer

    def give_back(self, task: LaneTask, work: int) -> None:
        if isinstance(task, Curvature):
            self._curvatures.give_back(task)
        else:
            super().give_back(task, work)

    def _open(self, run: NDArray[np.intp], targets: NDArray[np.int64]) -> list[Block]:
        sizes = run[run > run[-1] - _WIDTH]
        curvature = self._curvatures.at(int(sizes.mean()))
        if not curvature.finished:
            self._missing = curvature
            return []
        return [self._block(sizes, targets, curvature)]


class Narrowing(BlockLane):
    """Proofs of milestones, cheapest first, so that a value left open has a close bound."""

    proves = False

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return context.graph.plain and context.graph.n <= LARGEST_DENSE and not board.connected

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        graph, curvatures = context.graph, context.shared(Curvatures)
        self.price, self._goals, self._curvatures = _price(graph), context.goals, curvatures
        self._spent = np.zeros(graph.n + 1, np.int64)
        self._busy = np.zeros(graph.n + 1, bool)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        milestones = self._goals.milestones(self.board)
        free = np.flatnonzero((milestones != UNWANTED) & ~self._busy)
        if not len(free):
            return None
        # What the finished curvatures give cheaply comes before the next is worked out.
        cost = self._spent + ~self._curvatures.ready() * self._graph.n**3 // 50
        k = int(free[cost[free].argmin()])
        sizes = free[(k <= free) & (free < k + _WIDTH)]
        curvature = self._curvatures.at(k)
        if not curvature.finished:
            return self._curvatures.take(curvature, self._settings.first_budget)
        self._busy[sizes] = True
        budget = max(self._settings.first_budget, 4 * int(self._spent[k]))
        return self._block(sizes, milestones, curvature).idle.pop(), budget

    def give_back(self, task: LaneTask, work: int) -> None:
        if isinstance(task, Curvature):
            self._curvatures.give_back(task)
        else:
            self._busy[task.sizes] = False
            self._spent[task.sizes] += work
