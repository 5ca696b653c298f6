"""Optima by enumeration: the oracle for every solver and search. It shares no code with them."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import numpy as np

from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.question import NO_CONDITIONS


def make_graph(n, pairs, name="g"):
    """A graph on vertices 0..n-1, labelled 1..n."""
    return Graph.from_pairs(name, [str(v + 1) for v in range(n)], list(pairs))


def random_graph(seed, n, p):
    rng = np.random.default_rng(seed)
    pairs = [(i, j) for i in range(n) for j in range(i + 1, n) if rng.random() < p]
    return make_graph(n, pairs, f"random{seed}")


def with_weights(graph, units, places=0):
    """The graph with these whole-number weights, in the order of `graph.edges`."""
    return replace(graph, weights=Weights(np.array(units, np.int64), places))


@cache
def curves(graph, conditions=NO_CONDITIONS):
    """Lists e and c: the most value on k vertices, and on k connected ones (-1 if none)."""
    sets = np.arange(1 << graph.n)
    edges = np.zeros_like(sets)
    around = np.zeros_like(sets)
    values = graph.weights.units.tolist() if conditions.weighted else [1] * graph.m
    for (i, j), value in zip(graph.edges.tolist(), values, strict=True):
        edges += value * ((sets >> i) & (sets >> j) & 1)
        around |= ((sets >> i) & 1) << j | ((sets >> j) & 1) << i
    reached = sets & -sets
    for _ in range(graph.n):
        reached |= around[reached] & sets
    include, exclude = (sum(1 << v for v in vs) for vs in (conditions.include, conditions.exclude))
    edges[(sets & include != include) | (sets & exclude != 0)] = -1
    sizes, whole = np.bitwise_count(sets), reached == sets
    e, c = np.full(graph.n + 1, -1), np.full(graph.n + 1, -1)
    np.maximum.at(e, sizes, edges)
    np.maximum.at(c, sizes[whole], edges[whole])
    return e.tolist(), c.tolist()


def optimum(graph, problem, parameter, conditions=NO_CONDITIONS):
    """The optimum of DKS, DCKS, MQC or MCQC; None where there is no feasible set."""
    curve = curves(graph, conditions)[problem in ("DCKS", "MCQC")]
    if problem in ("DKS", "DCKS"):
        return curve[parameter] if curve[parameter] >= 0 else None
    gamma = Fraction(parameter)
    dense = (k for k in range(1, graph.n + 1) if curve[k] >= gamma * k * (k - 1) / 2)
    return max(dense, default=None)
