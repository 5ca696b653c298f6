"""The lane that proves small sizes by peeling."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import SMALL, Lane, LaneTask, SteppedTask, Steps
from qcgen.search.peeling.cores import Members, good_sets
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard

_LARGEST_PEELED = 40
_READS_PER_UNIT = 3
"""So many reads of an adjacency entry take as long as one unit of the main tree's work."""


class PeelingTask(SteppedTask):
    """Ends with a set of k vertices that beats the target, or the proof that there is none."""

    def __init__(self, graph: RankedGraph, board: Scoreboard, k: int, target: int) -> None:
        super().__init__(board, k)
        self._graph, self.target = graph, target

    def _run(self) -> Steps:
        board, graph = self.board, self._graph
        for step in good_sets(graph, self._k, self.target + 1, board.loose.bound):
            if isinstance(step, int):
                self.work += step // _READS_PER_UNIT
                yield False
            elif not board.connected or self._is_connected(step):
                board.offer_members(step, int(graph.prefix_edges(step)[-1]))
                return True
        board.cap(self._k, self.target)
        return False

    def _is_connected(self, members: Members) -> bool:
        start, neighbours = self._graph.start, self._graph.neighbours
        queue, unreached = members[:1].tolist(), set(members[1:].tolist())
        for v in queue:
            reached = unreached.intersection(neighbours[start[v] : start[v + 1]].tolist())
            unreached -= reached
            queue += reached
        return not unreached


class Peeling(Lane):
    """Goes up from the smallest open size, asked or not, since each bound helps with the next."""

    serves_connected = True
    _task: PeelingTask | None = None

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        board, task = self.board, self._task
        wanted = np.flatnonzero(targets[: _LARGEST_PEELED + 1] != UNWANTED)
        if self.held or not len(wanted):
            return None
        k, target = int(wanted[0]), int(targets[wanted[0]])
        below = np.flatnonzero(board.edges[:k] < board.bound[:k])
        if len(below) and not board.connected:
            k, target = int(below[0]), int(board.edges[below[0]])
        if task is None or task.finished or (task.sizes[0], task.target) != (k, target):
            task = self._task = PeelingTask(self._graph, board, k, target)
        # Above the small sizes a tree is usually quicker, so peeling gets few and short turns.
        self.price = price = 1 if k <= SMALL else 12
        return task, self._turn(task.work * price) // price
