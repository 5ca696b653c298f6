"""Solvers and tasks for the tests. Every solver is the real one; an absent one is skipped."""

import os
import tempfile
from itertools import combinations
from pathlib import Path

import pytest

from qcgen.api.build import build
from qcgen.audit.check import audit
from qcgen.formulations.registry import get_formulation
from qcgen.solvers.base import Limits, Task
from qcgen.solvers.registry import get_solver, make_solver
from tests import brute

THOROUGH = bool(os.environ.get("QCGEN_THOROUGH"))
ADAPTERS = ["gurobi", "highs", "scip", "cbc", "glpk"]
COMMERCIAL_BACKENDS = ["pulp:CPLEX_PY", "pulp:XPRESS_PY"]
OTHER_BACKENDS = ["pulp:PULP_CBC_CMD", "pulp:GLPK_CMD", "pulp:HiGHS", "pulp:SCIP_PY", "pulp:GUROBI"]
EVERY_SOLVER = [*ADAPTERS, *COMMERCIAL_BACKENDS, *OTHER_BACKENDS, "command"]
CBC_COMMAND = "cbc {model} timeMode elapsed sec {time_limit} ratio {gap} solve solu {solution}"

# Two four-cliques at the ends of a path. Together they have 12 edges and density 3/7, which no
# connected set of 8 vertices has.
_CLIQUE = list(combinations(range(4), 2))
DUMBBELL = brute.make_graph(
    10, [*_CLIQUE, (3, 4), (4, 5), (5, 6), *((i + 6, j + 6) for i, j in _CLIQUE)]
)

MEDIUM = brute.random_graph(3, 17, 0.5)

# No solver proves M1 on this graph in seconds, and it fits every free licence.
HARD = brute.random_graph(1, 43, 0.5)
HARD_SET = [3, 4, 6, 8, 9, 10, 11, 16, 21, 22, 24, 26, 27, 34, 35, 41]
HARD_K = len(HARD_SET)
HARD_EDGES = sum(i in HARD_SET and j in HARD_SET for i, j in HARD.edges.tolist())


def installed(name):
    """The solver of that name; the test is skipped without it."""
    if not make_solver("cbc" if name == "command" else name).installation().usable:
        pytest.skip(f"{name} is not installed")
    return get_solver(name, command=CBC_COMMAND.split() if name == "command" else None)


def make_task(
    folder,
    graph,
    formulation,
    parameter,
    *,
    form="mps",
    tighten=False,
    seconds=120,
    gap=1e-8,
    threads=1,
    conditions=(),
    **rest,
):
    """A task in a new folder. `form` is `mps`, `lp`, or `objsense` for an MPS file with one."""
    home = Path(tempfile.mkdtemp(dir=folder))
    (home / "scratch").mkdir()
    (model,) = build(
        graph,
        formulation,
        **{"k" if get_formulation(formulation).problem.takes_k else "gamma": parameter},
        format="lp" if form == "lp" else "mps",
        maximise=form == "objsense",
        tighten=tighten,
        out=home / "library",
        jobs=1,
        **dict(conditions),
    )
    return Task(
        model=model.path,
        sidecar=model.sidecar,
        graph=graph,
        log=home / "log",
        scratch=home / "scratch",
        limits=Limits(seconds=seconds, gap=gap, threads=threads),
        start=model.folder / model.sidecar.start_file if tighten else rest.pop("start", None),
        **rest,
    )


def own_sense(task, number):
    return None if number is None else task.sidecar.objective_sign * number


def check_truthful(task, outcome, feasible_value):
    """The point passes the audit, and the bound is not below a value known to be feasible."""
    verdict = audit(task.graph, task.sidecar, outcome.solution, gap=task.limits.gap)
    assert verdict.valid, verdict.problems
    if outcome.solution.bound is not None and feasible_value is not None:
        assert own_sense(task, outcome.solution.bound) >= feasible_value - 1e-4
    return verdict


def check_solves(solver, folder, graph, formulation, parameter, **settings):
    """The solver finds the optimum of brute force, and says nothing untrue on the way."""
    reports = []
    task = make_task(folder, graph, formulation, parameter, report=reports.append, **settings)
    best = brute.optimum(graph, task.sidecar.problem, task.sidecar.value, task.sidecar.conditions)
    outcome = solver.solve(task)
    assert outcome.solution.status == ("infeasible" if best is None else "optimal"), outcome.message
    assert check_truthful(task, outcome, best).objective == best
    if best is not None:
        assert own_sense(task, outcome.solution.objective) == pytest.approx(best, abs=1e-4)
        assert own_sense(task, outcome.solution.bound) < best + 1
    for report in reports:
        assert report.solution.status is None
        check_truthful(task, report, best)
    return outcome
