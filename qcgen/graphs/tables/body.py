"""Reading the rows of a table whose layout is known: at once if all are plain, else one by one."""

import re
from array import array
from collections import defaultdict
from statistics import mode

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.decimals import Cells
from qcgen.graphs.labels import from_integer_labels
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables.cells import ARROWS, COMMENT, MARKERS, SPACE, Row, is_number, read_rows
from qcgen.graphs.tables.columns import OtherColumns
from qcgen.graphs.tables.layout import Layout
from qcgen.graphs.tables.separator import separator_name
from qcgen.graphs.tables.spellings import from_labels, looks_like
from qcgen.graphs.text import NUMBER_TEXT, quoted
from qcgen.text import count

# Words such as 007 and +7 are not the label 7. A search that begins with a literal is fastest.
_PADDED = rb"0(?<![0-9.:/-]0)[0-9]", rb"\+(?<![0-9eE]\+)", rb"-0+(?![.0-9])"


def read_body(layout: Layout, others: OtherColumns, *, are_ends_given: bool) -> EdgeRows:
    """The edges with their weights, and with a note of the columns and lines passed over."""
    if quick := _at_once(layout, others.weight):
        others.weigh(*quick, layout.text.at_row_after(layout.rows[0].line - 1))
        return quick[0]
    reader = _RowReader(layout, others.weight, are_ends_given)
    rows = reader.edges
    others.weigh(rows, reader.weights, layout.text.at_row(reader.lines))
    for kind, lines in sorted(reader.skipped.items()):
        rows.ignored.append(f"{count(len(lines), kind)} among the edges, from line {min(lines)}")
    return rows


def _at_once(layout: Layout, weight: int | None) -> tuple[EdgeRows, Cells] | None:
    """The edges and weights as NumPy splits them, or None if any row needs a closer look."""
    text, first, separator, data = layout.text, layout.rows[0], layout.separator, layout.text.data
    start = text.stream(first.line - 1).tell()
    # networkx writes an edge's attributes as a dictionary, which NumPy would split at its spaces.
    has_dictionaries = separator == SPACE and weight == 2 and first.cell(2).startswith("{")
    # Under a header every column is read, so that a row of another width fails.
    types = dict.fromkeys(range(len(layout.names)), "U1") | dict.fromkeys(layout.ends, "i8")
    if weight is not None and not has_dictionaries:
        types[weight] = NUMBER_TEXT
    if _may_mislead(layout, start, max(types), has_dictionaries):
        return None
    index: dict[str, int] = defaultdict(lambda: len(index))
    are_numbers = all(row.cell(c).isdigit() for row in layout.rows for c in layout.ends)
    are_numbers = are_numbers and not any(re.compile(x).search(data, start) for x in _PADDED)
    table = text.table(
        first.line - 1,
        [types[column] for column in sorted(types)],
        separator.strip(SPACE) or None,
        usecols=None if layout.names else sorted(types),
        quotechar=None if separator == SPACE else '"',
        converters=None if are_numbers else dict.fromkeys(layout.ends, index.__getitem__),
    )
    if table is None:
        return None
    columns: dict[int | None, Cells] = dict(zip(sorted(types), table, strict=True))
    pairs, cells = np.column_stack([columns[c] for c in layout.ends]), columns.get(weight, [])
    if has_dictionaries:
        cells = re.findall(r"\{.*\}$", data[start:].decode(), re.M)
    # A brace or a quote that stays open takes later lines with it.
    quotes = b'"' in data and data.count(b'"', start)
    has_joined = quotes and len(pairs) <= data.rstrip().count(b"\n", start)
    if quotes % 2 or has_joined or (has_dictionaries and len(cells) != len(pairs)):
        return None
    if are_numbers:
        return (from_integer_labels(pairs), cells) if pairs.min() >= 0 else None
    labels = list(map(str.strip, index))
    return (from_labels(text, labels, pairs), cells) if _are_plain(layout, labels) else None


def _may_mislead(layout: Layout, start: int, last: int, has_dictionaries: bool) -> bool:
    """Whether a comment or a long cell may stand outside the labels, up to the column `last`."""
    data, signs = layout.text.data, [] if has_dictionaries else [rb'"(?<= ")', rb"\{'"]
    if any(data.find(sign, start) >= 0 for sign in b"#%/"):
        signs.append(rb"\n[^\w\n#%/]*+[#%/]")
    if layout.separator == SPACE and last > 1:
        signs += [rb"[%c](?<![\w:/].)" % sign for sign in b'"(#%/>' if data.find(sign, start) >= 0]
    has_tags = any(row.line > layout.top and row.may_be_tagged for row in layout.comments)
    is_odd = has_tags or layout.rows[0].marked or 0 < len(layout.names) <= last
    return is_odd or any(re.compile(sign).search(data, start) for sign in signs)


def _are_plain(layout: Layout, labels: list[str]) -> bool:
    """Whether no label is a gap, a comment, a second header, or only part of what it should be."""
    odd = {"", *ARROWS, *(name for c, name in enumerate(layout.names) if c in layout.ends)}
    is_split = layout.separator == SPACE and any(label[0] in '"({' for label in labels)
    is_joined = "\n" in "".join(labels)
    return odd.isdisjoint(labels) and not (is_split or is_joined or any(map(COMMENT.match, labels)))


class _RowReader:
    """Reads any table row by row, and finds the line of each fault."""

    def __init__(self, layout: Layout, weight: int | None, are_ends_given: bool) -> None:
        self.text, self.layout, self.weight = layout.text, layout, weight
        # A long last cell can spill over without moving the vertices.
        self.may_spill = are_ends_given or layout.separator in "\t;"
        self.index: dict[str, int] = {}
        self.ends, self.lines = array("i"), array("q")
        self.weights: list[str] = []
        self.lone: list[Row] = []
        self.skipped: dict[str, list[int]] = defaultdict(list)
        tagged = []
        for row in read_rows(self.text, layout.separator, layout.top):
            if not row.marked:
                self._add(row)
            elif row.may_be_tagged:
                tagged.append(row)
            elif row.line > layout.rows[0].line:
                self.skipped["frame line" if row.is_frame else "comment line"].append(row.line)
        self._add_tagged(tagged)
        if self.lone:
            self._add_lone_vertices()
        self.edges = from_labels(self.text, list(self.index), self.ends)
        self.edges.alone = [(0, row.cell(layout.ends[0])) for row in self.lone]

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
        names, separator = self.layout.names, self.layout.separator
        if "\n" in labels and ('"' in labels or separator in labels.partition("\n")[2]):
            raise self.text.error(row.line, "a label runs over several rows. Is a quote unclosed?")
        further = row.cells[len(names) :] if names else []
        if not (self.may_spill or all(not c or c[0] == "{" or is_number(c) for c in further)):
            cause = f"{len(row.cells)} cells under a header of {len(names)}. If a label has "
            cause += f"{separator_name(separator)} in it, put it in quotes; if not, give "
            first, second = self.layout.ends
            raise self.text.error(row.line, f"{cause}--columns {first + 1},{second + 1}.")
        if further and self.weight == len(names) - 1 and all(map(str.isdigit, further)):
            # An unquoted decimal comma has split the weight, whose first half must not pass for it.
            row.cells[self.weight] = " ".join(row.cells[self.weight :])

    def _add_lone_vertices(self) -> None:
        """A row of one name is a vertex, unless it looks like an edge that has lost an end."""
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
            if is_cut or self.layout.sizes or not is_vertex:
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
        width = max(len(layout.names), mode(len(row.cells) for row in layout.rows))
        has_rows = bool(layout.names) and layout.separator != SPACE
        doubted = []
        for row in rows:
            tag, fits = row.cells[0], other < len(row.cells) <= width and not are_numbers
            is_new = tag[1:] not in known and not tag[1:].isdigit()
            is_label = tag in known or (is_new and (has_rows or row.cell(other) in known))
            if fits and (is_empty or is_label):
                self._add(row)
            elif row.line >= layout.rows[0].line or layout.names:
                self.skipped["comment line"].append(row.line)
                doubted += [row] * fits
        if doubted:
            advice = f"If it is an edge, put {quoted(doubted[0].cells[0])} in quotes."
            self.text.warn(doubted[0].line, f"skipped as a comment{_like_later(doubted)}. {advice}")


def _like_later(rows: list[Row]) -> str:
    return f", like {count(len(rows) - 1, 'later row')}" * (len(rows) > 1)
