"""The first set for every k: the prefixes of one order of the vertices."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers
from qcgen.search.first_bounds import loose_bounds
from qcgen.search.local.orders import Greedy, place_greedily
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Settings

_LEVELS_PER_EDGE = 4096
"""Loads that differ by less than a typical edge over this number belong to one level."""
_KEYS = 1 << 30
_MESH = 36
"""On fewer vertices, local search finds the compact sets by itself."""


def first_boards(
    graph: RankedGraph,
    settings: Settings,
    connected: bool,
    previous: Answers | None = None,
    hurried: Callable[[], bool] = lambda: False,
) -> list[Scoreboard]:
    """The scoreboards, filled from earlier answers or else with the prefixes of an order.

    A greedy order takes a pass over the graph. Once `hurried`, cheaper orders have to do.
    """
    if previous:
        boards = [Scoreboard.from_curve(graph, previous.unconnected)]
    else:
        order = dense_order(graph, hurried) if settings.heuristics else poor_order(graph)
        boards = [Scoreboard.from_order(graph, order)]
    if connected and previous and previous.connected:
        boards.append(Scoreboard.from_curve(graph, previous.connected, boards[0]))
    elif connected:
        boards.append(Scoreboard.from_order(graph, connected_order(graph, hurried), boards[0]))
    boards[-1].inherit_bounds()
    return boards


def dense_order(graph: RankedGraph, hurried: Callable[[], bool]) -> NDArray[np.int64]:
    """Level by level, each grown greedily or peeled, whichever meets the bound more often."""
    everyone = np.arange(graph.n)
    if hurried():
        return everyone
    steps, degree, level, keys = _keys(graph)
    peeled = _greedy_order(graph, steps, keys.max() - keys + degree, everyone)[::-1]
    if hurried():
        return peeled
    grown = _greedy_order(graph, steps, keys + degree.max(), everyone)
    bound = loose_bounds(graph)
    met = [np.bincount(level, (graph.prefix_edges(o) == bound)[1:]) for o in (grown, peeled)]
    return _or_compact(graph, np.where((met[0] > met[1])[level], grown, peeled), hurried)


def poor_order(graph: RankedGraph) -> NDArray[np.int64]:
    """After the included vertices, the lightest first: a start that leaves all the work to do."""
    return np.concatenate([np.arange(graph.required), np.arange(graph.required, graph.n)[::-1]])


def connected_order(
    graph: RankedGraph, hurried: Callable[[], bool] = lambda: False
) -> NDArray[np.int64]:
    """One component, grown from an included vertex or else the largest's heaviest vertex."""
    from scipy.sparse.csgraph import breadth_first_order

    size = np.bincount(graph.component)[graph.component]
    # Of several largest components, the one with the user's first vertex.
    first = graph.rank[graph.original[size == size.max()].min()]
    root = 0 if graph.required else int((graph.component == graph.component[first]).argmax())
    if hurried():
        return breadth_first_order(graph.arcs(), root, return_predecessors=False).astype(np.int64)
    steps, degree, _, keys = _keys(graph)
    order = _greedy_order(graph, steps, keys + degree.max(), np.array([root], np.int64))
    return _or_compact(graph, order, hurried)


def _or_compact(
    graph: RankedGraph, order: NDArray[np.int64], hurried: Callable[[], bool]
) -> NDArray[np.int64]:
    """The order, or one that grows a compact patch from a corner if that has more edges overall.

    In a mesh all loads are equal, and greedy growth meets ties at every step. Breaking them by the
    distance from the corner gives, on a square grid, the squares that are optimal.
    """
    from scipy.sparse.csgraph import dijkstra

    spread = graph.load[graph.n // 10] - graph.load[graph.n * 9 // 10]
    if graph.needs or graph.n < _MESH or 4 * spread > graph.grain or hurried():
        return order
    degree = np.diff(graph.start)
    corner = order[degree[order].argmin()]
    distance = np.nan_to_num(dijkstra(graph.arcs(), indices=corner), posinf=0).astype(np.int64)
    step = distance.max(keepdims=True) + 1
    if step[0] * (degree.max() + 1) > _KEYS:
        return order
    compact = _greedy_order(graph, step, step * degree.max() + distance, np.array([corner]))
    ahead = graph.prefix_edges(compact).sum() > graph.prefix_edges(order).sum()
    return compact if ahead and len(compact) == len(order) else order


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
