"""A diagonal that makes the count of edges concave, so that its tangents are bounds.

With A the adjacency matrix and J all ones, diag(d) + bend·J − A must be positive semidefinite.
Floating point finds a good d, and integers prove that it is valid.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import linalg

from qcgen.search.lanes import SteppedTask, Steps
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.squares import Floats
from qcgen.search.tree.state import UNIT

_MOST_STEPS = 40
_PRECISION = 1 << 19
"""The units of a Cholesky factor. With entries below `_LARGEST`, its products fit in 62 bits."""
_LARGEST = 1 << 23


def diagonal_curvature(adjacency: NDArray[np.uint8], k: int) -> tuple[NDArray[np.int64], int]:
    """The diagonal d and the bend whose tangents are lowest for about k vertices.

    Both are in units of 1/UNIT, and make diag(d) + bend·J − UNIT·A positive semidefinite.
    """
    *_, diagonal = _diagonals(adjacency, k)
    return diagonal, _bend(adjacency)


class Curvature(SteppedTask):
    """`diagonal_curvature` as a task that the schedule can pause. It finds no sets."""

    def __init__(self, graph: RankedGraph, board: Scoreboard, k: int) -> None:
        super().__init__(board, k)
        self._diagonals = _diagonals(graph.adjacency, k)
        self.diagonal, self.bend = next(self._diagonals), _bend(graph.adjacency)

    def _run(self) -> Steps:
        for diagonal in self._diagonals:
            self.diagonal = diagonal
            self.work += len(diagonal) ** 3 // 3 + 300_000
            yield False
        return False


def _bend(adjacency: NDArray[np.uint8]) -> int:
    """The weight of J, a little over the graph's density, which it must cancel.

    A tangent suits one size, and the larger the bend, the weaker it is at the sizes beside that.
    """
    return max(UNIT // 2, UNIT // 4 + UNIT * int(adjacency.sum()) // adjacency.size)


def _diagonals(adjacency: NDArray[np.uint8], k: int) -> Iterator[NDArray[np.int64]]:
    """After each step of the work, the best diagonal that is known to be valid."""
    n, degrees = len(adjacency), adjacency.sum(axis=1, dtype=np.int64)
    # The degrees are always valid, since they give the Laplacian.
    safe = found = UNIT * degrees
    yield safe
    # For x = (1 + z)/2 of a fixed sum, 8·edges is this form in (1, z) and a constant.
    bend, linear = _bend(adjacency), degrees - degrees.mean()
    form = np.block([[np.zeros((1, 1)), linear[None]], [linear[:, None], adjacency - bend / UNIT]])
    for y in _dual_points(form, min(max(2 * k - n, 1 - n), n - 1)):
        found = np.ceil(UNIT * y[1:]).astype(np.int64) + 4
        yield safe
    if is_semidefinite(np.diag(found) + bend - UNIT * adjacency.astype(np.int64)):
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
    rounded = np.ascontiguousarray(np.rint(_PRECISION * factor), np.int64)
    rest = (_PRECISION**2 * matrix - rounded @ rounded.T).astype(object)
    return bool((2 * rest.diagonal() >= np.abs(rest).sum(axis=1)).all())
