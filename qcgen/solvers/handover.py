"""A model in memory, handed to a solver's Python interface with no file."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.formulations import solver_objects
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
        self._refuse_unless_linear("scipy")
        return solver_objects.for_scipy(self._arrays)

    def to_highs(self) -> Any:
        """A `highspy.Highs` that maximises, with a gap of 0."""
        self._refuse_unless_linear("HiGHS")
        return solver_objects.for_highs(self._arrays)

    def to_gurobi(self, env: Any = None) -> Any:
        """A `gurobipy.Model` that maximises, with a gap of 0, in `env` or the default one."""
        self._refuse_if_lazy()
        return solver_objects.for_gurobi(self._arrays, self._formulation.name, env)

    def to_pulp(self) -> Any:
        """A `pulp.LpProblem` that maximises."""
        self._refuse_unless_linear("PuLP")
        return solver_objects.for_pulp(self._arrays)

    def to_scip(self) -> Any:
        """A `pyscipopt.Model` that maximises. SCIP takes a quadratic part as a row."""
        self._refuse_if_lazy()
        return solver_objects.for_scip(self._arrays, self._formulation.name)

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
        conditions, chosen = self._question.conditions, set(members.tolist())
        is_valid = chosen >= {*conditions.include} and chosen.isdisjoint(conditions.exclude)
        if not (self._arrays.row_names or (is_valid and len(chosen) in self._question.sizes)):
            raise InputError(
                f"The sample, of {len(chosen):,} nodes, is no set of {self._question}."
            )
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

    def _refuse_unless_linear(self, solver: str) -> None:
        self._refuse_if_lazy()
        if self._arrays.quadratic:
            raise InputError(
                f"{solver} takes no quadratic objective over binaries. Use to_gurobi, to_scip or "
                "to_dimod, or a linear formulation such as m1."
            )

    def _refuse_if_lazy(self) -> None:
        if self._formulation.lazy and not self._incomplete:
            raise InputError(
                f"{self._formulation.name} is incomplete without the cuts that `qcgen solve` "
                f"separates. Use {RECOMMENDED[self._question.problem][0]}; or formulate it with "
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
