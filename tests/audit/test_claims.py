"""`proved` and `refuted` are never wrong, whatever the evidence. The oracle is enumeration."""

import os
import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qcgen.answers.curves import Answers, Curve, Split, Witnesses
from qcgen.audit.certificate import edge_ceilings
from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence, Lead
from qcgen.audit.subgraph import component_roots
from qcgen.solutions.solution import Solution, Status
from tests.audit.cases import GRAPH, ask, choosing, columns
from tests.brute import curves, make_graph, random_graph

SEEDS = range(3000 if os.environ.get("QCGEN_THOROUGH") else 120)
PROBLEMS = ["DKS", "DCKS", "MQC", "MCQC"]


def small_graph(seed):
    return random_graph(seed, 1 + seed % 8, [0, 0.2, 0.35, 0.5, 0.8][seed % 5])


@cache
def all_sets(graph):
    """Every nonempty set, with its edges and whether it is connected."""
    whole = nx.empty_graph(graph.n)
    whole.add_edges_from(graph.edges.tolist())
    sets = (s for k in range(1, graph.n + 1) for s in combinations(range(graph.n), k))
    return [(s, (part := whole.subgraph(s)).size(), nx.is_connected(part)) for s in sets]


def valid_sets(graph, question):
    """Each valid set with its objective, best first."""
    found = [
        (edges if question.problem.takes_k else len(s), s)
        for s, edges, connected in all_sets(graph)
        if len(s) in question.sizes and (connected or not question.problem.connected)
        if question.problem.takes_k or 2 * edges >= question.parameter * len(s) * (len(s) - 1)
    ]
    return sorted(found, reverse=True)


def true_answers(graph):
    def curve(problem):
        best = [valid_sets(graph, ask(problem, k, graph))[:1] for k in range(1, graph.n + 1)]
        edges, sets = zip((0, ()), *(b[0] if b else (-1, ()) for b in best), strict=True)
        return Curve(np.array(edges), np.array(edges), Witnesses.from_sets(sets))

    halves = Split(2, np.ones(graph.m, np.int64))
    return Answers(graph.structure_sha256, halves, curve("DKS"), curve("DCKS"))


def forged_split(rng, graph):
    scale = rng.choice([1, 2, 6, 2**62, 0, -2])
    honest = [rng.randint(0, max(scale, 0)) for _ in range(graph.m)]
    wild = [rng.randint(-9, 9) for _ in range(graph.m)]
    shares = rng.choice([honest, honest, honest, wild, honest[1:], [np.nan] * graph.m])
    return Split(scale, np.array(shares))


def levelled_split(graph):
    """Equal loads, by shares below 0 and above the scale: the most harmful forgery."""
    ends = np.eye(graph.n)[graph.edges]
    flow = np.linalg.lstsq((ends[:, 0] - ends[:, 1]).T, -ends.sum(axis=(0, 1)) / 2)[0]
    return Split(1000, np.rint(500 + 1000 * flow).astype(np.int64))


def forged_curve(rng, graph):
    length = graph.n + rng.choice([1, 1, 1, 1, 0, 2])
    numbers = [np.array([rng.randint(-1, 30) for _ in range(length)]) for _ in range(2)]
    sets = [rng.sample(range(-1, graph.n + 1), min(k, graph.n)) for k in range(length)]
    return Curve(*numbers, Witnesses.from_sets(sets))


def forged_lead(rng, graph):
    size = rng.randint(1, graph.n)
    members = [rng.randint(-1, graph.n) for _ in range(size + rng.choice([0, 0, 1]))]
    return Lead(size, 99, True, "a forger", lambda: members)


def forged_evidence(rng, graph):
    both = forged_curve(rng, graph), forged_curve(rng, graph)
    return [
        Answers(graph.structure_sha256, forged_split(rng, graph), *both),
        levelled_split(graph),
        *(forged_split(rng, graph) for _ in range(10)),
        *(forged_lead(rng, graph) for _ in range(20)),
    ]


def questions(rng, graph):
    for problem in PROBLEMS * 3:
        if problem in ("DKS", "DCKS"):
            yield ask(problem, rng.randint(1, graph.n), graph)
        else:
            question = ask(problem, Fraction(rng.randint(1, 30), 30), graph)
            lower, upper = sorted(rng.choices(range(1, graph.n + 1), k=2))
            yield rng.choice([question, replace(question, sizes=range(lower, upper + 1))])


def verdicts(rng, graph, exhibits):
    """Verdicts on claims of optimality and infeasibility, each with whether the claim is true."""
    evidence = Evidence(graph, exhibits)
    for question in questions(rng, graph):
        sets = valid_sets(graph, question)
        yield (
            audit(graph, question, Solution(status=Status.INFEASIBLE), evidence=evidence),
            not sets,
        )
        for value, members in sets[:1] + rng.sample(sets, min(len(sets), 4)):
            solution = choosing(members, Status.OPTIMAL, value)
            yield audit(graph, question, solution, evidence=evidence), value == sets[0][0]


def test_forged_evidence_proves_and_refutes_nothing_false():
    seen = set()
    for seed in SEEDS:
        rng, graph = random.Random(seed), small_graph(seed)
        for verdict, true in verdicts(rng, graph, forged_evidence(rng, graph)):
            assert verdict.valid == (verdict.optimality != "refuted"), (seed, verdict)
            seen.add((verdict.optimality, true))
    assert seen == {("proved", True), ("claimed", True), ("claimed", False), ("refuted", False)}


def test_true_answers_refute_every_false_claim_and_show_no_fault():
    for seed in SEEDS:
        graph = small_graph(seed)
        for verdict, true in verdicts(random.Random(seed), graph, [true_answers(graph)]):
            assert (verdict.optimality == "refuted", verdict.faults) == (not true, []), seed


def test_no_split_gives_a_ceiling_below_the_optimum():
    for seed in SEEDS:
        rng, graph = random.Random(seed), random_graph(seed, 10, 0.1 + seed % 9 / 10)
        scale = rng.choice([1, 3, 2**70])
        ceilings = edge_ceilings(graph, scale, [rng.randint(0, scale) for _ in range(graph.m)])
        assert all(ceiling >= e for ceiling, e in zip(ceilings, curves(graph)[0], strict=True))


def test_load_that_is_smuggled_out_of_a_clique_proves_nothing():
    graph = make_graph(12, [*combinations(range(4), 2), *((v, v + 1) for v in range(3, 11))])
    triangle_and_one = choosing([1, 2, 3, 4], Status.OPTIMAL)
    verdict = audit(graph, ask("DKS", 4, graph), triangle_and_one, evidence=[levelled_split(graph)])
    assert (verdict.objective, verdict.optimality) == (4, "claimed")
    assert "is not a split" in verdict.faults[0]


def test_a_split_proves_what_the_degrees_cannot():
    star = make_graph(7, [(0, leaf) for leaf in range(1, 7)])
    solution, to_the_leaves = choosing(range(4), Status.OPTIMAL), Split(7, np.ones(6, np.int64))
    assert audit(star, ask("DKS", 4, star), solution).optimality == "claimed"
    assert (
        audit(star, ask("DKS", 4, star), solution, evidence=[to_the_leaves]).optimality == "proved"
    )


def test_a_gamma_is_proved_only_where_every_larger_size_is_ruled_out():
    # Two edges that share no vertex: density 1/3 on three vertices, and again on four.
    graph = make_graph(4, [(0, 1), (2, 3)])
    question = ask("MQC", "1/3", graph)
    assert audit(graph, question, choosing(range(3), Status.OPTIMAL)).optimality == "claimed"
    assert audit(graph, question, choosing(range(4), Status.OPTIMAL)).optimality == "proved"


def test_the_tree_searchs_bound_is_only_a_claim():
    solution = Solution(columns("Ann Bob Cy Dee Eve Fay"))
    verdict = audit(GRAPH, ask("DCKS", 6), solution, evidence=[true_answers(GRAPH)])
    assert (verdict.optimality, verdict.objective) == ("claimed", 8)


def test_a_worse_set_fails_only_where_it_is_called_optimal():
    evidence, values = [true_answers(GRAPH)], columns("Dee Eve Fay Gus")

    def judged(status, bound=None, gap=0.0):
        solution = Solution(values, status, 3, bound)
        return audit(GRAPH, ask("DKS", 4), solution, evidence=evidence, gap=gap)

    assert judged(Status.OPTIMAL).problems == [
        "the solver says optimal at 3 edges, but a valid set from qcgen's stored answers "
        "has 6 edges (Ann, Bob, Cy, Dee)"
    ]
    assert judged(Status.OPTIMAL, gap=0.49).optimality == "refuted"
    for verdict in judged(Status.TIME_LIMIT, 6), judged(None), judged(Status.OPTIMAL, gap=0.5):
        assert (verdict.valid, verdict.optimality) == (True, None)
        assert verdict.notes[0].startswith("not optimal")
    assert "the solver's bound is 5.9" in judged(Status.TIME_LIMIT, 5.9).problems[0]


@pytest.mark.parametrize(("problem", "parameter"), [("DKS", 4), ("DCKS", 4), ("MQC", 1)])
def test_a_valid_set_above_our_own_bound_is_our_fault(problem, parameter):
    answers = true_answers(GRAPH)
    answers.unconnected.bound[4] = answers.unconnected.edges[4] = 5
    solution = Solution(columns("Ann Bob Cy Dee"), Status.OPTIMAL)
    verdict = audit(GRAPH, ask(problem, parameter), solution, evidence=[answers])
    assert (verdict.valid, verdict.passed) == (True, False)
    assert "qcgen's own bound says at most" in verdict.faults[0]


def test_the_answers_of_another_graph_are_ignored():
    other = true_answers(make_graph(10, []))
    assert audit(GRAPH, ask("DKS", 4), Solution(columns("Ann Bob Cy Dee")), evidence=[other]).passed


@given(st.integers(1, 40), st.floats(0, 0.15), st.integers(0))
def test_components_equal_those_of_networkx(n, p, seed):
    graph = random_graph(seed, n, p)
    parts = nx.connected_components(nx.relabel_nodes(graph.to_networkx(), graph.labels.index))
    lowest = {v: min(part) for part in parts for v in part}
    assert component_roots(n, graph.edges).tolist() == [lowest[v] for v in range(n)]


def test_a_split_too_fine_for_machine_integers_gives_the_same_ceilings():
    graph, scale = random_graph(1, 12, 0.5), 1 << 61
    halves = edge_ceilings(graph, scale, [scale // 2] * graph.m)
    assert halves.tolist() == edge_ceilings(graph, 2, [1] * graph.m).tolist()
