"""The members of groups, with their sides and attributes: as rows, as CSV, as GraphML and in words.

Each function takes a graph and its vertices' numbers, so it serves every kind of result.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qcgen.graphs.graph import Graph
from qcgen.text import listed, spreadsheet_text

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")


def member_rows(
    graph: Graph, vertices: ArrayLike, first: Mapping[str, Any], *, attributes: bool = True
) -> list[dict[str, Any]]:
    """A row for each vertex of a group. It starts with the cells `first`, such as the rank."""
    members = np.asarray(vertices, np.int64)
    inside = np.zeros(graph.n, bool)
    inside[members] = True
    tails, heads = graph.edges.T
    degrees = np.bincount(graph.edges[inside[tails] & inside[heads]].ravel(), minlength=graph.n)
    columns = _own_columns(graph, members, attributes)
    columns["degree_inside"] = degrees[members].tolist()
    if attributes:
        described = list(map(graph.attributes.of, members.tolist()))
        for name, title in _titles(graph, [*first, *columns, "label"]).items():
            columns[title] = [own.get(name) for own in described]
    cells = zip(*columns.values(), strict=True)
    return [{**first, **dict(zip(columns, row, strict=True))} for row in cells]


def _own_columns(graph: Graph, members: np.ndarray, attributes: bool) -> dict[str, list[Any]]:
    """The columns before the attributes. Only an option adds one, so scripts keep working."""
    columns: dict[str, list[Any]] = {"vertex": graph.nodes_of(members), "degree_inside": []}
    if graph.named_by:
        columns["label"] = [graph.labels[v] for v in members.tolist()]
    if graph.sides and (attributes or graph.sides.asked):
        columns["side"] = graph.sides.names_of(members)
    return columns


def _titles(graph: Graph, ours: Iterable[str]) -> dict[str, str]:
    """What an output calls each attribute: its own name, unless that is one of `ours`."""
    ours, titles = set(ours), {}
    for name in graph.attributes.names:
        title = name
        while title in ours or (title != name and title in graph.attributes.names):
            title += "_input"
        titles[name] = title
    return titles


def members_csv(
    graph: Graph,
    keys: Sequence[str],
    groups: Iterable[tuple[Sequence[object], ArrayLike]],
    *,
    attributes: bool,
) -> Iterator[bytes]:
    """A row for each vertex of each group. No spreadsheet takes a user's text for a formula.

    `keys` head the first columns, and each group is its cells for those and then its vertices.
    """
    own = [*keys, *_own_columns(graph, np.arange(0), attributes)]
    titles = list(_titles(graph, [*own, "label"]).values()) if attributes else []
    yield _csv([own + list(map(spreadsheet_text, titles))])
    for cells, vertices in groups:
        rows = member_rows(
            graph, vertices, dict(zip(keys, cells, strict=True)), attributes=attributes
        )
        for row, name in zip(rows, graph.names_of(vertices), strict=True):
            row["vertex"] = name
            row |= {x: spreadsheet_text(row[x]) for x in own[len(keys) :] if x != "degree_inside"}
            row |= {title: _attribute_cell(row[title] or "") for title in titles}
        yield _csv(row.values() for row in rows)


def _attribute_cell(text: str) -> str:
    return text if _NEGATIVE_NUMBER.fullmatch(text) else spreadsheet_text(text)


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue().encode(errors="backslashreplace")


def members_json(graph: Graph, vertices: ArrayLike) -> dict[str, list[str]]:
    """The keys of a JSON line that name a group: `vertices`, and any `labels` and `sides`."""
    keys = {"vertices": graph.names_of(vertices)}
    if graph.named_by:
        keys["labels"] = [graph.labels[v] for v in np.asarray(vertices).tolist()]
    if graph.sides:
        keys["sides"] = graph.sides.names_of(vertices)
    return keys


def members_in_words(graph: Graph, vertices: ArrayLike) -> str:
    """The names between commas; by side, where the names do not say which is which."""
    names, sides = graph.names_of(vertices), graph.sides
    if sides is None or (sides.prefixes[0] and not graph.named_by):
        return listed(names)
    by_side: dict[str, list[str]] = {side: [] for side in sides.names}
    for name, side in zip(names, sides.names_of(vertices), strict=True):
        by_side[side].append(name)
    return "; ".join(f"{listed(each)} ({side})" for side, each in by_side.items() if each)


def groups_graphml(
    graph: Graph,
    groups: Sequence[ArrayLike],
    about: Mapping[str, str | bool],
    *,
    whole_graph: bool = False,
) -> bytes:
    """The groups, best first, alone or within the whole graph, which is described by `about`.

    Each node has its label as its id, its name as the `label` that Gephi shows, and its side and
    attributes. Where there is more than one group to see, `group` is the rank of a node's or an
    edge's group, or else 0.
    """
    import networkx as nx

    members = [np.asarray(each, np.int64) for each in groups]
    shown = graph if whole_graph else graph.subgraph(np.concatenate([np.arange(0), *members]))
    every = np.arange(shown.n)
    ids = list(map(_xml_text, shown.labels))
    drawn = nx.relabel_nodes(
        shown.to_networkx(), dict(zip(shown.nodes_of(every), ids, strict=True))
    )
    is_ranked = whole_graph or len(members) > 1
    titles = _titles(shown, ["label", *["group"] * is_ranked, *["side"] * bool(shown.sides)])
    for data in drawn.nodes.values():
        own = [(_xml_text(titles.get(name, name)), value) for name, value in data.items()]
        data.clear()
        data.update((name, _xml_text(x) if isinstance(x, str) else x) for name, x in own)
    if is_ranked:
        nx.set_node_attributes(drawn, 0, "group")
        nx.set_edge_attributes(drawn, 0, "group")
        # The best set comes last, so that an included vertex, which is in all, has its rank.
        for rank, each in reversed(list(enumerate(members, 1))):
            inside = drawn.subgraph(_xml_text(graph.labels[v]) for v in each.tolist())
            nx.set_node_attributes(drawn, dict.fromkeys(inside, rank), "group")
            nx.set_edge_attributes(drawn, dict.fromkeys(inside.edges, rank), "group")
    texts = {"label": shown.names_of(every)}
    if shown.sides:
        texts["side"] = shown.sides.names_of(every)
    for name, values in texts.items():
        nx.set_node_attributes(drawn, dict(zip(ids, map(_xml_text, values), strict=True)), name)
    drawn.graph = dict(about)
    stream = io.BytesIO()
    nx.write_graphml_xml(drawn, stream)
    return stream.getvalue()


def _xml_text(text: str) -> str:
    """XML has no way to hold some characters, so those are spelled out."""
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)
