import io
from xml.etree import ElementTree

import networkx as nx
import pytest

import qcgen
from qcgen.optima import exports

TIES = [("=a", "<b>", 1), ("<b>", "$c$", 1), ("=a", "$c$", 1.25), ("$c$", "d", 0.5), ("e", "f", 3)]


def texts(markup):
    return [text for text in ElementTree.fromstring(markup).itertext() if text.strip()]


def test_a_subgraph_prints_its_nodes_and_whether_it_is_proved():
    assert repr(qcgen.densest_k_subgraph("karate", 6)) == (
        "Subgraph(DKS, k=6, edges=14, optimal=True, nodes=['0', '1', '2', '3', '7', '13'])"
    )
    stopped = repr(qcgen.densest_k_subgraph("gnp:n=150,p=0.3,seed=1", 30, time_limit=0))
    assert "bound=" in stopped and "optimal=False" in stopped and "... 10 more]" in stopped
    assert "infeasible: " in repr(qcgen.densest_connected_k_subgraph(TIES, 5))


def test_a_notebook_gets_a_table_in_which_labels_stay_text():
    found = qcgen.profile(TIES, k="3,5", connected=True, weighted=True)
    shown = "".join(texts(f"<div>{found._repr_html_()}</div>"))
    assert "the heaviest k connected vertices" in shown and "3.25" in shown
    assert "$c$, <b>, =a" in shown and found[5].reason in shown
    assert "$c$" not in found[3]._repr_html_()


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_the_rows_make_a_data_frame(library):
    rows = qcgen.profile(TIES, k="2,5", connected=True, weighted=True, top=2).rows()
    frame = pytest.importorskip(library).DataFrame(rows)
    assert (list(frame["k"]), list(frame["rank"])) == ([2, 2, 5], [1, 2, 1])
    assert list(frame["objective"])[:2] == [3, 1.25]
    assert list(frame["status"]) == ["optimal", "optimal", "infeasible"]


def test_a_drawing_names_the_graph_the_question_the_groups_and_the_weights(tmp_path):
    graph = nx.Graph(name="ties")
    graph.add_weighted_edges_from(TIES)
    best = qcgen.densest_k_subgraph(graph, 2, weighted=True, exclude="d", top=2)
    assert best.draw(tmp_path / "a.svg")._repr_png_().startswith(b"\x89PNG")
    shown = " ".join(texts((tmp_path / "a.svg").read_bytes()))
    assert "ties: the heaviest 2 vertices, without d" in shown
    assert "Group 2: 2 vertices 1 edge · weight 1.25" in shown and "from 1.25 to 3" in shown
    with pytest.raises(qcgen.InputError, match="exists"):
        best.draw(tmp_path / "a.svg")
    with pytest.raises(qcgen.InputError, match="no set to draw"):
        qcgen.densest_connected_k_subgraph(graph, 5).draw()


def test_a_plot_shows_the_values_that_were_asked():
    [line] = qcgen.profile("karate", k="5..6").plot().axes[0].lines
    assert line.get_xydata()[-2:].tolist() == [[5, 1], [6, 14 / 15]]
    [dots] = qcgen.profile("karate", gamma="0.9,1", connected=True).plot().axes[0].lines
    assert dots.get_xydata().tolist() == [[0.9, 6], [1, 5]]


def test_graphml_keeps_the_weights_and_marks_the_groups_in_the_whole_graph():
    best = qcgen.densest_k_subgraph(TIES, 2, weighted=True, top=2)
    alone, whole = (
        nx.read_graphml(io.BytesIO(exports.graphml(best, whole_graph=w))) for w in (False, True)
    )
    groups = {"e": 1, "f": 1, "=a": 2, "$c$": 2}
    assert dict(alone.nodes(data="group")) == groups
    assert dict(whole.nodes(data="group")) == groups | {"<b>": 0, "d": 0}
    assert [whole.edges[a, b] for a, b, _ in TIES[2:]] == [
        {"weight": 1.25, "group": 2},
        {"weight": 0.5, "group": 0},
        {"weight": 3, "group": 1},
    ]


def test_members_are_written_for_a_spreadsheet(tmp_path):
    qcgen.profile(TIES, gamma="2/3", top=2, members=tmp_path / "m.csv")
    assert (tmp_path / "m.csv").read_text("utf-8").splitlines() == [
        "parameter,rank,vertex,degree_inside",
        *("2/3,1,$c$,3", "2/3,1,<b>,2", "2/3,1,'=a,2", "2/3,1,d,1", "2/3,2,e,1", "2/3,2,f,1"),
    ]
