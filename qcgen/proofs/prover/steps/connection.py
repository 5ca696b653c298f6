"""The steps that only connected sets allow: ways into a cluster, needless vertices, and moats."""

from qcgen.proofs import checker
from qcgen.proofs.checker import FREE, IN, OUT, State
from qcgen.proofs.prover.steps import draft, shares
from qcgen.proofs.prover.steps.draft import NONE, Draft

_DONE = 1 << 40
"""The width of a point whose cluster is to grow no further."""


def contract(s: State, d: Draft) -> None:
    """List the points and their neighbours, and make the largest chosen component the root."""
    now, points, end = d.now, d.points, 0
    now.parts, now.root = 0, NONE
    for v in s.order[s.now.free :] if s.now.chosen else s.order[:0]:
        if s.vertices[v].side == IN and s.vertices[v].leader == v:
            d.parts[now.parts], points[v].last, points[v].chosen = v, 0, 1
            now.parts += 1
            if now.root == NONE or s.vertices[v].members > s.vertices[now.root].members:
                now.root = v
    for v in s.order[: s.now.free]:
        stamp, vertex = draft.new_stamp(s, d), s.vertices[v]
        points[v].first, points[v].chosen, points[v].plain = end, 0, d.load[v]
        for arc in s.arcs[vertex.first : vertex.last]:
            if s.vertices[arc.head].side == FREE:
                d.neighbours[end], end = arc.head, end + 1
            elif s.vertices[arc.head].side == IN:
                part = checker.leader(s, arc.head)
                if points[part].mark != stamp:
                    d.neighbours[end], points[part].mark, end = part, stamp, end + 1
                    points[part].last += 1
        points[v].last = end
        now.work += 4 * (vertex.last - vertex.first)
    for part in d.parts[: now.parts]:
        points[part].first, points[part].last, end = end, end, end + points[part].last
    for v in s.order[: s.now.free]:
        for u in d.neighbours[points[v].first : points[v].last]:
            if points[u].chosen:
                d.neighbours[points[u].last] = v
                points[u].last += 1
    now.work += len(s.vertices) // 2


def by_sole_ways(s: State, d: Draft) -> bool:
    """A chosen component with one free neighbour needs it. One with none closes the node."""
    before = draft.progress(s)
    for part in d.parts[: d.now.parts]:
        apart = s.now.chosen - s.now.merges > 1 and s.now.live > 0
        if d.points[part].last - d.points[part].first <= 1 and apart:
            s.numbers[0], earlier = part + 1, draft.progress(s)
            checker.join(s, 1)
            d.now.work += 10 * s.now.cluster
            if draft.progress(s) < earlier:
                draft.write(s, d, ord("j"), 1)
    return draft.progress(s) < before


def by_needless(s: State, d: Draft) -> bool:
    """Put out each vertex that could only serve to connect, if a neighbour connects as much."""
    count = 0
    for i in range(s.now.free - 1, -1, -1):
        v = s.order[i]
        vertex = s.vertices[v]
        if vertex.inside + vertex.reach >= s.now.least_uncut:
            continue
        point = d.points[v]
        for u in d.neighbours[point.first : point.last]:
            other = s.vertices[u]
            wide = d.points[u].last - d.points[u].first >= point.last - point.first
            if wide and (other.side == IN or other.inside >= vertex.inside):
                d.now.work += 100
                if checker.is_needless(s, v, u):
                    s.numbers[count], s.numbers[count + 1], count = v + 1, u + 1, count + 2
                    checker.decide(s, v, OUT)
                    break
    if count:
        draft.write(s, d, ord("w"), count)
    return count > 0


def by_reach(s: State, d: Draft) -> bool:
    """Put out the free vertices that no path from the root reaches: their rim is empty."""
    stamp, done, size, count = draft.new_stamp(s, d), 0, 1, 0
    d.queue[0], d.points[d.now.root].mark = d.now.root, stamp
    while done < size:
        point, done = d.points[d.queue[done]], done + 1
        d.now.work += 2 * (point.last - point.first)
        for u in d.neighbours[point.first : point.last]:
            if d.points[u].mark != stamp:
                d.points[u].mark, d.queue[size], size = stamp, u, size + 1
    for v in s.order[: s.now.free]:
        if d.points[v].mark != stamp:
            s.numbers[count], count = v + 1, count + 1
    if count:
        checker.join(s, count)
        draft.write(s, d, ord("j"), count)
    return count > 0


def note(s: State, d: Draft, number: int, width: int) -> None:
    """Add a pair to the step `b`. It replaces a last pair of the same vertex with width 0."""
    at = d.now.moats
    if width and d.moats[at - 2] == number and d.moats[at - 1] == 0:
        at -= 2
    d.moats[at], d.moats[at + 1], d.now.moats = number, width, at + 2


def grow_cluster(s: State, d: Draft, source: int, level: int, widest: int) -> None:
    """Grow the cluster of `source` by moats, which lowers the bound of the step `b`.

    A moat adds to each load on the rim, and takes as much from one member. Loads below `level` are
    not among the largest, so raising them to it costs nothing, while the member's loss counts. A
    vertex whose load reaches the level joins the cluster. A chosen member pays if there is one, and
    else a free one, out of what its load has above the level.

    Growth ends at the root, when no member can pay, or at a rim of over `widest` vertices.
    """
    now, points, load, queue, rim = d.now, d.points, d.load, d.queue, d.rim
    near, grain = now.typical >> 4, max(now.typical >> 6, 1)
    stamp, useful = draft.new_stamp(s, d), now.moats
    queue[0], points[source].mark = source, stamp
    done, size, width, payer, anchor, rooted = 0, 1, 0, 0, NONE, False
    note(s, d, 0, 0)
    while True:
        while done < size and not rooted:
            v, done = queue[done], done + 1
            if points[v].chosen and anchor == NONE:
                anchor = v
            if v == source or not points[v].chosen:
                note(s, d, v + 1, 0)
            now.work += 4 + 2 * (points[v].last - points[v].first)
            for u in d.neighbours[points[v].first : points[v].last]:
                if points[u].mark != stamp:
                    points[u].mark = stamp
                    rooted = rooted or points[u].rooted > 0
                    if points[u].chosen or load[u] >= level - near:
                        queue[size], size = u, size + 1
                    else:
                        rim[width], width = u, width + 1
        while anchor == NONE and payer < done and load[queue[payer]] < level + grain:
            payer += 1
        solvent = anchor != NONE or payer < done
        room = now.moats + 8 * len(queue) < len(d.moats)
        if rooted or width == 0 or width > widest or not solvent or not room:
            break
        step = checker.LIMIT if anchor != NONE else load[queue[payer]] - level
        for u in rim[:width]:
            step = min(step, level - load[u])
        step = max(step - step % grain, 1)
        note(s, d, (anchor if anchor != NONE else queue[payer]) + 1, step)
        useful = now.moats
        if anchor != NONE:
            now.paid += step
        else:
            load[queue[payer]] -= step
        now.work += 4 * width
        for i in range(width - 1, -1, -1):
            u = rim[i]
            load[u] += step
            if load[u] >= level - near:
                width -= 1
                queue[size], rim[i], size = u, rim[width], size + 1
    now.moats = useful
    waiting = width > widest and solvent and room and not rooted
    for v in queue[:size]:
        points[v].rooted, points[v].width = rooted, width if waiting else _DONE


def grow_moats(s: State, d: Draft, level: int) -> None:
    """Grow a cluster from each chosen component, and each vertex whose load is above `level`.

    Those with small rims go first: their moats raise few loads, which leaves room for other moats.
    """
    now, points, free = d.now, d.points, s.now.free
    for v in s.order[:free]:
        points[v].rooted = 0
        points[v].width = 0 if d.load[v] > level + (now.typical >> 4) else _DONE
    for v in d.parts[: now.parts]:
        points[v].rooted, points[v].width = v == now.root, _DONE if v == now.root else 0
    widest, narrowest = 2, 0
    while narrowest != _DONE:
        widest, narrowest = max(widest + widest // 2, narrowest), _DONE
        for i in range(now.parts + free):
            v = d.parts[i] if i < now.parts else s.order[i - now.parts]
            if points[v].width <= widest:
                grow_cluster(s, d, v, level, widest)
            narrowest = min(narrowest, points[v].width)
        now.work += free


def try_higher_moats(s: State, d: Draft) -> bool:
    """Grow moats to ever higher levels above the cut-off, and undo the first that does not help.

    Returns False if the bound now closes the node.
    """
    now, step = d.now, d.now.typical // 2
    while True:
        slacks, paid, moats = now.slacks, now.paid, now.moats
        for v in s.order[: s.now.free]:
            d.points[v].kept = d.load[v]
        grow_moats(s, d, now.low + step)
        if not shares.measure(s, d):
            return False
        if now.slacks >= slacks:
            break
        step *= 2
    for v in s.order[: s.now.free]:
        d.load[v] = d.points[v].kept
    now.paid, now.moats = paid, moats
    return shares.measure(s, d)


def by_moats(s: State, d: Draft) -> bool:
    """Alternate moats and balancing while the slack shrinks quickly."""
    while True:
        before = d.now.slacks
        grow_moats(s, d, d.now.low)
        if not (shares.measure(s, d) and shares.tighten(s, d) and try_higher_moats(s, d)):
            break
        if 20 * d.now.slacks >= 19 * before:
            break
    return shares.write_bound(s, d)


def by_connection(s: State, d: Draft) -> bool:
    contract(s, d)
    if by_sole_ways(s, d) or by_needless(s, d):
        return True
    if d.now.root == NONE or s.now.free == 0:
        return False
    return by_reach(s, d) or (d.now.kind == draft.BY_SHARES and by_moats(s, d))
