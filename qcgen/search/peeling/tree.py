"""A resumable tree that lists every set of a given size, edge count and minimum degree."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, entry, kernel
from qcgen.search.ranked import RankedGraph

FOUND, EXHAUSTED, PAUSED = 0, 1, 2
DROPPED, CANDIDATE, CHOSEN = 0, 1, 2
# The entries of `PeelingTree.state`.
FREE, TAKEN, FIXED, EDGES, WORK, AT_LEAF = range(6)
# A chosen vertex that can spare more neighbours than this hardly narrows the search.
MOST_SPARE = 5


class Level(NamedTuple):
    """The sets of one size with at least so many edges, and every degree at least `degree`."""

    size: int
    edges: int
    degree: int


class PeelingTree(NamedTuple):
    """The sets wanted, and the node that the search stands at."""

    size: int
    edges: int
    degree: int
    upper: NDArray[np.int64]
    """No r vertices of the graph have more than `upper[r]` edges."""
    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    role: NDArray[np.int8]
    to_chosen: NDArray[np.int32]
    to_candidates: NDArray[np.int32]
    pool: NDArray[np.int32]
    """The candidates, then all other vertices, the last decided first, which is undone first."""
    place: NDArray[np.int32]
    chosen: NDArray[np.int32]
    tally: NDArray[np.int32]
    state: NDArray[np.int64]


def new_tree(graph: RankedGraph, upper: NDArray[np.int64], level: Level) -> PeelingTree:
    """The root, where every vertex is a candidate."""
    n, size = graph.n, level.size
    return PeelingTree(
        *level,
        upper,
        graph.start,
        graph.neighbours,
        role=np.full(n, CANDIDATE, np.int8),
        to_chosen=np.zeros(n, np.int32),
        to_candidates=np.diff(graph.start).astype(np.int32),
        pool=np.arange(n, dtype=np.int32),
        place=np.arange(n, dtype=np.int32),
        chosen=np.zeros(size, np.int32),
        tally=np.zeros(3 * size, np.int32),
        state=np.array([n, 0, 0, 0, n, 0], np.int64),
    )


@kernel
def decide(t: PeelingTree, v: int, taken: int) -> None:
    """Take (1) or drop (0) the candidate v."""
    t.state[FREE] -= 1
    last = t.state[FREE]
    moved = t.pool[last]
    t.pool[t.place[v]], t.place[moved] = moved, t.place[v]
    t.pool[last], t.place[v] = v, last
    t.role[v] = CHOSEN if taken else DROPPED
    for arc in range(t.start[v], t.start[v + 1]):
        t.to_candidates[t.neighbours[arc]] -= 1
        t.to_chosen[t.neighbours[arc]] += taken
    t.state[WORK] += 2 * (t.start[v + 1] - t.start[v])
    if taken:
        t.chosen[t.state[TAKEN]] = v
        t.state[TAKEN] += 1
        t.state[EDGES] += t.to_chosen[v]


@kernel
def backtrack(t: PeelingTree) -> bool:
    """Undo everything since the last vertex taken, and drop that one instead."""
    if t.state[TAKEN] == t.state[FIXED]:
        return False
    while True:
        v = t.pool[t.state[FREE]]
        taken = as_int(t.role[v] == CHOSEN)
        t.state[FREE] += 1
        t.role[v] = CANDIDATE
        for arc in range(t.start[v], t.start[v + 1]):
            t.to_candidates[t.neighbours[arc]] += 1
            t.to_chosen[t.neighbours[arc]] -= taken
        if taken:
            t.state[TAKEN] -= 1
            t.state[EDGES] -= t.to_chosen[v]
            decide(t, v, as_int(0))
            return True


@kernel
def drop_low_degree(t: PeelingTree, left: int) -> None:
    """A member has at most its chosen neighbours and `left` − 1 of the candidates."""
    before = -1
    while before != t.state[FREE]:
        before = t.state[FREE]
        t.state[WORK] += before
        for i in range(before - 1, -1, -1):
            v = t.pool[i]
            if t.to_chosen[v] + min(t.to_candidates[v], left - 1) < t.degree:
                decide(t, v, as_int(0))


@kernel
def chosen_can_reach_degree(t: PeelingTree, left: int) -> bool:
    for i in range(t.state[TAKEN]):
        v = t.chosen[i]
        if t.to_chosen[v] + min(t.to_candidates[v], left) < t.degree:
            return False
    return True


@kernel
def drop_low_gain(t: PeelingTree, left: int, reach: int, needed: int) -> bool:
    """Whether the `left` best gains sum to `needed`; drops a candidate that cannot be among them.

    A gain, in half edges, is the edges to chosen vertices and half of at most `reach` others.
    """
    for gain in range(len(t.tally)):
        t.tally[gain] = 0
    for i in range(t.state[FREE]):
        v = t.pool[i]
        t.tally[2 * t.to_chosen[v] + min(t.to_candidates[v], reach)] += 1
    t.state[WORK] += 2 * t.state[FREE] + len(t.tally)
    slack, cutoff = -needed, len(t.tally)
    while left > 0 and cutoff > 0:
        cutoff -= 1
        slack += cutoff * min(left, t.tally[cutoff])
        left -= t.tally[cutoff]
    if left > 0 or slack < 0:
        return False
    if cutoff > slack:
        for i in range(t.state[FREE] - 1, -1, -1):
            v = t.pool[i]
            if 2 * t.to_chosen[v] + min(t.to_candidates[v], reach) < cutoff - slack:
                decide(t, v, as_int(0))
    return True


@kernel
def propagate(t: PeelingTree) -> bool:
    """Apply the rules until none drops a vertex; False where the node holds no wanted set."""
    left = t.size - t.state[TAKEN]
    missing = t.edges - t.state[EDGES]
    if left == 0:
        return missing <= 0 and chosen_can_reach_degree(t, left)
    while chosen_can_reach_degree(t, left):
        before = t.state[FREE]
        # The vertices still to come have at most upper[left] edges among themselves.
        if not drop_low_gain(t, left, as_int(0), 2 * (missing - t.upper[left])):
            return False
        if not drop_low_gain(t, left, left - 1, 2 * missing):
            return False
        drop_low_degree(t, left)
        if before == t.state[FREE]:
            return True
    return False


@kernel
def neediest(t: PeelingTree) -> int:
    """The chosen vertex that lacks neighbours and has the least choice of them, or −1."""
    best, fewest = -1, MOST_SPARE + 1
    for i in range(t.state[TAKEN]):
        v = t.chosen[i]
        spare = t.to_chosen[v] + t.to_candidates[v] - t.degree
        if t.to_chosen[v] < t.degree and spare < fewest:
            best, fewest = v, spare
    return best


@kernel
def branching_vertex(t: PeelingTree) -> int:
    """A candidate with few neighbours left: taken, it soon lacks some, which ends the branch.

    It is a neighbour of the neediest chosen vertex, or else has the most edges to chosen ones.
    """
    best, lowest = -1, 1 << 62
    needy = neediest(t)
    if needy >= 0:
        for arc in range(t.start[needy], t.start[needy + 1]):
            v = t.neighbours[arc]
            if t.role[v] == CANDIDATE and t.to_chosen[v] + t.to_candidates[v] < lowest:
                best, lowest = v, t.to_chosen[v] + t.to_candidates[v]
        return best
    for i in range(t.state[FREE]):
        v = t.pool[i]
        rank = t.to_candidates[v] - t.to_chosen[v] * len(t.pool)
        if rank < lowest:
            best, lowest = v, rank
    return best


@entry
def fix_core(t: PeelingTree, core: NDArray[np.int32], most_links: int) -> None:
    """Take `core` for good, and drop the vertices with over `most_links` edges to it."""
    for v in core:
        decide(t, v, as_int(1))
    t.state[FIXED] = len(core)
    for i in range(t.state[FREE] - 1, -1, -1):
        if t.to_chosen[t.pool[i]] > most_links:
            decide(t, t.pool[i], as_int(0))


@entry
def advance(t: PeelingTree, work: int) -> int:
    """Search on, until a wanted set is in `t.chosen`, the tree ends, or `work` is spent."""
    pause = t.state[WORK] + work
    while t.state[WORK] < pause:
        t.state[WORK] += 1
        if t.state[AT_LEAF] or not propagate(t):
            t.state[AT_LEAF] = 0
            if not backtrack(t):
                return EXHAUSTED
        elif t.state[TAKEN] == t.size:
            t.state[AT_LEAF] = 1
            return FOUND
        else:
            decide(t, branching_vertex(t), as_int(1))
    return PAUSED
