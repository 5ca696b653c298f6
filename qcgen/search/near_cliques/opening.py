"""The first step of a search for γ near 1, which often leaves nothing for the others to do.

It needs no edge split and no sets of other sizes. On a large graph those take far longer than
the answer itself, so there it fills in the rest of the curves from its peeling order.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import comb

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Answers, Curve, Split, Witnesses
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.search.local.orders import breadth_first, greedy_order
from qcgen.search.near_cliques.finder import SLICE, Finder, NearClique, is_within_reach
from qcgen.search.peeling_order import PeelingOrder
from qcgen.search.ranked import prefix_values
from qcgen.search.scoreboard import Scoreboard, pass_density_up

_LOWEST_GAMMA = Fraction(4, 5)
_WORK = 40_000_000
_WORK_PER_EDGE = 500
"""With `_WORK`, the budget: about the cost of an ordinary start. The lanes do what takes more."""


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
            for board in boards:
                board.offer_members(rank[members], edges)
        for size, bound in self._bounds:
            boards[0].cap(size, bound)
        boards[-1].inherit_bounds()

    def answers(self, previous: Answers | None, *, connected: bool) -> Answers:
        """The results, with the other sizes from `previous`, or else from the peeling order."""
        loose = self._with_sets(previous.unconnected if previous else self._loose_curve())
        loose = replace(loose, bound=loose.bound.copy())
        for size, bound in self._bounds:
            loose.bound[size] = min(loose.bound[size], bound)
            pass_density_up(loose.bound, size)
        joined = previous.connected if previous else None
        if connected:
            joined = self._with_sets(joined or self._connected_curve(loose.bound))
            joined = replace(joined, bound=np.minimum(joined.bound, loose.bound))
        # Each edge goes wholly to its later end, so a load is a number of earlier neighbours.
        split = previous.split if previous else Split(1, self._order.first_end_is_later())
        return Answers(self._graph.structure_sha256, split, loose, joined)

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

    def _loose_curve(self) -> Curve:
        """The prefixes of the peeling order, under the k largest numbers of earlier neighbours."""
        order, sizes = self._order, np.arange(self._graph.n + 1)
        by_loads = np.append(0, np.cumsum(np.sort(order.earlier)[::-1], dtype=np.int64))
        edges = np.append(0, np.cumsum(order.earlier, dtype=np.int64))
        bound = np.minimum(by_loads, sizes * (sizes - 1) // 2)
        return Curve(edges, bound, Witnesses.from_order(order.vertices, self._graph.n))

    def _connected_curve(self, bound: NDArray[np.int64]) -> Curve:
        """The largest component, grown by always taking the neighbour that is first in order."""
        graph, order, no_steps = self._graph, self._order, np.zeros(1, np.int64)
        largest = graph.component_of[order.vertices] == np.bincount(graph.component_of).argmax()
        root = order.vertices[[largest.argmax()]].astype(np.int64)
        grown = greedy_order(order, no_steps, order.place.astype(np.int64), root, self._halted)
        grown = breadth_first(order, int(root[0])) if grown is None else grown
        edges = prefix_values(graph.n, graph.edges[:, 0], graph.edges[:, 1], 1, grown)
        edges = np.pad(edges, (0, graph.n - len(grown)), constant_values=INFEASIBLE)
        bound = np.where(edges == INFEASIBLE, INFEASIBLE, bound)
        return Curve(edges, bound, Witnesses.from_order(grown, graph.n))

    def _with_sets(self, curve: Curve) -> Curve:
        """The curve with the opening's sets, which are all connected, where they are better."""
        edges, better = curve.edges.copy(), {}
        for members, count in self._sets:
            if count > edges[len(members)]:
                edges[len(members)], better[len(members)] = count, members
        if not better:
            return curve
        few = Witnesses.from_sets(better.get(k, []) for k in range(max(better, default=0) + 1))
        found = Witnesses(
            np.pad(few.start, (0, len(edges) + 1 - len(few.start)), "edge"), few.toggles
        )
        return Curve(edges, curve.bound, curve.witnesses.mixed(found, edges == curve.edges))
