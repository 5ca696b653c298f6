"""The connectivity cuts of the lazy formulations: equation (4), and its form for a free size."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.formulations.cuts.cut import Cut, x_name
from qcgen.graphs.graph import Graph
from qcgen.problems import Parameter, Problem


def connectivity_cuts(
    graph: Graph, problem: Problem, parameter: Parameter, chosen: ArrayLike
) -> list[Cut]:
    """Cuts that `chosen` (vertices from 0, or a mask) violates and no feasible connected set does.

    With k given: Σ_{N(C)} x ≥ x_j for each j in a component C of fewer than k vertices.
    With γ given: Σ_{N(C)} x ≥ x_i + x_j − 1 for each i in a component C but the largest, and
    one j in the largest. A connected set yields none.
    """
    given = np.asarray(chosen)
    members = np.flatnonzero(given) if given.dtype == bool else np.unique(given.astype(np.int64))
    components = components_of(graph, members)
    if len(components) < 2:
        return []
    cuts = []
    if problem.takes_k:
        for component in (each for each in components if len(each) < parameter):
            around = _neighbourhood(graph, component)
            cuts += [_cut(around, [j]) for j in component.tolist()]
        return cuts
    j = _best_linked(graph, components[0])
    for component in components[1:]:
        around = _neighbourhood(graph, component)
        cuts += [_cut(around, [i, j]) for i in component.tolist()]
    return cuts


def _cut(around: list[int], ends: list[int]) -> Cut:
    """If all of `ends` are chosen, so is one of `around`."""
    coefficients = (1,) * len(around) + (-1,) * len(ends)
    return Cut(tuple(map(x_name, around + ends)), coefficients, 1 - len(ends))


def components_of(graph: Graph, members: NDArray[np.int64]) -> list[NDArray[np.int64]]:
    """The components that `members` induce, largest first."""
    if len(members) == 0:
        return []
    position = np.full(graph.n, -1)
    position[members] = np.arange(len(members))
    ends = position[graph.edges]
    ends = ends[(ends >= 0).all(axis=1)]
    # Importing scipy for this would cost each solver process more than all its calls.
    root = np.arange(len(members))
    while len(ends := ends[root[ends[:, 0]] != root[ends[:, 1]]]):
        np.minimum.at(root, root[ends].max(axis=1), root[ends].min(axis=1))
        while (root[root] != root).any():
            root = root[root]
    order = np.argsort(root, kind="stable")
    groups = np.split(members[order], np.flatnonzero(np.diff(root[order])) + 1)
    return sorted(groups, key=len, reverse=True)


def _neighbourhood(graph: Graph, component: NDArray[np.int64]) -> list[int]:
    start, neighbours, _ = graph.adjacency
    reached = np.concatenate([neighbours[start[v] : start[v + 1]] for v in component])
    return np.setdiff1d(reached, component).tolist()


def _best_linked(graph: Graph, component: NDArray[np.int64]) -> int:
    """The vertex of highest degree, which later solutions are the likeliest to keep."""
    start = graph.adjacency.start
    return int(component[np.argmax(start[component + 1] - start[component])])
