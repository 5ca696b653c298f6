"""A results folder is audited from its own files, and no record is believed."""

import json
import shutil

import pytest

from qcgen import InputError, verify
from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.solutions.miplib import write_solution
from qcgen.solutions.solution import Solution
from tests.audit.cases import BOTH_CLIQUES, GRAPH, columns
from tests.brute import optimum

K7 = "friends_m1_k7"


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved")
    build(GRAPH, ["m1", "m1+cflow"], k="7,10", out=folder / "library", jobs=1)
    build(GRAPH, ["f3"], gamma="0.4", out=folder / "library", keep_models=False, jobs=1)
    solve(folder / "library", solver="highs", out=folder / "results", jobs=1)
    return folder


@pytest.fixture
def results(solved, tmp_path):
    return shutil.copytree(solved / "results", tmp_path / "moved")


def records(results):
    return [json.loads(line) for line in (results / "runs.jsonl").read_text().splitlines()]


def edit_record(results, name, /, **changes):
    lines = (json.dumps(r | changes if r["model"] == name else r) for r in records(results))
    (results / "runs.jsonl").write_text("\n".join(lines) + "\n")


def file_of(results, model, kind):
    return results / next(r[f"{kind}_file"] for r in records(results) if r["model"] == model)


def failures(results):
    return {v.model: " ".join(v.problems) for v in verify(results).verdicts if not v.passed}


def test_a_moved_folder_is_audited_without_its_models(results, command):
    lines = [json.loads(line) for line in command("verify", results, "--json").stdout.splitlines()]
    problems = {"m1": "DKS", "m1+cflow": "DCKS", "f3": "MQC"}
    assert len(lines) == 5
    for line in lines:
        parameter = line["parameter"] if line["formulation"] == "f3" else int(line["parameter"])
        expected = optimum(GRAPH, problems[line["formulation"]], parameter)
        assert (line["objective"], line["valid"], line["solver"]) == (expected, True, "highs")
        assert line["status"] == ("infeasible" if expected is None else "optimal")
        assert line["optimality"] in ("proved", "claimed")


def test_a_spoiled_solution_fails_its_run_alone(results, command):
    model = "friends_m1+cflow_k7"
    write_solution(file_of(results, model, "solution"), Solution(columns(BOTH_CLIQUES), None, -9))
    output = command("verify", results, status=1).stdout
    assert f"FAILED {model}, highs: 2 components (4 + 3 vertices), but DCKS needs one" in output
    assert "5 runs audited: 4 valid, 1 failed" in output


@pytest.mark.parametrize(
    ("kind", "content", "sentence"),
    [
        ("solution", None, "is missing"),
        ("solution", "", "is empty"),
        ("solution", "=obj= -9\nx_1 1\nx_", "is cut off"),
        ("solution", "=infeas=\n", "says optimal, but gives no solution"),
        ("sidecar", None, "is missing"),
        ("sidecar", "{}", "has changed"),
    ],
)
def test_a_changed_or_missing_file_is_caught(results, kind, content, sentence):
    file = file_of(results, K7, kind)
    file.unlink() if content is None else file.write_text(content)
    assert list(found := failures(results)) == [K7]
    assert sentence in found[K7]


def test_a_changed_graph_fails_every_run_on_it(results):
    (graph,) = results.rglob("graph.json")
    graph.write_text(graph.read_text().replace("Ann", "Amy"))
    assert ["has changed" in problem for problem in failures(results).values()] == [True] * 5


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({"objective": 10}, "the record has objective 10, but the audit has 9"),
        ({"claimed_objective": 10}, "the record has claimed_objective 10, but its solution file"),
        ({"parameter": "6"}, 'the record has parameter "6", but its sidecar has "7"'),
        ({"graph_sha256": "0" * 64}, "the record has graph_sha256"),
        ({"bound": 8}, "the solver's bound is 8"),
        ({"status": "infeasible"}, "the solver says infeasible, but gives a valid set"),
        ({"solution_file": "../elsewhere.sol"}, "no file of this folder"),
        ({"valid": False, "problems": ["it was beaten"]}, "it was beaten"),
    ],
)
def test_an_edited_record_is_caught(results, changes, sentence):
    edit_record(results, K7, **changes)
    assert list(found := failures(results)) == [K7]
    assert sentence in found[K7]


def test_another_run_refutes_a_false_optimum(results, monkeypatch):
    monkeypatch.setattr("qcgen.optima.store.published_answers", lambda *_: None)
    worse = Solution(columns("Ann Bob Cy Dee Eve Fay Zed"), objective=-8)
    write_solution(file_of(results, K7, "solution"), worse)
    edit_record(results, K7, objective=8, claimed_objective=8, bound=8, edges=8, connected=False)
    assert failures(results)[K7].startswith(
        "the solver says optimal at 8 edges, but a valid set from the run of highs on friends_"
    )


@pytest.mark.parametrize(("status", "code"), [("error", 1), ("time_limit", 0), ("unsupported", 0)])
def test_an_error_fails_and_a_limit_does_not(results, command, status, code):
    nothing = "objective claimed_objective bound size edges connected solution_file"
    edit_record(results, K7, status=status, message="it broke", **dict.fromkeys(nothing.split()))
    assert verify(results).passed != bool(code)
    if code:
        assert "it broke" in command("verify", results, status=code).stdout


def test_runs_are_matched_with_the_library_that_they_solved(solved, results, tmp_path):
    assert verify(solved / "library", results).passed
    build(GRAPH, ["m1"], k=7, out=tmp_path / "part", jobs=1)
    assert "4 runs in" in verify(tmp_path / "part", results).problems[0]


def test_a_library_among_the_results_is_checked_too(solved, results):
    library = shutil.copytree(solved / "library", results / "models")
    assert verify(results).models == 4
    next(library.rglob("*.mps")).write_text("ENDATA\n")
    assert "has changed" in verify(results).problems[0]


def test_a_folder_without_runs_does_not_pass(results):
    (results / "runs.jsonl").write_text("")
    assert not verify(results).passed
    with pytest.raises(InputError, match="neither a library nor a results folder"):
        verify(results / "runs")


def test_a_relaxation_is_held_only_to_being_a_bound(solved, tmp_path):
    results = tmp_path / "relaxed"
    solve(solved / "library/friends/m1", solver="highs", relax=True, out=results, jobs=1)
    found = verify(results, prove=True)
    assert found.passed and {(v.status, v.optimality) for v in found.verdicts} == {
        ("optimal", None)
    }
    edit_record(results, K7, relaxation=8.5)
    assert "bound is 8.5, but a valid set" in failures(results)[K7]
