"""Why a question has no valid set, in words."""

from fractions import Fraction

import numpy as np

from qcgen.graphs.graph import Graph
from qcgen.problems import format_parameter
from qcgen.question import Question


def why_infeasible(graph: Graph, question: Question) -> str:
    """The reason for a question that is known to be infeasible, as a clause without a full stop."""
    if reason := evident_obstacle(graph, question):
        return reason
    included = _names(graph, question.conditions.include)
    if question.problem.takes_k:
        return f"connecting {included} takes more than k = {question.parameter} vertices"
    kind = "connected set" if question.problem.connected else "set"
    if question.sizes != range(1, graph.n + 1):
        kind += f" of {question.sizes.start} to {question.sizes.stop - 1} vertices"
    held = f" that holds {included}" if included else ""
    return f"no {kind}{held} has a density of {format_parameter(Fraction(question.parameter))}"


def evident_obstacle(graph: Graph, question: Question) -> str | None:
    """A reason that takes no search to see; None does not mean that there is a valid set."""
    include, exclude = question.conditions.include, question.conditions.exclude
    fewest, most = question.sizes.start, question.sizes.stop - 1
    if both := sorted(set(include) & set(exclude)):
        return f"{_names(graph, both)} cannot be both included and excluded"
    if len(include) > most:
        return f"{len(include)} vertices are included, but the set may have only {most}"
    if (allowed := graph.n - len(exclude)) < fewest:
        return f"the set needs {fewest} of the vertices, but only {allowed} may be chosen"
    if not question.problem.connected:
        return None
    kept = ~np.isin(graph.edges, exclude).any(axis=1)
    component = Graph(graph.name, graph.labels, graph.edges[kept]).component_of
    places = component[list(include)]
    without = " without the excluded vertices" if exclude else ""
    for v, place in zip(include, places, strict=True):
        if place != places[0]:
            return f"no path joins {_names(graph, [include[0], v])}{without}"
    sizes = np.bincount(component)
    room = sizes[places[0]] if include else sizes.max()
    if room < fewest:
        which = f"component of {_names(graph, include)}" if include else "largest component"
        return f"the set needs {fewest} vertices, but{without} the {which} has only {room}"
    return None


def _names(graph: Graph, vertices: tuple[int, ...] | list[int]) -> str:
    names = [graph.labels[v] for v in vertices[:4]]
    if len(vertices) > 4:
        names[3] = f"{len(vertices) - 3} others"
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
