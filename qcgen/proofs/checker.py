"""The proof checker: all that must be trusted to believe an optimum. It needs only Python.

    python checker.py GRAPH PROOF        GRAPH is a list of edges, or a library's graph.json

A proof states a table U, and shows that no valid set of k vertices weighs more than U(k). A set's
weight is that of the edges inside it. A second table does the same for connected sets.

Suppose that a table is wrong. Take the sizes whose optimum exceeds the table by most, and of those
the smallest. Call each optimal set of that size a *counterexample*. The proof gives every size a
search tree, and each tree shows that none of its sizes has one. A *node* of a tree has vertices
that are in, out or free, and sizes that are live. Every step keeps this true: if the node had a
counterexample before the step, it still has one. A node without a live size is *closed*.

docs/proof-format.md specifies the format. The functions that take a `State`, and those in `LOOPS`,
use only integers and lists, so that numba can compile them. No number in them reaches 2**63: see
`LIMIT`.
"""

import gzip
import hashlib
import json
import re
import sys
import zlib
from array import array
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from operator import mul
from typing import IO, Any, NamedTuple

FREE, IN, OUT = 0, 1, 2
BRANCH, PEELING, EXTENSION = 0, 1, 2
LIMIT = 1 << 58
"""Neither the scaled weight of the whole graph, nor what moats, pairs or a tangent add to a bound,
may exceed this. No load, slack or threshold adds up as many as sixteen such amounts."""
NEVER = 31 * LIMIT
WHOLE = 100
"""What 1 is in the point of a tangent."""
MOST_IDLE_STEPS, MOST_CURVATURES, MOST_LISTED = 16, 8, 200_000_000


class ProofError(ValueError):
    """The proof is damaged, false or another graph's."""


@dataclass(slots=True)
class Vertex:
    first: int = 0  # Its arcs are `arcs[first:last]`, heaviest first.
    last: int = 0
    given: int = FREE  # IN or OUT where the question says so.
    side: int = FREE
    place: int = 0  # Its index in `order`.
    inside: int = 0  # The weight of its edges to chosen vertices,
    reach: int = 0  # and to free ones,
    held: int = 0  # and its shares of the latter.
    load: int = 0  # What it adds to the bound under way.
    leader: int = 0  # Following leaders ends at one vertex for each chosen component.
    members: int = 1
    merges: int = 0  # How many merges there were before it was chosen.
    mark: int = 0
    noted: int = 0


@dataclass(slots=True)
class Arc:
    head: int = 0
    weight: int = 0
    back: int = 0  # The same edge in the other direction.
    share: int = 0  # How many of the edge's scale × weight units the head holds,
    first_share: int = 0  # and how many at the root of every tree.


@dataclass(slots=True)
class Size:
    k: int = 0
    need: int = 0  # A counterexample of this size weighs at least so much.
    least: int = 0  # Each member has at least so much weight to the other members,
    least_uncut: int = 0  # or so much if the set stays connected without it,
    most: int = 0  # and each outsider has at most so much to the members.
    extra: int = 0  # What the bound under way has besides loads,
    slack: int = 0  # and by how much it exceeds the need.


@dataclass(slots=True)
class Fork:
    kind: int = BRANCH
    vertex: int = 0
    taken: int = 0  # How many vertices the first branch begins with.
    free: int = 0
    live: int = 0
    remnants: int = 0


@dataclass(slots=True)
class Now:
    scale: int = 1
    lightest: int = 0
    heaviest: int = 0
    connected: int = 0
    free: int = 0
    chosen: int = 0
    inner: int = 0  # The weight among the chosen vertices.
    merges: int = 0
    live: int = 0
    depth: int = 0
    planted: int = 0  # How many sizes, and how many free vertices, the tree began with.
    root_free: int = 0
    peeled: int = 0  # The highest degree that the tree has peeled to.
    extending: int = 0
    remnants: int = 0  # How many have been extended.
    least: int = 0  # The weakest limits over the live sizes.
    least_uncut: int = 0
    most: int = 0
    furthest: int = 0  # How many more vertices the largest live size takes.
    drop_below: int = 0
    take_above: int = 0
    stamp: int = 0  # A vertex with this mark is in the cluster; one less, and it is on the rim.
    cluster: int = 0
    rim: int = 0
    anchors: int = 0  # The chosen vertices in the cluster.
    idle: int = 0
    line: int = 0
    ended: int = 0


class State(NamedTuple):
    """The graph, the tables, and the node that the checker stands at. Vertices count from 0."""

    now: Now
    vertices: list[Vertex]
    arcs: list[Arc]
    sizes: list[Size]
    forks: list[Fork]
    arc_of_edge: list[int]  # The arc whose head is the edge's first end.
    order: list[int]  # The free vertices, then the decided ones, latest first.
    live: list[int]  # The live sizes' indices in `sizes`, then the retired ones'.
    merged: list[int]
    trail: list[int]  # The decisions that led to the remnant being extended.
    ranked: list[int]
    cluster: list[int]
    rim: list[int]
    numbers: list[int]  # Those of the present step.
    tables: list[int]  # Rows of n + 2: U as stated, U as sharpened, the connected table.
    covered: list[int]  # Rows of n + 2 for the two kinds of set: whether the size has its tree.
    curvatures: list[int]  # Rows of n + 1: a diagonal, then its bend.


# The compiled checker replaces this section with numpy's equivalents, and changes nothing else.


def records(kind: type, count: int, /, **columns: Any) -> Any:
    rows = zip(range(count), *columns.values(), strict=True)
    return [kind(**dict(zip(columns, row[1:], strict=True))) for row in rows]


def integers(values: Any) -> Any:
    return list(values)


def filled(count: int, value: int = 0) -> Any:
    return [value] * count


def sort_first(values: Any, count: int) -> None:
    values[:count] = sorted(values[:count])


def heaviest_first(weights: Any) -> Any:
    return sorted(range(len(weights)), key=lambda e: -weights[e])


def least_most_total(values: Any) -> tuple[int, int, int]:
    return min(values, default=0), max(values, default=0), sum(values)


def many_numbers(text: bytes) -> Any:
    return whole_numbers(text.split())


def edge_lines(ends: Any, weights: Any) -> Any:
    rows = zip(ends[::2], ends[1::2], weights, strict=True)
    return "".join(f"{u} {v} {weight}\n" for u, v, weight in rows).encode()


# Bookkeeping.


def move(s: State, v: int, side: int) -> None:
    """Decide a free vertex or free a decided one, and keep its neighbours' sums true."""
    vertex = s.vertices[v]
    freed = 1 if side == FREE else -1
    taken = -freed if side == IN or vertex.side == IN else 0
    vertex.side = side
    s.now.free += freed
    s.now.chosen += taken
    s.now.inner += taken * vertex.inside
    for arc in s.arcs[vertex.first : vertex.last]:
        other = s.vertices[arc.head]
        other.inside += taken * arc.weight
        other.reach += freed * arc.weight
        other.held += freed * arc.share


def leader(s: State, v: int) -> int:
    while s.vertices[v].leader != v:
        v = s.vertices[v].leader
    return v


def decide(s: State, v: int, side: int) -> None:
    now, vertex = s.now, s.vertices[v]
    if vertex.side != FREE:
        raise ProofError("it decides a vertex that is not free")
    last = s.order[now.free - 1]
    s.order[vertex.place], s.vertices[last].place = last, vertex.place
    s.order[now.free - 1], vertex.place = v, now.free - 1
    move(s, v, side)
    vertex.merges, now.idle = now.merges, 0
    for arc in s.arcs[vertex.first : vertex.last if side == IN and now.connected else 0]:
        if s.vertices[arc.head].side == IN:
            big, small = leader(s, v), leader(s, arc.head)
            if s.vertices[big].members < s.vertices[small].members:
                big, small = small, big
            if big != small:
                s.vertices[small].leader, s.merged[now.merges] = big, small
                s.vertices[big].members += s.vertices[small].members
                now.merges += 1


def undo(s: State, free: int) -> None:
    """Take the latest decisions back, until so many vertices are free."""
    while s.now.free < free:
        v = s.order[s.now.free]
        while s.now.merges > s.vertices[v].merges:
            s.now.merges -= 1
            small = s.vertices[s.merged[s.now.merges]]
            s.vertices[small.leader].members -= small.members
            small.leader = s.merged[s.now.merges]
        move(s, v, FREE)


def retire(s: State, i: int) -> None:
    s.now.live, s.now.idle = s.now.live - 1, 0
    s.live[i], s.live[s.now.live] = s.live[s.now.live], s.live[i]


def review(s: State) -> None:
    """Retire the sizes that the node cannot reach, and find the weakest limits of the others."""
    now = s.now
    now.least, now.least_uncut, now.most, now.furthest = NEVER, NEVER, 0, 0
    for i in range(now.live - 1, -1, -1):
        size = s.sizes[s.live[i]]
        size.extra = 0
        if now.chosen <= size.k <= now.chosen + now.free:
            now.least, now.most = min(now.least, size.least), max(now.most, size.most)
            now.least_uncut = min(now.least_uncut, size.least_uncut)
            now.furthest = max(now.furthest, size.k - now.chosen)
        else:
            retire(s, i)


def vertex_at(s: State, i: int) -> int:
    """The vertex that the step's number i names."""
    if not 1 <= s.numbers[i] <= len(s.vertices):
        raise ProofError("it names a vertex that the graph has not")
    return s.numbers[i] - 1


def free_vertex_at(s: State, i: int) -> int:
    if s.vertices[vertex_at(s, i)].side != FREE:
        raise ProofError("it needs a free vertex, and names a decided one")
    return s.numbers[i] - 1


def heaviest_free(s: State, v: int, count: int) -> int:
    """The most weight between v and so many free vertices."""
    vertex, total = s.vertices[v], 0
    if s.now.lightest == s.now.heaviest:
        return min(vertex.reach, min(max(count, 0), vertex.last - vertex.first) * s.now.heaviest)
    for a in range(vertex.first, vertex.last):
        if count <= 0:
            break
        if s.vertices[s.arcs[a].head].side == FREE:
            total, count = total + s.arcs[a].weight, count - 1
    return total


# Bounds. Each gives the free vertices loads, such that r more vertices add at most their loads and
# the size's extra to the scaled weight of the chosen ones.


def survey(s: State) -> None:
    """Find each size's slack under its r largest loads, and the loads that decide a vertex.

    A set falls short of that bound by as much as a member's load is below the r-th largest, and
    by as much as an outsider's load is above the next.
    """
    now, free = s.now, s.now.free
    for i in range(free):
        s.ranked[i] = -s.vertices[s.order[i]].load
    sort_first(s.ranked, free)
    total = 0
    for r in range(free + 1):  # This makes ranked[r] the sum of the r largest loads.
        s.ranked[r], total = total, total - (s.ranked[r] if r < free else 0)
    now.drop_below, now.take_above = NEVER, -NEVER
    for i in s.live[: now.live]:
        size = s.sizes[i]
        r = size.k - now.chosen
        size.slack = now.scale * (now.inner - size.need) + s.ranked[r] + size.extra
        if size.slack >= 0 and r > 0:
            now.drop_below = min(now.drop_below, s.ranked[r] - s.ranked[r - 1] - size.slack)
        if size.slack >= 0 and r < free:
            now.take_above = max(now.take_above, s.ranked[r + 1] - s.ranked[r] + size.slack)


def retire_bounded(s: State) -> None:
    survey(s)
    for i in range(s.now.live - 1, -1, -1):
        if s.sizes[s.live[i]].slack < 0:
            retire(s, i)


def conclude(s: State) -> None:
    """Retire the sizes that have no slack, and decide the vertices that would use it all up."""
    retire_bounded(s)
    for i in range(s.now.free - 1 if s.now.live else -1, -1, -1):
        v = s.order[i]
        if s.vertices[v].load < s.now.drop_below:
            decide(s, v, OUT)
        elif s.vertices[v].load > s.now.take_above:
            decide(s, v, IN)


def set_share(s: State, a: int, share: int) -> None:
    """Divide an edge between two free vertices anew: the head of arc `a` gets `share` units."""
    arc, back = s.arcs[a], s.arcs[s.arcs[a].back]
    rest = s.now.scale * arc.weight - share
    s.vertices[arc.head].held += share - arc.share
    s.vertices[back.head].held += rest - back.share
    arc.share, back.share = share, rest


def split(s: State, count: int) -> None:
    """Step `s`: a unit, then for each edge how far it is from the last, and its new share."""
    if count % 2 == 0 or s.numbers[0] < 1:
        raise ProofError("a split takes a unit from 1, and then pairs of numbers")
    edge = -1
    for i in range(1, count, 2):
        edge += s.numbers[i]
        if s.numbers[i] < 1 or edge >= len(s.arc_of_edge):
            raise ProofError("it names an edge that the graph has not")
        arc = s.arcs[s.arc_of_edge[edge]]
        if s.vertices[arc.head].side != FREE or s.vertices[s.arcs[arc.back].head].side != FREE:
            raise ProofError("it splits an edge that has a decided end")
        whole, unit, units = s.now.scale * arc.weight, s.numbers[0], s.numbers[i + 1]
        set_share(s, s.arc_of_edge[edge], whole if units > whole // unit else units * unit)


def new_cluster(s: State) -> None:
    s.now.stamp += 2
    s.now.cluster = s.now.rim = s.now.anchors = 0


def absorb(s: State, v: int) -> None:
    """Add v to the cluster, with the chosen components next to it. Only free vertices stay near."""
    now = s.now
    if s.vertices[v].side == OUT or not now.connected:
        raise ProofError("a cluster needs a connected tree, and vertices that are not out")
    done = now.cluster
    if s.vertices[v].mark != now.stamp:
        s.vertices[v].mark, s.cluster[now.cluster] = now.stamp, v
        now.cluster += 1
    while done < now.cluster:
        vertex = s.vertices[s.cluster[done]]
        done += 1
        now.anchors += vertex.side == IN
        for arc in s.arcs[vertex.first : vertex.last]:
            other = s.vertices[arc.head]
            if other.side == IN and other.mark != now.stamp:
                other.mark, s.cluster[now.cluster] = now.stamp, arc.head
                now.cluster += 1
            elif other.side == FREE and other.mark < now.stamp - 1:
                other.mark, s.rim[now.rim] = now.stamp - 1, arc.head
                now.rim += 1
    if now.anchors == now.chosen:
        raise ProofError("a cluster must leave out a chosen vertex")


def bound_by_shares(s: State, count: int) -> None:
    """Step `b`: a set holds both shares of each edge inside it, so its members' shares bound it.

    The numbers are moats. A connected set that holds a vertex of the cluster, and a chosen one
    outside it, holds a vertex next to the cluster. So the bound stays true if all those gain δ,
    and the one inside pays δ. Each pair is a vertex and its δ; the vertex 0 starts a new cluster.
    """
    for v in s.order[: s.now.free]:
        s.vertices[v].load = s.now.scale * s.vertices[v].inside + s.vertices[v].held
    if count % 2:
        raise ProofError("moats take pairs of numbers")
    left, paid = LIMIT, 0
    new_cluster(s)
    for i in range(0, count, 2):
        if s.numbers[i] == 0:
            new_cluster(s)
            continue
        v, width = vertex_at(s, i), s.numbers[i + 1]
        absorb(s, v)
        if width > left // (s.now.rim + 1):
            raise ProofError("the moats are too wide")
        left -= width * (s.now.rim + 1)
        for u in s.rim[: s.now.rim if width else 0]:
            s.vertices[u].load += width if s.vertices[u].mark != s.now.stamp else 0
        if s.vertices[v].side == IN:
            paid += width
        else:
            s.vertices[v].load -= width
    for i in s.live[: s.now.live]:
        s.sizes[i].extra = -paid
    conclude(s)


def bound_by_halves(s: State) -> None:
    """Step `h`: give each end half of an edge. A new member has at most r − 1 new neighbours."""
    for v in s.order[: s.now.free]:
        halves = 2 * s.vertices[v].inside + heaviest_free(s, v, s.now.furthest - 1)
        s.vertices[v].load = (s.now.scale * halves + 1) // 2
    conclude(s)


def bound_by_colours(s: State, count: int) -> None:
    """Step `c`: count every pair of new members as an edge, less the pairs of one colour.

    A colour is a list of vertices with no edge among them, and ends with a 0. Its j-th member
    misses the j − 1 before it. If none has more weight to the chosen vertices than one before
    it, then no j members of a colour are worth more than its first j.
    """
    now, unit = s.now, s.now.scale * s.now.heaviest
    if unit > LIMIT // (now.free * now.free + 1):
        raise ProofError("the weights are too large to count pairs")
    for v in s.order[: now.free]:
        s.vertices[v].load = now.scale * s.vertices[v].inside
    now.stamp += 1
    first_stamp, before, inside = now.stamp, 0, NEVER
    for i in range(count):
        if s.numbers[i] == 0:
            now.stamp, before, inside = now.stamp + 1, 0, NEVER
            continue
        vertex = s.vertices[free_vertex_at(s, i)]
        if vertex.mark >= first_stamp or vertex.inside > inside:
            raise ProofError("a vertex has two colours, or a colour is out of order")
        for arc in s.arcs[vertex.first : vertex.last]:
            if s.vertices[arc.head].mark == now.stamp:
                raise ProofError("two neighbours have one colour")
        vertex.load -= before * unit
        vertex.mark, before, inside = now.stamp, before + 1, vertex.inside
    for i in s.live[: now.live]:
        r = s.sizes[i].k - now.chosen
        s.sizes[i].extra = unit * (r * (r - 1) // 2)
    retire_bounded(s)


def bound_by_tangent(s: State, count: int) -> None:
    """Step `t`: a curvature's number, then a point p, with a level for each free vertex in turn.

    Q = diag(d) + bend·J − scale·A is positive semidefinite, so the new members x have
    (x − p)ᵀQ(x − p) ≥ 0. Expanded, this says that the scaled weight among them is at most
    Σ x·[d/2 − d·p + scale·Ap] + [Σ d·p² − scale·pᵀAp + bend·(r − Σp)²] / 2. Divisions round up.
    """
    now, n = s.now, len(s.vertices)
    if count != now.free + 1 or not 1 <= s.numbers[0] <= len(s.curvatures) // (n + 1):
        raise ProofError("a tangent takes a stated curvature, and a level for each free vertex")
    row, i, mass, twice = (s.numbers[0] - 1) * (n + 1), 0, 0, 0
    for vertex in s.vertices:
        i += vertex.side == FREE
        vertex.noted = s.numbers[i] if vertex.side == FREE else 0
        if vertex.noted > WHOLE:
            raise ProofError("a level is above 100")
    for v in s.order[: now.free]:
        vertex, d, pull = s.vertices[v], s.curvatures[row + v], 0
        for arc in s.arcs[vertex.first : vertex.last]:
            pull += arc.weight * s.vertices[arc.head].noted
        slope = d * (WHOLE - 2 * vertex.noted) + 2 * now.scale * pull
        vertex.load = now.scale * vertex.inside - -slope // (2 * WHOLE)
        twice += vertex.noted * (d * vertex.noted - now.scale * pull)
        mass += vertex.noted
    for i in s.live[: now.live]:
        short = WHOLE * (s.sizes[i].k - now.chosen) - mass
        s.sizes[i].extra = -(-(twice + s.curvatures[row + n] * short * short) // (2 * WHOLE**2))
    conclude(s)


# Rules that decide vertices without a bound.


def apply_limits(s: State, v: int) -> None:
    """Step `d`, for each vertex named: a member needs weight `least`, an outsider has `most`.

    A vertex that the question puts in or out cannot be moved, so the limits do not hold for it.
    """
    now, vertex = s.now, s.vertices[v]
    if vertex.given != FREE:
        raise ProofError("the limits do not hold for a vertex that the question decides")
    if vertex.side == FREE:
        if vertex.inside + heaviest_free(s, v, now.furthest - 1) < now.least:
            decide(s, v, OUT)
        elif vertex.inside > now.most:
            decide(s, v, IN)
        return
    member = vertex.side == IN
    spare = vertex.inside + vertex.reach - now.least if member else now.most - vertex.inside
    if spare < 0:
        now.live = 0
        return
    # A member cannot lose, and an outsider cannot gain, an edge that is heavier than its spare.
    for arc in s.arcs[vertex.first : vertex.last]:
        if arc.weight <= spare:
            break
        if s.vertices[arc.head].side == FREE:
            decide(s, arc.head, vertex.side)


def join(s: State, count: int) -> None:
    """Step `j`: a connected set enters a cluster by a free vertex next to it, or not at all."""
    new_cluster(s)
    for i in range(count):
        absorb(s, vertex_at(s, i))
    ways, way = 0, 0
    for u in s.rim[: s.now.rim]:
        if s.vertices[u].mark != s.now.stamp:
            ways, way = ways + 1, u
    if ways == 1 and s.now.anchors:
        decide(s, way, IN)
    elif ways == 0 and s.now.anchors:
        s.now.live = 0
    elif ways == 0:
        for v in s.cluster[: s.now.cluster]:
            decide(s, v, OUT)


def covers(s: State, u: int, v: int) -> bool:
    """Whether u connects all that v does. A chosen vertex stands for its whole component."""
    for arc in s.arcs[s.vertices[v].first : s.vertices[v].last]:
        near, far = (u, arc.head) if s.vertices[u].side == FREE else (arc.head, u)
        goal = leader(s, far)
        reached = s.vertices[arc.head].side == OUT or leader(s, near) == goal
        for a in range(s.vertices[near].first, s.vertices[near].last):
            if reached or s.vertices[near].side != FREE:
                break
            reached = leader(s, s.arcs[a].head) == goal
        if not reached:
            return False
    return True


def can_replace(s: State, u: int, v: int) -> bool:
    """Whether swapping the free v for the free u keeps every set's weight, and its connection.

    In a remnant it must keep each member's weight as well.
    """
    s.now.stamp += 1
    for arc in s.arcs[s.vertices[u].first : s.vertices[u].last]:
        s.vertices[arc.head].mark, s.vertices[arc.head].noted = s.now.stamp, arc.weight
    gain = s.vertices[u].inside - s.vertices[v].inside
    for arc in s.arcs[s.vertices[v].first : s.vertices[v].last]:
        other = s.vertices[arc.head]
        lost = max(0, arc.weight - (other.noted if other.mark == s.now.stamp else 0))
        if lost and other.side != OUT and arc.head != u:
            if s.now.peeled and not s.now.extending:
                return False
            gain -= lost if other.side == FREE else 0
    return gain >= 0 and (not s.now.connected or covers(s, u, v))


def is_needless(s: State, v: int, u: int) -> bool:
    """Step `w`, for each pair: the free v is too weak for anything but to connect, and u does that.

    A set with both stays connected without v, so v would need `least_uncut`. A set with v alone
    is as good with u in its place.
    """
    vertex, side = s.vertices[v], s.vertices[u].side
    if u == v or side == OUT or vertex.inside + vertex.reach >= s.now.least_uncut:
        return False
    return covers(s, u, v) if side == IN else can_replace(s, u, v)


# Trees.


def plant(s: State, count: int) -> None:
    """Go to the root of the tree that the step's numbers describe."""
    undo(s, len(s.vertices))
    s.now.connected, s.now.live, s.now.idle = s.numbers[0], count // 5, 0
    for i in range(count // 5):
        s.live[i], size, numbers = i, s.sizes[i], s.numbers[5 * i + 1 : 5 * i + 6]
        size.k, size.need, size.least, size.least_uncut, size.most = numbers
    for a in s.arc_of_edge:
        set_share(s, a, s.arcs[a].first_share)
    for v in range(len(s.vertices)):
        if s.vertices[v].given != FREE:
            decide(s, v, s.vertices[v].given)
    s.now.planted, s.now.root_free = s.now.live, s.now.free
    s.now.peeled = s.now.extending = 0


def start_tree(s: State, count: int) -> None:
    """Step `T`: 0 or 1 for connected, then for each size what the tree assumes of it.

    Let the counterexample weigh x more than its table allows. Without a member it is a smaller
    set, which exceeds the table by less than x. With an outsider it exceeds it by at most x.
    """
    width, connected = len(s.vertices) + 2, s.numbers[0]
    if count % 5 != 1 or connected > 1:
        raise ProofError("a tree takes 0 or 1, and then five numbers for each size")
    for i in range(count // 5):
        k = vertex_at(s, 5 * i + 1) + 1
        if s.covered[connected * width + k]:
            raise ProofError("a size has two trees")
        s.covered[connected * width + k] = 1
        at = 2 * connected * width + k
        need = s.tables[at] + 1
        least = least_uncut = max(0, need - s.tables[at - 1])
        if connected:
            # Without a cut vertex the set falls apart, so only U bounds it. But it has two edges.
            least = max(need - s.tables[width + k - 1], min(least_uncut, 2 * s.now.lightest))
        assumed = s.numbers[5 * i + 2 : 5 * i + 6]
        if assumed[0] > need or assumed[1] > least or assumed[2] > least_uncut:
            raise ProofError("a tree assumes more of the members than the table gives")
        if assumed[3] < s.tables[at + 1] - s.tables[at]:
            raise ProofError("a tree assumes more of the outsiders than the table gives")
    plant(s, count)


def fork(s: State, kind: int) -> None:
    """Note the node, so that the step `e` can come back to it."""
    top = s.forks[s.now.depth]
    top.kind, top.free, top.live, top.remnants = kind, s.now.free, s.now.live, s.now.remnants
    s.now.depth, s.now.idle = s.now.depth + 1, 0


def branch(s: State, count: int) -> None:
    """Step `i`: put v in, with some vertices that can replace it. The other case waits for `e`.

    That puts v out, with some others that v can replace. A counterexample that fits neither case
    allows a swap that gains one of the former or loses one of the latter, so swaps lead to a case.
    """
    v = free_vertex_at(s, 0)
    if count > 1 and s.now.peeled and not s.now.extending:
        raise ProofError("swaps need a first branch in which no remnant can be found")
    for i in range(1, count):
        if not can_replace(s, free_vertex_at(s, i), v):
            raise ProofError("a swap may lose weight or connection")
    s.forks[s.now.depth].vertex, s.forks[s.now.depth].taken = v, count
    fork(s, BRANCH)
    for i in range(count):
        decide(s, vertex_at(s, i), IN)


def peel(s: State, degree: int) -> None:
    """Step `p`: either each member has this much weight to the others, or one can be peeled off.

    From here on, the tree is about *remnants*: what is left of a counterexample after some such
    removals. An outsider has no limit then. Until the step `x`, what closes a node holds for every
    set of the remnants' size, weight and degree.
    """
    now, size, whole = s.now, s.sizes[0], s.sizes[len(s.vertices)]
    if now.depth or now.connected or now.free != now.root_free or now.planted != 1 or degree < 1:
        raise ProofError("peeling needs the root of a tree for any sets of one size, and a degree")
    if not now.peeled:
        whole.k, whole.need, whole.least, whole.most = size.k, size.need, size.least, size.most
    size.least, size.most, now.peeled = degree, NEVER, max(now.peeled, degree)
    fork(s, PEELING)


def extend(s: State) -> None:
    """Step `x`: the chosen vertices may be a remnant, so search the counterexamples that hold them.

    Whatever was peeled off had less weight to the remnant than the highest degree so far.
    """
    now, n = s.now, len(s.vertices)
    if not now.peeled or now.extending or now.chosen != s.sizes[0].k:
        raise ProofError("the chosen vertices are no remnant")
    fork(s, EXTENSION)
    for i in range(now.free, n):
        s.trail[i] = 4 * s.order[i] + s.vertices[s.order[i]].side
    first = now.free
    undo(s, now.root_free)
    for entry in s.trail[first : now.root_free]:
        if entry % 4 == IN:
            decide(s, entry // 4, IN)
    for v in range(n):
        if s.vertices[v].side == FREE and s.vertices[v].inside >= now.peeled:
            decide(s, v, OUT)
    now.extending, now.remnants, s.live[0] = 1, now.remnants + 1, n


def other_branch(s: State, count: int) -> None:
    """Step `e`: go on with what the latest fork left open."""
    now = s.now
    now.depth, now.idle = now.depth - 1, 0
    top = s.forks[now.depth]
    if count and (top.kind != BRANCH or top.remnants != now.remnants):
        raise ProofError("swaps need a first branch in which no remnant was found")
    if top.kind == EXTENSION:  # The node at which the remnant was found is closed now.
        undo(s, now.root_free)
        for i in range(now.root_free - 1, top.free - 1, -1):
            decide(s, s.trail[i] // 4, s.trail[i] % 4)
        now.extending = s.live[0] = 0
        return
    undo(s, top.free)
    now.live = top.live
    if top.kind == PEELING:  # Some member has less than the degree, and is peeled off.
        size = s.sizes[0]
        size.k, size.need, size.least = size.k - 1, max(0, size.need - size.least + 1), 0
        return
    for i in range(count):
        u = free_vertex_at(s, i)
        # The vertices that the first branch began with are the last of the free ones in `order`.
        if s.vertices[u].place >= top.free - top.taken or not can_replace(s, top.vertex, u):
            raise ProofError("a swap may lose weight or connection")
    decide(s, top.vertex, OUT)
    for i in range(count):
        decide(s, vertex_at(s, i), OUT)


def perform(s: State, step: int, count: int) -> None:
    """Check the step that has this letter and `count` numbers."""
    now = s.now
    now.idle += 1
    if now.ended or now.idle > MOST_IDLE_STEPS:
        raise ProofError("it comes after the end, or after many steps that achieve nothing")
    if now.live == 0 and now.depth:
        if step != 101:  # e
            raise ProofError("the node is closed, so the step e is due")
        other_branch(s, count)
    elif now.live == 0 and step == 84 and count > 1:  # T
        start_tree(s, count)
    elif now.live == 0 and step == 69 and count == 0:  # E
        now.ended = 1
    elif now.live == 0:
        raise ProofError("no tree is open, so the step T or E is due")
    elif step == 115:  # s
        split(s, count)
    elif step == 98:  # b
        bound_by_shares(s, count)
    elif step == 104 and count == 0:  # h
        bound_by_halves(s)
    elif step == 99:  # c
        bound_by_colours(s, count)
    elif step == 116:  # t
        bound_by_tangent(s, count)
    elif step == 100:  # d
        for i in range(count):
            apply_limits(s, vertex_at(s, i))
    elif step == 106 and now.connected:  # j
        join(s, count)
    elif step == 119 and now.connected and count % 2 == 0:  # w
        for i in range(0, count, 2):
            if not is_needless(s, free_vertex_at(s, i), vertex_at(s, i + 1)):
                raise ProofError("a vertex that it drops may be needed")
            decide(s, vertex_at(s, i), OUT)
    elif step == 105 and count:  # i
        branch(s, count)
    elif step == 112 and count == 1:  # p
        peel(s, s.numbers[0])
    elif step == 120 and count == 0:  # x
        extend(s)
    else:
        raise ProofError("no such step can be taken at an open node")
    review(s)


def perform_lines(s: State, text: bytes) -> None:
    """Check whole lines. Each is a letter, and numbers of 1 to 18 digits after single spaces."""
    step = count = digits = 0
    for byte in text:
        if step == 0 and byte >= 65:
            step, count, digits = byte, 0, 18
        elif step and 48 <= byte <= 57 and digits < 18:
            s.numbers[count - 1] = 10 * s.numbers[count - 1] + byte - 48
            digits += 1
        elif step and byte == 32 and digits and count < len(s.numbers):
            s.numbers[count], count, digits = 0, count + 1, 0
        elif step and byte == 10 and digits:
            perform(s, step, count)
            step, s.now.line = 0, s.now.line + 1
        else:
            raise ProofError("it is not a letter and numbers, or has too many numbers")


def hold(s: State, keep: int, count: int) -> tuple[int, int, int]:
    """Choose the first `keep` vertices of the last set, and the step's numbers.

    Returns the size of that set, its weight, and its number of components.
    """
    if not 0 <= keep <= s.now.chosen:
        raise ProofError("the set before it has not so many vertices")
    undo(s, len(s.vertices) - keep)
    for i in range(count):
        decide(s, vertex_at(s, i), IN)
    return s.now.chosen, s.now.inner, s.now.chosen - s.now.merges


def largest_component(s: State) -> int:
    """No connected set has more vertices than this."""
    undo(s, len(s.vertices))
    largest = 0
    for v in range(len(s.vertices)):
        if s.vertices[v].given != OUT:
            decide(s, v, IN)
            largest = max(largest, s.vertices[leader(s, v)].members)
    undo(s, len(s.vertices))
    return largest


# Loops over the whole graph or a whole table.

LOOPS = ("edges_are_sorted", "is_split", "link", "sharpen", "lower_to", "first_without_tree")


def edges_are_sorted(n: int, ends: Any) -> bool:
    before = 0
    for i in range(0, len(ends), 2):
        if not 1 <= ends[i] < ends[i + 1] <= n or ends[i] * n + ends[i + 1] <= before:
            return False
        before = ends[i] * n + ends[i + 1]
    return True


def is_split(shares: Any, weights: Any, scale: int) -> bool:
    for e in range(len(weights)):  # noqa: SIM110, as numba compiles no generator
        if not 0 <= shares[e] <= scale * weights[e]:
            return False
    return True


def link(state: Any, ends: Any, weights: Any, shares: Any, by_weight: Any) -> None:
    """Give each vertex of a new state its arcs, in the order of the edges in `by_weight`."""
    vertices, arcs, arc_of_edge, order = state
    for v in ends:
        vertices[v - 1].last += 1
    first = 0
    for v in range(len(vertices)):
        vertex, degree = vertices[v], vertices[v].last
        vertex.first = vertex.last = first
        vertex.place = vertex.leader = order[v] = v
        first += degree
    for e in by_weight:
        u, v = ends[2 * e] - 1, ends[2 * e + 1] - 1
        to_u, to_v = vertices[v].last, vertices[u].last
        arc_of_edge[e], arcs[to_u].first_share = to_u, shares[e]
        for a, head, back in ((to_u, u, to_v), (to_v, v, to_u)):
            arcs[a].head, arcs[a].weight, arcs[a].back = head, weights[e], back
            vertices[head].last += 1
            vertices[head].reach += weights[e]


def sharpen(table: Any) -> None:
    """Without its weakest member a set keeps (k − 2)/k of its weight."""
    for k in range(3, len(table)):
        # This is table[k − 1]·k/(k − 2), without a product that could overflow.
        table[k] = min(table[k], max(-1, table[k - 1] + 2 * table[k - 1] // (k - 2)))


def lower_to(table: Any, ceiling: Any) -> int:
    """Bring a table down to the ceiling, and count its entries that are below the ceiling."""
    below = 0
    for k in range(len(table)):
        table[k] = min(table[k], ceiling[k])
        below += table[k] < ceiling[k]
    return below


def first_without_tree(covered: Any, bounds: Any, connected: Any, room: int) -> int:
    """A size that needs a tree and has had none, or 0. No connected set is larger than `room`."""
    for k in range(1, len(bounds)):
        needs_both = connected[k] < bounds[k] and k <= room
        if not covered[k] or (needs_both and not covered[len(bounds) + 1 + k]):
            return k
    return 0


# The file.


class Setting(NamedTuple):
    """A graph and its side conditions. Vertices count from 1, and edges are sorted."""

    n: int
    ends: Any  # The smaller and the larger end of each edge in turn.
    weights: Any
    include: list[int]
    exclude: list[int]

    def digest(self) -> str:
        digest = hashlib.sha256(b"%d\n" % self.n)
        digest.update(edge_lines(self.ends, self.weights))
        return digest.hexdigest()


class Finding(NamedTuple):
    """An asked value. Its set has the `objective`, and no valid set beats the `bound`."""

    problem: str
    parameter: Fraction
    sizes: range
    objective: int | None
    bound: int | None
    keep: int
    added: array  # The set is the first `keep` vertices of the one before it, and these.


class Checked(NamedTuple):
    """What a proof shows. The tables run from size 0, and −1 says that no set is valid."""

    weighted: bool
    setting: Setting
    bounds: Any
    connected_bounds: Any
    findings: list[Finding]


def new_state(setting: Setting, scale: int, shares: Any, tables: Any, curvatures: Any) -> State:
    n, weights, m = setting.n, setting.weights, len(setting.weights)
    lightest, heaviest, total = least_most_total(weights)
    if lightest < 0 or not 1 <= scale <= LIMIT // (total + 1):
        raise ProofError("a weight is negative, or the scale is out of range")
    if len(shares) != m or not is_split(shares, weights, scale):
        raise ProofError("it is not a split of this graph's edges")
    extremes = {"lightest": [lightest], "heaviest": [heaviest]}
    s = State(
        records(Now, 1, scale=[scale], connected=[1], free=[n], **extremes)[0],
        records(Vertex, n),
        records(Arc, 2 * m),
        records(Size, n + 1),
        records(Fork, 2 * n + 2),
        filled(m),
        filled(n),
        *(filled(n + 1) for _ in range(6)),  # type: ignore[call-arg]
        filled(most_numbers(n, m)),
        tables,
        filled(2 * (n + 2)),
        curvatures,
    )
    empty = s.vertices, s.arcs, s.arc_of_edge, s.order
    link(empty, setting.ends, weights, shares, heaviest_first(weights))
    for side, vertices in ((OUT, setting.exclude), (IN, setting.include)):
        for v in vertices:
            s.vertices[v - 1].given = side
    return s


def most_numbers(n: int, m: int) -> int:
    """How many numbers a line may have."""
    return 2 * m + 16 * n + 16


def sharpened(table: Any, include: list[int]) -> Any:
    """A copy of a table, sharpened unless the weakest member may be one that has to stay."""
    table = integers(table)
    if not include:
        sharpen(table)
    return table


def check_curvature(setting: Setting, scale: int, numbers: list[int], rows: Any) -> None:
    """Q is semidefinite if precision²·Q is a square L·Lᵀ plus a diagonally dominant rest."""
    n = setting.n
    if len(numbers) != n + 2 or min(numbers) < 0 or numbers[0] == 0 or n > 1000:
        raise ProofError("a curvature takes a precision, a diagonal and a bend; n is at most 1000")
    precision, *diagonal, bend = numbers
    edges = zip(setting.ends[::2], setting.ends[1::2], strict=True)
    weight = dict(zip(edges, map(int, setting.weights), strict=True))
    if (sum(diagonal) + bend * n * n + 2 * scale * sum(weight.values())) * WHOLE**2 > LIMIT:
        raise ProofError("the curvature is too large")
    factor: list[list[int]] = []
    margin = [0] * n
    for v in range(n):
        factor.append(next(rows))
        if len(factor[v]) != v + 1:
            raise ProofError("row v of a curvature's factor has v numbers")
        for u in range(v + 1):
            entry = bend + (diagonal[v] if u == v else -scale * weight.get((u + 1, v + 1), 0))
            rest = precision**2 * entry - sum(map(mul, factor[u], factor[v]))
            margin[u] += rest if u == v else -abs(rest)
            margin[v] -= 0 if u == v else abs(rest)
    if min(margin) < 0:
        raise ProofError("the curvature is not shown to be positive semidefinite")


def best_objective(
    problem: str, value: int | Fraction, sizes: range, table: Any, highest: int = LIMIT
) -> int | None:
    """The best objective that a table allows: a weight for a k, and a size for a γ.

    No entry may be above `highest`. The lower that is, the fewer sizes are looked at.
    """
    if problem in ("DKS", "DCKS"):
        return next((int(table[k]) for k in sizes if table[k] >= 0), None)
    p, q = value.numerator, value.denominator
    sizes = range(sizes.start, min(sizes.stop, isqrt(2 * highest * q // p) + 2))
    return next((k for k in reversed(sizes) if 2 * int(table[k]) * q >= p * k * (k - 1)), None)


def whole_numbers(words: list[bytes]) -> list[int]:
    if not all(map(_NUMBER.fullmatch, words)):
        raise ProofError("it has something else than a whole number of up to 18 digits")
    return list(map(int, words))


def cost_of_ask(added: int, sizes: range, fixed: int) -> int:
    """What a line `ask` takes in memory and time, counted in vertices."""
    return 500 + 5 * added + len(sizes) + fixed


class Reader:
    """Checks a proof from its first line to its last."""

    def __init__(self, stream: IO[bytes], n: int, ends: Any) -> None:
        self.stream, self.n, self.ends, self.line = stream, n, ends, 0
        self.longest = 20 * most_numbers(n, len(ends) // 2)
        self.words = [b""]
        self.total = 0  # The weight of the whole graph.

    def advance(self, most_splits: int = -1) -> None:
        self.line += 1
        self.words = self.rest_of_line().split(None, most_splits) or [b""]

    def rest_of_line(self) -> bytes:
        if not (text := self.stream.readline(self.longest)).endswith(b"\n"):
            raise ProofError("the proof is cut off, or the line is too long")
        return text

    def read(self, keyword: str, count: int | None = None, words: int = 0) -> list[int]:
        """The numbers of the next line, which follow its keyword and so many other words."""
        self.advance()
        return self.numbers(keyword, count, words)

    def numbers(self, keyword: str, count: int | None = None, words: int = 0) -> list[int]:
        texts = self.words[1 + words :]
        is_due = self.words[0] == keyword.encode() and len(self.words) > words
        if not is_due or count not in (None, len(texts)):
            raise ProofError(f"a line `{keyword}` of the right length is due")
        return whole_numbers(texts)

    def read_many(self, keyword: str, count: int | None = None) -> Any:
        """As `read`, for a line that has a number for each vertex or each edge."""
        self.advance(1)
        numbers = many_numbers(b"".join(self.words[1:]))
        if self.words[0] != keyword.encode() or count not in (None, len(numbers)):
            raise ProofError(f"a line `{keyword}` of the right length is due")
        return numbers

    def setting(self, weights: Any) -> tuple[bool, Setting]:
        if self.read("qcgen-proof", 1) != [1]:
            raise ProofError("its format is newer than this checker, which reads version 1")
        (weighted,), m = self.read("weighted", 1), len(self.ends) // 2
        if weighted not in (0, 1):
            raise ProofError("`weighted` takes 0 or 1")
        if weighted and weights is None:
            raise ProofError("it is about weights, and the graph has none")
        setting = Setting(self.n, self.ends, weights if weighted else filled(m, 1), [], [])
        self.total = least_most_total(setting.weights)[2]
        if self.read("graph", 2, 1) != [self.n, m] or self.words[1] != setting.digest().encode():
            raise ProofError("it is the proof of another graph, or of other weights")
        for keyword, vertices in (("include", setting.include), ("exclude", setting.exclude)):
            vertices += sorted(set(self.read(keyword)))
            if not all(1 <= v <= self.n for v in vertices):
                raise ProofError("it names a vertex that the graph has not")
        return weighted == 1, setting

    def table(self, keyword: str) -> Any:
        table = filled(self.n + 1)
        table[1:] = self.read_many(keyword, self.n)
        least, most, _ = least_most_total(table)
        if least < -1 or most > self.total:
            raise ProofError("an entry of the table is below -1, or above the graph's weight")
        return table

    def finding(self, s: State, setting: Setting, weighted: bool, tables: Any) -> Finding:
        """A line `ask PROBLEM PARAMETER LOWER UPPER KEEP VERTEX...`. Its set must be valid."""
        numbers, (problem, text) = self.numbers("ask", words=2), map(bytes.decode, self.words[1:3])
        if not 3 <= len(numbers) <= self.n + 3 or not _FRACTION.fullmatch(text):
            raise ProofError("it takes a problem, a parameter, two sizes and a set")
        value, (lower, upper, keep, *added) = Fraction(*map(int, text.split("/"))), numbers
        by_size, connected = problem in ("DKS", "DCKS"), problem in ("DCKS", "MCQC")
        by_density = problem in ("MQC", "MCQC") and value <= 1 and not weighted
        if not (
            1 <= lower <= upper <= self.n and (value == lower == upper if by_size else by_density)
        ):
            raise ProofError("it is none of the four problems, or its sizes are out of range")
        s.numbers[: len(added)] = added
        (size, weight, components), objective = hold(s, keep, len(added)), None
        if size:
            if not lower <= size <= upper or (connected and components > 1):
                raise ProofError("the set has the wrong size, or is not connected")
            if by_density and 2 * weight < value * size * (size - 1):
                raise ProofError("the set is not dense enough")
            sides = ((setting.include, True), (setting.exclude, False))
            if any((s.vertices[v - 1].side == IN) != held for some, held in sides for v in some):
                raise ProofError("the set lacks an included vertex, or has an excluded one")
            objective = weight if by_size else size
        sizes = range(lower, upper + 1)
        bound = best_objective(problem, value, sizes, tables[connected], self.total)
        return Finding(problem, value, sizes, objective, bound, keep, array("i", added))

    def check(self, weights: Any) -> Checked:
        weighted, setting = self.setting(weights)
        stated, connected = self.table("table"), self.table("connected")
        bounds = sharpened(stated, setting.include)
        tables_differ = lower_to(connected, bounds) > 0
        (scale,), shares = self.read("scale", 1), self.read_many("split")
        curvatures: list[int] = []
        (count,) = self.read("curvatures", 1)
        if not 0 <= count <= MOST_CURVATURES:
            raise ProofError("it must have from 0 to 8 curvatures")
        for _ in range(count):
            numbers = self.read("curvature")
            check_curvature(setting, scale, numbers, iter(lambda: self.read("row"), None))
            curvatures += numbers[1:]
        tables = filled(3 * (self.n + 2), -1)
        for row, table in enumerate((stated, bounds, connected)):
            tables[row * (self.n + 2) : (row + 1) * (self.n + 2) - 1] = table
        s = new_state(setting, scale, shares, tables, integers(curvatures))
        findings, listed, fixed = [], 0, len(setting.include) + len(setting.exclude)
        self.advance()
        while self.words != [b"trees"]:
            findings.append(self.finding(s, setting, weighted, (bounds, connected)))
            listed += cost_of_ask(len(findings[-1].added), findings[-1].sizes, fixed)
            if listed > MOST_LISTED:
                raise ProofError("it lists too many sets")
            self.advance()
        room = largest_component(s) if tables_differ else 0
        self.trees(s)
        # No set is valid if the question wants a vertex both in and out, so it needs no tree.
        k = first_without_tree(s.covered, bounds, connected, room)
        if k and not set(setting.include) & set(setting.exclude):
            raise ProofError(f"size {k} has no tree")
        return Checked(weighted, setting, bounds, connected, findings)

    def trees(self, s: State) -> None:
        s.now.line = self.line + 1
        try:
            while text := self.stream.read(1 << 20):
                perform_lines(s, text if text.endswith(b"\n") else text + self.rest_of_line())
        finally:
            self.line = int(s.now.line)
        if not s.now.ended:
            raise ProofError("the proof is cut off")


_NUMBER = re.compile(rb"-?[0-9]{1,18}")
_FRACTION = re.compile(r"[1-9][0-9]{0,199}(/[1-9][0-9]{0,199})?")


def unzipped(file: IO[bytes]) -> Any:
    """The text of a proof file, from its beginning."""
    file.seek(0)
    zipped = file.read(2) == b"\x1f\x8b"
    file.seek(0)
    return gzip.GzipFile(fileobj=file, mode="rb") if zipped else file


def check(text: Any, n: int, ends: Any, weights: Any = None) -> Checked:
    """What the proof in an unzipped stream shows about a graph. Raises `ProofError` if it fails."""
    if n < 1 or not edges_are_sorted(n, ends):
        raise ProofError("the graph's edges are not sorted pairs of distinct vertices")
    reader = Reader(text, n, ends)
    try:
        return reader.check(weights)
    except ProofError as error:
        raise ProofError(f"line {reader.line}: {error}") from None
    except (EOFError, UnicodeDecodeError, gzip.BadGzipFile, zlib.error):
        raise ProofError(f"line {reader.line}: the proof is cut off or damaged") from None


# The program.

LabelledGraph = tuple[list[str], list[int], list[int] | None]
"""The vertices' labels, the ends of the edges, and any weights."""


def read_json(text: str) -> LabelledGraph:
    graph = json.loads(text)
    ends, weights = [end for u, v in graph["edges"] for end in (u, v)], graph.get("weights")
    if weights is not None and len(weights) != len(graph["edges"]):
        raise ProofError("the graph has not one weight for each edge")
    if any(type(number) is not int for number in [*ends, *(weights or [])]):
        raise ProofError("the graph's vertices and weights are not whole numbers")
    return graph["labels"], ends, weights


def read_edge_list(text: str) -> LabelledGraph:
    """Each line has two labels and perhaps a weight, or the label of a vertex alone."""
    rows = [line.replace(",", " ").split() for line in text.splitlines()]
    rows = [row for row in rows if row and row[0][0] not in "#%"]
    labels = sorted({label for row in rows for label in row[:2]})
    if all(re.fullmatch(r"-?[0-9]{1,100}", label) for label in labels):
        labels.sort(key=int)
    number = {label: v for v, label in enumerate(labels, 1)}
    rows = [row for row in rows if len(set(row[:2])) == 2]
    weighted = all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", " ".join(row[2:3])) for row in rows)
    weight: dict[tuple[int, ...], Fraction] = {}
    for row in rows:
        edge = tuple(sorted(number[label] for label in row[:2]))
        weight[edge] = max(weight.get(edge, Fraction(0)), Fraction(row[2] if weighted else 1))
    edges, unit = sorted(weight), 1
    while any(unit % each.denominator for each in weight.values()):
        unit *= 10
    units = [int(unit * weight[edge]) for edge in edges]
    return labels, [v for edge in edges for v in edge], units if weighted else None


def main(graph_path: str, proof_path: str) -> None:
    with open(graph_path, encoding="utf-8-sig") as file, open(proof_path, "rb") as proof:
        reader = read_json if graph_path.endswith(".json") else read_edge_list
        labels, ends, weights = reader(file.read())
        checked = check(unzipped(proof), len(labels), ends, weights)

    def named(vertices: list[int]) -> str:
        return json.dumps([labels[v - 1] for v in sorted(vertices)])

    print("weighted", checked.weighted, "include", named(checked.setting.include), end=" ")
    print("exclude", named(checked.setting.exclude))
    members: list[int] = []
    for problem, value, sizes, objective, bound, keep, added in checked.findings:
        members[keep:] = added
        verdict = "proved" if objective == bound else "open"
        print(problem, value, f"sizes {sizes[0]}..{sizes[-1]}:", end=" ")
        print("objective", objective, "bound", bound, verdict, named(members))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("Usage: python checker.py GRAPH PROOF, where GRAPH lists edges or is graph.json.")
    try:
        main(*sys.argv[1:])
    except (OSError, ValueError, KeyError, TypeError) as error:
        sys.exit(f"Refused: {error}.")
