"""Drawings of vertex sets inside their graph."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.pictures import canvas, style
from qcgen.pictures.labels import paint_labels
from qcgen.pictures.layout import Points
from qcgen.pictures.scene import Mask, Scene, make_scene
from qcgen.problems import density
from qcgen.text import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LABELS = 45
_MOST_VECTOR_EDGES = 4000
_MOST_DESCRIBED_GROUPS = 10
_LINE_WIDTHS = 8


class DrawnSet(NamedTuple):
    vertices: NDArray[np.intp]
    colour: str
    name: str = ""
    """What tells it from the other sets of its panel."""


class Panel(NamedTuple):
    """One drawing of the graph, with one set or with several groups."""

    title: str
    sets: list[DrawnSet]
    colour: str = style.INK


def paint_sets(
    figure: "Figure", graph: Graph, panels: Sequence[Panel], *, weighted: bool = False
) -> None:
    """Draw the panels side by side. A vertex has the same place in each of them."""
    weights = graph.weights if weighted else None
    strength = np.ones(graph.m) if weights is None else weights.units.clip(0).astype(float)
    groups = [each.vertices for panel in panels for each in panel.sets]
    # Panels compare sets that mostly overlap, so those are laid out as one.
    scene = make_scene(graph, [np.concatenate(groups)] if len(panels) > 1 else groups, strength)
    inner = np.any([np.isin(scene.shown, g)[scene.edges].all(axis=1) for g in groups], axis=0)
    thickness = _thickness(weights, scene, inner)
    width = 7.6 if len(panels) == 1 else 5.6
    headings = [_heading(graph, weights, panel, 0.92 * width) for panel in panels]
    low, high = _frame(scene.points)
    height = width * float(np.clip((high - low).imag / (high - low).real, 0.3, 0.85))
    whole = height + 0.35 + max(heading.height for heading in headings)
    figure.set_size_inches(width * len(panels), whole)
    for place, (panel, heading) in enumerate(zip(panels, headings, strict=True)):
        left, wide = place / len(panels), 1 / len(panels)
        axes = figure.add_axes((left + 0.02 * wide, 0.35 / whole, 0.96 * wide, height / whole))
        axes.set_axis_off()
        scale = _fit(axes, low, high, 0.96 * width, height)
        chosen, radius = _paint_panel(axes, scene, panel, thickness, scale)
        names = [graph.labels[v] for v in scene.shown[chosen].tolist()]
        # In a comparison, long numbers hide more than they tell.
        numbers = all(map(str.isdecimal, names)) and any(len(name) > 2 for name in names)
        if len(names) <= _MOST_LABELS and not (numbers and len(panels) > 1):
            paint_labels(axes, scene.points[chosen], names, radius, scale)
        heading.paint(figure, left + 0.04 * wide)
    letters = int(16.5 * width * len(panels))
    notes = ["Hollow dots belong to the other set only"] * (len(panels) > 1)
    notes += _footnotes(graph, weights, scene, inner)
    note = "\n".join(canvas.in_lines(" · ".join(notes), letters, 2))
    figure.text(0.04 / len(panels), 0.1 / whole, note, size=8, color=style.MUTED)


def _heading(graph: Graph, weights: Weights | None, panel: Panel, inches: float) -> canvas.Heading:
    notes = [
        (f"{each.name}: {text}", each.colour) if each.name else (text, style.MUTED)
        for each in panel.sets[:_MOST_DESCRIBED_GROUPS]
        for text in [_measures(graph, weights, each.vertices)]
    ]
    if rest := len(panel.sets) - len(notes):
        notes.append((f"and {rest:,} more", style.MUTED))
    return canvas.Heading.of(panel.title, notes, inches, panel.colour)


def _measures(graph: Graph, weights: Weights | None, vertices: NDArray[np.intp]) -> str:
    if not len(vertices):
        return "no vertices"
    inside = graph.subgraph(vertices)
    sizes = sorted(np.bincount(inside.component_of).tolist(), reverse=True)
    parts = "connected" if len(sizes) == 1 else count(len(sizes), "component")
    if 1 < len(sizes) <= 4 and inside.n < 1000:
        parts += f" ({' + '.join(map(str, sizes))})"
    worth = f"density {float(density(inside.n, inside.m)):.3g}"
    if weights is not None:
        total = weights.units[np.isin(graph.edges, vertices).all(axis=1)].sum()
        worth = f"weight {weights.text(int(total))}"
    return " · ".join(
        [count(inside.n, "vertex", "vertices"), count(inside.m, "edge"), worth, parts]
    )


def _footnotes(graph: Graph, weights: Weights | None, scene: Scene, inner: Mask) -> list[str]:
    notes = []
    if (
        weights is not None
        and len(units := np.unique(weights.units[scene.edge_numbers[inner]])) > 1
    ):
        lightest, heaviest = (weights.text(int(each)) for each in units[[0, -1]])
        notes.append(f"Line widths show weights from {lightest} to {heaviest}")
    if hidden := graph.n - len(scene.shown):
        notes.append(f"{hidden:,} of {graph.n:,} vertices are not drawn")
    if scene.ringed and (~scene.focus).sum() > 1:
        notes.append("Edges between grey dots are left out")
    return notes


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


def _paint_panel(
    axes: "Axes", scene: Scene, panel: Panel, thickness: NDArray[np.float64], scale: float
) -> tuple[Mask, float]:
    """Draw the sets over their grey surroundings. Returns their vertices and the dots' radius."""
    radius = float(np.clip(min(0.36 * scale, 75 / (1 + scene.focus.sum()) ** 0.5), 0.5, 6.0))
    members = [np.isin(scene.shown, each.vertices) for each in panel.sets]
    insides = [mask[scene.edges].all(axis=1) for mask in members]
    chosen, coloured = np.any(members, axis=0), np.any(insides, axis=0)
    crowding = float(np.clip((150 / max(int(coloured.sum()), 1)) ** 0.3, 0.2, 1))
    haze = float(np.clip(250 / max(int((~coloured).sum()), 1), 0.3, 0.75)) if scene.ringed else 0.75
    _paint_edges(axes, scene, ~coloured, style.FAINT, 0.5, haze)
    for each, inside in zip(panel.sets, insides, strict=True):
        for width in np.unique(thickness[inside]).tolist():
            lines = inside & (thickness == width)
            _paint_edges(axes, scene, lines, each.colour, width * crowding, 0.7 * crowding**0.5)
    dots = [(~scene.focus, 0.55, "#b9c2cc", "white")]
    dots.append((scene.focus & ~chosen, 0.8, "white", style.MUTED))
    # The first set comes last, so that a vertex of several has its colour.
    dots += [(m, 1.0, s.colour, "white") for s, m in zip(panel.sets, members, strict=True)][::-1]
    for mask, size, face, rim in dots:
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
    return chosen, radius


def _thickness(weights: Weights | None, scene: Scene, inner: Mask) -> NDArray[np.float64]:
    """The width of each edge's line. There are few widths, since each is one stroke in a file."""
    if weights is None or not (units := weights.units[scene.edge_numbers])[inner].any():
        return np.full(len(scene.edges), 1.1)
    return 0.5 + 0.35 * np.round(_LINE_WIDTHS * units / units[inner].max())


def _paint_edges(
    axes: "Axes", scene: Scene, which: Mask, colour: str, width: float, alpha: float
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
