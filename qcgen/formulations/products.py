"""The quadratic part of an objective: products of binaries, multiplied out."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array, triu

from qcgen.errors import InputError
from qcgen.formulations.expression import Expression, Term, narrow
from qcgen.formulations.model import Model


class QuadraticPart(NamedTuple):
    """What an objective has beside its linear terms."""

    pairs: csr_array
    """The coefficient of the product of two columns, which count from 0, above the diagonal."""
    constant: float
    """No file holds this, since solvers read a constant in different ways."""


def multiply_out(objective: Expression, model: Model) -> tuple[Expression, QuadraticPart | None]:
    """The linear terms and the rest. The square of a binary is the binary itself."""
    width = model.width + 1
    linear = [term for term in objective.terms if term.pairs is None]
    if len(linear) == len(objective.terms):
        return objective, None
    whole = csr_array((width, width))
    for term in objective.terms:
        if term.pairs is not None:
            left, right = (narrow(side, (side.shape[0], width)) for side in term.pairs)
            _check_binary(np.union1d(left.indices, right.indices), model)
            whole = whole + left.T @ diags_array(term.evaluated().toarray()[0]) @ right
    above = csr_array(triu(whole + whole.T, 1))
    # Column 0 stands for the number 1, so its products are linear too.
    costs = above[[0]].toarray()[0] + whole.diagonal()
    costs += Expression(1, linear).evaluated(width).toarray()[0]
    constant, costs[0] = float(costs[0]), 0
    pairs = above[1:, 1:]
    pairs.eliminate_zeros()
    pairs.sort_indices()
    if not (np.isfinite(pairs.data).all() and np.isfinite(constant)):
        raise InputError("A coefficient of the model is infinite or not a number.")
    return Expression(1, [Term(csr_array(costs[None]))]), QuadraticPart(pairs, constant + 0.0)


def _check_binary(columns: np.ndarray, model: Model) -> None:
    first = 1
    for block in model.blocks.values():
        last = first + len(block.labels)
        if not block.binary and ((first <= columns) & (columns < last)).any():
            raise InputError(f"Only binaries can be multiplied, and {block.name} is not binary.")
        first = last
