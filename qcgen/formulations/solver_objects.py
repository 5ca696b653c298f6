"""A model's arrays as each solver's own Python object, and the point that such an object holds."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.arrays import ModelArrays

_LARGEST = 2**53 - 1
"""dimod takes no infinite bound."""


def for_scipy(model: ModelArrays) -> dict[str, Any]:
    from scipy.optimize import Bounds, LinearConstraint

    rows = model.matrix.copy(), model.row_lower.copy(), model.row_upper.copy()
    # With one flag for all columns, numpy 2.0 would warn whoever changes a bound afterwards.
    bounds = Bounds(model.lower.copy(), model.upper.copy(), np.zeros(len(model.lower), bool))
    return {
        "c": -model.costs,
        "integrality": model.integer.astype(int),
        "bounds": bounds,
        "constraints": [LinearConstraint(*rows)],
        "options": {"mip_rel_gap": 0},
    }


def for_highs(model: ModelArrays) -> Any:
    import highspy

    highs, lp = highspy.Highs(), highspy.HighsLp()
    lp.num_row_, lp.num_col_ = model.matrix.shape
    lp.sense_, lp.col_cost_ = highspy.ObjSense.kMaximize, model.costs
    lp.col_lower_, lp.col_upper_ = model.lower, model.upper
    lp.row_lower_, lp.row_upper_ = model.row_lower, model.row_upper
    lp.col_names_, lp.row_names_ = model.column_names, model.row_names
    lp.integrality_ = [highspy.HighsVarType(int(whole)) for whole in model.integer]
    entries, by_column = lp.a_matrix_, model.matrix.tocsc()
    entries.start_, entries.index_ = by_column.indptr, by_column.indices
    entries.value_ = by_column.data
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.passModel(lp)
    return highs


def for_gurobi(model: ModelArrays, handed: Any) -> Any:
    """Fill an empty `gurobipy.Model`."""
    import gurobipy

    kinds = np.where(model.integer, "I", "C")
    columns = handed.addMVar(
        len(kinds), model.lower, model.upper, model.costs, kinds, model.column_names
    )
    sense, rhs = _senses(model)
    handed.addMConstr(model.matrix, columns, np.array(["<", "=", ">"])[sense + 1], rhs)
    if part := model.quadratic:
        handed.setMObjective(part.pairs, model.costs, part.constant, columns, columns, columns)
    handed.ModelSense = gurobipy.GRB.MAXIMIZE
    handed.update()
    handed.setAttr("ConstrName", handed.getConstrs(), model.row_names)
    handed.setParam("MIPGap", 0)
    handed.update()
    return handed


def for_pulp(model: ModelArrays) -> Any:
    import pulp

    problem = pulp.LpProblem("model", pulp.LpMaximize)
    # PuLP 3.3 deprecates making a variable apart from its problem.
    make = getattr(problem, "add_variable", pulp.LpVariable)
    bounds = np.column_stack([model.lower, model.upper]).tolist()
    columns = [
        make(name, *(None if math.isinf(end) else end for end in ends), kind)
        for name, ends, kind in zip(
            model.column_names,
            bounds,
            np.where(model.integer, "Integer", "Continuous").tolist(),
            strict=True,
        )
    ]
    # Zeros stay, so that a column in no row is still part of the problem.
    costs = zip(columns, model.costs.tolist(), strict=True)
    problem.setObjective(pulp.LpAffineExpression(list(costs)))
    for name, terms, sense, rhs in _rows(model, columns):
        left = pulp.LpAffineExpression(terms)
        problem.addConstraint(pulp.LpConstraint(left, sense, name, rhs))
    return problem


def for_scip(model: ModelArrays, handed: Any) -> Any:
    """Fill an empty `pyscipopt.Model`."""
    from pyscipopt import quicksum

    kinds = np.where(model.integer, "I", "C").tolist()
    numbers = (each.tolist() for each in (model.lower, model.upper, model.costs))
    columns = [*map(handed.addVar, model.column_names, kinds, *numbers)]
    for row, terms, sense, rhs in _rows(model, columns):
        left = quicksum(a * column for column, a in terms)
        handed.addCons((left == rhs, left >= rhs, left <= rhs)[sense], row)
    if part := model.quadratic:
        total = handed.addVar("products", lb=None, obj=1)
        handed.addCons(total <= quicksum(a * u * v for u, v, a in _products(model, columns)))
        handed.addObjoffset(part.constant)
    handed.setMaximize()
    handed.hideOutput()
    return handed


def for_dimod(model: ModelArrays) -> Any:
    import dimod

    names = model.column_names
    is_binary = model.integer & (model.lower == 0) & (model.upper == 1)
    offset = -model.quadratic.constant if model.quadratic else 0.0
    linear = [*zip(names, (-model.costs).tolist(), strict=True)]
    pairs = [(u, v, -a) for u, v, a in _products(model, names)]
    if is_binary.all() and not model.row_names:
        return dimod.BinaryQuadraticModel(
            dict(linear), {e[:2]: e[2] for e in pairs}, offset, "BINARY"
        )
    handed = dimod.ConstrainedQuadraticModel()
    for place, name in enumerate(names):
        kind: Any = "BINARY" if is_binary[place] else "INTEGER" if model.integer[place] else "REAL"
        lower, upper = np.clip([model.lower[place], model.upper[place]], -_LARGEST, _LARGEST)
        handed.add_variable(kind, name, lower_bound=lower, upper_bound=upper)
    handed.set_objective([*linear, *pairs, (offset,)])
    for name, terms, sense, rhs in _rows(model, names):
        handed.add_constraint_from_iterable(terms, ("==", ">=", "<=")[sense], rhs, name)
    return handed


def _senses(model: ModelArrays) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """For each row −1, 0 or 1 for ≤, = or ≥, and its right-hand side."""
    lower, upper = model.row_lower, model.row_upper
    sense = np.isinf(upper).astype(np.int64) - np.isinf(lower)
    return sense, np.where(sense < 0, upper, lower)


def _rows(
    model: ModelArrays, columns: Sequence[Any]
) -> Iterator[tuple[str, list[Any], int, float]]:
    """Each row's name, its pairs of a column and a coefficient, its sense and its side."""
    matrix, (senses, sides) = model.matrix, _senses(model)
    terms = [
        *zip(map(columns.__getitem__, matrix.indices.tolist()), matrix.data.tolist(), strict=True)
    ]
    rows = (terms[start:stop] for start, stop in pairwise(matrix.indptr.tolist()))
    return zip(model.row_names, rows, senses.tolist(), sides.tolist(), strict=True)


def _products(model: ModelArrays, columns: Sequence[Any]) -> Iterator[tuple[Any, Any, float]]:
    if part := model.quadratic:
        pairs = part.pairs.tocoo()
        for i, j, a in zip(
            pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist(), strict=True
        ):
            yield columns[i], columns[j], a


def vector_of(values: Any, columns: list[str]) -> Any:
    """The values of the columns in a solver's object, or None; anything else as it is."""
    if hasattr(values, "variablesDict"):
        by_name = values.variablesDict()
        found = [by_name[name].varValue or 0 for name in columns]
        return found if values.sol_status > 0 else None
    if hasattr(values, "getModelStatus"):
        feasible = values.getInfo().primal_solution_status == 2
        return values.getSolution().col_value if feasible else None
    if hasattr(values, "getNSols"):
        by_name = {each.name: each for each in values.getVars()}
        return [values.getVal(by_name[n]) for n in columns] if values.getNSols() else None
    if hasattr(values, "first"):
        # dimod's samples, of which the one of least energy counts.
        has_rows = "is_feasible" in values.record.dtype.names
        samples = values.filter(lambda each: each.is_feasible) if has_rows else values
        return vector_of(samples.first.sample, columns) if len(samples) else None
    if hasattr(values, "success"):
        return values.x
    if isinstance(values, Mapping):
        return [values[name] for name in columns if name in values]
    if hasattr(values, "getVars"):
        return values.getAttr("X", values.getVars()) if values.SolCount else None
    return values
