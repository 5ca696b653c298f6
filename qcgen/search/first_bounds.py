"""The bounds that take no search: from loads, from a colouring, and from components."""

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE
from qcgen.graphs.sorting import stable_order
from qcgen.search.ranked import RankedGraph, as_sparse

_CONVOLUTION_WORK = 200_000_000


def loose_bounds(graph: RankedGraph) -> NDArray[np.int64]:
    """For each k, the k largest loads, or the best way to share k among the components."""
    sizes = np.arange(graph.n + 1)
    bound = np.minimum(graph.total // graph.scale, _heaviest_edges(graph, graph.most_edges))
    _, taken, edges = _component_bounds(graph)
    starts = np.flatnonzero(taken == 1)
    stops = np.append(starts[1:], graph.n)
    largest = int((stops - starts).argmax())
    others = np.repeat((stops - starts > 1) & (starts != starts[largest]), stops - starts)
    # A max-plus convolution, on as many sizes as are quick. Entry k is for at most k vertices.
    length = min(graph.n + 1, _CONVOLUTION_WORK // max(1, int(others.sum())))
    best = np.append(0, edges[starts[largest] : stops[largest]]).take(sizes[:length], mode="clip")
    # A set meets fewer than `length` components. So where it takes j vertices from one, that may
    # as well be among the `length` best at j, and of a million small components few matter.
    entries = np.flatnonzero(others & (taken > 1) & (taken < length))
    for key in (-edges, taken):
        entries = entries[stable_order(key[entries])]
    place = np.arange(len(entries)) - taken[entries].searchsorted(taken[entries])
    for i in np.unique(starts.searchsorted(entries[place < length], "right") - 1):
        part = edges[starts[i] : stops[i]]
        before = best.copy()
        for j, gain in enumerate(part[: length - 1].tolist(), 1):
            np.maximum(best[j:], before[:-j] + gain, out=best[j:])
    np.minimum(bound[:length], best, out=bound[:length])
    bound[: graph.required] = INFEASIBLE
    return bound


def connected_bounds(graph: RankedGraph) -> NDArray[np.int64]:
    """For each k, the k largest loads of one component, which holds all the included vertices."""
    bound = np.where(np.arange(graph.n + 1) == 0, 0, INFEASIBLE)
    component, taken, edges = _component_bounds(graph)
    usable = component == graph.component[0] if graph.required else slice(None)
    np.maximum.at(bound, taken[usable], edges[usable])
    bound[: _fewest_to_connect(graph)] = INFEASIBLE
    return bound


def _component_bounds(
    graph: RankedGraph,
) -> tuple[NDArray[np.int32], NDArray[np.int64], NDArray[np.int64]]:
    """For one component after another: its number, j = 1, 2, ..., and a bound on j vertices."""
    grouped = stable_order(graph.component)
    component = graph.component[grouped]
    first = np.maximum.accumulate(np.arange(graph.n) * (np.diff(component, prepend=-1) > 0))
    sums = np.concatenate([[0], np.cumsum(graph.load[grouped])])
    taken = np.arange(1, graph.n + 1) - first
    # A subgraph has no more independent cycles than its component. That settles any plain tree.
    cycles = np.bincount(graph.component, np.diff(graph.start) - 2).astype(np.int64) // 2 + 1
    counts = np.minimum(graph.most_edges[taken], taken - 1 + cycles[component])
    by_loads = (sums[1:] - sums[first]) // graph.scale
    return component, taken, np.minimum(by_loads, _heaviest_edges(graph, counts))


def _heaviest_edges(graph: RankedGraph, counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """The most value that so many edges have."""
    counts = np.minimum(counts, len(graph.edges))
    if len(graph.values) == 1:
        return graph.values[0] * counts
    return np.concatenate([[0], np.cumsum(np.sort(graph.edge_values)[::-1])])[counts]


def _fewest_to_connect(graph: RankedGraph) -> int:
    """A connected set holds the included vertices, and a path from the first to each other."""
    if graph.required < 2:
        return graph.required
    from scipy.sparse.csgraph import dijkstra

    # A step to an included vertex costs so little that all together stay below 1. So a distance,
    # rounded down, is the number of other vertices on the path.
    costs = np.where(graph.neighbours < graph.required, 0.5 / graph.required, 1.0)
    arcs = as_sparse(graph.start, graph.neighbours, costs)
    return graph.required + int(min(dijkstra(arcs, indices=0)[: graph.required].max(), graph.n))
