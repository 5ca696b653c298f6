"""A finished model as one sparse matrix, whose entries point into a small table of numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from qcgen.errors import InputError
from qcgen.formulations.expression import Expression, Term
from qcgen.formulations.model import ColumnBlock, Model
from qcgen.formulations.symbol import Symbol, Trace
from qcgen.problems import Parameter

ZERO = 1
"""The code of the number 0. No entry has the code 0, which scipy would drop."""


@dataclass(frozen=True, eq=False)
class RowBlock:
    """Rows `name_label` of one sense: L, G, E, or N for the objective."""

    name: str
    labels: NDArray[np.int64]
    sense: str
    shared_columns: NDArray[np.int64]
    shared_codes: NDArray[np.int32]
    """Entries that every row of the block has, besides its own. They are stored once."""


class NumberTable:
    """The distinct coefficients of a model, each a weighted sum of 1 and the model's symbols."""

    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        self._symbols: list[Symbol] = []
        self._inputs = 1
        self._entries = [(np.array([ZERO]), np.array([0]), np.array([0.0]))]
        self.varies = np.zeros(ZERO + 1, bool)

    def add_symbol(self, symbol: Symbol) -> int:
        """Make a symbol an input of the table, and return the place of its first element."""
        self._symbols.append(symbol)
        place = self._inputs
        self._inputs += int(np.prod(symbol.shape))
        return place

    def encode(
        self, parts: Sequence[tuple[NDArray[np.int64], NDArray[np.float64]]], *, varies: bool
    ) -> NDArray[np.int32]:
        """Codes for the numbers Σ weight × input, given as (inputs, weights) for each summand."""
        code = np.zeros(len(parts[0][1]), np.int64)
        for array in (array for part in parts for array in part):
            if len(array) and array.min() != array.max():
                digits = _ranks(array)
                code = _ranks(code * (digits.max() + 1) + digits) if code.any() else digits
        sample = np.zeros(code.max(initial=-1) + 1, np.int64)
        sample[code] = np.arange(len(code))
        fresh = len(self.varies) + np.arange(len(sample))
        self._entries += [(fresh, inputs[sample], weights[sample]) for inputs, weights in parts]
        self.varies = np.append(self.varies, np.full(len(sample), varies))
        return fresh.astype(np.int32)[code]

    def encode_constants(self, numbers: NDArray[np.float64]) -> NDArray[np.int32]:
        return self.encode([(np.zeros(len(numbers), np.int64), numbers)], varies=False)

    def at(self, values: Sequence[Parameter]) -> NDArray[np.float64]:
        """The table for each value of the parameter, one to a row. Call it when all is encoded."""
        inputs = [np.ones((len(values), 1))]
        for symbol in self._symbols:
            inputs.append(np.array(list(map(symbol.at, values)), float).reshape(len(values), -1))
        # Adding 0 turns −0 into 0.
        numbers = (self._weights @ np.hstack(inputs).T).T + 0.0
        if not np.isfinite(numbers).all():
            raise InputError("A coefficient of the model is infinite or not a number.")
        return numbers

    @cached_property
    def _weights(self) -> csr_array:
        codes, inputs, weights = map(np.concatenate, zip(*self._entries, strict=True))
        return csr_array((weights, (codes, inputs)), shape=(len(self.varies), self._inputs))


@dataclass(frozen=True, eq=False)
class MatrixModel:
    """A model ready to be written. Row 0 is the objective."""

    columns: list[ColumnBlock]
    rows: list[RowBlock]
    codes: csr_array
    rhs: NDArray[np.int32]
    table: NumberTable
    numbers: NDArray[np.float64]
    """The table at the value that the model was built for. Its zeros are left out."""
    reusable: bool
    """Whether the table gives the model of any value that has its zeros in the same places."""

    @property
    def nonzeros(self) -> int:
        """In the constraints."""
        shared = sum(len(block.labels) * len(block.shared_columns) for block in self.rows)
        return int(self.codes.nnz - self.codes.indptr[1]) + shared

    def coefficients(self) -> csr_array:
        """The matrix in numbers, with the shared entries spelled out. Row 0 is the objective."""
        codes = self.codes
        own = csr_array((self.numbers[codes.data], codes.indices, codes.indptr), shape=codes.shape)
        shared = []
        for block in self.rows:
            entries = (self.numbers[block.shared_codes], block.shared_columns)
            row = csr_array((*entries, [0, len(entries[1])]), shape=(1, codes.shape[1]))
            shared.append(row[np.zeros(len(block.labels), np.intp)])
        return own + vstack(shared, format="csr")


def to_matrix(model: Model, trace: Trace, sign: int) -> MatrixModel:
    """Gather the blocks of a model, with its objective multiplied by `sign`."""
    if model.objective is None:
        raise InputError("The model has no objective. Set one with `model.maximise`.")
    table = NumberTable(trace)
    named = [("obj", "N", model.objective * sign)]
    named += [(name, rows.sense, rows.expression) for name, rows in model.constraints.items()]
    blocks, matrices = [], []
    for name, sense, expression in named:
        own, shared = _split_shared(expression, model.width + 1)
        matrices.append(_encode(own, expression.size, model.width + 1, table))
        common = (shared.indices.astype(np.int64) - 1, table.encode_constants(shared.data))
        blocks.append(RowBlock(name, _row_labels(expression, sense), sense, *common))
    whole = vstack(matrices, format="csr")
    del matrices
    rhs = np.maximum(whole[:, [0]].toarray().ravel(), ZERO)
    if rhs[0] != ZERO:
        raise InputError("The objective has a constant, which solvers read in different ways.")
    codes, numbers = whole[:, 1:], table.at([trace.value])[0]
    codes.data[(numbers == 0)[codes.data]] = 0
    codes.eliminate_zeros()
    codes.sort_indices()
    columns = list(model.blocks.values())
    return MatrixModel(columns, blocks, codes, rhs, table, numbers, not trace.looked)


def _row_labels(expression: Expression, sense: str) -> NDArray[np.int64]:
    if expression.labels is not None and sense != "N":
        return expression.labels
    if expression.size == 1:
        return np.empty((1, 0), np.int64)
    return np.arange(1, expression.size + 1)[:, None]


def _total(terms: Sequence[Term], rows: int, width: int) -> csr_array:
    """The sum of the terms' matrices, in canonical form."""
    total = csr_array((rows, width))
    for term in terms:
        layout = (term.matrix.data, term.matrix.indices, term.matrix.indptr)
        total = total + csr_array(layout, shape=(rows, width))
    total.sum_duplicates()
    return total


def _split_shared(expression: Expression, width: int) -> tuple[list[Term], csr_array]:
    """The terms row by row, and the one row of plain entries that all rows have in common."""
    own, common = [], []
    for term in expression.terms:
        if term.shared and term.factor is None and term.matrix.indices.all():
            common.append(term)
        else:
            own.append(term.spread(expression.size))
    shared = _total(common, 1, width)
    if shared.nnz and (
        expression.size == 0
        or any(np.isin(term.matrix.indices, shared.indices).any() for term in own)
    ):
        return own + [term.spread(expression.size) for term in common], csr_array((1, width))
    return own, shared


def _encode(terms: list[Term], rows: int, width: int, table: NumberTable) -> csr_array:
    """The codes of a block's entries. Column 0 holds the right-hand side."""

    def entries(chosen: list[Term]) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        matrix = _total(chosen, rows, width).tocoo()
        places = matrix.row.astype(np.int64) * width + matrix.col
        return places, np.where(matrix.col == 0, -matrix.data, matrix.data)

    places, constants = entries([term for term in terms if term.factor is None])
    symbolic = [
        (term.factor, term.first, *entries([term])) for term in terms if term.factor is not None
    ]
    codes = np.empty(0, np.int32)
    varying = np.empty(0, np.int64)
    if symbolic:
        varying = _distinct(np.concatenate([entry[2] for entry in symbolic]))
        met = _found_in(places, varying)
        parts = [(np.zeros_like(varying), _scatter(constants[met], places[met], varying))]
        for factor, first, where, weights in symbolic:
            inputs = np.full(len(where), table.add_symbol(factor))
            if first is not None:
                inputs += where % width - first
            parts.append((_scatter(inputs, where, varying), _scatter(weights, where, varying)))
        codes = table.encode(parts, varies=True)
        places, constants = places[~met], constants[~met]
    codes = np.concatenate([table.encode_constants(constants), codes])
    row, column = np.divmod(np.concatenate([places, varying]), width)
    return csr_array((codes, (row.astype(np.int32), column.astype(np.int32))), shape=(rows, width))


def _scatter(values: NDArray, places: NDArray[np.int64], among: NDArray[np.int64]) -> NDArray:
    """`values` at their `places` within the sorted `among`, and 0 elsewhere."""
    spread = np.zeros(len(among), values.dtype)
    spread[np.searchsorted(among, places)] = values
    return spread


def _distinct(array: NDArray) -> NDArray:
    # np.unique hashes integers, which is many times slower than sorting these nearly sorted ones.
    ordered = np.sort(array)
    return np.delete(ordered, np.flatnonzero(ordered[1:] == ordered[:-1]))


def _found_in(array: NDArray[np.int64], among: NDArray[np.int64]) -> NDArray[np.bool_]:
    """As `np.isin`, for a sorted `among`."""
    return np.append(among, -1)[np.searchsorted(among, array)] == array


def _ranks(array: NDArray) -> NDArray[np.int64]:
    return np.searchsorted(_distinct(array), array)
