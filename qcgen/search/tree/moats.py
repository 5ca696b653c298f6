"""Moats: what it costs to connect the valuable vertices to the root.

If a set holds a vertex of a cluster that does not touch the root, it holds one of the cluster's
outside neighbours. So adding δ to the load of all those neighbours, and taking δ from the one
vertex, never lowers the total load of a connected set.
"""

from qcgen.search.compiling import as_int, kernel
from qcgen.search.tree.bounds import bound_by_loads, tighten
from qcgen.search.tree.contraction import Contraction
from qcgen.search.tree.state import Tree, new_stamp

_NEAR = 16
"""A load within a typical edge over this number of the moats' level counts as having reached it."""

_MOST_ADDED = 1 << 56
"""What moats may add to all the loads together, so that no sum of them overflows."""

_DONE = (1 << 31) - 1


@kernel
def charge(tree: Tree, graph: Contraction, size: int, owed: int, level: int) -> None:
    """Take what a cluster owes from its members' excess, oldest first.

    The oldest were inside every moat that the excess of the newer ones did not pay for.
    """
    for v in graph.queue[:size]:
        if not graph.points[v].chosen:
            part = min(owed, max(0, tree.load[v] - level))
            tree.load[v] -= part
            owed -= part


@kernel
def grow_cluster(tree: Tree, graph: Contraction, source: int, level: int, widest: int) -> None:
    """Raise moats round one cluster until it is rooted, spent, or has over `widest` neighbours."""
    points, load, queue, rim = graph.points, tree.load, graph.queue, graph.rim
    stamp = new_stamp(tree.status)
    queue[0], points[source].mark = source, stamp
    head, size, width, excess, owed, work = 0, 1, 0, 0, 0, 0
    anchored = rooted = False
    reached = level - tree.status.grain // _NEAR
    while True:
        while head < size and not rooted:
            v = queue[head]
            head += 1
            anchored |= points[v].chosen
            excess += 0 if points[v].chosen else max(0, load[v] - level)
            work += points[v].last - points[v].first
            for u in graph.neighbours[points[v].first : points[v].last]:
                if points[u].mark != stamp:
                    points[u].mark = stamp
                    rooted |= points[u].rooted
                    if points[u].chosen or load[u] >= reached:
                        queue[size] = u
                        size += 1
                    else:
                        rim[width] = u
                        width += 1
        if rooted or width == 0 or width > widest or (owed == excess and not anchored):
            break
        step = level - load[rim[0]]
        for u in rim[:width]:
            step = min(step, level - load[u])
        if anchored:
            tree.status.paid += step
        else:
            step = min(step, excess - owed)
            owed += step
        work += 2 * width
        for i in range(width - 1, -1, -1):
            u = rim[i]
            load[u] += step
            if load[u] >= reached:
                width -= 1
                queue[size], rim[i] = u, rim[width]
                size += 1
    charge(tree, graph, size, owed, level)
    waiting = width > widest and not rooted and (anchored or owed < excess)
    for v in queue[:size]:
        points[v].rooted, points[v].width = rooted, width if waiting else _DONE
    tree.status.work += 20 + 2 * work


@kernel
def grow_moats(tree: Tree, graph: Contraction, level: int) -> None:
    """Grow every cluster, those with few neighbours first: their moats use up the least."""
    points, status = graph.points, tree.status
    parts, candidates = graph.parts[: status.parts], tree.order[: tree.node.candidates]
    if level > _MOST_ADDED // len(points):
        return
    above = level + status.grain // _NEAR
    for v in candidates:
        points[v].rooted, points[v].width = False, 0 if tree.load[v] > above else _DONE
    for v in parts:
        points[v].rooted, points[v].width = False, 0
    points[status.root].rooted, points[status.root].width = True, _DONE
    widest, narrowest = 2, 0
    while narrowest != _DONE:
        widest, narrowest = max(widest + widest // 2, narrowest), _DONE
        for sources in (parts, candidates):
            for v in sources:
                if points[v].width <= widest:
                    grow_cluster(tree, graph, as_int(v), level, widest)
                narrowest = min(narrowest, points[v].width)
        status.work += len(candidates)


@kernel
def try_higher_moats(tree: Tree, graph: Contraction) -> bool:
    """Raise the moats above the cut-off for as long as that helps; False if the node is pruned.

    It does when the clusters and the paths between them take more vertices than are left to pick.
    """
    status, candidates = tree.status, tree.order[: tree.node.candidates]
    step = status.grain // 2
    while True:
        slacks, paid = status.slacks, status.paid
        for v in candidates:
            graph.points[v].kept = tree.load[v]
        grow_moats(tree, graph, status.low + step)
        if not bound_by_loads(tree):
            return False
        if status.slacks >= slacks:
            break
        step *= 2
    for v in candidates:
        tree.load[v] = graph.points[v].kept
    status.paid = paid
    return bound_by_loads(tree)


@kernel
def bound_by_moats(tree: Tree, graph: Contraction) -> bool:
    """Alternate moats and rebalancing while the slack shrinks quickly; False if that prunes."""
    status = tree.status
    while True:
        before = status.slacks
        grow_moats(tree, graph, status.low)
        if not (bound_by_loads(tree) and tighten(tree)):
            return False
        if status.higher_moats and not try_higher_moats(tree, graph):
            return False
        if status.slacks >= before - before // 20:
            return True
