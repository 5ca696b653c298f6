"""Which part of a graph is drawn around some vertex sets, and where each vertex goes.

The sets get the room: each is an island of its own, and a single one has its closest neighbours on
a ring. Only where two sets are compared is a sparse graph laid out as a whole, which shows the
paths that a connected set has to take.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components, dijkstra

from qcgen.graphs.graph import Graph
from qcgen.pictures.islands import island, ring_around, side_by_side
from qcgen.pictures.layout import Points, lay_out, symmetric_matrix

Mask = NDArray[np.bool_]

_WHOLE_GRAPH = 120
_MOST_SURROUNDINGS = 260
# With this many neighbours on average, the layout of a whole graph is a ball that shows nothing.
_DENSE_DEGREE = 12
_PLACES_ON_A_RING = 40


@dataclass(frozen=True)
class _DrawnPart:
    """The part of a graph that is drawn, renumbered."""

    shown: NDArray[np.intp]
    """The graph's number for each vertex here."""
    edges: NDArray[np.int32]
    edge_numbers: NDArray[np.intp]
    """The graph's number for each edge here."""
    focus: Mask
    """Whether a vertex is in any of the sets."""
    within: Mask
    """Whether an edge has both ends in one set."""

    @classmethod
    def of(
        cls, graph: Graph, vertices: Mask, edges: Mask, group_of: NDArray[np.intp]
    ) -> "_DrawnPart":
        index = np.cumsum(vertices, dtype=np.int32) - 1
        first, second = group_of[graph.edges[edges]].T
        return cls(
            shown=np.flatnonzero(vertices),
            edges=index[graph.edges[edges]],
            edge_numbers=np.flatnonzero(edges),
            focus=group_of[vertices] >= 0,
            within=(first >= 0) & (first == second),
        )


@dataclass(frozen=True)
class Scene(_DrawnPart):
    """That part with a place for each vertex."""

    points: Points
    islands: bool
    """Whether the sets are laid out alone. Edges between two other vertices are left out then."""


def make_scene(
    graph: Graph, groups: Sequence[NDArray[np.intp]], strength: NDArray[np.float64]
) -> Scene:
    """The sets as islands. The `strength` of each edge decides which neighbours are shown."""
    group_of = np.full(graph.n, -1)
    for number, vertices in reversed(list(enumerate(groups))):
        group_of[vertices] = number
    focus, (tails, heads) = group_of >= 0, graph.edges.T
    if not focus.any():
        return in_context(graph, np.flatnonzero(focus), strength)
    touching = np.flatnonzero(focus[tails] | focus[heads])
    ties = symmetric_matrix(graph.n, graph.edges[touching], strength[touching])
    pulled = np.where(focus, 0, ties @ focus) if len(groups) == 1 else np.zeros(0)
    others = np.argsort(-pulled, kind="stable")[:_PLACES_ON_A_RING]
    others = others[pulled[others] > 0]
    points, islands = np.zeros(graph.n, np.complex64), []
    owners = [np.flatnonzero(group_of == number) for number in np.unique(group_of[focus])]
    near = graph.edges[touching]
    for own in owners:
        within = near[(group_of[near] == group_of[own[0]]).all(axis=1)]
        islands.append(island(len(own), own.searchsorted(within).astype(np.int32)))
    points[np.concatenate(owners)] = np.concatenate(
        side_by_side(islands) if islands[1:] else islands
    )
    points[others] = ring_around(points[focus], (ties @ points)[others])
    shown = focus.copy()
    shown[others] = True
    part = _DrawnPart.of(
        graph, shown, shown[tails] & shown[heads] & (focus[tails] | focus[heads]), group_of
    )
    return Scene(**vars(part), points=points[shown], islands=True)


def in_context(graph: Graph, members: NDArray[np.intp], strength: NDArray[np.float64]) -> Scene:
    """One set within its surroundings, unless those would run over it."""
    group_of = np.full(graph.n, -1)
    group_of[members] = 0
    near = _with_surroundings(graph, group_of >= 0, strength)
    part = _DrawnPart.of(graph, near, near[graph.edges[:, 0]] & near[graph.edges[:, 1]], group_of)
    if not part.focus.any() or 2 * len(part.edges) < _DENSE_DEGREE * len(part.shown):
        points = lay_out(len(part.shown), part.edges, _edge_lengths(part.edges, part.focus))
        if not _is_overrun(points, part):
            return Scene(**vars(part), points=points, islands=False)
    return make_scene(graph, [members], strength)


def _is_overrun(points: Points, part: _DrawnPart) -> bool:
    """Whether many other vertices lie nearer to the middle of a piece than most of its own do."""
    within = part.edges[part.within]
    matrix = symmetric_matrix(len(points), within, np.ones(len(within)))
    piece = connected_components(matrix, directed=False)[1]
    intruders = np.zeros(len(points), bool)
    for number in np.flatnonzero(np.bincount(piece) > 2):
        own = piece == number
        distance = np.abs(points - points[own].mean())
        intruders |= ~part.focus & (distance < np.median(distance[own]))
    return bool(intruders.sum() > max(2, part.focus.sum() / 2))


def _with_surroundings(graph: Graph, focus: Mask, strength: NDArray[np.float64]) -> Mask:
    """The focus, the shortest paths between its components, and its closest neighbours."""
    if graph.n <= _WHOLE_GRAPH:
        return np.ones(graph.n, bool)
    if not focus.any():
        return np.arange(graph.n) < _WHOLE_GRAPH
    matrix = symmetric_matrix(graph.n, graph.edges, np.ones(graph.m))
    members = np.flatnonzero(focus)
    component = graph.subgraph(members).component_of
    root = members[component == np.bincount(component).argmax()]
    distance, parent, _ = dijkstra(matrix, indices=root, min_only=True, return_predecessors=True)
    shown = focus.copy()
    by_distance = np.argsort(distance[members], kind="stable")
    for nearest in by_distance[np.unique(component[by_distance], return_index=True)[1]]:
        vertex = parent[members[nearest]]
        while vertex >= 0 and not shown[vertex]:
            shown[vertex] = True
            vertex = parent[vertex]
    room = min(3 * len(members) + 20, _MOST_SURROUNDINGS - len(members) // 2)
    links = np.where(shown, 0, symmetric_matrix(graph.n, graph.edges, strength) @ shown)
    closest = np.argsort(-links, kind="stable")[: max(room, 0)]
    shown[closest[links[closest] > 0]] = True
    return shown


def _edge_lengths(edges: NDArray[np.int32], focus: Mask) -> NDArray[np.float64]:
    """Crowded ends need room, and the focus gets more of it than its surroundings."""
    degree = np.bincount(edges.ravel(), minlength=len(focus))[edges]
    in_focus = focus[edges].sum(axis=1)
    return np.sqrt(degree.sum(axis=1) / 2 + 1) * np.array([0.5, 0.85, 1.0])[in_focus]
