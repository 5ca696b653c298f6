"""A profile as CSV or JSON lines, and the groups of one value as GraphML."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator

import numpy as np

from qcgen.optima.results import Profile, Subgraph
from qcgen.problems import format_fraction, format_parameter
from qcgen.text import spreadsheet_text

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_lines(profile: Profile, *, ranked: bool) -> Iterator[bytes]:
    """An infeasible value has empty cells. `edges` and `rank` come last, where they are needed."""
    weights = profile._table.weights
    names = ["proved", "connected", *["edges"] * (weights is not None), *["rank"] * ranked]
    yield _csv(
        [["k" if profile.problem.takes_k else "gamma", profile._table.measure, "bound", *names]]
    )
    text = weights.text if weights else str
    for portion in profile._columns.portions():
        amounts = (
            ["" if n < 0 else text(n) for n in c.tolist()] for c in (portion.value, portion.bound)
        )
        others = (portion.optimal if name == "proved" else getattr(portion, name) for name in names)
        cells = (
            map(format_parameter, portion.parameter.tolist()),
            *amounts,
            *(map(str, column.tolist()) for column in others),
        )
        # No cell needs quoting, and the only letters are those of True and False.
        yield ("\n".join(map(",".join, zip(*cells, strict=True))) + "\n").lower().encode()


def member_lines(profile: Profile) -> Iterator[bytes]:
    """A row for each value, rank and vertex. No spreadsheet takes a label for a formula."""
    yield b"parameter,rank,vertex,degree_inside\n"
    for best in profile.groups:
        value = format_parameter(best.parameter)
        members = zip(best.nodes, best._degrees().tolist(), strict=True)
        yield _csv([value, best.rank, spreadsheet_text(str(v)), degree] for v, degree in members)


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue().encode(errors="backslashreplace")


def json_lines(profile: Profile) -> Iterator[bytes]:
    """The keys that `verify --json` has too mean the same here."""
    for best in profile.groups:
        graph, conditions, density = best._graph, best._question.conditions, best.density
        line = {
            "graph": graph.name,
            "problem": best.problem,
            "parameter": format_parameter(best.parameter),
            "objective": best.objective,
            "bound": best.bound,
            "proved": best.optimal,
            "size": best.size,
            "edges": best.edges,
            "density": None if density is None else format_fraction(density),
            "connected": best.connected,
            "vertices": list(map(str, best.nodes)),
            "rank": best.rank,
            "status": best.status,
        }
        if conditions.weighted:
            line["weight"] = None if best.weight is None else f"{best.weight:f}"
        flat = conditions.flattened(graph.labels)
        line |= {name: value for name, value in flat.items() if value}
        if reason := best.reason:
            line["reason"] = reason
        yield json.dumps(line).encode() + b"\n"


def graphml(best: Subgraph, *, whole_graph: bool = False) -> bytes:
    """The set and its runners-up, alone or within the whole graph.

    Each node has the user's label as its id and as the `label` that Gephi shows. Where there is
    more than the one set, `group` is the rank of a node's or an edge's set, or else 0.
    """
    import networkx as nx

    groups, source = (best, *best.runners_up), best._graph
    if not whole_graph:
        source = source.subgraph(np.concatenate([each._members() for each in groups]))
    graph = source.to_networkx()
    if whole_graph or best.runners_up:
        nx.set_node_attributes(graph, 0, "group")
        nx.set_edge_attributes(graph, 0, "group")
        # The best set comes last, so that an included vertex, which is in all, has its rank.
        for each in reversed(groups):
            inside = graph.subgraph(each.nodes)
            nx.set_node_attributes(graph, dict.fromkeys(inside, each.rank), "group")
            nx.set_edge_attributes(graph, dict.fromkeys(inside.edges, each.rank), "group")
    graph = nx.relabel_nodes(graph, {node: _xml_text(str(node)) for node in graph})
    nx.set_node_attributes(graph, {node: node for node in graph}, "label")
    name = f"{best.problem}, {best.problem.symbol} = {format_parameter(best.parameter)}"
    graph.graph = {"name": name, "proved": all(each.optimal for each in groups)}
    stream = io.BytesIO()
    nx.write_graphml_xml(graph, stream)
    return stream.getvalue()


def _xml_text(text: str) -> str:
    """XML has no way to hold some characters, so those are spelled out."""
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)
