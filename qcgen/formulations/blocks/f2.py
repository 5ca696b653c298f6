"""F2 (Pattillo, Veremyev, Butenko and Boginski 2013)."""

import math

from qcgen.formulations.blocks.f1 import coarsest
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_f2(model: Model, graph: Network, gamma: Symbol) -> None:
    """y_i is h_i, the surplus of i's chosen neighbours, where i is chosen, and else 0."""
    p, q = coarsest(gamma.value, graph.n).as_integer_ratio()
    upper = (q - p) * graph.degrees / q
    lower = -p * (graph.n - 1 - graph.degrees) / q
    x = model.binaries("x", graph.vertices)
    y = model.continuous("y", graph.vertices, lower=-math.inf)
    h = graph.adjacency @ x - p / q * (x.sum() - x)

    model.maximise(x.sum())
    model.require("density", y.sum() >= 0)
    model.require("off_below", y >= lower * x)
    model.require("off_above", y <= upper * x)
    model.require("on_below", y >= h - upper * (1 - x))
    model.require("on_above", y <= h - lower * (1 - x))
