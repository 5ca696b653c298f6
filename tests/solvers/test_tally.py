"""What may be claimed, whatever a solver says."""

import pytest

from qcgen.solutions.solution import Status
from qcgen.solvers import mip
from qcgen.solvers.tally import Ending, Tally
from tests import brute
from tests.solvers.tasks import DUMBBELL, installed, make_task

CONNECTED = {f"x_{v}": 1.0 for v in range(1, 9)}
APART = {f"x_{v}": 1.0 for v in (1, 2, 3, 4, 7, 8, 9, 10)}


@pytest.fixture
def tally(tmp_path):
    return Tally(make_task(tmp_path, DUMBBELL, "m1+lazy", 8), "solver")


@pytest.mark.parametrize(
    ("point", "bound", "said", "recorded"),
    [
        (CONNECTED, -10, "optimal", "optimal"),
        (CONNECTED, -10.9, "optimal", "optimal"),
        (CONNECTED, -10.99999, "optimal", "time_limit"),
        (CONNECTED, -1e100, "optimal", "time_limit"),
        (CONNECTED, float("nan"), "optimal", "time_limit"),
        (CONNECTED, -10, "time_limit", "time_limit"),
        (CONNECTED, -10, "infeasible", "error"),
        (APART, -10, "optimal", "error"),
        (APART, -10, "infeasible", "infeasible"),
    ],
)
def test_optimal_needs_a_connected_point_and_a_bound_that_meets_it(
    tally, point, bound, said, recorded
):
    tally.add_point(point, -10)
    tally.add_bound(bound)
    assert tally.conclude(Ending(Status(said))).solution.status == recorded


def test_the_best_point_and_the_tightest_bound_are_kept(tally):
    for objective, bound in ((-9, -14), (-10, -12), (-8, -13)):
        tally.add_point(CONNECTED, objective)
        tally.add_bound(bound)
    solution = tally.conclude(Ending(Status.TIME_LIMIT)).solution
    assert (solution.objective, solution.bound) == (-10, -12)


@pytest.mark.parametrize("said", [Status.OPTIMAL, Status.INFEASIBLE])
def test_a_claim_made_at_the_time_limit_is_not_believed(said, tally, tmp_path):
    late = Tally(make_task(tmp_path, DUMBBELL, "m1", 8, seconds=1e-9), "solver")
    assert mip.doubt_if_late(Ending(said), late).status == "time_limit"
    assert mip.doubt_if_late(Ending(said), tally).status == said


def test_the_tolerance_lets_no_unit_of_flow_through_unchosen_vertices(tmp_path):
    path = brute.make_graph(2000, [(v, v + 1) for v in range(1999)])
    sidecar = make_task(tmp_path, path, "f3+cstree", "0.5").sidecar
    assert 2000 * 2000 * mip.integrality_tolerance(sidecar, least=1e-9) < 1


@pytest.mark.parametrize("name", ["gurobi", "scip", "highs", "pulp:CPLEX_PY"])
def test_an_exception_in_a_callback_never_ends_in_an_optimum(name, tmp_path, monkeypatch):
    def fail(*arguments):
        raise RuntimeError

    monkeypatch.setattr("qcgen.solvers.guide.connectivity_cuts", fail)
    with pytest.raises(RuntimeError):
        installed(name).solve(make_task(tmp_path, DUMBBELL, "m1+lazy", 8))


@pytest.mark.parametrize("name", ["gurobi", "scip"])
def test_real_lazy_constraints_take_one_solve(name, tmp_path):
    task = make_task(tmp_path, DUMBBELL, "m1+lazy", 8)
    assert installed(name).solve(task).solution.objective == pytest.approx(-10)
    assert task.log.read_text().count({"gurobi": "Explored", "scip": "SCIP Status"}[name]) == 1


def test_scips_dual_reductions_stay_off_for_a_lazy_model(tmp_path):
    options = {"misc/allowstrongdualreds": True}
    outcome = installed("scip").solve(make_task(tmp_path, DUMBBELL, "m1+lazy", 8, options=options))
    assert outcome.solution.objective == pytest.approx(-10)
    assert "needs misc/allowstrongdualreds off" in outcome.message


@pytest.mark.parametrize(
    ("unit", "claimed", "bound", "recorded"),
    [
        (100, 1000, 1000.9, "optimal"),
        # The solver counts a unit that the set has not, and stops at a bound that allows it.
        (100, 1001, 1001, "feasible"),
        # A bound below the set's own weight is false.
        (100, 990, 990, "feasible"),
        # Within the default gap, but ten units away.
        (10**9, 10**10, 10**10 + 10, "feasible"),
        # The bound meets the set, but this solver's tolerances could hide 2,000 units.
        (10**9, 10**10, 10**10, "feasible"),
    ],
)
def test_a_weighted_optimum_needs_a_bound_that_excludes_one_more_unit(
    unit, claimed, bound, recorded, tmp_path
):
    graph = brute.with_weights(DUMBBELL, [unit] * DUMBBELL.m, 0)
    tally = Tally(make_task(tmp_path, graph, "m1+lazy", 8, conditions={"weighted": True}), "any")
    tally.add_point(CONNECTED, -claimed)
    tally.add_bound(-bound)
    found = tally.conclude(Ending(Status.OPTIMAL)).solution
    assert (found.status, found.objective) == (recorded, -10 * unit)
