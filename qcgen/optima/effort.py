"""What a search, a proof or a check may cost, and whom it tells of its progress."""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from qcgen.errors import InputError
from qcgen.jit import clock
from qcgen.progress import Progress, no_progress


@dataclass(frozen=True)
class Effort:
    seconds: float | None = None
    """For all stages together, without the wait for the compiler. None is no limit."""
    progress: Progress = no_progress
    jobs: int = 1
    stop: threading.Event = field(default_factory=threading.Event)
    """Setting it ends the work, as the time limit does."""

    def __post_init__(self) -> None:
        if self.seconds is not None and not self.seconds >= 0:
            raise InputError(f"The time limit {self.seconds} is not a number of seconds from 0.")
        if self.jobs < 1:
            raise InputError(
                f"jobs = {self.jobs} is not a number of threads. Give 1 or more, or 0 for all."
            )

    def times(self, factor: float) -> "Effort":
        """The same with a share, or a multiple, of the time."""
        return self if self.seconds is None else replace(self, seconds=self.seconds * factor)

    def after(self, began: float, *, at_most: float) -> "Effort":
        """What a stage that `began` then leaves. It is charged at most its share of the time."""
        if not self.seconds:
            return self
        return self.times(1 - min((clock() - began) / self.seconds, at_most))

    def timer(self) -> Callable[[], bool]:
        """A test of whether work that begins now has to end."""
        deadline = clock() + (math.inf if self.seconds is None else self.seconds)
        return lambda: self.stop.is_set() or clock() >= deadline
