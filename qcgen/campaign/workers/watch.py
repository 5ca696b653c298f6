"""Watching one solve from outside, and stopping it at its limits."""

import os
import pickle
import select
import signal
import struct
import time
from collections.abc import Callable
from typing import Literal, NamedTuple

from qcgen.campaign.workers.attempt import Attempt, carried_over, with_status
from qcgen.campaign.workers.processes import Family, send_signal
from qcgen.resources import address_space_limit
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import Limits, Outcome
from qcgen.text import format_bytes

SAMPLE_SECONDS = 0.05
HAND_IN_SECONDS = {Status.TIME_LIMIT: 3.0, Status.MEMORY_LIMIT: 1.0}
"""How long an interrupted program has to write its point, before it is killed."""
ADAPTER_SECONDS = 1.0
"""How much longer its adapter has to read that point."""

ADDRESS_SPACE_FACTOR = 2
"""A solve is taken to need up to this many times its resident memory as address space."""
LONGEST_LICENCE_WAIT = 3 * 3600.0
"""The seconds after which a run that still waits for a licence is given up as an error."""

_LENGTH = struct.Struct("<Q")


class Notice(NamedTuple):
    """What a solve tells its watcher."""

    kind: Literal["progress", "final", "waiting", "resumed"]
    at: float
    """The monotonic clock, which all processes of a machine share."""
    outcome: Outcome | None = None

    def encode(self) -> bytes:
        content = pickle.dumps(self)
        return _LENGTH.pack(len(content)) + content


def grace_seconds(limit: float) -> float:
    """How long past its time limit a solver may take to stop by itself and hand in its point."""
    return min(1 + limit / 20, 30)


class _Reports:
    """Reads what a solve reports without ever waiting for it, as it may die in mid-message."""

    def __init__(self, pipe: int) -> None:
        os.set_blocking(pipe, False)
        self.pipe = pipe
        self.outcome = Outcome(Solution())
        self.best_at: float | None = None
        """When the objective of its set was first reported, less the waits for a licence."""
        self.final = False
        self.closed = False
        self.waiting_since: float | None = None
        self._waited = 0.0
        self._buffer = bytearray()

    def waited(self, now: float) -> float:
        """The seconds that the solve has spent waiting for a licence."""
        return self._waited + (0 if self.waiting_since is None else now - self.waiting_since)

    def read(self) -> bool:
        """Take in a part of what has arrived, and say whether there was any."""
        try:
            chunk = os.read(self.pipe, 1 << 20)
        except BlockingIOError:
            return False
        self.closed = not chunk
        self._buffer += chunk
        while len(self._buffer) >= _LENGTH.size and not self.final:
            if len(self._buffer) < (end := _LENGTH.size + _LENGTH.unpack_from(self._buffer)[0]):
                break
            self._take(pickle.loads(self._buffer[_LENGTH.size : end]))
            del self._buffer[:end]
        return bool(chunk)

    def _take(self, notice: Notice) -> None:
        if notice.outcome is not None:
            before, self.outcome = self.outcome.solution, carried_over(self.outcome, notice.outcome)
            now = self.outcome.solution
            has_moved = abs((now.objective or 0) - (before.objective or 0)) > 1e-3
            if now.values is not None and (before.values is None or has_moved):
                self.best_at = notice.at - self._waited
            self.final = notice.kind == "final"
        else:
            self._waited = self.waited(notice.at)
            self.waiting_since = notice.at if notice.kind == "waiting" else None


class Watch:
    """The limits of one running solve."""

    def __init__(self, family: Family, pipe: int, limits: Limits, started: float) -> None:
        self._family = family
        self._reports = _Reports(pipe)
        self._limits = limits
        self._started = started
        self._stopped_for: Status | None = None
        self._kill_at = 0.0

    def until_done(self, abandoned: Callable[[], bool]) -> Attempt | None:
        """The attempt, or None once nobody waits for it. No process of the solve is left."""
        family, reports = self._family, self._reports
        sample_at = self._started + SAMPLE_SECONDS / 5
        try:
            while not reports.final and family.exit_code is None:
                pause = max(sample_at - time.monotonic(), 0)
                if select.select([] if reports.closed else [reports.pipe], [], [], pause)[0]:
                    reports.read()
                if (now := time.monotonic()) >= sample_at:
                    if abandoned():
                        return None
                    self._enforce(now)
                    sample_at = now + SAMPLE_SECONDS
            now = time.monotonic()
            waited = reports.waited(now)
            wall = max(now - self._started - waited, 0)
        finally:
            family.end()
            while reports.read():
                pass
            os.close(reports.pipe)
        outcome = self._conclude(wall, waited)
        to_best = reports.best_at and min(max(reports.best_at - self._started, 0), wall)
        return Attempt(outcome, wall, family.cpu_seconds, family.peak_memory_bytes, waited, to_best)

    def _enforce(self, now: float) -> None:
        family, limits = self._family, self._limits
        family.collect()
        memory, waited = family.measure_memory(), self._reports.waited(now)
        if self._stopped_for is None:
            if memory > limits.memory_bytes:
                self._begin_stop(Status.MEMORY_LIMIT, now)
            elif self._reports.waiting_since is not None:
                if waited > LONGEST_LICENCE_WAIT:
                    family.end()
            elif now - self._started - waited > limits.seconds + grace_seconds(limits.seconds):
                self._begin_stop(Status.TIME_LIMIT, now)
        elif now > self._kill_at + ADAPTER_SECONDS:
            family.end()
        elif now > self._kill_at or memory > 1.1 * limits.memory_bytes:
            self._signal_programs(signal.SIGKILL, otherwise_end=memory > limits.memory_bytes)

    def _begin_stop(self, status: Status, now: float) -> None:
        self._stopped_for, self._kill_at = status, now + HAND_IN_SECONDS[status]
        # A program such as CBC writes its incumbent only when it is interrupted.
        self._signal_programs(signal.SIGINT, otherwise_end=True)

    def _signal_programs(self, number: int, *, otherwise_end: bool) -> None:
        if programs := self._family.helpers():
            send_signal(programs, number)
        elif otherwise_end:
            self._family.end()

    def _conclude(self, wall: float, waited: float) -> Outcome:
        """The outcome with a status that holds under the limits, whatever the solver says."""
        outcome, limits = self._reports.outcome, self._limits
        said, peak = outcome.solution.status, self._family.peak_memory_bytes
        memory = f"{format_bytes(peak)}, over the limit of {format_bytes(limits.memory_bytes)}"
        late = f"{wall:.2f} s, past the limit of {limits.seconds:g} s"
        if self._stopped_for is not None:
            cause = late if self._stopped_for is Status.TIME_LIMIT else memory
            return with_status(outcome, self._stopped_for, f"Stopped from outside at {cause}.")
        if self._reports.waiting_since is not None and waited > LONGEST_LICENCE_WAIT:
            return with_status(outcome, Status.ERROR, f"No licence came within {waited:,.0f} s.")
        if not self._reports.final:
            return with_status(outcome, Status.ERROR, _crash(self._family.exit_code))
        if said is None:
            return with_status(outcome, Status.ERROR, "The solver ended without a status.")
        if said in (Status.OPTIMAL, Status.INFEASIBLE):
            if peak > limits.memory_bytes:
                return with_status(outcome, Status.MEMORY_LIMIT, f"Said {said}, using {memory}.")
            if wall > limits.seconds:
                return with_status(outcome, Status.TIME_LIMIT, f"Said {said} only after {late}.")
        if said is Status.MEMORY_LIMIT and (refusal := _refused_memory(peak, limits.memory_bytes)):
            return with_status(outcome, Status.ERROR, refusal)
        return outcome


def _refused_memory(peak: int, limit: int) -> str | None:
    """A message if it was the machine, and not the run's limit, that a solver ran out of.

    A solver that keeps to a limit counts what it has reserved, which is somewhat more than is
    resident. So its word is taken from half the limit on, unless `ulimit` may have come first:
    that counts address space, of which a process has more still.
    """
    allowed = address_space_limit()
    cramped = allowed is not None and allowed < ADDRESS_SPACE_FACTOR * limit
    if peak >= (limit if cramped else limit // 2):
        return None
    cause = f"ulimit allows {format_bytes(allowed)}" if allowed else "the machine had no more"
    return (
        f"Out of memory at {format_bytes(peak)}, below the run's limit of {format_bytes(limit)}: "
        f"{cause}. Give the process more, or lower the memory limit, and solve again."
    )


def _crash(exit_code: int | None) -> str:
    if exit_code is None or exit_code >= 0:
        return f"The solver's process exited with status {exit_code} before it gave a result."
    died = f"The solver's process died of signal {-exit_code} ({signal.strsignal(-exit_code)})."
    return died + " The machine may have run out of memory." * (-exit_code == signal.SIGKILL)
