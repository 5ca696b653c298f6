"""The steps that need no shares: the limits on degrees, peeling, halves and colours."""

from qcgen.proofs import checker
from qcgen.proofs.checker import FREE, IN, State
from qcgen.proofs.prover.steps import draft
from qcgen.proofs.prover.steps.draft import Draft

HALVES_BELOW = 40
"""The step `h` gains where a vertex has more free neighbours than there are vertices still to pick.
With this many or more to pick, that is too rare to try for."""


def try_limits(s: State, v: int, count: int) -> int:
    """Apply the limits to v, and list it if that achieves something. Returns the new count."""
    now, vertex = s.now, s.vertices[v]
    if vertex.given != FREE or not now.live:
        return count
    if vertex.side != FREE:
        member = vertex.side == IN
        spare = vertex.inside + vertex.reach - now.least if member else now.most - vertex.inside
        if spare >= min(vertex.reach, now.heaviest):
            return count
    elif now.least <= vertex.inside <= now.most:
        return count
    before = draft.progress(s)
    checker.apply_limits(s, v)
    s.numbers[count] = v + 1
    return count + (draft.progress(s) < before)


def by_limits(s: State, d: Draft) -> bool:
    """Follow the limits from each new decision to its neighbours; True if they decide anything."""
    now, count = s.now, 0
    for i in range(now.free - 1, -1, -1):
        count = try_limits(s, s.order[i], count)
    d.now.work += 2 * now.free
    while d.now.checked > now.free and now.live:
        d.now.checked -= 1
        v = s.order[d.now.checked]
        count, vertex = try_limits(s, v, count), s.vertices[v]
        for arc in s.arcs[vertex.first : vertex.last]:
            other = s.vertices[arc.head]
            # Taking a vertex can put its neighbours over `most`, and dropping one under `least`.
            if vertex.side == IN:
                tight = other.inside + now.heaviest > now.most
            else:
                tight = other.inside + other.reach - now.heaviest < now.least
            if tight and other.side != vertex.side:
                count = try_limits(s, arc.head, count)
        d.now.work += 8 + 4 * (vertex.last - vertex.first)
    if count:
        draft.write(s, d, ord("d"), count)
    return count > 0


def by_peeling(s: State, d: Draft) -> bool:
    """At the root of a tree that peels, take the step `p` with the present size's degree."""
    degree = d.degrees[s.sizes[s.live[0]].k]
    if degree == 0 or s.now.depth:
        return False
    s.numbers[0] = degree
    checker.peel(s, degree)
    draft.write(s, d, ord("p"), 1)
    return True


def by_halves(s: State, d: Draft) -> bool:
    if s.now.furthest >= HALVES_BELOW:
        return False
    before = draft.progress(s)
    d.now.work += 12 * s.now.free
    checker.bound_by_halves(s)
    if draft.progress(s) < before:
        draft.write(s, d, ord("h"), 0)
    return draft.progress(s) < before


def by_colours(s: State, d: Draft) -> bool:
    """Colour greedily, the vertices with most weight to the chosen ones first."""
    now, n = s.now, len(s.vertices)
    if now.scale * now.heaviest > checker.LIMIT // (now.free * now.free + 1):
        return False
    for i in range(now.free):
        vertex = s.vertices[s.order[i]]
        # One number holds the whole sort key: `inside`, then `reach`, then the vertex itself.
        d.queue[i] = (
            -(vertex.inside * n + min(vertex.reach // now.heaviest, n - 1)) * n - s.order[i]
        )
    checker.sort_first(d.queue, now.free)
    left, count = now.free, 0
    while left:
        stamp, kept, begun = draft.new_stamp(s, d), 0, count
        for key in d.queue[:left]:
            v = -key % n
            if d.points[v].mark == stamp:
                d.queue[kept], kept = key, kept + 1
                continue
            s.numbers[count], count = v + 1, count + 1
            for arc in s.arcs[s.vertices[v].first : s.vertices[v].last]:
                d.points[arc.head].mark = stamp
            d.now.work += 2 * (s.vertices[v].last - s.vertices[v].first)
        # A colour of one vertex lowers no load, so it is left out of the step.
        s.numbers[count], count = 0, count + 1 if count > begun + 1 else begun
        d.now.work += left
        left = kept
    before = now.live
    d.now.work += 20 * now.free
    checker.bound_by_colours(s, count)
    if now.live < before:
        draft.write(s, d, ord("c"), count)
    else:
        checker.review(s)
    return now.live < before
