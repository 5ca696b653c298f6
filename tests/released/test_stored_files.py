"""Files as earlier versions wrote them. `club` is a triangle with a tail, and an edge apart."""

import shutil
from pathlib import Path

import pytest

import qcgen

OPTIMA = {"m1": 4, "m1+lazy": None, "f3": 4, "f3+cstree": 4}
CONDITIONAL_OPTIMA = {"m1": 4.15, "f3+cstree": 3, "m1+lazy": None, "m1+star+cflow": 4}


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(Path(__file__).parent / "format-1", tmp_path / "stored")


@pytest.fixture
def conditional(tmp_path):
    """Format 2: weights, fixed vertices, traits, proofs, and relaxed and feasible runs."""
    return shutil.copytree(Path(__file__).parent / "format-2", tmp_path / "stored")


def test_a_library_opens_with_its_answers_and_can_be_solved(stored):
    assert qcgen.verify(stored / "library").passed
    models = qcgen.list_models(stored / "library")
    assert {info.formulation: info.value for info in qcgen.describe_models(models)} == OPTIMA
    runs = qcgen.solve(models, solver="highs", out=stored / "again")
    assert {run.formulation: run.objective for run in runs if run.valid} == OPTIMA


def test_run_records_open_and_pass_the_audit(stored):
    verification = qcgen.verify(stored / "library", stored / "results")
    assert verification.passed
    assert {each.formulation: each.objective for each in verification.verdicts} == OPTIMA
    assert sum(row.done for row in qcgen.status(stored / "results").rows) == len(OPTIMA)


def test_a_saved_search_opens(stored):
    state = stored / "search.json"
    found = qcgen.profile(stored / "club.edges", connected=True, state=state, time_limit=0)
    assert [best.objective for best in found.values()] == [1, 3, 4, None]


def test_a_library_with_conditions_opens_with_its_proofs_and_can_be_solved(conditional):
    checked = qcgen.verify(conditional / "library")
    assert checked.passed and checked.proofs == 4
    models = qcgen.list_models(conditional / "library")
    infos = qcgen.describe_models(models)
    assert {info.formulation: info.value for info in infos if info.proof} == CONDITIONAL_OPTIMA
    runs = qcgen.solve(models, solver="highs", out=conditional / "again")
    assert {run.formulation: run.objective for run in runs if run.valid} == CONDITIONAL_OPTIMA


def test_conditional_relaxed_and_feasible_runs_open_and_pass_the_audit(conditional):
    verification = qcgen.verify(conditional / "library", conditional / "results")
    assert verification.passed
    found = [(each.status, each.objective, each.optimality) for each in verification.verdicts]
    assert sorted(found, key=str) == [
        ("feasible", 4, "proved"),
        ("infeasible", None, "proved"),
        ("optimal", 3, "proved"),
        ("optimal", 4.15, "proved"),
        ("optimal", None, None),
    ]


def test_a_saved_search_and_a_proof_with_conditions_open(conditional):
    graph, optima = conditional / "club.csv", [4, 3.75, None, None]
    asked = {"k": "2..5", "connected": True, "weighted": True, "exclude": "Di"}
    found = qcgen.profile(graph, state=conditional / "search.json", time_limit=0, **asked)
    assert [best.objective for best in found.values()] == optima
    verdicts = qcgen.verify(graph, conditional / "club.proof.gz").verdicts
    assert [each.objective for each in verdicts if each.optimality == "proved"] == optima


def test_quadratic_sidecars_open_with_their_constant(tmp_path):
    library = shutil.copytree(Path(__file__).parent / "format-3/library", tmp_path / "library")
    assert qcgen.verify(library).passed
    infos = qcgen.describe_models(qcgen.list_models(library))
    assert [(each.formulation, each.objective_excess > 0) for each in infos] == [
        ("quadratic", False),
        ("qubo", True),
    ]
    runs = qcgen.solve(library, solver="native", out=tmp_path / "results")
    assert [run.optimality for run in runs] == ["proved", "proved"]


def test_a_model_with_a_users_cuts_opens_and_is_not_solved_without_them(tmp_path):
    library = shutil.copytree(Path(__file__).parent / "format-3/own-cuts", tmp_path / "library")
    assert qcgen.verify(library).passed
    with pytest.raises(qcgen.InputError, match="incomplete without the cuts stored-stars"):
        qcgen.solve(library, solver="highs", out=tmp_path / "results")
