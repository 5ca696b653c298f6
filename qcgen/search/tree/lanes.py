"""The lanes that search blocks of sizes with the tree."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.convex.curvature import Curvature
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import SMALL, Lane, LaneTask
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tree.blocks import Block, Piece

_LONGEST = 512
_WIDEST_GAP = 8
_SHORT = 16
_PAUSED_BYTES = 600_000_000


class BlockLane(Lane):
    """A lane whose tasks are pieces of blocks."""

    takes_conditions = True

    def _block(
        self,
        sizes: NDArray[np.intp],
        targets: NDArray[np.int64],
        curvature: Curvature | None = None,
    ) -> Block:
        rules = self._settings.rules
        return Block(self._graph, self.board, sizes, targets[sizes], rules, curvature)


class LongBlocks(BlockLane):
    """One tree for each run of open sizes. It costs little more than its hardest size alone."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        self._blocks: list[Block] = []
        graph, jobs = context.graph, context.jobs
        trees = max(2, _PAUSED_BYTES // (150 * graph.n + 70 * len(graph.edges) + 24_000_000))
        self._jobs, self._room = jobs, max(1, trees // jobs)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        self._blocks = [block for block in self._blocks if _is_current(block, targets)]
        free = targets != UNWANTED
        for block in self._blocks:
            free[block.sizes] = False
        if free.any() and sum(block.work > 0 for block in self._blocks) < self._room:
            self._blocks += self._open(_last_run(np.flatnonzero(free)), targets)
        least = min((b for b in self._blocks if b.idle), key=lambda b: b.work, default=None)
        return None if least is None else (least.idle.pop(), self._turn(least.work))

    def give_back(self, task: LaneTask, work: int) -> None:
        assert isinstance(task, Piece)
        task.block.work += work
        if not task.finished:
            if task.block.pieces < self._jobs:
                task.block.split(task)
            task.block.idle.append(task)

    def _open(self, run: NDArray[np.intp], targets: NDArray[np.int64]) -> list[Block]:
        return [self._block(run, targets)]


def _is_current(block: Block, targets: NDArray[np.int64]) -> bool:
    """A block starts again once better sets have outdated many of its degree limits."""
    now = targets[block.sizes]
    wanted = now != UNWANTED
    outdated = (now != block.targets)[wanted].sum()
    return block.pieces > 0 and bool(4 * outdated < wanted.sum())


def _last_run(sizes: NDArray[np.intp]) -> NDArray[np.intp]:
    sizes = sizes[-_LONGEST:]
    breaks = (np.diff(sizes) > _WIDEST_GAP) | np.diff(sizes > SMALL)
    return sizes[np.flatnonzero(breaks).max(initial=-1) + 1 :]


class Outward(LongBlocks):
    """Trees that grow a small connected set from its included vertices, one neighbour at a time."""

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return board.connected and context.graph.required > 0

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        return super().take(np.where(np.arange(len(targets)) <= SMALL, targets, UNWANTED))

    def _open(self, run: NDArray[np.intp], targets: NDArray[np.int64]) -> list[Block]:
        sizes, rules = run[:1], self._settings.rules
        return [Block(self._graph, self.board, sizes, targets[sizes], rules, outward=True)]


class ShortBlocks(BlockLane):
    """A few sizes at a time, on budgets that double, so that a hard run still yields its ends."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        self._failures = np.zeros(context.graph.n + 1, np.int64)
        self._busy = np.zeros(context.graph.n + 1, bool)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        free = (targets != UNWANTED) & ~self._busy
        if not free.any():
            return None
        sizes, failures = np.flatnonzero(free), self._failures
        # Difficulty changes smoothly with k, so the ends of a run are the likeliest to fall.
        k = int(sizes[(failures[sizes] + 4 * np.log2(1 + _depth_in_run(sizes) // _SHORT)).argmin()])
        sizes = _sizes_around(k, free & (failures <= failures[k]))
        self._busy[sizes] = True
        # Once the easy ends are gone, the long blocks nearly always finish first.
        self.price = 2 if failures[k] < 2 else 8
        budget = self._settings.first_budget << min(int(failures[k]), 30)
        return self._block(sizes, targets).idle.pop(), budget

    def give_back(self, task: LaneTask, work: int) -> None:
        self._busy[task.sizes] = False
        self._failures[task.sizes] += not task.finished


def _depth_in_run(sizes: NDArray[np.intp]) -> NDArray[np.intp]:
    """How far each size is from an end of its run of consecutive sizes."""
    index = np.arange(len(sizes))
    run = sizes - index
    return np.minimum(index - run.searchsorted(run), run.searchsorted(run, "right") - 1 - index)


def _sizes_around(k: int, free: NDArray[np.bool_]) -> NDArray[np.intp]:
    first, stop, longest = k, k + 1, 2 if k <= SMALL else _SHORT
    while stop - first < longest and stop < len(free) and free[stop]:
        stop += 1
    while stop - first < longest and free[first - 1] and first != SMALL + 1:
        first -= 1
    return np.arange(first, stop)
