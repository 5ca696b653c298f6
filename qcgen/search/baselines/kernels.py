"""The compiled parts of the two baselines: greedy growth, and the enumeration.

Of the profile search they use only the peeling order, so that each can check the other.
"""

import heapq
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import allocating_entry, entry, kernel

Ints = NDArray[np.int64]

FREE, CHOSEN, BANNED = range(3)
EXHAUSTED, IMPROVED, PAUSED = range(3)
# The places in `Enumeration.counts`.
SIZE, EDGES, TRAIL, FRONTIER, ROOT, NODES = range(6)


class TwinGraph(NamedTuple):
    """A graph numbered by falling degree. `next_twin` links each class of twins in a ring."""

    start: Ints
    neighbours: Ints
    next_twin: Ints


class Enumeration(NamedTuple):
    """One node of the enumeration, and the way back from it."""

    state: Ints
    links: Ints
    """Each vertex's chosen neighbours."""
    spare: Ints
    """Each vertex's free neighbours."""
    frontier: Ints
    """The vertices with a chosen neighbour, in the order in which they got one."""
    trail: Ints
    """The vertices that are chosen or banned, in that order."""
    tally: Ints
    counts: Ints


@allocating_entry
def grow(start: Ints, neighbours: Ints, rank: Ints, root: int, size: int) -> tuple[Ints, Ints]:
    """Add the neighbour with the most edges to the set, and of those the lowest in `rank`.

    Returns up to `size` vertices in order, and the edges that each one brings.
    """
    n = len(rank)
    links = np.zeros(n, np.int64)
    order, gains = np.empty(size, np.int64), np.empty(size, np.int64)
    heap = [(rank[root], root)]
    grown = 0
    while heap and grown < size:
        v = heapq.heappop(heap)[1]
        if links[v] < 0:
            continue
        order[grown], gains[grown] = v, links[v]
        grown += 1
        links[v] = -1
        for u in neighbours[start[v] : start[v + 1]]:
            if links[u] >= 0:
                links[u] += 1
                heapq.heappush(heap, (rank[u] - n * links[u], u))
    return order[:grown], gains[:grown]


@kernel
def _decide(network: TwinGraph, tree: Enumeration, v: int, state: int) -> None:
    counts = tree.counts
    tree.state[v] = state
    tree.trail[counts[TRAIL]] = v
    counts[TRAIL] += 1
    if state == CHOSEN:
        counts[SIZE] += 1
        counts[EDGES] += tree.links[v]
    for place in range(network.start[v], network.start[v + 1]):
        u = network.neighbours[place]
        tree.spare[u] -= 1
        if state == CHOSEN:
            tree.links[u] += 1
            if tree.links[u] == 1:
                tree.frontier[counts[FRONTIER]] = u
                counts[FRONTIER] += 1


@kernel
def _undo_last_choice(network: TwinGraph, tree: Enumeration) -> int:
    """Free the vertex that was chosen last, and all that were banned since; return it."""
    counts = tree.counts
    while True:
        counts[TRAIL] -= 1
        v = tree.trail[counts[TRAIL]]
        chosen = tree.state[v] == CHOSEN
        tree.state[v] = FREE
        for place in range(network.start[v], network.start[v + 1]):
            u = network.neighbours[place]
            tree.spare[u] += 1
            if chosen:
                tree.links[u] -= 1
                counts[FRONTIER] -= tree.links[u] == 0
        if chosen:
            counts[SIZE] -= 1
            counts[EDGES] -= tree.links[v]
            return v


@kernel
def _ban_with_twins(network: TwinGraph, tree: Enumeration, v: int) -> None:
    """A set with a free twin in place of v is as good as one with v, and those are done."""
    u = v
    while True:
        if tree.state[u] == FREE:
            _decide(network, tree, u, BANNED)
        u = network.next_twin[u]
        if u == v:
            return


@kernel
def _promising_neighbour(network: TwinGraph, tree: Enumeration, missing: int, needed: int) -> int:
    """The free neighbour to branch on, or −1 if `missing` more vertices cannot add `needed` edges.

    In half edges, a new vertex is worth 2 for each chosen neighbour and 1 for each other new one.
    """
    tally, others = tree.tally, missing - 1
    best = top = -1
    for place in range(tree.counts[FRONTIER]):
        v = tree.frontier[place]
        if tree.state[v] == FREE:
            worth = 2 * tree.links[v] + min(tree.spare[v], others)
            tally[worth] += 1
            if worth > top:
                best, top = v, worth
    if best < 0:
        return -1
    # The other vertices come by falling degree, so the count stops once no later one can matter.
    level, certain, total = max(top, others), 0, 0
    n = len(tree.state)
    for v in range(tree.counts[ROOT], n + 1):
        most = min(network.start[v + 1] - network.start[v], others) if v < n else -1
        if v < n and tree.state[v] == FREE and tree.links[v] == 0:
            tally[min(tree.spare[v], others)] += 1
        while level >= max(most, 0):
            taken = min(tally[level], missing - certain)
            certain, total, tally[level] = certain + taken, total + taken * level, 0
            if level == most:
                break
            level -= 1
        if certain == missing:
            break
    tally[: level + 1] = 0
    return best if certain == missing and total >= 2 * needed else -1


@entry
def advance(network: TwinGraph, tree: Enumeration, k: int, floor: int, nodes: int) -> int:
    """Go on through the connected k-sets until one has over `floor` edges, for at most `nodes`.

    A node first takes a neighbour of the chosen set and then bans it, so no set is met twice.
    """
    counts = tree.counts
    for _ in range(nodes):
        counts[NODES] += 1
        size, needed = counts[SIZE], floor + 1 - counts[EDGES]
        v = -1
        if size == 0:
            while counts[ROOT] < len(tree.state) and tree.state[counts[ROOT]] != FREE:
                counts[ROOT] += 1
            if counts[ROOT] == len(tree.state):
                return EXHAUSTED
            v = counts[ROOT]
        elif size == k:
            if needed <= 0:
                return IMPROVED
        # The vertex-addition bound: a new vertex adds at most an edge to each one before it.
        elif (k * (k - 1) - size * (size - 1)) // 2 >= needed:
            v = _promising_neighbour(network, tree, k - size, needed)
        if v >= 0:
            _decide(network, tree, v, CHOSEN)
        else:
            _ban_with_twins(network, tree, _undo_last_choice(network, tree))
    return PAUSED
