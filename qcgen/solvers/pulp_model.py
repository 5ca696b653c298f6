"""A model file as a PuLP problem.

HiGHS reads the file, since PuLP reads no LP files and ignores OBJSENSE in MPS files.
"""

import math
from typing import Any

import numpy as np
import pulp
from scipy.sparse import csc_array

from qcgen.formulations.cuts.cut import Cut

FEASIBILITY = 1e-4


class PulpModel:
    """The problem, always as a minimum, and its matrix for checking the points that come back."""

    def __init__(self, lp: Any) -> None:
        entries = lp.a_matrix_
        self.matrix = csc_array(
            (entries.value_, entries.index_, entries.start_), shape=(lp.num_row_, lp.num_col_)
        ).tocsr()
        self.cost = np.array(lp.col_cost_)
        # HiGHS lists no kinds for a model without integers.
        self.integer = np.zeros(lp.num_col_, bool)
        self.integer[: len(lp.integrality_)] = [kind.name == "kInteger" for kind in lp.integrality_]
        self.row_lower, self.row_upper = np.array(lp.row_lower_), np.array(lp.row_upper_)
        self.problem = pulp.LpProblem("model", pulp.LpMinimize)
        # PuLP 3.3 deprecates making a variable apart from its problem.
        make = getattr(self.problem, "add_variable", pulp.LpVariable)
        columns = zip(lp.col_names_, lp.col_lower_, lp.col_upper_, self.integer, strict=True)
        self.variables = {
            name: make(name, _finite(low), _finite(high), "Integer" if whole else "Continuous")
            for name, low, high, whole in columns
        }
        self._add_objective(-self.cost if lp.sense_.name == "kMaximize" else self.cost)
        self._add_rows()

    def _add_objective(self, cost: np.ndarray) -> None:
        # Zeros stay, so that a column in no row is still part of the problem.
        terms = zip(self.variables.values(), cost.tolist(), strict=True)
        self.problem.setObjective(pulp.LpAffineExpression(list(terms)))

    def _add_rows(self) -> None:
        variables, matrix = list(self.variables.values()), self.matrix
        columns, values, start = matrix.indices.tolist(), matrix.data.tolist(), matrix.indptr
        for row, (low, high) in enumerate(zip(self.row_lower, self.row_upper, strict=True)):
            terms = [(variables[columns[i]], values[i]) for i in range(start[row], start[row + 1])]
            sides = [(pulp.LpConstraintGE, low), (pulp.LpConstraintLE, high)]
            for sense, side in [(pulp.LpConstraintEQ, low)] if low == high else sides:
                if math.isfinite(side):
                    self._add(terms, sense, float(side))

    def _add(self, terms: list[tuple[Any, float]], sense: int, side: float) -> None:
        expression = pulp.LpAffineExpression(terms)
        self.problem.addConstraint(pulp.LpConstraint(expression, sense, rhs=side))

    def add_cut(self, cut: Cut) -> None:
        terms = [self.variables[name] for name in cut.columns]
        self._add(list(zip(terms, cut.coefficients, strict=True)), pulp.LpConstraintGE, cut.lower)

    def set_point(self, values: dict[str, float]) -> None:
        """Set a start, and forget the last round's point."""
        for name, variable in self.variables.items():
            variable.varValue = values.get(name)

    def point(self) -> np.ndarray | None:
        """The values that the back end left, if it left any."""
        values = [variable.varValue for variable in self.variables.values()]
        if all(value is None for value in values):
            return None
        return np.array([value or 0.0 for value in values])

    def is_feasible(self, point: np.ndarray) -> bool:
        """Without an incumbent, back ends leave zeros or the point of a relaxation."""
        rows, whole = self.matrix @ point, point[self.integer]
        return bool(
            (abs(whole - whole.round()) <= FEASIBILITY).all()
            and (rows >= self.row_lower - FEASIBILITY).all()
            and (rows <= self.row_upper + FEASIBILITY).all()
        )


def _finite(bound: float) -> float | None:
    return bound if math.isfinite(bound) else None
