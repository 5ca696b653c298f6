"""Local search: a set that moves by adding and removing one vertex at a time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Record, Records, as_int, entry, fields, kernel
from qcgen.search.loads import value_at

WALK = fields(
    size="i8",
    edges="i8",
    step="i8",
    stamp="i8",
    random="i8",
    work="i8",
    low="i8",  # Moves are sought from vertex `low` up to `high`, whose loads are near the k-th.
    high="i8",
    required="i8",  # The vertices below this number never leave.
    coarse="i8",  # Moves are compared without so many low bits of their gains.
    typical="i8",  # The value of a typical edge.
)

VISIT = fields(number="i4", lowest="i4", parent="i4", queued="i4", next="i8", seen="i8")

NONE = -1
LARGEST_GAIN = 1 << 30
AMNESTY = 16
"""The steps that a polish skips at its start, which ends the rests from earlier swaps."""
_NEARBY = 100
_CALL_WORK = 20_000
"""What one call from Python costs, in units of work."""
_UNSIGNED = (1 << 63) - 1


class Walk(NamedTuple):
    """A graph, a set in it, and scratch space."""

    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    values: NDArray[np.int64]
    member: NDArray[np.bool_]
    inside: NDArray[np.int64]
    """The value of each vertex's edges into the set."""
    resting: NDArray[np.int64]
    """The step until which a vertex may not move again."""
    cut: NDArray[np.bool_]
    """The members that were cut vertices when last examined."""
    visit: Records
    trail: NDArray[np.int64]
    now: Record
    alarm: NDArray[np.bool_]
    """Another thread sets its one entry to cut a long move short, when the search must end."""


@kernel
def draw(now: Record) -> int:
    """31 random bits."""
    now.random = as_int(now.random * 6364136223846793005 + 1442695040888963407)
    return (now.random >> 33) & 0x7FFFFFFF


@kernel
def toggle(walk: Walk, v: int) -> None:
    change = -1 if walk.member[v] else 1
    walk.member[v] = change > 0
    walk.now.size += change
    walk.now.edges += change * walk.inside[v]
    for arc in range(walk.start[v], walk.start[v + 1]):
        walk.inside[walk.neighbours[arc]] += change * value_at(walk.values, arc)
    walk.now.work += walk.start[v + 1] - walk.start[v]


@entry
def move_to(walk: Walk, member: NDArray[np.bool_]) -> None:
    for v in range(len(member)):
        if member[v] != walk.member[v]:
            toggle(walk, v)
    walk.now.work += len(member) // 4


@kernel
def best_move(walk: Walk, leaving: bool, low: int, high: int) -> int:
    """The member with the least value inside, or the outsider with the most."""
    member, inside = walk.member[low:high], walk.inside[low:high]
    resting, cut = walk.resting[low:high], walk.cut[low:high]
    flip, step, salt = 2 * LARGEST_GAIN - 1 if leaving else 0, walk.now.step, draw(walk.now)
    best, coarse = NONE, walk.now.coarse
    # Each vertex's gain and number are packed into one key, so that the loop is a plain maximum,
    # which the compiler vectorises. For that it must have no branch, no product and no shift of a
    # signed number, which is why `_UNSIGNED` masks a number that is never negative anyway.
    for i in range(len(member)):
        allowed = (member[i] == leaving) & (resting[i] <= step) & (not cut[i] & leaving)
        gain = ((inside[i] & _UNSIGNED) >> coarse) ^ flip
        best = max(best, gain << 31 | (i ^ salt) if allowed else NONE)
    walk.now.work += 20 + len(member) // 4
    return NONE if best == NONE else low + ((best & 0x7FFFFFFF) ^ salt)


@kernel
def mark_cut_vertices(walk: Walk) -> None:
    """Find the members without which the set falls apart, by Hopcroft and Tarjan's search."""
    visit, root = walk.visit, 0
    for v in range(len(visit) - 1, -1, -1):
        walk.cut[v] = False
        if walk.member[v]:
            visit[v].number, visit[v].next, root = 0, walk.start[v], v
    visit[root].number, visit[root].lowest, visit[root].parent = 1, 1, NONE
    v, count, branches, arcs = root, 1, 0, 0
    while v != NONE:
        here = visit[v]
        if here.next < walk.start[v + 1]:
            u = walk.neighbours[here.next]
            here.next += 1
            arcs += walk.member[u]
            if walk.member[u] and visit[u].number:
                here.lowest = min(here.lowest, visit[u].number)
            elif walk.member[u]:
                count += 1
                visit[u].number, visit[u].lowest, visit[u].parent = count, count, v
                v = u
            continue
        v = here.parent
        if v != NONE:
            visit[v].lowest = min(visit[v].lowest, here.lowest)
            branches += v == root
            walk.cut[v] |= here.lowest >= visit[v].number
    walk.cut[root] = branches > 1
    walk.now.work += len(visit) + 4 * arcs


@kernel
def is_bypassed(walk: Walk, v: int) -> bool:
    """Whether a short search finds the neighbours of a member connected without it."""
    walk.now.stamp += 2
    visit, wanted, reached = walk.visit, walk.now.stamp, walk.now.stamp + 1
    left = -1
    for u in walk.neighbours[walk.start[v] : walk.start[v + 1]]:
        if walk.member[u]:
            visit[u].seen, visit[0].queued = wanted, u
            left += 1
    visit[v].seen = visit[visit[0].queued].seen = reached
    head, count = 0, 1
    while left > 0 and head < min(count, _NEARBY):
        w = visit[head].queued
        head += 1
        walk.now.work += 2 * (walk.start[w + 1] - walk.start[w])
        for u in walk.neighbours[walk.start[w] : walk.start[w + 1]]:
            if walk.member[u] and visit[u].seen != reached:
                left -= visit[u].seen == wanted
                visit[u].seen, visit[count].queued = reached, u
                count += 1
    return left <= 0


@kernel
def choose(walk: Walk, leaving: bool, connected: bool, low: int, high: int) -> int:
    """The best move that keeps a connected set connected, or NONE."""
    v = best_move(walk, leaving, low, high)
    if connected and not leaving:
        return v if v != NONE and walk.inside[v] else NONE
    if connected and (v == NONE or not is_bypassed(walk, v)):
        mark_cut_vertices(walk)
        v = best_move(walk, leaving, low, high)
    return v


@kernel
def move_and_rest(walk: Walk, v: int) -> None:
    toggle(walk, v)
    walk.resting[v] = walk.now.step + 2 + draw(walk.now) % (4 if walk.member[v] else 7)


@kernel
def resize(walk: Walk, k: int, connected: bool) -> bool:
    """Grow or peel the set greedily to k vertices, if its component has so many."""
    now = walk.now
    while now.size != k:
        v = choose(walk, now.size > k, connected, now.low, now.high)
        if v == NONE:
            v = choose(walk, now.size > k, connected, now.required, len(walk.member))
        if v == NONE or walk.alarm[0]:
            return False
        toggle(walk, v)
    return True


@entry
def polish(walk: Walk, k: int, connected: bool, swaps: int, enough: int) -> bool:
    """Resize, make tabu swaps, and end on the best set seen. False if k is out of reach."""
    now = walk.now
    now.step += AMNESTY
    now.work += _CALL_WORK
    # An old mark of a cut vertex only bars a move that may be allowed by now. Finding the cut
    # vertices of a large set again is slow, so the larger it is, the rarer the marks are cleared.
    if not connected or draw(now) % (1 + k // 256) == 0:
        for v in range(len(walk.cut)):
            walk.cut[v] = False
    if not resize(walk, k, connected):
        return False
    best, moves = now.edges, 0
    while moves < min(2 * swaps, len(walk.trail) - 1) and best < enough and not walk.alarm[0]:
        now.step += 1
        for leaving in (False, True):
            v = choose(walk, leaving, connected, now.low, now.high)
            if v == NONE:
                break
            move_and_rest(walk, v)
            walk.trail[moves] = v
            moves += 1
        if v == NONE:
            break
        if now.edges > best:
            best, moves = now.edges, 0
    for i in range(moves):
        toggle(walk, walk.trail[i])
    return True


@entry
def roam(walk: Walk, best: NDArray[np.int64], goal: int, pace: int) -> bool:
    """Make tabu swaps while the size drifts to `goal`; stop, with True, at a set beating `best`.

    A set that is second best at one size may be the best at another.
    """
    now = walk.now
    while now.size != goal:
        shrinking = now.size > goal
        for i in range(2 * pace + 1):
            now.step += i & 1
            v = best_move(walk, shrinking ^ bool(i & 1), now.low, now.high)
            if v == NONE:
                return False
            move_and_rest(walk, v)
            if now.edges > best[now.size]:
                return True
    return False
