"""Graphs in JSON: node-link data (networkx, D3, Sigma, vis.js), Cytoscape's and Neo4j's exports."""

import json
from typing import Any

from qcgen.errors import InputError
from qcgen.graphs.formats import cx
from qcgen.graphs.formats.declared import DeclaredGraph
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text

# In order of trust: `start` and `end` may also be times, or places on a chromosome.
_ENDS = (("source", "target"), ("from", "to"), ("s", "t"), ("src", "dst"), ("start", "end"))
_LISTS = ("links", "edges", "relationships", "rels")
_IDS = ("id", "@id", "key")
_NAMES = ("name", "label", "n", "title")
# These hold an element's attributes in Cytoscape, Neo4j, Graphology and the JSON Graph Format.
_WRAPPERS = ("data", "properties", "attributes", "metadata")


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph, on the nodes' names where they have them."""
    document = _parse(text)
    nodes, edges = cx.elements(document) if cx.is_cx(document) else _elements(document)
    if not nodes and not edges:
        raise InputError(
            f'{text.place}: this JSON has no "nodes", "links" or "edges". '
            "Save the graph as node-link data, as GraphML or as an edge list."
        )
    # JSON often stands on one line, so a message counts the elements instead.
    graph = DeclaredGraph(text, unit="element")
    graph.directed = isinstance(document, dict) and document.get("directed") is True
    keys = [_id(_first(node, _IDS)) for node in nodes]
    names = [_id(_first(node, _NAMES)) for node in nodes]
    ends = [_take_ends(edge) for edge in edges]
    used = {end for pair in ends for end in pair}
    # D3's links point at the nodes' names or at their positions, where ids do not serve.
    positions: list[str | None] = [str(position) for position in range(len(nodes))]
    ids = next((each for each in (keys, names, positions) if used <= set(each) and all(each)), keys)
    for number, (key, own, name) in enumerate(zip(ids, keys, names, strict=True), 1):
        others = {k: v for k, v in nodes[number - 1].items() if k not in _IDS}
        graph.add_vertex(number, key, name or own, others)
    for number, (edge, pair) in enumerate(zip(edges, ends, strict=True), 1):
        graph.add_edge(number, *pair, {k: v for k, v in edge.items() if k not in _IDS})
    rows = graph.finish("JSON", options)
    rows.both_ways = isinstance(document, dict) and "adjacency" in document and not rows.directed
    return rows


def _parse(text: Text) -> Any:
    """The document, or a list of those that follow one another. Numbers stay exact, as text."""
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
    source, documents, at = text.data.decode().rstrip(), [], 0
    try:
        while at < len(source):
            while source[at].isspace():
                at += 1
            document, at = decoder.raw_decode(source, at)
            documents.append(document)
    except json.JSONDecodeError as error:
        hint = " Is the file truncated?" * (error.pos >= len(source) or "Unterm" in error.msg)
        cause = f"not valid JSON at column {error.colno} ({error.msg}).{hint}"
        raise text.error(error.lineno, cause) from None
    except RecursionError:
        raise text.error(1, "the JSON is nested more than Python can read.") from None
    return documents[0] if len(documents) == 1 else documents


def _elements(document: Any, depth: int = 0) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """The nodes and the edges, each as one flat dictionary."""
    nodes: list[dict[str, Any]] = []
    edges: list[dict[str, Any]] = []
    loose: list[dict[str, Any]] = []
    for part in document if isinstance(document, list) else [document]:
        if isinstance(part, list) and len(part) in (2, 3) and not isinstance(part[0], dict):
            edges.append(_edge(part))
        elif not isinstance(part, dict) or depth > 2:
            continue
        elif any(isinstance(part.get(key), list | dict) for key in ("nodes", *_LISTS)):
            own = _nodes(part.get("nodes"))
            nodes += own
            for key in _LISTS:
                edges += map(_edge, _list(part.get(key)))
            # networkx's adjacency data lists each node's neighbours.
            for node, others in zip(own, _list(part.get("adjacency")), strict=False):
                edges += [
                    _flat(other) | {"source": node.get("id"), "target": _flat(other).get("id")}
                    for other in _list(others)
                ]
        elif isinstance(inner := _first(part, ("elements", "graph")), list | dict):
            more = _elements(inner, depth + 1)
            nodes, edges = nodes + more[0], edges + more[1]
        elif part.get("group") == "nodes" or part.get("type") == "node":
            nodes.append({key: x for key, x in _flat(part).items() if x not in ("nodes", "node")})
        else:
            loose.append(_flat(part))
    # In one list of nodes and edges, the edges are those with the most trusted names for ends.
    ends = min(filter(None, map(_ends_of, loose)), key=_ENDS.index, default=None)
    for element in loose:
        if _ends_of(element) and (_ends_of(element) == ends or "id" not in element):
            edges.append(element)
        elif "id" in element:
            nodes.append(element)
    return nodes, edges


def _ends_of(edge: dict[str, Any]) -> tuple[str, str] | None:
    """The keys that hold an edge's ends. Neo4j has whole nodes there, whatever else it has."""
    pairs = [pair for pair in _ENDS if set(pair) <= edge.keys()]
    return max(pairs, key=lambda pair: isinstance(edge[pair[0]], dict), default=None)


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _nodes(value: Any) -> list[dict[str, Any]]:
    if isinstance(value, dict):
        return [_flat(node) | {"id": key} for key, node in value.items()]
    return [_flat(node) if isinstance(node, dict) else {"id": node} for node in _list(value)]


def _edge(value: Any) -> dict[str, Any]:
    if isinstance(value, list):
        edge = dict(zip(("source", "target", "weight"), value, strict=False))
        return edge | edge.pop("weight") if isinstance(edge.get("weight"), dict) else edge
    return _flat(value)


def _flat(element: Any) -> dict[str, Any]:
    if not isinstance(element, dict):
        return {}
    wrapped = {key: element[key] for key in _WRAPPERS if isinstance(element.get(key), dict)}
    inner = {key: value for each in wrapped.values() for key, value in each.items()}
    return inner | {key: value for key, value in element.items() if key not in wrapped}


def _first(element: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((element[key] for key in keys if element.get(key) is not None), None)


def _take_ends(edge: dict[str, Any]) -> tuple[str | None, str | None]:
    tail, head = _ends_of(edge) or _ENDS[0]
    return _id(edge.pop(tail, None)), _id(edge.pop(head, None))


def _id(value: Any, depth: int = 0) -> str | None:
    """An id as text. An edge may hold a whole node, and networkx writes a tuple as a list."""
    if isinstance(value, dict) and depth < 9:
        return _id(_first(value, _IDS + _NAMES), depth + 1)
    if isinstance(value, list) and depth < 9:
        return "(" + ", ".join(str(_id(part, depth + 1)) for part in value) + ")"
    return None if value is None else str(value).encode(errors="backslashreplace").decode()
