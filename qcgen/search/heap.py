"""A binary heap of vertices with 31-bit keys. `heap[0]` is its size."""

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import kernel

LARGEST_KEY = (1 << 31) - 1


@kernel
def push(heap: NDArray[np.int64], key: int, v: int) -> None:
    item = key << 32 | v
    heap[0] += 1
    i = heap[0]
    while i > 1 and heap[i >> 1] > item:
        heap[i] = heap[i >> 1]
        i >>= 1
    heap[i] = item


@kernel
def pop(heap: NDArray[np.int64]) -> tuple[int, int]:
    """Remove the smallest key; return it and its vertex."""
    top, item = heap[1], heap[heap[0]]
    heap[0] -= 1
    i, child = 1, 2
    while child <= heap[0]:
        if child < heap[0] and heap[child + 1] < heap[child]:
            child += 1
        if heap[child] >= item:
            break
        heap[i] = heap[child]
        i, child = child, 2 * child
    heap[i] = item
    return top >> 32, top & 0xFFFFFFFF
