"""The degree rules: an optimal set has no weak member, and no outsider that it should have taken.

Removing a member or adding an outsider gives a set of the neighbouring size, whose optimum
limits the value lost or gained. `qcgen.search.tree.blocks.degree_limits` works out the limits.
"""

from qcgen.jit import as_int, kernel
from qcgen.search.loads import value_at
from qcgen.search.tree.state import CANDIDATE, CHOSEN, DROPPED, HUGE, LIVE, Tree, drop, take

_MOST_CAPPED = 1 << 15


@kernel
def keep_reachable_sizes(tree: Tree) -> bool:
    """Retire the sizes that the candidates cannot fill, and sum up the others' limits."""
    node, status = tree.node, tree.status
    status.least, status.least_cut, status.most = HUGE, HUGE, 0
    status.fewest, status.furthest = HUGE, 0
    for i in range(len(tree.sizes)):
        size = tree.sizes[i]
        missing = size.k - node.chosen
        if not 0 < missing <= node.candidates:
            size.retired = min(size.retired, status.depth)
        if size.retired == LIVE:
            status.least, status.most = min(status.least, size.least), max(status.most, size.most)
            status.least_cut = min(status.least_cut, size.least_cut)
            status.fewest, status.furthest = min(status.fewest, missing), missing
    return status.furthest > 0


@kernel
def settle_neighbours(tree: Tree, v: int, room: int) -> None:
    """Give a vertex's own state to each undecided neighbour whose edge is worth over `room`."""
    vertex = tree.vertices[v]
    for arc in range(vertex.first, vertex.last):
        if value_at(tree.values, arc) <= room:
            break
        u = as_int(tree.neighbours[arc])
        if tree.vertices[u].state == CANDIDATE:
            if vertex.state == CHOSEN:
                take(tree, u)
            else:
                drop(tree, u)


@kernel
def enforce_degree(tree: Tree, v: int, least: int, most: int) -> bool:
    """Decide what one vertex's limits imply; False if they cannot be met."""
    vertex = tree.vertices[v]
    if vertex.state == CANDIDATE:
        if vertex.reach < least:
            drop(tree, v)
        elif vertex.inside > most:
            take(tree, v)
        return True
    if v < tree.status.required:  # It cannot be removed, however weak it is.
        return True
    room = vertex.reach - least if vertex.state == CHOSEN else most - vertex.inside
    if 0 <= room < vertex.heaviest and vertex.reach > vertex.inside:
        settle_neighbours(tree, v, room)
    return room >= 0


@kernel
def apply_degree_rules(tree: Tree) -> bool:
    """Follow the limits from each new decision to its neighbours; False on a contradiction."""
    node, status, vertices = tree.node, tree.status, tree.vertices
    least, most, others = status.least, status.most, status.furthest - 1
    if status.connected:  # The limit of a cut vertex is lower, but it has at least two edges.
        least = max(min(least, 2 * status.lightest), status.least_cut)
    for i in range(node.candidates - 1, -1, -1):
        v = as_int(tree.order[i])
        vertex = vertices[v]
        # A member has at most `others` new neighbours. For very many that seldom matters, and the
        # product might overflow.
        capped = others < _MOST_CAPPED and vertex.inside + others * vertex.heaviest < least
        if capped or vertex.reach < least:
            drop(tree, v)
        elif vertex.inside > most:
            take(tree, v)
    while status.checked > node.candidates:
        status.checked -= 1
        v = as_int(tree.order[status.checked])
        if not enforce_degree(tree, v, least, most):
            return False
        was_chosen = vertices[v].state == CHOSEN
        for u in tree.neighbours[vertices[v].first : vertices[v].last]:
            other = vertices[u]
            if was_chosen:
                tight = other.inside + other.heaviest > most and other.state != CHOSEN
            else:
                tight = other.reach - other.heaviest < least and other.state != DROPPED
            if tight and not enforce_degree(tree, as_int(u), least, most):
                return False
    return True
