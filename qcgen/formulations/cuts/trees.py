"""Tree inequalities: a chosen vertex j has at most u − 1 others with it.

Take a tree with its root at j. Give an edge of the graph, from parent p to child c, the length
x_p − y_pc, which is 1 where p is chosen and c is not, and else 0. The tree may also jump from j to
any vertex c, at the length 1 − x_c. If j is chosen, so is each vertex at distance 0, and thus

    Σ_{l∈tree} (x_j − the distance from j to l) ≤ u·x_j.

If j is not chosen, the left side is at most 0. A tree of depth 1 gives a row of `+star`. These
rows cut off the points that make M1 and F3 weak, which spread x thinly over a large dense part.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from qcgen.formulations.network import Network

_VIOLATION = 0.02
_MOST_CUTS = 20
_MOST_SOURCES = 100
_LARGEST_TREE = 400
"""Larger trees give rows so dense that they cost the solver more than they gain."""
_SLIGHT = 1e-5
"""Added to each length, so that of equally short paths the one with the fewest edges is taken."""


def violated_trees(
    graph: Network, x: NDArray[np.float64], y: NDArray[np.float64], most: int
) -> Iterator[tuple[NDArray[np.int64], NDArray[np.int64], int]]:
    """Rows that the point violates for u = `most`: the coefficients of x and y, and a lower end.

    For each j the most violated tree is that of the shortest paths, up to the length x_j.
    """
    sources = np.flatnonzero((x > 0.01) & (x < 0.99))
    if not len(sources) or most >= _LARGEST_TREE:
        return
    sources = sources[np.argsort(-x[sources], kind="stable")[:_MOST_SOURCES]]
    n, support = graph.n, np.flatnonzero(x > _SLIGHT)
    arcs = np.flatnonzero(y[graph.edge_of_arc] > _SLIGHT)
    tail, head, edge = graph.tail[arcs], graph.head[arcs], graph.edge_of_arc[arcs]
    # A jump passes through one more node, n.
    tails = np.concatenate([tail, sources, np.full(len(support), n)]).astype(np.int32)
    heads = np.concatenate([head, np.full(len(sources), n), support]).astype(np.int32)
    lengths = np.concatenate([x[tail] - y[edge], np.zeros(len(sources)), 1 - x[support]])
    paths = csr_array((lengths.clip(0) + _SLIGHT, (tails, heads)), shape=(n + 1, n + 1))
    distance, parents = dijkstra(paths, indices=sources, return_predecessors=True, limit=1)
    shares = np.maximum(x[sources, None] - distance[:, :n], 0)
    violation = shares.sum(axis=1) - most * x[sources]
    for row in np.argsort(-violation, kind="stable")[:_MOST_CUTS]:
        if violation[row] < _VIOLATION:
            return
        # A vertex is further from j than its parent, so the nearest ones form a tree.
        tree = np.flatnonzero(shares[row] > 0.001)
        tree = tree[np.argsort(distance[row, tree], kind="stable")[:_LARGEST_TREE]]
        parent, below = parents[row], np.zeros(n + 1, np.int64)
        below[tree] = 1
        for child in tree[:0:-1].tolist():
            below[parent[child]] += below[child]
        used = (parent[head] == tail) & (below[head] > 0)
        on_x, on_y = np.where(parent == n, -below, 0)[:n], np.zeros(graph.m, np.int64)
        np.add.at(on_x, tail[used], below[head[used]])
        on_x[sources[row]] += most - len(tree)
        on_y[edge[used]] = -below[head[used]]
        if on_x @ x + on_y @ y + below[n] < -_VIOLATION:
            yield on_x, on_y, -int(below[n])
