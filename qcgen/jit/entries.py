"""When a kernel that Python calls is interpreted, loaded from the cache, or compiled.

The interpreter is about fifty times as slow as machine code, but it starts at once. Loading
from the cache takes a second, and compiling up to half a minute. So each step is taken only when
the interpreter has used up a fair part of what that step costs, or the arrays are large.

`QCGEN_COMPILE=always` or `never` overrides this, for tests and for debugging.
"""

import logging
import os
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext
from contextvars import ContextVar
from functools import cache, update_wrapper
from typing import Any, TypeAlias, cast

import numpy as np

from qcgen.jit.primitives import Function
from qcgen.jit.uncompiled import interpreted, size_in_bytes, view
from qcgen.jit.waiting import clock

_LOAD_AFTER = 0.4
_COMPILE_AFTER = 5.0
"""CPU seconds in the interpreter, over all kernels of this process."""
_LARGE_BYTES = 2_000_000
"""With arguments of this size, a single call might take the interpreter too long."""

_log = logging.getLogger(__name__)
_lock = threading.RLock()
_seconds_interpreted = 0.0
_any_loaded = False

Calls: TypeAlias = dict["KernelEntry", tuple[Any, ...]]
"""Entries, each with arguments that show the types to compile it for."""

_not_cached: Calls = {}
_rehearsed: ContextVar[Calls | None] = ContextVar("rehearsed", default=None)


class KernelEntry:
    """A kernel that Python calls. Compiled, it is cached on disk and frees the interpreter lock."""

    def __init__(self, function: Callable[..., Any], *, allocates: bool) -> None:
        update_wrapper(self, function)
        self.kernel, self.allocates = function, allocates
        self.compiled: Callable[..., Any] | None = None

    def __call__(self, *arguments: Any) -> Any:
        global _seconds_interpreted
        if self.compiled:
            return self.compiled(*arguments)
        mode = os.environ.get("QCGEN_COMPILE")
        if (rehearsed := _rehearsed.get()) is not None:
            rehearsed[self] = arguments
        elif mode != "never":
            self._consider(arguments, urgent=mode == "always")
            if self.compiled:
                return self.compiled(*arguments)
        with _lock:
            function = interpreted(self.kernel)
        began = time.thread_time()
        with nullcontext() if mode == "never" else clock.stopped(), np.errstate(over="ignore"):
            result = function(*(arguments if self.allocates else view(arguments)))
        _seconds_interpreted += time.thread_time() - began
        return result

    def _consider(self, arguments: tuple[Any, ...], *, urgent: bool) -> None:
        """Load or compile this entry, if the time has come."""
        if urgent or size_in_bytes(arguments) > _LARGE_BYTES:
            _compile({self: arguments})
        elif _seconds_interpreted > _LOAD_AFTER or _any_loaded:
            with _lock:
                _load({self: arguments})
                if not self.compiled and _seconds_interpreted > _COMPILE_AFTER:
                    # The others that this work has called will be needed again, too.
                    _compile(dict(_not_cached))


def entry(function: Function) -> Function:
    """Mark a kernel that Python calls, with positional arguments. Other kernels may call it too."""
    return cast(Function, KernelEntry(function, allocates=False))


def allocating_entry(function: Function) -> Function:
    """As `entry`, for one that makes arrays or lists. It is slower, and gets numpy's own arrays."""
    return cast(Function, KernelEntry(function, allocates=True))


def compile_for(rehearsal: Callable[[], object]) -> None:
    """Load or compile, side by side, all the entries that a tiny run on this thread calls."""
    calls: Calls = {}
    token = _rehearsed.set(calls)
    try:
        with clock.stopped():
            rehearsal()
    finally:
        _rehearsed.reset(token)
    if calls and os.environ.get("QCGEN_COMPILE") != "never":
        _compile(calls)


def _load(calls: Calls) -> None:
    """Take from the cache what it has. It is asked only once for each entry."""
    global _any_loaded
    for each, arguments in calls.items():
        if not each.compiled and each not in _not_cached:
            with clock.stopped():
                from qcgen.jit import native

                _any_loaded = True
                each.compiled = native.from_cache(each, native.signature(arguments))
            if not each.compiled:
                _not_cached[each] = arguments


def _compile(calls: Calls) -> None:
    with _lock, clock.stopped():
        from qcgen.jit import helpers, native

        _load(calls)
        jobs = [(each, native.signature(calls[each])) for each in calls if not each.compiled]
        if jobs:
            _announce()
            helpers.fill_cache(jobs)
        # Whatever the helpers could not put in the cache is compiled here.
        for each, signature in jobs:
            each.compiled = native.compiled(each, signature)
            del _not_cached[each]


@cache
def _announce() -> None:
    _log.info("Compiling to machine code. This takes up to half a minute, and happens once.")
