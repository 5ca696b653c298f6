"""Edge lists and edge tables: SNAP, KONECT, networkx, CSV and TSV. Labels are text."""

import logging
import re
from array import array
from collections.abc import Iterable, Iterator

import numpy as np

from qcgen.graphs.formats import headers
from qcgen.graphs.formats.cells import MARKERS, SPACE, Row, read_rows, separator_name
from qcgen.graphs.formats.layout import Layout, find_layout, may_be_data
from qcgen.graphs.formats.plain_tables import integer_pairs, labelled_pairs
from qcgen.graphs.formats.spellings import from_labels
from qcgen.graphs.labels import from_integer_labels
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.text import Text, quoted, real_number
from qcgen.graphs.weight_column import choose_weight
from qcgen.text import count

logger = logging.getLogger(__name__)

_SNAP_SIZE = re.compile(r"nodes:\W*(\d{1,15})\W+edges:\W*(\d{1,15})", re.I)
_KONECT_SIZE = re.compile(r"%\W*(\d{1,15})\W+(\d{1,15})\W+(\d{1,15})$")
KONECT_BIPARTITE = re.compile(r"%\W*bip(artite)?\b")
_DIRECTED = re.compile(r"[#%]\W*(directed|asym)\b", re.I)


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """An edge for each row, between the vertices in two of its columns."""
    layout = find_layout(text, options)
    comments = {row.line: " ".join(row.cells) for row in layout.comments}
    if any(map(KONECT_BIPARTITE.match, comments.values())):
        logger.info(
            "%s: bipartite, so the labels of its two sides get L and R in front.", text.place
        )
        graph = _Edges(text, layout, options, sides=("L", "R")).read()
    elif (pairs := integer_pairs(text, layout)) is not None:
        graph = from_integer_labels(pairs)
    else:
        graph = _Edges(text, layout, options).read()
    _check_declared_size(text, comments, graph)
    directed = any(map(_DIRECTED.match, comments.values())) or any(
        cell.lower() == "directed" for row in layout.sample for cell in row.cells[2:]
    )
    weights = _weights(layout)
    _doubt_zeros(text, weights)
    graph.directed = directed
    names = layout.names or [str(column + 1) for column in range(layout.width)]
    samples = {
        name: [row.cells[c] for row in layout.sample if c < len(row.cells)]
        for c, name in enumerate(names)
        if c not in layout.ends
    }
    name, graph.no_weights = choose_weight(text.place, samples, options.get("weight"))
    if name is not None:
        rows = [r for r in read_rows(text, layout.separator, layout.start) if not r.marked]
        if len(rows) == len(graph.pairs):
            cells = ["".join(row.cells[names.index(name) :][:1]) for row in rows]
            place = text.at_row([row.line for row in rows])
            graph.weights = WeightCells(f"column {quoted(name)}", cells, place)
    return graph


class _Edges:
    """Reads any table, row by row where it must."""

    def __init__(
        self, text: Text, layout: Layout, options: ReadOptions, sides: tuple[str, str] = ("", "")
    ) -> None:
        self.text, self.layout, self.options, self.sides = text, layout, options, sides
        self.index: dict[str, int] = {}
        self.ends = array("i")

    def read(self) -> EdgeRows:
        if not any(self.sides) and (plain := labelled_pairs(self.text, self.layout)):
            self.index, self.ends = plain
        else:
            doubtful: list[Row] = []
            self._add(self._plain_rows(doubtful))
            self._add(self._tagged(doubtful))
        self._doubt_first_row()
        return from_labels(self.text, list(self.index), self.ends)

    def _plain_rows(self, doubtful: list[Row]) -> Iterator[Row]:
        """The rows that are surely data; those that may be comments are put in `doubtful`."""
        for row in read_rows(self.text, self.layout.separator, self.layout.start):
            if not row.marked:
                yield row
            elif may_be_data(row):
                doubtful.append(row)

    def _add(self, rows: Iterable[Row]) -> None:
        layout, index, ends = self.layout, self.index, self.ends
        (first, second), (left, right) = layout.ends, self.sides
        needed = max(first, second) + 1
        allowed = len(layout.names) or float("inf")
        for row in rows:
            cells = row.cells
            if cells == layout.names:
                continue
            if not needed <= len(cells) <= allowed:
                self._check_width(row)
            tail, head = cells[first], cells[second]
            if not tail or not head or "\n" in tail or "\n" in head:
                self._refuse(row)
            ends.append(index.setdefault(left + tail, len(index)))
            ends.append(index.setdefault(right + head, len(index)))

    def _check_width(self, row: Row) -> None:
        layout = self.layout
        if len(row.cells) <= max(layout.ends):
            self._refuse(row)
        further = row.cells[len(layout.names) :]
        is_harmless = all(not c or c[0] == "{" or real_number(c) is not None for c in further)
        # A long last cell can spill over without moving the vertices.
        if not (is_harmless or self.options.get("columns") or layout.separator in "\t;"):
            raise self.text.error(
                row.line,
                f"{len(row.cells)} cells under a header of {len(layout.names)}. If a label has "
                f"{separator_name(layout.separator)} in it, put it in quotes; if not, name the "
                "vertex columns with --columns.",
            )

    def _refuse(self, row: Row) -> None:
        found = [row.cells[c] for c in self.layout.ends if c < len(row.cells) and row.cells[c]]
        if len(found) == 2:
            raise self.text.error(row.line, "a label runs over several lines. Is a quote unclosed?")
        if row.line == self.text.last_line and not self.text.data.endswith(b"\n"):
            hint = "Is the file truncated?"
        elif len(row.cells) > 1:
            hint = "Fill in the other, or delete the row."
        else:
            hint = ""
        if len(row.cells) == 1:
            separator = separator_name(self.layout.separator)
            hint += f" Is the separator really {separator}? Set it with --separator."
        what = f"one ({quoted(found[0])})" if found else "none"
        raise self.text.error(row.line, f"expected two vertices, found {what}. {hint.strip()}")

    def _tagged(self, rows: list[Row]) -> list[Row]:
        """Of the rows that start like `#word`, those where that is a label and not a comment."""
        layout = self.layout
        if self.index and all(map(str.isdigit, self.index)) and not layout.names:
            return []
        other = max(layout.ends)
        rows = [
            row for row in rows if other < len(row.cells) <= max(layout.width, len(layout.names))
        ]
        known = self.index.keys() | {
            row.cells[other] for row in rows if row.cells[other].startswith(MARKERS)
        }
        has_rows = bool(layout.names) and layout.separator != SPACE
        tagged, skipped = [], []
        for row in rows:
            tag, neighbour = row.cells[0], row.cells[other]
            is_new = tag[1:] not in known and not tag[1:].isdigit()
            if tag in known or not self.index or (is_new and (neighbour in known or has_rows)):
                tagged.append(row)
            elif row.line >= layout.sample[0].line or layout.names:
                skipped.append(row)
        if skipped:
            more = f", like {count(len(skipped) - 1, 'later row')}" * (len(skipped) > 1)
            self.text.warn(
                skipped[0].line,
                f"skipped as a comment{more}. If it is an edge, put "
                f"{quoted(skipped[0].cells[0])} in quotes.",
            )
        return tagged

    def _doubt_first_row(self) -> None:
        """Warn of a first row whose labels no other row has, since a header looks just so."""
        if self.layout.names or self.options.get("header") is False or len(self.ends) < 8:
            return
        labels = list(self.index)[:2]
        is_apart = np.min(self.ends[2:]) > 1 and len(self.index) < len(self.ends) - 2
        if is_apart and not any(character.isdigit() for character in "".join(labels)):
            self.text.warn(
                self.layout.sample[0].line,
                f"read as an edge, though no other row has {' or '.join(map(quoted, labels))}. "
                "If it is a header, give --header.",
            )


def _weights(layout: Layout) -> list[tuple[int, str]]:
    """The sample's cells that may be weights, each with its line."""
    if layout.names:
        columns = [column for column, name in enumerate(layout.names) if headers.is_weight(name)]
    else:
        columns = [max(layout.ends) + 1]
    return [(r.line, r.cells[c]) for r in layout.sample for c in columns if c < len(r.cells)]


def _doubt_zeros(text: Text, weights: list[tuple[int, str]]) -> None:
    """Warn where most weights are 0: a matrix in long form has a row for every pair."""
    zeros = [line for line, cell in weights if real_number(cell) == 0]
    if len(weights) < 2 * len(zeros) < 2 * len(weights):
        text.warn(
            zeros[0], "most rows have the weight 0. They are edges too, unless you delete them."
        )


def _check_declared_size(text: Text, comments: dict[int, str], graph: EdgeRows) -> None:
    """Hold the graph against the sizes that SNAP and KONECT give in a comment."""
    rows = len(graph.pairs)
    for line, comment in comments.items():
        if snap := _SNAP_SIZE.search(comment):
            vertices, edges = int(snap[1]), int(snap[2])
        elif konect := _KONECT_SIZE.match(comment):
            edges, left, right = map(int, konect.groups())
            if edges == left != right:
                edges, left = right, edges
            vertices = left
        else:
            continue
        # A copy with repeats removed keeps its old comment, but also all its vertices.
        if rows < edges and (len(graph.labels) < vertices or not text.data.endswith(b"\n")):
            raise text.cut_short(rows, edges, "edges", line)
        if rows < edges or (snap and len(graph.labels) < vertices):
            text.warn(
                line,
                f"declares {vertices:,} vertices and {edges:,} edges, but {rows:,} rows on "
                f"{len(graph.labels):,} vertices follow. Is the file whole?",
            )
