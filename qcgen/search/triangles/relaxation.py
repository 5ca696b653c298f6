"""The semidefinite relaxation of one node, with triangle inequalities, solved by ADMM.

Write a set as signs z: z₀ = 1, and +1 or −1 for each free vertex that is in or out. Then eight
times its value is zᵀ·form·z, and it has the right size if balance·z = 0. The relaxation lets any
positive semidefinite matrix with a diagonal of ones stand for z·zᵀ. ADMM keeps two copies of it,
one semidefinite and one within the cuts, and raises a price on their difference until they agree.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from qcgen.search.squares import ONE, Floats, rescaled, square_above, unit_of, whole
from qcgen.search.triangles.inequalities import (
    LEAD,
    TriangleCuts,
    blank_cuts,
    enforce,
    scales,
    with_row_merged,
    with_violated,
)

STEPS = 8
"""The steps of one round, after which the cuts are renewed."""

_STIFFNESS = 0.6
"""ADMM's penalty ρ. The prices and the cuts' forces are in units of it."""
_OVERSHOOT = 1.6
_NEW_CUTS = 10
"""For each row, in each round."""


@dataclass
class SignRelaxation:
    """Row 0 stands for all the decided vertices, and row i + 1 for vertex `free[i]`."""

    unit: int
    """The value that `ONE` stands for in the form."""
    chosen: list[int]
    free: NDArray[np.intp]
    form: NDArray[np.int64]
    balance: NDArray[np.int64]
    point: NDArray[np.float64]
    prices: NDArray[np.float64]
    cuts: TriangleCuts

    @classmethod
    def root(cls, adjacency: NDArray[np.int64], k: int, required: int = 0) -> "SignRelaxation":
        """The node at which only the first `required` vertices are decided, and taken."""
        n, unit = len(adjacency), unit_of(adjacency)
        form = np.pad(rescaled(adjacency, unit, ONE), (1, 0))
        sums = form[1:].sum(axis=1)
        form[0] = form[:, 0] = np.append(sums.sum(), sums)
        degrees = sums / ONE
        centre, scale = np.append(LEAD, np.full(n, 2 * k / n - 1)), scales(n + 1)
        point = np.outer(centre, centre) + np.diag(scale**2 - centre**2)
        balance = np.append(n - 2 * k, np.ones(n, np.int64))
        # The first prices cancel the graph's mean density, which would take many steps to learn.
        half = degrees.mean() / (2 * n)
        mean = np.outer(np.append(degrees.mean() - half * balance[0], np.full(n, half)), balance)
        prices = -(mean + mean.T) / np.outer(scale, scale) / _STIFFNESS
        node = cls(unit, [], np.arange(n), form, balance, point, prices, blank_cuts(0))
        for _ in range(required):
            node = node.child(1, 1)
        return node

    @property
    def left(self) -> int:
        """How many of the free vertices must be taken."""
        return (len(self.free) - int(self.balance[0])) // 2

    @cached_property
    def _scale(self) -> NDArray[np.float64]:
        return scales(len(self.form))

    @cached_property
    def _pull(self) -> NDArray[np.float64]:
        """The form, in the units of the prices."""
        return self.form / ONE / np.outer(self._scale, self._scale) / _STIFFNESS

    def child(self, row: int, sign: int) -> "SignRelaxation":
        """The node with a vertex taken (1) or dropped (−1), starting where this one ended."""
        kept = np.delete(np.arange(len(self.form)), row)
        form, prices, balance = self.form.copy(), self.prices.copy(), self.balance[kept]
        for matrix, times in ((form, sign), (prices, sign / LEAD)):
            matrix[0] += times * matrix[row]
            matrix[:, 0] += times * matrix[:, row]
        balance[0] += sign
        block = np.ix_(kept, kept)
        return SignRelaxation(
            self.unit,
            self.chosen + [int(self.free[row - 1])] * (sign > 0),
            np.delete(self.free, row - 1),
            form[block],
            balance,
            self.point[block],
            prices[block],
            with_row_merged(self.cuts, row, sign),
        )

    def improve(self) -> None:
        """Renew the cuts, and take a round of steps."""
        self.cuts = with_violated(self.cuts, self.point, _NEW_CUTS * len(self.form))
        for _ in range(STEPS):
            # Single precision is quicker, and good enough to steer by.
            matrix = self._balanced(self.point - self.prices)[0].astype(np.float32)
            values, vectors, _ = lapack.ssyevd(matrix.T, overwrite_a=True)
            factor = vectors[:, values > 0] * np.sqrt(values[values > 0])
            self.prices += _OVERSHOOT * (factor @ factor.T) + (1 - _OVERSHOOT) * self.point
            self.point = self.prices + self._pull
            enforce(self.point, self.cuts)
            self.prices -= self.point

    def estimates(self) -> tuple[float, float]:
        """Roughly the relaxation's value at the point, and what `bound` would give."""
        matrix = self._balanced(self.prices)[0].astype(np.float32)
        lowest = float(lapack.ssyevd(matrix.T, compute_v=False)[0][0])
        diagonal = (self._pull + self.prices).diagonal() - lowest
        dual = diagonal @ self._scale**2 + 2 * self.cuts.force.sum()
        factor = _STIFFNESS * self.unit / 8
        return factor * (self._pull * self.point).sum(), factor * dual

    def bound(self) -> int:
        """The most value that a set of this node can have.

        Three things are added to the form, none of which lowers it for any set: the slack of the
        cuts, a square, and a multiple of the balance. They cancel nearly all but its diagonal.
        """
        total, force = self.form.copy(), np.maximum(whole(_STIFFNESS * self.cuts.force), 0)
        ends, signs = self.cuts.ends.T, np.where(self.cuts.signs.T > 0, 1, -1)
        for a, b in combinations(range(3), 2):
            for pair in ((ends[a], ends[b]), (ends[b], ends[a])):
                np.add.at(total, pair, signs[a] * signs[b] * force)
        matrix, removed = self._balanced(_STIFFNESS * self.prices)
        values, vectors, _ = lapack.dsyevd(matrix)
        total += square_above(self._scale[:, None] * vectors, values - values[0])
        multiple = np.outer(whole(self._scale * removed), self.balance)
        total += multiple + multiple.T
        # No product of two signs exceeds 1, and the square's entries were rounded by under a unit.
        rest = np.abs(total).sum() - np.abs(total.diagonal()).sum() + total.size
        return int(2 * force.sum() + total.trace() + rest) * self.unit // (8 * ONE)

    def pivot(self) -> int:
        """The row to branch on: an undecided vertex whose sign has a high price."""
        doubt = LEAD**2 - self.point[0, 1:] ** 2
        return 1 + int((doubt * self.prices.diagonal()[1:]).argmax())

    def rounded(self) -> NDArray[np.intp]:
        """The set that the point favours."""
        favoured = self.free[np.argsort(-self.point[0, 1:], kind="stable")[: self.left]]
        return np.append(np.array(self.chosen, np.intp), favoured)

    def _balanced(self, matrix: Floats) -> tuple[Floats, Floats]:
        """The nearest matrix that maps the balance b to zero: matrix − w·bᵀ − b·wᵀ. Also w."""
        balance = self.balance / self._scale
        scaled = balance / (balance @ balance)
        removed = matrix @ scaled
        removed -= (removed @ scaled) / 2 * balance
        return matrix - np.array([removed, balance]).T @ np.array([balance, removed]), removed
