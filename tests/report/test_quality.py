"""Heuristics are scored against the optimum. The expected figures are worked out by hand."""

import csv
import re
import sys

import pytest

import qcgen

# A 4-clique with a tail of three. The optima for k = 3, 4 and 5 are 3, 6 and 7.
GRAPH = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4), (4, 5), (5, 6), (6, 7)]
PROGRAM = """
import sys
_, k, seed, solution = sys.argv[1:]
answers = {"1": {"3": "1 2 3", "4": "1 2 3 4", "5": "3 4 5 6 7"},
           "2": {"3": "1 2 3", "4": "4 5 6 7", "5": "1 2"}}
open(solution, "w").write(answers[seed][k])
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quality")
    (folder / "guess.py").write_text(PROGRAM)
    models = qcgen.build([GRAPH], "m1", k="3..5", answers=True, out=folder / "lib")
    command = [sys.executable, folder / "guess.py", "{graph}", "{k}", "{seed}", "{solution}"]

    def solve(**options):
        return qcgen.solve(models, solver="guess", command=command, out=folder / "runs", **options)

    first = solve(seed="1..2")
    assert solve(seed=[1, 2]) == first
    assert solve(seed=1, redo=True)[0].finished > first[0].finished
    return folder / "runs"


def test_the_seeds_are_pooled_and_an_invalid_set_is_a_miss(results):
    report = qcgen.write_report(results)
    [row] = report.quality
    assert (row.solver, row.formulation, row.seeds, row.runs, row.without_set) == (
        "guess",
        "",
        2,
        6,
        1,
    )
    assert (row.percent_optimal, row.worst_percent_below) == (50, 50)
    assert row.percent_optimal_deviation == pytest.approx(100 / 3 / 2**0.5)
    assert row.mean_percent_below == pytest.approx((300 / 7 + 50) / 5)
    assert "guess in 3 of 6 runs" in " ".join(report.findings)
    assert [table.title for table in report.tables] == ["Against the optimum", "Failed runs"]
    with open(results / "report-runs.csv", newline="") as stream:
        rows = [
            (r["optimum"], r["percent_below"]) for r in csv.DictReader(stream) if r["seed"] == "2"
        ]
    assert rows == [("3", "0.0"), ("6", "50.0"), ("7", "")]
    assert (results / "report-quality.pdf").read_bytes().startswith(b"%PDF")


def test_the_table_of_optima_has_the_librarys_answers(results):
    page = qcgen.write_report(results).page.read_text("utf-8")
    row = re.search(r"<tr><td>k = 5</td>.*?</tr>", page)[0]
    assert re.findall(r">([^<]+)</td>", row) == ["k = 5", "7", "7", "0.0", "yes"]
    assert page.index('id="quality"') < page.index('id="graphs"')


@pytest.mark.parametrize("seed", ["", "2..1", "-1", "1..99999", 1.5, True, []])
def test_a_grid_of_seeds_that_cannot_be_meant_is_refused(seed):
    with pytest.raises(qcgen.InputError, match="seed"):
        qcgen.solve("nowhere", seed=seed)


def test_the_tables_can_show_nodes_gaps_and_sizes(tmp_path):
    [model] = qcgen.build([GRAPH], "m1", k=4, out=tmp_path / "lib")
    text = "=bound= 9\\nx_1 1\\nx_2 1\\nx_3 1\\nx_4 1\\n"
    command = [sys.executable, "-c", f"import sys; open(sys.argv[2], 'w').write('{text}')"]
    qcgen.solve(model, command=[*command, "{model}", "{solution}"], out=tmp_path / "runs")
    table = qcgen.write_report(tmp_path / "runs", show="gap,size,nodes").tables[0]
    cells = {
        column.name: cell.text for column, cell in zip(table.columns, *table.rows, strict=True)
    }
    assert (cells["seconds"], cells["% gap"], cells["nodes"]) == ("feasible (50.0%)", "50.0", "–")
    assert (cells["columns"], cells["rows"], cells["nonzeros"]) == ("16", "19", "43")
    with pytest.raises(qcgen.InputError, match="nodes, gap, size"):
        qcgen.write_report(tmp_path / "runs", show="colour")
