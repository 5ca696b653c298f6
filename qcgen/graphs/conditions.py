"""A user's side conditions, from labels or nodes to the vertices of a graph."""

import difflib
from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

from qcgen.errors import InputError
from qcgen.graphs.decimals import Decimals
from qcgen.graphs.graph import Graph
from qcgen.graphs.text import quoted
from qcgen.graphs.weights import MAX_TOTAL_UNITS, too_fine
from qcgen.question import Conditions
from qcgen.text import count

Vertices: TypeAlias = Hashable | Iterable[Hashable] | None
"""One label or node, or several."""


def make_conditions(
    graph: Graph, *, weighted: bool = False, include: Vertices = None, exclude: Vertices = None
) -> Conditions:
    """The checked conditions. Raises `InputError` for unusable weights or an unknown label."""
    if weighted:
        check_weights(graph)
    return Conditions(weighted, _find(graph, include, "include"), _find(graph, exclude, "exclude"))


def check_weights(graph: Graph) -> None:
    """Refuse a graph whose total weight cannot be maximised exactly, and name the way out."""
    weights = graph.weights
    if graph.fine_weights is not None:
        raise InputError(too_fine(graph.name, graph.fine_weights))
    if weights is None:
        raise InputError(graph.reading.weight_fault or f"{graph.name} has no weights.")
    if (negative := weights.units < 0).any():
        edge = int(negative.argmax())
        tail, head = (quoted(graph.labels[v]) for v in graph.edges[edge])
        raise InputError(
            f"{graph.name} has {count(int(negative.sum()), 'negative weight')}, such as "
            f"{weights.text(weights.units[edge])} between {tail} and {head}, and --weighted takes "
            "none. Drop those edges with --min-weight 0, or give absolute values."
        )
    if weights.units.sum(dtype=object) > MAX_TOTAL_UNITS:
        raise InputError(too_fine(graph.name, Decimals(weights.units, weights.places)))


def _find(graph: Graph, given: Vertices, option: str) -> tuple[int, ...]:
    if given is None:
        return ()
    known: dict[Hashable, int] = {label: v for v, label in enumerate(graph.labels)}
    known |= {node: v for v, node in enumerate(graph.nodes or ())}
    # A tuple may be one node of a networkx graph, or a collection of nodes.
    several = isinstance(given, Iterable) and not isinstance(given, str)
    single = not several or (isinstance(given, tuple | frozenset) and given in known)
    found = set()
    names: Iterable[Any] = given if isinstance(given, Iterable) and not single else [given]
    for name in names:
        vertex = known.get(name, known.get(str(name)))
        # A label without its side will do, where only one side has it.
        bare = graph.sides.bare(graph.labels) if graph.sides and vertex is None else []
        alike = [v for v, label in enumerate(bare) if label == str(name)]
        if (vertex := alike[0] if len(alike) == 1 else vertex) is None:
            shown = graph.names_of(alike or range(graph.n))
            close = shown if alike else difflib.get_close_matches(str(name), shown, 3)
            hint = f" Did you mean {' or '.join(map(repr, close))}?" if close else ""
            raise InputError(f"--{option} {name}: {graph.name} has no such vertex.{hint}")
        found.add(vertex)
    return tuple(sorted(found))
