"""Separator inequalities: a chosen vertex is joined to the root through every separator.

For a set S of vertices whose removal leaves j in the part P,

    x_j ≤ Σ_{v∈S} x_v + Σ_{r∈P, r no later than j} s_r.

If j is chosen, the root is no later than j. It lies in P, or the path to it passes through S.
"""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from qcgen.formulations.network import Network

VIOLATION = 0.01
"""A cut is worth adding where the point misses it by this much."""
_UNIT = 1 << 20
"""scipy's flows are whole numbers, so a capacity of 1 is this many."""
_MOST_VERTICES = 12
_MOST_NESTED = 6


class SeparatorFinder:
    """Finds the most violated inequalities as minimum cuts."""

    def __init__(self, graph: Network) -> None:
        self.graph = graph
        # Vertex v is an arc from node v to node n + v, of capacity x_v. From there an arc of
        # capacity s_v leads to the sink, 2n, and arcs without a limit to its neighbours.
        n, each = graph.n, np.arange(graph.n)
        tails = np.concatenate([each, each + n, graph.tail + n])
        heads = np.concatenate([each + n, np.full(n, 2 * n), graph.head])
        numbered = np.arange(1, len(tails) + 1, dtype=np.int32)
        self._layout = csr_array(
            (numbered, (tails.astype(np.int32), heads.astype(np.int32))), shape=(2 * n + 1,) * 2
        )

    def violated(
        self, x: NDArray[np.float64], s: NDArray[np.float64]
    ) -> Iterator[tuple[int, NDArray[np.intp], NDArray[np.intp]]]:
        """For each inequality: j, the separator, and the roots on j's side."""
        rank, found = self.graph.rank, 0
        for j in self._candidates(x, s):
            roots = np.where(rank <= rank[j], s, 0)
            capacity, nested = x.copy(), 0
            while nested < _MOST_NESTED and (cut := self._minimum_cut(j, capacity, roots, x[j])):
                separator, side = cut
                yield j, separator, np.flatnonzero(side & (rank <= rank[j]))
                nested += 1
                if not len(separator):
                    break
                # With this separator opened, the next minimum cut lies further out.
                capacity[separator] = 1
            found += nested > 0
            if found == _MOST_VERTICES:
                return

    def _candidates(self, x: NDArray[np.float64], s: NDArray[np.float64]) -> list[int]:
        """The vertices that need a flow computed, those with the largest x first.

        Let j reach an earlier vertex i through vertices whose x is at least x_j. A violated
        separator holds none of them, so it leaves i on j's side, and is violated for i as well.
        """
        graph, rank = self.graph, self.graph.rank.tolist()
        start, neighbours = graph.adjacency.indptr, graph.adjacency.indices
        level = x.round(6).tolist()
        # Most of a large set is at 1, and is joined up here without a loop over its edges.
        full = np.flatnonzero(x.round(6) >= 1)
        full = full[np.argsort(graph.rank[full])]
        part = connected_components(graph.adjacency[full][:, full], directed=False)[1]
        firsts = full[np.unique(part, return_index=True)[1]]
        leader = dict(zip(full.tolist(), firsts[part].tolist(), strict=True))
        """A forest over the vertices so far, whose roots are the earliest of their components."""
        support = np.flatnonzero((x > VIOLATION) & (x.round(6) < 1))
        order = sorted(support.tolist(), key=level.__getitem__, reverse=True)

        def earliest(v: int) -> int:
            while leader[v] != v:
                leader[v] = v = leader[leader[v]]
            return v

        candidates = [j for j in np.sort(firsts).tolist() if x[j] > s[j] + VIOLATION]
        for _, group in groupby(order, level.__getitem__):
            for j in (equals := list(group)):
                around = neighbours[start[j] : start[j + 1]].tolist()
                met = {j, *(earliest(v) for v in around if v in leader)}
                leader.update(dict.fromkeys(met, min(met, key=rank.__getitem__)))
            candidates += [j for j in equals if leader[j] == j and x[j] > s[j] + VIOLATION]
        return candidates

    def _minimum_cut(
        self, j: int, x: NDArray[np.float64], roots: NDArray[np.float64], needed: float
    ) -> tuple[NDArray[np.intp], NDArray[np.bool_]] | None:
        """A minimal separator and j's side of it, unless `needed` can flow from j to the roots."""
        graph, n, layout = self.graph, self.graph.n, self._layout
        capacity = np.concatenate([x, roots, np.full(2 * graph.m, 2.0)]).clip(0) * _UNIT
        capacity[j] = needed * _UNIT
        data = capacity.round().astype(np.int32)[layout.data - 1]
        network = csr_array((data, layout.indices, layout.indptr), shape=layout.shape)
        flow = maximum_flow(network, j, 2 * n)
        if flow.flow_value > (needed - VIOLATION) * _UNIT:
            return None
        reached = np.zeros(2 * n + 1, bool)
        reached[breadth_first_order(network - flow.flow > 0, j, return_predecessors=False)] = True
        return minimal_separator(graph, reached[n:-1], roots > 0)


def minimal_separator(
    graph: Network, region: NDArray[np.bool_], targets: NDArray[np.bool_]
) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """The neighbours of a region that lead on to a target outside it, and the region's side.

    That side is the region with all that it reaches without passing the separator or a target,
    and whatever else has no target.
    """
    around = (graph.adjacency @ region > 0) & ~region
    outside = ~(region | around)
    open_edges = outside[graph.first] & outside[graph.second]
    ends = (graph.first[open_edges], graph.second[open_edges])
    rest = csr_array((np.ones(len(ends[0])), ends), shape=(graph.n, graph.n))
    count, part = connected_components(rest, directed=False)
    has_target = np.bincount(part[targets & outside], minlength=count) > 0
    far = has_target[part] & outside
    separator = around & (targets | (graph.adjacency @ far > 0))
    return np.flatnonzero(separator), ~(far | separator)
