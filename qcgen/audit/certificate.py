"""The bounds that need no proof file, in integers throughout.

A table of ceilings has an entry for each size k = 0..n, which no valid set of that size exceeds:
in edges, or under a weighted question in whole units of weight.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import isqrt
from operator import index
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.audit.subgraph import component_roots
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.question import NO_CONDITIONS, Conditions, Question

NO_SET = -1
"""The ceiling of a size that no valid set has."""


def edge_ceilings(
    graph: Graph, scale: int, shares: Iterable[int], conditions: Conditions = NO_CONDITIONS
) -> NDArray[np.int64]:
    """The ceilings that an edge split proves, whatever the split.

    Each edge divides `scale` times its value between its two ends, whose loads add up their
    parts. A set holds both parts of each edge inside it, so it is worth at most its loads.
    """
    values, load = graph.edge_values(conditions), _loads(graph, scale, shares, conditions)
    include, exclude = list(conditions.include), list(conditions.exclude)
    ceilings = np.full(graph.n + 1, NO_SET)
    if set(include) & set(exclude):
        return ceilings
    others = np.sort(np.delete(load, include + exclude))[::-1]
    totals = load[include].sum() + np.append(0, np.cumsum(others))
    sizes = len(include) + np.arange(len(totals))
    heaviest = np.append(0, np.cumsum(np.sort(values)[::-1]))
    by_pairs = heaviest[np.minimum(sizes * (sizes - 1) // 2, graph.m)]
    ceilings[sizes] = np.minimum(totals // scale, by_pairs)
    if not include:
        _limit_growth(ceilings[: len(totals)])
    return ceilings


def _loads(graph: Graph, scale: int, shares: Iterable[int], conditions: Conditions) -> NDArray[Any]:
    """Raises `ValueError` or `TypeError` unless each edge's parts are whole and not negative."""
    values, first = graph.edge_values(conditions), shares
    if not (isinstance(first, np.ndarray) and first.dtype.kind == "i"):
        first = np.array(list(map(index, shares)), object)
    if scale < 1 or first.shape != (graph.m,):
        raise ValueError("not a split of this graph's edges")
    # Where the sum of all loads might overflow, Python's own integers take over.
    kind = np.int64 if scale * (int(values.sum()) + 1) < 1 << 63 else object
    whole = values.astype(kind) * scale
    if ((first < 0) | (first > whole)).any():
        raise ValueError("not a split of this graph's edges")
    first = first.astype(kind)
    counts, load = _allowed_edges(graph, conditions), np.zeros(graph.n, kind)
    np.add.at(load, graph.edges[:, 0], first * counts)
    np.add.at(load, graph.edges[:, 1], (whole - first) * counts)
    return load


def _allowed_edges(graph: Graph, conditions: Conditions) -> NDArray[np.bool_]:
    allowed = np.ones(graph.n, bool)
    allowed[list(conditions.exclude)] = False
    return allowed[graph.edges[:, 0]] & allowed[graph.edges[:, 1]]


def _limit_growth(ceilings: NDArray[np.int64]) -> None:
    """Without its vertex of least degree, a set keeps at least (k − 2)/k of its edges.

    That vertex might be an included one, so the rule holds only where there is none.
    """

    def most(k: Any) -> Any:
        return ceilings[k - 1] + 2 * ceilings[k - 1] // (k - 2)

    sizes = np.arange(3, len(ceilings))
    for k in sizes[ceilings[sizes] > most(sizes)].tolist():
        while k < len(ceilings) and ceilings[k] > most(k):
            ceilings[k] = most(k)
            k += 1


def connected_room(graph: Graph, conditions: Conditions) -> int:
    """The most vertices that a connected set can have, since it lies within one component."""
    root = component_roots(graph.n, graph.edges[_allowed_edges(graph, conditions)])
    sizes = np.bincount(np.delete(root, list(conditions.exclude)), minlength=graph.n)
    held = set(root[list(conditions.include)].tolist())
    if len(held) > 1:
        return 0
    return int(sizes[held.pop()] if held else sizes.max(initial=0))


def possible_sizes(question: Question, edges: int) -> range:
    """The allowed sizes, less those at which even all `edges` would fall short of a γ."""
    if question.problem.takes_k:
        return question.sizes
    largest = isqrt(2 * edges // Fraction(question.parameter)) + 1
    return range(question.sizes.start, min(question.sizes.stop, largest + 1))


def best_possible(question: Question, ceilings: NDArray[np.int64], sizes: range) -> int | None:
    """An objective that no valid set of these sizes exceeds; None if there is no such set."""
    if question.problem.takes_k:
        return next((int(ceilings[k]) for k in sizes if ceilings[k] != NO_SET), None)
    gamma = Fraction(question.parameter)
    return next((k for k in reversed(sizes) if int(ceilings[k]) >= edges_needed(gamma, k)), None)
