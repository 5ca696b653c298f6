"""Laying out a table as lines of text, within the width of a terminal if there is one.

A table that is too wide is narrowed in steps, and the first step that fits is taken. No step cuts
a cell short.

1. Columns of text that are the same in every row become a heading.
2. The first columns become subheadings, each above the rows that it names.
3. Or, where no two rows would share a subheading, text in the last column wraps.
4. Each row becomes a paragraph.
"""

import textwrap
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple
from unicodedata import combining, east_asian_width

from qcgen.text import printable

_GAP = "  "
_FILLER = "\0"
_NARROWEST_WRAP = 24


class _TextColumn(NamedTuple):
    name: str
    cells: list[str]
    left: bool

    @property
    def width(self) -> int:
        return max(map(screen_width, [self.name, *self.cells]))

    def pad(self, text: str, width: int) -> str:
        spaces = " " * (width - screen_width(text))
        return text + spaces if self.left else spaces + text


def screen_width(text: str) -> int:
    """The places that text takes on a screen, where a Chinese character takes two."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def wrapped(text: str, width: int, indent: str = "") -> list[str]:
    """Lines that break only at spaces, so that names, flags and paths stay whole."""
    # textwrap counts characters, so a wide one is followed by a filler while it works.
    filled = text if text.isascii() else "".join(c + _FILLER * (screen_width(c) - 1) for c in text)
    lines = textwrap.wrap(
        filled, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return [line.replace(_FILLER, "") for line in lines]


def table_lines(
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    left: Collection[int],
    width: int | None,
) -> list[str]:
    """The lines of a table, with columns right-aligned but for those in `left`."""
    cells = [[printable(str(cell)) for cell in row] for row in rows]
    columns = [
        _TextColumn(name, [row[place] for row in cells], place in left)
        for place, name in enumerate(header)
    ]
    if width is None or not cells or _width(columns) <= width:
        return _aligned(columns)
    shared = [c for c in columns[:-1] if c.left and len(set(c.cells)) == 1]
    columns = [column for column in columns if column not in shared]
    return [*_named(shared, 0, width), *_narrowed(columns, width)]


def _narrowed(columns: list[_TextColumn], width: int) -> list[str]:
    if _width(columns) <= width:
        return _aligned(columns)
    *first, last = columns
    naming = list(takewhile(lambda column: column.left, first))
    enough = (n for n in range(1, len(naming) + 1) if _width(columns[n:]) <= width)
    taken = next(enough, 0)
    room = width - _width(first) - len(_GAP)
    # A subheading above every single row saves nothing over wrapping a note.
    subheadings = set(zip(*(column.cells for column in naming[:taken]), strict=True))
    shared = 0 < len(subheadings) < len(last.cells)
    if first and last.left and room >= _NARROWEST_WRAP and not shared:
        return _aligned(_with_last_wrapped(columns, room))
    if taken:
        return list(_under_subheadings(columns[:taken], columns[taken:], width))
    return [line for row in range(len(last.cells)) for line in _named(columns, row, width)]


def _width(columns: list[_TextColumn]) -> int:
    return sum(column.width + len(_GAP) for column in columns) - len(_GAP)


def _aligned(columns: list[_TextColumn]) -> list[str]:
    """The header, the rule below it, and a line for each row."""
    padded = []
    for column in columns:
        width = column.width
        padded.append([column.pad(t, width) for t in (column.name, "-" * width, *column.cells)])
    return [_GAP.join(row).rstrip() for row in zip(*padded, strict=True)]


def _named(columns: list[_TextColumn], row: int, width: int) -> list[str]:
    """One row as `graph: karate; solver: highs`, broken between cells where it can be."""
    phrases = [f"{c.name}: {c.cells[row]}".strip() for c in columns if c.cells[row]]
    lines = phrases[:1]
    for phrase in phrases[1:]:
        if screen_width(f"{lines[-1]}; {phrase};") <= width:
            lines[-1] += f"; {phrase}"
        else:
            lines[-1:] = [f"{lines[-1]};", _GAP + phrase]
    return [part for line in lines for part in wrapped(line, width, _GAP)]


def _under_subheadings(
    naming: list[_TextColumn], others: list[_TextColumn], width: int
) -> Iterator[str]:
    header, rule, *lines = _aligned(others)
    yield from (header, rule)
    previous = None
    for row, line in enumerate(lines):
        if (subheading := _named(naming, row, width)) != previous:
            yield from [""] * (row > 0) + subheading
        previous = subheading
        yield line


def _with_last_wrapped(columns: list[_TextColumn], room: int) -> list[_TextColumn]:
    *first, last = columns
    parts = [wrapped(cell, room) or [""] for cell in last.cells]
    spread = [column._replace(cells=[]) for column in first]
    for row, lines in enumerate(parts):
        for old, new in zip(first, spread, strict=True):
            new.cells.extend([old.cells[row]] + [""] * (len(lines) - 1))
    return [*spread, last._replace(cells=[line for lines in parts for line in lines])]
