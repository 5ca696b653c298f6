"""Greedy vertex orders, whose prefixes are the first sets for every k."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, entry
from qcgen.search.heap import pop, push
from qcgen.search.loads import value_at


class Greedy(NamedTuple):
    """A graph, and the state of one pass over it."""

    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    steps: NDArray[np.int64]
    key: NDArray[np.int64]
    """The vertex with the smallest key goes next, and lowers each neighbour's by a step."""
    placed: NDArray[np.bool_]
    heap: NDArray[np.int64]
    order: NDArray[np.int64]


@entry
def place_greedily(greedy: Greedy, seeds: NDArray[np.int64]) -> int:
    """Order all that the seeds reach, and return how many that is.

    A vertex that is no seed waits until it has a placed neighbour.
    """
    key, heap, count = greedy.key, greedy.heap, 0
    for v in seeds:
        push(heap, key[v], v)
    while heap[0]:
        v = pop(heap)[1]
        if greedy.placed[v]:
            continue
        greedy.placed[v] = True
        greedy.order[count] = v
        count += 1
        for i in range(greedy.start[v], greedy.start[v + 1]):
            u = as_int(greedy.neighbours[i])
            if not greedy.placed[u]:
                key[u] -= value_at(greedy.steps, i)
                push(heap, key[u], u)
    return count
