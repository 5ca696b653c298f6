"""A finished model as one sparse matrix, whose entries point into a small table of numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from qcgen.errors import InputError
from qcgen.formulations.expression import Expression, Term, narrow
from qcgen.formulations.model import ColumnBlock, Model
from qcgen.formulations.products import QuadraticPart, multiply_out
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
        distinct = _distinct(numbers)
        codes = self.encode([(np.zeros(len(distinct), np.int64), distinct)], varies=False)
        return codes.take(np.searchsorted(distinct, numbers))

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
    quadratic: QuadraticPart | None = None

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
    """Gather the blocks of a model, with its objective multiplied by `sign`.

    Each block of rows is taken out of the model, so that it is never held in both forms.
    """
    if model.objective is None:
        raise InputError("The model has no objective. Set one with `model.maximise`.")
    table = NumberTable(trace)
    objective, quadratic = multiply_out(model.objective * sign, model)
    waiting = [("obj", "N", objective)]
    waiting += [(name, rows.sense, rows.expression) for name, rows in model.constraints.items()]
    model.constraints.clear()
    blocks, matrices, sides = [], [], []
    while waiting:
        name, sense, expression = waiting.pop(0)
        own, shared = _split_shared(expression, model.width + 1)
        side, matrix = _split_side(_encode(own, expression.size, model.width + 1, table))
        sides.append(side)
        matrices.append(matrix)
        common = (shared.indices.astype(np.int64) - 1, table.encode_constants(shared.data))
        blocks.append(RowBlock(name, _row_labels(expression, sense), sense, *common))
    del expression, own, matrix
    codes, rhs = vstack(matrices, format="csr"), np.concatenate(sides)
    del matrices
    if rhs[0] != ZERO:
        raise InputError("The objective has a constant, which solvers read in different ways.")
    numbers = table.at([trace.value])[0]
    if (numbers[ZERO + 1 :] == 0).any():
        codes.data[(numbers == 0)[codes.data]] = 0
        codes.eliminate_zeros()
    codes.sort_indices()
    columns = list(model.blocks.values())
    return MatrixModel(columns, blocks, codes, rhs, table, numbers, not trace.looked, quadratic)


def _split_side(codes: csr_array) -> tuple[NDArray[np.int32], csr_array]:
    """The right-hand side, which is column 0, and the other columns."""
    side = np.full(codes.shape[0], ZERO, np.int32)
    if codes.indices.all():
        layout = (codes.data, codes.indices - 1, codes.indptr)
        return side, csr_array(layout, shape=(codes.shape[0], codes.shape[1] - 1))
    return np.maximum(codes[:, [0]].toarray().ravel(), side), codes[:, 1:]


def _row_labels(expression: Expression, sense: str) -> NDArray[np.int64]:
    if expression.labels is not None and sense != "N":
        return expression.labels
    if expression.size == 1:
        return np.empty((1, 0), np.int64)
    return np.arange(1, expression.size + 1)[:, None]


def _total(terms: Sequence[Term], rows: int, width: int) -> csr_array:
    """The sum of the terms' matrices, in canonical form."""
    matrices = [narrow(each.matrix, (rows, width)) for each in terms]
    if len(matrices) < 2:
        # Adding drops the zeros, and makes the copy that may then be changed.
        matrices.append(csr_array((rows, width)))
    total = sum(matrices[1:], matrices[0])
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

    def entries(chosen: list[Term]) -> csr_array:
        matrix = _total(chosen, rows, width)
        np.negative(matrix.data, out=matrix.data, where=matrix.indices == 0)
        return matrix

    def places(matrix: csr_array) -> NDArray[np.int64]:
        return np.repeat(np.arange(rows) * width, np.diff(matrix.indptr)) + matrix.indices

    def coded(codes: NDArray[np.int32], like: csr_array) -> csr_array:
        return csr_array((codes, like.indices, like.indptr), shape=(rows, width))

    constant = entries([term for term in terms if term.factor is None])
    symbolic = [
        (each.factor, each.first, entries([each])) for each in terms if each.factor is not None
    ]
    if not symbolic:
        return coded(table.encode_constants(constant.data), constant)
    pattern = sum((abs(matrix) for *_, matrix in symbolic[1:]), abs(symbolic[0][2]))
    varying, fixed = places(pattern), places(constant)
    met = _found_in(fixed, varying)
    parts = [(np.zeros_like(varying), _scatter(constant.data[met], fixed[met], varying))]
    for factor, first, matrix in symbolic:
        where, inputs = places(matrix), np.full(matrix.nnz, table.add_symbol(factor))
        if first is not None:
            inputs += matrix.indices - first
        parts.append((_scatter(inputs, where, varying), _scatter(matrix.data, where, varying)))
    varying_codes = coded(table.encode(parts, varies=True), pattern)
    codes = np.zeros(constant.nnz, np.int32)
    codes[~met] = table.encode_constants(constant.data[~met])
    return varying_codes + coded(codes, constant)


def _scatter(values: NDArray, places: NDArray[np.int64], among: NDArray[np.int64]) -> NDArray:
    """`values` at their `places` within the sorted `among`, and 0 elsewhere."""
    if len(places) == len(among):
        return values
    spread = np.zeros(len(among), values.dtype)
    spread[np.searchsorted(among, places)] = values
    return spread


def _distinct(array: NDArray) -> NDArray:
    # np.unique hashes integers, which is many times slower than sorting these nearly sorted ones.
    ordered = np.sort(array)
    return np.append(ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]])


def _found_in(array: NDArray[np.int64], among: NDArray[np.int64]) -> NDArray[np.bool_]:
    """As `np.isin`, for a sorted `among`."""
    return np.append(among, -1)[np.searchsorted(among, array)] == array


def _ranks(array: NDArray) -> NDArray[np.int64]:
    return np.searchsorted(_distinct(array), array)
