"""The interface that every solver adapter implements."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import ClassVar

import msgspec

from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import Sidecar
from qcgen.problems import PAPER_TIME_LIMIT
from qcgen.question import Feature
from qcgen.solutions.solution import Solution

Options = Mapping[str, str | int | float | bool]


class Limits(msgspec.Struct, frozen=True, kw_only=True):
    """The limits of one solve; the defaults are the paper's."""

    seconds: float = PAPER_TIME_LIMIT
    memory_bytes: int = 10 * 10**9
    threads: int = 1
    gap: float = 1e-8


@dataclass(frozen=True)
class Outcome:
    """What a solve has reached. A final outcome's solution has a status."""

    solution: Solution
    nodes: int | None = None
    lazy_cuts: int | None = None
    message: str = ""
    relaxation: float | None = None
    """The optimum of the linear relaxation, in the model file's sign, if the task was to relax."""


class LicenceWait:
    """A context for waiting on a licence server. Time spent inside is not the solve's.

    It may be entered any number of times, also from within itself.
    """

    def __init__(self, announce: Callable[[bool], None] = lambda waiting: None) -> None:
        self.seconds = 0.0
        """The length of all finished waits, by which the solve's deadline moves."""
        self._announce = announce
        self._began: list[float] = []

    def __enter__(self) -> None:
        self._began.append(time.monotonic())
        if len(self._began) == 1:
            self._announce(True)

    def __exit__(self, *exception: object) -> None:
        began = self._began.pop()
        if not self._began:
            self._announce(False)
            self.seconds += time.monotonic() - began


@dataclass(frozen=True, kw_only=True)
class Task:
    """One solve. It has a process of its own, which is stopped from outside at its limits."""

    model: Path
    """The uncompressed model file; it need not exist for a solver that does not read it."""
    sidecar: Sidecar
    graph: Graph
    log: Path
    scratch: Path
    """An empty folder that is deleted after the run."""
    limits: Limits = field(default_factory=Limits)
    options: Options = field(default_factory=dict)
    seed: int | None = None
    start: Path | None = None
    relax: bool = False
    """Solve the linear relaxation instead. The outcome then has no point: it is `optimal` with
    `relaxation`, or `infeasible`, or says which limit ended it."""
    plugin: bytes | None = None
    """The formulation as `pack_plugin` gives it, where it has cuts of a user's own."""
    licence_wait: LicenceWait = field(default_factory=LicenceWait)
    report: Callable[[Outcome], None] = lambda outcome: None
    """Takes each new incumbent or bound, so that a run that is killed keeps them."""


@dataclass(frozen=True)
class Installation:
    """Whether and how a solver is available here."""

    version: str | None
    """None where it is not installed."""
    how_to_get: str
    size_limit: int | None = None
    """The most columns or rows that its licence allows."""
    limits_sum: bool = False
    """Whether that limit is on columns and rows together."""
    problem: str = ""
    """Why it cannot run although it is installed, such as an expired licence."""

    @property
    def usable(self) -> bool:
        return self.version is not None and not self.problem

    @property
    def limit_text(self) -> str | None:
        what = "columns and rows together" if self.limits_sum else "columns or rows"
        return None if self.size_limit is None else f"{self.size_limit:,} {what}"

    def covers(self, sidecar: Sidecar) -> bool:
        """Whether the licence allows a model of this size."""
        counts = sidecar.columns, sidecar.rows
        size = sum(counts) if self.limits_sum else max(counts)
        return self.size_limit is None or size <= self.size_limit


class Solver(ABC):
    """One solver. An instance is cheap to make, can be pickled, and imports its library late."""

    name: str
    reads_model_file = True
    features: ClassVar[frozenset[Feature]] = frozenset()
    """A solver is never given a task that needs another. A model file holds all conditions."""

    @abstractmethod
    def installation(self) -> Installation:
        """The installed version and the licence's limit."""

    def preload(self) -> None:  # noqa: B027
        """Import or compile what `solve` needs, in a way that is safe to fork afterwards."""

    def preload_for(self, sidecar: Sidecar) -> None:  # noqa: B027
        """Import what only some models need. It is called before each run's process is forked."""

    def check_options(self, options: Options) -> None:  # noqa: B027
        """Raise `InputError` for an option that the solver is known to refuse."""

    @abstractmethod
    def solve(self, task: Task) -> Outcome:
        """Solve the model as written. A model beyond the licence or the method is `unsupported`."""
