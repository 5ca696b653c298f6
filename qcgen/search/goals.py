"""Which sizes stand between what is known and what was asked."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.problems import Problem, edges_needed, parse_gamma, parse_k
from qcgen.question import NO_CONDITIONS, Conditions, Question
from qcgen.search.scoreboard import Scoreboard

UNWANTED = np.iinfo(np.int64).max // 4
"""The target of a size that is settled, or whose optimum would answer nothing that was asked."""


class Surplus(NamedTuple):
    """The goal of the highest e(k) − price·k(k−1)/2, and of the largest k that has it."""

    price: Fraction
    known: int
    size: int
    """The scaled surplus and the size of a set that the caller has already."""
    largest: int
    """No larger size matters."""

    @staticmethod
    def scaled(price: Fraction, edges: NDArray[np.integer]) -> NDArray[np.int64]:
        """The surplus of so many edges at each size from 0, times the price's denominator."""
        sizes = np.arange(len(edges))
        pairs = sizes * (sizes - 1) // 2
        return price.denominator * edges.astype(np.int64) - price.numerator * pairs

    def targets(self, edges: NDArray[np.int64]) -> NDArray[np.int64]:
        """For each size up to the largest, the most edges that would not improve on the best."""
        edges = edges[: self.largest + 1]
        scaled = self.scaled(self.price, edges)
        size = len(scaled) - 1 - int(scaled[::-1].argmax())
        best, size = max((int(scaled[size]), size), (self.known, self.size))
        # A larger set wins a tie.
        room = best - scaled - (np.arange(len(edges)) > size)
        return edges + room // self.price.denominator


class Goals:
    """The asked values of k and γ, or the best surplus; every k if none is given."""

    def __init__(
        self,
        n: int,
        sizes: Iterable[int] | None,
        gammas: Iterable[Fraction] | None,
        conditions: Conditions = NO_CONDITIONS,
        surplus: Surplus | None = None,
    ) -> None:
        self._surplus = surplus
        asked = np.full(n + 1, sizes is None and gammas is None and surplus is None)
        if listed := [] if sizes is None else list(sizes):
            for k in (min(listed), max(listed)):
                parse_k(k, n)  # This refuses a k outside 1..n.
            asked[listed] = True
        asked[0] = False
        self.gammas = sorted({parse_gamma(g) for g in (() if gammas is None else gammas)})
        for gamma in self.gammas:
            Question.of(Problem.MQC, gamma, n, conditions)  # This refuses a γ with weights.
        self._count = int(asked.sum()) + len(self.gammas) + (surplus is not None)
        # The scoreboards end at the largest size that the excluded vertices leave.
        self._sizes = asked[: n - len(conditions.exclude) + 1]
        self._pairs = np.cumsum(np.maximum(np.arange(len(self._sizes)) - 1, 0))
        self._includes = bool(conditions.include)

    def __len__(self) -> int:
        return self._count

    def targets(self, board: Scoreboard) -> NDArray[np.int64]:
        """For each size, the edge count that must be beaten or proved best, or UNWANTED."""
        edges, bound = board.edges.copy(), board.bound.copy()
        targets = np.where(self._sizes, edges, UNWANTED)
        for gamma, sizes in self._undecided(edges, bound):
            # Where any member may be removed, the best density never rises with k. If the first
            # of these sizes has no dense enough set, then no later one has.
            for k in sizes if board.connected or self._includes else sizes[:1]:
                targets[k] = min(targets[k], edges_needed(gamma, k) - 1)
        targets = np.minimum(targets, self._for_surplus(edges))
        return np.where(targets < bound, targets, UNWANTED)

    def milestones(self, board: Scoreboard) -> NDArray[np.int64]:
        """Easier targets, whose proofs would close a sixth of each gap."""
        edges, bound = board.edges.copy(), board.bound.copy()
        targets = np.where(self._sizes, edges + 5 * (bound - edges) // 6, UNWANTED)
        for gamma, sizes in self._undecided(edges, bound):
            k = sizes[5 * len(sizes) // 6]
            targets[k] = min(targets[k], edges_needed(gamma, k) - 1)
        needed = np.minimum(self._for_surplus(edges), bound)
        targets = np.minimum(targets, needed + 5 * (bound - needed) // 6)
        return np.where(targets < bound, targets, UNWANTED)

    def proved(self, board: Scoreboard) -> int:
        """How many of the asked values are settled."""
        edges, bound = board.edges.copy(), board.bound.copy()
        left = int((self._sizes & (edges < bound)).sum()) + len(self._undecided(edges, bound))
        return len(self) - left - bool((self._for_surplus(edges) < bound).any())

    def _for_surplus(self, edges: NDArray[np.int64]) -> NDArray[np.int64]:
        targets = np.full(len(edges), UNWANTED)
        if self._surplus:
            targets[: self._surplus.largest + 1] = self._surplus.targets(edges)
        return targets

    def _undecided(
        self, edges: NDArray[np.int64], bound: NDArray[np.int64]
    ) -> list[tuple[Fraction, list[int]]]:
        """Each open γ, with the sizes above its best set that its bounds still allow."""
        undecided = []
        for gamma in self.gammas:
            # Floating point only shortlists, with a wide margin; integers decide.
            near = np.flatnonzero(bound >= float(gamma) * (1 - 1e-9) * self._pairs)
            sizes = []
            for k in map(int, near[::-1]):
                needed = edges_needed(gamma, k)
                if edges[k] >= needed:
                    break
                if bound[k] >= needed:
                    sizes.append(k)
            if sizes:
                undecided.append((gamma, sizes[::-1]))
        return undecided
