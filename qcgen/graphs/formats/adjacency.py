"""Rows that each hold several edges: adjacency lists, Cytoscape's SIF, and lists laid sideways."""

from collections.abc import Iterable, Sequence
from itertools import islice

from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.tables import edges
from qcgen.graphs.tables.cells import SPACE, Row, data_rows, is_fraction, is_number, share
from qcgen.graphs.tables.names import (
    RELATION,
    is_attribute,
    meaning,
    named_ends,
    unnumbered,
)
from qcgen.graphs.tables.separator import choose_separator
from qcgen.graphs.tables.spellings import from_labels
from qcgen.graphs.tables.two_kinds import settle_ends
from qcgen.graphs.text import Text
from qcgen.graphs.weight_cells import spells_numbers

_MOST_TITLES = 8


def _from_lists(
    text: Text,
    lists: Iterable[Iterable[str]],
    layout: str,
    options: ReadOptions,
    names: Sequence[str] = ("", ""),
) -> EdgeRows:
    index: dict[str, int] = {}
    pairs = []
    for labels in lists:
        vertices = [index.setdefault(label, len(index)) for label in labels if label]
        pairs += [(vertices[0], neighbour) for neighbour in vertices[1:]]
    rows = from_labels(text, list(index), pairs)
    rows.layout = layout
    return settle_ends(text.place, rows, names, options)


def _rows(text: Text, options: ReadOptions) -> list[Row]:
    return list(data_rows(text, choose_separator(text, options)))[bool(options.get("header")) :]


def read_lists(text: Text, options: ReadOptions) -> EdgeRows:
    """Each row is a vertex, perhaps with a colon, and then its neighbours."""
    lists = (_without_colon(row.cells) for row in _rows(text, options))
    rows = _from_lists(text, lists, "adjacency lists", options)
    rows.both_ways = True
    return rows


def _without_colon(cells: list[str]) -> list[str]:
    vertex, colon, rest = f"{cells[0]} ".partition(": ")
    return [vertex or colon, rest.strip(), *cells[1:]] if colon else cells


def _sif_rows(text: Text) -> Iterable[Row]:
    return data_rows(text, "\t" if b"\t" in text.data else SPACE)


def read_sif(text: Text, options: ReadOptions) -> EdgeRows:
    """Each row is a vertex, and then perhaps a kind of interaction and neighbours."""
    rows, names, titles = list(_sif_rows(text)), ["", "", ""], []
    if options.get("separator") or all(len(row.cells) == 1 for row in rows[:_MOST_TITLES]):
        # A spreadsheet has saved the file, with commas or semicolons.
        rows = list(data_rows(text, choose_separator(text, options)))
    has_header = options.get("header")
    tops = (
        at
        for at, row in enumerate(rows[:_MOST_TITLES])
        if at == 0 or named_ends(row.cells, weak=True)
    )
    top = next(
        (at for at in tops if _has_header(rows[at:], is_first=at == 0)), 0 if has_header else None
    )
    if rows and top is not None and has_header is not False:
        titles, names, rows = rows[:top], rows[top].cells, rows[top + 1 :]
        # Extended SIF has further columns, which are no neighbours.
        if len(names) > 3:
            columns = options.get("columns") or "1,3"
            return edges.read(text, {**options, "header": True, "columns": columns})
    for row in rows:
        if len(row.cells) == 2 or not row.cells[0]:
            raise text.error(row.line, "expected a vertex, an interaction and a neighbour.")
    lists = (row.cells[:1] + row.cells[2:] for row in rows)
    layout = "SIF with a header" if any(names) else "SIF"
    found = _from_lists(text, lists, layout, options, names[::2] if len(names) == 3 else ("", ""))
    found.ignored += [f"line {title.line} ({title.shown})" for title in titles]
    of_edge = [row for row in rows for neighbour in row.cells[2:] if neighbour]
    if share(spells_numbers(row.cells[1]) for row in of_edge[:200]) > 0.5:
        cells, lines = [row.cells[1] for row in of_edge], [row.line for row in of_edge]
        found.weights = WeightCells("the middle column", cells, text.at_row(lines), is_typed=False)
    else:
        found.ignored.append("the kinds of interaction")
    return found


def _has_header(rows: list[Row], *, is_first: bool) -> bool:
    """Whether the first row has the names of columns, and no other row has its words.

    Below other rows, which would then be titles, only a name for the middle column is enough.
    """
    first, *rest = (row.cells for row in rows)
    if len(first) < 3 or not rest or any(set(first[:3]).intersection(cells) for cells in rest):
        return False
    are_vertices = all(meaning(unnumbered(cell)) == "vertex" for cell in (first[0], first[2]))
    are_ends = named_ends(first) or (are_vertices and not RELATION.fullmatch(first[1]))
    middles = [cells[1] for cells in rest if len(cells) > 2]
    is_over_numbers = not is_number(first[1]) and share(map(is_number, middles)) == 1
    return is_attribute(first[1]) or (is_first and bool(are_ends or is_over_numbers))


def is_sif(text: Text) -> bool:
    """Whether the rows are SIF with several neighbours in some. With one, they are a table too."""
    rows = [row.cells for row in islice(_sif_rows(text), 200)]
    widths, labels = set(map(len, rows)), {cell for row in rows for cell in row[:1] + row[2:3]}
    kinds = {row[1] for row in rows if len(row) > 1}
    if 2 in widths or len(widths - {1}) < 2 or kinds & labels:
        return False
    further = [cell for row in rows for cell in row[3:]]
    if any(map(is_number, kinds)):
        are_weights = all(map(is_number, kinds)) and any(map(is_fraction, kinds))
        are_names = not any(map(is_number, [*labels, *further]))
        return are_weights and are_names and share(cell in labels for cell in further) > 0.5
    if "|" in labels or "|" in kinds:
        # A table with bars between its cells.
        return False
    are_known = share(cell in labels for cell in further) > 0.5 and 3 * len(kinds) < len(rows)
    are_plain = all(cell and not is_number(cell) for cell in further)
    return are_known or (are_plain and all(map(RELATION.fullmatch, kinds)) and 3 in widths)


def read_pairs(text: Text, options: ReadOptions) -> EdgeRows:
    """All the cells in turn, two to an edge, wherever the lines break."""
    cells = [cell for row in _rows(text, options) for cell in row.filled]
    if len(cells) % 2:
        raise text.error(text.last_line, f"the last of the {len(cells):,} ends has no partner.")
    return _from_lists(text, zip(cells[::2], cells[1::2], strict=True), "the ends in turn", options)


def read_sideways(text: Text, options: ReadOptions) -> EdgeRows:
    """A row of first ends, a row of second ends and perhaps one of weights, as in `edge_index`."""
    rows = _rows(text, options)
    if len(rows) not in (2, 3) or len({len(row.filled) for row in rows}) > 1:
        raise text.error(text.last_line, "expected two or three rows of one length.")
    pairs = zip(rows[0].filled, rows[1].filled, strict=True)
    found = _from_lists(text, pairs, "a column for each edge", options)
    if len(rows) == 3:
        found.weights = WeightCells(
            "the third row", rows[2].filled, lambda _: text.at(rows[2].line)
        )
    return found
