"""Matrix Market, also with the banner or the size line bent as Network Repository does."""

import re
from array import array
from collections.abc import Callable, Iterator
from itertools import islice, takewhile
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.apart import AXES, with_sides
from qcgen.graphs.decimals import cell_text
from qcgen.graphs.limits import check_size
from qcgen.graphs.matrices import has_two_axes
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells, not_square, numbered
from qcgen.graphs.text import NUMBER_TEXT, Text, quoted, real_number, split_words, whole_numbers
from qcgen.text import count

COMMENTS = "%#"
BANNER = re.compile(r'[ \t"]*(?:%[% ]*)?Matrix ?Market[ \t,;"]+(matrix|vector)\b(.*)', re.I)
_ZERO = re.compile(r"([+-]?[0.,]+([ed][+-]?\d+)? ?)+", re.I)

Entries: TypeAlias = tuple[NDArray[np.int32], NDArray[Any] | None, Callable[[int], str]]
"""The pairs, their values as text if they have any, and the place of each."""


class SizeLine(NamedTuple):
    line: int
    rows: int
    entries: int
    columns: int

    def ends(self, text: Text, line: int, words: list[str], first: int) -> tuple[int, int]:
        """The row and the column of an entry, from 0."""
        if self.rows == self.columns or len(words) < 2:
            return text.edge(line, words, self.rows, first)
        row = text.vertex(line, words[0], self.rows, first)
        return row, text.vertex(line, words[1], self.columns, first)


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """An edge for each entry that is not zero."""
    banner, commented = _preamble(text)
    are_apart = has_two_axes(options)
    size = _array_size(text) if "array" in banner else _size(text, commented)
    is_half = any(word.endswith(("symmetric", "hermitian")) for word in banner)
    if size.rows != size.columns and not are_apart:
        raise text.error(size.line, not_square(size.rows, size.columns))
    if size.rows != size.columns and is_half:
        cause = f"a symmetric matrix cannot be {size.rows} × {size.columns}. Write general for it."
        raise text.error(size.line, cause)
    check_size(text.at(size.line), size.rows + size.columns * are_apart, size.entries)
    rows = (_read_array if "array" in banner else _read_entries)(text, banner, size)
    rows.directed, rows.both_ways = "general" in banner, True
    if "skew-symmetric" in banner or (is_half and are_apart):
        _add_other_half(rows, negated="skew-symmetric" in banner)
    if not are_apart:
        return rows
    first = int(rows.labels[0]) if rows.labels else 1
    axes = [list(map(str, range(first, first + n))) for n in (size.rows, size.columns)]
    return with_sides(rows, axes, AXES)


def has_banner(text: Text) -> bool:
    return bool(_preamble(text)[0])


def _add_other_half(rows: EdgeRows, *, negated: bool) -> None:
    """Add the entries that the file leaves to the matrix's symmetry."""
    stored = len(rows.pairs)
    mirrored = np.flatnonzero(rows.pairs[:, 0] != rows.pairs[:, 1])
    rows.keep(np.concatenate([np.arange(stored), mirrored]))
    rows.ends = np.concatenate([rows.pairs[:stored], rows.pairs[stored:, ::-1]])
    if negated and rows.weights is not None:
        cells = list(map(cell_text, rows.weights.cells))
        cells[stored:] = [x[1:] if x[:1] == "-" else f"-{x.lstrip('+')}" for x in cells[stored:]]
        rows.weights = rows.weights._replace(cells=cells)


def _read_entries(text: Text, banner: list[str], size: SizeLine) -> EdgeRows:
    # Without a banner this is a size line and an edge list, which some number from 0.
    first = 1 if banner else _first_vertex(text, size)
    pairs, cells, place = _entries_at_once(text, size, first) or _entries_by_line(text, size, first)
    if len(pairs) < size.entries:
        raise text.cut_short(len(pairs), size.entries, "entries", size.line)
    if len(pairs) > size.entries:
        text.warn(size.line, f"declares {size.entries:,} entries; all {len(pairs):,} are read.")
    rows = numbered(size.rows, pairs, first)
    rows.layout = "Matrix Market" if banner else f"a size on line {size.line}, then numbered edges"
    if cells is not None:
        rows.weights = WeightCells("the entries", cells, place)
        if banner and "pattern" not in banner and (zeros := _drop_zeros(rows, rows.weights)):
            text.warn(size.line, f"left out {count(zeros, 'entry', 'entries')} of value 0.")
    return rows


def _drop_zeros(rows: EdgeRows, weights: WeightCells) -> int:
    """Take the entries of value 0 out of `rows`, and count them."""
    cells = np.asarray(weights.cells)
    if cells.dtype.kind == "S":
        suspects = np.flatnonzero(cells.astype(float) == 0)
    else:
        suspects = np.arange(len(cells))
    zeros = [row for row in suspects.tolist() if _ZERO.fullmatch(cell_text(cells[row]))]
    if zeros:
        rows.keep(np.delete(np.arange(len(cells)), zeros))
    return len(zeros)


def has_size(text: Text, rows: list[tuple[int, list[str]]]) -> bool:
    """Whether a .mtx file without a banner has a size line; `rows` are its first rows."""
    if _preamble(text)[1] is not None:
        return True
    line, size = rows[0][0], whole_numbers(rows[0][1])
    ends = whole_numbers([word for _, words in rows[1:] for word in words[:2]])
    if size is None or len(size) not in (2, 3) or ends is None:
        return False
    widths = {len(words) for _, words in rows[1:]}
    is_square = len(size) == 3 and size[0] == size[1] and size[2] > 1
    is_too_large = max(ends, default=0) <= max(size[:-1]) and size[-1] > size[0] + 1
    is_apart = widths == {5 - len(size)}
    return is_square or is_too_large or is_apart or text.count_rows(COMMENTS, line) == size[-1]


def _preamble(text: Text) -> tuple[list[str], SizeLine | None]:
    """The words of the banner, and a size line among the comments."""
    banner: list[str] = []
    size = None
    for number, line in text.lines():
        words = split_words(line)
        if match := BANNER.match(line):
            banner = split_words(f"{match[1]} {match[2]}".lower())
        elif words and words[0][0] not in COMMENTS:
            break
        else:
            match whole_numbers(split_words(line.strip(COMMENTS + ' \t"'))):
                case [entries, rows, columns] if rows == columns != entries:
                    size = SizeLine(number, rows, entries, columns)
                case [rows, columns, entries] if rows == columns or banner:
                    size = SizeLine(number, rows, entries, columns)
                case [rows, entries]:
                    size = SizeLine(number, rows, entries, rows)
    return banner, size


def _rows(text: Text, after: int = 0) -> Iterator[tuple[int, list[str]]]:
    return (row for row in text.rows(COMMENTS, after) if not row[1][0].lower().startswith("matrix"))


def _size(text: Text, commented: SizeLine | None) -> SizeLine:
    line, words = next(_rows(text), (text.last_line, []))
    numbers = whole_numbers(words) or []
    if commented:
        rows = sum(1 for _ in _rows(text))
        widths = {len(words) for _, words in islice(_rows(text), 2)}
        is_size = len(numbers) in (2, 3) and (
            numbers[-1] == rows - 1 or (len(numbers) == 3 and len(widths) == 2)
        )
        if rows == commented.entries or not is_size:
            return commented
    if len(numbers) not in (2, 3):
        found = quoted(" ".join(words)) if words else "the end of the file"
        raise text.error(line, f"expected the size line (rows, columns, entries), found {found}.")
    return SizeLine(line, numbers[0], numbers[-1], numbers[-2])


def _first_vertex(text: Text, size: SizeLine) -> int:
    used = {word for _, words in _rows(text, size.line) for word in words[:2]}
    return 0 if "0" in used and str(size.rows) not in used else 1


def _entries_at_once(text: Text, size: SizeLine, first: int) -> Entries | None:
    line, words = next(_rows(text, size.line), (0, []))
    if len(words) not in (2, 3):
        return None
    columns = text.table(line - 1, ["i4", "i4", NUMBER_TEXT][: len(words)])
    if columns is None:
        return None
    pairs = np.column_stack(columns[:2])
    if pairs.min() < first or any(
        column.max() >= first + n
        for column, n in zip(columns, (size.rows, size.columns), strict=False)
    ):
        return None
    try:
        # A value that is no number is left for the reading by line to find.
        cells = columns[2] if len(words) == 3 else None
        if cells is not None:
            cells.astype(float)
    except ValueError:
        return None
    return pairs - first, cells, text.at_row_after(line - 1)


def _entries_by_line(text: Text, size: SizeLine, first: int) -> Entries:
    ends, lines, values = array("i"), array("q"), []
    for line, words in _rows(text, size.line):
        ends.extend(size.ends(text, line, words, first))
        lines.append(line)
        values.append(_value(text, line, words[2:]))
    cells = np.array(values, object) if any(values) else None
    return np.array(ends, np.int32).reshape(-1, 2), cells, text.at_row(lines)


def _value(text: Text, line: int, words: list[str]) -> str:
    """The text of a value: one number, the two parts of a complex one, or none."""
    parts = list(takewhile(lambda word: word[0] not in COMMENTS, words))
    for word in parts:
        if real_number(word) is None:
            raise text.error(line, f"expected a number, found {quoted(word)}.")
    return " ".join(parts)


def _array_size(text: Text) -> SizeLine:
    line, words = next(_rows(text), (text.last_line, []))
    shape = whole_numbers(words)
    if not shape or len(shape) != 2:
        raise text.error(line, "expected the size line (rows, columns).")
    return SizeLine(line, shape[0], 0, shape[1])


def _read_array(text: Text, banner: list[str], size: SizeLine) -> EdgeRows:
    """A dense matrix, column by column; of a symmetric one, only the lower triangle."""
    line, n, below = size.line, size.rows, int("skew-symmetric" in banner)
    is_whole = "general" in banner or n != size.columns
    expected = n * size.columns if is_whole else n * (n + 1) // 2 - n * below
    entries = [(number, _value(text, number, words)) for number, words in _rows(text, line)]
    values = np.array([value for _, value in entries], object)
    if len(values) < expected:
        raise text.cut_short(len(values), expected, "entries", line)
    if len(values) > expected:
        raise text.error(line, f"declares {expected:,} entries, but {len(values):,} follow.")
    cells = np.indices((size.columns, n)).reshape(2, -1) if is_whole else np.triu_indices(n, below)
    weights = WeightCells("the entries", values, lambda row: text.at(entries[row][0]))
    found = numbered(n, np.column_stack(tuple(cells)[::-1]))
    found.weights, found.layout = weights, "Matrix Market, dense"
    _drop_zeros(found, weights)
    return found
