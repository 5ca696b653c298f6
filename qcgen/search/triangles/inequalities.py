"""Triangle inequalities: of any three signs two are equal, so their products sum to −1 or more.

A cut names three rows of a matrix of such products, ascending, and flips each by a sign of its own.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import entry, kernel

LEAD = 4.0
"""The matrices hold row and column 0 at this scale. With that weight ADMM needs half the steps."""


class TriangleCuts(NamedTuple):
    """One row for each cut."""

    ends: NDArray[np.int64]
    signs: NDArray[np.float64]
    """±1, but ±1/`LEAD` for row 0."""
    force: NDArray[np.float64]
    """How far the cut pushes each of its three entries: its multiplier, which is never negative."""

    def select(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> "TriangleCuts":
        return TriangleCuts(self.ends[chosen], self.signs[chosen], self.force[chosen])


def scales(rows: int) -> NDArray[np.float64]:
    return np.append(LEAD, np.ones(rows - 1))


def blank_cuts(count: int) -> TriangleCuts:
    return TriangleCuts(np.zeros((count, 3), np.int64), np.ones((count, 3)), np.zeros(count))


def with_violated(cuts: TriangleCuts, matrix: NDArray[np.float64], most: int) -> TriangleCuts:
    """The cuts that still push, and so many of those that the matrix violates worst."""
    found = blank_cuts(len(matrix) ** 2 // 2)
    scale = scales(len(matrix))
    count = _find_violated(matrix / np.outer(scale, scale), found)
    worst = found.select(np.argsort(-found.force[:count], kind="stable")[:most])
    worst.force.fill(0)
    worst.signs[worst.ends == 0] /= LEAD
    parts = zip(cuts.select(cuts.force > 0), worst, strict=True)
    return TriangleCuts._make(np.concatenate(pair) for pair in parts)


def with_row_merged(cuts: TriangleCuts, row: int, sign: int) -> TriangleCuts:
    """The cuts once a row is `sign` times row 0, and has been removed."""
    ends, signs, force = cuts.select(~((cuts.ends[:, 0] == 0) & (cuts.ends == row).any(axis=1)))
    signs = np.where(ends == row, sign * signs / LEAD, signs)
    ends = np.where(ends == row, 0, ends - (ends > row))
    order = ends.argsort(axis=1)
    return TriangleCuts(
        np.take_along_axis(ends, order, 1), np.take_along_axis(signs, order, 1), force
    )


@kernel
def push(matrix: NDArray[np.float64], cuts: TriangleCuts, i: int, force: float) -> None:
    ends, signs = cuts.ends, cuts.signs
    matrix[ends[i, 0], ends[i, 1]] += signs[i, 0] * signs[i, 1] * force
    matrix[ends[i, 0], ends[i, 2]] += signs[i, 0] * signs[i, 2] * force
    matrix[ends[i, 1], ends[i, 2]] += signs[i, 1] * signs[i, 2] * force


@entry
def enforce(matrix: NDArray[np.float64], cuts: TriangleCuts) -> None:
    """Move a symmetric matrix close to the nearest that obeys the cuts and has the right diagonal.

    This is Hildreth's method. It starts from the last call's forces, so two sweeps are enough.
    """
    ends, signs = cuts.ends, cuts.signs
    for i in range(len(cuts.force)):
        push(matrix, cuts, i, cuts.force[i])
    for _ in range(2):
        for i in range(len(cuts.force)):
            total = signs[i, 0] * signs[i, 1] * matrix[ends[i, 0], ends[i, 1]]
            total += signs[i, 0] * signs[i, 2] * matrix[ends[i, 0], ends[i, 2]]
            total += signs[i, 1] * signs[i, 2] * matrix[ends[i, 1], ends[i, 2]]
            change = max(-cuts.force[i], (-1 - total) / (1 + 2 * signs[i, 0] * signs[i, 0]))
            cuts.force[i] += change
            push(matrix, cuts, i, change)
    for a in range(len(matrix)):
        matrix[a, a] = 1.0 if a else LEAD * LEAD
        for b in range(a):
            matrix[a, b] = matrix[b, a]


@entry
def _find_violated(matrix: NDArray[np.float64], found: TriangleCuts) -> int:
    """For each two rows, the most violated cut with a later third; its violation is its force."""
    count = 0
    for a in range(len(matrix)):
        for b in range(a + 1, len(matrix)):
            first, second, between = matrix[a], matrix[b], matrix[a, b]
            # Cuts that are barely violated are not worth their time.
            lowest, third, flip = -1.02, -1, 1
            for c in range(b + 1, len(matrix)):
                alike = between - abs(first[c] + second[c])
                unlike = -between - abs(first[c] - second[c])
                if min(alike, unlike) < lowest:
                    lowest, third, flip = min(alike, unlike), c, 1 if alike < unlike else -1
            if third >= 0:
                found.ends[count, 0], found.ends[count, 1], found.ends[count, 2] = a, b, third
                found.signs[count, 1] = flip
                found.signs[count, 2] = -1 if first[third] + flip * second[third] > 0 else 1
                found.force[count] = -1 - lowest
                count += 1
    return count
