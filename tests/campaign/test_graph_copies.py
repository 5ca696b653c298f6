"""A results folder that takes runs from several libraries of one graph."""

import shutil

import numpy as np
import pytest

from qcgen.answers.curves import Answers, Curve, Split, Witnesses
from qcgen.api.build import build
from qcgen.api.solve import solve
from qcgen.api.verify import verify
from qcgen.library.graph_file import read_graph
from qcgen.optima.store import Store
from qcgen.problems import Problem
from qcgen.question import NO_CONDITIONS

GRAPH = "gnp:n=18,p=0.3,seed=4"


def test_a_second_library_takes_no_answer_and_no_proof_away(tmp_path, out, caplog):
    def solved(k):
        models = build(GRAPH, "m1", k=k, answers=True, out=tmp_path / f"lib{k}")
        return solve(models, solver="highs", out=out)[0]

    records = [solved(k) for k in (8, 4, 8, 4)]
    for k in (4, 8):
        shutil.rmtree(tmp_path / f"lib{k}")
    assert [verdict.optimality for verdict in verify(out).verdicts] == ["proved"] * 2
    [path] = out.glob("graphs/*/graph.json")
    answers = Store.beside(read_graph(path), NO_CONDITIONS, path).answers
    for record in records:
        k, value = int(record.parameter), record.objective
        assert answers.answer(Problem.DKS, k) == (value, value, k)

    # The earlier proof is all that proves its run, and a damaged one is not kept.
    [further] = out.glob("graphs/*/graph.proof.*.gz")
    further.write_bytes(further.read_bytes()[:-9])
    assert not verify(out).passed
    solved(4)
    assert "has changed" in caplog.text
    assert {verdict.optimality for verdict in verify(out).verdicts} == {"proved", "claimed"}


def answers_on_three(edges, bound, pair):
    sets = Witnesses.from_sets([[], [0], pair, [0, 1, 2]])
    curve = Curve(np.array([0, 0, *edges]), np.array([0, 0, *bound]), sets)
    return Answers("", Split(1, np.zeros(0, np.int64)), curve)


@pytest.mark.parametrize("order", [1, -1])
def test_combined_answers_have_the_better_set_and_the_lower_bound(order):
    both = answers_on_three([5, 6], [9, 9], [0, 1]), answers_on_three([2, 6], [5, 7], [1, 2])
    curve = Answers.combined(*both[::order]).unconnected
    assert (curve.at_k(2), curve.at_k(3)) == ((5, 5, 2), (6, 7, 3))
    assert curve.witnesses.members(2).tolist() == [0, 1]


def test_where_answers_contradict_each_other_the_new_ones_stand():
    new, false = answers_on_three([5, 6], [5, 6], [0, 1]), answers_on_three([2, 6], [2, 6], [1, 2])
    assert new.combined(false) is new


def test_damaged_copies_are_mended_from_the_library_without_a_warning(tmp_path, out, caplog):
    models = build(GRAPH, "m1", k=4, answers=True, out=tmp_path / "lib")
    solve(models, solver="highs", out=out)
    sound = {path: path.read_bytes() for path in out.glob("graphs/*/graph.*.*")}
    for path, content in sound.items():
        path.write_bytes(content[:40])
    solve(models, solver="highs", out=out)
    assert len(sound) == 2 and {path: path.read_bytes() for path in sound} == sound
    assert "without that file" not in caplog.text
