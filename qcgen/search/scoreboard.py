"""The best set and the best bound so far for each k, shared by all threads."""

import threading
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Curve, Witnesses
from qcgen.search.first_bounds import connected_bounds, loose_bounds
from qcgen.search.ranked import RankedGraph

_MOST_ROUNDS = 50
"""Bounds from lemmas and from density can feed each other for long, in ever smaller steps."""


class Lemma(NamedTuple):
    """What a finished tree proves of one size k.

    The optimum is at most `edges`, or an optimal set breaks a degree limit. Then it *leads down*,
    with a removable member whose edges into the set are worth under `least`, or it *leads up*,
    with an outsider whose edges into the set are worth over `most`.
    """

    edges: int
    least: int
    most: int


def pass_density_up(bound: NDArray[np.int64], source: int, required: int = 0) -> None:
    """Lower the bounds of the unconnected sizes above `source`, for as long as they fall.

    Of the j members that are not included, the weakest has at most 2/j of a set's value. So
    without it a set of one vertex fewer is left, with (j − 2)/j of the value or more.
    """
    for k in range(source + 1, len(bound)):
        j = k - required
        if j <= 2 or (lower := int(bound[k - 1]) * j // (j - 2)) >= bound[k]:
            return
        bound[k] = lower


class Scoreboard:
    """One curve while it is being improved. Each set is kept as a step from the one before."""

    def __init__(self, graph: RankedGraph, curve: Curve, loose: "Scoreboard | None") -> None:
        """Start from a curve in ranked numbers. A connected one is given the unconnected one."""
        self.connected, self.loose = loose is not None, loose or self
        self.edges = curve.edges.astype(np.int64)
        by_loads = connected_bounds(graph) if self.connected else loose_bounds(graph)
        self.bound = np.minimum(curve.bound, by_loads).astype(np.int64)
        self._graph = graph
        self._first = curve.witnesses
        self._changed: dict[int, NDArray[np.int32]] = {}
        """The steps that are no longer those of the first witnesses."""
        self._lemmas: dict[int, Lemma] = {}
        self._lock = threading.Lock()
        self._at, self._mask = 0, np.zeros(graph.n, bool)

    @classmethod
    def from_order(
        cls, graph: RankedGraph, order: NDArray[np.int64], loose: "Scoreboard | None" = None
    ) -> "Scoreboard":
        """Set k is the first k vertices of the order, if they hold all the included ones."""
        held = np.flatnonzero(order < graph.required)
        first = int(held.max(initial=-1)) + 1
        order = order[: len(order) if len(held) == graph.required else 0]
        sizes = np.arange(graph.n + 1)
        valid = (first <= sizes) & (sizes <= len(order)) & (len(held) == graph.required)
        edges = np.full(graph.n + 1, INFEASIBLE)
        edges[valid] = graph.prefix_edges(order)[sizes[valid]]
        bound = np.full(graph.n + 1, graph.total[-1] // graph.scale)
        return cls(graph, Curve(edges, bound, Witnesses.from_order(order, graph.n, first)), loose)

    @classmethod
    def from_curve(
        cls, graph: RankedGraph, curve: Curve, loose: "Scoreboard | None" = None
    ) -> "Scoreboard":
        """Go on from a curve in the user's vertex numbers."""
        start = curve.witnesses.start[: graph.n + 2]
        toggles = graph.rank[curve.witnesses.toggles[: start[-1]]].astype(np.int32)
        edges, bound = curve.edges[: graph.n + 1], curve.bound[: graph.n + 1]
        return cls(graph, Curve(edges, bound, Witnesses(start, toggles)), loose)

    def curve(self) -> Curve:
        """A copy of the present state, in the user's vertex numbers."""
        graph = self._graph
        with self._lock:
            edges, bound = self.edges.copy(), self.bound.copy()
            toggles, lengths = self._steps(0, graph.n + 1), np.diff(self._first.start)
            lengths[list(self._changed)] = list(map(len, self._changed.values()))
        # No set is larger than what the excluded vertices leave, and a last step empties it.
        beyond = len(graph.rank) - graph.n
        last = np.arange(graph.n if beyond and edges[-1] != INFEASIBLE else 0)
        lengths = np.concatenate([[0], lengths, len(last) * (np.arange(beyond) == 0)])
        toggles = graph.original[np.concatenate([toggles, last])].astype(np.int32)
        edges, bound = (np.append(a, np.full(beyond, INFEASIBLE)) for a in (edges, bound))
        return Curve(edges, bound, Witnesses(np.cumsum(lengths), toggles))

    def members(self, k: int) -> NDArray[np.bool_]:
        with self._lock:
            return self._seek(k).copy()

    def offer(self, k: int, member: NDArray[np.bool_], edges: int) -> bool:
        """Keep a set of k vertices if it is the best so far."""
        with self._lock:
            if edges <= self.edges[k]:
                return False
            steps = {
                step: (self._seek(other) ^ member).nonzero()[0].astype(np.int32)
                for step, other in ((k + 1, k + 1), (k, k - 1))
                if other <= self._graph.n
            }
            self._changed |= steps
            self.edges[k] = edges
            return True

    def offer_members(self, members: NDArray[np.integer], edges: int) -> bool:
        """As `offer`, for a list of vertices."""
        member = np.zeros(self._graph.n, bool)
        member[members] = True
        return self.offer(len(members), member, edges)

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
            if len(lowered):
                self._propagate([])

    def learn(self, lemmas: dict[int, Lemma]) -> None:
        with self._lock:
            self._lemmas.update(lemmas)
            self._propagate([])

    def lemmas(self) -> dict[int, Lemma]:
        """The latest lemma of each size that has one and is still open."""
        with self._lock:
            self._lemmas = {k: v for k, v in self._lemmas.items() if self.bound[k] > v.edges}
            return dict(self._lemmas)

    def _propagate(self, lowered: list[int]) -> None:
        """Pass tighter bounds on to the neighbouring sizes, until none falls further."""
        for _ in range(_MOST_ROUNDS):
            for k in [] if self.connected else lowered:
                pass_density_up(self.bound, k, self._graph.required)
            if not (lowered := self._apply_lemmas()):
                return

    def _apply_lemmas(self) -> list[int]:
        """Lower each bound to the most that its lemma allows; returns the sizes lowered."""
        sizes = sorted(k for k, lemma in self._lemmas.items() if self.bound[k] > lemma.edges)
        lemmas, bound = [self._lemmas[k] for k in sizes], np.append(self.bound, INFEASIBLE)
        below, own, above = (bound[np.array(sizes, int) + step].tolist() for step in (-1, 0, 1))
        # Say that size k leads up, and k + 1 leads back down. If the vertex added brings more than
        # the one removed takes away, the optimum at k beats itself. So then not both can happen.
        one_way = [
            j == k + 1 and second.least <= first.most + 1
            for (k, first), (j, second) in pairwise(zip(sizes, lemmas, strict=True))
        ]
        # `down[i]` bounds its size unless that leads up, and `up[i]` unless it leads down.
        down, up = own.copy(), own.copy()
        for i, (edges, least, _) in enumerate(lemmas):
            source = down[i - 1] if i and one_way[i - 1] else below[i]
            down[i] = min(own[i], max(edges, source + least - 1))
        for i, (edges, _, most) in reversed(list(enumerate(lemmas))):
            source = up[i + 1] if i < len(one_way) and one_way[i] else above[i]
            up[i] = min(own[i], max(edges, source - most - 1))
        self.bound[sizes] = lowest = np.maximum(down, up)
        return [sizes[i] for i in np.flatnonzero(lowest < own)]

    def _steps(self, first: int, stop: int) -> NDArray[np.int32]:
        """The vertices that enter or leave on the way from set `first` − 1 to set `stop` − 1."""
        start, toggles = self._first.start, self._first.toggles
        if stop == first + 1 and first in self._changed:
            return self._changed[first]
        parts: list[NDArray[np.int32]] = []
        few = stop - first < len(self._changed)
        for k in range(first, stop) if few else sorted(self._changed):
            if first <= k < stop and k in self._changed:
                parts += (toggles[start[first] : start[k]], self._changed[k])
                first = k + 1
        return np.concatenate([*parts, toggles[start[first] : start[stop]]])

    def _seek(self, k: int) -> NDArray[np.bool_]:
        """Turn the one mask that is kept into set k, by the steps between the two sizes."""
        steps = self._steps(min(k, self._at) + 1, max(k, self._at) + 1)
        if len(steps) < 200:
            np.logical_xor.at(self._mask, steps, True)
        else:
            self._mask ^= (np.bincount(steps, minlength=len(self._mask)) & 1).astype(bool)
        self._at = k
        return self._mask
