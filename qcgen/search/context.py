"""What all the lanes and threads of one search share."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from qcgen.answers.curves import Answers
from qcgen.search.goals import Goals
from qcgen.search.local.starts import connected_order, dense_order, poor_order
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
    jobs: int
    halted: Callable[[], bool]
    """Whether the time is up, or the caller wants the search to end."""
    _shared: dict[Any, Any] = field(default_factory=dict)

    @classmethod
    def start(
        cls,
        graph: RankedGraph,
        goals: Goals,
        settings: Settings,
        *,
        connected: bool,
        previous: Answers | None = None,
        jobs: int = 1,
        halted: Callable[[], bool] = lambda: False,
    ) -> "SearchContext":
        """Fill the scoreboards from earlier answers, or else with greedy sets."""
        if previous:
            boards = [Scoreboard.from_curve(graph, previous.unconnected)]
        else:
            order = dense_order(graph) if settings.heuristics else poor_order(graph)
            boards = [Scoreboard.from_order(graph, order)]
        if connected and previous and previous.connected:
            boards.append(Scoreboard.from_curve(graph, previous.connected, boards[0]))
        elif connected:
            boards.append(Scoreboard.from_order(graph, connected_order(graph), boards[0]))
        boards[-1].inherit_bounds()
        return cls(graph, boards, goals, settings, jobs, halted)

    def shared(self, make: Callable[["SearchContext"], T]) -> T:
        """The result of `make`, which is called only once, however many lanes ask for it."""
        if make not in self._shared:
            self._shared[make] = make(self)
        return self._shared[make]
