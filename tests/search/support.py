"""Seeded graphs on which the rules of the search have something to do, and a check of answers."""

import os
from functools import cache
from itertools import combinations

import numpy as np

from qcgen.graphs.weights import MAX_TOTAL_UNITS
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.local.starts import connected_order, poor_order
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Settings
from qcgen.search.split import even_split
from tests.brute import make_graph, random_graph, with_weights

TIMES = 10 if os.environ.get("QCGEN_THOROUGH") else 1
WHOLE = 1 << 50
BLOCKS = ("blocks",)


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


def towns(seed, n):
    """Points in a square that are joined when near: dense spots, with wide roads between them."""
    points = np.random.default_rng(seed).random((n, 2))
    near = np.linalg.norm(points[:, None] - points, axis=2) < 1.5 / np.sqrt(n)
    return make_graph(n, np.argwhere(np.triu(near, 1)))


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


@cache
def conditioned(seed):
    """A small graph with weights of one of several kinds, and perhaps vertices that are fixed."""
    graph, rng = small_graph(seed), np.random.default_rng(seed)
    kinds = [
        np.ones(graph.m),
        rng.integers(0, 3, graph.m),
        rng.integers(2, 5, graph.m),
        rng.integers(1, 1000, graph.m),
        10 ** rng.uniform(0, 9, graph.m),
        (rng.random(graph.m) < 0.6) * (MAX_TOTAL_UNITS // (graph.m + 1))
        + rng.integers(0, 2, graph.m),
        np.full(graph.m, rng.choice([0, 7])),
    ]
    order = rng.permutation(graph.n).tolist()
    held, barred = rng.choice([0, 0, 1, 2, 3, 5]), rng.choice([0, 0, 1, 3])
    include, exclude = order[:held], order[held : held + barred][: graph.n - 1]
    conditions = Conditions(seed % 7 > 0, tuple(sorted(include)), tuple(sorted(exclude)))
    return with_weights(graph, kinds[seed % 7]), conditions


def boards_of(graph, optima, looseness=(0, 0), conditions=NO_CONDITIONS):
    """Poor sets, under bounds that exceed the optima by `looseness`."""
    ranked = RankedGraph.of(graph, even_split(graph, conditions), conditions)
    loose = Scoreboard.from_order(ranked, poor_order(ranked))
    connected = Scoreboard.from_order(ranked, connected_order(ranked), loose)
    for board, best, extra in zip((loose, connected), optima, looseness, strict=True):
        ceiling = np.broadcast_to(np.add(best, extra), graph.n + 1)[: ranked.n + 1]
        np.minimum(board.bound, ceiling, out=board.bound)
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


def assert_valid(graph, curve, optima, *, connected, conditions=NO_CONDITIONS):
    """Every set is what the curve says, and the optimum lies between it and the bound."""
    assert (curve.edges <= optima).all() and (optima <= curve.bound).all()
    for k, members in enumerate(curve.witnesses.masks()):
        if curve.edges[k] < 0:
            assert not members.any()
            assert curve.bound[k] == -1 or (connected and len(conditions.include) > 1)
            continue
        inner = members[graph.edges].all(axis=1)
        assert (members.sum(), graph.edge_values(conditions)[inner].sum()) == (k, curve.edges[k])
        assert (
            members[list(conditions.include)].all() and not members[list(conditions.exclude)].any()
        )
        assert not (connected and k) or is_connected(graph.edges[inner], members)


def assert_both_valid(graph, answers, optima):
    assert_valid(
        graph, answers.unconnected, optima[0], connected=False, conditions=answers.conditions
    )
    assert_valid(graph, answers.connected, optima[1], connected=True, conditions=answers.conditions)


def assert_both_proved(graph, answers, optima):
    assert_both_valid(graph, answers, optima)
    for curve, best in zip((answers.unconnected, answers.connected), optima, strict=True):
        assert curve.edges.tolist() == curve.bound.tolist() == list(best)
