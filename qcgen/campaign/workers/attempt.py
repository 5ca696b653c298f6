"""What came of running a solver once, before the audit."""

import platform
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import Installation, Outcome


@cache
def cpu_name() -> str:
    """The model of this machine's processor."""
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text(errors="replace").splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


@dataclass(frozen=True)
class Attempt:
    """A solver's outcome, with what was measured from outside."""

    outcome: Outcome
    wall_seconds: float = 0.0
    cpu_seconds: float = 0.0
    peak_memory_bytes: int = 0
    licence_seconds: float = 0.0
    seconds_to_best: float | None = None
    cpu: str = field(default_factory=cpu_name)
    installation: Installation | None = None
    log: bytes | None = None
    """That machine's installation and the compressed log, where the solver ran on another."""

    @classmethod
    def failure(cls, message: str) -> "Attempt":
        """A run that went wrong outside the solver."""
        return cls(Outcome(Solution(status=Status.ERROR), message=message))


def carried_over(earlier: Outcome, later: Outcome) -> Outcome:
    """`later`, with the point, bound and counts of `earlier` wherever it has none."""
    old, new = earlier.solution, later.solution
    if new.status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNSUPPORTED):
        return later
    if new.values is None:
        new = replace(new, values=old.values, objective=old.objective)
    return Outcome(
        replace(new, bound=old.bound if new.bound is None else new.bound),
        earlier.nodes if later.nodes is None else later.nodes,
        earlier.lazy_cuts if later.lazy_cuts is None else later.lazy_cuts,
        later.message,
        later.relaxation,
    )


def with_status(outcome: Outcome, status: Status, message: str) -> Outcome:
    return replace(outcome, solution=replace(outcome.solution, status=status), message=message)
