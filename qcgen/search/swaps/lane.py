"""The lane that looks for better sets among the heaviest vertices, by tabu search."""

import random
from collections.abc import Callable, Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import new_record
from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.swaps.moves import MOST_VERTICES, RING, SWAPS, Swapper, swap_on


class SwapStyle(NamedTuple):
    """The fields of `SWAPS` that set how a search behaves."""

    patience: int
    rest: int
    penalty: int


_HIDDEN = SwapStyle(patience=60, rest=7, penalty=3)
STYLES = (
    SwapStyle(patience=200, rest=7, penalty=0),
    _HIDDEN,
    SwapStyle(patience=8000, rest=4, penalty=0),
    _HIDDEN,
    SwapStyle(patience=8000, rest=12, penalty=0),
    _HIDDEN,
)
"""No style suits every graph, so they take turns. Hidden cliques need the most tries."""

_DENSE = 0.2
_MOST_DOUBLINGS = 16
"""When its price has doubled so often, the lane gives up."""


class SwapTask:
    """One search that never ends, and goes from size to size and from style to style."""

    finished = False

    def __init__(self, graph: RankedGraph, board: Scoreboard, seed: int) -> None:
        self.board, self.sizes, self._n = board, np.array([0]), graph.n
        self.improved_at = 0
        """The work at which it last found a better set."""
        n = min(graph.n, MOST_VERTICES)
        self._swapper = Swapper(
            graph.adjacency_among(np.arange(n)),
            member=np.zeros(n, bool),
            score=np.zeros(n, np.int32),
            base=np.zeros(n, np.int32),
            overuse=np.zeros(n, np.int32),
            waking=np.zeros(RING, np.int32),
            now=new_record(SWAPS),
        )
        self._swapper.now["random"] = seed

    @property
    def work(self) -> int:
        return int(self._swapper.now["work"])

    def aim(self, k: int, style: SwapStyle) -> None:
        """Go on from the present set towards this size, and then search in this style."""
        now, self.sizes = self._swapper.now, np.array([k])
        now["patience"], now["rest"], now["penalty"] = style
        if k != now["goal"] and now["size"]:
            now["best"], now["give_up"] = 0, now["step"] + abs(k - now["size"]) + style.patience
        now["goal"] = k

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Search on for about so much work, and yield the size whenever its set improves."""
        swapper, board, k, until = self._swapper, self.board, int(self.sizes[0]), self.work + work
        while board.edges[k] < board.bound[k] and not halted():
            if not swap_on(swapper, int(board.edges[k]), until):
                return
            member = np.pad(swapper.member, (0, self._n - len(swapper.member)))
            if board.offer(k, member, int(swapper.now["edges"])):
                self.improved_at = self.work
                yield k


class Swaps(Lane):
    """Short turns at random open sizes. It gets fewer of them the longer it finds nothing."""

    proves = False

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        graph = context.graph
        self._n = min(graph.n, MOST_VERTICES)
        # On a sparse graph the ordinary local search, which reads lists of neighbours, does well.
        dense = graph.start[self._n] >= _DENSE * self._n * graph.n
        self.price = self._first_price = 1 / 8 if dense else 64.0
        self.delay = 1_000_000 if dense else 200_000_000
        self._random, self._styles = random.Random(0), cycle(STYLES)
        self._idle: list[SwapTask] = []
        self._open, self._doublings = 0, 0.0

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        settings = context.settings
        return super().suits(context, board) and (settings.heuristics or settings.lanes is not None)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        wanted = np.flatnonzero(targets[: self._n] != UNWANTED)
        if not len(wanted) or self._doublings > _MOST_DOUBLINGS:
            return None
        if not self._idle:
            self._idle.append(SwapTask(self._graph, self.board, self._random.getrandbits(62)))
        task, self._open = self._idle.pop(), len(wanted)
        task.aim(int(self._random.choice(wanted)), next(self._styles))
        return task, self._settings.first_budget

    def give_back(self, task: LaneTask, work: int) -> None:
        assert isinstance(task, SwapTask)
        self._idle.append(task)
        # The price doubles with each `fair` amount of work that finds nothing. That amount grows
        # with the graph, which can hide more, and is enough for a turn at each open size.
        fair = max(self._n**4 / 25, self._settings.first_budget * self._open)
        self._doublings = (task.work - task.improved_at) / fair
        self.price = self._first_price * 2 ** min(self._doublings, _MOST_DOUBLINGS)
