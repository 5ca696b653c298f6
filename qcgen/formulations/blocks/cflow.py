"""C-Flow (dos Santos, Klamroth, Martins and Paquete): equations (6)."""

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_cflow(model: Model, graph: Network, k: Symbol) -> None:
    """One chosen vertex is the source, and every other takes one unit of its flow."""
    x, y = model["x"], model["y"]
    s = model.binaries("s", graph.vertices)
    f = model.continuous("f", graph.arcs)

    model.require("6a", s.sum() == 1)
    model.require("6b", s <= x)
    model.require("6c", f[: graph.m] <= k * y)
    model.require("6d", f[graph.m :] <= k * y)
    model.require("6e", graph.incidence @ f == x - k * s)
