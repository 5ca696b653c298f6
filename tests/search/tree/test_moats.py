"""Moats on graphs whose rims have edges, which graphs small enough for brute force seldom do."""

import numpy as np
import pytest

from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.engine import search
from qcgen.search.settings import Rule, Settings
from qcgen.search.tree import blocks
from qcgen.search.tree.blocks import Block
from tests.brute import with_weights
from tests.search.support import BLOCKS, TIMES, boards_of, finish, towns

NO_MOATS = Settings(rules=~(Rule.MOATS | Rule.HIGHER_MOATS | Rule.RIM_EDGES), lanes=BLOCKS)


def cases(count):
    for seed in range(count * TIMES):
        graph, conditions = towns(seed, 48), NO_CONDITIONS
        if seed % 3 == 1:
            graph = with_weights(graph, np.random.default_rng(seed).integers(0, 9, graph.m))
            conditions = Conditions(weighted=True)
        elif seed % 3 == 2:
            conditions = Conditions(include=(0,))
        answers = search(graph, connected=True, conditions=conditions, settings=NO_MOATS)
        optima = answers.unconnected.edges, answers.connected.edges
        ranked, _, board = boards_of(graph, optima, conditions=conditions)
        yield ranked, board, optima[1]


@pytest.mark.parametrize("loans_per_arc", [blocks._LOANS_PER_ARC, 0])
def test_moats_hide_no_set_that_beats_its_target_by_one(loans_per_arc, monkeypatch):
    monkeypatch.setattr(blocks, "_LOANS_PER_ARC", loans_per_arc)
    found = 0
    for ranked, board, best in cases(30 if loans_per_arc else 3):
        for k in np.flatnonzero(board.edges < best):
            finish(Block(ranked, board, np.array([k]), best[[k]] - 1, ~Rule(0)))
            assert board.edges[k] == best[k]
            found += 1
    assert found > 20


def test_every_edge_has_its_whole_value_again_after_each_node():
    lent = 0
    for ranked, board, best in cases(6):
        sizes = np.flatnonzero(board.edges < best)
        piece = Block(ranked, board, sizes, best[sizes] - 1, ~Rule(0)).idle[0]
        edges, loans = piece.tree.edges, piece._contraction.loans
        loans["units"] = 0
        while not piece.finished:
            list(piece.advance(1, lambda: False))
            assert edges["units"].sum() == ranked.edges["units"].sum()
            assert ((edges["share"] >= 0) & (edges["share"] <= edges["units"])).all()
        lent += np.count_nonzero(loans["units"])
    assert lent > 50
