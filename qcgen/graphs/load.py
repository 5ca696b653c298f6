"""The one way in: a graph from a file, a name, a generator spec or a Python object."""

from __future__ import annotations

import logging
import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, Union, Unpack

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs import catalogue, generators
from qcgen.graphs.conditions import check_weights
from qcgen.graphs.convert import convert
from qcgen.graphs.decimals import Decimals
from qcgen.graphs.graph import Dropped, Graph
from qcgen.graphs.options import ReadOptions, WeightRules, weight_rules
from qcgen.graphs.read import read_file, read_standard_input
from qcgen.graphs.simplify import select, simplify
from qcgen.progress import Progress, no_progress
from qcgen.text import count

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import sparray, spmatrix

logger = logging.getLogger(__name__)

GraphLike: TypeAlias = Union[
    Graph, str, os.PathLike[str], "nx.Graph", "sparray", "spmatrix", np.ndarray
]
"""A file, a name, a generator spec, a networkx graph or an adjacency matrix."""


def load_graph(
    source: GraphLike,
    *,
    largest_component: bool = False,
    weighted: bool = False,
    progress: Progress = no_progress,
    **options: Unpack[ReadOptions],
) -> Graph:
    """The simple undirected graph that `source` stands for.

    Text is `-` for standard input, a file, a catalogue name or a generator spec, in that order.
    The options `graph_format`, `separator`, `header`, `columns`, `encoding` and `part` settle what
    a file leaves open. What is dropped is logged, and kept in the graph's `dropped`.

    >>> load_graph("karate")
    Graph('karate', 34 vertices, 78 edges)
    """
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"load_graph() got an unexpected keyword argument {min(unknown)!r}")
    rules = weight_rules(options, weighted=weighted)
    if isinstance(source, Graph):
        graph = _reweighed(source, rules)
    else:
        graph = _load(source, options, rules, progress)
    if graph.n == 0:
        raise InputError(f"{graph.name}: the graph has no vertices.")
    if not isinstance(source, Graph) and (dropped := describe_dropped(graph.dropped)):
        logger.info("%s: dropped %s.", graph.name, dropped)
    graph = _largest_component(graph) if largest_component else graph
    if weighted:
        check_weights(graph)
    return graph


def _reweighed(graph: Graph, rules: WeightRules) -> Graph:
    """A graph that is loaded already, with the range and the rounding applied to its weights."""
    if rules.low is None and rules.high is None and rules.places is None:
        return graph
    if graph.weights is None:
        raise InputError(graph.reading.weight_fault or f"{graph.name} has no weights.")
    return select(graph, Decimals(graph.weights.units, graph.weights.places), rules)


def describe_dropped(dropped: Dropped) -> str:
    """What a simple graph leaves out, as in `2 self-loops, weights`; empty if nothing."""
    parts = [
        dropped.loops and count(dropped.loops, "self-loop"),
        dropped.repeats and count(dropped.repeats, "repeated or reversed edge"),
        dropped.directed and "directions",
        dropped.weighted and "weights",
    ]
    return ", ".join(str(part) for part in parts if part)


def _largest_component(graph: Graph) -> Graph:
    kept = graph.largest_component()
    if kept is not graph:
        logger.info(
            "%s: kept the largest component, with %s of %s vertices and %s of %s edges.",
            graph.name,
            *(f"{size:,}" for size in (kept.n, graph.n, kept.m, graph.m)),
        )
    return kept


def _load(source: object, options: ReadOptions, rules: WeightRules, progress: Progress) -> Graph:
    if isinstance(source, str):
        return _from_text(source, options, rules, progress)
    if isinstance(source, os.PathLike):
        return simplify(*read_file(Path(source), options), rules)
    return simplify(*convert(source, options), rules)


def _from_text(source: str, options: ReadOptions, rules: WeightRules, progress: Progress) -> Graph:
    if source == "-":
        return simplify(*read_standard_input(options), rules)
    # A folder does not hide a name: a library is often called after its graph.
    if os.path.exists(source) and not os.path.isdir(source):
        return simplify(*read_file(Path(source), options), rules)
    if entry := catalogue.find(source):
        return _from_catalogue(entry, options, rules, progress)
    if generators.is_spec(source):
        return _reweighed(generators.generate(source), rules)
    if os.path.isdir(source):
        return simplify(*read_file(Path(source), options), rules)
    if "://" in source:
        hint = "Download the file first, or pipe it in with - as the graph."
    elif ":" in source and "=" in source:
        hint = f"The generators are {', '.join(generators.GENERATORS)}."
    else:
        hint = catalogue.suggestion(source)
    raise InputError(f"{source or 'An empty name'}: no such file, graph or generator. {hint}")


def _from_catalogue(
    entry: catalogue.Entry, options: ReadOptions, rules: WeightRules, progress: Progress
) -> Graph:
    if entry.url:
        from qcgen.graphs.download import download, is_cached

        if not is_cached(entry):
            download(entry, progress)
            logger.info("Fetched %s. %s", entry.name, entry.credit)
    _, rows = read_file(entry.path, {"part": entry.member, "weight": options.get("weight")})
    graph = simplify(entry.name, rows, rules)
    if not graph.reading.out_of_range:
        graph = replace(graph, source=entry.source or entry.name)
    return _largest_component(graph) if entry.largest_component else graph
