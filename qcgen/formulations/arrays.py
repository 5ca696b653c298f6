"""A finished model in the plain arrays that solvers' Python interfaces take."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from qcgen.formulations.matrix import MatrixModel, RowBlock
from qcgen.formulations.model import ColumnBlock
from qcgen.formulations.products import QuadraticPart


class ModelArrays(NamedTuple):
    """Optimise `costs @ v` with `row_lower ≤ matrix @ v ≤ row_upper` and `lower ≤ v ≤ upper`."""

    costs: NDArray[np.float64]
    matrix: csr_array
    row_lower: NDArray[np.float64]
    row_upper: NDArray[np.float64]
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]
    integer: NDArray[np.bool_]
    column_names: list[str]
    row_names: list[str]
    quadratic: QuadraticPart | None
    """What the objective has beside `costs`."""


def to_arrays(model: MatrixModel) -> ModelArrays:
    """The same columns and rows as in the model's file, under the same names."""
    entries, rows, rhs = model.coefficients(), model.rows[1:], model.numbers[model.rhs[1:]]
    sense = np.array([block.sense for block in rows for _ in range(len(block.labels))], str)
    widths = [len(block.labels) for block in model.columns]
    return ModelArrays(
        costs=entries[[0]].toarray()[0],
        matrix=entries[1:],
        row_lower=np.where(sense == "L", -np.inf, rhs),
        row_upper=np.where(sense == "G", np.inf, rhs),
        lower=np.repeat([float(block.lower) for block in model.columns], widths),
        upper=np.repeat([float(block.upper) for block in model.columns], widths),
        integer=np.repeat([block.integer for block in model.columns], widths),
        column_names=[name for block in model.columns for name in names_of(block)],
        row_names=[name for block in rows for name in names_of(block)],
        quadratic=model.quadratic,
    )


def names_of(block: ColumnBlock | RowBlock) -> list[str]:
    """The names of a block's columns or rows, as in the model's file."""
    return ["_".join([block.name, *map(str, label)]) for label in block.labels.tolist()]
