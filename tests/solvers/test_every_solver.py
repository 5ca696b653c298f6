"""One suite for all solvers, against brute force."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qcgen.formulations.registry import BUILT_IN
from tests import brute
from tests.solvers.tasks import (
    ADAPTERS,
    COMMERCIAL_BACKENDS,
    DUMBBELL,
    EVERY_SOLVER,
    HARD,
    HARD_EDGES,
    HARD_K,
    MEDIUM,
    THOROUGH,
    check_solves,
    check_truthful,
    installed,
    make_task,
    own_sense,
)

MAIN_SOLVERS = ADAPTERS + COMMERCIAL_BACKENDS
EDGELESS = brute.make_graph(3, [])
APART = brute.make_graph(6, [(0, 1), (0, 2), (1, 2), (3, 4)])
PAW = brute.make_graph(5, [(0, 1), (0, 2), (1, 2), (2, 3)])


def parameter_for(formulation):
    return 8 if BUILT_IN[formulation].problem.takes_k else "3/7"


def test_connectedness_changes_the_answers_on_the_dumbbell():
    assert [brute.optimum(DUMBBELL, problem, 8) for problem in ("DKS", "DCKS")] == [12, 10]
    assert [brute.optimum(DUMBBELL, problem, "3/7") for problem in ("MQC", "MCQC")] == [8, 7]


@pytest.mark.parametrize("formulation", BUILT_IN)
@pytest.mark.parametrize("name", MAIN_SOLVERS)
def test_every_formulation_gives_the_optimum(name, formulation, tmp_path):
    check_solves(installed(name), tmp_path, APART, formulation, 3 if "m1" in formulation else "0.4")


@pytest.mark.parametrize("form", ["mps", "objsense", "lp"])
@pytest.mark.parametrize("formulation", ["m1+lazy", "f3+lazy"])
@pytest.mark.parametrize("name", EVERY_SOLVER)
def test_lazy_cuts_connect_the_answer_in_every_file_format(name, formulation, form, tmp_path):
    parameter = parameter_for(formulation)
    outcome = check_solves(installed(name), tmp_path, DUMBBELL, formulation, parameter, form=form)
    assert outcome.lazy_cuts > 0


@pytest.mark.parametrize("form", ["mps", "lp"])
@pytest.mark.parametrize("name", EVERY_SOLVER)
def test_edge_cases(name, form, tmp_path):
    for graph, formulation, parameter in [
        (EDGELESS, "m1", 2),
        (EDGELESS, "m1+cflow", 2),
        (EDGELESS, "f3+mpr", "0.5"),
        (brute.make_graph(1, []), "m1+lazy", 1),
        (APART, "m1", 6),
        (APART, "m1+lazy", 4),
        (APART, "m1+cstree", 4),
        (PAW, "f3", "1"),
        (PAW, "f3+mpr-compact", "2/3"),
    ]:
        check_solves(installed(name), tmp_path, graph, formulation, parameter, form=form)


@pytest.mark.parametrize("name", MAIN_SOLVERS)
@settings(max_examples=150 if THOROUGH else 6)
@given(
    seed=st.integers(0, 10**6),
    n=st.integers(2, 9 if THOROUGH else 6),
    formulation=st.sampled_from(list(BUILT_IN)),
    form=st.sampled_from(["mps", "objsense", "lp"]),
)
def test_random_graphs_give_the_optimum(name, tmp_path_factory, seed, n, formulation, form):
    graph = brute.random_graph(seed, n, 0.2 + seed % 5 / 10)
    takes_k = BUILT_IN[formulation].problem.takes_k
    parameter = 1 + seed % n if takes_k else f"{2 + seed % 11}/12"
    folder = tmp_path_factory.mktemp("random")
    check_solves(installed(name), folder, graph, formulation, parameter, form=form)


@pytest.mark.parametrize("name", EVERY_SOLVER)
def test_a_time_limit_keeps_the_incumbent_and_is_never_optimal(name, tmp_path):
    solver = installed(name)
    # The first limit leaves no time for a point. A busy machine may need the last.
    for seconds in (0.001, 0.3, 2, 10, 30):
        reports = []
        task = make_task(tmp_path, HARD, "m1", HARD_K, seconds=seconds, report=reports.append)
        outcome = solver.solve(task)
        assert outcome.solution.status == "time_limit", outcome.message
        for said in [*reports, outcome]:
            check_truthful(task, said, HARD_EDGES)
        # A heuristic may find a point before there is any bound.
        bounded = name not in MAIN_SOLVERS or outcome.solution.bound is not None
        if outcome.solution.values is not None and bounded:
            return
    pytest.fail("no incumbent was kept, or no bound with it")


@pytest.mark.parametrize("name", MAIN_SOLVERS)
def test_a_lazy_model_keeps_to_one_time_limit_and_to_connected_points(name, tmp_path):
    task = make_task(tmp_path, HARD, "m1+lazy", HARD_K, seconds=0.2)
    outcome = installed(name).solve(task)
    assert outcome.solution.status == "time_limit"
    check_truthful(task, outcome, HARD_EDGES)


class Enough(Exception):
    pass


@pytest.mark.parametrize("name", [*ADAPTERS, "pulp:CPLEX_PY"])
def test_points_and_bounds_are_reported_long_before_the_end(name, tmp_path):
    # CBC prints its bounds as it goes, but writes a point only when it stops.
    def report(outcome):
        found = outcome.solution
        if found.bound is not None and (found.values or name == "cbc"):
            reports.append(outcome)
            raise Enough

    reports = []
    task = make_task(tmp_path, HARD, "m1", HARD_K, report=report)
    with pytest.raises(Enough):
        installed(name).solve(task)
    check_truthful(task, reports[0], HARD_EDGES)
    assert own_sense(task, reports[0].solution.bound) > HARD_EDGES + 1


@pytest.mark.parametrize("name", MAIN_SOLVERS)
def test_optimal_within_a_wide_gap_has_a_bound_that_holds(name, tmp_path):
    task = make_task(tmp_path, MEDIUM, "m1", 7, gap=0.6)
    outcome = installed(name).solve(task)
    assert outcome.solution.status == "optimal"
    check_truthful(task, outcome, brute.optimum(MEDIUM, "DKS", 7))
    value, bound = (
        own_sense(task, n) for n in (outcome.solution.objective, outcome.solution.bound)
    )
    assert bound >= value + 1
    assert "only within the gap" in outcome.message


@pytest.mark.parametrize("name", [*MAIN_SOLVERS, "command"])
def test_a_file_that_cannot_be_read_is_an_error(name, tmp_path):
    # CBC exits with status 0 all the same.
    task = make_task(tmp_path, PAW, "m1", 3)
    task.model.write_text(task.model.read_text().replace(" L ", " Q ", 1))
    outcome = installed(name).solve(task)
    assert (outcome.solution.status, outcome.solution.values) == ("error", None)
    assert outcome.message


@pytest.mark.parametrize("name", [*ADAPTERS, "command"])
def test_the_log_is_kept_and_nothing_is_printed(name, tmp_path, capfd):
    task = make_task(tmp_path, DUMBBELL, "m1+lazy", 8)
    solver = installed(name)
    capfd.readouterr()
    assert solver.solve(task).solution.status == "optimal"
    assert capfd.readouterr() == ("", "")
    assert "optimal" in task.log.read_text().lower()


@pytest.mark.parametrize("name", [*MAIN_SOLVERS, "pulp:HiGHS"])
def test_the_threads_may_change_within_one_process(name, tmp_path):
    for threads in (1, 2, 1):
        check_solves(installed(name), tmp_path, DUMBBELL, "m1", 8, threads=threads)


# A pattern for what each solver prints when it accepts a start, in every supported version.
TAKEN = {
    "gurobi": "Loaded user MIP start with objective",
    "highs": "tolerances of 1e-06: feasible|MIP start solution is feasible",
    "scip": "feasible solution given by solution candidate storage",
    "cbc": "MIPStart provided solution with cost",
    "pulp:CPLEX_PY": "defined initial solution with objective",
    "pulp:XPRESS_PY": "Solution loaded",
    "pulp:PULP_CBC_CMD": "MIPStart provided solution with cost",
    "pulp:GUROBI": "Loaded user MIP start with objective",
}


@pytest.mark.parametrize(
    ("formulation", "form"), [("m1+cflow", "mps"), ("m1+lazy", "lp"), ("f3+lazy", "objsense")]
)
@pytest.mark.parametrize("name", TAKEN)
def test_the_start_of_a_tightened_model_is_taken(name, formulation, form, tmp_path, capfd):
    parameter = parameter_for(formulation)
    check_solves(
        installed(name), tmp_path, DUMBBELL, formulation, parameter, form=form, tighten=True
    )
    logs = "".join(log.read_text() for log in tmp_path.glob("*/log"))
    assert re.search(TAKEN[name], logs + capfd.readouterr().out)


@pytest.mark.parametrize("name", ["glpk", "pulp:HiGHS", "command"])
def test_a_run_says_so_where_its_start_is_not_used(name, tmp_path):
    outcome = check_solves(installed(name), tmp_path, DUMBBELL, "m1", 8, tighten=True)
    assert "start" in outcome.message


@pytest.mark.parametrize("chosen", [range(1, 9), range(1, 4), [1, 2, 3, 4, 7, 8, 9, 10]])
@pytest.mark.parametrize("name", [*ADAPTERS[:4], "pulp:CPLEX_PY"])
def test_a_start_that_is_partial_infeasible_or_disconnected_misleads_nobody(name, chosen, tmp_path):
    start = tmp_path / "start"
    start.write_text("".join(f"x_{v} 1\n" for v in chosen))
    check_solves(installed(name), tmp_path, DUMBBELL, "m1+lazy", 8, start=start)
