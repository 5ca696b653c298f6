"""Matrices of whole numbers that are positive semidefinite by construction.

Adding such a matrix S to a graph's can only raise the count of any set x, since xᵀSx ≥ 0. A good
S leaves a sum that is easy to bound.
"""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating]

ONE = 1 << 20
"""The whole number that stands for 1 in a certificate."""

_FACTOR_ONE = 1 << 18
_LARGEST = 1 << 16
"""No entry of a certificate is larger, in units of `ONE`. Sums of 2²⁶ of them fit in 64 bits."""


def unit_of(values: NDArray[np.int64]) -> int:
    """The power of two by which a matrix of values is divided, to be like one of zeros and ones.

    The solvers' steps are tuned to such matrices, whose unit is 1.
    """
    present = values[values > 0].astype(float)
    if not len(present):
        return 1
    # In a dense matrix the spread of the values matters, and in a sparse one their size.
    size = math.sqrt((present**2).mean()) * (1 - len(present) / values.size)
    return 1 << round(math.log2(max(1, 2 * values.std(), size, present.max() / 32)))


def rescaled(values: NDArray[np.int64], unit: int, one: int) -> NDArray[np.int64]:
    """The values times one/unit, both powers of two. Rounding up lowers the count of no set."""
    return values * (one // unit) if one >= unit else -(-values // (unit // one))


def whole(values: Floats) -> NDArray[np.int64]:
    """The values in units of `ONE`. Any that is not a number, or is too large, becomes harmless."""
    return np.rint(ONE * np.clip(np.nan_to_num(values), -_LARGEST, _LARGEST)).astype(np.int64)


def square_above(vectors: Floats, values: Floats) -> NDArray[np.int64]:
    """About Σ value·vector·vectorᵀ over the positive values, in units of `ONE`.

    The result is L·Lᵀ for a matrix L of whole numbers, with each entry rounded up. So xᵀSx ≥ 0 for
    any x ≥ 0, and for any x of entries ±1 if every entry off the diagonal may be one unit off.
    """
    positive = values > 0
    factor = np.rint(_FACTOR_ONE * vectors[:, positive] * np.sqrt(values[positive], dtype=float))
    if not (factor**2).sum(axis=1).max() < _LARGEST * _FACTOR_ONE**2:
        return np.zeros((len(vectors), len(vectors)), np.int64)
    # By Cauchy and Schwarz, every partial sum is a whole number below 2⁵³, so none is rounded.
    return -(-(factor @ factor.T).astype(np.int64) // (_FACTOR_ONE**2 // ONE))


def eigen_work(n: int) -> int:
    """What the eigenvectors of an n × n matrix cost, in the search's units of work."""
    return 30_000 + 25 * n**2 + n**3 // 40
