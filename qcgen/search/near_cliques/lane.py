"""The lane for the sizes at which a better set would miss only a few edges."""

from collections.abc import Callable, Iterator
from math import comb

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.near_cliques.finder import SLICE, Finder, is_within_reach
from qcgen.search.peeling_order import PeelingOrder
from qcgen.search.scoreboard import Scoreboard

_FEW_MISSING = 10
"""With up to so many missing edges it is far quicker than the other lanes, and gets more work."""


def peeling_order(context: SearchContext) -> PeelingOrder:
    """The order of a search's graph, for `SearchContext.shared`."""
    edges = context.graph.edges
    return PeelingOrder(context.graph.n, np.column_stack([edges["tail"], edges["head"]]))


class NearCliqueTask:
    """Ends with a set of k vertices that beats the target, or the proof that there is none."""

    def __init__(self, board: Scoreboard, finder: Finder, k: int, target: int) -> None:
        self.board, self.sizes, self.target = board, np.array([k]), target
        self.work, self.finished, self._finder = 0, False, finder
        finder.ask(k, target + 1, int(board.bound[k - 1]))

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Search on for about so much work, and yield the size if its set improves."""
        finder, until = self._finder, self.work + work
        while not finder.ended and self.work < until and not halted():
            self.work += finder.advance(min(SLICE, until - self.work))
        self.finished = finder.ended
        if finder.refuted:
            self.board.cap(finder.size, self.target)
        elif finder.found:
            self.board.offer_members(*finder.found)
            yield finder.size


class NearCliques(Lane):
    """Searches the smallest open size, if that is within reach. Its bound lowers those above."""

    delay = 2_000_000
    _finder: Finder | None = None
    _task: NearCliqueTask | None = None

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        wanted = np.flatnonzero(targets != UNWANTED)
        if self.held or not len(wanted) or (self._finder and self._finder.stuck):
            return None
        k, target, task = int(wanted[0]), int(targets[wanted[0]]), self._task
        if not is_within_reach(k, target + 1):
            return None
        self._finder = self._finder or Finder(self._context.shared(peeling_order))
        if task is None or task.finished or (task.sizes[0], task.target) != (k, target):
            task = self._task = NearCliqueTask(self.board, self._finder, k, target)
        self.price = 1 / 16 if comb(k, 2) - target - 1 <= _FEW_MISSING else 1
        return task, self._turn(task.work)
