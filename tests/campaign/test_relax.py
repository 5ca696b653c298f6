import json

import numpy as np
import pytest
from scipy.optimize import linprog

from qcgen.api.run import run
from qcgen.api.solve import solve
from qcgen.api.status import status
from qcgen.api.verify import verify
from qcgen.campaign.results.store import read_records
from qcgen.graphs.load import load_graph
from tests.campaign.helpers import OPTIMA


def m1_relaxation(graph, k):
    """The most that the y add up to, with each below both its x and the x adding up to k."""
    below = [
        np.eye(graph.n + graph.m)[graph.n + e] - np.eye(graph.n + graph.m)[end]
        for e, ends in enumerate(graph.edges)
        for end in ends
    ]
    is_x = np.arange(graph.n + graph.m) < graph.n
    return -linprog(is_x - 1.0, below, np.zeros(len(below)), [is_x * 1.0], [k], (0, 1)).fun


def test_a_relaxed_run_has_the_linear_bound_and_displaces_nothing(cli, library, out):
    integer = solve(library, solver="highs", out=out)
    printed = cli("solve", "lib", "--solver=highs", "--relax", "--out", out).stdout
    assert "4 runs with highs relaxed: 4 optimal" in printed and "relaxation" in printed

    records = read_records(out)
    assert records[:4] == integer
    for record in records[4:]:
        expected = m1_relaxation(load_graph("florentine"), int(record.parameter))
        assert record.relaxation == pytest.approx(expected)
        assert record.relaxation > OPTIMA[record.parameter]
        assert (record.objective, record.bound, record.solution_file) == (None, None, None)
    lines = map(json.loads, (out / "runs.jsonl").read_text().splitlines())
    assert [line["format_version"] for line in lines] == [1] * 4 + [2] * 4
    assert [(row.solver, row.done) for row in status(out).rows] == [
        ("highs", 4),
        ("highs relaxed", 4),
    ]
    assert verify(out).passed
    assert solve(library, solver="highs", relax=True, out=out) == records[4:]


def test_an_experiment_relaxes_by_group_or_by_solver(tmp_path, out):
    (tmp_path / "mine.toml").write_text("""graphs = "florentine"
        formulations = "m1"
        solvers = "highs"
        [[group]]
        k = 3
        [[group]]
        k = 4
        relax = true
        [[group]]
        k = 5
        solvers = ["highs", { name = "highs", relax = true }]
    """)
    result = run(tmp_path / "mine.toml", out=out)
    asked = [(record.parameter, record.relaxation is not None) for record in result.records]
    assert asked == [("3", False), ("4", True), ("5", False), ("5", True)] and result.passed


def test_a_record_prints_in_a_line(library, out):
    [whole], [relaxed] = (
        solve(library[1], solver="highs", relax=relax, out=out) for relax in (False, True)
    )
    assert repr(whole).startswith(
        f"<RunRecord florentine_m1_k4 by highs: optimal ({whole.optimality}), objective 5, "
    )
    assert " by highs relaxed: optimal, relaxation 6, " in repr(relaxed)
    [failed] = solve(library[1], command="false {model} {solution}", out=out)
    assert "FAILED: command ended with exit status 1" in repr(failed)
    assert all(len(repr(record)) < 160 for record in (whole, relaxed, failed))
