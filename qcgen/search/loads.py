"""Shares and loads, in integers."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.compiling import Records, entry, fields

SCALE = 1 << 20
"""The units that one edge splits between its ends."""

EDGE = fields(tail="u4", head="u4", share="i4")
"""The tail holds `share` units, and the head the rest."""


@entry
def rebalance(edges: Records, load: NDArray[np.int64], sweeps: int) -> None:
    """Move share from the heavier end of each edge to the lighter. Any split is valid."""
    for _ in range(sweeps):
        for i in range(len(edges)):
            edge = edges[i]
            tail, head, share = edge.tail, edge.head, edge.share
            at_tail, at_head = load[tail], load[head]
            # Half the difference levels the two; going further converges much faster.
            moved = min(max((13 * (at_tail - at_head)) >> 4, share - SCALE), share)
            edge.share = share - moved
            load[tail] = at_tail - moved
            load[head] = at_head + moved
