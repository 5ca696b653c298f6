"""The best set and the best bound so far for each k, shared by all threads."""

import threading
from collections import deque
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Curve, Witnesses
from qcgen.search.ranked import RankedGraph


class Lemma(NamedTuple):
    """What a finished tree proves of one size k.

    The optimum is at most `edges`, or an optimal set breaks a degree limit: it has a removable
    member with under `least` neighbours inside, or an outsider with over `most`.
    """

    edges: int
    least: int
    most: int

    def bound(self, below: int, above: int) -> int:
        """The bound on size k, given bounds on k − 1 and k + 1, where such a vertex leads."""
        return max(self.edges, below + self.least - 1, above - self.most - 1)


class Scoreboard:
    """One curve while it is being improved. Each set is kept as a step from the one before."""

    def __init__(self, graph: RankedGraph, curve: Curve, loose: "Scoreboard | None") -> None:
        """Start from a curve in ranked numbers. A connected one is given the unconnected one."""
        self.connected, self.loose = loose is not None, loose or self
        self.edges = curve.edges.astype(np.int64)
        by_loads = graph.connected_bounds if self.connected else graph.loose_bounds
        self.bound = np.minimum(curve.bound, by_loads).astype(np.int64)
        self._graph = graph
        toggles = curve.witnesses.toggles
        self._steps = [toggles[a:b] for a, b in pairwise(curve.witnesses.start.tolist())]
        self._lemmas: dict[int, Lemma] = {}
        self._lock = threading.Lock()
        self._at, self._mask = 0, np.zeros(graph.n, bool)

    @classmethod
    def from_order(
        cls, graph: RankedGraph, order: NDArray[np.int64], loose: "Scoreboard | None" = None
    ) -> "Scoreboard":
        """Set k is the first k vertices of the order; beyond its end there is none."""
        edges = np.full(graph.n + 1, INFEASIBLE)
        edges[: len(order) + 1] = graph.prefix_edges(order)
        start = np.concatenate([[0], np.arange(graph.n + 1)])
        start[len(order) + 2 :] = 2 * len(order)
        toggles = np.tile(order, 1 + (len(order) < graph.n)).astype(np.int32)
        curve = Curve(edges, np.full(graph.n + 1, len(graph.edges)), Witnesses(start, toggles))
        return cls(graph, curve, loose)

    @classmethod
    def from_curve(
        cls, graph: RankedGraph, curve: Curve, loose: "Scoreboard | None" = None
    ) -> "Scoreboard":
        """Go on from a curve in the user's vertex numbers."""
        toggles = graph.rank[curve.witnesses.toggles].astype(np.int32)
        ranked = Curve(curve.edges, curve.bound, Witnesses(curve.witnesses.start, toggles))
        return cls(graph, ranked, loose)

    def curve(self) -> Curve:
        """A copy of the present state, in the user's vertex numbers."""
        with self._lock:
            steps, edges, bound = list(self._steps), self.edges.copy(), self.bound.copy()
        toggles = self._graph.original[np.concatenate(steps)].astype(np.int32)
        return Curve(edges, bound, Witnesses(np.cumsum([0, *map(len, steps)]), toggles))

    def members(self, k: int) -> NDArray[np.bool_]:
        with self._lock:
            return self._seek(k).copy()

    def offer(self, k: int, member: NDArray[np.bool_], edges: int) -> bool:
        """Keep a set of k vertices if it is the best so far."""
        with self._lock:
            if edges <= self.edges[k]:
                return False
            steps = {
                step: np.flatnonzero(self._seek(other) ^ member).astype(np.int32)
                for step, other in ((k + 1, k + 1), (k, k - 1))
                if other < len(self._steps)
            }
            for step, toggles in steps.items():
                self._steps[step] = toggles
            self.edges[k] = edges
            return True

    def cap(self, k: int, bound: int) -> None:
        """Record a proof that no set of k vertices has more edges."""
        with self._lock:
            self.bound[k] = min(self.bound[k], bound)
            self._propagate([k])

    def inherit_bounds(self) -> None:
        """No connected set beats the best set of all."""
        bounds = self.loose.bound.copy()
        with self._lock:
            lowered = np.flatnonzero(bounds < self.bound)
            np.minimum(self.bound, bounds, out=self.bound)
            self._propagate(lowered.tolist())

    def learn(self, lemmas: dict[int, Lemma]) -> None:
        with self._lock:
            self._lemmas.update(lemmas)
            self._propagate([k - 1 for k in lemmas])

    def lemmas(self) -> dict[int, Lemma]:
        """The latest lemma of each size that has one and is still open."""
        with self._lock:
            self._lemmas = {k: v for k, v in self._lemmas.items() if self.bound[k] > v.edges}
            return dict(self._lemmas)

    def _propagate(self, changed: list[int]) -> None:
        """Pass tighter bounds on to the neighbouring sizes, until none falls further."""
        queue, n = deque(changed), self._graph.n
        while queue:
            source = queue.popleft()
            for k in (source - 1, source + 1):
                if 0 < k <= n and (bound := self._implied(k)) < self.bound[k]:
                    self.bound[k] = bound
                    queue.append(k)

    def _implied(self, k: int) -> int:
        below, bound = int(self.bound[k - 1]), int(self.bound[k])
        if k > 2 and not self.connected:
            # Removing a vertex of least degree never lowers the density.
            bound = min(bound, below * k // (k - 2))
        if lemma := self._lemmas.get(k):
            above = int(self.bound[k + 1]) if k < self._graph.n else INFEASIBLE
            bound = min(bound, lemma.bound(below, above))
        return bound

    def _seek(self, k: int) -> NDArray[np.bool_]:
        steps = self._steps[min(k, self._at) + 1 : max(k, self._at) + 1]
        if len(steps) > 8:
            counts = np.bincount(np.concatenate(steps), minlength=len(self._mask))
            self._mask ^= (counts & 1).astype(bool)
        else:
            for step in steps:
                self._mask[step] ^= True
        self._at = k
        return self._mask
