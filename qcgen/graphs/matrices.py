"""Edges from a matrix in memory: a NumPy array, a SciPy sparse matrix or a data frame's cells."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.apart import AXES, with_sides
from qcgen.graphs.attributes import is_gap
from qcgen.graphs.labels import labels_of
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import EdgeRows, WeightCells, not_square
from qcgen.text import count


def has_two_axes(options: ReadOptions) -> bool:
    """Whether the user says that a matrix's rows and columns are different vertices."""
    return bool(two_sided(options)) or options.get("graph_format") == "incidence"


def from_matrix(
    place: str,
    matrix: Any,
    options: ReadOptions,
    axes: Sequence[Sequence[Hashable]] | None = None,
    names: Sequence[str] = AXES,
) -> EdgeRows:
    """An edge for each entry that is neither zero nor masked.

    `axes` are the nodes of the rows and of the columns, by default their indices, and `names`
    say what those are.
    """
    if len(matrix.shape) != 2:
        raise InputError(f"{place} is no matrix: its shape is {matrix.shape}.")
    height, width = matrix.shape
    if height != width and not has_two_axes(options):
        raise InputError(
            f"{place}: {not_square(height, width)} An array of edges has a row for each, and 2 "
            "columns or, with weights, 3."
        )
    check_size(place, height + width * has_two_axes(options))
    ends, cells, gaps = (_dense if isinstance(matrix, np.ndarray) else _sparse)(place, matrix)
    if (cells != cells).any():
        raise InputError(f"{place} holds NaN. Put 0 where there is no edge.")
    weights = WeightCells("the entries", cells, lambda row: f"{place} at {ends[row].tolist()}")
    rows = EdgeRows((), ends, weights, ignored=[count(gaps, "missing entry", "missing entries")])
    rows.ignored *= bool(gaps)
    nodes = axes or (range(height), range(width))
    if has_two_axes(options):
        rows.layout = "a matrix with a side in its rows and a side in its columns"
        return with_sides(rows, list(map(labels_of, nodes)), names, nodes=nodes)
    rows.layout, rows.in_order = "an adjacency matrix", isinstance(nodes[0], range)
    return replace(rows, labels=labels_of(nodes[0]), nodes=nodes[0], directed=True, both_ways=True)


def _sparse(place: str, matrix: Any) -> tuple[NDArray[Any], NDArray[Any], int]:
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return np.column_stack([entries.row, entries.col]), entries.data, 0


def _dense(place: str, matrix: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any], int]:
    """The places and values of the entries, and the number of gaps. Short floats stay short."""
    values, gaps = np.asarray(matrix), np.asarray(np.ma.getmaskarray(matrix))
    are_numbers = values.dtype.kind in "biufc"
    if values.dtype == object:
        gaps = gaps | np.frompyfunc(is_gap, 1, 1)(values).astype(bool)
        values = np.where(gaps, 0, values)
        are_numbers = all(isinstance(value, Number | np.bool_) for value in values.flat)
    if not are_numbers:
        raise InputError(
            f"{place} holds {values.dtype}, but that of a graph holds numbers. "
            "If its rows are edges, give them as a list."
        )
    is_edge = (values != 0) & ~gaps
    return np.argwhere(is_edge), values[is_edge], int(gaps.sum())
