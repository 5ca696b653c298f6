"""Graphs, answers and proofs for the tests. Every true value comes from enumeration."""

import gzip
import io
import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import chain
from pathlib import Path

import numpy as np
import pytest

from qcgen.answers.curves import Answers, Curve, Split, Witnesses
from qcgen.library.graph_file import read_graph
from qcgen.problems import Problem
from qcgen.proofs.prover import race, tables, write_proof
from qcgen.proofs.prover.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS
from qcgen.proofs.reading import check_stream
from qcgen.proofs.reading import published_proof as published_proof
from qcgen.question import Conditions, Question
from tests.brute import make_graph, random_graph, with_weights


def random_case(seed, most=10):
    """A graph and conditions: half of them plain, the others with weights or fixed vertices."""
    chance = random.Random(seed)
    n = chance.randint(1, 4) if seed % 16 == 0 else chance.randint(5, most)
    graph = random_graph(seed, n, chance.choice((0.15, 0.25, 0.35, 0.5, 0.8)))
    if seed % 2:
        return graph, Conditions()
    if weighted := chance.random() < 0.6:
        values = chance.choice(((0, 1), (1, 2, 3), (2,), (0, 5, 6, 7), (1, 1000, 10**9)))
        graph = with_weights(graph, [chance.choice(values) for _ in range(graph.m)], 0)
    some = [
        tuple(sorted(chance.sample(range(n), chance.choice((0, 0, 1, min(2, n)))))) for _ in "io"
    ]
    return graph, Conditions(weighted, *some)


def enumerated(graph, conditions):
    """The answers by brute force, with each edge halved for a split."""
    n, values = graph.n, graph.edge_values(conditions)
    sets = np.arange(1 << n)
    weight, around = np.zeros_like(sets), np.zeros_like(sets)
    for (i, j), value in zip(graph.edges.tolist(), values.tolist(), strict=True):
        weight += value * ((sets >> i) & (sets >> j) & 1)
        around |= ((sets >> i) & 1) << j | ((sets >> j) & 1) << i
    reached = sets & -sets
    for _ in range(n):
        reached |= around[reached] & sets
    held, shunned = (sum(1 << v for v in some) for some in (conditions.include, conditions.exclude))
    valid = (sets & held == held) & (sets & shunned == 0)
    curves = []
    for allowed in (valid, valid & (reached == sets)):
        scores = [
            np.where(allowed & (np.bitwise_count(sets) == k), weight, -1) for k in range(n + 1)
        ]
        best = np.array([score.max() for score in scores])
        masks = [int(score.argmax()) * (score.max() >= 0) for score in scores]
        members = [[v for v in range(n) if mask >> v & 1] for mask in masks]
        curves.append(Curve(best, best.copy(), Witnesses.from_sets(members)))
    return Answers(graph.fingerprint(conditions), Split(1024, 512 * values), *curves, conditions)


def numbered_edges(graph):
    return [(u + 1, v + 1) for u, v in graph.edges.tolist()]


def every_k(graph, conditions):
    problems = (Problem.DKS, Problem.DCKS)
    return [Question.of(p, k, graph.n, conditions) for p in problems for k in range(1, graph.n + 1)]


def some_gammas(graph, conditions):
    gammas = [] if conditions.weighted else map(Fraction, ("1/5", "1/2", "3/4", "1"))
    problems = (Problem.MQC, Problem.MCQC)
    return [Question.of(p, gamma, graph.n, conditions) for gamma in gammas for p in problems]


def understated(answers, k, connected):
    """The answers with size k said to be one less than it is, and without their sets."""
    empty = Witnesses.from_sets([[]] * len(answers.unconnected.edges))
    curves = [
        replace(curve, edges=curve.edges.copy(), bound=curve.bound.copy(), witnesses=empty)
        for curve in (answers.unconnected, answers.connected)
    ]
    low = curves[connected].bound[k] - 1
    for curve in curves[connected:]:
        curve.edges[k] = curve.bound[k] = min(curve.bound[k], low)
    return replace(answers, unconnected=curves[0], connected=curves[1])


def proof_text(graph, questions, answers, **options):
    stream = io.BytesIO()
    write_proof(stream, graph, questions, answers, **options)
    return gzip.decompress(stream.getvalue()).decode()


def check_text(graph, text, **options):
    content = text.encode() if isinstance(text, str) else text
    return check_stream(graph, io.BytesIO(content), **options)


def barbell():
    """Two triangles, joined through one more vertex: the graph of the manual's example."""
    return make_graph(7, [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6)])


def only(kind, patch):
    """Let no other kind of tree run where this one can."""
    grow = race.Race._grow

    def late(growth):
        yield 1
        return (yield from growth)

    def rivals(self, table, k):
        usable = kind == BY_DEGREES or (self._unit_weights and table.loose is None)
        return [(kind, 0)] * usable

    def grow_one(self, own, table, sizes):
        growth = grow(self, own, table, sizes)
        return late(growth) if own == BY_SHARES else growth

    def degrees(size):
        """Peel every other size, whether or not that pays."""
        return {j: size.least + 1 + j % 2 for j in (size.k - 1, size.k) if j and size.k % 2}

    patch.setattr(tables, "peeling_degrees", degrees)
    patch.setattr(race.Race, "_rivals", rivals)
    patch.setattr(race.Race, "_grow", grow_one)


@cache
def proved_case(seed, kind=BY_SHARES):
    """A random graph, all questions about it, and their proof with that kind of tree preferred."""
    graph, conditions = random_case(seed, most=12)
    questions = every_k(graph, conditions) + some_gammas(graph, conditions)
    with pytest.MonkeyPatch.context() as patch:
        if kind != BY_SHARES:
            only(kind, patch)
        return graph, questions, proof_text(graph, questions, enumerated(graph, conditions))


def released_proofs():
    """Small proofs from the second release, with their graphs. Between them they use every rule."""
    for path in sorted((Path(__file__).parents[1] / "released/release-2").glob("proofs/*.json")):
        yield read_graph(path), gzip.decompress(path.with_suffix(".proof.gz").read_bytes()).decode()


def true_proofs():
    """Proofs with every kind of step, each with its graph as the checkers take it."""
    counts = {BY_SHARES: 150, BY_DEGREES: 30, BY_TANGENTS: 30}
    made = (proved_case(seed, kind) for kind in counts for seed in range(counts[kind]))
    for graph, *_, text in chain(released_proofs(), made):
        yield text, graph.n, numbered_edges(graph), graph.weights and graph.weights.units.tolist()
