"""DCKS by enumerating connected k-sets, after FixCon (Komusiewicz and Sommer 2020)."""

import threading

import numpy as np

from qcgen.answers.curves import INFEASIBLE
from qcgen.graphs.graph import Graph
from qcgen.problems import parse_k
from qcgen.search.baselines.enumeration import Found, Report, Search


def fixcon(
    graph: Graph,
    k: int,
    *,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    report: Report | None = None,
) -> Found:
    """The connected set of k vertices with the most edges, or the best one met before a stop.

    Any k is answered correctly, but the work grows exponentially: the method is meant for k ≤ 20.
    Value and bound are `INFEASIBLE` where no component has k vertices. `report` gets each
    better set.
    """
    k = parse_k(k, graph.n)
    search = Search(graph, time_limit, stop)
    if search.instance.component_size.max() < k:
        return Found(np.empty(0, np.int64), INFEASIBLE, INFEASIBLE)
    best = _greedy_start(search, k)
    better = search.better_sets(k, best.value)
    while not best.proved:
        if report:
            report(best)
        if (step := next(better, None)) is None:
            bound = best.value if search.exhausted else best.bound
            return best._replace(bound=bound, nodes=search.nodes)
        best = search.found(*step, best.bound)
    return best


def _greedy_start(search: Search, k: int) -> Found:
    ceiling = search.instance.ceiling[k]
    members, most = np.empty(0, np.int64), -1
    for order, edges in search.greedy_orders(k, at_least=k):
        if edges[-1] > most:
            members, most = order, edges[-1]
        if most == ceiling:
            break
    return search.found(members, most, ceiling)
