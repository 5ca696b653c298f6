"""A last look at the search's sets, before anyone is told of them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Curve
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.recount import Recount, recount


class WitnessError(RuntimeError):
    """A set is not what its curve says. No input causes this: it is a fault in qcgen."""


def checked_components(
    graph: Graph,
    curve: Curve,
    sizes: Sequence[int],
    *,
    connected: bool,
    conditions: Conditions = NO_CONDITIONS,
) -> NDArray[np.int64]:
    """The number of components of witness k, for each k in `sizes` (0 for any other k).

    Raises `WitnessError` unless each of those sets has the size and the value that the curve
    states, keeps to its bound and the conditions, and is connected if it has to be.
    """
    wanted = np.zeros(graph.n + 1, bool)
    wanted[list(sizes)] = True
    wanted[0] = False
    values = graph.edge_values(conditions)[graph.adjacency.edge]
    arrays = (*graph.adjacency[:2], curve.witnesses.start, curve.witnesses.toggles)
    start, neighbours, step_start, toggles = (np.array(each, np.int64) for each in arrays)
    inside, moving = np.zeros((2, graph.n), bool)
    scratch = np.zeros((5, graph.n + 1), np.int64)
    counts = Recount(
        start, neighbours, values, step_start, toggles, wanted, inside, moving, *scratch
    )
    recount(counts)
    size, included, excluded = _held(step_start, toggles, conditions)
    right = (size == np.arange(graph.n + 1)) & (counts.edges == curve.edges)
    right &= (included == len(conditions.include)) & (excluded == 0)
    if connected:
        right &= counts.components == 1
    # Without conditions, it is easy to say which sizes have no set.
    room = np.bincount(graph.component_of).max() if connected else graph.n
    if conditions.include or conditions.exclude:
        right |= curve.edges == INFEASIBLE
    right[room + 1 :] = curve.bound[room + 1 :] == INFEASIBLE
    right &= curve.edges <= curve.bound
    for k in np.flatnonzero(wanted & ~right)[:1]:
        raise WitnessError(
            f"{graph.name}, k = {k}: the search states {curve.edges[k]} edges and a bound of "
            f"{curve.bound[k]}, but its set has {size[k]} vertices, {counts.edges[k]} edges and "
            f"{counts.components[k]} components, or breaks a condition. "
            "This is a fault in qcgen; please report it."
        )
    return counts.components


def _held(
    step_start: NDArray[np.int64], toggles: NDArray[np.int64], conditions: Conditions
) -> list[NDArray[np.int64]]:
    """For each set, how many vertices it holds: in all, of the included, and of the excluded."""
    # A vertex enters at its first toggle, leaves at its second, and so on.
    order = np.argsort(toggles, kind="stable")
    earlier = np.arange(len(order)) - toggles[order].searchsorted(toggles[order])
    change = np.zeros(len(order), np.int64)
    change[order] = 1 - 2 * (earlier & 1)
    kinds = True, np.isin(toggles, conditions.include), np.isin(toggles, conditions.exclude)
    return [np.append(0, np.cumsum(change * kind))[step_start[1:]] for kind in kinds]
