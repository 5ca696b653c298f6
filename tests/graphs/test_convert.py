"""Graphs from the objects of a notebook."""

import networkx as nx
import numpy as np
import pytest

from qcgen import InputError, load_graph
from qcgen.graphs.convert import is_edge_list
from tests.graphs.spelled import spelled
from tests.graphs.test_weights import weights

TRIPLES = [(1, 2, 0.1), (2, 3, 5), (3, 1, 0.25), (3, 4, 1)]
WEIGHTS = {"1-2": "0.1", "1-3": "0.25", "2-3": "5", "3-4": "1"}


@pytest.fixture(params=["pandas", "polars"])
def frame(request):
    return pytest.importorskip(request.param).DataFrame


@pytest.mark.parametrize("kind", [list, tuple, set, np.array, lambda rows: list(np.array(rows))])
def test_pairs_and_triples(kind):
    assert spelled(load_graph(kind([row[:2] for row in TRIPLES]))) == "|".join(WEIGHTS)
    graph = load_graph(kind(TRIPLES), weighted=True)
    assert weights(graph) == WEIGHTS and list(graph.nodes) == [1, 2, 3, 4]


def test_the_edges_of_networkx_and_nodes_that_are_tuples():
    grid = nx.grid_2d_graph(2, 2)
    assert set(load_graph(grid.edges).nodes) == set(load_graph(list(grid.edges)).nodes) == set(grid)
    assert weights(load_graph([("a", "b", {"cost": 2, "note": "x"})])) == {"a-b": "2"}


def test_a_square_array_stays_a_matrix():
    assert spelled(load_graph(np.array([[0, 5], [5, 0]]))) == "0-1"
    assert spelled(load_graph(np.array([[0, 1, 0], [1, 0, 0], [0, 0, 0]]))) == "0-1|2"


def test_several_graphs_are_no_list_of_edges():
    assert is_edge_list([("a", "b")]) and is_edge_list([[1, 2, 3]])
    for several in ["karate", "lesmis"], [[(1, 2)], [(2, 3)]], [nx.path_graph(2)], [np.eye(2)], []:
        assert not is_edge_list(several)


def test_a_data_frame_is_read_by_its_names_or_its_content(frame):
    tails, heads, values = (list(column) for column in zip(*TRIPLES, strict=True))
    values = list(map(float, values))
    named = frame({"year": [2020] * 4, "score": values, "target": heads, "source": tails})
    graph = load_graph(named, weighted=True)
    assert weights(graph) == WEIGHTS and graph.reading.ignored == ('column "year"',)
    assert [type(node) for node in graph.nodes] == [int] * 4
    assert spelled(load_graph(named, columns=["year", "source"])) == "1-2020|2-2020|2020-3"
    unnamed = frame({"film": ["X", "Y"], "lead": ["Al", "Bo"], "foil": ["Bo", "Cy"]})
    assert spelled(load_graph(unnamed)) == "Al-Bo|Bo-Cy"


def test_gaps_in_a_data_frame(frame, caplog):
    table = frame({"from": [1, 7, 2], "to": [2, None, 3], "weight": [1.5, None, None]})
    assert spelled(load_graph(table)) == "1-2|2-3|7" and "position 1" in caplog.text
    with pytest.raises(InputError, match=r"position 2: .* is missing"):
        load_graph(table, weighted=True)


def test_short_floats_keep_their_short_decimals():
    pandas = pytest.importorskip("pandas")
    table = pandas.DataFrame({"from": ["a"], "to": ["b"], "weight": np.array([0.1], np.float32)})
    assert weights(load_graph(table, weighted=True)) == {"a-b": "0.1"}


def test_a_data_frame_of_correlations_is_a_matrix():
    pandas = pytest.importorskip("pandas")
    table = pandas.DataFrame([[1, 0.9, 0.1], [0.9, 1, -0.2], [0.1, -0.2, 1]], [*"cba"], [*"cba"])
    assert spelled(load_graph(table, min_weight=0.5)) == "a|b-c"


def test_igraph_gives_its_names_or_its_indices():
    igraph = pytest.importorskip("igraph")
    assert weights(load_graph(igraph.Graph.TupleList(TRIPLES, weights=True))) == WEIGHTS
    assert spelled(load_graph(igraph.Graph(3, [(0, 1)]))) == "0-1|2"


@pytest.mark.parametrize(
    ("source", "message"),
    [([(1, 2), (3,)], "position 1: expected two"), ([(1, [2])], "not two nodes"), ([], "not a")],
)
def test_a_fault_names_its_position(source, message):
    with pytest.raises(InputError, match=message):
        load_graph(source)


@pytest.mark.parametrize("kind", [np.float16, np.float32])
def test_a_short_float_meets_its_own_threshold(frame, kind):
    table = frame({"from": ["a", "b"], "to": ["b", "c"], "weight": np.array([0.7, 0.2], kind)})
    assert weights(load_graph(table, min_weight=0.7)) == {"a-b": "0.7"}
    assert weights(load_graph(np.array([[0, 0.7], [0.7, 0]], kind), min_weight=0.7)) == {
        "0-1": "0.7"
    }


def test_correlations_of_either_library(frame):
    table = frame({"c": [1.0, 2, 3, 4], "b": [1.0, 2, 3, 5], "a": [4.0, 1, 3, 2]})
    assert spelled(load_graph(table.corr(), min_weight=0.9)) == "a|b-c"
    labelled = frame({"gene": ["y", "x"], "x": [2, None], "y": [None, 2]})
    assert weights(load_graph(labelled)) == {"x-y": "2"}


def test_gaps_in_a_matrix_are_no_edges():
    pandas = pytest.importorskip("pandas")
    values = np.array([[0, 0.7, 9], [0.7, 0, 1], [9, 1, 0]])
    masked = np.ma.masked_equal(values, 9)
    nullable = pandas.DataFrame(values, [0, 1, 2], [0, 1, 2]).astype("Float32").mask(values == 9)
    for source in masked, nullable, nullable.astype("Float64").round(1).to_numpy(object):
        graph = load_graph(source, graph_format="matrix", min_weight=0.7)
        assert weights(graph) == {"0-1": "0.7", "1-2": "1"}


def test_pandas_na_is_a_gap_in_a_list():
    gap = pytest.importorskip("pandas").NA
    assert spelled(load_graph([("a", "b"), ("c", gap)])) == "a-b|c"
    with pytest.raises(InputError, match=r"position 1: .* is missing"):
        load_graph([("a", "b", 1), ("b", "c", gap)], weighted=True)
