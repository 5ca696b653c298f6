"""Files as the second release wrote them, of kinds that `format-2` has not.

`club` is a triangle with a tail, and an edge apart.
"""

import re
import shutil
from pathlib import Path

import pytest

import qcgen
from qcgen.library.graph_file import read_graph
from qcgen.proofs.reading import check_proof
from tests.proofs import support

FOLDER = Path(__file__).parent / "release-2"
FORMULATIONS = ["f1", "f2", "f3+mpr-compact", "f3+star+peaks", "f4"]
FORMULATIONS += ["glover", "m1+star+whole+peaks", "m1+whole+cuts"]


@pytest.fixture
def stored(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FOLDER, tmp_path / "stored"))
    return Path.cwd()


def test_the_newer_formulations_and_their_runs_open_and_pass_the_audit(stored):
    verification = qcgen.verify(stored / "study/models", stored / "study")
    assert verification.passed
    found = {each.formulation: each.objective for each in verification.verdicts}
    assert found == dict.fromkeys(FORMULATIONS, 4)


def test_an_experiment_goes_on_without_solving_anything_again(stored):
    before = (stored / "study/runs.jsonl").read_bytes()
    result = qcgen.run("study.toml", out="study")
    assert result.passed and sorted(run.formulation for run in result.records) == FORMULATIONS
    assert (stored / "study/runs.jsonl").read_bytes() == before


def test_a_limited_range_of_sizes_is_kept(stored):
    """The triangle is a larger clique than the model and its proof allow."""
    assert qcgen.verify(stored / "sizes").passed
    (run,) = qcgen.solve(qcgen.list_models(stored / "sizes"), solver="highs", out=stored / "again")
    assert (run.objective, run.optimality) == (2, "proved")
    folder = stored / "sizes/club"
    values = check_proof(read_graph(folder / "graph.json"), folder / "graph.proof.gz").values()
    assert {(value.question.sizes, value.bound) for value in values} == {(range(1, 3), 2)}


def test_the_lines_and_the_members_of_a_profile_can_be_verified(stored):
    lines = qcgen.verify(stored / "club.csv", stored / "profile.jsonl")
    assert lines.passed and [each.objective for each in lines.verdicts] == [3, 4]
    members = qcgen.verify(stored / "club.csv", stored / "members.csv", k=2, weighted=True)
    assert members.passed and [each.objective for each in members.verdicts] == [4]


def test_every_value_of_the_proofs_is_proved_and_they_use_every_rule():
    text = ""
    for graph, proof in support.released_proofs():
        values = list(support.check_text(graph, proof).values())
        assert len(values) == 2 * graph.n and all(value.proved for value in values)
        text += proof
    with_moats, with_swaps = r"b \d+ \d+", (r"i \d+ \d+", r"e \d+")
    for step in (*"TEsbhctdjwiepx", with_moats, *with_swaps):
        assert re.search(rf"^{step}\b", text, re.M), step
