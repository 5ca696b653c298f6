"""Bringing the exports of particular programs into the form of a plain table of edges.

Each step keeps every row on its line, so that messages still point into the user's file.
"""

import csv
import io
import re
from itertools import islice, pairwise, product
from typing import NamedTuple

from qcgen.graphs.labels import distinct_labels
from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import Row, is_number, read_rows, share
from qcgen.graphs.text import Text, quoted

_GAP = re.compile(rb"\n[\t ,;]*\n(?=[\t ,;]*[^\s\d,;#%])")
_EDGE_NAMES = ("name", "shared name", "canonicalname", "edge", "id")
_INTERACTION = re.compile(r"(.+?)\s\([^()]*\)\s(.+)", re.S)
# Some of Cytoscape's apps, such as CoNet, name an edge A->B=kind.
_ARROW = re.compile(r"(.+?)\s*(?:<?-+>|--)\s*(.+?)(?:=[^=]*)?", re.S)


class PlainTable(NamedTuple):
    text: Text
    """Nothing but the table of edges."""
    ignored: list[str]
    described: dict[str, dict[str, str]]
    """What the export says about its vertices, by their labels."""


def as_plain_table(text: Text, separator: str) -> PlainTable:
    text, ignored = _only_edges(text, separator)
    first = list(islice(read_rows(text, separator), 70))
    for index, header in enumerate(first[:20]):
        names, below = [cell.lower() for cell in header.cells], first[index + 1 :]
        if {"_id", "_start", "_end"} <= set(names):
            rows, described = _neo4j(text, names, list(read_rows(text, separator, header.line - 1)))
            return PlainTable(_rewritten(text, separator, first[:index] + rows), ignored, described)
        forms = [_INTERACTION, *[_ARROW] * bool({"suid", "shared name"} & set(names))]
        for form, column in product(forms, (c for c, x in enumerate(names) if x in _EDGE_NAMES)):
            are_edges = share(form.fullmatch(row.cell(column)) for row in below) > 0.5
            if are_edges and not words.has_ends(names):
                every = list(read_rows(text, separator, header.line - 1))
                rows = _cytoscape(text, column, form, every)
                return PlainTable(_rewritten(text, separator, first[:index] + rows), ignored, {})
    return PlainTable(text, ignored, {})


def _only_edges(text: Text, separator: str) -> tuple[Text, list[str]]:
    """Of tables with empty lines between them, as in extended SIF, the one that names ends."""
    starts, with_ends = [], []
    for start in (0, *(gap.end() for gap in islice(_GAP.finditer(text.data), 50))):
        first = text.data[start : start + 5000].partition(b"\n")[0].decode(errors="ignore")
        cells = [cell.strip('" ') for cell in first.split(separator)]
        known = sum(bool(words.meaning(cell)) for cell in cells)
        if words.has_ends(cells):
            with_ends.append(start)
        if start in (0, *with_ends) or (known > 1 and not any(map(is_number, cells))):
            starts.append(start)
    if len(with_ends) != 1 or len(starts) == 1:
        return text, []
    ignored, data = [], b""
    for start, stop in pairwise([*starts, len(text.data)]):
        line, table = text.data.count(b"\n", 0, start), text.data[start:stop]
        if start in with_ends:
            data = b"\n" * line + table
        elif table.strip():
            last = line + table.rstrip().count(b"\n") + 1
            ignored.append(f"lines {line + 1} to {last}, apart from the table of edges")
    return Text(text.place, data), ignored


def _neo4j(
    text: Text, names: list[str], rows: list[Row]
) -> tuple[list[Row], dict[str, dict[str, str]]]:
    """APOC lists the nodes and then the relationships. A node becomes a row of one name."""
    header, *body = rows
    key, start, end = map(names.index, ("_id", "_start", "_end"))
    name = next((names.index(each) for each in ("name", "title") if each in names), key)
    nodes = {row.cell(key): row.cell(name) for row in body if not row.cell(start)}
    labels = dict(zip(nodes, distinct_labels(list(nodes), list(nodes.values())), strict=True))
    plain = [Row(header.line, ["source", "target", *header.cells[end + 1 :]])]
    for row in body:
        ids = [row.cell(start) or row.cell(key), row.cell(end)]
        if unknown := [each for each in ids if labels and each and each not in labels]:
            raise text.error(row.line, f"{quoted(unknown[0])} is no node's _id.")
        plain.append(Row(row.line, [labels.get(i, i) for i in ids] + row.cells[end + 1 :]))
    others = [c for c in range(end) if c not in (key, name, start)]
    return plain, {
        labels[row.cell(key)]: {header.cells[c]: row.cell(c) for c in others if row.cell(c)}
        for row in body
        if not row.cell(start)
    }


def _cytoscape(text: Text, column: int, form: re.Pattern[str], rows: list[Row]) -> list[Row]:
    """Cytoscape's table has the ends only inside each edge's name, as `A (interacts with) B`."""
    header, *body = rows
    width = len(header.cells)
    plain = [Row(header.line, [*header.cells, "source", "target"])]
    for row in body:
        if not (match := form.fullmatch(row.cell(column))):
            raise text.error(row.line, 'expected the name of an edge, as in "A (pp) B".')
        plain.append(Row(row.line, [*map(row.cell, range(width)), *match.groups()]))
    return plain


def _rewritten(text: Text, separator: str, rows: list[Row]) -> Text:
    stream, line = io.StringIO(), 1
    writer = csv.writer(stream, delimiter=separator, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in rows:
        stream.write("\n" * (row.line - line))
        if row.marked:
            stream.write(separator.join(row.cells) + "\n")
        else:
            writer.writerow(row.cells)
        line = max(line, row.line) + 1 + "".join(row.cells).count("\n")
    return Text(text.place, stream.getvalue().encode())
