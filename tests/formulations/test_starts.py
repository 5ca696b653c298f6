import pytest

import qcgen
from qcgen.answers.curves import Answers, Curve
from qcgen.answers.published import published_answers
from qcgen.formulations.registry import BUILT_IN
from qcgen.solutions.readers import read_solution
from tests import highs_oracle
from tests.brute import optimum


def assert_start_is_feasible(model):
    """Returns its objective."""
    values = read_solution(model.folder / model.sidecar.start_file).values
    columns = highs_oracle.columns(model.path)
    assert values.keys() == columns.keys()
    assert all(lower <= values[name] <= upper for name, (lower, upper, *_) in columns.items())
    for name, (lower, terms, upper) in highs_oracle.rows(model.path).items():
        assert lower <= sum(a * values[column] for column, a in terms.items()) <= upper, name
    return sum(facts[3] * values[name] for name, facts in columns.items())


def test_a_tightened_model_keeps_its_optimum_and_starts_at_it(tmp_path):
    graph = qcgen.load_graph("florentine")
    grids = {"k": "1,2,8,15", "gamma": "0.1,1/3,1"}
    for model in qcgen.build(graph, BUILT_IN, tighten=True, out=tmp_path, **grids):
        sidecar = model.sidecar
        best = optimum(graph, sidecar.problem, sidecar.value)
        assert sidecar.tightened and sidecar.name.endswith("_tight")
        assert "not the model of the paper" in model.path.read_text()[:400]
        assert sidecar.problem.takes_k or (sidecar.lower, sidecar.upper) == (best, best)
        assert assert_start_is_feasible(model) == best
        if not sidecar.problem.takes_k:
            assert highs_oracle.solve(model, graph) == best


@pytest.fixture
def loose_search(monkeypatch):
    """A search that ends with a gap, as it does at its time limit."""
    exact = published_answers(qcgen.load_graph("florentine"))
    curve = exact.unconnected
    loose = Curve(curve.edges, curve.bound + 3, curve.witnesses)
    answers = Answers(exact.fingerprint, exact.split, loose)
    monkeypatch.setattr("qcgen.optima.store.published_answers", lambda *_: None)
    monkeypatch.setattr("qcgen.search.engine.search", lambda *_, **__: answers)


def test_with_a_gap_the_sizes_run_from_the_best_set_to_the_bound(loose_search, tmp_path, caplog):
    graph = qcgen.load_graph("florentine")
    [model] = qcgen.build(graph, "f3", gamma=0.5, tighten=True, out=tmp_path)
    best = optimum(graph, "MQC", "0.5")
    assert model.sidecar.lower == best < model.sidecar.upper < graph.n
    assert assert_start_is_feasible(model) == best == highs_oracle.solve(model, graph)
    assert "left 1 answer open" in caplog.text
    [info] = qcgen.describe_models([model])
    assert (info.status, info.solu) == ("open", f"=best= {info.name} {-best}")
