"""Size limits of the free licences, and the choice that `auto` makes."""

import time
from dataclasses import replace

import networkx as nx
import pytest
from msgspec.structs import replace as changed

from qcgen.graphs.load import load_graph
from qcgen.solvers import gurobi, mip
from qcgen.solvers.base import Installation
from qcgen.solvers.registry import choose_solver
from tests import brute
from tests.solvers.tasks import DUMBBELL, MEDIUM, check_truthful, installed, make_task


def restricted(name):
    solver = installed(name)
    if solver.installation().size_limit is None:
        pytest.skip(f"{name} has a full licence")
    return solver


def task_with_columns(folder, columns):
    return make_task(folder, brute.make_graph(columns, []), "m1", 2)


# Xpress counts the one row too.
LIMITS = [
    ("gurobi", 2000),
    ("pulp:GUROBI", 2000),
    ("pulp:CPLEX_PY", 1000),
    ("pulp:XPRESS_PY", 4999),
]


@pytest.mark.parametrize(("name", "most"), LIMITS)
def test_the_largest_licensed_model_is_solved_and_the_next_is_unsupported(name, most, tmp_path):
    solver = restricted(name)
    fitting = task_with_columns(tmp_path, most)
    assert solver.solve(fitting).solution.status == "optimal"
    beyond = task_with_columns(tmp_path, most + 1)
    outcome = solver.solve(beyond)
    assert outcome.solution.status == "unsupported"
    assert f"{most + 1:,} columns" in outcome.message and "--solver highs" in outcome.message
    # Here it is the solver that refuses, as the sidecar gives no warning.
    assert solver.solve(replace(beyond, sidecar=fitting.sidecar)).solution.status == "unsupported"


def test_cuts_that_outgrow_a_licence_are_named_as_the_cause(tmp_path):
    solver = restricted("pulp:CPLEX_PY")
    parts = nx.disjoint_union(DUMBBELL.to_networkx(), nx.path_graph(485))
    task = make_task(tmp_path, load_graph(parts), "m1+lazy", 8)
    assert task.sidecar.rows == 999
    outcome = solver.solve(task)
    assert outcome.solution.status == "unsupported" and "cuts" in outcome.message


def test_polbooks_fits_gurobis_free_licence_with_three_formulations(shared, tmp_path):
    licence = restricted("gurobi").installation()
    graph = load_graph(shared / "graphs/paper/polbooks.mtx")
    parameters = {"m1": 10, "m1+cflow": 10, "m1+cstree": 10, "f3": "0.5", "f3+mpr": "0.5"}
    sidecars = [make_task(tmp_path, graph, *pair).sidecar for pair in parameters.items()]
    assert [s.formulation for s in sidecars if licence.covers(s)] == ["m1", "m1+cflow", "f3"]


def test_auto_takes_gurobi_only_if_it_covers_every_model(tmp_path):
    restricted("gurobi")
    small = make_task(tmp_path, DUMBBELL, "m1", 3).sidecar
    solver, why = choose_solver([small])
    assert solver.name == "gurobi" and "covers every model" in why
    solver, why = choose_solver([small, changed(small, name="large", rows=2001)])
    assert solver.name == "highs" and "2,000 columns or rows" in why and "(large)" in why


def test_auto_says_why_when_gurobis_licence_is_unusable(tmp_path, monkeypatch):
    installed("gurobi")
    (tmp_path / "gurobi.lic").write_text("not a licence\n")
    monkeypatch.setenv("GRB_LICENSE_FILE", str(tmp_path / "gurobi.lic"))
    monkeypatch.setattr(gurobi, "_installation", gurobi._installation.__wrapped__)
    solver, why = choose_solver([])
    assert solver.name == "highs" and "Gurobi cannot run" in why


def test_a_limit_on_the_sum_counts_columns_and_rows(tmp_path):
    sidecar = changed(make_task(tmp_path, DUMBBELL, "m1", 3).sidecar, columns=60, rows=41)
    assert Installation("1", "", 100).covers(sidecar)
    assert not Installation("1", "", 100, limits_sum=True).covers(sidecar)


def test_a_probe_that_failed_is_made_again(tmp_path, monkeypatch):
    installed("gurobi")
    probe = mip.remember_usable(gurobi._installation.__wrapped__)
    (tmp_path / "gurobi.lic").write_text("not a licence\n")
    with monkeypatch.context() as broken:
        broken.setenv("GRB_LICENSE_FILE", str(tmp_path / "gurobi.lic"))
        assert probe().problem
    assert probe().usable and probe() is probe()


def test_an_expired_licence_gets_the_advice_to_upgrade(monkeypatch):
    def expired(*arguments):
        raise gurobi._gurobipy().GurobiError(10009, "License expired 2025-11-24")

    monkeypatch.setattr(gurobi, "_environment", expired)
    problem = gurobi._installation.__wrapped__().problem
    assert "2025-11-24" in problem and "pip install --upgrade gurobipy" in problem


def test_waiting_for_a_licence_is_not_solve_time(tmp_path, monkeypatch):
    solver, environment = installed("gurobi"), gurobi._gurobipy().Env
    task = make_task(tmp_path, DUMBBELL, "m1", 8, seconds=60)
    clock, waited = time.monotonic, []

    class SlowEnvironment(environment):
        def start(self):
            waited.append(100)
            return super().start()

    monkeypatch.setattr(time, "monotonic", lambda: clock() + sum(waited))
    monkeypatch.setattr(gurobi._gurobipy(), "Env", SlowEnvironment)
    assert solver.solve(task).solution.status == "optimal"
    assert task.licence_wait.seconds >= 100


def test_a_gurobi_env_file_changes_no_run_unrecorded(tmp_path, monkeypatch):
    direct, through_pulp = installed("gurobi"), installed("pulp:GUROBI")
    task = make_task(tmp_path, MEDIUM, "m1", 7)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gurobi.env").write_text("NodeLimit 0\nCutoff -1000\nIgnoreNames 1\n")
    outcome = direct.solve(task)
    assert outcome.solution.status == "optimal" and "gurobi.env were not used" in outcome.message
    assert check_truthful(task, outcome, None).objective == brute.optimum(MEDIUM, "DKS", 7)
    outcome = through_pulp.solve(task)
    assert outcome.solution.status == "error" and "gurobi.env" in outcome.message
