"""Short blocks rely on each other's results, and must add up to what one long block proves."""

import random

import networkx as nx
import pytest

from qcgen.search.engine import search
from qcgen.search.settings import Settings
from qcgen.search.tree import lanes
from tests.brute import curves, make_graph
from tests.search.frontier_oracle import narrow_curves, valley
from tests.search.support import (
    BLOCKS,
    TIMES,
    assert_both_proved,
    assert_both_valid,
    only,
)


@pytest.fixture(scope="module")
def solved():
    graphs = [valley(seed, 70) for seed in range(3 * TIMES)]
    return [(graph, narrow_curves(graph)) for graph in graphs]


@pytest.fixture
def opened(solved, monkeypatch):
    """Every run counts as hard, and a short block has three sizes. This lists the blocks."""
    blocks, open_block = [], lanes.Blocks._open

    def watched(*arguments):
        blocks.append(open_block(*arguments))
        return blocks[-1]

    monkeypatch.setattr(lanes, "_EASY_NODES", -1)
    monkeypatch.setattr(lanes.Blocks, "short", 3)
    monkeypatch.setattr(lanes.Blocks, "_open", watched)
    return blocks


def test_the_oracle_equals_brute_force():
    for graph in [valley(seed, 13) for seed in range(5)] + [make_graph(5, [(0, 4), (1, 2)])]:
        assert [curve.tolist() for curve in narrow_curves(graph)] == list(map(list, curves(graph)))


@pytest.mark.parametrize(("jobs", "room"), [(1, True), (1, False), (3, True), (3, False)])
def test_short_blocks_prove_both_curves(solved, opened, monkeypatch, jobs, room):
    if not room:
        monkeypatch.setattr(lanes, "_PAUSED_BYTES", 0)
    for graph, optima in solved:
        answers = search(
            graph, connected=True, jobs=jobs, settings=only(*BLOCKS, first_budget=9000)
        )
        assert_both_proved(graph, answers, optima)
    assert sum(len(block.sizes) == 3 and block.sizes[0] > 30 for block in opened) > 10


def test_a_block_that_relies_on_an_unfinished_one_claims_nothing(solved, opened):
    unfinished = 0
    for graph, optima in solved:
        for turns in (10, 30, 60, 100, 150):
            settings = only(*BLOCKS, first_budget=9000, turns=turns)
            cut = search(graph, connected=True, settings=settings)
            assert_both_valid(graph, cut, optima)
            unfinished += (cut.connected.edges < cut.connected.bound).any()
    assert unfinished > 5


@pytest.mark.parametrize("jobs", [1, 3])
def test_anchors_keep_every_bound_valid(solved, opened, monkeypatch, jobs):
    monkeypatch.setattr(lanes.Anchors, "delay", 0)
    monkeypatch.setattr(lanes.Anchors, "price", 0.1)
    anchors = []

    def watched(*arguments):
        anchors.append(lanes.Blocks._open(*arguments))
        return anchors[-1]

    monkeypatch.setattr(lanes.Anchors, "_open", watched)
    for graph, optima in solved:
        for turns in (30, 60, 100, 150, None):
            settings = only("blocks", "anchors", first_budget=9000, turns=turns)
            answers = search(graph, connected=True, jobs=jobs, settings=settings)
            assert_both_valid(graph, answers, optima)
        assert_both_proved(graph, answers, optima)
    assert len(anchors) > 10


def test_an_anchor_settles_the_sizes_that_wait_in_an_unfinished_run(monkeypatch):
    monkeypatch.setattr(lanes.Anchors, "delay", 0)
    rng, leaves = random.Random(1), range(300, 600)
    edges = [
        *nx.gnm_random_graph(300, 1800, seed=1).edges,
        *((v, rng.randrange(300)) for v in leaves),
    ]

    def settled(*names):
        settings = Settings(lanes=names, turns=30, first_budget=1_000_000)
        curve = search(make_graph(600, edges), sizes=range(31, 300), settings=settings).unconnected
        return (curve.edges == curve.bound)[31:300].sum()

    assert settled("blocks", "anchors") > settled("blocks") + 20


def test_a_run_that_is_too_hard_as_a_whole_yields_its_ends():
    graph = make_graph(500, nx.watts_strogatz_graph(500, 6, 0.1, seed=1).edges)
    settings = Settings(lanes=BLOCKS, turns=50)
    curve = search(graph, sizes=range(200, 500), settings=settings).unconnected
    assert (curve.edges == curve.bound)[410:].all() and not curve.at_k(250).optimal


def test_sets_go_on_improving_in_the_middle_of_a_hard_run():
    graph = make_graph(1000, nx.gnm_random_graph(1000, 2500, seed=1).edges)

    def edges_after(turns):
        settings = Settings(lanes=BLOCKS, turns=turns)
        return search(graph, sizes=range(100, 500), settings=settings).unconnected.edges[200:400]

    assert edges_after(80).sum() > edges_after(40).sum()
