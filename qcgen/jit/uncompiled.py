"""Running a kernel in the interpreter, on views of the very memory that compiled code would use.

numpy's own scalars would be several times as slow, and would overflow at their own width.
These views give Python's integers instead.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.jit.marks import bind_callees, with_own_globals

_copies: dict[Callable[..., Any], Callable[..., Any]] = {}


def interpreted(function: Callable[..., Any]) -> Callable[..., Any]:
    """The function with all its callees uncompiled, even those that are compiled as entries."""
    if function not in _copies:
        _copies[function] = copy = with_own_globals(function)
        bind_callees(copy, interpreted)
    return _copies[function]


def view(value: Any) -> Any:
    """An argument as an uncompiled kernel gets it. The caller keeps the original alive."""
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(map(view, value))
    if isinstance(value, np.void):
        assert isinstance(value.base, np.ndarray) and len(value.base) == 1, "use `new_record`"
        return view(value.base)[0]
    if isinstance(value, np.generic) and not isinstance(value, np.uint64):
        return value.item()
    # Unsigned words keep numpy's arithmetic, which wraps round as the machine's does.
    if not isinstance(value, np.ndarray) or value.dtype == np.uint64:
        return value
    if value.ndim > 1:
        return _Rows(value)
    if value.dtype.names:
        assert value.flags.c_contiguous
        return (_structure(value.dtype) * len(value)).from_address(value.ctypes.data)
    return value.data


def size_in_bytes(value: Any) -> int:
    if isinstance(value, tuple):
        return sum(map(size_in_bytes, value))
    return getattr(value, "nbytes", 0)


@cache
def _structure(dtype: np.dtype[Any]) -> Any:
    return np.ctypeslib.as_ctypes_type(dtype)


class _Rows:
    """An array of several dimensions. A memoryview gives its elements, but not its rows."""

    def __init__(self, array: NDArray[Any]) -> None:
        self._array, self._elements, self.shape = array, array.data, array.shape

    def __len__(self) -> int:
        return len(self._array)

    def __getitem__(self, index: Any) -> Any:
        if type(index) is tuple:
            try:
                return self._elements[index]
            except (NotImplementedError, TypeError):  # The index leaves a whole axis, or a slice.
                pass
        return view(self._array[index])

    def __setitem__(self, index: Any, value: Any) -> None:
        self._elements[index] = value
