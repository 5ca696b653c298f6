import networkx as nx
import numpy as np
import pytest

from qcgen.question import Conditions
from qcgen.search.ranked import RankedGraph
from qcgen.search.split import even_split
from tests.brute import random_graph, with_weights


@pytest.mark.parametrize("heaviest", [1, 3, 1 << 49])
def test_neighbours_go_by_falling_value_and_components_are_those_of_networkx(heaviest):
    graph, weighted = random_graph(0, 200, 0.01), Conditions(weighted=True)
    weights = np.append(heaviest, 1 + np.arange(1, graph.m) % min(heaviest, 3))
    graph = with_weights(graph, weights)
    ranked, shape = (
        RankedGraph.of(graph, even_split(graph, weighted), weighted),
        nx.empty_graph(200),
    )
    shape.add_weighted_edges_from(np.column_stack([ranked.rank[graph.edges], weights]).tolist())
    arcs = sorted((v, -edge["weight"], u) for v in shape for u, edge in shape[v].items())
    tails = np.repeat(np.arange(200), np.diff(ranked.start))
    assert (
        list(zip(tails, -np.resize(ranked.values, len(arcs)), ranked.neighbours, strict=True))
        == arcs
    )
    assert ranked.component.tolist() == [min(nx.node_connected_component(shape, v)) for v in shape]
