"""A run on its way to a worker, and the interface of the places that have workers."""

import tempfile
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from qcgen.campaign.runs import FoundSolver, Run
from qcgen.campaign.settings import Choice
from qcgen.campaign.workers.attempt import Attempt
from qcgen.campaign.workers.worker import Workers
from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import Sidecar
from qcgen.solvers.base import Limits, Task


@dataclass(frozen=True)
class Job:
    run: Run
    graph: Graph
    log: Path
    start: bytes | None = None
    """The content of the model's MIP start."""
    plugin: bytes | None = None
    """The code of the user's cuts, where the model has any."""


def execute(
    job: Job, place_model: Callable[[Path], Path], workers: Workers, cancelled: Callable[[], bool]
) -> Attempt:
    """Solve one job. `place_model` takes a temporary folder and returns the model file."""
    setup = job.run.setup
    with (
        workers.lend(setup.solver) as worker,
        tempfile.TemporaryDirectory(dir=worker.scratch, ignore_cleanup_errors=True) as name,
    ):
        folder = Path(name)
        (folder / "scratch").mkdir()
        if job.start is not None:
            (folder / "start.sol").write_bytes(job.start)
        task = Task(
            model=place_model(folder),
            sidecar=job.run.model.sidecar,
            graph=job.graph,
            log=job.log,
            scratch=folder / "scratch",
            limits=setup.limits,
            options=setup.choice.options,
            seed=setup.choice.seed,
            plugin=job.plugin,
            relax=setup.choice.relax,
            start=None if job.start is None else folder / "start.sol",
        )
        return worker.solve(task, cancelled)


class Pool(ABC):
    """This machine, or a cluster."""

    one_installation: ClassVar[bool] = True
    """Whether every solve finds the solver and licence that `find_solver` found."""

    @abstractmethod
    def find_solver(self, choice: Choice, sidecars: Sequence[Sidecar]) -> FoundSolver:
        """The solver that `choice` means where the solves will run."""

    @abstractmethod
    def capacity(self) -> int:
        """How many jobs to keep in flight."""

    def warn_if_too_small(self, limits: Sequence[Limits]) -> None:  # noqa: B027
        """Log a warning if the jobs together may need more than there is."""

    @abstractmethod
    def submit(self, job: Job) -> None:
        """Start a job. Raises `InputError` if its model is not fit to be solved."""

    @abstractmethod
    def next_done(self, timeout: float) -> tuple[Job, Attempt] | None:
        """A job that has ended, each exactly once; None if none does within `timeout` seconds."""

    @abstractmethod
    def close(self) -> None:
        """Stop whatever is still running."""
