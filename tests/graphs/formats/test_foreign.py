"""A format that is not read is named, and its way out gives the graph."""

import pickle
import re
import sys

import networkx as nx
import pytest
import scipy.io

from qcgen import InputError, load_graph
from tests.graphs.packing import zip_of
from tests.graphs.spelled import named_options

WHEEL = nx.relabel_nodes(nx.wheel_graph(6), lambda v: f"v{v}")
PAIRS = [(int(a[1]) + 1, int(b[1]) + 1) for a, b in WHEEL.edges]
NODES = range(1, 7)
SPARSE = nx.to_scipy_sparse_array(WHEEL)


def lines(form, items):
    return "".join(
        form.format(*each if isinstance(each, tuple) else [each]) + "\n" for each in items
    )


def text(content):
    return lambda path: path.write_text(content)


def frame():
    return pytest.importorskip("pandas").DataFrame(PAIRS, columns=["source", "target"])


def igraph():
    return pytest.importorskip("igraph").Graph.TupleList(WHEEL.edges)


WRITERS = {
    "graph6": lambda path: nx.write_graph6(WHEEL, path, header=False),
    "sparse6": lambda path: nx.write_sparse6(WHEEL, path, header=False),
    "multiline adjacency": lambda path: nx.write_multiline_adjlist(WHEEL, path),
    "LEDA": text(
        "LEDA.GRAPH\nstring\nint\n-2\n6\n"
        + lines("|{{v{}}}|", NODES)
        + "10\n"
        + lines("{} {} 0 |{{1}}|", PAIRS)
    ),
    "Ligra": text("AdjacencyGraph\n" + lines("{}", [6, 20, *SPARSE.indptr[:-1], *SPARSE.indices])),
    "LGL": lambda path: igraph().write_lgl(str(path), weights=None),
    "UCINET": text("DL n=6\nformat = edgelist1\ndata:\n" + lines("{} {}", PAIRS)),
    "Harwell-Boeing": lambda path: scipy.io.hb_write(
        path, nx.to_scipy_sparse_array(WHEEL, dtype=float, format="csc")
    ),
    "Feather": lambda path: pytest.importorskip("pyarrow") and frame().to_feather(path),
    "Stata": lambda path: frame().to_stata(path, write_index=False),
}
# A file, and the lines that its advice says to keep.
EDITED = {
    "GDF": ("nodedef>name VARCHAR\n" + lines("{}", NODES) + "edgedef>node1,node2\n", "{},{},0.5"),
    "VNA": ("*Node data\nID\n" + lines("{}", NODES) + "*Tie data\n", "{} {} 1"),
    "TGF": (lines("{} Al", NODES) + "#\n", "{} {} knows"),
    "t/v/e": ("t 6 10\n" + lines("v {} 0", NODES), "e {} {}"),
    "Tulip": ('(tlp "2.3"\n(nodes 1..6)\n', "edge 0 {} {}"),
}


@pytest.mark.parametrize("name", WRITERS)
def test_the_command_in_the_advice_converts_the_file(name, tmp_path, monkeypatch):
    WRITERS[name](path := tmp_path / "data")
    with pytest.raises(InputError, match=name) as refusal:
        load_graph(path)
    program = re.search(r'python -c "(.*)" FILE', str(refusal.value))[1]
    if "igraph" in program:
        pytest.importorskip("igraph")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["-c", "data"])
    exec(program, {})
    (converted,) = tmp_path.glob("graph.*")
    assert nx.is_isomorphic(load_graph(converted).to_networkx(), WHEEL)


@pytest.mark.parametrize("name", EDITED)
def test_the_lines_that_the_advice_keeps_are_the_graph(read, name):
    top, form = EDITED[name]
    with pytest.raises(InputError, match=name) as refusal:
        read(top + lines(form, PAIRS))
    (options,) = named_options(str(refusal.value)) or [{}]
    assert nx.is_isomorphic(read(lines(form, PAIRS), **options).to_networkx(), WHEEL)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("NAME : a\nTYPE : TSP\nDIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF\n", "TSPLIB"),
        (pickle.dumps(PAIRS), "pickle"),
        (zip_of({"archive/data.pkl": b""}), "PyTorch"),
        (b"MATLAB 7.3 MAT-file" + bytes(200), "-v7"),
        ("NAME m\nROWS\n N obj\n", "a model"),
    ],
    ids=range(5),
)
def test_other_formats_are_named(read, content, name):
    with pytest.raises(InputError, match=name):
        read(content)


@pytest.mark.parametrize(
    "content", ["# a\n1 2\n# b\n2 3\n# c\n3 4\n", "NAME: x\n1 2\n2 3\n3 4\n", "PAR1 a\na b\nb PAR1"]
)
def test_a_table_that_resembles_them_is_read(read, content):
    assert read(content).m == 3
