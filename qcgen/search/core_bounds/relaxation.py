"""The doubly nonnegative relaxation of a dense core, solved by ADMM.

For a set x of k vertices, X = x·xᵀ is positive semidefinite with trace k, has no negative entry,
and each of its rows adds up to k times its diagonal entry. ADMM keeps two copies of X, one for the
first two properties and one for the others, and raises a price on their difference until they
agree.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from qcgen.search.squares import ONE, Floats, eigen_work, rescaled, square_above, unit_of, whole

_OVERSHOOT = 1.6
_STIFFNESS = 12.0
"""ADMM's penalty ρ. The prices are in units of it."""


class CoreRelaxation:
    """The relaxation for one size after another, each starting from where the last one ended."""

    def __init__(self, adjacency: NDArray[np.int64], required: int = 0) -> None:
        """The first `required` vertices are in every set. Two or more others must follow."""
        self.size, self.work, self._required = 0, 0, required
        self._included = int(adjacency[:required, :required].sum()) // 2
        # As x² = x, a vertex's edges to the included ones can stand on the diagonal.
        free = adjacency[required:, required:] + np.diag(2 * adjacency[required:, :required].sum(1))
        n, self._unit, self._most = len(free), unit_of(free), int(free.sum()) // 2
        self._matrix = rescaled(free, self._unit, ONE)
        self._pull = (self._matrix / ONE).astype(np.float32) / _STIFFNESS
        self._point, self._prices = np.zeros((n, n), np.float32), np.zeros((n, n), np.float32)
        self._level = np.zeros(n, np.float32)
        """What each row's projection takes off its entries."""
        self._basis: Floats = np.empty((n, 0), np.float32)
        """The last step's leading eigenvectors."""

    def aim(self, size: int) -> None:
        """Go on to sets of this size, which leaves two or more vertices to choose."""
        n, size = len(self._point), size - self._required
        if self.size:
            diagonal = self._point.diagonal() * (size / self.size)
            self._point *= size * (size - 1) / (self.size * (self.size - 1))
        else:
            diagonal = np.full(n, size / n)
            self._point.fill(size * (size - 1) / (n * (n - 1)))
        np.fill_diagonal(self._point, diagonal)
        self.size = size

    def step(self) -> None:
        values, vectors = self._leading(self._wanted())
        values -= _threshold(values, self.size)
        rank = int((values > 0).sum())
        self._basis = vectors[:, -(rank + rank // 8 + 8) :]
        factor = vectors[:, -rank:] * np.sqrt(_OVERSHOOT * values[-rank:])
        self._prices += factor @ factor.T
        self._point *= 1 - _OVERSHOOT
        self._prices += self._point
        self._point = self._project_rows(self._prices + self._pull)
        self._prices -= self._point
        self.work += 5 * self._point.size

    def value(self) -> float:
        """The relaxation's value at the present point. It is no bound."""
        return (
            self._included + float(np.vdot(self._pull, self._point)) * _STIFFNESS * self._unit / 2
        )

    def bounds(self) -> NDArray[np.int64]:
        """For every size from 0, the most value that a set can have. Best near the present size.

        Adding a square, or the difference of a matrix and its transpose, lowers the count of no
        set. The prices suggest those that leave the rows even.
        """
        values, vectors = self._all_eigenvectors(self._wanted())
        self._basis = vectors[:, -max(self._basis.shape[1], 1) :]
        total = square_above(vectors, _STIFFNESS * (_threshold(values, self.size) - values))
        shifted = whole(self._prices * (_STIFFNESS / 2))
        total += shifted - shifted.T + self._matrix
        self.work += eigen_work(len(total))
        bounds = [min(b * self._unit // (2 * ONE), self._most) for b in best_rows(total).tolist()]
        return np.append(np.zeros(self._required, np.int64), self._included + np.array(bounds))

    def _wanted(self) -> Floats:
        """The symmetric matrix that the semidefinite copy should be close to."""
        matrix = self._point - self._prices
        return (matrix + matrix.T) / 2

    def _all_eigenvectors(self, matrix: Floats) -> tuple[Floats, Floats]:
        self.work += eigen_work(len(matrix))
        return linalg.eigh(matrix.T, driver="evd", overwrite_a=True, check_finite=False)

    def _leading(self, matrix: Floats) -> tuple[Floats, Floats]:
        """The largest eigenvalues, ascending. They are sought near the last step's, if few."""
        n, width = self._basis.shape
        if not 0 < 4 * width < n:
            return self._all_eigenvectors(matrix)
        spanning = np.hstack([self._basis, matrix @ self._basis])
        space = linalg.qr(spanning, mode="economic", check_finite=False)[0]
        values, vectors = self._all_eigenvectors(space.T @ (matrix @ space))
        self.work += n * width * (n + 8 * width) // 25
        return values, space @ vectors

    def _project_rows(self, matrix: Floats) -> Floats:
        """Overwrite each row with about the nearest that is nonnegative and has the right sum."""
        others, diagonal = self.size - 1, matrix.diagonal().copy()
        np.fill_diagonal(matrix, -np.inf)
        # One step of Newton's method from the last level is enough, as the sum is all but linear.
        above = np.maximum(matrix - self._level[:, None], 0)
        excess = above.sum(axis=1) - others * (diagonal + others * self._level)
        self._level += excess / ((above > 0).sum(axis=1) + others**2)
        matrix -= self._level[:, None]
        np.maximum(matrix, 0, out=matrix)
        np.fill_diagonal(matrix, diagonal + others * self._level)
        return matrix


def best_rows(matrix: NDArray[np.int64]) -> NDArray[np.int64]:
    """For k = 0..n, a bound on the sum of any k rows over the same k columns.

    A row gives at most its diagonal entry and its k − 1 largest others.
    """
    n = len(matrix)
    others = np.sort(matrix[~np.eye(n, dtype=bool)].reshape(n, n - 1))[:, ::-1]
    sums = np.cumsum(np.column_stack([matrix.diagonal(), others]), axis=1)
    return np.array([0, *(np.partition(sums[:, k - 1], -k)[-k:].sum() for k in range(1, n + 1))])


def _threshold(values: Floats, trace: int) -> float:
    """The number whose excesses, among these ascending values, add up to the trace."""
    return float(((np.cumsum(values[::-1]) - trace) / np.arange(1, len(values) + 1)).max())
