"""A hash of all that an entry's machine code is made from.

It is taken from the loaded functions and not from their files. So it is the same wherever qcgen is
installed, and an edit recompiles only the entries that reach the edited kernel or constant.
"""

import hashlib
from enum import EnumType
from types import CodeType
from typing import Any

import numpy as np

from qcgen.jit.marks import Kernel, Replacements, callees, marks_of, named_values, reached_from


def digest(function: Kernel, replacing: Replacements, setting: str) -> str:
    """A hash of a kernel, of all that it calls, of their constants, and of the `setting`."""
    total = hashlib.sha256(setting.encode())
    for each in reached_from(function, replacing):
        own = (each, each.__code__, each.__defaults__, marks_of(each))
        used = (tuple(named_values(each)), tuple(callees(each, replacing)))
        total.update(_described((own, used)).encode())
    return total.hexdigest()[:32]


def _described(value: Any) -> str:
    """Text that is the same in every process, and differs if numba would see a difference."""
    if isinstance(value, tuple):
        return f"({getattr(value, '_fields', '')} {','.join(map(_described, value))})"
    if isinstance(value, CodeType):
        shape = (value.co_argcount, value.co_varnames, value.co_names, value.co_exceptiontable)
        return _described((value.co_code, value.co_consts, shape))
    if isinstance(value, np.ndarray):
        return _described((value.dtype, value.shape, value.tobytes()))
    if isinstance(value, frozenset):
        return str(sorted(map(_described, value)))
    if isinstance(value, EnumType):
        return _described(tuple(value))
    if isinstance(value, int | float | complex | str | bytes | np.generic | np.dtype | None):
        return repr(value)
    # Classes, functions and modules. numba compiles no use of any other global.
    names = ("__module__", "__name__", "_fields")
    return str([getattr(value, name, None) for name in names])
