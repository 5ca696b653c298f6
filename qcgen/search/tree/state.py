"""The state of one search tree, and the two decisions that change it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.search.compiling import Record, Records, as_int, fields, kernel
from qcgen.search.loads import SCALE

CANDIDATE, CHOSEN, DROPPED = 0, 1, 2
NONE = -1
HUGE = LIVE = 1 << 60
UNIT = 1 << 10
"""What 1 is in a tangent's point and matrix. Its square is SCALE."""

VERTEX = fields(
    first="i8",  # Its neighbours are `neighbours[first:last]`.
    last="i8",
    state="i4",
    inside="i4",  # Chosen neighbours.
    reach="i4",  # Neighbours that are not dropped.
    place="i4",  # Its index in `order`.
    leader="i4",  # Union-find over the chosen vertices.
    weight="i4",
    mark="i8",
    tally="i8",
)

SIZE = fields(
    k="i8",
    best="i8",  # Only sets with more edges are sought.
    least="i8",  # A member has at least so many neighbours in the set,
    least_cut="i8",  # or so many if it is a cut vertex of a connected set,
    most="i8",  # and an outsider at most so many.
    retired="i8",  # The depth from which no better set of this size is left, or LIVE.
)

NODE = fields(
    candidates="i8",  # They are `order[:candidates]`; decided vertices follow, latest first.
    links="i8",  # The edges between candidates are `edges[:links]`.
    chosen="i8",
    inner="i8",  # Edges between chosen vertices.
    merges="i8",  # The chosen vertices form `chosen - merges` components.
    pivot="i8",
    saved="i8",  # How much of `Stack.saved` is in use.
    price="i8",  # The load at which a level of the tangent's point neither rises nor falls.
)

STATUS = fields(
    depth="i8",
    floor="i8",  # The second branches above this depth belong to other threads.
    nodes="i8",
    work="i8",
    stamp="i8",  # A mark equal to it is current.
    checked="i8",  # The degree rules have seen the decisions in `order[checked:]`.
    least="i8",  # The weakest degree rules over the live sizes.
    least_cut="i8",
    most="i8",
    fewest="i8",  # How many more vertices the smallest and the largest live size take.
    furthest="i8",
    slack="i8",  # The most by which a live bound exceeds what an improvement needs,
    slacks="i8",  # and the sum of these amounts.
    paid="i8",  # What the moats take off the bound.
    bend="i8",  # The weight of J in the tangents' matrix.
    mass="i8",  # The sum of the candidates' levels.
    high="i8",  # The cut-off loads of the smallest and the largest live size.
    low="i8",
    drop_below="i8",
    take_above="i8",
    root="i8",
    parts="i8",
    pruned="?",  # The present node needs no more work.
    connected="?",
    tangents="?",  # Loads come from tangents instead of an edge split.
    degrees="?",
    rebalancing="?",
    capped_loads="?",
    reduced_costs="?",
    dominance="?",
    sole_connectors="?",
    non_connectors="?",
    moats="?",
    higher_moats="?",
    distances="?",
)


class Tree(NamedTuple):
    """A depth-first search for better sets of a few consecutive sizes."""

    vertices: Records
    neighbours: NDArray[np.uint32]
    order: NDArray[np.uint32]
    merged: NDArray[np.uint32]
    """The union-find leaders that were put under another, in order."""
    edges: Records
    load: NDArray[np.int64]
    ranked: NDArray[np.int64]
    sizes: Records
    node: Record
    status: Record
    adjacency: NDArray[np.uint8]
    """This and the rest are empty unless the tree uses tangents."""
    diagonal: NDArray[np.int64]
    level: NDArray[np.int32]
    """The tangent's point at each depth,"""
    pull: NDArray[np.int32]
    """and its sum over each vertex's neighbours."""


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
        if vertices[big].weight < vertices[small].weight:
            big, small = small, big
        vertices[small].leader = big
        vertices[big].weight += vertices[small].weight
        tree.merged[tree.node.merges] = small
        tree.node.merges += 1


@kernel
def take(tree: Tree, v: int) -> None:
    retire(tree, v)
    vertex = tree.vertices[v]
    vertex.state = CHOSEN
    tree.node.chosen += 1
    tree.node.inner += vertex.inside
    for u in tree.neighbours[vertex.first : vertex.last]:
        tree.vertices[u].inside += 1
        if tree.status.connected and tree.vertices[u].state == CHOSEN:
            merge(tree, v, as_int(u))


@kernel
def drop(tree: Tree, v: int) -> None:
    retire(tree, v)
    vertex = tree.vertices[v]
    vertex.state = DROPPED
    for u in tree.neighbours[vertex.first : vertex.last]:
        tree.vertices[u].reach -= 1


@kernel
def undo(tree: Tree, earlier: Record) -> None:
    """Take back every decision made since an earlier node."""
    node, vertices = tree.node, tree.vertices
    for v in tree.order[node.candidates : earlier.candidates]:
        vertex = vertices[v]
        was_chosen = vertex.state == CHOSEN
        vertex.state = CANDIDATE
        for u in tree.neighbours[vertex.first : vertex.last]:
            vertices[u].inside -= was_chosen
            vertices[u].reach += not was_chosen
    for i in range(node.merges - 1, earlier.merges - 1, -1):
        small = vertices[tree.merged[i]]
        vertices[small.leader].weight -= small.weight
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
        load[v] = SCALE * vertices[v].inside
    i, links = 0, tree.node.links
    tree.status.work += 2 * links + tree.node.candidates
    while i < links:
        tail, head, share = edges[i].tail, edges[i].head, edges[i].share
        if vertices[tail].state | vertices[head].state == CANDIDATE:
            load[tail] += share
            load[head] += SCALE - share
            i += 1
        else:
            links -= 1
            edges[i] = edges[links]
            edges[links].tail, edges[links].head, edges[links].share = tail, head, share
    tree.node.links, tree.status.paid = links, 0
