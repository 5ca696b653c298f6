"""Core peeling: remove a vertex of least degree, again and again, in time linear in the graph.

The d-core is the largest subgraph in which every degree is d or more. The *peeling order* lists
the vertices from the last removed to the first, so that every core is a prefix of it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import entry


class Core(NamedTuple):
    """The first vertices of a peeling order, numbered by their places in it."""

    start: NDArray[np.int64]
    stop: NDArray[np.int64]
    neighbours: NDArray[np.int32]
    """Those of v are `neighbours[start[v]:stop[v]]`, ascending."""
    earlier: NDArray[np.int32]
    """How many neighbours of each vertex come before it."""


class PeelingOrder:
    """The vertices, densest core first: each has the least degree among itself and those before."""

    def __init__(self, n: int, edges: NDArray[np.integer]) -> None:
        # Unsigned numbers spare a kernel the test for a negative index.
        ends = np.require(edges, np.int32, ["C", "W"]).ravel().view(np.uint32)
        self._ends, degree = ends, np.zeros(n, np.uint32)
        _count_ends(ends, degree)
        self.start, self.neighbours = _starts(degree), np.empty(len(ends), np.uint32)
        """The whole graph's lists of neighbours, in the caller's numbers."""
        _list_neighbours(ends, self.start[:-1].copy(), self.neighbours)
        order, place = np.empty(n, np.uint32), np.empty(n, np.uint32)
        first = np.cumsum(np.bincount(degree.view(np.int32)), dtype=np.uint32)
        _peel(self.start, self.neighbours, degree, order, place, first)
        self.vertices, self.place = order[::-1].astype(np.int32), n - 1 - place.view(np.int32)
        self.earlier = degree.view(np.int32)[self.vertices]
        """For each place, how many neighbours of its vertex come before it."""
        self.core_numbers = np.maximum.accumulate(self.earlier[::-1])[::-1]
        """For each place, the largest d such that its vertex is in the d-core."""

    def first_end_is_later(self) -> NDArray[np.int64]:
        """For each edge, 1 if its first end comes later in the order than its second, else 0."""
        later = np.empty(len(self._ends) // 2, np.int64)
        _mark_later(self._ends, self.place, later)
        return later

    def core_size(self, degree: int) -> int:
        return int(np.count_nonzero(self.core_numbers >= degree))

    def core(self, size: int) -> Core:
        """The subgraph on the first `size` vertices."""
        vertices = self.vertices[:size]
        start = _starts(self.start[vertices + 1] - self.start[vertices])
        core = Core(start, start.copy(), np.empty(start[-1], np.int32), self.earlier[:size])
        _renumber(self.start, self.neighbours, vertices, self.place, core)
        return core


def _starts(counts: NDArray[np.integer]) -> NDArray[np.int64]:
    return np.concatenate([[0], np.cumsum(counts, dtype=np.int64)])


@entry
def _count_ends(ends: NDArray[np.uint32], degree: NDArray[np.uint32]) -> None:
    """`np.bincount` first widens every number, which is slow beside the search for a clique."""
    for v in ends:
        degree[v] += 1


@entry
def _mark_later(ends: NDArray[np.uint32], place: NDArray[np.int32], out: NDArray[np.int64]) -> None:
    for i in range(len(out)):
        out[i] = 1 if place[ends[2 * i]] > place[ends[2 * i + 1]] else 0


@entry
def _list_neighbours(
    ends: NDArray[np.uint32], cursor: NDArray[np.int64], neighbours: NDArray[np.uint32]
) -> None:
    for i in range(len(ends) // 2):
        u, v = ends[2 * i], ends[2 * i + 1]
        at_u, at_v = cursor[u], cursor[v]
        neighbours[at_u], neighbours[at_v] = v, u
        cursor[u], cursor[v] = at_u + 1, at_v + 1


@entry
def _peel(
    start: NDArray[np.int64],
    neighbours: NDArray[np.uint32],
    degree: NDArray[np.uint32],
    order: NDArray[np.uint32],
    place: NDArray[np.uint32],
    first: NDArray[np.uint32],
) -> None:
    """Remove one vertex after another, keeping the rest of `order` sorted by the degree left.

    `first[d]` comes in as the number of vertices of degree d or less. From then on, those of
    degree d begin there, or right after the vertices that are removed.
    """
    for v in range(len(order)):
        first[degree[v]] -= 1
        place[v] = first[degree[v]]
        order[place[v]] = v
    for i in range(len(order)):
        for u in neighbours[start[order[i]] : start[order[i] + 1]]:
            if place[u] > i:
                here, left = place[u], degree[u]
                if first[left] <= i:
                    first[left] = i + 1
                front = first[left]
                other = order[front]
                order[here], place[other] = other, here
                order[front], place[u] = u, front
                first[left], degree[u] = front + 1, left - 1


@entry
def _renumber(
    start: NDArray[np.int64],
    neighbours: NDArray[np.uint32],
    vertices: NDArray[np.int32],
    place: NDArray[np.int32],
    core: Core,
) -> None:
    for v in range(len(vertices)):
        for u in neighbours[start[vertices[v]] : start[vertices[v] + 1]]:
            if place[u] < len(vertices):
                core.neighbours[core.stop[place[u]]] = v
                core.stop[place[u]] += 1
