"""When to separate at fractional points, and a loop for solvers that have no callback there."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.cut import Cut
from qcgen.solvers.guide import Guide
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
_SHARE_BELOW_ROOT = 0.1
_MOST_IDLE = 2
"""A cut that has been slack for more rounds than this leaves the relaxation."""


class Relaxed(NamedTuple):
    """An optimum of the relaxation, in the problem's own sign."""

    bound: float
    point: NDArray[np.float64]
    reduced_costs: NDArray[np.float64]
    """What the bound loses at least where a column moves to the other end of its range."""


class Known(Protocol):
    """What the search knows of the problem's own objective."""

    bound: float

    @property
    def objective(self) -> float:
        """That of the best set, or −∞."""

    def add_root_bound(self, bound: float) -> None: ...


class Pace:
    """Separates while that pays: until the bound tails off, and below the root more briefly."""

    def __init__(self, guide: Guide) -> None:
        self.guide = guide
        self._node = 0
        self._bounds: list[float] = []

    def cuts(
        self, node: int, bound: float, point: Callable[[], NDArray[np.float64]], known: Known
    ) -> list[Cut]:
        """The cuts for one more round at a node, counted from 1, whose relaxation has `bound`."""
        if node != self._node:
            self._node, self._bounds = node, []
        self._bounds.append(bound)
        if node == 1:
            known.add_root_bound(bound)
        if node > 1 and len(self._bounds) > 1 and not self._gained(known.objective):
            return []
        # Separators are cheap, and often gain nothing for some rounds, so they get longer.
        if self._tailed_off(self._bounds[::-3][::-1], known.objective):
            return []
        trees = not self._tailed_off(self._bounds, known.objective)
        return self.guide.at_fraction(point(), known.bound, trees=trees)

    def _gained(self, best: float) -> bool:
        """Whether the last round took a good share of what was left to gain."""
        before, after = self._bounds[-2:]
        return before - after > max(_SHARE_BELOW_ROOT * (before - best - 1), 0.01)

    def _tailed_off(self, bounds: list[float], best: float) -> bool:
        """Whether the last rounds gained little of what is left to gain."""
        if len(bounds) <= _WINDOW:
            return False
        left = bounds[-1] - best - 1 if math.isfinite(best) else 0.01 * bounds[-1]
        return bounds[-_WINDOW - 1] - bounds[-1] < max(_LEAST_SHARE * left, 0.01)


def least_bound(tally: Tally) -> float:
    """A relaxation whose optimum is below this, tolerances allowed for, holds no better set."""
    return (max(tally.objective + 1, 0) - 0.01) / (1 + 1e-6)


def cut_at_root(tally: Tally) -> None:
    """Run the cutting loop on a task's model, for at most half the time. Its cuts stay."""
    if loop := CuttingLoop.of_file(tally, share=0.5):
        loop.tighten()
        loop.finish()


class CuttingLoop:
    """Solves the relaxation with HiGHS, adds the cuts that its optimum violates, and repeats."""

    def __init__(self, tally: Tally, highs: Any, share: float) -> None:
        """`highs` holds the model, and becomes its relaxation. `share` of the time may be used."""
        self.tally, self.highs = tally, highs
        make_continuous(highs)
        # The pool of threads is global, and keeps the size of the first solve unless it is reset.
        highs.resetGlobalScheduler(True)
        highs.setOptionValue("threads", tally.task.limits.threads)
        self.column = column_places(highs)
        self._places = np.array([self.column[name] for name in tally.guide.columns])
        self._reserve, self._pace = (1 - share) * tally.seconds_left, Pace(tally.guide)
        self._idle: dict[Cut, int] = {}
        """The cuts in the relaxation, in the order of their rows, and how long each was slack."""

    @classmethod
    def of_file(cls, tally: Tally, *, share: float) -> "CuttingLoop | None":
        """The loop for a task's model file; None if HiGHS cannot read that."""
        highs = quiet_highs()
        return cls(tally, highs, share) if read_model(highs, tally.task.model) else None

    def tighten(
        self, node: int = 1, is_settled: Callable[[Relaxed], bool] = lambda relaxed: False
    ) -> Relaxed | None:
        """Add cuts while they pay and `is_settled` is false. None where the time runs out."""
        tally, highs = self.tally, self.highs
        while (seconds := tally.seconds_left - self._reserve) > 0:
            # HiGHS holds the limit against the time of all its runs together.
            highs.setOptionValue("time_limit", highs.getRunTime() + seconds)
            if node > 1 and tally.task.sidecar.objective_sign < 0:
                # The dual simplex method, which minimises, can stop once no better set is left.
                highs.setOptionValue("objective_bound", -least_bound(tally))
            highs.run()
            if (status := highs.getModelStatus().name) in ("kInfeasible", "kObjectiveBound"):
                return Relaxed(-math.inf, np.empty(0), np.empty(0))
            if status != "kOptimal":
                break
            found = highs.getSolution()
            bound = tally.task.sidecar.objective_sign * highs.getInfo().objective_function_value
            point, costs = np.array(found.col_value), np.abs(found.col_dual)
            relaxed = Relaxed(bound, point, costs)
            if node == 1:
                tally.add_root_bound(bound)
            if is_settled(relaxed):
                return relaxed
            cuts = self._pace.cuts(node, bound, point[self._places].copy, tally)
            cuts = [cut for cut in cuts if cut not in self._idle]
            self._drop_slack(found.row_value, _MOST_IDLE if cuts or node > 1 else 0)
            if not self.add(cuts):
                return relaxed
        return None

    def add(self, cuts: list[Cut]) -> bool:
        """Add the cuts that the relaxation lacks, and tell whether there were any."""
        new = dict.fromkeys((cut for cut in cuts if cut not in self._idle), 0)
        self._idle |= new
        add_cuts(self.highs, self.column, list(new))
        return bool(new)

    def finish(self) -> None:
        """Leave the cuts that the relaxation has kept in the tally."""
        self.tally.cuts.update(dict.fromkeys(self._idle))
        self.highs.resetGlobalScheduler(True)

    def _drop_slack(self, activities: list[float], most_idle: int) -> None:
        first, dropped = len(activities) - len(self._idle), []
        for row, cut in enumerate(list(self._idle), first):
            self._idle[cut] = self._idle[cut] + 1 if activities[row] > cut.lower + 1e-6 else 0
            if self._idle[cut] > most_idle:
                del self._idle[cut]
                dropped.append(row)
        self.highs.deleteRows(len(dropped), np.array(dropped, np.int32))
