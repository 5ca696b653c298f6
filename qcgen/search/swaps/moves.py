"""Tabu search on a matrix: add the outsider with the most neighbours inside, drop the weakest.

All that decides a move is packed into one 32-bit score for each vertex. So choosing a move is
one maximum, and making it adds one row; the processor does both for eight vertices at a time.
From the top, a score holds: ±`_FREE` unless the vertex must rest, its neighbours in the set less
its penalty, and its own number.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Record, as_int, as_int32, entry, fields, kernel
from qcgen.search.local.walk import draw

MOST_VERTICES = 1 << 11
RING = 256
"""The length of `Swapper.waking`, which is several times the longest rest."""

_NUMBER = MOST_VERTICES - 1
_EDGE_SHIFT = 16
_FREE = 1 << 29
"""Added for an outsider that may enter, and subtracted for a member that may leave."""
_MOST_PENALTY = 31
"""In 32nds of an edge, so that a penalty only breaks ties."""

SWAPS = fields(
    goal="i8",  # The size that is searched.
    patience="i8",  # The moves without progress after which the search starts afresh.
    rest="i8",  # A vertex that has moved stays put for about so many moves.
    penalty="i8",  # The weight of `Swapper.overuse`.
    size="i8",
    edges="i8",
    best="i8",  # The most edges at the goal since the last fresh start.
    step="i8",
    give_up="i8",  # The step of the next fresh start.
    pardon="i8",  # What is still to be taken off every vertex's overuse, in units of 1/n.
    random="i8",
    work="i8",
)


class Swapper(NamedTuple):
    """A graph, and a set that moves in it."""

    adjacency: NDArray[np.uint8]
    member: NDArray[np.bool_]
    score: NDArray[np.int32]
    base: NDArray[np.int32]
    """The score of a resting vertex that has no neighbour in the set."""
    overuse: NDArray[np.int32]
    """How much more often than the average a vertex was in the set when a search gave up."""
    waking: NDArray[np.int32]
    """A ring with the vertex whose rest ends at each step, or −1."""
    now: Record


@kernel
def move(swapper: Swapper, v: int) -> None:
    """Add or drop a vertex that is free to move, and let it rest."""
    now, score, row = swapper.now, swapper.score, swapper.adjacency[v]
    sign = -1 if swapper.member[v] else 1
    swapper.member[v] = sign > 0
    score[v] -= sign * _FREE
    now.size += sign
    now.edges += sign * ((score[v] - swapper.base[v]) >> _EDGE_SHIFT)
    if sign > 0:
        for u in range(len(score)):
            score[u] += as_int32(row[u] << _EDGE_SHIFT)
        wakes = now.step + 1 + (draw(now) * now.rest >> 31)
    else:
        for u in range(len(score)):
            score[u] -= as_int32(row[u] << _EDGE_SHIFT)
        wakes = now.step + 2 + now.rest + (draw(now) * 2 * now.rest >> 31)
    while swapper.waking[wakes & (RING - 1)] >= 0:
        wakes += 1
    swapper.waking[wakes & (RING - 1)] = v


@kernel
def best_mover(swapper: Swapper) -> int:
    """The best vertex to enter, or to leave if the set is too large; −1 if all of them rest."""
    # Flipping every bit turns the lowest score into the highest. Flipping some breaks ties.
    flips = as_int32((draw(swapper.now) & _NUMBER) ^ -as_int(swapper.now.size > swapper.now.goal))
    score, best = swapper.score, as_int32(0)
    for u in range(len(score)):
        best = max(best, as_int32(score[u] ^ flips))
    return as_int((best ^ flips) & _NUMBER) if best > _FREE // 2 else -1


@kernel
def start_afresh(swapper: Swapper) -> None:
    """Begin at one random vertex, with penalties that steer away from where searches have ended.

    That finds a clique that is hidden among vertices of low degree.
    """
    now, n = swapper.now, len(swapper.score)
    now.pardon += now.size + now.size // 4
    pardon = now.pardon // n
    now.pardon -= pardon * n
    for v in range(n):
        swapper.overuse[v] = max(0, swapper.overuse[v] + swapper.member[v] - pardon)
        swapper.base[v] = v - MOST_VERTICES * min(swapper.overuse[v] * now.penalty, _MOST_PENALTY)
        swapper.score[v], swapper.member[v] = swapper.base[v] + _FREE, False
    for i in range(RING):
        swapper.waking[i] = -1
    now.size = now.edges = now.best = 0
    now.give_up = now.step + now.goal + now.patience
    now.work += 50 + n // 2
    move(swapper, draw(now) % n)


@entry
def swap_on(swapper: Swapper, record: int, until: int) -> bool:
    """Move on until the work reaches `until`; True at a set of the goal's size over the record."""
    now = swapper.now
    while now.work < until:
        if now.step >= now.give_up:
            start_afresh(swapper)
        else:
            now.step += 1
            now.work += 10 + len(swapper.score) // 32
            v = swapper.waking[now.step & (RING - 1)]
            if v >= 0:
                swapper.score[v] += -_FREE if swapper.member[v] else _FREE
                swapper.waking[now.step & (RING - 1)] = -1
            mover = best_mover(swapper)
            if mover >= 0:
                move(swapper, mover)
        if now.size == now.goal and now.edges > now.best:
            now.best, now.give_up = now.edges, now.step + now.patience
            if now.edges > record:
                return True
    return False
