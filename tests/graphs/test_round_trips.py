"""What other libraries write is read back exactly, by content alone."""

import csv
import io
import json
import os
import random

import networkx as nx
import pytest
import scipy.io
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from qcgen import InputError
from tests.graphs.spelled import from_bytes

ROUNDS = 1000 if os.environ.get("QCGEN_THOROUGH") else 20
WORDS = ["NA", "007", "C#", "Zoë", "名前", "a'b", "x_1", "1e3", "e", "p", "c", "null", "5%", "Ann"]
PHRASES = ["New York", "Lee, A", "a;b", "#tag", "<b>", "R&D", "[1]", "a|b", "(x)", "* y"]


def read(content):
    return from_bytes(content)


def edge_set(graph):
    return {frozenset(map(str, edge)) for edge in graph.edges}


def random_graph(rng, labels):
    graph = nx.gnm_random_graph(len(labels), rng.randint(len(labels), 3 * len(labels)), seed=rng)
    return nx.relabel_nodes(graph, dict(enumerate(rng.sample(labels, len(labels)))))


def table(**dialect):
    def write(graph, target):
        csv.writer(text := io.StringIO(), **dialect).writerows([("Source", "Target"), *graph.edges])
        target.write(text.getvalue().encode())

    return write


def as_json(convert):
    return lambda graph, target: target.write(json.dumps(convert(graph)).encode())


def as_dot(graph, target):
    pydot = pytest.importorskip("pydot")
    written = pydot.Dot(graph_type="graph")
    for edge in graph.edges:
        written.add_edge(pydot.Edge(*(f'"{end}"' for end in edge)))
    target.write(written.to_string().encode())


WRITERS = {
    "node-link": (as_json(nx.node_link_data), WORDS + PHRASES),
    "adjacency data": (as_json(nx.adjacency_data), WORDS + PHRASES),
    "cytoscape": (as_json(nx.cytoscape_data), WORDS + PHRASES),
    "dot": (as_dot, WORDS + PHRASES),
    "gml": (nx.write_gml, WORDS + PHRASES),
    "graphml": (nx.write_graphml, WORDS + PHRASES),
    "gexf": (nx.write_gexf, WORDS + PHRASES),
    "pajek": (nx.write_pajek, WORDS + PHRASES),
    "names": (nx.write_edgelist, WORDS),
    "bare names": (lambda graph, target: nx.write_edgelist(graph, target, data=False), WORDS),
    "numbers": (lambda graph, target: nx.write_edgelist(graph, target, data=False), range(12)),
    "csv": (table(), WORDS + PHRASES),
    "semicolons": (table(delimiter=";"), WORDS + PHRASES),
    "tsv": (table(delimiter="\t"), WORDS + PHRASES),
    "quoted": (table(quoting=csv.QUOTE_ALL), WORDS + PHRASES),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_written_graphs_are_read_back(kind):
    write, labels = WRITERS[kind]
    for seed in range(ROUNDS):
        graph = random_graph(random.Random(seed), labels)
        write(graph, written := io.BytesIO())
        assert edge_set(read(written.getvalue()).to_networkx()) == edge_set(graph), seed


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("dense", [False, True])
def test_matrices_that_scipy_writes_are_read_back(symmetry, dense):
    for seed in range(ROUNDS // 4):
        graph = random_graph(random.Random(seed), range(1, 10))
        matrix = nx.to_scipy_sparse_array(graph, range(1, 10))
        written = io.BytesIO()
        scipy.io.mmwrite(written, matrix.toarray() if dense else matrix, symmetry=symmetry)
        found = read(written.getvalue())
        assert (found.n, edge_set(found.to_networkx())) == (9, edge_set(graph))


@settings(max_examples=10 * ROUNDS)
@given(
    st.lists(
        st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=1, max_size=7, unique_by=frozenset
    ),
    st.sampled_from(["{} {}\n", "{},{}\n", "{}\t{}\t1\n"]),
)
def test_a_short_list_is_read_as_edges_or_refused_but_not_mistaken(pairs, row):
    # Rows of nothing but 0 and 1 are a matrix, and a first row of n and m ≥ n + 1 counts the rest.
    assume(max(map(max, pairs)) > 1 and not pairs[0][0] < pairs[0][1] == len(pairs) - 1)
    try:
        graph = read("".join(row.format(*pair) for pair in pairs).encode())
    except InputError as error:
        assert "--graph-format edges" in str(error)
    else:
        assert edge_set(graph.to_networkx()) == {
            frozenset((str(a), str(b))) for a, b in pairs if a != b
        }
