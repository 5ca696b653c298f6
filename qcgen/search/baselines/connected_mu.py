"""MCQC for γ ≥ 1/2, after Connectedμ (Komusiewicz, Sorge and Stahl 2015).

The method rests on quasi-heredity: for γ ≥ 1/2, a connected set of k > 1 vertices and density at
least γ holds such a set of k − 1 vertices. Removing a vertex of at most average degree keeps the
density. If the set has no cut vertex, its vertex of least degree will do. Otherwise the smallest
side of a cut vertex has at most (k − 1)/2 vertices, and one of them is no cut vertex and has a
degree of at most (k − 1)/2 ≤ γ(k − 1).

So the feasible sizes have no gaps, and the first size that fails ends the search. That is all it
gives. The smaller set need not hold any given vertex, so a partial set that is too sparse may not
be discarded, and a vertex that is in no set of one size may still be in a larger one.
"""

import threading
from fractions import Fraction

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.problems import GammaLike, edges_needed, format_parameter, parse_gamma
from qcgen.search.baselines.enumeration import Found, PreparedGraph, Report, Search

LEAST_GAMMA = Fraction(1, 2)


def connected_mu(
    graph: Graph,
    gamma: GammaLike,
    *,
    at_most: int | None = None,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    report: Report | None = None,
) -> Found:
    """The largest connected set of density at least γ, or the largest one met before a stop.

    Raises `InputError` for γ < 1/2. `at_most` limits the size; `report` gets each larger set.
    """
    gamma = parse_gamma(gamma)
    if gamma < LEAST_GAMMA:
        raise InputError(
            f"connected-mu needs γ ≥ 0.5, not {format_parameter(gamma)}: below that, a connected "
            "quasi-clique need not hold one with a vertex fewer. Choose another method."
        )
    search = Search(graph, time_limit, stop)
    bound = min(_size_bound(search.instance, gamma), at_most or graph.n)
    best = _greedy_start(search, gamma, bound)
    while not best.proved:
        if report:
            report(best)
        size = best.value + 1
        if (step := next(search.better_sets(size, edges_needed(gamma, size) - 1), None)) is None:
            bound = best.value if search.exhausted else best.bound
            return best._replace(bound=bound, nodes=search.nodes)
        best = search.found(step[0], size, best.bound)
    return best


def _size_bound(instance: PreparedGraph, gamma: Fraction) -> int:
    """The size before the first that the degree bound or the core bound rules out."""
    size, largest = 1, instance.component_size.max()
    while size < largest and int(instance.ceiling[size + 1]) >= edges_needed(gamma, size + 1):
        size += 1
    return size


def _greedy_start(search: Search, gamma: Fraction, bound: int) -> Found:
    needed = np.array([edges_needed(gamma, size) for size in range(1, bound + 1)])
    members = np.empty(0, np.int64)
    for order, edges in search.greedy_orders(bound, at_least=1):
        size = np.flatnonzero(edges >= needed[: len(edges)])[-1] + 1
        if size > len(members):
            members = order[:size]
        if size == bound:
            break
    return search.found(members, len(members), bound)
