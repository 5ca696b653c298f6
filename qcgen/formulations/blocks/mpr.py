"""MPR (Marinelli, Pizzuti and Rossi 2021): equations (3)."""

import math

from qcgen.formulations.expression import Expression
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_mpr(model: Model, graph: Network, gamma: Symbol) -> None:
    """MPR as printed, with Σx spelled out in 2|V| rows."""
    _add_flow(model, graph, model["x"].sum())


def add_mpr_compact(model: Model, graph: Network, gamma: Symbol) -> None:
    """MPR with one column for Σx: the same relaxation, with nonzeros linear in the graph."""
    size = model.continuous("size")
    model.require("3size", size == model["x"].sum())
    _add_flow(model, graph, size)


def _add_flow(model: Model, graph: Network, size: Expression) -> None:
    """The source c sends size − 1 units along the edges, and each other chosen vertex takes one.

    u is a large enough constant for any u ≥ size: the tightest cases, (3c) at a chosen vertex
    and (3f) at the source, both come down to size ≤ u.
    """
    x, y, u = model["x"], model["y"], model.max_size
    c = model.binaries("c", graph.vertices)
    f = model.continuous("f", graph.edges, lower=-math.inf)
    outflow = -graph.incidence[:, : graph.m] @ f

    model.require("3a", c.sum() == 1)
    model.require("3b", c <= x)
    model.require("3c", outflow >= size - 1 - u * (1 - c))
    model.require("3d", outflow <= size - 1 + u * (1 - c))
    model.require("3e", outflow >= -1 - u * (1 + c - x))
    model.require("3f", outflow <= -1 + u * (1 + c - x))
    model.require("3g", f >= -(u - 1) * y)
    model.require("3h", f <= (u - 1) * y)
