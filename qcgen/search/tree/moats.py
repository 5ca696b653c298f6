"""Moats: what it costs to connect the valuable vertices to the root.

If a set holds a vertex of a cluster that does not touch the root, it holds one of the cluster's
outside neighbours. So adding δ to the load of all those neighbours, and taking δ from the one
vertex, never lowers the total load of a connected set.

Those neighbours are the *rim*. Put them in any order. The first of them that is in the set gains
nothing from its edges to earlier ones, so it may give up δ of its shares in those edges instead of
having its load raised. The edges *lend* that value until the node's bound is done.
"""

from qcgen.jit import as_int, kernel
from qcgen.search.tree.bounds import bound_by_loads, tighten
from qcgen.search.tree.contraction import Contraction
from qcgen.search.tree.state import HUGE, Tree, new_stamp

_NEAR = 64
"""A load has reached the moats' level once it is within a typical edge divided by this."""

_MOST_ADDED = 1 << 56
"""What moats may add to all the loads together, so that no sum of them overflows."""

_DONE = (1 << 31) - 1


@kernel
def charge(tree: Tree, graph: Contraction, size: int, owed: int, level: int) -> None:
    """Pay for a cluster's moats out of what its members' loads have over the level.

    Only a member that was in the cluster when a moat was raised may pay for it. No moat was wider
    than the members of that time could pay for, so taking from the earliest first keeps to that.
    """
    for v in graph.queue[:size]:
        if not graph.points[v].chosen:
            part = min(owed, max(0, tree.load[v] - level))
            tree.load[v] -= part
            owed -= part


@kernel
def share_to_lend(tree: Tree, graph: Contraction, v: int, arc: int) -> int:
    """A rim vertex's share in an edge, if the other end is earlier in the rim: lighter ones are."""
    u, load = graph.neighbours[arc], tree.load
    if graph.points[u].on_rim != graph.points[v].on_rim or (load[u], u) > (load[v], v):
        return 0
    edge = tree.edges[graph.links[arc]]
    return edge.share if edge.tail == v else edge.units - edge.share


@kernel
def room_at(tree: Tree, graph: Contraction, v: int, level: int, enough: int) -> int:
    """How wide a moat a rim vertex can bear and stay within the level, counted up to `enough`."""
    room, arc = level - tree.load[v], graph.points[v].first
    while room < enough and arc < graph.points[v].last:
        room += share_to_lend(tree, graph, v, arc)
        arc += 1
    tree.status.work += 2 + 2 * (arc - graph.points[v].first)
    return room


@kernel
def borrow(tree: Tree, graph: Contraction, v: int, wanted: int) -> int:
    """Take up to so much from a rim vertex's shares, and return what is still missing."""
    status, arc = tree.status, graph.points[v].first
    while wanted > 0 and arc < graph.points[v].last:
        part = min(wanted, share_to_lend(tree, graph, v, arc))
        if part > 0:
            edge, loan = tree.edges[graph.links[arc]], graph.loans[status.loans]
            loan.link, loan.units, loan.share = graph.links[arc], part, part * (edge.tail == v)
            edge.units -= loan.units
            edge.share -= loan.share
            status.loans += 1
            wanted -= part
        arc += 1
    status.work += 2 + 2 * (arc - graph.points[v].first)
    return wanted


@kernel
def repay(tree: Tree, graph: Contraction, kept: int) -> None:
    """Give the edges back all but the first `kept` loans. The loads stay as they are."""
    for i in range(kept, tree.status.loans):
        loan = graph.loans[i]
        tree.edges[loan.link].units += loan.units
        tree.edges[loan.link].share += loan.share
    tree.status.loans = kept


@kernel
def raise_rim(tree: Tree, graph: Contraction, width: int, step: int, lending: bool) -> None:
    # The loads give the rim its order, so none may change before all have borrowed.
    for v in graph.rim[:width]:
        graph.points[v].rise = borrow(tree, graph, as_int(v), step) if lending else step
    for v in graph.rim[:width]:
        tree.load[v] += graph.points[v].rise


@kernel
def grow_cluster(tree: Tree, graph: Contraction, source: int, level: int, widest: int) -> None:
    """Raise moats round a cluster, which takes in each rim vertex that reaches the level.

    It stops when it meets the root, cannot pay for more, or has over `widest` rim vertices. A
    cluster with a chosen vertex is `anchored`: every set enters it, so the bound itself pays.
    """
    points, load, queue, rim = graph.points, tree.load, graph.queue, graph.rim
    status, stamp = tree.status, new_stamp(tree.status)
    queue[0], points[source].mark = source, stamp
    head, size, width, excess, owed, work = 0, 1, 0, 0, 0, 0
    anchored = rooted = False
    near = status.grain // _NEAR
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
                    if points[u].chosen or load[u] >= level - near:
                        queue[size] = u
                        size += 1
                    else:
                        rim[width], points[u].on_rim = u, stamp
                        width += 1
        if rooted or width == 0 or width > widest or (owed == excess and not anchored):
            break
        # One moat borrows from each edge at most once.
        lending = status.rim_edges and status.loans + tree.node.links <= len(graph.loans)
        step = HUGE
        for i in range(width - 1, -1, -1):
            u = rim[i]
            room = room_at(tree, graph, as_int(u), level, max(step, near + 1) if lending else 0)
            step = min(step, room)
            if room <= near:
                width -= 1
                queue[size], rim[i], points[u].on_rim = u, rim[width], 0
                size += 1
        if head == size:
            step = step if anchored else min(step, excess - owed)
            status.paid += step * anchored
            owed += step * (not anchored)
            raise_rim(tree, graph, width, step, lending)
    charge(tree, graph, size, owed, level)
    waiting = width > widest and not rooted and (anchored or owed < excess)
    for v in queue[:size]:
        points[v].rooted, points[v].width = rooted, width if waiting else _DONE
    status.work += 20 + 2 * work


@kernel
def grow_moats(tree: Tree, graph: Contraction, level: int) -> None:
    """Grow every cluster. Those with short rims go first, as their moats raise the fewest loads."""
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
def middle_cut_off(tree: Tree) -> int:
    return (tree.status.low + tree.status.high) // 2


@kernel
def try_higher_moats(tree: Tree, graph: Contraction) -> bool:
    """Raise the moats above the cut-off for as long as that helps; False if the node is pruned.

    It does when the clusters and the paths between them take more vertices than are left to pick.
    """
    status, candidates = tree.status, tree.order[: tree.node.candidates]
    step = status.grain // 2
    while True:
        slacks, paid, loans = status.slacks, status.paid, status.loans
        for v in candidates:
            graph.points[v].kept = tree.load[v]
        grow_moats(tree, graph, middle_cut_off(tree) + step)
        if not bound_by_loads(tree):
            return False
        if status.slacks >= slacks:
            break
        step *= 2
    for v in candidates:
        tree.load[v] = graph.points[v].kept
    status.paid = paid
    repay(tree, graph, loans)
    return bound_by_loads(tree)


@kernel
def bound_by_moats(tree: Tree, graph: Contraction) -> bool:
    """Alternate moats and rebalancing while the slack shrinks quickly; False if that prunes."""
    status, alive, higher = tree.status, True, tree.status.higher_moats
    while alive:
        before = status.slacks
        grow_moats(tree, graph, middle_cut_off(tree))
        alive = tighten(tree)
        if alive and higher:
            at_cut_off = status.slacks
            alive = try_higher_moats(tree, graph)
            higher = status.slacks < at_cut_off
        if status.slacks >= before - before // 10:
            break
    repay(tree, graph, as_int(0))
    return alive
