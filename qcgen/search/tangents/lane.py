"""The lane that narrows gaps with tangents, where an edge split says little."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tangents.curvature import Curvature
from qcgen.search.tree.blocks import Block

_LARGEST = 600
"""Tangents need n × n matrices, and time of order n³ for each curvature."""
_WIDTH = 3
"""The sizes of one tree. Its tangents suit only the middle one."""


class Tangents(Lane):
    """Proofs of milestones, cheapest first, so that a value left open has a close bound."""

    proves = False

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return context.graph.n <= _LARGEST and not board.connected

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        n = context.graph.n
        # Trees on edge splits win below a mean degree of 7, and gain as the density falls.
        degree = max(1, 2 * len(context.graph.edges) / n)
        self.price = max(1 if degree >= 7 else 4, n / 5 / degree) / 3
        # A step towards a curvature cannot be cut short, so the first waits until it is due.
        self.delay = self.price * n**3
        # A curvature for a somewhat larger size does better than one for a smaller.
        self._ends = np.rint(n * np.array([0.25, 0.55, 0.75, 0.9])).astype(int)
        self._range = np.searchsorted(self._ends[:-1], np.arange(n + 1))
        """For each size, which of the curvatures serves it."""
        self._curvatures: dict[int, Curvature] = {}
        self._held: set[LaneTask] = set()
        self._spent = np.zeros(n + 1, np.int64)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        graph, first_budget = self._graph, self._settings.first_budget
        milestones = self._context.goals.milestones(self.board)
        for task in self._held:
            milestones[[] if isinstance(task, Curvature) else task.sizes] = UNWANTED
        if not len(free := np.flatnonzero(milestones != UNWANTED)):
            return None
        # What the finished curvatures give cheaply comes before the next is worked out.
        ready = np.isin(self._range, [i for i, c in self._curvatures.items() if c.finished])
        k = int(free[(self._spent + ~ready * graph.n**3 // 50)[free].argmin()])
        if (i := int(self._range[k])) not in self._curvatures:
            self._curvatures[i] = Curvature(graph, self.board, int(self._ends[i]))
        if (curvature := self._curvatures[i]) in self._held:
            return None
        if not curvature.finished:
            self._held.add(curvature)
            return curvature, first_budget
        sizes, rules = free[(k <= free) & (free < k + _WIDTH)], self._settings.rules
        piece = Block(graph, self.board, sizes, milestones[sizes], rules, curvature).idle.pop()
        self._held.add(piece)
        return piece, max(first_budget, 4 * int(self._spent[k]))

    def give_back(self, task: LaneTask, work: int) -> None:
        self._held.remove(task)
        if not isinstance(task, Curvature):
            self._spent[task.sizes] += work
