"""Joining a table with a row for each vertex, and showing the vertices by one of its columns."""

import logging
import os
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from qcgen.errors import InputError
from qcgen.graphs.attributes import as_text
from qcgen.graphs.convert import is_frame
from qcgen.graphs.frames import Frame
from qcgen.graphs.graph import Graph
from qcgen.graphs.labels import distinct_labels
from qcgen.graphs.node_pairs import as_node
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import listing
from qcgen.graphs.read import read_text
from qcgen.graphs.tables.cells import SPACE, Row, read_rows
from qcgen.graphs.tables.names import meaning
from qcgen.graphs.tables.separator import choose_separator
from qcgen.graphs.tables.spellings import respellings
from qcgen.graphs.text import quoted, squash
from qcgen.text import count

logger = logging.getLogger(__name__)

_MOST_TITLES = 10


class _Table(NamedTuple):
    place: str
    names: list[str]
    rows: list[Row]


def with_table(graph: Graph, options: ReadOptions) -> Graph:
    """The graph with the columns of `vertex_table` among its vertices' attributes."""
    source = options["vertex_table"]
    finder = _Finder(graph)
    if isinstance(source, str | os.PathLike):
        table = _read(Path(source), finder, options.get("encoding"))
    elif is_frame(source):
        table = _from_frame(source)
    else:
        raise InputError(f"vertex_table takes a file or a data frame, not {type(source).__name__}.")
    key = _key_column(table, finder, options.get("vertex_key"))
    found: dict[int, dict[str, str]] = {}
    strangers = []
    for row in table.rows:
        vertex = finder.find(row.cell(key), table.names[key])
        values = {name: row.cell(c) for c, name in enumerate(table.names) if c != key and name}
        if vertex is None:
            strangers.append(row.cell(key))
        elif found.setdefault(vertex, values) != values:
            raise InputError(
                f"{table.place}, row {row.line}: {quoted(row.cell(key))} has another row with "
                "other values. Keep one row for each vertex."
            )
    meant = finder.sides.get(squash(table.names[key]), {}).values() or range(graph.n)
    _tell(graph, table, key, strangers, [v for v in meant if v not in found])
    more = [{name: x for name, x in found.get(v, {}).items() if x} for v in range(graph.n)]
    return replace(graph, attributes=graph.attributes.joined(more))


def _tell(graph: Graph, table: _Table, key: int, strangers: list[str], left: list[int]) -> None:
    def some(number: int, noun: str, plural: str, example: list[str]) -> str:
        return count(number, noun, plural) + "".join(f" (such as {quoted(x)})" for x in example)

    logger.log(
        logging.WARNING if strangers or left else logging.INFO,
        "%s: joined by the column %s; no vertex for %s, and no row for %s. "
        "--vertex-key chooses another column.",
        *(table.place, quoted(table.names[key])),
        some(len(strangers), "row", "rows", strangers[:1]),
        some(len(left), "vertex", "vertices", [graph.labels[v] for v in left[:1]]),
    )


class _Finder:
    """Finds the vertex of a cell. Under the name of a side, a column is about that side alone."""

    def __init__(self, graph: Graph) -> None:
        self.anywhere = {label: v for v, label in enumerate(graph.labels)}
        self.sides: dict[str, dict[str, int]] = {}
        if sides := graph.sides:
            bare = sides.bare(graph.labels)
            uses = Counter(bare)
            self.anywhere = {x: v for v, x in enumerate(bare) if uses[x] == 1} | self.anywhere
            for side, name in enumerate(sides.names):
                self.sides[squash(name)] = {x: v for v, x in enumerate(bare) if sides.of[v] == side}

    def find(self, cell: str, column: str = "") -> int | None:
        known = self.sides.get(squash(column), self.anywhere) if self.sides else self.anywhere
        if cell in known:
            return known[cell]
        return next((known[each] for each in respellings(cell) if each in known), None)


def _read(path: Path, finder: _Finder, encoding: str | None) -> _Table:
    text, options = read_text(path, {"encoding": encoding})
    separator = choose_separator(text, options)
    # A line that starts like a comment may be the row of a vertex such as #tag.
    rows = [
        row
        for row in read_rows(text, separator)
        if not row.marked or finder.find(row.cells[0]) is not None or _is_header(row)
    ]
    # Titles have one cell, and a header has several.
    start = next((at for at, row in enumerate(rows[:_MOST_TITLES]) if len(row.filled) > 1), None)
    if start is None:
        raise InputError(f"{text.place}: a table of vertices needs their labels and more columns.")
    first, *rest = rows[start:]
    width = max(len(row.cells) for row in rows)
    if finder.find(first.cells[0]) is None:
        # R and pandas may write no cell above the names of the rows.
        is_short = bool(rest) and all(len(row.cells) == len(first.cells) + 1 for row in rest)
        names = [""] * is_short + [first.cells[0].lstrip("#% "), *first.cells[1:]]
    else:
        width = min(len(row.cells) for row in rows[start:]) if separator == SPACE else width
        names, rest = [str(c + 1) for c in range(max(width, 2))], rows[start:]
    for row in (row for row in rest if len(row.cells) > len(names)):
        if separator != SPACE:
            cause = f"{len(row.cells)} cells under a header of {len(names)}."
            raise text.error(row.line, f"{cause} Put quotes around text that has the separator.")
        row.cells[len(names) - 1 :] = [" ".join(row.cells[len(names) - 1 :])]
    return _Table(text.place, _distinct(names), rest)


def _is_header(row: Row) -> bool:
    """Whether a marked row names the columns, as STRING's `#node` does."""
    return row.line == 1 and row.may_be_tagged and meaning(row.cells[0]) in ("key", "vertex")


def _from_frame(source: Any) -> _Table:
    frame = Frame(source)
    names, columns = frame.names, list(map(frame.column, range(len(frame.keys))))
    if frame.is_pandas:
        names, columns = [str(source.index.name or ""), *names], [list(source.index), *columns]
    cells = zip(*([_cell_text(x) for x in column] for column in columns), strict=True)
    rows = [Row(number, list(row)) for number, row in enumerate(cells)]
    return _Table("The table of vertices", _distinct(names), rows)


def _cell_text(cell: object) -> str:
    """pandas makes floats of the whole numbers in a column with gaps."""
    return as_text(as_node(cell) if isinstance(cell, float) else cell)


def _distinct(names: list[str]) -> list[str]:
    numbers = [str(c + 1) for c in range(len(names))]
    return [name and x for name, x in zip(names, distinct_labels(numbers, names), strict=True)]


def _key_column(table: _Table, finder: _Finder, asked: str | int | None) -> int:
    """The column that the user names, or else the one that finds the most vertices.

    Row numbers and ages also find numbered vertices, so a column that is named as a key goes
    first where it finds at least half as many.
    """
    names = table.names
    columns = list(range(len(names))) if asked is None else [_asked(table, str(asked))]
    finds = {
        c: len({finder.find(cell, names[c]) for cell in {r.cell(c) for r in table.rows}} - {None})
        for c in columns
    }
    if not any(finds.values()):
        raise InputError(
            f"{table.place}: no row matches a vertex. One column must hold the graph's labels, "
            f"such as {listing([quoted(x) for x in list(finder.anywhere)[-3:]])}."
        )
    is_key = {c: squash(names[c]) in finder.sides or _names_a_key(names[c]) for c in columns}
    keys = [c for c in columns if is_key[c] and 2 * finds[c] >= max(finds.values())]
    return max(keys or columns, key=lambda c: (finds[c], bool(names[c])))


def _names_a_key(name: str) -> bool:
    is_row_number = squash(name) in ("unnamed0", "row", "index")
    return not is_row_number and (meaning(name) in ("key", "vertex") or name.lower().endswith("id"))


def _asked(table: _Table, asked: str) -> int:
    numbers = [str(c + 1) for c in range(len(table.names))]
    for keys in table.names, numbers:
        if asked in keys:
            return keys.index(asked)
    raise InputError(
        f"{table.place} has no column {quoted(asked)}. "
        f"--vertex-key takes one of: {listing(list(filter(None, table.names)))}."
    )


def with_names(graph: Graph, asked: str) -> Graph:
    """The graph whose nodes are the values of an attribute, or the labels where it has none.

    A name that repeats, or that is another vertex's label, gets its own label added.
    """
    known = graph.attributes.names
    alike = [name for name in known if name == asked] or [
        name for name in known if squash(name) == squash(asked)
    ]
    if not alike:
        hint = (
            f"--names takes one of: {listing(known, 20)}" if known else "Give --vertex-table FILE"
        )
        raise InputError(f"{graph.name}: the vertices have no attribute {quoted(asked)}. {hint}.")
    labels, taken = graph.labels, set(graph.labels)
    names = [graph.attributes.of(v).get(alike[0], "").strip() for v in range(graph.n)]
    names = [
        f"{name} ({label})" if name in taken and name != label else name
        for name, label in zip(names, labels, strict=True)
    ]
    return replace(graph, nodes=distinct_labels(labels, names), named_by=alike[0])
