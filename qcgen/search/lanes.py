"""A lane is one way to go about the open sizes of a curve. The quickest depends on the graph."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Protocol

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


class Lane(ABC):
    """Hands out tasks for one scoreboard. The schedule calls it from one thread at a time."""

    price: float = 1
    """What a unit of its work counts when the lanes are compared."""
    delay: float = 0
    """The work that the other lanes get before its first turn, unless they have nothing to do."""
    proves = True
    """Whether a finished task settles its sizes. Its last turn then counts for nothing."""
    features: frozenset[Feature] = frozenset()
    """The conditions under which it is right. It sits out a search that needs any other."""

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        self._context, self.board = context, board
        self._graph, self._settings = context.graph, context.settings

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        """Whether to open this lane on this scoreboard at all."""
        return True

    @abstractmethod
    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        """A task that no thread holds, and its budget. `targets` are those of `Goals.targets`."""

    @abstractmethod
    def give_back(self, task: LaneTask, work: int) -> None:
        """Take note of the end of a turn."""

    def _turn(self, work: int) -> int:
        """The budget of a resumed task: as much again as it has had, within limits."""
        first = self._settings.first_budget
        return min(max(first, work), _LONGEST_TURN * first)
