"""The graph as the search sees it: renumbered from the heaviest vertex to the lightest."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Split
from qcgen.graphs.graph import Graph
from qcgen.search.compiling import Records
from qcgen.search.loads import SCALE
from qcgen.search.split import edge_records, loads, scattered

_CONVOLUTION_WORK = 200_000_000


@dataclass(frozen=True)
class RankedGraph:
    """Vertex v is vertex `original[v]` of the user's graph, and `rank` is the way back.

    The vertices with a load near some cut-off are thus one range of numbers.
    """

    original: NDArray[np.intp]
    rank: NDArray[np.intp]
    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    edges: Records
    load: NDArray[np.int64]
    total: NDArray[np.int64]
    """`total[k]` is the sum of the k largest loads."""
    component: NDArray[np.int32]

    @classmethod
    def of(cls, graph: Graph, split: Split) -> "RankedGraph":
        load = loads(graph, split)
        original = np.argsort(-load, kind="stable")
        rank = np.argsort(original)
        order = scattered(graph.m)
        ends = rank[graph.edges[order]]
        arcs = np.sort(np.concatenate([ends @ [graph.n, 1], ends @ [1, graph.n]]))
        return cls(
            original,
            rank,
            np.searchsorted(arcs, np.arange(graph.n + 1) * graph.n).astype(np.int64),
            (arcs % max(graph.n, 1)).astype(np.uint32),
            edge_records(ends, split.shares[order]),
            load[original],
            np.concatenate([[0], np.cumsum(load[original])]),
            graph.component_of[original],
        )

    @property
    def n(self) -> int:
        return len(self.load)

    @property
    def plain(self) -> bool:
        """Whether every edge counts 1 and no vertex is included."""
        return True

    def prefix_edges(self, order: NDArray[np.int64]) -> NDArray[np.int64]:
        """The edges among the first k vertices of an order, for k = 0..len(order)."""
        place = np.full(self.n, len(order))
        place[order] = np.arange(len(order))
        closing = np.maximum(place[self.edges["tail"]], place[self.edges["head"]])
        return np.cumsum(np.bincount(closing + 1, minlength=len(order) + 1)[: len(order) + 1])

    @cached_property
    def adjacency(self) -> NDArray[np.uint8]:
        """The dense matrix, which only small graphs are asked for."""
        matrix = np.zeros((self.n, self.n), np.uint8)
        matrix[np.repeat(np.arange(self.n), np.diff(self.start)), self.neighbours] = 1
        return matrix

    @cached_property
    def loose_bounds(self) -> NDArray[np.int64]:
        """For each k, the k largest loads, or the best way to share k among the components."""
        sizes = np.arange(self.n + 1)
        bound = np.minimum(self.total // SCALE, sizes * (sizes - 1) // 2)
        taken, edges = self._component_bounds()
        *others, largest = sorted(np.split(edges, np.flatnonzero(taken == 1)[1:]), key=len)
        others = [part for part in others if len(part) > 1]
        if not others:
            bound[1 : len(largest) + 1] = np.minimum(bound[1 : len(largest) + 1], largest)
        else:
            # A max-plus convolution, on as many sizes as are quick. Entry k is for at most k.
            length = min(self.n + 1, _CONVOLUTION_WORK // sum(map(len, others)))
            best = np.concatenate([[0], largest])[np.minimum(sizes[:length], len(largest))]
            for part in others:
                before = best.copy()
                for j, gain in enumerate(part[: length - 1].tolist(), 1):
                    np.maximum(best[j:], before[:-j] + gain, out=best[j:])
            np.minimum(bound[:length], best, out=bound[:length])
        return bound

    @cached_property
    def connected_bounds(self) -> NDArray[np.int64]:
        """For each k, the k largest loads of one component."""
        bound = np.where(np.arange(self.n + 1) == 0, 0, INFEASIBLE)
        np.maximum.at(bound, *self._component_bounds())
        return bound

    def _component_bounds(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """For one component after another: j = 1, 2, ..., and a bound on j of its vertices."""
        grouped = np.argsort(self.component, kind="stable")
        first = np.searchsorted(self.component[grouped], self.component[grouped])
        sums = np.concatenate([[0], np.cumsum(self.load[grouped])])
        taken = np.arange(1, self.n + 1) - first
        by_loads = np.minimum((sums[1:] - sums[first]) // SCALE, taken * (taken - 1) // 2)
        # A subgraph has no more independent cycles than its component. That settles any tree.
        cycles = np.bincount(self.component, np.diff(self.start) - 2).astype(np.int64) // 2 + 1
        return taken, np.minimum(by_loads, taken - 1 + cycles[self.component[grouped]])
