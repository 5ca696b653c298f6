"""A sort for the compiled prover, which spends more time on sorting loads than on anything else."""

from typing import Any

import numpy as np


def sort_first(values: Any, count: int) -> None:
    """Quicksort that partitions without an `if`, which a processor could not predict."""
    pending = np.empty(128, np.int64)
    low, high, depth = 0, count, 0
    while high - low > 12 or depth:
        if high - low <= 12:
            depth -= 2
            low, high = pending[depth], pending[depth + 1]
            continue
        a, b, c = values[low], values[(low + high) >> 1], values[high - 1]
        pivot, middle = max(min(a, b), min(max(a, b), c)), low
        for i in range(np.uint64(low), np.uint64(high)):  # type: ignore[call-overload]
            value = values[i]
            values[i], values[np.uint64(middle)] = values[np.uint64(middle)], value
            middle += value < pivot
        if middle == low:
            # The pivot is the least value, so all that equal it are in place once they are first.
            for i in range(middle, high):
                value = values[i]
                values[i], values[low] = values[low], value
                low += value == pivot
            continue
        # Sorting the shorter part first keeps the stack of pending parts below 64.
        if middle - low > high - middle:
            pending[depth], pending[depth + 1], low = low, middle, middle
        else:
            pending[depth], pending[depth + 1], high = middle, high, middle
        depth += 2
    for i in range(1, count):
        value, j = values[i], i
        while j and values[j - 1] > value:
            values[j], j = values[j - 1], j - 1
        values[j] = value
