"""The first step of a search for γ near 1, which often leaves nothing for the others to do.

It needs no edge split and no sets of other sizes. On a large graph those take far longer than
the answer itself, so there it fills in the rest of the curves from its peeling order.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers, Curve
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.search.near_cliques.cores import PeelingOrder
from qcgen.search.near_cliques.curves import connected_curve, loose_curve, order_split, with_set
from qcgen.search.near_cliques.finder import SLICE, Finder, NearClique, is_within_reach
from qcgen.search.scoreboard import Scoreboard

_LOWEST_GAMMA = Fraction(4, 5)
_WORK = 40_000_000
_WORK_PER_EDGE = 500
"""About what the ordinary start of a search costs. A harder question is left to the lanes."""


class Opening:
    """The largest set for each γ, and the proof that none is larger, as far as those come cheap."""

    def __init__(
        self, graph: Graph, gammas: Sequence[Fraction], halted: Callable[[], bool]
    ) -> None:
        self._graph, self._halted = graph, halted
        self._order = PeelingOrder(graph.n, graph.edges)
        self._finder = Finder(self._order)
        self._sets: list[NearClique] = []
        self._bounds: list[tuple[int, int]] = []
        self.settled = all(self._settle(gamma) for gamma in sorted(gammas, reverse=True))
        """Whether every γ has its optimum and its proof."""

    @staticmethod
    def suits(gammas: Sequence[Fraction]) -> bool:
        """Whether to try an opening on a search that asks for nothing but these."""
        return min(gammas, default=0) >= _LOWEST_GAMMA

    def enter(self, boards: Sequence[Scoreboard], rank: NDArray[np.intp]) -> None:
        """Pass the results on to a search in which vertex v has the number `rank[v]`."""
        for members, edges in self._sets:
            member = np.zeros(self._graph.n, bool)
            member[rank[members]] = True
            for board in boards:
                board.offer(len(members), member, edges)
        for size, bound in self._bounds:
            boards[0].cap(size, bound)
        boards[-1].inherit_bounds()

    def answers(self, previous: Answers | None, *, connected: bool) -> Answers:
        """The results, with the other sizes from `previous`, or else from the peeling order."""
        graph, order = self._graph, self._order
        loose = self._entered(previous.unconnected if previous else loose_curve(order))
        joined = previous.connected if previous else None
        if connected:
            joined = self._entered(joined or connected_curve(graph, order, loose.bound))
        split = previous.split if previous else order_split(graph, order)
        return Answers(graph.structure_sha256, split, loose, joined)

    def _settle(self, gamma: Fraction) -> bool:
        """Ask for one vertex more than the best set has, until the answer is no."""
        finder, budget = self._finder, _WORK + _WORK_PER_EDGE * self._graph.m
        for size in range(self._largest_known(gamma) + 1, self._graph.n + 1):
            if not is_within_reach(size, needed := edges_needed(gamma, size)):
                return False
            finder.ask(size, needed, comb(size - 1, 2))
            while not finder.ended and finder.work < budget and not self._halted():
                finder.advance(SLICE)
            if finder.refuted:
                self._bounds.append((size, needed - 1))
            if not finder.found:
                return finder.refuted
            self._sets.append(finder.found)
        # The whole graph is dense enough. If so few edges are missing, it is among the sets.
        return is_within_reach(self._graph.n + 1, edges_needed(gamma, self._graph.n + 1))

    def _largest_known(self, gamma: Fraction) -> int:
        """The largest size at which a prefix of the order, or a set found, is dense enough."""
        order = self._order
        # A set's mean degree is at most twice the highest number of earlier neighbours.
        edges = np.cumsum(order.earlier[: int(2 * int(order.earlier.max()) / gamma) + 1]).tolist()
        size = max(k for k, count in enumerate(edges, 1) if count >= edges_needed(gamma, k))
        if is_within_reach(size + 1, edges_needed(gamma, size + 1)):
            self._sets.append(NearClique(order.vertices[:size], edges[size - 1]))
        return max([size, *(len(found.members) for found in self._sets)])

    def _entered(self, curve: Curve) -> Curve:
        """The curve with the sets and bounds of the opening. All those sets are connected."""
        for members, edges in self._sets:
            if edges > curve.edges[len(members)]:
                curve = with_set(curve, members, edges)
        bounds, m = curve.bound.copy(), self._graph.m
        for first, bound in self._bounds:
            for size in range(first, self._graph.n + 1):
                if bound >= m:
                    break
                bounds[size] = min(bounds[size], bound)
                # Removing a vertex of least degree never lowers the density.
                bound = bound * (size + 1) // (size - 1)
        return Curve(curve.edges, bounds, curve.witnesses)
