"""Each formulation allows exactly the feasible vertex sets, each at its own objective."""

import os
import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from qcgen.formulations.registry import get_formulation
from qcgen.question import Conditions, Question
from tests import brute
from tests.highs_oracle import in_memory

THOROUGH = bool(os.environ.get("QCGEN_THOROUGH"))
STANDALONE = [
    *("m1+star+whole", "m1+star+whole+peaks", "glover", "glover+whole+peaks"),
    *("f3+star", "f3+star+peaks", "f1", "f2", "f4", "f2+peaks"),
    *("m1-lean", "m1-lean+star+cliques+peaks", "m1+cliques"),
    *("f3-lean+star+cliques", "f3-lean+cliques+peaks"),
]
# Clusters that need moats, a ring that needs relays, and parts with no path between them.
SHAPES = [
    [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6)],
    [(v, (v + 1) % 7) for v in range(7)],
    [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (4, 5), (4, 6), (5, 6)],
]


def feasible_sets(graph, question):
    """The objective of each feasible set, from the definitions."""
    plain, conditions, found = nx.empty_graph(graph.n), question.conditions, {}
    for (i, j), value in zip(graph.edges.tolist(), graph.edge_values(conditions), strict=True):
        plain.add_edge(i, j, weight=int(value))
    for size in question.sizes:
        for members in combinations(range(graph.n), size):
            inside = plain.subgraph(members)
            if set(conditions.include) - set(members) or set(conditions.exclude) & set(members):
                continue
            if question.problem.connected and not nx.is_connected(inside):
                continue
            if question.problem.takes_k:
                found[members] = inside.size("weight")
            elif inside.size() >= question.parameter * size * (size - 1) / 2:
                found[members] = size
    return found


def random_question(draw, problem, graph):
    weighted = problem.takes_k and draw.random() < 0.5
    fixed = draw.sample(range(graph.n), 2)
    include, exclude = (tuple([v] * (draw.random() < 0.25)) for v in fixed)
    gamma = draw.choice([Fraction(1, 10), Fraction(1, 3), Fraction(2, 5), Fraction(7, 10), 1])
    parameter = draw.randint(1, graph.n) if problem.takes_k else Fraction(gamma)
    return Question.of(problem, parameter, graph.n, Conditions(weighted, include, exclude))


def weighted_graph(draw, seed, size=7):
    graph = brute.random_graph(seed, size, draw.choice([0.25, 0.35, 0.5]))
    graph = brute.make_graph(7, SHAPES[seed]) if seed < len(SHAPES) else graph
    return brute.with_weights(graph, [draw.randint(0, 9) for _ in range(graph.m)], 0)


@pytest.mark.parametrize("name", STANDALONE)
def test_a_model_holds_every_feasible_set_and_no_other(name, monkeypatch):
    monkeypatch.setattr("qcgen.formulations.ranking._SMALLEST_CLIQUE", 3)
    formulation = get_formulation(name)
    for seed in range(60 if THOROUGH else 5):
        draw = random.Random(f"{name} {seed}")
        graph = weighted_graph(draw, seed)
        question = random_question(draw, formulation.problem, graph)
        highs, x = in_memory(formulation.model(graph, question)), np.arange(graph.n, dtype=np.int32)
        allowed = {}
        for size in question.sizes if formulation.problem.takes_k else range(graph.n + 1):
            for members in combinations(range(graph.n), size):
                fixed = np.isin(x, members).astype(float)
                highs.changeColsBounds(graph.n, x, fixed, fixed)
                highs.run()
                if highs.getModelStatus().name == "kOptimal":
                    allowed[members] = round(highs.getObjectiveValue())
        assert allowed == feasible_sets(graph, question), (seed, question)
