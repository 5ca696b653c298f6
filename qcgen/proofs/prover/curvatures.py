"""The curvatures that a proof's tangents use, with the factors that confirm them."""

from collections.abc import Sequence

import numpy as np

from qcgen.proofs import checker
from qcgen.proofs.prover.trees import Root

LARGEST = 600
"""A curvature needs n × n matrices, and time of order n³."""


class CurvatureList:
    """The curvatures of one proof. Each is worked out when a tree first needs it."""

    def __init__(self, root: Root, sizes: Sequence[int]) -> None:
        n = root.setting.n
        self._root = root
        # A proof may have only a few, so many sizes share them. Each size uses the next one above
        # it, which gives a tighter bound than the next one below.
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
        from qcgen.search.tangents.curvature import UNIT, diagonal_curvature

        setting, scale = self._root.setting, self._root.scale
        adjacency = np.zeros((setting.n, setting.n), np.uint8)
        adjacency[tuple(setting.ends.reshape(-1, 2).T - 1)] = 1
        adjacency |= adjacency.T
        diagonal, bend = (part * scale // UNIT for part in diagonal_curvature(adjacency, k))
        matrix = np.diag(diagonal) + bend - float(scale) * adjacency
        # The factor is that of the matrix less a margin on its diagonal. The margin then outweighs
        # the errors of rounding the factor, as the checker demands.
        margin = 2 * scale / UNIT
        precision = 1 + int(2 * setting.n * np.sqrt(matrix.max()) / margin)
        row = [*np.asarray(diagonal).tolist(), int(bend)]
        try:
            factor = np.linalg.cholesky(matrix - margin * np.eye(setting.n))
            rounded = np.rint(precision * factor).astype(np.int64).tolist()
            rows = [numbers[:v] for v, numbers in enumerate(rounded, 1)]
            checker.check_curvature(setting, scale, [precision, *row], iter(rows))
        except (np.linalg.LinAlgError, checker.ProofError):
            return None
        self.lines.append(" ".join(map(str, ["curvature", precision, *row])))
        self.lines += (" ".join(map(str, ["row", *numbers])) for numbers in rows)
        self.count += 1
        return self.count - 1, row
