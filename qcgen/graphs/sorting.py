"""A stable order of millions of whole numbers, several times as fast as `np.argsort` finds it."""

import numpy as np
from numpy.typing import NDArray


def stable_order(keys: NDArray[np.integer]) -> NDArray[np.intp]:
    """The same as `np.argsort(keys, kind="stable")`, for keys that are less than 2⁶³ apart.

    numpy sorts plain numbers with vector instructions, so each key is sorted with its index in
    its low bits. A key that leaves no room for that is sorted in pieces, from the lowest.
    """
    index, index_bits = np.arange(len(keys)), len(keys).bit_length()
    rest, width, order = (
        keys.astype(np.int64) - (keys.min() if len(keys) else 0),
        63 - index_bits,
        index,
    )
    while rest.any():
        packed = (rest & (1 << width) - 1) << index_bits | index
        packed.sort()
        packed &= (1 << index_bits) - 1
        order = packed if order is index else order.take(packed)
        rest >>= width
        rest = rest.take(packed) if rest.any() else rest
    return order
