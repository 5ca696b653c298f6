"""What was asked, in plain words, for titles and headings."""

from qcgen.graphs.graph import Graph
from qcgen.problems import Parameter, Problem, format_parameter
from qcgen.question import Conditions, Question
from qcgen.text import listed

_MOST_NAMED = 3


def question_in_words(graph: Graph, question: Question) -> str:
    """As in `karate: the densest 6 connected vertices, with 33`."""
    words = _in_words(graph, question.problem, question.conditions, question.parameter)
    if question.problem.takes_k or len(question.sizes) == graph.n:
        return words
    return f"{words}, of {question.sizes.start} to {question.sizes.stop - 1} vertices"


def curve_in_words(graph: Graph, problem: Problem, conditions: Conditions) -> str:
    """The same for many values, as in `karate: the densest k vertices`."""
    return _in_words(graph, problem, conditions, None)


def _in_words(
    graph: Graph, problem: Problem, conditions: Conditions, parameter: Parameter | None
) -> str:
    value = problem.symbol if parameter is None else format_parameter(parameter)
    connected = "connected " if problem.connected else ""
    if problem.takes_k:
        best = "heaviest" if conditions.weighted else "densest"
        asked = f"the {best} {value} {connected}{'vertex' if parameter == 1 else 'vertices'}"
    else:
        asked = f"the largest {connected}set of density ≥ {value}"
    return ", ".join([f"{graph.name}: {asked}", *_fixed(graph, conditions)])


def _fixed(graph: Graph, conditions: Conditions) -> list[str]:
    sides = {"with": conditions.include, "without": conditions.exclude}
    return [f"{word} {_named(graph, vertices)}" for word, vertices in sides.items() if vertices]


def _named(graph: Graph, vertices: tuple[int, ...]) -> str:
    """The labels of a few vertices, or else how many they are."""
    if len(vertices) > _MOST_NAMED:
        return f"{len(vertices):,} given vertices"
    return " and ".join(listed([graph.labels[v]]) for v in vertices)
