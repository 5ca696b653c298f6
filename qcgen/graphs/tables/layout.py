"""Working out, from a sample of a table, where its edges begin and which columns hold them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from qcgen.errors import InputError
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import SPACE, Row, counts_rows, data_rows, is_fraction, read_rows
from qcgen.graphs.tables.choice import SURE, Candidate, decide
from qcgen.graphs.tables.ends import end_candidates
from qcgen.graphs.tables.lookalikes import refuse_lookalikes
from qcgen.graphs.tables.top import Top, choose_top
from qcgen.graphs.text import Text

SAMPLE = 1000


class Layout(NamedTuple):
    separator: str
    top: Top
    names: list[str]
    """The name of each column; empty if there is no header."""
    ends: tuple[int, int]
    sample: list[Row]
    comments: list[Row]
    """Those above the edges."""


def find_layout(text: Text, separator: str, options: ReadOptions) -> Layout:
    """The layout of a table of edges, or an error that names the options which settle it."""
    marked = [row for row in islice(read_rows(text, separator), SAMPLE) if row.marked]
    rows = list(islice(data_rows(text, separator), SAMPLE))
    if all(words.named_ends(row.cells) for row in rows):
        # Every edge starts with a label such as #tag.
        rows += [r for r in marked if r.may_be_tagged and (not rows or r.line > rows[-1].line)]
    if not rows:
        raise text.error(text.last_line, "the file has comments but no edges.")
    top = choose_top(text, separator, rows, marked, options)
    data = [row for row in rows if row.line > top.end]
    if not (data := data or list(islice(data_rows(text, separator, top.end), SAMPLE))):
        raise text.error(text.last_line, "the file has a header but no edges.")
    width = max(len(row.cells) for row in data)
    if top.header and separator == SPACE and width < len(top.header.cells):
        # The names have spaces in them, so their places say nothing about the columns.
        top = Top([*top.titles, top.header])
    names = _column_names(text, top.header, data, options) if top.header else []
    ends = words.chosen_ends(text.place, names, options) or (top.sizes and top.sizes.ends)
    ends = ends or _find_ends(text, names, data, separator)
    return Layout(separator, top, names, ends, data, [r for r in marked if r.line < data[0].line])


def _find_ends(text: Text, names: list[str], data: list[Row], separator: str) -> tuple[int, int]:
    if not (edges := [row for row in data if len(row.filled) > 1 and row.cells != names]):
        return 0, 1
    candidates = end_candidates(names, edges, _spread_rows(text, separator, data[-1].line))
    refuse_lookalikes(text, names, data, separator, candidates[0])
    # First columns that make repeats of most rows need a wide lead to pass without a warning.
    kept = len({tuple(row.cells[:2]) for row in edges})
    sure = 3 * SURE if candidates[0].value == (0, 1) and 3 * kept < len(edges) else SURE
    return decide(text.at(edges[0].line), "which columns hold the vertices", candidates, sure)


def _spread_rows(text: Text, separator: str, after: int) -> Iterator[Row]:
    """Rows from all over the text past a line. The first rows of a sorted table show too little."""
    data, start = text.data, text.stream(after).tell()
    offsets = range(start, len(data), max((len(data) - start) // SAMPLE, 1))
    for at in sorted({data.rfind(b"\n", max(at - 5000, 0), at) + 1 for at in offsets} - {0}):
        line = data[at : at + 5000].partition(b"\n")[0].decode(errors="ignore")
        # A line with an open quote or brace is only part of a row.
        with suppress(InputError):
            rows = data_rows(Text(text.place, line.encode()), separator)
            yield from (row for row in rows if len(row.filled) > 1 and not line.count('"') % 2)


def _column_names(text: Text, header: Row, data: list[Row], options: ReadOptions) -> list[str]:
    """The header's cells, with one more in front where R or pandas has given row names none."""
    firsts = [row.cells[0] for row in data]
    is_short = all(len(row.cells) == len(header.cells) + 1 for row in data)
    if not (is_short and len({f for f in firsts if f.strip("[,]").isdigit()}) == len(data)):
        return header.cells
    if len(header.cells) == 2 and any(is_fraction(r.cells[2]) or "{" in r.cells[2] for r in data):
        return header.cells
    # R puts quotes around row names, and pandas leaves a blank above them.
    top, first = (next(text.lines(row.line - 1))[1] for row in (header, data[0]))
    has_row_names = first[0] == '"' or top[0] == " " or (len(data) >= 8 and counts_rows(firsts))
    if not has_row_names and any(map(str.isdigit, words.asked_columns(options))):
        return header.cells
    candidates = [
        Candidate(["", *header.cells], 8 * has_row_names, "row names in front", "--columns 2,3"),
        Candidate(header.cells, 0, "a last column without a name", "--columns 1,2"),
    ]
    return decide(text.at(header.line), "why the header is one cell short", candidates)
