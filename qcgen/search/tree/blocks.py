"""One tree for a block of sizes, and what it proves when it ends."""

import copy
import threading
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import new_record
from qcgen.search.goals import UNWANTED
from qcgen.search.loads import EDGE
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Lemma, Scoreboard
from qcgen.search.settings import Rule
from qcgen.search.tangents.curvature import Curvature
from qcgen.search.tree import state
from qcgen.search.tree.contraction import LOAN, POINT, Contraction
from qcgen.search.tree.explore import FINISHED, IMPROVED, explore

_SHORTEST_CALL, _LONGEST_CALL = 300_000, 10_000_000
"""The work between two looks at the clock. The first calls are short, as they may be uncompiled."""

_SAVED_EDGES = 1 << 20
_LOANS_PER_ARC = 2


def degree_limits(
    targets: NDArray[np.int64], bound: NDArray[np.int64], sizes: NDArray[np.intp]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The least that a member's edges in the set may be worth, and the most for an outsider's.

    Any limits give a valid lemma. These are the strongest whose lemmas prove the targets.
    """
    after = np.minimum(sizes + 1, len(bound) - 1)
    below = np.where(targets[sizes - 1] == UNWANTED, bound[sizes - 1], targets[sizes - 1])
    above = np.where(targets[after] == UNWANTED, bound[after] - 1, targets[after])
    return targets[sizes] + 1 - below, np.maximum(above - targets[sizes], 0)


class Block:
    """A search for sets with more edges than their targets, in pieces that threads can share."""

    def __init__(
        self,
        graph: RankedGraph,
        board: Scoreboard,
        sizes: NDArray[np.intp],
        targets: NDArray[np.int64],
        rules: Rule,
        curvature: Curvature | None = None,
        *,
        assumed: NDArray[np.int64] | None = None,
        outward: bool = False,
        new_piece: Callable[["Block", state.Tree], "Piece"] | None = None,
    ) -> None:
        """`targets` has an entry for each of the ascending `sizes`.

        With a `curvature`, an unconnected tree takes its loads from tangents.
        `assumed` has, for every size, a target that another block is to prove, or UNWANTED. Beside
        such a size the degree limits are stronger, but the lemmas must wait for its proof.
        With `outward`, a connected tree branches only next to its included vertices' component.
        `new_piece` makes pieces that search in a way of their own.
        """
        self.board, self.sizes, self.targets, self.work = board, sizes, targets, 0
        own = np.full(graph.n + 1, UNWANTED) if assumed is None else assumed.copy()
        own[sizes] = targets
        self._limits = degree_limits(own, board.bound, sizes)
        tree = _new_tree(graph, len(sizes), curvature)
        tree.sizes["k"], tree.sizes["best"], tree.sizes["retired"] = sizes, targets, state.LIVE
        tree.sizes["least"], tree.sizes["most"] = self._limits
        tree.status["connected"], tree.status["outward"] = board.connected, outward
        for name, rule in Rule.__members__.items():
            tree.status[name.lower()] = rule in rules
        self.new_piece = new_piece or Piece
        self.idle = [self.new_piece(self, tree)]
        self.pieces = 1
        """How many pieces are unfinished."""
        self._lock = threading.Lock()

    def split(self, piece: "Piece") -> None:
        """Move the largest branch that a paused piece has left into a piece of its own."""
        floor = int(piece.tree.status["floor"])
        if floor < piece.tree.status["depth"]:
            with self._lock:
                self.pieces += 1
            self.idle.append(piece.branch_off(floor))

    def finish_piece(self) -> None:
        with self._lock:
            self.pieces -= 1
            if self.pieces:
                return
        best = np.maximum(self.targets, self.board.edges[self.sizes])
        lemmas = map(Lemma._make, np.transpose([best, *self._limits]).tolist())
        self.board.learn(dict(zip(self.sizes.tolist(), lemmas, strict=True)))


class Piece:
    """A subtree of a block, which one thread at a time searches."""

    def __init__(self, block: Block, tree: state.Tree) -> None:
        self.block, self.board, self.sizes, self.tree = block, block.board, block.sizes, tree
        self.finished = False
        saved = np.empty(min(_SAVED_EDGES, 64 * len(tree.edges)), EDGE)
        self._stack = state.Stack(np.empty(len(tree.vertices) + 1, state.NODE), saved)
        self._contraction = _new_contraction(tree)

    @property
    def work(self) -> int:
        return int(self.tree.status["work"])

    def advance(self, work: int, halted: Callable[[], bool]) -> Iterator[int]:
        """Search on for about so much work, and yield each size whose set improves."""
        tree, board, until = self.tree, self.board, self.work + work
        while not self.finished and self.work < until and not halted():
            tree.sizes["best"] = np.maximum(tree.sizes["best"], board.edges[self.sizes])
            tree.sizes["retired"][tree.sizes["best"] >= board.bound[self.sizes]] = 0
            # Without any one member, the rest is a set of k − 1 vertices, connected or not.
            tree.sizes["least_cut"] = tree.sizes["best"] + 1 - board.loose.bound[self.sizes - 1]
            pause = min(until, self.work + min(_SHORTEST_CALL + self.work // 2, _LONGEST_CALL))
            outcome = self._explore(pause)
            if outcome == IMPROVED:
                k, member = int(tree.node["chosen"]), tree.vertices["state"] == state.CHOSEN
                board.offer(k, member, int(tree.node["inner"]))
                yield k
            elif outcome == FINISHED:
                self.finished = True
                self.block.finish_piece()

    def interrupt(self) -> None:
        """Let the present node end soon, with a weaker bound. Any thread may call this."""
        self.tree.status["rebalancing"] = False

    def _explore(self, until: int) -> int:
        return explore(self.tree, self._stack, self._contraction, until)

    def branch_off(self, depth: int) -> "Piece":
        """A copy that takes over the second branch at the shallowest depth that has one."""
        node, status = (new_record(r.dtype, r) for r in (self.tree.node, self.tree.status))
        tree = copy.deepcopy(self.tree._replace(node=None, status=None))
        other = self.block.new_piece(self.block, tree._replace(node=node, status=status))
        other._stack.nodes[depth] = self._stack.nodes[depth]
        used = int(self.tree.node["saved"])
        other._stack.saved[:used] = self._stack.saved[:used]
        status["depth"], status["pruned"] = depth + 1, True
        self.tree.status["floor"] = depth + 1
        return other


def _new_tree(graph: RankedGraph, sizes: int, curvature: Curvature | None) -> state.Tree:
    vertices = np.zeros(graph.n, state.VERTEX)
    vertices["first"], vertices["last"] = graph.start[:-1], graph.start[1:]
    vertices["reach"], vertices["heaviest"] = graph.sum_at_vertices(graph.values), graph.heaviest
    vertices["followers"] = 1
    vertices["place"] = vertices["leader"] = np.arange(graph.n)
    node, status = new_record(state.NODE), new_record(state.STATUS)
    node["candidates"] = status["checked"] = graph.n
    status["required"], status["lightest"] = graph.required, graph.values.min()
    status["scale"], status["grain"] = graph.scale, graph.grain
    status["coarse"] = max(0, graph.grain.bit_length() - 11)
    dense, edges = 0, graph.edges
    if curvature:
        dense, edges = graph.n, graph.edges[:0]
        status["tangents"], status["bend"] = True, curvature.bend
        status["scale"], status["boost"] = curvature.matrix.scale, curvature.matrix.boost
    node["links"] = len(edges)
    return state.Tree(
        vertices,
        graph.neighbours.copy(),
        graph.values.copy(),
        order=np.arange(graph.n, dtype=np.uint32),
        merged=np.empty(graph.n, np.uint32),
        # As bytes: numpy copies records field by field, which is much slower.
        edges=edges.view(np.uint8).copy().view(EDGE),
        load=np.empty(graph.n, np.int64),
        ranked=np.empty(graph.n, np.int64),
        sizes=np.zeros(sizes, state.SIZE),
        node=node,
        status=status,
        adjacency=curvature.matrix.entries if curvature else np.empty((0, 0), np.int32),
        diagonal=curvature.diagonal if curvature else np.empty(0, np.int64),
        level=np.zeros((dense + 1, dense), np.int32),
        pull=np.zeros((dense + 1, dense), np.int64),
    )


def _new_contraction(tree: state.Tree) -> Contraction:
    n, arcs = (len(tree.vertices), len(tree.neighbours)) if tree.status["connected"] else (0, 0)
    return Contraction(
        np.zeros(n, POINT),
        neighbours=np.empty(arcs + arcs // 2, np.uint32),
        links=np.empty(arcs, np.uint32),
        loans=np.empty(_LOANS_PER_ARC * arcs, LOAN),
        parts=np.empty(n, np.uint32),
        queue=np.empty(n, np.uint32),
        rim=np.empty(n, np.uint32),
        heap=np.empty(n + 2, np.int64),
    )
