"""Edges between a caller's own objects, by which results then name the vertices."""

import logging
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.attributes import is_gap
from qcgen.graphs.labels import labels_of
from qcgen.graphs.rows import EdgeRows
from qcgen.text import count

logger = logging.getLogger(__name__)


def row_place(row: int) -> str:
    return f"The edges, at position {row}"


def as_node(value: Any) -> Any:
    """A cell as a node, or None for a gap. Beside gaps or weights, whole numbers become floats."""
    if type(value) in (int, str):
        return value
    value = value.item() if isinstance(value, np.number | np.str_) else value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return None if is_gap(value) else value


def from_ends(
    tails: Iterable[Any], heads: Iterable[Any], layout: str
) -> tuple[EdgeRows, NDArray[np.intp]]:
    """Rows between nodes, and their positions. A gap at one end leaves the other as a vertex."""
    index: dict[Hashable, int] = {}
    ends, kept, gaps, alone = [], [], [], []
    for row, pair in enumerate(zip(map(as_node, tails), map(as_node, heads), strict=True)):
        try:
            vertices = [index.setdefault(node, len(index)) for node in pair if node is not None]
        except TypeError:
            raise InputError(f"{row_place(row)}: {pair!r:.80} are not two nodes.") from None
        if len(vertices) == 2:
            ends += vertices
            kept.append(row)
        else:
            gaps.append(row)
            alone += [(int(pair[0] is None), vertex) for vertex in vertices]
    if gaps:
        logger.warning(
            "%s: an end is missing, so this is no edge (%s in all).",
            *(row_place(gaps[0]), count(len(gaps), "such row")),
        )
    nodes = list(index)
    labels = labels_of(nodes)
    rows = EdgeRows(labels, np.array(ends, np.int32), nodes=nodes, layout=layout)
    rows.alone = [(end, labels[vertex]) for end, vertex in alone]
    return rows, np.array(kept, np.intp)
