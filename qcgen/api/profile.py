"""Optimal dense subgraphs, by qcgen's own search."""

import os
import threading
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import check_writable
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.problems import (
    GammaLike,
    Grid,
    Parameter,
    Problem,
    gamma_grid,
    k_grid,
    parse_gamma,
    parse_k,
)
from qcgen.profiling.methods import Request, run_baseline, run_search
from qcgen.profiling.results import Profile, Subgraph
from qcgen.profiling.saved_search import SavedSearch
from qcgen.progress import Progress, no_progress
from qcgen.resources import machine_cores

_BASELINES = {"fixcon": Problem.DCKS, "connected-mu": Problem.MCQC}


def profile(
    graph: GraphLike,
    *,
    k: Grid | None = None,
    gamma: Grid | None = None,
    connected: bool = False,
    largest_component: bool = False,
    method: str = "native",
    time_limit: float | None = None,
    jobs: int = 1,
    state: str | os.PathLike[str] | bool = False,
    plot: str | os.PathLike[str] | None = None,
    force: bool = False,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
) -> Profile:
    """The best subgraph, with a bound, for each size in `k` or each density in `gamma`.

    With neither, k is 2..|V|−1. When `time_limit` (seconds) or `stop` ends the search, every value
    still has a valid set and a valid bound. `state` is a file to go on from and to save to, or
    True for the cache. `jobs=0` uses all cores. `plot` names a picture of both curves, for which
    every k is searched; `force` lets it replace a file. The methods `fixcon` and `connected-mu`
    are the paper's baselines, and imply `connected`.

    >>> found = profile("karate", k="4..6")
    >>> [(k, best.edges, best.proved) for k, best in found.items()]
    [(4, 6, True), (5, 10, True), (6, 14, True)]
    """
    problem = _problem(method, k, gamma, connected)
    _check_effort(time_limit, jobs)
    if method != "native" and (plot is not None or not isinstance(state, bool)):
        raise InputError(f"{method} neither saves a state nor plots. The method native does.")
    if plot is not None:
        from qcgen.report.pictures.canvas import image_format

        image_format(Path(plot))
        check_writable(Path(plot), force=force)
    loaded = load_graph(graph, largest_component=largest_component, progress=progress)
    values = asked_values(problem, k if problem.takes_k else gamma, loaded.n)
    request = Request(loaded, problem, values, time_limit, stop, progress)
    if method != "native":
        return Profile(problem, run_baseline(request))
    jobs = jobs or machine_cores()
    subgraphs, answers = run_search(
        request, jobs=jobs, state=SavedSearch(loaded, state), whole=plot is not None
    )
    if plot is not None:
        from qcgen.report.pictures.figures import plot_curves

        plot_curves(loaded, answers, Path(plot))
    return Profile(problem, subgraphs)


def densest_k_subgraph(
    graph: GraphLike, k: int, *, time_limit: float | None = None, jobs: int = 1
) -> Subgraph:
    """DKS: k nodes with the most edges among them.

    >>> import networkx as nx
    >>> best = densest_k_subgraph(nx.barbell_graph(4, 2), 8)
    >>> best.nodes, best.edges, best.connected, best.proved
    ([0, 1, 2, 3, 6, 7, 8, 9], 12, False, True)
    """
    return profile(graph, k=parse_k(k), time_limit=time_limit, jobs=jobs)[k]


def densest_connected_k_subgraph(
    graph: GraphLike, k: int, *, time_limit: float | None = None, jobs: int = 1
) -> Subgraph:
    """DCKS: as DKS, for connected sets. It is not `feasible` if no component has k nodes."""
    return profile(graph, k=parse_k(k), connected=True, time_limit=time_limit, jobs=jobs)[k]


def maximum_quasi_clique(
    graph: GraphLike, gamma: GammaLike, *, time_limit: float | None = None, jobs: int = 1
) -> Subgraph:
    """MQC: the most nodes of which at least the share γ of all pairs are edges.

    >>> maximum_quasi_clique("karate", 0.9).size
    6
    """
    return profile(graph, gamma=parse_gamma(gamma), time_limit=time_limit, jobs=jobs)[gamma]


def maximum_connected_quasi_clique(
    graph: GraphLike, gamma: GammaLike, *, time_limit: float | None = None, jobs: int = 1
) -> Subgraph:
    """MCQC: as MQC, for connected sets."""
    value = parse_gamma(gamma)
    return profile(graph, gamma=value, connected=True, time_limit=time_limit, jobs=jobs)[value]


def asked_values(problem: Problem, grid: Grid | None, vertices: int) -> list[Parameter]:
    """The values of a grid. The paper's has no k on a graph of two vertices, so there all count."""
    grid = "paper" if grid is None else grid
    if problem.takes_k:
        return list(k_grid(grid, vertices) or range(1, vertices + 1))
    return list(gamma_grid(grid, connected=problem.connected))


def _problem(method: str, k: Grid | None, gamma: Grid | None, connected: bool) -> Problem:
    if k is not None and gamma is not None:
        raise InputError("Both k and γ are given. Ask for one of them at a time.")
    if method == "native":
        if gamma is None:
            return Problem.DCKS if connected else Problem.DKS
        return Problem.MCQC if connected else Problem.MQC
    if method not in _BASELINES:
        raise InputError(f"There is no method {method!r}. Choose native, fixcon or connected-mu.")
    problem = _BASELINES[method]
    if (gamma if problem.takes_k else k) is not None:
        raise InputError(f"{method} solves {problem} only. Give it values of {problem.symbol}.")
    return problem


def _check_effort(time_limit: float | None, jobs: int) -> None:
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit {time_limit} is not a number of seconds from 0.")
    if jobs < 0:
        raise InputError(f"jobs = {jobs} is not a number of threads. Give 1 or more, or 0 for all.")
