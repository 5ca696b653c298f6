import os
import re
import shlex
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qcgen
from qcgen.campaign.results.store import read_records
from qcgen.formulations import registry
from tests import highs_oracle
from tests.brute import make_graph, optimum, random_graph
from tests.conftest import ROOT

PAGE = (ROOT / "docs/custom-formulations.md").read_text("utf-8")
PLUGIN, SCRIPT = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
[COMMANDS] = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
PATH = make_graph(4, [(0, 1), (1, 2), (2, 3)])


@pytest.fixture(autouse=True)
def own_registry(monkeypatch):
    monkeypatch.setattr(registry, "_registered", {})
    monkeypatch.setattr(registry, "_loaded", set())


def assert_example_ran(folder):
    graph, records = qcgen.load_graph("florentine"), read_records(folder / "results/mtz")
    found = {int(r.parameter): r.objective for r in records if r.formulation == "m1+mtz"}
    assert found == {k: optimum(graph, "DCKS", k) for k in (4, 5, 6)}
    assert any("m1+mtz" in page.read_text("utf-8") for page in folder.glob("results/mtz/*.html"))


def test_the_documented_script_runs(tmp_path):
    (tmp_path / "mtz.py").write_text(PLUGIN)
    (tmp_path / "compare.py").write_text(SCRIPT)
    subprocess.run([sys.executable, "compare.py"], cwd=tmp_path, check=True, timeout=300)
    assert_example_ran(tmp_path)


def test_the_documented_commands_run(cli, tmp_path):
    (tmp_path / "mtz.py").write_text(PLUGIN)
    for line in COMMANDS.splitlines():
        cli(*shlex.split(line)[1:])
    assert_example_ran(tmp_path)


def test_the_documented_formulation_equals_brute_force(tmp_path, monkeypatch):
    (tmp_path / "mtz.py").write_text(PLUGIN)
    monkeypatch.setenv("QCGEN_PLUGINS", os.fspath(tmp_path / "mtz.py"))
    graph = make_graph(8, [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6)])
    for model in qcgen.build(graph, "m1+mtz", k="1..8", out=tmp_path):
        assert highs_oracle.solve(model, graph) == optimum(graph, "DCKS", model.sidecar.value)


def test_the_audit_finds_out_a_wrong_formulation_even_with_no_model_files(tmp_path):
    @qcgen.register_formulation("m1+nothing", problem="DCKS", extends="m1")
    def forget_connectedness(model, graph, k):
        pass

    graph = make_graph(6, [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)])
    models = qcgen.build(graph, "m1+nothing", k=6, keep_models=False, out=tmp_path / "models")
    [run] = qcgen.solve(models, solver="highs", out=tmp_path / "results")
    assert not run.valid and "2 components" in run.problems[0]


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_columns_of_every_kind_keep_their_bounds(format, tmp_path):
    @qcgen.register_formulation("kinds", problem="DKS", extends="m1")
    def add_unused_columns(model, graph, k):
        model.integers("count", [7], upper=k)
        model.integers("any", lower=-np.inf)
        model.integers("natural")
        model.continuous("low", lower=-np.inf, upper=-2.5)
        model.continuous("high", lower=1e-7)
        model.continuous("fixed", [[0, 10**12]], lower=-3, upper=-3)

    for model in qcgen.build(PATH, "kinds", k="2,3", format=format, out=tmp_path):
        columns = highs_oracle.columns(model.path)
        assert {name: facts[:3] for name, facts in columns.items() if name[0] not in "xy"} == {
            "count_7": (0, model.sidecar.value, True),
            "any": (-np.inf, np.inf, True),
            "natural": (0, np.inf, True),
            "low": (-np.inf, -2.5, False),
            "high": (1e-7, np.inf, False),
            "fixed_0_1000000000000": (-3, -3, False),
        }


WEIGHTS, MATRIX = np.array([2, -1, 0, 0.5]), np.arange(16).reshape(4, 4) % 3 - 1
STEPS = [
    lambda e, x, k: e + x,
    lambda e, x, k: x.sum() - e,
    lambda e, x, k: (k - 2) * e,
    lambda e, x, k: e / k + 1,
    lambda e, x, k: WEIGHTS * e - k * k,
    lambda e, x, k: MATRIX @ e,
    lambda e, x, k: e[[3, 3, 0, 1]],
    lambda e, x, k: e + (k * WEIGHTS) @ x,
    lambda e, x, k: e + k * WEIGHTS,
    lambda e, x, k: e - k * e.sum(),
    lambda e, x, k: -e if k > 2 else e,
]


@settings(max_examples=25)
@given(st.lists(st.sampled_from(STEPS), max_size=4), st.sampled_from(["mps", "lp"]))
def test_an_expression_means_what_it_does_in_numpy(tmp_path_factory, steps, format):
    def expression(x, k):
        result = x
        for step in steps:
            result = step(result, x, k)
        return result

    @qcgen.register_formulation("steps", problem="DKS", extends="m1")
    def add_rows(model, graph, k):
        model.require("test", expression(model["x"], k) <= 0)

    point, out = np.array([1.0, 10, 100, 1000]), tmp_path_factory.mktemp("steps")
    for model in qcgen.build(PATH, "steps", k="1..4", format=format, out=out):
        rows = [row for name, row in highs_oracle.rows(model.path).items() if "test" in name]
        found = [sum(a * point[int(x[2:]) - 1] for x, a in r[1].items()) - r[2] for r in rows]
        assert found == pytest.approx(expression(point, model.sidecar.value))


def test_a_model_of_gamma_from_scratch_obeys_the_sizes(tmp_path):
    @qcgen.register_formulation("cliques", problem="MQC")
    def add_cliques(model, graph, gamma):
        x = model.binaries("x", graph.vertices)
        first, second = np.nonzero(np.triu(graph.adjacency.toarray() == 0, 1))
        model.require("apart", x[first] + x[second] <= 1)
        model.maximise(x.sum())

    graph = random_graph(1, 9, 0.6)
    best = optimum(graph, "MQC", 1)
    for sizes, expected in (({}, best), ({"upper": 2}, 2), ({"lower": best + 1}, None)):
        [model] = qcgen.build(graph, "cliques", gamma=1, out=tmp_path, **sizes)
        assert highs_oracle.solve(model, graph) == expected


def test_a_changed_formulation_replaces_its_models_only_with_force(tmp_path):
    def build(limit, **options):
        register = qcgen.register_formulation("mine", problem="DKS", extends="m1")
        register(lambda model, graph, k: model.require("cap", model["y"].sum() <= limit))
        return highs_oracle.solve(qcgen.build(PATH, "mine", k=4, out=tmp_path, **options)[0], PATH)

    assert build(2) == build(2) == 2
    with pytest.raises(qcgen.InputError, match=r"has changed since .* --force"):
        build(1)
    assert build(1, force=True) == 1


@pytest.mark.parametrize(
    ("block", "message"),
    [
        (lambda m, g, k: m.require("r", m["x"] * m["x"] <= 1), "not linear"),
        (lambda m, g, k: m.require("r", m["x"] <= m["y"]), "4 and 3 entries"),
        (lambda m, g, k: m.require("r", 0 <= m["x"] <= 1), "two of them"),
        (lambda m, g, k: m.require("r", m["x"] <= np.nan), "not a number"),
        (lambda m, g, k: m.require("r", m["x"] <= 1 / (k - 3)), "division by zero"),
        (lambda m, g, k: m.require("1a", m["x"] <= 1), "used twice"),
        (lambda m, g, k: m["z"], "only x, y"),
        (lambda m, g, k: m.binaries("e1"), "not a name that every solver reads"),
        (lambda m, g, k: m.binaries("w", [1, 1]), "same label"),
        (lambda m, g, k: m.maximise(m["y"]), "is a vector"),
        (lambda m, g, k: g.nodes, r"test_custom\.py, line \d+: AttributeError"),
    ],
)
def test_a_mistake_is_explained_before_anything_is_written(block, message, tmp_path):
    qcgen.register_formulation("mine", problem="DKS", extends="m1")(block)
    with pytest.raises(qcgen.InputError, match=f"Formulation mine: .*{message}"):
        qcgen.build(PATH, "m1,mine", k="2..4", out=tmp_path / "models")
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("m1", {"problem": "DKS"}, "no name of qcgen's own"),
        ("../x", {"problem": "DKS"}, "cannot name"),
        ("mine", {"problem": "TSP"}, "not a problem"),
        ("mine", {"problem": "MQC", "extends": "m1"}, "cannot extend"),
        ("mine", {"problem": "DKS", "lazy": True}, "no connectivity cuts"),
    ],
)
def test_a_wrong_registration_is_refused(name, options, message):
    with pytest.raises(qcgen.InputError, match=message):
        qcgen.register_formulation(name, **options)
