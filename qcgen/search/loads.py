"""Shares and loads, in integers.

An edge's *value* is its whole-number weight, or 1. It has `scale` units for each 1 of value, and
gives each of its ends a *share* of them. A vertex's *load* is the sum of its shares.
"""

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Records, entry, fields, kernel

SCALE = 1 << 20
"""The scale, unless the weights are too large for it."""

MOST_UNITS = 1 << 52
"""The units of all edges together. That leaves room in 64 bits for sums over 512 sizes."""

EDGE = fields(tail="u4", head="u4", share="i8", units="i8")
"""The tail holds `share` of the edge's `units`, and the head the rest."""


def scale_for(values: NDArray[np.int64]) -> int:
    """The largest power of two, up to SCALE, that keeps within MOST_UNITS."""
    scale = min(SCALE, MOST_UNITS >> (int(values.sum()) - 1).bit_length())
    assert scale > 1, "`make_conditions` refuses weights that are so large"
    return scale


@kernel
def value_at(values: NDArray[np.int64], arc: int) -> int:
    """The value of the edge to `neighbours[arc]`. Where all are equal, only one is stored."""
    return values[arc if len(values) > 1 else 0]


@entry
def rebalance(edges: Records, load: NDArray[np.int64], sweeps: int) -> None:
    """Move share from the heavier end of each edge to the lighter. Any split is valid."""
    for _ in range(sweeps):
        for i in range(len(edges)):
            edge = edges[i]
            tail, head, share = edge.tail, edge.head, edge.share
            at_tail, at_head = load[tail], load[head]
            # Half the difference levels the two; going further converges much faster.
            moved = max(min((3 * (at_tail - at_head)) >> 2, share), share - edge.units)
            edge.share = share - moved
            load[tail] = at_tail - moved
            load[head] = at_head + moved
