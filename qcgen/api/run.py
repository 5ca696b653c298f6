"""`qcgen run`: build, solve, verify and report an experiment."""

from dataclasses import dataclass, field
from pathlib import Path

from qcgen.api.report import Report, write_report
from qcgen.api.verify import verify
from qcgen.audit.verdict import Verification
from qcgen.campaign.experiments.building import pinned_checksums
from qcgen.campaign.experiments.experiment import load_experiment
from qcgen.campaign.experiments.running import solve_experiment
from qcgen.campaign.results.folder import folder_for_experiment
from qcgen.campaign.results.records import RunRecord
from qcgen.files import PathLike
from qcgen.progress import Progress, no_progress


@dataclass(frozen=True)
class ExperimentResult:
    """The runs of an experiment, and the audit and report of the folder that holds them."""

    folder: Path
    records: list[RunRecord] = field(repr=False)
    verification: Verification = field(repr=False)
    report: Report = field(repr=False)

    @property
    def passed(self) -> bool:
        """Whether no run failed, every audit passed and no two methods disagree."""
        return self.verification.passed and self.report.passed


def run(
    experiment: PathLike | None = None,
    *,
    out: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    progress: Progress = no_progress,
) -> ExperimentResult:
    """Build an experiment's models, solve them, audit the results and write a report.

    What the folder already has is not done again, so the same call goes on after a stop.
    A model that differs from a `.sha256` file beside the experiment raises `InputError`, before
    anything is solved.

    Parameters
    ----------
    experiment
        A TOML file, or the name of a shipped one such as "paper". By default "starter".
    out
        The folder for models, results and report. By default `results/NAME`.
    jobs
        How many runs go at a time; 0 for one on each core. By default one, or all that a
        cluster takes.
    scheduler
        The address of a Dask scheduler, whose workers then do the solving.
    force
        Write the models and the report anew. A run is still redone only if its model then differs.
    progress
        Called with a stage's name, the steps done and their total.

    Returns
    -------
    ExperimentResult
        The `folder`, a record for each run, the audit and the report. A run that fails raises
        nothing, but `passed` is then false.

    Examples
    --------
    >>> with open("small.toml", "w") as file:
    ...     print('graphs = "florentine"', 'formulations = "m1"', "k = 4", sep="\\n", file=file)
    >>> result = qcgen.run("small.toml")
    >>> result.passed, result.records[0].objective
    (True, 5)
    """
    design = load_experiment(experiment)
    folder = folder_for_experiment(design.name) if out is None else Path(out)
    pinned = pinned_checksums(str(experiment or design.name))
    records = solve_experiment(
        design,
        folder,
        pinned=pinned,
        jobs=jobs,
        scheduler=scheduler,
        force=force,
        progress=progress,
    )
    verification = verify(folder, each=lambda verdict: None, progress=progress)
    written = write_report(folder, force=force, progress=progress)
    return ExperimentResult(folder, records, verification, written)
