"""Each cut of `+cuts` is violated where it is found, and holds for every feasible set."""

import random

import networkx as nx
import numpy as np
import pytest

from qcgen.formulations.arrays import to_arrays
from qcgen.formulations.blocks.peaks import find_relays
from qcgen.formulations.cuts.separation import Separation
from qcgen.formulations.network import Network
from qcgen.formulations.registry import get_formulation
from qcgen.problems import Problem
from qcgen.question import Question
from qcgen.traits import Traits
from tests import brute, highs_oracle
from tests.formulations.test_feasible_sets import (
    THOROUGH,
    feasible_sets,
    random_question,
    weighted_graph,
)
from tests.solvers.tasks import DUMBBELL


def slack(cut, values):
    terms = zip(cut.columns, cut.coefficients, strict=True)
    return sum(a * values.get(name, 0) for name, a in terms) - cut.lower


def point_of(graph, network, members):
    edges = [(i, j) for i, j in graph.edges.tolist() if i in members and j in members]
    names = [f"x_{v + 1}" for v in members] + [f"y_{i + 1}_{j + 1}" for i, j in edges]
    for (i, j), owner in zip(graph.edges.tolist(), network.owner.tolist(), strict=True):
        names += [f"w_{i + 1}_{j + 1}"] * (owner in members and (i, j) not in edges)
    return dict.fromkeys([*names, f"s_{min(members, key=network.rank.__getitem__) + 1}"], 1)


@pytest.mark.parametrize("problem", [Problem.DCKS, Problem.MCQC])
@pytest.mark.parametrize("traits", [Traits(edge_columns=True), Traits(waste_columns=True)])
def test_cuts_at_fractional_points_keep_every_feasible_set(problem, traits):
    separators = trees = jumps = 0
    for seed in range(300 if THOROUGH else 25):
        draw = random.Random(seed)
        graph = weighted_graph(draw, seed, size=8)
        question = random_question(draw, problem, graph)
        separation = Separation(graph, question, traits)
        feasible = feasible_sets(graph, question)
        points = [point_of(graph, separation.graph, members) for members in feasible]
        for _ in range(4):
            x = np.array([draw.choice([0, 0.3, 0.5, 0.9, 1, draw.random()]) for _ in graph.labels])
            s = x * [draw.random() < 0.3 for _ in graph.labels]
            y = x[graph.edges].min(axis=1)
            by_edge = x[separation.graph.owner] - y if traits.waste_columns else y
            point = np.concatenate([x, s / max(s.sum(), 1), by_edge])
            for cut in separation.at_point(point, max(feasible.values(), default=1), trees=True):
                assert slack(cut, dict(zip(separation.columns, point, strict=True))) < 0
                assert all(slack(cut, values) >= 0 for values in points), (seed, cut)
                is_tree = any(name[0] in "yw" for name in cut.columns)
                separators, trees = separators + (not is_tree), trees + is_tree
                jumps += cut.lower < 0
    assert min(separators, trees, jumps) > 10


@pytest.mark.parametrize("seed", range(20 if THOROUGH else 3))
def test_the_cuts_at_a_set_rule_it_out_wherever_the_root_is_put(seed):
    graph = weighted_graph(random.Random(seed), seed)
    question = Question.of(Problem.MCQC, 0, graph.n)
    separation, connected = (
        Separation(graph, question, Traits()),
        feasible_sets(graph, question),
    )
    points = [point_of(graph, separation.graph, members) for members in connected]
    for members in feasible_sets(graph, Question.of(Problem.MQC, 0, graph.n)):
        cuts = separation.at_set(np.isin(np.arange(graph.n), members))
        assert bool(cuts) == (members not in connected)
        assert all(slack(cut, values) >= 0 for cut in cuts for values in points)
        for root in members if cuts else ():
            values = {f"x_{v + 1}": 1 for v in members} | {f"s_{root + 1}": 1}
            assert min(slack(cut, values) for cut in cuts) == -1


def test_a_separator_is_minimal():
    # The pendant vertex 10 is a neighbour of the second clique, but leads nowhere.
    graph = brute.make_graph(11, [*DUMBBELL.edges.tolist(), (9, 10)])
    separation = Separation(graph, Question.of(Problem.DCKS, 8, graph.n), Traits())
    cuts = separation.at_set(np.isin(np.arange(11), [0, 1, 2, 3, 6, 7, 8, 9]))
    separators = [{name for name in cut.columns if name[0] == "x"} - {"x_7"} for cut in cuts]
    assert separators[:2] == [{"x_6"}, {"x_5"}]


def test_moats_charge_the_relaxation_for_the_path_between_two_cliques():
    graph = brute.make_graph(14, nx.barbell_graph(4, 6).edges)

    def bound(name):
        model = get_formulation(name).model(graph, Question.of(Problem.DCKS, 8, 14))
        highs = highs_oracle.in_memory(model)
        highs.run()
        return highs.getObjectiveValue(), to_arrays(model).row_names

    (flow, _), (peaks, rows) = bound("m1+cflow"), bound("m1+peaks")
    assert flow == pytest.approx(12) and 10 <= peaks < 11.5 and "moat_1" in rows


def test_a_tree_of_cliques_needs_no_relay_and_a_ring_needs_all():
    for plain, relays in ((nx.windmill_graph(3, 4), 0), (nx.cycle_graph(6), 6)):
        graph = brute.make_graph(len(plain), plain.edges)
        assert find_relays(Network(graph)).sum() == relays


@pytest.mark.parametrize("seed", range(30 if THOROUGH else 4))
def test_peaks_allow_just_the_connected_sets_of_a_ring_of_clusters(seed):
    # Larger than brute force reaches, with several runs of relays and several clusters.
    draw, plain = random.Random(seed), nx.cycle_graph(20)
    for start in range(0, 20, 7):
        clique = range(len(plain), len(plain) + draw.randint(3, 5))
        plain.add_edges_from([*nx.complete_graph(clique).edges, (start, clique[0])])
    plain.add_edges_from(draw.sample(sorted(plain), 2) for _ in range(3))
    graph = brute.make_graph(len(plain), plain.edges)
    question = Question.of(Problem.DCKS, 14, graph.n)
    highs = highs_oracle.in_memory(get_formulation("m1+peaks").model(graph, question))
    x = np.arange(graph.n, dtype=np.int32)
    for _ in range(40):
        members = {draw.randrange(graph.n)}
        while len(members) < 14:
            near = sorted(nx.node_boundary(plain, members))
            members.add(draw.choice(near if draw.random() < 0.93 else sorted(plain)))
        fixed = np.isin(x, list(members)).astype(float)
        highs.changeColsBounds(graph.n, x, fixed, fixed)
        highs.run()
        allowed = highs.getModelStatus().name == "kOptimal"
        assert allowed == nx.is_connected(plain.subgraph(members))
