from itertools import combinations

import numpy as np
import pytest

from qcgen.search.peeling import cores as peeling
from qcgen.search.peeling.cores import find_set, plan
from qcgen.search.ranked import RankedGraph
from qcgen.search.split import even_split
from tests.brute import curves, make_graph, random_graph


def finish(search):
    try:
        while True:
            next(search)
    except StopIteration as end:
        return end.value


def find_in(graph, k, edges, upper, accept=lambda members: True):
    """`find_set` to its end, in the graph's own vertex numbers."""
    ranked = RankedGraph.of(graph, even_split(graph))
    members = finish(find_set(ranked, k, edges, upper, lambda m: accept(ranked.original[m])))
    return None if members is None else ranked.original[members]


def edges_in(graph, members):
    return int(np.isin(graph.edges, members).all(axis=1).sum())


def clique_in_noise(seed):
    """A curve that is steep and then flat, which is where sets peel over several levels."""
    rng = np.random.default_rng(seed)
    noise = random_graph(seed, 12, rng.uniform(0.1, 0.5)).edges.tolist()
    return make_graph(12, [*noise, *combinations(rng.permutation(12)[: rng.integers(3, 7)], 2)])


def graphs(count):
    for seed in range(count):
        yield clique_in_noise(seed) if seed % 2 else random_graph(seed, 1 + seed % 11, seed % 9 / 8)


@pytest.mark.parametrize("looseness", [0, 3])
def test_the_optimum_is_found_and_one_more_edge_is_refuted(looseness):
    rng = np.random.default_rng(0)
    for graph in graphs(400):
        best = curves(graph)[0]
        upper = np.array(best) + rng.integers(0, looseness + 1, len(best))
        for k in range(1, graph.n + 1):
            upper[k] += 1
            members = find_in(graph, k, best[k], upper)
            assert (len(set(members)), edges_in(graph, members)) == (k, best[k])
            assert find_in(graph, k, best[k] + 1, upper) is None
            upper[k] -= 1


def test_every_set_that_is_good_enough_is_offered_however_often_the_search_pauses(monkeypatch):
    monkeypatch.setattr(peeling, "SLICE", 1)
    for graph in graphs(60):
        best = curves(graph)[0]
        for k in range(2, graph.n + 1, 3):
            offered = set()
            wanted = best[k] - 1
            note = lambda members, offered=offered: offered.add(frozenset(members.tolist()))  # noqa: E731
            assert find_in(graph, k, wanted, np.array(best), note) is None
            every = combinations(range(graph.n), k)
            assert offered == {frozenset(s) for s in every if edges_in(graph, s) >= wanted}


def test_a_flat_curve_still_gives_high_degrees():
    upper = np.array([0, 0, 1, 3, 6, 10, 15, 15, 16])
    # One vertex less allows only degree 2, but 17 edges on 8 vertices peel to a 3-core.
    assert min(level.degree for level in plan(8, 17, upper)) == 3
