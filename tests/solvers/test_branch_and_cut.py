"""The first set, and the branch-and-cut on graphs where it has to branch."""

import random
from fractions import Fraction

import networkx as nx
import pytest

import qcgen
from qcgen.formulations import registry
from qcgen.formulations.catalogue import RECOMMENDED
from qcgen.problems import Problem
from qcgen.question import Conditions, Question
from qcgen.solvers.rounding import Rounding
from tests import brute
from tests.formulations.test_feasible_sets import feasible_sets, random_question, weighted_graph
from tests.solvers.tasks import (
    ADAPTERS,
    HARD,
    HARD_K,
    THOROUGH,
    check_solves,
    check_truthful,
    installed,
    make_task,
)


@pytest.fixture
def small_cliques(monkeypatch):
    monkeypatch.setattr("qcgen.formulations.ranking._SMALLEST_CLIQUE", 3)


def cliques_in_a_web(draw):
    plain = nx.disjoint_union_all(nx.complete_graph(size) for size in (5, 4, 4, 1, 1))
    plain.add_edges_from(draw.sample(sorted(plain), 2) for _ in range(draw.randint(5, 25)))
    graph = brute.make_graph(len(plain), plain.edges)
    return brute.with_weights(graph, [draw.randint(1, 5) for _ in range(graph.m)], 0)


@pytest.mark.parametrize("name", ["highs", "scip", "gurobi"])
@pytest.mark.parametrize("rounding", [True, False])
def test_branching_finds_the_optimum_of_brute_force(
    name, rounding, small_cliques, tmp_path, monkeypatch
):
    if not rounding:
        # The rounding finds nearly every optimum, and would hide a branch that is wrongly pruned.
        monkeypatch.setattr(Rounding, "propose", lambda *_, **__: None)
    draw, nodes = random.Random(f"{name} {rounding}"), 0
    for turn in range(150 if THOROUGH else 8):
        graph, takes_k = cliques_in_a_web(draw), turn % 3 > 0
        formulation = RECOMMENDED[Problem.DCKS if takes_k else Problem.MCQC][1]
        parameter = draw.randint(5, 11) if takes_k else draw.choice(["0.4", "0.5", "2/3"])
        conditions = {"weighted": turn % 3 == 2, "include": draw.sample(graph.labels, turn % 2)}
        outcome = check_solves(
            installed(name), tmp_path, graph, formulation, parameter, conditions=conditions
        )
        nodes += outcome.nodes or 0
    assert nodes > 0 or rounding


def test_highs_takes_over_from_a_tree_that_grows_too_large(tmp_path, monkeypatch):
    monkeypatch.setattr("qcgen.solvers.branching._MOST_NODES", 1)
    monkeypatch.setattr("qcgen.formulations.cuts.trees._MOST_CUTS", 0)
    task = make_task(tmp_path, graph := brute.random_graph(3, 17, 0.5), "m1-lean+cuts", 8)
    outcome = installed("highs").solve(task)
    assert outcome.solution.status == "optimal" and "Solving report" in task.log.read_text()
    assert check_truthful(task, outcome, best := brute.optimum(graph, "DCKS", 8)).objective == best


@pytest.mark.parametrize("problem", Problem)
def test_the_first_set_is_feasible_and_exists_where_no_vertex_is_included(problem):
    for seed in range(400 if THOROUGH else 60):
        draw = random.Random(seed)
        graph = weighted_graph(draw, seed)
        question = random_question(draw, problem, graph)
        feasible, chosen = feasible_sets(graph, question), Rounding(graph, question).first()
        if chosen is None:
            assert not feasible or len(question.conditions.include) > 1, (seed, question)
        else:
            assert tuple(chosen.nonzero()[0]) in feasible, (seed, question)


def test_the_first_set_joins_included_vertices_that_lie_far_apart():
    graph = brute.make_graph(18, nx.barbell_graph(6, 6).edges)
    for problem, parameter in ((Problem.DCKS, 11), (Problem.MCQC, Fraction(1, 4))):
        question = Question.of(problem, parameter, graph.n, Conditions(include=(0, 17)))
        assert Rounding(graph, question).first()[[0, *range(5, 13), 17]].all()


@pytest.mark.parametrize("name", ADAPTERS)
def test_our_formulations_have_a_set_before_any_relaxation_and_the_papers_none(name, tmp_path):
    class ReportedError(Exception):
        pass

    def stop(outcome):
        if outcome.solution.values:
            raise ReportedError(outcome)

    for formulation in ("m1+star+whole", "m1-lean+peaks", "m1-lean+cuts"):
        task = make_task(tmp_path, HARD, formulation, HARD_K, report=stop)
        with pytest.raises(ReportedError) as reported:
            installed(name).solve(task)
        assert not task.log.exists()
        assert check_truthful(task, reported.value.args[0], None).size == HARD_K
    task = make_task(tmp_path, brute.random_graph(1, 9, 0.5), "m1+cflow", 4, report=stop)
    with pytest.raises(ReportedError):
        installed(name).solve(task)
    assert task.log.exists()


@pytest.mark.parametrize("name", ["highs", "scip", "gurobi", "cbc"])
def test_no_first_set_or_fixed_vertex_overrules_a_users_row(name, tmp_path, monkeypatch):
    monkeypatch.setattr(registry, "_registered_additions", {})

    @qcgen.register_addition("budget")
    def add_budget(model, graph, k):
        model.require("budget", graph.degrees @ model["x"] <= 27)

    for seed in range(40 if THOROUGH else 3):
        graph = cliques_in_a_web(random.Random(seed))
        degrees = nx.Graph(graph.edges.tolist()).degree
        allowed = [
            edges
            for members, edges in feasible_sets(graph, Question.of(Problem.DCKS, 6, 15)).items()
            if sum(degrees[v] for v in members) <= 27
        ]
        task = make_task(tmp_path, graph, "m1-lean+budget+cuts", 6)
        found = installed(name).solve(task).solution
        assert found.status == ("optimal" if allowed else "infeasible")
        assert not allowed or -found.objective == pytest.approx(max(allowed))
