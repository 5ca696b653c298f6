"""Positions for the vertices of a drawing, by stress majorisation. It is deterministic."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

Points = NDArray[np.complex64]
"""One position x + iy for each vertex."""

# A round handles at most about this many pairs; a larger graph measures to a few pivots only.
_PAIRS = 160_000
_FEWEST_PIVOTS = 30
_ROUNDS = 120
_GAP = 2.0
ASPECT = 1.25


def symmetric_matrix(n: int, edges: NDArray[np.int32], values: NDArray[np.float64]) -> csr_array:
    tails, heads = edges.T
    return csr_array((np.tile(values, 2), (np.r_[tails, heads], np.r_[heads, tails])), (n, n))


def lay_out(n: int, edges: NDArray[np.int32], lengths: NDArray[np.float64]) -> Points:
    """Positions whose distances are near those along the edges, with the components in rows."""
    matrix = symmetric_matrix(n, edges, lengths)
    _, component = connected_components(matrix, directed=False)
    order = np.argsort(component, kind="stable")
    matrix = matrix[order][:, order]
    ends = np.r_[0, np.cumsum(np.bincount(component))]
    # The many small components of a large graph are mostly the same few shapes.
    shapes: dict[bytes, Points] = {}
    parts = []
    for first, last in pairwise(ends):
        block = matrix[first:last, first:last]
        shape = block.indptr.tobytes() + block.indices.tobytes() + block.data.tobytes()
        if shape not in shapes:
            shapes[shape] = _lay_out_component(block)
        parts.append(shapes[shape])
    points = np.empty(n, np.complex64)
    points[order] = np.concatenate(_in_rows(parts))
    return points


def _lay_out_component(matrix: csr_array) -> Points:
    n = matrix.shape[0]
    if n <= 2:
        return (np.arange(n) * matrix.sum() / 2).astype(np.complex64)
    pivots, distances = _pivot_distances(matrix)
    points = _relax(_classical_scaling(distances), matrix, pivots, distances)
    points -= points.mean()
    # Half the angle of the second moment is the direction of the longest axis.
    return (points * np.exp(-0.5j * np.angle((points**2).sum()))).astype(np.complex64)


def _pivot_distances(matrix: csr_array) -> tuple[NDArray[np.intp], NDArray[np.float32]]:
    n = matrix.shape[0]
    wanted = min(n, max(_FEWEST_PIVOTS, _PAIRS // n))
    pivots = np.sort(np.random.default_rng(0).choice(n, wanted, replace=False))
    return pivots, np.ascontiguousarray(dijkstra(matrix, indices=pivots).T, np.float32)


def _classical_scaling(distances: NDArray[np.float32]) -> Points:
    centred = np.square(distances[:, :: max(1, distances.shape[1] // 40)], dtype=np.float64)
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    # The small square matrix has the same axes, and is too small to wake BLAS's threads.
    squares, axes = np.linalg.eigh(np.einsum("vi,vj->ij", centred, centred))
    scales = squares[-2:].clip(1e-12) ** -0.25 * [1j, 1]
    points = np.einsum("vi,ij,j->v", centred, axes[:, -2:], scales)
    points *= distances.mean() / 1.4 / np.abs(points).mean()
    # Twins start at one place, and only a nudge parts them.
    nudge = np.random.default_rng(0).normal(size=(len(points), 2)) @ [0.3, 0.3j]
    return (points + nudge).astype(np.complex64)


def _relax(
    points: Points, matrix: csr_array, pivots: NDArray[np.intp], distances: NDArray[np.float32]
) -> Points:
    """Move each vertex to the weighted mean of where its neighbours and the pivots want it."""
    n = len(points)
    near = matrix.tocoo()
    near_weights = (0.5 / near.data**2).astype(np.float32)
    lengths = near.data.astype(np.float32)
    weights = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    # A pivot stands for the vertices that were not picked.
    weights *= np.float32(np.sqrt(n / len(pivots)))
    pull = weights * distances
    total = (weights.sum(axis=1) + np.bincount(near.row, near_weights, n)).astype(np.float32)
    before = points
    for _ in range(_ROUNDS):
        anchors = points[pivots]
        push = pull / (np.abs(points[:, None] - anchors) + np.float32(1e-3))
        wanted = ((weights - push) @ anchors.view(np.float32).reshape(-1, 2)).view(np.complex64)
        apart = points[near.row] - points[near.col]
        by_edge = near_weights * (points[near.col] + lengths * apart / (np.abs(apart) + 1e-3))
        target = wanted[:, 0] + push.sum(axis=1) * points
        target += np.add.reduceat(by_edge, matrix.indptr[:-1])
        step = 0.8 * (target / total - points) + 0.75 * (points - before)
        before, points = points, points + step
        if np.abs(step).max() < 0.003:
            break
    return points


def _in_rows(parts: list[Points]) -> list[Points]:
    """The parts moved apart, largest first, into rows that fill a box of the usual shape."""
    sizes = [complex(np.ptp(part.real) + _GAP, np.ptp(part.imag) + _GAP) for part in parts]
    area = sum(size.real * size.imag for size in sizes)
    width = max(max(size.real for size in sizes), 1.15 * (ASPECT * area) ** 0.5)
    placed = list(parts)
    x = y = row_height = 0.0
    for index in sorted(range(len(parts)), key=lambda index: -sizes[index].imag):
        part, size = parts[index], sizes[index]
        if x + size.real > width:
            x, y, row_height = 0.0, y - row_height, 0.0
        placed[index] = part + np.complex64(complex(x - part.real.min(), y - part.imag.max()))
        x, row_height = x + size.real, max(row_height, size.imag)
    return placed
