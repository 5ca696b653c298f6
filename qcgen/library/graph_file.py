"""The file in which a library keeps a graph: its labels, canonical edges and any weights."""

import re
from itertools import chain
from pathlib import Path
from typing import Any, cast

import msgspec
import numpy as np

from qcgen.errors import InputError
from qcgen.files import decode_versioned
from qcgen.graphs.decimals import MAX_PLACES
from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import MAX_TOTAL_UNITS, Weights
from qcgen.library.strings import digits, side_by_side, squeeze

FORMAT_VERSION = 2
"""Version 2 adds the weights. A graph without them is still written as version 1."""

GRAPH_FILE = "graph.json"
WEIGHTED_GRAPH_FILE = "graph.weighted.json"
"""Beside the plain file, so that a graph's weighted and unweighted models can share a library."""

_COMPANION = re.compile(r"graph(\.weighted)?(\.json|(\.[0-9a-f]{12})?\.(answers\.json|proof\.gz))")


def is_graph_file(name: str) -> bool:
    """Whether a file in a graph's folder is the library's own: the graph, answers or a proof."""
    return bool(_COMPANION.fullmatch(name))


class _GraphFile(msgspec.Struct, omit_defaults=True):
    format_version: int
    name: str
    labels: list[str]
    edges: list[tuple[int, int]]
    weights: list[int] | None = None
    """Each edge weighs its whole number here, divided by 10 to the power `weight_places`."""
    weight_places: int = 0
    weights_rounded: bool = False


def encode_graph(graph: Graph, *, weighted: bool = False) -> bytes:
    """The graph as JSON. Edges join vertex numbers, which count from 1 as in the models."""
    tails, heads = map(digits, graph.edges.T + 1)
    pairs = squeeze(side_by_side(graph.m, b"[", tails, b",", heads, b"],"))
    # As text, millions of edges need no Python object each.
    edges = cast(Any, msgspec.Raw(b"[%b]" % pairs[:-1]))
    stored = _GraphFile(1, graph.name, list(graph.labels), edges)
    if weighted and (weights := graph.weights):
        stored.format_version, stored.weights = 2, weights.units.tolist()
        stored.weight_places, stored.weights_rounded = weights.places, weights.rounded
    return msgspec.json.encode(stored) + b"\n"


def decode_graph(content: bytes, place: str) -> Graph:
    """The graph in `content`; `place` names it in errors."""
    stored = decode_versioned(content, _GraphFile, newest=FORMAT_VERSION, place=place)
    n = len(stored.labels)
    damaged = InputError(f"{place}: damaged; the edges are not those of a graph in canonical form.")
    try:
        edges = np.fromiter(chain.from_iterable(stored.edges), np.int64).reshape(-1, 2) - 1
    except OverflowError:
        raise damaged from None
    first, second = edges.T
    in_range = ((first >= 0) & (first < second) & (second < n)).all()
    if not in_range or (np.diff(first * n + second) <= 0).any() or len(set(stored.labels)) < n:
        raise damaged
    weights = _weights(stored, place)
    return Graph(stored.name, tuple(stored.labels), edges.astype(np.int32), weights=weights)


def _weights(stored: _GraphFile, place: str) -> Weights | None:
    if (units := stored.weights) is None:
        return None
    usable = min(units, default=0) >= 0 and sum(units) <= MAX_TOTAL_UNITS
    if not usable or len(units) != len(stored.edges) or not 0 <= stored.weight_places <= MAX_PLACES:
        raise InputError(f"{place}: damaged; its weights are not those of a graph's edges.")
    return Weights(np.array(units, np.int64), stored.weight_places, stored.weights_rounded)


def read_graph(path: Path) -> Graph:
    try:
        content = Path(path).read_bytes()
    except FileNotFoundError:
        raise InputError(
            f"The graph {path} is missing. Keep a model in its library, or build it again."
        ) from None
    return decode_graph(content, str(path))
