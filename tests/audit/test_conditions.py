"""Weights and fixed vertices, from a graph to a verdict. The oracle is enumeration."""

import json
import os
import random
import shutil
from fractions import Fraction
from itertools import combinations

import pytest

import qcgen
from qcgen.answers.curves import Split
from qcgen.audit.certificate import edge_ceilings
from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence
from qcgen.library.checksums import check_library
from qcgen.question import Conditions
from qcgen.search.split import even_split
from qcgen.solutions.solution import Solution, Status
from qcgen.verification.gathering import greedy_sets
from tests.audit.cases import GRAPH, ask, choosing
from tests.brute import curves, optimum, random_graph, with_weights

SEEDS = range(2000 if os.environ.get("QCGEN_THOROUGH") else 80)
# The clique of three is heavier than that of four.
WEIGHTED = with_weights(GRAPH, [25] * 6 + [10, 0, 50, 300, 275, 125], 2)
WEIGHTS = Conditions(weighted=True)


def random_case(seed):
    rng, graph = random.Random(seed), random_graph(seed, 2 + seed % 7, 0.2 + seed % 4 / 5)
    graph = with_weights(graph, [rng.choice([0, 1, 1, 7, 10**9]) for _ in range(graph.m)], 3)
    include, exclude = (sorted(rng.sample(range(graph.n), rng.choice([0, 1, 2]))) for _ in "ie")
    return rng, graph, Conditions(seed % 3 > 0, tuple(include), tuple(exclude))


def test_no_split_gives_a_ceiling_below_the_optimum():
    for seed in SEEDS:
        rng, graph, conditions = random_case(seed)
        shares = [rng.randint(0, 4 * value) for value in graph.edge_values(conditions).tolist()]
        ceilings, best = edge_ceilings(graph, 4, shares, conditions), curves(graph, conditions)[0]
        assert all(
            ceilings[k] >= (-1 if best[k] is None else best[k]) for k in range(1, graph.n + 1)
        )


def greedy_leads(graph, conditions):
    split = even_split(graph, conditions)
    return [each for kind in (False, True) for each in greedy_sets(graph, conditions, split, kind)]


def test_proved_and_refuted_are_never_wrong():
    seen = set()
    for seed in SEEDS:
        rng, graph, conditions = random_case(seed)
        evidence = Evidence(graph, greedy_leads(graph, conditions), conditions)
        for problem in ["DKS", "DCKS"] + ["MQC", "MCQC"] * (not conditions.weighted):
            value = rng.randint(1, graph.n) if "K" in problem else Fraction(rng.randint(1, 6), 6)
            question = ask(problem, value, graph, conditions)
            best = optimum(graph, problem, value, conditions)
            claim = audit(graph, question, Solution(status=Status.INFEASIBLE), evidence=evidence)
            seen.add((claim.optimality, best is None))
            size = value if "K" in problem else rng.randint(1, graph.n)
            for members in combinations(range(graph.n), size):
                verdict = audit(
                    graph, question, choosing(members, Status.OPTIMAL), evidence=evidence
                )
                if verdict.objective is not None:
                    assert {*conditions.include} <= {*members} - {*conditions.exclude}
                    assert not {*members} & {*conditions.exclude}
                    exact = (
                        Fraction(verdict.weight) * 1000 if verdict.weighted else verdict.objective
                    )
                    seen.add((verdict.optimality, exact == best))
    assert seen == {("proved", True), ("claimed", True), ("claimed", False), ("refuted", False)}


def test_a_solvers_tolerance_does_not_make_a_lighter_set_optimal():
    graph = with_weights(random_graph(0, 3, 1.0), [10**12, 10**12 + 1, 5], 6)
    question = ask("DKS", 2, graph, WEIGHTS)
    lighter = choosing([0, 1], Status.OPTIMAL, 10**12 + 1, 10**12 + 1)
    leads = list(greedy_leads(graph, WEIGHTS))
    assert audit(graph, question, lighter, evidence=leads).optimality == "refuted"
    within = audit(graph, question, lighter, evidence=leads, gap=1e-4)
    assert (within.valid, within.optimality, within.weight) == (True, None, "1000000")
    heaviest = audit(graph, question, choosing([0, 2], Status.OPTIMAL, 10**12 + 9e5))
    assert (heaviest.optimality, heaviest.weight) == ("proved", "1000000.000001")


def test_evidence_for_other_conditions_is_refused():
    with pytest.raises(ValueError, match="other conditions"):
        audit(WEIGHTED, ask("DKS", 3, conditions=WEIGHTS), Solution(), evidence=Evidence(WEIGHTED))
    unweighted = Split(2, GRAPH.edge_values(Conditions()))
    light = choosing([0, 1, 2], Status.OPTIMAL)
    assert (
        audit(WEIGHTED, ask("DKS", 3, conditions=WEIGHTS), light, evidence=[unweighted]).bound >= 7
    )


@pytest.mark.parametrize(("objective", "valid"), [("7", True), ("-700", True), ("7.01", False)])
def test_a_file_may_give_its_objective_in_either_unit(tmp_path, objective, valid):
    (tmp_path / "a.sol").write_text(f"=obj= {objective}\nx_7 1\nx_8 1\nx_9 1\n")
    (verdict,) = qcgen.verify(WEIGHTED, tmp_path / "a.sol", k=3, weighted=True).verdicts
    assert (verdict.valid, verdict.objective, verdict.weight) == (valid, 7, "7")


CASES = [
    ({}, Conditions()),
    ({"weighted": True}, WEIGHTS),
    ({"weighted": True, "include": "Ann"}, Conditions(True, (0,))),
    ({"include": ["Dee", "Gus"], "exclude": "Bob"}, Conditions(False, (3, 6), (1,))),
    ({"include": "Zed", "exclude": "Zed"}, Conditions(False, (9,), (9,))),
]


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    """One library and one results folder with the same k under several conditions."""
    folder = tmp_path_factory.mktemp("mixed")
    expected = {}
    for options, conditions in CASES:
        built = qcgen.build(
            WEIGHTED, "m1,m1+cflow", k=3, answers=True, out=folder / "lib", **options
        )
        for sidecar in (model.sidecar for model in built):
            units = optimum(WEIGHTED, sidecar.problem, 3, conditions)
            expected[sidecar.name] = units and units / (100 if conditions.weighted else 1)
    qcgen.solve(folder / "lib", solver="highs", out=folder / "results", jobs=1)
    return folder, expected


def test_each_model_of_a_library_has_its_own_answer(mixed):
    folder, expected = mixed
    infos = qcgen.describe_models(qcgen.list_models(folder / "lib"))
    assert {info.name: info.value for info in infos} == expected and len(expected) == 10
    assert all(info.proof and info.graph == "friends" for info in infos)
    named = {info.name: info for info in infos}
    assert named["friends_m1_k3_weighted_with1"].solu == "=opt= friends_m1_k3_weighted_with1 -300"
    reason = named["friends_m1+cflow_k3_with4-7_without2"].reason
    assert reason == "connecting Dee and Gus takes more than k = 3 vertices"
    assert check_library(folder / "lib") == []


def test_each_run_is_held_to_its_own_conditions(mixed):
    folder, expected = mixed
    found = qcgen.verify(folder / "lib", folder / "results")
    assert found.passed and {each.optimality for each in found.verdicts} == {"proved"}
    assert {each.model: each.objective for each in found.verdicts} == expected


def test_only_what_has_conditions_gets_a_new_format(mixed, tmp_path):
    (plain,) = qcgen.build(GRAPH, "m1", k=3, out=tmp_path)
    graph = mixed[0] / "lib/friends"
    for name in ("graph.json", "m1/friends_m1_k3.json", "m1/friends_m1_k3.mps"):
        assert (graph / name).read_bytes() == (plain.folder.parent / name).read_bytes()
    for name in ("graph.weighted.json", "m1/friends_m1_k3_weighted.json"):
        assert json.loads((graph / name).read_text())["format_version"] == 2


def test_other_weights_make_another_graph(mixed, tmp_path):
    library = shutil.copytree(mixed[0] / "lib", tmp_path / "lib")
    ones = with_weights(GRAPH, [1] * GRAPH.m, 0)
    (info,) = qcgen.describe_models(qcgen.build(ones, "m1", k=3, weighted=True, out=library))
    assert info.graph.startswith("friends-") and info.status == "unknown"


def test_a_sidecar_with_changed_conditions_is_caught(mixed, tmp_path):
    library = shutil.copytree(mixed[0] / "lib", tmp_path / "lib")
    (library / "checksums.txt").unlink()
    sidecar = library / "friends/m1/friends_m1_k3_weighted_with1.json"
    content = json.loads(sidecar.read_text())
    content["conditions"]["include"] = [2]
    sidecar.write_text(json.dumps(content))
    assert "has changed" in qcgen.verify(sidecar).problems[0]


def test_conditions_that_a_sidecar_has_not_are_refused(mixed, tmp_path):
    (tmp_path / "set").write_text("Gus Hal Ivy")
    models = mixed[0] / "lib/friends/m1"
    assert qcgen.verify(
        models / "friends_m1_k3_weighted.mps", tmp_path / "set", weighted=True
    ).passed
    for options in ({"weighted": True}, {"include": "Gus"}):
        with pytest.raises(qcgen.InputError, match="says itself what was asked"):
            qcgen.verify(models / "friends_m1_k3.mps", tmp_path / "set", **options)


def test_weights_do_not_go_with_a_gamma(tmp_path):
    with pytest.raises(qcgen.InputError, match="--min-weight"):
        qcgen.build(WEIGHTED, gamma=0.5, weighted=True, out=tmp_path / "lib")
    assert {size.formulation[:2] for size in qcgen.measure_build(WEIGHTED, weighted=True)} == {"m1"}
    assert not (tmp_path / "lib").exists()


def test_the_commands_take_the_conditions(command, tmp_path):
    (tmp_path / "w.csv").write_text("a,b,weight\nAnn,Bob,1.5\nBob,Cy,0.25\nCy,Dee,9\n")
    flags = ("--k", 2, "--weighted", "--exclude", "Dee")
    said = command("build", "w.csv", "-f", "m1", *flags, "--include", "Dee", "--maximize").stderr
    assert "infeasible: Dee cannot be both included and excluded" in said
    line = json.loads(command("verify", "w.csv", "-", *flags, "--json", input="Ann Bob").stdout)
    keys = ("objective", "bound", "weight", "exclude", "optimality")
    assert [line[key] for key in keys] == [1.5, 1.5, "1.5", ["Dee"], "proved"]
