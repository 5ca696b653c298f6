"""The first set for every k: the prefixes of one order of the vertices."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.first_bounds import loose_bounds
from qcgen.search.local.orders import Greedy, place_greedily
from qcgen.search.ranked import RankedGraph

_LEVELS_PER_EDGE = 4096
"""Loads that differ by less than a typical edge over this number belong to one level."""
_KEYS = 1 << 30


def dense_order(graph: RankedGraph) -> NDArray[np.int64]:
    """Level by level, each grown greedily or peeled, whichever meets the bound more often."""
    steps, degree, level, keys = _keys(graph)
    everyone = np.arange(graph.n)
    grown = _greedy_order(graph, steps, keys + degree.max(), everyone)
    peeled = _greedy_order(graph, steps, keys.max() - keys + degree, everyone)[::-1]
    bound = loose_bounds(graph)
    met = [np.bincount(level, (graph.prefix_edges(o) == bound)[1:]) for o in (grown, peeled)]
    return np.where((met[0] > met[1])[level], grown, peeled)


def poor_order(graph: RankedGraph) -> NDArray[np.int64]:
    """After the included vertices, the lightest first: a start that leaves all the work to do."""
    return np.concatenate([np.arange(graph.required), np.arange(graph.required, graph.n)[::-1]])


def connected_order(graph: RankedGraph) -> NDArray[np.int64]:
    """One component, grown from an included vertex or else the largest's heaviest vertex."""
    size = np.bincount(graph.component)[graph.component]
    # Of several largest components, the one with the user's first vertex.
    first = graph.rank[graph.original[size == size.max()].min()]
    largest = np.flatnonzero(graph.component == graph.component[first])
    steps, degree, _, keys = _keys(graph)
    root = np.array([0 if graph.required else largest[0]], np.int64)
    return _greedy_order(graph, steps, keys + degree.max(), root)


def _keys(graph: RankedGraph) -> tuple[NDArray[np.int64], ...]:
    """The edges' values made coarse, their sum at each vertex, each vertex's level, and its key.

    The keys of two levels are so far apart that no sum of steps carries a vertex into another.
    """
    room = max(_KEYS // (graph.n + 1), int(np.diff(graph.start).max()))
    steps = (
        graph.values >> (int(graph.sum_at_vertices(graph.values).max()) // (room + 1)).bit_length()
    )
    degree = graph.sum_at_vertices(steps)
    rises = -np.diff(graph.load, prepend=graph.load[:1]) > graph.grain // _LEVELS_PER_EDGE
    # The included vertices are a level of their own.
    rises[: graph.required + 1] = np.arange(graph.n)[: graph.required + 1] == (graph.required or -1)
    level = np.minimum(np.cumsum(rises), _KEYS // (degree.max() + 1) - 1)
    return steps, degree, level, level * (degree.max() + 1)


def _greedy_order(
    graph: RankedGraph, steps: NDArray[np.int64], keys: NDArray[np.int64], seeds: NDArray[np.int64]
) -> NDArray[np.int64]:
    heap = np.zeros(graph.n + len(graph.edges) + 2, np.int64)
    placed, order = np.zeros(graph.n, bool), np.empty(graph.n, np.int64)
    greedy = Greedy(graph.start, graph.neighbours, steps, keys, placed, heap, order)
    return order[: place_greedily(greedy, seeds)]
