"""Each group laid out by itself, with room for its names, and the groups side by side.

The unit of length is about the distance between two neighbouring dots.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree

from qcgen.pictures.layout import Points, lay_out

WIDENING = 1.45
"""Names are wider than they are high, and so is an island."""
_GOLDEN_ANGLE = np.pi * (3 - 5**0.5)
_MOST_EVENED = 400
_LEAST_DENSITY = 0.2
_MARGIN = 2.5 + 2.4j
_NARROWEST = 4.6
"""The caption above an island needs this much."""


def island(size: int, edges: NDArray[np.int32]) -> Points:
    """Places around 0 for one group. A dense one is spread evenly, as its edges say little."""
    degree = np.bincount(edges.ravel(), minlength=size)[edges]
    points = lay_out(size, edges, np.sqrt(degree.sum(axis=1) / 2 + 1))
    points -= complex(*(np.mean([axis.min(), axis.max()]) for axis in (points.real, points.imag)))
    if size < 2:
        return points
    if size <= _MOST_EVENED and 2 * len(edges) >= _LEAST_DENSITY * size * (size - 1):
        places = _even_places(size)
        points *= np.abs(places).mean() / np.abs(points).mean()
        points = places[linear_sum_assignment(np.abs(points[:, None] - places) ** 2)[1]]
        return (WIDENING * points.real + 1j * points.imag).astype(np.complex64)
    plane = np.c_[points.real, points.imag]
    return points / np.float32(max(np.median(KDTree(plane).query(plane, 2)[0][:, 1]), 1e-3))


def _even_places(size: int) -> np.ndarray:
    """A few on a circle, and more as the seeds of a sunflower, of which no three are in line."""
    steps = np.arange(size)
    if size <= 12:
        return max(size / 6.5, 0.7) * np.exp(2j * np.pi * (steps + 0.25) / size)
    return 0.62 * np.sqrt(steps + 0.5) * np.exp(1j * _GOLDEN_ANGLE * steps)


def side_by_side(islands: Sequence[Points]) -> list[Points]:
    """The islands in rows, in their order. The margins keep each name near its own group."""
    sizes = [
        complex(max(float(np.ptp(each.real)), _NARROWEST - _MARGIN.real), np.ptp(each.imag))
        + _MARGIN
        for each in islands
    ]
    area = sum(size.real * size.imag for size in sizes)
    widest = max(*(size.real for size in sizes), 1.2 * (WIDENING * area) ** 0.5)
    placed, x, y, height = [], 0.0, 0.0, 0.0
    for points, size in zip(islands, sizes, strict=True):
        if x + size.real > widest:
            x, y, height = 0.0, y - height, 0.0
        top = complex((points.real.min() + points.real.max()) / 2, points.imag.max())
        placed.append(points + np.complex64(complex(x + size.real / 2, y) - top))
        x, height = x + size.real, max(height, size.imag)
    return placed


def ring_around(points: Points, pull: Points) -> Points:
    """Even places just outside an island, each on the side to which its `pull` points."""
    middle = points.mean()
    flat = (points - middle).real / WIDENING + 1j * (points - middle).imag
    order = np.argsort(np.angle(pull), kind="stable")
    places = np.empty(len(pull), complex)
    places[order] = np.exp(2j * np.pi * np.arange(len(pull)) / max(len(pull), 1))
    places *= np.exp(1j * np.angle((pull * places.conj()).sum())) * (abs(flat).max() + 0.7)
    return (WIDENING * places.real + 1j * places.imag + middle).astype(np.complex64)
