"""A lane is one way to go about the open sizes of a curve. The quickest depends on the graph."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterator
from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.question import Feature
from qcgen.search.context import SearchContext
from qcgen.search.scoreboard import Scoreboard

SMALL = 30
"""Below this size, the trees of neighbouring sizes have little in common."""

_LONGEST_TURN = 16
"""The longest turn of a task that can be resumed, in first budgets."""


class LaneTask(Protocol):
    """A piece of work on some sizes of one scoreboard, which one thread at a time advances."""

    board: Scoreboard
    sizes: NDArray[np.intp]
    finished: bool

    @property
    def work(self) -> int:
        """All the work so far, in visits to an edge or a vertex."""

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Go on for about so much work, and yield each size whose set improves."""


Steps: TypeAlias = Generator[bool, None, bool]
"""Yields after each short step, and returns at the end, whether the set has just improved."""


class SteppedTask(ABC):
    """A task for one size that is written as a generator, and so can pause at any `yield`."""

    def __init__(self, board: Scoreboard, k: int) -> None:
        self.board, self.sizes, self.work, self.finished = board, np.array([k]), 0, False
        self._k, self._steps = k, self._run()

    @abstractmethod
    def _run(self) -> Steps:
        """Do the task, and add the cost of each step to `work`."""

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        until = self.work + work
        while not self.finished and self.work < until and not halted():
            try:
                improved = next(self._steps)
            except StopIteration as end:
                self.finished, improved = True, end.value
            if improved:
                yield self._k


class Lane(ABC):
    """Hands out tasks for one scoreboard. The schedule calls it from one thread at a time."""

    price: float = 1
    """The schedule multiplies its work by this, so a lane at price 2 gets half as much."""
    delay: float = 0
    """The work that the other lanes get before its first turn, unless they have nothing to do."""
    proves = True
    """Whether a finished task settles its sizes. The lane is not charged for a turn that does."""
    features: frozenset[Feature] = frozenset()
    """The conditions under which it is right. It sits out a search that needs any other."""
    serves_connected = False
    """Whether it also works on the curve of connected sets."""
    most_vertices: float = math.inf

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        self._context, self.board = context, board
        self._graph, self._settings = context.graph, context.settings
        self.held: set[LaneTask] = set()
        """Its tasks that are having a turn. The schedule keeps this up to date."""

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        """Whether to open this lane on this scoreboard at all."""
        fits = context.graph.n <= cls.most_vertices and context.graph.needs <= cls.features
        return fits and (cls.serves_connected or not board.connected)

    @abstractmethod
    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        """A task that no thread holds, and its budget. `targets` are those of `Goals.targets`."""

    def give_back(self, task: LaneTask, work: int) -> None:  # noqa: B027 (few lanes need it)
        """Take note of the end of a turn."""

    def _turn(self, work: int) -> int:
        """The budget of a resumed task: as much again as it has had, within limits."""
        first = self._settings.first_budget
        return min(max(first, work), _LONGEST_TURN * first)
