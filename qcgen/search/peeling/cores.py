"""Deciding whether k vertices can have a given number of edges, by the core that they peel to.

Take such a set and, at each size j, remove a vertex of degree below `degree[j]` while there is one.
The set of size j then keeps at least `edges[j]` edges. The degrees are chosen so that at some size
this exceeds the known bound on e(j), so the peeling stops before: at a core, whose every vertex has
a high degree. Such cores are few and quick to list. Each is then extended back to k vertices.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.search.peeling.tree import (
    EXHAUSTED,
    FOUND,
    PAUSED,
    WORK,
    Level,
    PeelingTree,
    advance,
    fix_core,
    new_tree,
)
from qcgen.search.ranked import RankedGraph

Members: TypeAlias = NDArray[np.int32]

SLICE = 2_000_000
CALL_WORK = 5_000


def plan(k: int, edges: int, upper: NDArray[np.int64]) -> list[Level]:
    """The levels from size k down, with the highest degrees at which the peeling must stop."""
    # Aim at the size `floor` whose bound lets each removal on the way lose the most edges.
    floor = max(range(k), key=lambda j: ((edges - 1 - int(upper[j])) // (k - j), j))
    spare = edges - 1 - int(upper[floor])
    levels = []
    for size in range(k, floor, -1):
        # Larger cores are the harder to list, so they get the higher degrees.
        loss = max(0, -(-spare // (size - floor)))
        levels.append(Level(size, edges, loss + 1 if spare >= 0 else 0))
        edges, spare = edges - loss, spare - loss
    return levels


def _listed(tree: PeelingTree) -> Iterator[Members | int]:
    state = PAUSED
    while state != EXHAUSTED:
        before = int(tree.state[WORK])
        state = advance(tree, SLICE)
        yield int(tree.state[WORK]) - before + CALL_WORK
        if state == FOUND:
            yield tree.chosen.copy()


def good_sets(
    graph: RankedGraph, k: int, edges: int, upper: NDArray[np.int64]
) -> Iterator[Members | int]:
    """Every set of k vertices with `edges` edges or more, some perhaps more than once.

    Between the sets come numbers, so that the caller can pause: the adjacency entries just read.
    `upper[j]` must bound e(j), over connected and disconnected sets, for j = 0..k.
    """
    upper = np.array(upper[: k + 1], np.int64)
    levels = plan(k, edges, upper)
    # Removing any one vertex leaves at most upper[k - 1] edges.
    degree = edges - int(upper[k - 1])
    for level in reversed(levels):
        for core in _listed(new_tree(graph, upper, level)):
            if isinstance(core, int):
                yield core
                continue
            whole = new_tree(graph, upper, Level(k, edges, degree))
            # A peeled vertex had fewer neighbours than the highest level's degree.
            fix_core(whole, core, levels[0].degree - 1)
            yield from _listed(whole)
