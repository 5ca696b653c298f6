"""The state of one search tree, and the two decisions that change it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Record, Records, as_int, fields, kernel
from qcgen.search.loads import value_at
from qcgen.search.settings import Rule

CANDIDATE, CHOSEN, DROPPED = 0, 1, 2
NONE = -1
HUGE = LIVE = 1 << 60
UNIT = 1 << 10
"""The whole number that stands for 1 in a tangent's point. Its square is SCALE."""

VERTEX = fields(
    first="i8",  # Its neighbours are `neighbours[first:last]`.
    last="i8",
    inside="i8",  # The value of its edges to chosen vertices,
    reach="i8",  # and to all that are not dropped.
    heaviest="i8",  # The largest value of one of its edges.
    state="i4",
    place="i4",  # Its index in `order`.
    leader="i4",  # Union-find over the chosen vertices.
    followers="i4",  # The size of the component that it leads.
    tally="i8",  # Scratch space for branching.
)

SIZE = fields(
    k="i8",
    best="i8",  # Only sets of more value are sought.
    least="i8",  # A member's edges in the set are worth at least so much,
    least_cut="i8",  # or so much if it is a cut vertex of a connected set,
    most="i8",  # and an outsider's at most so much.
    retired="i8",  # The depth from which no better set of this size is left, or LIVE.
)

NODE = fields(
    candidates="i8",  # They are `order[:candidates]`; decided vertices follow, latest first.
    links="i8",  # The edges between candidates are `edges[:links]`.
    chosen="i8",
    inner="i8",  # The value of the edges between chosen vertices.
    merges="i8",  # The chosen vertices form `chosen - merges` components.
    pivot="i8",
    saved="i8",  # How much of `Stack.saved` is in use.
    price="i8",  # Tangents: a candidate's level rises if its load is above this, else falls.
)

STATUS = fields(
    required="i8",  # The vertices below this number are included.
    scale="i8",
    grain="i8",  # The units of a typical edge.
    coarse="i8",  # Distances leave out so many low bits of a load, to fit the heap's keys.
    lightest="i8",  # The smallest value of an edge.
    depth="i8",
    floor="i8",  # The second branches above this depth belong to other threads.
    nodes="i8",
    work="i8",
    stamp="i8",  # A vertex is marked if its mark equals this, so raising it clears all marks.
    checked="i8",  # The degree rules have seen the decisions in `order[checked:]`.
    least="i8",  # The weakest degree rules over the live sizes.
    least_cut="i8",
    most="i8",
    fewest="i8",  # How many more vertices the smallest and the largest live size take.
    furthest="i8",
    slack="i8",  # The most by which a live bound exceeds what an improvement needs,
    slacks="i8",  # and the sum of these amounts.
    paid="i8",  # What the moats take off the bound.
    loans="i8",  # How much of `Contraction.loans` is in use.
    bend="i8",  # The weight of J in the tangents' matrix.
    boost="i8",  # The units of load for each unit of a product of that matrix and a level.
    mass="i8",  # The sum of the candidates' levels.
    high="i8",  # The cut-off loads of the smallest and the largest live size.
    low="i8",
    drop_below="i8",  # The loads beyond which reduced costs decide a candidate.
    take_above="i8",
    root="i8",  # The leader of the largest component of chosen vertices,
    parts="i8",  # and how many components there are.
    pruned="?",  # The present node needs no more work.
    connected="?",
    outward="?",  # A connected set grows from its included vertices.
    tangents="?",  # Loads come from tangents instead of an edge split.
    **{name.lower(): "?" for name in Rule.__members__},  # Whether each rule is switched on.
)


class Tree(NamedTuple):
    """A depth-first search for better sets of a few consecutive sizes."""

    vertices: Records
    neighbours: NDArray[np.uint32]
    values: NDArray[np.int64]
    order: NDArray[np.uint32]
    merged: NDArray[np.uint32]
    """The union-find leaders that were put under another, in order."""
    edges: Records
    load: NDArray[np.int64]
    ranked: NDArray[np.int64]
    sizes: Records
    node: Record
    status: Record
    adjacency: NDArray[np.int32]
    """This and the rest are empty unless the tree uses tangents."""
    diagonal: NDArray[np.int64]
    level: NDArray[np.int32]
    """The tangent's point at each depth,"""
    pull: NDArray[np.int64]
    """and its product with `adjacency`."""


class Stack(NamedTuple):
    """The nodes whose second branch is still to come, and as many of their splits as fit."""

    nodes: Records
    saved: Records


@kernel
def new_stamp(status: Record) -> int:
    status.stamp += 1
    return status.stamp


@kernel
def leader_of(vertices: Records, v: int) -> int:
    """The vertex that stands for a chosen vertex's component."""
    while vertices[v].leader != v:
        v = vertices[v].leader
    return v


@kernel
def retire(tree: Tree, v: int) -> None:
    """Move a candidate to the decided part of the order."""
    tree.node.candidates -= 1
    end, place = tree.node.candidates, tree.vertices[v].place
    other = tree.order[end]
    tree.order[place], tree.order[end] = other, v
    tree.vertices[other].place, tree.vertices[v].place = place, end
    tree.status.work += 8 + 3 * (tree.vertices[v].last - tree.vertices[v].first)


@kernel
def merge(tree: Tree, v: int, u: int) -> None:
    vertices = tree.vertices
    big, small = leader_of(vertices, v), leader_of(vertices, u)
    if big != small:
        if vertices[big].followers < vertices[small].followers:
            big, small = small, big
        vertices[small].leader = big
        vertices[big].followers += vertices[small].followers
        tree.merged[tree.node.merges] = small
        tree.node.merges += 1


@kernel
def take(tree: Tree, v: int) -> None:
    retire(tree, v)
    vertex = tree.vertices[v]
    vertex.state = CHOSEN
    tree.node.chosen += 1
    tree.node.inner += vertex.inside
    for arc in range(vertex.first, vertex.last):
        u = tree.neighbours[arc]
        tree.vertices[u].inside += value_at(tree.values, arc)
        if tree.status.connected and tree.vertices[u].state == CHOSEN:
            merge(tree, v, as_int(u))


@kernel
def drop(tree: Tree, v: int) -> None:
    retire(tree, v)
    vertex = tree.vertices[v]
    vertex.state = DROPPED
    for arc in range(vertex.first, vertex.last):
        tree.vertices[tree.neighbours[arc]].reach -= value_at(tree.values, arc)


@kernel
def undo(tree: Tree, earlier: Record) -> None:
    """Take back every decision made since an earlier node."""
    node, vertices = tree.node, tree.vertices
    for v in tree.order[node.candidates : earlier.candidates]:
        vertex = vertices[v]
        was_chosen = vertex.state == CHOSEN
        vertex.state = CANDIDATE
        for arc in range(vertex.first, vertex.last):
            if was_chosen:
                vertices[tree.neighbours[arc]].inside -= value_at(tree.values, arc)
            else:
                vertices[tree.neighbours[arc]].reach += value_at(tree.values, arc)
    for i in range(node.merges - 1, earlier.merges - 1, -1):
        small = vertices[tree.merged[i]]
        vertices[small.leader].followers -= small.followers
        small.leader = tree.merged[i]
    for i in range(len(tree.sizes)):
        if tree.sizes[i].retired > tree.status.depth:
            tree.sizes[i].retired = LIVE
    node.candidates, node.links = earlier.candidates, earlier.links
    node.chosen, node.inner, node.merges = earlier.chosen, earlier.inner, earlier.merges
    node.pivot, node.saved, node.price = earlier.pivot, earlier.saved, earlier.price
    tree.status.checked = node.candidates


@kernel
def gather_loads(tree: Tree) -> None:
    """Set aside the edges with a decided end, and add up the candidates' loads.

    An edge to a chosen vertex counts wholly for the candidate.
    """
    vertices, edges, load = tree.vertices, tree.edges, tree.load
    for v in tree.order[: tree.node.candidates]:
        load[v] = tree.status.scale * vertices[v].inside
    i, links = 0, tree.node.links
    tree.status.work += 2 * links + tree.node.candidates
    while i < links:
        tail, head, share, units = edges[i].tail, edges[i].head, edges[i].share, edges[i].units
        if vertices[tail].state | vertices[head].state == CANDIDATE:
            load[tail] += share
            load[head] += units - share
            i += 1
        else:
            links -= 1
            edges[i] = edges[links]
            spare = edges[links]
            spare.tail, spare.head, spare.share, spare.units = tail, head, share, units
    tree.node.links, tree.status.paid = links, 0
