"""Finding a graph's near-cliques, and the lane that searches with them."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from qcgen.search.context import SearchContext
from qcgen.search.lanes import LaneTask
from qcgen.search.parts.bound import GAIN, MEMBER, PART, PartTables
from qcgen.search.parts.explore import explore_parts
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Rule
from qcgen.search.tree.blocks import Block, Piece
from qcgen.search.tree.lanes import Blocks
from qcgen.search.tree.state import Tree

_MOST_EDGES = 100_000


def find_parts(graph: RankedGraph) -> NDArray[np.intp]:
    """A number for each vertex's part. A vertex that is in no near-clique is a part by itself."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    tails, heads = graph.edges["tail"], graph.edges["head"]
    degree, rows = np.diff(graph.start), np.packbits(graph.adjacency > 0, axis=1)
    common = np.bitwise_count(rows[tails] & rows[heads]).sum(axis=1, dtype=np.int64)
    # An edge lies within a near-clique if each end shares over half its neighbours with the other.
    close = 2 * (common + 1) > np.maximum(degree[tails], degree[heads])
    ties = coo_array((np.ones(close.sum()), (tails[close], heads[close])), (graph.n, graph.n))
    part = connected_components(ties, directed=False)[1]
    size = np.bincount(part)
    inner = np.bincount(part[tails[part[tails] == part[heads]]], minlength=len(size))
    dense = 3 * inner >= size * (size - 1)
    return np.unique(np.where(dense[part], part, -1 - np.arange(graph.n)), return_inverse=True)[1]


class PartsPiece(Piece):
    def __init__(self, template: PartTables, block: Block, tree: Tree) -> None:
        super().__init__(block, tree)
        columns = int(block.sizes[-1]) + 1
        self._parts = PartTables._make(array.copy() for array in template)._replace(
            before=np.zeros((len(template.parts), columns), np.int64),
            after=np.zeros((2, columns), np.int64),
        )

    def _explore(self, until: int) -> int:
        return explore_parts(self.tree, self._stack, self._contraction, self._parts, until)


class Partition:
    """A graph with a part for each vertex, from which blocks are made. Any partition is valid."""

    def __init__(self, graph: RankedGraph, part: NDArray[np.intp]) -> None:
        home = part[graph.edges["tail"]]
        within = home == part[graph.edges["head"]]
        self.share_within = within.sum() / max(1, len(within))
        self._graph = replace(graph, edges=graph.edges[~within])
        parts, vertices = np.zeros(part.max() + 2, PART), np.zeros(graph.n, MEMBER)
        parts["size"] = np.bincount(part, minlength=len(parts))
        parts["first"], vertices["part"] = np.cumsum(parts["size"]) - parts["size"], part
        gains = np.zeros(graph.n + len(parts), GAIN)
        home, units = home[within], graph.edges["units"][within]
        for p in np.unique(home):
            sums = np.append(0, np.cumsum(np.sort(units[home == p])[::-1]))
            j = np.arange(parts["size"][p] + 1)
            ceilings = sums.take(j * (j - 1) // 2, mode="clip")
            gains["ceiling"][parts["first"][p] + p + j] = ceilings
        members, ranked = np.argsort(part, kind="stable"), np.zeros((2, graph.n), np.int64)
        self._template = PartTables(parts, members, vertices, gains, ranked, ranked[:0], ranked[:0])

    def block(
        self, board: Scoreboard, sizes: NDArray[np.intp], targets: NDArray[np.int64], rules: Rule
    ) -> Block:
        new_piece = partial(PartsPiece, self._template)
        return Block(self._graph, board, sizes, targets, rules, new_piece=new_piece)


class Parts(Blocks):
    """Trees that resume, for a few sizes each, where most edges lie within near-cliques."""

    delay = 20_000_000
    price = 0.25
    serves_connected = False
    most_vertices = 2000
    """Each bound takes time of order n·k."""
    long = short = 10
    """All the sizes of a tree share one split, and here a good split suits only a few."""

    @classmethod
    def suits(cls, context: SearchContext, board: Scoreboard) -> bool:
        return super().suits(context, board) and len(context.graph.edges) <= _MOST_EDGES

    @cached_property
    def _partition(self) -> Partition:
        return Partition(self._graph, find_parts(self._graph))

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        return super().take(targets) if self._partition.share_within >= 2 / 3 else None

    def _open(self, sizes: NDArray[np.intp], targets: NDArray[np.int64]) -> Block:
        return self._partition.block(self.board, sizes, targets[sizes], self._settings.rules)
