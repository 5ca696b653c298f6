"""The runs of an experiment."""

import logging
from collections import Counter
from contextlib import closing
from itertools import product
from pathlib import Path

from qcgen.campaign.experiments.building import build_experiment, plan_experiment
from qcgen.campaign.experiments.experiment import Experiment, Group
from qcgen.campaign.experiments.toml_table import blaming
from qcgen.campaign.results.folder import check_results_folder
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.runs import Setup
from qcgen.campaign.scheduling import Batch, open_pool, run_batches
from qcgen.campaign.workers.jobs import Pool
from qcgen.library.checksums import require_pinned
from qcgen.library.sidecar import StoredModel
from qcgen.progress import Progress

logger = logging.getLogger(__name__)

LIBRARY = "models"


def solve_experiment(
    experiment: Experiment,
    folder: Path,
    *,
    pinned: Path | None,
    jobs: int | None,
    scheduler: str | None,
    force: bool,
    progress: Progress,
) -> list[RunRecord]:
    """Build the experiment's library inside `folder`, and do the runs that the folder lacks.

    Nothing is solved unless the models have the checksums in the file `pinned`.
    """
    check_results_folder(folder)
    with closing(open_pool(jobs, scheduler)) as pool:
        # A solver that is missing shows before a build that may take an hour.
        for group in experiment.groups:
            for place, choice in group.solvers:
                with blaming(place):
                    if not choice.is_auto:
                        pool.find_solver(choice, [])
        built = build_experiment(experiment, folder / LIBRARY, force=force, progress=progress)
        if pinned:
            require_pinned([model for models in built for model in models], pinned)
        return run_batches(_batches(experiment.groups, built, pool), folder, pool, progress)


def count_experiment(
    experiment: Experiment, progress: Progress
) -> tuple[Counter[tuple[str, str, str]], float]:
    """The runs by graph, formulation and solver, and the sum of their time limits in seconds."""
    planned = plan_experiment(experiment, progress)
    # The key holds all that tells runs apart, so that a run in two groups counts once.
    seconds: dict[tuple[tuple[str, str, str], object, object], float] = {}
    for group, all_series in zip(experiment.groups, planned, strict=True):
        for series, (_, choice) in product(all_series, group.solvers):
            row = (series.graph.name, series.formulation.name, choice.configuration)
            variant = (id(series.graph), series.conditions, group.lower, group.upper, group.tighten)
            seconds |= {(row, variant, value): group.limits.seconds for value in series.values}
    return Counter(row for row, *_ in seconds), sum(seconds.values())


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
        if (place, choice.relax) not in found:
            with blaming(place):
                found[place, choice.relax] = pool.find_solver(choice, automatic)
        solver, installation, _ = found[place, choice.relax]
        batches.append(Batch(models, Setup(solver, installation, choice, group.limits)))
    for reason in dict.fromkeys(each.reason for each in found.values() if each.reason):
        logger.info("%s", reason)
    return batches
