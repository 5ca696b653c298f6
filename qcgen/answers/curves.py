"""What is known about a graph's optima: its two density curves, with witnesses and bounds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.problems import Parameter, Problem, edges_needed
from qcgen.question import NO_CONDITIONS, Conditions, Question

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

    @classmethod
    def from_order(cls, order: NDArray[np.integer], n: int, first: int = 0) -> Witnesses:
        """Set k is the first k vertices of `order`, but empty below `first` and beyond its end."""
        sizes = np.arange(n + 1)
        # The order is gone through a second time to empty the set.
        stops = np.where(sizes > len(order), 2 * len(order), sizes * (sizes >= first))
        return cls(np.append(0, stops), np.tile(order.astype(np.int32), 2)[: stops[-1]])

    def members(self, k: int) -> NDArray[np.intp]:
        """The sorted vertices of set k."""
        return _net(self._steps(0, k + 1)).astype(np.intp)

    def mixed(self, other: Witnesses, own: NDArray[np.bool_]) -> Witnesses:
        """For each k this set where `own[k]`, and else the other's. No set is written out."""
        lengths = np.where(own, np.diff(self.start), np.diff(other.start))
        switches = (np.flatnonzero(np.diff(own)) + 1).tolist()
        steps: list[NDArray[np.int32]] = []
        # The vertices in which the two sets before size `first` differ.
        apart, before = np.empty(0, np.int32), 0
        for first, stop in pairwise([0, *switches, len(own)]):
            apart = _net(apart, self._steps(before, first), other._steps(before, first))
            side, before = self if own[first] else other, first
            across = _net(apart, side._steps(first, first + 1))
            steps += (across, side._steps(first + 1, stop))
            lengths[first] = len(across)
        return Witnesses(np.append(0, np.cumsum(lengths)), np.concatenate(steps))

    def masks(self) -> Iterator[NDArray[np.bool_]]:
        """Each set in turn as a mask over the vertices; the one array is reused."""
        inside = np.zeros(len(self.start) - 2, bool)
        for first, last in zip(self.start[:-1], self.start[1:], strict=True):
            inside[self.toggles[first:last]] ^= True
            yield inside

    def _steps(self, first: int, stop: int) -> NDArray[np.int32]:
        return self.toggles[self.start[first] : self.start[stop]]


def _net(*toggles: NDArray[np.int32]) -> NDArray[np.int32]:
    """The vertices that are toggled an odd number of times, ascending."""
    vertices, counts = np.unique(np.concatenate(toggles), return_counts=True)
    return vertices[counts % 2 == 1]


class Answer(NamedTuple):
    """The best known objective for one parameter, a bound on it, and the size of its witness."""

    value: int
    bound: int
    size: int

    @property
    def optimal(self) -> bool:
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

    def at_gamma(self, gamma: Fraction, sizes: range | None = None) -> Answer:
        """The largest set of density γ. Included vertices may rule out small sizes, or all."""
        sizes = range(1, len(self.edges)) if sizes is None else sizes
        size = _largest_dense_size(self.edges, gamma, sizes)
        return Answer(size, _largest_dense_size(self.bound, gamma, sizes), max(size, 0))

    def best_with(self, other: Curve) -> Curve:
        """For each k the better set and the lower bound of the two curves."""
        edges, bound = np.maximum(self.edges, other.edges), np.minimum(self.bound, other.bound)
        return Curve(edges, bound, self.witnesses.mixed(other.witnesses, self.edges >= other.edges))


def _largest_dense_size(edges: NDArray[np.int64], gamma: Fraction, allowed: range) -> int:
    # Floating point only shortlists, with a wide margin; integers decide.
    sizes = np.arange(allowed.start, min(allowed.stop, len(edges)))
    near = sizes[2.0 * edges[sizes] >= float(gamma) * (1 - 1e-9) * sizes * (sizes - 1)]
    return next(
        (k for k in map(int, near[::-1]) if int(edges[k]) >= edges_needed(gamma, k)), INFEASIBLE
    )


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

    def to(self, question: Question) -> Answer | None:
        """What is known of a question's optimum, or None where its curve is missing."""
        if (curve := self.curve(question.problem)) is None:
            return None
        if question.problem.takes_k:
            # Only an edited sidecar has a k beyond its graph.
            k = int(question.parameter)
            return curve.at_k(k) if k < len(curve.edges) else None
        return curve.at_gamma(Fraction(question.parameter), question.sizes)

    def answer(self, problem: Problem, parameter: Parameter) -> Answer | None:
        """The same where sets of every size are allowed."""
        return self.to(Question.of(problem, parameter, len(self.unconnected.edges) - 1))

    def members(self, problem: Problem, answer: Answer) -> NDArray[np.intp]:
        """The sorted vertices of an answer's set; none where it has no set."""
        curve = self.curve(problem)
        assert curve is not None
        return curve.witnesses.members(answer.size) if answer.found else np.empty(0, np.intp)

    def combined(self, old: Answers) -> Answers:
        """For each k the better set and the lower bound; one of the two if it has all of those.

        Where a set of one beats a bound of the other, one of them is false, and these stand.
        """
        if self._covers(old):
            return self
        free, connected = self.unconnected.best_with(old.unconnected), self.connected
        if old.connected:
            connected = connected.best_with(old.connected) if connected else old.connected
        if any((curve.edges > curve.bound).any() for curve in (free, connected) if curve):
            return self
        return old if old._covers(self) else replace(self, unconnected=free, connected=connected)

    def _covers(self, other: Answers) -> bool:
        pairs = ((self.unconnected, other.unconnected), (self.connected, other.connected))
        return all(
            own and (own.edges >= theirs.edges).all() and (own.bound <= theirs.bound).all()
            for own, theirs in pairs
            if theirs
        )
