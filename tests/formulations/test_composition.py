"""Names compose, for qcgen's blocks and for a user's."""

import json

import pytest

import qcgen
from qcgen.formulations import registry
from qcgen.formulations.registry import get_formulation
from qcgen.traits import RELEASED_TRAITS, Cuts
from tests import brute
from tests.solvers.tasks import DUMBBELL, check_solves, installed, make_task, own_sense

WEIGHTED = brute.with_weights(DUMBBELL, range(DUMBBELL.m), 0)


@pytest.fixture(autouse=True)
def own_registry(monkeypatch):
    monkeypatch.setattr(registry, "_registered", {})
    monkeypatch.setattr(registry, "_registered_additions", {})


def test_the_released_formulations_state_the_traits_that_their_sidecars_imply():
    assert {name: get_formulation(name).traits for name in RELEASED_TRAITS} == RELEASED_TRAITS


def test_traits_come_from_the_blocks_and_not_from_the_name():
    for name in ("deg", "m1+deg"):
        qcgen.register_formulation(name, problem="DKS", extends="m1")(lambda *_: None)
    qcgen.register_formulation("m1+own", problem="DKS")(lambda *_: None)
    assert get_formulation("deg").traits == get_formulation("m1+deg").traits
    assert not get_formulation("m1+own").traits.edge_columns
    composed = get_formulation("DEG+star+cuts")
    assert (composed.problem, composed.traits.cuts) == ("DCKS", Cuts.SEPARATORS)
    assert not registry.is_built_in("deg+star") and registry.is_built_in("m1+star+cflow")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("f3+cflow", "needs a given k"),
        ("glover+star", "needs a column y"),
        ("m1+cflow+peaks", "connected already"),
        ("m1+star+star", "there already"),
        ("m1+star+hole", r"Did you mean m1\+star\+whole"),
        ("m1+stars", r"Did you mean m1\+star\?"),
        ("star", "no formulation"),
        ("m1+", "no formulation"),
    ],
)
def test_a_name_that_does_not_compose_is_explained(name, message):
    with pytest.raises(qcgen.InputError, match=message):
        get_formulation(name)


@pytest.mark.parametrize("solver", ["highs", "scip", "gurobi"])
def test_a_users_rows_hold_in_the_branch_and_cut(solver, tmp_path):
    # The rounding knows nothing of this row, and proposes sets that break it.
    @qcgen.register_addition("half")
    def add_half(model, graph, parameter):
        model.require("half", model["x"][[0, 1, 8, 9]].sum() <= 1)

    for name, parameter, best in (("m1+half+whole+cuts", 7, 7), ("f3+cuts+half", 1, 3)):
        task = make_task(tmp_path, DUMBBELL, name, parameter)
        found = installed(solver).solve(task).solution
        assert (found.status, own_sense(task, found.objective)) == ("optimal", pytest.approx(best))


def test_a_users_formulation_takes_weights_only_if_its_objective_does(tmp_path):
    def register(name, objective):
        qcgen.register_formulation(name, problem="DKS", extends="m1")(
            lambda model, graph, k: objective and model.maximize(objective(graph, model["y"]))
        )

    register("kept", None)
    register("weighs", lambda graph, y: graph.weights @ y)
    register("counts", lambda graph, y: y.sum())
    conditions = {"weighted": True, "include": "1", "exclude": "3"}
    for name in ("kept", "weighs+whole+peaks"):
        check_solves(installed("highs"), tmp_path, WEIGHTED, name, 4, conditions=conditions)
    for name in ("counts", "counts+whole"):
        with pytest.raises(qcgen.InputError, match="ignores the weights"):
            qcgen.build(WEIGHTED, name, k=4, weighted=True, out=tmp_path / "refused")


def test_glover_refuses_weights_that_solvers_cannot_handle_in_its_rows(tmp_path):
    graph = brute.with_weights(DUMBBELL, [10**9] * DUMBBELL.m, 3)
    with pytest.raises(qcgen.InputError, match="--round-weights"):
        qcgen.build(graph, "glover", k=4, weighted=True, out=tmp_path)


@pytest.mark.parametrize("name", ["f1", "f2", "f4", "f3+star"])
def test_a_gamma_just_above_a_density_is_not_reached(name, tmp_path):
    for gamma in ("3/7", "0.428571428572"):
        check_solves(installed("highs"), tmp_path, DUMBBELL, name, gamma)


@pytest.mark.parametrize("solver", ["highs", "scip", "gurobi", "cbc"])
def test_a_tightened_model_is_solved_from_its_partial_start(solver, tmp_path):
    for name, parameter in (("m1+star+whole+peaks", 8), ("m1+whole+cuts", 8), ("f4+cuts", "0.4")):
        check_solves(installed(solver), tmp_path, DUMBBELL, name, parameter, tighten=True)


def test_the_command_recommends_one_of_each_kind(cli, tmp_path):
    plugin = "import qcgen; qcgen.register_formulation('mine', problem='MQC', extends='f3')(print)"
    (tmp_path / "mine.py").write_text(plugin)
    printed = cli("formulations", "--json", "--plugin", "mine.py").stdout
    lines = [json.loads(line) for line in printed.splitlines()]
    assert [(each["problem"], each["standalone"]) for each in lines if each["recommended"]] == [
        *(("DKS", True), ("DCKS", True), ("DCKS", False)),
        *(("MQC", True), ("MCQC", True), ("MCQC", False)),
    ]
    sources = {each["name"]: each["source"] for each in lines}
    assert sources.keys() > {*RELEASED_TRAITS, "f1", "f2", "f4", "glover"}
    assert (sources["m1"], sources["mine"]) == ("Billionnet 2005", "plug-in")
    assert "m1+star+whole+peaks" in cli("formulations").stdout
