"""A model in memory, handed to a solver's Python interface with no file."""

import math
from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.formulations.arrays import to_arrays
from qcgen.formulations.catalogue import RECOMMENDED
from qcgen.formulations.cuts.components import components_of, connectivity_cuts
from qcgen.formulations.cuts.cut import x_name
from qcgen.formulations.formulation import Formulation
from qcgen.graphs.graph import Graph
from qcgen.question import Question

_INTEGRALITY = 1e-4


class MemoryModel:
    """What `qcgen.formulate` returns. Each `to_` method makes a new copy for its solver.

    Attributes
    ----------
    graph
        The graph as qcgen read it.
    columns
        The names of the columns, in the order of a solver's vector, as in the model's file.
    x
        For each of the user's nodes, the index of the column that chooses it.
    y
        For each edge, in both directions, the index of the column that counts it. It is empty
        where the formulation has no such columns.
    scale
        The objective is the number of edges or vertices, or the weight times this power of ten.
    """

    def __init__(
        self, graph: Graph, formulation: Formulation, question: Question, *, incomplete: bool
    ) -> None:
        self.graph = graph
        self._formulation, self._question, self._incomplete = formulation, question, incomplete
        self._arrays = to_arrays(formulation.model(graph, question))
        self.columns = self._arrays.column_names
        self._place = {name: index for index, name in enumerate(self.columns)}
        self._nodes = graph.nodes_of(np.arange(graph.n))
        self.x = {node: self._place[x_name(v)] for v, node in enumerate(self._nodes)}
        weights = graph.weights if question.conditions.weighted else None
        self.scale = 10**weights.places if weights else 1

    def __repr__(self) -> str:
        rows, columns = self._arrays.matrix.shape
        what = f"{self._question} by {self._formulation.name} on {self.graph.name}"
        return f"MemoryModel({what}: {columns:,} columns, {rows:,} rows)"

    @cached_property
    def y(self) -> dict[tuple[Hashable, Hashable], int]:
        nodes, found = self._nodes, {}
        for i, j in self.graph.edges.tolist() if self._formulation.traits.edge_columns else ():
            place = self._place[f"y_{i + 1}_{j + 1}"]
            found[nodes[i], nodes[j]] = found[nodes[j], nodes[i]] = place
        return found

    def to_scipy(self) -> dict[str, Any]:
        """Keyword arguments for `scipy.optimize.milp`, which minimises the negated objective.

        `constraints` is a list, to which more can be appended.
        """
        from scipy.optimize import Bounds, LinearConstraint

        self._refuse_if_lazy()
        model = self._arrays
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

    def to_highs(self) -> Any:
        """A `highspy.Highs` that maximises, with a gap of 0."""
        import highspy

        self._refuse_if_lazy()
        model, highs, lp = self._arrays, highspy.Highs(), highspy.HighsLp()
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

    def to_gurobi(self, env: Any = None) -> Any:
        """A `gurobipy.Model` that maximises, with a gap of 0, in `env` or the default one."""
        import gurobipy

        self._refuse_if_lazy()
        model, handed = self._arrays, gurobipy.Model(self._formulation.name, env=env)
        kinds = np.where(model.integer, "I", "C")
        columns = handed.addMVar(
            len(kinds), model.lower, model.upper, model.costs, kinds, model.column_names
        )
        sense, rhs = self._senses()
        handed.addMConstr(model.matrix, columns, np.array(["<", "=", ">"])[sense + 1], rhs)
        handed.ModelSense = gurobipy.GRB.MAXIMIZE
        handed.update()
        handed.setAttr("ConstrName", handed.getConstrs(), model.row_names)
        handed.setParam("MIPGap", 0)
        handed.update()
        return handed

    def to_pulp(self) -> Any:
        """A `pulp.LpProblem` that maximises."""
        import pulp

        self._refuse_if_lazy()
        model, problem = self._arrays, pulp.LpProblem("model", pulp.LpMaximize)
        # PuLP 3.3 deprecates making a variable apart from its problem.
        make = getattr(problem, "add_variable", pulp.LpVariable)
        bounds = np.column_stack([model.lower, model.upper]).tolist()
        columns = [
            make(name, *(None if math.isinf(end) else end for end in ends), kind)
            for name, ends, kind in zip(
                self.columns,
                bounds,
                np.where(model.integer, "Integer", "Continuous").tolist(),
                strict=True,
            )
        ]
        # Zeros stay, so that a column in no row is still part of the problem.
        costs = zip(columns, model.costs.tolist(), strict=True)
        problem.setObjective(pulp.LpAffineExpression(list(costs)))
        start, places = model.matrix.indptr.tolist(), model.matrix.indices.tolist()
        values, (sense, rhs) = model.matrix.data.tolist(), self._senses()
        for row, name in enumerate(model.row_names):
            terms = [(columns[places[i]], values[i]) for i in range(start[row], start[row + 1])]
            left = pulp.LpAffineExpression(terms)
            problem.addConstraint(pulp.LpConstraint(left, int(sense[row]), name, float(rhs[row])))
        return problem

    def variables(self, handed: Any) -> dict[Hashable, Any]:
        """For each node, its variable x in what `to_gurobi`, `to_highs` or `to_pulp` gave."""
        if hasattr(handed, "variablesDict"):
            by_name = handed.variablesDict()
            return {node: by_name[self.columns[place]] for node, place in self.x.items()}
        columns = handed.getVariables() if hasattr(handed, "getVariables") else handed.getVars()
        return {node: columns[place] for node, place in self.x.items()}

    def decode(self, values: Any) -> list[Hashable]:
        """The chosen nodes, from a solver's vector or from the solved object of a `to_` method.

        Raises `InputError` where there is no point, or it is fractional, or it is in pieces
        although the problem is a connected one.
        """
        members = np.flatnonzero(self._chosen(values))
        if self._question.problem.connected and len(components_of(self.graph, members)) > 1:
            way_out = "Add the rows of `cuts(values)`" if self._formulation.lazy else None
            raise InputError(
                "The chosen nodes are not connected. "
                f"{way_out or 'Lower the integrality tolerance'}, and solve again."
            )
        return self.graph.nodes_of(members)

    def cuts(self, values: Any) -> list[tuple[dict[int, float], float]]:
        """The rows that a lazy model lacks at this point; none if its set is connected.

        Each is a pair: the coefficients by column index, and the least that their sum may be.
        """
        question, chosen = self._question, self._chosen(values)
        if not question.problem.connected:
            return []
        return [
            (dict(zip(map(self._place.__getitem__, names), coefficients, strict=True)), lower)
            for names, coefficients, lower in connectivity_cuts(
                self.graph, question.problem, question.parameter, chosen
            )
        ]

    def _senses(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """For each row −1, 0 or 1 for ≤, = or ≥, and its right-hand side."""
        lower, upper = self._arrays.row_lower, self._arrays.row_upper
        sense = np.isinf(upper).astype(np.int64) - np.isinf(lower)
        return sense, np.where(sense < 0, upper, lower)

    def _refuse_if_lazy(self) -> None:
        if self._formulation.lazy and not self._incomplete:
            raise InputError(
                f"{self._formulation.name} is incomplete without the cuts that `qcgen solve` "
                f"separates. Use {RECOMMENDED[self._question.problem][0]}; or formulate it with "
                "incomplete=True, and add the rows of `cuts(values)` yourself."
            )

    def _chosen(self, values: Any) -> NDArray[np.bool_]:
        vector = self._vector(values)
        if vector is None:
            raise InputError("The solver has no point to decode. Look at its status.")
        point = np.asarray(vector, float)
        if point.ndim != 1 or len(point) < len(self.columns):
            raise InputError(
                f"Expected a value for each of the model's {len(self.columns):,} columns, "
                f"found {point.size:,}."
            )
        x = point[list(self.x.values())]
        if len(odd := np.flatnonzero(~(abs(x - (x > 0.5)) <= _INTEGRALITY))):
            raise InputError(f"The point is no set: x is {x[odd[0]]:g} at {self._nodes[odd[0]]!r}.")
        return x > 0.5

    def _vector(self, values: Any) -> Any:
        """The values of the columns in a solver's object, or None; anything else as it is."""
        if hasattr(values, "variablesDict"):
            by_name = values.variablesDict()
            found = [by_name[name].varValue or 0 for name in self.columns]
            return found if values.sol_status > 0 else None
        if hasattr(values, "getModelStatus"):
            feasible = values.getInfo().primal_solution_status == 2
            return values.getSolution().col_value if feasible else None
        if hasattr(values, "getVars"):
            return values.getAttr("X", values.getVars()) if values.SolCount else None
        return values.x if hasattr(values, "success") else values
