"""How many edges k vertices can have, given that those of one colour have none among them.

The j-th member of one colour misses j − 1 edges. So a set misses fewest if it takes from all the
colours as evenly as their sizes allow, which is Turán's theorem.
"""

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.sorting import stable_order
from qcgen.jit import as_int, entry

_MOST_ROUNDS = 20
_ARCS_PER_ROUND = 1000
"""A small graph gets few rounds, since it is often searched without compiling."""
_VISITS = 20_000_000
"""A large graph gets only as many further rounds as visit so many arcs."""


def most_edges(start: NDArray[np.int64], neighbours: NDArray[np.uint32]) -> NDArray[np.int64]:
    """For k = 0..n, a bound on the number of edges among k vertices."""
    n, arcs = len(start) - 1, len(neighbours)
    sizes, order, colour = np.arange(n + 1), np.arange(n), np.empty(n, np.int32)
    if _colour_two_sides(start, neighbours, order.copy(), colour):
        return sizes * (sizes - 1) // 2 - _fewest_missing(colour)
    missing = np.zeros(n + 1, np.int64)
    for _ in range(1 + min(_MOST_ROUNDS, arcs // _ARCS_PER_ROUND, _VISITS // (arcs + 20 * n))):
        if missing[-1]:
            # Colouring anew, one colour after another, never needs more colours, and often fewer.
            order = order[stable_order(colour.max() - colour[order])]
        _colour_greedily(start, neighbours, order, colour, np.zeros(n + 1, np.int32))
        np.maximum(missing, _fewest_missing(colour), out=missing)
    return sizes * (sizes - 1) // 2 - missing


def _fewest_missing(colour: NDArray[np.int32]) -> NDArray[np.int64]:
    """For k = 0..n, the fewest pairs of one colour among k vertices. Colours begin at 1."""
    with_more_than = np.cumsum(np.bincount(np.bincount(colour))[:0:-1])[::-1]
    return np.append(0, np.cumsum(np.repeat(np.arange(len(with_more_than)), with_more_than)))


@entry
def _colour_two_sides(
    start: NDArray[np.int64],
    neighbours: NDArray[np.uint32],
    queue: NDArray[np.int64],
    colour: NDArray[np.int32],
) -> bool:
    """Give the colours 1 and 2, breadth first; False as soon as an odd cycle shows."""
    for v in range(len(colour)):
        colour[v] = 0
    head = count = 0
    for root in range(len(colour)):
        if colour[root] == 0:
            colour[root], queue[count] = 1, root
            count += 1
        while head < count:
            v = queue[head]
            head += 1
            for u in neighbours[start[v] : start[v + 1]]:
                if colour[u] == colour[v]:
                    return False
                if colour[u] == 0:
                    colour[u], queue[count] = 3 - colour[v], as_int(u)
                    count += 1
    return True


@entry
def _colour_greedily(
    start: NDArray[np.int64],
    neighbours: NDArray[np.uint32],
    order: NDArray[np.int64],
    colour: NDArray[np.int32],
    barred_for: NDArray[np.int32],
) -> None:
    """Give each vertex in turn the first colour that none of its neighbours has."""
    for v in range(len(colour)):
        colour[v] = 0
    for v in order:
        for u in neighbours[start[v] : start[v + 1]]:
            barred_for[colour[u]] = v + 1
        free = 1
        while barred_for[free] == v + 1:
            free += 1
        colour[v] = free
