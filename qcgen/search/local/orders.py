"""Orders of the vertices, whose prefixes are the first sets for every k."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, entry
from qcgen.search.heap import pop, push
from qcgen.search.loads import value_at
from qcgen.search.peeling_order import PeelingOrder
from qcgen.search.ranked import RankedGraph, as_sparse

_UNSEEN, _QUEUED, _PLACED = range(3)
_SLICE = 1_000_000
"""The visits to a vertex or an edge between two looks at the clock."""


class Greedy(NamedTuple):
    """A graph, and the state of one pass over it."""

    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    steps: NDArray[np.int64]
    key: NDArray[np.int64]
    state: NDArray[np.int8]
    heap: NDArray[np.int64]
    order: NDArray[np.int64]


def greedy_order(
    graph: RankedGraph | PeelingOrder,
    steps: NDArray[np.int64],
    keys: NDArray[np.int64],
    seeds: NDArray[np.int64],
    halted: Callable[[], bool],
) -> NDArray[np.int64] | None:
    """All the vertices that the seeds reach, or None if `halted` ends the pass.

    Of the seeds and the neighbours of placed vertices, the one with the smallest key goes next.
    It lowers the key of each neighbour by the step of their edge. `keys` is overwritten.
    """
    n = len(keys)
    heap, order = np.zeros(n + len(graph.neighbours) // 2 + 2, np.int64), np.empty(n, np.int64)
    greedy = Greedy(graph.start, graph.neighbours, steps, keys, np.zeros(n, np.int8), heap, order)
    count = place_greedily(greedy, seeds, 0, _SLICE)
    while heap[0]:
        if halted():
            return None
        count = place_greedily(greedy, seeds[:0], count, _SLICE)
    return order[:count]


def breadth_first(graph: RankedGraph | PeelingOrder, root: int) -> NDArray[np.int64]:
    """The root's component in an order that is quick to find, and has connected prefixes."""
    from scipy.sparse.csgraph import breadth_first_order

    matrix = as_sparse(graph.start, graph.neighbours)
    return breadth_first_order(matrix, root, return_predecessors=False).astype(np.int64)


@entry
def place_greedily(greedy: Greedy, seeds: NDArray[np.int64], count: int, work: int) -> int:
    """Go on from `count` placed vertices for about so much work, and return the new count."""
    key, state, heap = greedy.key, greedy.state, greedy.heap
    for v in seeds:
        push(heap, key[v], v)
    while heap[0] and work > 0:
        v, work = pop(heap)[1], work - 1
        if state[v] == _PLACED:
            continue
        greedy.order[count], state[v] = v, _PLACED
        count += 1
        work -= greedy.start[v + 1] - greedy.start[v]
        for i in range(greedy.start[v], greedy.start[v + 1]):
            u, step = as_int(greedy.neighbours[i]), value_at(greedy.steps, i)
            if state[u] == _UNSEEN or (step and state[u] == _QUEUED):
                key[u], state[u] = key[u] - step, _QUEUED
                push(heap, key[u], u)
    return count
