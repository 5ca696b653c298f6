"""Edges from Python objects: networkx and igraph graphs, matrices, data frames and lists.

No library is imported for this. An object's own library is loaded already, or it would not exist.
"""

import logging
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.decimals import cell_text, take
from qcgen.graphs.labels import distinct_labels
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells, numbered
from qcgen.graphs.tables.cells import Row
from qcgen.graphs.tables.columns import OtherColumns
from qcgen.graphs.tables.ends import end_candidates
from qcgen.graphs.tables.layout import SAMPLE, decide
from qcgen.graphs.tables.names import chosen_ends
from qcgen.graphs.weight_column import weigh_by_attribute
from qcgen.text import count

logger = logging.getLogger(__name__)


def convert(source: Any, options: ReadOptions) -> tuple[str, EdgeRows]:
    """The name and the edges of the graph that a Python object stands for."""
    if _is_a(source, "networkx", "Graph"):
        return str(source.name or "graph"), _from_networkx(source, options)
    if _is_a(source, "igraph", "Graph"):
        name = source["name"] if "name" in source.attributes() else None
        return str(name or "graph"), _from_igraph(source, options)
    if _is_a(source, "scipy.sparse", "sparray") or _is_a(source, "scipy.sparse", "spmatrix"):
        return "graph", _from_matrix(source)
    if isinstance(source, np.ndarray):
        # A square array is a matrix, even where its rows could be two pairs or three triples.
        is_list = source.ndim == 2 and source.shape[0] != source.shape[1] in (2, 3)
        return "graph", _from_array(source) if is_list else _from_matrix(source)
    if _is_a(source, "pandas", "DataFrame") or _is_a(source, "polars", "DataFrame"):
        return "graph", _from_frame(source, options)
    if is_edge_list(source):
        return "graph", _from_list(list(source), options)
    raise InputError(
        f"A {type(source).__name__} is not a graph. Give a path, a name, a generator spec, a "
        "networkx or igraph graph, a data frame or list of edges, or an adjacency matrix."
    )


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


def _on_nodes(nodes: list[Any], ends: Any, **more: Any) -> EdgeRows:
    """Rows on the caller's own objects, by which results then name the vertices."""
    # 1 and "1" are different nodes that print alike.
    labels = distinct_labels([str(v + 1) for v in range(len(nodes))], list(map(_label, nodes)))
    return EdgeRows(labels, ends, nodes=nodes, **more)


def _label(node: object) -> str:
    """The same text in every process, though sets print in the order of their hashes."""
    if isinstance(node, frozenset):
        return "{" + ", ".join(sorted(map(_label, node))) + "}"
    return str(node).encode(errors="backslashreplace").decode()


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
    rows = _on_nodes(list(index), ends, directed=graph.is_directed(), layout="a networkx graph")
    return _weighed(rows, [attributes for _, _, attributes in edges], options)


def _from_igraph(graph: Any, options: ReadOptions) -> EdgeRows:
    """The nodes are the vertices' names where each has one of its own, and else their indices."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else [None]
    are_names = all(isinstance(name, Hashable) and name is not None for name in names)
    nodes = names if are_names and len(set(names)) == len(names) else list(range(graph.vcount()))
    rows = _on_nodes(
        nodes, graph.get_edgelist(), directed=graph.is_directed(), layout="an igraph graph"
    )
    return _weighed(rows, [edge.attributes() for edge in graph.es], options)


def _from_matrix(matrix: Any) -> EdgeRows:
    """The vertices are 0..n−1, with an edge for each entry that is not zero."""
    from scipy.sparse import coo_array

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        shape = " × ".join(map(str, matrix.shape))
        raise InputError(
            f"The matrix is {shape}, but that of a graph must be square. "
            "An array of edges has a row for each, and 2 columns or, with weights, 3."
        )
    n = matrix.shape[0]
    check_size("The matrix", n)
    if matrix.dtype.kind not in "biufc":
        raise InputError(
            f"The matrix holds {matrix.dtype}, but that of a graph holds numbers. "
            "If its rows are edges, give them as a list."
        )
    entries = coo_array(matrix, copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise InputError("The matrix holds NaN. Put 0 where there is no edge.")
    ends = np.column_stack([entries.row, entries.col])
    weights = WeightCells(
        "the entries", entries.data, lambda row: "The matrix at [{}, {}]".format(*ends[row])
    )
    return numbered(
        n, ends, 0, nodes=range(n), weights=weights, two_sided=True, layout="an adjacency matrix"
    )


def _from_frame(frame: Any, options: ReadOptions) -> EdgeRows:
    """A table with a row for each edge, or a pandas matrix with the same labels on both sides."""
    place, keys = "The data frame", list(frame.columns)
    names, is_pandas = list(map(str, keys)), hasattr(frame, "iloc")
    are_numbered = names == list(map(str, range(len(keys))))
    # Two or three rows and columns that are merely numbered may as well be edges.
    is_square = is_pandas and len(keys) == len(frame) and (len(keys) > 3 or not are_numbered)
    if is_square and set(frame.index) == set(keys) and len(set(keys)) == len(keys):
        rows = _from_matrix(frame.loc[keys].to_numpy())
        return replace(rows, labels=_on_nodes(keys, []).labels, nodes=keys, in_order=False)
    if len(keys) < 2 or not len(frame):
        raise InputError(f"{place} needs two columns of vertices, and a row for each edge.")

    @cache
    def column(index: int) -> list[Any]:
        if not is_pandas:
            return list(frame.to_series(index).to_list())
        series = frame.iloc[:, index]
        return [None if gap else x for x, gap in zip(series.array, series.isna(), strict=True)]

    def sample(positions: range) -> list[Row]:
        return [
            Row(i, [cell_text(_node(column(c)[i])) for c in range(len(keys))]) for i in positions
        ]

    head = sample(range(min(len(frame), SAMPLE)))
    if are_numbered or names[0] == "column_0":
        names = []
    if not (ends := chosen_ends(place, names, options)):
        spread = sample(range(SAMPLE, len(frame), len(frame) // SAMPLE + 1))
        ends = decide(place, "which columns hold the vertices", end_candidates(names, head, spread))
    if max(ends) >= len(keys):
        raise InputError(f"{place} has only {len(keys)} columns.")
    others = OtherColumns(place, names, head, ends, options)
    layout = "a data frame with edges between columns {} and {}".format(*map(others.title, ends))
    rows, edges = _from_ends(column(ends[0]), column(ends[1]), layout)
    cells = [] if others.weight is None else take(column(others.weight), edges)
    others.weigh(rows, cells, lambda row: _row_place(edges[row]))
    return rows


def _from_array(array: Any) -> EdgeRows:
    array = np.asarray(array)
    rows, edges = _from_ends(array[:, 0].tolist(), array[:, 1].tolist(), "an array of edges")
    if array.shape[1] == 3:
        rows.weights = WeightCells(
            "the third column", array[edges, 2], lambda row: _row_place(edges[row])
        )
    return rows


def _from_list(edges: list[Any], options: ReadOptions) -> EdgeRows:
    """Each edge is two nodes, and then perhaps a weight or a dictionary of attributes."""
    for row, edge in enumerate(edges):
        if not isinstance(edge, tuple | list | set | frozenset | np.ndarray) or not (
            len(edge) == 2 or (len(edge) == 3 and not isinstance(edge, set | frozenset))
        ):
            raise InputError(
                f"{_row_place(row)}: expected two nodes and perhaps a weight, found {edge!r:.80}."
            )
    edges = [edge.tolist() if isinstance(edge, np.ndarray) else tuple(edge) for edge in edges]
    rows, kept = _from_ends([e[0] for e in edges], [e[1] for e in edges], "a list of edges")
    thirds: list[Any] = [edge[2] if len(edge) == 3 else {} for edge in take(edges, kept)]
    attributes = [third if isinstance(third, dict) else {"weight": third} for third in thirds]
    return weigh_by_attribute(
        rows, attributes, "The list", lambda row: _row_place(kept[row]), options
    )


def _row_place(row: int) -> str:
    return f"The edges, at position {row}"


def _node(value: Any) -> Any:
    """A cell as a node, or None for a gap. Beside gaps or weights, whole numbers become floats."""
    value = value.item() if isinstance(value, np.number | np.str_) else value
    if isinstance(value, float):
        return int(value) if value.is_integer() else None if value != value else value
    return value


def _from_ends(
    tails: Iterable[Any], heads: Iterable[Any], layout: str
) -> tuple[EdgeRows, NDArray[np.intp]]:
    """Rows between nodes, and their positions. A gap at one end leaves the other as a vertex."""
    index: dict[Hashable, int] = {}
    ends, kept, gaps = [], [], []
    for row, pair in enumerate(zip(map(_node, tails), map(_node, heads), strict=True)):
        try:
            vertices = [index.setdefault(node, len(index)) for node in pair if node is not None]
        except TypeError:
            raise InputError(f"{_row_place(row)}: {pair!r:.80} are not two nodes.") from None
        if len(vertices) == 2:
            ends += vertices
            kept.append(row)
        else:
            gaps.append(row)
    if gaps:
        logger.warning(
            "%s: an end is missing, so this is no edge (%s in all).",
            *(_row_place(gaps[0]), count(len(gaps), "such row")),
        )
    return _on_nodes(list(index), ends, layout=layout), np.array(kept, np.intp)
