"""Bounds from loads: r more vertices bring at most the r largest loads."""

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, kernel
from qcgen.search.loads import MOST_UNITS, rebalance, value_at
from qcgen.search.tree.state import CANDIDATE, HUGE, LIVE, UNIT, Tree, drop, take

CAPPED_BELOW = 40
"""With more vertices than this still to pick, few candidates have more neighbours than that."""


@kernel
def select(values: NDArray[np.int64], count: int) -> None:
    """Move the `count` largest values to the front."""
    low, high = 0, len(values)
    while low < count < high:
        pivot = values[(low + high) >> 1]
        above = low
        for i in range(low, high):
            value = values[i]
            values[i], values[above] = values[above], value
            above += value > pivot
        if count <= above:
            high = above
        elif low < above:
            low = above
        else:  # The pivot is the largest, so only setting its equals aside makes progress.
            for i in range(above, high):
                value = values[i]
                values[i], values[low] = values[low], value
                low += value == pivot


@kernel
def rank(values: NDArray[np.int64], first: int, last: int) -> None:
    """Put `values[first:last]` where a descending sort would, and the larger ones before them."""
    select(values, last)
    select(values[:last], first)
    gap = last - first
    while gap > 1:  # Shell's sort.
        gap = gap // 4 | 1
        for i in range(first + gap, last):
            value, j = values[i], i
            while j >= first + gap and values[j - gap] < value:
                values[j] = values[j - gap]
                j -= gap
            values[j] = value


@kernel
def bound_sizes(tree: Tree, paid: int, bend: int) -> bool:
    """Retire the sizes that the loads in `ranked` cannot improve; False if none is left.

    A set falls short of the bound by at least how far a member lies below the cut-off, or an
    outsider above it. That gives the two thresholds for fixing by reduced cost.
    `paid` is taken off every bound. `bend` is 0 but for tangents; see the formula in `tangents.py`.
    """
    node, status = tree.node, tree.status
    values = tree.ranked[: node.candidates]
    rank(values, status.fewest - 1, min(status.furthest + 1, len(values)))
    status.work += 50 + 5 * len(values)
    status.slack, status.high, status.drop_below, status.take_above = -1, -HUGE, HUGE, -HUGE
    total, counted, status.slacks = status.scale * node.inner - paid, 0, 0
    for i in range(len(tree.sizes)):
        if tree.sizes[i].retired != LIVE:
            continue
        while counted < tree.sizes[i].k - node.chosen:
            total += values[counted]
            counted += 1
        slack = total - status.scale * (tree.sizes[i].best + 1)
        if bend:
            slack += status.boost * (bend * (UNIT * counted - status.mass) ** 2 // (2 * UNIT) + 1)
        if slack < 0:
            tree.sizes[i].retired = status.depth
            continue
        status.slack = max(status.slack, slack)
        status.slacks += min(slack, MOST_UNITS)
        last_in = values[counted - 1]
        first_out = values[counted] if counted < len(values) else -HUGE
        status.high, status.low = max(status.high, last_in), last_in
        status.drop_below = min(status.drop_below, last_in - slack)
        status.take_above = max(status.take_above, first_out + slack)
    return status.slack >= 0


@kernel
def bound_by_loads(tree: Tree) -> bool:
    for i in range(tree.node.candidates):
        tree.ranked[i] = tree.load[tree.order[i]]
    return bound_sizes(tree, tree.status.paid, as_int(0))


@kernel
def heaviest_links(tree: Tree, v: int, count: int) -> int:
    """The value of a vertex's `count` heaviest edges to candidates."""
    vertex = tree.vertices[v]
    if vertex.heaviest <= tree.status.lightest:
        return min(vertex.reach - vertex.inside, count * vertex.heaviest)
    arc, value = vertex.first, 0
    while count > 0 and arc < vertex.last:
        if tree.vertices[tree.neighbours[arc]].state == CANDIDATE:
            value += value_at(tree.values, arc)
            count -= 1
        arc += 1
    tree.status.work += arc - vertex.first
    return value


@kernel
def bound_by_capped_loads(tree: Tree) -> bool:
    """Halve each edge between candidates: a new member has at most r − 1 new neighbours."""
    for i in range(tree.node.candidates):
        v = as_int(tree.order[i])
        halves = 2 * tree.vertices[v].inside + heaviest_links(tree, v, tree.status.furthest - 1)
        tree.ranked[i] = tree.load[v] = halves * (tree.status.scale // 2)
    return bound_sizes(tree, as_int(0), as_int(0))


@kernel
def even_loads(tree: Tree) -> None:
    if tree.status.rebalancing:
        rebalance(tree.edges[: tree.node.links], tree.load, as_int(2))
        tree.status.work += 2 * tree.node.links


@kernel
def tighten(tree: Tree) -> bool:
    """Rebalance and bound anew while the slack shrinks quickly; False if the node is pruned."""
    status = tree.status
    while True:
        before = status.slack
        even_loads(tree)
        if not bound_by_loads(tree):
            return False
        if status.slack >= before - before // 7:
            return True


@kernel
def fix_by_reduced_cost(tree: Tree) -> bool:
    """Decide the candidates beyond the last bound's thresholds; True if there were any."""
    status, before = tree.status, tree.node.candidates
    for i in range(before - 1 if status.reduced_costs else -1, -1, -1):
        v = as_int(tree.order[i])
        if tree.load[v] < status.drop_below:
            drop(tree, v)
        elif tree.load[v] > status.take_above:
            take(tree, v)
    return tree.node.candidates < before
