"""Weights and fixed vertices, from an experiment to the records."""

import json
import shutil
from decimal import Decimal
from itertools import combinations

import networkx as nx
import pytest

from qcgen.api.build import build
from qcgen.api.run import run
from qcgen.api.solve import solve
from qcgen.api.verify import verify
from qcgen.campaign.experiments.building import plan_experiment
from qcgen.campaign.experiments.experiment import load_experiment
from qcgen.cli.solving import print_runs
from qcgen.errors import InputError
from tests import brute

# A light clique, and far from it a heavy path.
WEIGHTS = {
    **dict.fromkeys(combinations("abcd", 2), "0.1"),
    ("d", "e"): "0.001",
    ("e", "f"): "0.002",
    ("f", "g"): "1000.25",
    ("g", "h"): "7.3",
}


def heaviest(k, include="", exclude="", weighted=True):
    """The best connected k vertices, by brute force."""
    graph = nx.Graph(list(WEIGHTS))
    return max(
        sum(Decimal(w) if weighted else 1 for edge, w in WEIGHTS.items() if {*edge} <= {*chosen})
        for chosen in combinations(graph.nodes - set(exclude), k)
        if {*include} <= {*chosen} and nx.is_connected(graph.subgraph(chosen))
    )


@pytest.fixture
def experiment(tmp_path):
    rows = "".join(f"{a},{b},{weight}\n" for (a, b), weight in WEIGHTS.items())
    (tmp_path / "net.csv").write_text(f"source,target,weight\n{rows}")

    def write(text):
        (tmp_path / "mine.toml").write_text(f'graphs = "net.csv"\n{text}')
        return tmp_path / "mine.toml"

    return write


def test_questions_share_a_folder_but_never_an_answer(experiment, out, capsys):
    file = experiment("""formulations = "m1+cflow"
        k = 4
        solvers = "highs"
        [[group]]
        [[group]]
        weighted = true
        [[group]]
        weighted = true
        include = "c"
        [[group]]
        weighted = true
        exclude = ["h", "a"]
        [[group]]
        include = "e"
    """)
    result = run(file, out=out)
    assert result.passed and all(record.status == "optimal" for record in result.records)
    assert {r.conditions_text: Decimal(r.weight or r.objective) for r in result.records} == {
        "": heaviest(4, weighted=False),
        "weighted": heaviest(4),
        "weighted, with c": heaviest(4, include="c"),
        "weighted, without a, h": heaviest(4, exclude="ah"),
        "with e": heaviest(4, include="e", weighted=False),
    }
    for record in result.records:
        assert record.objective == float(record.weight or record.edges)
        assert record.bound == pytest.approx(record.objective, abs=1e-9)
    lines = (out / "runs.jsonl").read_text().splitlines()
    assert [json.loads(line)["format_version"] for line in lines] == [1, 2, 2, 2, 2]

    print_runs(result.records)
    assert " 1,007.552 " in capsys.readouterr().out
    assert run(file, out=out).records == result.records


def test_a_threshold_is_exact_and_reaches_every_group(experiment):
    file = experiment("""formulations = "m1"
        k = 2
        min_weight = 0.1
        largest_component = true
        [[group]]
        [[group]]
        min_weight = 0.10000000000000000001
    """)
    [first], [second] = plan_experiment(load_experiment(file))
    assert ("".join(first.graph.labels), "".join(second.graph.labels)) == ("abcd", "fgh")


def test_weighted_alone_means_the_formulations_for_a_k(experiment):
    [group] = load_experiment(experiment("weighted = true")).groups
    assert {each.problem for each in group.formulations} == {"DKS", "DCKS"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("weighted = true\ngamma = 0.5", "weighted: goes with k.*Give gamma a group"),
        ('weighted = true\nformulations = ["m1", "f3"]', "weighted: goes with k.*Give f3 a group"),
        ('include = ["a", "zz"]', r"include\[2\]: .*zz.*no such vertex"),
        ("exclude = 0.5", "exclude: expected"),
        ("min_weight = true", "min_weight: expected a number"),
        ('weight = "score"', "graphs: .*score"),
    ],
)
def test_an_error_names_the_key(experiment, text, message):
    with pytest.raises(InputError, match=f"mine.toml: {message}"):
        plan_experiment(load_experiment(experiment(text)))


def test_results_carry_the_proof_of_their_answers_and_each_runs_grade(tmp_path, out):
    def solved(out, **options):
        models = build("bridged", ["m1+cflow"], k=11, exclude="20", out=tmp_path / "lib", **options)
        return solve(models, solver="highs", out=out)[0]

    assert solved(tmp_path / "without").optimality == "claimed"
    assert solved(out, answers=True).optimality == "proved"

    [original], [copy] = (folder.rglob("*.proof.gz") for folder in (tmp_path / "lib", out))
    sound = original.read_bytes()
    original.write_bytes(sound[:-20])
    solve(tmp_path / "lib", solver="highs", out=out)
    assert copy.read_bytes() == sound

    shutil.rmtree(tmp_path / "lib")
    assert [verdict.optimality for verdict in verify(out).verdicts] == ["proved"]


def test_a_bound_of_many_digits_survives_the_way_through_the_users_unit(tmp_path, out):
    units = 68_748_847_373_079
    assert units / 1000 * 1000 < units
    graph = brute.with_weights(brute.make_graph(3, [(0, 1), (1, 2)]), [units, 1], 3)
    models = build(graph, ["m1"], k=2, weighted=True, out=tmp_path / "lib", jobs=1)
    script = 'printf "=status= optimal\\nx_1 1\\nx_2 1\\n" > "$1"'
    [record] = solve(models, command=["sh", "-c", script, "{model}", "{solution}"], out=out)
    assert (record.status, Decimal(record.weight) * 1000) == ("optimal", units)
    assert verify(out).passed
