"""Drawings of vertex sets inside their graph."""

from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.pictures import canvas, style
from qcgen.pictures.labels import BACKING, MOST_TRIED, Dots, paint_labels
from qcgen.pictures.layout import Points
from qcgen.pictures.scene import Mask, Scene, in_context, make_scene
from qcgen.problems import density
from qcgen.text import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_VECTOR_EDGES = 4000
_INCHES_PER_UNIT, _MOST_INCHES_PER_UNIT = 0.46, 0.8
_NARROWEST, _WIDEST = 7.6, 18.0
_LINE_WIDTHS = 8
_SHAPES = "os"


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
    compared = len(panels) > 1
    scene = (
        in_context(graph, np.concatenate(groups), strength)
        if compared
        else make_scene(graph, groups, strength)
    )
    inner = np.any([np.isin(scene.shown, g)[scene.edges].all(axis=1) for g in groups], axis=0)
    thickness = _thickness(weights, scene, inner)
    sides = graph.sides.of[scene.shown] if graph.sides else np.zeros(len(scene.shown), np.int8)
    low, high = _frame(scene.points)
    high += 1.0j * (len(panels[0].sets) > 1)
    width = (
        5.6
        if compared
        else float(np.clip(_INCHES_PER_UNIT * (high - low).real, _NARROWEST, _WIDEST))
    )
    headings = [_heading(graph, weights, panel, 0.92 * width) for panel in panels]
    height = min(
        width * max((high - low).imag / (high - low).real, 0.3),
        0.85 * width if compared else _WIDEST,
    )
    height = min(height, max(_MOST_INCHES_PER_UNIT * (high - low).imag, 2.3))
    whole = height + 0.45 + max(heading.height for heading in headings)
    figure.set_size_inches(width * len(panels), whole)
    notes = ["Hollow dots belong to the other set only"] * compared
    for place, (panel, heading) in enumerate(zip(panels, headings, strict=True)):
        left, wide = place / len(panels), 1 / len(panels)
        axes = figure.add_axes((left + 0.02 * wide, 0.45 / whole, 0.96 * wide, height / whole))
        axes.set_axis_off()
        scale = _fit(axes, low, high, 0.96 * width, height)
        radius = _paint_panel(axes, scene, panel, thickness, scale, sides)
        members, owners = _best_connected_first(scene, panel)
        names = _names(graph, scene.shown[members[:MOST_TRIED]])
        # In a comparison, long numbers hide more than they tell.
        if compared and all(map(str.isdecimal, names)) and any(len(name) > 2 for name in names):
            names = []
        named = paint_labels(axes, Dots(scene.points[members], owners, radius, scale), names)
        if named < len(members):
            notes.append(
                f"{named:,} of {len(members):,} members are named"
                + ", the best connected first" * bool(named)
            )
        if len(panel.sets) > 1:
            _paint_captions(axes, graph, weights, scene, panel, scale)
        heading.paint(figure, left + 0.04 * wide)
    notes = [*dict.fromkeys(notes), *_footnotes(graph, weights, scene, inner)]
    note = "\n".join(canvas.in_lines(" · ".join(notes), int(16.5 * width * len(panels)), 2))
    figure.text(0.04 / len(panels), 0.1 / whole, note, size=8, color=style.MUTED)


def _names(graph: Graph, vertices: NDArray[np.intp]) -> list[str]:
    """The shape of a dot tells its side, so its name need not."""
    names = graph.names_of(vertices)
    return graph.sides.take(vertices).bare(names) if graph.sides else names


def _best_connected_first(scene: Scene, panel: Panel) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The members' places in the scene, and the number of each one's set."""
    owner = np.full(len(scene.shown), -1)
    for number, each in reversed(list(enumerate(panel.sets))):
        owner[np.isin(scene.shown, each.vertices)] = number
    tails, heads = owner[scene.edges].T
    degree = np.bincount(scene.edges[tails == heads].ravel(), minlength=len(owner))
    members = np.flatnonzero(owner >= 0)
    members = members[np.argsort(-degree[members], kind="stable")]
    return members, owner[members]


def _heading(graph: Graph, weights: Weights | None, panel: Panel, inches: float) -> canvas.Heading:
    """Of several sets, each has its measures above its own island."""
    alone = panel.sets if len(panel.sets) == 1 else []
    notes = [(" · ".join(_measures(graph, weights, each.vertices)), style.MUTED) for each in alone]
    return canvas.Heading.of(panel.title, notes, inches, panel.colour)


def _paint_captions(
    axes: "Axes", graph: Graph, weights: Weights | None, scene: Scene, panel: Panel, scale: float
) -> None:
    members, owners = _best_connected_first(scene, panel)
    font: dict[str, Any] = {"ha": "center", "va": "bottom", "size": min(8.5, 0.27 * scale)}
    for number in np.unique(owners).tolist():
        each, points = panel.sets[number], scene.points[members[owners == number]]
        size, *others = (
            part for part in _measures(graph, weights, each.vertices) if part != "connected"
        )
        x, y = (points.real.min() + points.real.max()) / 2, points.imag.max() + 0.9
        text = f"{each.name}: {size}\n{' · '.join(others)}"
        axes.text(x, y, text, color=each.colour, bbox=BACKING, **font)


def _measures(graph: Graph, weights: Weights | None, vertices: NDArray[np.intp]) -> list[str]:
    if not len(vertices):
        return ["no vertices"]
    inside = graph.subgraph(vertices)
    sizes = sorted(np.bincount(inside.component_of).tolist(), reverse=True)
    parts = "connected" if len(sizes) == 1 else count(len(sizes), "component")
    if 1 < len(sizes) <= 4 and inside.n < 1000:
        parts += f" ({' + '.join(map(str, sizes))})"
    worth = f"density {float(density(inside.n, inside.m)):.3g}"
    if weights is not None:
        total = weights.units[np.isin(graph.edges, vertices).all(axis=1)].sum()
        worth = f"weight {weights.text(int(total))}"
    return [count(inside.n, "vertex", "vertices"), count(inside.m, "edge"), worth, parts]


def _footnotes(graph: Graph, weights: Weights | None, scene: Scene, inner: Mask) -> list[str]:
    notes = []
    if (
        weights is not None
        and len(units := np.unique(weights.units[scene.edge_numbers[inner]])) > 1
    ):
        lightest, heaviest = (weights.text(int(each)) for each in units[[0, -1]])
        notes.append(f"Line widths show weights from {lightest} to {heaviest}")
    if graph.sides:
        notes.append("Circles: {}; squares: {}".format(*graph.sides.names))
    if hidden := graph.n - len(scene.shown):
        notes.append(f"{hidden:,} of {graph.n:,} vertices are not drawn")
    if scene.islands and (~scene.focus).sum() > 1:
        notes.append("Edges between grey dots are left out")
    return notes


def _frame(points: Points) -> tuple[complex, complex]:
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    margin = 0.01 * abs(high - low) * (1 + 1j) + 1.1 + 0.6j
    return low - margin, high + margin


def _fit(axes: "Axes", low: complex, high: complex, width: float, height: float) -> float:
    """Centre the frame at equal scales, and return the typographic points per unit of length."""
    scale = min(width / (high - low).real, height / (high - low).imag, _MOST_INCHES_PER_UNIT)
    middle = (low + high) / 2
    axes.set_xlim(middle.real - width / scale / 2, middle.real + width / scale / 2)
    axes.set_ylim(middle.imag - height / scale / 2, middle.imag + height / scale / 2)
    return 72 * scale


def _paint_panel(
    axes: "Axes",
    scene: Scene,
    panel: Panel,
    thickness: NDArray[np.float64],
    scale: float,
    sides: NDArray[np.int8],
) -> float:
    """Draw the sets over their grey surroundings. Returns the dots' radius."""
    room = 0.19 * scale if scene.islands else min(0.36 * scale, 75 / (1 + scene.focus.sum()) ** 0.5)
    radius = float(np.clip(room, 0.5, 6.0))
    members = [np.isin(scene.shown, each.vertices) for each in panel.sets]
    insides = [mask[scene.edges].all(axis=1) for mask in members]
    chosen, coloured = np.any(members, axis=0), np.any(insides, axis=0)
    crowding = float(
        np.clip((100 / max(1, *(int(each.sum()) for each in insides))) ** 0.4, 0.15, 0.85)
    )
    haze = (
        float(np.clip(250 / max(int((~coloured).sum()), 1), 0.3, 0.75)) if scene.islands else 0.75
    )
    _paint_edges(axes, scene, ~coloured, style.FAINT, 0.5, haze)
    for each, inside in zip(panel.sets, insides, strict=True):
        for width in np.unique(thickness[inside]).tolist():
            lines = inside & (thickness == width)
            _paint_edges(axes, scene, lines, each.colour, width * crowding, 0.7 * crowding**0.5)
    dots = [(~scene.focus, 0.55, "#b9c2cc", "white")]
    dots.append((scene.focus & ~chosen, 0.8, "white", style.MUTED))
    # The first set comes last, so that a vertex of several has its colour.
    dots += [(m, 1.0, s.colour, "white") for s, m in zip(panel.sets, members, strict=True)][::-1]
    for (mask, size, face, rim), side in product(dots, np.unique(sides).tolist()):
        points = scene.points[mask & (sides == side)]
        axes.plot(
            points.real,
            points.imag,
            _SHAPES[side],
            markersize=2 * size * radius,
            markerfacecolor=face,
            markeredgecolor=rim,
            markeredgewidth=0.16 * radius,
            rasterized=len(scene.edges) > _MOST_VECTOR_EDGES,
        )
    return radius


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
