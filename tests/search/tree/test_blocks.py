"""The tree at full strength: with targets at or just under the optima, every rule bites."""

from collections import Counter

import numpy as np
import pytest

from qcgen.search.engine import search
from qcgen.search.settings import Rule
from qcgen.search.tree.blocks import Block
from tests.brute import curves
from tests.search.support import (
    TIMES,
    WHOLE,
    assert_valid,
    boards_of,
    clusters,
    finish,
    small_graph,
)

ALL = ~Rule(0)


@pytest.mark.parametrize("off", [Rule(0), *Rule], ids=str)
def test_a_set_that_beats_its_target_by_one_edge_is_found(off):
    for seed in range((50 if off else 500) * TIMES):
        graph = small_graph(seed)
        ranked, *boards = boards_of(graph, curves(graph))
        for board, best in zip(boards, map(np.array, curves(graph)), strict=True):
            for k in np.flatnonzero(board.edges < best):
                finish(Block(ranked, board, np.array([k]), best[[k]] - 1, ~off))
                assert board.edges[k] == board.bound[k] == best[k]


@pytest.mark.parametrize("turn", [WHOLE, 1])
def test_targets_that_are_too_low_somewhere_never_give_a_wrong_bound(turn):
    rng = np.random.default_rng(0)
    for seed in range((400 if turn == WHOLE else 60) * TIMES):
        graph = small_graph(seed)
        ranked, *boards = boards_of(graph, curves(graph), rng.integers(0, 4, (2, graph.n + 1)))
        for board, best in zip(boards, map(np.array, curves(graph)), strict=True):
            sizes = np.flatnonzero((board.edges < board.bound) & (rng.random(len(best)) < 0.9))
            if not len(sizes):
                continue
            targets = np.maximum(best - rng.choice([0, 0, 1, 2], len(best)), board.edges)[sizes]
            finish(Block(ranked, board, sizes, targets, ALL), turn=turn)
            assert_valid(graph, board.curve(), best, connected=board.connected)
            if (targets == best[sizes]).all():
                assert (board.bound[sizes] == targets).all()


@pytest.mark.parametrize("turn", [1, 3000, 10_000])
def test_the_pieces_of_a_deep_tree_leave_out_no_branch(turn):
    for seed in range(15 * TIMES):
        graph = small_graph(seed)
        ranked, *boards = boards_of(graph, curves(graph))
        for board, best in zip(boards, map(np.array, curves(graph)), strict=True):
            for k in np.flatnonzero(board.edges < best):
                finish(Block(ranked, board, np.array([k]), best[[k]] - 1, Rule(0)), turn=turn)
                assert board.edges[k] == best[k]


def test_a_tree_paused_at_any_node_has_only_valid_sets_and_bounds():
    pauses = 0
    for seed in range(30 * TIMES):
        graph = small_graph(seed)
        ranked, *boards = boards_of(graph, curves(graph), (99, 99))
        for board, best in zip(boards, curves(graph), strict=True):
            sizes = np.flatnonzero(board.edges >= 0)[1:]
            piece = Block(ranked, board, sizes, board.edges[sizes], ALL).idle[0]
            while not piece.finished:
                list(piece.advance(1, lambda: False))
                assert_valid(graph, board.curve(), best, connected=board.connected)
                pauses += 1
    assert pauses > 500


def nodes_to_prove(graph, optima, rules):
    ranked, _, board = boards_of(graph, optima)
    nodes = 0
    for k in range(8, min(22, int((optima[1] >= 0).sum())), 3):
        board.bound[k] += 1
        nodes += finish(Block(ranked, board, np.array([k]), optima[1][[k]], rules))
    return nodes


def test_every_rule_saves_nodes():
    base, nodes = Rule.REBALANCING | Rule.REDUCED_COSTS | Rule.MOATS, Counter()
    for seed in range(12):
        graph = clusters(seed, 70, largest=12)
        answers = search(graph, connected=True)
        optima = answers.unconnected.edges, answers.connected.edges
        for rules in (base, *(base ^ rule for rule in Rule)):
            nodes[rules] += nodes_to_prove(graph, optima, rules)
    assert [rule for rule in Rule if nodes[base | rule] >= nodes[base & ~rule]] == []
