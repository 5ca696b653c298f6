"""Make a set connected: join its components by cheap paths, or give them up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, entry, kernel
from qcgen.search.heap import LARGEST_KEY, pop, push
from qcgen.search.local.walk import NONE, Walk, draw, toggle

STEPS_PER_EDGE = 8
"""Path costs count in this fraction of a typical edge."""


class Paths(NamedTuple):
    """Scratch space for shortest paths. `rooted` marks the component that the others join."""

    rooted: NDArray[np.bool_]
    seen: NDArray[np.int64]
    before: NDArray[np.int64]
    queue: NDArray[np.int64]
    heap: NDArray[np.int64]


@kernel
def flood(walk: Walk, paths: Paths, source: int) -> int:
    """Mark as rooted the members that the source reaches; they are `queue[:count]`."""
    paths.queue[0], paths.rooted[source] = source, True
    head, count = 0, 1
    while head < count:
        v = paths.queue[head]
        head += 1
        for u in walk.neighbours[walk.start[v] : walk.start[v + 1]]:
            if walk.member[u] and not paths.rooted[u]:
                paths.queue[count], paths.rooted[u] = u, True
                count += 1
        walk.now.work += walk.start[v + 1] - walk.start[v]
    return count


@kernel
def add_path(walk: Walk, paths: Paths, source: int, price: int, noise: int) -> bool:
    """Add a cheapest path from the source to the rooted members, if there is one.

    A new vertex costs the price of a place in the set, less the edges that it brings.
    """
    walk.now.step += 1
    stamp, heap = walk.now.step, paths.heap
    heap[0], paths.seen[source], paths.before[source] = 0, stamp, NONE
    push(heap, as_int(0), source)
    while heap[0]:
        distance, v = pop(heap)
        walk.now.work += 20 + 2 * (walk.start[v + 1] - walk.start[v])
        for u in walk.neighbours[walk.start[v] : walk.start[v + 1]]:
            if paths.rooted[u]:
                while v != NONE:
                    if not walk.member[v]:
                        toggle(walk, v)
                    v = paths.before[v]
                return True
            if paths.seen[u] != stamp:
                paths.seen[u], paths.before[u] = stamp, v
                brings = STEPS_PER_EDGE * walk.inside[u] // walk.now.typical
                cost = max(1, price - brings) + draw(walk.now) % noise
                key = distance if walk.member[u] else min(distance + cost, LARGEST_KEY)
                push(heap, key, as_int(u))
    return False


@entry
def join(walk: Walk, paths: Paths, root: int, price: int, noise: int, percent_kept: int) -> None:
    """Connect about `percent_kept` of the other components to the root's, and drop the rest.

    Those with an included vertex are always connected, so all must be in one part of the graph.
    """
    n = len(walk.member)
    for v in range(n):
        paths.rooted[v] = False
    flood(walk, paths, root)
    for v in range(walk.now.required):
        if not paths.rooted[v]:
            add_path(walk, paths, v, price, noise)
            flood(walk, paths, v)
    first = draw(walk.now) % n
    for i in range(n):
        v = first + i - (n if first + i >= n else 0)
        if walk.member[v] and not paths.rooted[v]:
            wanted = draw(walk.now) % 100 < percent_kept and not walk.alarm[0]
            kept = wanted and add_path(walk, paths, v, price, noise)
            count = flood(walk, paths, v)
            for u in paths.queue[: 0 if kept else count]:
                paths.rooted[u] = False
                toggle(walk, u)
    walk.now.work += n
