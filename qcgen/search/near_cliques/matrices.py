"""The adjacency matrix of a part of a large graph."""

import numpy as np
from numpy.typing import NDArray

from qcgen.search.ranked import RankedGraph


def adjacency_among(graph: RankedGraph, vertices: NDArray[np.integer]) -> NDArray[np.uint8]:
    """The matrix of the subgraph on these vertices, in their order."""
    count = len(vertices)
    # Every other vertex goes to a last column, which is then cut off.
    column = np.full(graph.n, count)
    column[vertices] = np.arange(count)
    matrix = np.zeros((count, count + 1), np.uint8)
    for row, v in zip(matrix, vertices, strict=True):
        row[column[graph.neighbours[graph.start[v] : graph.start[v + 1]]]] = 1
    return np.ascontiguousarray(matrix[:, :count])
