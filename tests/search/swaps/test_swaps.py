"""The tabu search: its counts are true, and it finds what plain greed does not."""

from itertools import combinations
from math import comb

import numpy as np
import pytest

from qcgen.search.engine import search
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
