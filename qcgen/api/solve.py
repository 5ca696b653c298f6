"""`qcgen solve`."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from qcgen.campaign.results.folder import folder_for_models
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.scheduling import solve_models
from qcgen.campaign.settings import Seeds, make_choices, make_limits
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.library.sidecar import StoredModel
from qcgen.library.store import open_models
from qcgen.problems import PAPER_TIME_LIMIT
from qcgen.progress import Progress, no_progress


def solve(
    models: PathLike | Iterable[PathLike | StoredModel],
    *,
    solver: str = "auto",
    command: str | Sequence[str] | None = None,
    options: Mapping[str, str | int | float | bool] | None = None,
    seed: Seeds = None,
    redo: bool = False,
    relax: bool = False,
    time_limit: float = PAPER_TIME_LIMIT,
    memory_limit: str | int = "10GB",
    threads: int = 1,
    gap: float = 1e-8,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: PathLike | None = None,
    progress: Progress = no_progress,
) -> list[RunRecord]:
    """Solve each model in a process of its own, audit the result, and record it in `out`.

    Runs that `out` already has are not done again, so the same call goes on after a stop.

    Parameters
    ----------
    models
        Libraries, model files, or the models that `build` and `list_models` return.
    solver
        One that `list_solvers` names. "auto" is Gurobi if its licence covers every model, and
        else HiGHS. With `command`, this is the name under which its runs are recorded.
    command
        Any program, as in "mysolver {model} {solution}" or "peel {graph} {k} {solution}", or a
        list of such arguments. No shell reads it.
        It claims optimality with a line `=status= optimal` in its solution file.
    options
        The solver's own options, by name.
    seed
        The solver's random seed, or several, as in "1..10". Each model is solved with each.
    redo
        Repeat the runs that `out` already has. The new records then count, and the old ones stay.
    relax
        Solve each model's linear relaxation, and record its value as `relaxation`. Such runs
        stand beside those of the integer model, and displace none.
    time_limit
        Seconds of wall time for each run. At the limit, the best set and bound are recorded.
    memory_limit
        Resident memory for each run: text with a unit such as "2GB", or a number of bytes.
    threads
        The solver's threads, from 1 to 1,024.
    gap
        The relative gap between set and bound that counts as optimal; 0.01 is 1%.
    jobs
        How many runs go at a time; 0 for one on each core. By default one, or all that a
        cluster takes.
    scheduler
        The address of a Dask scheduler, whose workers then do the solving.
    out
        The results folder. By default `results/NAME`, after the library.
    progress
        Called with a stage's name, the steps done and their total.

    Returns
    -------
    list of RunRecord
        One for each seed and model. A run that fails raises nothing: its record has `failed` set.

    Examples
    --------
    >>> models = qcgen.build("florentine", ["m1"], k=4, out="library")
    >>> [record] = qcgen.solve(models, solver="highs", time_limit=60)
    >>> print(record.status, record.objective)
    optimal 5
    """
    limits = make_limits(time_limit, memory_limit, threads, gap)
    choices = make_choices(solver, command, options, seed, relax)
    stored = _open(models)
    folder = folder_for_models(stored) if out is None else Path(out)
    return solve_models(
        stored,
        choices,
        limits,
        folder,
        jobs=jobs,
        scheduler=scheduler,
        redo=redo,
        progress=progress,
    )


def _open(models: PathLike | Iterable[PathLike | StoredModel]) -> list[StoredModel]:
    given = [models] if isinstance(models, str | os.PathLike | StoredModel) else list(models)
    if not given:
        raise InputError("There are no models to solve.")
    paths = [each for each in given if not isinstance(each, StoredModel)]
    return [each for each in given if isinstance(each, StoredModel)] + open_models(paths)
