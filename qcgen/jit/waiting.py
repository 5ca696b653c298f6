"""The time that goes by for want of machine code, and how a caller hears of it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[int, int], None] | None] = ContextVar("watcher", default=None)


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


clock = _Clock()
"""The clock for time limits: with it, a first run gets as far as a later one."""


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


def report(done: int, total: int) -> None:
    if watcher := _watcher.get():
        watcher(done, total)
