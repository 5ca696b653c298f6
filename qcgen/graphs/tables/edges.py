"""Reading the rows of a table of edges, once its layout is known. Labels are text."""

import logging
import re
from array import array
from collections import defaultdict
from functools import cache
from statistics import mode

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.formats.exports import as_plain_table
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables.cells import MARKERS, SPACE, Row, is_number, read_rows
from qcgen.graphs.tables.columns import OtherColumns
from qcgen.graphs.tables.layout import Layout, find_layout
from qcgen.graphs.tables.plain import integer_pairs, labelled_pairs
from qcgen.graphs.tables.separator import choose_separator, separator_name
from qcgen.graphs.tables.sizes import check_commented_sizes, with_declared_vertices
from qcgen.graphs.tables.spellings import from_labels, looks_like, without_gaps
from qcgen.graphs.text import Text, quoted
from qcgen.text import count

logger = logging.getLogger(__name__)

KONECT_BIPARTITE = re.compile(r"%\W*bip(artite)?\b")
_DIRECTED = re.compile(r"[#%]\W*(directed|asym)\b", re.I)


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """An edge for each row, between the vertices in two of its columns."""
    separator = choose_separator(text, options)
    text, ignored = as_plain_table(text, separator)
    layout = find_layout(text, separator, options)
    others = OtherColumns(text.place, layout.names, layout.sample, layout.ends, options)
    by_row = cache(lambda: _RowReader(text, layout, options, others.weight))
    quick = integer_pairs(text, layout, others.weight) or labelled_pairs(
        text, layout, others.weight
    )
    rows, cells = quick or (
        from_labels(text, list(by_row().index), by_row().ends),
        by_row().weights,
    )
    comments = [" ".join(row.cells) for row in layout.comments]
    if any(map(KONECT_BIPARTITE.match, comments)):
        logger.info("%s: bipartite, so its two sides' labels get L and R in front.", text.place)
        rows = _with_sides(rows)
    check_commented_sizes(text, layout.comments, rows)
    if layout.top.sizes:
        rows = with_declared_vertices(text, layout.top.sizes, rows)
    # The quick readers keep no line numbers, so a fault in a weight has the table read again.
    others.weigh(rows, cells, lambda row: text.at(by_row().lines[row]))
    rows.directed = any(map(_DIRECTED.match, comments)) or any(
        cell.lower() == "directed" for row in layout.sample for cell in row.cells[2:]
    )
    rows.ignored += ignored + ([] if quick else by_row().ignored) + _skipped_titles(text, layout)
    rows.layout = _describe(layout, others)
    if layout.ends != (0, 1) and not layout.names and not options.get("columns"):
        logger.info("%s: read as %s. --columns chooses others.", text.place, rows.layout)
    return without_gaps(text, rows)


def _with_sides(rows: EdgeRows) -> EdgeRows:
    """The rows with their first ends and their second ends as different vertices."""
    lone = np.setdiff1d(np.arange(len(rows.labels)), rows.pairs)
    ends = 2 * rows.pairs + [0, 1]
    used = np.union1d(ends, 2 * lone)
    labels = ["LR"[each % 2] + rows.labels[each // 2] for each in used.tolist()]
    return EdgeRows(labels, np.searchsorted(used, ends))


def _skipped_titles(text: Text, layout: Layout) -> list[str]:
    if not (titles := layout.top.titles):
        return []
    if not layout.top.header:
        name, *more_cells = titles[0].filled
        is_name = not more_cells and looks_like(
            name, [r.cell(layout.ends[0]) for r in layout.sample]
        )
        advice = " If it is a vertex, give --no-header." * is_name
        text.warn(titles[0].line, f"skipped {titles[0].shown} as a title.{advice}")
    more = f" and {count(len(titles) - 1, 'more line')} above the table" * (len(titles) > 1)
    return [f"line {titles[0].line} ({titles[0].shown}){more}"]


def _describe(layout: Layout, others: OtherColumns) -> str:
    _, header, sizes = layout.top
    comments = sum(
        row.line != (header and header.line) for row in layout.comments if not row.is_frame
    )
    parts = [
        "a table with edges between columns {} and {}".format(*map(others.title, layout.ends)),
        f"separated by {separator_name(layout.separator)}",
        f"header on line {header.line}" if header else "no header",
        sizes and f"sizes up to line {sizes.line}",
        comments and f"{count(comments, 'comment line')} on top",
    ]
    return ", ".join(str(part) for part in parts if part)


class _RowReader:
    """Reads any table row by row, and finds the line of each fault."""

    def __init__(
        self, text: Text, layout: Layout, options: ReadOptions, weight: int | None
    ) -> None:
        self.text, self.layout, self.weight = text, layout, weight
        # A long last cell can spill over without moving the vertices.
        self.may_spill = bool(options.get("columns")) or layout.separator in "\t;"
        self.index: dict[str, int] = {}
        self.ends, self.lines = array("i"), array("q")
        self.weights: list[str] = []
        self.lone: list[Row] = []
        self.skipped: dict[str, list[int]] = defaultdict(list)
        doubtful = []
        for row in read_rows(text, layout.separator, layout.top.end):
            if not row.marked:
                self._add(row)
            elif row.may_be_tagged:
                doubtful.append(row)
            elif row.line > layout.sample[0].line:
                self.skipped["frame line" if row.is_frame else "comment line"].append(row.line)
        self._add_tagged(doubtful)
        self._add_lone_vertices()
        self.ignored = [
            f"{count(len(lines), kind)} among the edges, from line {min(lines)}"
            for kind, lines in sorted(self.skipped.items())
        ]

    def _add(self, row: Row) -> None:
        names, index, (first, second) = self.layout.names, self.index, self.layout.ends
        tail, head = row.cell(first), row.cell(second)
        if row.cells == names:
            self.skipped["repeated header"].append(row.line)
        elif not tail or not head:
            self.lone.append(row)
        else:
            if 0 < len(names) < len(row.cells) or "\n" in tail or "\n" in head:
                self._check_odd_row(row, tail + head)
            self.ends.append(index.setdefault(tail, len(index)))
            self.ends.append(index.setdefault(head, len(index)))
            self.lines.append(row.line)
            if self.weight is not None:
                self.weights.append(row.cell(self.weight))

    def _check_odd_row(self, row: Row, labels: str) -> None:
        """Refuse a row whose labels may have moved or run together."""
        layout = self.layout
        if "\n" in labels and ('"' in labels or layout.separator in labels.partition("\n")[2]):
            raise self.text.error(row.line, "a label runs over several rows. Is a quote unclosed?")
        further = row.cells[len(layout.names) :] if layout.names else []
        if not (self.may_spill or all(not c or c[0] == "{" or is_number(c) for c in further)):
            raise self.text.error(
                row.line,
                f"{len(row.cells)} cells under a header of {len(layout.names)}. If a label has "
                f"{separator_name(layout.separator)} in it, put it in quotes; if not, give "
                f"--columns {layout.ends[0] + 1},{layout.ends[1] + 1}.",
            )
        if further and self.weight == len(layout.names) - 1 and all(map(str.isdigit, further)):
            # An unquoted decimal comma has split the weight, whose first half must not pass for it.
            row.cells[self.weight] = " ".join(row.cells[self.weight :])

    def _add_lone_vertices(self) -> None:
        """A row of one name is a vertex, unless it looks like an edge that has lost an end."""
        if not self.lone:
            return
        labels, tails, lines = list(self.index), set(self.ends[::2]), self.text.data.split(b"\n")
        first_edge, last_edge = min(self.lines, default=0), max(self.lines, default=0)
        for row in self.lone:
            name = row.cell(self.layout.ends[0])
            vertex = self.index.get(name, len(labels))
            # An empty cell is a gap, as a join leaves it beside a vertex that starts no edge.
            has_gap = self.layout.separator.encode() in lines[row.line - 1].strip(b" ")
            is_usual = len(self.lone) > 1 or row.line > last_edge
            is_isolated = vertex not in tails if has_gap else vertex >= len(labels) and is_usual
            is_cut = row.line == len(lines) and not (has_gap and len(self.lone) > 1)
            is_name = name and labels and (has_gap or looks_like(name, labels[:200]))
            is_vertex = is_name and (is_isolated or row.line < first_edge)
            if is_cut or self.layout.top.sizes or not is_vertex:
                raise self._lacks_an_end(row, is_cut=is_cut, has_gap=has_gap)
            self.index.setdefault(name, len(self.index))
        if self.lone[-1].line > first_edge:
            what = f"{self.lone[0].shown} is read as a vertex and not as an edge"
            self.text.warn(self.lone[0].line, f"{what}{_like_later(self.lone)}.")

    def _lacks_an_end(self, row: Row, *, is_cut: bool, has_gap: bool) -> InputError:
        name = "".join(map(row.cell, self.layout.ends))
        hint = "Is the file truncated?" if is_cut else "Fill in the other, or delete the row."
        if not has_gap and not (is_cut and self.index):
            separator = separator_name(self.layout.separator)
            hint = f"Is the separator really {separator}? Set it with --separator."
        if name in self.index and not (has_gap or is_cut):
            hint = "If the rows are lists of neighbours, give --graph-format adjlist."
        found = f"one ({quoted(name)})" if name else "none"
        return self.text.error(row.line, f"expected two vertices, found {found}. {hint}")

    def _add_tagged(self, rows: list[Row]) -> None:
        """Add the rows that start like `#word` where that is a label and not a comment."""
        layout, other, is_empty = self.layout, max(self.layout.ends), not self.index
        are_numbers = not (is_empty or layout.names) and all(map(str.isdigit, self.index))
        known = {*self.index, *(r.cell(other) for r in rows if r.cell(other).startswith(MARKERS))}
        width = max(len(layout.names), mode(len(row.cells) for row in layout.sample))
        has_rows = bool(layout.names) and layout.separator != SPACE
        doubted = []
        for row in rows:
            tag, fits = row.cells[0], other < len(row.cells) <= width and not are_numbers
            is_new = tag[1:] not in known and not tag[1:].isdigit()
            if fits and (
                is_empty or tag in known or (is_new and (has_rows or row.cell(other) in known))
            ):
                self._add(row)
            elif row.line >= layout.sample[0].line or layout.names:
                self.skipped["comment line"].append(row.line)
                doubted += [row] * fits
        if doubted:
            advice = f"If it is an edge, put {quoted(doubted[0].cells[0])} in quotes."
            self.text.warn(doubted[0].line, f"skipped as a comment{_like_later(doubted)}. {advice}")


def _like_later(rows: list[Row]) -> str:
    return f", like {count(len(rows) - 1, 'later row')}" * (len(rows) > 1)
