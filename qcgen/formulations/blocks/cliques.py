"""Columns that count the chosen vertices of each large clique, for solvers to branch on.

c vertices of a clique have c(c−1)/2 edges. The relaxation takes a fraction of the whole clique
instead, and gets that fraction of all its edges. Fixing one of its vertices changes little, since
the others are as good. Deciding whether it gives at least t vertices changes much, either way.
"""

import numpy as np
from scipy.sparse import csr_array

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_cliques(model: Model, graph: Network, parameter: Symbol) -> None:
    """`holds_q_t` says that clique q has at least t chosen vertices. The t-th adds t − 1 edges."""
    if not graph.cliques:
        return
    sizes = [len(clique) for clique in graph.cliques]
    clique_of_step = np.repeat(np.arange(len(sizes)), sizes)
    t = np.concatenate([np.arange(1, size + 1) for size in sizes])
    clique_of = np.full(graph.n, -1)
    clique_of[np.concatenate(graph.cliques)] = clique_of_step
    first, second = clique_of[graph.first], clique_of[graph.second]

    def by_clique(clique: np.ndarray) -> csr_array:
        """The matrix that sums the entries of each clique. An entry of −1 is in none."""
        inside = np.flatnonzero(clique >= 0)
        return csr_array(
            (np.ones(len(inside)), (clique[inside], inside)), (len(sizes), len(clique))
        )

    x, y = model["x"], model["y"]
    holds = model.binaries("holds", np.column_stack([clique_of_step + 1, t]))
    steps, later = by_clique(clique_of_step), np.flatnonzero(t > 1)

    model.require("clique_size", by_clique(clique_of) @ x == steps @ holds)
    model.require("clique_order", holds[later] <= holds[later - 1])
    inner = by_clique(np.where(first == second, first, -1))
    model.require("clique_edges", inner @ y <= steps @ ((t - 1) * holds))
