"""The answers that ship with qcgen, for the graphs of the catalogue."""

from qcgen.answers.curves import Answers
from qcgen.answers.file import read_answers
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.resources import shipped


def published_name(graph: Graph) -> str:
    """The file name in `instances/best-known`; its hash finds it for a graph of any name."""
    return f"{graph.name}.{graph.structure_sha256[:12]}.json.xz"


def published_answers(graph: Graph, conditions: Conditions = NO_CONDITIONS) -> Answers | None:
    pattern = f"*.{graph.fingerprint(conditions)[:12]}.json.xz"
    path = next(shipped("instances", "best-known").glob(pattern), None)
    return read_answers(path, graph, conditions) if path else None
