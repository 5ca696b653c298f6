"""Free-format MPS, in the dialect that every solver reads the same way."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from qcgen.formulations.matrix import ZERO, MatrixModel
from qcgen.formulations.model import ColumnBlock
from qcgen.library.sidecar import ModelSpec, description
from qcgen.library.strings import Strings, side_by_side, squeeze
from qcgen.library.writing.template import (
    BATCH,
    GAP,
    Chunk,
    Repeat,
    Template,
    all_names,
    batches,
    block_names,
    lines,
    number_strings,
    number_texts,
    padded,
    products,
)


def head(spec: ModelSpec) -> bytes:
    """What comes before the template's text."""
    comments = "".join(f"* {line}\n" for line in description(spec))
    sense = "\nOBJSENSE\n    MAX" if spec.objective_sign > 0 else ""
    return f"{comments}NAME {spec.name} FREE{sense}".encode()


def template(model: MatrixModel) -> Template:
    return Template(model, _sections)


def _sections(model: MatrixModel) -> Iterator[Chunk]:
    (rows, row_names), numbers = all_names(model.rows), number_strings(model)
    yield Chunk(b"\nROWS")
    for block, names in zip(model.rows, row_names, strict=True):
        yield from lines(f" {block.sense} ".encode(), names)
    yield Chunk(b"\nCOLUMNS")
    shared = _shared_entries(model, row_names, numbers)
    yield from _columns(model, rows, numbers, shared)
    yield Chunk(b"\nRHS")
    stated = np.flatnonzero(model.rhs != ZERO)
    for start in range(0, len(stated), BATCH):
        row = stated[start : start + BATCH]
        codes = model.rhs[row]
        text = squeeze(side_by_side(len(row), b"\n RHS ", rows[row], b" ", numbers[codes]))
        yield Chunk(text, codes[model.table.varies[codes]])
    yield Chunk(b"\nBOUNDS")
    for columns in model.columns:
        for kind, value in _bounds(columns):
            yield from lines(b" %b BND " % kind, block_names(columns), value)
    # QUADOBJ has one triangle of Q in x·Qx/2, so an entry is the coefficient of its product.
    for left, right, values, places in products(model, times=1, signed=False):
        text = squeeze(side_by_side(len(left), b"\n ", left, b" ", right, b" ", values))
        yield Chunk(b"\nQUADOBJ" * (not places[0]) + text)
    yield Chunk(b"\nENDATA\n")


def _columns(
    model: MatrixModel,
    rows: Strings,
    numbers: Strings,
    shared: dict[int, tuple[list[bytes], int]],
) -> Iterator[Chunk]:
    matrix = padded(model, empty_rows=False).tocsc()
    has_shared = np.zeros(matrix.shape[1], bool)
    has_shared[list(shared)] = True
    first = 0
    for block in model.columns:
        last = first + len(block.labels)
        marked = block.integer and last > first
        any_shared = has_shared[first:last].any()
        if marked:
            yield Chunk(b"\n MARKER 'MARKER' 'INTORG'")
        for entries, column, position in batches(matrix.indptr, first, last):
            low = column[0]
            names = block_names(block, slice(low - first, column[-1] + 1 - first))
            openings = np.append(side_by_side(len(names), b"\n ", names), b"")
            # A line holds two entries, and only the first names the column.
            opening = openings.take(np.where(position & 1, len(names), column - low))
            codes = matrix.data[entries]
            fields: list[bytes | Strings] = [
                opening,
                b" ",
                rows.take(matrix.indices[entries]),
                b" ",
                numbers.take(codes),
            ]
            gaps = []
            if any_shared:
                ends = has_shared[column] & (position + 1 == np.diff(matrix.indptr)[column])
                fields.append(np.where(ends, GAP, b""))
                gaps = [
                    Repeat(bytes(openings[j - low]).replace(b"\0", b""), *shared[j])
                    for j in column[ends].tolist()
                ]
            text = squeeze(side_by_side(len(codes), *fields))
            yield Chunk(text, codes[model.table.varies[codes]], gaps)
        if marked:
            yield Chunk(b"\n MARKER 'MARKER' 'INTEND'")
        first = last


def _shared_entries(
    model: MatrixModel, row_names: list[Strings], numbers: Strings
) -> dict[int, tuple[list[bytes], int]]:
    """For each column that whole blocks share: those entries in pairs, and their length."""

    @cache
    def pairs(uses: tuple[tuple[int, int], ...]) -> tuple[list[bytes], int]:
        entries = [
            b" %b %b" % (name.replace(b"\0", b""), numbers[code])
            for block, code in uses
            for name in row_names[block].tolist()
        ]
        parts = [b"", *(b"".join(entries[i : i + 2]) for i in range(0, len(entries), 2))]
        return parts, sum(map(len, parts))

    uses_of = defaultdict(list)
    for index, block in enumerate(model.rows):
        for column, code in zip(
            block.shared_columns.tolist(), block.shared_codes.tolist(), strict=True
        ):
            uses_of[column].append((index, code))
    return {column: pairs(tuple(uses)) for column, uses in uses_of.items()}


def _bounds(block: ColumnBlock) -> Iterator[tuple[bytes, bytes]]:
    def text(bound: float) -> bytes:
        return b" " + number_texts(np.array([bound], float))[0]

    if (block.lower, block.upper) == (-math.inf, math.inf):
        yield b"FR", b""
        return
    if block.lower == -math.inf:
        yield b"MI", b""
    elif block.lower != 0:
        yield b"LO", text(block.lower)
    if block.upper != math.inf:
        yield b"UP", text(block.upper)
    elif block.integer:
        # Some readers take an integer column without an upper bound for a binary one.
        yield b"PL", b""
