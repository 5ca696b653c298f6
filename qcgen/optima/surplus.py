"""The sets of highest surplus, one after another, each in what the earlier ones leave.

A set's surplus is its edges less a price P for each of its pairs. The best set loses surplus with
any member, so each member has at least P times the others as neighbours. That confines it to a
core of the graph, and only that core is searched.
"""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.audit.subgraph import component_roots
from qcgen.graphs.graph import Graph
from qcgen.jit import clock, giving_up_when
from qcgen.optima.effort import Effort
from qcgen.search.engine import search
from qcgen.search.goals import Surplus
from qcgen.search.peeling_order import PeelingOrder

Vertices = NDArray[np.intp]

_LEAST_SHARE = 1 / 3
"""Of the time that is left, for one group. All later groups depend on it."""
_FEW_EDGES = 5000
"""The search of a smaller part begins at once, and needs no help from seeds."""
_SEEDS, _GROWN = 48, 40


class Found(NamedTuple):
    """A connected set, and a surplus that no set in what was left for it exceeds."""

    members: Vertices
    edges: int
    surplus: Fraction
    bound: Fraction


def best_groups(
    graph: Graph, price: Fraction, top: int, exclude: tuple[int, ...], effort: Effort
) -> list[Found]:
    """Up to `top` groups. They end early where the best set that is left is a pair, or less."""
    deadline = clock() + (math.inf if effort.seconds is None else effort.seconds)
    groups: list[Found] = []
    with giving_up_when(effort.stop.is_set):
        order = PeelingOrder(graph.n, graph.edges)
        core_number, least_core = order.core_numbers[order.place], 0
        while len(groups) < top and not (groups and effort.stop.is_set()):
            left = np.ones(graph.n, bool)
            left[list(exclude)] = False
            for group in groups:
                left[group.members] = False
            share = max(1 / (top - len(groups)), _LEAST_SHARE)
            seconds = None if deadline == math.inf else share * max(deadline - clock(), 0)
            # The core that held the last group mostly holds the next, and is far quicker to peel.
            rest = _Rest(graph, left & (core_number >= least_core), price)
            if rest.least_core < least_core:
                rest = _Rest(graph, left & (core_number >= rest.least_core), price, rest.start)
            least_core, found = rest.least_core, rest.best(replace(effort, seconds=seconds))
            if len(found.members) <= 2:
                break
            groups = _with_group(groups, found)
            effort.progress("Finding groups", len(groups), top)
    return groups


def _with_group(groups: list[Found], found: Found) -> list[Found]:
    """`found` comes last, unless it beats a group whose search was cut short.

    It then takes that group's place and bound, and the groups after it are searched again.
    """
    for place, group in enumerate(groups):
        if found.surplus > group.surplus:
            return [*groups[:place], found._replace(bound=group.bound)]
    return [*groups, found._replace(bound=min(each.bound for each in (found, *groups[-1:])))]


class _Rest:
    """A part of the graph, with its vertices numbered from 0, and a good set in it."""

    def __init__(
        self, graph: Graph, kept: NDArray[np.bool_], price: Fraction, known: Vertices | None = None
    ) -> None:
        """`known` is a set to begin with, in the graph's numbers."""
        self._price, self._vertices = price, np.flatnonzero(kept)
        self._edges = _edges_among(graph.edges, kept)
        self._best = Found(np.empty(0, np.intp), 0, Fraction(0), Fraction(0))
        if len(self._edges):
            self._order = order = PeelingOrder(len(self._vertices), self._edges)
            peeled = self._scaled(np.append(0, np.cumsum(order.earlier[: self._largest])))
            self._offer(order.vertices[: _last_maximum(peeled)])
            if known is not None:
                self._offer(self._vertices.searchsorted(known))

    def _seeds(self) -> list[int]:
        """Vertices of the densest cores, with many neighbours."""
        order = self._order
        first = order.vertices[: max(order.core_size(order.core_numbers[0] * 3 // 4), _SEEDS)]
        return first[np.argsort(-np.diff(order.start)[first], kind="stable")[:_SEEDS]].tolist()

    def _grown(self, seed: int) -> tuple[int, Vertices]:
        """The best prefix of a greedy order from one vertex, with its scaled surplus.

        Peeling a large sparse core ends in an arbitrary spot, and there may be no time to search.
        """
        start, neighbours = self._order.start, self._order.neighbours
        # Of equally tied vertices, the one with more neighbours is taken.
        ties, order, gains = self._degree_share.copy(), [seed], [0, 0]
        for _ in range(min(_GROWN, len(ties) - 1)):
            ties[neighbours[start[order[-1]] : start[order[-1] + 1]]] += 1
            ties[order[-1]] = -np.inf
            order.append(int(ties.argmax()))
            gains.append(int(ties[order[-1]]))
        scaled = self._scaled(np.cumsum(gains))
        return int(scaled.max()), np.array(order[: _last_maximum(scaled)])

    @cached_property
    def _degree_share(self) -> NDArray[np.float32]:
        degree = np.diff(self._order.start)
        return (degree / (2 * degree.max())).astype(np.float32)

    @property
    def start(self) -> Vertices:
        return self._vertices[self._best.members]

    @property
    def least_core(self) -> int:
        """The degree that each member has within any best set."""
        # Even a clique needs so many vertices to reach the surplus that is known.
        pairs = math.ceil(self._best.surplus / (1 - self._price))
        size = (1 + math.isqrt(1 + 8 * pairs)) // 2
        return math.ceil(self._price * (size - 1))

    @property
    def _largest(self) -> int:
        """No best set is larger, as no set has a least degree above the highest core number."""
        return min(int(self._order.core_numbers[0]) // self._price + 1, len(self._vertices))

    def best(self, effort: Effort) -> Found:
        """The search's best set, unless the peeling's own meets the bound or the time is up."""
        if not len(self._edges):
            return self._best
        order, price = self._order, self._price
        if len(self._edges) > _FEW_EDGES:
            self._offer(max(map(self._grown, self._seeds()), key=lambda each: each[0])[1])
        # In the order of peeling, each member has at most so many neighbours before it.
        ceilings = np.append(
            0, np.minimum(np.arange(self._largest), order.core_numbers[0]).cumsum()
        )
        scaled = self._scaled(ceilings)
        reached = (self._best.surplus * price.denominator, len(self._best.members))
        if (scaled.max(), _last_maximum(scaled)) > reached and not effort.timer()():
            in_core = order.core_numbers[order.place] >= self.least_core
            core = Graph("core", [""] * int(in_core.sum()), _edges_among(self._edges, in_core))
            goal = Surplus(price, int(reached[0]), reached[1], self._largest)
            curve = search(
                core,
                surplus=goal,
                time_limit=effort.seconds,
                jobs=effort.jobs,
                stop=effort.stop,
                progress=lambda stage, *steps: (
                    effort.progress(stage, *steps) if stage == "Compiling" else None
                ),
            ).unconnected
            sizes = min(core.n, self._largest) + 1
            size = _last_maximum(self._scaled(curve.edges[:sizes]))
            self._offer(np.flatnonzero(in_core)[curve.witnesses.members(size)])
            scaled = self._scaled(np.minimum(ceilings[:sizes], curve.bound[:sizes]))
        bound = Fraction(int(scaled.max()), price.denominator)
        return self._best._replace(members=self.start, bound=max(bound, self._best.surplus))

    def _scaled(self, edges: NDArray[np.integer]) -> NDArray[np.int64]:
        """The surplus of so many edges at each size from 0, times the price's denominator."""
        return Surplus.scaled(self._price, edges)

    def _offer(self, members: NDArray[np.integer]) -> None:
        """Keep a set if it is the best so far, once it is connected and no single step gains."""
        inside = np.zeros(len(self._vertices), bool)
        inside[members] = True
        while True:
            self._climb(inside)
            members, edges = np.flatnonzero(inside), _edges_among(self._edges, inside)
            root = component_roots(len(members), edges)
            if not root.any():
                break
            # With a price of 1/3 or more, a smaller piece costs more in pairs than it brings.
            inside[members[root != np.bincount(root).argmax()]] = False
        surplus = len(edges) - self._price * math.comb(len(members), 2)
        if (surplus, len(members)) > (self._best.surplus, len(self._best.members)):
            self._best = Found(members, len(edges), surplus, surplus)

    def _climb(self, inside: NDArray[np.bool_]) -> None:
        """Add a vertex that loses nothing, or drop one that gains, until there is none."""
        start, neighbours, price = self._order.start, self._order.neighbours, self._price
        around = [neighbours[start[v] : start[v + 1]] for v in np.flatnonzero(inside).tolist()]
        ties = np.bincount(np.concatenate([neighbours[:0], *around]), minlength=len(inside))
        size = len(around)
        while True:
            joining = int(np.where(inside, -1, ties).argmax())
            leaving = int(np.where(inside, ties, size).argmin())
            if not inside[joining] and int(ties[joining]) >= price * size:
                vertex, step = joining, 1
            elif size and int(ties[leaving]) < price * (size - 1):
                vertex, step = leaving, -1
            else:
                return
            inside[vertex], size = step > 0, size + step
            ties[neighbours[start[vertex] : start[vertex + 1]]] += step


def _edges_among(edges: NDArray[np.int32], kept: NDArray[np.bool_]) -> NDArray[np.int32]:
    """The edges between kept vertices, which are numbered from 0 in their order."""
    number = np.cumsum(kept, dtype=np.int32) - 1
    return number[edges[kept[edges[:, 0]] & kept[edges[:, 1]]]]


def _last_maximum(values: NDArray[np.int64]) -> int:
    return len(values) - 1 - int(values[::-1].argmax())
