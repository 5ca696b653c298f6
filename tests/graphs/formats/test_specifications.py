"""The corners of each format's specification."""

import json

import pytest

from qcgen import InputError
from tests.graphs.spelled import spelled
from tests.graphs.test_weights import weights

GENES = [{"id": "a", "start": 5, "end": 9}, {"id": "b", "start": 7, "end": 8}]


@pytest.mark.parametrize(
    "document",
    [
        [*GENES, {"source": "a", "target": "b"}],
        [*({"data": gene} for gene in GENES), {"data": {"id": "e", "source": "a", "target": "b"}}],
        {
            "start": 1,
            "end": 2,
            "nodes": GENES,
            "links": [{"src": "a", "dst": "b", "start": 1, "end": 2}],
        },
        [
            *({"type": "node", "id": gene["id"], "properties": gene} for gene in GENES),
            {"id": 1, "start": {"id": "a"}, "end": {"id": "b"}, "properties": {"from": 1, "to": 2}},
        ],
    ],
)
def test_json_attributes_called_start_and_end(read, document):
    graph = read(json.dumps(document))
    assert spelled(graph) == "a-b" and graph.attributes.of(0) == {"start": "5", "end": "9"}


def test_cx2_has_aliases_defaults_and_fragments_and_cx_has_lists(read):
    declared = {"nodes": {"name": {"a": "n"}}, "edges": {"score": {"a": "s", "v": 2}}}
    nodes = [{"id": v, "v": {"n": name}} for v, name in enumerate("abc")]
    cx2 = [
        *({"CXVersion": "2.0"}, {"attributeDeclarations": [declared]}, {"nodes": nodes}),
        {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"s": 0.5, "source": "x", "target": "y"}}]},
        {"edges": [{"id": 1, "s": 1, "t": 2}]},
    ]
    cx = [
        {"nodes": [{"@id": v, "n": name} for v, name in enumerate("abc")]},
        {"edges": [{"@id": 7, "s": 0, "t": 1}, {"@id": 8, "s": 1, "t": 2}]},
        {
            "edgeAttributes": [
                {"po": 7, "n": "weight", "v": "0.5"},
                {"po": [8], "n": "weight", "v": 2},
            ]
        },
    ]
    for document in cx2, cx:
        assert weights(read(json.dumps(document))) == {"a-b": "0.5", "b-c": "2"}


@pytest.mark.parametrize(
    "header",
    [
        "source\tinteraction\ttarget",
        "Gene A\ttype\tGene B",
        "protein1 link protein2",
        "from rel to",
    ],
)
def test_a_sif_header_is_no_edge(read, header):
    body = "a pp b c\nb pd c\n".replace(" ", "\t" if "\t" in header else " ")
    assert spelled(read(f"{header}\n{body}", "a.sif")) == "a-b|a-c|b-c"


def test_a_first_row_of_sif_is_an_edge_unless_the_user_says_otherwise(read):
    content = "node1 pp node2\nnode3 pp node4\n"
    assert spelled(read(content, "a.sif")) == "node1-node2|node3-node4"
    assert spelled(read(content, "a.sif", header=True)) == "node3-node4"


def test_sif_has_weights_in_the_middle_or_in_named_columns(read):
    expected = {"a-b": "0.5", "a-c": "0.5", "b-c": "2"}
    for name in "a.sif", "a.txt":
        assert weights(read("a 0.5 b c\nb 2 c\nd\n", name)) == expected
    assert weights(read("a 0.5 b\na 0.5 c\nb 2 c\n", columns="1,3")) == expected
    named = "source type target weight\na x b 0.5\na x c 0.5\nb x c 2\n"
    assert weights(read(named, "a.sif")) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("graph { subgraph s {a} subgraph s {b} c -- subgraph s {d} }", "a-c|b-c|c-d"),
        ("graph { subgraph s { subgraph t {a} b } subgraph s -- c }", "a-c|b-c"),
        ("graph { {a} {b} -- c }", "a|b-c"),
    ],
)
def test_a_dot_subgraph_that_is_named_again_goes_on(read, content, expected):
    assert spelled(read(content)) == expected


def test_a_strict_dot_graph_has_one_edge_with_the_last_attributes(read):
    body = "{ a -- b [weight=5]; edge [weight=9]; b -- a [weight=2]; a -- b }"
    assert weights(read(f"strict graph {body}", repeated_weights="sum")) == {"a-b": "2"}
    assert weights(read(f"graph {body}", repeated_weights="sum")) == {"a-b": "16"}


def test_dot_subgraphs_that_expand_too_far_are_refused(read):
    one, other = (" ".join(f"{side}{v}" for v in range(1500)) for side in "ab")
    with pytest.raises(InputError, match="line 1: edges between subgraphs"):
        read(f"graph {{ {{{one}}} -- {{{other}}} }}")


def test_a_graphml_key_is_for_everything_unless_it_says_otherwise(read):
    content = (
        '<graphml><key id="w" attr.name="weight"FOR><default>3</default></key><graph>'
        '<edge source="a" target="b"/></graph></graphml>'
    )
    assert weights(read(content.replace("FOR", ""))) == {"a-b": "3"}
    assert read(content.replace("FOR", ' for="node"')).weights is None


@pytest.mark.parametrize(
    "body", ["coordinate real skew-symmetric\n2 2 1\n2 1 -3", "array real skew-symmetric\n2 2\n-3"]
)
def test_a_skew_symmetric_matrix_has_both_signs(read, body):
    for rule, weight in ("max", "3"), ("min", "-3"):
        graph = read(f"%%MatrixMarket matrix {body}\n", repeated_weights=rule)
        assert weights(graph) == {"1-2": weight}


def test_the_names_of_cytoscape_edges_may_have_arrows(read):
    rows = "".join(f"{v},{name}=x,{name}=x\n" for v, name in enumerate(["a-1->b", "b->c"]))
    assert spelled(read(f"SUID,name,shared name\n{rows}")) == "a-1-b|b-c"


def test_a_graph_without_edges_gets_a_warning(read, caplog):
    assert read("from,to\na,a\nb,b\n").m == 0 and "no edges" in caplog.text


@pytest.mark.parametrize("date", ["7-Sep", "Sep-07", "07. Mrz", "2023-09-07", "9/7/2023"])
def test_a_date_among_other_labels_gets_a_warning(read, caplog, date):
    read(f"from,to\nTP53,{date}\n")
    read(f"from,to\nTP53,{date}\nMYC,{date}\n")
    assert "date" not in caplog.text.replace("test_a_date", "")
    read(f"from,to\nTP53,{date}\nMYC,SRC\nMYC,TP53\n")
    assert f'line 2: "{date}" is read as a vertex, but looks like a date' in caplog.text


def test_row_names_shift_the_header(read):
    table = "gene\tpartner\tNAME\n9\ta\tb\t0.5\n4\tb\tc\t2\n"
    assert weights(read(table.replace("NAME", "weight"))) == {"a-b": "0.5", "b-c": "2"}
    assert weights(read(table.replace("NAME", "r"), columns="2,3")) == {"a-b": "0.5", "b-c": "2"}


@pytest.mark.parametrize(
    "content",
    [
        "a,pp,b,c\nb,pd,c\n",
        "Ties\n\nnode1;type;node2\na;x;b;c\nb;x;c\n",
        "```\na x b c\nb x c\n```\n",
    ],
)
def test_sif_as_a_spreadsheet_or_a_chat_hands_it_on(read, content):
    assert spelled(read(content, "a.sif")) == "a-b|a-c|b-c"
