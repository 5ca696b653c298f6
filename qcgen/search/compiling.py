"""How kernels are compiled and cached.

Kernels allocate nothing: Python makes their arrays. That lets numba leave out reference
counting, which would otherwise cost more than the small functions themselves.
"""

import hashlib
import logging
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numba import njit
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])
Record: TypeAlias = Any
"""One element of a structured array; kernels read and write its fields as attributes."""
Records: TypeAlias = Any
"""A structured array."""

# numba compiles a kernel anew for each integer type and each literal that it is called with.
as_int = cast(Callable[[Any], int], np.int64)
as_int32 = cast(Callable[[Any], int], np.int32)
as_bool = cast(Callable[[bool], bool], np.bool_)

_log = logging.getLogger(__name__)
_ROOT = Path(__file__).parents[2]
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that only other kernels call."""
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    return cast(Function, njit(**options)(function))


def entry(function: Function) -> Function:
    """Compile a function that Python calls, cached on disk and free of the interpreter lock."""
    # numba checks only the file that holds the function. The digest in the name, which is
    # also the name of the cache file, covers the kernels that it calls.
    function.__qualname__ += "_" + source_digest(_ROOT, function.__module__)
    try:
        return cast(Function, njit(cache=True, nogil=True, **_OPTIONS)(function))
    except RuntimeError:  # No folder can be written.
        return cast(Function, njit(nogil=True, **_OPTIONS)(function))


@cache
def source_digest(folder: Path, module: str) -> str:
    """A hash of the source of a module, and of all the modules of qcgen that it draws on."""
    sources, queue = {}, [module]
    for name in queue:
        path = folder / f"{name.replace('.', '/')}.py"
        if name not in sources and path.exists():
            sources[name] = path.read_text(encoding="utf-8")
            queue += re.findall(r"^from (qcgen[\w.]+) import", sources[name], re.MULTILINE)
    return hashlib.sha256("".join(sources.values()).encode()).hexdigest()[:12]


def fields(**types: str) -> np.dtype[Any]:
    """The type of a record with these named fields."""
    return np.dtype(list(types.items()), align=True)


def new_record(dtype: np.dtype[Any], values: Record = 0) -> Record:
    return np.full(1, values, dtype).view(np.recarray)[0]


class _Announcer(event.Listener):
    """Says once that kernels are being compiled; a hit in the cache raises no event."""

    said = False

    def on_start(self, event: Any) -> None:
        module = event.data["dispatcher"].py_func.__module__
        if not self.said and module.startswith("qcgen."):
            self.said = True
            _log.info("Compiling. This takes up to half a minute, and happens once.")

    def on_end(self, event: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
