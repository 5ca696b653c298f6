"""Kernels as machine code. This is the only module that imports numba, which is slow to load."""

import hashlib
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import numba
import numpy as np
from numba.core import event, types
from numba.core.registry import cpu_target
from numba.extending import intrinsic

from qcgen.jit import primitives

Signature: TypeAlias = tuple[Any, ...]

on_compile: ContextVar[Callable[[bool], None] | None] = ContextVar("on_compile", default=None)
"""Called with False as numba begins to compile a function on this thread, and True at the end."""

_dispatchers: dict[Callable[..., Any], Any] = {}


class Compilable(Protocol):
    kernel: Callable[..., Any]
    allocates: bool


@intrinsic
def _popcount(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(context.cast(builder, arguments[0], word, types.int64))

    return types.int64(word), generate


@intrinsic
def _lowest_bit(_: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        zero_is_undefined = context.get_constant(types.boolean, False)
        value = context.cast(builder, arguments[0], word, types.int64)
        return builder.cttz(value, zero_is_undefined)

    return types.int64(word), generate


_PRIMITIVES = {
    "as_int": np.int64,
    "as_int32": np.int32,
    "as_bool": np.bool_,
    "popcount": _popcount,
    "lowest_bit": _lowest_bit,
}


def signature(arguments: tuple[Any, ...]) -> Signature:
    return tuple(map(numba.typeof, arguments))


def compiled(entry: Compilable, signature: Signature) -> Callable[..., Any]:
    """The entry's machine code, from the cache or else compiled now."""
    dispatcher = _dispatcher(entry.kernel, entry)
    dispatcher.compile(signature)
    return dispatcher


def from_cache(entry: Compilable, signature: Signature) -> Callable[..., Any] | None:
    def refuse(ended: bool) -> None:
        if not ended:
            raise _NotCachedError

    token = on_compile.set(refuse)
    try:
        return compiled(entry, signature)
    except _NotCachedError:
        return None
    finally:
        on_compile.reset(token)


def has_cache(entry: Compilable) -> bool:
    """False if numba has found no folder that it can write."""
    return _dispatcher(entry.kernel, entry).stats.cache_path is not None


def _dispatcher(function: Callable[..., Any], entry: Compilable | None) -> Any:
    """numba's form of a kernel, which calls numba's forms of the kernel's callees."""
    if function in _dispatchers:
        return _dispatchers[function]
    copy = primitives.with_own_globals(function)
    # Counting references would cost more than the small kernels themselves. These options are
    # not public, so each is used only where numba has it: without them kernels are just slower.
    wanted: dict[str, Any] = {"_nrt": bool(entry and entry.allocates), "no_cfunc_wrapper": True}
    wanted["no_cpython_wrapper"] = entry is None
    options = {name: value for name, value in wanted.items() if hasattr(cpu_target.options, name)}
    _dispatchers[function] = dispatcher = numba.njit(
        error_model="numpy", nogil=entry is not None, **options
    )(copy)
    if entry is not None:
        # numba checks only the file that holds the function. The digest in the name, which is
        # also the name of the cache file, covers the kernels that it calls.
        copy.__qualname__ += "_" + source_digest(function)
        with suppress(RuntimeError):  # No folder can be written.
            dispatcher.enable_caching()
    names = copy.__globals__
    for name, form in _PRIMITIVES.items():
        if names.get(name) is getattr(primitives, name):
            names[name] = form
    for name, called in primitives.callees(function):
        names[name] = _dispatcher(called, None if names[name] is called else names[name])
    return dispatcher


def reached_from(function: Callable[..., Any]) -> list[Callable[..., Any]]:
    """A kernel, and all that it calls, directly or not."""
    reached = [function]
    for caller in reached:
        reached += (called for _, called in primitives.callees(caller) if called not in reached)
    return reached


def source_digest(function: Callable[..., Any]) -> str:
    """A hash of the source of a kernel's module, of all that it imports from qcgen, and of this."""
    digest = hashlib.sha256(_source(__name__).encode())
    modules = [function.__module__]
    for module in modules:
        digest.update(_source(module).encode())
        modules += (name for name in _imports(module) if name not in modules)
    return digest.hexdigest()[:12]


@cache
def _source(module: str) -> str:
    return Path(str(sys.modules[module].__file__)).read_text(encoding="utf-8")


def _imports(module: str) -> list[str]:
    """The modules of qcgen that a module takes names from, except for this package."""
    names = []
    pattern = r"^from (qcgen[\w.]*) import (\([^)]*|.*)"
    for origin, imported in re.findall(pattern, _source(module), re.MULTILINE):
        names += [origin, *(f"{origin}.{name}" for name in re.findall(r"\w+", imported))]
    return [name for name in names if name in sys.modules and not name.startswith(__package__)]


class _NotCachedError(Exception):
    pass


class _CompileListener(event.Listener):
    """numba raises this event only when a function is not in its cache."""

    def on_start(self, event: Any) -> None:
        if callback := on_compile.get():
            callback(False)

    def on_end(self, event: Any) -> None:
        if (callback := on_compile.get()) and event.data["dispatcher"] in _dispatchers.values():
            callback(True)


event.register("numba:compile", _CompileListener())
