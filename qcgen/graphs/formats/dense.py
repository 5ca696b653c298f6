"""Adjacency matrices written out in full, with labels along the top and the side or with none."""

from itertools import islice

from qcgen.errors import InputError
from qcgen.graphs.formats.cells import Row, choose_separator, data_rows
from qcgen.graphs.formats.spellings import visible
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells, numbered
from qcgen.graphs.text import Text, quoted, real_number

_SAMPLE = 10


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """An edge for each entry that is neither 0 nor empty."""
    rows = _without_titles(list(data_rows(text, choose_separator(text, options))))
    if not rows:
        raise text.error(text.last_line, "the file has comments but no matrix.")
    labels = _labels(rows[:_SAMPLE])
    top = rows[0] if labels is None else rows.pop(0)
    n = len(top.cells if labels is None else labels)
    if len(rows) != n:
        raise text.error(
            rows[-1].line, f"the matrix is {len(rows)} × {n}, but that of a graph must be square."
        )
    vertices = range(n) if labels is None else _row_vertices(text, top, labels, rows)
    pairs, weights, lines = [], [], []
    for v, row in zip(vertices, rows, strict=True):
        cells = row.cells if labels is None else row.cells[1:]
        if len(cells) > n or (len(cells) < n and labels is None):
            raise text.error(row.line, f"expected {n} entries, found {len(cells)}.")
        for w, cell in enumerate(cells):
            value = 0 if cell in ("", "0") else real_number(cell)
            if value is None or value != value:
                raise text.error(row.line, f"expected a number, found {quoted(cell)}.")
            if value:
                pairs.append((v, w))
                weights.append(cell)
                lines.append(row.line)
    found = numbered(n, pairs) if labels is None else EdgeRows(labels, pairs)
    found.weights = WeightCells("the entries", weights, text.at_row(lines))
    found.two_sided, found.layout = True, "an adjacency matrix"
    return found


def fits(text: Text, options: ReadOptions) -> bool:
    """Whether the table is an adjacency matrix and cannot well be a list of edges."""
    try:
        separator = choose_separator(text, options)
        top = _without_titles(list(islice(data_rows(text, separator), _SAMPLE)))
    except InputError:
        return False
    if len(top) < 2:
        return False
    if _labels(top) is not None:
        return True
    n = len(top[0].cells)
    values = [[real_number(cell) for cell in row.cells] for row in top]
    if n < 3 or any(len(row) != n or None in row for row in values):
        return False
    is_binary = all(value in (0, 1) for row in values for value in row)
    is_hollow = all(row[v] == 0 for v, row in enumerate(values[:n]))
    rows = (row for row in data_rows(text, separator) if row.line >= top[0].line)
    is_square = sum(1 for _ in islice(rows, n + 1)) == n
    if not is_square:
        return is_binary and n > 4
    is_mirrored = all(row[w] == values[w][v] for v, row in enumerate(values) for w in range(v))
    # Three weighted edges can have either of these by chance, but hardly both.
    return is_binary or (is_hollow and is_mirrored) or (n > 3 and (is_hollow or is_mirrored))


def _without_titles(rows: list[Row]) -> list[Row]:
    return rows[next((i for i, row in enumerate(rows) if len(row.cells) > 1), 0) :]


def _labels(rows: list[Row]) -> list[str] | None:
    """The labels in the first row, if most of the other rows begin with one of them."""
    names = [visible(cell) for cell in rows[0].cells]
    starts = [visible(row.cells[0]) for row in rows[1:]]
    values = [cell for row in rows[1:3] for cell in row.cells[1:] if cell]
    if len(starts) < 2 or not all(real_number(cell) is not None for cell in values):
        return None
    # R and pandas write no cell in the corner when spaces separate.
    if names[: len(starts)] == starts and len(rows[1].cells) == len(names) + 1:
        return names
    # A star's adjacency list is a row of labels above the same labels, with no entries.
    has_entries = not names[0] or any(len(row.cells) > 1 for row in rows[1:])
    has_corner = real_number(names[0]) is None and len(names) > 2 and has_entries
    return names[1:] if has_corner and 2 * len(set(starts) & set(names[1:])) > len(starts) else None


def _row_vertices(text: Text, top: Row, labels: list[str], rows: list[Row]) -> list[int]:
    """The column that has each row's label; a spreadsheet may be sorted along one side only."""
    unused = {label: v for v, label in enumerate(labels)}
    if len(unused) < len(labels) or "" in unused:
        raise text.error(top.line, "each column of the matrix needs a label of its own.")
    vertices = []
    for row in rows:
        if (v := unused.pop(visible(row.cells[0]), None)) is None:
            raise text.error(
                row.line, f"{quoted(row.cells[0])} must label one row and one column of the matrix."
            )
        vertices.append(v)
    return vertices
