"""The library of an experiment."""

from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from qcgen.building.answering import SEARCH_SECONDS, search_effort
from qcgen.building.builder import build_library
from qcgen.building.series import Options, Series, make_series
from qcgen.campaign.experiments.experiment import Experiment, GraphRequest, Group
from qcgen.campaign.experiments.toml_table import blaming
from qcgen.graphs.conditions import make_conditions
from qcgen.graphs.graph import Graph
from qcgen.graphs.load import load_graph
from qcgen.library.sidecar import StoredModel
from qcgen.progress import Progress, no_progress
from qcgen.question import Conditions
from qcgen.resources import shipped


def plan_experiment(experiment: Experiment, progress: Progress = no_progress) -> list[list[Series]]:
    """The series of each group. The graphs are read, and nothing is written."""
    graphs: dict[str, Graph] = {}

    def load(source: GraphRequest) -> Graph:
        key = repr((source.source, source.options))
        if key not in graphs:
            with blaming(source.place):
                graphs[key] = load_graph(source.source, progress=progress, **source.options)
        return graphs[key]

    return [_series(group, list(map(load, group.graphs))) for group in experiment.groups]


def _conditions(request: GraphRequest, graph: Graph) -> Conditions:
    # Each label is looked up alone first, so that an unknown one is blamed on its own place.
    for key, entries in request.fixed.items():
        for place, label in entries:
            with blaming(place):
                make_conditions(graph, weighted=False, **{key: label})
    labels = {key: [label for _, label in entries] for key, entries in request.fixed.items()}
    return make_conditions(graph, weighted=request.options["weighted"], **labels)


def _series(group: Group, graphs: list[Graph]) -> list[Series]:
    size_key = "upper" if group.upper else "lower"
    with blaming(group.table.place(size_key)):
        options = Options(
            format=group.format,
            gzip=group.gzip,
            lower=group.lower,
            upper=group.upper,
            tighten=group.tighten,
            answers=group.answers,
            keep_models=group.keep_models,
        )
    found = []
    for request, graph in zip(group.graphs, graphs, strict=True):
        conditions = _conditions(request, graph)
        for formulation in group.formulations:
            with blaming(group.table.place("k" if formulation.problem.takes_k else size_key)):
                series = make_series(graph, formulation, group.k, group.gamma, options, conditions)
            if group.sample:
                series = replace(series, values=group.sample.of(series.values, graph.name))
            found.append(series)
    return found


def build_experiment(
    experiment: Experiment,
    out: Path,
    *,
    force: bool = False,
    jobs: int | None = None,
    progress: Progress = no_progress,
) -> list[list[StoredModel]]:
    """Build the experiment's library in `out`, and return the models of each group."""
    groups = plan_experiment(experiment, progress)
    effort = search_effort(SEARCH_SECONDS, progress)
    series = list(chain.from_iterable(groups))
    built = iter(
        build_library(series, out, effort=effort, force=force, jobs=jobs, progress=progress)
    )
    return [list(chain.from_iterable(islice(built, len(group)))) for group in groups]


def pinned_checksums(experiment: str) -> Path | None:
    """The `.sha256` file beside an experiment's TOML file, if there is one."""
    toml = Path(experiment)
    if not toml.is_file():
        toml = shipped("solve", f"{experiment.lower()}.toml")
    pinned = toml.with_suffix(".sha256")
    return pinned if pinned.is_file() else None
