import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from qcgen import InputError, load_graph
from qcgen.graphs import catalogue
from tests.graphs.spelled import spelled


@pytest.mark.parametrize(
    ("name", "peer"),
    [
        ("Karate", nx.karate_club_graph),
        ("LESMIS", nx.les_miserables_graph),
        ("florentine", nx.florentine_families_graph),
    ],
)
def test_starter_graphs_are_those_of_networkx(name, peer):
    assert spelled(load_graph(name)) == spelled(load_graph(peer()))


def test_the_catalogue_has_the_sizes_of_the_starter_graphs():
    for entry in catalogue.starter_graphs():
        graph = load_graph(entry.name)
        assert (graph.n, graph.m, graph.source) == (entry.vertices, entry.edges, entry.name)


def test_the_order_of_rows_does_not_change_the_numbering(read):
    one, other = read("10 9\n9 2\n"), read("2 9\n9 10\n")
    assert one.labels == other.labels == ("2", "9", "10")
    assert one.edges.tolist() == other.edges.tolist() == [[0, 1], [1, 2]]


def test_a_file_is_used_whole_unless_asked(read):
    assert read("a b\nx y\ny z\n").n == 5
    assert spelled(read("a b\nx y\ny z\n", largest_component=True)) == "x-y|y-z"


def test_a_file_hides_a_name_but_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "karate").mkdir()
    (tmp_path / "lesmis").write_text("1 2\n")
    assert (load_graph("karate").n, load_graph("lesmis").n) == (34, 2)


def test_networkx_nodes_come_back_as_they_were():
    graph = load_graph(nx.MultiDiGraph([(1, "1"), ("1", 1), ((0, 0), 1), (1, 1)]))
    assert set(graph.nodes_of(range(3))) == {1, "1", (0, 0)}
    assert (graph.m, graph.dropped) == (2, (1, 1, True, False))


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_a_matrix_has_an_edge_for_each_nonzero(kind):
    graph = load_graph(kind(np.array([[0, 2, 0], [2, 0, 0], [0, 0, 0]])))
    assert (spelled(graph), graph.dropped) == ("0-1|2", (0, 0, False, True))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (np.ones((2, 4)), "must be square"),
        (np.full((2, 2), np.nan), "NaN"),
        (nx.Graph(), "no vertices"),
        ([1, 2], "A list is not a graph"),
        ("polboks", "Did you mean polbooks"),
        (".", "is a folder"),
        ("suitesparse:../x", "Group/Name"),
    ],
)
def test_what_is_no_graph_is_refused(source, message):
    with pytest.raises(InputError, match=message):
        load_graph(source)
