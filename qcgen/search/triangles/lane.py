"""A tree of few nodes, each with a tight semidefinite bound, and its lane."""

from collections.abc import Callable, Generator, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.squares import eigen_work
from qcgen.search.triangles.relaxation import STEPS, SignRelaxation

_LARGEST = 250
"""On a larger graph, even the root takes too long."""
_QUICK = 130
"""Up to so many vertices it soon ends, and far sooner than any other lane unless k is small."""
_DENSE = 12
"""A mean degree."""
_OPEN_BYTES = 100_000_000
_PATIENT_ROUNDS = 30
_MOST_ROUNDS = 100


class OpenBranch(NamedTuple):
    """A node that waits, under its parent's bound. The two children share the parent's arrays."""

    bound: int
    parent: SignRelaxation
    row: int
    sign: int


class TriangleTree:
    """Ends with the proof that no set of k vertices beats the target, or the best set found."""

    def __init__(self, adjacency: NDArray[np.uint8], board: Scoreboard, k: int, target: int):
        self.board, self.sizes, self.target = board, np.array([k]), target
        self.work, self.nodes, self.finished = 0, 0, False
        self._adjacency, self._k = adjacency, k
        self._open: list[OpenBranch] = []
        self._rounds = self._search()

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Search on for about so much work, and yield the size whenever its set improves."""
        until = self.work + work
        while not self.finished and self.work < until and not halted():
            self.target = max(self.target, int(self.board.edges[self._k]))
            if next(self._rounds, False):
                yield self._k

    def _search(self) -> Iterator[bool]:
        """Yields often, and says whether it has found a better set."""
        node, bound = SignRelaxation.root(self._adjacency, self._k), int(self.board.bound[self._k])
        room = _OPEN_BYTES // (20 * self._adjacency.size)
        while True:
            self.nodes += 1
            if 0 < node.left < len(node.free):
                bound = min(bound, (yield from self._bound(node, bound)))
                if bound > self.target:
                    self._open += [OpenBranch(bound, node, node.pivot(), sign) for sign in (-1, 1)]
            yield self._offer(node.rounded())
            self._open = [branch for branch in self._open if branch.bound > self.target]
            bounds = [branch.bound for branch in self._open]
            self.board.cap(self._k, max([self.target, *bounds]))
            if not bounds:
                self.finished = True
                return
            # The highest bound goes first, so that the whole falls. Depth first needs no memory.
            place = bounds.index(max(bounds)) if len(bounds) < room else -1
            bound, parent, row, sign = self._open.pop(place)
            node = parent.child(row, sign)

    def _bound(self, node: SignRelaxation, above: int) -> Generator[bool, None, int]:
        """Improve a node until it is pruned, or its bound falls too slowly to get there soon."""
        history: list[float] = []
        while above > self.target and len(history) < _MOST_ROUNDS:
            node.improve()
            self.work += (STEPS + 1) * eigen_work(len(node.form))
            value, estimate = node.estimates()
            history.append(excess := estimate - (self.target + 1))
            slow = len(history) > 2 and 2 * (history[-3] - excess) < excess
            # While the point is below the target, the relaxation may well end there too.
            hopeful = value <= self.target + 1 and len(history) <= _PATIENT_ROUNDS
            if excess < 0:
                above = node.bound()
            elif slow and not hopeful:
                break
            yield False
        return above if above <= self.target else node.bound()

    def _offer(self, members: NDArray[np.intp]) -> bool:
        member = np.zeros(len(self._adjacency), bool)
        member[members] = True
        edges = int(self._adjacency[np.ix_(members, members)].sum()) // 2
        self.target = max(self.target, edges)
        return self.board.offer(self._k, member, edges)


class Triangles(Lane):
    """One tree for each job, from the largest open size down."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        self._trees: dict[int, tuple[int, TriangleTree]] = {}
        """By size: the target with which a tree began, and the tree."""
        self._busy: set[int] = set()
        # On a sparse graph, the trees on edge splits often end at once.
        self._dense = 2 * len(context.graph.edges) >= _DENSE * context.graph.n
        self.delay = 2_000_000 if self._dense else 40_000_000

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return not board.connected and context.graph.n <= _LARGEST

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        # What a tree has pruned stays pruned only if the target has not fallen.
        self._trees = {
            k: (first, tree)
            for k, (first, tree) in self._trees.items()
            if not tree.finished and first <= targets[k] < UNWANTED
        }
        wanted = [*self._trees, *np.flatnonzero(targets != UNWANTED)[::-1].tolist()]
        if (k := next((k for k in wanted if k not in self._busy), None)) is None:
            return None
        if k not in self._trees:
            target = int(targets[k])
            self._trees[k] = target, TriangleTree(self._graph.adjacency, self.board, k, target)
        self._busy.add(k)
        far_ahead = self._dense and self._graph.n <= min(_QUICK, 5 * k)
        self.price = 1 / 16 if far_ahead else 1 / 2
        tree = self._trees[k][1]
        return tree, self._turn(4 * tree.work)

    def give_back(self, task: LaneTask, work: int) -> None:
        self._busy.discard(int(task.sizes[0]))
