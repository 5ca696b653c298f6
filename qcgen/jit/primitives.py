"""What kernels are written with. `native.py` has a compiled form of each function on numbers."""

from typing import Any, TypeAlias

import numpy as np

Record: TypeAlias = Any
"""One element of a structured array; kernels read and write its fields as attributes."""
Records: TypeAlias = Any
"""A structured array."""


def as_int(value: Any) -> int:
    """A signed 64-bit integer. Passing these saves numba from compiling a kernel for each type."""
    return (int(value) + (1 << 63) & (1 << 64) - 1) - (1 << 63)


def as_int32(value: Any) -> int:
    return (int(value) + (1 << 31) & (1 << 32) - 1) - (1 << 31)


def as_bool(value: Any) -> bool:
    return bool(value)


def popcount(word: Any) -> int:
    """How many of a word's 64 bits are set."""
    return (int(word) & (1 << 64) - 1).bit_count()


def lowest_bit(word: Any) -> int:
    """The index of the lowest bit that is set, or 64 if none is."""
    return (int(word) & -int(word)).bit_length() - 1 if word else 64


def fields(**types: str) -> np.dtype[Any]:
    """The type of a record with these named fields."""
    return np.dtype(list(types.items()), align=True)


def new_record(dtype: np.dtype[Any], values: Record = 0) -> Record:
    return np.full(1, values, dtype).view(np.recarray)[0]
