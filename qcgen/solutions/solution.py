"""What a solver says about a model, before anyone has checked it."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

OWN_SOLVER = "qcgen"
"""The solver of a set that comes from a proof, or from the output of `profile`."""


class Status(StrEnum):
    """How a run ended."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    FEASIBLE = "feasible"
    """It ended in time with a point, and with no word on whether that is optimal."""
    TIME_LIMIT = "time_limit"
    MEMORY_LIMIT = "memory_limit"
    UNSUPPORTED = "unsupported"
    ERROR = "error"


@dataclass(frozen=True)
class Solution:
    """A point with the claims made about it. Numbers have the sign of the model file."""

    values: dict[str, float] | None = None
    """By column name, zeros optional; None where there is no point."""
    status: Status | None = None
    objective: float | None = None
    bound: float | None = None
    solver: str | None = None
    remark: str = ""
    """How the solve ended, in the file's own words."""
    model_name: str | None = None
    """The model that the file says it solves."""
    reading: str = ""
    """How the file was understood, where that is not evident: what was passed over or assumed."""
    listing: Literal["all", "all, unclosed", "nonzeros"] | None = None
    """Which columns a whole file of this format lists. Only "all" has an end that shows a cut."""
