"""Weights, and vertices that must be in or out, against brute force."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from qcgen.answers.file import decode_answers, encode_answers
from qcgen.errors import InputError
from qcgen.graphs.weights import MAX_TOTAL_UNITS
from qcgen.question import Conditions
from qcgen.search.core_bounds import lane as core_bounds
from qcgen.search.engine import search
from qcgen.search.settings import Rule, Settings
from qcgen.search.tree.blocks import Block
from qcgen.search.witness_check import checked_components
from tests.brute import curves, make_graph, optimum, with_weights
from tests.search.support import (
    BLOCKS,
    TIMES,
    WHOLE,
    assert_both_proved,
    assert_both_valid,
    assert_valid,
    boards_of,
    clusters,
    conditioned,
    finish,
    only,
)


def both_curves(graph, conditions, **options):
    return search(graph, connected=True, conditions=conditions, **options)


@pytest.mark.parametrize(
    ("settings", "first"),
    [(Settings(), 0), (Settings(heuristics=False), 1), (Settings(swaps=1, first_budget=500), 2)],
    ids=["heuristics", "no heuristics", "weak heuristics"],
)
def test_both_curves_equal_brute_force(settings, first):
    for seed in range(first * 200 * TIMES, (first + 1) * 200 * TIMES):
        graph, conditions = conditioned(seed)
        answers = both_curves(graph, conditions, settings=settings)
        assert_both_proved(graph, answers, curves(graph, conditions))


@pytest.mark.parametrize("lane", ["swaps", "tangents", "triangles", "core_bounds"])
def test_each_lane_for_dense_graphs_does_its_part_alone(lane, monkeypatch):
    """Swaps find every optimum, core bounds lower bounds, and the two trees do both in full."""
    lowered = 0
    for seed in range({"tangents": 21, "triangles": 21}.get(lane, 63) * TIMES):
        monkeypatch.setattr(core_bounds, "_LARGEST", 8 + seed % 9)
        graph, conditions = conditioned(seed)
        best, settings = curves(graph, conditions)[0], only(lane, first_budget=20_000)
        if lane == "swaps":
            settings = replace(settings, turns=60)
        curve = search(graph, conditions=conditions, settings=settings).unconnected
        assert_valid(graph, curve, best, connected=False, conditions=conditions)
        if lane == "swaps":
            # Its matrix has 16 bits for a value.
            assert (best - curve.edges <= graph.edge_values(conditions).max(initial=0) >> 12).all()
        elif lane != "core_bounds":
            assert curve.edges.tolist() == curve.bound.tolist() == best
        first = search(graph, conditions=conditions, settings=only()).unconnected
        lowered += bool(
            conditions.weighted and conditions.include and (curve.bound < first.bound).any()
        )
    assert lane == "swaps" or lowered >= 3


@pytest.mark.parametrize("off", [Rule(0), *Rule, ~Rule(0)], ids=str)
def test_a_set_that_beats_its_target_by_one_unit_is_found(off):
    for seed in range((42 if off else 700) * TIMES):
        graph, conditions = conditioned(seed)
        optima = curves(graph, conditions)
        ranked, *boards = boards_of(graph, optima, conditions=conditions)
        for board, best in zip(boards, map(np.array, optima), strict=True):
            for k in np.flatnonzero(board.edges < best[: ranked.n + 1]):
                finish(Block(ranked, board, np.array([k]), best[[k]] - 1, ~off))
                assert board.edges[k] == board.bound[k] == best[k]


def test_growing_outward_finds_a_set_that_beats_its_target_by_one_unit():
    for seed in range(500 * TIMES):
        graph, conditions = conditioned(seed)
        optima = curves(graph, conditions)
        ranked, _, board = boards_of(graph, optima, conditions=conditions)
        best = np.array(optima[1][: ranked.n + 1])
        for k in np.flatnonzero(board.edges < best) if conditions.include else []:
            finish(Block(ranked, board, np.array([k]), best[[k]] - 1, ~Rule(0), outward=True))
            assert board.edges[k] == best[k]


@pytest.mark.parametrize("turn", [WHOLE, 1])
def test_targets_that_are_too_low_somewhere_never_give_a_wrong_bound(turn):
    rng = np.random.default_rng(0)
    for seed in range((400 if turn == WHOLE else 40) * TIMES):
        graph, conditions = conditioned(seed)
        optima = curves(graph, conditions)
        looseness = rng.choice([0, 1, 3, 10**12], (2, graph.n + 1))
        ranked, *boards = boards_of(graph, optima, looseness, conditions)
        for board, best in zip(boards, map(np.array, optima), strict=True):
            sizes = np.flatnonzero((board.edges < board.bound) & (rng.random(ranked.n + 1) < 0.9))
            if not len(sizes):
                continue
            short = rng.choice([0, 0, 0, 1, ranked.typical], len(sizes))
            targets = np.maximum(best[sizes] - short, board.edges[sizes])
            finish(Block(ranked, board, sizes, targets, ~Rule(0)), turn=turn)
            curve = board.curve()
            assert_valid(graph, curve, best, connected=board.connected, conditions=conditions)
            if (targets == best[sizes]).all():
                assert (board.bound[sizes] == targets).all()


def test_larger_graphs_give_the_same_curves_with_the_plain_bound_alone():
    plain = Settings(rules=Rule.REBALANCING | Rule.REDUCED_COSTS | Rule.DISTANCES, lanes=BLOCKS)
    for seed in range(8 * TIMES):
        graph, rng = clusters(seed, 28, largest=7), np.random.default_rng(seed)
        graph = with_weights(graph, rng.integers(0, [3, 100][seed % 2], graph.m))
        conditions = Conditions(True, (3, 9, 17)[: seed % 4])
        known = both_curves(graph, conditions, settings=plain)
        answers = both_curves(graph, conditions, settings=only(*BLOCKS), jobs=1 + seed % 2)
        assert_both_proved(graph, answers, (known.unconnected.edges, known.connected.edges))


def test_single_sizes_and_densities_equal_brute_force():
    infeasible = 0
    for seed in range(100 * TIMES):
        graph, conditions = conditioned(seed)
        rng, settings = np.random.default_rng(seed), Settings(heuristics=seed % 3 == 0)
        k, gamma = int(rng.integers(graph.n)) + 1, Fraction(int(rng.integers(1, 11)), 10)
        answers = both_curves(graph, conditions, sizes=[k], settings=settings)
        assert_both_valid(graph, answers, curves(graph, conditions))
        assert answers.unconnected.at_k(k).optimal and answers.connected.at_k(k).optimal
        conditions = replace(conditions, weighted=False)
        answers = both_curves(graph, conditions, gammas=[gamma], settings=settings)
        for problem, curve in (("MQC", answers.unconnected), ("MCQC", answers.connected)):
            best = optimum(graph, problem, gamma, conditions) or -1
            assert curve.at_gamma(gamma) == (best, best, max(best, 0))
            infeasible += best < 0
    assert infeasible > 10


def test_a_search_that_is_cut_off_is_valid_and_goes_on_from_its_file():
    without_a_set = 0
    for seed in range(45 * TIMES):
        graph, conditions = conditioned(seed)
        settings = Settings(heuristics=False, first_budget=1, turns=seed % 30)
        cut = decode_answers(encode_answers(both_curves(graph, conditions, settings=settings)))
        assert_both_valid(graph, cut, curves(graph, conditions))
        sizes = range(graph.n + 1)
        checked_components(graph, cut.connected, sizes, connected=True, conditions=conditions)
        without_a_set += ((cut.connected.edges < 0) & (cut.connected.bound >= 0)).any()
        answers = both_curves(graph, conditions, previous=cut)
        assert_both_proved(graph, answers, curves(graph, conditions))
    assert without_a_set


@pytest.mark.parametrize(("include", "exclude"), [((1,), (1,)), ((), (0, 1, 2)), ((0, 2), (1,))])
def test_impossible_conditions_leave_no_connected_set(include, exclude):
    graph, conditions = make_graph(3, [(0, 1), (1, 2)]), Conditions(False, include, exclude)
    answers = both_curves(graph, conditions)
    assert_both_proved(graph, answers, curves(graph, conditions))
    assert answers.connected.at_gamma(Fraction(1, 100)).infeasible


def test_one_edge_with_nearly_all_the_weight_overflows_nothing_on_a_long_path():
    n, heavy = 3000, MAX_TOTAL_UNITS // 2 - 3000
    path = make_graph(n, [(v, v + 1) for v in range(n - 1)])
    graph = with_weights(path, [heavy, *[1] * (n - 3), heavy])
    curve = both_curves(graph, Conditions(True), sizes=[3, n - 1]).connected
    assert [curve.at_k(k)[:2] for k in (3, n - 1)] == [(heavy + 1,) * 2, (heavy + n - 3,) * 2]


def test_answers_serve_only_their_own_question():
    graph = with_weights(make_graph(3, [(0, 1), (1, 2)]), [2, 3])
    with pytest.raises(InputError, match="another question"):
        search(graph, conditions=Conditions(True), previous=search(graph))
    with pytest.raises(InputError, match="--weighted goes with --k"):
        search(graph, conditions=Conditions(True), gammas=[Fraction(1)])
