"""Weights are read exactly from every input that has them, and follow the stated rules."""

import io
import json
import os
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.io

from qcgen import InputError, info, load_graph
from qcgen.graphs.conditions import make_conditions
from qcgen.graphs.decimals import Decimals, NotANumber
from tests.graphs.spelled import named_options, spelled

ROUNDS = 3000 if os.environ.get("QCGEN_THOROUGH") else 200
MATRIX = "%%MatrixMarket matrix coordinate real general\n3 3 2\n"
XML_NODES = '<node id="1"/><node id="2"/><node id="3"/>'


def weights(graph):
    pairs = ("-".join(graph.labels[v] for v in edge) for edge in graph.edges)
    return dict(zip(pairs, map(graph.weights.text, graph.weights.units), strict=True))


# In each, the edge 1-2 weighs 0.1 and the edge 2-3 weighs W.
FILES = {
    "list": "3 2 W\n1 2 0.1\n",
    "konect": "% sym\n3 2 W 1199145600\n1 2 .1 1199145601\n",
    "csv": "year,to,Weight,from\n2020,2,W,3\n2021,2,1e-1,1\n",
    "the only numbers": "a_id,b_id,r\n3,2,W\n1,2,0.10\n",
    "quoted": '"from" "to" "weight"\n3 2 "W"\n1 2 "0.1"\n',
    "decimal comma": "from;to;weight\n3;2;W\n1;2;0,1\n",
    "networkx": "3 2 {'c': 'x, y', 'weight': W}\n1 2 {'weight': np.float64(0.1)}\n",
    "networkx with commas": "3,2,{'c': 5, 'weight': W}\n1,2,{'weight': 0.1, 'c': 5}\n",
    "dimacs": "p edge 3 2\ne 3 2 W\ne 1 2 0.1\n",
    "pajek": "*Vertices 3\n*Edges\n3 2 W c Blue\n1 2 0.1\n",
    "metis": "3 2 001\n2 0.1\n1 0.1 3 W\n2 W\n",
    "gml": "graph [\nedge [ source 3 target 2 value W ]\nedge [ source 1 target 2 value 0.1 ] ]",
    "graphml": '<graphml><key id="d" for="edge" attr.name="Weight"><default>0.1</default></key>'
    f'<graph>{XML_NODES}\n<edge source="3" target="2"><data key="d">W</data></edge>\n'
    '<edge source="1" target="2"/></graph></graphml>',
    "gexf": f'<gexf><graph>{XML_NODES}\n<edge source="3" target="2" weight="W"/>\n'
    '<edge source="1" target="2" weight="0.1"/></graph></gexf>',
    "dot": 'graph { edge [weight=0.1]\n3 -- 2 [weight="W"]\n1 -- 2 }',
}
NUMBERS_ONLY = {
    "mtx": MATRIX + "3 2 W\n1 2 0.1\n",
    "fortran": MATRIX + "3 2 W\n1 2 1D-1\n",
    "matrix": "0 0.1 0\n0.1 0 W\n0 W 0\n",
    "pajek matrix": "*Vertices 3\n*Matrix\n0 0.1 0\n0 0 W\n0 0 0\n",
    "json": '{"links": [{"source": 3, "target": 2, "value": W}, '
    '{"source": 1, "target": 2, "value": 0.1}]}',
}


@pytest.mark.parametrize("kind", FILES | NUMBERS_ONLY)
@pytest.mark.parametrize("weight", ["7", "1000000.001"])
def test_every_format_gives_its_weights(read, kind, weight):
    content = (FILES | NUMBERS_ONLY)[kind].replace("Weight", "weight").replace("W", weight)
    graph = read(content, weighted=True)
    assert weights(graph) == weights(read(content)) == {"1-2": "0.1", "2-3": weight}
    assert spelled(read(content, min_weight=weight)) == "1|2-3"


@pytest.mark.parametrize("kind", FILES)
def test_an_unreadable_weight_stops_only_those_who_need_it(read, kind):
    template = FILES[kind].replace("Weight", "weight")
    line = template[: template.index("W")].count("\n") + 1
    graph = read(content := template.replace("W", "NaN"))
    assert (spelled(graph), graph.weights) == ("1-2|2-3", None)
    message = f'line {line}: the weight .* is "NaN"'
    for options in {"weighted": True}, {"min_weight": 0}:
        with pytest.raises(InputError, match=message):
            read(content, **options)
    with pytest.raises(InputError, match=message):
        make_conditions(graph, weighted=True)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("a b 1\nb c\nc d 2\n", {}, "line 2: .* is missing"),
        ("from,to,weight\n\na,b,1\n\nb,c,\n", {}, "line 5: .* is missing"),
        ("from,to,weight\na,b,0,5\nb,c,1\n", {}, 'line 2: .* is "0 5"'),
        ("a b\n", {}, "has no weights"),
        ("from,to,x,y\na,b,1,2\n", {}, "--weight takes one of: x, y"),
        ("from,to,x\na,b,1\n", {"weight": "z"}, "--weight takes one of: x"),
        ("a b 1\n", {"min_weight": "high"}, "--min-weight takes a number"),
        ("a b 1\n", {"min_weight": 2, "max_weight": 1}, "leaves no edge"),
        ("a b 1\n", {"round_weights": -1}, "--round-weights takes"),
        ("a b 1\n", {"repeated_weights": "all"}, "--repeated-weights takes"),
        ("a b 1\nb c 1\nb a 2\n", {"repeated_weights": "error"}, "line 3: .* another weight"),
        ("a b 1e30\n", {}, "too large"),
        ("a b 1e-300\n", {}, "too small"),
    ],
)
def test_unusable_weights_are_refused(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, weighted=True, **options)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a b -0.5\nb c 0.25\n", {"b-c": "0.25"}),
        ("a b 0.12345678901234567\nb c 1e-300\n", {"a-b": "0.12345679", "b-c": "0"}),
        ("a b 99999999.1234567\n", {"a-b": "99999999.12346"}),
    ],
)
def test_the_way_out_of_a_refusal_works(read, content, expected):
    with pytest.raises(InputError) as refusal:
        read(content, weighted=True)
    (options,) = named_options(str(refusal.value))
    if "round_weights" in options:
        options["round_weights"] = int(options["round_weights"])
    graph = read(content, weighted=True, **options)
    assert weights(graph) == expected and graph.weights.rounded == ("round_weights" in options)


def test_a_column_is_chosen_by_name_or_by_number(read):
    for weight in "Y", 4:
        assert weights(read("from,to,x,y\na,b,1,2\n", weight=weight)) == {"a-b": "2"}
    assert weights(read("a b 1 2\nb c 3 4\n", weight="4")) == {"a-b": "2", "b-c": "4"}


def test_differing_rows_are_counted_and_the_rule_is_stated(read, caplog):
    graph = read("a b 1\nb a 3\na b 2\nb c 1\nc b 1.0\nc c x\n", weighted=True)
    assert weights(graph) == {"a-b": "3", "b-c": "1"}
    assert info(graph).weights.conflicts == 1
    assert "line 2" in caplog.text and "--repeated-weights" in caplog.text


def test_a_sum_does_not_double_a_symmetric_matrix():
    assert weights(load_graph(np.array([[0, 2], [2, 0]]), repeated_weights="sum")) == {"0-1": "2"}
    assert weights(load_graph(np.array([[0, 2], [3, 0]]), repeated_weights="sum")) == {"0-1": "5"}


def test_halves_that_agree_once_rounded_are_no_conflict(caplog):
    graph = load_graph(np.array([[0, 0.3], [0.1 + 0.2, 0]]), round_weights=3, weighted=True)
    assert weights(graph) == {"0-1": "0.3"} and not graph.reading.conflicts and not caplog.text


def test_a_weighted_file_gets_a_hint_unless_its_weights_are_used(read, caplog):
    caplog.set_level("INFO")
    read("a b 2\n", weighted=True)
    assert not caplog.text
    read("a b 2\n")
    assert "--weighted" in caplog.text


def test_a_comma_that_may_group_thousands_is_doubted(read, caplog):
    read("from;to;weight\na;b;1,250\nb;c;900\n", weighted=True)
    assert "line 2" in caplog.text and "thousands" in caplog.text


POOLS = [
    ["0", "1", "2", "3", "1000000"],
    ["0.001", "0.1", "0.10", "0.25", "0.35", "-0.45", "2,5", "1e3"],
    [
        "1e-300",
        "1.0000000000000001e-300",
        "9e-301",
        "1e-400",
        "0",
        "0.05",
        "0.05000000000000000001",
    ],
]
RULES = {
    **{"max": max, "min": min, "sum": sum},
    **{"first": lambda values: values[0], "last": lambda values: values[-1]},
    "mean": lambda values: sum(values) / len(values),
}


def test_merging_thresholds_and_rounding_agree_with_fractions(read):
    rng = random.Random(1)
    for _ in range(ROUNDS):
        pool, rule, places = rng.choice(POOLS), rng.choice(list(RULES)), rng.randint(0, 4)
        rule = "sum" if rule == "mean" and pool is POOLS[2] else rule
        rows = [(*rng.sample("abcd", 2), rng.choice(pool)) for _ in range(rng.randint(1, 8))]
        exact = {text: Fraction(text.replace(",", ".")) for text in pool}
        low, high = sorted(rng.choices(pool, k=2), key=exact.get)
        merged = {}
        for a, b, text in rows:
            merged.setdefault("-".join(sorted([a, b])), []).append(exact[text])
        merged = {edge: RULES[rule](values) for edge, values in merged.items()}
        graph = read(
            "from;to;weight\n" + "".join(";".join(row) + "\n" for row in rows),
            **{"min_weight": low, "max_weight": high},
            **{"repeated_weights": rule, "round_weights": places},
        )
        assert {edge: Fraction(text) for edge, text in weights(graph).items()} == {
            edge: round(value, places)
            for edge, value in merged.items()
            if exact[low] <= value <= exact[high]
        }, rows
        assert graph.n == len({end for row in rows for end in row[:2]})


WRITERS = [
    *(nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek),
    *(nx.write_edgelist, nx.write_weighted_edgelist),
    lambda graph, target: target.write(json.dumps(nx.node_link_data(graph)).encode()),
    lambda graph, target: scipy.io.mmwrite(target, nx.to_scipy_sparse_array(graph, range(1, 13))),
]


@pytest.mark.parametrize("write", WRITERS)
def test_weights_that_other_libraries_write_are_read_back(read, write):
    rng, graph = random.Random(2), nx.relabel_nodes(nx.wheel_graph(12), lambda v: v + 1)
    for a, b in graph.edges:
        graph.edges[a, b]["weight"] = rng.choice([1, 0.5, 0.125, 3, 1250.75])
    write(graph, written := io.BytesIO())
    expected = {f"{min(a, b)}-{max(a, b)}": str(w) for a, b, w in graph.edges(data="weight")}
    assert (
        weights(read(written.getvalue(), weighted=True)) == expected == weights(load_graph(graph))
    )


def test_parts_of_a_graph_keep_their_weights():
    graph = load_graph([("10", "9", 1.5), ("9", "2", 2), ("2", "10", 3), ("x", "y", 4)])
    part = graph.largest_component()
    assert weights(part) == {"2-9": "2", "2-10": "3", "9-10": "1.5"}
    assert part.to_networkx().edges["9", "10"]["weight"] == 1.5


def test_a_loaded_graph_can_be_rounded_and_cut_later_and_again():
    graph = load_graph([("a", "b", 1 / 3), ("b", "c", 0.99999), ("x", "y", 1e-9)])
    assert info(graph, largest_component=True).weights.quartiles[0] == Decimal(repr(1 / 3))
    once = load_graph(graph, min_weight=0.5, round_weights=2, weighted=True)
    twice = load_graph(once, min_weight=0.5, round_weights=2, weighted=True)
    assert (once.weights.units.tolist(), *once.weights[1:]) == ([100], 2, True)
    assert (twice.weights.units.tolist(), *twice.weights[1:]) == ([100], 2, True)


@pytest.mark.parametrize("odd", ["7", "1e3", "+2", "0.1234567890123456"])
def test_a_column_of_text_gives_the_numbers_that_it_spells(odd):
    texts = ["-1.25", "0", ".5", "3.", "-0.001", "007", "99999.99999", odd]
    numbers = Decimals.parse(np.array(texts, "S28"))
    assert [numbers.at(row) for row in range(len(texts))] == list(map(Decimal, texts))


@pytest.mark.parametrize("fault", ["", ".", "-", "1.2.3", "1-2", "1 2"])
def test_digits_and_signs_in_another_order_are_no_number(fault):
    with pytest.raises(NotANumber):
        Decimals.parse(np.array(["1.5", fault], "S28"))


@pytest.mark.parametrize("name", ["INTERACTION_PUBMED_ID", "paper id", "flightId", "route.IDs"])
def test_a_column_of_ids_holds_weights_only_on_request(read, name):
    table = f"source,target,{name}\na,b,71\nb,c,93\n".encode()
    with pytest.raises(InputError, match="--weight takes one of"):
        read(table, weighted=True)
    assert weights(read(table, weighted=True, weight=name)) == {"a-b": "71", "b-c": "93"}


def test_a_word_that_ends_like_an_id_may_name_weights(read):
    table = b"source,target,PAID\na,b,71\nb,c,93\n"
    assert weights(read(table, weighted=True)) == {"a-b": "71", "b-c": "93"}


def test_numbers_after_each_end_are_weights_only_on_request(read):
    table = b"AER,2965,KZN,2990\nASF,2966,KZN,2990\n"
    with pytest.raises(InputError, match="Name it with --weight"):
        read(table, weighted=True, columns="1,3")
    graph = read(table, weighted=True, columns="1,3", weight=2)
    assert weights(graph) == {"AER-KZN": "2965", "ASF-KZN": "2966"}
