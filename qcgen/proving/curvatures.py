"""The curvatures that a proof's tangents use, with the factors that confirm them."""

from collections.abc import Iterator, Sequence

import numpy as np

from qcgen.audit import checker
from qcgen.proving.trees import Root

LARGEST = 600
"""A curvature needs n × n matrices, and time of order n³."""


class CurvatureList:
    """Each is worked out when a tree first needs it."""

    def __init__(self, root: Root, sizes: Sequence[int]) -> None:
        n = root.setting.n
        self._root = root
        # A curvature for a somewhat larger size does better than one for a smaller.
        spread = [round(share * n) for share in (0.25, 0.55, 0.75, 0.9)]
        self._made_for = sorted(sizes) if len(sizes) <= checker.MOST_CURVATURES else spread
        self._found: dict[int, tuple[int, list[int]] | None] = {}
        self.lines: list[str] = []
        self.count = 0

    def at(self, k: int) -> tuple[int, list[int]] | None:
        """The index of a curvature that suits k, and its diagonal and bend; None if none holds."""
        if not self.has(k):
            self._found[self._size_for(k)] = self._make(self._size_for(k))
        return self._found[self._size_for(k)]

    def has(self, k: int) -> bool:
        return self._size_for(k) in self._found

    def _size_for(self, k: int) -> int:
        return next((size for size in self._made_for if size >= k), self._made_for[-1])

    def _make(self, k: int) -> tuple[int, list[int]] | None:
        from qcgen.search.convex.curvature import UNIT, diagonal_curvature

        setting, scale = self._root.setting, self._root.scale
        adjacency = np.zeros((setting.n, setting.n), np.uint8)
        adjacency[tuple(np.array(setting.edges).T - 1)] = 1
        adjacency |= adjacency.T
        diagonal, bend = (part * scale // UNIT for part in diagonal_curvature(adjacency, k))
        matrix = np.diag(diagonal) + bend - float(scale) * adjacency
        try:
            # What is taken off the diagonal here is left to outweigh the factor's rounding.
            factor = np.linalg.cholesky(matrix - 2 * scale / UNIT * np.eye(setting.n))
        except np.linalg.LinAlgError:
            return None
        precision = 8 * setting.n
        rounded = np.rint(precision * factor).astype(np.int64)
        row = [*np.asarray(diagonal).tolist(), int(bend)]
        self.lines += [f"curvature {precision} {' '.join(map(str, row))}", *_rows(rounded)]
        self.count += 1
        return self.count - 1, row


def _rows(factor: np.ndarray) -> Iterator[str]:
    for v, row in enumerate(factor.tolist(), 1):
        yield f"row {' '.join(map(str, row[:v]))}"
