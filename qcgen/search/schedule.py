"""Which search goes next. The lanes of each curve race, and share the work by their prices."""

import threading
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.tree.blocks import degree_limits


@dataclass(frozen=True)
class Turn:
    """A task with a budget of work."""

    lane: Lane
    task: LaneTask
    budget: int
    wanted: NDArray[np.bool_]
    """All the sizes of the task's curve that are worth improving."""


class Schedule:
    """Hands each free thread a turn from the lane that has worked least without a result."""

    def __init__(self, context: SearchContext, lanes: list[Lane]) -> None:
        self._boards, self._goals, self._halted = context.boards, context.goals, context.halted
        self._limit = context.settings.turns
        self._spent = {lane: float(lane.delay) for lane in lanes}
        self._changed = threading.Condition()
        self._handed_out = 0
        self.done = False

    def take(self) -> Turn | None:
        """The next turn, waiting while others hold all that is left; None at the end."""
        with self._changed:
            while not self._halted() and self._handed_out != self._limit:
                if turn := self._next():
                    self._handed_out += 1
                    turn.lane.held.add(turn.task)
                    return turn
                if not any(lane.held for lane in self._spent):
                    break
                self._changed.wait(0.1)
        return None

    def give_back(self, turn: Turn, work: int) -> None:
        with self._changed:
            turn.lane.held.remove(turn.task)
            turn.lane.give_back(turn.task, work)
            if not (turn.task.finished and turn.lane.proves):
                self._spent[turn.lane] += work * turn.lane.price
            self._boards[-1].inherit_bounds()
            self._changed.notify_all()

    def _next(self) -> Turn | None:
        targets = {board: self._goals.targets(board) for board in self._boards}
        wanted = {board: targets[board] != UNWANTED for board in self._boards}
        self.done = not any(sizes.any() for sizes in wanted.values())
        if self.done:
            return None
        for board in self._boards:
            _skip_waiting(board, targets[board])
        if len(self._boards) == 2:
            # The unconnected proof comes first: it settles most sizes, and helps with the rest.
            targets[self._boards[1]][wanted[self._boards[0]]] = UNWANTED
        idle: list[Lane] = []
        for lane in sorted(self._spent, key=self._spent.__getitem__):
            if offer := lane.take(targets[lane.board]):
                # A lane with nothing to do counts as having worked as long as this one. Otherwise
                # it would take every turn for a long while once it had a task again.
                self._spent.update(dict.fromkeys(idle, self._spent[lane]))
                return Turn(lane, *offer, wanted[lane.board])
            idle.append(lane)
        return None


def _skip_waiting(board: Scoreboard, targets: NDArray[np.int64]) -> None:
    """Unset the targets of the sizes that need no more search, as their lemmas are strong enough.

    Such a size is settled once the open sizes beside it are. If every size in a run of open sizes
    is like that, none will ever be, so that run keeps its targets.
    """
    lemmas = {k: lemma for k, lemma in board.lemmas().items() if targets[k] != UNWANTED}
    if not lemmas:
        return
    sizes, (edges, least, most) = np.array(list(lemmas)), np.transpose(list(lemmas.values()))
    strongest = degree_limits(targets, board.bound, sizes)
    waiting = np.zeros(len(targets), bool)
    waiting[sizes] = (edges <= targets[sizes]) & (least <= strongest[0]) & (most >= strongest[1])
    run = np.cumsum(targets == UNWANTED)
    targets[waiting & np.isin(run, run[(targets != UNWANTED) & ~waiting])] = UNWANTED
