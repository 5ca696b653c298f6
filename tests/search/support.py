"""Seeded graphs on which the rules of the search have something to do, and a check of answers."""

import os
from functools import cache
from itertools import combinations

import numpy as np

from qcgen.search.local.starts import connected_order
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Settings
from qcgen.search.split import even_split
from tests.brute import make_graph, random_graph

TIMES = 10 if os.environ.get("QCGEN_THOROUGH") else 1
WHOLE = 1 << 50
BLOCKS = ("long_blocks", "short_blocks")


def only(*lanes, **settings):
    """Settings under which these lanes must find every set and every bound by themselves."""
    return Settings(heuristics=False, lanes=lanes, **settings)


def clusters(seed, n, largest=5):
    """Dense clusters, most of them joined by paths, with a few stray edges."""
    rng = np.random.default_rng(seed)
    pairs, first = [], 0
    while first < n:
        size = min(n - first, rng.integers(3, largest + 1) if rng.random() < 0.5 else 1)
        pairs += [p for p in combinations(range(first, first + size), 2) if rng.random() < 0.9]
        if first and rng.random() < 0.95:
            pairs.append((first, first - 1 if rng.random() < 0.7 else rng.integers(first)))
        first += size
    pairs += rng.integers(0, n, (rng.integers(0, n // 3 + 1), 2)).tolist()
    return make_graph(n, rng.permutation(n)[np.array(pairs, int)].reshape(-1, 2))


def twins(seed, n):
    """Classes of vertices with the same neighbours, which is where dominance ties."""
    rng = np.random.default_rng(seed)
    kind = rng.integers(0, n // 2 + 1, n)
    joined = np.triu(rng.random((n + 1, n + 1)) < 0.3)
    pairs = combinations(range(n), 2)
    return make_graph(n, [p for p in pairs if joined[tuple(sorted(kind[list(p)]))]])


@cache
def small_graph(seed):
    n = 1 + seed // 4 % 14 if seed % 5 == 0 else 10 + seed // 4 % 5
    if seed % 4 == 0:
        return random_graph(seed, n, (1 + seed % 9) / 11)
    return twins(seed, n) if seed % 4 == 1 else clusters(seed, n)


def boards_of(graph, optima, looseness=(0, 0)):
    """Poor sets, under bounds that exceed the optima by `looseness`."""
    ranked = RankedGraph.of(graph, even_split(graph))
    loose = Scoreboard.from_order(ranked, np.arange(graph.n)[::-1])
    connected = Scoreboard.from_order(ranked, connected_order(ranked), loose)
    for board, best, extra in zip((loose, connected), optima, looseness, strict=True):
        np.minimum(board.bound, np.add(best, extra), out=board.bound)
    return ranked, loose, connected


def finish(block, *, turn=WHOLE):
    """Search all the pieces, splitting each after a turn; returns the nodes of the last."""
    while block.idle:
        piece = block.idle.pop(0)
        list(piece.advance(turn, lambda: False))
        if not piece.finished:
            block.split(piece)
            block.idle.append(piece)
    assert block.pieces == 0
    return piece.tree.status["nodes"]


def is_connected(edges, members):
    reached = np.zeros(len(members), bool)
    reached[members.argmax()] = True
    while (crossing := reached[edges].sum(axis=1) == 1).any():
        reached[edges[crossing]] = True
    return (reached == members).all()


def assert_valid(graph, curve, optima, *, connected):
    """Every set is what the curve says, and the optimum lies between it and the bound."""
    assert (curve.edges <= optima).all() and (optima <= curve.bound).all()
    for k, members in enumerate(curve.witnesses.masks()):
        if curve.edges[k] < 0:
            assert connected and curve.bound[k] == optima[k] == -1
            continue
        inner = graph.edges[members[graph.edges].all(axis=1)]
        assert (members.sum(), len(inner)) == (k, curve.edges[k])
        assert not (connected and k) or is_connected(inner, members)


def assert_both_valid(graph, answers, optima):
    assert_valid(graph, answers.unconnected, optima[0], connected=False)
    assert_valid(graph, answers.connected, optima[1], connected=True)


def assert_both_proved(graph, answers, optima):
    assert_both_valid(graph, answers, optima)
    for curve, best in zip((answers.unconnected, answers.connected), optima, strict=True):
        assert curve.edges.tolist() == curve.bound.tolist() == list(best)
