"""A model in memory, handed to a solver's Python interface with no file."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.formulations import solver_objects
from qcgen.formulations.arrays import to_arrays
from qcgen.formulations.catalogue import RECOMMENDED
from qcgen.formulations.cuts.components import components_of, connectivity_cuts
from qcgen.formulations.cuts.cut import Cut, x_name
from qcgen.formulations.cuts.own import OwnCuts
from qcgen.formulations.formulation import Formulation
from qcgen.graphs.graph import Graph
from qcgen.question import Question, in_user_unit
from qcgen.solvers.attached import guided_gurobi, guided_scip
from qcgen.solvers.guide import Guide

_INTEGRALITY = 1e-4


@dataclass(frozen=True)
class Solved:
    """What `MemoryModel.solve` has reached. Weights are in the user's unit."""

    status: str
    nodes: list[Hashable] | None
    objective: int | float | None
    bound: int | float | None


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

    def solve(self, *constraints: Any, solver: str = "highs", time_limit: float = 3600) -> Solved:
        """Solve as `qcgen solve` would, cuts included, under scipy `LinearConstraint`s of yours."""
        import highspy
        from scipy.sparse import csr_array

        from qcgen.solvers.in_process import solve_in_process

        if self._arrays.quadratic:
            raise InputError("`solve` takes a linear model. Use to_gurobi, to_scip or to_dimod.")
        highs, width = solver_objects.for_highs(self._arrays), len(self.columns)
        highs.changeObjectiveSense(highspy.ObjSense.kMinimize)
        highs.changeColsCost(width, np.arange(width, dtype=np.int32), -self._arrays.costs)
        for each in constraints:
            if getattr(getattr(each, "A", None), "shape", ())[1:] != (width,):
                raise InputError(
                    "Give each constraint as a scipy.optimize.LinearConstraint, with a coefficient "
                    f"for each of the model's {width:,} columns."
                )
            rows, first = csr_array(each.A, dtype=float), highs.getNumRow()
            entries = (rows.nnz, rows.indptr[:-1], rows.indices, rows.data)
            added = highs.addRows(rows.shape[0], each.lb, each.ub, *entries)
            if added.name == "kError" or not np.isfinite(rows.data).all():
                raise InputError("A constraint has a number that is too large, or not a number.")
            for row in range(first, highs.getNumRow()):
                highs.passRowName(row, f"_own_{row}")
        found = solve_in_process(
            highs, self.graph, self._formulation, self._question, solver, time_limit
        )
        values, places = found.values, round(math.log10(self.scale))
        chosen = [v for v in range(self.graph.n) if values and values.get(x_name(v), 0) > 0.5]
        objective, bound = (
            None if number is None else in_user_unit(math.floor(1e-4 - number), places)
            for number in (found.objective, found.bound)
        )
        nodes = None if values is None else self.graph.nodes_of(np.array(chosen, np.intp))
        return Solved(str(found.status), nodes, objective, bound)

    def to_scipy(self) -> dict[str, Any]:
        """Keyword arguments for `scipy.optimize.milp`, which minimises the negated objective.

        `constraints` is a list, to which more can be appended.
        """
        self._refuse_unless_linear("scipy")
        return solver_objects.for_scipy(self._arrays)

    def to_highs(self) -> Any:
        """A `highspy.Highs` that maximises, with a gap of 0."""
        self._refuse_unless_linear("HiGHS")
        return solver_objects.for_highs(self._arrays)

    def to_gurobi(self, env: Any = None) -> Any:
        """A `gurobipy.Model` in `env` that maximises, with a gap of 0, and separates any cuts."""
        import gurobipy

        model, name = self._arrays, self._formulation.name
        if self._lacks_cuts:
            empty = guided_gurobi(name, env, self._guide(), model.costs.tolist())
            return solver_objects.for_gurobi(model, empty)
        return solver_objects.for_gurobi(model, gurobipy.Model(name, env=env))

    def to_pulp(self) -> Any:
        """A `pulp.LpProblem` that maximises."""
        self._refuse_unless_linear("PuLP")
        return solver_objects.for_pulp(self._arrays)

    def to_scip(self) -> Any:
        """A `pyscipopt.Model` that maximises and separates any cuts. A quadratic part is a row."""
        from pyscipopt import Model

        name, fill = self._formulation.name, partial(solver_objects.for_scip, self._arrays)
        return guided_scip(name, self._guide(), fill) if self._lacks_cuts else fill(Model(name))

    def to_dimod(self) -> Any:
        """A model whose energy is the negated objective, over the names in `columns`.

        It is a `dimod.BinaryQuadraticModel` for `qubo`, and a `ConstrainedQuadraticModel` where
        there are rows.
        """
        self._refuse_if_lazy()
        return solver_objects.for_dimod(self._arrays)

    def variables(self, handed: Any) -> dict[Hashable, Any]:
        """For each node, its variable x in a Gurobi, HiGHS, PuLP or SCIP model of ours."""
        if hasattr(handed, "variablesDict") or hasattr(handed, "getNSols"):
            every = handed.getVars() if hasattr(handed, "getNSols") else handed.variables()
            by_name = {each.name: each for each in every}
            return {node: by_name[self.columns[place]] for node, place in self.x.items()}
        columns = handed.getVariables() if hasattr(handed, "getVariables") else handed.getVars()
        return {node: columns[place] for node, place in self.x.items()}

    def decode(self, values: Any) -> list[Hashable]:
        """The chosen nodes, from a solver's vector, the solved object of a `to_` method or samples.

        Raises `InputError` where there is no point, or it is fractional, or it pays a QUBO's
        penalty, or it is in pieces although the problem is a connected one.
        """
        members = np.flatnonzero(self._chosen(values))
        if not (self._arrays.row_names or self._question.allows(members.tolist())):
            raise InputError(
                f"The sample, of {len(members):,} nodes, is no set of {self._question}."
            )
        if self._question.problem.connected and len(components_of(self.graph, members)) > 1:
            way_out = "Add the rows of `cuts(values)`" if self._formulation.lazy else None
            raise InputError(
                "The chosen nodes are not connected. "
                f"{way_out or 'Lower the integrality tolerance'}, and solve again."
            )
        if self._own_cuts(values):
            raise InputError("The point violates the plug-in's cuts. Add those of `cuts(values)`.")
        return self.graph.nodes_of(members)

    def cuts(self, values: Any) -> list[tuple[dict[int, float], float]]:
        """The rows that a lazy model lacks at this point; none if its set is connected.

        Each is a pair: the coefficients by column index, and the least that their sum may be.
        """
        question, chosen = self._question, self._chosen(values)
        cuts = self._own_cuts(values)
        if question.problem.connected:
            cuts += connectivity_cuts(self.graph, question.problem, question.parameter, chosen)
        return [
            (dict(zip(map(self._place.__getitem__, names), coefficients, strict=True)), lower)
            for names, coefficients, lower in cuts
        ]

    @cached_property
    def _own(self) -> OwnCuts | None:
        has_any = self._formulation.traits.own_cuts
        return OwnCuts(self._formulation, self.graph, self._question) if has_any else None

    def _own_cuts(self, values: Any) -> list[Cut]:
        if self._own is None:
            return []
        point = np.asarray(solver_objects.vector_of(values, self.columns), float)[
            : len(self.columns)
        ]
        return self._own.violated(point, whole=True)

    def _guide(self) -> Guide:
        return Guide(self.graph, self._question, self._formulation.traits, self._own)

    def _refuse_unless_linear(self, solver: str) -> None:
        self._refuse_if_lazy()
        if self._arrays.quadratic:
            raise InputError(
                f"{solver} takes no quadratic objective over binaries. Use to_gurobi, to_scip or "
                "to_dimod, or a linear formulation such as m1."
            )

    @property
    def _lacks_cuts(self) -> bool:
        return self._formulation.lazy and not self._incomplete

    def _refuse_if_lazy(self) -> None:
        if self._lacks_cuts:
            raise InputError(
                f"{self._formulation.name} is incomplete without the cuts that `qcgen solve` "
                "separates. Use its `solve`, `to_scip` or `to_gurobi`, which do the same; or "
                f"take {RECOMMENDED[self._question.problem][0]}; or formulate it with "
                "incomplete=True, and add the rows of `cuts(values)` yourself."
            )

    def _chosen(self, values: Any) -> NDArray[np.bool_]:
        vector = solver_objects.vector_of(values, self.columns)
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
