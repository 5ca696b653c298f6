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


def largest_size(graph: Graph, gamma: Fraction) -> int:
    """A size that no set of density γ exceeds."""
    # Each round gives every edge to the end that has received less so far. A set's edges went to
    # its own vertices in every round, so the largest loads together bound them.
    first, second = graph.edges.T
    loads = np.zeros(graph.n, np.int64)
    for _ in range(_BALANCING_ROUNDS):
        loads += np.bincount(np.where(loads[first] <= loads[second], first, second), None, graph.n)
    most_edges = (np.cumsum(np.sort(loads)[::-1]) // _BALANCING_ROUNDS).tolist()
    return max(k for k, edges in enumerate(most_edges, 1) if edges >= edges_needed(gamma, k))
