"""Connectedness by a flow that serves only the peaks of the set.

Order the vertices by `Network.rank`, and call a chosen vertex a peak if no earlier neighbour is
chosen. Every chosen vertex leads to a peak by steps to earlier neighbours, so the set is connected
if each peak is joined to the root. A dense set has few peaks, often just the root, and then no
flow is needed at all.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from qcgen.formulations.blocks.moats import require_moats
from qcgen.formulations.expression import Expression
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.formulations.symbol import Symbol

_RUN = 8


def add_peaks(model: Model, graph: Network, parameter: Symbol) -> None:
    """The root s sends a unit to each other peak, through chosen relays."""
    x, is_relay = model["x"], find_relays(graph)
    relays = np.flatnonzero(is_relay)
    arcs = np.flatnonzero(is_relay[graph.tail] & is_relay[graph.head])
    # No two peaks are neighbours, so where there are several, some other relay is chosen too.
    most = max(min(int(model.max_size), len(relays)) - 1, 1)
    s = model.continuous("s", graph.vertices)
    f = model.continuous("f", graph.arcs[arcs])
    received = graph.incidence[:, arcs] @ f + np.where(is_relay, most, 1) * s

    _require_first_root(model, graph, s, relays)
    model.require("peak", received >= x - graph.earlier @ x)
    model.require("no_source", (received >= 0)[relays])
    model.require("through_chosen", (graph.leaving[:, arcs] @ f <= most * x)[relays])
    require_moats(model, graph, s)


def _require_first_root(
    model: Model, graph: Network, s: Expression, relays: NDArray[np.intp]
) -> None:
    """No s lies after the first chosen vertex, so s need not be binary.

    That is x_j ≤ Σ s_r over the relays up to j; any other vertex that is first needs s = 1 as a
    peak. To keep the rows short, p adds up the earlier runs of a few relays each.
    """
    order = relays[np.argsort(graph.rank[relays])]
    place = np.arange(len(order))
    run, within = np.divmod(place, _RUN)
    rows, back = np.nonzero(np.arange(_RUN) <= within[:, None])
    in_run = csr_array((np.ones(len(rows)), (rows, order[rows - back])), (len(order), graph.n))
    p = model.continuous("p", np.arange(run.max(initial=0) + 1), upper=1)
    so_far = p[run] + in_run @ s

    model.require("one_root", s.sum() == 1)
    model.require("no_run", p[0] == 0)
    model.require("runs", p[1:] <= so_far[_RUN - 1 : -1 : _RUN])
    model.require("root_is_first", model["x"][order] <= so_far)


def find_relays(graph: Network) -> NDArray[np.bool_]:
    """The vertices that a path between two earlier ones may need.

    Go from the last vertex to the first. One whose earlier neighbours form a clique, and which
    has no relay as a later neighbour, can leave any connected set without splitting it.
    """
    start, ends = graph.earlier.indptr.tolist(), graph.earlier.indices.tolist()
    earlier = [set(ends[start[v] : start[v + 1]]) for v in range(graph.n)]
    is_relay = np.zeros(graph.n, bool)
    for v in np.argsort(-graph.rank).tolist():
        around = earlier[v]
        pairs = len(around) * (len(around) - 1) // 2
        if is_relay[v] or sum(len(around & earlier[a]) for a in around) < pairs:
            is_relay[[v, *around]] = True
    return is_relay
