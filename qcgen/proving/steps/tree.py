"""One depth-first tree. All its state is in lists, so it can pause after any step."""

from qcgen.audit import checker
from qcgen.audit.checker import BRANCH, FREE, IN, OUT, State
from qcgen.proving.steps import connection, draft, limits, shares, tangents
from qcgen.proving.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS, NONE, Draft

PAUSED, FINISHED, REFUTED = 0, 1, 2
"""Why the prover returned. After REFUTED, the chosen vertices beat what was to be proved."""

FLUSH = 1 << 18
"""The prover pauses once it has written so many bytes."""


def most_generous(s: State, d: Draft) -> int:
    """The vertex near the cut-off that gives most share to others near it.

    The bound counts those shares whether or not the giver is taken.
    """
    points, load = d.points, d.load
    low, high = d.now.low - d.now.typical // 4, d.now.high + d.now.typical // 4
    for v in s.order[: s.now.free]:
        points[v].tally = 0
    for link in d.links[d.now.first : d.now.last]:
        if low <= load[link.tail] <= high and low <= load[link.head] <= high:
            points[link.tail].tally += link.whole - link.share
            points[link.head].tally += link.share
    d.now.work += 2 * (d.now.last - d.now.first)
    best, pivot = -checker.NEVER, NONE
    for v in s.order[: s.now.free]:
        score = points[v].tally - max(0, low - load[v], load[v] - high)
        if score > best:
            best, pivot = score, v
    return pivot


def most_valuable(s: State, d: Draft) -> int:
    """A connected set first needs a root, and then to know which valuable vertices to reach."""
    pivot = s.order[0]
    for v in s.order[: s.now.free]:
        if d.points[v].plain > d.points[pivot].plain:
            pivot = v
    far_above = d.points[pivot].plain > d.now.high + d.now.typical
    return pivot if d.now.root == NONE or far_above else most_generous(s, d)


def soonest_to_fail(s: State, d: Draft) -> int:
    """A vertex whose two branches are both soon closed.

    That is a neighbour of a member with little choice, or else the one most tied to the members.
    """
    needy, fewest = NONE, 6 * s.now.heaviest
    for v in s.order[s.now.free :] if s.now.chosen else s.order[:0]:
        vertex = s.vertices[v]
        spare = vertex.inside + vertex.reach - s.now.least
        if vertex.side == IN and vertex.inside < s.now.least and vertex.reach and spare < fewest:
            needy, fewest = v, spare
    pivot, lowest = s.order[0], checker.NEVER
    if needy != NONE:
        for arc in s.arcs[s.vertices[needy].first : s.vertices[needy].last]:
            vertex = s.vertices[arc.head]
            if vertex.side == FREE and vertex.inside + vertex.reach < lowest:
                pivot, lowest = arc.head, vertex.inside + vertex.reach
        return pivot
    for v in s.order[: s.now.free]:
        vertex, best = s.vertices[v], s.vertices[pivot]
        if (vertex.inside, -vertex.reach) > (best.inside, -best.reach):
            pivot = v
    return pivot


def list_followers(s: State, d: Draft, v: int, side: int) -> int:
    """List the vertices that go to `side` with v in a second branch, and return their count."""
    own, count = s.vertices[v], 0
    for u in s.order[: s.now.free]:
        d.points[u].tally = 0
    # The weight that each vertex has in common with v tells which swaps to ask the checker about.
    for arc in s.arcs[own.first : own.last]:
        middle = s.vertices[arc.head]
        if middle.side == FREE:
            d.points[arc.head].tally += arc.weight
            for onward in s.arcs[middle.first : middle.last]:
                d.points[onward.head].tally += min(arc.weight, onward.weight)
            d.now.work += middle.last - middle.first
    for u in s.order[: s.now.free]:
        new, old = (v, u) if side == OUT else (u, v)
        lost = s.vertices[old].inside + s.vertices[old].reach - d.points[u].tally
        if u != v and s.vertices[new].inside >= lost and checker.can_replace(s, new, old):
            s.numbers[count], count = u + 1, count + 1
    return count


def descend(s: State, d: Draft) -> None:
    now = d.now
    if now.kind == BY_TANGENTS:
        v = tangents.most_fractional(s, d)
        tangents.pass_point_down(s, d)
    elif now.kind == BY_DEGREES:
        v = soonest_to_fail(s, d)
    else:
        v = most_valuable(s, d) if s.now.connected else most_generous(s, d)
    if now.kind == BY_SHARES:
        # Only the second branch gains by swaps, and most if v is the best of its kind.
        for i in range(list_followers(s, d, v, IN)):
            own, other = s.vertices[v], s.vertices[s.numbers[i] - 1]
            if other.inside + other.reach > own.inside + own.reach:
                v = s.numbers[i] - 1
        frame, count = d.frames[s.now.depth], now.last - now.first
        frame.first, frame.last = now.first, NONE
        if now.last + len(s.arc_of_edge) < len(d.links):
            for i in range(now.first, now.last):
                shares.copy_link(s, d.links[i], d.links[i + count])
            frame.last, now.first, now.last = now.last, now.last, now.last + count
    checker.branch(s, v)
    now.nodes += 1
    s.numbers[0] = v + 1
    draft.write(s, d, ord("i"), 1)


def backtrack(s: State, d: Draft) -> None:
    fork, frame = s.forks[s.now.depth - 1], d.frames[s.now.depth - 1]
    d.now.work += 20 * abs(fork.free - s.now.free)
    d.now.first, d.now.last, d.now.checked = frame.first, frame.last, fork.free
    count = 0
    if d.now.kind != BY_TANGENTS and fork.kind == BRANCH and fork.remnants == s.now.remnants:
        checker.undo(s, fork.free)
        count = list_followers(s, d, fork.vertex, OUT)
    checker.other_branch(s, count)
    draft.write(s, d, ord("e"), count)


def reduce(s: State, d: Draft) -> bool:
    """Take the cheapest step that achieves something; False if there is none."""
    if limits.by_peeling(s, d) or limits.by_limits(s, d):
        return True
    if d.now.kind == BY_TANGENTS and s.now.furthest > 1:
        return tangents.by_tangent(s, d)
    if limits.by_halves(s, d):
        return True
    if d.now.kind == BY_DEGREES:
        if not s.now.peeled and limits.by_colours(s, d):
            return True
    elif d.now.kind == BY_SHARES and shares.by_shares(s, d):
        return True
    return s.now.connected > 0 and connection.by_connection(s, d)


def begin(s: State, d: Draft, count: int) -> None:
    """Take the step `T` with these numbers, wherever the last tree was left."""
    n, now = len(s.vertices), d.now
    s.now.depth = now.nodes = now.written = now.first = now.price = 0
    now.last, now.checked = NONE, n
    for v in range(n if now.kind == BY_TANGENTS else 0):
        d.level[v] = d.pull[v] = 0
    checker.plant(s, count)
    draft.write(s, d, ord("T"), count)


def advance(s: State, d: Draft, until: int) -> int:
    """Take steps until the work reaches `until`, the text is to be flushed, or the tree ends."""
    while d.now.work < until and d.now.written < FLUSH:
        d.now.work += 50
        if s.now.live == 0 and s.now.depth == 0:
            return FINISHED
        if s.now.live == 0:
            backtrack(s, d)
        elif not reduce(s, d):
            if s.now.free:
                descend(s, d)
            elif s.now.peeled and not s.now.extending:
                checker.extend(s)
                d.now.work, d.now.checked = d.now.work + 4 * len(s.arcs), len(s.vertices)
                draft.write(s, d, ord("x"), 0)
            else:
                return REFUTED
    return PAUSED
