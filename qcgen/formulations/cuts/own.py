"""Cuts that a user's function finds."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.formulations.arrays import names_of
from qcgen.formulations.cuts.cut import Cut
from qcgen.formulations.expression import Constraint, Expression
from qcgen.formulations.formulation import Formulation
from qcgen.formulations.model import Model
from qcgen.formulations.network import Network
from qcgen.graphs.graph import Graph
from qcgen.question import Question

_VIOLATION = 1e-5
_RELATIVE_VIOLATION = 2e-6
"""Solvers let a row pass within a share of its right-hand side, and would not heed it again."""
_SIGNS = {"G": (1,), "L": (-1,), "E": (1, -1)}


class Point:
    """A point of a model. `point["x"]` is an array with the values of `model["x"]`.

    `whole` is true where the solver wants to accept the point as a solution, and false where it
    is an optimum of a relaxation.
    """

    def __init__(self, model: Model, values: NDArray[np.float64], *, whole: bool) -> None:
        self.whole = whole
        self._model, self._values = model, values

    def __getitem__(self, what: str | Expression) -> NDArray[np.float64]:
        """The values of the columns of that name, or of any expression."""
        expression = self._model[what] if isinstance(what, str) else what
        return expression.evaluated(len(self._values)) @ self._values


class OwnCuts:
    """Calls the functions of a formulation's registered cuts, and keeps the violated rows."""

    def __init__(self, formulation: Formulation, graph: Graph, question: Question) -> None:
        self._formulation, self._parameter = formulation, question.parameter
        self._graph = Network(graph, question.conditions)
        self._model = model = formulation.equations(graph, question)[0]
        model.constraints.clear()
        # The functions get the parameter as a plain number, so no row of theirs holds a symbol.
        model.min_size, model.max_size = int(model.min_size), int(model.max_size)
        blocks = model.blocks.values()
        self.columns = [name for block in blocks for name in names_of(block)]
        """The columns that a point gives values for, which are all of the model's."""
        self._integer = np.repeat([b.integer for b in blocks], [len(b.labels) for b in blocks])

    def violated(self, values: NDArray[np.float64], *, whole: bool) -> list[Cut]:
        """The rows that the functions give at this point, less those that it satisfies."""
        values = np.where(self._integer & whole, values.round(), values)
        values, model = np.append(1.0, values), self._model
        point = Point(model, values, whole=whole)
        cuts: list[Cut] = []
        with self._formulation.blamed():
            for block in self._formulation.blocks:
                if block.separate:
                    found = block.separate(model, self._graph, self._parameter, point)
                    for rows in _constraints(block.name, found):
                        cuts += self._violated_rows(rows, values)
                    if model.constraints or model.width != len(self.columns):
                        raise InputError(
                            f"the cuts {block.name} change the model. Yield each row instead, "
                            "and declare new columns in an addition."
                        )
        return cuts

    def _violated_rows(self, rows: Constraint, values: NDArray[np.float64]) -> Iterator[Cut]:
        for sign in _SIGNS[rows.sense]:
            matrix = sign * rows.expression.evaluated(len(values))
            matrix.sum_duplicates()
            if not np.isfinite(matrix.data).all():
                raise InputError("a coefficient of a cut is infinite or not a number.")
            lower, terms = -matrix[:, [0]].toarray().ravel(), matrix[:, 1:]
            allowed = _VIOLATION + _RELATIVE_VIOLATION * abs(lower)
            for row in np.flatnonzero(matrix @ values < -allowed).tolist():
                own = slice(terms.indptr[row], terms.indptr[row + 1])
                names = tuple(self.columns[place] for place in terms.indices[own].tolist())
                # A row without columns says that no point is feasible, but a file needs a term.
                coefficients = tuple(terms.data[own].tolist()) or (0.0,)
                yield Cut(names or (self.columns[0],), coefficients, float(lower[row]))


def _constraints(name: str, found: object) -> Iterator[Constraint]:
    if found is None:
        return
    for each in found if isinstance(found, Iterable) else [found]:
        if not isinstance(each, Constraint):
            raise InputError(
                f"the cuts {name} gave {type(each).__name__}, not a row. Compare the model's "
                'columns, as in `model["x"][0] <= model["x"][1]`; `point["x"]` has only numbers.'
            )
        yield each
