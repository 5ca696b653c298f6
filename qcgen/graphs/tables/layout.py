"""Working out, from a sample of a table, where its edges begin and which columns hold them."""

import logging
import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from qcgen.graphs.options import ReadOptions
from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import SPACE, Row, counts_rows, data_rows, is_fraction, read_rows
from qcgen.graphs.tables.choice import SURE, Candidate, decide
from qcgen.graphs.tables.ends import end_candidates
from qcgen.graphs.tables.lookalikes import refuse_lookalikes
from qcgen.graphs.tables.top import Top, choose_top
from qcgen.graphs.text import Text

logger = logging.getLogger(__name__)

SAMPLE = 1000
_RULE = re.compile(r"[-:+=]{3,}")


@dataclass(frozen=True)
class Layout:
    separator: str
    top: Top
    start: int
    """The edges are past this line."""
    names: list[str]
    """The name of each column; empty if there is no header."""
    ends: tuple[int, int]
    width: int
    """How many cells most rows have."""
    sample: list[Row]
    comments: list[Row]
    """Those above the edges."""


def find_layout(text: Text, separator: str, options: ReadOptions) -> Layout:
    """The layout of a table of edges, or an error that names the options which settle it."""
    head = list(islice(read_rows(text, separator), SAMPLE))
    rows = list(islice(data_rows(text, separator), SAMPLE))
    if all(words.named_ends(row.cells) for row in rows):
        # Every edge starts with a label such as #tag.
        rows += [
            row for row in head if row.may_be_tagged and (not rows or row.line > rows[-1].line)
        ]
    if not rows:
        raise text.error(text.last_line, "the file has comments but no edges.")
    # Markdown and SQL shells draw a line under the header.
    rule = next((row for row in rows[1:20] if all(map(_RULE.fullmatch, row.filled))), None)
    top = choose_top(
        text, separator, [r for r in rows if r is not rule], [r for r in head if r.marked], options
    )
    data = [row for row in rows if row.line > top.end]
    start = data.pop(0).line if data and data[0] is rule and top.header else top.end
    if not data:
        data = [row for row in islice(read_rows(text, separator, start), SAMPLE) if not row.marked]
    if not data:
        raise text.error(text.last_line, "the file has a header but no edges.")
    if (
        top.header
        and separator == SPACE
        and all(len(r.cells) < len(top.header.cells) for r in data)
    ):
        # The names have spaces in them, so their places say nothing about the columns.
        top = Top([*top.titles, top.header])
    names = _column_names(text, top.header, data, options) if top.header else []
    ends = words.chosen_ends(text.place, names, options) or _find_ends(
        text, names, data, separator, has_sizes=bool(top.sizes and top.sizes.vertices)
    )
    width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    comments = [row for row in head if row.marked and row.line < data[0].line]
    return Layout(separator, top, start, names, ends, width, data, comments)


def _find_ends(
    text: Text, names: list[str], data: list[Row], separator: str, *, has_sizes: bool
) -> tuple[int, int]:
    edges = [row for row in data if len(row.filled) > 1 and row.cells != names]
    if has_sizes or not edges:
        return 0, 1
    if named := words.named_ends(names) or words.named_ends(names, weak=True):
        candidates = [Candidate(named, 0, "", f"--columns {named[0] + 1},{named[1] + 1}")]
    else:
        is_wide = any(len(row.cells) > 2 for row in edges)
        spread = _spread_rows(text, separator, data[-1].line) if is_wide else []
        candidates = end_candidates(names, edges, spread) or [
            Candidate((0, 1), 0, "", "--columns 1,2")
        ]
    refuse_lookalikes(text, names, data, separator, candidates[0])
    # First columns that make repeats of most rows need a wide lead to pass without a warning.
    loses_rows = candidates[0].value == (0, 1) and 3 * len(
        {tuple(row.cells[:2]) for row in edges}
    ) < len(edges)
    question = "which columns hold the vertices"
    return decide(text.at(edges[0].line), question, candidates, SURE * (3 if loses_rows else 1))


def _spread_rows(text: Text, separator: str, after: int) -> list[Row]:
    """Rows from all over the text past a line. The first rows of a sorted table show too little."""
    data, start = text.data, text.stream(after).tell()
    offsets = range(start, len(data), max((len(data) - start) // SAMPLE, 1))
    starts = sorted({data.rfind(b"\n", max(at - 5000, 0), at) + 1 for at in offsets} - {0})
    lines = (data[at : at + 5000].partition(b"\n")[0].decode(errors="ignore") for at in starts)
    # A line with an open quote or brace is only part of a row.
    whole = (line for line in lines if not line.count('"') % 2 and "{" not in line)
    rows = data_rows(Text(text.place, "\n".join(whole).encode()), separator)
    return [row for row in rows if len(row.filled) > 1]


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
