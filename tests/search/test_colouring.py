"""The bounds from a colouring, which a search has before its first turn."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from qcgen.search import colouring
from qcgen.search.engine import search
from tests.brute import curves, make_graph, random_graph
from tests.search.support import TIMES, small_graph


@pytest.mark.parametrize("arcs_per_round", [1, 1000])
def test_no_set_has_more_edges_than_its_colours_allow(arcs_per_round, monkeypatch):
    monkeypatch.setattr(colouring, "_ARCS_PER_ROUND", arcs_per_round)
    for seed in range(100 * TIMES):
        graph = small_graph(seed)
        start, neighbours, _ = graph.adjacency
        most = colouring.most_edges(start.astype(np.int64), neighbours.astype(np.uint32))
        assert (most >= curves(graph)[0]).all()


@pytest.mark.parametrize("sides", [(3, 9), (4, 4, 4), (1, 2, 3, 6)])
def test_the_bound_is_exact_where_all_colours_are_fully_joined(sides):
    graph = make_graph(12, list(nx.complete_multipartite_graph(*sides).edges))
    assert search(graph, time_limit=0).unconnected.bound.tolist() == curves(graph)[0]


def test_two_sides_are_found_however_the_vertices_are_numbered():
    for seed in range(5):
        pairs = np.array(nx.bipartite.random_graph(60, 90, 0.1, seed=seed).edges)
        graph = make_graph(150, np.random.default_rng(seed).permutation(150)[pairs])
        answers = search(graph, connected=True, time_limit=0)
        for curve in (answers.unconnected, answers.connected):
            assert (curve.bound <= np.arange(151) ** 2 // 4).all()


def test_no_clique_bound_is_above_a_greedy_colouring():
    graph = random_graph(0, 150, 0.9)
    colours = nx.greedy_color(nx.Graph(graph.edges.tolist()))
    bound = search(graph, time_limit=0).unconnected.at_gamma(Fraction(1))[1]
    assert bound <= len(set(colours.values()))
