"""Loads from a tangent to a concave function that counts the edges of every set.

Let Q = diag(d) + bend·J − A be positive semidefinite, x be r more vertices, and p any point on
the candidates. Expanding (x − p)ᵀQ(x − p) ≥ 0 bounds the edges among x by

    Σ x(v)·[d(v)·(1/2 − p(v)) + (Ap)(v)]  +  [Σ d(v)·p(v)² − pᵀAp + bend·(r − Σp)²] / 2.

The first bracket serves as v's load, and p(v) is called its *level*. Any p gives a valid bound.
A may be rounded up, since the edges at chosen vertices are counted apart from it, and exactly.
"""

from qcgen.jit import as_int, as_int32, kernel
from qcgen.search.tree.bounds import bound_sizes
from qcgen.search.tree.state import CANDIDATE, HUGE, NONE, UNIT, Tree


@kernel
def set_level(tree: Tree, v: int, value: int) -> None:
    level, pull = tree.level[tree.status.depth], tree.pull[tree.status.depth]
    change, row = as_int32(value - level[v]), tree.adjacency[v]
    level[v] = value
    for u in range(len(row)):
        pull[u] += as_int(change) * as_int(row[u])
    tree.status.work += 8 + len(row) // 8


@kernel
def load_of(tree: Tree, v: int) -> int:
    depth = tree.status.depth
    slope = tree.diagonal[v] * (UNIT // 2 - tree.level[depth, v]) + tree.pull[depth, v]
    return tree.status.scale * tree.vertices[v].inside + tree.status.boost * slope


@kernel
def follow_decisions(tree: Tree) -> None:
    """Give each decided vertex the level 0, and add up the candidates' levels."""
    level, status = tree.level[tree.status.depth], tree.status
    status.mass = 0
    for v in range(len(level)):
        if tree.vertices[v].state == CANDIDATE:
            status.mass += level[v]
        elif level[v]:
            set_level(tree, v, as_int(0))
    status.work += 2 * len(level)


@kernel
def climb(tree: Tree) -> None:
    """Move each level to its best value, with a price on their sum that steers it to r."""
    level, status, node = tree.level[tree.status.depth], tree.status, tree.node
    wanted = UNIT * (status.fewest + status.furthest) // 2
    bend = status.boost * status.bend
    for i in range(node.candidates):
        v = as_int(tree.order[i])
        slope = load_of(tree, v) - node.price - bend * (status.mass - wanted)
        step = int(slope / max(status.boost * tree.diagonal[v] + bend, 1))
        value = min(max(level[v] + step, 0), UNIT)
        if abs(value - level[v]) > 1:
            status.mass += value - level[v]
            set_level(tree, v, value)
    # The price makes up only a third of the error in the sum, or it would swing to and fro.
    node.price += bend * (status.mass - wanted) // 3
    status.work += 8 * node.candidates


@kernel
def bound_by_tangent(tree: Tree) -> bool:
    depth, twice = tree.status.depth, 0
    for i in range(tree.node.candidates):
        v = as_int(tree.order[i])
        tree.ranked[i] = tree.load[v] = load_of(tree, v)
        level = as_int(tree.level[depth, v])
        twice += level * (tree.diagonal[v] * level - tree.pull[depth, v])
    tree.status.work += 3 * tree.node.candidates
    return bound_sizes(tree, tree.status.boost * (-twice // (2 * UNIT)), tree.status.bend)


@kernel
def lower_tangent(tree: Tree) -> bool:
    """Improve the point for as long as the slack shrinks quickly; False if the node is pruned."""
    follow_decisions(tree)
    before = HUGE // 16
    while True:
        for _ in range(2 if tree.status.nodes else 20):
            climb(tree)
        if not bound_by_tangent(tree):
            return False
        if 10 * tree.status.slack >= 7 * before:
            return True
        before = tree.status.slack


@kernel
def most_fractional(tree: Tree) -> int:
    """A level p adds d·p·(1 − p)/2 to the bound; favouring a large d saves further nodes."""
    level, best, pivot = tree.level[tree.status.depth], -1.0, NONE
    for v in tree.order[: tree.node.candidates]:
        score = float(tree.diagonal[v]) ** 2 * level[v] * (UNIT - level[v])
        if score > best:
            best, pivot = score, v
    return pivot


@kernel
def pass_point_down(tree: Tree) -> None:
    """Start the next depth from this one's point, which stays for the second branch."""
    depth = tree.status.depth
    for v in range(len(tree.diagonal)):
        tree.level[depth + 1, v] = tree.level[depth, v]
        tree.pull[depth + 1, v] = tree.pull[depth, v]
