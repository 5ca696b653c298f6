"""The first set for every k: the prefixes of one order of the vertices."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.loads import SCALE
from qcgen.search.local.orders import Greedy, place_greedily
from qcgen.search.ranked import RankedGraph

_LEVEL_GAP = SCALE // 4096
"""Loads that differ by less belong to one level."""


def dense_order(graph: RankedGraph) -> NDArray[np.int64]:
    """Level by level, each grown greedily or peeled, whichever meets the bound more often."""
    level, degree = _levels(graph), np.diff(graph.start)
    everyone, keys = np.arange(graph.n), _level_keys(graph, level)
    grown = _greedy_order(graph, keys + degree.max(initial=0), everyone)
    peeled = _greedy_order(graph, keys.max(initial=0) - keys + degree, everyone)[::-1]
    bound = graph.loose_bounds
    met = [np.bincount(level, (graph.prefix_edges(o) == bound)[1:]) for o in (grown, peeled)]
    return np.where((met[0] > met[1])[level], grown, peeled)


def connected_order(graph: RankedGraph) -> NDArray[np.int64]:
    """The largest component, grown from its heaviest vertex; every prefix is connected."""
    largest = np.flatnonzero(graph.component == np.bincount(graph.component, minlength=1).argmax())
    keys = _level_keys(graph, _levels(graph)) + np.diff(graph.start).max(initial=0)
    return _greedy_order(graph, keys, largest[:1])


def _levels(graph: RankedGraph) -> NDArray[np.int64]:
    """The level of each vertex, few enough for the keys to fit the heap."""
    level = np.cumsum(-np.diff(graph.load, prepend=graph.load[:1]) > _LEVEL_GAP)
    return np.minimum(level, (1 << 30) // (np.diff(graph.start).max(initial=0) + 1) - 1)


def _level_keys(graph: RankedGraph, level: NDArray[np.int64]) -> NDArray[np.int64]:
    """Keys so far apart that no count of neighbours carries a vertex into another level."""
    return level * (np.diff(graph.start).max(initial=0) + 1)


def _greedy_order(
    graph: RankedGraph, keys: NDArray[np.int64], seeds: NDArray[np.int64]
) -> NDArray[np.int64]:
    heap = np.zeros(graph.n + len(graph.edges) + 2, np.int64)
    placed, order = np.zeros(graph.n, bool), np.empty(graph.n, np.int64)
    greedy = Greedy(graph.start, graph.neighbours, keys, placed, heap, order)
    return order[: place_greedily(greedy, seeds)]
