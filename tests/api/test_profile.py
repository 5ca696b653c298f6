import pickle
import threading
from fractions import Fraction

import networkx as nx
import pytest

import qcgen
from qcgen.resources import cache_folder
from tests import brute

GAMMAS = ["0.1", "1/3", "0.5", "0.55", "0.8", "1"]
HARD = "gnp:n=150,p=0.3,seed=1"


def assert_is_what_it_says(best, whole):
    induced = whole.subgraph(best)
    assert (len(induced), induced.number_of_edges()) == (best.size, best.edges)
    assert best.connected == (best.feasible and nx.is_connected(induced))
    assert best.connected or not (best.problem.connected and best.feasible)
    if best.problem.takes_k:
        assert best.size in (0, best.parameter)
    else:
        assert best.density >= best.parameter


@pytest.mark.parametrize("seed", range(40))
def test_all_four_problems_equal_brute_force(seed):
    graph = brute.random_graph(seed, 1 + seed % 13, (0.0, 0.15, 0.3, 0.6)[seed % 4])
    for connected in (False, True):
        for grid in ({"k": range(1, graph.n + 1)}, {"gamma": GAMMAS}):
            for value, best in qcgen.profile(graph, connected=connected, **grid).items():
                assert best.proved
                assert best.objective == brute.optimum(graph, best.problem, value)
                assert_is_what_it_says(best, graph.to_networkx())


@pytest.mark.parametrize("seed", range(6))
def test_the_baselines_equal_brute_force(seed):
    graph = brute.random_graph(seed, 11, 0.1 + seed / 10)
    by_size = qcgen.profile(graph, k="1..11", method="fixcon")
    by_density = qcgen.profile(graph, gamma=GAMMAS, method="connected-mu")
    assert list(by_density) == [Fraction(gamma) for gamma in GAMMAS[2:]]
    for best in (*by_size.values(), *by_density.values()):
        assert best.proved
        assert best.objective == brute.optimum(graph, best.problem, best.parameter)
        assert_is_what_it_says(best, graph.to_networkx())


def test_one_call_per_problem_returns_the_callers_own_nodes():
    # Two triangles on a path of three more vertices.
    graph = nx.relabel_nodes(nx.barbell_graph(3, 3), lambda v: ("node", v))
    triangles = {("node", v) for v in (0, 1, 2, 6, 7, 8)}
    assert set(qcgen.densest_k_subgraph(graph, 3)) < triangles
    assert qcgen.densest_connected_k_subgraph(graph, 9).edges == 10
    assert qcgen.maximum_quasi_clique(graph, 0.4).size == 6
    assert nx.is_connected(qcgen.maximum_connected_quasi_clique(graph, "2/3").to_networkx())


def test_an_infeasible_size_is_a_proved_empty_answer():
    best = qcgen.densest_connected_k_subgraph(nx.Graph([(1, 2), (3, 4)]), 3)
    assert (best.feasible, best.proved, best.nodes, best.objective) == (False, True, [], None)
    assert len(best.to_networkx()) == 0


def test_a_profile_is_a_mapping_that_can_be_pickled():
    found = pickle.loads(pickle.dumps(qcgen.profile("karate", gamma="0.55,1")))
    assert found[0.55] is found["11/20"]
    assert len(found[1].nodes) == 5
    assert 0.7 not in found and "x" not in found


def test_a_stopped_search_has_a_set_and_a_bound_for_every_value():
    graph, stop = qcgen.load_graph(HARD), threading.Event()
    stop.set()
    whole = graph.to_networkx()
    for method in ("native", "fixcon"):
        found = qcgen.profile(graph, k="2..60", connected=True, method=method, stop=stop)
        assert len(found) == 59 and found.open
        for best in found.values():
            assert best.feasible and best.edges <= best.bound
            assert_is_what_it_says(best, whole)


def test_a_later_search_goes_on_from_the_state(tmp_path):
    graph, state = qcgen.load_graph("gnp:n=24,p=0.3,seed=1"), tmp_path / "state.json"
    assert qcgen.profile(graph, connected=True, time_limit=0).open
    assert not qcgen.profile(graph, connected=True, state=state).open
    qcgen.profile(graph, k=3, state=state)
    assert not qcgen.profile(graph, connected=True, state=state, time_limit=0).open


def test_a_file_that_is_not_this_graphs_state_is_refused_and_kept(tmp_path):
    state, notes = tmp_path / "state.json", tmp_path / "notes.txt"
    qcgen.profile("karate", k=3, state=state)
    notes.write_text("mine")
    for path, cause in ((state, "another graph"), (notes, "not written by qcgen")):
        before = path.read_bytes()
        with pytest.raises(qcgen.InputError, match=cause):
            qcgen.profile("lesmis", k=3, state=path)
        assert path.read_bytes() == before


def test_the_cache_keeps_unfinished_searches_only_and_survives_damage(caplog):
    qcgen.profile("karate", state=True)
    assert not list(cache_folder().rglob("*.json"))
    qcgen.profile(HARD, time_limit=0, state=True)
    (saved,) = cache_folder().rglob("*.json")
    saved.write_text("{")
    assert qcgen.profile(HARD, k=2, state=True)[2].edges == 1
    assert "Starting afresh" in caplog.text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 35}, "outside 1..34"),
        ({"gamma": 0}, r"outside \(0, 1\]"),
        ({"k": 3, "gamma": 1}, "Both k and γ"),
        ({"method": "best"}, "no method 'best'"),
        ({"method": "fixcon", "gamma": 1}, "DCKS only"),
        ({"method": "connected-mu", "gamma": 0.4}, "unsupported"),
        ({"method": "fixcon", "plot": "a.png"}, "nor plots"),
        ({"time_limit": float("nan")}, "not a number of seconds"),
        ({"jobs": -1}, "not a number of threads"),
        ({"plot": "a.gif"}, "unknown kind of picture"),
    ],
)
def test_a_wrong_request_is_refused(options, cause):
    with pytest.raises(qcgen.InputError, match=cause):
        qcgen.profile("karate", **options)
