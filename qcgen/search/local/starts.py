"""The first set for every k: the prefixes of one order of the vertices."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers
from qcgen.search.first_bounds import loose_bounds
from qcgen.search.local.orders import breadth_first, greedy_order
from qcgen.search.ranked import RankedGraph, as_sparse
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Settings

_LEVELS_PER_EDGE = 4096
"""Loads belong to one level if they differ by less than a typical edge divided by this."""
_KEYS = 1 << 30
_MESH = 36
"""On fewer vertices, local search finds the compact sets by itself."""
_MESH_EDGES = 20
"""No mesh has more edges for each vertex."""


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
    """The vertices by falling load, in *levels* of nearly equal load.

    Within a level they are ordered by greedy growth or by peeling, whichever makes more of the
    prefixes that end in that level meet their bounds.
    """
    everyone = np.arange(graph.n)
    if hurried():
        return everyone
    steps, degree, level, keys = _keys(graph)
    removed = greedy_order(graph, steps, keys.max() - keys + degree, everyone, hurried)
    peeled = everyone if removed is None else removed[::-1]
    grown = (
        None if hurried() else greedy_order(graph, steps, keys + degree.max(), everyone, hurried)
    )
    if grown is None:
        return peeled
    bound = loose_bounds(graph)
    met = [np.bincount(level, (graph.prefix_edges(o) == bound)[1:]) for o in (grown, peeled)]
    return _or_compact(graph, np.where((met[0] > met[1])[level], grown, peeled), hurried)


def peeled_order(graph: RankedGraph, halted: Callable[[], bool]) -> NDArray[np.int64]:
    """A peeling order by the values of the edges, in which the included vertices come first."""
    everyone, (steps, degree, _, _) = np.arange(graph.n), _keys(graph)
    removed = greedy_order(graph, steps, degree, everyone, halted)
    order = everyone if removed is None else removed[::-1]
    return np.append(everyone[: graph.required], order[order >= graph.required])


def poor_order(graph: RankedGraph) -> NDArray[np.int64]:
    """After the included vertices, the lightest first: a start that leaves all the work to do."""
    return np.concatenate([np.arange(graph.required), np.arange(graph.required, graph.n)[::-1]])


def connected_order(
    graph: RankedGraph, hurried: Callable[[], bool] = lambda: False
) -> NDArray[np.int64]:
    """One component, grown from an included vertex, or else the largest from its heaviest."""
    size = np.bincount(graph.component)[graph.component]
    # Of several largest components, take the one that holds the user's first vertex.
    first = graph.rank[graph.original[size == size.max()].min()]
    root = 0 if graph.required else int((graph.component == graph.component[first]).argmax())
    if hurried():
        return breadth_first(graph, root)
    steps, degree, _, keys = _keys(graph)
    order = greedy_order(graph, steps, keys + degree.max(), np.array([root], np.int64), hurried)
    return breadth_first(graph, root) if order is None else _or_compact(graph, order, hurried)


def _or_compact(
    graph: RankedGraph, order: NDArray[np.int64], hurried: Callable[[], bool]
) -> NDArray[np.int64]:
    """The order, or one that grows a compact patch from a corner if that has more edges overall.

    In a mesh all loads are equal, and greedy growth meets ties at every step. Breaking them by the
    distance from the corner gives, on a square grid, the squares that are optimal.
    """
    from scipy.sparse.csgraph import dijkstra

    spread = graph.load[graph.n // 10] - graph.load[graph.n * 9 // 10]
    sparse = len(graph.edges) <= _MESH_EDGES * graph.n
    if graph.needs or graph.n < _MESH or not sparse or 4 * spread > graph.grain or hurried():
        return order
    degree = np.diff(graph.start)
    corner = order[degree[order].argmin()]
    reached = dijkstra(as_sparse(graph.start, graph.neighbours), indices=corner)
    distance = np.nan_to_num(reached, posinf=0).astype(np.int64)
    step = distance.max(keepdims=True) + 1
    if step[0] * (degree.max() + 1) > _KEYS:
        return order
    compact = greedy_order(graph, step, step * degree.max() + distance, np.array([corner]), hurried)
    if compact is None or len(compact) != len(order):
        return order
    return compact if graph.prefix_edges(compact).sum() > graph.prefix_edges(order).sum() else order


def _keys(graph: RankedGraph) -> tuple[NDArray[np.int64], ...]:
    """For `greedy_order`: the steps, and for each vertex their sum, its level and its key.

    A step is the value of an edge, less as many low bits as the heap's keys have no room for.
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
