"""What blocks learn from the graph alone: where it is dense, and how large a dense set can be.

Everything here is computed in whole numbers, so that a model has the same bytes everywhere.
"""

import heapq
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.question import Conditions

_BALANCING_ROUNDS = 64
_EVENING_SWEEPS = 8
_SMALLEST_CLIQUE = 8
_MOST_CLIQUES = 32
_MOST_SEEDS = 600


def core_levels(graph: Graph, values: NDArray[np.int64]) -> NDArray[np.int64]:
    """Each vertex's core number: the most c such that some set holds it and has all degrees ≥ c.

    An edge counts its value towards a degree.
    """
    start, neighbours, edge = graph.adjacency
    ends, others, worth = start.tolist(), neighbours.tolist(), values[edge].tolist()
    degree = [sum(worth[ends[v] : ends[v + 1]]) for v in range(graph.n)]
    queue = [(d, v) for v, d in enumerate(degree)]
    heapq.heapify(queue)
    levels, level = [-1] * graph.n, 0
    while queue:
        least, v = heapq.heappop(queue)
        if levels[v] >= 0:
            continue
        levels[v] = level = max(level, least)
        for place in range(ends[v], ends[v + 1]):
            if levels[u := others[place]] < 0:
                degree[u] -= worth[place]
                heapq.heappush(queue, (degree[u], u))
    return np.array(levels, np.int64)


def ranks(graph: Graph, conditions: Conditions, levels: NDArray[np.int64]) -> NDArray[np.int64]:
    """Each vertex's place, from 0, in the order in which a dense set is likely to hold them.

    That is by core number, and then by the degree within the own core. Included vertices come
    first, and excluded ones last.
    """
    inner, values = np.zeros(graph.n, np.int64), graph.edge_values(conditions)
    for own, other in (graph.edges.T, graph.edges.T[::-1]):
        np.add.at(inner, own, values * (levels[other] >= levels[own]))
    fixed = np.zeros(graph.n, np.int64)
    fixed[list(conditions.include)], fixed[list(conditions.exclude)] = -1, 1
    return np.argsort(np.lexsort((-inner, -levels, fixed)))


def disjoint_cliques(graph: Graph, rank: NDArray[np.int64]) -> list[NDArray[np.int64]]:
    """Large cliques that share no vertex, each grown greedily from the earliest vertex left."""
    start, neighbours, _ = graph.adjacency
    free, cliques = np.ones(graph.n, bool), []
    for seed in np.argsort(rank)[:_MOST_SEEDS].tolist():
        around = neighbours[start[seed] : start[seed + 1]]
        clique, candidates = [seed], around[free[around] & free[seed]]
        while len(candidates) and len(clique) + len(candidates) >= _SMALLEST_CLIQUE:
            clique.append(v := int(candidates[np.argmin(rank[candidates])]))
            candidates = np.intersect1d(candidates, neighbours[start[v] : start[v + 1]], True)
        if len(clique) >= _SMALLEST_CLIQUE:
            free[clique] = False
            cliques.append(np.array(sorted(clique), np.int64))
    return sorted(cliques, key=len, reverse=True)[:_MOST_CLIQUES]


def balanced_loads(graph: Graph, values: NDArray[np.int64]) -> NDArray[np.int64]:
    """What each vertex has after some rounds that give each edge's value to its poorer end.

    The vertices of the highest loads form the densest part of the graph.
    """
    first, second = graph.edges.T
    loads = np.zeros(graph.n, np.int64)
    for _ in range(_BALANCING_ROUNDS):
        np.add.at(loads, np.where(loads[first] <= loads[second], first, second), values)
    return loads


def owners(graph: Graph, values: NDArray[np.int64]) -> NDArray[np.int64]:
    """One end of each edge, such that what a vertex owns is near its share of the loads."""
    loads = balanced_loads(graph, values)
    first, second = graph.edges.T
    owner = np.where(loads[first] <= loads[second], first, second)
    owned = np.zeros(graph.n, np.int64)
    np.add.at(owned, owner, values)
    # Among equal loads, as in a clique, that leaves some vertices with all their edges and some
    # with none. So an edge changes hands wherever that brings its ends closer together.
    ends, totals = owner.tolist(), owned.tolist()
    edges = list(zip((first.astype(np.int64) + second).tolist(), values.tolist(), strict=True))
    for _ in range(_EVENING_SWEEPS):
        for edge, (both, value) in enumerate(edges):
            u = ends[edge]
            if totals[u] - value > totals[both - u]:
                ends[edge] = both - u
                totals[u] -= value
                totals[both - u] += value
    return np.array(ends, np.int64)


def largest_size(graph: Graph, gamma: Fraction) -> int:
    """A size that no set of density γ exceeds."""
    # A set's edges went to its own vertices in every round, so the largest loads bound them.
    loads = balanced_loads(graph, np.ones(graph.m, np.int64))
    most_edges = (np.cumsum(np.sort(loads)[::-1]) // _BALANCING_ROUNDS).tolist()
    return max(k for k, edges in enumerate(most_edges, 1) if edges >= edges_needed(gamma, k))
