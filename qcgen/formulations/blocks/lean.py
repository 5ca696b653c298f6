"""M1 and F3 with one row for each edge instead of two.

Each edge has an owner u among its ends, and v is the other. With y = x_u − w and w ≥ 0, the row
y ≤ x_u becomes a bound, and only y ≤ x_v is left. The owners are shared out so that the vertices
which own the most edges form a dense set. Nearly every w is then 0 at the optimum of the
relaxation, which is where the simplex method starts.
"""

from qcgen.formulations.blocks.f3 import require_density
from qcgen.formulations.blocks.whole import add_whole
from qcgen.formulations.expression import Expression
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_m1_lean(model: Model, graph: Network, k: Symbol) -> None:
    """Choose k vertices, and count or weigh the edges that they own and do not waste."""
    x = model.binaries("x", graph.vertices)
    y = _edges_inside(model, graph)

    model.maximise(graph.weights @ y)
    model.require("size", x.sum() == k)
    add_whole(model, graph, k)
    # A y may be negative. No objective may be, since solvers' logs are read without their signs.
    if "total" not in model.blocks:
        model.require("not_negative", graph.weights @ y >= 0)


def add_f3_lean(model: Model, graph: Network, gamma: Symbol) -> None:
    """Choose the most vertices whose edges reach density γ."""
    model.binaries("x", graph.vertices)
    _edges_inside(model, graph)
    require_density(model, gamma)


def _edges_inside(model: Model, graph: Network) -> Expression:
    """w is 1 where an edge is wasted: its owner is chosen, and its other end is not."""
    x, w = model["x"], model.continuous("w", graph.edges, upper=1)

    model.require("waste", w >= x[graph.owner] - x[graph.other])
    return model.define("y", x[graph.owner] - w)
