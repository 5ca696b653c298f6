"""The candidate graph with each chosen component as one vertex, and the rules that read it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Records, as_int, fields, kernel
from qcgen.search.heap import LARGEST_KEY, pop, push
from qcgen.search.loads import value_at
from qcgen.search.tree.state import (
    CANDIDATE,
    CHOSEN,
    NONE,
    Tree,
    drop,
    leader_of,
    new_stamp,
    take,
)

POINT = fields(
    first="i8",  # Its neighbours are `Contraction.neighbours[first:last]`.
    last="i8",
    mark="i8",
    plain="i8",  # Its load before any moat,
    kept="i8",  # and before the moats on trial.
    on_rim="i8",  # Moats: the stamp of the cluster that it surrounds,
    rise="i8",  # and what the next moat adds to its load.
    width="i4",  # Moats: how many vertices surrounded its cluster when last seen.
    chosen="?",
    rooted="?",
)

LOAN = fields(link="i8", share="i8", units="i8")
"""What a moat has taken from the `share` and `units` of `Tree.edges[link]`."""


class Contraction(NamedTuple):
    """Points are candidates and the leaders of chosen components, under their own numbers."""

    points: Records
    neighbours: NDArray[np.uint32]
    links: NDArray[np.uint32]
    """Where one of `neighbours` joins two candidates, the index of that edge in `Tree.edges`."""
    loans: Records
    parts: NDArray[np.uint32]
    """The leaders."""
    queue: NDArray[np.uint32]
    rim: NDArray[np.uint32]
    heap: NDArray[np.int64]


@kernel
def link_components(tree: Tree, graph: Contraction, v: int, begun: int) -> None:
    """List the components next to a candidate, and count it among the neighbours of each."""
    vertices, points, status = tree.vertices, graph.points, tree.status
    stamp = new_stamp(status)
    for u in tree.neighbours[vertices[v].first : vertices[v].last]:
        if vertices[u].state == CHOSEN:
            leader = leader_of(vertices, as_int(u))
            part = points[leader]
            if part.mark <= begun:
                graph.parts[status.parts], part.last, part.chosen = leader, 0, True
                status.parts += 1
            if part.mark != stamp:
                graph.neighbours[points[v].last], part.mark = leader, stamp
                part.last += 1
                points[v].last += 1
    status.work += 2 * (vertices[v].last - vertices[v].first)


@kernel
def link_candidates(tree: Tree, graph: Contraction) -> None:
    """Add the edges between candidates to the lists of their ends."""
    for i in range(tree.node.links):
        tail, head = tree.edges[i].tail, tree.edges[i].head
        at_tail, at_head = graph.points[tail].last, graph.points[head].last
        graph.neighbours[at_tail], graph.neighbours[at_head] = head, tail
        graph.links[at_tail] = graph.links[at_head] = i
        graph.points[tail].last, graph.points[head].last = at_tail + 1, at_head + 1
    tree.status.work += 2 * tree.node.links


@kernel
def contract(tree: Tree, graph: Contraction) -> bool:
    """Build the contraction, rooted at the largest component; False if one cannot grow.

    No vertex may have been decided since the node's loads were gathered. A candidate's list lies
    where the tree has its own, and those of the components follow them all.
    """
    points, status, end = graph.points, tree.status, len(tree.neighbours)
    status.parts, status.root, largest, begun = 0, NONE, 0, status.stamp
    for v in tree.order[: tree.node.candidates]:
        points[v].first = points[v].last = tree.vertices[v].first
        points[v].chosen, points[v].plain = False, tree.load[v]
        if tree.vertices[v].inside or not status.lightest:
            link_components(tree, graph, as_int(v), begun)
    for leader in graph.parts[: status.parts]:
        part = points[leader]
        part.first, part.last, end = end, end, end + part.last
        if tree.vertices[leader].followers > largest:
            status.root, largest = leader, tree.vertices[leader].followers
    for v in tree.order[: tree.node.candidates]:
        for u in graph.neighbours[points[v].first : points[v].last]:
            graph.neighbours[points[u].last] = v
            points[u].last += 1
    link_candidates(tree, graph)
    return status.parts == tree.node.chosen - tree.node.merges


@kernel
def take_sole_connectors(tree: Tree, graph: Contraction) -> bool:
    """Every component must still grow, so one with a single way out takes it."""
    before = tree.node.candidates
    for leader in graph.parts[: tree.status.parts]:
        part = graph.points[leader]
        v = as_int(graph.neighbours[part.first])
        if part.last - part.first == 1 and tree.vertices[v].state == CANDIDATE:
            take(tree, v)
    return tree.node.candidates < before


@kernel
def covers(graph: Contraction, u: int, v: int, status: Records) -> bool:
    """Whether u is next to all of v's other neighbours, and so connects whatever v does."""
    points, stamp = graph.points, new_stamp(status)
    points[u].mark = stamp
    for w in graph.neighbours[points[u].first : points[u].last]:
        points[w].mark = stamp
    status.work += 10 + points[u].last - points[u].first
    for w in graph.neighbours[points[v].first : points[v].last]:  # noqa: SIM110
        if points[w].mark != stamp:
            return False
    return True


@kernel
def surplus(tree: Tree, v: int) -> int:
    """The most that v's edges to candidates are worth beyond those of a vertex that covers it."""
    vertex, lightest, value = tree.vertices[v], tree.status.lightest, 0
    for arc in range(vertex.first, vertex.last if vertex.heaviest > lightest else 0):
        if tree.vertices[tree.neighbours[arc]].state == CANDIDATE:
            value += value_at(tree.values, arc) - lightest
    return value


@kernel
def drop_non_connectors(tree: Tree, graph: Contraction) -> bool:
    """Drop the weak candidates that a neighbour covers; True if there were any.

    A weak candidate has less than `least`, which only a cut vertex may have. If the neighbour is
    in the set, the candidate is no cut vertex. If not, the neighbour can take its place.
    """
    vertices, points, status = tree.vertices, graph.points, tree.status
    before = tree.node.candidates
    for i in range(before - 1, -1, -1):
        v = as_int(tree.order[i])
        if vertices[v].reach >= status.least:
            continue
        needed = vertices[v].inside + surplus(tree, v)
        for u in graph.neighbours[points[v].first : points[v].last]:
            able = points[u].chosen or (
                vertices[u].state == CANDIDATE and vertices[u].inside >= needed
            )
            wide = points[u].last - points[u].first >= points[v].last - points[v].first
            if able and wide and covers(graph, as_int(u), v, status):
                drop(tree, v)
                break
    return tree.node.candidates < before


@kernel
def drop_distant(tree: Tree, graph: Contraction) -> bool:
    """Drop what the root cannot reach within the slack; False if that is a chosen vertex.

    Each vertex on the way falls short of the cut-off by its reduced cost.
    """
    points, status, heap = graph.points, tree.status, graph.heap
    stamp, reached = new_stamp(status), 1
    allowed = min(status.slack >> status.coarse, LARGEST_KEY)
    heap[0], points[status.root].mark = 0, stamp
    push(heap, as_int(0), status.root)
    while heap[0]:
        distance, v = pop(heap)
        status.work += 20 + points[v].last - points[v].first
        for u in graph.neighbours[points[v].first : points[v].last]:
            if points[u].mark != stamp:
                cost = 0 if points[u].chosen else max(0, status.low - tree.load[u]) >> status.coarse
                if distance + cost <= allowed or allowed == LARGEST_KEY:
                    points[u].mark = stamp
                    reached += points[u].chosen
                    push(heap, min(distance + cost, allowed), as_int(u))
    for i in range(tree.node.candidates - 1, -1, -1):
        if points[tree.order[i]].mark != stamp:
            drop(tree, as_int(tree.order[i]))
    return reached == status.parts
