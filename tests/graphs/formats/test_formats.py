"""The formats that declare their vertices, each as its writers bend it."""

import json

import pytest

from qcgen import InputError
from tests.graphs.spelled import spelled

BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"
ENTRIES = "2 1\n3 1\n3 2\n4 3\n"
EDGES = "e 1 2\ne 1 3\ne 2 3\ne 3 4\n"
GML_NODES = "".join(f"node [ id {v} ]\n" for v in range(1, 6))
PAIRS = [(1, 2), (1, 3), (2, 3), (3, 4)]
GML_EDGES = "".join(f"edge [ source {a} target {b} ]\n" for a, b in PAIRS)
XML_NODES = "".join(f'<node id="{v}"/>\n' for v in range(1, 6))
XML_EDGES = "".join(f'<edge source="{a}" target="{b}"/>\n' for a, b in PAIRS)
DENSE = "0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 0\n0 0 0 0 0\n"


def numbered_rows(start, separator):
    rows = enumerate(DENSE.replace(" ", separator).splitlines(), 1)
    return "".join(f"{start.format(v)}{row}\n" for v, row in rows)


# Each is a triangle with a tail, and the isolated vertex 5.
FILES = {
    "plain.mtx": BANNER + "% note\n5 5 4\n" + ENTRIES,
    "one percent.mtx": BANNER[1:] + "5 5 4\n" + ENTRIES,
    "no banner.mtx": "5 5 4\n" + ENTRIES,
    "indented.mtx": "  " + BANNER + "  % note\n\n  5 5 4\n" + ENTRIES,
    "commented size.mtx": BANNER + "% 5 5 4\n" + ENTRIES,
    "n m.mtx": BANNER + "5 4\n" + ENTRIES,
    "both sizes.mtx": BANNER + "% 5 5 4\n5 5 4\n" + ENTRIES,
    "lower case.mtx": BANNER.lower() + "5 5 4\n" + ENTRIES + "\n\n",
    "real.mtx": BANNER.replace("pattern", "real")
    + "5 5 5\n2 1 .5\n3 1 -1\n3 2 1D0\n4 3 2\n5 1 0\n",
    "complex.mtx": BANNER.replace("pattern", "complex")
    + "5 5 4\n"
    + ENTRIES.replace("\n", " 0 1\n"),
    "array.mtx": "%%MatrixMarket matrix array real general\n5 5\n" + "\n".join(DENSE.split()),
    "excel.mtx": (BANNER + "5 5 4\n").replace(" ", ",")
    + ENTRIES.replace(" ", ",").replace("\n", ",,\n"),
    "edge.clq": "c note\np edge 5 4\n" + EDGES,
    "col.col": "c\np col 5 8\nn 1 7\n" + EDGES + "e 2 1\ne 3 1\ne 3 2\ne 4 3\n",
    "tabs.clq": "p  edge\t5\t4\t\n" + EDGES.replace(" ", "\t"),
    "arcs.gr": "p sp 5 4\n" + EDGES.replace("e", "a").replace("\n", " 9\n"),
    "pace.gr": "p tw 5 4\n" + ENTRIES,
    "plain.graph": "% note\n5 4\n2 3\n1 3\n% note\n1 2 4\n3\n\n",
    "trimmed.graph": "5 4 0\n2 3\n1 3\n1 2 4\n3",
    "edge weights.graph": "5 4 001\n2 9 3 9\n1 9 3 9\n1 9 2 9 4 9\n3 9\n\n",
    "all weights.graph": "5 4 111 2\n"
    "1 5 5 2 9 3 9\n1 5 5 1 9 3 9\n1 5 5 1 9 2 9 4 9\n1 5 5 3 9\n1 5 5\n",
    "pairs.net": "*Vertices 5\n*Arcs\n1 2 1 c Blue\n2 1\n*Edges\n1 3\n2 3 -1\n3 4\n",
    "lists.net": "% note\n*vertices 5\n*arcslist\n1 2 3\n*EDGESLIST\n3 2 4\n5\n",
    "relations.net": '*Vertices 5\n*Arcs :1 "a"\n1 2\n1 3\n'
    '*Arcs :2 "b"\n2 3\n*Edges\n2: 3 4 1 [1-3]\n',
    "matrix.net": "*Vertices 5\n*Matrix\n" + DENSE,
    "infomap.net": "*Vertices 5\n*Links 4\n" + ENTRIES,
    "project.paj": "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 5\n*Edges\n"
    + ENTRIES
    + "\n*Vector v\n*Vertices 5\n1\n2\n3\n4\n5\n",
    "newman.gml": f'Creator "M"\ngraph\n[\ndirected 0\n{GML_NODES}{GML_EDGES}{GML_EDGES}]\n',
    "edges first.gml": f"# note\ngraph [\n{GML_EDGES}{GML_NODES}]",
    "one line.gml": f"graph[{GML_NODES}{GML_EDGES}]".replace("\n", " "),
    "graphics.gml": f"graph [ {GML_NODES}{GML_EDGES}]".replace(
        "id 1", 'graphics [ id 9 t "]" ] id 1'
    ),
    "bare.graphml": f"<graphml><graph>{XML_NODES}{XML_EDGES}</graph></graphml>",
    "prefixed.graphml": f'\n<?xml version="1.0"?><g:graphml xmlns:g="x"><g:graph>{XML_EDGES}'
    f"{XML_NODES}</g:graph></g:graphml>",
    "doctype.graphml": '<!DOCTYPE graphml SYSTEM "graphml.dtd">'
    f"<graphml><graph>{XML_NODES}{XML_EDGES}</graph></graphml>",
    "new.gexf": f'<gexf version="1.3"><graph><nodes>{XML_NODES}</nodes><edges>{XML_EDGES}</edges>'
    "</graph></gexf>",
    "cytoscape.xgmml": f'<?xml version="1.0"?><graph>{XML_NODES}{XML_EDGES}</graph>',
    "chains.dot": '/* a */ strict graph "g" {\nrankdir=LR; node [shape=box]\n'
    '1 -- 2 -- "3":n [color="a;]"]; // b\nsubgraph x { 5 }\n3 -- {1 4}\n}\n',
    "labels.dot": "digraph {"
    + "".join(f"n{v} [label=<{v}>]" for v in range(1, 6))
    + "".join(f" n{a}->n{b}" for a, b in PAIRS)
    + "}",
    "d3.json": json.dumps(
        {
            "nodes": [{"name": str(v)} for v in range(1, 6)],
            "links": [{"source": a - 1, "target": b - 1} for a, b in PAIRS],
        },
        indent=1,
    ),
    "cytoscape.cyjs": json.dumps(
        {
            "data": {"name": "paw"},
            "elements": {
                "nodes": [{"data": {"id": f"n{v}", "name": v}} for v in range(1, 6)],
                "edges": [{"data": {"source": f"n{a}", "target": f"n{b}"}} for a, b in PAIRS],
            },
        }
    ),
    "neo4j.json": "\n".join(
        [json.dumps({"type": "node", "id": -v, "properties": {"name": v}}) for v in range(1, 6)]
        + [json.dumps({"id": 9, "start": {"id": -a}, "end": {"id": -b}}) for a, b in PAIRS]
    ),
    "dense.txt": DENSE,
    "sized.dat": "5 3\n" + DENSE,
    "R.csv": '"","V1","V2","V3","V4","V5"\n' + numbered_rows('"{}",', ","),
    "R names.csv": '"","X1","X2","X3","X4","X5"\n' + numbered_rows('"{}",', ","),
    "R without row names.csv": "1,2,3,4,5\n" + DENSE.replace(" ", ","),
    "R printed.txt": "     [,1] [,2] [,3] [,4] [,5]\n" + numbered_rows("[{},] ", " "),
    "truths.csv": ",1,2,3,4,5\n"
    + "".join(
        f"{v},{row.replace('0', 'False').replace('1', 'True').replace(' ', ',')}\n"
        for v, row in enumerate(DENSE.splitlines(), 1)
    ),
    "laplacian.txt": "2 -1 -1 0 0\n-1 2 -1 0 0\n-1 -1 3 -1 0\n0 0 -1 1 0\n0 0 0 0 0\n",
    "labelled.csv": "Ties\n,1,2,3,4,5\n3,1,1,,1,\n1,,1,1,,\n2,1,,1,,\n5,,,,,\n4,,,1,,\n",
}
NAMED_ONLY = {
    "n m.mtx": "5 4\n" + ENTRIES,
    "commented size.mtx": "% 5 5 4\n" + ENTRIES,
    "lists.adjlist": "# note\n1 2 3\n2 3\n3: 4\n5\n",
    "cytoscape.sif": "1 pp 2 3\n2 pd 3\n3 pp 4\n5\n",
}
PAW = "1-2|1-3|2-3|3-4|5"


@pytest.mark.parametrize("name", FILES)
def test_each_form_is_read_by_name_and_by_content(read, name):
    assert spelled(read(FILES[name], name)) == PAW
    assert spelled(read(FILES[name], "data.txt")) == PAW


@pytest.mark.parametrize("name", NAMED_ONLY)
def test_the_ending_settles_what_content_cannot(read, name):
    assert spelled(read(NAMED_ONLY[name], name)) == PAW


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_each_form_survives_windows(read, encoding):
    for name, content in FILES.items():
        assert spelled(read(content.replace("\n", "\r\n").encode(encoding), name)) == PAW, name


@pytest.mark.parametrize("ending", ["mtx", "net", "graph", "csv"])
def test_a_plain_edge_list_is_read_under_any_of_its_usual_endings(read, ending):
    assert spelled(read("1 2\n1 3\n2 3\n3 4\n", f"a.{ending}")) == "1-2|1-3|2-3|3-4"


@pytest.mark.parametrize("both_ways", [False, True])
def test_a_first_row_that_counts_the_others_is_no_edge(read, both_ways):
    rows = [f"{v} {v + 1}\n" + f"{v + 1} {v}\n" * both_ways for v in range(10)]
    graph = read("12 10\n" + "".join(rows))
    assert (graph.n, graph.m, graph.labels[0]) == (12, 10, "0")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('*Vertices 3\n1 "A b" .1 .2\n2 "A b"\n3 c box\n*Edges\n1 3\n', "A b (1)-c|A b (2)"),
        ('*Vertices 3\n3 "5% *x"\n*Edges\n1 3\n', "1-5% *x|2"),
        ("Al,Bo,Cy\n0,2,0\n2,0,5\n0,5,0\n", "Al-Bo|Bo-Cy"),
        ("Al,0,2,0\nBo,2,0,5\nCy,0,5,0\n", "Al-Bo|Bo-Cy"),
        (",A.l,Bo,Cy\nA l,NA,2,0\nBo,2,NA,5\nCy,0,5,NA\n", "A l-Bo|Bo-Cy"),
        (
            "<graphml><graph>"
            + "".join(
                f'<node id="n{name}"><data key="d"><y:NodeLabel>{name}<y:LabelModel/>'
                "</y:NodeLabel></data></node>"
                for name in "AB"
            )
            + '<edge source="nA" target="nB"/></graph></graphml>',
            "A-B",
        ),
        ("*Vertices 4 1\n*Matrix\n1 0 1\n", "1-2|1-4|3"),
        ('*Vertices 2\n0 "a"\n1 "b"\n*Edges\n0 1\n', "a-b"),
        (
            'graph [ node [ id 0 label "Zo&#235; [#1]" ] node [ id 1 label "R&D" ] '
            "edge [ source 0 target 1 ] ]",
            "R&D-Zoë [#1]",
        ),
        (
            '<graphml><key id="d0" attr.name="label"/><graph><node id="a"><data key="d0">Al</data>'
            '<graph><node id="b"><data key="d0">Bo</data></node></graph></node>'
            '<edge source="a" target="b"/></graph></graphml>',
            "Al-Bo",
        ),
        (
            '<gexf><graph><node id="0" label="x"/><node id="1" label="x"/><node id="2" label="y"/>'
            '<edge source="0" target="2"/></graph></gexf>',
            "x (0)-y|x (1)",
        ),
    ],
)
def test_labels_are_kept_and_never_merge_vertices(read, content, expected):
    assert spelled(read(content)) == expected


def test_a_project_gives_its_first_network_or_the_one_asked_for(read, caplog):
    project = "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Arcs\n1 3\n"
    assert spelled(read(project)) == "1-2"
    assert "--part" in caplog.text
    assert spelled(read(project, part="b")) == spelled(read(project, part="2")) == "1-3|2"
    with pytest.raises(InputError, match='1 "a", 2 "b"'):
        read(project, part="c")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a", BANNER + "5 5 6\n" + ENTRIES, "line 6: the file ends after 4 of the 6"),
        ("a", BANNER + "% 5 5 6\n" + ENTRIES, "line 6: the file ends after 4 of the 6"),
        ("a.mtx", "5 5 6\n" + ENTRIES, "line 5: the file ends after 4 of the 6"),
        ("a", BANNER + "3 3 4\n" + ENTRIES, "line 6: vertex 4 is outside 1..3"),
        ("a", BANNER + "3 3 1\n0 1\n", "line 3: vertex 0 is outside"),
        ("a", BANNER + "5 6 4\n" + ENTRIES, "line 2: the matrix is 5 × 6"),
        ("a", BANNER + "% 5 6 4\n" + ENTRIES, "line 2: the matrix is 5 × 6"),
        ("a.mtx", "5 6 4\n" + ENTRIES, "line 1: the matrix is 5 × 6"),
        ("a", "5 6 4\n" + ENTRIES, "line 1: the matrix is 5 × 6"),
        ("a", BANNER + "5 5 2\n2 1\n3 x\n", "line 4: expected a vertex number"),
        ("a", BANNER + "5 5 2\n2 1\n3 1.5\n", "line 4: expected a vertex number"),
        ("a", BANNER, "line 1: expected the size line"),
        ("a", "p edge 5 6\n" + EDGES, "line 5: the file ends after 4 of the 6"),
        ("a", "p edge 5 8\n" + EDGES, "line 5: the file ends after 4 of the 8"),
        ("a", "p edge 3 4\n" + EDGES, "line 5: vertex 4 is outside"),
        ("a.clq", EDGES, 'line 1: expected "p edge'),
        ("a.graph", "5 4\n2 3\n1 3\n1 2 4\n", "line 4: the file ends after 3 of the 5"),
        ("a.graph", "3 2\n2\n1 4\n2\n", "line 3: vertex 4 is outside"),
        ("a.graph", "4 2\n2\n1\n4\n\n", "line 4: vertex 3 lists 4, but"),
        ("a.graph", "5 5\n2 5\n1 3\n", "line 3: the file ends after 2 of the 5"),
        ("a", "*Vertices 3\n*Edges\n1 2\n3 4\n", "line 4: vertex 4 is outside"),
        ("a", "*Vertices 3\n*Edges\n1 2\n3", "line 4: expected two vertices"),
        ("a", "*Vertices 3\n*Edges 2\n1 2\n", "line 3: the file ends after 1 of the 2"),
        ("a", '*Vertices 3\n1 "a"\n', "line 2: .*truncated"),
        ("a", "*Vertices 2\n*Matrix\n0 1\n", "line 3: the file ends after 2 of the 4"),
        ("a", "graph [\nnode [ id 1 ]\nedge [ source 1", "line 3: .*truncated"),
        ("a", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 3: .*no node's id"),
        ("a", "graph [\nnode [ id 1 label a ]\nnode [ id 1 label b ]\n]", "line 3: two nodes"),
        ("a", f"<graphml><graph>\n{XML_NODES}<edge sou", "line 7: .*truncated"),
        ("a", '<gexf><graph>\n<node id="a&b"/></graph></gexf>', "line 2: not well-formed"),
        ("a", "<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: a hyperedge"),
        ("a", ",a,b,c\na,0,1,0\nb,1,0,1\nx,0,1,0\n", 'line 4: "x" must label'),
        ("a", DENSE[:-10], "line 4: the matrix is 4 × 5"),
        ("a.mtx", "<!DOCTYPE html>\n<html>", "web page"),
        ("a.mtx", "version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 5\n", "Git LFS"),
        ("a", '{"nodes": [],\n"links": []}', "JSON"),
        ("a", "t 2 1\nv 0 1\nv 1 1\ne 0 1\n", "t/v/e"),
        ("a", "1 Al\n2 Bo\n#\n1 2\n", "TGF"),
        ("a.lgl", "# a\nb 1\n", "not read"),
        ("a", "digraph G {\na -> b\n", "line 2: .*truncated"),
        ("a", "graph {\na -- ]\n}", "line 2: expected"),
        ("a", '{"nodes": [1, 2],\n"links": [{"sou', "line 2: .*truncated"),
        ("a", '{"nodes": [{"id": "a"}], "links": [["a", "b"]]}', "element 1: .*no node's id"),
        ("a", b"11\np edge 3 1\n\0\x80", "takes 3 bytes, but 2"),
        ("a", "DL n=3\nformat=edgelist1\ndata:\n1 2\n", "UCINET"),
        ("a", "title\n 9 1 2 3 0\nRSA          5     5    4   0\n", "Harwell-Boeing"),
        ("a", "1 2 0.125 1199145600\n\0\1\2", "line 2: binary"),
    ],
)
def test_faults_are_named_with_their_line(read, name, content, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


def test_binary_dimacs_has_a_bit_for_each_pair(read):
    pairs = {(1, 0), (8, 7), (9, 8), (9, 0)}
    rows = (
        sum(1 << (8 * (i // 8) + 7 - j) for a, j in pairs if a == i).to_bytes(i // 8 + 1, "big")
        for i in range(10)
    )
    graph = read(b"16\nc x\np edge 10 4\n" + b"".join(rows), "a.clq.b")
    assert (graph.name, spelled(graph)) == ("a", "1-10|1-2|10-9|3|4|5|6|7|8-9")
