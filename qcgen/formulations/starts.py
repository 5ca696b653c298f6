"""The values that the columns of each block of equations take for a given vertex set."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.blocks.cflow import add_cflow
from qcgen.formulations.blocks.cliques import add_cliques
from qcgen.formulations.blocks.cstree import add_cstree
from qcgen.formulations.blocks.f3 import add_f3
from qcgen.formulations.blocks.f4 import add_f4
from qcgen.formulations.blocks.lean import add_f3_lean, add_m1_lean
from qcgen.formulations.blocks.m1 import add_m1
from qcgen.formulations.blocks.mpr import add_mpr, add_mpr_compact
from qcgen.formulations.blocks.peaks import add_peaks
from qcgen.formulations.blocks.root import add_root
from qcgen.formulations.formulation import Equations, Formulation
from qcgen.formulations.network import Network
from qcgen.graphs.graph import Graph
from qcgen.question import Question

Values: TypeAlias = dict[str, NDArray[np.int64]]


class _Point:
    """A vertex set, and for a connected one the flow along a tree from its first vertex."""

    def __init__(self, graph: Graph, members: NDArray[np.intp], question: Question) -> None:
        self.graph, self.members = Network(graph, question.conditions), members
        self.x = np.bincount(members, minlength=graph.n)
        self.y = self.x[self.graph.first] * self.x[self.graph.second]
        self.z = (np.array(question.sizes) == len(members)).astype(np.int64)
        self.source = np.bincount(members[:1], minlength=graph.n)

    @property
    def w(self) -> NDArray[np.int64]:
        return self.x[self.graph.owner] - self.y

    @cached_property
    def flow(self) -> NDArray[np.int64]:
        """On each arc of the tree, the number of vertices that it leads to."""
        from scipy.sparse.csgraph import breadth_first_order

        graph, members = self.graph, self.members
        order, above = breadth_first_order(graph.adjacency[members][:, members], 0)
        below = [1] * len(members)
        for vertex, parent in zip(order[:0:-1].tolist(), above[order[:0:-1]].tolist(), strict=True):
            below[parent] += below[vertex]
        parents, load = np.full(graph.n, -1), np.zeros(graph.n, np.int64)
        parents[members[order[1:]]], load[members] = members[above[order[1:]]], below
        return np.where(parents[graph.head] == graph.tail, load[graph.head], 0)


def _cstree(point: _Point) -> Values:
    flow = np.concatenate([point.flow, len(point.members) * point.source])
    return {"v": np.minimum(flow, 1), "f": flow}


def _first_root(point: _Point) -> Values:
    rank = point.graph.rank
    return {"s": (rank == rank[point.members].min()).astype(np.int64)}


def _counts(point: _Point) -> Values:
    holds = [np.arange(len(each)) < point.x[each].sum() for each in point.graph.cliques]
    return {"holds": np.concatenate(holds).astype(np.int64)} if holds else {}


def _mpr(point: _Point) -> Values:
    return {"c": point.source, "f": point.flow[: point.graph.m] - point.flow[point.graph.m :]}


_VALUES: dict[Equations | None, Callable[[_Point], Values]] = {
    add_m1: lambda point: {"y": point.y},
    add_f3: lambda point: {"y": point.y, "z": point.z},
    add_m1_lean: lambda point: {"w": point.w},
    add_f3_lean: lambda point: {"w": point.w, "z": point.z},
    add_f4: lambda point: {"z": point.z},
    add_cliques: _counts,
    add_peaks: _first_root,
    add_root: _first_root,
    add_cflow: lambda point: {"s": point.source, "f": point.flow},
    add_cstree: _cstree,
    add_mpr: _mpr,
    add_mpr_compact: lambda point: _mpr(point) | {"size": np.array([len(point.members)])},
}


def start_values(
    formulation: Formulation, graph: Graph, members: NDArray[np.intp], question: Question
) -> Values:
    """By the name of their block. Solvers complete the columns that are left out."""
    point = _Point(graph, members, replace(question, sizes=formulation.sizes(graph, question)))
    values = {"x": point.x}
    for block in formulation.blocks:
        if block.equations in _VALUES:
            values |= _VALUES[block.equations](point)
    return values
