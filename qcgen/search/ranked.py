"""The graph as the search sees it: renumbered from the heaviest vertex to the lightest."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.answers.curves import Split
from qcgen.graphs.graph import Graph
from qcgen.graphs.sorting import stable_order
from qcgen.jit import Records, as_int, entry
from qcgen.question import NO_CONDITIONS, Conditions, Feature
from qcgen.search.colouring import most_edges
from qcgen.search.loads import SCALE
from qcgen.search.split import edge_records, loads, scattered, typical_value

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class RankedGraph:
    """Vertex v is vertex `original[v]` of the user's graph, and `rank` is the way back.

    The included vertices come first, and the excluded ones are left out. The others follow by
    falling load, so that those with a load near some cut-off are one range of numbers.
    """

    original: NDArray[np.intp]
    rank: NDArray[np.intp]
    """It has an entry for every vertex of the user's graph; an excluded one's is n or more."""
    required: int
    """How many vertices are included."""
    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    """Those of v are `neighbours[start[v]:start[v + 1]]`, by falling value and then by number."""
    values: NDArray[np.int64]
    """The value of the edge to each of `neighbours`, or a single entry if all are equal."""
    scale: int
    edges: Records
    load: NDArray[np.int64]
    needs: frozenset[Feature]
    """The conditions that a lane must heed: not excluded vertices, nor weights that are all 1."""

    @classmethod
    def of(
        cls, graph: Graph, split: Split, conditions: Conditions = NO_CONDITIONS
    ) -> "RankedGraph":
        values = graph.edge_values(conditions)
        load = loads(graph, split.shares, split.scale * values)
        key = -load
        key[list(conditions.include)], key[list(conditions.exclude)] = key.min() - 1, 1
        original, n = stable_order(key), graph.n - len(conditions.exclude)
        rank = np.empty_like(original)
        rank[original] = np.arange(graph.n)
        order = scattered(graph.m)
        ends = rank.take(graph.edges.take(order, axis=0))
        if conditions.exclude:
            kept = (ends < n).all(axis=1)
            order, ends = order[kept], ends[kept]
        values = values[order]
        needs = conditions.features - {Feature.EXCLUDE}
        if split.scale == SCALE and (values == 1).all():
            needs -= {Feature.WEIGHTS}
        return cls(
            original[:n],
            rank,
            len(conditions.include),
            *_neighbour_lists(n, ends, values),
            split.scale,
            edge_records(ends, split.shares[order], split.scale * values),
            load[original[:n]],
            needs,
        )

    @property
    def n(self) -> int:
        return len(self.load)

    @cached_property
    def total(self) -> NDArray[np.int64]:
        """`total[k]` is the sum of the first k loads, which no valid set of k vertices exceeds."""
        return np.concatenate([[0], np.cumsum(self.load)])

    @cached_property
    def edge_values(self) -> NDArray[np.int64]:
        """The value of each of `edges`."""
        return self.edges["units"] >> self.scale.bit_length() - 1

    @cached_property
    def typical(self) -> int:
        return typical_value(self.values)

    @property
    def grain(self) -> int:
        """The units of a typical edge."""
        return self.scale * self.typical

    @cached_property
    def heaviest(self) -> NDArray[np.int64]:
        """The largest value of an edge at each vertex."""
        return self.values.take(self.start[:-1], mode="clip") * (np.diff(self.start) > 0)

    def sum_at_vertices(self, values: NDArray[np.int64]) -> NDArray[np.int64]:
        """For each vertex, the sum over its edges of an array that is laid out like `values`."""
        if len(values) == 1:
            return values[0] * np.diff(self.start)
        return np.diff(np.concatenate([[0], np.cumsum(values)])[self.start])

    @cached_property
    def component(self) -> NDArray[np.int32]:
        """The first vertex of each vertex's component."""
        first = np.arange(self.n, dtype=np.int32)
        _join_components(self.edges, first)
        return first

    def prefix_edges(self, order: NDArray[np.integer]) -> NDArray[np.int64]:
        """The value of the edges among the first k vertices of an order, for k = 0..len(order)."""
        return prefix_values(
            self.n, self.edges["tail"], self.edges["head"], self.edge_values, order
        )

    @cached_property
    def most_edges(self) -> NDArray[np.int64]:
        """For each k, how many edges a colouring allows among k vertices."""
        return most_edges(self.start, self.neighbours)

    @cached_property
    def adjacency(self) -> NDArray[np.int64]:
        """The dense matrix of values, which only small graphs are asked for."""
        return self.adjacency_among(np.arange(self.n))

    def adjacency_among(self, vertices: NDArray[np.integer]) -> NDArray[np.int64]:
        """The dense matrix of the subgraph on these vertices, in their order."""
        place, matrix = np.full(self.n, -1), np.zeros((len(vertices),) * 2, np.int64)
        place[vertices] = np.arange(len(vertices))
        tails, heads = place[self.edges["tail"]], place[self.edges["head"]]
        inside = (tails >= 0) & (heads >= 0)
        matrix[tails[inside], heads[inside]] = self.edge_values[inside]
        return matrix + matrix.T


def prefix_values(
    n: int,
    tails: NDArray[np.integer],
    heads: NDArray[np.integer],
    values: ArrayLike,
    order: NDArray[np.integer],
) -> NDArray[np.int64]:
    """For k = 0..len(order), the value of the edges with both ends among the first k."""
    place = np.full(n, len(order) + 1, np.int32)
    place[order] = np.arange(1, len(order) + 1)
    gains = np.zeros(len(order) + 2, np.int64)
    np.add.at(gains, np.maximum(place.take(tails), place.take(heads)), values)
    return np.cumsum(gains[:-1])


def as_sparse(
    start: NDArray[np.int64],
    neighbours: NDArray[np.uint32],
    costs: NDArray[np.float64] | None = None,
) -> "csr_array":
    """A graph for scipy's algorithms, with these costs for the steps to `neighbours`."""
    from scipy.sparse import csr_array

    costs = np.ones(len(neighbours)) if costs is None else costs
    n = len(start) - 1
    return csr_array((costs, neighbours.astype(np.int32), start.astype(np.int32)), (n, n))


def _neighbour_lists(
    n: int, ends: NDArray[np.intp], values: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.uint32], NDArray[np.int64]]:
    tails, heads = np.concatenate([ends, ends[:, ::-1]]).T
    start = np.append(0, np.cumsum(np.bincount(tails, minlength=n)))
    top = int(values.max()) if len(values) else 1
    vertex_bits, value_bits = n.bit_length(), (top - int(values.min(initial=top))).bit_length()
    if 2 * vertex_bits + value_bits < 64:
        # All that orders an arc fits in one number, and sorting those is quickest by far.
        arcs = tails << vertex_bits + value_bits | heads
        if value_bits:
            arcs |= np.tile((top - values) << vertex_bits, 2)
        arcs.sort()
        heads = arcs & (1 << vertex_bits) - 1
        values = (
            top - ((arcs >> vertex_bits) & (1 << value_bits) - 1) if value_bits else np.array([top])
        )
    else:
        order, values = stable_order(heads), np.tile(values, 2)
        for key in (-values, tails):
            order = order.take(stable_order(key.take(order)))
        heads, values = heads.take(order), values.take(order)
    return start, heads.astype(np.uint32), values


@entry
def _join_components(edges: Records, parent: NDArray[np.int32]) -> None:
    """Rem's union-find, where no parent comes after its child. In the end each parent is a root."""
    for i in range(len(edges)):
        u, v = as_int(edges[i].tail), as_int(edges[i].head)
        while parent[u] != parent[v]:
            if parent[u] < parent[v]:
                u, v = v, u
            above = as_int(parent[u])
            parent[u] = parent[v]
            u = above
    for v in range(len(parent)):
        parent[v] = parent[parent[v]]
