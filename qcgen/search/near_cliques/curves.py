"""A valid set and bound for every k, from a peeling order alone, in time linear in the graph."""

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Curve, Split, Witnesses
from qcgen.graphs.graph import Graph
from qcgen.jit import as_int, entry
from qcgen.search.heap import pop, push
from qcgen.search.near_cliques.cores import PeelingOrder, flat_ends


def order_split(graph: Graph, order: PeelingOrder) -> Split:
    """Each edge goes wholly to its later end, so a load is a number of earlier neighbours."""
    shares = np.empty(graph.m, np.int64)
    _mark_later(flat_ends(graph.edges), order.place, shares)
    return Split(1, shares)


def loose_curve(order: PeelingOrder) -> Curve:
    """The prefixes of the order, under the bounds of `order_split`."""
    sizes = np.arange(len(order.vertices) + 1)
    by_loads = np.concatenate([[0], np.cumsum(np.sort(order.earlier)[::-1])])
    return _prefixes(order.vertices, order.earlier, np.minimum(by_loads, sizes * (sizes - 1) // 2))


def connected_curve(graph: Graph, order: PeelingOrder, bound: NDArray[np.int64]) -> Curve:
    """The largest component, grown by always taking the neighbour that is first in the order."""
    sizes = np.bincount(graph.component_of)
    first = int(np.argmax(graph.component_of[order.vertices] == sizes.argmax()))
    grown, gains = np.empty(sizes.max(), np.int32), np.empty(sizes.max(), np.int32)
    heap, links = np.zeros(graph.n + 2, np.int64), np.zeros(graph.n, np.int32)
    root = int(order.vertices[first])
    _grow(order.start, order.neighbours, order.place, root, heap, links, grown, gains)
    feasible = np.arange(graph.n + 1) <= len(grown)
    return _prefixes(grown, gains, np.where(feasible, bound, INFEASIBLE))


def with_set(curve: Curve, members: NDArray[np.int32], edges: int) -> Curve:
    """The curve with another set, of so many edges, at that set's size."""
    size, (start, toggles) = len(members), (curve.witnesses.start, curve.witnesses.toggles)
    beside = [k for k in (size - 1, size + 1) if k < len(curve.edges)]
    steps = [np.setxor1d(curve.witnesses.members(k), members).astype(np.int32) for k in beside]
    lengths = np.diff(start)
    lengths[size : size + len(steps)] = [len(step) for step in steps]
    toggles = np.concatenate([toggles[: start[size]], *steps, toggles[start[size + len(steps)] :]])
    counts = curve.edges.copy()
    counts[size] = edges
    return Curve(counts, curve.bound, Witnesses(np.append(0, np.cumsum(lengths)), toggles))


def _prefixes(
    vertices: NDArray[np.int32], gains: NDArray[np.int32], bound: NDArray[np.int64]
) -> Curve:
    """Set k is the first k vertices, each of which adds its gain. After the last, it is empty."""
    count, n = len(vertices), len(bound) - 1
    edges = np.concatenate([[0], np.cumsum(gains, dtype=np.int64), np.full(n - count, INFEASIBLE)])
    start = np.concatenate([[0], np.arange(count + 1), np.full(n - count, 2 * count)])
    return Curve(edges, bound, Witnesses(start, np.tile(vertices, 1 + (count < n))))


@entry
def _mark_later(ends: NDArray[np.uint32], place: NDArray[np.int32], out: NDArray[np.int64]) -> None:
    for i in range(len(out)):
        out[i] = 1 if place[ends[2 * i]] > place[ends[2 * i + 1]] else 0


@entry
def _grow(
    start: NDArray[np.int64],
    neighbours: NDArray[np.uint32],
    place: NDArray[np.int32],
    root: int,
    heap: NDArray[np.int64],
    links: NDArray[np.int32],
    grown: NDArray[np.int32],
    gains: NDArray[np.int32],
) -> None:
    """Fill `grown` and `gains`. `links` counts each vertex's neighbours among those taken."""
    push(heap, as_int(place[root]), root)
    for i in range(len(grown)):
        v = pop(heap)[1]
        grown[i], gains[i] = v, links[v]
        for u in neighbours[start[v] : start[v + 1]]:
            if not links[u] and u != root:
                push(heap, as_int(place[u]), as_int(u))
            links[u] += 1
