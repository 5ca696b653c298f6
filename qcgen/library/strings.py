"""Text from arrays of fixed-width byte strings, so that no Python code runs for each entry.

NUL pads the strings, anywhere within them, and is deleted at the end.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Strings: TypeAlias = NDArray[np.bytes_]

_GROUP = 10_000
_GROUPS = np.array(
    [b"%d" % n if n else b"" for n in range(_GROUP)] + [b"%04d" % n for n in range(_GROUP)]
)
"""Four digits as they stand at the start of a number, and then as they stand within one."""


def side_by_side(count: int, *fields: bytes | Strings) -> Strings:
    """`count` strings, each made of its element of every field, with the padding left in."""
    arrays = [np.asarray(field) for field in fields]
    record = np.empty(count, [(f"f{i}", array.dtype) for i, array in enumerate(arrays)])
    for i, array in enumerate(arrays):
        record[f"f{i}"] = array
    return record.view(f"S{record.itemsize}")


def squeeze(strings: Strings) -> bytes:
    """The strings joined, without their padding."""
    return strings.tobytes().translate(None, b"\0")


def digits(numbers: NDArray[np.integer]) -> Strings:
    """Whole numbers from 0 in decimal, no wider than the largest needs."""
    width, rest = len(str(numbers.max(initial=0))), numbers
    groups: list[Strings] = []
    for _ in range((width - 1) // 4):
        above = rest // _GROUP
        groups.append(_GROUPS.take(rest - above * _GROUP + _GROUP * (above > 0)))
        rest = above
    groups.append(_GROUPS.take(rest).astype(f"S{(width - 1) % 4 + 1}"))
    groups[0][numbers == 0] = b"0"
    return side_by_side(len(numbers), *groups[::-1])
