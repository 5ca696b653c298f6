"""`qcgen run`: build, solve, verify and report an experiment."""

import logging
import os
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from qcgen.api.report import Report, write_report
from qcgen.api.verify import verify
from qcgen.audit.verdict import Verification
from qcgen.campaign.experiments.building import build_experiment
from qcgen.campaign.experiments.experiment import Group, load_experiment
from qcgen.campaign.experiments.toml_table import blaming
from qcgen.campaign.results.finished_runs import check_results_folder
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.runs import Setup
from qcgen.campaign.scheduling import Batch, open_pool, run_batches
from qcgen.campaign.workers.jobs import Pool
from qcgen.library.sidecar import StoredModel
from qcgen.progress import Progress, no_progress
from qcgen.resources import cache_folder

logger = logging.getLogger(__name__)

LIBRARY = "models"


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
    experiment: str | os.PathLike[str] | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    progress: Progress = no_progress,
) -> ExperimentResult:
    """Build an experiment's models, solve them, audit the results and write a report.

    `experiment` is a TOML file or the name of a shipped one; by default, the starter. Everything
    goes into `out`, by default `results/NAME`. What is already there is not done again. `force`
    writes the models and the report anew; a run is still redone only if its model then differs.
    """
    design = load_experiment(experiment)
    folder = _default_folder(design.name) if out is None else Path(out)
    check_results_folder(folder)
    with closing(open_pool(jobs, scheduler)) as pool:
        # A solver that is missing shows before a build that may take an hour.
        for group in design.groups:
            for place, choice in group.solvers:
                with blaming(place):
                    if not choice.is_auto:
                        pool.find_solver(choice, [])
        built = build_experiment(design, folder / LIBRARY, force=force, progress=progress)
        records = run_batches(_batches(design.groups, built, pool), folder, pool, progress)
    verification = verify(folder, each=lambda verdict: None, progress=progress)
    written = write_report(folder, force=force, progress=progress)
    return ExperimentResult(folder, records, verification, written)


def _default_folder(name: str) -> Path:
    folder = Path("results", name)
    nearest = next(place for place in (folder, *folder.parents) if os.path.exists(place))
    if nearest.is_dir() and os.access(nearest, os.W_OK):
        return folder
    logger.info("%s cannot be made here, so the results go to %s.", folder, cache_folder() / folder)
    return cache_folder() / folder


def _batches(groups: list[Group], built: list[list[StoredModel]], pool: Pool) -> list[Batch]:
    """Each group's models with each of its solvers. `auto` is one solver for the whole run."""
    asked = [
        (group, place, choice, models)
        for group, models in zip(groups, built, strict=True)
        for place, choice in group.solvers
    ]
    automatic = [m.sidecar for *_, choice, models in asked if choice.is_auto for m in models]
    found, batches = {}, []
    for group, place, choice, models in asked:
        if place not in found:
            with blaming(place):
                found[place] = pool.find_solver(choice, automatic)
        solver, installation, _ = found[place]
        batches.append(Batch(models, Setup(solver, installation, choice, group.limits)))
    for reason in dict.fromkeys(each.reason for each in found.values() if each.reason):
        logger.info("%s", reason)
    return batches
