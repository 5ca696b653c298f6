"""HiGHS as a library, which other adapters use too, to read models and solve relaxations."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from qcgen.formulations.cuts.cut import Cut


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


def add_cuts(highs: Any, column: Mapping[str, int], cuts: Sequence[Cut]) -> None:
    starts = np.cumsum([0, *(len(cut.columns) for cut in cuts)], dtype=np.int32)
    places = np.array([column[name] for cut in cuts for name in cut.columns], np.int32)
    values = np.array([a for cut in cuts for a in cut.coefficients], float)
    lower, upper = np.array([cut.lower for cut in cuts], float), np.full(len(cuts), np.inf)
    highs.addRows(len(cuts), lower, upper, len(places), starts[:-1], places, values)
