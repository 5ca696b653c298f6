"""From a solver's floating-point values to a vertex set. Only x decides which vertices."""

import re
from bisect import bisect_left
from collections.abc import Mapping

from qcgen.audit.subgraph import InducedSubgraph
from qcgen.audit.subject import Subject
from qcgen.graphs.graph import Graph
from qcgen.solutions.solution import Solution, Status

INTEGRALITY = 1.0001e-5
"""The widest default tolerance among the solvers, and a little for their printing."""

EDGE_COLUMN = re.compile(r"y_([0-9]{1,9})_([0-9]{1,9})")
_STOPPED = (Status.FEASIBLE, Status.TIME_LIMIT, Status.MEMORY_LIMIT)


def decode(graph: Graph, values: Mapping[str, float]) -> tuple[list[int], list[str]]:
    """The chosen vertices, and sentences that say why there are none to speak of."""
    x, n = {}, graph.n
    # The test with `in` only saves time: most names are of edges.
    for name in [name for name in values if "x_" in name]:
        if name[:2] == "x_" and (digits := name[2:]).isdecimal():
            if not 1 <= (vertex := int(digits[:18])) <= n or digits != str(vertex):
                return [], [
                    f"a solution of another model: it has {name:.60}, "
                    f"but the vertices of {graph.name} are x_1..x_{n}"
                ]
            x[vertex] = values[name]
    if not x and any(values.values()):
        name = next(iter(values))
        return [], [f'a solution of another model: it has "{name:.60}", but no column such as x_1']
    if odd := [v for v, value in x.items() if not abs(value - (value > 0.5)) <= INTEGRALITY]:
        whole = all(float(x[v]).is_integer() for v in odd)
        more = f" and {len(odd) - 1:,} more" if len(odd) > 1 else ""
        kind = "not a binary point" if whole else "a fractional point, not a solution"
        return [], [f"{kind}: x must be 0 or 1, but x_{odd[0]} = {x[odd[0]]:.10g}{more}"]
    return [v - 1 for v, value in x.items() if value > 0.5], []


def rounding(subject: Subject, objective: float) -> float:
    """How far solvers' tolerances can move an objective of about this size.

    Without weights that is under half a unit. A heavy edge multiplies its column's tolerance, so
    with weights it can be many units. It excuses only the number that a solver reports: the
    grades compare sets by their exact weights.
    """
    graph = subject.graph
    counting = min(0.49, 1e-4 + 2 * INTEGRALITY * (graph.n + graph.m))
    if subject.weights is None:
        return counting
    heaviest = int(subject.weights.units.max(initial=0))
    return counting + 2 * INTEGRALITY * (abs(objective) + heaviest)


def edge_total(subject: Subject, values: Mapping[str, float]) -> float:
    """What a point's y add up to, each times the value of its edge: the objective of M1."""
    if subject.weights is None:
        return sum(value for name, value in values.items() if name.startswith("y_"))
    edges, total = subject.graph.edges, 0.0
    for name, value in values.items():
        if value and (ends := EDGE_COLUMN.fullmatch(name)):
            pair = sorted([int(ends[1]) - 1, int(ends[2]) - 1])
            place = bisect_left(edges, pair, key=lambda edge: edge.tolist())
            if place < len(edges) and edges[place].tolist() == pair:
                total += value * int(subject.weights.units[place])
    return total


def wrong_objective(subject: Subject, solution: Solution, subgraph: InducedSubgraph) -> list[str]:
    """A sentence where the claimed objective is not that of the vertex set."""
    if solution.objective is None:
        return []
    claimed = subject.objective_sign * solution.objective
    counted = subgraph.objective(subject.question)
    slack = rounding(subject, counted)
    if abs(claimed - counted) <= slack:
        return []
    # M1 counts only the edges whose y is raised, and a stopped solver need not have raised all.
    if subject.question.problem.takes_k and -slack <= claimed < counted:
        values = solution.values or {}
        raised = edge_total(subject, values)
        if subject.traits.total_column and abs(claimed - values.get("total", 0.0)) <= slack:
            return []
        unlisted = not raised and solution.status in _STOPPED
        if abs(claimed - raised) <= slack or unlisted or not subject.traits.edge_columns:
            return []
    return [
        f"the claimed objective is {subject.figure(claimed)}, "
        f"but the chosen set has {subject.amount(counted)}"
    ]
