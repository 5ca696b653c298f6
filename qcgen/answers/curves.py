"""What is known about a graph's optima: its two density curves, with witnesses and bounds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.problems import Parameter, Problem
from qcgen.question import NO_CONDITIONS, Conditions

INFEASIBLE = -1
"""As a bound: no valid set exists. As a value: none is known."""


@dataclass(frozen=True)
class Witnesses:
    """One vertex set for each k = 0..n, stored as its difference from the set before it.

    The vertices in `toggles[start[k]:start[k + 1]]` enter or leave on the way to set k.
    A k for which no valid set is known has the empty set.
    """

    start: NDArray[np.int64]
    toggles: NDArray[np.int32]

    @classmethod
    def from_sets(cls, sets: Iterable[ArrayLike]) -> Witnesses:
        """Compress the sets for k = 0, 1, ..., n."""
        before = np.empty(0, np.int32)
        steps = []
        for members in sets:
            now = np.asarray(members, np.int32)
            steps.append(np.setxor1d(before, now, assume_unique=True))
            before = now
        return cls(np.cumsum([0, *map(len, steps)]), np.concatenate(steps))

    def members(self, k: int) -> NDArray[np.intp]:
        """The sorted vertices of set k."""
        return np.flatnonzero(np.bincount(self.toggles[: self.start[k + 1]]) & 1)

    def masks(self) -> Iterator[NDArray[np.bool_]]:
        """Each set in turn as a mask over the vertices; the one array is reused."""
        inside = np.zeros(len(self.start) - 2, bool)
        for first, last in zip(self.start[:-1], self.start[1:], strict=True):
            inside[self.toggles[first:last]] ^= True
            yield inside


class Answer(NamedTuple):
    """The best known objective for one parameter, a bound on it, and the size of its witness."""

    value: int
    bound: int
    size: int

    @property
    def proved(self) -> bool:
        return self.value == self.bound

    @property
    def found(self) -> bool:
        """Whether there is a witness. A search that was cut short may leave even that open."""
        return self.value != INFEASIBLE

    @property
    def infeasible(self) -> bool:
        return self.bound == INFEASIBLE


@dataclass(frozen=True)
class Curve:
    """For each k = 0..n: witness k has `edges[k]` edges, and no valid set has over `bound[k]`.

    Where the conditions are weighted, both count whole units of weight instead of edges.
    """

    edges: NDArray[np.int64]
    bound: NDArray[np.int64]
    witnesses: Witnesses

    def at_k(self, k: int) -> Answer:
        return Answer(int(self.edges[k]), int(self.bound[k]), k)

    def at_gamma(self, gamma: Fraction) -> Answer:
        """The largest set of density γ. Included vertices may rule out small sizes, or all."""
        size = _largest_dense_size(self.edges, gamma)
        return Answer(size, _largest_dense_size(self.bound, gamma), max(size, 0))


def _largest_dense_size(edges: NDArray[np.int64], gamma: Fraction) -> int:
    # Floating point only shortlists, with a wide margin; integers decide.
    sizes = np.arange(len(edges))
    near = np.flatnonzero(2.0 * edges >= float(gamma) * (1 - 1e-9) * sizes * (sizes - 1))
    for k in map(int, near[::-1]):
        if k and 2 * int(edges[k]) * gamma.denominator >= gamma.numerator * k * (k - 1):
            return k
    return INFEASIBLE


@dataclass(frozen=True)
class Split:
    """Each edge divides `scale` times its value between its ends: `shares[e]` goes to the first."""

    scale: int
    shares: NDArray[np.int64]


@dataclass(frozen=True)
class Answers:
    """The curves of one graph: e(k), and c(k) where connected sets were searched."""

    fingerprint: str
    """`Graph.fingerprint` of the conditions: these answers hold for nothing else."""
    split: Split
    unconnected: Curve
    connected: Curve | None = None
    conditions: Conditions = NO_CONDITIONS

    def curve(self, problem: Problem) -> Curve | None:
        return self.connected if problem.connected else self.unconnected

    def answer(self, problem: Problem, parameter: Parameter) -> Answer | None:
        """What is known of one model's optimum, or None where its curve is missing."""
        if (curve := self.curve(problem)) is None:
            return None
        if problem.takes_k:
            return curve.at_k(int(parameter))
        return curve.at_gamma(Fraction(parameter))
