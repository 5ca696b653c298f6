"""What is said about the vertices reaches the outputs as text, and changes no model."""

import csv
import io
import json
import pickle

import networkx as nx
import pytest

import qcgen
from qcgen import InputError, info, load_graph
from qcgen.library.graph_file import encode_graph
from qcgen.optima.members import groups_graphml, members_csv
from tests.graphs.formats.test_workbook import workbook

EDGES = "1 2\n2 3\n1 3\n3 4\n"
PEOPLE = 'age,id,name,group\n3,1,Al,=x\n4,2,"Lee, B",-1.5\n1,3,Al,\n2,9,Zed,c\n'


def described(graph):
    return {label: graph.attributes.of(v) for v, label in enumerate(graph.labels)}


@pytest.fixture
def joined(read, tmp_path):
    def load(table, edges=EDGES, **options):
        (tmp_path / "t").write_bytes(table.encode() if isinstance(table, str) else table)
        return read(edges, vertex_table=tmp_path / "t", **options)

    return load


WRITERS = [
    *(nx.write_gml, nx.write_graphml, nx.write_gexf),
    lambda graph, target: target.write(json.dumps(nx.node_link_data(graph)).encode()),
]


@pytest.mark.parametrize("write", WRITERS)
def test_attributes_that_networkx_writes_are_read_back(read, write):
    graph = nx.Graph([("z", "b"), ("b", "a")])
    graph.add_nodes_from([("z", {"club": "007", "age": 31}), ("a", {"club": "R&D"})])
    graph.edges["z", "b"]["cost"] = graph.edges["a", "b"]["cost"] = 2
    write(graph, written := io.BytesIO())
    expected = {"a": {"club": "R&D"}, "b": {}, "z": {"club": "007", "age": "31"}}
    assert described(read(written.getvalue())) == described(load_graph(graph)) == expected
    assert dict(load_graph(graph).to_networkx().nodes(data=True)) == expected


@pytest.mark.parametrize(
    "content",
    [
        "_id,name,kind,_start,_end,_type\n7,1,x,,,\n8,2,y,,,\n,,,7,8,KNOWS\n",
        'graph { node [kind=y]; 2; x [label="1", kind=x]; x -- 2 }',
        "*Vertices 2\n*Edges\n1 2\n*Partition kind\n*Vertices 2\nx\ny\n",
        "*Vertices 2\n1 1 box kind x\n2 2 box kind y\n*Edges\n1 2\n",
        '<graphml><key id="k" for="node" attr.name="kind"><default>y</default></key><graph>'
        '<node id="2"/><node id="1"><data key="k">x</data></node></graph></graphml>',
        '<graph><node id="1"><att name="kind" value="x"/></node>'
        '<node id="2"><att name="kind" value="y"/></node></graph>'.join(
            ['<?xml version="1.0"?>', ""]
        ),
    ],
)
def test_other_formats(read, content):
    assert {label: own["kind"] for label, own in described(read(content)).items()} == {
        "1": "x",
        "2": "y",
    }


def test_igraph():
    graph = pytest.importorskip("igraph").Graph.Bipartite([False, True], [(0, 1)])
    graph.vs["name"], graph.vs["size"] = ["b", "a"], [None, 2]
    assert described(load_graph(graph)) == {
        "a": {"type": "True", "size": "2"},
        "b": {"type": "False"},
    }
    assert info(graph).sides == (1, 1)


def test_a_value_is_not_looked_at_until_it_is_shown():
    shown = []

    class Dear:
        def __str__(self):
            shown.append(self)
            return "dear"

    graph = nx.path_graph(3)
    graph.nodes[0]["thing"] = Dear()
    loaded = load_graph(graph)
    assert qcgen.densest_k_subgraph(loaded, 2).edges == 1 and not shown
    assert pickle.loads(pickle.dumps(loaded)).attributes.of(0) == {"thing": "dear"}


def test_a_table_is_joined_by_its_key_and_the_misses_are_counted(joined, read, caplog):
    graph = joined(PEOPLE, names="name")
    assert described(graph)["2"] == {"age": "4", "name": "Lee, B", "group": "-1.5"}
    assert '1 row (such as "9")' in caplog.text and '1 vertex (such as "4")' in caplog.text
    assert graph.names_of(range(4)) == ["Al (1)", "Lee, B", "Al (3)", "4"]
    assert encode_graph(graph) == encode_graph(read(EDGES))
    assert described(joined(PEOPLE, vertex_key="age"))["2"]["name"] == "Zed"


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("1 Al Ames\n2 Bo\n", "2"),
        ("People\n\nId;Label\n2.0;Bo\n1.0;Al Ames\n", "label"),
        ('"","vertex","who"\n"1",2,"Bo"\n"2",1,"Al Ames"\n', "who"),
        ("#node\twho\n1\tAl Ames\n2\tBo\n", "who"),
        ("# made today\nwho|number\nAl Ames|1\nBo|2\n", "who"),
        (workbook(Nodes=[("Id", "Label"), (1, "Al Ames"), (2, "Bo")]), "Label"),
    ],
    ids=range(6),
)
def test_layouts_of_the_table(joined, table, column):
    assert joined(table, names=column).names_of([0, 1, 2]) == ["Al Ames", "Bo", "3"]


def test_a_column_with_the_name_of_a_side_joins_that_side(joined):
    graph = joined("film,title\n1,Up\n", "user,film\n1,1\n", two_sided=True, names="title")
    assert graph.names_of([0, 1]) == ["Up", "user:1"]


def test_a_data_frame_is_joined_by_a_column_or_by_its_index():
    frame = pytest.importorskip("pandas").DataFrame({"id": [2, 1], "age": [None, 30]})
    for table in frame, frame.set_index("id"):
        assert described(load_graph([(1, 2)], vertex_table=table)) == {"1": {"age": "30"}, "2": {}}


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("id,x\n7,a\n", {}, "no row matches a vertex"),
        ("id,x\n1,a\n1,b\n", {}, 'row 3: "1" has another row'),
        ("id,x\n1,a,b\n2,c\n", {}, "line 2: 3 cells"),
        ("id,x\n1,a\n", {"names": "y"}, "--names takes one of: x"),
        ("id,x\n1,a\n", {"vertex_key": "y"}, "--vertex-key takes one of: id, x"),
    ],
)
def test_faults(joined, table, options, message):
    with pytest.raises(InputError, match=message):
        joined(table, **options)


def test_a_name_never_stands_for_another_vertex(joined):
    graph = joined("id,old\n1,2\n2,7\n", names="old")
    assert graph.names_of([0, 1]) == ["2 (1)", "7"]


def test_outputs_keep_text_as_text_and_our_own_columns_apart(joined):
    graph = joined(PEOPLE)
    table = b"".join(members_csv(graph, ["rank"], [([1], [0, 1])], attributes=True)).decode()
    assert (
        table
        == 'rank,vertex,degree_inside,age,name,group\n1,1,1,3,Al,\'=x\n1,2,1,4,"Lee, B",-1.5\n'
    )
    nodes = nx.read_graphml(io.BytesIO(groups_graphml(graph, [[0, 1], [2]], {}))).nodes
    assert nodes["1"] == {"age": "3", "name": "Al", "group_input": "=x", "group": 1, "label": "1"}


def test_names_are_shown_taken_and_verified(cli, tmp_path):
    (tmp_path / "g.txt").write_text(EDGES)
    (tmp_path / "t.csv").write_text(PEOPLE)
    flags = "--vertex-table", "t.csv", "--names", "name", "--k", "3", "--include", "Lee, B"
    printed = cli("profile", "g.txt", *flags, "--json", "--members", "m.csv", "--attributes").stdout
    assert json.loads(printed)["vertices"] == ["Al (1)", "Lee, B", "Al (3)"]
    members = csv.DictReader((tmp_path / "m.csv").read_text().splitlines())
    assert [(row["vertex"], row["age"]) for row in members][1] == ("Lee, B", "4")
    (tmp_path / "p.json").write_text(printed)
    for name in "p.json", "m.csv":
        assert qcgen.verify(tmp_path / "g.txt", tmp_path / name, k=3).verdicts[0].valid
    options = {"vertex_table": tmp_path / "t.csv", "names": "name"}
    assert qcgen.verify(tmp_path / "g.txt", ["Lee, B", "1"], k=2, **options).verdicts[0].valid
