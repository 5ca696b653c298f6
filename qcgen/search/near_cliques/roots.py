"""The subproblem of one root: the earlier vertices that could be in a wanted set with it.

Each member that is not adjacent to both of two other members misses an edge. So any two members
share many neighbours in the set, and few vertices are left to list.
"""

from qcgen.jit import as_int, kernel
from qcgen.search.near_cliques.bits import bit
from qcgen.search.near_cliques.state import Hunt
from qcgen.search.peeling_order import Core


@kernel
def fewest_shared(hunt: Hunt, apart: int) -> int:
    """How many neighbours two members share at least, if they are adjacent (0) or `apart` (1)."""
    now = hunt.now
    if not now.shared_neighbours:
        return 0
    return as_int(now.size - 2 - min(now.missing - apart, 2 * (now.most - apart)))


@kernel
def list_neighbours(core: Core, hunt: Hunt) -> None:
    """List the root's earlier neighbours, but for those that share too few of them with it."""
    now, listed, place, shared = hunt.now, hunt.listed, hunt.place, hunt.shared
    first, count = core.start[now.root], as_int(core.earlier[now.root])
    for i in range(count):
        listed[i] = core.neighbours[first + i]
    before, needed = -1, fewest_shared(hunt, as_int(0))
    # Another round is worth its time only while many vertices go.
    while count >= now.size - 1 - now.most and (before < 0 or 8 * count < 7 * before):
        for i in range(count):
            place[listed[i]] = i
        for v in listed[:count]:
            found = 0
            for u in core.neighbours[core.start[v] : core.start[v] + core.earlier[v]]:
                found += place[u] >= 0
                shared[u] += place[u] >= 0
            shared[v] += found
            now.work += 4 + core.earlier[v]
        before, count = count, 0
        for v in listed[:before]:
            listed[count] = v
            count += shared[v] >= needed
            place[v], shared[v] = -1, 0
    now.count = count


@kernel
def list_strangers(core: Core, hunt: Hunt) -> None:
    """Add the earlier vertices that are not adjacent to the root, and share enough with it."""
    now, listed, shared = hunt.now, hunt.listed, hunt.shared
    needed, root, near = fewest_shared(hunt, as_int(1)), now.root, now.count
    own = core.neighbours[core.start[root] : core.start[root] + core.earlier[root]]
    for v in own:
        shared[v] = -len(shared)
    count = near
    if needed <= 0:
        for u in range(root):
            listed[count] = u
            count += shared[u] == 0
        now.work += root
    else:
        for v in listed[:near]:
            for u in core.neighbours[core.start[v] : core.stop[v]]:
                if u >= root:
                    break
                listed[count] = u
                count += shared[u] == 0
                shared[u] += 1
                now.work += 2
        touched, count = count, near
        for u in listed[near:touched]:
            listed[count] = u
            count += shared[u] >= needed
            shared[u] = 0
    for v in own:
        shared[v] = 0
    now.count = count


@kernel
def fill_rows(core: Core, hunt: Hunt) -> None:
    now, rows, place = hunt.now, hunt.rows, hunt.place
    now.words = (now.count + 63) >> 6
    for i in range(now.count):
        place[hunt.listed[i]] = i
        for w in range(now.words):
            rows[i, w] = 0
    for i in range(now.count):
        v = hunt.listed[i]
        for u in core.neighbours[core.start[v] : core.start[v] + core.earlier[v]]:
            j = as_int(place[u])
            if j >= 0:
                rows[i, j >> 6] |= bit(j)
                rows[j, i >> 6] |= bit(i)
        now.work += 4 + 2 * core.earlier[v]
    for v in hunt.listed[: now.count]:
        place[v] = -1


@kernel
def list_candidates(core: Core, hunt: Hunt) -> int:
    """List the root's candidates, neighbours first. Returns how many are those; −1 if too few."""
    now = hunt.now
    if core.earlier[now.root] < now.size - 1 - now.most:
        return -1
    list_neighbours(core, hunt)
    near = as_int(now.count)
    if near < now.size - 1 - now.most:
        return -1
    if now.most:
        list_strangers(core, hunt)
    return near if now.count >= now.size - 1 else -1
