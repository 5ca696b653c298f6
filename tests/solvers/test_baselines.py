import pytest

from qcgen.api.build import build
from qcgen.audit.check import audit
from qcgen.errors import InputError
from qcgen.solvers.base import Limits, Task
from qcgen.solvers.registry import get_solver
from tests.brute import make_graph, optimum, random_graph
from tests.report.folders import EDGES

# Connectedness costs edges here, and no connected set has 12 vertices.
GRAPH = make_graph(13, [*EDGES, (11, 12)])


@pytest.fixture
def solved(tmp_path):
    """The outcome and the audit's verdict, by parameter."""

    def run(solver, formulation, graph=GRAPH, seconds=600, **grid):
        found = {}
        for model in build(graph, [formulation], out=tmp_path / "models", jobs=1, **grid):
            task = Task(
                model=model.path,
                sidecar=model.sidecar,
                graph=graph,
                log=tmp_path / "log",
                scratch=tmp_path,
                limits=Limits(seconds=seconds),
            )
            outcome = get_solver(solver).solve(task)
            verdict = audit(graph, model.sidecar, outcome.solution)
            assert verdict.valid, verdict.problems
            found[model.sidecar.parameter] = outcome, verdict
        return found

    return run


def test_fixcon_leaves_the_audited_optimum(solved):
    runs = solved("fixcon", "m1+cflow", k="1,4,8,11,12")
    assert len(runs) == 5
    for k, (outcome, verdict) in runs.items():
        best = optimum(GRAPH, "DCKS", int(k))
        assert (verdict.objective, outcome.solution.bound) == (best, best and -best)
        assert verdict.status == ("infeasible" if best is None else "optimal")


def test_connected_mu_leaves_the_audited_optimum_from_one_half(solved):
    runs = solved("connected-mu", "f3+cstree", gamma="0.49,0.5,2/3,1")
    outcome, refused = runs.pop("0.49")
    assert (refused.status, refused.objective) == ("unsupported", None)
    assert "γ ≥ 0.5" in outcome.message
    assert {gamma: (v.status, v.objective, v.connected) for gamma, (_, v) in runs.items()} == {
        gamma: ("optimal", optimum(GRAPH, "MCQC", gamma), True) for gamma in ("0.5", "2/3", "1")
    }


@pytest.mark.parametrize(
    ("sizes", "status", "size"), [({"upper": 3}, "optimal", 3), ({"lower": 8}, "infeasible", None)]
)
def test_connected_mu_keeps_to_the_models_sizes(solved, sizes, status, size):
    [(_, verdict)] = solved("connected-mu", "f3+mpr", gamma="0.5", **sizes).values()
    assert (verdict.status, verdict.objective) == (status, size)


@pytest.mark.parametrize(
    ("solver", "formulation", "grid"),
    [
        ("fixcon", "m1", {"k": 8}),
        ("connected-mu", "f3", {"gamma": 0.6}),
        ("fixcon", "m1+cflow", {"k": 4, "include": GRAPH.labels[11]}),
        ("connected-mu", "f3+cstree", {"gamma": 0.6, "exclude": GRAPH.labels[0]}),
    ],
)
def test_another_problem_or_a_side_condition_is_unsupported(solved, solver, formulation, grid):
    [(_, verdict)] = solved(solver, formulation, **grid).values()
    assert (verdict.status, verdict.objective) == ("unsupported", None)


def test_a_stopped_run_keeps_a_connected_set_and_a_bound(solved):
    get_solver("fixcon").preload()
    graph = random_graph(1, 200, 0.2)
    [(outcome, verdict)] = solved("fixcon", "m1+lazy", graph, 0.3, k=40).values()
    assert (verdict.status, verdict.size, verdict.connected) == ("time_limit", 40, True)
    assert verdict.objective < -outcome.solution.bound


def test_options_are_refused():
    with pytest.raises(InputError, match="fixcon takes no options"):
        get_solver("fixcon").check_options({"presolve": "off"})
