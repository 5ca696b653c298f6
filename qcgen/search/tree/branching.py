"""Which vertex to branch on, and which others follow it by dominance."""

from qcgen.jit import as_int, kernel
from qcgen.search.loads import value_at
from qcgen.search.tree.bounds import select
from qcgen.search.tree.contraction import Contraction, covers
from qcgen.search.tree.state import CANDIDATE, HUGE, NONE, Tree, drop, take
from qcgen.search.tree.tangents import most_fractional

_BETTER, _WORSE = 1, 2
_TWIN = _BETTER | _WORSE


@kernel
def most_entangled(tree: Tree, graph: Contraction) -> int:
    """The candidate near the cut-off that has most value in edges to others near it.

    The bound counts a share of each such edge whether or not its other end is taken. In a connected
    set, a candidate that moats have raised is preferred: the bound hopes for a cheap path there.
    """
    vertices, load, status = tree.vertices, tree.load, tree.status
    low, high = status.low - status.grain // 16, status.high + status.grain // 16
    for v in tree.order[: tree.node.candidates]:
        vertices[v].tally = 0
    for i in range(tree.node.links):
        edge = tree.edges[i]
        near = (low <= load[edge.tail] <= high) & (low <= load[edge.head] <= high)
        vertices[edge.tail].tally += near * edge.units
        vertices[edge.head].tally += near * edge.units
    status.work += 2 * tree.node.links
    best, pivot = -HUGE, NONE
    for v in tree.order[: tree.node.candidates]:
        score = vertices[v].tally - 4 * abs(load[v] - (low + high) // 2)
        if status.connected:
            score += 8 * min(max(load[v] - graph.points[v].plain, 0), status.grain)
        if score > best:
            best, pivot = score, v
    return pivot


@kernel
def heaviest(tree: Tree, graph: Contraction) -> int:
    best, pivot = -HUGE, NONE
    for v in tree.order[: tree.node.candidates]:
        if graph.points[v].plain > best:
            best, pivot = graph.points[v].plain, v
    return pivot


@kernel
def compare_with(tree: Tree, graph: Contraction, pivot: int) -> None:
    """Note in each candidate's tally whether it can replace the pivot, or the pivot it.

    u can replace v in any set without a loss if its edges to chosen vertices make up for v's,
    and for all that v has more than u towards candidates. In a connected set it must also cover v.
    The tally first adds up what the two have in common, and the edge between them.
    """
    vertices, status = tree.vertices, tree.status
    candidates, own = tree.order[: tree.node.candidates], vertices[pivot]
    for v in candidates:
        vertices[v].tally = 0
    for arc in range(own.first, own.last):
        v, value = tree.neighbours[arc], value_at(tree.values, arc)
        if vertices[v].state == CANDIDATE:
            vertices[v].tally += value
            for onward in range(vertices[v].first, vertices[v].last):
                other = vertices[tree.neighbours[onward]]
                common = min(value, value_at(tree.values, onward))
                other.tally += common if other.state == CANDIDATE else 0
            status.work += vertices[v].last - vertices[v].first
    for v in candidates:
        other, u = vertices[v], as_int(v)
        better = u != pivot and other.inside + other.tally >= own.reach
        worse = u != pivot and own.inside + other.tally >= other.reach
        if status.connected:
            better = better and covers(graph, u, pivot, status)
            worse = worse and covers(graph, pivot, u, status)
        other.tally = _BETTER * better + _WORSE * worse


@kernel
def middle_twin(tree: Tree, pivot: int) -> int:
    """The middle one, by number, of the pivot and its twins, which can all replace each other.

    Taking a twin takes all with lower numbers, and dropping it drops all with higher ones.
    So a branch on the middle one halves the choice of how many of them to take.
    """
    count = 0
    for v in tree.order[: tree.node.candidates]:
        if v == pivot or tree.vertices[v].tally == _TWIN:
            tree.ranked[count] = v
            count += 1
    select(tree.ranked[:count], count // 2 + 1)
    middle = tree.ranked[0]
    for v in tree.ranked[: count // 2 + 1]:
        middle = min(middle, v)
    return middle


@kernel
def decide_pivot(tree: Tree, taken: bool) -> None:
    """Take the pivot with all that can replace it, or drop it with all that it can replace.

    Each such exchange moves an optimal set closer to one of the two branches.
    """
    pivot = tree.node.pivot
    for i in range(tree.node.candidates - 1 if tree.status.dominance else -1, -1, -1):
        v = as_int(tree.order[i])
        relation = tree.vertices[v].tally
        if relation == _TWIN:
            relation = _BETTER if v < pivot else _WORSE
        if taken and relation == _BETTER:
            take(tree, v)
        elif not taken and relation == _WORSE:
            drop(tree, v)
    if taken:
        take(tree, pivot)
    else:
        drop(tree, pivot)


@kernel
def closest(tree: Tree, graph: Contraction) -> int:
    """Of the root's neighbours, the one that is best tied to the chosen vertices."""
    best, pivot, root = (-1, -HUGE), NONE, graph.points[tree.status.root]
    for v in graph.neighbours[root.first : root.last]:
        if (tree.vertices[v].inside, graph.points[v].plain) > best:
            best, pivot = (tree.vertices[v].inside, graph.points[v].plain), v
    return pivot


@kernel
def choose_pivot(tree: Tree, graph: Contraction) -> int:
    status = tree.status
    if status.outward:
        return closest(tree, graph)
    pivot = heaviest(tree, graph) if status.connected else NONE
    # A connected set first needs a root, and then to know which valuable vertices it must reach.
    valuable = status.high + 2 * status.grain
    if pivot == NONE or (status.root != NONE and graph.points[pivot].plain <= valuable):
        pivot = most_fractional(tree) if status.tangents else most_entangled(tree, graph)
    return pivot


@kernel
def set_pivot(tree: Tree, graph: Contraction, pivot: int) -> None:
    """Make this candidate, or a twin of it, the node's pivot, and compare the others with it."""
    if tree.status.dominance:
        compare_with(tree, graph, pivot)
        middle = middle_twin(tree, pivot)
        if middle != pivot:
            pivot = middle
            compare_with(tree, graph, pivot)
    tree.node.pivot = pivot
