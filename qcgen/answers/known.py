"""Finding the answers that are already known for a graph."""

import hashlib
from pathlib import Path

from qcgen.answers.curves import Answers
from qcgen.answers.file import read_answers
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.resources import shipped


def answers_path(graph_path: Path, conditions: Conditions = NO_CONDITIONS) -> Path:
    """Where a library keeps the answers of the graph stored at `graph_path`, under `conditions`."""
    if not conditions:
        return graph_path.with_suffix(".answers.json")
    text = f"{conditions.weighted} {conditions.include} {conditions.exclude}"
    return graph_path.with_suffix(f".{hashlib.sha256(text.encode()).hexdigest()[:12]}.answers.json")


def published_name(graph: Graph) -> str:
    """The file name in `instances/best-known`; its hash finds it for a graph of any name."""
    return f"{graph.name}.{graph.structure_sha256[:12]}.json.xz"


def known_answers(
    graph: Graph, graph_path: Path | None = None, conditions: Conditions = NO_CONDITIONS
) -> Answers | None:
    """The answers stored beside a library's graph file, else the published ones, else None."""
    if graph_path is not None and (path := answers_path(graph_path, conditions)).exists():
        return read_answers(path, graph, conditions)
    pattern = f"*.{graph.fingerprint(conditions)[:12]}.json.xz"
    for path in shipped("instances", "best-known").glob(pattern):
        return read_answers(path, graph, conditions)
    return None
