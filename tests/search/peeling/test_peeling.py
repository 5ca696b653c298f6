from functools import lru_cache
from itertools import combinations

import numpy as np
import pytest

from qcgen.search.peeling import cores
from qcgen.search.peeling.cores import good_sets, plan
from qcgen.search.ranked import RankedGraph
from qcgen.search.split import even_split
from tests.brute import curves, make_graph, random_graph


def sets_in(graph, k, edges, upper):
    """`good_sets`, in the graph's own vertex numbers."""
    ranked = ranked_of(graph)
    steps = good_sets(ranked, k, edges, upper)
    return (frozenset(ranked.original[s].tolist()) for s in steps if not isinstance(s, int))


@lru_cache(maxsize=1)
def ranked_of(graph):
    return RankedGraph.of(graph, even_split(graph))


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
            members = list(next(sets_in(graph, k, best[k], upper)))
            assert (len(set(members)), edges_in(graph, members)) == (k, best[k])
            assert not list(sets_in(graph, k, best[k] + 1, upper))
            upper[k] -= 1


def test_every_set_that_is_good_enough_is_offered_however_often_the_search_pauses(monkeypatch):
    monkeypatch.setattr(cores, "SLICE", 1)
    for graph in graphs(60):
        best = curves(graph)[0]
        for k in range(2, graph.n + 1, 3):
            wanted = best[k] - 1
            offered = set(sets_in(graph, k, wanted, np.array(best)))
            every = combinations(range(graph.n), k)
            assert offered == {frozenset(s) for s in every if edges_in(graph, s) >= wanted}


def test_a_flat_curve_still_gives_high_degrees():
    upper = np.array([0, 0, 1, 3, 6, 10, 15, 15, 16])
    # One vertex less allows only degree 2, but 17 edges on 8 vertices peel to a 3-core.
    assert min(level.degree for level in plan(8, 17, upper)) == 3
