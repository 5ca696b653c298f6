"""C-STree (dos Santos, Klamroth, Martins and Paquete): equations (5)."""

import numpy as np

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_cstree(model: Model, graph: Network, parameter: Symbol) -> None:
    """The arcs v form a tree that carries a unit of flow from a root, 0, to each chosen vertex."""
    x, y, u = model["x"], model["y"], model.max_size
    root_arcs = np.column_stack([np.zeros_like(graph.vertices), graph.vertices])
    v_all = model.binaries("v", np.vstack([graph.arcs, root_arcs]))
    f_all = model.continuous("f", np.vstack([graph.arcs, root_arcs]))
    v, v_root = v_all[: 2 * graph.m], v_all[2 * graph.m :]
    f, f_root = f_all[: 2 * graph.m], f_all[2 * graph.m :]

    model.require("5a", graph.entering @ v + v_root == x)
    model.require("5b", v_root.sum() == 1)
    model.require("5c", graph.incidence @ f + f_root == x)
    model.require("5d", f_all >= v_all)
    model.require("5e", f <= (u - 1) * v)
    model.require("5f", f_root <= u * v_root)
    model.require("5g", f_root.sum() == x.sum())
    model.require("5h", v[: graph.m] + v[graph.m :] <= y)
