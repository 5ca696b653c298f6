"""The LP format, in the dialect that every solver reads the same way."""

import math
from collections.abc import Iterator

import numpy as np

from qcgen.formulations.matrix import MatrixModel, RowBlock
from qcgen.formulations.model import ColumnBlock
from qcgen.library.sidecar import ModelSpec, description
from qcgen.library.strings import Strings, side_by_side, squeeze
from qcgen.library.writing.template import (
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

TERMS_PER_LINE = 6
_RELATIONS = {"L": b" <= ", "G": b" >= ", "E": b" = "}


def head(spec: ModelSpec) -> bytes:
    """What comes before the template's text."""
    return "".join(f"\\ {line}\n" for line in description(spec)).encode() + b"Maximize"


def template(model: MatrixModel) -> Template:
    return Template(model, _sections)


def _sections(model: MatrixModel) -> Iterator[Chunk]:
    columns, column_names = all_names(model.columns)
    yield from _rows(model, columns)
    named = list(zip(model.columns, column_names, strict=True))
    yield Chunk(b"\nBounds")
    for block, names in named:
        if bounds := _bounds(block):
            yield from lines(bounds[0], names, bounds[1])
    yield Chunk(b"\nBinaries")
    for block, names in named:
        if block.binary:
            yield from lines(b" ", names)
    if general := [names for block, names in named if block.integer and not block.binary]:
        yield Chunk(b"\nGenerals")
        yield from lines(b" ", np.concatenate(general))
    yield Chunk(b"\nEnd\n")


def _rows(model: MatrixModel, columns: Strings) -> Iterator[Chunk]:
    matrix, varies = padded(model, empty_rows=True), model.table.varies
    lengths = np.diff(matrix.indptr)
    coefficients, plain = number_strings(model, signed=True), number_strings(model)
    coefficients[coefficients == b"+ 1"] = b"+"
    coefficients[coefficients == b"- 1"] = b"-"
    first = 0
    for block in model.rows:
        openings = side_by_side(len(block.labels), b"\n ", block_names(block), b":")
        shared = _shared_terms(block, columns, coefficients)
        for entries, row, position in batches(matrix.indptr, first, first + len(block.labels)):
            opening = openings[row - first]
            opening[position > 0] = b""
            opening[(position > 0) & (position % TERMS_PER_LINE == 0)] = b"\n "
            codes = matrix.data[entries]
            fields: list[bytes | Strings] = [
                opening,
                b" ",
                coefficients[codes],
                b" ",
                columns[matrix.indices[entries]],
            ]
            ends = position + 1 == lengths[row]
            sides = np.where(ends, model.rhs[row], 0)
            if block.sense != "N":
                relation = (GAP if shared else b"") + _RELATIONS[block.sense]
                fields += [np.where(ends, relation, b""), np.where(ends, plain[sides], b"")]
            holes = np.column_stack([-codes, sides]).ravel()
            gaps = [Repeat(b"", [shared], len(shared))] * (ends.sum() if shared else 0)
            text = squeeze(side_by_side(len(codes), *fields))
            yield Chunk(text, holes[varies[np.abs(holes)]], gaps)
        if block.sense == "N":
            yield from _products(model)
            yield Chunk(b"\nSubject To")
        first += len(block.labels)


def _products(model: MatrixModel) -> Iterator[Chunk]:
    """The format has them doubled, within brackets that are divided by 2."""
    closing = b""
    for left, right, numbers, places in products(model, times=2, signed=True):
        breaks = np.where(places % TERMS_PER_LINE == 0, b"\n  ", b" ")
        text = squeeze(side_by_side(len(left), breaks, numbers, b" ", left, b" * ", right))
        yield Chunk(
            text if closing else b" + [" + text.replace(b"+ ", b"", text.startswith(b"\n  +"))
        )
        closing = b" ] / 2"
    yield Chunk(closing)


def _shared_terms(block: RowBlock, columns: Strings, coefficients: Strings) -> bytes:
    count = len(block.shared_columns)
    breaks = np.where(np.arange(count) % TERMS_PER_LINE == 0, b"\n  ", b" ")
    terms = coefficients[block.shared_codes], b" ", columns[block.shared_columns]
    return squeeze(side_by_side(count, breaks, *terms))


def _bounds(block: ColumnBlock) -> tuple[bytes, bytes] | None:
    """What stands before and after each name in the Bounds section."""

    def text(bound: float) -> bytes:
        return b"-inf" if bound == -math.inf else number_texts(np.array([bound], float))[0]

    if block.binary or (block.lower, block.upper) == (0, math.inf):
        return None
    if block.upper < math.inf:
        return b" %b <= " % text(block.lower), b" <= " + text(block.upper)
    return b" ", b" free" if block.lower == -math.inf else b" >= " + text(block.lower)
