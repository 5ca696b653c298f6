"""Edges from a pandas or polars data frame, which is a table of edges or a matrix."""

import logging
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.apart import AXES
from qcgen.graphs.decimals import cell_text, take
from qcgen.graphs.matrices import from_matrix, has_two_axes
from qcgen.graphs.node_pairs import as_node, from_ends, row_place
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables.cells import Row
from qcgen.graphs.tables.columns import OtherColumns
from qcgen.graphs.tables.ends import end_candidates
from qcgen.graphs.tables.layout import SAMPLE, decide
from qcgen.graphs.tables.names import chosen_ends, has_ends
from qcgen.graphs.tables.two_kinds import settle_ends

logger = logging.getLogger(__name__)

_PLACE = "The data frame"
_WIDE = 8
"""An edge seldom has so many columns, all of them numbers."""


class Frame:
    """What the two libraries' frames have in common."""

    def __init__(self, frame: Any) -> None:
        self.frame, self.is_pandas = frame, hasattr(frame, "iloc")
        self.keys, self.height = list(frame.columns), len(frame)
        self.names = list(map(str, self.keys))
        self._columns: dict[int, list[Any]] = {}

    def _series(self, index: int) -> Any:
        return self.frame.iloc[:, index] if self.is_pandas else self.frame.to_series(index)

    def column(self, index: int) -> list[Any]:
        """The cells, with None for a gap. A short float stays one, so that 0.7 is still 0.7."""
        if index not in self._columns:
            series = self._series(index)
            gaps = (series.isna() if self.is_pandas else series.is_null()).to_numpy()
            if str(series.dtype).lower().startswith(("float32", "float16", "float[", "halffloat")):
                cells = (series.fillna(0) if self.is_pandas else series.fill_null(0)).to_numpy()
            else:
                cells = series.array if self.is_pandas else series.to_list()
            self._columns[index] = [None if gap else x for x, gap in zip(cells, gaps, strict=True)]
        return self._columns[index]

    def holds_numbers(self, index: int) -> bool:
        kind = self._series(index).dtype
        return kind.kind in "biuf" if self.is_pandas else kind.is_numeric() or kind == bool  # noqa: E721

    def cells(self, columns: range) -> NDArray[Any]:
        """Those columns as a matrix, where NaN is a gap. Each cell keeps its column's type."""
        series = list(map(self._series, columns))
        kinds = {each.dtype for each in series}
        if self.is_pandas:
            is_plain = all(isinstance(kind, np.dtype) for kind in kinds)
        else:
            is_plain = not any(each.null_count() for each in series)
        if is_plain and len(kinds) == 1:
            values = np.column_stack([each.to_numpy() for each in series])
            return np.ma.masked_where(values != values, values)
        return np.column_stack([np.fromiter(self.column(c), object) for c in columns])


def from_frame(source: Any, options: ReadOptions) -> EdgeRows:
    frame = Frame(source)
    if len(frame.keys) < 2 or not frame.height:
        raise InputError(f"{_PLACE} needs two columns of vertices, and a row for each edge.")
    if options.get("graph_format") == "edges":
        return _as_table(frame, options)
    if rows := _as_matrix(frame, options):
        return rows
    if _is_pivot(frame, options) or (len(frame.keys) > 3 and _is_crosstab(frame, options)):
        logger.warning(
            "%s is read as a table of edges, but looks like a matrix. If its rows and columns are "
            "two kinds of vertex, give two_sided=True; if each row is an edge, name its columns.",
            _PLACE,
        )
    return _as_table(frame, options)


def _as_matrix(frame: Frame, options: ReadOptions) -> EdgeRows | None:
    """The edges, if the frame is a matrix whose rows are named by its index or its first column."""
    is_asked = options.get("graph_format") in ("matrix", "incidence")
    is_pivot = has_two_axes(options) and _is_pivot(frame, options)
    may_name_rows = is_asked or frame.height == len(frame.keys) - 1
    first = int(is_pivot or (may_name_rows and not frame.holds_numbers(0)))
    columns, top = range(first, len(frame.keys)), frame.keys[first:]
    side = frame.column(0) if first else _row_names(frame, is_asked)
    if side is None or len(set(top)) < len(top):
        return None
    is_square = len(side) == len(top) and set(side) == set(top)
    if not has_two_axes(options):
        if not (is_square or is_asked):
            return None
        if len(side) == len(top) and not is_square:
            raise InputError(f"{_PLACE}: each vertex must label one row and one column.")
        place = {node: row for row, node in enumerate(side)}
        order = [place[node] for node in top] if is_square else slice(None)
        return from_matrix(_PLACE, frame.cells(columns)[order], options, (top, top))
    if not (is_square or is_asked or is_pivot or _is_crosstab(frame, options)):
        return None
    if len(set(side)) < len(side):
        raise InputError(f"{_PLACE}: each row of the matrix needs a label of its own.")
    names = (frame.frame.index.name, frame.frame.columns.name) if frame.is_pandas else (None, None)
    names = (frame.names[0], AXES[1]) if first else names
    titles = AXES if None in names or names[0] == names[1] else tuple(map(str, names))
    return from_matrix(_PLACE, frame.cells(columns), options, (side, top), titles)


def _row_names(frame: Frame, is_asked: bool) -> Sequence[Hashable] | None:
    """The index; or the columns' own names, for a symmetric frame without one."""
    width = len(frame.keys)
    if frame.is_pandas:
        # Two or three rows and columns that are merely numbered may as well be edges.
        are_numbered = frame.names == list(map(str, range(width)))
        return None if are_numbered and width <= 3 and not is_asked else frame.frame.index
    if frame.height != width or not all(map(frame.holds_numbers, range(width))):
        return range(frame.height) if is_asked else None
    # This is what polars' corr() gives.
    values = frame.frame.to_numpy().astype(float)
    # Two or three edges can be symmetric by chance, but are hardly fractions under a 1.
    is_even = width > 3 or (np.allclose(values.diagonal(), 1) and (values % 1).any())
    is_symmetric = is_even and np.allclose(values, values.T, equal_nan=True)
    return frame.keys if is_asked or (is_symmetric and not has_ends(frame.names)) else None


def _is_crosstab(frame: Frame, options: ReadOptions) -> bool:
    """Whether a pandas frame of numbers has things for its index, as a pivot table has."""
    if not frame.is_pandas or options.get("columns") or has_ends(frame.names):
        return False
    index, columns = frame.frame.index, frame.frame.columns
    has_things = columns.name is not None or index.inferred_type in ("string", "categorical")
    return has_things and all(map(frame.holds_numbers, range(len(columns))))


def _is_pivot(frame: Frame, options: ReadOptions) -> bool:
    """Whether a wide frame of numbers has a first column that names its rows, as polars' pivot."""
    width = len(frame.keys)
    if width < _WIDE or options.get("columns") or has_ends(frame.names):
        return False
    if _is_crosstab(frame, options) or not all(map(frame.holds_numbers, range(1, width))):
        return False
    names = list(map(as_node, frame.column(0)))
    return all(isinstance(name, int | str) for name in names) and len(set(names)) == frame.height


def _as_table(frame: Frame, options: ReadOptions) -> EdgeRows:
    names, width, column = frame.names, len(frame.keys), frame.column

    def sample(positions: range) -> list[Row]:
        return [Row(i, [cell_text(as_node(column(c)[i])) for c in range(width)]) for i in positions]

    head = sample(range(min(frame.height, SAMPLE)))
    if names == list(map(str, range(width))) or names[0] == "column_0":
        names = []
    if not (ends := chosen_ends(_PLACE, names, options)):
        spread = sample(range(SAMPLE, frame.height, frame.height // SAMPLE + 1))
        ends = decide(
            _PLACE, "which columns hold the vertices", end_candidates(names, head, spread)
        )
    if max(ends) >= width:
        raise InputError(f"{_PLACE} has only {width} columns.")
    others = OtherColumns(_PLACE, names, head, ends, options)
    layout = "a data frame with edges between columns {} and {}".format(*map(others.title, ends))
    rows, edges = from_ends(column(ends[0]), column(ends[1]), layout)
    cells = [] if others.weight is None else take(column(others.weight), edges)
    others.weigh(rows, cells, lambda row: row_place(edges[row]))
    return settle_ends(_PLACE, rows, [others.names[c] for c in ends], options)
