import csv
import json

import pytest

import qcgen
from tests import highs_oracle
from tests.brute import make_graph, optimum

APART = make_graph(8, [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5), (5, 6)], "apart")
WITH_AND_WITHOUT = {True: ("DKS", "DCKS"), False: ("MQC", "MCQC")}


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    out = tmp_path_factory.mktemp("library")
    options = {"k": "3,4,6", "gamma": "0.4,1", "out": out}
    qcgen.build(APART, "m1,m1+cflow,f3,f3+cstree", answers=True, **options)
    qcgen.build("florentine", "m1,f3+lazy", format="lp", **options)
    qcgen.build(make_graph(6, [(0, 1)], "unsolved"), "m1", k=3, out=out)
    return out


def names(library, **filters):
    return [model.sidecar.name for model in qcgen.list_models(library, **filters)]


def test_answers_equal_brute_force(library):
    graphs = {"apart": APART, "florentine": qcgen.load_graph("florentine")}
    infos = qcgen.describe_models(qcgen.list_models(library, graph=graphs))
    assert len(infos) == 15
    for info in infos:
        graph, value = graphs[info.graph], info.problem.parse(info.parameter)
        best = optimum(graph, info.problem, value)
        assert (info.value, info.bound) == (best, best)
        assert info.status == ("infeasible" if best is None else "optimal")
        free, joined = (optimum(graph, p, value) for p in WITH_AND_WITHOUT[info.problem.takes_k])
        assert info.connectedness_matters == (free != joined)


def test_a_library_carries_its_answers_and_a_second_build_searches_no_more(library, monkeypatch):
    assert (library / "florentine/graph.answers.json").is_file()
    assert not (library / "unsolved/graph.answers.json").exists()
    monkeypatch.setattr("qcgen.search.engine.search", None)
    assert len(qcgen.build(APART, "m1", k=3, answers=True, out=library)) == 1


def test_the_answer_respects_a_users_own_sizes(tmp_path):
    graph = qcgen.load_graph("florentine")
    for sizes in ({"upper": 4}, {"lower": 3}, {"lower": 9}):
        models = qcgen.build(graph, "f3", gamma=0.5, out=tmp_path, **sizes)
        assert qcgen.describe_models(models)[0].value == highs_oracle.solve(models[0], graph)


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({"graph": "UNS*"}, ["unsolved_m1_k3"]),
        ({"problem": "mqc"}, ["apart_f3_gamma0.4", "apart_f3_gamma1"]),
        ({"formulation": ["*lazy", "x"], "gamma": "2/5"}, ["florentine_f3+lazy_gamma0.4"]),
        ({"graph": "florentine", "k": "5..900"}, ["florentine_m1_k6"]),
        (
            {"graph": "florentine", "k": 4, "gamma": 1},
            ["florentine_f3+lazy_gamma1", "florentine_m1_k4"],
        ),
        ({"max_columns": 7}, ["unsolved_m1_k3"]),
        ({"min_vertices": 9, "max_rows": 41, "k": [3]}, ["florentine_m1_k3"]),
        ({"max_nonzeros": 0}, []),
        ({"connectedness_matters": True, "problem": "DCKS"}, ["apart_m1+cflow_k6"]),
        (
            {"connectedness_matters": False, "k": 3, "problem": "DKS"},
            ["apart_m1_k3", "florentine_m1_k3"],
        ),
    ],
)
def test_filters(filters, expected, library):
    assert names(library, **filters) == expected


def test_a_model_is_listed_once_however_it_is_reached(library):
    file = library / "apart/m1/apart_m1_k3.mps"
    assert len(names([library, library / "apart", file, file.with_suffix(".json")])) == 16


def test_the_command_gives_a_table_csv_json_and_solu(library, cli, tmp_path):
    table = cli("list", library, "--graph", "apart", "--connectedness-matters", "--k", "6").stdout
    assert [line.split()[-2:] for line in table.splitlines()[2:]] == [
        ["6", "matters"],
        ["infeasible", "matters"],
    ]
    lines = cli("list", library, "--json", "--csv", "all.csv", "--solu", "all.solu").stdout
    objects = list(map(json.loads, lines.splitlines()))
    rows = list(csv.DictReader((tmp_path / "all.csv").read_text().splitlines()))
    assert [list(row) for row in rows] == [list(each) for each in objects]
    assert (rows[0]["value"], rows[0]["lazy"], rows[-1]["value"]) == ("6", "false", "")
    solu = (tmp_path / "all.solu").read_text().splitlines()
    assert len(solu) == len(objects) == 16
    assert {
        "=opt= apart_m1_k3 -3",
        "=opt= florentine_m1_k3 3",
        "=inf= apart_m1+cflow_k6",
        "=unkn= unsolved_m1_k3",
    } < set(solu)


def test_the_command_says_what_is_wrong(library, cli, tmp_path):
    assert "apart, florentine, unsolved" in cli("list", library, "--graph", "x", status=2).stderr
    assert "holds no models" in cli("list", ".", status=2).stderr
    (tmp_path / "mine.csv").write_text("mine")
    assert "--force" in cli("list", library, "--csv", "mine.csv", status=2).stderr
    assert (tmp_path / "mine.csv").read_text() == "mine"


def test_lists_of_runs_verdicts_and_models_go_into_pandas_as_columns(tmp_path):
    pd = pytest.importorskip("pandas")
    models = qcgen.build("florentine", "m1", k="3,4", out=tmp_path / "lib")
    runs = qcgen.solve(models, solver="highs", out=tmp_path / "runs")
    assert pd.DataFrame(runs)[["parameter", "objective"]].to_numpy().tolist() == [
        ["3", 3],
        ["4", 5],
    ]
    assert pd.DataFrame(qcgen.verify(tmp_path / "runs").verdicts)["valid"].all()
    assert pd.DataFrame(qcgen.describe_models(models))["value"].tolist() == [3, 5]
