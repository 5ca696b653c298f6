"""Memory limits and interruptions."""

import signal
from dataclasses import replace

import psutil
import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.solvers.base import Limits
from qcgen.solvers.cbc import _CbcLog
from qcgen.solvers.tally import Tally
from tests import brute
from tests.solvers.tasks import (
    ADAPTERS,
    DUMBBELL,
    HARD,
    HARD_EDGES,
    HARD_K,
    check_truthful,
    installed,
    make_task,
)


@pytest.mark.parametrize(("name", "megabytes"), [("gurobi", 3), ("scip", 3), ("glpk", 1)])
def test_a_solvers_own_memory_limit_is_a_result(name, megabytes, tmp_path):
    task = make_task(tmp_path, HARD, "m1", HARD_K)
    task = replace(task, limits=Limits(seconds=100, memory_bytes=megabytes * 10**6))
    outcome = installed(name).solve(task)
    assert outcome.solution.status == "memory_limit"
    check_truthful(task, outcome, HARD_EDGES)


def test_glpk_keeps_its_incumbent_when_it_is_killed(tmp_path):
    def kill_at_a_point(outcome):
        if outcome.solution.values:
            for child in set(psutil.Process().children()) - before:
                child.kill()

    solver, before = installed("glpk"), set(psutil.Process().children())
    task = make_task(tmp_path, HARD, "m1", HARD_K, report=kill_at_a_point)
    outcome = solver.solve(task)
    assert "signal 9" in outcome.message and outcome.solution.bound is not None
    assert check_truthful(task, outcome, HARD_EDGES).size == HARD_K


def test_cbc_hands_in_its_incumbent_when_it_is_interrupted(tmp_path, monkeypatch):
    solver, read = installed("cbc"), _CbcLog.read

    def interrupt_at_a_point(log, line):
        read(log, line)
        if "Integer solution of" in line:
            for child in set(psutil.Process().children()) - before:
                child.send_signal(signal.SIGINT)

    before = set(psutil.Process().children())
    monkeypatch.setattr(_CbcLog, "read", interrupt_at_a_point)
    # CBC heeds the signal only between the rounds of cuts at the root.
    task = make_task(tmp_path, HARD, "m1", HARD_K, options={"cuts": False})
    outcome = solver.solve(task)
    assert outcome.solution.status == "time_limit" and outcome.solution.bound is not None
    # Its lines arrive as they are printed, or the signal would come thousands of nodes late.
    assert outcome.nodes < 500
    assert check_truthful(task, outcome, HARD_EDGES).size == HARD_K


def test_the_false_bound_that_cbcbox_logs_is_not_taken(shared, tmp_path):
    def bound_in(log, version):
        tally = Tally(make_task(tmp_path, HARD, "m1", HARD_K), "cbc")
        reader = _CbcLog(tally, version)
        for line in (shared / "solutions" / log).read_text().splitlines():
            reader.read(line)
        return min(tally.bound, reader.bound or tally.bound)

    proved = bound_in("timelimit.cbc_apt.log", "2.10.8")
    assert bound_in("timelimit.cbc_box.log", "2.10.8") < proved
    assert bound_in("timelimit.cbc_box.log", "devel") >= proved


@pytest.mark.parametrize("name", [*ADAPTERS, "pulp:CPLEX_PY"])
def test_solve_takes_zipped_tightened_models_of_both_formats(name, tmp_path):
    installed(name)
    for form, k in (("mps", 8), ("lp", 7)):
        build(DUMBBELL, "m1+lazy", k=k, format=form, gzip=True, tighten=True, out=tmp_path / form)
    records = solve([tmp_path / "mps", tmp_path / "lp"], solver=name, out=tmp_path / "results")
    assert {r.parameter: (r.status, r.objective, r.valid) for r in records} == {
        str(k): ("optimal", brute.optimum(DUMBBELL, "DCKS", k), True) for k in (7, 8)
    }
