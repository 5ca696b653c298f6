from fractions import Fraction

import pytest

from qcgen.answers.infeasible import evident_obstacle, why_infeasible
from qcgen.problems import Problem
from qcgen.question import Conditions, Question
from tests.brute import make_graph, optimum
from tests.search.support import conditioned

# A path of five vertices, and an edge.
GRAPH = make_graph(7, [(0, 1), (1, 2), (2, 3), (3, 4), (5, 6)])


@pytest.mark.parametrize(
    ("problem", "parameter", "include", "exclude", "reason"),
    [
        ("DKS", 3, (1,), (1,), "2 cannot be both included and excluded"),
        ("DKS", 2, (0, 1, 2), (), "3 vertices are included, but the set may have only 2"),
        ("DKS", 7, (), (0,), "only 6 may be chosen"),
        ("DCKS", 6, (), (), "the largest component has only 5"),
        ("DCKS", 3, (5,), (), "the component of 6 has only 2"),
        ("DCKS", 4, (0, 4), (2,), "no path joins 1 and 5 without the excluded vertices"),
        ("DCKS", 4, (0, 4), (), "connecting 1 and 5 takes more than k = 4 vertices"),
        ("MQC", Fraction(9, 10), (0, 4), (), "no set that holds 1 and 5 has a density of 0.9"),
    ],
)
def test_each_reason_names_its_cause(problem, parameter, include, exclude, reason):
    conditions = Conditions(False, include, exclude)
    assert optimum(GRAPH, problem, parameter, conditions) is None
    question = Question.of(Problem(problem), parameter, GRAPH.n, conditions)
    assert reason in why_infeasible(GRAPH, question)


def test_an_evident_obstacle_is_always_a_true_one():
    seen = 0
    for graph, conditions in map(conditioned, range(80)):
        for k in range(1, graph.n + 1):
            if evident_obstacle(graph, Question.of(Problem.DCKS, k, graph.n, conditions)):
                assert optimum(graph, "DCKS", k, conditions) is None
                seen += 1
    assert seen > 50
