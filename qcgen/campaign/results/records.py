"""The record that each run leaves."""

from typing import TypeAlias

import msgspec

from qcgen.problems import Problem
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Limits, Options

FORMAT_VERSION = 1

Slot: TypeAlias = tuple[str, str, str]
"""A graph's hash, a model's name and a configuration. A slot's newest record is its current one."""


def describe_configuration(solver: str, options: Options, seed: int | None) -> str:
    """One text for a solver, its options and its seed."""
    if not options and seed is None:
        return solver
    settings = [f"{name}={value}" for name, value in sorted(options.items())]
    return " ".join([solver, *settings, *([] if seed is None else [f"seed={seed}"])])


class RunRecord(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """One solve of one model. Objective and bound are in the problem's own, positive sense."""

    format_version: int = FORMAT_VERSION
    key: str
    """A hash of the model, solver, options, seed and limits: what makes a run the same run."""
    model: str
    model_sha256: str
    graph: str
    graph_sha256: str
    problem: Problem
    formulation: str
    parameter: str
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
    limits: Limits
    status: Status
    message: str = ""
    objective: int | None = None
    """Counted on the graph by the audit; None without a valid vertex set."""
    claimed_objective: float | None = None
    bound: float | None = None
    valid: bool
    problems: list[str] = []
    size: int | None = None
    edges: int | None = None
    connected: bool | None = None
    wall_seconds: float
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
    log_file: str | None = None
    """Like the other two files, relative to the results folder."""

    @property
    def configuration(self) -> str:
        """The solver with whatever sets it apart: `highs`, or `highs presolve=off seed=1`."""
        return describe_configuration(self.solver, self.options, self.seed)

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
