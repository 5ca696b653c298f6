from itertools import combinations

import numpy as np
from scipy.optimize import linprog

from qcgen.audit.certificate import edge_ceilings
from qcgen.search import split as split_module
from qcgen.search.split import even_split, loads
from tests.brute import curves, make_graph
from tests.search.support import clusters, small_graph


def ceilings(graph, split):
    return edge_ceilings(graph, split.scale, split.shares.tolist()).tolist()


def test_the_audit_accepts_the_split_however_early_it_is_cut_off():
    for seed in range(100):
        graph = small_graph(seed)
        split = even_split(graph, halted=lambda seed=seed: seed % 2)
        assert (np.array(ceilings(graph, split)) >= curves(graph)[0]).all()


def test_the_loads_reach_the_bound_of_the_linear_program():
    graph = clusters(2, 60, largest=9)
    split = even_split(graph)
    sums = np.cumsum(np.sort(loads(graph, split.shares, split.scale))[::-1]) / split.scale
    caps = np.vstack([np.hstack([-np.eye(graph.n)[e], np.eye(graph.m)]) for e in graph.edges.T])
    is_edge = np.arange(graph.n + graph.m) >= graph.n
    for k in range(5, 60, 9):
        best = linprog(-1.0 * is_edge, caps, np.zeros(len(caps)), [~is_edge], [k], bounds=(0, 1))
        assert -1e-6 < sums[k - 1] + best.fun < 0.01


def test_a_clique_with_a_tail_is_certified_at_every_size():
    graph = make_graph(30, [*combinations(range(6), 2), *((v, v + 1) for v in range(5, 29))])
    assert ceilings(graph, even_split(graph)) == [0, 0, 1, 3, 6, 10, *range(15, 40)]


def test_a_budget_of_visits_ends_a_split_that_settles_slowly(monkeypatch):
    tree = make_graph(3000, [(v, v * 7 // 10) for v in range(1, 3000)])
    visits, rebalance = [], split_module.rebalance

    def counted(edges, load, sweeps):
        visits.append(len(edges) * sweeps)
        rebalance(edges, load, sweeps)

    monkeypatch.setattr(split_module, "rebalance", counted)
    even_split(tree)
    unlimited = sum(visits)
    visits.clear()
    split = even_split(tree, most_visits=100 * tree.m)
    assert sum(visits) <= 160 * tree.m < unlimited
    assert ceilings(tree, split)[30] >= 29
