"""Files written by seven solvers for M1 on the karate club, whole and cut off."""

import networkx as nx
import pytest

from qcgen import InputError, verify

FORMS = (
    "cbc_apt.all.sol cbc_apt.sol cplex.sol glpk.o.txt glpk.w.txt gurobi.json gurobi.sol "
    "highs.pretty.sol highs.sol highs.sparse.sol scip.sol xpress.slx"
)
K = {"karate": 5, "infeasible": 40, "timelimit": 30, "noincumbent": 5}


@pytest.fixture
def verdict(shared, tmp_path):
    def of(name, model=None, end=None):
        model = model or name.partition(".")[0]
        (copy := tmp_path / "unnamed").write_bytes((shared / "solutions" / name).read_bytes()[:end])
        return verify(shared / "solutions" / f"{model}.mps", copy, k=K[model]).verdicts[0]

    return of


@pytest.mark.parametrize("form", FORMS.split())
def test_each_format_gives_a_clique_of_five(verdict, form):
    found = verdict(f"karate.{form}")
    assert (found.valid, found.objective, found.optimality) == (True, 10, "proved")
    assert form.startswith(found.solver)
    assert nx.karate_club_graph().subgraph(int(v) - 1 for v in found.vertices).size() == 10


@pytest.mark.parametrize("form", FORMS.split())
def test_each_format_shows_when_it_is_cut_off(verdict, shared, form):
    content = (shared / "solutions" / f"karate.{form}").read_bytes()
    for place in range(len(content) // 8, len(content) * 7 // 8, len(content) // 8):
        for end in {place, content.rfind(b"\n", 0, place) + 1 or place}:
            try:
                said = " ".join(verdict(f"karate.{form}", end=end).problems)
            except InputError as error:
                said = str(error)
            assert "is cut off" in said, end


@pytest.mark.parametrize("form", FORMS.split())
def test_each_format_shows_when_it_is_another_models(verdict, form):
    assert "a solution of another" in verdict(f"karate.{form}", "timelimit").problems[0]


@pytest.mark.parametrize(
    ("form", "status"),
    [
        ("cbc_apt.sol", "time_limit"),
        ("glpk.w.txt", None),
        ("gurobi.json", "time_limit"),
        ("highs.sol", "time_limit"),
        ("scip.sol", None),
    ],
)
def test_an_incumbent_at_a_time_limit_is_valid_and_not_optimal(verdict, form, status):
    found = verdict(f"timelimit.{form}")
    assert (found.valid, found.size, found.status, found.optimality) == (True, 30, status, None)


@pytest.mark.parametrize(
    "form", ["cbc_apt.sol", "cbc_box.sol", "glpk.w.txt", "gurobi.json", "highs.sol"]
)
def test_a_claim_of_infeasibility_is_read_and_checked(verdict, form):
    assert verdict(f"infeasible.{form}").optimality == "proved"
    assert verdict(f"infeasible.{form}", "karate").optimality == "refuted"


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("infeasible.scip.sol", "holds no solution"),
        ("infeasible.xpress.slx", "holds no solution"),
        ("noincumbent.glpk.w.txt", "holds no solution"),
        ("noincumbent.gurobi.json", "holds no solution"),
        ("noincumbent.highs.sol", "holds no solution"),
        ("noincumbent.cbc_apt.sol", "a fractional point"),
        ("noincumbent.xpress.slx", "a fractional point"),
    ],
)
def test_a_file_without_a_solution_says_so(verdict, name, sentence):
    found = verdict(name)
    assert (found.valid, found.vertices) == (False, [])
    assert sentence in found.problems[0]


@pytest.mark.parametrize("name", ["obj-no-space.sol", "highs-values-only.sol"])
def test_awkward_forms_give_a_clique_of_five(shared, name):
    found = verify(shared / "solutions" / "karate.mps", shared / "lists" / name, k=5).verdicts[0]
    assert (found.valid, found.objective) == (True, 10)
