from dataclasses import replace

import pytest

import qcgen
from qcgen.answers.file import read_answers, write_answers
from qcgen.proofs.reading import check_proof
from qcgen.question import NO_CONDITIONS
from tests import brute


@pytest.mark.parametrize("connected", [False, True])
@pytest.mark.parametrize("grid", [{"k": "1..11"}, {"gamma": "0.3,0.6,1"}])
def test_the_file_proves_every_asked_value(tmp_path, grid, connected):
    graph = brute.random_graph(3, 11, 0.2)
    found = qcgen.profile(graph, connected=connected, proof=tmp_path / "p", **grid)
    proved = {
        each.question.parameter: each.bound for each in check_proof(graph, tmp_path / "p").values()
    }
    assert proved == {value: brute.optimum(graph, found.problem, value) for value in found}
    assert all(best.checked and best.status in ("proved", "infeasible") for best in found.values())


def test_without_a_proof_an_optimum_is_not_checked():
    best = qcgen.densest_k_subgraph("karate", 6)
    assert (best.proved, best.checked, best.status) == (True, False, "optimal")


def test_with_no_time_the_proof_is_valid_and_claims_only_what_it_shows(tmp_path):
    graph = qcgen.load_graph("gnp:n=60,p=0.3,seed=1")
    found = qcgen.profile(graph, k="2,15,60", time_limit=0, proof=tmp_path / "p")
    proved = [each.proved for each in check_proof(graph, tmp_path / "p").values()]
    assert proved == [best.checked for best in found.values()] == [True, False, True]


def test_a_saved_search_with_a_false_bound_is_searched_again(tmp_path, caplog):
    graph, state = qcgen.load_graph("gnp:n=30,p=0.3,seed=1"), tmp_path / "state"
    stopped = qcgen.profile(graph, time_limit=0, state=state)
    k = next(k for k, best in qcgen.profile(graph).items() if best.edges > stopped[k].edges)
    answers = read_answers(state, graph, NO_CONDITIONS)
    curve = replace(answers.unconnected, bound=answers.unconnected.edges)
    write_answers(state, replace(answers, unconnected=curve))
    best = qcgen.profile(graph, k=k, state=state, proof=tmp_path / "p")[k]
    assert "bound that is false" in caplog.text
    assert best.checked and best.edges > stopped[k].edges
    assert read_answers(state, graph, NO_CONDITIONS).unconnected.bound[k] == best.edges


def test_no_file_has_a_name_until_the_proof_is_whole(tmp_path):
    """So `kill -9` leaves nothing behind."""
    seen = []
    qcgen.profile(
        "karate", proof=tmp_path / "p", progress=lambda *_: seen.append([*tmp_path.iterdir()])
    )
    assert seen and not any(seen) and (tmp_path / "p").is_file()


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"top": 2}, "--exclude"), ({"method": "fixcon"}, "no proof"), ({}, "exists")],
)
def test_a_proof_that_cannot_be_written_is_refused_first(tmp_path, options, cause):
    (tmp_path / "p").write_text("mine")
    with pytest.raises(qcgen.InputError, match=cause):
        qcgen.profile("karate", k=5, proof=tmp_path / "p", **options)
    assert (tmp_path / "p").read_text() == "mine"
