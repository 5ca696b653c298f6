"""`verify` on libraries, and on solutions that were made elsewhere."""

import json
import re
import shlex
import shutil
from pathlib import Path

import networkx as nx
import pytest

from qcgen import InputError, verify
from qcgen.answers.file import read_answers, write_answers
from qcgen.api.build import build
from qcgen.solutions.columns import column_names
from qcgen.solutions.miplib import write_solution
from qcgen.solutions.solution import Solution
from tests.audit.cases import BOTH_CLIQUES, GRAPH, columns
from tests.brute import optimum
from tests.solutions.solver_files import WRITERS

KEYS = (
    "graph formulation parameter solver status objective size edges density connected vertices "
    "valid optimality problems"
)
K4 = "friends/m1/friends_m1_k4.mps"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    build(GRAPH, ["m1", "m1+lazy"], k="4,7", out=folder, answers=True, jobs=1)
    return folder


@pytest.fixture
def library(built, tmp_path):
    return shutil.copytree(built, tmp_path / "library")


def solution(path, names, status=None):
    """A file in SCIP's form if it has a status, else in MIPLIB's."""
    values = columns(names)
    edges = len(values) - len(names.split())
    write_solution(path, Solution(values, objective=-edges))
    if status:
        heading = f"solution status: {status}\nobjective value:"
        path.write_text(path.read_text().replace("=obj=", heading))
    return path


@pytest.fixture
def clique(tmp_path):
    return solution(tmp_path / "clique.sol", "Ann Bob Cy Dee")


def change(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


@pytest.fixture(scope="module")
def real_models(tmp_path_factory):
    kinds = [
        ("m1+cflow", {"k": 7}),
        ("f3+cstree", {"gamma": "0.5", "format": "lp"}),
        ("f3+mpr", {"gamma": "1/3"}),
    ]
    return [
        build(GRAPH, [name], out=tmp_path_factory.mktemp("real"), jobs=1, **options)[0]
        for name, options in kinds
    ]


@pytest.mark.parametrize("form", WRITERS)
def test_what_the_installed_solvers_write_is_read(real_models, tmp_path, form):
    for model in real_models:
        WRITERS[form](model.path, file := tmp_path / model.sidecar.name)
        (verdict,) = verify(model.path, file).verdicts
        expected = optimum(GRAPH, model.sidecar.problem, model.sidecar.value)
        assert (verdict.problems, verdict.objective) == ([], expected)


@pytest.mark.parametrize("form", [form for form in WRITERS if re.match("highs|glpk|.*json", form)])
def test_the_installed_solvers_claims_of_infeasibility_are_proved(tmp_path, form):
    (model,) = build(GRAPH, ["m1+cflow"], k=10, out=tmp_path / "library", jobs=1)
    WRITERS[form](model.path, tmp_path / "answer")
    (verdict,) = verify(model.path, tmp_path / "answer").verdicts
    assert (verdict.status, verdict.optimality) == ("infeasible", "proved")


@pytest.mark.parametrize("solved", ["mps", "lp"])
def test_default_names_are_matched_with_either_form_of_the_model(tmp_path, solved):
    forms = {f: build(GRAPH, "m1", k=4, format=f, out=tmp_path / f)[0].path for f in ("mps", "lp")}
    chosen = columns("Ann Bob Cy Dee")
    places = [i for i, name in enumerate(column_names(forms[solved])) if name in chosen]
    lines = "".join(f"{i} C{i:07} 1 0\n" for i in places)
    (file := tmp_path / "cbc.sol").write_text(f"Optimal - objective value 6\n{lines}")
    for model in forms.values():
        (verdict,) = verify(model, file).verdicts
        assert (verdict.vertices, verdict.optimality) == (["Ann", "Bob", "Cy", "Dee"], "proved")
        assert "matched by position" in verdict.notes[-1]
    with pytest.raises(InputError, match="default names"):
        verify(GRAPH, file, k=4)


def test_the_json_line_has_the_promised_keys(library, clique, command):
    line = json.loads(command("verify", library / K4, clique, "--json").stdout)
    assert [line[key] for key in KEYS.split()] == [
        *("friends", "m1", "4", None, None, 6, 4, 6, "1/1", True),
        *(["Ann", "Bob", "Cy", "Dee"], True, "proved", []),
    ]


def test_the_librarys_answers_refute_a_false_optimum(library, tmp_path, command):
    file = solution(tmp_path / "path.sol", "Dee Eve Fay Gus", "optimal solution found")
    output = command("verify", library / K4, file, status=1).stdout
    assert "refuted" in output
    assert "stored answers has 6 edges (Ann, Bob, Cy, Dee)" in output


def test_a_set_above_our_own_bound_is_reported_as_our_fault(library, clique, command):
    answers = read_answers(path := library / "friends/graph.answers.json", GRAPH)
    answers.unconnected.bound[4] = answers.unconnected.edges[4] = 5
    write_answers(path, answers)
    result = command("verify", library / K4, clique, "--json", status=1)
    assert json.loads(result.stdout)["valid"]
    assert "FAULT IN QCGEN" in result.stderr


def test_damaged_answers_are_named_and_the_audit_goes_on(library, clique):
    change(library / "friends/graph.answers.json", '"edges":[0,', '"edges":[1,')
    found = verify(library / K4, clique)
    assert (found.verdicts[0].valid, found.passed) == (True, False)
    assert "graph.answers.json: damaged" in found.problems[0]


def test_an_untouched_library_passes(library, command):
    line = json.loads(command("verify", library, "--json").stdout)
    assert (line["models"], line["valid"], line["problems"]) == (4, True, [])
    assert (verify(library / "friends/m1").models, verify(library / K4).models) == (2, 1)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        (K4, "ENDATA", "ENDATA "),
        ("friends/graph.json", "Ann", "Amy"),
        (K4.replace(".mps", ".json"), '"parameter": "4"', '"parameter": "5"'),
        (K4.replace(".mps", ".json"), '"DKS"', '"DCKS"'),
    ],
)
def test_a_changed_model_graph_or_sidecar_is_caught(library, clique, name, old, new):
    change(library / name, old, new)
    assert "has changed" in verify(library).problems[0]
    for _ in ("with checksums", "without"):
        assert "has changed" in verify(library / K4).problems[0]
        assert "has changed" in verify(library / K4, clique).verdicts[0].problems[0]
        (library / "checksums.txt").unlink(missing_ok=True)


@pytest.mark.parametrize(("name", "grid"), [("m1", {"k": 5}), ("f3", {"gamma": 1})])
def test_a_solution_of_another_model_on_the_same_graph_is_told_apart(tmp_path, clique, name, grid):
    (model,) = build(GRAPH, [name], out=tmp_path / "other", jobs=1, **grid)
    problems = verify(model.path, clique).verdicts[0].problems
    assert problems[-1] == "it may be a solution of another model: its objective fits k = 4"


def test_an_inflated_objective_fails_the_audit_although_the_file_seems_cut_off(library, tmp_path):
    lines = "".join(f"{name} 1 (obj:0)\n" for name in columns("Ann Bob Cy Dee"))
    (file := tmp_path / "scip.sol").write_text(f"objective value: -7\n{lines}")
    assert "claimed objective is 7" in verify(library / K4, file).verdicts[0].problems[0]


def test_a_tightened_models_start_is_a_solution(tmp_path):
    (model,) = build(GRAPH, ["f3"], gamma="0.5", tighten=True, out=tmp_path, jobs=1)
    (verdict,) = verify(model.path, model.folder / model.sidecar.start_file).verdicts
    assert (verdict.valid, verdict.objective) == (True, optimum(GRAPH, "MQC", "0.5"))


def test_a_users_size_range_is_part_of_the_question(tmp_path, clique):
    (model,) = build(GRAPH, ["f3"], gamma="0.5", upper=4, out=tmp_path / "narrow", jobs=1)
    clique.write_text("Ann Bob Cy Dee")
    (verdict,) = verify(model.path, clique).verdicts
    assert (verdict.optimality, verdict.notes) == ("proved", ["among sets of ℓ..u = 1..4 vertices"])
    clique.write_text("Ann Bob Cy Dee Eve")
    assert "needs 1..4" in verify(model.path, clique).verdicts[0].problems[0]


def test_a_sidecar_that_shrinks_its_graph_proves_nothing(tmp_path, clique):
    (model,) = build(GRAPH, ["f3"], gamma="0.5", keep_models=False, out=tmp_path / "bare", jobs=1)
    (tmp_path / "bare/checksums.txt").unlink()
    change(model.sidecar_path, '"vertices": 10', '"vertices": 4')
    with pytest.raises(InputError, match="is for 4 vertices"):
        verify(model.sidecar_path, clique)


def test_a_lazy_models_file_may_give_a_disconnected_set(library, tmp_path):
    file = solution(tmp_path / "apart.sol", BOTH_CLIQUES)
    problems = verify(next(library.rglob("*lazy_k7.mps")), file).verdicts[0].problems
    assert problems[0] == "2 components (4 + 3 vertices), but DCKS needs one"
    assert "lacks the connectivity cuts" in problems[1]


def test_a_folder_of_solutions_is_matched_by_name(library, tmp_path, command):
    folder = tmp_path / "theirs"
    solution(folder / "friends_m1_k4.sol", "Ann Bob Cy Dee")
    solution(folder / "deep" / "friends_m1_k7.scip.txt", BOTH_CLIQUES)
    (folder / "README").write_text("Solved last week.\n")
    assert "2 solutions audited: 2 valid" in command("verify", library, folder).stdout
    (folder / "friends_m1+lazy_k4.sol").write_text("x_1 1\nx_")
    solution(folder / "friends_m1_k44.sol", "Ann")
    found = verify(library, folder)
    assert [verdict.valid for verdict in found.verdicts] == [False, True, True]
    assert "friends_m1_k44.sol is named after no model" in found.problems[0]


def test_a_later_file_refutes_an_earlier_one(tmp_path, monkeypatch):
    monkeypatch.setattr("qcgen.verification.gathering.greedy_sets", lambda *_: [])
    solution(tmp_path / "a.sol", "Dee Eve Fay Gus", "optimal solution found")
    solution(tmp_path / "b.sol", "Fay Gus Hal Ivy")
    assert "from b.sol has 4 edges" in verify(GRAPH, tmp_path, k=4).verdicts[0].problems[0]


def test_a_graph_without_answers_gets_evidence_of_its_own(tmp_path):
    file = solution(tmp_path / "a.sol", "Dee Eve Fay Gus", "optimal solution found")
    assert verify(GRAPH, file, k=4, connected=True).verdicts[0].optimality == "refuted"
    assert verify(nx.star_graph(30), range(9), k=9).verdicts[0].optimality == "proved"


def test_a_model_without_a_sidecar_takes_its_labels_from_a_graph(library, clique, tmp_path):
    model = shutil.copy(library / K4, tmp_path)
    assert verify(model, clique, k=4).verdicts[0].vertices == ["1", "2", "3", "4"]
    assert verify(model, clique, k=4, graph=GRAPH).verdicts[0].vertices[0] == "Ann"
    with pytest.raises(InputError, match="is not a model of"):
        verify(model, clique, k=4, graph=nx.path_graph(10))
    with pytest.raises(InputError, match="has no sidecar"):
        verify(model, clique)


def test_a_model_that_spells_no_edges_needs_its_graph(tmp_path):
    (model := tmp_path / "own.lp").write_text(
        "Maximize\n [ 2 x_1 * x_2 + 2 x_2 * x_3 ] / 2\nSubject To\n x_1 + x_2 + x_3 = 2\nEnd\n"
    )
    (ends := tmp_path / "ends.sol").write_text("x_1 1\nx_3 1\n")
    with pytest.raises(InputError, match=r"no columns y_i_j.*--graph"):
        verify(model, ends, k=2)
    (verdict,) = verify(model, ends, k=2, graph=nx.path_graph(3)).verdicts
    assert (verdict.objective, verdict.optimality) == (0, None)


def test_a_graph_can_be_cut_to_its_largest_component():
    graph = nx.disjoint_union(nx.path_graph(4), nx.complete_graph(3))
    assert verify(graph, [0, 1, 2], k=3).verdicts[0].optimality is None
    assert verify(graph, [0, 1, 2], k=3, largest_component=True).verdicts[0].optimality == "proved"


def test_labels_come_from_standard_input_and_cannot_steer_the_terminal(tmp_path, command):
    (tmp_path / "edges.csv").write_text("source,target\na,b\x1b[2J\n")
    output = command("verify", "edges.csv", "-", "--k", 2, input="a\nb\x1b[2J\n").stdout
    assert "a, b\\x1b[2J" in output


def test_one_solution_is_drawn_and_no_file_is_replaced(library, clique, tmp_path):
    verify(library / K4, clique, draw=(picture := tmp_path / "set.svg"))
    assert "Dee" in picture.read_text()
    with pytest.raises(InputError, match="exists"):
        verify(library / K4, clique, draw=picture)


def test_unreadable_input_exits_with_two(library, clique, command):
    clique.write_text("x_1 1\nx_")
    assert "is cut off" in command("verify", library / K4, clique, status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (["nowhere"], {}, "no such file or folder"),
        ([f"library/{K4}", "nowhere"], {}, "no such file or folder"),
        (["clique.sol", f"library/{K4}"], {}, "Give the model first"),
        ([f"library/{K4}", f"library/{K4}"], {}, "is a model"),
        (["library", "clique.sol"], {}, "no file is named after one model"),
        ([f"library/{K4}", "clique.sol"], {"k": 4}, "Leave out --k and --gamma"),
        ([f"library/{K4}", "clique.sol"], {"gap": -1}, "no relative gap"),
        (["library"], {"draw": "a.png"}, "shows one solution"),
        ([GRAPH, "clique.sol"], {}, "give --k or --gamma"),
        ([GRAPH, "clique.sol"], {"k": 4, "gamma": 1}, "not both"),
        ([GRAPH, "clique.sol"], {"k": 11}, "outside 1..10"),
        ([GRAPH], {"k": 4}, "Give a solution as well"),
    ],
)
def test_wrong_usage_says_the_way_out(library, clique, monkeypatch, arguments, options, message):
    monkeypatch.chdir(clique.parent)
    with pytest.raises(InputError, match=message):
        verify(*arguments, **options)


def test_the_manuals_example_prints_what_it_shows(cli):
    page = (Path(__file__).parents[2] / "docs/verify.md").read_text("utf-8")
    labels, command, output = re.search(r"\$ echo (.*) \| qcgen (.*)\n([^`]*)```", page).groups()
    assert cli(*shlex.split(command), input=labels, status=1).stdout == output
