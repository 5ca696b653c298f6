"""What all the lanes and threads of one search share."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from qcgen.search.goals import Goals
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Settings

T = TypeVar("T")


@dataclass(frozen=True)
class SearchContext:
    graph: RankedGraph
    boards: list[Scoreboard]
    """The scoreboard of all sets, and then that of connected sets, if those are asked for."""
    goals: Goals
    settings: Settings
    jobs: int = 1
    halted: Callable[[], bool] = lambda: False
    """Whether the time is up, or the caller wants the search to end."""
    _shared: dict[Any, Any] = field(default_factory=dict)

    def shared(self, make: Callable[["SearchContext"], T]) -> T:
        """The result of `make`, which is called only once, however many lanes ask for it."""
        if make not in self._shared:
            self._shared[make] = make(self)
        return self._shared[make]
