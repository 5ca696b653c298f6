"""A graph as the index sets and matrices that equations are written in."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, csr_array

from qcgen.formulations import ranking
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions


class Network:
    """The sets V, E and A of a graph.

    `vertices`, `edges` and `arcs` are labels for columns and count from 1. The other arrays are
    positions in those sets and count from 0. Arc e is edge e forwards; arc m + e is its reverse.
    """

    def __init__(self, graph: Graph, conditions: Conditions = NO_CONDITIONS) -> None:
        self.n, self.m = graph.n, graph.m
        self.tail = graph.edges.T.astype(np.int64, order="C").ravel()
        self.first, self.second = np.split(self.tail, 2)
        self.head = np.concatenate([self.second, self.first])
        self.vertices = np.arange(1, self.n + 1)
        self.arcs = np.column_stack([self.tail, self.head]) + 1
        self.edges = self.arcs[: self.m]
        self.degrees = np.bincount(self.tail, minlength=self.n)
        self.included = np.array(conditions.include, np.int64)
        self.excluded = np.array(conditions.exclude, np.int64)
        self.weighted = conditions.weighted
        self.weights_read = False
        """Set by `weights`. A weighted question is refused where the objective ignores them."""
        self._weights = graph.edge_values(conditions)
        self._graph, self._conditions = graph, conditions

    @cached_property
    def edge_of_arc(self) -> NDArray[np.int64]:
        return np.tile(np.arange(self.m), 2)

    @property
    def weights(self) -> Any:
        """What each edge adds to the objective: its weight in whole units, or else 1."""
        # It is typed loosely, since numpy's stubs take `weights @ y` for an array.
        self.weights_read = True
        return self._weights

    @cached_property
    def levels(self) -> NDArray[np.int64]:
        """Each vertex's core number, by weight where the question is weighted."""
        return ranking.core_levels(self._graph, self._weights)

    @cached_property
    def rank(self) -> NDArray[np.int64]:
        """Each vertex's place in an order that starts with the likeliest to be chosen."""
        return ranking.ranks(self._graph, self._conditions, self.levels)

    @cached_property
    def cliques(self) -> list[NDArray[np.int64]]:
        """Some large cliques that share no vertex, largest first."""
        return ranking.disjoint_cliques(self._graph, self.rank)

    @cached_property
    def owner(self) -> NDArray[np.int64]:
        """The end of each edge that counts it in the lean models, which is the less dense one."""
        return ranking.owners(self._graph, self._weights)

    @cached_property
    def other(self) -> NDArray[np.int64]:
        """The end of each edge that is not its `owner`."""
        return self.first + self.second - self.owner

    def _by_vertex(self, ends: NDArray[np.int64]) -> csr_array:
        layout = (
            np.ones(len(ends)),
            ends.astype(np.int32),
            np.arange(len(ends) + 1, dtype=np.int32),
        )
        return csc_array(layout, shape=(self.n, len(ends))).tocsr()

    @cached_property
    def entering(self) -> csr_array:
        """`entering @ f` sums, for each vertex, over the arcs into it."""
        return self._by_vertex(self.head)

    @cached_property
    def leaving(self) -> csr_array:
        """`leaving @ f` sums, for each vertex, over the arcs out of it."""
        return self._by_vertex(self.tail)

    @cached_property
    def incidence(self) -> csr_array:
        """`incidence @ f` is each vertex's inflow less its outflow."""
        return self._by_vertex(self.head) - self._by_vertex(self.tail)

    @cached_property
    def touching(self) -> csr_array:
        """`touching @ y` sums, for each vertex, over its edges."""
        return self._by_vertex(self.first) + self._by_vertex(self.second)

    @cached_property
    def adjacency(self) -> csr_array:
        """`adjacency @ x` sums, for each vertex, over its neighbours."""
        return csr_array(self.leaving @ self.entering.T)

    @cached_property
    def earlier(self) -> csr_array:
        """`earlier @ x` sums, for each vertex, over its neighbours of a lower `rank`."""
        arcs = np.flatnonzero(self.rank[self.head] < self.rank[self.tail])
        entries = (np.ones(len(arcs)), (self.tail[arcs], self.head[arcs]))
        return csr_array(entries, shape=(self.n, self.n))
