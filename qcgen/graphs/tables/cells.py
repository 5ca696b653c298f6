"""Splitting the lines of a table into cells, once the separator is known."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from qcgen.graphs.tables.spellings import FAILED_FORMULAS
from qcgen.graphs.text import Text, quoted, real_number

SPACE = " "
MARKERS = ("#", "%", "//")
# Markdown and SQL shells draw rules around a table, and the shells count its rows below it.
FRAME = re.compile(
    r"[|+:\s]*+[-=]{3}[-:+=|,;\s]*$|```\w*$|\(\d+ rows?( affected)?\)$|\d+ rows? in set \("
)
COMMENT = re.compile(rf"\s*([#%]|//)|{FRAME.pattern}")
MISSING = {"", "na", "n/a", "null", "none", "-", "?", "\\n"}
ARROWS = {"--", "->", "-", "<->", "→"}
EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*', re.I)
# networkx writes tuples and dictionaries of attributes with spaces and commas inside.
_WORD = re.compile(r""""((?:[^"]|"")*+)"(?!\S)|(\([^()]*+\)(?!\S)|\{['"}].*|\S+)""")


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, and without empty ones at the end."""
    marked: bool = False
    """Whether the line looks like a comment or a frame; one that starts with #tag does too."""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def joined(self) -> str:
        return " ".join(self.filled)

    @property
    def shown(self) -> str:
        """The row as a message quotes it."""
        return quoted(self.joined)

    @property
    def may_be_tagged(self) -> bool:
        """Whether a marked row could be an edge that starts with a label such as #tag."""
        return len(self.cells) > 1 and bool(re.match(r"[#%]\w", self.cells[0]))

    @property
    def is_frame(self) -> bool:
        return bool(FRAME.match(self.joined))

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def is_number(cell: str) -> bool:
    return real_number(cell) is not None


def is_fraction(cell: str) -> bool:
    """Whether the cell is a number that is not whole, as a weight often is and a label seldom."""
    return not (real_number(cell) or 0.0).is_integer()


def share(outcomes: Iterable[object]) -> float:
    """The share of the outcomes that are true; 0 if there are none."""
    truths = list(map(bool, outcomes))
    return sum(truths) / max(len(truths), 1)


def overlap(one: set[Any], other: set[Any]) -> float:
    """From 0 to 1: the share of the members of either set that are in both."""
    return len(one & other) / max(len(one | other), 1)


def counts_rows(cells: list[str]) -> bool:
    """Whether the cells are the numbers from 0 or 1, also as R prints them: `[1,]`."""
    numbers = [cell.strip("[,]") for cell in cells]
    return any(numbers == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def read_rows(text: Text, separator: str, after: int = 0) -> Iterator[Row]:
    """The rows past line `after` that have anything in them."""
    lines = text.lines(after)
    for number, line in lines:
        marked = bool(COMMENT.match(line)) and not line.startswith(FAILED_FORMULAS)
        line, brace, attributes = line.partition(separator + "{'")
        if separator == SPACE:
            cells = _words(line)
        elif '"' in line and not (marked and line.count('"') % 2):
            cells = _quoted_cells(text, number, line, lines, separator)
        else:
            cells = [cell.strip() for cell in line.split(separator)]
        if brace:
            # A dictionary of attributes is one cell, and a line break in a value continues it.
            while "}" not in attributes and not marked:
                if (more := next(lines, None)) is None:
                    raise text.error(number, "a { is never closed. Is the file truncated?")
                attributes += more[1]
            cells.append("{'" + attributes)
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (number <= 2 and EXCEL_HINT.fullmatch(line)):
            # A spreadsheet puts quotes around a comment that has the separator in it.
            yield Row(number, cells, marked or (len(cells) == 1 and cells[0].startswith(MARKERS)))


def data_rows(text: Text, separator: str, after: int = 0) -> Iterator[Row]:
    """The rows that are not marked as comments."""
    return (row for row in read_rows(text, separator, after) if not row.marked)


def _words(line: str) -> list[str]:
    if '"' in line or "(" in line or "{" in line:
        words = [bare or inside.replace('""', '"') for inside, bare in _WORD.findall(line)]
    else:
        words = line.split()
    if len(words) > 2:
        if words[1] in ARROWS:
            del words[1]
        for index in range(2, len(words)):
            if words[index].startswith(MARKERS):
                return words[:index]
    return words


def _quoted_cells(
    text: Text, number: int, line: str, later: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    """The cells of a record, which goes on into `later` lines while a quote is open."""
    # No text holds NUL, so a cell with it has run past the end of the file.
    record = chain([line + "\n"], (more + "\n" for _, more in later), ["\0"])
    try:
        cells = next(csv.reader(record, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        cells = ["\0"]
    if cells[-1].endswith("\0"):
        raise text.error(number, "a quote is never closed. Is the file truncated?")
    return [cell.strip() for cell in cells]
