"""The bound for dense graphs: its matrix, its tree, and its two lanes."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import pytest

from qcgen.question import Conditions
from qcgen.search.engine import search
from qcgen.search.settings import Rule, Settings
from qcgen.search.tangents import curvature as curvature_module
from qcgen.search.tangents.curvature import Curvature, Matrix, is_semidefinite
from qcgen.search.tree.blocks import Block
from qcgen.search.tree.state import UNIT
from tests.brute import curves, make_graph, optimum, random_graph, with_weights
from tests.search.support import (
    BLOCKS,
    TIMES,
    WHOLE,
    assert_valid,
    boards_of,
    conditioned,
    finish,
    only,
    small_graph,
)

SPLITS_ONLY = Settings(lanes=(*BLOCKS, "peeling"))


def finished_curvature(ranked, board, k):
    curvature = Curvature(Matrix.of(ranked.adjacency), board, k)
    list(curvature.advance(WHOLE, lambda: False))
    assert curvature.finished
    return curvature


def least_eigenvalue(ranked, curvature):
    matrix = np.diag(curvature.diagonal) + curvature.bend - UNIT * ranked.adjacency.astype(int)
    return np.linalg.eigvalsh(matrix)[0]


@cache
def case(seed):
    """A graph, its optima, and a curvature that is meant for some size or other."""
    graph = small_graph(seed) if seed % 2 else random_graph(seed, 14, (2 + seed % 7) / 10)
    ranked, board, _ = boards_of(graph, curves(graph))
    return graph, np.array(curves(graph)[0]), finished_curvature(ranked, board, seed % graph.n)


def test_a_matrix_with_a_negative_eigenvalue_is_never_accepted():
    rng = np.random.default_rng(0)
    for n in rng.integers(1, 60, 200 * TIMES):
        matrix = np.triu(rng.integers(-UNIT, UNIT, (n, n)))
        matrix = matrix + matrix.T
        shift = -np.linalg.eigvalsh(matrix)[0]
        assert not is_semidefinite(matrix + int(np.floor(shift - 1e-6)) * np.eye(n, dtype=int))
        assert is_semidefinite(matrix + int(np.ceil(shift) + 3) * np.eye(n, dtype=int))


def test_the_integers_decide_even_if_the_factor_is_wrong(monkeypatch):
    monkeypatch.setattr(curvature_module.linalg.lapack, "dpotrf", lambda m, lower: (np.eye(2), 0))
    assert not is_semidefinite(np.array([[10, 11], [11, 10]]))


def test_a_diagonal_that_cannot_be_proved_is_not_used(monkeypatch):
    monkeypatch.setattr(curvature_module, "_dual_points", lambda form, _: [np.zeros(len(form))])
    graph = random_graph(0, 12, 0.5)
    ranked, board, _ = boards_of(graph, curves(graph))
    assert least_eigenvalue(ranked, finished_curvature(ranked, board, 6)) >= 0


@pytest.mark.parametrize(
    "shape",
    [
        nx.empty_graph(1),
        nx.empty_graph(9),
        nx.complete_graph(2),
        nx.complete_graph(40),
        nx.star_graph(60),
        nx.complete_bipartite_graph(20, 25),
        nx.ring_of_cliques(8, 6),
        nx.gnp_random_graph(70, 0.9, seed=1),
    ],
    ids=str,
)
def test_a_curvature_is_valid_and_all_but_singular(shape):
    graph = make_graph(len(shape), list(shape.edges))
    ranked, board, _ = boards_of(graph, [len(shape.edges)] * 2)
    for k in {0, 1, graph.n // 2, graph.n}:
        assert 0 < least_eigenvalue(ranked, finished_curvature(ranked, board, k)) < 2 * UNIT


@pytest.mark.parametrize("turn", [WHOLE, 1])
@pytest.mark.parametrize("rules", [~Rule(0), Rule.REDUCED_COSTS, Rule(0)], ids=str)
def test_a_set_that_beats_its_target_by_one_edge_is_found(rules, turn):
    for seed in range((70 if turn == WHOLE else 8) * TIMES):
        graph, best, curvature = case(seed)
        ranked, board, _ = boards_of(graph, curves(graph))
        for k in np.flatnonzero(board.edges < best):
            finish(Block(ranked, board, np.array([k]), best[[k]] - 1, rules, curvature), turn=turn)
            assert board.edges[k] == best[k]


@pytest.mark.parametrize("rules", [~Rule(0), Rule.REDUCED_COSTS], ids=str)
def test_one_tangent_is_valid_for_sizes_far_apart(rules):
    for seed in range(70 * TIMES):
        graph, best, curvature = case(seed)
        ranked, board, _ = boards_of(graph, curves(graph))
        if len(sizes := np.flatnonzero(board.edges < best)):
            finish(Block(ranked, board, sizes, best[sizes] - 1, rules, curvature))
            assert_valid(graph, board.curve(), best, connected=False)
            assert Rule.DEGREES in rules or (board.edges == best).all()


def test_tangents_and_edge_splits_prove_the_same_curves():
    settings = only("tangents", first_budget=50_000)
    for seed in range(1, 9 * TIMES, 3):
        graph = random_graph(seed, 30, (1 + seed % 9) / 10)
        optima = search(graph, settings=SPLITS_ONLY).unconnected.edges
        curve = search(graph, settings=settings, jobs=1 + seed % 2).unconnected
        assert_valid(graph, curve, optima, connected=False)
        assert curve.edges.tolist() == curve.bound.tolist()


def test_the_lane_alone_equals_brute_force():
    settings, gammas = only("tangents"), [Fraction(i, 10) for i in (4, 7, 10)]
    for seed in range(20 * TIMES):
        graph, best, _ = case(seed)
        curve = search(graph, settings=settings).unconnected
        assert curve.edges.tolist() == curve.bound.tolist() == best.tolist()
        curve = search(graph, gammas=gammas, settings=settings).unconnected
        assert_valid(graph, curve, best, connected=False)
        for gamma in gammas:
            assert curve.at_gamma(gamma)[:2] == (optimum(graph, "MQC", gamma),) * 2


def test_the_lane_cut_off_after_any_turn_is_valid():
    for seed in range(2 * TIMES):
        graph, best, _ = case(2 * seed)
        for turns in range(0, 90, 6):
            settings = only("tangents", first_budget=2000, turns=turns)
            assert_valid(graph, search(graph, settings=settings).unconnected, best, connected=False)


def test_tangents_save_most_nodes_on_a_dense_graph():
    graph, k = random_graph(0, 40, 0.5), np.array([20])
    best = search(graph, sizes=k).unconnected.edges[k]
    nodes = []
    for tangents in (False, True):
        ranked, board, _ = boards_of(graph, [len(graph.edges)] * 2)
        curvature = finished_curvature(ranked, board, 20) if tangents else None
        nodes.append(finish(Block(ranked, board, k, best, ~Rule(0), curvature)))
    assert 10 * nodes[1] < nodes[0]


def test_a_value_left_open_gets_a_close_bound():
    graph = random_graph(1, 120, 0.3)
    gaps = []
    for settings in (SPLITS_ONLY, Settings(lanes=("tangents",))):
        settings = replace(settings, first_budget=500_000, turns=27)
        curve = search(graph, sizes=[60], settings=settings).unconnected
        gaps.append(curve.bound[60] - curve.edges[60])
    assert 0 < 4 * gaps[1] < gaps[0]


def distances(seed, n, longest):
    """The complete graph on random points, of which some coincide, with rounded distances."""
    rng, graph = np.random.default_rng(seed), random_graph(0, n, 1)
    points = rng.random((n, 1 + seed % 5))[rng.integers(n, size=n) if seed % 3 == 0 else slice(n)]
    lengths = np.linalg.norm(np.subtract(*points[graph.edges.T]), axis=1)
    return with_weights(graph, np.rint(longest * lengths))


def assert_finds_sets_one_unit_over_their_targets(graph, conditions, curvature_of):
    optima = curves(graph, conditions)
    ranked, board, _ = boards_of(graph, optima, conditions=conditions)
    best, curvature = np.array(optima[0][: ranked.n + 1]), curvature_of(ranked, board)
    for k in np.flatnonzero(board.edges < best):
        finish(Block(ranked, board, np.array([k]), best[[k]] - 1, Rule.REDUCED_COSTS, curvature))
        assert board.edges[k] == best[k]


def test_with_weights_and_fixed_vertices_a_set_one_unit_over_its_target_is_found():
    for seed in range(105 * TIMES):
        assert_finds_sets_one_unit_over_their_targets(
            *conditioned(seed), lambda ranked, board: finished_curvature(ranked, board, 6)
        )


@pytest.mark.parametrize("longest", [300, 10**6, 10**11])
def test_distances_need_no_search_for_a_curvature(longest):
    def concave(ranked, board):
        curvature = Curvature.of_concave(Matrix.of(ranked.adjacency), board)
        assert curvature.diagonal.max() < curvature.matrix.one / 10
        return curvature

    for seed in range(20 * TIMES):
        conditions = Conditions(True, (2, 5)[: seed % 4], (7,)[: seed % 2])
        assert_finds_sets_one_unit_over_their_targets(
            distances(seed, 12, longest), conditions, concave
        )


def test_the_most_scattered_of_many_points_are_proved_in_a_few_turns():
    graph, settings = distances(1, 120, 10**7), Settings(turns=150)
    assert (
        search(graph, conditions=Conditions(True), sizes=[15], settings=settings)
        .unconnected.at_k(15)
        .optimal
    )
