"""A greedy set before the first relaxation, so that no run ends without one."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.cut import Cut
from qcgen.solvers.highs_library import completed, quiet_highs, read_model
from qcgen.solvers.tally import Tally


def add_first_set(tally: Tally, tolerance: float) -> None:
    """Put a greedy set into the tally, if the model allows it."""
    from qcgen.solvers.rounding import Rounding

    highs = quiet_highs()
    chosen = Rounding(tally.task.graph, tally.question).first()
    if chosen is None or not read_model(highs, tally.task.model):
        return
    # The pool of threads is global, and keeps the size of the first solve unless it is reset.
    highs.resetGlobalScheduler(True)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_feasibility_tolerance", tolerance)
    offer_set(highs, tally, chosen)
    highs.resetGlobalScheduler(True)


def offer_set(highs: Any, tally: Tally, chosen: NDArray[np.bool_]) -> list[Cut]:
    """`offer` for a vertex set."""
    return offer(highs, tally, dict(zip(tally.x_names, chosen.astype(float).tolist(), strict=True)))


def offer(highs: Any, tally: Tally, start: Mapping[str, float]) -> list[Cut]:
    """Add a start to the tally, if it can be completed to a point of the model in `highs`.

    So every row is checked, those of a user too. Returns the cuts that rule the point out.
    """
    if not (values := completed(highs, start, tally.seconds_left / 2)):
        return []
    return tally.add_point(values, np.array(highs.getLp().col_cost_) @ list(values.values()))
