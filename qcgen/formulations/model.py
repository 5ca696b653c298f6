"""The model that a formulation fills in."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.errors import InputError
from qcgen.formulations.expression import Constraint, Expression, as_expression, columns
from qcgen.formulations.symbol import Symbol

_LONGEST_NAME = 32
# What some reader of LP files takes for a keyword or a number.
_RESERVED = re.compile(
    r"e|e[0-9e].*|inf.*|nan.*|obj|rhs|st|subject|such|free|end|sos|semis?|bounds?"
    r"|bin|binary|binaries|gen|generals?|int|integers?|(max|min)(imi[sz]e|imum)?",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class ColumnBlock:
    """Columns `name_label`, one for each row of `labels`, all of one kind."""

    name: str
    labels: NDArray[np.int64]
    lower: float
    upper: float
    integer: bool

    @property
    def binary(self) -> bool:
        return self.integer and (self.lower, self.upper) == (0, 1)


class Model:
    """A linear model that maximises. `model["x"]` gives the columns declared under that name.

    `min_size` and `max_size` are ℓ and u; where k is given, both are k.
    """

    def __init__(self, min_size: int | Symbol, max_size: int | Symbol) -> None:
        self.min_size = min_size
        self.max_size = max_size
        self.objective: Expression | None = None
        self.blocks: dict[str, ColumnBlock] = {}
        self.constraints: dict[str, Constraint] = {}
        self.width = 0
        self._columns: dict[str, Expression] = {}

    def __getitem__(self, name: str) -> Expression:
        if name not in self._columns:
            raise InputError(f"The model has no columns {name!r}, only {', '.join(self._columns)}.")
        return self._columns[name]

    def binaries(self, name: str, labels: ArrayLike | None = None) -> Expression:
        """Columns in {0, 1}: one for each label, which is a whole number or a row of them."""
        return self._declare(ColumnBlock(name, _as_labels(name, labels), 0, 1, True))

    def integers(
        self, name: str, labels: ArrayLike | None = None, *, lower: Any = 0, upper: Any = math.inf
    ) -> Expression:
        """Integer columns between two bounds."""
        bounds = float(lower), float(upper)
        return self._declare(ColumnBlock(name, _as_labels(name, labels), *bounds, True))

    def continuous(
        self, name: str, labels: ArrayLike | None = None, *, lower: Any = 0, upper: Any = math.inf
    ) -> Expression:
        """Real columns between two bounds; without labels, a single one."""
        bounds = float(lower), float(upper)
        return self._declare(ColumnBlock(name, _as_labels(name, labels), *bounds, False))

    def define(self, name: str, expression: Expression) -> Expression:
        """Let `model[name]` stand for an expression, as if it were a block of columns."""
        _check_name(name, self._columns)
        self._columns[name] = expression
        return expression

    def require(self, name: str, constraint: Constraint) -> None:
        """Add a block of rows. A name that starts with a digit, such as `6a`, becomes `c6a`."""
        name = f"c{name}" if name[:1].isdigit() else name
        _check_name(name, self.constraints)
        if not isinstance(constraint, Constraint):
            raise InputError(f"{name} has no columns in it. Compare columns with <=, >= or ==.")
        self.constraints[name] = constraint

    def maximise(self, objective: Expression) -> None:
        """Set the objective: the number of edges where k is given, else of vertices."""
        self.objective = as_expression(objective)
        if self.objective.size != 1:
            raise InputError("The objective is a vector. Take its `.sum()`.")

    maximize = maximise

    def _declare(self, block: ColumnBlock) -> Expression:
        _check_name(block.name, self._columns)
        if not block.lower <= block.upper or math.inf in (block.lower, -block.upper):
            raise InputError(f"No value of {block.name} is within its bounds.")
        self.blocks[block.name] = block
        self._columns[block.name] = columns(self.width + 1, block.labels)
        self.width += len(block.labels)
        return self._columns[block.name]


def _check_name(name: str, taken: dict[str, Any]) -> None:
    if fault := _fault_in(name):
        raise InputError(f"{name!r} is not a name that every solver reads: {fault}.")
    if name in taken:
        raise InputError(f"The name {name!r} is used twice.")


def _fault_in(name: str) -> str | None:
    if odd := re.search(r"[^A-Za-z0-9_]", name):
        return f"it has {odd[0]!r}. Use only the letters a to z, digits and underscores"
    if not name[:1].isalpha():
        return "it must start with a letter"
    if len(name) > _LONGEST_NAME:
        return f"it has {len(name)} characters, and may have {_LONGEST_NAME}"
    # Labels follow a name after underscores, so `cut_2` would also be row 2 of the block `cut`.
    if re.search(r"_(?![A-Za-z])", name):
        mended = re.sub(r"_+(?![A-Za-z])", "", name)
        return (
            f"a letter must follow each underscore, since numbers there are labels. Try {mended!r}"
        )
    if _RESERVED.fullmatch(name):
        return f"an LP file would take it for a keyword or a number. Try 'my_{name}'"
    return None


def _as_labels(name: str, labels: ArrayLike | None) -> NDArray[np.int64]:
    if labels is None:
        return np.empty((1, 0), np.int64)
    given = np.asarray(labels)
    if given.ndim not in (1, 2) or (
        given.size and (given.dtype.kind not in "iu" or given.min() < 0)
    ):
        raise InputError(f"The labels of {name} must be whole numbers from 0, or rows of them.")
    table = (given[:, None] if given.ndim == 1 else given).astype(np.int64, copy=False)
    if _has_repeats(table):
        raise InputError(f"Two columns of {name} have the same label.")
    return table


def _has_repeats(table: NDArray[np.int64]) -> bool:
    extents = [int(column.max(initial=0)) + 1 for column in table.T]
    if not extents or math.prod(extents) >> 62:
        return len(np.unique(table, axis=0)) < len(table)
    keys = np.ravel_multi_index(tuple(table.T), extents)
    if (keys[1:] > keys[:-1]).all():
        return False
    keys.sort()
    return bool((keys[1:] == keys[:-1]).any())
