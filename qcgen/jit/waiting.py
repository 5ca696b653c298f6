"""The time that goes by for want of machine code, and how a caller hears of it or ends it."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[int, int], None] | None] = ContextVar("watcher", default=None)
_reasons: ContextVar[tuple[Callable[[], bool], ...]] = ContextVar("reasons", default=())


class _Clock:
    """Seconds that stand still while any thread waits for a kernel."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiting, self._since, self._lost = 0, 0.0, 0.0

    def __call__(self) -> float:
        with self._lock:
            return (self._since if self._waiting else time.monotonic()) - self._lost

    @contextmanager
    def stopped(self) -> Iterator[None]:
        with self._lock:
            if not self._waiting:
                self._since = time.monotonic()
            self._waiting += 1
        try:
            yield
        finally:
            with self._lock:
                self._waiting -= 1
                if not self._waiting:
                    self._lost += time.monotonic() - self._since

    def restart_after_fork(self) -> None:
        """The threads that were waiting do not exist in the child, and would never end the wait."""
        self._lock = threading.Lock()
        if self._waiting:
            self._waiting, self._lost = 0, self._lost + time.monotonic() - self._since


clock = _Clock()
"""The clock for time limits: with it, a first run gets as far as a later one."""

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=clock.restart_after_fork)


@contextmanager
def watching(watcher: Callable[[int, int], None]) -> Iterator[None]:
    """While this thread waits for the compiler, tell `watcher` the kernels done and in all.

    It is told several times a second, and may raise an exception to give up.
    """
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def giving_up_when(halted: Callable[[], bool]) -> Iterator[None]:
    """Once `halted` says yes, this thread waits for no compiler, and interprets what it lacks."""
    token = _reasons.set((*_reasons.get(), halted))
    try:
        yield
    finally:
        _reasons.reset(token)


def has_given_up() -> bool:
    """Whether any `giving_up_when` around this call says to wait no more."""
    return any(halted() for halted in _reasons.get())


def report(done: int, total: int) -> None:
    if watcher := _watcher.get():
        watcher(done, total)
