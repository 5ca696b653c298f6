"""A diagonal that makes the count of edges concave, so that its tangents are bounds.

With A the matrix of values and J all ones, diag(d) + bend·J − A must be positive semidefinite.
Floating point finds a good d, and integers prove that it is valid.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from qcgen.search.lanes import SteppedTask, Steps
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.squares import Floats, rescaled, unit_of
from qcgen.search.tree.state import UNIT

_MOST_STEPS = 40
_PRECISION = 1 << 19
"""The units of a Cholesky factor. With entries below `_LARGEST`, its products fit in 62 bits."""
_LARGEST = 1 << 23
_FINEST = 1 << 16
"""The largest `Matrix.one`. Entries are under 50 times that, which leaves room below `_LARGEST`."""
_NEARLY_CONCAVE = 0.05


class Matrix(NamedTuple):
    """A graph's values in whole numbers that suit tangents, rounded up where they must be."""

    entries: NDArray[np.int32]
    one: int
    """The entry that stands for `unit_of` the values. Diagonals and bends are in the same units."""
    scale: int
    """The units of load that a tree with these tangents gives to each 1 of value,"""
    boost: int
    """and to an entry of 1 times a level of 1."""

    @classmethod
    def of(cls, adjacency: NDArray[np.int64]) -> "Matrix":
        unit = unit_of(adjacency)
        one = min(_FINEST, UNIT * unit)
        scale = max(2, UNIT * one // unit)
        entries = rescaled(adjacency, unit, one).astype(np.int32)
        return cls(entries, one, scale, scale * unit // (UNIT * one))


def diagonal_curvature(adjacency: NDArray[np.integer], k: int) -> tuple[NDArray[np.int64], int]:
    """The diagonal d and the bend whose tangents are lowest for about k vertices, without weights.

    Both are in units of 1/UNIT, and make diag(d) + bend·J − UNIT·A positive semidefinite.
    """
    matrix = Matrix.of(adjacency.astype(np.int64))
    *_, diagonal = _diagonals(matrix, k)
    return diagonal, _bend(matrix)


class Curvature(SteppedTask):
    """The search for a diagonal, as a task that the schedule can pause. It finds no sets."""

    def __init__(self, matrix: Matrix, board: Scoreboard, k: int) -> None:
        super().__init__(board, k)
        self.matrix, self._diagonals = matrix, _diagonals(matrix, k)
        self.diagonal, self.bend = next(self._diagonals), _bend(matrix)

    @classmethod
    def of_concave(cls, matrix: Matrix, board: Scoreboard) -> "Curvature | None":
        """A finished curvature for all sizes, if the count is concave at a fixed size as it is.

        That is so for distances between points. The diagonal is then about 0, or even negative.
        """
        entries, n = matrix.entries.astype(float), len(matrix.entries)
        # Shifting every entry alike changes no eigenvalue of the vectors that add up to 0, and
        # moves the remaining one out of the way.
        centred = entries - entries.mean(axis=0)
        centred -= centred.mean(axis=1, keepdims=True) + matrix.one
        top = float(linalg.eigvalsh(centred, subset_by_index=(n - 1, n - 1))[0])
        if top > _NEARLY_CONCAVE * matrix.one:
            return None
        diagonal = np.full(n, int(top + abs(top) / 20) + 8)
        least = 1 / np.linalg.lstsq(entries - np.diag(diagonal - 4), np.ones(n))[0].sum()
        if not 0 < least < 3 * entries.max():
            return None
        curvature = cls(matrix, board, n)
        curvature.diagonal, curvature.bend, curvature.finished = diagonal, int(1.02 * least), True
        valid = is_semidefinite(np.diag(diagonal) + curvature.bend - matrix.entries)
        return curvature if valid else None

    def _run(self) -> Steps:
        for diagonal in self._diagonals:
            self.diagonal = diagonal
            self.work += len(diagonal) ** 3 // 3 + 300_000
            yield False
        return False


def _bend(matrix: Matrix) -> int:
    """The weight of J, a little over the mean entry, which it must cancel.

    A tangent suits one size, and the larger the bend, the weaker it is at the sizes beside that.
    """
    mean = int(matrix.entries.sum(dtype=np.int64)) // matrix.entries.size
    return max(matrix.one // 2, matrix.one // 4 + mean)


def _diagonals(matrix: Matrix, k: int) -> Iterator[NDArray[np.int64]]:
    """After each step of the work, the best diagonal that is known to be valid."""
    entries, one, n = matrix.entries, matrix.one, len(matrix.entries)
    # The sums of the rows are always valid, since they give the Laplacian.
    safe = found = entries.sum(axis=1, dtype=np.int64)
    yield safe
    # For x = (1 + z)/2 of a fixed sum, 8·edges is this form in (1, z) and a constant.
    bend, linear = _bend(matrix), safe - safe.mean()
    form = np.block([[np.zeros((1, 1)), linear[None]], [linear[:, None], entries - bend]]) / one
    for y in _dual_points(form, min(max(2 * k - n, 1 - n), n - 1)):
        found = np.ceil(one * y[1:]).astype(np.int64) + 4
        yield safe
    # `Tangents.suits` rules out overflow only for diagonals of about the size of `safe`.
    modest = np.abs(found).max() <= 2 * n * max(one, int(entries.max()))
    if modest and is_semidefinite(np.diag(found) + bend - entries):
        yield found


def _dual_points(form: Floats, total: int) -> Iterator[Floats]:
    """The dual's steps in maximising ⟨form, X⟩, for X ⪰ 0 with ones on its diagonal.

    The rest of X's first row adds up to `total`. Each y makes diag(y) − form positive definite
    outside that row. The method is that of Helmberg, Rendl, Vanderbei and Wolkowicz (1996).
    """
    n = len(form)
    centre = np.append(1, np.full(n - 1, total / (n - 1)))
    primal = np.outer(centre, centre) + np.diag(1 - centre**2)
    dual = (np.abs(form).sum(axis=1).max() + 1) * np.eye(n) - form
    shrink = 0.5
    for _ in range(_MOST_STEPS):
        gap = float((primal * dual).sum())
        if gap < n * n / 5000:
            return
        try:
            step, dual_step = _newton_steps(primal, dual, total, shrink * gap / n)
        except linalg.LinAlgError:
            return
        lengths = _step_length(primal, step), _step_length(dual, dual_step)
        primal, dual = primal + lengths[0] * step, dual + lengths[1] * dual_step
        shrink = max(0.1, 1 - 1.4 * min(lengths))
        yield (dual + form).diagonal()


def _newton_steps(primal: Floats, dual: Floats, total: int, aim: float) -> tuple[Floats, Floats]:
    """The changes of both matrices that bring their product to `aim` times the identity."""
    border = np.zeros_like(dual)
    border[0, 1:] = border[1:, 0] = 0.5
    inverse = linalg.cho_solve(linalg.cho_factor(dual), np.eye(len(dual)))
    # This is inverse @ border @ primal.
    cross = np.outer(inverse[0], border[0] @ primal) + np.outer(inverse @ border[0], primal[0])
    side = cross.diagonal()
    system = np.block([[inverse * primal, side[:, None]], [side, (border * cross).sum()]])
    factor, second_order = linalg.cho_factor(system), np.zeros_like(dual)
    # Mehrotra's predictor, and then his corrector.
    for centring in (0, aim):
        goal = centring * inverse - second_order
        wanted = np.append(goal.diagonal() - 1, (border * goal).sum() - total)
        *dy, price = linalg.cho_solve(factor, wanted)
        dual_step = np.diag(dy) + price * border
        scaled = inverse @ dual_step
        step = goal - primal - scaled @ primal
        step = (step + step.T) / 2
        second_order = scaled @ step
    return step, dual_step


def _step_length(matrix: Floats, step: Floats) -> float:
    """Nearly as much of the step as keeps the matrix positive definite."""
    for length in 0.6 ** np.arange(30):
        if linalg.lapack.dpotrf((matrix + 1.1 * length * step).T, overwrite_a=True)[1] == 0:
            return float(length)
    return 0.0


def is_semidefinite(matrix: NDArray[np.int64]) -> bool:
    """True only if the symmetric matrix is a square L·Lᵀ plus a diagonally dominant rest.

    It may be False for a matrix whose least eigenvalue is below 3.
    """
    n = len(matrix)
    factor, failed = linalg.lapack.dpotrf(matrix - 2.5 * np.eye(n), lower=True)
    if failed or np.abs(matrix).max() >= _LARGEST or (factor**2).sum(axis=1).max() >= _LARGEST:
        return False
    # Floating point multiplies far more quickly, and rounds nothing if the numbers are halves.
    high, low = np.divmod(np.rint(_PRECISION * factor), 1 << 16)
    highs, mixed, lows = (
        (a @ b.T).astype(np.int64) for a, b in ((high, high), (high, low), (low, low))
    )
    square = (highs << 32) + (mixed + mixed.T << 16) + lows
    rest = (_PRECISION**2 * matrix - square).astype(object)
    return bool((2 * rest.diagonal() >= np.abs(rest).sum(axis=1)).all())
