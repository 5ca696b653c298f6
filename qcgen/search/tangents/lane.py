"""The lane that narrows gaps with tangents, where an edge split says little."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from qcgen.question import Feature
from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tangents.curvature import Curvature, Matrix
from qcgen.search.tree.blocks import Block

_WIDTH = 3
"""The sizes of one tree. Its tangents suit only the middle one."""
_MOST_VALUE = 1 << 56
"""No sum in a tree overflows if n² edges of the largest value are worth at most this."""


class Tangents(Lane):
    """Narrows every gap a step at a time, so that a size that stays open has a close bound.

    Each tree proves the `Goals.milestones` of a few sizes: those that have had the least work.
    """

    proves = False
    features = frozenset({Feature.WEIGHTS, Feature.INCLUDE})
    most_vertices = 600
    """Tangents need n × n matrices, and time of order n³ for each curvature."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        n = context.graph.n
        # The main tree is quicker below a mean degree of 7, and the more so the sparser the graph.
        degree = max(1, 2 * len(context.graph.edges) / n)
        self.price = max(1 if degree >= 7 else 4, n / 5 / degree) / 3
        # One step towards a curvature costs about n³ and cannot be cut short, so the other lanes
        # first get as much.
        self.delay = self.price * n**3
        # Four ranges of sizes each share a curvature. It is made for the range's largest size,
        # since one for too large a size does less harm than one for too small a size.
        self._ends = np.rint(n * np.array([0.25, 0.55, 0.75, 0.9])).astype(int)
        self._range = np.searchsorted(self._ends[:-1], np.arange(n + 1))
        """For each size, which of the curvatures serves it."""
        self._curvatures: dict[int, Curvature] = {}
        self._spent = np.zeros(n + 1, np.int64)
        # In a concave count, vertices without an edge between them are twins. So few pairs are.
        weighted = len(context.graph.values) > 1
        if weighted and degree > n / 2 and (ready := Curvature.of_concave(self._matrix, board)):
            self._curvatures = dict.fromkeys(range(len(self._ends)), ready)
            self.price, self.delay = 1 / 64, 0

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        graph = context.graph
        return super().suits(context, board) and int(graph.values.max()) * graph.n**2 <= _MOST_VALUE

    @cached_property
    def _matrix(self) -> Matrix:
        return Matrix.of(self._graph.adjacency)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        graph, first_budget = self._graph, self._settings.first_budget
        milestones = self._context.goals.milestones(self.board)
        # With weights a sixth may be far less than an edge, and not worth a tree of its own.
        further = np.maximum(self.board.bound - graph.typical, self.board.edges)
        np.minimum(milestones, further, out=milestones, where=milestones != UNWANTED)
        for task in self.held:
            milestones[[] if isinstance(task, Curvature) else task.sizes] = UNWANTED
        if not len(free := np.flatnonzero(milestones != UNWANTED)):
            return None
        # A new curvature is dear, so the sizes that would need one count as having had some work.
        # The sizes whose curvature is ready go first, for as long as their trees are quick.
        ready = np.isin(self._range, [i for i, c in self._curvatures.items() if c.finished])
        k = int(free[(self._spent + ~ready * graph.n**3 // 50)[free].argmin()])
        if (i := int(self._range[k])) not in self._curvatures:
            self._curvatures[i] = Curvature(self._matrix, self.board, int(self._ends[i]))
        if (curvature := self._curvatures[i]) in self.held:
            return None
        if not curvature.finished:
            return curvature, first_budget
        sizes, rules = free[(k <= free) & (free < k + _WIDTH)], self._settings.rules
        piece = Block(graph, self.board, sizes, milestones[sizes], rules, curvature).idle.pop()
        return piece, max(first_budget, 4 * int(self._spent[k]))

    def give_back(self, task: LaneTask, work: int) -> None:
        if not isinstance(task, Curvature):
            self._spent[task.sizes] += work
