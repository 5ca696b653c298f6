"""Pictures as files. Each is PNG, SVG or PDF by its suffix, and is written in one step."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from qcgen.answers.curves import Answers
from qcgen.graphs.graph import Graph
from qcgen.report.pictures import canvas
from qcgen.report.pictures.curves import Curves, paint_curves
from qcgen.report.pictures.drawing import Panel, paint_sets


def plot_curves(graph: Graph, answers: Answers, path: str | Path) -> None:
    """Plot the density of e(k) and c(k), and the edges that connectedness costs."""
    curves = Curves.from_answers(answers)
    canvas.save(lambda figure: paint_curves(figure, graph.name, curves), path)


def draw_subgraph(graph: Graph, vertices: ArrayLike, path: str | Path, *, title: str) -> None:
    """Draw a set of vertices (indices from 0) among its surroundings, labelled if it is small."""
    members = _members(vertices)
    apart = len(members) > 0 and graph.subgraph(members).component_of.any()
    panel = Panel(title, members, canvas.UNCONNECTED if apart else canvas.CONNECTED)
    canvas.save(lambda figure: paint_sets(figure, graph, [panel]), path)


def draw_pair(graph: Graph, unconnected: ArrayLike, connected: ArrayLike, path: str | Path) -> None:
    """Draw the best set of any shape beside the best connected one."""
    panels = [
        Panel("Any set", _members(unconnected), canvas.UNCONNECTED),
        Panel("Connected", _members(connected), canvas.CONNECTED),
    ]
    canvas.save(lambda figure: paint_sets(figure, graph, panels), path)


def _members(vertices: ArrayLike) -> np.typing.NDArray[np.intp]:
    return np.unique(np.asarray(vertices, np.intp))
