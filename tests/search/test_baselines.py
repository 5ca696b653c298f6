import csv
import os
import threading
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen.errors import InputError
from qcgen.graphs.load import load_graph
from qcgen.search.baselines import enumeration as baseline
from qcgen.search.baselines.connected_mu import connected_mu
from qcgen.search.baselines.fixcon import fixcon
from tests.brute import curves, make_graph, optimum, random_graph

THOROUGH = bool(os.environ.get("QCGEN_THOROUGH"))
TRIALS = 3000 if THOROUGH else 80
GAMMAS = [Fraction(text) for text in ("1/2", "0.55", "0.6", "2/3", "0.8", "0.9", "1")]


def with_twins(seed):
    """A small graph whose vertices are blown up into cliques and independent sets."""
    rng = np.random.default_rng(seed)
    base = {tuple(edge) for edge in random_graph(seed, 6, 0.4).edges.tolist()}
    base |= {(v, v) for v in range(6) if rng.random() < 0.5}
    kind = np.sort(rng.integers(6, size=12)).tolist()
    return make_graph(
        12, [(i, j) for i, j in combinations(range(12), 2) if (kind[i], kind[j]) in base]
    )


def trial_graphs(trials):
    for seed in range(trials):
        p = (0, 0.15, 0.25, 0.4, 0.5, 0.7, 0.9)[seed % 7]
        yield with_twins(seed) if seed % 3 == 0 else random_graph(seed, 1 + seed % 13, p)


def connected_edges(graph, vertices):
    inside = nx.Graph(graph.edges.tolist())
    inside.add_nodes_from(range(graph.n))
    inside = inside.subgraph(vertices.tolist())
    assert len(inside) == len(vertices)
    assert nx.is_connected(inside)
    return inside.number_of_edges()


def check_fixcon(graph, k, found, best):
    if best < 0:
        assert (len(found.vertices), found.value, found.bound) == (0, -1, -1)
        return
    assert len(found.vertices) == k
    assert connected_edges(graph, found.vertices) == found.value <= best <= found.bound


def check_mu(graph, gamma, found, best):
    size = len(found.vertices)
    assert size == found.value <= best <= found.bound
    assert 2 * connected_edges(graph, found.vertices) >= gamma * size * (size - 1)


@pytest.fixture(params=["greedy start", "poor start"])
def start(request, monkeypatch):
    """With the poor start, the enumeration has to find the optimum itself."""

    def breadth_first(self, size, *, at_least):
        network = self.instance.network
        graph = nx.Graph()
        for v in range(len(network.start) - 1):
            graph.add_node(v)
            graph.add_edges_from(
                (v, int(u)) for u in network.neighbours[slice(*network.start[v:][:2])]
            )
        root = int(np.flatnonzero(self.instance.component_size >= at_least)[-1])
        order = list(nx.bfs_tree(graph, root))[:at_least]
        edges = [graph.subgraph(order[: i + 1]).number_of_edges() for i in range(len(order))]
        yield np.array(order), np.array(edges)

    if request.param == "poor start":
        monkeypatch.setattr(baseline.Search, "greedy_orders", breadth_first)


def test_fixcon_equals_brute_force(start):
    for graph in trial_graphs(TRIALS):
        for k in range(1, graph.n + 1):
            found = fixcon(graph, k)
            check_fixcon(graph, k, found, curves(graph)[1][k])
            assert found.proved


def test_connected_mu_equals_brute_force(start):
    for graph in trial_graphs(TRIALS):
        for gamma in GAMMAS:
            found = connected_mu(graph, gamma)
            check_mu(graph, gamma, found, optimum(graph, "MCQC", gamma))
            assert found.proved


class StopAfter(threading.Event):
    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def is_set(self):
        self.looks -= 1
        return self.looks < 0


def test_a_stop_at_any_node_leaves_a_valid_set_and_bound(start, monkeypatch):
    monkeypatch.setattr(baseline, "_STEPS_BETWEEN_LOOKS", 1)
    graph, gamma = random_graph(5, 13, 0.3), Fraction(1, 2)
    proved = []
    for looks in range(0, 400, 3):
        first = fixcon(graph, 7, stop=StopAfter(looks))
        check_fixcon(graph, 7, first, optimum(graph, "DCKS", 7))
        second = connected_mu(graph, gamma, stop=StopAfter(looks))
        check_mu(graph, gamma, second, optimum(graph, "MCQC", gamma))
        proved.append((first.proved, second.proved))
    assert (proved[0], proved[-1]) == ((False, False), (True, True))


def test_the_time_limit_ends_a_hopeless_search():
    graph, reported = random_graph(1, 300, 0.2), []
    found = fixcon(graph, 40, time_limit=0.1, report=reported.append)
    assert not found.proved
    assert connected_edges(graph, found.vertices) == found.value == reported[-1].value
    assert not connected_mu(graph, 0.5, time_limit=0).proved


@given(st.integers(0, 10**6), st.integers(1, 11), st.floats(0, 1))
def test_the_ceiling_bounds_every_set(seed, n, p):
    graph = random_graph(seed, n, p)
    assert (baseline.prepare(graph).ceiling >= curves(graph)[0]).all()


def test_twins_spare_the_search_a_complete_bipartite_graph():
    graph = make_graph(60, [(i, j) for i in range(30) for j in range(30, 60)])
    found = fixcon(graph, 20, stop=StopAfter(baseline.GREEDY_STARTS + 5))
    assert (found.value, found.proved) == (100, True)
    assert found.nodes < 1000


def feasible_sizes(graph, gamma):
    most = curves(graph)[1]
    return [k for k in range(1, graph.n + 1) if 2 * most[k] >= gamma * k * (k - 1)]


def test_feasible_sizes_have_no_gap_from_one_half_but_may_have_below():
    for graph in trial_graphs(TRIALS):
        sizes = feasible_sizes(graph, Fraction(1, 2))
        assert sizes == list(range(1, len(sizes) + 1))
    cliques = [*combinations(range(5), 2), *combinations(range(9, 14), 2)]
    dumbbell = make_graph(14, [*cliques, *((v, v + 1) for v in range(4, 9))])
    assert feasible_sizes(dumbbell, Fraction(25, 91))[-2:] == [11, 14]


def test_connected_mu_refuses_gamma_below_one_half():
    with pytest.raises(InputError, match=r"needs γ ≥ 0\.5, not 0\.49"):
        connected_mu(random_graph(0, 5, 0.5), "0.49")


def test_a_size_limit_is_met_exactly():
    graph = random_graph(3, 12, 0.7)
    for limit in range(1, 13):
        found = connected_mu(graph, "0.7", at_most=limit)
        check_mu(graph, Fraction("0.7"), found, min(limit, optimum(graph, "MCQC", "0.7")))
        assert found.proved


@pytest.mark.parametrize(
    "name", ["polbooks", "netscience", "Harvard500", "USAir97", "email", "homer", "geom", "yeast"]
)
def test_both_agree_with_the_reference_optima(shared, name):
    with open(shared / "optima" / f"{name}.csv") as table:
        most = {int(row["k"]): int(row["connected_edges"]) for row in csv.DictReader(table)}
    folder = shared / "graphs" / "paper"
    path = next(path for path in folder.iterdir() if path.stem.lower() == name.lower())
    graph = load_graph(path, largest_component=True)
    seconds = 0.5 if THOROUGH else 0.03
    for k in range(2, 21):
        found = fixcon(graph, k, time_limit=None if k <= 10 else seconds)
        check_fixcon(graph, k, found, most[k])
        assert found.proved or k > 10
    for gamma in GAMMAS:
        found = connected_mu(graph, gamma, time_limit=None if gamma == 1 else seconds)
        check_mu(graph, gamma, found, max(k for k in most if 2 * most[k] >= gamma * k * (k - 1)))
        assert found.proved or gamma < 1
