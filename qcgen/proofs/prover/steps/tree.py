"""One depth-first tree. All its state is in lists, so it can pause after any step."""

from qcgen.proofs import checker
from qcgen.proofs.checker import BRANCH, FREE, IN, OUT, State
from qcgen.proofs.prover.steps import connection, draft, limits, shares, tangents
from qcgen.proofs.prover.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS, NONE, Draft

PAUSED, FINISHED, REFUTED = 0, 1, 2
"""Why the prover returned. After REFUTED, the chosen vertices beat what was to be proved."""

BETTER, WORSE = 1, 2
"""A vertex can replace the one branched on, or be replaced by it. A *twin* has both bits."""

FLUSH = 1 << 18
"""The prover pauses once it has written so many bytes."""


def most_generous(s: State, d: Draft) -> int:
    """The vertex to branch on: of those near the cut-off, it leaves most share to the others.

    The bound counts those shares even for sets without this vertex, and a branch ends that.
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
    """The vertex to branch on in a connected tree. Moats need chosen vertices to grow from.

    So it is the one with the highest load, if none is chosen or that load is far above the cut-off.
    """
    pivot = s.order[0]
    for v in s.order[: s.now.free]:
        if d.points[v].plain > d.points[pivot].plain:
            pivot = v
    far_above = d.points[pivot].plain > d.now.high + d.now.typical
    return pivot if d.now.root == NONE or far_above else most_generous(s, d)


def soonest_to_fail(s: State, d: Draft) -> int:
    """The vertex to branch on in a tree by degrees, such that both branches close soon.

    If a chosen vertex can spare few of its free neighbours, it is the weakest of those. Otherwise
    it is the vertex with the most weight to the chosen ones.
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


def compare(s: State, d: Draft, v: int) -> None:
    """Note in each free vertex's tally whether it can replace v, and whether v can replace it."""
    own = s.vertices[v]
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
        other, common = s.vertices[u], d.points[u].tally
        better = u != v and other.inside + common >= own.inside + own.reach
        worse = u != v and own.inside + common >= other.inside + other.reach
        better = better and checker.can_replace(s, u, v)
        worse = worse and checker.can_replace(s, v, u)
        d.points[u].tally = BETTER * better + WORSE * worse


def middle_twin(s: State, d: Draft, v: int) -> int:
    """The middle one of v and its twins, by number.

    Only how many twins a set holds matters. A branch on the middle one puts the lower half in or
    the upper half out, and so finds that number by bisection.
    """
    compare(s, d, v)
    count = 0
    for u in s.order[: s.now.free]:
        if u == v or d.points[u].tally == BETTER + WORSE:
            d.queue[count], count = u, count + 1
    checker.sort_first(d.queue, count)
    return d.queue[(count - 1) // 2]


def list_followers(s: State, d: Draft, v: int, side: int) -> int:
    """List the vertices that go to `side` with v, and return their count."""
    compare(s, d, v)
    count, halving = 0, d.now.kind == BY_SHARES
    for u in s.order[: s.now.free]:
        relation = d.points[u].tally
        if relation == BETTER + WORSE:
            relation = BETTER if u < v and halving else WORSE
        if relation == (BETTER if side == IN else WORSE):
            s.numbers[count], count = u + 1, count + 1
    return count


def descend(s: State, d: Draft) -> None:
    """Take the step `i`. If there is room, keep the node's links for its second branch."""
    now = d.now
    if now.kind == BY_TANGENTS:
        v = tangents.most_fractional(s, d)
        tangents.pass_point_down(s, d)
    elif now.kind == BY_DEGREES:
        v = soonest_to_fail(s, d)
    else:
        v = most_valuable(s, d) if s.now.connected else most_generous(s, d)
    count = 0
    if now.kind == BY_SHARES:
        v = middle_twin(s, d, v)
        count = list_followers(s, d, v, IN)
        frame, links = d.frames[s.now.depth], now.last - now.first
        frame.first, frame.last = now.first, NONE
        if now.last + len(s.arc_of_edge) < len(d.links):
            for i in range(now.first, now.last):
                shares.copy_link(s, d.links[i], d.links[i + links])
            frame.last, now.first, now.last = now.last, now.last, now.last + links
    s.numbers[count] = s.numbers[0]
    s.numbers[0] = v + 1
    checker.branch(s, count + 1)
    now.nodes += 1
    draft.write(s, d, ord("i"), count + 1)


def backtrack(s: State, d: Draft) -> None:
    """Take the step `e`."""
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
