"""Deciding whether k vertices can have a given number of edges, by the core that they peel to.

Take such a set and, at each size j, remove a vertex of degree below `degree[j]` while there is one.
The set of size j then keeps at least `edges[j]` edges. The degrees are chosen so that at some size
this exceeds the known bound on e(j), so the peeling stops before: at a core, whose every vertex has
a high degree. Such cores are few and quick to list. Each is then extended back to k vertices.
"""

from collections.abc import Callable, Generator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.search.peeling.tree import (
    EXHAUSTED,
    FOUND,
    WORK,
    PeelingTree,
    advance,
    fix_core,
    new_tree,
)
from qcgen.search.ranked import RankedGraph

Members: TypeAlias = NDArray[np.int32]
Search: TypeAlias = Generator[int, None, Members | None]
"""Yields the work done since it last did, in adjacency entries read; returns a set or None."""

SLICE = 2_000_000
CALL_WORK = 5_000


class Level(NamedTuple):
    """The cores of one size: at least so many edges, and every degree at least `degree`."""

    size: int
    edges: int
    degree: int


def plan(k: int, edges: int, upper: NDArray[np.int64]) -> list[Level]:
    """The levels from size k down, with the highest degrees at which the peeling must stop."""
    floor = max(range(k), key=lambda j: ((edges - 1 - int(upper[j])) // (k - j), j))
    spare = edges - 1 - int(upper[floor])
    levels = []
    for size in range(k, floor, -1):
        # Larger cores are the harder to list, so they get the larger share.
        loss = max(0, -(-spare // (size - floor)))
        levels.append(Level(size, edges, loss + 1 if spare >= 0 else 0))
        edges, spare = edges - loss, spare - loss
    return levels


def _next_set(tree: PeelingTree) -> Search:
    while True:
        before = int(tree.state[WORK])
        state = advance(tree, SLICE)
        yield int(tree.state[WORK]) - before + CALL_WORK
        if state == FOUND:
            return tree.chosen.copy()
        if state == EXHAUSTED:
            return None


def find_set(
    graph: RankedGraph,
    k: int,
    edges: int,
    upper: NDArray[np.int64],
    accept: Callable[[Members], bool] = lambda members: True,
) -> Search:
    """Find k vertices with at least `edges` edges that `accept` takes; None proves there are none.

    `upper[j]` must bound e(j), over connected and disconnected sets, for j = 0..k.
    """
    start, neighbours = graph.start, graph.neighbours
    upper = np.array(upper[: k + 1], np.int64)
    levels = plan(k, edges, upper)
    # Removing any one vertex leaves at most upper[k - 1] edges.
    degree = edges - int(upper[k - 1])
    for level in reversed(levels):
        cores = new_tree(start, neighbours, upper, **level._asdict())
        while (core := (yield from _next_set(cores))) is not None:
            whole = new_tree(start, neighbours, upper, size=k, edges=edges, degree=degree)
            # A peeled vertex had fewer neighbours than the highest level's degree.
            fix_core(whole, core, levels[0].degree - 1)
            while (members := (yield from _next_set(whole))) is not None:
                if accept(members):
                    return np.sort(members)
    return None
