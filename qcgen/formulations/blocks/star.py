"""Star inequalities: a chosen vertex has at most u − 1 chosen neighbours."""

import numpy as np

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_star(model: Model, graph: Network, parameter: Symbol) -> None:
    """A row for each vertex that has more neighbours than that; y ≤ x implies the others."""
    x, y, u = model["x"], model["y"], int(model.max_size)
    hubs = np.flatnonzero(graph.degrees > u - 1)

    model.require("star", (graph.touching @ y <= (u - 1) * x)[hubs])
