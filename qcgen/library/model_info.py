"""What is known of each model of a library: its size, and the answers that the library carries."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from pathlib import Path
from typing import Protocol, TypeAlias

import msgspec

from qcgen.answers.curves import INFEASIBLE, Answer, Answers
from qcgen.answers.infeasible import evident_obstacle, why_infeasible
from qcgen.answers.known import known_answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import StoredModel
from qcgen.problems import Problem, edges_needed
from qcgen.question import Conditions, Question, in_user_unit


class Promising(Protocol):
    """A stored proof. The audit, which comes after this package, knows how to read one."""

    def promises(self, question: Question, value: int | None) -> bool: ...


ProofFinder: TypeAlias = Callable[[Graph, Path, Conditions], Sequence[Promising]]
_Known: TypeAlias = tuple[Graph, Answers | None, Sequence[Promising]]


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
    value: int | float | None
    bound: int | float | None
    connectedness_matters: bool | None
    """Whether the optimum differs with and without connectedness; None where that is not known."""
    lazy: bool
    objective_sign: int
    path: str
    sha256: str
    proof: bool = False
    """Whether the library or qcgen carries a proof of the answer, for `verify` to check."""
    reason: str | None = None
    """Why the model is infeasible, if it is."""
    weighted: bool = False
    weight: str | None = None
    """A weighted `value`, as exact decimal text."""
    objective_scale: int = 1
    """The file's objective is in whole units, of which so many make 1 in the user's unit."""
    include: list[str] = []
    exclude: list[str] = []
    """The labels of the vertices that the set must, and must not, hold."""

    @property
    def solu(self) -> str:
        """The model's line in a MIPLIB `.solu` file, in the sign and unit of the model file."""
        if self.value is None:
            return f"{'=inf=' if self.status == 'infeasible' else '=unkn='} {self.name}"
        kind = "=opt=" if self.status == "optimal" else "=best="
        units = int(Fraction(self.weight or self.value) * self.objective_scale)
        return f"{kind} {self.name} {self.objective_sign * units}"


def describe(
    models: Iterable[StoredModel], find_proofs: ProofFinder = lambda *_: ()
) -> Iterator[ModelInfo]:
    """Each model with the answer to its own question, which no other conditions' answers give."""
    graph_at = lru_cache(maxsize=4)(read_graph)

    @lru_cache(maxsize=16)
    def known(folder: Path, graph_file: str, conditions: Conditions) -> _Known:
        graph = graph_at(path := (folder / graph_file).resolve())
        if conditions.weighted and graph.weights is None:
            raise InputError(f"{path} lacks the weights of its models. Build the library again.")
        answers = known_answers(graph, path, conditions)
        return graph, answers, find_proofs(graph, path, conditions)

    for model in models:
        yield _info(model, *known(model.folder, model.sidecar.graph_file, model.sidecar.conditions))


def _info(
    model: StoredModel, graph: Graph, answers: Answers | None, proofs: Sequence[Promising]
) -> ModelInfo:
    sidecar, question = model.sidecar, model.sidecar.question
    conditions = question.conditions
    both = (Problem.of(takes_k=question.problem.takes_k, connected=c) for c in (False, True))
    free, joined = (answer_to(replace(question, problem=problem), answers) for problem in both)
    own = joined if sidecar.problem.connected else free
    if (
        own is None
        and (conditions.include or conditions.exclude)
        and evident_obstacle(graph, question)
    ):
        own = Answer(INFEASIBLE, INFEASIBLE, 0)
    value = own.value if own and own.found else None
    weights = graph.weights if conditions.weighted else None
    number = partial(in_user_unit, places=sidecar.weight_places)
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
        value=None if value is None else number(value),
        bound=number(own.bound) if own and not own.infeasible else None,
        connectedness_matters=matters,
        lazy=sidecar.lazy,
        objective_sign=sidecar.objective_sign,
        path=f"{model.folder}/{sidecar.model_file}",
        sha256=sidecar.model_sha256,
        proof=bool(own and own.proved) and any(each.promises(question, value) for each in proofs),
        reason=why_infeasible(graph, question) if own and own.infeasible else None,
        weighted=conditions.weighted,
        weight=weights.text(value) if weights and value is not None else None,
        objective_scale=10**sidecar.weight_places,
        include=[graph.labels[v] for v in conditions.include],
        exclude=[graph.labels[v] for v in conditions.exclude],
    )


def _status(answer: Answer | None) -> str:
    if answer is None:
        return "unknown"
    return "infeasible" if answer.infeasible else "optimal" if answer.proved else "open"


def answer_to(question: Question, answers: Answers | None) -> Answer | None:
    """What answers for the question's conditions say of it, within the sizes that it allows."""
    if answers is None or (curve := answers.curve(question.problem)) is None:
        return None
    value, allowed = question.parameter, question.sizes
    if question.problem.takes_k:
        # Only an edited sidecar has a k beyond its graph.
        return curve.at_k(int(value)) if value < len(curve.edges) else None
    gamma = Fraction(value)
    if len(allowed) == len(curve.edges) - 1:
        return curve.at_gamma(gamma)
    sizes = range(min(allowed.stop - 1, curve.at_gamma(gamma).bound), allowed.start - 1, -1)
    best, bound = (
        next((k for k in sizes if edges[k] >= edges_needed(gamma, k)), INFEASIBLE)
        for edges in (curve.edges, curve.bound)
    )
    return Answer(best, bound, best)
