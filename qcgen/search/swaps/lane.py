"""The lane that looks for better sets by tabu search, in one region after another."""

import random
from collections.abc import Callable, Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.question import Feature
from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.swaps.moves import GAVE_UP, MOST_VERTICES, PAUSED, swap_on
from qcgen.search.swaps.regions import Regions


class SwapStyle(NamedTuple):
    """The fields of `SWAPS` that set how a search behaves, and where it looks."""

    patience: int
    rest: int
    penalty: int
    scouts: bool = False
    """Whether each search has a small region round a random vertex, or all share the heaviest."""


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

SCOUTING = SwapStyle(patience=100, rest=5, penalty=0, scouts=True)
"""In a sparse graph, every other turn is in this style."""

_DENSE = 0.2
_REGION_PER_MEMBER = 4
_SCOUTING_PER_EDGE = 150
"""So much work for each edge of a sparse graph tries a good part of its neighbourhoods."""
_HIGHEST_PRICE = 64
"""That of a sparse graph whose neighbourhoods have long been tried."""
_MOST_DOUBLINGS = 16
"""When its price has doubled so often, the lane gives up."""


class SwapTask:
    """One search that never ends, and goes from size to size and from style to style."""

    finished = False

    def __init__(self, graph: RankedGraph, board: Scoreboard, seed: int) -> None:
        self.board, self.sizes, self._graph = board, np.array([0]), graph
        self.improved_at = 0
        """The work at which it last found a better set."""
        self._regions = Regions(graph, MOST_VERTICES)
        self._swapper, self._random = self._regions.swapper, random.Random(seed)
        self._swapper.now["random"] = seed
        self._scouts, self._seeds, self._enough = True, 0, UNWANTED

    @property
    def work(self) -> int:
        return int(self._swapper.now["work"])

    def aim(self, k: int, style: SwapStyle, targets: NDArray[np.int64]) -> None:
        """Go on from the present set towards this size, and then search in this style."""
        graph, now, goal = self._graph, self._swapper.now, k - self._graph.required
        now["patience"], now["rest"], now["penalty"] = style.patience, style.rest, style.penalty
        if self._scouts and not style.scouts:
            self._regions.enter_heaviest()
        elif goal != now["goal"] and now["give_up"]:
            now["best"], now["give_up"] = 0, now["step"] + abs(goal - now["size"]) + style.patience
        self.sizes, self._scouts, now["goal"] = np.array([k]), style.scouts, goal
        # The loads of a better set add up to more than the target, so one is above the mean.
        self._seeds = int(np.count_nonzero(graph.load >= graph.scale * int(targets[k]) // k))
        # A target above the best set stands for a γ. Once it is beaten, the next size is wanted.
        self._enough = targets[k] + 1 if targets[k] > self.board.edges[k] else self.board.bound[k]
        self._regions.watch(targets != UNWANTED, self.board.edges)

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Search on for about so much work, and yield each size whose set improves."""
        regions, board, k, until = self._regions, self.board, int(self.sizes[0]), self.work + work
        outcome = GAVE_UP if self._scouts else PAUSED
        while self.work < until and board.edges[k] < self._enough and not halted():
            if outcome == GAVE_UP:
                seed = self._random.randrange(max(self._seeds, 1))
                regions.enter_around(seed, _REGION_PER_MEMBER * (k + 8))
            outcome = swap_on(self._swapper, until, not self._scouts)
            if outcome not in (GAVE_UP, PAUSED):
                members, value = regions.present_set()
                if board.offer_members(members, value):
                    self.improved_at = self.work
                    yield len(members)
                regions.raise_records(board.edges)


class Swaps(Lane):
    """Short turns at random open sizes. It gets fewer of them the longer it finds nothing."""

    proves = False
    features = frozenset({Feature.WEIGHTS, Feature.INCLUDE})
    delay = 1_000_000

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        graph = context.graph
        self._n = min(graph.n, graph.required + MOST_VERTICES)
        self._dense = graph.start[self._n] >= _DENSE * self._n * graph.n
        self.price = self._first_price = 1 / 8 if self._dense else 1 / 4
        self._random, self._styles = random.Random(0), cycle(STYLES)
        self._scouting = cycle((not self._dense, False))
        self._idle: list[SwapTask] = []
        self._open, self._doublings = 0, 0.0

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        settings = context.settings
        return super().suits(context, board) and (settings.heuristics or settings.lanes is not None)

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        wanted = np.flatnonzero(targets[: self._n] != UNWANTED)
        wanted = wanted[wanted > self._graph.required]
        if not len(wanted) or self._doublings > _MOST_DOUBLINGS:
            return None
        if not self._idle:
            self._idle.append(SwapTask(self._graph, self.board, self._random.getrandbits(62)))
        task, self._open = self._idle.pop(), len(wanted)
        # Small sets are those that a neighbourhood can hold, so scouting favours them.
        small = int(wanted[int(len(wanted) * self._random.random() ** 3)])
        if next(self._scouting) and _REGION_PER_MEMBER * small < self._n:
            task.aim(small, SCOUTING, targets)
        else:
            task.aim(int(self._random.choice(wanted)), next(self._styles), targets)
        return task, self._settings.first_budget

    def give_back(self, task: LaneTask, work: int) -> None:
        assert isinstance(task, SwapTask)
        self._idle.append(task)
        # The price doubles with each `fair` amount of work that finds nothing. That amount grows
        # with the graph, which can hide more, and is enough for a turn at each open size.
        fruitless = task.work - task.improved_at
        fair = max(self._n**4 / 25, self._settings.first_budget * self._open)
        self._doublings = fruitless / fair
        price = self._first_price
        if not self._dense:
            # A sparse graph has few places to look, and the ordinary local search does well on it.
            scouting = _SCOUTING_PER_EDGE * len(self._graph.edges)
            rounds = fruitless / (scouting + self._settings.first_budget)
            price = min(price * 2 ** min(rounds, _MOST_DOUBLINGS), _HIGHEST_PRICE)
        self.price = price * 2 ** min(self._doublings, _MOST_DOUBLINGS)
