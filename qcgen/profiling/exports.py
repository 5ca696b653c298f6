"""A profile as CSV or JSON lines, and one subgraph as GraphML or a picture."""

import io
import json
import re
from collections.abc import Iterator
from pathlib import Path

from qcgen.problems import format_fraction, format_parameter
from qcgen.profiling.results import Profile, Subgraph

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def csv_lines(profile: Profile) -> Iterator[bytes]:
    """An infeasible k has empty cells for its edges and its bound."""
    yield (b"k,edges" if profile.problem.takes_k else b"gamma,size") + b",bound,proved,connected\n"
    for best in profile.values():
        cells = (format_parameter(best.parameter), best.objective, best.bound)
        row = ("" if cell is None else str(cell) for cell in (*cells, best.proved, best.connected))
        yield ",".join(row).lower().encode() + b"\n"


def json_lines(profile: Profile) -> Iterator[bytes]:
    """The keys that `verify --json` has too mean the same here."""
    for best in profile.values():
        density = best.density
        line = {
            "graph": best._graph.name,
            "problem": best.problem,
            "parameter": format_parameter(best.parameter),
            "objective": best.objective,
            "bound": best.bound,
            "proved": best.proved,
            "size": best.size,
            "edges": best.edges,
            "density": None if density is None else format_fraction(density),
            "connected": best.connected,
            "vertices": list(map(str, best.nodes)),
        }
        yield json.dumps(line).encode() + b"\n"


def graphml(best: Subgraph) -> bytes:
    """Each node has the user's label as its id, and as the `label` that Gephi shows."""
    import networkx as nx

    # XML has no way to hold these characters, so they are spelled out.
    labels = {node: _NOT_XML.sub(lambda c: ascii(c[0])[1:-1], str(node)) for node in best}
    graph = nx.relabel_nodes(best.to_networkx(), labels)
    nx.set_node_attributes(graph, {node: node for node in graph}, "label")
    graph.graph = {"name": title(best), "proved": best.proved}
    stream = io.BytesIO()
    nx.write_graphml_xml(graph, stream)
    return stream.getvalue()


def draw(best: Subgraph, path: Path) -> None:
    from qcgen.report.pictures.figures import draw_subgraph

    draw_subgraph(best._graph, best._members(), path, title=title(best))


def title(best: Subgraph) -> str:
    return f"{best.problem}, {best.problem.symbol} = {format_parameter(best.parameter)}"
