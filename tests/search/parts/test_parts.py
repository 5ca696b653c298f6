"""The bound of the parts must hold for any partition, and pay where the parts are near-cliques."""

import networkx as nx
import numpy as np
import pytest

from qcgen.question import NO_CONDITIONS
from qcgen.search.engine import search
from qcgen.search.parts.lane import Partition, find_parts
from qcgen.search.settings import Rule, Settings
from tests.brute import curves, make_graph
from tests.search.support import (
    TIMES,
    WHOLE,
    assert_valid,
    boards_of,
    conditioned,
    finish,
    only,
)


def cases(count):
    """Small graphs under all kinds of conditions, in parts that are found or are arbitrary."""
    for seed in range(count * TIMES):
        graph, conditions = conditioned(seed)
        conditions = conditions if seed % 3 else NO_CONDITIONS
        optima = curves(graph, conditions)
        ranked, board, _ = boards_of(graph, optima, conditions=conditions)
        chance = np.random.default_rng(seed).integers(1 + seed % 5, size=ranked.n)
        partition = Partition(ranked, chance if seed % 2 else find_parts(ranked))
        yield graph, conditions, partition, board, np.array(optima[0][: ranked.n + 1])


@pytest.mark.parametrize(
    "rules", [~Rule(0), Rule.REDUCED_COSTS | Rule.REBALANCING, Rule(0)], ids=str
)
def test_a_set_that_beats_its_target_by_one_unit_is_found(rules):
    for _, _, partition, board, best in cases(150):
        for k in np.flatnonzero(board.edges < best):
            finish(partition.block(board, np.array([k]), best[[k]] - 1, rules))
            assert board.edges[k] == best[k]


@pytest.mark.parametrize("turn", [WHOLE, 1])
def test_one_tree_serves_many_sizes(turn):
    for graph, conditions, partition, board, best in cases(150 if turn == WHOLE else 30):
        if len(sizes := np.flatnonzero(board.edges < best)):
            finish(partition.block(board, sizes, best[sizes] - 1, ~Rule.DEGREES), turn=turn)
            assert (board.edges == best).all()
            optima = curves(graph, conditions)[0]
            assert_valid(graph, board.curve(), optima, connected=False, conditions=conditions)


def test_the_lane_proves_what_the_usual_tree_does():
    for seed in range(4 * TIMES):
        graph = make_graph(42, nx.relaxed_caveman_graph(6, 7, 0.1, seed=seed).edges)
        optima = search(graph, settings=Settings(lanes=("blocks",))).unconnected.edges
        curve = search(graph, settings=only("parts"), jobs=1 + seed % 2).unconnected
        assert curve.edges.tolist() == curve.bound.tolist() == optima.tolist()


def test_a_ring_of_many_cliques_is_proved_in_few_turns():
    graph = make_graph(180, nx.ring_of_cliques(30, 6).edges)
    answers = search(graph, connected=True, settings=Settings(lanes=("parts",), turns=150))
    # Whole cliques in a row, and part of the next; the last tie closes the ring.
    whole, rest = np.divmod(np.arange(1, 181), 6)
    optima = (
        16 * whole
        + rest * (rest - 1) // 2
        - (rest == 0)
        + (whole == 30)
        + (whole == 29) * (rest > 1)
    )
    for curve in (answers.unconnected, answers.connected):
        assert curve.edges[1:].tolist() == curve.bound[1:].tolist() == optima.tolist()
