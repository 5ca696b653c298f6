"""What one thread does: improve the sets, then search block after block."""

import logging

import numpy as np

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.local.improver import Improver
from qcgen.search.schedule import Schedule, Turn

_log = logging.getLogger(__name__)


class SearchThread:
    def __init__(self, context: SearchContext, schedule: Schedule, seed: int) -> None:
        self._context, self._schedule = context, schedule
        self._improver = Improver(
            context.graph,
            context.boards,
            swaps=context.settings.swaps,
            seed=seed,
            halted=context.halted,
        )

    def sweep(self) -> None:
        """Local search on every wanted size, which settles most of them without a tree."""
        context = self._context
        for board in context.boards if context.settings.heuristics else []:
            swept = np.zeros(context.graph.n + 1, bool)
            # A better set for a γ makes the next size wanted.
            while len(sizes := np.flatnonzero((context.goals.targets(board) != UNWANTED) & ~swept)):
                swept[sizes] = True
                self._improver.sweep(board, sizes)

    def prove(self) -> None:
        while turn := self._schedule.take():
            before = turn.task.work
            try:
                self._try(turn)
            finally:
                self._schedule.give_back(turn, turn.task.work - before)

    def _try(self, turn: Turn) -> None:
        context, task, board = self._context, turn.task, turn.task.board
        before = board.edges[task.sizes].sum()
        for k in task.advance(turn.budget, lambda: context.halted() or self._schedule.done):
            if context.settings.heuristics:
                self._improver.spread(board, k, turn.wanted)
        if context.settings.heuristics and not task.finished:
            sizes = task.sizes[turn.wanted[task.sizes]].tolist() or task.sizes.tolist()
            self._improver.restart(board, sizes, turn.wanted, turn.budget // 8)
        _log.debug(
            "%s, %s, k = %d..%d: %s after %d units of work, %d edges gained",
            "connected" if board.connected else "unconnected",
            type(turn.lane).__name__,
            task.sizes[0],
            task.sizes[-1],
            "finished" if task.finished else "paused",
            task.work,
            board.edges[task.sizes].sum() - before,
        )
