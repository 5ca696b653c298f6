"""Keeping two kinds of vertex apart in reading, so that user 32 and film 32 stay two vertices."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.sides import Sides

ENDS = ("left", "right")
AXES = ("row", "column")


def with_sides(
    rows: EdgeRows,
    labels: Sequence[Sequence[str]],
    names: Sequence[str],
    *,
    nodes: Sequence[Sequence[Hashable]] | None = None,
    marked: bool = False,
) -> EdgeRows:
    """`rows`, whose first ends index `labels[0]` and whose second ends index `labels[1]`.

    Where the `names` of the sides are the user's, a label becomes `userId:32`. Otherwise labels
    get L and R in front, if both sides have one of them or if they must be `marked` in any case.
    A caller's object becomes a pair of its side's name and itself.
    """
    left, right = labels
    first, second = names
    prefixes = f"{first}:", f"{second}:"
    if (first, second) in (ENDS, AXES) or max(prefixes).startswith(min(prefixes)):
        prefixes = ("L", "R") if marked or not set(left).isdisjoint(right) else ("", "")
    own = nodes and [(name, node) for name, side in zip(names, nodes, strict=True) for node in side]
    of = np.repeat(np.array([0, 1], np.int8), [len(left), len(right)])
    return replace(
        rows,
        labels=[prefixes[0] + each for each in left] + [prefixes[1] + each for each in right],
        ends=rows.pairs + np.array([0, len(left)], np.int32),
        nodes=own,
        sides=Sides((first, second), of, prefixes),
        directed=False,
        both_ways=False,
        in_order=False,
    )


def ends_apart(rows: EdgeRows, names: Sequence[str] = ENDS, *, marked: bool = False) -> EdgeRows:
    """The rows with their first ends and their second ends as different vertices."""
    used = ends_used(rows)
    vertex = {label: v for v, label in enumerate(rows.labels)} if rows.alone else {}
    for end, label in rows.alone:
        if label in vertex:
            used[end, vertex[label]] = True
    used[0] |= ~used[1]
    places = np.cumsum(used, axis=1, dtype=np.int32) - 1
    ends = np.column_stack([places[side][rows.pairs[:, side]] for side in (0, 1)])
    sides = [np.flatnonzero(each).tolist() for each in used]
    return with_sides(
        replace(rows, ends=ends),
        [[rows.labels[v] for v in side] for side in sides],
        names if all(names) and names[0] != names[1] else ENDS,
        nodes=None if rows.nodes is None else [[rows.nodes[v] for v in side] for side in sides],
        marked=marked,
    )


def ends_used(rows: EdgeRows) -> np.ndarray:
    """For each of the two ends, which labels stand there."""
    used = np.zeros((2, len(rows.labels)), bool)
    for side, column in enumerate(rows.pairs.T):
        used[side, column] = True
    return used
