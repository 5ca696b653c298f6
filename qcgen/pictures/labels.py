"""The names of the vertices in a drawing: as many as fit, in the order in which they are given."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple
from unicodedata import east_asian_width

import numpy as np
from numpy.typing import NDArray

from qcgen.pictures import canvas
from qcgen.pictures.layout import Points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_TRIED = 600
_FEW = 20
"""Up to this many names get longer lines, and a third one."""
_SIZE = 7
BACKING = {"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.85}


class Dots(NamedTuple):
    """The members in a drawing, the best connected first."""

    points: Points
    groups: NDArray[np.intp]
    radius: float
    """In typographic points, of which `scale` make a unit of length."""
    scale: float


def paint_labels(axes: "Axes", dots: Dots, names: Sequence[str]) -> int:
    """Name the first dots, and return how many got their name.

    Short names go inside their dots. A longer one covers no dot and no other name, and its own
    dot is the nearest, or nearly so; where there is no such spot, it is left out.
    """
    width, most = (24, 3) if len(names) <= _FEW else (18, 2)
    wrapped = [canvas.in_lines(name, width if " " in name else 28, most) for name in names]
    if dots.radius >= 4.5 and all(len(name) <= 2 and name.isascii() for name in names):
        font = {"size": 1.05 * dots.radius, "color": "white", "weight": "bold"}
        for point, lines in zip(dots.points.tolist(), wrapped, strict=False):
            axes.text(point.real, point.imag, lines[0], font, ha="center", va="center_baseline")
        return len(names)
    # Every dot and every name so far is a box, given by its centre and half its size.
    members = dots.points.astype(complex) * dots.scale
    centres, extents = members, np.full(len(members), complex(dots.radius, dots.radius))
    left, right = dots.scale * np.array(axes.get_xlim())
    for own, lines in enumerate(wrapped):
        half = complex(max(map(_width, lines)) / 2 + 1, 0.6 * _SIZE * len(lines))
        across, up = half.real + dots.radius + 1, (half.imag + dots.radius + 0.5) * 1j
        slants = [x * across / 2 + y * up for y in (1, -1) for x in (1, -1)]
        spots = members[own] + np.array([up, -up, across, -across, *slants])
        spots.real = spots.real.clip(left + half.real, right - half.real)
        is_free = ~(_gaps(spots, half, centres, extents) < 0).any(axis=1)
        to_dots = _gaps(spots, half, members, np.zeros(1))
        strangers = dots.groups != dots.groups[own]
        is_free &= to_dots[:, strangers].min(axis=1, initial=np.inf) > 2 * to_dots[:, own]
        # The spot with the most room from other dots leaves the least doubt whose name it is.
        room = np.delete(to_dots, own, axis=1).min(axis=1, initial=np.inf).clip(max=3 * dots.radius)
        # Of equal spots, one on the outside of the group hides the fewest of its edges.
        outwards = spots - members[own]
        outwards = (
            outwards / abs(outwards) * np.conj(members[own] - members[~strangers].mean())
        ).real
        room += 0.5 * dots.radius * outwards / max(abs(outwards).max(), 1)
        if is_free.any():
            spot = spots[np.where(is_free, room, -np.inf).argmax()]
            centres, extents = np.append(centres, spot), np.append(extents, half)
            x, y = spot.real / dots.scale, spot.imag / dots.scale
            axes.text(x, y, "\n".join(lines), size=_SIZE, ha="center", va="center", bbox=BACKING)
    return len(centres) - len(members)


def _gaps(spots: np.ndarray, half: complex, centres: np.ndarray, extents: np.ndarray) -> np.ndarray:
    """From a box at each spot to each other box; negative where the two overlap."""
    apart, reach = spots[:, None] - centres, extents + half
    return np.maximum(abs(apart.real) - reach.real, abs(apart.imag) - reach.imag)


def _width(line: str) -> float:
    return _SIZE * sum(map(_character_width, line))


@cache
def _character_width(character: str) -> float:
    """In parts of the font's size. Capitals are far wider than the average letter."""
    if east_asian_width(character) in "WF" or character in "mwMW@%":
        return 1.0
    return 0.34 if character in " iljtfI.,:;'()-" else 0.72 if character.isupper() else 0.63
