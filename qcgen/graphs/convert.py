"""Edges from Python objects: networkx and igraph graphs, matrices, data frames and lists.

No library is imported for this. An object's own library is loaded already, or it would not exist.
"""

import sys
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.apart import ends_apart
from qcgen.graphs.attributes import Attributes, is_gap
from qcgen.graphs.decimals import take
from qcgen.graphs.frames import from_frame
from qcgen.graphs.labels import labels_of
from qcgen.graphs.matrices import from_matrix
from qcgen.graphs.node_pairs import from_ends, row_place
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.sides import Sides
from qcgen.graphs.weight_column import weigh_by_attribute


def convert(source: Any, options: ReadOptions) -> tuple[str, EdgeRows]:
    """The name and the edges of the graph that a Python object stands for."""
    if _is_a(source, "networkx", "Graph"):
        return str(source.name or "graph"), _from_networkx(source, options)
    if _is_a(source, "igraph", "Graph"):
        name = source["name"] if "name" in source.attributes() else None
        return str(name or "graph"), _from_igraph(source, options)
    is_sparse = any(_is_a(source, "scipy.sparse", kind) for kind in ("sparray", "spmatrix"))
    if is_sparse or isinstance(source, np.ndarray):
        return "graph", from_array("The matrix", source, options)
    if is_frame(source):
        return "graph", from_frame(source, options)
    if is_edge_list(source):
        return "graph", _from_list(list(source), options)
    raise InputError(
        f"A {type(source).__name__} is not a graph. Give a path, a name, a generator spec, a "
        "networkx or igraph graph, a data frame or list of edges, or an adjacency matrix."
    )


def is_frame(source: object) -> bool:
    return _is_a(source, "pandas", "DataFrame") or _is_a(source, "polars", "DataFrame")


def _is_a(thing: object, module: str, name: str) -> bool:
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def is_edge_list(source: object) -> bool:
    """Whether `source` is a collection of pairs or triples, and so one graph and not several."""
    is_collection = isinstance(source, list | tuple | set | frozenset)
    if not (is_collection or type(source).__module__ == "networkx.classes.reportviews"):
        return False
    first = next(iter(source), None)  # type: ignore[call-overload]
    if isinstance(first, np.ndarray):
        return first.ndim == 1
    # A list of lists of pairs is several graphs, but a tuple of two tuples joins two grid points.
    is_nested = isinstance(first, list) and any(isinstance(end, list | tuple) for end in first)
    return isinstance(first, tuple | list | set | frozenset) and not is_nested


def _weighed(
    rows: EdgeRows, attributes: Sequence[Mapping[Any, Any]], options: ReadOptions
) -> EdgeRows:
    def place(row: int) -> str:
        tail, head = (rows.labels[v] for v in rows.pairs[row])
        return f"The edge ({tail}, {head})"

    return weigh_by_attribute(rows, attributes, "The graph", place, options)


def _from_networkx(graph: Any, options: ReadOptions) -> EdgeRows:
    index = {node: v for v, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    ends = [(index[tail], index[head]) for tail, head, _ in edges]
    nodes = list(index)
    rows = EdgeRows(labels_of(nodes), ends, nodes=nodes, layout="a networkx graph")
    rows.directed = graph.is_directed()
    # The copies keep later changes to the caller's graph out of this one.
    rows.attributes = Attributes([dict(each) for each in graph.nodes.values()])
    return _weighed(rows, [attributes for _, _, attributes in edges], options)


def _from_igraph(graph: Any, options: ReadOptions) -> EdgeRows:
    """The nodes are the vertices' names where each has one of its own, and else their indices."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else [None]
    are_names = all(isinstance(name, Hashable) and name is not None for name in names)
    nodes = names if are_names and len(set(names)) == len(names) else list(range(graph.vcount()))
    rows = EdgeRows(labels_of(nodes), graph.get_edgelist(), nodes=nodes, layout="an igraph graph")
    rows.directed = graph.is_directed()
    columns = {
        key: graph.vs[key] for key in graph.vs.attributes() if key != "name" or nodes != names
    }
    values = zip(*columns.values(), strict=True)
    rows.attributes = Attributes([dict(zip(columns, each, strict=True)) for each in values])
    # igraph marks the second side of a bipartite graph with the type True.
    if (types := columns.get("type")) and all(isinstance(each, bool) for each in types):
        rows.sides = Sides(("type False", "type True"), np.array(types, np.int8))
    return _weighed(rows, [edge.attributes() for edge in graph.es], options)


def from_array(place: str, array: Any, options: ReadOptions, first: int = 0) -> EdgeRows:
    """A matrix on vertices from `first`, or an array with a row for each edge.

    A square array is a matrix, even where its rows could be two pairs or three triples.
    """
    asked = options.get("graph_format")
    is_list = isinstance(array, np.ndarray) and array.ndim == 2 and array.shape[1] in (2, 3)
    is_list = is_list and (asked == "edges" or array.shape[0] != array.shape[1])
    if not is_list or asked in ("matrix", "incidence"):
        axes = [range(first, first + size) for size in array.shape]
        return from_matrix(place, array, options, axes)
    array = np.ma.array(np.asarray(array), mask=np.ma.getmask(array))
    rows, edges = from_ends(array[:, 0].tolist(), array[:, 1].tolist(), "an array of edges")
    if array.shape[1] == 3:
        third = array[edges, 2]
        cells = [None if is_gap(x) else x for x in third] if third.mask.any() else third.data
        rows.weights = WeightCells("the third column", cells, lambda row: row_place(edges[row]))
    return ends_apart(rows) if two_sided(options) else rows


def _from_list(edges: list[Any], options: ReadOptions) -> EdgeRows:
    """Each edge is two nodes, and then perhaps a weight or a dictionary of attributes."""
    for row, edge in enumerate(edges):
        if not isinstance(edge, tuple | list | set | frozenset | np.ndarray) or not (
            len(edge) == 2 or (len(edge) == 3 and not isinstance(edge, set | frozenset))
        ):
            raise InputError(
                f"{row_place(row)}: expected two nodes and perhaps a weight, found {edge!r:.80}."
            )
    edges = list(map(tuple, edges))
    rows, kept = from_ends([e[0] for e in edges], [e[1] for e in edges], "a list of edges")
    thirds: list[Any] = [edge[2] if len(edge) == 3 else {} for edge in take(edges, kept)]
    attributes = [third if isinstance(third, dict) else {"weight": third} for third in thirds]
    weigh_by_attribute(rows, attributes, "The list", lambda row: row_place(kept[row]), options)
    return ends_apart(rows) if two_sided(options) else rows
