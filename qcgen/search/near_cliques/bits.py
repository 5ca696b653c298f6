"""Sets of vertices as rows of 64-bit words. Vertex v is bit `v & 63` of word `v >> 6`."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, kernel, popcount

Bits: TypeAlias = NDArray[np.int64]


@kernel
def bit(v: int) -> int:
    """The mask of vertex v in its word."""
    return as_int(1 << (v & 63))


@kernel
def has(bits: Bits, v: int) -> bool:
    return bool(bits[v >> 6] & bit(v))


@kernel
def highest_bit(word: int) -> int:
    """The index of the highest bit that is set, found by setting all the bits below it."""
    for shift in (1, 2, 4, 8, 16, 32):
        word |= word >> shift
    return popcount(word) - 1
