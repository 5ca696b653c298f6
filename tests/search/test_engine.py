import multiprocessing
import threading
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from qcgen.errors import InputError
from qcgen.search import engine
from qcgen.search.engine import search
from qcgen.search.goals import UNWANTED
from qcgen.search.lane_table import LANES
from qcgen.search.lanes import Lane
from qcgen.search.settings import Rule, Settings
from tests.brute import curves, make_graph, optimum, random_graph
from tests.search.support import (
    BLOCKS,
    TIMES,
    assert_both_proved,
    assert_both_valid,
    assert_valid,
    clusters,
    only,
    small_graph,
)

BARE = Settings(heuristics=False)
NODE_BY_NODE = Settings(heuristics=False, first_budget=1)


def optima_of(answers):
    return answers.unconnected.edges, answers.connected.edges


@pytest.mark.parametrize(
    ("settings", "first"),
    [(Settings(), 0), (BARE, 200), (Settings(swaps=0, first_budget=2000), 400)],
    ids=["heuristics", "no heuristics", "weak heuristics"],
)
def test_both_curves_equal_brute_force(settings, first):
    for seed in range(first * TIMES, (first + 200) * TIMES):
        graph = small_graph(seed)
        assert_both_proved(graph, search(graph, connected=True, settings=settings), curves(graph))


@pytest.mark.parametrize("off", [*Rule, ~Rule(0)], ids=str)
def test_no_optimum_depends_on_a_rule(off):
    settings = only(*BLOCKS, rules=~off)
    for seed in range(15 * TIMES):
        graph = small_graph(seed)
        assert_both_proved(graph, search(graph, connected=True, settings=settings), curves(graph))


@pytest.mark.parametrize("lane", ["blocks", "peeling"])
def test_each_lane_proves_the_curves_alone(lane):
    for seed in range(30 * TIMES):
        graph = small_graph(seed)
        answers = search(graph, connected=True, settings=only(lane))
        assert_both_proved(graph, answers, curves(graph))


def test_larger_graphs_give_the_same_curves_with_the_plain_bound_alone():
    rules = Rule.REBALANCING | Rule.REDUCED_COSTS | Rule.DISTANCES
    plain = Settings(rules=rules, lanes=BLOCKS)
    for seed in range(8 * TIMES):
        graph = clusters(seed, 36, largest=8)
        optima = optima_of(search(graph, connected=True, settings=plain))
        assert_both_proved(graph, search(graph, connected=True, settings=BARE), optima)


def test_a_search_cut_off_after_any_turn_is_valid_and_can_go_on():
    unfinished = 0
    for seed in range(2, 8 * TIMES):
        graph = small_graph(seed)
        for turns in range(0, 120, 10):
            cut = search(graph, connected=True, settings=replace(NODE_BY_NODE, turns=turns))
            assert_both_valid(graph, cut, curves(graph))
            unfinished += (cut.connected.edges < cut.connected.bound).any()
            assert_both_proved(graph, search(graph, connected=True, previous=cut), curves(graph))
    assert unfinished > 20


def test_only_some_sizes_or_densities_can_be_asked():
    rng = np.random.default_rng(0)
    for seed in range(80 * TIMES):
        graph = small_graph(seed)
        sizes = rng.integers(1, graph.n + 1, rng.integers(0, 5)).tolist()
        gammas = [Fraction(int(i), 20) for i in rng.integers(1, 21, rng.integers(0, 4))]
        settings = Settings(heuristics=seed % 3 == 0, lanes=BLOCKS if seed % 2 else None)
        answers = search(graph, connected=True, sizes=sizes, gammas=gammas, settings=settings)
        assert_both_valid(graph, answers, curves(graph))
        for problem, curve in (("MQC", answers.unconnected), ("MCQC", answers.connected)):
            assert all(curve.at_k(k).optimal for k in sizes)
            for gamma in gammas:
                assert curve.at_gamma(gamma)[:2] == (optimum(graph, problem, gamma),) * 2


def test_what_is_not_asked_is_not_searched():
    # Half of these vertices could not be proved in years.
    graph = random_graph(1, 200, 0.3)
    curve = search(graph, sizes=[4, 198], gammas=[Fraction(1)]).unconnected
    assert curve.at_k(4).optimal and curve.at_k(198).optimal and curve.at_gamma(Fraction(1)).optimal
    assert not curve.at_k(100).optimal


def test_threads_prove_what_one_job_does():
    for seed in range(6 * TIMES):
        graph = clusters(seed, 50, largest=8) if seed % 2 else random_graph(seed, 28, 0.25)
        optima = optima_of(search(graph, connected=True))
        answers = search(graph, connected=True, jobs=3, settings=replace(BARE, first_budget=3000))
        assert_both_proved(graph, answers, optima)


def test_one_job_always_finds_the_same_sets():
    graph, settings = clusters(3, 120, largest=9), Settings(first_budget=50_000)
    first, second = (search(graph, connected=True, settings=settings) for _ in range(2))
    for a, b in ((first.unconnected, second.unconnected), (first.connected, second.connected)):
        assert np.array_equal(a.witnesses.toggles, b.witnesses.toggles)


def assert_valid_but_open(graph, answers):
    assert_both_valid(graph, answers, optima_of(answers))
    assert not answers.unconnected.at_k(100).optimal


@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_a_time_limit_ends_a_hopeless_search(time_limit):
    graph = random_graph(1, 200, 0.3)
    assert_valid_but_open(graph, search(graph, connected=True, time_limit=time_limit, jobs=2))


def test_a_stop_event_ends_a_hopeless_search():
    graph, stop, steps = random_graph(1, 200, 0.3), threading.Event(), []

    def progress(stage, done, total):
        steps.append((done, total))
        if len(steps) == 3:
            stop.set()

    assert_valid_but_open(graph, search(graph, connected=True, stop=stop, progress=progress))
    assert all(0 < done < total == 200 for done, total in steps)


def test_an_interrupt_is_passed_on_after_a_checkpoint():
    def interrupt(*_):
        raise KeyboardInterrupt

    graph, saved = random_graph(1, 200, 0.3), []
    with pytest.raises(KeyboardInterrupt):
        search(graph, connected=True, jobs=2, progress=interrupt, checkpoint=saved.append)
    assert_valid_but_open(graph, saved[-1])


def test_checkpoints_during_a_search_are_valid(monkeypatch):
    monkeypatch.setattr(engine, "_CHECKPOINT_SECONDS", 0)
    monkeypatch.setattr(engine, "_REPORT_SECONDS", 0.005)
    graph, saved = clusters(5, 60, largest=8), []
    final = search(graph, connected=True, jobs=2, checkpoint=saved.append, settings=BARE)
    assert len(saved) >= 2
    for answers in saved[:50]:
        assert_both_valid(graph, answers, optima_of(final))


def test_a_later_run_keeps_what_was_proved_without_any_work():
    graph = clusters(1, 40)
    first = search(graph, connected=True)
    again = search(graph, previous=first, time_limit=0)
    assert_both_proved(graph, again, optima_of(first))


@pytest.mark.parametrize("n", [1, 2, 7])
def test_a_graph_without_edges_has_connected_sets_of_one_vertex_only(n):
    graph = make_graph(n, [])
    assert_both_proved(graph, search(graph, connected=True), curves(graph))


def test_memory_is_linear_in_the_graph():
    def peak(n):
        graph = make_graph(n, [(v, (7 * v + 1) % n) for v in range(n)] + [(0, 2), (1, 2)])
        tracemalloc.start()
        try:
            search(graph, connected=True, sizes=[5, n // 2], settings=Settings(turns=3))
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(20_000)  # Loading the kernels takes memory too.
    # On both of these graphs the three turns go to three tasks, so like is compared with like.
    assert peak(80_000) < 6 * peak(20_000)


def test_equal_separate_cliques_need_no_tree():
    pairs = [p for first in range(0, 240, 8) for p in combinations(range(first, first + 8), 2)]
    curve = search(make_graph(240, pairs), settings=Settings(turns=0)).unconnected
    optima = [k // 8 * 28 + comb(k % 8, 2) for k in range(241)]
    assert curve.edges.tolist() == curve.bound.tolist() == optima


@pytest.mark.parametrize("parent", [lambda v: 0, lambda v: v - 1, lambda v: v // 3])
def test_a_large_tree_needs_no_search(parent):
    n = 20_000
    graph = make_graph(n, [(parent(v), v) for v in range(1, n)])
    curve = search(graph, connected=True, settings=Settings(turns=0)).connected
    assert curve.edges[1:].tolist() == curve.bound[1:].tolist() == list(range(n))


def test_a_star_with_a_huge_hub_overflows_nothing():
    # Three edges between leaves keep the bound from cycles loose at k = 4.
    graph = make_graph(70_000, [(1, 2), (3, 4), (5, 6), *((0, v) for v in range(1, 70_000))])
    curve = search(graph, connected=True, sizes=[4, 69_000]).connected
    assert [curve.at_k(k)[:2] for k in (4, 69_000)] == [(4, 4), (69_002, 69_002)]


@pytest.mark.parametrize("shape", [(30, 30), (11, 11), (40, 9)])
def test_the_first_sets_on_a_grid_are_optimal(shape):
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(*shape))
    names = np.random.default_rng(0).permutation(len(grid))
    graph = make_graph(len(grid), names[np.array(grid.edges)])
    answers = search(graph, connected=True, settings=Settings(turns=0, swaps=0))
    # Harary and Harborth (1976): k cells have at most this many common sides.
    sizes = np.arange(min(shape) ** 2 + 1)
    optima = (2 * sizes - np.ceil(2 * np.sqrt(sizes))).tolist()
    assert answers.unconnected.edges[sizes].tolist() == optima
    assert answers.connected.edges[sizes].tolist() == optima


def test_a_search_ends_with_its_last_size_whatever_a_lane_still_offers(monkeypatch):
    class Endless(Lane):
        finished, work, sizes = False, 0, np.array([1])

        def take(self, targets):
            assert (targets != UNWANTED).any()
            return self, 1

        def advance(self, work, halted):
            self.work += 1000
            yield from ()

    monkeypatch.setitem(LANES, "endless", Endless)
    curve = search(clusters(1, 20), settings=only("blocks", "endless")).unconnected
    assert curve.edges.tolist() == curve.bound.tolist()


def blas_threads_before_and_during_a_search():
    during = []

    def widths():
        return [pool["num_threads"] for pool in threadpool_info()]

    class Looking(threading.Event):
        def is_set(self):
            if threading.current_thread().name.startswith("qcgen-search"):
                during.extend(widths())
            return bool(during)

    with threadpool_limits(2):
        before = widths()
        search(random_graph(1, 200, 0.3), stop=Looking())
        assert widths() == before
    return set(before), set(during)


def test_each_job_multiplies_matrices_on_one_thread():
    # In a new process, since other tests load igraph, whose OpenMP pool the search never uses.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(blas_threads_before_and_during_a_search).result() == ({2}, {1})


def test_bad_arguments_are_refused():
    graph = small_graph(2)
    with pytest.raises(InputError, match="jobs = 0"):
        search(graph, jobs=0)
    with pytest.raises(InputError, match="k = 99"):
        search(graph, sizes=[99])
    with pytest.raises(InputError, match="another graph"):
        search(graph, previous=search(small_graph(3)))


def test_an_unconnected_search_leaves_the_connected_curve_out():
    graph = small_graph(6)
    answers = search(graph)
    assert answers.connected is None
    assert_valid(graph, answers.unconnected, curves(graph)[0], connected=False)
