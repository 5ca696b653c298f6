"""A model's text with holes where the parameter stands, and the tools to render one quickly."""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias, cast

import msgspec
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from qcgen.formulations.matrix import ZERO, MatrixModel, RowBlock
from qcgen.formulations.model import ColumnBlock
from qcgen.library.strings import Strings, digits, side_by_side, squeeze
from qcgen.library.writing.deflate import SHARED_BYTES, SharedText

HOLE = b"\x02"
"""Stands for a number that depends on the parameter."""
GAP = b"\x01"
"""Stands for the entries that all rows of a block share."""
BATCH = 1 << 15
"""Entries rendered at a time: about half a megabyte, which stays in the processor's cache."""
FEW_NUMBERS = 6
"""Up to this many different numbers in a batch are filled in by array operations."""
KEPT_AT_ONCE = 2_000_000
"""The text of a model with more entries is kept only once a second value asks for it."""
_BYTES_PER_ENTRY = 40


class Repeat(NamedTuple):
    """The text `separator.join(parts)`, made only while it is written."""

    separator: bytes
    parts: Sequence[bytes]
    parts_bytes: int

    @property
    def size(self) -> int:
        return self.parts_bytes + len(self.separator) * (len(self.parts) - 1)


@dataclass
class Chunk:
    """Text, the code of the number in each of its holes, and what fills each of its gaps.

    A negated code asks for the number with its sign set apart, as in `+ 3`.
    """

    text: bytes
    holes: NDArray[np.int32] = field(default_factory=lambda: np.empty(0, np.int32))
    gaps: Sequence[Repeat] = ()


_Piece: TypeAlias = tuple[Callable[[list[bytes]], bytes], Sequence[Repeat]]


class Template:
    """The body of a model file for every value of the parameter that the model fits."""

    def __init__(
        self, model: MatrixModel, render: Callable[[MatrixModel], Iterator[Chunk]]
    ) -> None:
        self.columns = model.codes.shape[1]
        self.rows = model.codes.shape[0] - 1
        self.nonzeros = model.nonzeros
        part = model.quadratic
        self.products_and_constant = None if part is None else (part.pairs.nnz, part.constant)
        self.reusable = model.reusable
        self.table = model.table
        self.blocks = model.columns
        self._varying = np.flatnonzero(model.table.varies)
        self._zeros = model.numbers[self._varying] == 0
        self._uses = np.zeros(2 * len(self._varying), np.int64)
        self._pieces: list[_Piece] = []
        self._fixed_bytes, self.memory = 0, _BYTES_PER_ENTRY * model.codes.nnz
        self._chunks: Callable[[], Iterator[Chunk]] | None = partial(render, model)
        """None once the text is kept."""
        self._lock, self._was_filled = threading.Lock(), False
        if model.codes.nnz <= KEPT_AT_ONCE:
            self._keep()

    def _keep(self) -> None:
        with self._lock:
            if self._chunks is None:
                return
            self.memory = 0
            for chunk in self._chunks():
                holes = self._holes(chunk)
                self._uses += np.bincount(holes, minlength=len(self._uses))
                self._pieces.append((_filler(chunk.text, holes), chunk.gaps))
                self._fixed_bytes += len(chunk.text) - len(holes) - len(chunk.gaps)
                self._fixed_bytes += sum(gap.size for gap in chunk.gaps)
                self.memory += len(chunk.text) * (2 if len(holes) else 1) + 200 * len(chunk.gaps)
            self._chunks = None

    def _holes(self, chunk: Chunk) -> NDArray[np.intp]:
        """For each hole, the place of its text among the plain numbers and then the signed ones."""
        holes = np.searchsorted(self._varying, np.abs(chunk.holes))
        holes[chunk.holes < 0] += len(self._varying)
        return holes

    def numbers(self, values: Sequence[Any]) -> NDArray[np.float64]:
        """What goes in the holes: a row for each value of the parameter."""
        return self.table.at(values)[:, self._varying]

    def fits(self, numbers: NDArray[np.float64]) -> NDArray[np.bool_]:
        """For each row of numbers, whether its zeros are the entries that the text leaves out."""
        return ((numbers == 0) == self._zeros).all(axis=1)

    def sizes(self, numbers: NDArray[np.float64]) -> NDArray[np.int64]:
        """The length of the text for each row of numbers."""
        self._keep()
        text = np.frombuffer(_comma_terminated(numbers.ravel(), False), np.uint8)
        widths = np.diff(np.flatnonzero(text == ord(",")), prepend=-1) - 1
        widths = widths.reshape(numbers.shape)
        return self._fixed_bytes + np.hstack([widths, widths + 2 - (numbers < 0)]) @ self._uses

    def fill(self, numbers: NDArray[np.float64]) -> Iterator[bytes]:
        """The text for one row of numbers, piece by piece."""
        texts, chunks = number_texts(numbers), self._chunks
        if chunks and not self._was_filled:
            self._was_filled = True
            pieces: Iterable[_Piece] = (
                (_plain_filler(each.text, self._holes(each)), each.gaps) for each in chunks()
            )
        else:
            self._keep()
            pieces = self._pieces
        if chunks or self._uses[len(self._varying) :].any():
            texts += number_texts(numbers, signed=True)
        for filler, gaps in pieces:
            if not gaps:
                yield filler(texts)
                continue
            *before, last = filler(texts).split(GAP)
            for text, gap in zip(before, gaps, strict=True):
                yield text
                yield gap.separator.join(gap.parts)
            yield last


def _filler(text: bytes, holes: NDArray[np.intp]) -> Callable[[list[bytes]], bytes]:
    """For text that is filled many times."""
    if len(holes) == 0:
        fixed = SharedText(text) if len(text) >= SHARED_BYTES else text
        return lambda texts: fixed
    kinds = len(set(holes.tolist()))
    if kinds > FEW_NUMBERS or (kinds == 1 and len(holes) < 500):
        return _plain_filler(text, holes)
    return _Stamper(text, holes)


def _plain_filler(text: bytes, holes: NDArray[np.intp]) -> Callable[[list[bytes]], bytes]:
    if len(holes) == 0:
        return lambda texts: text
    if (holes == holes[0]).all():
        return lambda texts: text.replace(HOLE, texts[holes[0]])
    pattern, pick = text.replace(HOLE, b"%b"), itemgetter(*holes.tolist())
    return lambda texts: pattern % pick(texts)


class _Stamper:
    """Fills many holes with a few numbers, by writing them over those of an earlier model.

    Neighbouring values of k have as many digits, so all other text stays in its place.
    """

    def __init__(self, text: bytes, holes: NDArray[np.intp]) -> None:
        self._text = text
        used, self._which = np.unique(holes, return_inverse=True)
        self._used = used.tolist()
        self._layout: tuple[list[int], bytes, list[NDArray[np.intp]]] = ([], b"", [])

    def __call__(self, texts: list[bytes]) -> bytes:
        numbers = [texts[index] for index in self._used]
        widths, earlier, places = self._layout
        if widths != list(map(len, numbers)):
            return self._lay_out(numbers)
        filled = bytearray(earlier)
        for number, width, starts in zip(numbers, widths, places, strict=True):
            for offset in range(width):
                np.frombuffer(filled, np.uint8, offset=offset)[starts] = number[offset]
        return cast(bytes, filled)

    def _lay_out(self, numbers: list[bytes]) -> bytes:
        filled = _plain_filler(self._text, self._which)(numbers)
        widths = list(map(len, numbers))
        growth = np.array(widths)[self._which] - 1
        starts = np.flatnonzero(np.frombuffer(self._text, np.uint8) == HOLE[0])
        starts += np.cumsum(growth) - growth
        self._layout = (widths, filled, [starts[self._which == i] for i in range(len(numbers))])
        return filled


def _comma_terminated(numbers: NDArray[np.float64], signed: bool) -> bytes:
    if len(numbers) == 0:
        return b""
    # The JSON encoder prints the shortest decimal that reads back as the same double.
    text = (msgspec.json.encode(numbers.tolist())[1:-1] + b",").replace(b".0,", b",")
    if signed:
        text = (b",+ " + text.replace(b",", b",+ ")).replace(b",+ -", b",- ")[1:-2]
    return text


def number_texts(numbers: NDArray[np.float64], *, signed: bool = False) -> list[bytes]:
    """Each number in its shortest exact form; if `signed`, as in `+ 3` and `- 0.5`."""
    return _comma_terminated(numbers, signed).split(b",")[:-1]


def number_strings(model: MatrixModel, *, signed: bool = False) -> Strings:
    """The text of each code: its number, or a hole."""
    strings = np.array(number_texts(model.numbers, signed=signed))
    strings[model.table.varies] = HOLE
    return strings.astype(f"S{np.strings.str_len(strings).max()}")


def lines(before: bytes, strings: Strings, after: bytes = b"") -> Iterator[Chunk]:
    """A line for each string."""
    for start in range(0, len(strings), BATCH):
        batch = strings[start : start + BATCH]
        yield Chunk(squeeze(side_by_side(len(batch), b"\n" + before, batch, after)))


def block_names(block: ColumnBlock | RowBlock, part: slice = slice(None)) -> Strings:
    """`x_7`, `y_3_7` and so on."""
    labels = block.labels[part]
    fields: list[bytes | Strings] = [block.name.encode()]
    for numbers in labels.T:
        fields += [b"_", digits(numbers)]
    return side_by_side(len(labels), *fields)


def all_names(blocks: Sequence[ColumnBlock | RowBlock]) -> tuple[Strings, list[Strings]]:
    """The names in all blocks as one array, and the part of it that each block has."""
    ends = np.cumsum([len(block.labels) for block in blocks])
    widths = (
        len(each.name) + sum(1 + len(str(part.max(initial=0))) for part in each.labels.T)
        for each in blocks
    )
    whole = np.empty(ends[-1], f"S{max(widths)}")
    parts = np.split(whole, ends[:-1])
    for block, names in zip(blocks, parts, strict=True):
        for start in range(0, len(names), BATCH):
            names[start : start + BATCH] = block_names(block, slice(start, start + BATCH))
    return whole, parts


def padded(model: MatrixModel, *, empty_rows: bool) -> csr_array:
    """The codes, with a written 0 wherever a column, the objective or a row would be empty."""
    codes = model.codes
    unused = np.ones(codes.shape[1], bool)
    unused[codes.indices] = False
    columns = np.flatnonzero(unused)
    rows = np.flatnonzero(np.diff(codes.indptr[: None if empty_rows else 2]) == 0)
    if len(columns):
        rows = rows[rows > 0]
    if len(rows) + len(columns) == 0:
        return codes
    shared = np.repeat(
        [_free_column(block, codes.shape[1]) for block in model.rows],
        [len(block.labels) for block in model.rows],
    )
    places = np.append(np.zeros_like(columns), rows), np.append(columns, shared[rows])
    return codes + csr_array((np.full(len(places[0]), ZERO, np.int32), places), shape=codes.shape)


def _free_column(block: RowBlock, width: int) -> int:
    """The first column that is not among the block's shared ones, if there is one."""
    taken = block.shared_columns
    return min(int(np.count_nonzero(taken == np.arange(len(taken)))), width - 1)


def batches(
    starts: NDArray[np.integer], first: int, last: int
) -> Iterator[tuple[slice, NDArray[np.intp], NDArray[np.intp]]]:
    """The entries of lines `first`..`last`−1 of a compressed matrix, a batch at a time.

    Each batch is a slice of the entries, the line of each, and its position within that line.
    """
    for start in range(starts[first], starts[last], BATCH):
        stop = min(start + BATCH, int(starts[last]))
        low, high = np.searchsorted(starts, np.array([start, stop - 1], starts.dtype), "right") - 1
        counts = np.diff(np.clip(starts[low : high + 2], start, stop))
        line = np.repeat(np.arange(low, high + 1), counts)
        yield slice(start, stop), line, np.arange(start, stop) - starts[line]


def products(
    model: MatrixModel, *, times: int, signed: bool
) -> Iterator[tuple[Strings, Strings, Strings, NDArray[np.intp]]]:
    """The quadratic terms a batch at a time: both columns, a multiple of the number, the place."""
    if model.quadratic is None or not (pairs := model.quadratic.pairs).nnz:
        return
    names, _ = all_names(model.columns)
    for entries, row, _ in batches(pairs.indptr, 0, pairs.shape[0]):
        distinct, which = np.unique(pairs.data[entries], return_inverse=True)
        numbers = np.array(number_texts(times * distinct, signed=signed))[which]
        yield (
            names[row],
            names[pairs.indices[entries]],
            numbers,
            np.arange(entries.start, entries.stop),
        )
