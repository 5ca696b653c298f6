"""One row that a solver adds to a model."""

from typing import NamedTuple


class Cut(NamedTuple):
    """Σ coefficients[i] · columns[i] ≥ lower, with each column named once."""

    columns: tuple[str, ...]
    coefficients: tuple[float, ...]
    lower: float


def x_name(vertex: int) -> str:
    """The column that says whether `vertex` is chosen."""
    return f"x_{vertex + 1}"
