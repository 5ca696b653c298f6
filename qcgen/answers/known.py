"""Finding the answers that are already known for a graph."""

from pathlib import Path

from qcgen.answers.curves import Answers
from qcgen.answers.file import read_answers
from qcgen.graphs.graph import Graph
from qcgen.resources import shipped


def answers_path(graph_path: Path) -> Path:
    """Where a library keeps the answers of the graph stored at `graph_path`."""
    return graph_path.with_suffix(".answers.json")


def published_name(graph: Graph) -> str:
    """The file name in `instances/best-known`; its hash finds it for a graph of any name."""
    return f"{graph.name}.{graph.structure_sha256[:12]}.json.xz"


def known_answers(graph: Graph, graph_path: Path | None = None) -> Answers | None:
    """The answers stored beside a library's graph file, else the published ones, else None."""
    if graph_path is not None and answers_path(graph_path).exists():
        return read_answers(answers_path(graph_path), graph)
    for path in shipped("instances", "best-known").glob(f"*.{graph.structure_sha256[:12]}.json.xz"):
        return read_answers(path, graph)
    return None
