"""The additions and the field's formulations on every solver, with conditions and relaxed."""

import random

import pytest

from qcgen.formulations.registry import get_formulation
from tests import brute, highs_oracle
from tests.solvers.tasks import (
    ADAPTERS,
    DUMBBELL,
    EVERY_SOLVER,
    THOROUGH,
    check_solves,
    check_truthful,
    installed,
    make_task,
    own_sense,
)

# On the dumbbell, connectedness lowers each of these optima.
CASES = {
    **dict.fromkeys(["m1+star+whole", "m1+star+whole+peaks", "m1+whole+cuts", "glover"], 8),
    **dict.fromkeys(["m1+star+cflow", "glover+cuts", "m1-lean", "m1-lean+cuts"], 8),
    "m1-lean+cflow": 8,
    **dict.fromkeys(["f3-lean+star+peaks", "f3-lean+mpr", "f3-lean+cstree"], "3/7"),
    **dict.fromkeys(["f3+star", "f3+star+peaks", "f3+cuts", "f1", "f2", "f4"], "3/7"),
}
SOLVERS = EVERY_SOLVER if THOROUGH else [*ADAPTERS, "pulp:HiGHS", "command"]


@pytest.mark.parametrize("name", SOLVERS)
def test_each_formulation_equals_brute_force(name, tmp_path):
    for turn, (formulation, parameter) in enumerate(CASES.items()):
        form = ("mps", "lp")[turn % 2]
        check_solves(installed(name), tmp_path, DUMBBELL, formulation, parameter, form=form)


def random_case(draw, formulation, weights):
    graph = brute.random_graph(draw.randrange(10**6), 12, draw.choice([0.15, 0.25, 0.4]))
    graph = brute.with_weights(graph, [draw.choice(weights) for _ in range(graph.m)], 0)
    takes_k = get_formulation(formulation).problem.takes_k
    include, exclude = (draw.sample(graph.labels, draw.choice([0, 0, 1, 2])) for _ in range(2))
    conditions = {"weighted": takes_k and graph.m > 0, "include": include, "exclude": exclude}
    return graph, draw.randint(2, 9) if takes_k else draw.choice(["0.2", "1/3", "0.6"]), conditions


@pytest.mark.parametrize("name", SOLVERS)
def test_weights_and_fixed_vertices_give_the_optimum_of_brute_force(name, tmp_path):
    draw = random.Random(name)
    names = ["m1+whole+cuts", "f3+cuts", "m1+star+whole+peaks", "m1+lazy", "f3+mpr", "glover"]
    names += ["m1-lean+cuts"]
    for formulation in names * (10 if THOROUGH else 1):
        graph, parameter, conditions = random_case(draw, formulation, [0, 1, 1, 2, 5, 40])
        check_solves(
            installed(name), tmp_path, graph, formulation, parameter, conditions=conditions
        )


@pytest.mark.parametrize("name", SOLVERS)
def test_no_tolerance_makes_a_lighter_set_optimal(name, tmp_path):
    # The units of weights from 0.001 to a million, and heavy edges that differ by the lightest one.
    weights, draw = [1, 2, 3, 10**9, 10**9 - 1, 10**9 - 2], random.Random(name)
    for formulation in ["m1", "m1-lean", "m1+whole+cuts", "m1+star+whole+peaks"] * (
        12 if THOROUGH else 1
    ):
        graph, k, conditions = random_case(draw, formulation, weights)
        task = make_task(tmp_path, graph, formulation, k, conditions=conditions)
        best = brute.optimum(graph, task.sidecar.problem, k, task.sidecar.conditions)
        outcome = installed(name).solve(task)
        found = outcome.solution
        check_truthful(task, outcome, best)
        assert found.status in (("infeasible",) if best is None else ("optimal", "feasible"))
        assert found.status != "optimal" or own_sense(task, found.objective) == best


@pytest.mark.parametrize("name", [*ADAPTERS, "pulp:HiGHS", "pulp:PULP_CBC_CMD"])
def test_the_relaxation_is_that_of_the_file_and_cuts_tighten_it(name, tmp_path):
    def relaxed(formulation, parameter, **settings):
        task = make_task(tmp_path, DUMBBELL, formulation, parameter, relax=True, **settings)
        outcome = installed(name).solve(task)
        assert outcome.solution.values is None and outcome.solution.bound is None
        return outcome.solution.status, own_sense(task, outcome.relaxation), task

    for formulation, parameter, form in (("m1", 3, "mps"), ("f3+mpr", "0.7", "lp")):
        status, value, task = relaxed(formulation, parameter, form=form)
        highs = highs_oracle.read(task.model)
        highs.setOptionValue("solve_relaxation", True)
        highs.run()
        assert (status, value) == ("optimal", pytest.approx(abs(highs.getObjectiveValue())))
        assert value % 1 > 0.01
    assert 10 - 1e-6 <= relaxed("m1+cuts", 8)[1] < relaxed("m1+lazy", 8)[1] - 0.5
    too_many = {"include": DUMBBELL.labels[:3]}
    assert relaxed("m1", 2, conditions=too_many)[:2] == ("infeasible", None)


@pytest.mark.parametrize("name", ["highs", "scip"])
@pytest.mark.parametrize("base", [10**6, 10**8, 10**10])
def test_near_ties_that_mislead_a_solver_give_no_false_bound(name, base, tmp_path):
    # At 10⁸ HiGHS by itself says that a set one unit too light is optimal.
    above = {(0, 2): 1, (0, 5): 3, (0, 6): 4, (1, 2): 1, (1, 4): 3}
    above |= {(1, 6): 1, (3, 6): 1, (4, 5): 2, (5, 6): 2}
    graph = brute.with_weights(brute.make_graph(7, above), [base + w for w in above.values()], 0)
    task = make_task(tmp_path, graph, "m1", 4, conditions={"weighted": True})
    outcome = installed(name).solve(task)
    verdict = check_truthful(task, outcome, best := 4 * base + 11)
    assert outcome.solution.status == ("optimal" if base == 10**6 else "feasible")
    assert verdict.objective == best or outcome.solution.status == "feasible"
