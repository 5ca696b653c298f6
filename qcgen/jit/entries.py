"""When a kernel that Python calls is interpreted, loaded from the cache, or compiled.

The interpreter is about fifty times as slow as machine code, but it starts at once. Loading from
the cache takes half a second, and compiling many seconds. So each step is taken only when the
interpreter has used up a fair part of what that step costs, or the arrays are large.

`QCGEN_COMPILE=always` or `never` overrides this, for tests and for debugging.
"""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from functools import cache, update_wrapper
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, cast

import numpy as np

from qcgen.errors import InputError
from qcgen.jit import cache as stored
from qcgen.jit.marks import Function, Kernel, Marks, Replacements, mark, marks_of
from qcgen.jit.uncompiled import interpreted, size_in_bytes, view
from qcgen.jit.waiting import clock, has_given_up, report
from qcgen.resources import machine_cores
from qcgen.text import count

if TYPE_CHECKING:
    from qcgen.jit.native import Job, Signature

_LOAD_AFTER = 0.4
_COMPILE_AFTER = 4.0
"""CPU seconds in the interpreter, over all kernels of this process."""
_LARGE_BYTES = 2_000_000
"""With arguments of this size, a single call might take the interpreter too long."""

Calls: TypeAlias = dict["KernelEntry", tuple[Any, ...]]
"""Entries, each with arguments that show the types to compile it for."""

ENTRIES: dict[str, "KernelEntry"] = {}
"""Every entry that has been made, by the full name of its function."""

_log = logging.getLogger(__name__)
_lock = threading.RLock()
"""Held while this process is inside numba, and never while it waits for helpers."""
_compiling = threading.Lock()
_seconds_interpreted = 0.0
_any_loaded = False
_disabled_in_numba = False
"""numba's own settings file can switch it off too, which shows only once it is imported."""
_not_cached: Calls = {}
_expected: list[Callable[[], Calls]] = []
_rehearsed: ContextVar[Calls | None] = ContextVar("rehearsed", default=None)


class KernelEntry:
    """A kernel that Python calls. Compiled, it is cached on disk and frees the interpreter lock.

    `home` is the module that makes the entry, if that is not the function's own.
    """

    def __init__(
        self,
        function: Kernel,
        *,
        home: str | None = None,
        replacing: Replacements | None = None,
    ) -> None:
        update_wrapper(self, function)
        self.kernel, self.replacing = function, replacing or {}
        self.home = home or function.__module__
        self.address = f"{function.__module__}.{function.__name__}"
        self.compiled: Any = None
        self.machine_code: dict[Signature, Callable[..., Any]] = {}
        ENTRIES[self.address] = self

    def __call__(self, *arguments: Any) -> Any:
        if self.is_rehearsed(arguments):
            return self._interpret(*arguments)
        if not self.compiled and _mode() != "never":
            self._consider(arguments)
        return (self.compiled or self._interpret)(*arguments)

    def is_rehearsed(self, arguments: tuple[Any, ...]) -> bool:
        """Whether this call is part of a rehearsal, which then takes note of it."""
        if (rehearsed := _rehearsed.get()) is not None:
            rehearsed[self] = arguments
        return rehearsed is not None

    def job(self, signature: "Signature") -> "Job":
        from qcgen.jit.native import Job

        return Job(self.kernel, self.replacing, signature)

    def install(self, signature: "Signature", result: Any) -> None:
        """Use this result of numba's for arguments of these types."""
        from qcgen.jit.native import switchboard

        if signature not in self.machine_code:
            board = self.compiled or switchboard(self.kernel, self._for_other_types)
            board.add_overload(result)
            self.compiled = board
            self.machine_code[signature] = result.entry_point
        _not_cached.pop(self, None)

    def _for_other_types(self, *arguments: Any) -> Callable[..., Any]:
        from qcgen.jit.native import signature

        prepare({self: arguments})
        return self.machine_code.get(signature(arguments), self._interpret)

    def _interpret(self, *arguments: Any) -> Any:
        global _seconds_interpreted
        with _lock:
            function = interpreted(self.kernel)
        began = time.thread_time()
        with nullcontext() if _mode() == "never" else clock.stopped(), np.errstate(over="ignore"):
            result = function(*(arguments if marks_of(self.kernel).allocates else view(arguments)))
        if _rehearsed.get() is None:
            _seconds_interpreted += time.thread_time() - began
        return result

    def _consider(self, arguments: tuple[Any, ...]) -> None:
        """Load or compile this entry, if the time has come."""
        if _mode() == "always" or size_in_bytes(arguments) > _LARGE_BYTES:
            prepare({self: arguments})
        elif _seconds_interpreted > _LOAD_AFTER or _any_loaded:
            if self not in _not_cached and _load({self: arguments}):
                _not_cached[self] = arguments
            if not self.compiled and _seconds_interpreted > _COMPILE_AFTER:
                # The others that this work has called will be needed again, too.
                prepare(dict(_not_cached))


def entry(function: Function, *, home: str | None = None) -> Function:
    """Mark a kernel that Python calls, with positional arguments. Other kernels may call it too."""
    return cast(Function, KernelEntry(mark(function, Marks()), home=home))


def allocating_entry(function: Function) -> Function:
    """As `entry`, for one that makes arrays or lists. It is slower, and gets numpy's own arrays."""
    return cast(Function, KernelEntry(mark(function, Marks(allocates=True))))


def calls_of(rehearsal: Callable[[], object]) -> Calls:
    """The entries that a tiny run on this thread calls. It runs in the interpreter."""
    calls: Calls = {}
    token = _rehearsed.set(calls)
    try:
        with clock.stopped():
            rehearsal()
    finally:
        _rehearsed.reset(token)
    return calls


def compile_for(rehearsal: Callable[[], object]) -> bool:
    """`prepare` all the entries that a tiny run on this thread calls."""
    return prepare(calls_of(rehearsal))


def prepare(calls: Calls) -> bool:
    """Load or compile these entries, side by side.

    Returns False if some have no machine code, because compiling is switched off or given up.
    """
    if _mode() == "never":
        return False
    with clock.stopped():
        if _load(calls) and _mode() != "never" and not has_given_up():
            _announce()
            with _turn():
                if not has_given_up() and (missing := _load(calls)):
                    for later in _expected[:] if machine_cores() > 1 else ():
                        missing |= _load(later())
                    _compile(missing)
        return not _load(calls)


@contextmanager
def expecting(later: Callable[[], Calls]) -> Iterator[None]:
    """If anything must be compiled in this block, let the other cores compile these calls too."""
    _expected.append(later)
    try:
        yield
    finally:
        _expected.remove(later)


def fill_cache(calls: Calls) -> list[Path]:
    """See to it that the cache holds these entries, and return its files for them."""
    from qcgen.jit.native import is_disabled, signature

    if _mode() == "never" or is_disabled():
        raise InputError(
            "Compiling is switched off. Unset NUMBA_DISABLE_JIT and QCGEN_COMPILE to allow it."
        )
    jobs = {each: each.job(signature(calls[each])) for each in calls}

    def missing() -> dict[KernelEntry, "Signature"]:
        return {each: job.signature for each, job in jobs.items() if not stored.find(job.name())}

    if missing():
        stored.check_writable()
        _log.info("Compiling on %s. That can take a minute.", count(machine_cores(), "core"))
        with clock.stopped(), _turn():
            _compile(missing())
    if missing():
        raise InputError(stored.advice())
    return [found.path for job in jobs.values() if (found := stored.find(job.name()))]


def _mode() -> str | None:
    if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0") or _disabled_in_numba:
        return "never"
    return os.environ.get("QCGEN_COMPILE")


def _load(calls: Calls) -> dict[KernelEntry, "Signature"]:
    """Take from the cache what it has, and return the rest."""
    global _any_loaded, _disabled_in_numba
    missing = {}
    with _lock, clock.stopped():
        from qcgen.jit import native

        _any_loaded, _disabled_in_numba = True, native.is_disabled()
        for each, arguments in calls.items():
            if (signature := native.signature(arguments)) in each.machine_code:
                continue
            if not _disabled_in_numba and (found := stored.find(each.job(signature).name())):
                each.install(signature, native.from_bytes(found.code))
            else:
                missing[each] = signature
    return missing


@contextmanager
def _turn() -> Iterator[None]:
    """Wait for the other threads and processes that are compiling, or until the caller gives up."""

    def keep_waiting() -> bool:
        report(0, 1)
        return not has_given_up()

    while not (held := _compiling.acquire(timeout=0.1)) and keep_waiting():
        pass
    try:
        with stored.turn_to_compile(keep_waiting):
            yield
    finally:
        if held:
            _compiling.release()
    report(1, 1)


def _compile(missing: dict[KernelEntry, "Signature"]) -> None:
    from qcgen.jit import helpers, native

    waiting = {each.job(signature).name(): each for each, signature in missing.items()}

    def receive(name: str, code: bytes) -> None:
        _keep(name, code)
        if each := waiting.pop(name, None):
            with _lock:
                each.install(missing[each], native.from_bytes(code))

    orders = [helpers.Order(each.job(missing[each]), each.home, each.address) for each in missing]
    helpers.compile_orders(orders, receive)
    # What no helper could compile is compiled here, which is slower and ends only between entries.
    for name, each in waiting.items():
        if not has_given_up():
            _log.debug("No helper has compiled %s.", name)
            with _lock:
                result = native.compile_job(each.job(missing[each]))
                each.install(missing[each], result)
                _keep(name, native.to_bytes(result))


def _keep(name: str, code: bytes) -> None:
    if not stored.write(name, code):
        _warn_of_no_cache()


@cache
def _announce() -> None:
    _log.info(
        "Compiling the methods that this needs, which can take a minute. "
        "Later runs reuse them; `qcgen compile` compiles all the methods at once."
    )


@cache
def _warn_of_no_cache() -> None:
    _log.warning("Each run will compile again. %s", stored.advice())


def _unlock_after_fork() -> None:
    """A thread that was waiting for helpers does not exist in the child."""
    global _lock, _compiling
    _lock, _compiling = threading.RLock(), threading.Lock()


if hasattr(os, "register_at_fork"):
    # A fork waits until no thread is inside numba, whose own locks would stay shut in the child.
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_unlock_after_fork,
    )
