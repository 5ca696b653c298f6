"""The one form that every graph takes inside qcgen."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.graphs.attributes import Attributes
from qcgen.graphs.decimals import Decimals
from qcgen.graphs.sides import Sides
from qcgen.graphs.sorting import stable_order
from qcgen.graphs.weights import Weights
from qcgen.question import Conditions

if TYPE_CHECKING:
    import networkx as nx

_INTEGER = re.compile(r"-?[0-9]{1,100}")


class Dropped(NamedTuple):
    """What the input had that a simple undirected graph has not."""

    loops: int = 0
    repeats: int = 0
    directed: bool = False
    weighted: bool = False


@dataclass(frozen=True)
class Reading:
    """How an input was understood. Nothing that qcgen computes depends on this record."""

    layout: str = ""
    """The format, and for a table its separator, header and columns."""
    first_edges: tuple[tuple[str, str], ...] = ()
    """The labels in the first few rows, to hold against the file."""
    ignored: tuple[str, ...] = ()
    """The columns, lines and rows that were passed over."""
    ignored_briefly: str = ""
    """The same in one line, with a long list of names cut down to three and a count."""
    weight: str = ""
    """The column or attribute that the weights come from."""
    weight_fault: str = ""
    """Why weights that the input may have are not read, as the error for whoever needs them."""
    conflicts: int = 0
    """How many edges have rows with different weights."""
    rule: str = "max"
    """How the rows of one edge were merged."""
    out_of_range: int = 0
    """How many edges `min_weight` and `max_weight` removed."""
    weight_doubt: str = ""
    """A warning about the weights, which waits until somebody uses them or looks at them."""


def canonical_ranks(labels: Sequence[str]) -> tuple[list[int], NDArray[np.int32]]:
    """The labels' indices in canonical order, and the place of each label in that order."""
    if all(map(_INTEGER.fullmatch, labels)):
        order = sorted(range(len(labels)), key=lambda v: (int(labels[v]), labels[v]))
    else:
        order = sorted(range(len(labels)), key=labels.__getitem__)
    rank = np.empty(len(labels), np.int32)
    rank[order] = np.arange(len(labels))
    return order, rank


def edge_keys(pairs: NDArray[np.int32], n: int) -> NDArray[np.int64]:
    """A number for each pair that ignores its direction, and sorts as `Graph.edges` does."""
    keys = np.minimum(pairs[:, 0], pairs[:, 1]).astype(np.int64)
    keys *= n
    keys += np.maximum(pairs[:, 0], pairs[:, 1])
    return keys


class Adjacency(NamedTuple):
    """The sorted neighbours of v are `neighbours[start[v]:start[v + 1]]`, over those `edge`s."""

    start: NDArray[np.int64]
    neighbours: NDArray[np.int32]
    edge: NDArray[np.int32]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple undirected graph on vertices 0..n−1, in the canonical order of their labels.

    Files and model columns call vertex v by the number v + 1.
    """

    name: str
    labels: Sequence[str]
    edges: NDArray[np.int32]
    """Shape (m, 2), each row ascending, rows sorted."""
    source: str = ""
    """The catalogue name or generator spec that gives this graph; never a path."""
    dropped: Dropped = field(default_factory=Dropped)
    nodes: Sequence[Hashable] | None = None
    """The caller's own node objects, where the graph came from Python; or the `names` asked for."""
    weights: Weights | None = None
    """The weight of each edge. Only a weighted question counts them."""
    fine_weights: Decimals | None = None
    """In place of `weights`, those that are too fine for whole units and so cannot be maximised."""
    reading: Reading = field(default_factory=Reading)
    sides: Sides | None = None
    """Where the graph has two kinds of vertex, the kind of each."""
    attributes: Attributes = field(default_factory=Attributes)
    """What the input says about each vertex. No model or hash depends on it."""
    named_by: str = ""
    """The attribute whose values are the `nodes`, where the user asks to see those."""

    @classmethod
    def from_pairs(
        cls,
        name: str,
        labels: Sequence[str],
        pairs: ArrayLike,
        *,
        nodes: Sequence[Hashable] | None = None,
    ) -> Graph:
        """The canonical graph for distinct `labels` and pairs of indices into them."""
        order, rank = canonical_ranks(labels)
        graph = cls.from_ordered_pairs(
            name, tuple(labels[v] for v in order), rank[np.asarray(pairs, np.int64)]
        )
        return graph if nodes is None else replace(graph, nodes=[nodes[v] for v in order])

    @classmethod
    def from_ordered_pairs(cls, name: str, labels: Sequence[str], pairs: ArrayLike) -> Graph:
        """As `from_pairs`, for labels that are in canonical order already."""
        n = max(len(labels), 1)
        ends = np.asarray(pairs, np.int32).reshape(-1, 2)
        keys = edge_keys(ends, n)[ends[:, 0] != ends[:, 1]]
        proper = len(keys)
        # Sorting in place and comparing neighbours is several times as fast as `np.unique`.
        keys.sort()
        keys = np.concatenate([keys[:1], keys[1:][keys[1:] != keys[:-1]]])
        edges = np.empty((len(keys), 2), np.int32)
        edges[:, 0], edges[:, 1] = np.divmod(keys, n)
        return cls(name, labels, edges, dropped=Dropped(len(ends) - proper, proper - len(keys)))

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def m(self) -> int:
        return len(self.edges)

    def __repr__(self) -> str:
        return f"Graph({self.name!r}, {self.n} vertices, {self.m} edges)"

    @cached_property
    def structure_sha256(self) -> str:
        """A hash of n and the edges alone, which is all that an optimum depends on."""
        digest = hashlib.sha256(b"%d\n" % self.n)
        digest.update(np.ascontiguousarray(self.edges, "<i4").ravel().data)
        return digest.hexdigest()

    def edge_values(self, conditions: Conditions) -> NDArray[np.int64]:
        """What each edge adds to the objective: its weight in whole units, or else 1."""
        if not conditions.weighted:
            return np.ones(self.m, np.int64)
        assert self.weights is not None, "`make_conditions` refuses a graph without weights"
        return self.weights.units

    def fingerprint(self, conditions: Conditions) -> str:
        """A hash of all that the optima depend on. With no conditions, that is the structure."""
        if not conditions:
            return self.structure_sha256
        # The key's first word says whether weights count, which the values show anyway.
        fixed = f"{self.structure_sha256} {conditions.key.partition(' ')[2]}\n"
        values = self.edge_values(conditions).astype("<i8").tobytes()
        return hashlib.sha256(fixed.encode() + values).hexdigest()

    @cached_property
    def adjacency(self) -> Adjacency:
        tails = np.concatenate([self.edges[:, 1], self.edges[:, 0]])
        heads = np.concatenate([self.edges[:, 0], self.edges[:, 1]])
        order = stable_order(tails)
        start = np.zeros(self.n + 1, np.int64)
        np.cumsum(np.bincount(tails, minlength=self.n), out=start[1:])
        return Adjacency(start, heads[order], (order % max(self.m, 1)).astype(np.int32))

    @cached_property
    def component_of(self) -> NDArray[np.int32]:
        """Each vertex's component, numbered in order of the components' first vertices."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        matrix = coo_array((np.ones(self.m, bool), tuple(self.edges.T)), shape=(self.n, self.n))
        return connected_components(matrix, directed=False)[1]

    def subgraph(self, vertices: ArrayLike) -> Graph:
        """The subgraph that `vertices` induce, renumbered, with its weights and attributes."""
        kept = np.unique(np.asarray(vertices, np.int64))
        # Labels that are all numbers sort as numbers, so a part may have another order.
        kept = kept[canonical_ranks([self.labels[v] for v in kept.tolist()])[0]]
        index = np.full(self.n, -1, np.int32)
        index[kept] = np.arange(len(kept))
        inside = np.flatnonzero((index[self.edges] >= 0).all(axis=1))
        inside = inside[np.argsort(edge_keys(index[self.edges[inside]], len(kept)), kind="stable")]
        return Graph(
            self.name,
            tuple(self.labels[v] for v in kept.tolist()),
            np.sort(index[self.edges[inside]], axis=1),
            nodes=None if self.nodes is None else self.nodes_of(kept),
            weights=self.weights and self.weights._replace(units=self.weights.units[inside]),
            fine_weights=self.fine_weights and self.fine_weights.take(inside),
            reading=self.reading,
            sides=self.sides and self.sides.take(kept),
            attributes=self.attributes.take(kept.tolist()),
            named_by=self.named_by,
        )

    def largest_component(self) -> Graph:
        """The component with the most vertices; of several, the one with the first vertex."""
        inside = self.component_of == np.bincount(self.component_of).argmax()
        if inside.all():
            return self
        return replace(
            self.subgraph(np.flatnonzero(inside)), source=self.source, dropped=self.dropped
        )

    def nodes_of(self, vertices: ArrayLike) -> list[Hashable]:
        """Vertices as the user knows them: their own node objects, or else the labels."""
        names = self.labels if self.nodes is None else self.nodes
        return [names[v] for v in np.asarray(vertices, np.int64).tolist()]

    def names_of(self, vertices: ArrayLike) -> list[str]:
        """The text to show for vertices: their labels, or the attribute that `names` chose."""
        if self.named_by:
            return list(map(str, self.nodes_of(vertices)))
        return [self.labels[v] for v in np.asarray(vertices, np.int64).tolist()]

    def to_networkx(self) -> nx.Graph:
        """The same graph in networkx, on the user's nodes.

        Weights become the attribute `weight`: integers if all are whole, and else floats. The
        nodes have their attributes as text, and in a graph with two sides `bipartite`, 0 or 1.
        """
        import networkx as nx

        names = self.nodes_of(np.arange(self.n))
        graph = nx.Graph(name=self.name)
        graph.add_nodes_from((name, self.attributes.of(v)) for v, name in enumerate(names))
        if self.sides is not None:
            sides = dict(zip(names, self.sides.of.tolist(), strict=True))
            nx.set_node_attributes(graph, sides, "bipartite")
        pairs = [(names[i], names[j]) for i, j in self.edges.tolist()]
        graph.add_edges_from(pairs)
        fine = self.fine_weights
        values = None if fine is None else list(map(float, fine.values))
        if self.weights is not None:
            scale, units = 10**self.weights.places, self.weights.units.tolist()
            values = [each / scale for each in units] if scale > 1 else units
        if values is not None:
            nx.set_edge_attributes(graph, dict(zip(pairs, values, strict=True)), "weight")
        return graph
