"""`qcgen build`."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any, TypeAlias, Unpack

from qcgen.errors import InputError
from qcgen.graphs.catalogue import paper_graphs
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.graphs.options import ReadOptions
from qcgen.library.building.builder import build_library, hash_library, measure_library
from qcgen.library.building.estimate import BuildSize
from qcgen.library.building.searcher import SEARCH_SECONDS, Searcher
from qcgen.library.building.series import Options, Series, choose_formulations, make_series
from qcgen.library.sidecar import StoredModel
from qcgen.problems import Grid
from qcgen.progress import Progress, no_progress
from qcgen.text import slug

Graphs: TypeAlias = GraphLike | Iterable[GraphLike]
Names: TypeAlias = str | Iterable[str] | None


_READING = {"largest_component", *ReadOptions.__annotations__}
_SIZES = {"k", "gamma", "lower", "upper"}


class ModelOptions(ReadOptions, total=False):
    """The keywords of `build` that say which files a library holds."""

    experiment: str | os.PathLike[str] | None
    k: Grid | None
    gamma: Grid | None
    largest_component: bool
    format: str
    gzip: bool
    maximise: bool
    lower: int | None
    upper: int | None
    tighten: bool
    answers: bool
    keep_models: bool


def build(
    graphs: Graphs | None = None,
    formulations: Names = None,
    *,
    out: str | os.PathLike[str] | None = None,
    search_time: float = SEARCH_SECONDS,
    force: bool = False,
    jobs: int | None = None,
    progress: Progress = no_progress,
    **options: Unpack[ModelOptions],
) -> list[StoredModel]:
    """Write a model and a sidecar for each graph, formulation and parameter, and return them all.

    `graphs` are files, names, generator specs, networkx graphs or adjacency matrices. By default
    the formulations and the grids `k` and `gamma` are the paper's, and `out` is `models/NAME`.
    Models that `out` has already are kept, unless `force` is set. Files are read with the options
    of `load_graph`. An `experiment`, by name or TOML file, gives graphs, formulations and grids.

    `format` is `mps` or `lp`, compressed with `gzip`. An MPS file minimises the negated objective
    unless `maximise` is set. `lower` and `upper` are ℓ and u; `tighten` takes them from proved
    bounds, and writes a MIP start. `answers` stores the optima, searching for up to `search_time`
    seconds a graph. Without `keep_models`, `solve` writes each model when it needs it.
    """
    searcher = Searcher(search_time, progress)
    name, series = _plan(graphs, formulations, options, progress)
    folder = Path("models", name) if out is None else Path(out)
    built = build_library(
        series, folder, improve=searcher, force=force, jobs=jobs, progress=progress
    )
    return list(dict.fromkeys(chain.from_iterable(built)))


def measure_build(
    graphs: Graphs | None = None,
    formulations: Names = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[ModelOptions],
) -> list[BuildSize]:
    """The count, bytes and largest model that `build` would give, by graph and formulation."""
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
    """The SHA-256 of each file that `build` would write to a new library. Nothing is written."""
    searcher = Searcher(search_time, progress)
    _, series = _plan(graphs, formulations, options, progress)
    return hash_library(series, improve=searcher, jobs=jobs, progress=progress)


def _plan(
    graphs: Graphs | None, formulations: Names, options: ModelOptions, progress: Progress
) -> tuple[str, list[Series]]:
    """The library's default name, and its checked series."""
    if unknown := options.keys() - ModelOptions.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    given: dict[str, Any] = {key: value for key, value in options.items() if value is not None}
    if (experiment := given.pop("experiment", None)) is None:
        return _from_graphs(graphs, formulations, given, progress)
    largest = given.pop("largest_component", False)
    if graphs is not None or formulations or largest or given.keys() & (_READING | _SIZES):
        raise InputError(
            "An experiment names its own graphs, formulations and grids. Change them in its file."
        )
    return _from_experiment(experiment, given, progress)


def _from_graphs(
    graphs: Graphs | None, formulations: Names, given: dict[str, Any], progress: Progress
) -> tuple[str, list[Series]]:
    """What can be checked without the graphs is checked first."""
    k, gamma = (_reusable(given.pop(key, None)) for key in ("k", "gamma"))
    reading = {key: given.pop(key) for key in _READING & given.keys()}
    options = Options(**given)
    chosen = choose_formulations(formulations, k, gamma, options)
    sources = () if graphs is None else _each(graphs)
    loaded = [load_graph(source, progress=progress, **reading) for source in sources]
    if not loaded:
        raise InputError("Name a graph, as in `qcgen build karate --k 5`, or an --experiment.")
    series = [make_series(graph, each, k, gamma, options) for graph in loaded for each in chosen]
    names = {slug(graph.name) for graph in loaded}
    return names.pop() if len(names) == 1 else "library", series


def _from_experiment(
    source: str | os.PathLike[str], changes: dict[str, Any], progress: Progress
) -> tuple[str, list[Series]]:
    from qcgen.campaign.experiments.building import plan_experiment
    from qcgen.campaign.experiments.experiment import load_experiment

    experiment = load_experiment(source)
    series = chain.from_iterable(plan_experiment(experiment, progress))
    return experiment.name, [
        replace(each, options=replace(each.options, **changes)) for each in series
    ]


def _each(graphs: Graphs) -> Iterator[GraphLike]:
    # A networkx graph and a matrix are iterable too.
    one = isinstance(graphs, str) or hasattr(graphs, "adj") or hasattr(graphs, "shape")
    for each in graphs if isinstance(graphs, Iterable) and not one else [graphs]:
        if isinstance(each, str) and each == "paper" and not os.path.isfile(each):
            yield from (entry.name for entry in paper_graphs())
        else:
            yield each  # type: ignore[misc]


def _reusable(grid: Grid | None) -> Grid | None:
    return list(grid) if isinstance(grid, Iterator) else grid
