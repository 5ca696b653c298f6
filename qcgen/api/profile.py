"""Optimal dense subgraphs, by qcgen's own search."""

import threading
from functools import partial
from typing import Unpack

from qcgen.files import PathLike
from qcgen.graphs.conditions import Vertices, make_conditions
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.graphs.options import ReadOptions
from qcgen.jit import giving_up_when, watching
from qcgen.optima.effort import Effort
from qcgen.optima.results import Profile, Subgraph
from qcgen.optima.steps import (
    ProfileOptions,
    asked_problem,
    asked_values,
    check_distinct,
    find_profile,
)
from qcgen.problems import GammaLike, Grid, parse_gamma, parse_k
from qcgen.progress import Progress, no_progress
from qcgen.question import QuestionGrid
from qcgen.resources import machine_cores


def profile(
    graph: GraphLike,
    *,
    k: Grid | None = None,
    gamma: Grid | None = None,
    connected: bool = False,
    weighted: bool = False,
    include: Vertices = None,
    exclude: Vertices = None,
    top: int = 1,
    largest_component: bool = False,
    method: str = "native",
    time_limit: float | None = None,
    jobs: int = 1,
    state: PathLike | bool = False,
    plot: PathLike | None = None,
    members: PathLike | None = None,
    attributes: bool = False,
    proof: PathLike | None = None,
    force: bool = False,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
    **options: Unpack[ReadOptions],
) -> Profile:
    """Find the best subgraph, with a bound, for each size in `k` or each density in `gamma`.

    Many values together cost little more than one.

    Parameters
    ----------
    graph
        A networkx or igraph graph, a table or list of edges, a file, or a name such as "karate".
    k
        The sizes for which to find the most edges: a number, several, or text such as "2..40".
        With neither `k` nor `gamma`, it is 2..|V|−1.
    gamma
        The densities for which to find the most vertices, such as 0.9 or "0.5..1:0.1".
    connected
        Allow only connected sets.
    weighted
        For a k, maximise the total weight of the edges instead of their number.
    include, exclude
        A node, or several, that every set must hold, or must not.
    top
        How many groups to find for each value: the best set, then the best without its nodes, and
        so on. They are the best set's `runners_up`, and share only the included nodes.
    largest_component
        Keep only the graph's largest connected component.
    method
        "native", or one of the baselines "fixcon" and "connected-mu", which imply `connected`.
    time_limit
        Seconds for all values together. At the limit, each has its best set so far and a bound.
    jobs
        Threads to search with; 0 for one on each core.
    state
        A file to go on from and to save the search to, or True for the cache.
    plot
        A picture to write of the best density for every k, connected or not. All are searched.
    members
        A CSV file to write, with a row for each value, rank and vertex.
    attributes
        Give that file a column for each attribute of the vertices.
    proof
        A file to write a proof of the values to, which `verify` checks without trusting the
        search. The values that it proves are `checked`. The time limit covers it.
    force
        Replace those files if they exist.
    stop
        Setting this event from another thread ends the search, as the time limit does.
    progress
        Called with the name of a stage, the steps done and the steps in all.
    **options
        How to read the graph, as for `load_graph`: `weight`, `min_weight` and so on.

    Returns
    -------
    Profile
        A mapping from each k or γ to its `Subgraph`.

    Examples
    --------
    >>> found = qcgen.profile("karate", k="4..6")
    >>> [(k, best.edges, best.optimal) for k, best in found.items()]
    [(4, 6, True), (5, 10, True), (6, 14, True)]
    """
    problem = asked_problem(method, k, gamma, connected=connected, weighted=weighted)
    check_distinct([plot, members, proof, state], graph, options.get("vertex_table"))
    how = ProfileOptions(
        method=method,
        top=top,
        state=state,
        plot=plot,
        members=members,
        attributes=attributes,
        proof=proof,
        force=force,
    )
    effort = Effort(time_limit, progress, jobs or machine_cores(), stop or threading.Event())
    loaded = load_graph(
        graph, largest_component=largest_component, weighted=weighted, progress=progress, **options
    )
    conditions = make_conditions(loaded, weighted=weighted, include=include, exclude=exclude)
    values = asked_values(problem, k if problem.takes_k else gamma, loaded.n)
    grid = QuestionGrid(problem, values, loaded.n, conditions)
    with watching(partial(progress, "Compiling")), giving_up_when(effort.stop.is_set):
        return find_profile(loaded, grid, effort, how)


def densest_k_subgraph(
    graph: GraphLike,
    k: int,
    *,
    weighted: bool = False,
    include: Vertices = None,
    exclude: Vertices = None,
    top: int = 1,
    time_limit: float | None = None,
    jobs: int = 1,
    **options: Unpack[ReadOptions],
) -> Subgraph:
    """Find the k vertices with the most edges among them: the densest k-subgraph (DKS).

    Parameters
    ----------
    graph
        A networkx or igraph graph, a table or list of edges, a file, or a name such as "karate".
    k
        How many vertices to choose, from 1 to their number.
    weighted
        Maximise the total weight of the edges instead of their number.
    include, exclude
        A node, or several, that the set must hold, or must not.
    top
        How many disjoint groups to find. All but the best are its `runners_up`.
    time_limit
        Seconds to search. At the limit, the best set so far is returned with a bound.
    jobs
        Threads to search with; 0 for one on each core.
    **options
        How to read the graph, as for `load_graph`: `weight`, `min_weight` and so on.

    Returns
    -------
    Subgraph
        The set, with `optimal` true if no better one exists. It is not `feasible` if no set is
        valid, and its `reason` then says why.

    Examples
    --------
    >>> qcgen.densest_k_subgraph("karate", 6).edges
    14
    >>> ties = [("Ann", "Bo", 1), ("Bo", "Cy", 1), ("Ann", "Cy", 1), ("Cy", "Di", 2.5)]
    >>> qcgen.densest_k_subgraph(ties, 3, weighted=True, include="Bo")
    Subgraph(DKS, k=3, weight=3.5, optimal=True, nodes=['Bo', 'Cy', 'Di'])
    """
    return profile(
        graph,
        k=parse_k(k),
        weighted=weighted,
        include=include,
        exclude=exclude,
        top=top,
        time_limit=time_limit,
        jobs=jobs,
        **options,
    )[k]


def densest_connected_k_subgraph(
    graph: GraphLike,
    k: int,
    *,
    weighted: bool = False,
    include: Vertices = None,
    exclude: Vertices = None,
    top: int = 1,
    time_limit: float | None = None,
    jobs: int = 1,
    **options: Unpack[ReadOptions],
) -> Subgraph:
    """Find the k connected vertices with the most edges: the densest connected k-subgraph (DCKS).

    Parameters
    ----------
    graph
        A networkx or igraph graph, a table or list of edges, a file, or a name such as "karate".
    k
        How many vertices to choose, from 1 to their number.
    weighted
        Maximise the total weight of the edges instead of their number.
    include, exclude
        A node, or several, that the set must hold, or must not.
    top
        How many disjoint groups to find. All but the best are its `runners_up`.
    time_limit
        Seconds to search. At the limit, the best set so far is returned with a bound.
    jobs
        Threads to search with; 0 for one on each core.
    **options
        How to read the graph, as for `load_graph`: `weight`, `min_weight` and so on.

    Returns
    -------
    Subgraph
        The set, with `optimal` true if no better one exists. It is not `feasible` if no set is
        valid, and its `reason` then says why.

    Examples
    --------
    >>> import networkx as nx
    >>> barbell = nx.barbell_graph(4, 2)  # two 4-cliques, joined through two more nodes
    >>> qcgen.densest_k_subgraph(barbell, 8).edges
    12
    >>> qcgen.densest_connected_k_subgraph(barbell, 8).edges
    10
    """
    return profile(
        graph,
        k=parse_k(k),
        connected=True,
        weighted=weighted,
        include=include,
        exclude=exclude,
        top=top,
        time_limit=time_limit,
        jobs=jobs,
        **options,
    )[k]


def maximum_quasi_clique(
    graph: GraphLike,
    gamma: GammaLike,
    *,
    include: Vertices = None,
    exclude: Vertices = None,
    top: int = 1,
    time_limit: float | None = None,
    jobs: int = 1,
    **options: Unpack[ReadOptions],
) -> Subgraph:
    """Find the most vertices that have density γ or more: the maximum quasi-clique (MQC).

    Parameters
    ----------
    graph
        A networkx or igraph graph, a table or list of edges, a file, or a name such as "karate".
    gamma
        The least share of the pairs that must be edges, above 0 and at most 1. A float stands
        for the decimal that prints it; give a third as "1/3".
    include, exclude
        A node, or several, that the set must hold, or must not.
    top
        How many disjoint groups to find. All but the best are its `runners_up`.
    time_limit
        Seconds to search. At the limit, the best set so far is returned with a bound.
    jobs
        Threads to search with; 0 for one on each core.
    **options
        How to read the graph, as for `load_graph`: `weight`, `min_weight` and so on.

    Returns
    -------
    Subgraph
        The set, with `optimal` true if no better one exists. It is not `feasible` if no set is
        valid, and its `reason` then says why.

    Examples
    --------
    >>> qcgen.maximum_quasi_clique("karate", 0.9).size
    6
    """
    return profile(
        graph,
        gamma=parse_gamma(gamma),
        include=include,
        exclude=exclude,
        top=top,
        time_limit=time_limit,
        jobs=jobs,
        **options,
    )[gamma]


def maximum_connected_quasi_clique(
    graph: GraphLike,
    gamma: GammaLike,
    *,
    include: Vertices = None,
    exclude: Vertices = None,
    top: int = 1,
    time_limit: float | None = None,
    jobs: int = 1,
    **options: Unpack[ReadOptions],
) -> Subgraph:
    """Find the most connected vertices of density γ: the maximum connected quasi-clique (MCQC).

    Parameters
    ----------
    graph
        A networkx or igraph graph, a table or list of edges, a file, or a name such as "karate".
    gamma
        The least share of the pairs that must be edges, above 0 and at most 1. A float stands
        for the decimal that prints it; give a third as "1/3".
    include, exclude
        A node, or several, that the set must hold, or must not.
    top
        How many disjoint groups to find. All but the best are its `runners_up`.
    time_limit
        Seconds to search. At the limit, the best set so far is returned with a bound.
    jobs
        Threads to search with; 0 for one on each core.
    **options
        How to read the graph, as for `load_graph`: `weight`, `min_weight` and so on.

    Returns
    -------
    Subgraph
        The set, with `optimal` true if no better one exists. It is not `feasible` if no set is
        valid, and its `reason` then says why.

    Examples
    --------
    >>> import networkx as nx
    >>> qcgen.maximum_connected_quasi_clique(nx.barbell_graph(4, 2), 0.4).size
    7
    """
    return profile(
        graph,
        gamma=parse_gamma(gamma),
        connected=True,
        include=include,
        exclude=exclude,
        top=top,
        time_limit=time_limit,
        jobs=jobs,
        **options,
    )[gamma]
