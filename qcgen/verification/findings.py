"""Where a verification under way puts what it finds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import msgspec

from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict, Verification
from qcgen.errors import InputError
from qcgen.optima.effort import Effort
from qcgen.progress import Progress


@dataclass
class Findings:
    """The outputs of one `verify`, and the settings that hold for all of it."""

    each: Callable[[Verdict], None] | None
    """Receives each verdict, which is then kept without its vertices."""
    gap: float
    """The relative gap at which the solver of a file could say "optimal"."""
    prove: bool
    effort: Effort
    """For checking each proof, and for settling the claims on each graph and set of conditions."""
    guards: list[Callable[[Verdict, Subject], None]] = field(default_factory=list)
    """Each raises `InputError` for a verdict that would mislead, given how `verify` was called."""
    verification: Verification = field(default_factory=Verification)
    last: tuple[Verdict, Subject] | None = None
    """The newest verdict, whole, for a picture."""
    _told: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        if not 0 <= self.gap < math.inf:
            raise InputError(
                f"--gap {self.gap} is no relative gap. Give a number from 0, such as 0.01."
            )

    @property
    def progress(self) -> Progress:
        return self.effort.progress

    def add(self, verdict: Verdict, subject: Subject | None) -> None:
        """Take a verdict. It has no subject where its graph or its sidecar cannot be trusted."""
        if subject is not None:
            for guard in self.guards:
                guard(verdict, subject)
            self.last = verdict, subject
        if self.each is not None:
            self.each(verdict)
            verdict = msgspec.structs.replace(verdict, vertices=[])
        self.verification.verdicts.append(verdict)

    def complain(self, *problems: str) -> None:
        """Note what is wrong with files that belong to no single verdict, each thing once."""
        self.verification.problems += [p for p in dict.fromkeys(problems) if p not in self._told]
        self._told.update(problems)
