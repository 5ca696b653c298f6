"""Weights, fixed vertices, grades and relaxations, from real runs and from made-up ones."""

import csv
import gzip

import networkx as nx
import pytest

import qcgen
from qcgen.report.analysis.runs import read_runs
from qcgen.report.contents import Contents
from tests.report.folders import CHAIN
from tests.report.test_real_runs import pictures


def rows(path):
    with open(path, encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def relax(folder, formulation, value, **changes):
    changes = {"status": "optimal", "relaxed": True, "relaxation": value} | changes
    folder.add(formulation, vertices=[], **changes)


def test_runs_under_different_conditions_are_different_instances(tmp_path):
    graph = nx.Graph(name="g")
    graph.add_weighted_edges_from([(1, 2, 1e-7), (2, 3, 1e-7), (1, 3, 1e-7), (3, 4, 5e-7)])
    graph.add_edge(5, 6, weight=4e-7)
    for number, conditions in enumerate(({}, {"weighted": True}, {"exclude": 3})):
        out = tmp_path / f"models{number}"
        models = qcgen.build(graph, ["m1", "m1+lazy"], k=4, out=out, **conditions)
        qcgen.solve(models, solver="highs", out=tmp_path / "results")
    report = qcgen.write_report(tmp_path / "results")
    assert report.passed
    runs = rows(tmp_path / "results/report-runs.csv")
    assert [(run["graph"], float(run["objective"] or "-1")) for run in runs] == [
        *(("g", 4), ("g", 4)),
        *(("g (weighted)", 9e-7), ("g (weighted)", 8e-7)),
        *(("g (without 3)", 2), ("g (without 3)", -1)),
    ]
    assert "weight 0.0000009" in pictures(report.page)


def test_the_root_gap_is_measured_from_the_optimum(folder):
    folder.add("m1+cflow", optimality="proved")
    relax(folder, "m1+cflow", 15.0)
    relax(folder, "m1+cstree", 12.5)
    relax(folder, "m1", 13.0)
    contents = Contents.of(read_runs([folder.path]), 1)
    assert [[cell.text for cell in row[2:6]] for row in contents.root_gap_table.rows] == [
        ["m1", "0", "0", "–"],
        ["m1+cstree", "1", "1", "25.0"],
        ["m1+cflow", "1", "1", "50.0"],
    ]
    assert "--answers" in contents.root_gap_table.note
    assert [(row.runs, row.solved) for row in contents.by_graph] == [(1, 1)]
    assert "1 solved, 3 relaxed, 0 failed, 0 disagreements" in contents.headline


@pytest.mark.parametrize(("value", "status"), [(9.5, "optimal"), (None, "infeasible")])
def test_a_relaxation_that_cuts_off_the_optimum_is_a_disagreement(folder, value, status):
    folder.add("m1+cflow")
    relax(folder, "m1+cstree", value, status=status)
    relax(folder, "m1+lazy", 9.9999999)
    [found] = Contents.of(read_runs([folder.path]), 1).disagreements
    assert found.method.startswith("m1+cstree") and found.other_claim == "a valid set of value 10"


def test_real_relaxations_alone_are_measured_against_the_published_optima(tmp_path):
    models = qcgen.build("karate", "m1", k=5, out=tmp_path / "models")
    qcgen.solve(models, solver="highs", relax=True, out=tmp_path / "results")
    assert qcgen.write_report(tmp_path / "results").passed
    [gap] = rows(tmp_path / "results/report-gaps.csv")
    # The relaxation spreads 5 over the part with most edges per vertex: 42 edges on 16 vertices.
    assert (float(gap["relaxation"]), float(gap["optimum"])) == (5 * 42 / 16, 10)
    assert float(gap["percent_gap"]) == 31.25


def test_each_run_shows_its_grade(folder):
    folder.add(solver="a", optimality="proved")
    folder.add(solver="b", optimality="claimed")
    folder.add(solver="c", optimality="claimed", vertices=CHAIN)
    folder.add(solver="d", status="feasible", vertices=CHAIN)
    report = qcgen.write_report(folder.path)
    grades = [run["grade"] for run in rows(folder.path / "report-runs.csv")]
    assert grades == ["proved", "claimed", "refuted", "passed"]
    assert report.findings[0].startswith("The audit proved 1 of 2 solved runs; for 1")
    assert (report.rows[-1].feasible, report.rows[-1].failed) == (1, 0)


@pytest.mark.parametrize("answers", [False, True])
def test_the_page_says_which_optima_have_a_proof(tmp_path, answers):
    graph = "gnp:n=14,p=0.4,seed=2"
    models = qcgen.build(graph, "m1", k=5, answers=answers, out=tmp_path / "models")
    [run] = qcgen.solve(models, solver="highs", out=tmp_path / "results")
    assert run.optimality == ("proved" if answers else "claimed")
    page = qcgen.write_report(tmp_path / "results").page.read_text("utf-8")
    assert f"<td>{'yes' if answers else 'no'}</td>" in page


def test_a_proof_that_comes_after_the_run_counts_only_if_it_holds(tmp_path):
    def reported(**options):
        models = qcgen.build("gnp:n=14,p=0.4,seed=2", "m1", k=5, out=tmp_path / "lib", **options)
        [run] = qcgen.solve(models, solver="highs", out=tmp_path / "results")
        assert run.optimality == "claimed"
        return grade()

    def grade():
        qcgen.write_report(tmp_path / "results")
        return rows(tmp_path / "results/report-runs.csv")[0]["grade"]

    assert (reported(), reported(answers=True)) == ("claimed", "proved")
    [proof] = (tmp_path / "results").rglob("*.proof.gz")
    proof.write_bytes(gzip.compress(gzip.decompress(proof.read_bytes())[:-12]))
    assert grade() == "claimed"
