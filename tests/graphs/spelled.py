"""Graphs in a form that tests can write down."""

import io
import re

from qcgen.graphs.options import weight_rules
from qcgen.graphs.read import read_stream
from qcgen.graphs.simplify import simplify

_ADVICE = re.compile(
    r"--(no-header|header|two-sided|one-sided|"
    r"(?:columns|separator|graph-format|min-weight|round-weights|thousands)(?= ))"
    r"(?:(?<!header)(?<!sided) ([\w,-]*\w))?( --header)?"
)


def spelled(graph):
    """The edges as `a-b`, and the isolated vertices alone, sorted and joined by `|`."""
    edges = ["-".join(sorted(graph.labels[v] for v in edge)) for edge in graph.edges.tolist()]
    alone = set(range(graph.n)) - set(graph.edges.ravel().tolist())
    return "|".join(sorted(edges + [graph.labels[v] for v in alone]))


def from_bytes(content, name="file", place="file", weighted=False, **options):
    """The graph in a file's content, without a file."""
    rules = weight_rules(options, weighted=weighted)
    return simplify(*read_stream(io.BytesIO(content), place, name, options), rules)


def named_options(message):
    """The keyword arguments for each piece of advice in a message, in its order."""
    found = []
    for flag, value, header in _ADVICE.findall(message):
        options = {"header": flag == "header"} if "header" in flag else {flag: value or True}
        found.append({key.replace("-", "_"): each for key, each in options.items()})
        found[-1] |= {"header": True} if header else {}
    return found
