"""The most even split of each edge between its ends, which bounds e(k) for every k at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Split
from qcgen.graphs.graph import Graph
from qcgen.search.compiling import Records
from qcgen.search.loads import EDGE, SCALE, rebalance

_ROUNDS = 200
_SWEEPS = 48
_SETTLED = SCALE // 500
"""A round that moves no bound by this much is the last."""


def even_split(
    graph: Graph, *, start: Split | None = None, halted: Callable[[], bool] = lambda: False
) -> Split:
    """Integer shares whose loads come within a small fraction of an edge of M1's LP bound.

    The split is valid however early `halted` ends the work.
    """
    order = scattered(graph.m)
    if start is None or start.scale != SCALE:
        start = Split(SCALE, np.full(graph.m, SCALE // 2))
    edges, load = edge_records(graph.edges[order], start.shares[order]), loads(graph, start)
    before = np.zeros(graph.n, np.int64)
    for _ in range(_ROUNDS):
        rebalance(edges, load, 4)
        sums = np.cumsum(np.sort(load))
        if halted() or np.abs(sums - before).max(initial=0) < _SETTLED:
            break
        before = sums
        # An edge between two distant levels stays with its lighter end.
        moving = np.flatnonzero(np.abs(load[edges["tail"]] - load[edges["head"]]) < SCALE // 4)
        part = edges.take(moving)
        rebalance(part, load, _SWEEPS)
        edges["share"][moving] = part["share"]
    shares = np.empty(graph.m, np.int64)
    shares[order] = edges["share"]
    return Split(SCALE, shares)


def loads(graph: Graph, split: Split) -> NDArray[np.int64]:
    """The sum of each vertex's shares."""
    load = np.zeros(graph.n, np.int64)
    np.add.at(load, graph.edges[:, 0], split.shares)
    np.add.at(load, graph.edges[:, 1], split.scale - split.shares)
    return load


def scattered(count: int) -> NDArray[np.intp]:
    """A fixed shuffle. A sweep is faster when consecutive edges have no end in common."""
    return np.argsort(np.arange(count, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15))


def edge_records(ends: NDArray[np.integer], shares: NDArray[np.integer]) -> Records:
    edges = np.empty(len(ends), EDGE)
    edges["tail"], edges["head"], edges["share"] = ends[:, 0], ends[:, 1], shares
    return edges
