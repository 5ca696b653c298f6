"""Watching one solve from outside, and stopping it at its limits."""

import os
import pickle
import select
import signal
import struct
import time
from collections.abc import Callable

from qcgen.campaign.settings import format_memory
from qcgen.campaign.workers.attempt import Attempt, carried_over, with_status
from qcgen.campaign.workers.processes import Family, send_signal
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import Limits, Outcome

SAMPLE_SECONDS = 0.05
HAND_IN_SECONDS = {Status.TIME_LIMIT: 3.0, Status.MEMORY_LIMIT: 1.0}
"""How long an interrupted program has to write its point, before it is killed."""
ADAPTER_SECONDS = 1.0
"""How much longer its adapter has to read that point."""

_HEADER = struct.Struct("<?Q")


def grace_seconds(limit: float) -> float:
    """How long past its time limit a solver may take to stop by itself and hand in its point."""
    return min(1 + limit / 20, 30)


def encode_report(outcome: Outcome, *, final: bool) -> bytes:
    content = pickle.dumps(outcome)
    return _HEADER.pack(final, len(content)) + content


class _Reports:
    """Reads what a solve reports without ever waiting for it, as it may die in mid-message."""

    def __init__(self, pipe: int) -> None:
        os.set_blocking(pipe, False)
        self.pipe = pipe
        self.outcome = Outcome(Solution())
        self.final = False
        self.closed = False
        self._buffer = bytearray()

    def read(self) -> bool:
        """Take in a part of what has arrived, and say whether there was any."""
        try:
            chunk = os.read(self.pipe, 1 << 20)
        except BlockingIOError:
            return False
        self.closed = not chunk
        self._buffer += chunk
        while len(self._buffer) >= _HEADER.size and not self.final:
            final, length = _HEADER.unpack_from(self._buffer)
            if len(self._buffer) < (end := _HEADER.size + length):
                break
            outcome = pickle.loads(self._buffer[_HEADER.size : end])
            self.outcome, self.final = carried_over(self.outcome, outcome), final
            del self._buffer[:end]
        return bool(chunk)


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
            wall = time.monotonic() - self._started
        finally:
            family.end()
            while reports.read():
                pass
            os.close(reports.pipe)
        return Attempt(self._conclude(wall), wall, family.cpu_seconds, family.peak_memory_bytes)

    def _enforce(self, now: float) -> None:
        family, limits = self._family, self._limits
        family.collect()
        memory = family.measure_memory()
        if self._stopped_for is None:
            if memory > limits.memory_bytes:
                self._begin_stop(Status.MEMORY_LIMIT, now)
            elif now - self._started > limits.seconds + grace_seconds(limits.seconds):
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

    def _conclude(self, wall: float) -> Outcome:
        """The outcome with a status that holds under the limits, whatever the solver says."""
        outcome, limits = self._reports.outcome, self._limits
        said, peak = outcome.solution.status, self._family.peak_memory_bytes
        memory = f"{format_memory(peak)}, over the limit of {format_memory(limits.memory_bytes)}"
        late = f"{wall:.2f} s, past the limit of {limits.seconds:g} s"
        if self._stopped_for is not None:
            cause = late if self._stopped_for is Status.TIME_LIMIT else memory
            return with_status(outcome, self._stopped_for, f"Stopped from outside at {cause}.")
        if not self._reports.final:
            return with_status(outcome, Status.ERROR, _crash(self._family.exit_code))
        if said is None:
            return with_status(outcome, Status.ERROR, "The solver ended without a status.")
        if said in (Status.OPTIMAL, Status.INFEASIBLE):
            if peak > limits.memory_bytes:
                return with_status(outcome, Status.MEMORY_LIMIT, f"Said {said}, using {memory}.")
            if wall > limits.seconds:
                return with_status(outcome, Status.TIME_LIMIT, f"Said {said} only after {late}.")
        return outcome


def _crash(exit_code: int | None) -> str:
    if exit_code is None or exit_code >= 0:
        return f"The solver's process exited with status {exit_code} before it gave a result."
    return f"The solver's process died of signal {-exit_code} ({signal.strsignal(-exit_code)})."
