"""F4 (Veremyev, Prokopyev, Butenko and Pasiliao 2016)."""

import numpy as np

from qcgen.formulations.blocks.f3 import density_coefficients
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_f4(model: Model, graph: Network, gamma: Symbol) -> None:
    """As F3, with v_i for the degree of i within the set, and no column for an edge."""
    sizes = np.arange(int(model.min_size), int(model.max_size) + 1)
    x = model.binaries("x", graph.vertices)
    v = model.continuous("v", graph.vertices)
    z = model.continuous("z", sizes)
    needed = gamma.map(lambda value: 2 * density_coefficients(value, sizes))

    model.maximise(x.sum())
    model.require("density", v.sum() >= needed @ z)
    model.require("size", x.sum() == sizes @ z)
    model.require("one_size", z.sum() == 1)
    model.require("chosen", v <= graph.degrees * x)
    model.require("neighbours", v <= graph.adjacency @ x)
