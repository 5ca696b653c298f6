"""Bounds from the doubly nonnegative relaxation of cores."""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np

from qcgen.search.context import SearchContext
from qcgen.search.core_bounds import lane as core_bounds
from qcgen.search.core_bounds.relaxation import CoreRelaxation, best_rows
from qcgen.search.engine import search
from qcgen.search.goals import UNWANTED, Goals
from tests.brute import curves, make_graph, random_graph
from tests.search.support import TIMES, assert_valid, boards_of, conditioned, only, small_graph


def graph_of(seed):
    return small_graph(seed) if seed % 2 else random_graph(seed, 13, (2 + seed % 7) / 10)


def test_the_best_rows_bound_every_square_part_of_a_matrix():
    rng = np.random.default_rng(0)
    for n in rng.integers(1, 7, 40):
        matrix = rng.integers(-9, 9, (n, n))
        for k, bound in enumerate(best_rows(matrix)):
            sums = [matrix[np.ix_(rows, rows)].sum() for rows in combinations(range(n), k)]
            assert bound >= max(sums) and (1 < k < n or bound == max(sums))


def test_the_bounds_hold_at_every_size_after_any_step_and_with_spoilt_prices():
    rng, exact = np.random.default_rng(0), 0
    for seed in range(0, 30 * TIMES, 2):
        graph = graph_of(seed)
        best = np.array(curves(graph)[0])
        relaxation = CoreRelaxation(boards_of(graph, curves(graph))[0].adjacency)
        for k in rng.integers(2, graph.n + 1, 3).tolist():
            relaxation.aim(k)
            for _ in range(40):
                relaxation.step()
                assert (relaxation.bounds() >= best).all()
            exact += relaxation.bounds()[k] == best[k]
        for noise in (0.001, 0.03, 1e9):
            relaxation._prices += noise * rng.normal(size=(graph.n, graph.n))
            assert (relaxation.bounds() >= best).all()
    assert exact > 25


def test_the_bounds_hold_and_are_close_with_weights_and_included_vertices():
    ratios = []
    for seed in range(63 * TIMES):
        graph, conditions = conditioned(seed)
        ranked = boards_of(graph, curves(graph, conditions), conditions=conditions)[0]
        best = np.array(curves(graph, conditions)[0][: ranked.n + 1])
        if (k := (ranked.n + ranked.required) // 2) >= ranked.required + 2:
            relaxation = CoreRelaxation(ranked.adjacency, ranked.required)
            relaxation.aim(k)
            for _ in range(4):
                for _ in range(15):
                    relaxation.step()
                assert (relaxation.bounds() >= best).all()
            ratios.append((relaxation.bounds()[k] + 1) / (best[k] + 1))
    assert np.median(ratios) < 1.05


def test_the_lane_is_valid_also_if_it_sees_only_small_cores(monkeypatch):
    lowered = 0
    for seed in range(50 * TIMES):
        monkeypatch.setattr(core_bounds, "_LARGEST", 6 + seed % 10)
        graph = graph_of(seed)
        start = search(graph, settings=replace(only(), heuristics=seed % 3 > 0))
        curve = search(graph, previous=start, settings=only("core_bounds")).unconnected
        assert_valid(graph, curve, curves(graph)[0], connected=False)
        lowered += (curve.bound < start.unconnected.bound).any()
    assert lowered > 10


def test_a_core_bounds_a_graph_that_is_too_large_for_a_matrix():
    shape = nx.gnm_random_graph(2000, 8000, seed=1)
    shape.add_edges_from(nx.gnp_random_graph(150, 0.3, seed=1).edges)
    graph, k = make_graph(2000, list(shape.edges)), 50
    start = search(graph, sizes=[k], settings=replace(only("swaps", turns=3), heuristics=True))
    curve = search(graph, sizes=[k], previous=start, settings=only("core_bounds", turns=60))
    assert start.unconnected.bound[k] > 1.7 * start.unconnected.edges[k]
    assert (
        curve.unconnected.edges[k] <= curve.unconnected.bound[k] < 1.1 * curve.unconnected.edges[k]
    )


def test_a_paused_task_is_not_offered_once_other_lanes_have_settled_everything():
    graph = random_graph(0, 14, 0.5)
    ranked, board, _ = boards_of(graph, [graph.m] * 2)
    goals = Goals(graph.n, None, None)
    context = SearchContext(ranked, [board], goals, only(), 1, lambda: False)
    lane = core_bounds.CoreBounds(context, board)
    assert lane.take(goals.targets(board))
    assert lane.take(np.full(graph.n + 1, UNWANTED)) is None
