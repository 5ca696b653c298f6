"""Bounds from shares: balance them finely, then round them as coarsely as the bound allows."""

from qcgen.proofs import checker
from qcgen.proofs.checker import FREE, State
from qcgen.proofs.prover.steps import draft
from qcgen.proofs.prover.steps.draft import NONE, Draft


def gather(s: State, d: Draft) -> None:
    """Forget the links that have a decided end, and add up the loads."""
    now = d.now
    if now.last == NONE:
        now.last = now.first
        for edge in range(len(s.arc_of_edge)):
            arc, link = s.arcs[s.arc_of_edge[edge]], d.links[now.last]
            link.edge, link.tail, link.head = edge, arc.head, s.arcs[arc.back].head
            link.share, link.whole = arc.share, s.now.scale * arc.weight
            now.last += s.vertices[link.tail].side == FREE and s.vertices[link.head].side == FREE
        now.work += 4 * len(s.arc_of_edge)
    for v in s.order[: s.now.free]:
        d.load[v] = s.now.scale * s.vertices[v].inside
    kept = now.first
    for link in d.links[now.first : now.last]:
        if s.vertices[link.tail].side == FREE and s.vertices[link.head].side == FREE:
            d.load[link.tail] += link.share
            d.load[link.head] += link.whole - link.share
            copy_link(s, link, d.links[kept])
            kept += 1
    now.work += 3 * (now.last - now.first)
    now.last, now.moats, now.paid = kept, 0, 0


def copy_link(s: State, link: draft.Link, to: draft.Link) -> None:
    to.edge, to.tail, to.head = link.edge, link.tail, link.head
    to.share, to.whole = link.share, link.whole


def sweep(s: State, d: Draft) -> None:
    """Move share from the end of each link with the higher load to the other.

    Half the difference would level the two. Moving 13/16 of it evens all loads in fewer sweeps.
    """
    links, load = d.links[d.now.first : d.now.last], d.load
    # Consecutive links mostly share an end, so each would wait for the load that the last one
    # wrote. Taking distant links in turn lets the processor work on several at once.
    stride = len(links) // 6 + 1
    for offset in range(stride):
        for i in range(offset, len(links), stride):
            link = links[i]
            moved = 13 * ((load[link.tail] - load[link.head]) >> 4)
            moved = min(max(moved, link.share - link.whole), link.share)
            link.share -= moved
            load[link.tail] -= moved
            load[link.head] += moved
    d.now.work += len(links)


def survey(s: State, d: Draft, rounded: int) -> None:
    """Have the checker survey the fine loads, or with `rounded` = 1 the rounded ones."""
    for v in s.order[: s.now.free]:
        s.vertices[v].load = d.load[v] + rounded * d.error[v]
    for i in s.live[: s.now.live]:
        s.sizes[i].extra = -d.now.paid
    checker.survey(s)
    for i in s.live[: s.now.live]:
        s.sizes[i].extra = 0
    d.now.work += 50 + 12 * s.now.free + 3 * s.now.live


def measure(s: State, d: Draft) -> bool:
    """Note the slacks and cut-offs of the fine loads; False if they would close the node."""
    survey(s, d, 0)
    now = d.now
    now.slack, now.slacks, now.high, now.low = -1, 0, -checker.LIMIT, checker.LIMIT
    for i in s.live[: s.now.live]:
        size = s.sizes[i]
        if size.slack >= 0:
            r = max(size.k - s.now.chosen, 1)
            cut_off = s.ranked[r] - s.ranked[r - 1] if s.now.free else 0
            now.slack, now.slacks = max(now.slack, size.slack), now.slacks + 1
            now.slacks += size.slack // (now.typical // 1024 + 1)
            now.high, now.low = max(now.high, cut_off), min(now.low, cut_off)
    return now.slack >= 0


def tighten(s: State, d: Draft) -> bool:
    """Balance for as long as the slack shrinks quickly; False if the node can be closed."""
    while True:
        before = d.now.slack
        for _ in range(3):
            sweep(s, d)
        if not measure(s, d):
            return False
        if d.now.slack >= before - before // 10:
            return True


def worth(s: State) -> float:
    """The fraction of the live sizes or of the free vertices that the last survey would settle.

    It is 2 if the survey would close the node.
    """
    sizes = vertices = 0
    for i in s.live[: s.now.live]:
        sizes += s.sizes[i].slack < 0
    for v in s.order[: s.now.free]:
        vertices += not s.now.take_above >= s.vertices[v].load >= s.now.drop_below
    return 2.0 if sizes == s.now.live else max(sizes / s.now.live, vertices / (s.now.free + 1))


def round_shares(s: State, d: Draft, unit: int) -> None:
    """Round each fine share to a multiple of `unit`, unless the checker's is within a unit.

    The rounding leans against the errors that the two ends have so far, so that those cancel.
    """
    for v in s.order[: s.now.free]:
        d.error[v] = 0
    for i in range(d.now.last - d.now.first):
        link = d.links[d.now.first + i]
        share = s.arcs[s.arc_of_edge[link.edge]].share
        aim = link.share + (d.error[link.head] - d.error[link.tail]) // 2 * (unit > 1)
        aim = min(max(aim, 0), link.whole)
        if abs(share - aim) >= unit:
            share = min((aim + unit // 2) & -unit, link.whole)
        d.rounded[i] = share
        d.error[link.tail] += share - link.share
        d.error[link.head] -= share - link.share
    d.now.work += 4 * (d.now.last - d.now.first)


def write_bound(s: State, d: Draft) -> bool:
    """Take the steps `s` and `b` for the last `measure`, if that is worth their length."""
    wanted = worth(s)
    if wanted * d.now.thrift < 1:
        return False
    if wanted > 1:
        # The node closes already. Further sweeps widen the margin by which it does, so that
        # coarser shares will do, and fewer of them have to be written.
        for _ in range(2):
            sweep(s, d)
        measure(s, d)
        wanted = worth(s)
        if wanted * d.now.thrift < 1:
            return False
    # One node is much like the last, so the search for a unit starts just above the last one.
    last_unit = d.now.closing_unit if wanted > 1 else d.now.other_unit
    unit = min(2 * d.now.typical, max(16 * last_unit, d.now.typical >> 8, 2))
    while unit > 1:
        unit = unit >> 2 if unit > d.now.typical >> 14 and unit > 4 else 1
        round_shares(s, d, unit)
        survey(s, d, 1)
        if worth(s) >= 0.7 * wanted:
            break
    if wanted > 1:
        d.now.closing_unit = unit
    else:
        d.now.other_unit = unit
    s.numbers[0], count, last = unit, 1, -1
    for i in range(d.now.last - d.now.first):
        edge = d.links[d.now.first + i].edge
        if d.rounded[i] != s.arcs[s.arc_of_edge[edge]].share:
            s.numbers[count], s.numbers[count + 1] = edge - last, -(-d.rounded[i] // unit)
            count, last = count + 2, edge
    if count > 1:
        checker.split(s, count)
        draft.write(s, d, ord("s"), count)
    for i in range(d.now.moats):
        s.numbers[i] = d.moats[i]
    checker.bound_by_shares(s, d.now.moats)
    d.now.work += 12 * s.now.free + 10 * d.now.moats
    draft.write(s, d, ord("b"), d.now.moats)
    return True


def by_shares(s: State, d: Draft) -> bool:
    gather(s, d)
    # The search has balanced the root's shares. If they achieve enough as they are, that spares
    # sweeps over the whole graph.
    if measure(s, d) and not (d.now.nodes == 0 and worth(s) * d.now.thrift >= 1):
        tighten(s, d)
    return write_bound(s, d)
