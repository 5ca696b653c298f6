"""Matrices written out in full: adjacency matrices, and incidence matrices of two-mode networks."""

import re
from collections.abc import Iterable, Sequence
from itertools import dropwhile, islice
from typing import NamedTuple

from qcgen.errors import InputError
from qcgen.graphs.apart import AXES, with_sides
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import EdgeRows, WeightCells, not_square
from qcgen.graphs.tables.cells import Row, counts_rows, data_rows, is_number
from qcgen.graphs.tables.names import named_ends
from qcgen.graphs.tables.separator import choose_separator
from qcgen.graphs.tables.spellings import visible
from qcgen.graphs.text import Text, quoted, real_number, squash
from qcgen.text import count

_SAMPLE = 10
_WORDS = {"": "0", "true": "1", "false": "0", "na": "0"}
_R_COLUMN = re.compile(r"^(V|X|\[,)")


class LabelledMatrix(NamedTuple):
    """A matrix, taken apart into its labels and its entries."""

    top: list[str] | None
    side: list[str] | None
    body: list[Row]
    titles: Sequence[Row] = ()


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """An edge for each entry that is neither 0 nor empty."""
    if two_sided(options):
        return read_incidence(text, options)
    frame = top, side, body, _ = _whole_frame(text, options)
    n = len(top or body[0].cells)
    if len(body) != n:
        raise text.error(body[-1].line, not_square(len(body), n))
    vertices: Sequence[int] = range(n)
    if top and side and set(top) != set(side) and _in_step(top, side):
        labels = top if counts_rows(side) and not _are_numbered(top) else side
        labels = [label.strip("[,]") for label in labels] if counts_rows(labels) else labels
    else:
        labels = top or side or [str(v + 1) for v in range(n)]
        vertices = _row_vertices(text, labels, side, body) if top and side else vertices
    if len(set(labels)) < n or "" in labels:
        raise text.error(body[0].line, "each vertex of the matrix needs a label of its own.")
    rows = _entries(text, frame, labels, vertices, range(n))
    rows.directed, rows.both_ways, rows.layout = True, True, "an adjacency matrix"
    return rows


def read_incidence(text: Text, options: ReadOptions) -> EdgeRows:
    """The rows are the vertices of one kind, and the columns those of the other."""
    frame = top, side, body, _ = _whole_frame(text, options)
    left = side or [str(v + 1) for v in range(len(body))]
    right = top or [str(v + 1) for v in range(len(body[0].cells))]
    if any(len(set(labels)) < len(labels) or "" in labels for labels in (left, right)):
        raise text.error(body[0].line, "each row and each column needs a label of its own.")
    rows = _entries(text, frame, [], range(len(left)), range(len(right)))
    rows.layout = "an incidence matrix"
    return with_sides(rows, (left, right), AXES)


def has_two_axes(text: Text, options: ReadOptions) -> bool:
    """Whether numbers stand under an empty corner, with a name in front of each row."""
    try:
        rows = _without_titles(list(islice(data_rows(text, choose_separator(text, options)), 50)))
    except InputError:
        return False
    if len(rows) < 2 or rows[0].cells[0] or named_ends(rows[0].cells, weak=True):
        return False
    names = {row.cells[0] for row in rows[1:] if not is_number(row.cells[0])}
    entries = (cell for row in rows[1:] for cell in row.cells[1:])
    return len(names) == len(rows) - 1 and all(_value(cell) is not None for cell in entries)


def _entries(
    text: Text, frame: LabelledMatrix, labels: list[str], tails: Iterable[int], heads: range
) -> EdgeRows:
    pairs, weights, lines, gaps = [], [], [], 0
    for tail, (line, cells, _) in zip(tails, frame.body, strict=True):
        if len(cells) > len(heads) or (len(cells) < len(heads) and not frame.top):
            raise text.error(line, f"expected {len(heads)} entries, found {len(cells)}.")
        gaps += cells.count("NA")
        for head, cell in zip(heads, cells, strict=False):
            if cell != "0" and (number := _WORDS.get(cell.lower(), cell)) != "0":
                if (value := real_number(number)) is None or value != value:
                    raise text.error(line, f"expected a number, found {quoted(cell)}.")
                # A number such as 1e-400 is 0 only as a float.
                if value or re.match(r"[^eE]*[1-9]", number):
                    pairs.append((tail, head))
                    weights.append(number)
                    lines.append(line)
    rows = EdgeRows(labels, pairs, WeightCells("the entries", weights, text.at_row(lines), False))
    rows.ignored = [f"line {title.line} ({title.shown})" for title in frame.titles[:20]]
    rows.ignored += [count(gaps, "entry NA", "entries NA")] * bool(gaps)
    return rows


def fits(text: Text, options: ReadOptions) -> bool:
    """Whether the table is an adjacency matrix and cannot well be a list of edges."""
    try:
        separator = choose_separator(text, options)
        rows = _without_titles(list(islice(data_rows(text, separator), _SAMPLE)))
        if len(rows) < 3 or named_ends(rows[0].cells):
            return False
        top, side, body, _ = _frame(rows)
        if any(_value(cell) is None for row in body[:2] for cell in row.cells):
            return False
        if top and side and 2 * len(set(side) & set(top)) > len(side):
            # A star's adjacency list is a row of labels above the same labels, with no entries.
            return len(top) > 1 and (not rows[0].cells[0] or any(row.cells for row in body))
        n = len(top or body[0].cells)
        later = (row for row in data_rows(text, separator) if row.line >= body[0].line)
        is_square = sum(1 for _ in islice(later, n + 1)) == n
    except InputError:
        return False
    values = [list(map(_value, row.cells)) for row in body]
    if n < 3 or any(len(row) != n or None in row for row in values):
        return False
    is_binary = not (top or side) and all(value in (0, 1) for row in values for value in row)
    if not is_square or (top and side and not _in_step(top, side)):
        return is_binary and n > 4
    is_hollow = all(row[v] == 0 for v, row in enumerate(values))
    is_mirrored = all(row[w] == values[w][v] for v, row in enumerate(values) for w in range(v))
    # Three weighted edges can have either of these by chance, but hardly both.
    return is_binary or (is_hollow and is_mirrored) or (n > 3 and (is_hollow or is_mirrored))


def _value(cell: str) -> float | None:
    return real_number(_WORDS.get(cell.lower(), cell))


def _without_titles(rows: list[Row]) -> list[Row]:
    """The rows from the matrix on. Above it may stand lone cells, or its size and other counts."""
    rows = list(dropwhile(lambda row: len(row.cells) < 2, rows)) or rows
    width = len(rows[1].cells) if len(rows) > 1 else 0
    return rows[1:] if width > 4 > len(rows[0].cells) and rows[0].cells[0] == str(width) else rows


def _whole_frame(text: Text, options: ReadOptions) -> LabelledMatrix:
    every = list(data_rows(text, choose_separator(text, options)))
    rows = _without_titles(every)
    if not rows or not (frame := _frame(rows)).body:
        raise text.error(text.last_line, "the file has no matrix.")
    return frame._replace(titles=every[: len(every) - len(rows)])


def _frame(rows: list[Row]) -> LabelledMatrix:
    """Labels stand along the top and the side where cells there are no entries."""
    first, starts = rows[0].cells, [row.cells[0] for row in rows[1:]]
    # R and pandas write no cell in the corner when spaces separate.
    lacks_corner = len(rows) > 1 and len(rows[1].cells) == len(first) + 1
    has_corner = (
        not lacks_corner and not is_number(first[0]) and first[0].lower() not in {*_WORDS} - {""}
    )
    are_words = any(_value(cell) is None for cell in first[1:])
    are_numbered = len(first) > 2 and _are_numbered(first)
    recur = 2 * len(set(starts) & set(first[1:])) > len(starts)
    has_top = lacks_corner or are_words or are_numbered or (has_corner and (recur or not first[0]))
    has_side = lacks_corner or any(_value(cell) is None for cell in starts)
    has_side = has_side or (has_top and has_corner and (recur or not first[0]))
    body = rows[has_top:]
    top = list(map(visible, first[has_side and not lacks_corner :])) if has_top else None
    if not has_side:
        return LabelledMatrix(top, None, body)
    side = [visible(row.cells[0]) for row in body]
    return LabelledMatrix(top, side, [Row(row.line, row.cells[1:]) for row in body])


def _are_numbered(labels: list[str]) -> bool:
    """Whether the labels only count the columns, as pandas' 0, 1, 2 and R's V1, V2, V3 do."""
    return counts_rows([_R_COLUMN.sub("", label) for label in labels])


def _in_step(top: list[str], side: list[str]) -> bool:
    """Whether row i and column i are one vertex, though a program has named them differently."""
    # R turns the column "New York" into New.York, and the column 7 into X7.
    are_alike = all(
        squash(a) in (squash(b), "x" + squash(b)) for a, b in zip(top, side, strict=False)
    )
    return are_alike or (not set(top) & set(side) and (counts_rows(side) or _are_numbered(top)))


def _row_vertices(text: Text, top: list[str], side: list[str], body: list[Row]) -> list[int]:
    """The column that has each row's label; a spreadsheet may be sorted along one side only."""
    unused, vertices = {label: v for v, label in enumerate(top)}, []
    for label, row in zip(side, body, strict=True):
        if (v := unused.pop(label, None)) is None:
            cause = f"{quoted(label)} must label one row and one column of the matrix."
            raise text.error(row.line, cause)
        vertices.append(v)
    return vertices
