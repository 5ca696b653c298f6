"""Options and seeds reach the solver, and those that would not are refused beforehand."""

import pytest

from qcgen.errors import InputError
from tests import brute
from tests.solvers.tasks import (
    DUMBBELL,
    EVERY_SOLVER,
    HARD,
    HARD_EDGES,
    HARD_K,
    check_solves,
    check_truthful,
    installed,
    make_task,
)

# An option that stops the search at once, long before the time limit.
EARLY_STOPS = {
    "gurobi": {"SolutionLimit": 1},
    "highs": {"mip_max_improving_sols": 1},
    "scip": {"limits/solutions": 1},
    "cbc": {"maxNodes": 0, "cuts": False},
    "pulp:CPLEX_PY": {"mip.limits.solutions": 1},
    "pulp:XPRESS_PY": {"maxmipsol": 1},
    "pulp:PULP_CBC_CMD": {"maxNodes": 0, "cuts": False},
    "pulp:GUROBI": {"SolutionLimit": 1},
    "pulp:HiGHS": {"objective_target": -1.0},
}


@pytest.mark.parametrize("name", EARLY_STOPS)
def test_a_limit_set_by_an_option_takes_effect_and_is_not_optimal(name, tmp_path):
    solver = installed(name)
    solver.check_options(EARLY_STOPS[name])
    task = make_task(tmp_path, HARD, "m1", HARD_K, options=EARLY_STOPS[name])
    outcome = solver.solve(task)
    assert outcome.solution.status == "time_limit"
    assert "before the time limit" in outcome.message
    assert check_truthful(task, outcome, HARD_EDGES).size == HARD_K


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("gurobi", "presolv", "Presolve"),
        ("highs", "Presolve", "presolve"),
        ("scip", "limit/nodes", "limits/nodes"),
    ],
)
def test_a_misspelt_option_gets_a_suggestion(name, typed, meant):
    with pytest.raises(InputError, match=f"Did you mean {meant}"):
        installed(name).check_options({typed: 1})


def test_glpk_takes_switches(tmp_path):
    options = {"gomory": 1, "nointopt": False}
    installed("glpk").check_options(options)
    check_solves(installed("glpk"), tmp_path, DUMBBELL, "m1", 7, options=options)
    (log,) = (path.read_text() for path in tmp_path.glob("*/log"))
    assert "Gomory's cuts enabled" in log and "nointopt" not in log


@pytest.mark.parametrize("name", EVERY_SOLVER)
def test_an_unknown_option_is_refused_by_name(name):
    with pytest.raises(InputError, match="option nonsense"):
        installed(name).check_options({"nonsense": 1})


@pytest.mark.parametrize(
    ("name", "option", "value"),
    [
        ("gurobi", "Presolve", 7),
        ("gurobi", "Presolve", 0.5),
        ("gurobi", "Heuristics", "many"),
        ("gurobi", "Pre*", 0),
        ("highs", "presolve", "perhaps"),
        ("highs", "mip_max_nodes", -1),
        ("highs", "mip_detect_symmetry", 2),
        ("scip", "limits/nodes", -7),
        ("scip", "presolving/maxrounds", 10**30),
        ("cbc", "cuts", "perhaps"),
        ("cbc", "maxNodes", "many"),
        ("glpk", "gomory", 3),
        ("glpk", "gomori", False),
        ("pulp:CPLEX_PY", "mip.strategy.probe", 99),
    ],
)
def test_a_bad_value_is_refused(name, option, value, capfd):
    solver = installed(name)
    capfd.readouterr()
    with pytest.raises(InputError, match=f"{name}: option"):
        solver.check_options({option: value})
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("name", "option", "way_out"),
    [
        ("gurobi", "TimeLimit", "--time-limit"),
        ("gurobi", "mip_gap", "--gap"),
        ("gurobi", "MemLimit", "--memory-limit"),
        ("gurobi", "LazyConstraints", "record"),
        ("highs", "mip_rel_gap", "--gap"),
        ("highs", "solve_relaxation", "record"),
        ("scip", "limits/absgap", "--gap"),
        ("cbc", "ratioG", "--gap"),
        ("cbc", "-sec", "--time-limit"),
        ("cbc", "objectiveScale", "record"),
        ("glpk", "nomip", "record"),
        ("pulp:CPLEX_PY", "mip.tolerances.mipgap", "--gap"),
        ("pulp:CPLEX_PY", "mip.tolerances.objdifference", "--gap"),
        ("pulp:CPLEX_PY", "mip.tolerances.uppercutoff", "record"),
        ("pulp:PULP_CBC_CMD", "mip", "record"),
        ("pulp:HiGHS", "random_seed", "--seed"),
    ],
)
def test_an_option_that_would_falsify_the_record_is_refused(name, option, way_out):
    with pytest.raises(InputError, match=f"cannot be set.*{way_out}"):
        installed(name).check_options({option: 1})


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("pulp:PULP_CBC_CMD", "'allow 5'"),
        ("pulp:PULP_CBC_CMD", "'cutoff -50'"),
        ("pulp:GLPK_CMD", "--cuts --max"),
    ],
)
def test_such_an_option_is_refused_in_pulps_list_too(name, words):
    with pytest.raises(InputError, match="cannot be set"):
        installed(name).check_options({"options": words})


@pytest.mark.parametrize(
    ("name", "logged"),
    [
        ("gurobi", "Seed to value 2000000000"),
        ("cbc", "randomCbcSeed was changed from -1 to 2000000001"),
        ("pulp:CPLEX_PY", "CPXPARAM_RandomSeed 2000000000"),
        ("pulp:XPRESS_PY", "RANDOMSEED = 2000000000"),
    ],
)
def test_the_seed_is_in_the_log(name, logged, tmp_path, capfd):
    check_solves(installed(name), tmp_path, DUMBBELL, "m1", 7, seed=2 * 10**9)
    logs = "".join(log.read_text() for log in tmp_path.glob("*/log")) + capfd.readouterr().out
    assert logged in " ".join(logs.split())


@pytest.mark.parametrize("name", ["highs", "scip"])
def test_the_seed_decides_the_course_of_the_search(name, tmp_path):
    # SCIP 9 solves the smaller one in the same way under every seed.
    graph = brute.random_graph(2, 16 if name == "scip" else 11, 0.5)

    def course(seed):
        reports = []
        task = make_task(tmp_path, graph, "m1", 5, seed=seed, report=reports.append)
        nodes = installed(name).solve(task).nodes
        return nodes, {frozenset(report.solution.values or ()) for report in reports}

    first = course(1)
    assert course(1) == first
    assert any(course(seed) != first for seed in range(2, 12))


@pytest.mark.parametrize("name", ["glpk", "pulp:PULP_CBC_CMD", "command"])
def test_a_run_says_so_where_the_seed_cannot_be_passed(name, tmp_path):
    assert "seed" in check_solves(installed(name), tmp_path, DUMBBELL, "m1", 7, seed=1).message


def test_a_gap_of_zero_reaches_a_back_end_that_would_take_it_for_none(tmp_path, capfd):
    installed("pulp:GUROBI").solve(make_task(tmp_path, DUMBBELL, "m1", 3, gap=0))
    assert "Optimal solution found (tolerance 1.00e-13)" in capfd.readouterr().out
