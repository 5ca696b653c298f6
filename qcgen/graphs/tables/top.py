"""The second question about a table: which of its first rows are titles, a header or sizes?"""

import re
from collections.abc import Iterator
from itertools import islice, takewhile

from qcgen.graphs.options import ReadOptions
from qcgen.graphs.tables import names
from qcgen.graphs.tables.cells import (
    MISSING,
    SPACE,
    Row,
    counts_rows,
    data_rows,
    is_fraction,
    is_number,
    read_rows,
    share,
)
from qcgen.graphs.tables.layout import SAMPLE, Candidate, Layout, decide
from qcgen.graphs.tables.sizes import size_readings
from qcgen.graphs.tables.spellings import looks_like
from qcgen.graphs.text import Text, squash

_MOST_TITLES = 20
_NEVER = -20.0
_NO_EDGE = 6.0
"""The points of a title that cannot be a row of the table."""


def choose_top(text: Text, separator: str, options: ReadOptions) -> Layout:
    """The best of three readings: edges from the start, a header first, or sizes first."""
    comments = [row for row in islice(read_rows(text, separator), SAMPLE) if row.marked]
    rows = list(islice(data_rows(text, separator), SAMPLE))
    if all(names.named_ends(row.cells) for row in rows):
        # Every edge starts with a label such as #tag.
        rows += [r for r in comments if r.may_be_tagged and (not rows or r.line > rows[-1].line)]
    if not rows:
        raise text.error(text.last_line, "the file has comments but no edges.")
    layout = _best_top(Layout(text, separator, rows, comments), options)
    rows = [row for row in rows if row.line > layout.top]
    if not (rows := rows or list(islice(data_rows(text, separator, layout.top), SAMPLE))):
        raise text.error(text.last_line, "the file has a header but no edges.")
    layout = layout._replace(rows=rows, comments=[r for r in comments if r.line < rows[0].line])
    return _aligned(layout, layout.header, options) if layout.header else layout


def _best_top(table: Layout, options: ReadOptions) -> Layout:
    rows, wanted = table.rows, options.get("header")
    title_points = [_title_points(rows, at) for at in range(min(len(rows), _MOST_TITLES) - 1)]
    least = _NO_EDGE if wanted is False else 1
    skipped = len(list(takewhile(lambda each: each >= least, title_points)))
    plain, first = _headed(table, skipped, None), rows[skipped]
    if wanted is False:
        return plain
    asked = {squash(name) for name in names.asked_columns(options) if not name.isdigit()}
    headers = _header_candidates(table, title_points, skipped, asked)
    best = max(headers, key=lambda each: each.points)
    if wanted:
        return best.value if best.points > 0 else _headed(table, skipped, first)
    candidates = [Candidate(plain, 0, "an edge", "--no-header"), best]
    if not options.get("graph_format") and (sized := next(size_readings(table), None)):
        candidates[0] = Candidate(plain, 0, "an edge", "--graph-format edges")
        candidates.append(Candidate(*sized, "the sizes", "--graph-format mtx"))
    row = best.value.header if best.points > 0 and best.value.header else first
    return decide(table.text.at(row.line), f"what {row.shown} is", candidates)


def _headed(table: Layout, titles: int, header: Row | None) -> Layout:
    """The reading with so many titles, and then that header."""
    above = tuple(table.rows[:titles])
    top = header.line if header else above[-1].line if above else 0
    return table._replace(titles=above, header=header, top=top)


def _title_points(rows: list[Row], index: int) -> float:
    """The evidence that a row is a title and not a row of the table."""
    cells, below = rows[index].filled, rows[index + 1 : index + 200]
    edges = [row for row in below if len(row.filled) > 1]
    if len(cells) == 1:
        if not looks_like(cells[0], [cell for row in edges[-20:] for cell in row.filled[:2]]):
            return _NO_EDGE
        # Beside other rows of one name, this is a vertex. One or two numbers alone are counts.
        lone = [row for row in rows if len(row.filled) == 1]
        has_edge = any(name.filled[0] in row.cells for row in edges for name in lone)
        is_among = edges and lone[-1].line > edges[0].line
        return -1.5 if is_among or (len(lone) > 2 if cells[0].isdigit() else has_edge) else 3.0
    last = edges[_MOST_TITLES:][:50] or edges[-3:]
    over_numbers = last and all(is_number(cell) for row in last for cell in row.filled[:2])
    if over_numbers and not any(map(is_number, cells[:2])):
        return _NO_EDGE if len(cells) != len(last[-1].filled) else 0.5
    recurs = [any(cell in row.cells for row in rows[index + 1 :]) for cell in cells[:2]]
    # The 34 of "Nodes:, 34" may be a vertex too, by chance.
    is_count = len(cells) == 2 and is_number(cells[1]) and not (is_number(cells[0]) or recurs[0])
    is_as_wide = not last or len(cells) <= max(len(row.cells) for row in last)
    is_edge = is_as_wide and not is_count and (any(recurs) or any(map(is_number, cells)))
    return _NEVER if is_edge else -1.5


def _header_candidates(
    table: Layout, title_points: list[float], skipped: int, asked: set[str]
) -> Iterator[Candidate[Layout]]:
    """Each row that may be the header. Taking rows for titles beyond the `skipped` ones costs."""
    for index, header in enumerate(table.rows[:_MOST_TITLES]):
        if (above := sum(title_points[skipped:index])) < -15:
            return
        is_asked = asked and asked <= set(map(squash, header.filled))
        points = 30.0 if is_asked else _header_points(table, index)
        if points < 0 and (comment := _commented_header(table, index)):
            header, points = comment, 8.0
        # A row that is probably an edge is no reason to take the rows above it for titles.
        if points > 0 or index == skipped:
            # Of two rows that look like a header, the later is nearer to the edges.
            total = above + points + 0.01 * index
            yield Candidate(_headed(table, index, header), total, "a header", "--header")


def _commented_header(table: Layout, index: int) -> Row | None:
    """Names behind a comment mark above a row, as STRING's `#node1` and SNAP's `# FromNodeId`."""
    rows, after = table.rows, table.rows[index - 1].line if index else 0
    for line, cells, _ in [r for r in table.comments if after < r.line < rows[index].line][:-4:-1]:
        bare = [first, *cells[1:]] if (first := cells[0].lstrip("#%/ ")) else cells[1:]
        fits = any(len(row.cells) == len(bare) for row in rows[index:])
        is_label = any(cells[0] in row.cells for row in rows)
        if fits and not is_label and names.named_ends(bare, weak=True):
            return Row(line, bare)
    return None


def _header_points(table: Layout, index: int) -> float:
    """The evidence that a row names the columns of those below it."""
    row, cells = table.rows[index], table.rows[index].filled
    below = [other for other in table.rows[index + 1 :] if other.cells != row.cells]
    ends = [cell for other in below for cell in other.cells[:2]]
    if names.named_ends(row.cells):
        return 2.0 if set(ends) & set(cells[:2]) else 20.0
    if len(cells) < 2 or not below:
        return _NEVER
    # pandas and R leave the column of row names without a name, and number unnamed columns.
    has_row_names = counts_rows([other.cells[0] for other in below])
    if not row.cells[0] and (has_row_names or (cells[0] == "0" and counts_rows(cells))):
        return 8.0
    if cells[0] in ("0", "[,1]") and counts_rows(cells):
        if (has_row_names and len(below[0].cells) > len(cells)) or not any(map(is_number, ends)):
            return 8.0
        # The edge `0 1` starts many a list, and pandas writes no such header between spaces.
        is_edge = "0" in ends or len(below) <= 2 or (cells[0], table.separator) == ("0", SPACE)
        return _NEVER if is_edge else -2.0
    is_underlined = any(each.line == row.line + 1 and each.is_frame for each in table.comments)
    return _NEVER if any(map(is_number, cells)) else _word_points(row, below, is_underlined)


def _word_points(row: Row, below: list[Row], is_underlined: bool) -> float:
    """The evidence that a row of words is a header, though it has no Source and Target."""
    cells, ends = row.filled, [cell for other in below for cell in other.cells[:2]]
    pair = names.named_ends(row.cells, weak=True)
    known = [bool(names.meaning(cell)) for cell in cells]
    columns = [(x, [r.cell(c) for r in below]) for c, x in enumerate(row.cells[:20]) if x]
    over_numbers = [cell for cell, values in columns if _heads_numbers(cell, values)]
    evidence = (
        is_underlined,
        over_numbers and len(row.cells) <= max(len(other.cells) for other in below),
        "measure" in map(names.meaning, over_numbers),
        pair and _shape(row.cells[pair[0]]) not in map(_shape, ends),
        len(below) >= 8 and sum(_stands_out(*column) for column in columns) > 1,
        sum(known) >= 2 or (known[0] and names.meaning(names.unnumbered(cells[1])) == "vertex"),
    )
    proof = 9 * sum(map(bool, evidence))
    if any(cell in other.cells for other in below for cell in cells[:2]):
        # Among single letters, `u v` may be an edge or a header; `a b` is the usual first edge.
        is_doubtful = pair and len(cells[0]) == 1 and cells[0] not in "aA"
        return max(proof - 11.0, -2.0 if is_doubtful else _NEVER)
    fits = len(cells) == len(below[0].filled)
    # Two words that no other row has leave a doubt. Each of these adds to it, but proves nothing.
    hints = (
        len(below) > 2 and len(set(ends)) < len(ends),
        fits and not {*map(_spelling, cells[:2])} & {*map(_spelling, ends)},
        fits and any(known[:2]),
    )
    if re.search(r"\d", str(cells[:2])):
        return proof - 5.0
    return max(proof - 5.0 + 3 * sum(hints), -2.0)


def _heads_numbers(cell: str, values: list[str]) -> bool:
    """Whether the cell is a word, and the values below it are numbers."""
    numbers = share(is_number(value) for value in values[:100] if value.lower() not in MISSING)
    return cell.lower() not in MISSING and numbers > 0.8


def _shape(label: str) -> str:
    """What labels of one family share: v1 and v2, or a and b."""
    is_letter = len(label) == 1 and label.isalpha()
    return "a" if is_letter else re.sub(r"\d+|(?<=[\W_a-z])[A-Z]$", "0", label)


def _spelling(label: str) -> tuple[bool, ...]:
    """What sets Person apart from each of TP53, IBM, ash and A."""
    return label.islower(), label.isupper(), len(label) > 1, any(map(str.isdigit, label))


def _stands_out(cell: str, below: list[str]) -> bool:
    """Whether the values below all have one shape, or start in one case, and the cell does not."""
    values = set(below) - {""}
    shapes, cases = set(map(_shape, values)), {value[0].islower() for value in values}
    is_odd = (len(shapes) == 1 and _shape(cell) not in shapes) or cases == {not cell[0].islower()}
    return is_odd and len(values) > 1


def _aligned(layout: Layout, header: Row, options: ReadOptions) -> Layout:
    """The layout with each name above its column, where the header is not as wide as the rows."""
    text, rows, width = layout.text, layout.rows, len(header.cells)
    widths, firsts = {len(row.cells) for row in rows}, [row.cells[0] for row in rows]
    if layout.separator == SPACE and max(widths) < width:
        # The names have spaces in them, so their places say nothing about the columns.
        return layout._replace(titles=(*layout.titles, header), header=None)
    are_row_names = len({first for first in firsts if first.strip("[,]").isdigit()}) == len(rows)
    are_weighted = width == 2 and any(is_fraction(r.cell(2)) or "{" in r.cell(2) for r in rows)
    if widths != {width + 1} or not are_row_names or are_weighted:
        return layout
    # R puts quotes around row names, and pandas leaves a blank above them.
    top, first = (next(text.lines(row.line - 1))[1] for row in (header, rows[0]))
    shifted = layout._replace(header=Row(header.line, ["", *header.cells]))
    are_counted = len(rows) >= 8 and counts_rows(firsts)
    if first[0] == '"' or top[0] == " " or are_counted or _is_one_short(header, rows):
        return shifted
    if any(map(str.isdigit, asked := names.asked_columns(options))):
        return layout if "1" in asked else shifted
    cause = "the header is one cell short. Give --columns 2,3 if the rows have names in front"
    raise text.error(header.line, f"{cause}, or --columns 1,2 if the last column has no name.")


def _is_one_short(header: Row, rows: list[Row]) -> bool:
    """Whether the last name is that of the weights, and stands one column before their numbers."""
    last = len(header.cells) - 1
    under, after = (share(is_number(row.cells[c]) for row in rows) for c in (last, last + 1))
    return squash(header.cells[last]).endswith(("weight", "score")) and (under, after) == (0, 1)
