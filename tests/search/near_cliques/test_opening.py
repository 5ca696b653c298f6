"""The first step for γ near 1, and the curves that it makes without the rest of the search."""

from fractions import Fraction

import networkx as nx
import pytest

from qcgen.audit.certificate import edge_ceilings
from qcgen.search import engine
from qcgen.search.engine import search
from qcgen.search.near_cliques.opening import Opening
from tests.brute import curves, make_graph, optimum, random_graph
from tests.search.support import TIMES, assert_both_valid, only, small_graph

GAMMAS = [Fraction(1), Fraction(19, 20), Fraction(9, 10), Fraction(4, 5)]


def graph_of(seed):
    return small_graph(seed) if seed % 2 else random_graph(seed, 13, (2 + seed % 9) / 10)


def assert_optimal(graph, answers, gammas):
    for gamma in gammas:
        for curve, problem in ((answers.unconnected, "MQC"), (answers.connected, "MCQC")):
            assert curve.at_gamma(gamma)[:2] == (optimum(graph, problem, gamma),) * 2


@pytest.mark.parametrize("resumed", [False, True])
def test_its_curves_are_valid_and_what_it_calls_settled_is_optimal(resumed):
    settled = 0
    for seed in range(120 * TIMES):
        graph, gammas = graph_of(seed), GAMMAS[seed // 2 % 2 : 2 + seed % 3]
        previous = search(graph, connected=seed % 3 > 0, settings=only()) if resumed else None
        opening = Opening(graph, gammas, lambda: False)
        answers = opening.answers(previous, connected=True)
        assert_both_valid(graph, answers, curves(graph))
        if opening.settled:
            assert_optimal(graph, answers, gammas)
            settled += 1
    assert settled > 60


def test_halted_at_once_it_gives_valid_curves_and_a_split_that_the_audit_accepts():
    for seed in range(30):
        graph = graph_of(seed)
        answers = Opening(graph, GAMMAS, lambda: True).answers(None, connected=True)
        assert_both_valid(graph, answers, curves(graph))
        ceilings = edge_ceilings(graph, answers.split.scale, answers.split.shares.tolist())
        assert list(ceilings) == answers.unconnected.bound.tolist()


def test_a_search_goes_on_from_its_results():
    for seed in range(30 * TIMES):
        graph = graph_of(seed)
        assert_optimal(graph, search(graph, connected=True, gammas=GAMMAS), GAMMAS)
        first = Opening(graph, GAMMAS, lambda: False).answers(None, connected=True)
        later = search(graph, connected=True, previous=first)
        assert (later.unconnected.edges.tolist(), later.connected.edges.tolist()) == curves(graph)


def test_a_large_graph_gets_its_clique_without_an_edge_split(monkeypatch):
    monkeypatch.setattr(engine, "even_split", None)
    shape = nx.gnm_random_graph(3000, 25_000, seed=1)
    shape.add_edges_from(nx.complete_graph(range(0, 3000, 400)).edges)
    curve = search(make_graph(3000, list(shape.edges)), gammas=[Fraction(1)]).unconnected
    assert curve.at_gamma(Fraction(1))[:2] == (8, 8)
    assert curve.witnesses.members(8).tolist() == list(range(0, 3000, 400))
