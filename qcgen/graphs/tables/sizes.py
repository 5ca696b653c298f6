"""Numbers above the edges that count them and their vertices, and holding the graph to those."""

import re
from itertools import islice, takewhile
from typing import NamedTuple

import numpy as np

from qcgen.graphs.limits import check_size
from qcgen.graphs.rows import EdgeRows, numbered
from qcgen.graphs.tables.cells import Row
from qcgen.graphs.text import Text, quoted, whole_numbers

_SNAP = re.compile(r"nodes:\W*(\d{1,15})\W+edges:\W*(\d{1,15})", re.I)
_KONECT = re.compile(r"%\W*(\d{1,15})\W+(\d{1,15})\W+(\d{1,15})$")
# With fewer rows, a first row may count the others by chance.
_CONVINCING = 8


class Sizes(NamedTuple):
    line: int
    """The last line that they take up."""
    vertices: int | None
    edges: int | None
    ends: tuple[int, int] = (0, 1)


def declared_sizes(text: Text, rows: list[Row]) -> tuple[Sizes, float] | None:
    """What the first rows may declare, with the points for that over reading them as usual."""
    lone = list(islice(takewhile(lambda row: len(row.cells) == 1, rows), 4))
    top, body = (lone, rows[len(lone) :]) if lone else (rows[:1], rows[1:])
    size = whole_numbers([cell for row in top for cell in row.cells])
    ends = whole_numbers([cell for row in body for cell in row.cells[:2]])
    widths = {len(row.cells) for row in body}
    if not size or not ends or len(widths) > 1 or widths == {1} or len(size) > 3:
        return None
    line, n = top[-1].line, size[0]
    if len(size) == 1:
        degrees = _degree_rows(text, line, n)
        is_order = max(ends) <= n <= 2 * max(ends) and not _has_rows(text, line, n)
        return (Sizes(degrees or line, n, None), 8) if degrees or is_order else None
    # A multiplex network has the numbers of its layers and vertices above `layer u v`.
    is_layered = len(body) > 50 or (len(body) >= _CONVINCING and ends[::2] == sorted(ends[::2]))
    if len(size) == 3 and is_layered and max(ends[::2]) <= n < size[1] == size[2]:
        vertices = whole_numbers([row.cell(c) for row in body for c in (1, 2)])
        if vertices and max(vertices) <= size[1]:
            return Sizes(line, None, None, ends=(1, 2)), 8
    is_square, is_apart = size[:2] == [n, n] and len(size) == 3, widths != {len(top[0].cells)}
    counts = [m for m in size[:is_square:-1] if _has_edges(text, line, m)]
    m, is_usual = (counts or size[-1:])[0], len(size) == 2 or is_square
    is_sure = counts and (is_apart or m >= _CONVINCING)
    # Numbered from 0 or from 1, n vertices do not include both 0 and n.
    in_range = max(ends) <= max(size[:-1]) and (is_apart or not {0, n} <= set(ends))
    is_title = lone and (not counts or (len(lone) > 2 and m < _CONVINCING))
    if is_title or not (in_range or (is_square and is_apart)):
        return None
    if is_sure and len(top[0].cells) == 3 and n != size[1] != m and max(ends[1::2]) <= size[1]:
        raise text.error(
            line, f"the matrix is {n} × {size[1]}, but that of a graph must be square."
        )
    sizes = Sizes(line, n, m)
    if is_sure or (is_apart and is_usual and widths == {5 - len(size)}):
        return sizes, 8
    if is_usual and counts and 3 <= m <= n * (n - 1) // 2:
        is_list = text.place.lower().endswith((".csv", ".tsv", ".edges", ".edgelist"))
        return sizes, -2 * is_list if m <= n else 2 * (not is_square)
    # A number too large to be a vertex may count the rows of a file that was cut short.
    is_large = m > max(n + 1, _CONVINCING) and len(body) >= _CONVINCING
    return (sizes, 0) if is_usual and is_large and not counts else None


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


def with_declared_vertices(text: Text, sizes: Sizes, rows: EdgeRows) -> EdgeRows:
    """The rows on all the vertices that `sizes` declare, also those without an edge."""
    found = len(rows.pairs)
    if sizes.edges is not None and found < sizes.edges:
        raise text.cut_short(found, sizes.edges, "edges", sizes.line)
    if sizes.edges is not None and found not in (sizes.edges, 2 * sizes.edges):
        text.warn(sizes.line, f"declares {sizes.edges:,} edges; all {found:,} are read.")
    if (n := sizes.vertices) is None:
        return rows
    check_size(text.at(sizes.line), n)
    first = int("0" not in rows.labels or str(n) in rows.labels)
    for label in rows.labels:
        if not (label.isascii() and label.isdigit() and first <= int(label[:20]) < first + n):
            span = f"the vertices {first}..{first + n - 1} of line {sizes.line}"
            raise text.error(text.line_with(label), f"{quoted(label)} is none of {span}.")
    vertices = np.array([int(label) - first for label in rows.labels])
    return numbered(n, vertices[rows.pairs], first)


def check_commented_sizes(text: Text, comments: list[Row], rows: EdgeRows) -> None:
    """Hold the graph against the sizes that SNAP and KONECT give in a comment."""
    n, found = len(rows.labels), len(rows.pairs)
    for line, cells, _ in comments:
        if snap := _SNAP.search(" ".join(cells)):
            vertices, edges = int(snap[1]), int(snap[2])
        elif konect := _KONECT.match(" ".join(cells)):
            edges, vertices, right = map(int, konect.groups())
            if edges == vertices != right:
                edges, vertices = right, edges
        else:
            continue
        # A copy with repeats removed keeps its old comment, but also all its vertices.
        if found < edges and (n < vertices or not text.data.endswith(b"\n")):
            raise text.cut_short(found, edges, "edges", line)
        if found < edges or (snap and n < vertices):
            text.warn(
                line,
                f"declares {vertices:,} vertices and {edges:,} edges, but {found:,} rows on "
                f"{n:,} vertices follow. Is the file whole?",
            )
