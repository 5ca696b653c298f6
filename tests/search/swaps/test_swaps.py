"""The tabu search: its counts are true, and it finds what plain greed does not."""

from fractions import Fraction
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest

from qcgen.search.engine import search
from qcgen.search.settings import Settings
from qcgen.search.swaps import lane
from tests.brute import curves, make_graph, random_graph
from tests.search.support import TIMES, assert_valid, only, small_graph


@pytest.mark.parametrize("style", sorted(set(lane.STYLES)), ids=str)
def test_each_style_alone_reaches_every_optimum_and_then_gives_up(style, monkeypatch):
    monkeypatch.setattr(lane, "STYLES", [style._replace(patience=min(style.patience, 300))])
    for seed in range(12 * TIMES):
        graph = small_graph(seed) if seed % 2 else random_graph(seed, 12, (2 + seed % 7) / 10)
        curve = search(graph, settings=only("swaps", first_budget=10_000)).unconnected
        assert_valid(graph, curve, curves(graph)[0], connected=False)
        assert curve.edges.tolist() == curves(graph)[0]


def test_it_may_see_only_the_heaviest_vertices(monkeypatch):
    monkeypatch.setattr(lane, "MOST_VERTICES", 8)
    for seed in range(10):
        graph = random_graph(seed, 14, 0.5)
        curve = search(graph, jobs=2, settings=only("swaps", first_budget=5000)).unconnected
        assert_valid(graph, curve, curves(graph)[0], connected=False)


def test_it_finds_a_clique_that_is_hidden_among_vertices_of_low_degree():
    rng, n, size = np.random.default_rng(0), 250, 20
    chance = np.full((n, n), 0.65)
    chance[:size], chance[:size, :size] = 0.55, 1
    graph = make_graph(
        n, [pair for pair in combinations(range(n), 2) if rng.random() < chance[pair]]
    )
    curve = search(graph, sizes=[size], settings=only("swaps", turns=30)).unconnected
    assert curve.edges[size] == comb(size, 2)


def test_scouting_finds_a_dense_group_far_from_the_heaviest_vertices(monkeypatch):
    monkeypatch.setattr(lane, "MOST_VERTICES", 128)
    shape = nx.gnm_random_graph(1500, 6000, seed=1)
    shape.add_edges_from(nx.gnp_random_graph(300, 0.15, seed=1).edges)
    shape.add_edges_from(list(combinations(range(1000, 1020), 2))[::-1][:175])
    graph, settings = make_graph(1500, list(shape.edges)), only("swaps", turns=12)
    assert search(graph, sizes=[20], settings=settings).unconnected.edges[20] >= 175


def test_a_better_set_for_a_density_is_followed_up_without_further_turns():
    shape = nx.gnp_random_graph(300, 0.3, seed=1)
    shape.add_edges_from(np.array(nx.gnp_random_graph(50, 0.95, seed=1).edges) + 300)
    graph, settings = make_graph(350, list(shape.edges)), Settings(lanes=("swaps",), turns=2)
    curve = search(graph, gammas=[Fraction(9, 10)], settings=settings).unconnected
    assert curve.at_gamma(Fraction(9, 10))[0] >= 50
