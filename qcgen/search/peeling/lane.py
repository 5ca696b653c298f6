"""The lane that proves small sizes by peeling."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import SMALL, Lane, LaneTask
from qcgen.search.peeling.task import PeelingTask
from qcgen.search.scoreboard import Scoreboard

_LARGEST_PEELED = 40


class Peeling(Lane):
    """Peeling, up from the smallest open size, asked or not: each bound helps the next."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        self._task: PeelingTask | None = None
        self._busy = False

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        board, task = self.board, self._task
        wanted = np.flatnonzero(targets[: _LARGEST_PEELED + 1] != UNWANTED)
        if self._busy or not len(wanted):
            return None
        k, target = int(wanted[0]), int(targets[wanted[0]])
        below = np.flatnonzero(board.edges[:k] < board.bound[:k])
        if len(below) and not board.connected:
            k, target = int(below[0]), int(board.edges[below[0]])
        if task is None or task.finished or (task.sizes[0], task.target) != (k, target):
            task = self._task = PeelingTask(self._graph, board, k, target)
        # Above the small sizes a tree is usually quicker, so peeling gets few and short turns.
        price = 1 if k <= SMALL else 12
        self._busy, self.price = True, price
        return task, self._turn(task.work * price) // price

    def give_back(self, task: LaneTask, work: int) -> None:
        self._busy = False
