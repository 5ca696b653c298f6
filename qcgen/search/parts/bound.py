"""The most that r more vertices can bring, over every way to divide r among the parts.

The edges between parts are split into loads as usual. Any j of a part's s candidates bring

    at most their loads + U(j), where U(j) is the value of the part's j(j − 1)/2 heaviest edges;
    at most their loads and links − all the links/2 + U(s − j),

where a vertex's *links* are its edges to the part's other candidates. The second form counts what
the s − j others take away. Both are exact for a clique, and the lower one is the part's *gain*.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Record, Records, as_int, fields, kernel
from qcgen.search.loads import value_at
from qcgen.search.tree.state import CANDIDATE, HUGE, LIVE, Tree

PART = fields(
    first="i8",  # Its vertices are `members[first:first + size]`, the candidates in front.
    size="i8",
    count="i8",  # Its candidates.
    inner="i8",  # The units of the edges among them.
    fewest="i8",  # How many candidates the parts before it can add, on the way to a live size.
    most="i8",
    tally="i8",
)

MEMBER = fields(
    part="i8",
    links="i8",
    if_taken="i8",  # The slack that is left with this vertex in the set,
    if_dropped="i8",  # and without it.
)

GAIN = fields(
    ceiling="i8",  # U(j), in units.
    value="i8",
    linked="i8",  # 1 if the value is that of the second form, else 0.
)


class PartTables(NamedTuple):
    """A partition of the vertices, and what the bound works out at one node."""

    parts: Records
    """One more than there are parts: the last is empty."""
    members: NDArray[np.int64]
    vertices: Records
    gains: Records
    """For j = 0..s candidates of part p, at `first + p + j`."""
    ranked: NDArray[np.int64]
    """Each part's loads in falling order: in row 0 without the links, and in row 1 with them."""
    before: NDArray[np.int64]
    """`before[p, c]` is the most that c candidates of the parts before p bring."""
    after: NDArray[np.int64]
    """At c, the most that the parts from p on add to a slack, if the earlier ones gave c.

    Only the rows for p and p + 1 are needed at once, so that for p is `after[p & 1]`.
    """


@kernel
def list_candidates(tree: Tree, parts: PartTables) -> None:
    """Move each part's candidates to its front, and add up their links."""
    members, status, listed = parts.members, tree.status, 0
    for p in range(len(parts.parts)):
        part = parts.parts[p]
        part.fewest = max(0, status.fewest - (tree.node.candidates - listed))
        part.most = min(status.furthest, listed)
        count = twice = 0
        for i in range(part.first, part.first + part.size):
            v, links = members[i], 0
            if tree.vertices[v].state != CANDIDATE:
                continue
            for arc in range(tree.vertices[v].first, tree.vertices[v].last):
                u = tree.neighbours[arc]
                if tree.vertices[u].state == CANDIDATE and parts.vertices[u].part == p:
                    links += status.scale * value_at(tree.values, arc)
            members[i], members[part.first + count] = members[part.first + count], v
            parts.vertices[v].links = links
            count, twice = count + 1, twice + links
            status.work += 2 * (tree.vertices[v].last - tree.vertices[v].first)
        part.count, part.inner, listed = count, twice // 2, listed + count


@kernel
def insert(values: NDArray[np.int64], first: int, end: int, value: int) -> None:
    """Add a value to `values[first:end]`, which stay in falling order."""
    while end > first and values[end - 1] < value:
        values[end] = values[end - 1]
        end -= 1
    values[end] = value


@kernel
def rate_part(tree: Tree, parts: PartTables, p: int) -> None:
    """Work out a part's gains."""
    part, plain, linked = parts.parts[p], parts.ranked[0], parts.ranked[1]
    first, count, gains, at = part.first, part.count, parts.gains, part.first + p
    for i in range(first, first + count):
        v = parts.members[i]
        insert(plain, first, i, tree.load[v])
        insert(linked, first, i, tree.load[v] + parts.vertices[v].links)
    loads, with_links = 0, -part.inner
    for j in range(1, count + 1):
        loads += plain[first + j - 1]
        with_links += linked[first + j - 1]
        added, removed = loads + gains[at + j].ceiling, with_links + gains[at + count - j].ceiling
        gains[at + j].value, gains[at + j].linked = min(added, removed), removed < added
    tree.status.work += 10 + 2 * count * count


@kernel
def raise_to(target: NDArray[np.int64], source: NDArray[np.int64], gain: int) -> None:
    for c in range(len(source)):
        target[c] = max(target[c], source[c] + gain)


@kernel
def clear(row: NDArray[np.int64], part: Record) -> None:
    for c in range(part.fewest, part.most + 1):
        row[c] = -HUGE


@kernel
def overlap(part: Record, following: Record, j: int) -> tuple[int, int]:
    """The range of counts before a part from which j more lead to a count before the next."""
    low = max(part.fewest, following.fewest - j)
    return low, max(low, min(part.most, following.most - j) + 1)


@kernel
def bound_by_parts(tree: Tree, parts: PartTables) -> bool:
    """Add up the parts' gains, and retire the sizes that fall short; False if none is left."""
    status, last = tree.status, len(parts.parts) - 1
    for p in range(last):
        rate_part(tree, parts, p)
        part, following = parts.parts[p], parts.parts[p + 1]
        source, target = parts.before[p], parts.before[p + 1]
        clear(target, following)
        for j in range(part.count + 1):
            low, high = overlap(part, following, j)
            gain = parts.gains[part.first + p + j].value
            raise_to(target[low + j : high + j], source[low:high], gain)
            status.work += 20 + (high - low)
    ends = parts.after[last & 1]
    clear(ends, parts.parts[last])
    status.slack, status.slacks = -1, 0
    for i in range(len(tree.sizes)):
        size = tree.sizes[i]
        if size.retired == LIVE:
            missing = size.k - tree.node.chosen
            ends[missing] = status.scale * (tree.node.inner - size.best - 1)
            slack = parts.before[last, missing] + ends[missing]
            size.retired = status.depth if slack < 0 else LIVE
            status.slack, status.slacks = max(status.slack, slack), status.slacks + max(slack, 0)
    return status.slack >= 0


@kernel
def charge_members(tree: Tree, parts: PartTables, p: int, j: int, slack: int) -> None:
    """Raise the members' `if_taken` and `if_dropped` to what j of the part's candidates allow.

    The j best leave `slack`. Taking another, or dropping one of them, costs the difference.
    """
    part = parts.parts[p]
    linked = parts.gains[part.first + p + j].linked
    ranked = parts.ranked[linked]
    for v in parts.members[part.first : part.first + part.count]:
        member = parts.vertices[v]
        key = tree.load[v] + linked * member.links
        if j > 0:
            cost = max(0, ranked[part.first + j - 1] - key)
            member.if_taken = max(member.if_taken, slack - cost)
        if j < part.count:
            cost = max(0, key - ranked[part.first + j])
            member.if_dropped = max(member.if_dropped, slack - cost)
    tree.status.work += 3 * part.count


@kernel
def weigh_candidates(tree: Tree, parts: PartTables) -> None:
    """After `bound_by_parts`, go back through the parts to find each candidate's two slacks."""
    for p in range(len(parts.parts) - 2, -1, -1):
        part, following = parts.parts[p], parts.parts[p + 1]
        source, target = parts.after[(p + 1) & 1], parts.after[p & 1]
        clear(target, part)
        for v in parts.members[part.first : part.first + part.count]:
            parts.vertices[v].if_taken = parts.vertices[v].if_dropped = -1
        for j in range(part.count + 1):
            low, high = overlap(part, following, j)
            gain = parts.gains[part.first + p + j].value
            earlier, later, slack = parts.before[p][low:high], source[low + j : high + j], -HUGE
            raise_to(target[low:high], later, gain)
            for c in range(len(later)):
                slack = max(slack, earlier[c] + later[c])
            if slack + gain >= 0:
                charge_members(tree, parts, p, as_int(j), slack + gain)
