"""The record that each run leaves."""

from textwrap import shorten
from typing import TypeAlias

import msgspec

from qcgen.audit.verdict import Optimality
from qcgen.question import StatedQuestion
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Limits, Options
from qcgen.text import printable

FORMAT_VERSION = 2
"""The newest version that is read. A record is written in the lowest one that can hold it."""

Slot: TypeAlias = tuple[str, str, str]
"""A graph's hash, a model's name and a configuration. A slot's newest record is its current one."""


def describe_configuration(solver: str, options: Options, seed: int | None, relaxed: bool) -> str:
    """One text for a solver, its options, its seed and whether it solves the relaxation."""
    if not options and seed is None and not relaxed:
        return solver
    words = [solver, *(f"{name}={value}" for name, value in sorted(options.items()))]
    return " ".join(words + [f"seed={seed}"] * (seed is not None) + ["relaxed"] * relaxed)


class RunRecord(StatedQuestion, frozen=True, kw_only=True, gc=False):
    """One solve of one model. Objective and bound are in the problem's own, positive sense."""

    format_version: int = 1
    key: str
    """A hash of the model, solver, options, seed and limits: what makes a run the same run."""
    model: str
    model_sha256: str
    graph_sha256: str
    formulation: str
    columns: int | None = None
    rows: int | None = None
    nonzeros: int | None = None
    """The size of the model. Records of earlier releases leave it to their sidecars."""
    tightened: bool = False
    size_range: tuple[int, int] | None = None
    """The user's own ℓ and u, which make a γ model another instance than the plain one."""
    solver: str
    solver_version: str
    size_limit: int | None = None
    """The most columns or rows that the solver's licence allowed."""
    command: list[str] | None = None
    options: dict[str, str | int | float | bool] = {}
    seed: int | None = None
    relaxed: bool = False
    """Whether the run solved the linear relaxation. It then has no vertex set."""
    limits: Limits
    status: Status
    message: str = ""
    objective: int | float | None = None
    """Counted on the graph by the audit; None without a valid vertex set."""
    weight: str | None = None
    """A weighted objective, as exact decimal text."""
    claimed_objective: float | None = None
    bound: float | None = None
    relaxation: float | None = None
    """The optimum of the linear relaxation, where a relaxed run reached it."""
    valid: bool
    optimality: Optimality | None = None
    """The audit's grade when the run ended: `proved`, `claimed` or `refuted`."""
    problems: list[str] = []
    size: int | None = None
    edges: int | None = None
    connected: bool | None = None
    wall_seconds: float
    licence_seconds: float = 0.0
    """Spent waiting for a licence, and not part of `wall_seconds`."""
    seconds_to_best: float | None = None
    """When the solver first told of a set as good as its last."""
    cpu_seconds: float
    peak_memory_bytes: int
    nodes: int | None = None
    lazy_cuts: int | None = None
    cpu: str
    finished: str
    """UTC, in ISO 8601."""
    sidecar_file: str = ""
    sidecar_sha256: str = ""
    solution_file: str | None = None
    solution_sha256: str | None = None
    log_file: str | None = None
    """Like the other two files, relative to the results folder."""

    @property
    def configuration(self) -> str:
        """The solver with whatever sets it apart: `highs`, or `highs presolve=off seed=1`."""
        return describe_configuration(self.solver, self.options, self.seed, self.relaxed)

    @property
    def slot(self) -> Slot:
        return (self.graph_sha256, self.model, self.configuration)

    @property
    def failed(self) -> bool:
        """Whether the run ended in error or failed its audit."""
        return self.status is Status.ERROR or not self.valid

    @property
    def trouble(self) -> str:
        """What the audit found wrong, or else the run's own message."""
        return " ".join(self.problems) or self.message

    def versioned(self) -> "RunRecord":
        """This record with version 2 if it holds what a reader of version 1 would misread."""
        novel = self.relaxed or self.conditions_text or self.status is Status.FEASIBLE
        return msgspec.structs.replace(self, format_version=2 if novel else 1)

    def __repr__(self) -> str:
        numbers = {
            "objective": self.weight or self.objective,
            "relaxation": None if self.relaxation is None else f"{self.relaxation:.10g}",
            "bound": None if self.bound is None or self.optimality else f"{self.bound:.10g}",
        }
        parts = [
            f"{self.status}{f' ({self.optimality})' if self.optimality else ''}",
            *(f"{name} {number}" for name, number in numbers.items() if number is not None),
            f"{self.wall_seconds:.2f} s",
        ]
        if self.failed or self.status is Status.UNSUPPORTED:
            parts.append(f"{'FAILED: ' * self.failed}{shorten(self.trouble, 100, placeholder='…')}")
        return printable(f"<RunRecord {self.model} by {self.configuration}: {', '.join(parts)}>")
