"""The edges and components of every witness, counted afresh on the graph.

The work follows the vertices that enter or leave from one size to the next. Components are counted
with a union-find whose links expire. The steps say in advance when each member will leave, so an
edge is known to last until the first of its ends does. Of two ways to join the same vertices, the
forest keeps the one that lasts longer. An expired link therefore never needs a replacement, and
a set has as many components as members less live links.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Witnesses
from qcgen.graphs.graph import Graph
from qcgen.jit import as_int, entry, kernel
from qcgen.question import Conditions

INCLUDED, EXCLUDED = 1, 2

Ints = NDArray[np.int64]


class Counts(NamedTuple):
    """Entry k of each is for witness k."""

    edges: Ints
    """The value of its edges."""
    components: Ints
    members: Ints
    """A row with how many of its members are of no condition, `INCLUDED` and `EXCLUDED`."""


class _Pass(NamedTuple):
    """A graph, the steps between its witnesses, and the state at one of them."""

    start: Ints
    neighbours: NDArray[np.int32]
    values: Ints
    kind: NDArray[np.int8]
    step_start: Ints
    toggles: NDArray[np.int32]
    again: NDArray[np.int32]
    """For each toggle, the size at which its vertex is next toggled."""
    leaves: NDArray[np.int32]
    """The size at which each member leaves the set, and 0 for any other vertex."""
    parent: NDArray[np.int32]
    expires: NDArray[np.int32]
    """The size at which each vertex's link to its parent ends."""


def recount(graph: Graph, conditions: Conditions, witnesses: Witnesses, last: int) -> Counts:
    """Count witnesses 0..`last`."""
    values, kind = graph.edge_values(conditions), np.zeros(graph.n, np.int8)
    kind[list(conditions.include)], kind[list(conditions.exclude)] = INCLUDED, EXCLUDED
    step_start = np.array(witnesses.start[: last + 2], np.int64)
    toggles = np.array(witnesses.toggles[: step_start[-1]], np.int32)
    met = np.zeros(graph.n, bool)
    met[toggles] = True
    if not met.all():
        among = np.flatnonzero(met.take(graph.edges[:, 0]) & met.take(graph.edges[:, 1]))
        graph, values = replace(graph, edges=graph.edges.take(among, axis=0)), values.take(among)
    start, neighbours, edge = graph.adjacency
    state = np.zeros((3, graph.n), np.int32)
    steps = _Pass(
        start, neighbours, values.take(edge), kind, step_start, toggles, toggles.copy(), *state
    )
    # The kernel notes what changes at each size. One more takes the links that never expire.
    edges, links = np.zeros((2, last + 2), np.int64)
    members = np.zeros((last + 1, 3), np.int64)
    _note_changes(steps, edges, links, members)
    np.cumsum(members, axis=0, out=members)
    return Counts(np.cumsum(edges[:-1]), members.sum(axis=1) - np.cumsum(links[:-1]), members)


@kernel
def _root(p: _Pass, v: int, until: int) -> int:
    """Where the links from v end, of those that last until this size or longer."""
    while p.expires[v] >= until:
        above = as_int(p.parent[v])
        if p.expires[above] >= p.expires[v]:
            p.parent[v] = p.parent[above]
        else:
            v = above
    return v


@kernel
def _join(p: _Pass, links: Ints, u: int, v: int, k: int, until: int) -> None:
    """Join two members from size k on. A link that this displaces is then made anew, higher up."""
    while until > k:
        u, v = _root(p, u, until), _root(p, v, until)
        if u == v:
            return
        # A parent has a higher hash than its child, which rules out cycles and keeps paths short.
        if (u * 2654435761) & 0xFFFFFFFF < (v * 2654435761) & 0xFFFFFFFF:
            u, v = v, u
        displaced, expired = as_int(p.parent[v]), as_int(p.expires[v])
        p.parent[v], p.expires[v] = u, until
        links[max(expired, k)] += 1
        links[until] -= 1
        v, until = displaced, expired


@entry
def _note_changes(p: _Pass, edges: Ints, links: Ints, members: Ints) -> None:
    """Write at each size how the value, the live links and the members differ from the last."""
    sizes = len(members)
    for k in range(sizes - 1, -1, -1):
        for i in range(p.step_start[k + 1] - 1, p.step_start[k] - 1, -1):
            v = as_int(p.toggles[i])
            p.again[i], p.leaves[v] = p.leaves[v] if p.leaves[v] else sizes, k
    for v in range(len(p.leaves)):
        p.leaves[v] = 0
    for k in range(sizes):
        for i in range(p.step_start[k], p.step_start[k + 1]):
            v = as_int(p.toggles[i])
            sign = -1 if p.leaves[v] else 1
            p.leaves[v] = p.again[i] if sign > 0 else 0
            members[k, p.kind[v]] += sign
            for arc in range(p.start[v], p.start[v + 1]):
                u = as_int(p.neighbours[arc])
                if p.leaves[u]:
                    edges[k] += sign * p.values[arc]
                    _join(p, links, u, v, k, as_int(min(p.leaves[u], p.leaves[v])))
