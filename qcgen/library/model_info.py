"""What is known of each model of a library: its size, and the answers that the library carries."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

import msgspec

from qcgen.answers.curves import INFEASIBLE, Answer, Answers, Curve
from qcgen.answers.known import known_answers
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.problems import Problem, edges_needed


class ModelInfo(msgspec.Struct, frozen=True, kw_only=True):
    """One line of `qcgen list`. `value` and `bound` are in the problem's own, positive sense."""

    name: str
    graph: str
    problem: Problem
    formulation: str
    parameter: str
    vertices: int
    edges: int
    columns: int
    rows: int
    nonzeros: int
    status: str
    """`optimal`, `infeasible`, `open` (there is a gap) or `unknown`."""
    value: int | None
    bound: int | None
    connectedness_matters: bool | None
    """Whether the optimum differs with and without connectedness; None where that is not known."""
    lazy: bool
    objective_sign: int
    path: str
    sha256: str

    @property
    def solu(self) -> str:
        """The model's line in a MIPLIB `.solu` file, in the sign of the model file."""
        if self.value is None:
            return f"{'=inf=' if self.status == 'infeasible' else '=unkn='} {self.name}"
        kind = "=opt=" if self.status == "optimal" else "=best="
        return f"{kind} {self.name} {self.objective_sign * self.value}"


def describe(models: Iterable[StoredModel]) -> Iterator[ModelInfo]:
    @lru_cache(maxsize=4)
    def answers_in(folder: Path, graph_file: str) -> Answers | None:
        return known_answers(read_graph(folder / graph_file), folder / graph_file)

    for model in models:
        yield _info(model, answers_in(model.folder, model.sidecar.graph_file))


def _info(model: StoredModel, answers: Answers | None) -> ModelInfo:
    sidecar = model.sidecar
    free = _answer(sidecar, answers.unconnected) if answers else None
    joined = _answer(sidecar, answers.connected) if answers and answers.connected else None
    own = joined if sidecar.problem.connected else free
    matters = None
    if free and joined and (joined.bound < free.value or joined.value == free.bound):
        matters = joined.bound < free.value
    return ModelInfo(
        name=sidecar.name,
        graph=sidecar.graph,
        problem=sidecar.problem,
        formulation=sidecar.formulation,
        parameter=sidecar.parameter,
        vertices=sidecar.vertices,
        edges=sidecar.edges,
        columns=sidecar.columns,
        rows=sidecar.rows,
        nonzeros=sidecar.nonzeros,
        status=_status(own),
        value=own.value if own and own.value != INFEASIBLE else None,
        bound=own.bound if own and not own.infeasible else None,
        connectedness_matters=matters,
        lazy=sidecar.lazy,
        objective_sign=sidecar.objective_sign,
        path=f"{model.folder}/{sidecar.model_file}",
        sha256=sidecar.model_sha256,
    )


def _status(answer: Answer | None) -> str:
    if answer is None:
        return "unknown"
    return "infeasible" if answer.infeasible else "optimal" if answer.proved else "open"


def _answer(sidecar: Sidecar, curve: Curve) -> Answer | None:
    value = sidecar.value
    if sidecar.problem.takes_k:
        # Only an edited sidecar has a k beyond its graph.
        return curve.at_k(int(value)) if value < len(curve.edges) else None
    gamma = Fraction(value)
    if sidecar.tightened or (sidecar.lower, sidecar.upper) == (1, sidecar.vertices):
        return curve.at_gamma(gamma)
    sizes = range(min(sidecar.upper, curve.at_gamma(gamma).bound), sidecar.lower - 1, -1)
    best, bound = (
        next((k for k in sizes if edges[k] >= edges_needed(gamma, k)), INFEASIBLE)
        for edges in (curve.edges, curve.bound)
    )
    return Answer(best, bound, best)
