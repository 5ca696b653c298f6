"""A model's question as a graph file and a few arguments, for a program that reads no model."""

from collections.abc import Collection
from pathlib import Path

from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import Sidecar
from qcgen.library.strings import digits, side_by_side, squeeze
from qcgen.question import CONDITION_NAMES, Conditions

PLACEHOLDERS = ("graph", "k", "gamma", "connected", "lower", "upper", *CONDITION_NAMES)


def arguments(sidecar: Sidecar) -> dict[str, str]:
    """The text of each placeholder but `{graph}`. Vertices have the numbers of their columns."""
    question = sidecar.question
    takes_k = question.problem.takes_k
    conditions = {
        name: ",".join(map(str, value)) if isinstance(value, tuple) else str(int(value))
        for name, value in question.conditions.renumbered(1).flattened().items()
    }
    return conditions | {
        "k": sidecar.parameter if takes_k else "",
        "gamma": "" if takes_k else sidecar.parameter,
        "connected": str(int(question.problem.connected)),
        "lower": str(question.sizes.start),
        "upper": str(question.sizes.stop - 1),
    }


def untold(sidecar: Sidecar, placeholders: Collection[str]) -> list[str]:
    """The placeholders without which a program would solve another question than the model's."""
    question = sidecar.question
    takes_k, sizes = question.problem.takes_k, question.sizes
    needed = {
        "k": takes_k,
        "gamma": not takes_k,
        "connected": question.problem.connected,
        "lower": not takes_k and sizes.start > 1,
        "upper": not takes_k and sizes.stop <= sidecar.vertices,
    } | dict.fromkeys(sorted(question.conditions.features), True)
    return [f"{{{name}}}" for name, need in needed.items() if need and name not in placeholders]


def write_dimacs(path: Path, graph: Graph, conditions: Conditions) -> None:
    """With no comment, which some programs cannot read. Weights are a third number, in units."""
    columns = [*(graph.edges.T + 1), *[graph.edge_values(conditions)] * conditions.weighted]
    fields = [part for column in columns for part in (b" ", digits(column))]
    with open(path, "wb") as stream:
        stream.write(b"p edge %d %d\n" % (graph.n, graph.m))
        stream.write(squeeze(side_by_side(graph.m, b"e", *fields, b"\n")))
