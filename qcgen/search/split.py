"""The most even split of each edge between its ends, which bounds e(k) for every k at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Split
from qcgen.graphs.graph import Graph
from qcgen.jit import Records
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.loads import EDGE, rebalance, scale_for

_ROUNDS = 200
_SWEEPS = 48
_SETTLED = 500
"""The last round is one that moves no bound by as much as a typical edge divided by this."""
_GOLDEN = 0x9E3779B97F4A7C15
"""2⁶⁴ over the golden ratio, whose multiples are spread evenly."""
_VISITS = 20_000_000
"""The edges swept between two looks at the clock."""


def even_split(
    graph: Graph,
    conditions: Conditions = NO_CONDITIONS,
    *,
    start: Split | None = None,
    halted: Callable[[], bool] = lambda: False,
    most_visits: float = np.inf,
) -> Split:
    """Integer shares whose loads come within a small fraction of an edge of M1's LP bound.

    The split is valid however early `halted`, or sweeping `most_visits` edges, ends the work.
    """
    values = graph.edge_values(conditions)
    scale = scale_for(values)
    units, grain = scale * values, scale * typical_value(values)
    shares = start.shares.copy() if start and start.scale == scale else units // 2
    order = scattered(graph.m)
    if conditions.include or conditions.exclude:
        # An edge at an excluded vertex never counts, and goes wholly to it. One at an included
        # vertex counts just if its other end is taken, and goes wholly to that end.
        doubt = np.ones(graph.n, np.int8)
        doubt[list(conditions.include)], doubt[list(conditions.exclude)] = 0, 2
        tail, head = doubt[graph.edges].T
        shares[tail < head], shares[tail > head] = 0, units[tail > head]
        order = order[((tail == 1) & (head == 1))[order]]
    if halted():
        return Split(scale, shares)
    edges = edge_records(graph.edges.take(order, axis=0), shares[order], units[order])
    load = loads(graph, shares, units)

    def sweep(part: Records, sweeps: int) -> None:
        nonlocal most_visits
        most_visits -= sweeps * len(part)
        at_once = max(1, _VISITS // max(len(part), 1))
        for done in range(0, sweeps, at_once):
            if not halted():
                rebalance(part, load, min(at_once, sweeps - done))

    before = np.zeros(graph.n, np.int64)
    for _ in range(_ROUNDS):
        sweep(edges, 4)
        sums = np.cumsum(np.sort(load))
        is_settled = np.abs(sums - before).max(initial=0) < max(1, grain // _SETTLED)
        if halted() or is_settled or most_visits <= 0:
            break
        before = sums
        # Where the loads of its ends are far apart, an edge stays wholly with the lighter one. So
        # most sweeps need only go over the other edges.
        moving = np.flatnonzero(np.abs(load[edges["tail"]] - load[edges["head"]]) < grain // 4)
        part = edges.take(moving)
        sweep(part, _SWEEPS)
        edges["share"][moving] = part["share"]
    shares[order] = edges["share"]
    return Split(scale, shares)


def typical_value(values: NDArray[np.int64]) -> int:
    """The mean of the values above 0. Steps and tolerances are fractions of it."""
    return max(1, int(values.sum()) // max(1, int(np.count_nonzero(values))))


def loads(graph: Graph, shares: NDArray[np.int64], units: NDArray[np.int64]) -> NDArray[np.int64]:
    """The sum of each vertex's shares."""
    load = np.zeros(graph.n, np.int64)
    np.add.at(load, graph.edges[:, 0], shares)
    np.add.at(load, graph.edges[:, 1], units - shares)
    return load


def scattered(count: int) -> NDArray[np.intp]:
    """A fixed shuffle. A sweep is faster when consecutive edges have no end in common."""
    # Sorting the products and dividing again is several times as fast as `np.argsort`.
    products = np.sort(np.arange(count, dtype=np.uint64) * np.uint64(_GOLDEN))
    return (products * np.uint64(pow(_GOLDEN, -1, 1 << 64))).astype(np.intp)


def edge_records(
    ends: NDArray[np.integer], shares: NDArray[np.int64], units: NDArray[np.int64]
) -> Records:
    edges = np.empty(len(ends), EDGE)
    edges["tail"], edges["head"] = ends[:, 0], ends[:, 1]
    edges["share"], edges["units"] = shares, units
    return edges
