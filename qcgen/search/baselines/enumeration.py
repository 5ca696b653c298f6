"""What the two combinatorial baselines share: bounds, a start, and a search that can stop."""

import threading
import time
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from qcgen.graphs.graph import Graph
from qcgen.jit import compile_for
from qcgen.search.baselines import kernels
from qcgen.search.baselines.kernels import Enumeration, Ints, TwinGraph
from qcgen.search.peeling_order import PeelingOrder

GREEDY_STARTS = 200
# A node costs at most a pass over the graph, so this many steps keep the clock in sight.
_STEPS_BETWEEN_LOOKS = 20_000_000


class Found(NamedTuple):
    """The best connected set that a baseline has, its objective, and a bound on the optimum."""

    vertices: Ints
    value: int
    bound: int
    nodes: int = 0

    @property
    def proved(self) -> bool:
        return self.value == self.bound


Report = Callable[[Found], None]


class PreparedGraph(NamedTuple):
    """A graph made ready for the kernels. All but `vertex` is in the network's numbering."""

    network: TwinGraph
    vertex: Ints
    """The graph's own index of each vertex."""
    component_size: Ints
    rank: Ints
    """The place of each vertex by falling core number, then degree."""
    ceiling: Ints
    """For k = 0..n, a bound on the edges of any k vertices."""


@lru_cache(maxsize=1)
def prepare(graph: Graph) -> PreparedGraph:
    vertex = np.argsort(-np.diff(graph.adjacency.start), kind="stable")
    ends = np.argsort(vertex)[graph.edges]
    tails, heads = np.r_[ends[:, 0], ends[:, 1]], np.r_[ends[:, 1], ends[:, 0]]
    degree = np.bincount(tails, minlength=graph.n)
    start, neighbours = np.r_[0, np.cumsum(degree)], heads[np.lexsort((heads, tails))]
    peeling = PeelingOrder(graph.n, ends)
    core = peeling.core_numbers[peeling.place].astype(np.int64)
    return PreparedGraph(
        TwinGraph(start, neighbours, _twin_rings(start, neighbours)),
        vertex,
        np.bincount(graph.component_of)[graph.component_of[vertex]],
        np.argsort(np.argsort(-core, kind="stable")),
        np.minimum(_degree_bound(degree), _core_bound(core)),
    )


def _twin_rings(start: Ints, neighbours: Ints) -> Ints:
    """Twins have the same neighbours but for each other. No vertex has twins of both kinds."""
    next_twin = np.arange(len(start) - 1)
    first: dict[tuple[int, ...], int] = {}
    for v in range(len(next_twin)):
        around = neighbours[start[v] : start[v + 1]].tolist()
        # One table serves both kinds: N(u) = N[v] would make u its own neighbour.
        for key in (tuple(around), tuple(sorted([*around, v]))):
            if (u := first.setdefault(key, v)) != v:
                next_twin[v], next_twin[u] = next_twin[u], v
    return next_twin


def _degree_bound(degree: Ints) -> Ints:
    """Half the sum of the k largest degrees, each cut to k − 1. `degree` is falling."""
    k = np.arange(len(degree) + 1)
    cut = np.minimum(np.searchsorted(-degree, 1 - k), k)
    sums = np.r_[0, np.cumsum(degree)]
    return (cut * (k - 1) + sums - sums[cut]) // 2


def _core_bound(core: Ints) -> Ints:
    """Peeled in core order, a member has at most its core number of later members as neighbours."""
    return np.r_[0, np.cumsum(np.minimum(np.sort(core)[::-1], np.arange(len(core))))]


class Search:
    """One run of a baseline on one graph, with its clock and its count of nodes."""

    def __init__(self, graph: Graph, time_limit: float | None, stop: threading.Event | None):
        warm_up()
        self._deadline = time.monotonic() + (np.inf if time_limit is None else time_limit)
        self._stop = stop or threading.Event()
        self.instance = prepare(graph)
        self.nodes = 0
        self.exhausted = False
        """Whether the last enumeration ran to its end."""

    def must_stop(self) -> bool:
        return self._stop.is_set() or time.monotonic() >= self._deadline

    def found(self, members: Ints, value: int, bound: int) -> Found:
        return Found(np.sort(self.instance.vertex[members]), int(value), int(bound), self.nodes)

    def greedy_orders(self, size: int, *, at_least: int) -> Iterator[tuple[Ints, Ints]]:
        """Connected orders of `at_least` to `size` vertices, with the edges of each prefix.

        The first comes whatever the clock says, so that a stopped run still has a set.
        """
        network, rank = self.instance.network, self.instance.rank
        roots = np.argsort(rank)
        for root in roots[self.instance.component_size[roots] >= at_least][:GREEDY_STARTS]:
            order, gains = kernels.grow(network.start, network.neighbours, rank, int(root), size)
            yield order, np.cumsum(gains)
            if self.must_stop():
                return

    def better_sets(self, k: int, floor: int) -> Iterator[tuple[Ints, int]]:
        """Connected k-sets with ever more edges, the first with more than `floor`."""
        network = self.instance.network
        tree = _new_tree(network, k, banned=self.instance.component_size < k)
        nodes = max(1, _STEPS_BETWEEN_LOOKS // (len(network.start) + len(network.neighbours)))
        nodes_before, self.exhausted = self.nodes, False
        while not self.exhausted and not self.must_stop():
            result = kernels.advance(network, tree, k, floor, nodes)
            self.nodes = nodes_before + int(tree.counts[kernels.NODES])
            self.exhausted = result == kernels.EXHAUSTED
            if result == kernels.IMPROVED:
                floor = int(tree.counts[kernels.EDGES])
                yield np.flatnonzero(tree.state == kernels.CHOSEN), floor


def _new_tree(network: TwinGraph, k: int, banned: np.typing.NDArray[np.bool_]) -> Enumeration:
    n = len(banned)
    return Enumeration(
        state=np.where(banned, kernels.BANNED, kernels.FREE),
        links=np.zeros(n, np.int64),
        spare=np.diff(network.start),
        frontier=np.zeros(n, np.int64),
        trail=np.zeros(n, np.int64),
        tally=np.zeros(2 * k + 1, np.int64),
        counts=np.zeros(kernels.NODES + 1, np.int64),
    )


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, so that no run's time includes that."""
    compile_for(rehearse)


def rehearse() -> None:
    """Call each kernel of the baselines on a graph of one edge."""
    start, neighbours = np.array([0, 1, 2]), np.array([1, 0])
    network = TwinGraph(start, neighbours, np.array([1, 0]))
    PeelingOrder(2, np.array([[0, 1]]))
    kernels.grow(start, neighbours, neighbours, 0, 2)
    kernels.advance(network, _new_tree(network, 2, np.zeros(2, bool)), 2, 0, 1)
