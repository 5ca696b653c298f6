"""From the arguments of `build` to the series that they ask for."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from typing import Any, TypeAlias

from qcgen.building.series import Options, Series, choose_formulations, make_series
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs.catalogue import paper_graphs
from qcgen.graphs.conditions import make_conditions
from qcgen.graphs.convert import is_edge_list
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.library.filters import Names
from qcgen.progress import Progress
from qcgen.question import CONDITION_NAMES
from qcgen.text import slug

Graphs: TypeAlias = GraphLike | Iterable[GraphLike]

_SWITCHES = ("weighted", "largest_component")


def split_options(
    options: Mapping[str, Any],
) -> tuple[PathLike | None, dict[str, Any], dict[str, Any]]:
    """The experiment, the options that say which models, and those that say how they are written.

    An option that is None counts as not given.
    """
    given = {key: value for key, value in options.items() if value is not None}
    if "maximize" in given:
        given["maximise"] = given.pop("maximize") or given.get("maximise", False)
    writing = {each.name: given.pop(each.name) for each in fields(Options) if each.name in given}
    experiment = given.pop("experiment", None)
    # An iterator is needed again for each graph.
    asked = {
        key: list(value) if isinstance(value, Iterator) else value
        for key, value in given.items()
        if key not in _SWITCHES or value
    }
    return experiment, asked, writing


def series_of_graphs(
    graphs: Graphs | None,
    formulations: Names,
    asked: dict[str, Any],
    writing: dict[str, Any],
    progress: Progress,
) -> tuple[str, list[Series]]:
    """The library's default name, and its series. What needs no graph is checked first."""
    k, gamma = asked.pop("k", None), asked.pop("gamma", None)
    wanted = {name: asked.pop(name) for name in CONDITION_NAMES if name in asked}
    options, weighted = Options(**writing), wanted.get("weighted", False)
    chosen = choose_formulations(formulations, k, gamma, options, weighted=weighted)
    sources = () if graphs is None else _each(graphs)
    loaded = [
        load_graph(source, weighted=weighted, progress=progress, **asked) for source in sources
    ]
    if not loaded:
        raise InputError("Name a graph, as in `qcgen build karate --k 5`, or an --experiment.")
    series = []
    for graph in loaded:
        conditions = make_conditions(graph, **wanted)
        series += [make_series(graph, each, k, gamma, options, conditions) for each in chosen]
    names = {slug(graph.name) for graph in loaded}
    return names.pop() if len(names) == 1 else "library", series


def _each(graphs: Any) -> Iterator[GraphLike]:
    # Text, a networkx graph, a matrix, a table and a list of edges are iterable, yet one graph.
    one = isinstance(graphs, str) or any(hasattr(graphs, name) for name in ("adj", "shape", "vs"))
    if not one and isinstance(graphs, Iterator):
        graphs = list(graphs)
    several = isinstance(graphs, Iterable) and not one and not is_edge_list(graphs)
    for each in graphs if several else [graphs]:
        if isinstance(each, str) and each == "paper" and not os.path.isfile(each):
            yield from (entry.name for entry in paper_graphs())
        else:
            yield each
