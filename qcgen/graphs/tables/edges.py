"""Reading a table of edges: settle its layout, read its rows, and name what is passed over."""

import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from qcgen.errors import InputError
from qcgen.graphs.apart import ends_apart
from qcgen.graphs.attributes import Attributes
from qcgen.graphs.formats.exports import as_plain_table
from qcgen.graphs.options import ReadOptions, two_sided
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables.body import read_body
from qcgen.graphs.tables.cells import Row, data_rows
from qcgen.graphs.tables.columns import OtherColumns
from qcgen.graphs.tables.ends import end_candidates
from qcgen.graphs.tables.layout import SAMPLE, Layout, decide
from qcgen.graphs.tables.lookalikes import refuse_lookalikes
from qcgen.graphs.tables.names import chosen_ends
from qcgen.graphs.tables.separator import choose_separator, separator_name
from qcgen.graphs.tables.sizes import held_to_sizes
from qcgen.graphs.tables.spellings import looks_like, without_gaps
from qcgen.graphs.tables.top import choose_top
from qcgen.graphs.tables.two_kinds import settle_ends
from qcgen.graphs.text import Text
from qcgen.text import count

logger = logging.getLogger(__name__)

KONECT_BIPARTITE = re.compile(r"%\W*bip(artite)?\b")
_DIRECTED = re.compile(r"[#%]\W*(directed|asym)\b", re.I)


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """An edge for each row, between the vertices in two of its columns."""
    separator, made_from = choose_separator(text, options, warn=True), text.made_from
    text, ignored, described = as_plain_table(text, separator)
    layout = choose_top(text, separator, options)
    asked = chosen_ends(text.place, layout.names, options)
    layout = layout._replace(ends=asked or _choose_ends(layout))
    others = OtherColumns(text.place, layout.names, layout.rows, layout.ends, options)
    rows = read_body(layout, others, are_ends_given=bool(asked))
    is_konect = any(KONECT_BIPARTITE.match(row.joined) for row in layout.comments)
    if is_konect and two_sided(options) is not False:
        logger.info("%s: bipartite, so its two sides' labels get L and R in front.", text.place)
        rows = ends_apart(rows, marked=True)
    rows = held_to_sizes(layout, rows)
    rows.directed = any(_DIRECTED.match(row.joined) for row in layout.comments) or any(
        cell.lower() == "directed" for row in layout.rows for cell in row.cells[2:]
    )
    rows.ignored += ignored + _skipped_titles(layout)
    rows.layout = _describe(layout, others, made_from)
    if layout.ends != (0, 1) and not (layout.names or asked):
        logger.info("%s: read as %s. --columns chooses others.", text.place, rows.layout)
    rows, names = without_gaps(text, rows), [others.names[c] for c in layout.ends]
    rows = rows if rows.sides else settle_ends(text.place, rows, names, options)
    if described:
        labels = rows.sides.bare(rows.labels) if rows.sides else rows.labels
        rows.attributes = Attributes([described.get(label, {}) for label in labels])
    return rows


def _choose_ends(layout: Layout) -> tuple[int, int]:
    text, names = layout.text, layout.names
    edges = [row for row in layout.rows if len(row.filled) > 1 and row.cells != names]
    if layout.sizes or not edges:
        return layout.ends
    candidates = end_candidates(names, edges, _spread_rows(layout))
    refuse_lookalikes(layout, candidates[0])
    return decide(text.at(edges[0].line), "which columns hold the vertices", candidates)


def _spread_rows(layout: Layout) -> Iterator[Row]:
    """Rows from all over the rest of the text. The first rows of a sorted table show too little."""
    text = layout.text
    lines = islice(text.stream(layout.rows[-1].line), 0, None, text.last_line // SAMPLE + 1)
    # A line with an open quote is only part of a row.
    whole = Text(text.place, b"".join(line for line in lines if line.count(b'"') % 2 == 0))
    with suppress(InputError):
        yield from (row for row in data_rows(whole, layout.separator) if len(row.filled) > 1)


def _skipped_titles(layout: Layout) -> list[str]:
    if not layout.titles:
        return []
    title, *more = layout.titles
    if not layout.header:
        tails = [row.cell(layout.ends[0]) for row in layout.rows]
        is_name = len(title.filled) == 1 and looks_like(title.filled[0], tails)
        advice = " If it is a vertex, give --no-header." * is_name
        layout.text.warn(title.line, f"skipped {title.shown} as a title.{advice}")
    rest = f" and {count(len(more), 'more line')} above the table" * bool(more)
    return [f"line {title.line} ({title.shown}){rest}"]


def _describe(layout: Layout, others: OtherColumns, made_from: str) -> str:
    comments = sum(row.line != layout.top and not row.is_frame for row in layout.comments)
    tail, head = map(others.title, layout.ends)
    # In a sheet, a separator is the user's own only where whole lines were pasted into cells.
    has_cells = bool(made_from) and (layout.separator == "\t" or made_from != "a sheet")
    parts = [
        f"{made_from or 'a table'} with edges between columns {tail} and {head}",
        f"separated by {separator_name(layout.separator)}" * (not has_cells),
        f"header on line {layout.top}" if layout.header else "no header",
        f"sizes up to line {layout.top}" * bool(layout.sizes),
        f"{count(comments, 'comment line')} on top" * bool(comments),
    ]
    return ", ".join(filter(None, parts))
