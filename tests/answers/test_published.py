"""The published answers. Their sets are recounted here with numpy and scipy alone."""

import csv
from pathlib import Path

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import qcgen
from qcgen.answers.published import published_answers
from qcgen.audit.certificate import edge_ceilings
from qcgen.graphs.catalogue import paper_graphs, starter_graphs
from qcgen.resources import shipped

ENTRIES = [pytest.param(entry, id=entry.name) for entry in starter_graphs() + paper_graphs()]


def load(entry, request):
    if entry.url:
        qcgen.fetch(entry.name, from_folder=request.getfixturevalue("shared") / "graphs" / "paper")
    return qcgen.load_graph(entry.name)


def columns(path):
    with open(path, newline="") as stream:
        rows = list(csv.DictReader(stream))
    return {name: [int(row[name]) for row in rows] for name in rows[0]}


@pytest.mark.parametrize("entry", ENTRIES)
def test_every_witness_is_what_the_answers_say(entry, request):
    graph = load(entry, request)
    answers = published_answers(graph)
    tails, heads = graph.edges.T.astype(np.intp)
    for curve in (answers.unconnected, answers.connected):
        before = np.zeros(graph.n, bool)
        for k, inside in enumerate(curve.witnesses.masks()):
            within = inside[tails] & inside[heads]
            assert (inside.sum(), within.sum()) == (k, curve.edges[k])
            # A connected set stays so when it gains one vertex and at least one edge.
            grown = k and (inside >= before).all() and curve.edges[k] > curve.edges[k - 1]
            if curve is answers.connected and k and not grown:
                ends = (tails[within], heads[within])
                matrix = coo_array((np.ones(len(ends[0])), ends), shape=(graph.n, graph.n))
                assert connected_components(matrix, directed=False)[0] == graph.n - k + 1
            before = inside.copy()
        assert (curve.edges <= curve.bound).all()
    ceilings = edge_ceilings(graph, answers.split.scale, answers.split.shares.tolist())
    assert (answers.connected.edges <= answers.unconnected.bound).all()
    assert (answers.unconnected.bound <= ceilings).all()

    table = columns(shipped("instances", "best-known", f"{entry.name}.csv"))
    assert table == {
        "k": list(range(1, graph.n + 1)),
        "edges": answers.unconnected.edges[1:].tolist(),
        "bound": answers.unconnected.bound[1:].tolist(),
        "connected_edges": answers.connected.edges[1:].tolist(),
        "connected_bound": answers.connected.bound[1:].tolist(),
    }


def test_the_published_tables_equal_the_reference_optima(shared):
    ours = {path.stem.lower(): path for path in shipped("instances", "best-known").glob("*.csv")}
    references = sorted(Path(shared, "optima").glob("*.csv"))
    assert references
    for path in references:
        table, reference = columns(ours[path.stem.lower()]), columns(path)
        assert table["edges"] == table["bound"] == reference["edges"]
        assert table["connected_edges"] == table["connected_bound"] == reference["connected_edges"]


def test_a_graph_that_is_not_published_has_no_answers():
    assert published_answers(qcgen.load_graph("gnp:n=34,p=0.14,seed=1")) is None
