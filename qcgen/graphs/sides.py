"""The two kinds of vertex of a graph whose edges all join one kind to the other."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Sides(NamedTuple):
    """Which side each vertex is on. No model or hash depends on this, beyond the labels."""

    names: tuple[str, str]
    """The user's own words, such as the headings of two columns, where the input has any."""
    of: NDArray[np.int8]
    """0 or 1 for each vertex."""
    prefixes: tuple[str, str] = ("", "")
    """What qcgen has put in front of each side's labels, to keep them apart."""
    asked: bool = False
    """Whether the user gave `two_sided`. Only then do tables get a column that they had not."""

    @property
    def counts(self) -> tuple[int, int]:
        second = int(self.of.sum())
        return len(self.of) - second, second

    def take(self, vertices: ArrayLike) -> "Sides":
        return self._replace(of=self.of[np.asarray(vertices, np.int64)])

    def names_of(self, vertices: ArrayLike) -> list[str]:
        """The name of each vertex's side."""
        return [self.names[side] for side in self.take(vertices).of.tolist()]

    def bare(self, labels: Sequence[str]) -> list[str]:
        """The graph's labels as the input has them, so that both sides may have the same one."""
        sides = zip(labels, self.of.tolist(), strict=True)
        return [label.removeprefix(self.prefixes[side]) for label, side in sides]

    def part(self, edges: NDArray[np.int32]) -> bool:
        """Whether every edge joins one side to the other."""
        return bool((self.of[edges[:, 0]] != self.of[edges[:, 1]]).all())


def most_vertices(gamma: Fraction) -> int:
    """The largest size at which a two-sided set can have density γ, which is above 1/2.

    Sets of 2t − 1 and of 2t vertices both have a density of at most t / (2t − 1).
    """
    return 2 * int(gamma / (2 * gamma - 1))
