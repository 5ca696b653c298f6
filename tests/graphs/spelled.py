"""Graphs in a form that tests can write down."""

import io

from qcgen.graphs.options import weight_rules
from qcgen.graphs.read import read_stream
from qcgen.graphs.simplify import simplify


def spelled(graph):
    """The edges as `a-b`, and the isolated vertices alone, sorted and joined by `|`."""
    edges = ["-".join(sorted(graph.labels[v] for v in edge)) for edge in graph.edges.tolist()]
    alone = set(range(graph.n)) - set(graph.edges.ravel().tolist())
    return "|".join(sorted(edges + [graph.labels[v] for v in alone]))


def from_bytes(content, name="file", place="file", weighted=False, **options):
    """The graph in a file's content, without a file."""
    rules = weight_rules(options, weighted=weighted)
    return simplify(*read_stream(io.BytesIO(content), place, name, options), rules)
