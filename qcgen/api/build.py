"""`qcgen build`."""

from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Unpack

from qcgen.building.answering import SEARCH_SECONDS, search_effort
from qcgen.building.builder import build_library, hash_library, measure_library
from qcgen.building.estimate import BuildSize
from qcgen.building.request import Graphs, series_of_graphs, split_options
from qcgen.building.series import Series
from qcgen.errors import InputError
from qcgen.files import PathLike, output_folder
from qcgen.graphs.conditions import Vertices
from qcgen.graphs.options import ReadOptions
from qcgen.library.checksums import require_pinned
from qcgen.library.filters import Names
from qcgen.library.sidecar import StoredModel
from qcgen.problems import Grid
from qcgen.progress import Progress, no_progress


class ModelOptions(ReadOptions, total=False):
    """The keywords of `build` that say which files a library holds."""

    experiment: PathLike | None
    k: Grid | None
    gamma: Grid | None
    weighted: bool
    include: Vertices
    exclude: Vertices
    largest_component: bool
    format: str
    gzip: bool
    maximise: bool
    maximize: bool
    lower: int | None
    upper: int | None
    tighten: bool
    answers: bool
    keep_models: bool


def build(
    graphs: Graphs | None = None,
    formulations: Names = None,
    *,
    out: PathLike | None = None,
    search_time: float = SEARCH_SECONDS,
    force: bool = False,
    jobs: int | None = None,
    progress: Progress = no_progress,
    **options: Unpack[ModelOptions],
) -> list[StoredModel]:
    """Write a model and a sidecar for each graph, formulation and parameter, and return them all.

    Parameters
    ----------
    graphs
        One graph or a list of them: files, names, generator specs, or graphs in Python.
    formulations
        Their names. By default the paper's, or those of them that fit the one grid given.
    out
        The library's folder; by default ``models/NAME``, after the graph or the experiment.
    search_time
        Seconds for each graph, where `answers` or `tighten` needs a search.
    force
        Write anew the models that the library has. Otherwise they are kept.
    jobs
        Threads; by default, or with 0, one for each core. The files do not depend on it.
    progress
        Called as ``progress(stage, done, total)``.
    k, gamma
        Grids such as ``5``, ``range(2, 20)`` or ``"0.1..1:0.01"``. By default the paper's.
    weighted
        For a k, maximise the total weight instead of the number of edges.
    include, exclude
        The vertices that the set must, and must not, hold.
    lower, upper
        ℓ and u, the least and the greatest size for a γ.
    experiment
        A name or a TOML file that gives the graphs, formulations, grids and conditions. Where a
        ``.sha256`` file pins its models, one that differs raises `InputError` after the build.
    format
        ``"mps"`` or ``"lp"``.
    gzip
        Compress the models.
    maximise, maximize
        Write ``OBJSENSE MAX`` in an MPS file, which otherwise minimises the negated objective.
    answers
        Search for the optima, and store them with a proof.
    tighten
        Take ℓ and u from the search's answers, and write a MIP start.
    keep_models
        If false, keep only the sidecars: `solve` writes each model when it needs it.
    largest_component
        Keep only that part of each graph.
    **options
        As for `load_graph`.

    Returns
    -------
    list of StoredModel
        Each has the `path` of its file and its `sidecar`.

    Examples
    --------
    >>> models = qcgen.build("karate", "m1", k=[4, 5], out="library")
    >>> [model.path.name for model in models]
    ['karate_m1_k4.mps', 'karate_m1_k5.mps']
    """
    effort = search_effort(search_time, progress)
    name, series = _plan(graphs, formulations, options, progress)
    folder = Path("models", name) if out is None else output_folder(out)
    built = build_library(series, folder, effort=effort, force=force, jobs=jobs, progress=progress)
    models = list(dict.fromkeys(chain.from_iterable(built)))
    # These options make other models than those that an experiment pins.
    changed = options.get("tighten") or options.get("maximise") or options.get("maximize")
    if (experiment := options.get("experiment")) is not None and not changed:
        from qcgen.campaign.experiments.building import pinned_checksums

        if pinned := pinned_checksums(str(experiment)):
            require_pinned(models, pinned)
    return models


def measure_build(
    graphs: Graphs | None = None,
    formulations: Names = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[ModelOptions],
) -> list[BuildSize]:
    """Tell the count, the bytes and the largest model that `build` would give. Nothing is written.

    Parameters
    ----------
    graphs, formulations, progress
        As for `build`.
    **options
        As for `build`.

    Returns
    -------
    list of BuildSize
        One for each graph and formulation.

    Examples
    --------
    >>> [size] = qcgen.measure_build("karate", "m1", k="2..10")
    >>> size.models, size.columns, size.rows
    (9, 112, 157)
    """
    _, series = _plan(graphs, formulations, options, progress)
    return measure_library(series, progress)


def build_checksums(
    graphs: Graphs | None = None,
    formulations: Names = None,
    *,
    search_time: float = SEARCH_SECONDS,
    jobs: int | None = None,
    progress: Progress = no_progress,
    **options: Unpack[ModelOptions],
) -> dict[str, str]:
    """The SHA-256 of each file that `build` would write to a new library. Nothing is written.

    Parameters
    ----------
    graphs, formulations, search_time, jobs, progress
        As for `build`.
    **options
        As for `build`.

    Returns
    -------
    dict
        The hash of each file, by its path within the library.

    Examples
    --------
    >>> "karate/m1/karate_m1_k5.mps" in qcgen.build_checksums("karate", "m1", k=5)
    True
    """
    effort = search_effort(search_time, progress)
    _, series = _plan(graphs, formulations, options, progress)
    return hash_library(series, effort=effort, jobs=jobs, progress=progress)


def _plan(
    graphs: Graphs | None, formulations: Names, options: ModelOptions, progress: Progress
) -> tuple[str, list[Series]]:
    """The library's default name, and its checked series."""
    if unknown := options.keys() - ModelOptions.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    experiment, asked, writing = split_options(options)
    if experiment is None:
        return series_of_graphs(graphs, formulations, asked, writing, progress)
    if graphs is not None or formulations or asked or writing.keys() & {"lower", "upper"}:
        raise InputError(
            "An experiment names its own graphs, formulations and grids. Change them in its file."
        )
    from qcgen.campaign.experiments.building import plan_experiment
    from qcgen.campaign.experiments.experiment import load_experiment

    loaded = load_experiment(experiment)
    series = chain.from_iterable(plan_experiment(loaded, progress))
    return loaded.name, [replace(each, options=replace(each.options, **writing)) for each in series]
