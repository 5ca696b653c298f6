"""What the kernels of the search for near-cliques share."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import Record, fields
from qcgen.search.near_cliques.bits import Bits

HUNT = fields(
    size="i8",  # The set wanted has so many vertices,
    missing="i8",  # misses at most so many edges,
    most="i8",  # and at most so many at any one vertex.
    root="i8",  # The last vertex of the set. No wanted set ends at an earlier one.
    roots="i8",  # The size of the core that holds every wanted set.
    count="i8",  # How many vertices are listed for this root.
    near="i8",  # How many of them, the first ones, are its neighbours.
    words="i8",
    depth="i8",  # How many of them are chosen at the present node; −1 between two roots.
    work="i8",
    nodes="i8",
    # The rules that can be switched off.
    shared_neighbours="?",
    colours="?",
    saturation="?",
)


class Hunt(NamedTuple):
    """One root's candidates as a small graph of their own, and the path of the tree in it."""

    now: Record
    listed: NDArray[np.int32]
    """The candidates' numbers in the whole graph. All else uses their places in this list."""
    place: NDArray[np.int32]
    """The way back, with −1 for a vertex that is not listed."""
    shared: NDArray[np.int32]
    """For each vertex of the whole graph, a count of neighbours; all zero between two uses."""
    rows: Bits
    """`rows[v]` holds the neighbours of v."""
    within: Bits
    """`within[depth, c]` holds the candidates of cost c or less.

    A candidate's cost is how many of the chosen vertices, with the root, it is not adjacent to.
    """
    branches: Bits
    """`branches[depth]` holds the candidates that are still to be tried there."""
    budget: NDArray[np.int64]
    """For each depth, how many more edges may be missed."""
    chosen: NDArray[np.int64]
    scratch: Bits
    tally: NDArray[np.int64]
