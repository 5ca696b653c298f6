import pytest

from qcgen.report.analysis.disagreements import find_disagreements
from qcgen.report.analysis.runs import read_runs
from tests.report.folders import CHAIN, CLIQUES

# The rival of each of these is an optimal run of m1 with 12 edges.
WRONG = [
    ({"vertices": CHAIN}, "optimal at 10"),
    ({"vertices": CHAIN, "gap": 0.1}, "optimal at 10"),
    ({"status": "infeasible"}, "infeasible"),
    ({"status": "time_limit", "vertices": CHAIN, "bound": 11.5}, "a bound of 11.5"),
]
RIGHT = [
    {},
    {"vertices": CHAIN, "gap": 0.25},
    {"status": "time_limit", "vertices": CHAIN, "bound": 11.999999},
    {"status": "time_limit"},
    {"status": "unsupported"},
    {"formulation": "m1+cflow"},
    {"vertices": CHAIN, "parameter": 9},
]


@pytest.mark.parametrize(("changes", "claim"), WRONG)
def test_a_claim_below_a_valid_set_is_refuted(folder, changes, claim):
    folder.add(solver="scip", **changes)
    folder.add()
    runs = read_runs([folder.path])
    assert find_disagreements(runs) == [
        ("dumbbell", "DKS, k = 8", "m1 / scip", claim, "m1 / highs", "a valid set of value 12")
    ]
    assert [run.solved for run in runs] == [False, True]


@pytest.mark.parametrize("changes", RIGHT)
def test_runs_that_can_both_be_right_do_not_disagree(folder, changes):
    folder.add(solver="scip", **changes)
    folder.add()
    assert find_disagreements(read_runs([folder.path])) == []


def test_a_stopped_run_can_refute_an_optimal_one(folder):
    folder.add(vertices=CHAIN)
    folder.add(solver="scip", status="time_limit", vertices=CLIQUES)
    assert [found.method for found in find_disagreements(read_runs([folder.path]))] == [
        "m1 / highs"
    ]


@pytest.mark.parametrize(("wrong", "right"), [("m1", "m1+lazy"), ("m1+lazy", "m1")])
def test_a_connected_set_refutes_across_the_two_problems(folder, wrong, right):
    folder.add(wrong, 4, vertices=[3, 4, 5, 6])
    folder.add(right, 4, vertices=[0, 1, 2, 3])
    [found] = find_disagreements(read_runs([folder.path]))
    assert (found.method, found.other_method) == (f"{wrong} / highs", f"{right} / highs")


def test_a_size_range_of_the_users_makes_another_instance(folder):
    folder.add("f3", "0.4")
    folder.add("f3", "0.4", vertices=[0, 1, 2], size_range=(1, 3))
    assert find_disagreements(read_runs([folder.path])) == []


def test_an_optimum_without_a_valid_set_disagrees_but_refutes_nothing(folder):
    folder.add("m1+cflow", vertices=CLIQUES, valid=False, objective=None, claimed_objective=12.0)
    folder.add("m1+lazy")
    runs = read_runs([folder.path])
    [found] = find_disagreements(runs)
    assert found.other_claim == "optimal at 12, with no valid set"
    assert [run.solved for run in runs] == [False, True]
