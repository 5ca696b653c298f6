"""A last look at the search's sets, before anyone is told of them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE, Curve
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.recount import EXCLUDED, INCLUDED, recount


class WitnessError(RuntimeError):
    """A set is not what its curve says. No input causes this: it is a fault in qcgen."""


def checked_components(
    graph: Graph,
    curve: Curve,
    sizes: Sequence[int] | NDArray[np.integer],
    *,
    connected: bool,
    conditions: Conditions = NO_CONDITIONS,
) -> NDArray[np.int64]:
    """The number of components of witness k, for each k in `sizes` (0 for any other k).

    Raises `WitnessError` unless each of those sets has the size and the value that the curve
    states, keeps to its bound and the conditions, and is connected if it has to be.
    """
    wanted = np.zeros(graph.n + 1, bool)
    wanted[np.asarray(sizes, np.intp)] = True
    ks = np.flatnonzero(wanted[1:]) + 1
    counts = recount(graph, conditions, curve.witnesses, int(ks.max(initial=0)))
    members, stated = counts.members[ks], curve.edges[ks]
    right = (members.sum(axis=1) == ks) & (counts.edges[ks] == stated)
    right &= (members[:, INCLUDED] == len(conditions.include)) & (members[:, EXCLUDED] == 0)
    if connected:
        right &= counts.components[ks] == 1
    if conditions.include or conditions.exclude:
        right |= stated == INFEASIBLE
    elif connected and not right.all():
        # Only a size beyond the largest component may lack a set, and its bound must say so.
        right |= (ks > np.bincount(graph.component_of).max()) & (curve.bound[ks] == INFEASIBLE)
    right &= stated <= curve.bound[ks]
    for k in ks[~right][:1]:
        raise WitnessError(
            f"{graph.name}, k = {k}: the search states {curve.edges[k]} edges and a bound of "
            f"{curve.bound[k]}, but its set has {counts.members[k].sum()} vertices, "
            f"{counts.edges[k]} edges and {counts.components[k]} components, or breaks a "
            "condition. This is a fault in qcgen; please report it."
        )
    return np.pad(counts.components, (0, graph.n + 1 - len(counts.components))) * wanted
