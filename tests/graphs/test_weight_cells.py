"""Weights that are timed, counted, wrapped, grouped in thousands or behind a placeholder."""

import io
import json
import logging

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from qcgen import InputError, info, load_graph
from tests.graphs.spelled import named_options
from tests.graphs.test_weights import weights


def column(*cells):
    return "from\tto\tweight\n" + "".join(f"h\tv{v}\t{cell}\n" for v, cell in enumerate(cells))


def gexf(declared, edge):
    return (
        f'<gexf><graph><attributes class="edge">{declared}</attributes>'
        f'<edge source="a" target="b" {edge}</edge></graph></gexf>'
    )


TIMED = [
    'Source,Target,Weight\na,b,"<[2001.0, 4]; [2002.0, 1.5]>"\n',
    "Source\tTarget\tWeight\na\tb\t<[2001-01-01, 2002-01-01, 4); (2002-01-01, Infinity, 1.5]>\n",
    gexf(
        '<attribute id="7" title="Weight"/>',
        'weight="1"><attvalues><attvalue for="7" value="4"/>'
        '<attvalue for="7" value="1.5"/></attvalues>',
    ),
]


@pytest.mark.parametrize("content", TIMED)
def test_timed_values_are_rows(read, content, caplog):
    for rule, weight in {"sum": "5.5", "last": "1.5", "mean": "2.75"}.items():
        assert weights(read(content, repeated_weights=rule)) == {"a-b": weight}
    assert weights(read(content, weighted=True)) == {"a-b": "4"}
    assert "--repeated-weights" in caplog.text


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("1,234,567", "1,000", "12"), ["1234567", "1000", "12"]),
        (("1.234,5", "2.000", "0,5"), ["1234.5", "2000", "0.5"]),
        (("1 234", "12", "2 000.5"), ["1234", "12", "2000.5"]),
        (("1'234", "5"), ["1234", "5"]),
        (("np.float64(0.5)", "NP.INT64(3)", "Decimal('2.5')"), ["0.5", "3", "2.5"]),
        (("1.704", "0.125", "3"), ["1.704", "0.125", "3"]),
        (("1.704", "2.500"), ["1.704", "2.5"]),
        (("1.704", "12345"), ["1.704", "12345"]),
    ],
)
def test_a_column_that_fits_one_reading_gets_no_warning(read, caplog, cells, expected):
    caplog.set_level(logging.WARNING)
    assert list(weights(read(column(*cells), weighted=True)).values()) == expected
    assert not caplog.text


@pytest.mark.parametrize("cell", ["1.704", "1,704"])
def test_a_mark_that_may_group_thousands_is_doubted_once_and_can_be_settled(read, caplog, cell):
    caplog.set_level(logging.WARNING)
    content = column(*["900"] * 300, cell)
    graph = read(content)
    assert not caplog.text
    info(graph)
    info(read(content, weighted=True))
    assert caplog.text.count(f'line 302: "{cell}"') == 2
    grouped, decimal = named_options(caplog.messages[0])
    caplog.clear()
    assert weights(read(content, weighted=True, **grouped))["h-v300"] == "1704"
    assert weights(read(content, weighted=True, **decimal))["h-v300"] == "1.704"
    assert not caplog.text


def test_a_column_has_one_decimal_mark(read, caplog):
    assert list(weights(read(column("1,312", "0.5"), weighted=True)).values()) == ["1312", "0.5"]
    assert "--thousands none" in caplog.text
    with pytest.raises(InputError, match=r'line 3: .*"0.5"'):
        read(column("1.312", "0.5"), weighted=True, thousands="point")


def test_a_format_with_its_own_numbers_leaves_no_doubt(read, caplog):
    read("*Vertices 3\n*Edges\n1 2 1.704\n2 3 900\n", weighted=True)
    assert "thousands" not in caplog.text


def test_a_placeholder_names_its_rival(read, caplog):
    table = "Source,Target,Id,Weight,Shared papers\na,b,0,1.0,4\nb,c,1,1.0,7\n"
    info(read(table))
    assert "--weight 'Shared papers'" in caplog.text
    caplog.clear()
    assert weights(read(table, weight="Shared papers")) == {"a-b": "4", "b-c": "7"}
    read(table + "c,d,2,3,1\n", weighted=True)
    assert "--weight " not in caplog.text


def test_the_key_of_a_multigraph_is_no_weight(read):
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c")])
    nx.write_gexf(graph, written := io.BytesIO())
    assert read(written.getvalue()).weights is None
    counted = read(written.getvalue(), repeated_weights="count")
    assert weights(counted) == weights(load_graph(graph, repeated_weights="count"))
    assert weights(counted) == {"a-b": "2", "b-c": "1"}


def test_a_count_takes_rows_in_either_direction_whatever_their_weights(read):
    graph = read(
        "a b x\nb a 5\na a 1\nb c 9\n", repeated_weights="count", min_weight=2, columns="1,2"
    )
    assert weights(graph) == {"a-b": "2"}


def symmetric_files():
    matrix = np.array([[0, 3, 0], [3, 0, 2], [0, 2, 0]])
    for each in matrix, scipy.sparse.coo_array(matrix):
        scipy.io.mmwrite(written := io.BytesIO(), each, symmetry="general")
        yield written.getvalue()
    yield "*Vertices 3\n*Matrix\n0 3 0\n3 0 2\n0 2 0\n"
    yield "0 3 0\n3 0 2\n0 2 0\n"
    yield "3 2 001\n2 3\n1 3 3 2\n2 2\n"
    yield json.dumps(nx.adjacency_data(nx.from_numpy_array(matrix, nodelist=[1, 2, 3])))


@pytest.mark.parametrize("content", list(symmetric_files()), ids=range(6))
def test_the_halves_of_a_symmetric_matrix_count_once(read, content):
    assert weights(read(content, repeated_weights="sum")) == {"1-2": "3", "2-3": "2"}
    assert weights(read(content, repeated_weights="count")) == {"1-2": "1", "2-3": "1"}
