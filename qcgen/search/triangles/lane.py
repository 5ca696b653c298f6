"""A tree of few nodes, each with a tight semidefinite bound, and its lane."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.question import Feature
from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask, SteppedTask, Steps
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.squares import eigen_work
from qcgen.search.triangles.relaxation import STEPS, SignRelaxation

_QUICK = 130
"""Up to so many vertices its trees end far sooner than other lanes', unless k is small."""
_DENSE = 12
"""Below this mean degree the main tree often ends at once, so this lane starts late."""
_OPEN_BYTES = 100_000_000
_PATIENT_ROUNDS = 30
_MOST_ROUNDS = 100


class OpenBranch(NamedTuple):
    """A node that waits, under its parent's bound. The two children share the parent's arrays."""

    bound: int
    parent: SignRelaxation
    row: int
    sign: int


class TriangleTree(SteppedTask):
    """Ends with the proof that no set of k vertices beats the target, or the best set found."""

    def __init__(self, graph: RankedGraph, board: Scoreboard, k: int, target: int) -> None:
        super().__init__(board, k)
        self._adjacency, self._required, self.first_target = graph.adjacency, graph.required, target

    @property
    def target(self) -> int:
        return max(self.first_target, int(self.board.edges[self._k]))

    def _run(self) -> Steps:
        waiting: list[OpenBranch] = []
        node = SignRelaxation.root(self._adjacency, self._k, self._required)
        bound = int(self.board.bound[self._k])
        room = _OPEN_BYTES // (20 * self._adjacency.size)
        while True:
            if 0 < node.left < len(node.free):
                bound = min(bound, (yield from self._bound(node, bound)))
                if bound > self.target:
                    waiting += [OpenBranch(bound, node, node.pivot(), sign) for sign in (-1, 1)]
            members = node.rounded()
            edges = int(self._adjacency[np.ix_(members, members)].sum()) // 2
            yield self.board.offer_members(members, edges)
            waiting = [branch for branch in waiting if branch.bound > self.target]
            bounds = [branch.bound for branch in waiting]
            self.board.cap(self._k, max([self.target, *bounds]))
            if not bounds:
                return False
            # The node with the highest bound goes first, since that lowers the bound of the size.
            # Once memory is short the newest does, which adds few nodes to those that wait.
            place = bounds.index(max(bounds)) if len(bounds) < room else -1
            bound, parent, row, sign = waiting.pop(place)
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
            # `value` tends to the relaxation's optimum. While it is low, waiting may yet prune.
            hopeful = value <= self.target + 1 and len(history) <= _PATIENT_ROUNDS
            if excess < 0:
                above = node.bound()
            elif slow and not hopeful:
                break
            yield False
        return above if above <= self.target else node.bound()


class Triangles(Lane):
    """One tree for each job, from the largest open size down."""

    features = frozenset({Feature.WEIGHTS, Feature.INCLUDE})
    most_vertices = 250
    """On a larger graph, even the root takes too long."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        self._trees: dict[int, TriangleTree] = {}
        self._dense = 2 * len(context.graph.edges) >= _DENSE * context.graph.n
        self.delay = 2_000_000 if self._dense else 40_000_000

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        # What a tree has pruned stays pruned only if the target has not fallen.
        self._trees = {
            k: tree
            for k, tree in self._trees.items()
            if not tree.finished and tree.first_target <= targets[k] < UNWANTED
        }
        wanted = [*self._trees, *np.flatnonzero(targets != UNWANTED)[::-1].tolist()]
        busy = {int(task.sizes[0]) for task in self.held}
        if (k := next((k for k in wanted if k not in busy), None)) is None:
            return None
        if k not in self._trees:
            self._trees[k] = TriangleTree(self._graph, self.board, k, int(targets[k]))
        far_ahead = self._dense and self._graph.n <= min(_QUICK, 5 * k)
        self.price = 1 / 16 if far_ahead else 1 / 2
        return self._trees[k], self._turn(4 * self._trees[k].work)
