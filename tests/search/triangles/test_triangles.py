"""The tree on semidefinite bounds: no certificate, however poor, gives a false bound."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from qcgen.search.engine import search
from qcgen.search.squares import ONE, square_above
from qcgen.search.triangles import lane, relaxation
from qcgen.search.triangles.lane import TriangleTree
from qcgen.search.triangles.relaxation import SignRelaxation
from tests.brute import curves, optimum, random_graph
from tests.search.support import BLOCKS, TIMES, WHOLE, assert_valid, boards_of, only, small_graph


def graph_of(seed):
    return small_graph(seed) if seed % 2 else random_graph(seed, 12, (2 + seed % 7) / 10)


def best_at(node, adjacency):
    sets = ([*node.chosen, *more] for more in combinations(node.free, node.left))
    return max(adjacency[np.ix_(members, members)].sum() // 2 for members in sets)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e3, 1e30, np.nan])
def test_a_square_is_semidefinite_but_for_its_rounding(scale):
    rng = np.random.default_rng(0)
    vectors, values = np.linalg.qr(rng.normal(size=(20, 20)))[0], scale * rng.normal(size=20)
    square = square_above(vectors, values)
    assert np.linalg.eigvalsh(square)[0] > -20 and square.sum() >= 0
    if scale <= 1e3:
        wanted = vectors * np.maximum(values, 0) @ vectors.T
        assert np.abs(square / ONE - wanted).max() < 1e-3


def test_a_node_is_bounded_truly_and_closely_and_truly_still_when_its_prices_are_spoilt():
    rng, exact = np.random.default_rng(0), 0
    for seed in range(25 * TIMES):
        graph = random_graph(seed, 11, (2 + seed % 7) / 10)
        adjacency = boards_of(graph, curves(graph))[0].adjacency
        node = SignRelaxation.root(adjacency, 3 + seed % 6)
        while 0 < node.left < len(node.free):
            best = best_at(node, adjacency)
            for _ in range(3):
                assert node.bound() >= best
                node.improve()
            exact += node.bound() == best
            for noise in (0.01, 0.1, 1e9):
                prices = node.prices + noise * rng.normal(size=node.prices.shape)
                force = node.cuts.force + noise * rng.normal(size=len(node.cuts.force))
                spoilt = replace(node, prices=prices, cuts=node.cuts._replace(force=force))
                assert spoilt.bound() >= best
            node = node.child(int(rng.integers(1, len(node.form))), int(rng.choice([-1, 1])))
    assert exact > 100


@pytest.mark.parametrize("change", [{}, {"_MOST_ROUNDS": 0}, {"_MOST_ROUNDS": 1, "_OPEN_BYTES": 0}])
def test_the_lane_alone_equals_brute_force(change, monkeypatch):
    """With few rounds the bounds are weak, so that the tree must branch, down to its leaves."""
    for name, value in change.items():
        monkeypatch.setattr(lane, name, value)
    for seed in range((4 if change else 16) * TIMES):
        graph, gamma = graph_of(seed), Fraction(5 + seed % 5, 10)
        curve = search(graph, jobs=1 + seed % 2, settings=only("triangles")).unconnected
        assert_valid(graph, curve, curves(graph)[0], connected=False)
        assert curve.edges.tolist() == curve.bound.tolist()
        curve = search(graph, gammas=[gamma], settings=only("triangles")).unconnected
        assert curve.at_gamma(gamma)[:2] == (optimum(graph, "MQC", gamma),) * 2


def test_a_tree_is_valid_at_every_pause_and_finds_a_set_one_edge_over_its_target(monkeypatch):
    monkeypatch.setattr(lane, "_MOST_ROUNDS", 1)
    for seed in range(10 * TIMES):
        graph, k = random_graph(seed, 26, 0.5), 8 + seed % 8
        best = search(graph, sizes=[k], settings=only(*BLOCKS)).unconnected.edges[k]
        ranked, board, _ = boards_of(graph, [graph.m] * 2)
        tree = TriangleTree(ranked, board, k, int(best) - 1)
        while not tree.finished:
            list(tree.advance(1, lambda: False))
            assert board.bound[k] >= best
        assert board.edges[k] == board.bound[k] == best


def test_triangles_save_nodes(monkeypatch):
    graph, k, nodes = random_graph(1, 44, 0.5), 14, []
    best = int(search(graph, sizes=[k]).unconnected.edges[k])
    children, child = [], SignRelaxation.child
    monkeypatch.setattr(SignRelaxation, "child", lambda *a: children.append(a[1:]) or child(*a))
    for new_cuts in (relaxation._NEW_CUTS, 0):
        monkeypatch.setattr(relaxation, "_NEW_CUTS", new_cuts)
        ranked, board, _ = boards_of(graph, [graph.m] * 2)
        tree = TriangleTree(ranked, board, k, best)
        list(tree.advance(WHOLE, lambda: False))
        assert board.bound[k] == best
        nodes.append(1 + len(children))
        children.clear()
    assert 3 * nodes[0] < nodes[1]
