"""The groups equal those of brute force, and hold what they say at any time limit."""

import os
import threading
from fractions import Fraction
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest

import qcgen

GRAPHS = 5000 if os.environ.get("QCGEN_THOROUGH") else 250


def best_by_brute_force(graph, left, price):
    """The highest surplus, and the largest size that has it."""
    subsets = np.arange(1 << len(left))
    has = {v: (subsets >> place) & 1 for place, v in enumerate(left)}
    edges = sum((has[u] & has[v] for u, v in graph.subgraph(left).edges), 0 * subsets)
    sizes = sum(has.values(), 0 * subsets)
    pairs = {*zip(edges.tolist(), sizes.tolist(), strict=True)}
    return max((e - price * comb(k, 2), k) for e, k in pairs)


def assert_is_what_it_says(graph, group, price):
    inside = graph.subgraph(group.nodes)
    assert nx.is_connected(inside) and inside.size() == group.edges
    assert group.surplus == inside.size() - price * comb(len(inside), 2) <= group.bound


def test_each_group_is_the_best_of_what_is_left():
    sizes = set()
    for seed in range(GRAPHS):
        rng = np.random.default_rng(seed)
        graph = nx.gnp_random_graph(int(rng.integers(1, 15)), rng.uniform(0.1, 0.7), seed=seed)
        price = Fraction(rng.choice(["1/3", "1/3", "2/5", "1/2", "2/3", "0.99"]))
        exclude = [v for v in graph if rng.random() < 0.05]
        left = [v for v in graph if v not in exclude]
        for group in qcgen.groups(graph, price=price, exclude=exclude, time_limit=None):
            assert_is_what_it_says(graph, group, price)
            assert group.optimal and {*group} <= {*left}
            assert (group.surplus, group.size) == best_by_brute_force(graph, left, price), seed
            left = [v for v in left if v not in group.nodes]
            sizes.add(group.size)
        assert best_by_brute_force(graph, left, price)[1] <= 2
    assert sizes >= set(range(3, 13))


@pytest.mark.parametrize("seed", range(6))
def test_the_first_group_equals_the_best_of_the_whole_curve(seed):
    graph, price = nx.powerlaw_cluster_graph(45, 3 + seed % 3, 0.5, seed), Fraction(1 + seed % 2, 3)
    curve = qcgen.profile(graph)
    [group] = qcgen.groups(graph, top=1, price=price, time_limit=None)
    assert (group.surplus, group.size) == max(
        (best.edges - price * comb(k, 2), k) for k, best in curve.items()
    )


@pytest.mark.parametrize("seed", range(30))
def test_with_no_time_each_group_has_a_set_and_a_valid_bound(seed):
    graph, price = nx.gnp_random_graph(15, 0.3, seed), Fraction(1, 2)
    left = list(graph)
    for group in qcgen.groups(graph, price=price, time_limit=0):
        assert_is_what_it_says(graph, group, price)
        assert group.surplus <= best_by_brute_force(graph, left, price)[0] <= group.bound
        left = [v for v in left if v not in group.nodes]


def test_a_stop_still_gives_the_first_group():
    stop = threading.Event()
    stop.set()
    assert [group.size for group in qcgen.groups(nx.ring_of_cliques(3, 5), stop=stop)] == [5]


def test_the_groups_of_the_football_network_are_its_conferences(shared):
    graph = qcgen.load_graph(next(shared.glob("graphs/**/football.gml")))
    shares = []
    for group in qcgen.groups(graph):
        conferences = [value for _, value in group.to_networkx().nodes(data="value")]
        shares.append((max(map(conferences.count, conferences)), group.size))
    expected = [(12, 12), (12, 12), (11, 11), (10, 18), (13, 13), (8, 9), (9, 9), (8, 10), (9, 9)]
    assert sorted(shares[:9]) == sorted(expected) and len(shares) == 10


def test_a_graph_denser_than_the_price_is_warned_of(caplog):
    [group] = qcgen.groups([(a, b, a + b) for a, b in combinations(range(1, 6), 2)])
    assert group.size == 5 and "--price, or keep the strong edges with --min-weight" in caplog.text


@pytest.mark.parametrize("price", [0.33, 1, "x", "1/0", "0.33333333333333334"])
def test_a_price_that_cannot_serve_is_refused(price):
    with pytest.raises(qcgen.InputError, match="price"):
        qcgen.groups("karate", price=price)


def test_a_group_beside_a_sparser_core_is_found_with_no_time_to_search():
    """Peeling removes the clique first, as its core number is the lower one."""
    graph = nx.random_regular_graph(16, 1000, seed=1)
    graph.add_edges_from(combinations(range(1000, 1014), 2))
    graph.add_edges_from((1000 + leaf % 14, leaf) for leaf in range(2000, 2070))
    [group] = qcgen.groups(graph, top=1, time_limit=1e-9)
    assert group.nodes == list(range(1000, 1014))
