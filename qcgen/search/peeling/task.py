"""The peeling search for one size, as a task that the schedule can pause."""

from collections.abc import Callable, Iterator

import numpy as np

from qcgen.search.peeling.cores import Members, find_set
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard

_READS_PER_UNIT = 3
"""So many reads of an adjacency entry take as long as one unit of the main tree's work."""


class PeelingTask:
    """Ends with a set of k vertices that beats the target, or the proof that there is none."""

    def __init__(self, graph: RankedGraph, board: Scoreboard, k: int, target: int) -> None:
        self.board, self.sizes, self.target = board, np.array([k]), target
        self.work, self.finished = 0, False
        self._graph = graph
        self._search = find_set(graph, k, target + 1, board.loose.bound, self._is_valid)

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Search on for about so much work, and yield the size if its set improves."""
        k, until = int(self.sizes[0]), self.work + work
        while not self.finished and self.work < until and not halted():
            try:
                self.work += next(self._search) // _READS_PER_UNIT
            except StopIteration as end:
                self.finished = True
                if end.value is None:
                    self.board.cap(k, self.target)
                    return
                member = np.zeros(self._graph.n, bool)
                member[end.value] = True
                self.board.offer(k, member, int(self._graph.prefix_edges(end.value)[-1]))
                yield k

    def _is_valid(self, members: Members) -> bool:
        if not self.board.connected:
            return True
        start, neighbours = self._graph.start, self._graph.neighbours
        queue, unreached = members[:1].tolist(), set(members[1:].tolist())
        for v in queue:
            reached = unreached.intersection(neighbours[start[v] : start[v + 1]].tolist())
            unreached -= reached
            queue += reached
        self.work += 500 * len(members)
        return not unreached
