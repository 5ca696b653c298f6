"""When to separate at fractional points, and a loop for solvers that have no callback there."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.cut import Cut
from qcgen.solvers.highs_library import (
    add_cuts,
    column_places,
    make_continuous,
    quiet_highs,
    read_model,
)
from qcgen.solvers.tally import Tally

_WINDOW = 4
_LEAST_SHARE = 0.1
_ROUNDS_BELOW_ROOT = 1
_MOST_IDLE = 2
"""A cut that has been slack for more rounds than this leaves the relaxation."""


class Relaxed(NamedTuple):
    """An optimum of the relaxation, in the problem's own sign."""

    bound: float
    x: NDArray[np.float64]
    reduced_costs: NDArray[np.float64]
    """What the bound loses at least where an x moves to the other end of its range."""
    last: bool = False
    """Set where the same optimum is shown once more, since the loop ends with it."""


class Pace:
    """Separates while that pays: at the root until the bound tails off, and briefly below it."""

    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self._node = 0
        self._bounds: list[float] = []

    def cuts(self, node: int, bound: float, point: Callable[[], NDArray[np.float64]]) -> list[Cut]:
        """The cuts for one more round at a node, counted from 1, whose relaxation has `bound`."""
        tally = self.tally
        assert tally.separation is not None
        if node != self._node:
            self._node, self._bounds = node, []
        self._bounds.append(bound)
        if node > 1 and len(self._bounds) > _ROUNDS_BELOW_ROOT:
            return []
        # Separators are cheap, and often gain nothing for some rounds, so they get longer.
        if self._tailed_off(self._bounds[::-3][::-1]):
            return []
        overall = min(tally.bound, bound) if node == 1 else tally.bound
        return tally.separation.at_point(point(), overall, trees=not self._tailed_off(self._bounds))

    def _tailed_off(self, bounds: list[float]) -> bool:
        """Whether the last rounds gained little of what is left to gain."""
        if len(bounds) <= _WINDOW:
            return False
        best = self.tally.objective
        left = bounds[-1] - best - 1 if math.isfinite(best) else 0.01 * bounds[-1]
        return bounds[-_WINDOW - 1] - bounds[-1] < max(_LEAST_SHARE * left, 0.01)


class CuttingLoop:
    """Solves the relaxation with HiGHS, adds the cuts that its optimum violates, and repeats."""

    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self.highs: Any = quiet_highs()
        self._idle: dict[Cut, int] = {}
        """The cuts in the relaxation, in the order of their rows, and how long each was slack."""

    def run(self, on_optimum: Callable[[Relaxed], None] = lambda relaxed: None) -> None:
        """Leave the cuts that are tight at the end in the tally. At most half the time is used."""
        tally, highs, separation = self.tally, self.highs, self.tally.separation
        if separation is None or not read_model(highs, tally.task.model):
            return
        make_continuous(highs)
        # The pool of threads is global, and keeps the size of the first solve unless it is reset.
        highs.resetGlobalScheduler(True)
        highs.setOptionValue("threads", tally.task.limits.threads)
        column, sign = column_places(highs), tally.task.sidecar.objective_sign
        x_places = np.array([column[name] for name in tally.x_names], np.int32)
        places = np.array([column[name] for name in separation.columns])
        reserve, pace = tally.seconds_left / 2, Pace(tally)
        while tally.seconds_left > reserve:
            # HiGHS holds the limit against the time of all its runs together.
            highs.setOptionValue("time_limit", highs.getRunTime() + tally.seconds_left - reserve)
            highs.run()
            if highs.getModelStatus().name != "kOptimal":
                break
            found = highs.getSolution()
            bound = sign * highs.getInfo().objective_function_value
            point, costs = np.array(found.col_value), np.abs(found.col_dual)
            on_optimum(relaxed := Relaxed(bound, point[x_places], costs[x_places]))
            if tally.closed:
                break
            cuts = pace.cuts(1, bound, point[places].copy)
            cuts = [cut for cut in dict.fromkeys(cuts) if cut not in self._idle]
            self._drop_slack(found.row_value, _MOST_IDLE if cuts else 0)
            if not cuts:
                on_optimum(relaxed._replace(last=True))
                break
            self._idle |= dict.fromkeys(cuts, 0)
            add_cuts(highs, column, cuts)
        tally.cuts.update(dict.fromkeys(self._idle))
        highs.resetGlobalScheduler(True)

    def _drop_slack(self, activities: list[float], most_idle: int) -> None:
        first, dropped = len(activities) - len(self._idle), []
        for row, cut in enumerate(list(self._idle), first):
            self._idle[cut] = self._idle[cut] + 1 if activities[row] > cut.lower + 1e-6 else 0
            if self._idle[cut] > most_idle:
                del self._idle[cut]
                dropped.append(row)
        self.highs.deleteRows(len(dropped), np.array(dropped, np.int32))
