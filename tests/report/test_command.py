import csv
import shutil

import pytest

import qcgen
from qcgen.api.report import write_report
from qcgen.errors import InputError
from qcgen.report.output import graph_sections, page
from tests.report.folders import CHAIN, Folder, dumbbell, hostile_folder


def rows(path):
    with open(path, encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def test_the_command_prints_the_table_that_it_writes(command, folder):
    folder.add("m1", 7, 2.0, vertices=CHAIN[:7])
    folder.add("m1", 8, 4.0)
    result = command("report", "results")
    printed = result.stdout
    written = [(folder.path / f"report.{kind}").read_text("utf-8") for kind in ("html", "md")]
    assert all("when each run was recorded" in text for text in (result.stderr, *written))
    assert "dumbbell k ≤ 20 2 100.0 50.0 3.00 ± 1.00" in " ".join(printed.split())
    markdown, latex = (
        (folder.path / f"report.{kind}").read_text("utf-8") for kind in ("md", "tex")
    )
    assert "| dumbbell | k ≤ 20 | 2 | 100.0 | 50.0 | 3.00 ± 1.00 |" in markdown
    assert r"dumbbell & k $\leq$ 20 & 2 & 100.0 & 50.0 & 3.00 $\pm$ 1.00 \\" in latex
    [row] = rows(folder.path / "report.csv")
    assert (row["percent_disconnected"], row["mean_seconds"]) == ("50.0", "3.0")
    runs = rows(folder.path / "report-runs.csv")
    assert [(r["parameter"], r["objective"], r["connected"]) for r in runs] == [
        ("7", "9", "true"),
        ("8", "12", "false"),
    ]


def test_a_disagreement_between_folders_is_an_error(command, folder, tmp_path):
    folder.add()
    Folder(tmp_path / "other").add(solver="scip", vertices=CHAIN)
    assert "optimal at 10" in command("report", "results", "other", status=1).stdout
    [row] = rows(tmp_path / "report" / "report-disagreements.csv")
    assert (row["method"], row["other_method"]) == ("m1 / scip", "m1 / highs")
    assert (tmp_path / "report" / "report-profiles.pdf").read_bytes().startswith(b"%PDF")


def test_failed_runs_are_an_error_and_their_text_steers_nothing(command, tmp_path):
    folder = hostile_folder(tmp_path)
    result = command("report", folder.path, status=1)
    assert "\x1b" not in result.stdout + result.stderr
    for path in folder.path.glob("report*.csv"):
        assert not [cell for row in rows(path) for cell in row.values() if cell.startswith("=")]
    assert "'=1+1" in {row["graph"] for row in rows(folder.path / "report.csv")}


@pytest.mark.parametrize("status", ["time_limit", "unsupported"])
def test_runs_without_any_solution_are_a_result(folder, status):
    folder.add(status=status)
    folder.add(status=status, solver="scip")
    written = qcgen.write_report(folder.path)
    assert written.passed
    assert "No run found a solution." in written.page.read_text("utf-8")


def test_bad_input_says_what_to_do(folder, tmp_path):
    with pytest.raises(InputError, match="nowhere does not exist"):
        write_report(tmp_path / "nowhere")
    with pytest.raises(InputError, match="no run has finished yet"):
        write_report(folder.path)
    folder.add()
    with pytest.raises(InputError, match="positive number of seconds"):
        write_report(folder.path, shift=float("nan"))
    with pytest.raises(InputError, match="is a file"):
        write_report(folder.path, out=folder.path / "runs.jsonl")
    folder.add(parameter="many")
    with pytest.raises(InputError, match="record of m1-many-None is damaged"):
        write_report(folder.path)


def test_a_report_replaces_its_own_files_and_no_edited_one(folder):
    folder.add(status="time_limit")
    write_report(folder.path)
    folder.add(parameter=9, status="time_limit")
    assert "2 runs" in write_report(folder.path).headline
    (folder.path / "report.tex").write_text("my own words")
    with pytest.raises(InputError, match=r"report\.tex was edited.*--force"):
        write_report(folder.path)
    assert (folder.path / "report.tex").read_text() == "my own words"
    write_report(folder.path, force=True)
    assert "longtable" in (folder.path / "report.tex").read_text("utf-8")


def test_a_moved_folder_gives_the_same_bytes_and_a_copy_counts_once(folder, tmp_path):
    folder.add()
    folder.add("m1+cflow")
    copy = shutil.copytree(folder.path, tmp_path / "elsewhere" / "results")
    first, second = (
        write_report(folder.path),
        write_report([copy, folder.path], out=tmp_path / "out"),
    )
    assert [path.read_bytes() for path in first.files] == [p.read_bytes() for p in second.files]


@pytest.mark.parametrize("content", [None, "x_1 1\n", "\x00"])
def test_a_lost_or_changed_solution_costs_only_its_drawing(folder, caplog, content):
    path = folder.path / folder.add().solution_file
    path.unlink() if content is None else path.write_text(content)
    text = write_report(folder.path).page.read_text("utf-8")
    assert "dumbbell is not fully drawn" in caplog.text
    assert 'class="curves"' in text
    assert 'class="single"' not in text


def test_a_large_report_says_what_the_page_leaves_out(folder, monkeypatch):
    monkeypatch.setattr(page, "_MOST_ROWS", 5)
    monkeypatch.setattr(page, "_MOST_RUNS", 3)
    monkeypatch.setattr(graph_sections, "MOST_SECTIONS", 2)
    for number in range(8):
        folder.add(graph=dumbbell(f"g{number}"), seconds=100.0 + number, status="time_limit")
    text = write_report(folder.path).page.read_text("utf-8")
    for notice in ("first 5 of 8 rows", "3 longest of 8", "Of 8 graphs, these 2"):
        assert notice in text
    assert ("107.0" in text, "104.0" in text) == (True, False)
    assert len(rows(folder.path / "report.csv")) == len(rows(folder.path / "report-runs.csv")) == 8


def test_on_a_terminal_every_line_fits(command, folder):
    for formulation in ("m1+cflow", "m1+star+whole+peaks", "m1+cstree"):
        folder.add(formulation, graph=dumbbell("quakers-network"), status="time_limit")
    lines = command("report", "results", terminal=True).stdout.splitlines()
    assert max(map(len, lines)) <= 80 and "graph: quakers-network; range: k ≤ 20" in lines
