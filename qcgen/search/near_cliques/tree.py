"""A resumable tree that looks for a set of a given size that misses at most so many edges."""

from qcgen.jit import as_int, entry, kernel, lowest_bit, popcount
from qcgen.search.near_cliques.bits import bit, has, highest_bit
from qcgen.search.near_cliques.roots import fill_rows, list_candidates
from qcgen.search.near_cliques.state import Hunt
from qcgen.search.peeling_order import Core

FOUND, EXHAUSTED, PAUSED, CROWDED = range(4)


@kernel
def highest_cost(hunt: Hunt) -> int:
    """The last row of `within` that the present node uses. It holds all of its candidates."""
    return as_int(min(hunt.budget[hunt.now.depth], hunt.now.most))


@kernel
def choose_branches(hunt: Hunt) -> None:
    """Colour as many candidates as cannot complete the set alone. The rest are the branches.

    No two vertices of one colour are adjacent. So the i-th cheapest of a colour, counted from 0,
    has a price of its cost plus i. If `left` more vertices are needed, and all are coloured, they
    miss at least as many edges as the `left` lowest prices add up to.
    """
    now, rows, tally, words = hunt.now, hunt.rows, hunt.tally, hunt.now.words
    within, branches = hunt.within[now.depth], hunt.branches[now.depth]
    left, budget, top = now.size - 1 - now.depth, hunt.budget[now.depth], highest_cost(hunt)
    waiting, fitting, uncoloured = hunt.scratch[0], hunt.scratch[1], 0
    for w in range(words):
        waiting[w], branches[w] = within[top, w], 0
        uncoloured += popcount(waiting[w])
    now.work += uncoloured * (4 + words)
    # `tally` counts the `left` lowest prices so far. It starts with dummies that are each over
    # the budget, and a vertex is coloured only while the `total` of those prices stays over it.
    for price in range(budget + 1):
        tally[price] = 0
    dearest, total = budget + 1, left * (budget + 1)
    tally[dearest] = left
    while uncoloured:
        members = 0
        for w in range(words):
            fitting[w] = waiting[w]
        for cost in range(top + 1):
            for w in range(words):
                while fitting[w] & within[cost, w]:
                    v, price = 64 * w + lowest_bit(fitting[w] & within[cost, w]), cost + members
                    waiting[w] ^= bit(v)
                    fitting[w] ^= bit(v)
                    uncoloured -= 1
                    if price < dearest:
                        if total - dearest + price <= budget:
                            branches[w] |= bit(v)
                            continue
                        total += price - dearest
                        tally[price] += 1
                        tally[dearest] -= 1
                        while not tally[dearest]:
                            dearest -= 1
                    members += 1
                    for other in range(words):
                        fitting[other] &= ~rows[v, other]


@kernel
def open_node(hunt: Hunt) -> None:
    """Say which of a new node's candidates must be tried."""
    now = hunt.now
    now.nodes += 1
    now.work += 30
    if now.colours:
        choose_branches(hunt)
    else:
        for w in range(now.words):
            hunt.branches[now.depth, w] = hunt.within[now.depth, highest_cost(hunt), w]


@kernel
def keep_neighbours_of_saturated(hunt: Hunt, v: int) -> None:
    """A chosen vertex that misses all the edges that it may needs every later member beside it."""
    now, within = hunt.now, hunt.within[hunt.now.depth]
    for u in hunt.chosen[: now.depth]:
        if has(hunt.rows[v], u):
            continue
        # The loop below finds u not adjacent to itself, hence the −1. The root is not in `chosen`.
        missed = (u >= now.near) - 1
        for other in hunt.chosen[: now.depth]:
            missed += not has(hunt.rows[u], other)
        now.work += now.depth
        if missed >= now.most:
            for cost in range(highest_cost(hunt) + 1):
                for w in range(now.words):
                    within[cost, w] &= hunt.rows[u, w]


@kernel
def take(hunt: Hunt, v: int) -> None:
    """Go down to the node where v is chosen. The present node goes on without it."""
    now, row = hunt.now, hunt.rows[v]
    above, below, own = hunt.within[now.depth], hunt.within[now.depth + 1], 0
    while not has(above[own], v):
        own += 1
    for cost in range(own, highest_cost(hunt) + 1):
        above[cost, v >> 6] ^= bit(v)
    hunt.chosen[now.depth] = v
    hunt.budget[now.depth + 1] = hunt.budget[now.depth] - own
    now.depth += 1
    for w in range(now.words):
        below[0, w] = above[0, w] & row[w]
    for cost in range(1, highest_cost(hunt) + 1):
        for w in range(now.words):
            below[cost, w] = above[cost, w] & row[w] | above[cost - 1, w]
    if now.saturation and own and now.most < now.missing:
        keep_neighbours_of_saturated(hunt, v)


@kernel
def next_branch(hunt: Hunt) -> int:
    """Take the last vertex out of the present node's branches; −1 if none is left."""
    branches = hunt.branches[hunt.now.depth]
    for w in range(hunt.now.words - 1, -1, -1):
        if branches[w]:
            v = 64 * w + highest_bit(branches[w])
            branches[w] ^= bit(v)
            return v
    return -1


@kernel
def open_root(hunt: Hunt) -> None:
    now = hunt.now
    now.depth, hunt.budget[0] = 0, now.missing
    for cost in range(highest_cost(hunt) + 1):
        count = now.count if cost else now.near
        for w in range(now.words):
            hunt.within[0, cost, w] = -1 if count >= 64 * (w + 1) else 0
        if count & 63:
            hunt.within[0, cost, count >> 6] = as_int(bit(count) - 1)
    open_node(hunt)


@entry
def hunt_on(core: Core, hunt: Hunt, until: int) -> int:
    """Search until the work reaches `until`, a set is found, or every root is done.

    A set is the root and the vertices in `chosen`. CROWDED says that the present root has more
    candidates than there is room for.
    """
    now = hunt.now
    while now.work < until:
        if now.depth >= 0:
            v = next_branch(hunt)
            if v < 0:
                now.depth -= 1
            else:
                take(hunt, v)
                if now.depth == now.size - 1:
                    return FOUND
                open_node(hunt)
        elif now.root >= now.roots:
            return EXHAUSTED
        else:
            now.work += 4
            now.near = list_candidates(core, hunt)
            if now.near >= 0:
                if now.count > len(hunt.rows):
                    return CROWDED
                fill_rows(core, hunt)
                open_root(hunt)
        now.root += now.depth < 0
    return PAUSED
