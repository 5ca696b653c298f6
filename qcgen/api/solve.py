"""`qcgen solve`."""

import logging
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path

from qcgen.campaign.results.finished_runs import check_results_folder
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.runs import Setup
from qcgen.campaign.scheduling import Batch, open_pool, run_batches
from qcgen.campaign.settings import make_choice, make_limits
from qcgen.errors import InputError
from qcgen.library.sidecar import StoredModel
from qcgen.library.store import open_models
from qcgen.progress import Progress, no_progress
from qcgen.text import slug

logger = logging.getLogger(__name__)

PathLike = str | os.PathLike[str]


def solve(
    models: PathLike | Iterable[PathLike | StoredModel],
    *,
    solver: str = "auto",
    command: str | Sequence[str] | None = None,
    options: Mapping[str, str | int | float | bool] | None = None,
    seed: int | None = None,
    time_limit: float = 3600,
    memory_limit: str | int = "10GB",
    threads: int = 1,
    gap: float = 1e-8,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: PathLike | None = None,
    progress: Progress = no_progress,
) -> list[RunRecord]:
    """Solve each model in a process of its own, audit the result, and record it in `out`.

    `models` are libraries, model files, or the models that `build` and `list_models` return.
    Runs that `out` already has are not done again. A run that fails raises nothing: its record
    has `failed` set. `jobs` runs go at a time, on this machine or through the Dask `scheduler`.
    """
    limits = make_limits(time_limit, memory_limit, threads, gap)
    choice = make_choice(solver, command, options, seed)
    stored = _open(models)
    folder = default_folder(stored) if out is None else Path(out)
    check_results_folder(folder)
    with closing(open_pool(jobs, scheduler)) as pool:
        found = pool.find_solver(choice, [model.sidecar for model in stored])
        if found.reason:
            logger.info("%s", found.reason)
        setup = Setup(found.solver, found.installation, choice, limits)
        return run_batches([Batch(stored, setup)], folder, pool, progress)


def default_folder(models: Sequence[StoredModel]) -> Path:
    """`results/NAME`, after the library of the first model."""
    library = Path(os.path.abspath(models[0].graph_path)).parent.parent
    return Path("results", slug(library.name))


def _open(models: PathLike | Iterable[PathLike | StoredModel]) -> list[StoredModel]:
    given = [models] if isinstance(models, str | os.PathLike | StoredModel) else list(models)
    if not given:
        raise InputError("There are no models to solve.")
    paths = [each for each in given if not isinstance(each, StoredModel)]
    return [each for each in given if isinstance(each, StoredModel)] + open_models(paths)
