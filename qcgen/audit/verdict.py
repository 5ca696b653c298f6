"""The audit's finding about one run or solution."""

from collections import Counter
from typing import Literal, Self, TypeAlias

import msgspec

from qcgen.question import StatedQuestion
from qcgen.solutions.solution import Status
from qcgen.text import count, printable

Optimality: TypeAlias = Literal["proved", "claimed", "refuted"]


class Verdict(StatedQuestion, frozen=True, kw_only=True):
    """One line of `qcgen verify --json`. The measures are None where there is no vertex set."""

    formulation: str | None
    lower: int | None = None
    upper: int | None = None
    """For a γ, the sizes that a set was allowed. The verdict says nothing about other sizes."""
    sizes_limited: bool = False
    """Whether those are fewer than all sizes from 1 to the number of vertices."""
    solver: str | None = None
    status: Status | None = None
    objective: int | float | None = None
    """In the problem's own, positive sense, as counted on the graph; None unless the set fits."""
    bound: int | float | None = None
    """The audit has confirmed that no valid set is better; None where there is none at all."""
    size: int | None = None
    edges: int | None = None
    weight: str | None = None
    """Under a weighted question, that of the set's edges, as exact decimal text."""
    density: str | None = None
    connected: bool | None = None
    vertices: list[str] = []
    valid: bool
    """Whether the audit found nothing wrong: `problems` is empty."""
    optimality: Optimality | None = None
    problems: list[str] = []
    notes: list[str] = []
    """What the finding on optimality rests on, and remarks that fail nothing."""
    faults: list[str] = []
    """Errors of qcgen's own that this solution brought to light."""
    model: str | None = None
    configuration: str | None = None
    """A recorded run's solver, with its options and seed."""
    relaxed: bool = False
    """Whether the run solved the linear relaxation, whose value is only held to be a bound."""
    file: str | None = None
    """The solution file, where there is one."""

    @property
    def passed(self) -> bool:
        """Whether it is valid, is no run that ended in error, and shows no fault of qcgen's."""
        return self.valid and not self.faults and self.status != Status.ERROR

    @property
    def restrictions(self) -> str:
        """All of the question but its problem and parameter, as in `with Ann, sizes 1..2`."""
        sizes = f"sizes {self.lower}..{self.upper}" * self.sizes_limited
        return ", ".join(filter(None, [self.conditions_text, sizes]))

    def __repr__(self) -> str:
        name = self.model or f"{self.graph}, {self.problem} {self.parameter}"
        name += f" ({self.restrictions})" * bool(self.restrictions)
        found = ["valid" if self.valid else "INVALID", self.optimality, *self.problems[:1]]
        if self.objective is not None:
            found.insert(0, f"objective {self.objective}")
        return printable(f"<Verdict on {name}: {', '.join(filter(None, found))}>")

    def failing(self, problems: list[str]) -> Self:
        """This verdict with further `problems`. What is invalid is not called optimal."""
        if not problems:
            return self
        return msgspec.structs.replace(
            self,
            valid=False,
            optimality="refuted" if self.optimality == "refuted" else None,
            problems=list(dict.fromkeys(self.problems + problems)),
            notes=[],
        )


class Verification(msgspec.Struct, kw_only=True):
    """All that one `verify` found."""

    verdicts: list[Verdict] = []
    """One for each run or solution."""
    problems: list[str] = []
    """What is wrong with files that belong to no single verdict, such as a library's."""
    models: int = 0
    """How many model files were checked against their checksums."""
    proofs: int = 0
    """How many proof files were checked, beside those on which an audit of a solution drew."""

    @property
    def passed(self) -> bool:
        return not self.problems and all(verdict.passed for verdict in self.verdicts)

    def __repr__(self) -> str:
        grades = Counter(verdict.optimality for verdict in self.verdicts if verdict.optimality)
        found = [
            count(len(self.verdicts), "verdict"),
            *(f"{n:,} {each}" for each, n in grades.items()),
        ]
        found += [count(len(self.problems), "problem") + " with files"] * bool(self.problems)
        return f"<Verification {'passed' if self.passed else 'FAILED'}: {', '.join(found)}>"
