"""Refusing tables that are no lists of edges, though two of their columns would give a graph."""

import re
from collections.abc import Iterator
from itertools import chain

from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import MISSING, SPACE, Row, is_fraction, is_number, share
from qcgen.graphs.tables.choice import Candidate
from qcgen.graphs.tables.separator import separator_name
from qcgen.graphs.text import Text, quoted, real_number, squash

_BINARY = {"0", "1", "0.0", "1.0", "", "true", "false"}
# An edge seldom has so many attributes, all of them numbers.
_WIDE = 8
_SURELY_ENDS = 16
"""The points from which two columns are ends even in a wide table of numbers."""


def refuse_lookalikes(
    text: Text, names: list[str], data: list[Row], separator: str, best: Candidate[tuple[int, int]]
) -> None:
    """Raise `InputError` if the table may be something else; `best` is its reading as edges."""
    is_named = words.has_ends(names)
    # Each doubt is a row and a cause. Only the first is worked out.
    doubts = chain(
        () if is_named else _lists(names, data, separator),
        () if is_named else _long_rows(names, data),
        () if is_named or best.points >= _SURELY_ENDS else _matrix(names, data, best.value),
        _no_labels(names, [row for row in data if row.cell(max(best.value))], best.value),
    )
    for row, cause in doubts:
        is_binary = {row.cell(best.value[1]).lower() for row in data[1:]} <= _BINARY
        if not (is_binary and len(row.cells) > 3):
            cause += f" If each row is one edge, give {best.option}."
        raise text.error(row.line, cause)


def _long_rows(names: list[str], data: list[Row]) -> Iterator[tuple[Row, str]]:
    """A few rows of one length, with only numbers or only labels that recur along them."""
    first = data[0]
    if len(data) > 3 or len(first.cells) <= 4 or len({len(row.cells) for row in data}) > 1:
        return
    numbers = share(not c or is_number(c) for row in data[1:] or data for c in row.cells[1:])
    recurs = any({*one.filled[:2]} & {*other.filled[2:]} for one in data for other in data)
    if numbers < 1 and (names or not recurs or any(map(is_number, first.cells))):
        return
    if len(data) == 1:
        advice = "If it lists each edge's ends in turn, give --graph-format pairs."
        yield first, f"one long row. {advice}"
    elif not names:
        yield first, "a few long rows. If each column is an edge, give --graph-format sideways."


def _matrix(names: list[str], data: list[Row], ends: tuple[int, int]) -> Iterator[tuple[Row, str]]:
    """Numbers in rows that are too wide for edges, or square with zeros on the diagonal."""
    # The first row and the first column may hold labels.
    entries = [cell.lower() for row in data[1:20] or data for cell in row.cells[1:]]
    width = max(len(row.cells) for row in data)
    # Where each row has a name of its own that is no end, the entries may also be counts.
    sides = {row.cells[0] for row in data if not is_number(row.cells[0])}
    has_side = bool(names) and len(sides) == len(data) and 0 not in ends
    binary = share(cell in _BINARY for cell in entries) * (width > 3 and len(data) > 3 - has_side)
    is_binary = binary > 0.7 and all({*map(str.lower, r.cells[1:3])} <= _BINARY for r in data[1:])
    is_binary = is_binary or (has_side and binary > 0.5)
    if not (is_binary or all(cell in _BINARY or is_number(cell) for cell in entries)):
        return
    # Three weighted edges can have zeros on the diagonal by chance.
    is_square = min(width, len(data)) >= (3 if names else 4) and abs(len(data) - width) <= 1
    is_hollow = is_square and all(
        len(row.cells) == width and real_number(row.cells[-i]) == 0
        for i, row in enumerate(data[:-4:-1], 1)
    )
    if is_binary or is_hollow or width >= _WIDE or (width > 4 and len(data) <= width + 1):
        cause = "this looks like a matrix. If its rows and columns stand for two kinds of vertex, "
        cause += "give --graph-format incidence."
        if is_hollow or len(data) in (width - 1, width - has_side):
            cause += " If both stand for the same vertices, give --graph-format matrix."
        yield data[0], cause


def _lists(names: list[str], data: list[Row], separator: str) -> Iterator[tuple[Row, str]]:
    """Rows that may each be a vertex and its neighbours, or have labels that spill over."""
    advice = "the rows may be lists of neighbours. For those, give --graph-format adjlist"
    if names:
        stems = [words.unnumbered(name) for name in names[:3]]
        is_survey = len(stems) == 3 and all(stems) and stems[0] != stems[1] == stems[2]
        if is_survey and not all(is_number(row.cell(2)) for row in data):
            yield data[0], f"{advice} --header."
        return
    widths = {len(row.filled) for row in data}
    longer = [row for row in data if len(row.filled) > max(2, min(widths))]
    have_colons = len(data) > 1 and all(row.cells[0].endswith(":") for row in data)
    if have_colons or (not longer and _are_even_lists(data)):
        yield data[0], f"{advice}."
    labels = {cell for row in data for cell in row.filled[:2]}
    further = [cell for row in longer for cell in row.filled[2:] if cell[0] != "{"]
    are_distinct = len({row.filled[0] for row in data}) == len(data)
    quotes = f"Labels with {separator_name(separator)} in them need quotes."
    if len(widths) > 3 or (are_distinct and share(cell in labels for cell in further) > 0.5):
        yield longer[0], f"{advice}. {quotes}"
    # Unquoted labels spill into the next cell; cells that tabs or semicolons part do not.
    may_spill = separator == SPACE or (separator == "," and min(widths - {1}) == 2)
    for row in longer if may_spill and len(widths - {1}) > 1 else []:
        third = row.filled[2]
        is_text = not is_number(third) and third[0] != "{" and third.lower() not in MISSING
        if is_text and not all(map(is_number, labels)):
            yield row, f"{row.shown} has more cells than other rows. {quotes}"


def _are_even_lists(data: list[Row]) -> bool:
    """Whether rows of one length list neighbours, as in a regular or nearest-neighbour graph."""
    lists = {row.cells[0]: set(row.cells[1:]) for row in data}
    if len(lists) < max(len(data), 3) or any(len(set(r.filled)) < len(r.filled) for r in data):
        return False
    further = [(row.cells[0], cell) for row in data for cell in row.cells[2:]]
    known = [(vertex, other) for vertex, other in further if other in lists]
    is_mutual = bool(known) and all(vertex in lists[other] for vertex, other in known)
    if len(known) < len(further):
        # The sample of a long file has the rows of only some neighbours.
        return is_mutual and len(known) >= 5
    return is_mutual or 2 * len({other for _, other in known}) > len(lists)


def _no_labels(
    names: list[str], rows: list[Row], ends: tuple[int, int]
) -> Iterator[tuple[Row, str]]:
    """Cells that are plainly no labels: measurements, lists, or the halves of `[1, 2]`."""
    tails, heads = ([row.cells[column] for row in rows] for column in ends)
    if not rows:
        return
    if not words.has_ends(names):
        if list(map(squash, names[:2])) == ["id", "label"]:
            yield rows[0], "this is a table of nodes. Give the table of edges."
        if names and any(names[c] and words.is_measure(names[c]) for c in ends if c < len(names)):
            yield rows[0], f"found no two columns of vertices in {quoted(', '.join(names))}."
        if share(map(is_fraction, heads)) > 0.5 and not any(map(is_fraction, tails)):
            yield rows[0], f"{quoted(heads[0])} looks like a measurement, not a vertex."
    for left, right in "[]", "()", "{}":
        if all(tail.startswith(left) and right not in tail for tail in tails):
            yield rows[0], f"each edge seems to stand in {left} {right}. Remove the brackets."
    labels = {*tails, *heads}
    parts = [[part.strip(" '\"") for part in re.split("[,;|]", h.strip("[]{}"))] for h in heads]
    several = [at for at, each in enumerate(parts) if len(each) > 1]
    lists = [at for at in several if share(part in labels for part in parts[at]) > 0.5]
    if 2 * len(lists) > len(several):
        cause = "looks like a list. Give each edge a row of its own."
        yield rows[lists[0]], f"{quoted(heads[lists[0]])} {cause}"
