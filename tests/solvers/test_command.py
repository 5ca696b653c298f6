"""Any program as a solver, with the solution files that real solvers write."""

import json
import pickle
import sys
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import psutil
import pytest

from qcgen.api.build import build
from qcgen.errors import InputError
from qcgen.solvers.registry import get_solver
from tests import brute
from tests.solvers.tasks import DUMBBELL, check_solves, check_truthful, installed, make_task

FILES = ["{model}", "{solution}"]
TRIANGLE = "x_1 1\nx_2 1\nx_3 1\n"
PYTHON = [sys.executable, str(Path(__file__).with_name("programs.py"))]
# The solver that is needed, the command, and whether its file says how the solve ended.
PROGRAMS = {
    "gurobi-sol": ("gurobi", [*PYTHON, "gurobi", *FILES], False),
    "gurobi-json": ("gurobi", [*PYTHON, "gurobi", "{model}", "{solution}.json"], True),
    "highs": ("highs", [*PYTHON, "highs", *FILES], True),
    "highs-sparse": ("highs", [*PYTHON, "highs_sparse", *FILES], True),
    "scip": ("scip", [*PYTHON, "scip", *FILES], False),
    "cplex": ("pulp:CPLEX_PY", [*PYTHON, "cplex", *FILES], True),
    "xpress": ("pulp:XPRESS_PY", [*PYTHON, "xpress", "{model}", "{solution}.slx"], False),
    "cbc": ("cbc", ["cbc", "{model}", "solve", "solu", "{solution}"], True),
    "glpk-report": ("glpk", ["glpsol", "{model}", "-o", "{solution}"], True),
    "glpk-raw": ("glpk", ["glpsol", "{model}", "-w", "{solution}"], True),
}


def program(kind):
    needed, command, _ = PROGRAMS[kind]
    installed(needed)
    return get_solver("mine", command=command)


def script(folder, text, *arguments):
    (folder / "script.sh").write_text(text)
    return get_solver("mine", command=["sh", str(folder / "script.sh"), *FILES, *arguments])


@pytest.mark.parametrize("kind", PROGRAMS)
def test_a_lazy_model_is_solved_but_is_optimal_only_if_the_file_says_so(kind, tmp_path):
    task = make_task(tmp_path, DUMBBELL, "m1+lazy", 8)
    outcome = program(kind).solve(task)
    assert outcome.solution.status == ("optimal" if PROGRAMS[kind][2] else "feasible")
    assert PROGRAMS[kind][2] or "without a claim of optimality" in outcome.message
    assert check_truthful(task, outcome, 10).objective == 10


@pytest.mark.parametrize("kind", PROGRAMS)
def test_no_solution_gives_no_point(kind, tmp_path):
    triangles = brute.make_graph(6, [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)])
    outcome = program(kind).solve(make_task(tmp_path, triangles, "m1+cflow", 4))
    assert outcome.solution.values is None
    if PROGRAMS[kind][2] and kind != "cplex":
        assert outcome.solution.status == "infeasible"
    else:
        assert outcome.solution.status in ("error", "time_limit")


@pytest.mark.parametrize(
    "text",
    [
        "Stopped on time (no integer solution - continuous used) - objective value -1.5\n"
        "0 x_1 0.5 0\n1 x_2 0.5 0\n2 x_3 1 0\n3 x_4 1 0\n",
        "x_1 0.5\nx_2 0.5\nx_3 1\nx_4 1\n",
    ],
    ids=["cbc", "plain"],
)
def test_the_point_of_a_relaxation_is_no_point(text, tmp_path):
    solver = script(tmp_path, 'printf %s "$3" > "$2"', text)
    outcome = solver.solve(make_task(tmp_path, DUMBBELL, "m1", 3))
    assert (outcome.solution.status, outcome.solution.values) == ("time_limit", None)


@pytest.mark.parametrize(
    "sample", ["cbc_apt.sol", "xpress.slx", "glpk.w.txt", "gurobi.json", "highs.sol"]
)
def test_a_file_without_an_incumbent_gives_no_point(sample, shared, tmp_path):
    solver = script(tmp_path, 'cp "$3" "$2"', str(shared / "solutions" / f"noincumbent.{sample}"))
    outcome = solver.solve(make_task(tmp_path, brute.make_graph(500, []), "m1", 8))
    assert (outcome.solution.status, outcome.solution.values) == ("time_limit", None)


def test_placeholders_are_filled_and_no_shell_reads_them(tmp_path):
    words = ["{time_limit}", "{memory_mb}", "-t={threads}", "{gap}", "{seed}", "{{x}}", "{mode}"]
    solver = script(tmp_path, 'shift 2; printf "%s\\n" "$@"', *words, "-s", "{start}", "S={start}")
    task = make_task(
        tmp_path, DUMBBELL, "m1", 3, seconds=1e5, seed=7, options={"mode": "$(date); *"}
    )
    solver.solve(task)
    seconds, *rest = task.log.read_text().splitlines()
    assert 1e5 - 100 < int(seconds) <= 1e5
    assert rest == ["10000", "-t=1", "1e-08", "7", "{x}", "$(date); *"]


def test_the_start_is_passed_where_there_is_one(tmp_path):
    solver = script(tmp_path, 'cp "$4" "$2"', "-s", "{start}")
    (tmp_path / "start.sol").write_text(TRIANGLE)
    task = make_task(tmp_path, DUMBBELL, "m1", 3, start=tmp_path / "start.sol")
    assert check_truthful(task, solver.solve(task), 3).objective == 3


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("echo out of tokens; exit 3", "exit status 3 and wrote no solution file. It said: out of"),
        ("kill -s SEGV $$", "signal 11"),
        ('echo "x_1 one" > "$2"', "cannot read"),
        ('printf "Optimal - objective value -3\\n0 x_1 1 0\\n" > "$2"; kill $$', "signal 15"),
        ('echo "x_1 1" > "$2"; exit 137', "signal 9"),
    ],
)
def test_a_failing_program_is_an_error_that_says_how(text, said, tmp_path):
    outcome = script(tmp_path, text).solve(make_task(tmp_path, DUMBBELL, "m1", 3))
    assert outcome.solution.status == "error" and said in outcome.message


def test_a_process_that_the_program_leaves_behind_is_not_waited_for(tmp_path):
    task = make_task(tmp_path, DUMBBELL, "m1", 3)
    script(tmp_path, "sleep 100 & echo $!").solve(task)
    left = psutil.Process(int(task.log.read_text()))
    assert left.status() != psutil.STATUS_ZOMBIE
    left.kill()


def test_a_program_that_ignores_the_cuts_is_not_optimal(tmp_path):
    installed("cbc")
    task = make_task(tmp_path, DUMBBELL, "m1+lazy", 8)
    outcome = script(tmp_path, 'cbc "$3" solve solu "$2"', str(task.model)).solve(task)
    assert (outcome.solution.status, outcome.solution.values) == ("error", None)


def test_optimal_with_an_open_bound_is_not_optimal(tmp_path):
    chosen = [{"VarName": name, "X": 1} for name in ("x_4", "x_5", "y_4_5")]
    claim = {
        "SolutionInfo": {"Status": 2, "ObjVal": -1, "ObjBound": -3, "SolCount": 1},
        "Vars": chosen,
    }
    solver = script(tmp_path, f"echo '{json.dumps(claim)}' > \"$2\"")
    outcome = solver.solve(make_task(tmp_path, DUMBBELL, "m1", 2))
    assert outcome.solution.status == "feasible" and "does not prove" in outcome.message


@pytest.mark.parametrize(
    ("text", "status", "bound"),
    [
        (TRIANGLE, "feasible", None),
        (f"=status= feasible\n=bound= 5\n{TRIANGLE}", "feasible", -5),
        (f"=bound= -3\n{TRIANGLE}", "feasible", -3),
        (f"{TRIANGLE}=status= optimal\n", "optimal", -3),
        (f"=status= optimal\n=bound= 4\n{TRIANGLE}", "feasible", -4),
        (f"=bound= 0\n{TRIANGLE}", "feasible", None),
        ("=status= infeasible\n", "infeasible", None),
        ("=bound= 7\n", "time_limit", -7),
    ],
)
def test_a_users_program_states_what_it_found_out(text, status, bound, tmp_path):
    solver = script(tmp_path, 'printf %s "$3" > "$2"', text)
    solution = solver.solve(make_task(tmp_path, DUMBBELL, "m1", 3)).solution
    assert (solution.status, solution.bound) == (status, bound)
    assert solution.objective == (-3 if TRIANGLE in text else None)


def test_a_claim_of_optimality_is_exact_however_large_the_objective(tmp_path):
    clique = brute.make_graph(150, list(combinations(range(150), 2)))
    solver = script(tmp_path, 'seq -f "x_%g 1" 149 > "$2"; echo "=status= optimal" >> "$2"')
    solution = solver.solve(make_task(tmp_path, clique, "m1", 149)).solution
    assert (solution.status, solution.bound) == ("optimal", -149 * 148 / 2)


def test_a_claim_of_optimality_is_exact_with_fine_weights_too(tmp_path):
    graph = brute.with_weights(DUMBBELL, [10**9 + 1] * DUMBBELL.m, 3)
    [model] = build(graph, ["m1"], k=3, weighted=True, out=tmp_path / "weighted", jobs=1)
    task = replace(make_task(tmp_path, graph, "m1", 3), model=model.path, sidecar=model.sidecar)
    solver = script(tmp_path, 'printf %s "$3" > "$2"', f"=status= optimal\n{TRIANGLE}")
    solution = solver.solve(task).solution
    assert (solution.status, solution.bound) == ("optimal", -3_000_000_003)


def test_a_point_that_comes_after_the_limit_is_not_feasible_in_time(tmp_path):
    solver = script(tmp_path, 'sleep 0.1; printf %s "$3" > "$2"', TRIANGLE)
    solution = solver.solve(make_task(tmp_path, DUMBBELL, "m1", 3, seconds=0.05)).solution
    assert (solution.status, solution.objective) == ("time_limit", -3)


def test_a_model_may_lie_in_a_folder_with_any_name(tmp_path):
    (folder := tmp_path / "-a b;{seed}'é").mkdir()
    for name in ("command", "cbc", "glpk"):
        check_solves(installed(name), folder, DUMBBELL, "m1+lazy", 8)


def test_the_version_follows_the_script_and_the_arguments(tmp_path):
    solver = script(tmp_path, "true")
    first = solver.installation().version
    assert pickle.loads(pickle.dumps(solver)).installation().version == first
    assert script(tmp_path, "true", "-fast").installation().version != first
    (tmp_path / "script.sh").write_text("false")
    assert solver.installation().version != first


def test_a_program_that_has_gone_is_an_error(tmp_path):
    (path := tmp_path / "solver").touch(mode=0o755)
    solver = get_solver("mine", command=[str(path), *FILES])
    path.unlink()
    outcome = solver.solve(make_task(tmp_path, DUMBBELL, "m1", 3))
    assert outcome.solution.status == "error" and "cannot run here" in outcome.message


@pytest.mark.parametrize(
    ("name", "command", "options", "said"),
    [
        ("mine", [], {}, "has no {model}"),
        ("mine", ["sh", "{model}"], {}, "has no {solution}"),
        ("mine", "sh {model} {solution}", {}, "a list of strings"),
        ("mine", ["no-such-program", *FILES], {}, "not a program on the PATH"),
        ("mine", ["sh", *FILES, "{timelimit}"], {}, "neither an option nor one of"),
        ("mine", ["sh", *FILES], {"mode": 1}, "would not reach the program"),
        ("mine", ["sh", *FILES, "{gap}"], {"gap": 1}, "Rename the option"),
        ("HiGHS", ["sh", *FILES], {}, "a built-in solver"),
    ],
)
def test_a_bad_command_is_refused(name, command, options, said):
    with pytest.raises(InputError, match=said):
        get_solver(name, command=command).check_options(options)
