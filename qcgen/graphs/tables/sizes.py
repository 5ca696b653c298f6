"""Numbers above the edges that count them and their vertices, and holding the graph to those."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

import numpy as np

from qcgen.graphs.limits import check_size
from qcgen.graphs.rows import EdgeRows, not_square
from qcgen.graphs.tables.layout import Layout
from qcgen.graphs.text import Text, quoted, whole_numbers

_SNAP = re.compile(r".*nodes:\W*(\d{1,15})\W+edges:\W*(\d{1,15})", re.I)
_KONECT = re.compile(r"%\W*(\d{1,15})\W+(\d{1,15})\W+(\d{1,15})$")
# With fewer rows, a first row may count the others by chance.
_CONVINCING = 8


def size_readings(table: Layout) -> Iterator[tuple[Layout, float]]:
    """The readings of the first rows as counts, the best first, with points against an edge."""
    text, rows = table.text, table.rows
    lone = list(islice(takewhile(lambda row: len(row.cells) == 1, rows), 4))
    top, body = (lone, rows[len(lone) :]) if lone else (rows[:1], rows[1:])
    size = whole_numbers([cell for row in top for cell in row.cells])
    ends = whole_numbers([cell for row in body for cell in row.cells[:2]])
    widths = {len(row.cells) for row in body}
    if not size or not ends or len(widths) > 1 or widths == {1} or len(size) > 3:
        return
    line, n = top[-1].line, size[0]
    if len(size) == 1:
        degrees = _degree_rows(text, line, n)
        if degrees or (max(ends) <= n <= 2 * max(ends) and not _has_rows(text, line, n)):
            yield table._replace(sizes=(n, None), top=degrees or line), 8
        return
    # A multiplex network has the numbers of its layers and vertices above `layer u v`.
    is_layered = len(body) > 50 or (len(body) >= _CONVINCING and ends[::2] == sorted(ends[::2]))
    if len(size) == 3 and is_layered and max(ends[::2]) <= n < size[1] == size[2]:
        vertices = whole_numbers([row.cell(c) for row in body for c in (1, 2)])
        if vertices and max(vertices) <= size[1]:
            yield table._replace(sizes=(None, None), top=line, ends=(1, 2)), 8
    is_square, is_apart = size[:2] == [n, n] and len(size) == 3, widths != {len(top[0].cells)}
    counts = [m for m in size[:is_square:-1] if _has_edges(text, line, m)]
    m, is_usual = (counts or size[-1:])[0], len(size) == 2 or is_square
    is_sure = counts and (is_apart or m >= _CONVINCING)
    # Numbered from 0 or from 1, n vertices do not include both 0 and n.
    in_range = max(ends) <= max(size[:-1]) and (is_apart or not {0, n} <= set(ends))
    is_title = lone and (not counts or (len(lone) > 2 and m < _CONVINCING))
    if is_title or not (in_range or (is_square and is_apart)):
        return
    if is_sure and len(top[0].cells) == 3 and n != size[1] != m and max(ends[1::2]) <= size[1]:
        raise text.error(line, not_square(n, size[1], "--graph-format mtx --two-sided"))
    sized = table._replace(sizes=(n, m), top=line)
    if is_sure or (is_apart and is_usual and widths == {5 - len(size)}):
        yield sized, 8
    if is_usual and counts and 3 <= m <= n * (n - 1) // 2:
        is_list = text.place.lower().endswith((".csv", ".tsv", ".edges", ".edgelist"))
        yield sized, -2 * is_list if m <= n else 2 * (not is_square)
    # A number too large to be a vertex may count the rows of a file that was cut short.
    if is_usual and not counts and m > max(n + 1, _CONVINCING) and len(body) >= _CONVINCING:
        yield sized, 0


def _has_rows(text: Text, after: int, number: int) -> bool:
    lines = text.last_line - after
    is_near = number <= lines <= 3 * number + 20
    return is_near and (lines == number > 1000 or text.count_rows("%#", after) == number)


def _has_edges(text: Text, after: int, edges: int) -> bool:
    """Whether the rows list that many edges, each once or each from both ends."""
    if edges < _CONVINCING or not _has_rows(text, after, 2 * edges):
        return _has_rows(text, after, edges)
    arcs = {tuple(words[:2]) for _, words in text.rows("%#", after)}
    return all(arc[::-1] in arcs for arc in arcs)


def _degree_rows(text: Text, after: int, n: int) -> int | None:
    """The last line of n rows `vertex degree`, if the degrees account for all further rows."""
    rows = list(islice(text.rows("%#", after), min(n, text.last_line)))
    degrees = whole_numbers([words[-1] for _, words in rows])
    if not degrees or len({words[0] for _, words in rows}) < n or sum(degrees) % 2:
        return None
    return rows[-1][0] if _has_rows(text, rows[-1][0], sum(degrees) // 2) else None


def held_to_sizes(layout: Layout, rows: EdgeRows) -> EdgeRows:
    """The rows on all the vertices that are declared, also those without an edge."""
    found = len(rows.pairs)
    _check_comments(layout, len(rows.labels), found)
    text, line, (n, m) = layout.text, layout.top, layout.sizes or (None, None)
    if m is not None and found < m:
        raise text.cut_short(found, m, "edges", line)
    if m is not None and found not in (m, 2 * m):
        text.warn(line, f"declares {m:,} edges; all {found:,} are read.")
    if n is None:
        return rows
    check_size(text.at(line), n)
    first = int("0" not in rows.labels or str(n) in rows.labels)
    for label in rows.labels:
        if not (label.isascii() and label.isdigit() and first <= int(label[:20]) < first + n):
            span = f"the vertices {first}..{first + n - 1} of line {line}"
            raise text.error(text.line_with(label), f"{quoted(label)} is none of {span}.")
    vertices = np.array([int(label) - first for label in rows.labels])
    labels = tuple(map(str, range(first, first + n)))
    return replace(rows, labels=labels, ends=vertices[rows.pairs], in_order=True, both_ways=True)


def _check_comments(layout: Layout, n: int, found: int) -> None:
    """Hold n vertices and the `found` rows against the sizes in a comment of SNAP or KONECT."""
    for row in layout.comments:
        if snap := _SNAP.match(row.joined):
            vertices, edges = int(snap[1]), int(snap[2])
        elif konect := _KONECT.match(row.joined):
            edges, vertices, right = map(int, konect.groups())
            edges = right if edges == vertices else edges
        else:
            continue
        # A copy with repeats removed keeps its old comment, but also all its vertices.
        if found < edges and (n < vertices or not layout.text.data.endswith(b"\n")):
            raise layout.text.cut_short(found, edges, "edges", row.line)
        if found < edges or (snap and n < vertices):
            cause = f"declares {vertices:,} vertices and {edges:,} edges, but {found:,} rows"
            layout.text.warn(row.line, f"{cause} on {n:,} vertices follow. Is the file whole?")
