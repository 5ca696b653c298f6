"""A small graph on which connectedness matters, and solutions on it."""

from itertools import combinations

from qcgen.graphs.graph import Graph
from qcgen.problems import Problem
from qcgen.question import NO_CONDITIONS, Question
from qcgen.solutions.solution import Solution

# Two cliques, of four and of three, joined by the path Dee - Eve - Fay - Gus. Zed is alone.
NAMES = ["Ann", "Bob", "Cy", "Dee", "Eve", "Fay", "Gus", "Hal", "Ivy", "Zed"]
PAIRS = [*combinations(range(4), 2), (3, 4), (4, 5), (5, 6), *combinations(range(6, 9), 2)]
GRAPH = Graph.from_pairs("friends", NAMES, PAIRS)
BOTH_CLIQUES = "Ann Bob Cy Dee Gus Hal Ivy"
CLIQUE_AND_PATH = "Ann Bob Cy Dee Eve Fay Gus"


def ask(problem, parameter, graph=GRAPH, conditions=NO_CONDITIONS):
    return Question.of(Problem(problem), Problem(problem).parse(parameter), graph.n, conditions)


def columns(names):
    """The nonzero x and y of M1 for the vertices called `names`."""
    chosen = sorted(NAMES.index(name) for name in names.split())
    inside = [(i, j) for i, j in PAIRS if i in chosen and j in chosen]
    return {f"x_{v + 1}": 1.0 for v in chosen} | {f"y_{i + 1}_{j + 1}": 1.0 for i, j in inside}


def choosing(vertices, *claims, **more):
    return Solution({f"x_{v + 1}": 1.0 for v in vertices}, *claims, **more)
