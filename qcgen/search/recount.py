"""The edges and components of every witness, counted afresh on the graph.

Consecutive witnesses differ in few vertices. Within a run of sizes, the vertices that never move
are joined once, and only the movers are joined anew for each size.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import entry, kernel

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


class Recount(NamedTuple):
    start: Ints
    neighbours: Ints
    values: Ints
    step_start: Ints
    toggles: Ints
    wanted: Flags
    inside: Flags
    moving: Flags
    movers: Ints
    root: Ints
    """The component of each vertex among those that stay inside for the whole run."""
    parent: Ints
    edges: Ints
    components: Ints


@kernel
def find(parent: Ints, v: int) -> int:
    while parent[v] != v:
        parent[v] = parent[parent[v]]
        v = parent[v]
    return v


@kernel
def join(parent: Ints, u: int, v: int) -> bool:
    u, v = find(parent, u), find(parent, v)
    parent[max(u, v)] = min(u, v)
    return u != v


@kernel
def step(r: Recount, k: int) -> None:
    """Turn set k − 1 into set k."""
    r.edges[k] = r.edges[k - 1]
    for v in r.toggles[r.step_start[k] : r.step_start[k + 1]]:
        r.inside[v] = not r.inside[v]
        for arc in range(r.start[v], r.start[v + 1]):
            if r.inside[r.neighbours[arc]]:
                r.edges[k] += r.values[arc] if r.inside[v] else -r.values[arc]


@kernel
def mark_run(r: Recount, first: int) -> tuple[int, int]:
    """The run's last size and its number of movers; it ends once they cost a pass over all."""
    last, count, cost = first, 0, 0
    while last + 1 < len(r.wanted) and (last - first) * cost < len(r.neighbours) + len(r.inside):
        last += 1
        for v in r.toggles[r.step_start[last] : r.step_start[last + 1]]:
            if not r.moving[v]:
                r.moving[v], r.movers[count] = True, v
                count += 1
                cost += 1 + r.start[v + 1] - r.start[v]
    return last, count


@kernel
def join_fixed(r: Recount) -> int:
    components = 0
    for v in range(len(r.inside)):
        r.root[v] = v
        if r.inside[v] and not r.moving[v]:
            components += 1
            for u in r.neighbours[r.start[v] : r.start[v + 1]]:
                if u < v and r.inside[u] and not r.moving[u]:
                    components -= join(r.root, u, v)
    for v in range(len(r.inside)):
        r.root[v] = find(r.root, v)
    return components


@kernel
def join_movers(r: Recount, count: int) -> int:
    """How the movers that are inside change the number of components."""
    change = 0
    for v in r.movers[:count]:
        r.parent[v] = v
        for u in r.neighbours[r.start[v] : r.start[v + 1]]:
            r.parent[r.root[u]] = r.root[u]
    for v in r.movers[:count]:
        if r.inside[v]:
            change += 1
            for u in r.neighbours[r.start[v] : r.start[v + 1]]:
                if r.inside[u]:
                    change -= join(r.parent, r.root[u], v)
    return change


@entry
def recount(r: Recount) -> None:
    last = count = fixed = 0
    for k in range(1, len(r.wanted)):
        step(r, k)
        if not r.wanted[k]:
            continue
        if k > last:
            for v in r.movers[:count]:
                r.moving[v] = False
            last, count = mark_run(r, k)
            fixed = join_fixed(r)
        r.components[k] = fixed + join_movers(r, count)
