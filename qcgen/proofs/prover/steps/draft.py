"""What the prover keeps beside the checker's state, and how it writes a step."""

from dataclasses import dataclass
from typing import NamedTuple

from qcgen.proofs import checker
from qcgen.proofs.checker import State

NONE = -1
BY_SHARES, BY_DEGREES, BY_TANGENTS = 0, 1, 2
"""The kinds of tree. They differ in their main bound, and in how they branch."""


@dataclass(slots=True)
class Link:
    """An edge between free vertices. Its share is the fine one, not yet told to the checker."""

    edge: int = 0
    tail: int = 0
    head: int = 0
    share: int = 0  # The tail's part
    whole: int = 0  # of the edge's scaled weight.


@dataclass(slots=True)
class Point:
    """Scratch space for one vertex. The leader of a chosen component stands for all of it."""

    first: int = 0  # The points next to it are `neighbours[first:last]`.
    last: int = 0
    chosen: int = 0
    mark: int = 0
    tally: int = 0
    plain: int = 0  # Its load before any moat,
    kept: int = 0  # and before the latest moats, in case those do not help.
    width: int = 0  # The size of its cluster's rim when that last stopped growing.
    rooted: int = 0  # Whether its cluster has reached the root.


@dataclass(slots=True)
class Frame:
    """Where the links of a fork's node are, for its second branch."""

    first: int = 0
    last: int = 0  # NONE where there was no room to keep them.


@dataclass(slots=True)
class Standing:
    kind: int = BY_SHARES
    work: int = 0  # In visits to an edge or a vertex.
    nodes: int = 0
    written: int = 0
    stamp: int = 0
    checked: int = 0  # The limits have been applied round the vertices in `order[checked:]`.
    first: int = 0  # The node's links are `links[first:last]`.
    last: int = NONE
    typical: int = 1  # Scale times a typical weight.
    slack: int = 0  # The largest slack of a live size,
    slacks: int = 0  # and their sum, in 1024ths of a typical edge.
    high: int = 0  # The highest and the lowest cut-off of the live sizes.
    low: int = 0
    moats: int = 0  # How much of `moats` is in use,
    paid: int = 0  # and what chosen vertices pay for them.
    root: int = NONE  # The leader of the largest chosen component, which all else must reach.
    parts: int = 0  # How many chosen components there are.
    curvature: int = 0
    price: int = 0  # A tangent's charge for each vertex, which steers the sum of the levels to r.
    thrift: int = 1  # A split is written if it settles one in so many free vertices or live sizes.
    closing_unit: int = 0  # The units of the last split that closed a node, and of the last other.
    other_unit: int = 0


class Draft(NamedTuple):
    """The prover's side of one tree."""

    now: Standing
    links: list[Link]
    frames: list[Frame]
    points: list[Point]
    load: list[int]
    error: list[int]  # Each load under the rounded shares, less that under the fine ones.
    rounded: list[int]  # The share that each link would get in the checker.
    moats: list[int]  # The numbers of the step `b`.
    parts: list[int]  # The leaders of the chosen components.
    queue: list[int]
    rim: list[int]
    neighbours: list[int]
    degrees: list[int]  # For each size that peeling passes, the D of its step `p`.
    level: list[int]  # The point of the tangent, in rows of n for each depth.
    pull: list[int]  # In the same rows, the weighted sum of the neighbours' levels.
    text: bytearray


def write(s: State, d: Draft, step: int, count: int) -> None:
    """Write the line of a step that has been taken, with the checker's `numbers`."""
    at = d.now.written
    d.text[at] = step
    for number in s.numbers[:count]:
        d.text[at + 1] = 32
        at, rest = at + 2, number // 10
        while rest:
            at, rest = at + 1, rest // 10
        for i in range(at, 0, -1):
            d.text[i], number = 48 + number % 10, number // 10
            if number == 0:
                break
    d.text[at + 1] = 10
    d.now.written = at + 2
    d.now.work += 20 + 4 * count + 2 * s.now.live
    checker.review(s)


def new_stamp(s: State, d: Draft) -> int:
    d.now.stamp += 1
    return d.now.stamp


def progress(s: State) -> int:
    """A number that falls with every step that achieves something."""
    return s.now.free + s.now.live
