"""DKS with its objective as it stands: a product of two binaries for each edge."""

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol

_EXACT = 2**53
"""A solver computes in doubles, which hold whole numbers up to this."""


def add_quadratic(model: Model, graph: Network, k: Symbol) -> None:
    """Choose k vertices, and count or weigh the edges with both ends chosen."""
    x = model.binaries("x", graph.vertices)

    model.maximise(graph.weights @ (x[graph.first] * x[graph.second]))
    model.require("size", x.sum() == k)


def add_qubo(model: Model, graph: Network, k: Symbol) -> None:
    """The same with no row: a set of another size, or against the conditions, pays a penalty.

    Each fixed vertex enters the edges and the size as its constant. Its own column then stands
    alone, so that a penalty of 1 holds it.
    """
    x = model.binaries("x", graph.vertices)
    held, barred = np.zeros((2, graph.n))
    held[graph.included], barred[graph.excluded] = 1, 1
    free = 1 - held - barred
    wanted = int(k) - len(graph.included)
    if free.min() < 0 or not 0 <= wanted <= free.sum():
        raise InputError(
            f"With these fixed vertices no set of {int(k):,} is valid, and a QUBO cannot be "
            "infeasible. Leave out that k, or take the formulation quadratic."
        )
    z = free * x + held
    price = size_penalty(graph, free > 0, wanted)
    if price * graph.n**2 >= _EXACT:
        raise InputError("The penalty is too large to be exact. Give --round-weights.")

    edges = graph.weights @ (z[graph.first] * z[graph.second])
    model.maximise(edges - price * (free @ x - wanted) ** 2 - held @ (1 - x) - barred @ x)


def size_penalty(graph: Network, free: NDArray[np.bool_], wanted: int) -> int:
    """A price at which every optimum has `wanted` free vertices. A clique may need all of it.

    With too few, adding a vertex loses no edge and lowers the penalty. With j too many, removing
    one lowers the penalty by 2j − 1 prices, so it is enough that some member's edges within the
    set are worth less than that. Two bounds on its lightest member serve.
    """
    if wanted == free.sum():
        return 1
    values, tail = np.tile(graph.weights, 2), graph.tail
    to_held = np.isin(graph.head, graph.included)
    # A member has its edges to the included vertices, and at most j times its `wanted` heaviest.
    arcs = np.flatnonzero(free[graph.head])
    arcs = arcs[np.lexsort((-values[arcs], tail[arcs]))]
    heaviest = arcs[np.arange(len(arcs)) - tail[arcs].searchsorted(tail[arcs]) < max(wanted, 1)]
    to_included, most = np.zeros((2, graph.n), np.int64)
    np.add.at(to_included, tail[to_held], values[to_held])
    np.add.at(most, tail[heaviest], values[heaviest])
    by_edges = np.sort((most + to_included)[free])[-1 - wanted]
    # Every set has a member whose edges within it do not exceed the highest core number.
    by_cores = graph.levels.max() + to_included[free].max()
    return int(min(by_edges, by_cores)) + 1
