"""`qcgen groups`: the tight groups of a graph, with no k and no γ."""

import logging
import numbers
import threading
from fractions import Fraction
from typing import Unpack

from qcgen.errors import InputError
from qcgen.graphs.conditions import Vertices, make_conditions
from qcgen.graphs.graph import Graph
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.graphs.options import ReadOptions
from qcgen.optima.effort import Effort
from qcgen.optima.groups import Group, Groups
from qcgen.problems import GammaLike, density, format_parameter, parse_price
from qcgen.progress import Progress, no_progress
from qcgen.resources import machine_cores

logger = logging.getLogger(__name__)


def groups(
    graph: GraphLike,
    *,
    top: int = 10,
    price: GammaLike = "1/3",
    exclude: Vertices = None,
    largest_component: bool = False,
    time_limit: float | None = 10.0,
    jobs: int = 1,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
    **options: Unpack[ReadOptions],
) -> Groups:
    """Find the tightest groups, without being told their size or their density.

    A set's surplus is its edges less a price for each of its pairs (Tsourakakis, Bonchi, Gionis,
    Gullo and Tsiarli, KDD 2013). The first group has the highest surplus, and each later one the
    highest in what the earlier ones leave. Of sets that tie, a largest is taken. Each is connected.

    Parameters
    ----------
    graph
        A networkx or igraph graph, a table or list of edges, a file, or a name such as "karate".
    top
        The most groups to find. There are fewer where only pairs are left.
    price
        What a pair costs, from 1/3 to below 1. Each member is tied to at least this share of the
        others, so a higher price gives smaller and denser groups.
    exclude
        A node, or several, that no group may hold.
    largest_component
        Keep only the graph's largest connected component.
    time_limit
        Seconds for all groups together, or None for no limit. At the limit, each group has its
        best set so far and a bound.
    jobs
        Threads to search with; 0 for one on each core.
    stop
        Setting this event from another thread ends the search, with the groups found so far.
    progress
        Called with the name of a stage, the steps done and the steps in all.
    **options
        How to read the graph, as for `load_graph`. Weights do not count; `min_weight` keeps the
        strong edges.

    Returns
    -------
    Groups
        A sequence of `Group`, best first.

    Examples
    --------
    >>> best = qcgen.groups("karate")[0]
    >>> best.size, best.edges, best.surplus, best.optimal
    (10, 25, Fraction(10, 1), True)
    """
    from qcgen.optima.surplus import best_groups

    exact = parse_price(price)
    if not isinstance(top, numbers.Integral) or top < 1:
        raise InputError(f"top = {top} is not a number of groups. Give 1 or more.")
    effort = Effort(time_limit, progress, jobs or machine_cores(), stop or threading.Event())
    loaded = load_graph(graph, largest_component=largest_component, progress=progress, **options)
    excluded = make_conditions(loaded, exclude=exclude).exclude
    _warn_if_dense(loaded, exact)
    found = [
        Group(
            rank=rank,
            edges=each.edges,
            surplus=each.surplus,
            bound=each.bound,
            _graph=loaded,
            _members=each.members,
        )
        for rank, each in enumerate(best_groups(loaded, exact, int(top), excluded, effort), 1)
    ]
    return Groups(loaded, exact, found)


def _warn_if_dense(graph: Graph, price: Fraction) -> None:
    if graph.n > 2 and (share := density(graph.n, graph.m)) > price:
        weights = ", or keep the strong edges with --min-weight" * (graph.weights is not None)
        logger.warning(
            "%s has a density of %.3g, above the price of %s, so its best group may be most of it. "
            "Give a higher --price%s.",
            *(graph.name, float(share), format_parameter(price), weights),
        )
