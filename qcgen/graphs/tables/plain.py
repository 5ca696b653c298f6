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

from qcgen.graphs.decimals import Cells
from qcgen.graphs.labels import from_integer_labels
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.tables.cells import ARROWS, COMMENT, SPACE
from qcgen.graphs.tables.layout import Layout
from qcgen.graphs.tables.spellings import from_labels
from qcgen.graphs.text import NUMBER_TEXT, Text

# Rows that die young cost the garbage collector nothing.
_BATCH = 256
_MARKED_LINE = re.compile(rb"\n[^\w\n#%/]*+[#%/]")


def integer_pairs(text: Text, layout: Layout, weight: int | None) -> tuple[EdgeRows, Cells] | None:
    """The edges and weights, if all rows are alike and each label is a plainly written number."""
    first, width = layout.sample[0], len(layout.sample[0].cells)
    if first.marked or not all(first.cell(column).isdigit() for column in layout.ends):
        return None
    is_odd = (weight or 0) >= width or 0 < len(layout.names) < width
    if is_odd or layout.separator not in " \t,;|" or _has_padded_numbers(text, first.line):
        return None
    types = ["i8" if column in layout.ends else "S1" for column in range(width)]
    if weight is not None:
        types[weight] = NUMBER_TEXT
    columns = text.table(first.line - 1, types, layout.separator.strip(SPACE) or None)
    if columns is None or (types[0] == "S1" and (columns[0] == b"#").any()):
        return None
    pairs = np.column_stack([columns[column] for column in layout.ends])
    if pairs.min() < 0 or (weight is not None and b'"' in columns[weight].tobytes()):
        return None
    return from_integer_labels(pairs), [] if weight is None else columns[weight]


def _has_padded_numbers(text: Text, line: int) -> bool:
    """Whether the text from `line` on has a word such as 007 or +7, which is not the label 7."""
    start = text.stream(line - 1).tell()
    # Each pattern begins with a literal, for which the search is many times faster.
    patterns = rb"0(?<![0-9.:/-]0)[0-9]", rb"\+(?<![0-9eE]\+)", rb"-0+(?![.0-9])"
    return any(re.compile(pattern).search(text.data, start) for pattern in patterns)


def labelled_pairs(text: Text, layout: Layout, weight: int | None) -> tuple[EdgeRows, Cells] | None:
    """The edges and weights, if no row and no label needs a closer look."""
    if (rows := _split_rows(text, layout)) is None:
        return None
    index: dict[str, int] = defaultdict(count().__next__)
    ends, pick = array("i"), itemgetter(*layout.ends)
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
    return from_labels(text, list(index), ends), cells


def _split_rows(text: Text, layout: Layout) -> Iterator[list[str]] | None:
    """The cells of each row, if all from the first edge on are edges and none above it can be."""
    first, separator, data = layout.sample[0], layout.separator, text.data
    stream = text.stream(first.line - 1)
    start, lines = stream.tell(), map(bytes.decode, stream)
    has_tags = any(row.line > layout.top.end and row.may_be_tagged for row in layout.comments)
    if first.marked or has_tags or _MARKED_LINE.search(data, start):
        return None
    is_dictionary = separator == SPACE and first.cell(2).startswith("{")
    # Dictionaries are plain only as networkx writes them: after two words, and each on one line.
    if data.find(b"{'", start) >= 0 and not (
        is_dictionary and data.count(b"}\n", start) == data.count(b"\n", start)
    ):
        return None
    if separator != SPACE:
        return filter(
            None, csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        )
    split = methodcaller("split", None, 2) if is_dictionary else str.split
    # Between spaces, a cell in quotes or brackets moves the columns after it.
    return filter(None, map(split, lines)) if max(layout.ends) == 1 else None


def _is_plain(label: str, separator: str) -> bool:
    is_word = separator != SPACE or not (label.startswith(('"', "(", "{")) or label in ARROWS)
    is_trimmed = label == label.strip() != "" and "\n" not in label
    return is_word and is_trimmed and not COMMENT.match(label)
