"""M1 (Billionnet 2005): equations (1)."""

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_m1(model: Model, graph: Network, k: Symbol) -> None:
    """Choose k vertices, and count or weigh the edges with both ends chosen."""
    x = model.binaries("x", graph.vertices)
    y = model.continuous("y", graph.edges)

    model.maximise(graph.weights @ y)
    model.require("1a", x.sum() == k)
    model.require("1b", y <= x[graph.first])
    model.require("1c", y <= x[graph.second])
