"""Vectors of linear expressions, held as sparse matrices."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array, eye_array

from qcgen.errors import InputError
from qcgen.formulations.symbol import Symbol

Sense = Literal["L", "G", "E"]


@dataclass(frozen=True, eq=False)
class Term:
    """`factor` times `matrix`, whose column 0 is the constant and column j the model's j-th."""

    matrix: csr_array
    factor: Symbol | None = None
    first: int | None = None
    """Where the factor is an array, the column that its first element multiplies."""
    shared: bool = False
    """Whether the matrix is one row that stands in every row, as Σx does in MPR."""
    pairs: tuple[csr_array, csr_array] | None = None
    """If given, column j of the matrix stands for the product of row j of each of these two."""

    def evaluated(self) -> csr_array:
        """The matrix times the factor, at the value that the model is being built for."""
        matrix, factor = (
            self.matrix,
            np.asarray(1 if self.factor is None else self.factor.value, float),
        )
        factor = factor if self.first is None else factor[matrix.indices - self.first]
        return csr_array((matrix.data * factor, matrix.indices, matrix.indptr), shape=matrix.shape)

    def spread(self, rows: int) -> Term:
        """The same term with each of its rows spelled out."""
        if not self.shared:
            return self
        return replace(self, matrix=self.matrix[np.zeros(rows, np.intp)], shared=False)


class Expression:
    """A vector of linear expressions. It adds, scales, indexes and compares like an array."""

    __array_ufunc__ = None

    def __init__(self, size: int, terms: list[Term], labels: NDArray[Any] | None = None) -> None:
        self.size = size
        self.terms = terms
        self.labels = labels
        self.first: int | None = None
        """Set where the entries are just the model's columns from this one on."""

    def __array__(self, dtype: Any = None, copy: Any = None) -> NDArray[Any]:
        # scipy leaves `matrix @ self` to `__rmatmul__` only for what numpy sees as one object.
        boxed = np.empty((), object)
        boxed[()] = self
        return boxed

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Expression]:
        return (self[row] for row in range(self.size))

    def _each(self, change: Callable[[csr_array], csr_array], size: int) -> Expression:
        spread = (term.spread(self.size) for term in self.terms)
        return Expression(size, [replace(term, matrix=change(term.matrix)) for term in spread])

    def __getitem__(self, positions: Any) -> Expression:
        rows = np.atleast_1d(np.arange(self.size, dtype=np.int32)[positions])
        picked = self._each(lambda matrix: matrix[rows], len(rows))
        # A slice repeats no entry, so its labels can still name rows.
        if isinstance(positions, slice) and self.labels is not None:
            picked.labels = self.labels[positions]
        return picked

    def evaluated(self, width: int = 1) -> csr_array:
        """All terms as one matrix of at least this width, at the present value of the parameter."""
        if any(term.pairs for term in self.terms):
            raise InputError("A product of three columns is not quadratic.")
        matrices = [term.spread(self.size).evaluated() for term in self.terms]
        shape = (self.size, max([width, *(matrix.shape[1] for matrix in matrices)]))
        return sum((narrow(matrix, shape) for matrix in matrices), csr_array(shape))

    def sum(self) -> Expression:
        """The sum of all entries, as a vector of one."""
        return self.__rmatmul__(np.ones(self.size))

    def __rmatmul__(self, weights: Any) -> Expression:
        if isinstance(weights, Symbol):
            if self.first is not None and weights.shape == (self.size,):
                return Expression(1, [Term(self.sum().terms[0].matrix, weights, self.first)])
            weights = weights.value
        if not hasattr(weights, "tocsr"):
            weights = np.atleast_2d(np.asarray(weights, float))
        left = narrow(csr_array(weights, dtype=float, copy=True), weights.shape)
        _check_sizes(left.shape[1], self.size)
        if self.first is not None and left.has_canonical_format and left.data.all():
            # With plain columns the product only renumbers, which is many times as fast.
            layout = (left.data, left.indices + self.first, left.indptr)
            shape = (left.shape[0], self.first + self.size)
            return Expression(left.shape[0], [Term(csr_array(layout, shape=shape))])
        return self._each(lambda matrix: left @ matrix, left.shape[0])

    def _stretched(self, size: int) -> Expression:
        if self.size == size:
            return self
        _check_sizes(1 if self.size == 1 else size, self.size)
        return Expression(size, [replace(term, shared=True) for term in self.terms])

    def __add__(self, other: Any) -> Expression:
        other = as_expression(other)
        size = other.size if self.size == 1 else self.size
        left, right = self._stretched(size), other._stretched(size)
        # The shorter labels name the rows: those of x, not of the arcs (0, j) that are added to it.
        labelled = [side.labels for side in (left, right) if side.labels is not None]
        labels = min(labelled, key=lambda labels: labels.shape[1], default=None)
        return Expression(size, left.terms + right.terms, labels)

    def __mul__(self, factor: Any) -> Expression:
        if isinstance(factor, Expression):
            size = factor.size if self.size == 1 else self.size
            pairs = self._stretched(size).evaluated(), factor._stretched(size).evaluated()
            return Expression(size, [Term(eye_array(size, format="csr"), pairs=pairs)])
        if isinstance(factor, Symbol) and factor.shape == ():
            terms = [
                replace(term, factor=factor if term.factor is None else term.factor * factor)
                for term in self.terms
            ]
            return Expression(self.size, terms, self.labels)
        numbers = np.asarray(factor.value if isinstance(factor, Symbol) else factor, float)
        if numbers.size == 1:
            terms = [
                replace(t, matrix=narrow(t.matrix, t.matrix.shape, numbers.item()))
                for t in self.terms
            ]
            return Expression(self.size, terms, self.labels)
        whole = self._stretched(len(numbers))
        return Expression(whole.size, (diags_array(numbers) @ whole).terms, whole.labels)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, power: int) -> Expression:
        if power != 2:
            raise InputError("The only power of an expression is its square.")
        return self * self

    def __truediv__(self, divisor: Any) -> Expression:
        return self * (1 / divisor)

    def __neg__(self) -> Expression:
        return self * -1

    def __sub__(self, other: Any) -> Expression:
        return self + -as_expression(other)

    def __rsub__(self, other: Any) -> Expression:
        return -self + other

    def __le__(self, other: Any) -> Constraint:
        return Constraint(self - other, "L")

    def __ge__(self, other: Any) -> Constraint:
        return Constraint(self - other, "G")

    def __eq__(self, other: Any) -> Constraint:  # type: ignore[override]
        return Constraint(self - other, "E")


def narrow(matrix: csr_array, shape: tuple[int, int], factor: float = 1) -> csr_array:
    """A multiple of a matrix that shares what it can with it, and has 32-bit indices if they do."""
    kind = np.int32 if max(matrix.nnz, *shape) < 1 << 31 else np.int64
    places = (each.astype(kind, copy=False) for each in (matrix.indices, matrix.indptr))
    return csr_array((matrix.data if factor == 1 else matrix.data * factor, *places), shape=shape)


def columns(first: int, labels: NDArray[Any]) -> Expression:
    """A block of the model's columns, one for each label."""
    size = len(labels)
    steps = np.arange(size + 1, dtype=np.int32)
    layout = (np.ones(size), first + steps[:-1], steps)
    block = Expression(size, [Term(csr_array(layout, shape=(size, first + size)))], labels)
    block.first = first
    return block


@dataclass(frozen=True, eq=False)
class Constraint:
    """Rows that compare an expression with 0."""

    expression: Expression
    sense: Sense

    def __post_init__(self) -> None:
        if any(term.pairs for term in self.expression.terms):
            raise InputError(
                "A product of two columns is not linear. Only the objective may have one."
            )

    def __getitem__(self, positions: Any) -> Constraint:
        """The rows at these distinct positions, which keep their labels."""
        rows = self.expression[positions]
        if self.expression.labels is not None:
            rows.labels = self.expression.labels[
                np.atleast_1d(np.arange(self.expression.size)[positions])
            ]
        return Constraint(rows, self.sense)

    def __bool__(self) -> bool:
        raise InputError("A constraint has no truth value. Write `a <= b <= c` as two of them.")


def as_expression(value: Any) -> Expression:
    """An expression as it is; a number, array or symbol as a constant one."""
    if isinstance(value, Expression):
        return value
    if isinstance(value, Symbol):
        return as_expression(1) * value
    constants = np.asarray(value, float).reshape(-1, 1)
    return Expression(len(constants), [Term(csr_array(constants))])


def _check_sizes(expected: int, found: int) -> None:
    if expected != found:
        raise InputError(f"Vectors of {expected} and {found} entries do not fit together.")
