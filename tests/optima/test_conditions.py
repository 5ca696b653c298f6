"""Weights, fixed vertices and the next best groups, against enumeration in networkx."""

import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import qcgen
from qcgen.optima.effort import Effort
from qcgen.optima.ranking import with_runners_up
from qcgen.optima.saved_search import SavedSearch
from qcgen.optima.searching import run_search
from qcgen.question import Conditions, Question, QuestionGrid
from qcgen.resources import cache_folder

WEIGHTS = ["0", "0.001", "0.1", "0.2", "0.3", "1", "1000000"]
HARD = "gnp:n=150,p=0.3,seed=1"


def value_of(graph, nodes, asked, connected, weighted):
    """The objective of a set, or None where it is not valid."""
    inside, size = graph.subgraph(nodes), len(nodes)
    if connected and not nx.is_connected(inside):
        return None
    if isinstance(asked, Fraction):
        return size if 2 * inside.size() >= asked * size * (size - 1) else None
    if size != asked:
        return None
    return sum(w for *_, w in inside.edges(data="weight")) if weighted else inside.size()


def optimum(graph, include, exclude, asked, *kind):
    free = sorted(set(graph) - include - exclude)
    sizes = range(len(free) + 1) if isinstance(asked, Fraction) else [max(asked - len(include), 0)]
    sets = (include.union(more) for size in sizes for more in combinations(free, size))
    values = (value_of(graph, nodes, asked, *kind) for nodes in sets if nodes)
    return max((value for value in values if value is not None), default=None)


@pytest.mark.parametrize("seed", range(36))
def test_each_group_is_optimal_for_what_the_groups_before_it_leave(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(8, rng.choice([0.25, 0.4, 0.7]), seed=seed)
    graph.add_edge(0, 1)
    nx.set_edge_attributes(graph, {e: Decimal(rng.choice(WEIGHTS)) for e in graph.edges}, "weight")
    fixed = rng.sample(range(8), 4)
    include, exclude = set(fixed[: rng.choice([0, 0, 1, 2])]), set(fixed[2 : rng.choice([2, 3, 4])])
    kind = connected, weighted = seed % 2 == 1, seed % 3 == 1
    grid = {"gamma": "0.5,1"} if seed % 3 == 2 else {"k": "1..4"}
    options = {"include": include, "exclude": exclude, "connected": connected, "weighted": weighted}
    for asked, best in qcgen.profile(graph, top=3, **grid, **options).items():
        if optimum(graph, include, exclude, asked, *kind) is None:
            assert (best.status, best.nodes, best.runners_up) == ("infeasible", [], ())
            assert best.reason and best.bound is None
            continue
        gone, groups = set(exclude), [best, *best.runners_up]
        for rank, group in enumerate(groups, 1):
            expected = optimum(graph, include, gone, asked, *kind)
            assert include <= set(group) and not gone & set(group)
            assert value_of(graph, group.nodes, asked, *kind) == expected
            assert (group.rank, group.status, group.bound) == (rank, "optimal", float(expected))
            assert group.weight == (expected if weighted else None)
            assert group.edges == graph.subgraph(group).size()
            gone |= set(group) - include
        if len(groups) < 3 and groups[-1].size > len(include):
            rest = optimum(graph, include, gone, asked, *kind)
            assert rest is None or (isinstance(asked, Fraction) and rest == len(include))


def test_the_one_call_functions_take_conditions_and_weight_options():
    ties = [("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "d", 2.5), ("e", "f", 4)]
    assert qcgen.densest_k_subgraph(ties, 4, weighted=True).weight == Decimal("6.5")
    assert qcgen.densest_connected_k_subgraph(ties, 4, weighted=True).objective == 5.5
    assert qcgen.maximum_quasi_clique(ties, 1, min_weight=2).size == 2
    assert qcgen.maximum_quasi_clique(ties, 1, top=2).runners_up[0].nodes == ["e", "f"]
    assert qcgen.maximum_connected_quasi_clique(ties, 1, include="d").nodes == ["c", "d"]
    assert "no path" in qcgen.densest_connected_k_subgraph(ties, 3, include=["a", "e"]).reason


def test_a_better_group_found_later_takes_the_place_of_one_that_was_cut_short():
    graph = qcgen.load_graph(nx.disjoint_union(nx.complete_graph(3), nx.path_graph(3)))

    def find(question, effort):
        grid = QuestionGrid(question.problem, [3], graph.n, question.conditions)
        return run_search(SavedSearch(graph, question.conditions, False), grid, effort)[0][3]

    asked = Question.of(qcgen.Problem.DKS, 3, graph.n)
    path = find(replace(asked, conditions=Conditions(exclude=(0, 1, 2))), Effort())
    cut_short = replace(path, _question=asked, _answer=path._answer._replace(bound=3))
    [best] = with_runners_up([cut_short], 2, Effort(), find)
    groups = [(each.nodes, each.status) for each in (best, *best.runners_up)]
    assert groups == [([0, 1, 2], "optimal"), ([3, 4, 5], "optimal")]


def test_a_saved_search_serves_only_its_own_conditions(tmp_path):
    for conditions in ({}, {"include": "1"}, {"exclude": "1"}):
        qcgen.profile(HARD, k=20, time_limit=0, state=True, **conditions)
    assert len(list(cache_folder().rglob("*.json"))) == 3
    state = tmp_path / "state.json"
    qcgen.profile("karate", k=5, exclude=0, state=state)
    before = state.read_bytes()
    with pytest.raises(qcgen.InputError, match=r"state\.json"):
        qcgen.profile("karate", k=5, state=state)
    assert state.read_bytes() == before


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weighted": True, "gamma": 0.5}, "goes with --k"),
        ({"include": "Medicci"}, "Did you mean 'Medici'"),
        ({"top": 0}, "not a number of groups"),
        ({"method": "fixcon", "top": 2}, "method native does"),
        ({"method": "fixcon", "include": "Medici"}, "method native does"),
        ({"members": "a.svg", "plot": "a.svg"}, "two outputs"),
    ],
)
def test_conditions_that_cannot_work_are_refused(options, cause):
    with pytest.raises(qcgen.InputError, match=cause):
        qcgen.profile("florentine", **options)


@pytest.mark.parametrize("connected", [False, True])
def test_a_weighted_profile_counts_the_edges_of_every_set(connected):
    graph = nx.les_miserables_graph()
    for best in qcgen.profile(graph, weighted=True, connected=connected, time_limit=0.2).values():
        assert best.edges == graph.subgraph(best.nodes).number_of_edges()
