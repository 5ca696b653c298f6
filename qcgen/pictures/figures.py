"""The pictures that other packages ask for. With a path, each is also written, in one step."""

from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.files import PathLike
from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.pictures import canvas, style
from qcgen.pictures.curves import Curves, KnownCurve, paint_curves, paint_sizes
from qcgen.pictures.drawing import DrawnSet, Panel, paint_sets
from qcgen.problems import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_curves(curves: Curves, path: PathLike | None, *, title: str) -> "Figure":
    """Plot the best density for each k, and what connectedness costs."""
    return canvas.show(lambda figure: paint_curves(figure, title, curves), path)


def plot_profile(
    problem: Problem,
    values: NDArray[Any],
    numbers: NDArray[np.int64],
    weights: Weights | None,
    path: PathLike | None,
    *,
    title: str,
) -> "Figure":
    """Plot one problem. `numbers` has a row of objectives and one of bounds, negative for none."""
    known = np.where(numbers < 0, np.nan, numbers)
    if not problem.takes_k:
        gammas, sizes = values.astype(float), KnownCurve(*known)
        return canvas.show(
            lambda on: paint_sizes(on, title, gammas, sizes, problem.connected), path
        )
    by_size = np.full((2, values.max() + 1), np.nan)
    by_size[:, values] = known
    curve = KnownCurve(*by_size)
    free, joined = (None, curve) if problem.connected else (curve, None)
    return plot_curves(Curves(free, joined, weights), path, title=title)


def draw_subgraph(
    graph: Graph, vertices: ArrayLike, path: PathLike | None, *, title: str, weighted: bool = False
) -> "Figure":
    """Draw a set of vertices (indices from 0) among its surroundings, labelled if it is small."""
    members = _members(vertices)
    apart = len(members) > 0 and graph.subgraph(members).component_of.any()
    panel = Panel(title, [DrawnSet(members, style.UNCONNECTED if apart else style.CONNECTED)])
    return canvas.show(lambda figure: paint_sets(figure, graph, [panel], weighted=weighted), path)


def draw_groups(
    graph: Graph,
    groups: Sequence[ArrayLike],
    path: PathLike | None,
    *,
    title: str,
    weighted: bool = False,
) -> "Figure":
    """Draw several sets in one picture, each in a colour of its own and numbered from 1."""
    colours = cycle(style.GROUP_COLOURS)
    sets = [DrawnSet(_members(g), next(colours), f"Group {i}") for i, g in enumerate(groups, 1)]
    panel = Panel(title, sets)
    return canvas.show(lambda figure: paint_sets(figure, graph, [panel], weighted=weighted), path)


def draw_pair(
    graph: Graph, unconnected: ArrayLike, connected: ArrayLike, path: PathLike | None
) -> "Figure":
    """Draw the densest set of some size beside the densest connected one."""
    free, joined = _members(unconnected), _members(connected)
    panels = [
        Panel(
            f"{graph.name}: the densest {len(vertices):,} {noun}",
            [DrawnSet(vertices, colour)],
            colour,
        )
        for vertices, noun, colour in (
            (free, "vertices", style.UNCONNECTED),
            (joined, "connected vertices", style.CONNECTED),
        )
    ]
    return canvas.show(lambda figure: paint_sets(figure, graph, panels), path)


def _members(vertices: ArrayLike) -> NDArray[np.intp]:
    return np.unique(np.asarray(vertices, np.intp))
