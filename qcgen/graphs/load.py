"""The one way in: a graph from a file, a name, a generator spec or a Python object."""

import logging
import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, Unpack

from qcgen.errors import InputError
from qcgen.graphs.conditions import check_weights
from qcgen.graphs.decimals import Decimals
from qcgen.graphs.graph import Dropped, Graph
from qcgen.graphs.options import ReadOptions, WeightRules, two_sided, weight_rules
from qcgen.graphs.simplify import select, simplify
from qcgen.progress import Progress, no_progress
from qcgen.text import count

if TYPE_CHECKING:
    from qcgen.graphs.catalogue import NamedGraph

logger = logging.getLogger(__name__)


class HasEdges(Protocol):
    """An igraph graph, which unlike the other libraries' objects is not iterable."""

    def get_edgelist(self) -> list[tuple[int, int]]: ...


GraphLike: TypeAlias = Graph | str | os.PathLike[str] | Iterable[Any] | HasEdges
"""A file, a name, a generator spec, or a graph, matrix, data frame or list of edges in Python."""

_COMPLETE = 5
"""From so many vertices, a complete graph is more likely a misunderstanding than a choice."""


def load_graph(
    source: GraphLike,
    *,
    largest_component: bool = False,
    weighted: bool = False,
    progress: Progress = no_progress,
    **options: Unpack[ReadOptions],
) -> Graph:
    """Read a graph once, to look at it or to use it several times.

    The result is simple and undirected. What that leaves out is logged, and kept in the graph's
    `dropped` and `reading`.

    Parameters
    ----------
    source
        A path; a networkx or igraph graph; a pandas or polars table of edges; a list or an array
        of pairs, or of triples with weights; or an adjacency matrix. Text is `-` for standard
        input, a file, a name such as "karate" or a generator spec, tried in that order.
    largest_component
        Whether to keep only the component with the most vertices.
    weighted
        Whether the weights are to be maximised, so that missing, negative or too fine ones are an
        error here. Weights that can be read are kept in any case.
    progress
        Called as a download advances.
    graph_format
        The name of the format, such as "edges" or "mtx". Like the next five, it is worked out from
        the file where it is absent.
    separator
        What stands between a table's cells: a character, "tab" or "space".
    header
        Whether a table's first row names its columns.
    columns
        The two columns that hold the vertices, by name or by number from 1.
    encoding
        The text encoding, such as "cp1250".
    part
        The file in an archive, the sheet in a workbook, or the network in a project.
    weight
        The column or attribute that holds the weights, where that is in doubt.
    min_weight, max_weight
        Keep the edges whose weight is in this range, ends included, and every vertex.
    round_weights
        Round the weights to so many decimal places.
    repeated_weights
        The weight of an edge with several rows: "max" (the default), "min", "sum", "mean",
        "first" or "last"; "count", for the number of its rows; or "error", to refuse rows that
        differ.
    thousands
        What groups the thousands in the weights, where that is in doubt: "comma", "point" or
        "none".
    two_sided, one_sided
        Whether the two ends of a table, or the rows and columns of a matrix, are two kinds of
        vertex, such as users and films. A node from Python is then a pair such as `("user", 32)`.
    vertex_table
        A file or a data frame with a row for each vertex. Its columns become attributes.
    vertex_key
        The column of that table which holds the labels, where that is in doubt.
    names
        The attribute by which results name the vertices, in place of their labels.

    Returns
    -------
    Graph
        Its vertices are numbered from 0 in the order of their labels.

    Examples
    --------
    >>> qcgen.load_graph("karate")
    Graph('karate', 34 vertices, 78 edges)
    >>> qcgen.load_graph([("a", "b", 0.9), ("b", "c", 0.2)], min_weight=0.5)
    Graph('graph', 3 vertices, 1 edges)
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
    if not isinstance(source, Graph):
        _tell(graph, rules)
    if rules.needed:
        graph = tell_weight_doubt(graph)
    graph = _described(_sided(graph, two_sided(options)), options)
    graph = _largest_component(graph) if largest_component else graph
    if weighted:
        check_weights(graph)
    return graph


def tell_weight_doubt(graph: Graph) -> Graph:
    """Warn of what was assumed about the weights. The graph that is returned will not again."""
    if not graph.reading.weight_doubt:
        return graph
    for doubt in graph.reading.weight_doubt.split("\n"):
        logger.warning("%s", doubt)
    return replace(graph, reading=replace(graph.reading, weight_doubt=""))


def _sided(graph: Graph, wanted: bool | None) -> Graph:
    """The graph, held to what the user says of its sides."""
    if wanted and graph.sides is None:
        raise InputError(
            f"{graph.name} declares its vertices, and no two sides that all edges join. "
            "--two-sided parts the ends of a table or the rows and columns of a matrix; in other "
            "graphs, give each vertex the attribute bipartite, 0 or 1."
        )
    if wanted is None or graph.sides is None:
        return graph
    return replace(graph, sides=graph.sides._replace(asked=True) if wanted else None)


def _described(graph: Graph, options: ReadOptions) -> Graph:
    """The graph with the user's table of vertices, and with the names that they want to see."""
    has_table, names = options.get("vertex_table") is not None, options.get("names")
    if options.get("vertex_key") is not None and not has_table:
        raise InputError("--vertex-key names a column of a table. Give --vertex-table FILE too.")
    if not has_table and names is None:
        return graph
    from qcgen.graphs.vertex_table import with_names, with_table

    graph = with_table(graph, options) if has_table else graph
    return graph if names is None else with_names(graph, str(names))


def _reweighed(graph: Graph, rules: WeightRules) -> Graph:
    """A graph that is loaded already, with the range and the rounding applied to its weights."""
    if rules.low is None and rules.high is None and rules.places is None:
        return graph
    if graph.weights is not None:
        return select(graph, Decimals(graph.weights.units, graph.weights.places), rules)
    if graph.fine_weights is None:
        raise InputError(graph.reading.weight_fault or f"{graph.name} has no weights.")
    return select(graph, graph.fine_weights.as_objects(), rules)


def _tell(graph: Graph, rules: WeightRules) -> None:
    """Say what was left out of a graph that has just been read, and what seems amiss."""
    name, reading = graph.name, graph.reading
    if dropped := describe_dropped(
        graph.dropped._replace(weighted=graph.dropped.weighted and not rules.needed)
    ):
        logger.info("%s: dropped %s.", name, dropped)
    if reading.ignored:
        logger.info("%s: ignored %s.", name, reading.ignored_briefly)
    if reading.out_of_range:
        edges = count(graph.m + reading.out_of_range, "edge")
        level = logging.INFO if graph.m else logging.WARNING
        logger.log(level, "%s: %s of %s have a weight in range.", name, f"{graph.m:,}", edges)
    elif graph.m == 0 and reading.layout:
        cause = f"It is read as {reading.layout}."
        if graph.dropped.loops:
            cause += " Each row joins a vertex to itself; in a table, --columns chooses other ends."
        logger.warning("%s: the graph has no edges. %s", name, cause)
    if graph.weights and graph.weights.rounded:
        logger.info("%s: rounded the weights to %s.", name, count(graph.weights.places, "place"))
    is_complete = graph.n >= _COMPLETE and 2 * graph.m == graph.n * (graph.n - 1)
    hint = ""
    if graph.dropped.weighted and not rules.needed:
        hint = reading.weight_fault or (
            f"The weights are in {reading.weight}. Keep the strong edges with --min-weight, or "
            "find the heaviest group with `profile --weighted`."
        )
    if is_complete and reading.layout and not rules.maximised:
        cause = "every pair of vertices has an edge, so all groups are equally dense."
        logger.warning("%s: %s", name, f"{cause} {hint}".strip())
    elif hint and not graph.source:
        logger.info("%s", hint)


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
    # The readers are imported late, since some commands take a graph but seldom get one.
    if not isinstance(source, str | os.PathLike):
        from qcgen.graphs.convert import convert

        return simplify(*convert(source, options), rules)
    from qcgen.graphs.read import read_file, read_standard_input

    if source == "-":
        return simplify(*read_standard_input(options), rules)
    # A folder does not hide a name: a library is often called after its graph.
    is_file = os.path.exists(source) and not os.path.isdir(source)
    if (
        isinstance(source, str)
        and not is_file
        and (graph := _named(source, options, rules, progress))
    ):
        return graph
    return simplify(*read_file(Path(source), options), rules)


def _named(name: str, options: ReadOptions, rules: WeightRules, progress: Progress) -> Graph | None:
    """The graph of a catalogue name or a generator spec; None for a folder of another name."""
    from qcgen.graphs import catalogue, generators

    if entry := catalogue.find(name):
        return _from_catalogue(entry, options, rules, progress)
    if generators.is_spec(name):
        return _reweighed(generators.generate(name), rules)
    if os.path.isdir(name):
        return None
    if "://" in name:
        hint = "Download the file first, or pipe it in with - as the graph."
    elif ":" in name and "=" in name:
        hint = f"The generators are {', '.join(generators.GENERATORS)}."
    else:
        hint = catalogue.suggestion(name)
    raise InputError(f"{name or 'An empty name'}: no such file, graph or generator. {hint}")


def _from_catalogue(
    entry: "NamedGraph", options: ReadOptions, rules: WeightRules, progress: Progress
) -> Graph:
    from qcgen.graphs.read import read_file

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
