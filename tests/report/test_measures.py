import math
import statistics

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen.report.analysis.measures import shifted_geometric_mean
from qcgen.report.analysis.runs import read_runs
from qcgen.report.contents import Contents
from qcgen.report.optimum_tables import optimum_table
from qcgen.report.output.performance import profile_steps
from tests.report.folders import CHAIN, Folder, dumbbell


def contents(*folders, shift=1.0):
    return Contents.of(read_runs([folder.path for folder in folders]), shift)


def texts(table):
    return [[cell.text for cell in row] for row in table.rows]


@given(st.lists(st.floats(0, 1e5), min_size=1, max_size=20), st.floats(0.01, 100))
def test_the_shifted_mean_is_that_of_its_definition(seconds, shift):
    expected = statistics.geometric_mean(t + shift for t in seconds) - shift
    assert shifted_geometric_mean(seconds, shift) == pytest.approx(expected, abs=1e-9)


def test_each_outcome_counts_where_the_paper_counts_it(folder):
    folder.add("m1", 2, 2.0)
    folder.add("m1", 3, 4.0, vertices=CHAIN)
    folder.add("m1", 4, 9.0, status="infeasible")
    folder.add("m1", 5, 103.0, status="time_limit", vertices=[0, 10])
    folder.add("m1", 6, 0.5, status="memory_limit")
    folder.add("m1", 7, 0.1, status="error")
    folder.add("m1", 8, 0.1, valid=False)
    folder.add("m1", 9, 0.1, status="unsupported")
    [row] = contents(folder, shift=10).by_graph
    assert row[5:11] == (7, 3, 1, 1, 2, 1)
    assert (row.percent_solved, row.percent_disconnected) == (pytest.approx(300 / 7), 50)
    assert (row.mean_seconds, row.deviation_seconds) == pytest.approx((5, math.sqrt(26 / 3)))
    assert row.shifted_geometric_mean == pytest.approx((12 * 14 * 19 * 110**4) ** (1 / 7) - 10)


def test_the_tables_split_where_the_paper_does(folder):
    for k in (20, 21, 22):
        folder.add("m1+cflow", k)
        folder.add("m1", k)
    for gamma in ("1/3", "0.49999999999999999999", "0.5"):
        folder.add("f3+mpr", gamma)
    assert [(row.problem, row.range, row.runs) for row in contents(folder).by_graph] == [
        *(("DKS", "k ≤ 20", 1), ("DKS", "k > 20", 2), ("DKS", "all", 3)),
        *(("DCKS", "k ≤ 20", 1), ("DCKS", "k > 20", 2)),
        *(("MCQC", "γ < 0.5", 2), ("MCQC", "γ ≥ 0.5", 1)),
    ]


def test_a_method_that_solves_less_does_not_lead_by_its_mean(folder):
    for k, seconds in ((2, 10.0), (3, 30.0)):
        folder.add("m1+cflow", k, seconds)
        folder.add("m1+cstree", k, status="memory_limit")
        folder.add("m1+lazy", k, 0.5, status="optimal" if k == 2 else "time_limit")
    [table] = contents(folder).problem_tables
    assert texts(table) == [
        ["dumbbell", "k ≤ 20", "2", "100.0", "20.0 ± 10.0", "0.0", "memory limit", "50.0", "0.50"]
    ]
    assert [cell.text for cell in table.rows[0] if cell.strong] == ["20.0 ± 10.0"]


def test_a_profile_counts_the_instances_within_each_factor(folder):
    times = {"m1+cflow": (1, 8, None, None), "m1+lazy": (2, 2, 50, None)}
    for formulation, row in times.items():
        for k, seconds in enumerate(row, 2):
            folder.add(
                formulation, k, seconds or 100, status="optimal" if seconds else "time_limit"
            )
    folder.add("m1+lazy", 9)
    [contest] = contents(folder).contests
    ratios = contest.ratios()
    assert ratios.tolist() == [[1, 4, np.inf, np.inf], [2, 1, 1, np.inf]]
    steps = [np.transpose(profile_steps(row, 10)).tolist() for row in ratios]
    assert steps == [[[1, 25], [4, 50], [10, 50]], [[1, 50], [2, 75], [10, 75]]]


def test_a_stray_method_leaves_the_comparison_of_the_others_whole(folder):
    for k in range(2, 20):
        folder.add("m1+cflow", k, 1.0)
        folder.add("m1+lazy", k, 3.0)
    folder.add("m1+cstree", 2, 0.1)
    found = contents(folder)
    assert [(len(c.methods), c.instances) for c in found.contests] == [(2, 18)]
    assert [row[-2] for row in texts(found.method_table)] == ["1.00", "–", "3.00"]
    assert found.findings == [
        "DCKS, k ≤ 20 (18 instances): m1+cflow / highs is fastest by shifted geometric mean; "
        "m1+lazy / highs is next, at 3.0 times as long."
    ]


def test_a_cost_is_stated_only_where_both_sides_are_solved(folder):
    folder.add("m1", 8)
    folder.add("m1+cflow", 8)
    folder.add("m1", 9)
    folder.add("m1+cflow", 9, status="time_limit", vertices=[4, 5])
    assert contents(folder).findings == [
        "Without connectedness constraints, 2 of 2 optima came out disconnected.",
        "Requiring connectedness lowers the optimum in 1 of 1 case solved both ways, "
        "most on dumbbell at k = 8: from 12 to 10 edges.",
    ]


def test_a_baseline_is_one_method_whichever_model_named_its_problem(folder):
    for formulation in ("m1+cflow", "m1+lazy"):
        folder.add(formulation, solver="fixcon")
    folder.add("m1", solver="fixcon", status="unsupported")
    [table] = contents(folder).problem_tables
    assert {column.group for column in table.columns} == {"", "fixcon"}
    assert texts(table) == [["dumbbell", "k ≤ 20", "1", "100.0", "1.00"]]


def test_parts_of_a_campaign_merge_and_repeats_stay_apart(tmp_path):
    first, second = Folder(tmp_path / "monday"), Folder(tmp_path / "friday")
    first.add("m1", 2)
    second.add("m1", 3)
    assert [(row.solver, row.runs) for row in contents(first, second).by_graph] == [("highs", 2)]
    second.add("m1", 2)
    rows = contents(first, second).by_graph
    assert [(r.solver, r.runs) for r in rows] == [("highs (friday)", 2), ("highs (monday)", 1)]


def test_two_graphs_of_one_name_are_not_compared(folder):
    folder.add("m1")
    folder.add("m1", vertices=CHAIN, graph=dumbbell(labels=["other"]), solver="scip")
    found = contents(folder)
    assert (found.totals["graphs"], found.disagreements) == (2, [])


def test_only_the_newest_run_of_a_model_counts(folder):
    folder.add(status="time_limit", limit=1)
    folder.add(seconds=7.0)
    [row] = contents(folder).by_graph
    assert (row.runs, row.mean_seconds) == (1, 7)


def test_a_value_within_a_wide_gap_is_not_called_the_optimum(folder):
    folder.add("m1", 8)
    folder.add("m1+cflow", 8, gap=0.5)
    found = contents(folder)
    [optima] = found.optima.values()
    assert texts(optimum_table(optima, 10, found.known)) == [["k = 8", "12", "≥ 10", "–", "no"]]
