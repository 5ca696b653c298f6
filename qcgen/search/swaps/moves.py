"""Tabu search on a matrix: add the outsider that brings most, drop the weakest member.

All that decides a move is packed into one 32-bit score for each vertex. So choosing a move is
one maximum, and making it adds one row; the processor does both for eight vertices at a time.
From the top, a score holds: ±`_FREE` unless the vertex must rest, the value of its edges into the
set less its penalty, and its own number.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Record, as_int, as_int32, entry, fields, kernel
from qcgen.search.local.walk import draw

MOST_VERTICES = 1 << 11
RING = 256
"""The length of `Swapper.waking`, which is several times the longest rest."""

GAIN_BITS = 28
"""The bits of a score that a vertex's number shares with the value of its edges."""

IMPROVED, GAVE_UP, PAUSED = 0, 1, 2
"""Why the search returned."""

_FREE = 1 << 29
"""Added for an outsider that may enter, and subtracted for a member that may leave."""
_MOST_PENALTY = 31
"""In 32nds of a typical edge, so that without weights a penalty only breaks ties."""

SWAPS = fields(
    n="i8",  # The vertices of the region.
    bits="i8",  # The low bits of a score, which hold its vertex's number.
    nudge="i8",  # A 32nd of a typical edge, as a score.
    goal="i8",  # The size that is searched, without the included vertices.
    patience="i8",  # The moves without progress after which the search gives up.
    rest="i8",  # A vertex that has moved stays put for about so many moves.
    penalty="i8",  # The weight of `Swapper.overuse`.
    size="i8",
    edges="i8",
    best="i8",  # The most edges at the goal since the last fresh start.
    step="i8",
    give_up="i8",  # The step at which it will, unless there is progress.
    pardon="i8",  # What is still to be taken off every vertex's overuse, in units of 1/n.
    random="i8",
    work="i8",
)


class Swapper(NamedTuple):
    """A region of a graph, and a set that moves in it. All values are rounded to fit a score."""

    matrix: NDArray[np.uint16]
    """The value of each pair, in `now.n` rows of that length."""
    bonus: NDArray[np.int32]
    """The value of each vertex's edges to the included vertices, which are in no region."""
    record: NDArray[np.int64]
    """For each size, the value that is worth reporting if it is beaten."""
    member: NDArray[np.bool_]
    score: NDArray[np.int32]
    base: NDArray[np.int32]
    """The score of a resting vertex that would bring nothing."""
    overuse: NDArray[np.int32]
    """How much more often than the average a vertex was in the set when a search gave up."""
    waking: NDArray[np.int32]
    """A ring with the vertex whose rest ends at each step, or −1."""
    now: Record


@kernel
def move(swapper: Swapper, v: int) -> None:
    """Add or drop a vertex that is free to move, and let it rest."""
    now = swapper.now
    score, row = swapper.score[: now.n], swapper.matrix[v * now.n : (v + 1) * now.n]
    sign = -1 if swapper.member[v] else 1
    swapper.member[v] = sign > 0
    score[v] -= sign * _FREE
    now.size += sign
    now.edges += sign * ((score[v] - swapper.base[v]) >> now.bits)
    factor = as_int32(sign << now.bits)
    for u in range(len(score)):
        score[u] += as_int32(as_int32(row[u]) * factor)
    if sign > 0:
        wakes = now.step + 1 + (draw(now) * now.rest >> 31)
    else:
        wakes = now.step + 2 + now.rest + (draw(now) * 2 * now.rest >> 31)
    while swapper.waking[wakes & (RING - 1)] >= 0:
        wakes += 1
    swapper.waking[wakes & (RING - 1)] = v


@kernel
def best_mover(swapper: Swapper) -> int:
    """The best vertex to enter, or to leave if the set is too large; −1 if all of them rest."""
    # Flipping every bit turns the lowest score into the highest. Flipping some breaks ties.
    now, number = swapper.now, (1 << swapper.now.bits) - 1
    flips = as_int32((draw(now) & number) ^ -as_int(now.size > now.goal))
    score, best = swapper.score[: now.n], as_int32(0)
    for u in range(len(score)):
        best = max(best, as_int32(score[u] ^ flips))
    return as_int((best ^ flips) & number) if best > _FREE // 2 else -1


@kernel
def start_afresh(swapper: Swapper, first: int) -> None:
    """Begin at one vertex, with penalties that steer away from where searches have ended.

    That finds a clique that is hidden among vertices of low degree.
    """
    now, n = swapper.now, swapper.now.n
    now.pardon += now.size + now.size // 4
    pardon = now.pardon // n
    now.pardon -= pardon * n
    for v in range(n):
        swapper.overuse[v] = max(0, swapper.overuse[v] + swapper.member[v] - pardon)
        swapper.base[v] = v - now.nudge * min(swapper.overuse[v] * now.penalty, _MOST_PENALTY)
        swapper.score[v] = swapper.base[v] + (swapper.bonus[v] << now.bits) + _FREE
        swapper.member[v] = False
    for i in range(RING):
        swapper.waking[i] = -1
    now.size = now.edges = now.best = 0
    now.give_up = now.step + now.goal + now.patience
    now.work += 50 + n // 2
    move(swapper, first)


@entry
def swap_on(swapper: Swapper, until: int, again: bool) -> int:
    """Move on until a set beats its record, or the work reaches `until`.

    A search that gives up starts `again` at a random vertex, or else returns. One in a new region
    starts at the first vertex.
    """
    now = swapper.now
    while now.work < until:
        if now.give_up == 0:
            start_afresh(swapper, as_int(0))
        elif now.step < now.give_up:
            now.step += 1
            now.work += 10 + now.n // 32
            v = swapper.waking[now.step & (RING - 1)]
            if v >= 0:
                swapper.score[v] += -_FREE if swapper.member[v] else _FREE
                swapper.waking[now.step & (RING - 1)] = -1
            mover = best_mover(swapper)
            if mover >= 0:
                move(swapper, mover)
        elif again:
            start_afresh(swapper, draw(now) % now.n)
        else:
            return GAVE_UP
        if now.size == now.goal and now.edges > now.best:
            now.best, now.give_up = now.edges, now.step + now.patience
        if now.edges > swapper.record[now.size]:
            return IMPROVED
    return PAUSED
