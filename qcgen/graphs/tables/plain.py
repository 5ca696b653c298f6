"""Reading an edge table with no Python code per row, where its rows hold nothing unusual.

Each function gives None for any other table. That is then read row by row, which also finds the
line of a fault.
"""

import csv
import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, count, islice
from operator import itemgetter, methodcaller

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.decimals import Cells
from qcgen.graphs.tables.cells import ARROWS, MARKERS, SPACE
from qcgen.graphs.tables.layout import Layout
from qcgen.graphs.text import NUMBER_TEXT, Text

# Rows that die young cost the garbage collector nothing.
_BATCH = 256
_MARKED_LINE = re.compile(rb"\n[^\w\n#%/]*+[#%/]")


def integer_pairs(
    text: Text, layout: Layout, weight: int | None
) -> tuple[NDArray[np.int64], Cells] | None:
    """The edges and weights, if all rows are alike and each label is a plainly written number."""
    first = layout.sample[0]
    if max(*layout.ends, weight or 0) >= layout.width or 0 < len(layout.names) < layout.width:
        return None
    types = ["i8" if column in layout.ends else "S1" for column in range(layout.width)]
    if weight is not None:
        types[weight] = NUMBER_TEXT
    separator = None if layout.separator == SPACE else layout.separator
    are_numbers = all(first.cell(column).isdigit() for column in layout.ends)
    if (
        first.marked
        or not are_numbers
        or layout.separator not in " \t,;|"
        or _has_padded_numbers(text, first.line)
    ):
        return None
    columns = text.table(first.line - 1, types, separator)
    if columns is None or any((c == b"#").any() for c in columns[:1] if c.dtype.kind == "S"):
        return None
    pairs = np.column_stack([columns[column] for column in layout.ends])
    cells: Cells = [] if weight is None else columns[weight]
    is_quoted = weight is not None and b'"' in columns[weight].tobytes()
    return (pairs, cells) if pairs.min() >= 0 and not is_quoted else None


def _has_padded_numbers(text: Text, line: int) -> bool:
    """Whether the text from `line` on has a word such as 007 or +7, which is not the label 7."""
    start = text.stream(line - 1).tell()
    # Each pattern begins with a literal, for which the search is many times faster.
    patterns = rb"0(?<![0-9.:/-]0)[0-9]", rb"\+(?<![0-9eE]\+)", rb"-0+(?![.0-9])"
    return any(re.compile(pattern).search(text.data, start) for pattern in patterns)


def labelled_pairs(
    text: Text, layout: Layout, weight: int | None
) -> "tuple[list[str], array[int], Cells] | None":
    """The labels, the ends of the edges and their weights, if no label needs a closer look."""
    if not _has_only_data(text, layout):
        return None
    index: dict[str, int] = defaultdict(count().__next__)
    ends, rows, pick = array("i"), _split_rows(text, layout), itemgetter(*layout.ends)
    cells: list[str] = []
    try:
        while batch := list(islice(rows, _BATCH)):
            if layout.names and max(map(len, batch)) > len(layout.names):
                return None
            ends.extend(map(index.__getitem__, chain.from_iterable(map(pick, batch))))
            if weight is not None:
                cells.extend(map(itemgetter(weight), batch))
    except (IndexError, csv.Error):
        return None
    has_second_header = any(layout.names[c] in index for c in layout.ends if layout.names)
    if has_second_header or not all(_is_plain(label, layout.separator) for label in index):
        return None
    # Between spaces, a weight may be in quotes or be the start of a comment.
    if layout.separator == SPACE and re.search(r'\n["#%/(]', "\n".join(["", *cells])):
        return None
    return list(index), ends, cells


def _has_only_data(text: Text, layout: Layout) -> bool:
    """Whether each row from the first edge on is an edge, and none above it can be."""
    first = layout.sample[0]
    # Between spaces, a cell in quotes or brackets moves the columns after it.
    if first.marked or (layout.separator == SPACE and max(layout.ends) > 1):
        return False
    if any(row.line > layout.start and row.may_be_tagged for row in layout.comments):
        return False
    start = text.stream(first.line - 1).tell()
    if text.data.find(b"{'", start) >= 0 and not _has_dictionaries(text, layout, start):
        return False
    return not _MARKED_LINE.search(text.data, start)


def _has_dictionaries(text: Text, layout: Layout, start: int) -> bool:
    """Whether each line is two words and then a whole dictionary, as networkx writes it."""
    is_third = layout.separator == SPACE and layout.sample[0].cell(2).startswith("{")
    return is_third and text.data.count(b"}\n", start) == text.data.count(b"\n", start)


def _split_rows(text: Text, layout: Layout) -> Iterator[list[str]]:
    lines = map(bytes.decode, text.stream(layout.sample[0].line - 1))
    if layout.separator == SPACE:
        is_dictionary = layout.sample[0].cell(2).startswith("{")
        return filter(
            None, map(methodcaller("split", None, 2) if is_dictionary else str.split, lines)
        )
    rows = csv.reader(lines, delimiter=layout.separator, skipinitialspace=True, strict=True)
    return filter(None, rows)


def _is_plain(label: str, separator: str) -> bool:
    if not label or label.startswith(MARKERS):
        return False
    if separator == SPACE:
        return label[0] not in '"({' and label not in ARROWS
    return label == label.strip() and "\n" not in label
