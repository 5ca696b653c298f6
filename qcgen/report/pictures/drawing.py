"""Drawings of vertex sets inside their graph."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from qcgen.graphs.graph import Graph
from qcgen.problems import density
from qcgen.report.pictures import canvas
from qcgen.report.pictures.layout import Points, lay_out, symmetric_matrix
from qcgen.text import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Mask = NDArray[np.bool_]

_WHOLE_GRAPH = 120
_MOST_SURROUNDINGS = 260
_MOST_LABELS = 45
_MOST_VECTOR_EDGES = 4000


@dataclass(frozen=True)
class Panel:
    """One vertex set, and what to call it."""

    title: str
    vertices: NDArray[np.intp]
    colour: str


@dataclass(frozen=True)
class _Scene:
    """The part of a graph that is drawn, renumbered, with a place for each vertex."""

    shown: NDArray[np.intp]
    edges: NDArray[np.int32]
    points: Points
    focus: Mask


def paint_sets(figure: "Figure", graph: Graph, panels: Sequence[Panel]) -> None:
    """Draw the sets side by side. A vertex has the same place in every panel."""
    focus = np.zeros(graph.n, bool)
    for panel in panels:
        focus[panel.vertices] = True
    scene = _scene(graph, focus)
    width = 7.6 if len(panels) == 1 else 5.6
    low, high = _frame(scene.points)
    height = width * float(np.clip((high - low).imag / (high - low).real, 0.3, 0.85))
    figure.set_size_inches(width * len(panels), height + 1.1)
    bottom, tall = 0.35 / (height + 1.1), height / (height + 1.1)
    for place, panel in enumerate(panels):
        left, wide = place / len(panels), 1 / len(panels)
        axes = figure.add_axes((left + 0.02 * wide, bottom, 0.96 * wide, tall))
        axes.set_axis_off()
        points_per_unit = _fit(axes, low, high, 0.96 * width, height)
        chosen = np.isin(scene.shown, panel.vertices)
        radius = _paint_set(axes, scene, chosen, panel.colour, points_per_unit)
        names = [graph.labels[v] for v in scene.shown[chosen].tolist()]
        # In a comparison, long numbers hide more than they tell.
        numbers = all(map(str.isdecimal, names)) and any(len(name) > 2 for name in names)
        if len(names) <= _MOST_LABELS and not (numbers and len(panels) > 1):
            _paint_labels(axes, scene.points[chosen], names, radius, points_per_unit)
        title = canvas.one_line(panel.title, int(8.2 * width))
        canvas.heading(figure, left + 0.04 * wide, title, _measures(graph, panel), panel.colour)
    if hidden := graph.n - len(scene.shown):
        note = f"{hidden:,} of the graph's {graph.n:,} vertices are not drawn."
        figure.text(0.04 / len(panels), 0.35 * bottom, note, size=8, color=canvas.MUTED)


def _measures(graph: Graph, panel: Panel) -> str:
    if not len(panel.vertices):
        return "no vertices"
    inside = graph.subgraph(panel.vertices)
    sizes = sorted(np.bincount(inside.component_of).tolist(), reverse=True)
    parts = "connected" if len(sizes) == 1 else count(len(sizes), "component")
    if 1 < len(sizes) <= 4 and inside.n < 1000:
        parts += f" ({' + '.join(map(str, sizes))})"
    share = f"density {float(density(inside.n, inside.m)):.3g}"
    return " · ".join(
        [count(inside.n, "vertex", "vertices"), count(inside.m, "edge"), share, parts]
    )


def _scene(graph: Graph, focus: Mask) -> _Scene:
    shown = np.flatnonzero(_with_surroundings(graph, focus))
    index = np.full(graph.n, -1, np.int32)
    index[shown] = np.arange(len(shown))
    edges = index[graph.edges]
    edges = edges[(edges >= 0).all(axis=1)]
    lengths = _edge_lengths(edges, focus[shown])
    return _Scene(shown, edges, lay_out(len(shown), edges, lengths), focus[shown])


def _with_surroundings(graph: Graph, focus: Mask) -> Mask:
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
    links = np.where(shown, 0, matrix @ shown.astype(float))
    closest = np.argsort(-links, kind="stable")[: max(room, 0)]
    shown[closest[links[closest] > 0]] = True
    return shown


def _edge_lengths(edges: NDArray[np.int32], focus: Mask) -> NDArray[np.float64]:
    """Crowded ends need room, and the focus gets more of it than its surroundings."""
    degree = np.bincount(edges.ravel(), minlength=len(focus))[edges]
    in_focus = focus[edges].sum(axis=1)
    return np.sqrt(degree.sum(axis=1) / 2 + 1) * np.array([0.5, 0.85, 1.0])[in_focus]


def _frame(points: Points) -> tuple[complex, complex]:
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    margin = (0.04 * abs(high - low) + 0.3) * (1 + 1j)
    return low - margin, high + margin


def _fit(axes: "Axes", low: complex, high: complex, width: float, height: float) -> float:
    """Centre the frame at equal scales, and return the typographic points per unit of length."""
    scale = min(width / (high - low).real, height / (high - low).imag, 0.8)
    middle = (low + high) / 2
    axes.set_xlim(middle.real - width / scale / 2, middle.real + width / scale / 2)
    axes.set_ylim(middle.imag - height / scale / 2, middle.imag + height / scale / 2)
    return 72 * scale


def _paint_set(axes: "Axes", scene: _Scene, chosen: Mask, colour: str, scale: float) -> float:
    """Draw one set over its grey surroundings, and return the radius of its dots."""
    radius = float(np.clip(min(0.36 * scale, 75 / (1 + scene.focus.sum()) ** 0.5), 0.5, 6.0))
    inside = chosen[scene.edges[:, 0]] & chosen[scene.edges[:, 1]]
    crowding = float(np.clip((150 / max(int(inside.sum()), 1)) ** 0.3, 0.2, 1))
    _paint_edges(axes, scene, ~inside, canvas.FAINT, 0.5, 0.75)
    _paint_edges(axes, scene, inside, colour, 1.1 * crowding, 0.7 * crowding**0.5)
    others = scene.focus & ~chosen
    for mask, size, face, rim in (
        (~scene.focus, 0.55, "#b9c2cc", "white"),
        (others, 0.8, "white", canvas.MUTED),
        (chosen, 1.0, colour, "white"),
    ):
        points = scene.points[mask]
        axes.plot(
            points.real,
            points.imag,
            "o",
            markersize=2 * size * radius,
            markerfacecolor=face,
            markeredgecolor=rim,
            markeredgewidth=0.16 * radius,
            rasterized=len(scene.edges) > _MOST_VECTOR_EDGES,
        )
    return radius


def _paint_edges(
    axes: "Axes", scene: _Scene, which: Mask, colour: str, width: float, alpha: float
) -> None:
    from matplotlib.collections import LineCollection

    ends = scene.points[scene.edges[which]]
    segments = np.stack([ends.real, ends.imag], axis=-1)
    style: dict[str, Any] = {"color": colour, "linewidth": width, "alpha": alpha, "zorder": 1}
    if len(scene.edges) > _MOST_VECTOR_EDGES:
        # Separate strokes add up, which shows where a large set is dense.
        axes.add_collection(LineCollection(list(segments), rasterized=True, **style), False)
    else:
        # One broken line is far smaller in a file than a stroke for each edge.
        line = np.pad(segments, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)
        axes.plot(line[:, 0], line[:, 1], **style)


def _paint_labels(
    axes: "Axes", points: Points, names: list[str], radius: float, scale: float
) -> None:
    """Write short labels inside their dots, and longer ones where they cover least."""
    names = [canvas.one_line(name, 18) for name in names]
    if max(map(len, names), default=0) <= 2 and radius >= 4.5:
        for point, name in zip(points.tolist(), names, strict=True):
            style = {"size": 1.05 * radius, "color": "white", "weight": "bold"}
            axes.text(point.real, point.imag, name, style, ha="center", va="center_baseline")
        return
    centres = list(points * scale)
    extents = [complex(radius, radius)] * len(points)
    left, right = scale * np.array(axes.get_xlim())
    backing = {"boxstyle": "round,pad=0.12", "fc": "white", "ec": "none", "alpha": 0.75}
    for point, name in zip(points.tolist(), names, strict=True):
        half = complex(2.2 * len(name) + 1, 4.5)
        across, up = half.real + radius + 1, (half.imag + radius + 1) * 1j
        slants = [0.8 * (x * across + y * up) for x in (1, -1) for y in (1, -1)]
        spots = point * scale + np.array([up, -up, across, -across, *slants])
        spots.real = spots.real.clip(left + half.real, right - half.real)
        apart, reach = spots[:, None] - np.array(centres), np.array(extents) + half
        covered = (reach.real - abs(apart.real)).clip(0) * (reach.imag - abs(apart.imag)).clip(0)
        spot = spots[covered.sum(axis=1).argmin()]
        centres.append(spot)
        extents.append(half)
        x, y = spot.real / scale, spot.imag / scale
        axes.text(x, y, name, size=7, ha="center", va="center_baseline", bbox=backing)
