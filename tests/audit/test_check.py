"""Each kind of spoiled solution is rejected, in a sentence that says why."""

import math
from itertools import combinations, islice

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen import build
from qcgen.audit.check import audit
from qcgen.solutions.solution import Solution, Status
from tests.audit.cases import BOTH_CLIQUES, CLIQUE_AND_PATH, GRAPH, ask, choosing, columns
from tests.brute import make_graph, random_graph

CLIQUE = columns("Ann Bob Cy Dee")


def test_a_disconnected_set_is_valid_where_connectedness_is_not_asked():
    verdict = audit(GRAPH, ask("DKS", 7), Solution(columns(BOTH_CLIQUES), objective=9))
    assert (verdict.valid, verdict.connected, verdict.problems) == (True, False, [])
    assert (verdict.objective, verdict.size, verdict.edges, verdict.density) == (9, 7, 9, "3/7")
    assert verdict.vertices == BOTH_CLIQUES.split()
    assert "disconnected: 2 components (4 + 3 vertices)" in verdict.notes


@pytest.mark.parametrize(
    ("problem", "parameter", "values", "objective", "sentence"),
    [
        ("DKS", 5, CLIQUE, None, "4 vertices, but DKS with k = 5 needs exactly 5"),
        ("DKS", 3, CLIQUE, None, "4 vertices, but DKS with k = 3 needs exactly 3"),
        ("MQC", 1, {"x_1": 0.0}, None, "0 vertices, but MQC with γ = 1 needs 1..10"),
        ("DCKS", 7, columns(BOTH_CLIQUES), 9, "2 components (4 + 3 vertices), but DCKS needs one"),
        ("MCQC", 0.4, columns(BOTH_CLIQUES), 7, "2 components (4 + 3 vertices), but MCQC needs"),
        ("MQC", 0.43, columns(BOTH_CLIQUES), 7, "9 edges on 7 vertices, but MQC needs 10"),
        ("DKS", 4, CLIQUE, 7, "the claimed objective is 7, but the chosen set has 6 edges"),
        ("DKS", 4, CLIQUE, 5, "the claimed objective is 5, but the chosen set has 6 edges"),
        ("DKS", 4, CLIQUE, 6.3, "the claimed objective is 6.3"),
        ("DKS", 4, CLIQUE, math.nan, "the claimed objective is nan"),
        ("DKS", 4, CLIQUE | {"y_4_5": 1.0}, 7, "the claimed objective is 7"),
        ("MQC", 1, CLIQUE, 3, "the claimed objective is 3, but the chosen set has 4 vertices"),
        ("DKS", 4, CLIQUE | {"x_1": 0.5, "x_5": 0.5}, 6, "a fractional point"),
        ("DKS", 4, CLIQUE | {"x_5": 0.001}, 6, "x must be 0 or 1, but x_5 = 0.001"),
        ("DKS", 4, CLIQUE | {"x_5": math.nan}, 6, "x must be 0 or 1, but x_5 = nan"),
        ("DKS", 4, CLIQUE | {"x_1": 2.0}, 6, "not a binary point"),
        ("DKS", 4, CLIQUE | {"x_5": -1.0}, 6, "not a binary point"),
        ("DKS", 4, CLIQUE | {"x_11": 0.0}, 6, "another model: it has x_11"),
        ("DKS", 4, CLIQUE | {"x_0": 1.0}, 6, "another model: it has x_0"),
        ("DKS", 4, CLIQUE | {"x_05": 1.0}, 6, "another model: it has x_05"),
        ("DKS", 1, {"C0001": 1.0}, None, 'another model: it has "C0001"'),
    ],
)
def test_a_spoiled_solution_is_rejected(problem, parameter, values, objective, sentence):
    verdict = audit(GRAPH, ask(problem, parameter), Solution(values, Status.OPTIMAL, objective))
    assert (verdict.valid, verdict.optimality) == (False, None)
    assert [sentence in problem for problem in verdict.problems] == [True]


def test_values_within_the_solvers_tolerance_are_whole():
    noisy = CLIQUE | {"x_1": 0.999991, "x_2": 1.000001, "x_5": 9e-6, "x_6": -1e-9}
    verdict = audit(GRAPH, ask("DCKS", 4), Solution(noisy, Status.OPTIMAL, 5.99998))
    assert (verdict.valid, verdict.objective, verdict.optimality) == (True, 6, "proved")


def test_flow_through_a_vertex_that_is_almost_unchosen_connects_nothing():
    leaking = columns(BOTH_CLIQUES) | {"x_5": 1e-6, "x_6": 1e-6, "f_4_5": 3.0, "f_5_6": 3.0}
    assert not audit(GRAPH, ask("DCKS", 7), Solution(leaking)).valid


def test_a_stopped_m1_need_not_have_raised_every_y():
    values = CLIQUE | {"y_1_2": 0.0}
    stopped = audit(GRAPH, ask("DKS", 4), Solution(values, Status.TIME_LIMIT, 5))
    assert (stopped.valid, stopped.objective) == (True, 6)
    finished = audit(GRAPH, ask("DKS", 4), Solution(values, Status.OPTIMAL, 5))
    assert finished.problems == ["the solver says optimal at 5, but its own set has 6 edges"]


def test_a_stopped_model_with_a_column_for_the_total_may_claim_that(tmp_path):
    sidecar = build(GRAPH, "m1+whole", k=4, out=tmp_path)[0].sidecar
    for total, valid in ((4.0, True), (5.0, False)):
        stopped = Solution(CLIQUE | {"total": total}, Status.TIME_LIMIT, -4)
        assert audit(GRAPH, sidecar, stopped).valid is valid


@pytest.mark.parametrize(("edges", "valid"), [(429, True), (428, False)])
def test_a_density_equal_to_gamma_is_enough(edges, valid):
    assert 0.55 * 780 > 429
    graph = make_graph(40, islice(combinations(range(40), 2), edges))
    assert audit(graph, ask("MQC", "0.55", graph), choosing(range(40))).valid is valid


def test_one_vertex_has_density_one():
    verdict = audit(GRAPH, ask("MCQC", 1), Solution(columns("Zed")))
    assert (verdict.valid, verdict.density, verdict.connected) == (True, "1/1", True)


def test_the_objective_has_the_sign_of_the_model_file(tmp_path):
    negated = build(GRAPH, "m1", k=4, out=tmp_path)[0].sidecar
    assert audit(GRAPH, negated, Solution(CLIQUE, objective=-6)).objective == 6
    assert not audit(GRAPH, negated, Solution(CLIQUE, objective=6)).valid


@pytest.mark.parametrize(
    ("problem", "parameter", "optimality", "sentence"),
    [
        ("DCKS", 10, "proved", "no component has over 9 vertices"),
        ("DCKS", 9, "refuted", "a component has 9 vertices"),
        ("DKS", 10, "refuted", "the graph has 10 vertices"),
        ("MCQC", 1, "refuted", "any one vertex has density 1"),
    ],
)
def test_a_claim_of_infeasibility_is_checked(problem, parameter, optimality, sentence):
    verdict = audit(GRAPH, ask(problem, parameter), Solution(status=Status.INFEASIBLE))
    assert (verdict.optimality, verdict.valid) == (optimality, optimality == "proved")
    assert sentence in (verdict.problems or verdict.notes)[0]


def test_a_status_must_agree_with_having_a_point():
    assert not audit(GRAPH, ask("DKS", 4), Solution(status=Status.OPTIMAL)).valid
    assert not audit(GRAPH, ask("DKS", 4), Solution(CLIQUE, Status.INFEASIBLE)).valid
    stopped = audit(GRAPH, ask("DKS", 4), Solution(status=Status.TIME_LIMIT))
    assert (stopped.valid, stopped.objective, stopped.optimality) == (True, None, None)


def test_a_bound_below_the_solvers_own_set_is_wrong():
    verdict = audit(GRAPH, ask("DKS", 4), Solution(CLIQUE, Status.TIME_LIMIT, 6, 5.5))
    assert verdict.problems == ["the solver's bound is 5.5, but its own set has 6 edges"]
    assert verdict.optimality is None


def test_a_gap_that_leaves_room_is_no_claim_of_optimality():
    solution = Solution(columns(CLIQUE_AND_PATH), Status.OPTIMAL, 9)
    assert audit(GRAPH, ask("DCKS", 7), solution, gap=1e-4).optimality == "claimed"
    assert audit(GRAPH, ask("DCKS", 7), solution, gap=0.5).optimality is None


@given(st.integers(0, 999), st.sets(st.integers(0, 11), min_size=1), st.sampled_from([0.15, 0.5]))
def test_the_measures_equal_those_of_networkx(seed, chosen, p):
    graph = random_graph(seed, 12, p)
    inside = graph.to_networkx().subgraph(str(v + 1) for v in chosen)
    verdict = audit(graph, ask("DCKS", len(chosen), graph), choosing(chosen))
    assert (verdict.edges, set(verdict.vertices)) == (inside.number_of_edges(), set(inside))
    assert verdict.connected == verdict.valid == nx.is_connected(inside)
