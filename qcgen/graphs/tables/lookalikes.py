"""Refusing tables that are no lists of edges, though two of their columns would give a graph.

Each check gives a row and what is wrong with it, or None.
"""

import re

from qcgen.errors import InputError
from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import MISSING, SPACE, Row, is_fraction, is_number, share
from qcgen.graphs.tables.layout import Candidate, Layout
from qcgen.graphs.tables.separator import separator_name
from qcgen.graphs.text import quoted, real_number, squash

_BINARY = {"0", "1", "0.0", "1.0", "", "true", "false"}
# An edge seldom has so many attributes, all of them numbers.
_WIDE = 8
_SURELY_ENDS = 16
"""The points from which two columns are ends even in a wide table of numbers."""
_MATRIX = "this looks like a matrix."


class LooksLikeMatrix(InputError):
    """The table is no list of edges, and may be a matrix with two kinds of vertex."""


def refuse_lookalikes(layout: Layout, best: Candidate[tuple[int, int]]) -> None:
    """Raise `InputError` if the table may be something else; `best` is its reading as edges."""
    layout, doubt = layout._replace(ends=best.value), None
    if not words.has_ends(layout.names):
        doubt = _lists(layout) or _grid(layout, best.points) or _no_vertices(layout)
    if doubt := doubt or _no_labels(layout):
        row, cause = doubt
        is_binary = {each.cell(best.value[1]).lower() for each in layout.rows[1:]} <= _BINARY
        if not (is_binary and len(row.cells) > 3):
            cause += f" If each row is one edge, give {best.option}."
        kind = LooksLikeMatrix if cause.startswith(_MATRIX) else InputError
        raise kind(f"{layout.text.at(row.line)}: {cause}")


def _lists(layout: Layout) -> tuple[Row, str] | None:
    """Rows that may each be a vertex and its neighbours, or have labels that spill over."""
    rows = layout.rows
    advice = "the rows may be lists of neighbours. For those, give --graph-format adjlist"
    if layout.names:
        stems = [words.unnumbered(name) for name in layout.names[:3]]
        is_survey = len(stems) == 3 and all(stems) and stems[0] != stems[1] == stems[2]
        is_survey = is_survey and not all(is_number(row.cell(2)) for row in rows)
        return (rows[0], f"{advice} --header.") if is_survey else None
    widths = {len(row.filled) for row in rows}
    longer = [row for row in rows if len(row.filled) > max(2, min(widths))]
    have_colons = len(rows) > 1 and all(row.cells[0].endswith(":") for row in rows)
    if have_colons or (not longer and _are_even_lists(rows)):
        return rows[0], f"{advice}."
    labels = {cell for row in rows for cell in row.filled[:2]}
    further = [cell for row in longer for cell in row.filled[2:] if cell[0] != "{"]
    are_distinct = len({row.filled[0] for row in rows}) == len(rows)
    quotes = f"Labels with {separator_name(layout.separator)} in them need quotes."
    if len(widths) > 3 or (are_distinct and share(cell in labels for cell in further) > 0.5):
        return longer[0], f"{advice}. {quotes}"
    # Unquoted labels spill into the next cell; cells that tabs or semicolons part do not.
    may_spill = layout.separator == SPACE or (layout.separator == "," and 2 in widths)
    thirds = [(row, row.filled[2]) for row in longer if row.filled[2].lower() not in MISSING]
    spilled = [row for row, cell in thirds if not is_number(cell) and cell[0] != "{"]
    if may_spill and spilled and len(widths - {1}) > 1 and not all(map(is_number, labels)):
        return spilled[0], f"{spilled[0].shown} has more cells than other rows. {quotes}"
    return None


def _are_even_lists(rows: list[Row]) -> bool:
    """Whether rows of one length list neighbours, as in a regular or nearest-neighbour graph."""
    lists = {row.cells[0]: set(row.cells[1:]) for row in rows}
    if len(lists) < max(len(rows), 3) or any(len(set(r.filled)) < len(r.filled) for r in rows):
        return False
    further = [(row.cells[0], cell) for row in rows for cell in row.cells[2:]]
    known = [(vertex, other) for vertex, other in further if other in lists]
    is_mutual = bool(known) and all(vertex in lists[other] for vertex, other in known)
    if len(known) < len(further):
        # The sample of a long file has the rows of only some neighbours.
        return is_mutual and len(known) >= 5
    return is_mutual or 2 * len({other for _, other in known}) > len(lists)


def _grid(layout: Layout, points: float) -> tuple[Row, str] | None:
    """Cells of one kind throughout: edges that run along the rows, or a matrix."""
    rows, names, first = layout.rows, layout.names, layout.rows[0]
    width, height = max(len(row.cells) for row in rows), len(rows)
    # The first row and the first column may hold labels.
    entries = [cell.lower() for row in rows[1:20] or rows for cell in row.cells[1:]]
    are_numbers = all(cell in _BINARY or is_number(cell) for cell in entries)
    if height <= 3 and not names and all(len(row.cells) == width > 4 for row in rows):
        recurs = any({*one.filled[:2]} & {*other.filled[2:]} for one in rows for other in rows)
        if are_numbers or (recurs and not any(map(is_number, first.cells))):
            pairs = "one long row. If it lists each edge's ends in turn, give --graph-format pairs."
            sideways = "a few long rows. If each column is an edge, give --graph-format sideways."
            return first, pairs if height == 1 else sideways
    # Where each row has a name of its own that is no end, the entries may also be counts.
    sides = {row.cells[0] for row in rows if not is_number(row.cells[0])}
    has_side = bool(names) and len(sides) == height and 0 not in layout.ends
    binary = share(cell in _BINARY for cell in entries) * (width > 3 and height > 3 - has_side)
    starts_binary = all({*map(str.lower, row.cells[1:3])} <= _BINARY for row in rows[1:])
    is_binary = binary > 0.5 if has_side else binary > 0.7 and starts_binary
    # Three weighted edges can have zeros on the diagonal by chance.
    is_square = min(width, height) >= (3 if names else 4) and abs(height - width) <= 1
    diagonal = (row.cell(width - i) for i, row in enumerate(rows[:-4:-1], 1))
    is_hollow = is_square and all(real_number(cell) == 0 for cell in diagonal)
    is_wide = width >= _WIDE or (width > 4 and height <= width + 1)
    if points >= _SURELY_ENDS or not (is_binary or (are_numbers and (is_hollow or is_wide))):
        return None
    cause = f"{_MATRIX} If its rows and columns stand for two kinds of vertex, "
    cause += "give --graph-format incidence."
    if is_hollow or height in (width - 1, width - has_side):
        cause += " If both stand for the same vertices, give --graph-format matrix."
    return first, cause


def _no_vertices(layout: Layout) -> tuple[Row, str] | None:
    """Columns that describe something: by their names, or as fractions beside other labels."""
    rows, names, (tail, head) = layout.rows, layout.names, layout.ends
    if list(map(squash, names[:2])) == ["id", "label"]:
        return rows[0], "this is a table of nodes. Give the table of edges."
    if any(words.meaning(names[c]) == "measure" for c in layout.ends if c < len(names)):
        return rows[0], f"found no two columns of vertices in {quoted(', '.join(names))}."
    fractions = [row for row in rows if is_fraction(row.cell(head))]
    if 2 * len(fractions) > len(rows) and not any(is_fraction(row.cell(tail)) for row in rows):
        cell = quoted(fractions[0].cell(head))
        return fractions[0], f"{cell} looks like a measurement, not a vertex."
    return None


def _no_labels(layout: Layout) -> tuple[Row, str] | None:
    """Cells that are half of `[1, 2]`, or that hold several vertices."""
    rows = [row for row in layout.rows if row.cell(max(layout.ends))]
    tails, heads = ([row.cells[column] for row in rows] for column in layout.ends)
    for left, right in "[]", "()", "{}":
        if rows and all(tail.startswith(left) and right not in tail for tail in tails):
            return rows[0], f"each edge seems to stand in {left} {right}. Remove the brackets."
    labels = {*tails, *heads}
    parts = [[part.strip(" '\"") for part in re.split("[,;|]", h.strip("[]{}"))] for h in heads]
    several = [at for at, each in enumerate(parts) if len(each) > 1]
    lists = [at for at in several if share(part in labels for part in parts[at]) > 0.5]
    if 2 * len(lists) > len(several):
        cause = "looks like a list. Give each edge a row of its own."
        return rows[lists[0]], f"{quoted(heads[lists[0]])} {cause}"
    return None
