"""A user's own cuts, and a user's own rows beside ours."""

import random

import numpy as np
import pytest
from scipy.optimize import LinearConstraint

import qcgen
from qcgen.formulations import registry
from qcgen.problems import Problem
from qcgen.question import Question
from tests import brute
from tests.formulations.test_feasible_sets import feasible_sets
from tests.solvers.tasks import ADAPTERS, DUMBBELL, check_solves, installed, make_task
from tests.solvers.test_branch_and_cut import cliques_in_a_web


@pytest.fixture(autouse=True)
def plugin(monkeypatch):
    monkeypatch.setattr(registry, "_registered_additions", {})

    @qcgen.register_cuts("cap")
    def cap(model, graph, k, point):
        yield graph.touching @ model["y"] <= (k - 1) * model["x"]

    @qcgen.register_cuts("joined", connects=True)
    def joined(model, graph, k, point):
        if point.whole:
            x, chosen = model["x"], point["x"] > 0.5
            part = np.arange(graph.n) == chosen.argmax()
            for _ in range(graph.n):
                part |= chosen & (graph.adjacency @ part > 0)
            around = (graph.adjacency @ part > 0) & ~part
            yield around @ x >= x[chosen.argmax()] + x[np.flatnonzero(chosen & ~part)] - 1


@pytest.mark.parametrize("name", [*ADAPTERS, "pulp:HiGHS"])
def test_cuts_at_whole_points_define_the_model(name, tmp_path):
    for formulation in ("m1+joined", "m1-lean+cap+joined", "m1-lean+cap+cuts"):
        check_solves(installed(name), tmp_path, DUMBBELL, formulation, 8)


@pytest.mark.parametrize("name", ["highs", "scip", "gurobi"])
def test_the_root_bound_is_that_of_the_same_rows_written_out(name, tmp_path):
    graph, solver = qcgen.load_graph("karate"), installed(name)
    plain, cut, star = (
        -solver.solve(make_task(tmp_path, graph, each, 4, relax=True)).relaxation
        for each in ("m1", "m1+cap", "m1+star")
    )
    assert cut == pytest.approx(star) and cut < plain - 1


def test_a_function_of_this_process_reaches_the_worker_and_none_is_refused(tmp_path):
    models = qcgen.build(DUMBBELL, "m1+joined", k=8, out=tmp_path / "models")
    assert models[0].sidecar.format_version == 3
    [run] = qcgen.solve(models, solver="highs", out=tmp_path / "with")
    assert (run.status, run.objective) == ("optimal", brute.optimum(DUMBBELL, "DCKS", 8))
    del registry._registered_additions["joined"]
    with pytest.raises(qcgen.InputError, match=r"without the cuts joined.*--plugin"):
        qcgen.solve(models, solver="highs", out=tmp_path / "without")


@pytest.mark.parametrize("name", ["highs", "scip", "gurobi"])
def test_a_mistake_in_the_function_is_named_and_never_ends_in_an_optimum(name):
    installed(name)
    qcgen.register_cuts("numbers")(lambda model, graph, k, point: [point["x"].sum() <= k])
    model = qcgen.formulate(DUMBBELL, "m1+numbers", k=4)
    with pytest.raises(qcgen.InputError, match=r"m1\+numbers: .*gave bool_?, not a row"):
        model.solve() if name == "highs" else getattr(model, f"to_{name}")().optimize()


@pytest.mark.parametrize("name", ["highs", "scip", "gurobi"])
def test_a_model_in_memory_separates_beside_a_budget(name):
    installed(name)
    for seed in (0, 1, 3, 5):
        draw = random.Random(seed)
        graph, cost = cliques_in_a_web(draw), np.array([draw.randint(1, 9) for _ in range(15)])
        asked = {"k": 6} if seed % 2 else {"gamma": "1/2"}
        model = qcgen.formulate(graph, f"{'m1' if seed % 2 else 'f3'}-lean+cuts", **asked)
        problem = Problem.DCKS if seed % 2 else Problem.MCQC
        sets = feasible_sets(graph, Question.of(problem, 6 if seed % 2 else 0.5, 15))
        best = max(value for members, value in sets.items() if cost[list(members)].sum() <= 30)
        if name == "highs":
            row = np.zeros(len(model.columns))
            row[list(model.x.values())] = cost
            solved = model.solve(LinearConstraint(row, ub=30))
            assert (solved.status, solved.objective, solved.bound) == ("optimal", best, best)
            nodes = solved.nodes
        else:
            handed = getattr(model, f"to_{name}")()
            x = model.variables(handed).values()
            add = handed.addCons if name == "scip" else handed.addConstr
            add(sum(int(a) * v for a, v in zip(cost, x, strict=True)) <= 30)
            handed.optimize()
            nodes = model.decode(handed)
        members = tuple(sorted(map(list(model.x).index, nodes)))
        assert sets[members] == best and cost[list(members)].sum() <= 30


@pytest.mark.parametrize(
    ("name", "rule"),
    [("a-b", "has '-'"), ("_a", "start with a letter"), ("a" * 33, "33 characters"),
     ("cut_2", "Try 'cut2'"), ("bounds", "keyword")],
)  # fmt: skip
def test_the_error_for_a_blocks_name_says_which_rule_was_broken(name, rule):
    qcgen.register_addition("named")(lambda model, graph, k: model.continuous(name))
    with pytest.raises(qcgen.InputError, match=rule):
        qcgen.formulate(DUMBBELL, "m1+named", k=3)
