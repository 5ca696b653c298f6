"""What is known of each model of a library: its size, and the answers that the library carries."""

import logging
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from pathlib import Path

from qcgen.answers.curves import INFEASIBLE, Answer
from qcgen.answers.infeasible import evident_obstacle, why_infeasible
from qcgen.errors import InputError
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import StoredModel
from qcgen.optima.store import Store
from qcgen.problems import Problem
from qcgen.question import Conditions, StatedQuestion, in_user_unit
from qcgen.text import count

logger = logging.getLogger(__name__)


class ModelInfo(StatedQuestion, frozen=True, kw_only=True):
    """One line of `qcgen list`. `value` and `bound` are in the problem's own, positive sense."""

    name: str
    formulation: str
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
    weight: str | None = None
    """A weighted `value`, as exact decimal text."""
    objective_excess: int | float = 0
    """What the file's objective has beyond the value, in whole units: a QUBO drops a constant."""
    objective_scale: int = 1
    """The file's objective is in whole units, of which so many make 1 in the user's unit."""

    @property
    def solu(self) -> str:
        """The model's line in a MIPLIB `.solu` file, in the sign and unit of the model file."""
        if self.value is None:
            return f"{'=inf=' if self.status == 'infeasible' else '=unkn='} {self.name}"
        kind = "=opt=" if self.status == "optimal" else "=best="
        units = int(Fraction(self.weight or self.value) * self.objective_scale)
        return f"{kind} {self.name} {self.objective_sign * (units + self.objective_excess)}"


def describe(models: Iterable[StoredModel]) -> Iterator[ModelInfo]:
    """Each model with the answer to its own question, which no other conditions' answers give."""
    graph_at = lru_cache(maxsize=4)(read_graph)

    @lru_cache(maxsize=16)
    def store(folder: Path, graph_file: str, conditions: Conditions) -> Store:
        graph = graph_at(path := (folder / graph_file).resolve())
        if conditions.weighted and graph.weights is None:
            raise InputError(f"{path} lacks the weights of its models. Build the library again.")
        return Store.beside(graph, conditions, path)

    for model in models:
        yield _info(model, store(model.folder, model.sidecar.graph_file, model.sidecar.conditions))


def _info(model: StoredModel, store: Store) -> ModelInfo:
    graph, answers = store.graph, store.answers
    sidecar, question = model.sidecar, model.sidecar.question
    conditions = question.conditions
    both = (Problem.of(takes_k=question.problem.takes_k, connected=c) for c in (False, True))
    free, joined = (answers.to(replace(question, problem=p)) if answers else None for p in both)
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
        proof=bool(own and own.optimal) and store.promises(question, value),
        reason=why_infeasible(graph, question) if own and own.infeasible else None,
        weight=weights.text(value) if weights and value is not None else None,
        objective_excess=int(excess) if (excess := sidecar.objective_excess) % 1 == 0 else excess,
        objective_scale=10**sidecar.weight_places,
        **conditions.flattened(graph.labels),
    )


def _status(answer: Answer | None) -> str:
    if answer is None:
        return "unknown"
    return "infeasible" if answer.infeasible else "optimal" if answer.optimal else "open"


def by_connectedness(models: list[StoredModel], wanted: bool) -> list[StoredModel]:
    """The models whose optimum is known to differ with connectedness, or known not to."""
    matters = [info.connectedness_matters for info in describe(models)]
    if unknown := matters.count(None):
        logger.warning(
            "Left out %s for which it is not known whether connectedness matters. "
            "`qcgen build --answers` finds out.",
            count(unknown, "model"),
        )
    return [model for model, found in zip(models, matters, strict=True) if found == wanted]
