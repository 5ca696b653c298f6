"""The tree's loop with the bound of the parts. The tree's `edges` are only those between parts."""

from qcgen.jit import as_int, entry, kernel
from qcgen.search.parts.bound import PartTables, bound_by_parts, list_candidates, weigh_candidates
from qcgen.search.tree.contraction import Contraction
from qcgen.search.tree.explore import (
    CHANGED,
    PAUSED,
    PRUNED,
    STABLE,
    descend,
    reduce_by_degrees,
    start_node,
)
from qcgen.search.tree.state import HUGE, NONE, Stack, Tree, drop, gather_loads, take


@kernel
def appeal(parts: PartTables, v: int) -> int:
    """How much more slack there is with a candidate than without it."""
    return parts.vertices[v].if_taken - parts.vertices[v].if_dropped


@kernel
def level_parts(tree: Tree, parts: PartTables) -> None:
    """Move share towards the end of less appeal. Any split is valid.

    A part is mostly taken or left as a whole, so its tally, the share that it has gained, adds to
    the appeal of all its vertices.
    """
    for p in range(len(parts.parts)):
        parts.parts[p].tally = 0
    for _ in range(3):
        for i in range(tree.node.links):
            edge = tree.edges[i]
            tail, head = as_int(edge.tail), as_int(edge.head)
            giver = parts.parts[parts.vertices[tail].part]
            taker = parts.parts[parts.vertices[head].part]
            lead = appeal(parts, tail) + giver.tally - appeal(parts, head) - taker.tally
            moved = min(max(lead >> 1, edge.share - edge.units), edge.share)
            edge.share -= moved
            tree.load[tail] -= moved
            tree.load[head] += moved
            giver.tally -= moved
            taker.tally += moved
    tree.status.work += 20 * tree.node.links


@kernel
def fix_by_slacks(tree: Tree, parts: PartTables) -> bool:
    """Decide the candidates that leave no slack one way; True if there were any."""
    before = tree.node.candidates
    for i in range(before - 1 if tree.status.reduced_costs else -1, -1, -1):
        v = as_int(tree.order[i])
        if parts.vertices[v].if_taken < 0:
            drop(tree, v)
        elif parts.vertices[v].if_dropped < 0:
            take(tree, v)
    return tree.node.candidates < before


@kernel
def reduce_by_parts(tree: Tree, parts: PartTables) -> int:
    """Level the parts for as long as the slack shrinks quickly."""
    gather_loads(tree)
    list_candidates(tree, parts)
    before = HUGE
    while bound_by_parts(tree, parts):
        weigh_candidates(tree, parts)
        if not tree.status.rebalancing or tree.status.slacks >= before - before // 4:
            return CHANGED if fix_by_slacks(tree, parts) else STABLE
        before = tree.status.slacks
        level_parts(tree, parts)
    return PRUNED


@kernel
def most_tied(tree: Tree, parts: PartTables) -> int:
    """A candidate of the part that has most value in edges to other parts' candidates.

    One decision all but settles a part, so the parts that have none yet count more.
    """
    for p in range(len(parts.parts)):
        parts.parts[p].tally = 0
    for i in range(tree.node.links):
        edge = tree.edges[i]
        for v in (edge.tail, edge.head):
            parts.parts[parts.vertices[v].part].tally += edge.units
    best, pivot = -HUGE, NONE
    for v in tree.order[: tree.node.candidates]:
        part, member = parts.parts[parts.vertices[v].part], parts.vertices[v]
        score = part.tally * (4 if part.count == part.size else 1) + member.links
        score -= 2 * abs(appeal(parts, as_int(v)))
        if score > best:
            best, pivot = score, v
    return pivot


@entry
def explore_parts(
    tree: Tree, stack: Stack, graph: Contraction, parts: PartTables, until: int
) -> int:
    """As `explore`, for sets that need not be connected."""
    while tree.status.work < until:
        result = start_node(tree, stack, graph)
        if result != PAUSED:
            return result
        outcome = reduce_by_degrees(tree)
        if outcome == STABLE:
            outcome = reduce_by_parts(tree, parts)
        if outcome == STABLE:
            descend(tree, stack, graph, most_tied(tree, parts))
        tree.status.pruned = outcome == PRUNED
    return PAUSED
