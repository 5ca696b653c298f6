"""What one thread does: improve the sets, then take turn after turn."""

import logging
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import LaneTask
from qcgen.search.local.improver import Improver
from qcgen.search.schedule import Schedule, Turn
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tree.blocks import Piece

_log = logging.getLogger(__name__)

_LONG_TASK = 8
"""The work, in first budgets, after which a task counts as long."""
_MOST_BATCHES = 64
_PATIENCE = 4
"""After a batch of fresh starts that found a better set, so many more may fail."""


class SearchThread:
    def __init__(
        self, context: SearchContext, schedule: Schedule, seed: int, shares: list[range]
    ) -> None:
        """`shares` has, for each scoreboard, the sizes that this thread sweeps."""
        self._context, self._schedule, self._shares = context, schedule, shares
        self._task: LaneTask | None = None
        swaps = context.settings.swaps
        self._improver = Improver(
            context.graph, context.boards, swaps=swaps, seed=seed, halted=context.halted
        )

    def run(self) -> None:
        if self._context.settings.heuristics:
            for board, share in zip(self._context.boards, self._shares, strict=True):
                left = np.zeros(len(board.edges), bool)
                left[share.start : share.stop] = True
                self._sweep(board, left)
        while turn := self._schedule.take():
            self._task, before = turn.task, turn.task.work
            try:
                self._try(turn)
            finally:
                self._task = None
                self._schedule.give_back(turn, turn.task.work - before)

    def interrupt(self) -> None:
        """Cut short what takes long on a large graph, once the search has been halted."""
        if isinstance(task := self._task, Piece):
            task.interrupt()
        self._improver.interrupt()

    def _sweep(self, board: Scoreboard, left: NDArray[np.bool_]) -> None:
        """Local search on the wanted sizes among those `left`. That settles most without a tree."""
        # A better set for a γ makes the next size wanted.
        while len(sizes := np.flatnonzero((self._context.goals.targets(board) != UNWANTED) & left)):
            left[sizes] = False
            self._improver.sweep(board, sizes)

    def _try(self, turn: Turn) -> None:
        context, task, board = self._context, turn.task, turn.task.board
        before = board.edges.sum()
        for k in task.advance(turn.budget, lambda: context.halted() or self._schedule.done):
            if context.settings.heuristics:
                self._improver.spread(board, k, turn.wanted)
        if context.settings.heuristics and not task.finished:
            self._restart(turn)
        gained = board.edges.sum() - before
        if context.settings.heuristics and gained:
            self._sweep(board, ~turn.wanted)
        _log.debug(
            "%s, %s, k = %d..%d: %s after %d units of work, %d edges gained",
            "connected" if board.connected else "unconnected",
            type(turn.lane).__name__,
            task.sizes[0],
            task.sizes[-1],
            "finished" if task.finished else "paused",
            task.work,
            gained,
        )

    def _restart(self, turn: Turn) -> None:
        """Fresh starts after an unfinished turn, since a better set would shorten the task.

        A long task keeps the other open sizes waiting, so then they all get fresh starts.
        """
        task, first = turn.task, self._context.settings.first_budget
        if task.work > _LONG_TASK * first:
            sizes = np.flatnonzero(turn.wanted).tolist()
        else:
            sizes = task.sizes[turn.wanted[task.sizes]].tolist()
        work = min(turn.budget // 8, first)
        board, sizes, misses = task.board, sizes or task.sizes.tolist(), 0
        # A connected tree is many times as large under a target that is one edge too low. So
        # there the starts go on for as long as they keep finding better sets.
        for _ in range(_MOST_BATCHES if board.connected else 1):
            before = board.edges[sizes].sum()
            self._improver.restart(board, sizes, turn.wanted, work)
            if board.edges[sizes].sum() > before:
                misses, work = -_PATIENCE, first
            elif (misses := misses + 1) > 0:
                break


def search_threads(context: SearchContext, schedule: Schedule) -> list[SearchThread]:
    """One for each job. Each sweeps a range of sizes, with equally many open ones in it."""
    shares = []
    for board in context.boards:
        wanted = np.cumsum(context.goals.targets(board) != UNWANTED)
        cuts = wanted.searchsorted(np.arange(1, context.jobs) * wanted[-1] / context.jobs)
        shares.append([range(*ends) for ends in pairwise([0, *cuts, len(wanted)])])
    return [SearchThread(context, schedule, i, [s[i] for s in shares]) for i in range(context.jobs)]
