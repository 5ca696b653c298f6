"""The pictures that other packages ask for. With a path, each is also written, in one step."""

from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.files import PathLike
from qcgen.graphs.graph import Graph
from qcgen.pictures import canvas
from qcgen.pictures.curves import Curves, KnownCurve, paint_curves, paint_sizes
from qcgen.pictures.drawing import DrawnSet, Panel, paint_sets

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_curves(curves: Curves, path: PathLike | None, *, title: str) -> "Figure":
    """Plot the best density for each k, and what connectedness costs."""
    return canvas.show(lambda figure: paint_curves(figure, title, curves), path)


def plot_sizes(
    gammas: NDArray[np.float64],
    sizes: KnownCurve,
    path: PathLike | None,
    *,
    title: str,
    connected: bool,
) -> "Figure":
    """Plot the size of the largest set for each γ."""
    return canvas.show(lambda figure: paint_sizes(figure, title, gammas, sizes, connected), path)


def draw_subgraph(
    graph: Graph, vertices: ArrayLike, path: PathLike | None, *, title: str, weighted: bool = False
) -> "Figure":
    """Draw a set of vertices (indices from 0) among its surroundings, labelled if it is small."""
    members = _members(vertices)
    apart = len(members) > 0 and graph.subgraph(members).component_of.any()
    panel = Panel(title, [DrawnSet(members, canvas.UNCONNECTED if apart else canvas.CONNECTED)])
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
    colours = cycle(canvas.GROUP_COLOURS)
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
            (free, "vertices", canvas.UNCONNECTED),
            (joined, "connected vertices", canvas.CONNECTED),
        )
    ]
    return canvas.show(lambda figure: paint_sets(figure, graph, panels), path)


def _members(vertices: ArrayLike) -> NDArray[np.intp]:
    return np.unique(np.asarray(vertices, np.intp))
