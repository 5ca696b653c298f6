"""HiGHS as a library, which other adapters use too, to read models and solve relaxations."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from qcgen.formulations.cuts.cut import Cut

FEASIBLE = 2
"""The status of a point that satisfies the model."""


def quiet_highs() -> Any:
    """A HiGHS instance that prints nothing."""
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    return highs


def read_model(highs: Any, path: Path) -> bool:
    """Load an MPS or LP file; false if that fails."""
    return highs.readModel(str(path)).name != "kError" and highs.getNumCol() > 0


def column_places(highs: Any) -> dict[str, int]:
    """The index of each column, by name and in order."""
    return {name: index for index, name in enumerate(highs.getLp().col_names_)}


def make_continuous(highs: Any) -> None:
    """Turn the model into its linear relaxation."""
    count = highs.getNumCol()
    highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.zeros(count, np.uint8))


def completed(highs: Any, start: Mapping[str, float], seconds: float) -> dict[str, float]:
    """The best point of a model that agrees with `start`; empty if none is found in time.

    HiGHS can complete a start itself, but its callbacks then report the bound of that smaller
    problem as the model's.
    """
    fixed, lp = quiet_highs(), highs.getLp()
    fixed.passOptions(highs.getOptions())
    fixed.setOptionValue("output_flag", False)
    fixed.setOptionValue("time_limit", seconds)
    fixed.passModel(lp)
    names = lp.col_names_
    places = np.array([place for place, name in enumerate(names) if name in start], np.int32)
    values = np.array([start[name] for name in names if name in start], float)
    # A start must not lift a bound, which may be a user's rule.
    lower = np.maximum(values, np.array(lp.col_lower_)[places])
    upper = np.minimum(values, np.array(lp.col_upper_)[places])
    if (lower > upper + 1e-6).any():
        return {}
    fixed.changeColsBounds(len(places), places, values, values)
    fixed.run()
    if fixed.getInfo().primal_solution_status != FEASIBLE:
        return {}
    return dict(zip(names, fixed.getSolution().col_value, strict=True))


def add_cuts(highs: Any, column: Mapping[str, int], cuts: Sequence[Cut]) -> None:
    starts = np.cumsum([0, *(len(cut.columns) for cut in cuts)], dtype=np.int32)
    places = np.array([column[name] for cut in cuts for name in cut.columns], np.int32)
    values = np.array([a for cut in cuts for a in cut.coefficients], float)
    lower, upper = np.array([cut.lower for cut in cuts], float), np.full(len(cuts), np.inf)
    highs.addRows(len(cuts), lower, upper, len(places), starts[:-1], places, values)
