"""Separator inequalities that need no solver to find: rings around outlying dense clusters."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import connected_components

from qcgen.formulations.cuts.separators import minimal_separator
from qcgen.formulations.expression import Expression
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network

_MOST_CLUSTERS = 12
_MOST_MOATS = 12
_MOST_LEVELS = 64


def require_moats(model: Model, graph: Network, s: Expression) -> None:
    """If any vertex of a cluster is chosen (t), so is one of each moat, or the root is inside."""
    clusters = list(islice(_clusters(graph), _MOST_CLUSTERS))
    if not clusters:
        return
    x, t = model["x"], model.continuous("t", np.arange(1, len(clusters) + 1))
    cluster_of_member = np.repeat(np.arange(len(clusters)), list(map(len, clusters)))
    cluster_of_moat, moats, insides = zip(
        *(
            (number, csr_array(moat[None]), csr_array(inside[None]))
            for number, cluster in enumerate(clusters)
            for moat, inside in islice(_moats(graph, cluster), _MOST_MOATS)
        ),
        strict=True,
    )

    model.require("cluster", t[cluster_of_member] >= x[np.concatenate(clusters)])
    model.require("moat", t[list(cluster_of_moat)] <= vstack(moats) @ x + vstack(insides) @ s)


def _clusters(graph: Network) -> Iterator[NDArray[np.intp]]:
    """The components of the cores that hold no higher core, nor the first vertex; densest first."""
    levels = np.unique(graph.levels)[::-1]
    # With weights, nearly every vertex has a level of its own.
    above = levels[0] + 1
    for level in levels[:: -(-len(levels) // _MOST_LEVELS)]:
        core = np.flatnonzero(graph.levels >= level)
        core = core[np.argsort(graph.rank[core])]
        part = connected_components(graph.adjacency[core][:, core], directed=False)[1]
        old = (graph.levels[core] >= above) | (graph.rank[core] == 0)
        for new in dict.fromkeys(part[~np.isin(part, part[old])].tolist()):
            if level > 0:
                yield core[part == new]
        above = level


def _moats(
    graph: Network, cluster: NDArray[np.intp]
) -> Iterator[tuple[NDArray[np.bool_], NDArray[np.bool_]]]:
    """Minimal separators from the earlier vertices, each further out, with the roots inside."""
    earlier = graph.rank < graph.rank[cluster].min()
    may_be_root = graph.rank <= graph.rank[cluster].max()
    region = np.isin(np.arange(graph.n), cluster)
    while True:
        separator, side = minimal_separator(graph, region, earlier)
        moat = np.isin(np.arange(graph.n), separator)
        yield moat, side & may_be_root
        if not (moat & ~earlier).any():
            return
        region = side | (moat & ~earlier)
