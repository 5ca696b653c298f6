"""Glover's linearisation (1975) of the densest k-subgraph."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import diags_array

from qcgen.errors import InputError
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol

_HEAVIEST = 10**6
"""With heavier edges in its rows, solvers stall on this model or call it infeasible."""


def add_glover(model: Model, graph: Network, k: Symbol) -> None:
    """v_i is the degree of i within the set, by weight where the question is weighted."""
    weights = graph.weights[graph.edge_of_arc]
    if weights.max(initial=0) > _HEAVIEST:
        raise InputError(
            "glover has the weights in its rows, where solvers cannot handle more than six digits. "
            "Use m1, or make the weights coarser with --round-weights."
        )
    adjacency = graph.leaving @ diags_array(weights.astype(float)) @ graph.entering.T
    x = model.binaries("x", graph.vertices)
    v = model.continuous("v", graph.vertices)

    model.maximise(v.sum() / 2)
    model.require("size", x.sum() == k)
    model.require("chosen", v <= _heaviest(graph, weights, k.value - 1) * x)
    model.require("neighbours", v <= adjacency @ x)


def _heaviest(graph: Network, weights: NDArray[np.int64], count: int) -> NDArray[np.float64]:
    """What each vertex's `count` heaviest arcs weigh: min(degree, count) without weights."""
    arcs = np.lexsort((-weights, graph.tail))
    place = np.arange(len(arcs)) - np.repeat(graph.degrees.cumsum() - graph.degrees, graph.degrees)
    kept = arcs[place < count]
    return np.bincount(graph.tail[kept], weights[kept], graph.n).astype(float)
