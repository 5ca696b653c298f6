"""F1 (Pattillo, Veremyev, Butenko and Boginski 2013)."""

from fractions import Fraction

import numpy as np

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol
from qcgen.problems import edges_needed


def add_f1(model: Model, graph: Network, gamma: Symbol) -> None:
    """A column w for every pair of vertices, which is 1 where both are chosen."""
    i, j = np.triu_indices(graph.n, 1)
    a = graph.adjacency.toarray()[i, j].astype(int)
    p, q = coarsest(gamma.value, graph.n).as_integer_ratio()
    x = model.binaries("x", graph.vertices)
    w = model.continuous("w", np.column_stack([i, j]) + 1)

    model.maximise(x.sum())
    model.require("density", ((p - q * a) / q) @ w <= 0)
    model.require("first", w <= x[i])
    model.require("second", w <= x[j])
    model.require("both", w >= x[i] + x[j] - 1)


def coarsest(gamma: Fraction, vertices: int) -> Fraction:
    """γ where it has two decimals at most, else the least density from γ up that a set can have.

    The same sets reach both, and none misses the latter by less than a solver's tolerance.
    """
    if 100 % gamma.denominator == 0:
        return gamma
    sizes = range(2, vertices + 1)
    densities = (Fraction(2 * edges_needed(gamma, k), k * (k - 1)) for k in sizes)
    return min(densities, default=Fraction(1))
