"""F3 (Veremyev, Prokopyev, Butenko and Pasiliao 2016): equations (2)."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol


def add_f3(model: Model, graph: Network, gamma: Symbol) -> None:
    """Choose the most vertices whose edges reach density γ; z picks the size from ℓ..u."""
    x = model.binaries("x", graph.vertices)
    y = model.continuous("y", graph.edges)

    require_density(model, gamma)
    model.require("2d", y <= x[graph.first])
    model.require("2e", y <= x[graph.second])


def require_density(model: Model, gamma: Symbol) -> None:
    """The objective and the rows (2a) to (2c), for a model that has x and y."""
    sizes = np.arange(int(model.min_size), int(model.max_size) + 1)
    x, y, z = model["x"], model["y"], model.continuous("z", sizes)
    needed = gamma.map(lambda value: density_coefficients(value, sizes))

    model.maximise(x.sum())
    model.require("2a", y.sum() >= needed @ z)
    model.require("2b", x.sum() == sizes @ z)
    model.require("2c", z.sum() == 1)


def density_coefficients(gamma: Fraction, sizes: NDArray[np.int64]) -> NDArray[np.float64]:
    """γ·k(k−1)/2 for each k: as it is where γ has two decimals at most, else rounded up.

    With a finer γ, a set could miss the density by less than a solver's tolerance. Rounding up
    keeps the feasible sets although z is continuous: any mix of sizes with mean s needs at least
    γ·s(s−1)/2 edges, by convexity, and z_s = 1 needs no more than the next whole number.
    """
    pairs = sizes * (sizes - 1) // 2
    if 100 % gamma.denominator == 0:
        # One correctly rounded division, so the shortest decimal of the result is the exact one.
        return gamma.numerator * pairs / gamma.denominator
    return (-(-gamma.numerator * pairs.astype(object) // gamma.denominator)).astype(float)
