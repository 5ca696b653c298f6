"""Which part of a graph is drawn around some vertex sets, and where each vertex goes.

A sparse graph is laid out as a whole, which shows how the sets hang in it. In a dense graph that
would push a set to the rim and pull its neighbours into the middle. There the sets are laid out
alone, and the other vertices go on rings around them.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components, dijkstra

from qcgen.graphs.graph import Graph
from qcgen.pictures.layout import ASPECT, Points, lay_out, symmetric_matrix

Mask = NDArray[np.bool_]

_WHOLE_GRAPH = 120
_MOST_SURROUNDINGS = 260
# With this many neighbours on average, the layout of a whole graph is a ball that shows nothing.
_DENSE_DEGREE = 12
_PLACES_ON_A_RING = 44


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
    ringed: bool
    """Whether the sets' neighbours are on rings. Edges between two of those are left out."""


def make_scene(
    graph: Graph, groups: Sequence[NDArray[np.intp]], strength: NDArray[np.float64]
) -> Scene:
    """The scene for some sets. The `strength` of each edge decides which neighbours are shown."""
    group_of = np.full(graph.n, -1)
    for number, vertices in reversed(list(enumerate(groups))):
        group_of[vertices] = number
    near = _with_surroundings(graph, group_of >= 0, strength)
    tails, heads = graph.edges.T
    part = _DrawnPart.of(graph, near, near[tails] & near[heads], group_of)
    if not part.focus.any() or 2 * len(part.edges) < _DENSE_DEGREE * len(part.shown):
        points = lay_out(len(part.shown), part.edges, _edge_lengths(part.edges, part.focus))
        if not _overrun(points, part.edges[part.within], group_of[part.shown]):
            return Scene(**vars(part), points=points, ringed=False)
    touching = near[tails] & near[heads] & (np.maximum(group_of[tails], group_of[heads]) >= 0)
    near = group_of >= 0
    near[graph.edges[touching]] = True
    part = _DrawnPart.of(graph, near, touching, group_of)
    points = _ringed(part.focus, part.edges[part.within], part.edges, strength[part.edge_numbers])
    return Scene(**vars(part), points=points, ringed=True)


def _overrun(points: Points, within: NDArray[np.int32], group_of: NDArray[np.intp]) -> bool:
    """Whether many other vertices lie nearer to the middle of a set than most of its own do."""
    matrix = symmetric_matrix(len(points), within, np.ones(len(within)))
    piece = connected_components(matrix, directed=False)[1]
    intruders = np.zeros(len(points), bool)
    for number in np.flatnonzero(np.bincount(piece) > 2):
        own = piece == number
        distance = np.abs(points - points[own].mean())
        intruders |= (group_of != group_of[own][0]) & (distance < np.median(distance[own]))
    members = group_of >= 0
    # Groups that run into each other are harder to read than a group with grey dots inside.
    return bool(intruders.sum() > max(2, members.sum() / 2) or (intruders & members).sum() > 1)


def _ringed(
    focus: Mask, within: NDArray[np.int32], edges: NDArray[np.int32], strength: NDArray[np.float64]
) -> Points:
    """The sets in the middle. Of the others, those most tied to the sets get the inner ring."""
    among_focus = (np.cumsum(focus, dtype=np.int32) - 1)[within]
    size = int(focus.sum())
    middle = lay_out(size, among_focus, _edge_lengths(among_focus, np.ones(size, bool)))
    middle -= middle.mean()
    reach = np.abs(middle.real / ASPECT + 1j * middle.imag).max()
    radius = max(float(reach), 2 + size**0.5)
    points = np.zeros(len(focus), np.complex64)
    points[focus] = middle * (radius / max(reach, 1))
    ties = symmetric_matrix(len(focus), edges, strength)
    pull, total = ties @ points, ties @ focus
    others = np.flatnonzero(~focus)
    others = others[np.argsort(-total[others], kind="stable")]
    for number, ring in enumerate(np.array_split(others, len(others) // _PLACES_ON_A_RING + 1)):
        # Evenly spaced, in the order in which their ties pull them, and turned to suit those.
        ring = ring[np.argsort(np.angle(pull[ring]), kind="stable")]
        places = np.exp(2j * np.pi * np.arange(len(ring)) / max(len(ring), 1))
        places *= np.exp(1j * np.angle((pull[ring] * places.conj()).sum()))
        places *= radius * (1.45 + 0.13 * number)
        points[ring] = ASPECT * places.real + 1j * places.imag
    return points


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
