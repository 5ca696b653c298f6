"""`qcgen info`."""

import json
import shutil
import sys
import textwrap
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qcgen.cli.console import next_step
from qcgen.cli.graph_options import GraphArgument, GraphLoader, reads_graphs
from qcgen.problems import format_fraction
from qcgen.text import count, listed, printable

if TYPE_CHECKING:
    from qcgen.api.info import GraphInfo, WeightSpread

EXAMPLES = [
    ("qcgen info karate", "Look at a graph that comes with qcgen"),
    ("qcgen info edges.csv --columns source,target", "Say which columns hold the vertices"),
    ("qcgen info edges.csv --min-weight 0.7", "See what a threshold leaves"),
]

_INDENT = 19


@reads_graphs
def command(
    graph: GraphArgument,
    as_json: Annotated[bool, typer.Option("--json", help="Print one line of JSON.")] = False,
    *,
    load: GraphLoader,
) -> None:
    """Show a graph's size and components, how it was read, and the spread of its weights."""
    from qcgen.api.info import info

    found = info(load(graph))
    if as_json:
        print(json.dumps(_as_json(found)))
        return
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    for label, value in _lines(found).items():
        wrapped = textwrap.wrap(printable(value), max(width - _INDENT, 20), break_on_hyphens=False)
        if wrapped:
            print(f"{label:<{_INDENT}}" + ("\n" + " " * _INDENT).join(wrapped))
    if graph != "-":
        # The options that settled the reading are needed again.
        next_step("find a group", "profile", *sys.argv[2:], "--k", min(5, found.vertices))


def _as_json(found: "GraphInfo") -> dict[str, Any]:
    weights = found.weights
    return vars(found) | {
        "density": format_fraction(found.density),
        "dropped": found.dropped._asdict(),
        "weights": weights and weights._asdict() | {"quartiles": _quartiles(weights)},
    }


def _quartiles(weights: "WeightSpread") -> list[str]:
    from qcgen.graphs.decimals import decimal_text

    return list(map(decimal_text, weights.quartiles))


def _lines(found: "GraphInfo") -> dict[str, str]:
    """The text beside each heading. A heading with no text is not shown."""
    from qcgen.graphs.load import describe_dropped

    isolated = count(found.isolated, "isolated vertex", "isolated vertices")
    sides = zip(found.sides or (), found.side_names or (), strict=True)
    lines = {
        "Graph": found.source or found.name,
        "Vertices": f"{found.vertices:,}",
        "Sides": ", ".join(f"{number:,} {name}" for number, name in sides),
        "Attributes": listed(found.attributes),
        "Edges": f"{found.edges:,}",
        "Density": f"{float(found.density):.4g}",
        "Largest degree": f"{found.max_degree:,}",
        "Components": f"{found.components:,}" + (f" ({isolated})" if found.isolated else ""),
        "Largest component": f"{count(found.lcc_vertices, 'vertex', 'vertices')}, "
        + count(found.lcc_edges, "edge"),
        "Dropped": describe_dropped(found.dropped) or ("" if found.ignored else "nothing"),
        "Ignored": "; ".join(found.ignored),
    }
    # A name or a spec leaves no doubt about its reading.
    if not found.source:
        lines["Read as"] = found.reading
        lines["First edges"] = "  ".join(f"({listed(pair)})" for pair in found.first_edges)
    if weights := found.weights:
        notes = [
            weights.origin,
            weights.conflicts
            and f"{weights.rule} of differing rows for {count(weights.conflicts, 'edge')}",
            weights.out_of_range and f"{count(weights.out_of_range, 'edge')} out of range",
            weights.rounded_to is not None and f"rounded to {count(weights.rounded_to, 'place')}",
        ]
        lines["Weights"] = "; ".join(str(note) for note in notes if note)
        parts = zip(("least", "25%", "median", "75%", "most"), _quartiles(weights), strict=False)
        lines["Their spread"] = ", ".join(f"{name} {value}" for name, value in parts)
        if len(set(weights.quartiles)) == 1:
            lines["Their spread"] = f"all {_quartiles(weights)[0]}"
    return lines
