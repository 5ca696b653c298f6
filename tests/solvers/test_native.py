import numpy as np
import pytest

from qcgen.library.sidecar import RecordedConditions, Sidecar
from qcgen.problems import Problem, edges_needed
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.solvers.base import Task
from qcgen.solvers.registry import get_solver
from tests import brute


def solve(graph, folder, problem, parameter, lower, upper, conditions):
    include, exclude = (tuple(v + 1 for v in vs) for vs in (conditions.include, conditions.exclude))
    texts = "name graph graph_file graph_sha256 graph_source formulation model_file model_sha256"
    sidecar = Sidecar(
        **dict.fromkeys(texts.split(), "x"),
        **dict.fromkeys(["vertices", "edges", "columns", "rows", "nonzeros"], 0),
        problem=problem,
        parameter=str(parameter),
        lower=lower,
        upper=upper,
        recorded_conditions=RecordedConditions(
            weighted=conditions.weighted, include=include, exclude=exclude
        ),
        objective_sign=-1,
    )
    task = Task(
        model=folder / "x", sidecar=sidecar, graph=graph, log=folder / "log", scratch=folder
    )
    solution = get_solver("native").solve(task).solution
    return solution.status, solution.objective and -solution.objective


@pytest.mark.parametrize("conditioned", [False, True])
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("problem", Problem)
def test_native_equals_brute_force_within_any_size_range(seed, problem, conditioned, tmp_path):
    graph = brute.random_graph(seed, 12, 0.1 + seed / 20)
    conditions = NO_CONDITIONS
    if conditioned:
        rng = np.random.default_rng(seed)
        graph = brute.with_weights(graph, rng.choice([0, 1, 7, 10**6], graph.m), 3)
        *include, exclude = rng.choice(12, 1 + seed % 4, replace=False).tolist()
        conditions = Conditions(problem.takes_k, tuple(sorted(include)), (exclude,))
    curve = brute.curves(graph, conditions)[problem.connected]
    for lower, upper in ((1, 12), (2, 5), (4, 9), (11, 11)):
        if problem.takes_k:
            parameter, lower = upper, upper
            best = None if curve[upper] < 0 else curve[upper]
        else:
            parameter = problem.parse("0.3")
            sizes = range(lower, upper + 1)
            best = max((k for k in sizes if curve[k] >= edges_needed(parameter, k)), default=None)
        status = "infeasible" if best is None else "optimal"
        assert solve(graph, tmp_path, problem, parameter, lower, upper, conditions) == (
            status,
            best,
        )
