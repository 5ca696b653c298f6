"""The names of the vertices in a drawing."""

from typing import TYPE_CHECKING
from unicodedata import east_asian_width

import numpy as np

from qcgen.pictures import canvas
from qcgen.pictures.layout import Points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Up to this many names get longer lines, and a third one.
_FEW = 20


def paint_labels(
    axes: "Axes", points: Points, names: list[str], radius: float, scale: float
) -> None:
    """Write short names inside their dots, and longer ones where they cover least.

    `radius` is that of a dot in typographic points, of which `scale` make a unit of length.
    """
    width, most = (24, 3) if len(names) <= _FEW else (18, 2)
    wrapped = [canvas.in_lines(name, width, most) for name in names]
    if all(_length(line) <= 2 for lines in wrapped for line in lines) and radius >= 4.5:
        style = {"size": 1.05 * radius, "color": "white", "weight": "bold"}
        for point, lines in zip(points.tolist(), wrapped, strict=True):
            axes.text(point.real, point.imag, lines[0], style, ha="center", va="center_baseline")
        return
    # Every dot and every name so far is a box, given by its centre and half its size.
    centres = list(points * scale)
    extents = [complex(radius, radius)] * len(points)
    middle = np.mean(centres) if centres else 0
    left, right = scale * np.array(axes.get_xlim())
    backing = {"boxstyle": "round,pad=0.12", "fc": "white", "ec": "none", "alpha": 0.8}
    for point, lines in zip(points.tolist(), wrapped, strict=True):
        half = complex(2.1 * max(map(_length, lines)) + 1, 4.5 * len(lines))
        across, up = half.real + radius + 1, (half.imag + radius + 1) * 1j
        slants = [0.8 * (x * across + y * up) for x in (1, -1) for y in (1, -1)]
        spots = point * scale + np.array([up, -up, across, -across, *slants])
        spots.real = spots.real.clip(left + half.real, right - half.real)
        apart, reach = spots[:, None] - np.array(centres), np.array(extents) + half
        covered = (reach.real - abs(apart.real)).clip(0) * (reach.imag - abs(apart.imag)).clip(0)
        # Of equally free spots, the one that faces outwards hides the fewest edges.
        outwards = ((spots - point * scale) * np.conj(point * scale - middle)).real
        spot = spots[np.lexsort((-outwards / abs(spots - point * scale), covered.sum(axis=1)))[0]]
        centres.append(spot)
        extents.append(half)
        x, y = spot.real / scale, spot.imag / scale
        axes.text(x, y, "\n".join(lines), size=7, ha="center", va="center", bbox=backing)


def _length(line: str) -> int:
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in line)
