"""The search for near-cliques, against brute force, networkx and the main tree."""

from dataclasses import replace
from functools import cache
from math import comb

import networkx as nx
import numpy as np
import pytest

from qcgen.search.engine import search
from qcgen.search.near_cliques import finder as finder_module
from qcgen.search.near_cliques.finder import EVERY_RULE, CliqueRule, Finder
from qcgen.search.peeling_order import PeelingOrder
from qcgen.search.settings import Settings
from tests.brute import curves, make_graph, random_graph
from tests.search.support import BLOCKS, TIMES, WHOLE, assert_valid, only, small_graph

ALONE = Settings(lanes=("near_cliques",), first_budget=300, swaps=0)
"""The lane needs a first set within its reach."""
RULES = [EVERY_RULE, *(~rule for rule in CliqueRule), CliqueRule(0)]


@cache
def case(seed):
    graph = small_graph(seed) if seed % 2 else random_graph(seed, 13, (3 + seed % 7) / 10)
    return graph, PeelingOrder(graph.n, graph.edges), curves(graph)[0]


def exists(finder, graph, size, edges, below=None, turn=WHOLE):
    """The finder's answer. A set that it gives is counted again."""
    finder.ask(size, edges, comb(size - 1, 2) if below is None else below)
    while not finder.ended:
        finder.advance(turn)
    assert not finder.stuck and finder.refuted == (finder.found is None)
    if finder.found:
        assert len(set(finder.found.members)) == size
        assert np.isin(graph.edges, finder.found.members).all(axis=1).sum() == finder.found.edges
        assert finder.found.edges >= edges
    return not finder.refuted


def test_the_cores_are_those_of_networkx():
    for seed in range(30):
        graph = random_graph(seed, 40, (1 + seed) / 60)
        order, numbers = PeelingOrder(graph.n, graph.edges), nx.empty_graph(graph.n)
        numbers.add_edges_from(graph.edges.tolist())
        for degree in range(order.earlier.max() + 2):
            core = order.vertices[: order.core_size(degree)]
            assert set(core) == set(nx.k_core(numbers, degree))


@pytest.mark.parametrize("rules", RULES, ids=lambda rules: f"without {~rules}")
def test_the_optimum_is_found_and_one_edge_more_is_refuted(rules):
    for seed in range(36 * TIMES):
        graph, order, best = case(seed)
        for size in range(2, graph.n + 1):
            below = best[size - 1] + (seed + size) % 3
            for edges in range(best[size], min(best[size] + 1, comb(size, 2)) + 1):
                found = exists(Finder(order, rules), graph, size, edges, below)
                assert found == (edges == best[size])


def test_a_finder_may_pause_at_every_node_and_be_asked_in_any_order():
    rng = np.random.default_rng(0)
    for seed in range(1, 60 * TIMES):
        graph, order, best = case(seed)
        finder, size = Finder(order), 2
        for _ in range(25 if graph.n > 1 else 0):
            size = int(np.clip(size + rng.integers(-1, 3), 2, graph.n))
            edges = int(np.clip(best[size] + rng.integers(-1, 2), 0, comb(size, 2)))
            if rng.random() < 0.2:
                finder.ask(size, edges, best[size - 1])
                finder.advance(int(rng.integers(500)))
            else:
                assert exists(finder, graph, size, edges, turn=1) == (edges <= best[size])


@pytest.mark.parametrize("n", [65, 66, 130])
def test_candidates_may_fill_several_words(n):
    for seed in range(TIMES):
        graph = random_graph(seed, n, 0.15)
        best = search(graph, sizes=range(2, 7), settings=only("peeling")).unconnected.edges
        finder = Finder(PeelingOrder(n, graph.edges))
        for size in range(2, 7):
            assert exists(finder, graph, size, int(best[size]))
            assert best[size] == comb(size, 2) or not exists(finder, graph, size, best[size] + 1)


def test_a_clique_may_be_larger_than_a_word():
    # Each edge of a matching that is taken out costs the clique one vertex.
    shape = nx.complete_graph(150)
    shape.remove_edges_from((2 * i, 2 * i + 1) for i in range(20))
    graph = make_graph(150, list(shape.edges))
    for missing in range(3):
        finder = Finder(PeelingOrder(150, graph.edges))
        for size in (130 + missing, 131 + missing):
            assert exists(finder, graph, size, comb(size, 2) - missing) == (size == 130 + missing)


def test_each_rule_saves_nodes_or_else_work():
    shape = nx.gnm_random_graph(300, 2000, seed=1)
    shape.add_edges_from(nx.gnp_random_graph(24, 0.7, seed=1).edges)
    graph = make_graph(300, list(shape.edges))
    best = search(graph, sizes=[11, 12], settings=Settings(lanes=BLOCKS)).unconnected.edges
    work = {}
    for rules in (EVERY_RULE, *(~rule for rule in CliqueRule)):
        finder = Finder(PeelingOrder(graph.n, graph.edges), rules)
        assert not exists(finder, graph, 12, best[12] + 1, best[11])
        work[rules] = finder._now["nodes"], finder.work
    assert [rule for rule in CliqueRule if work[EVERY_RULE] >= work[~rule]] == []


def test_too_many_candidates_prove_nothing(monkeypatch):
    monkeypatch.setattr(finder_module, "_MOST_CANDIDATES", 64)
    # Two joined pentagons have no clique of five, but need six colours. Each vertex becomes 20.
    pentagons = nx.complement(nx.disjoint_union(nx.cycle_graph(5), nx.cycle_graph(5)))
    shape = nx.lexicographic_product(pentagons, nx.empty_graph(20))
    graph = make_graph(200, list(nx.convert_node_labels_to_integers(shape).edges))
    curve = search(graph, sizes=[5], settings=ALONE).unconnected
    assert curve.bound[5] == 10
    monkeypatch.undo()
    settings = replace(ALONE, first_budget=10**6)
    assert search(graph, sizes=[5], settings=settings).unconnected.bound[5] == 9


def test_the_lane_settles_the_sizes_that_miss_few_edges():
    settled = 0
    for seed in range(60 * TIMES):
        graph, _, best = case(seed)
        for size in range(3, graph.n + 1, 3):
            curve = search(graph, sizes=[size], settings=ALONE).unconnected
            assert_valid(graph, curve, best, connected=False)
            if comb(size, 2) - curve.edges[size] <= size - 3:
                assert curve.edges[size] == curve.bound[size]
                settled += 1
    assert settled > 30
