"""The lanes that search blocks of sizes with the tree."""

import numpy as np
from numpy.typing import NDArray

from qcgen.question import Feature
from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import SMALL, Lane, LaneTask
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tree.blocks import Block, Piece

_WIDEST_GAP = 8
"""Open sizes that are further apart belong to different runs."""
_EASY_NODES = 128
"""A long block that needs more nodes than this gives way to short ones."""
_SHORT_IF_SMALL = 4
"""The most sizes in a short block of small sizes."""
_PAUSED_BYTES = 600_000_000


class Blocks(Lane):
    """Trees that resume, each for a block of neighbouring sizes.

    A run of open sizes first gets one long block. If that is hard, short blocks work their way in
    from its ends, since difficulty changes smoothly with k.
    """

    features = frozenset({Feature.WEIGHTS, Feature.INCLUDE})
    serves_connected = True
    long, short = 512, 32
    """The most sizes in a block of each kind."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        graph = context.graph
        trees = max(2, _PAUSED_BYTES // (150 * graph.n + 70 * len(graph.edges) + 24_000_000))
        self._room = max(1, trees // context.jobs)
        """How many blocks fit in memory, if each is split among all the threads."""
        self._blocks: list[Block] = []
        self._hard = np.full(graph.n + 1, self.long == self.short)
        """The sizes that only short blocks may hold."""
        self._effort = np.zeros(graph.n + 1)
        """The work that each size has had, with that of the blocks that led up to it."""

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        self._blocks = [block for block in self._blocks if self._is_current(block, targets)]
        sizes, cost = np.flatnonzero(targets != UNWANTED), np.full(len(targets), np.inf)
        if not len(sizes):
            return None
        cost[sizes] = (self._effort[sizes] + self._settings.first_budget) * self._prices(sizes)
        paused = sorted((b for b in self._blocks if b.idle), key=lambda b: cost[b.sizes].min())
        costs = [cost[block.sizes].min() for block in paused] or [np.inf]
        for block in self._blocks:
            cost[block.sizes] = np.inf
        # Size k gets a new block if it costs less than every paused one. If memory is full, that
        # discards the dearest paused block and all its progress, so k must cost far less than it.
        k, full = int(cost.argmin()), len(self._blocks) >= self._room
        if cost[k] < (costs[-1] / 4 if full else costs[0]):
            if full and paused:
                self._blocks.remove(paused[-1])
            paused = [self._open(self._sizes_around(k, cost < np.inf), targets)]
            self._blocks += paused
        return (paused[0].idle.pop(), self._turn(paused[0].work)) if paused else None

    def give_back(self, task: LaneTask, work: int) -> None:
        assert isinstance(task, Piece)
        block, sizes = task.block, task.sizes
        block.work += work
        self._effort[sizes] += work
        if not block.pieces:
            # The sizes beside a finished block are likely as hard, so they inherit its effort.
            beside = self._effort[max(0, sizes[0] - self.short) : sizes[-1] + self.short + 1]
            np.maximum(beside, self._effort[sizes].min(), out=beside)
        elif not task.finished:
            if task.tree.status["nodes"] > _EASY_NODES:
                self._hard[sizes] = True
            if block.pieces < self._context.jobs:
                block.split(task)
            block.idle.append(task)

    def _open(self, sizes: NDArray[np.intp], targets: NDArray[np.int64]) -> Block:
        rules, assumed = self._settings.rules, self._assumed(sizes)
        return Block(self._graph, self.board, sizes, targets[sizes], rules, assumed=assumed)

    def _assumed(self, sizes: NDArray[np.intp]) -> NDArray[np.int64] | None:
        """The targets of other open sizes that a block may take as proved, or None for none.

        They give it stronger degree limits, but its lemmas must then wait for their proofs. For an
        unconnected tree that pays only with the size below, and only if many vertices have too
        few neighbours to be members.
        """
        if sizes[0] <= SMALL:
            return None
        graph, targets = self._graph, self._context.goals.targets(self.board)
        if self.board.connected:
            return targets
        targets[sizes[-1] + 1 :] = UNWANTED
        weak = graph.scale * graph.sum_at_vertices(graph.values) < graph.load[sizes[0] - 1]
        return targets if weak.mean() > 1 / 4 else None

    def _is_current(self, block: Block, targets: NDArray[np.int64]) -> bool:
        """False for a block that is done, is too long for its sizes, or has many old targets."""
        if not block.pieces or len(block.sizes) > self._width(block.sizes[0]):
            return False
        now = targets[block.sizes]
        wanted = now != UNWANTED
        return bool(4 * (now != block.targets)[wanted].sum() < wanted.sum())

    def _width(self, k: int) -> int:
        if not self._hard[k]:
            return self.long
        return self.short if k > SMALL else min(self.short, _SHORT_IF_SMALL)

    def _prices(self, sizes: NDArray[np.intp]) -> NDArray[np.float64]:
        """A factor on the effort of each open size. It grows from the ends of its run inwards."""
        index, run = np.arange(len(sizes)), _runs(sizes)
        below, above = index - run.searchsorted(run), run.searchsorted(run, "right") - 1 - index
        return (1 + np.ceil(np.minimum(below, above) / self.short)) ** 3

    def _sizes_around(self, k: int, free: NDArray[np.bool_]) -> NDArray[np.intp]:
        """A block of the free sizes in k's run, from k up where there are enough."""
        sizes, width = np.flatnonzero(free & (self._hard == self._hard[k])), self._width(k)
        run = _runs(sizes)
        sizes = sizes[run == run[sizes.searchsorted(k)]]
        first = max(0, min(int(sizes.searchsorted(k)), len(sizes) - width))
        return sizes[first : first + width]


def _runs(sizes: NDArray[np.intp]) -> NDArray[np.intp]:
    """The number of the run that each of these ascending sizes is in."""
    return np.append(0, np.cumsum((np.diff(sizes) > _WIDEST_GAP) | np.diff(sizes > SMALL)))


class Anchors(Blocks):
    """Trees for one size each, which assume nothing of the sizes beside it.

    A run may never be finished, and then its lemmas would wait for ever. One size that is proved
    outright settles all that wait between it and the end of the run.
    """

    long = short = 1
    price, delay = 4, 1_000_000_000

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        if not (lemmas := self.board.lemmas()):
            return None
        wanted = self._context.goals.targets(self.board)
        is_open = np.append(wanted != UNWANTED, False)
        waiting = np.array(
            [k for k in sorted(lemmas) if is_open[k] and targets[k] == UNWANTED], int
        )
        anchors = np.full(len(targets), UNWANTED)
        for stretch in filter(len, np.split(waiting, np.flatnonzero(np.diff(waiting) > 1) + 1)):
            for inwards, beyond in (stretch, stretch[0] - 1), (stretch[::-1], stretch[-1] + 1):
                if not is_open[beyond]:
                    k = inwards[: Blocks.short][-1]
                    anchors[k] = wanted[k]
        return super().take(anchors)

    def _assumed(self, sizes: NDArray[np.intp]) -> None:
        return None


class Outward(Blocks):
    """Trees that grow a small connected set from its included vertices, one neighbour at a time."""

    long = short = 1

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return super().suits(context, board) and board.connected and context.graph.required > 0

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        return super().take(np.where(np.arange(len(targets)) <= SMALL, targets, UNWANTED))

    def _open(self, sizes: NDArray[np.intp], targets: NDArray[np.int64]) -> Block:
        rules = self._settings.rules
        return Block(self._graph, self.board, sizes, targets[sizes], rules, outward=True)
