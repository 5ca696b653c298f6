"""The depth-first search. All its state is in arrays, so it can pause after any node."""

from qcgen.jit import as_bool, entry, kernel
from qcgen.search.tree.bounds import (
    CAPPED_BELOW,
    bound_by_capped_loads,
    bound_by_loads,
    even_loads,
    fix_by_reduced_cost,
    tighten,
)
from qcgen.search.tree.branching import choose_pivot, compare_with, decide_pivot, set_pivot
from qcgen.search.tree.contraction import (
    Contraction,
    contract,
    drop_distant,
    drop_non_connectors,
    take_sole_connectors,
)
from qcgen.search.tree.degrees import apply_degree_rules, keep_reachable_sizes
from qcgen.search.tree.moats import bound_by_moats
from qcgen.search.tree.state import DROPPED, NONE, Stack, Tree, gather_loads, take, undo
from qcgen.search.tree.tangents import lower_tangent, pass_point_down

PRUNED, CHANGED, STABLE = 0, 1, 2
"""What a group of rules did to a node."""

PAUSED, IMPROVED, FINISHED = 0, 1, 2
"""Why the search returned. After IMPROVED, the chosen vertices are the better set."""


@kernel
def is_improvement(tree: Tree) -> bool:
    node = tree.node
    if tree.status.connected and node.chosen - node.merges > 1:
        return False
    for i in range(len(tree.sizes)):
        size = tree.sizes[i]
        if size.k == node.chosen and size.best < node.inner:
            size.best = node.inner
            return True
    return False


@kernel
def reduce_by_degrees(tree: Tree) -> int:
    before, status = tree.node.candidates, tree.status
    if not keep_reachable_sizes(tree) or (status.degrees and not apply_degree_rules(tree)):
        return PRUNED
    if tree.node.candidates < before:
        return CHANGED
    if status.capped_loads and status.furthest < CAPPED_BELOW:
        if not bound_by_capped_loads(tree):
            return PRUNED
        if fix_by_reduced_cost(tree):
            return CHANGED
    return STABLE


@kernel
def reduce_by_loads(tree: Tree) -> int:
    gather_loads(tree)
    # At the top of the tree the split is even already. Deciding vertices by it straight away
    # leaves far fewer edges to rebalance.
    first = tree.status.nodes == 0
    if not first:
        even_loads(tree)
    if not bound_by_loads(tree):
        return PRUNED
    if first and fix_by_reduced_cost(tree):
        return CHANGED
    if not tighten(tree):
        return PRUNED
    return CHANGED if fix_by_reduced_cost(tree) else STABLE


@kernel
def reduce_by_tangent(tree: Tree) -> int:
    if not lower_tangent(tree):
        return PRUNED
    return CHANGED if fix_by_reduced_cost(tree) else STABLE


@kernel
def reduce_by_connection(tree: Tree, graph: Contraction) -> int:
    status, before = tree.status, tree.node.candidates
    if not contract(tree, graph):
        return PRUNED
    if status.sole_connectors and take_sole_connectors(tree, graph):
        return CHANGED
    if status.non_connectors and drop_non_connectors(tree, graph):
        return CHANGED
    if status.root == NONE:
        return STABLE
    if status.moats and not bound_by_moats(tree, graph):
        return PRUNED
    if status.distances and not drop_distant(tree, graph):
        return PRUNED
    fix_by_reduced_cost(tree)
    return CHANGED if tree.node.candidates < before else STABLE


@kernel
def forget_dropped(tree: Tree) -> None:
    """At the root, shorten the neighbour lists by the dropped vertices that no rule can use."""
    vertices, neighbours = tree.vertices, tree.neighbours
    for v in tree.order[: tree.node.candidates]:
        end = vertices[v].first
        for arc in range(vertices[v].first, vertices[v].last):
            u = neighbours[arc]
            if vertices[u].state != DROPPED or vertices[u].reach > tree.status.most:
                neighbours[end] = u
                if len(tree.values) > 1:
                    tree.values[end] = tree.values[arc]
                end += 1
        vertices[v].last = end


@kernel
def descend(tree: Tree, stack: Stack, graph: Contraction, pivot: int) -> None:
    """Keep the node for its second branch, and enter the first."""
    node, status = tree.node, tree.status
    if status.depth == 0:
        forget_dropped(tree)
    set_pivot(tree, graph, pivot)
    pass_point_down(tree)
    stack.nodes[status.depth] = node
    status.depth += 1
    status.nodes += 1
    if node.saved + node.links <= len(stack.saved):
        for i in range(node.links):
            stack.saved[node.saved + i] = tree.edges[i]
        node.saved += node.links
    decide_pivot(tree, as_bool(True))


@kernel
def backtrack(tree: Tree, stack: Stack, graph: Contraction) -> None:
    """Enter the second branch of the latest node that has one left."""
    node, status = tree.node, tree.status
    status.depth, status.pruned = status.depth - 1, False
    undo(tree, stack.nodes[status.depth])
    if node.saved + node.links <= len(stack.saved):
        for i in range(node.links):
            tree.edges[i] = stack.saved[node.saved + i]
    if status.dominance:
        if status.connected:
            contract(tree, graph)
        compare_with(tree, graph, node.pivot)
    decide_pivot(tree, as_bool(False))


@kernel
def start_node(tree: Tree, stack: Stack, graph: Contraction) -> int:
    """Move on from a pruned node. Returns FINISHED, IMPROVED, or PAUSED if the rules are next."""
    while tree.node.chosen < tree.status.required:
        take(tree, tree.node.chosen)
    tree.status.work += 100
    if tree.status.pruned:
        if tree.status.depth == tree.status.floor:
            return FINISHED
        backtrack(tree, stack, graph)
    return IMPROVED if is_improvement(tree) else PAUSED


@entry
def explore(tree: Tree, stack: Stack, graph: Contraction, until: int) -> int:
    """Search on until the work done reaches `until`, a better set is found, or the tree ends."""
    while tree.status.work < until:
        result = start_node(tree, stack, graph)
        if result != PAUSED:
            return result
        outcome = reduce_by_degrees(tree)
        if outcome == STABLE:
            outcome = reduce_by_tangent(tree) if tree.status.tangents else reduce_by_loads(tree)
        if outcome == STABLE and tree.status.connected:
            outcome = reduce_by_connection(tree, graph)
        if outcome == STABLE:
            descend(tree, stack, graph, choose_pivot(tree, graph))
        tree.status.pruned = outcome == PRUNED
    return PAUSED
