"""What a solution is said to solve: a question on a graph, and perhaps a model of it."""

from dataclasses import dataclass
from typing import Any

from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.graphs.weights import Weights
from qcgen.library.sidecar import Sidecar
from qcgen.problems import format_parameter
from qcgen.question import Question, in_user_unit
from qcgen.text import count
from qcgen.traits import Traits

_WITHOUT_A_MODEL = Traits(edge_columns=True)


@dataclass(frozen=True)
class Subject:
    """The audit computes in whole units. This turns them into the user's numbers and words."""

    graph: Graph
    question: Question
    sidecar: Sidecar | None = None

    @classmethod
    def of(cls, graph: Graph, asked: Sidecar | Question) -> "Subject":
        """Raises `InputError` for a sidecar that does not describe this graph."""
        if isinstance(asked, Question):
            return cls(graph, asked)
        if (asked.vertices, asked.edges) != (graph.n, graph.m):
            raise InputError(
                f"The sidecar of {asked.name} has changed: it is for {asked.vertices:,} vertices "
                f"and {asked.edges:,} edges, but its graph has {graph.n:,} and {graph.m:,}."
            )
        question, weights = asked.question, graph.weights
        if question.conditions.weighted and not (weights and weights.places == asked.weight_places):
            raise InputError(f"The sidecar of {asked.name} has changed: its weights are others.")
        return cls(graph, question, asked)

    @property
    def traits(self) -> Traits:
        return self.sidecar.traits if self.sidecar else _WITHOUT_A_MODEL

    @property
    def objective_sign(self) -> int:
        """A solution's objective and bound are this times the problem's own."""
        return self.sidecar.objective_sign if self.sidecar else 1

    @property
    def weights(self) -> Weights | None:
        """The graph's weights, where the question counts them."""
        return self.graph.weights if self.question.conditions.weighted else None

    @property
    def units_in_one(self) -> int:
        """How many whole units make 1 in the user's unit."""
        return 10**self.weights.places if self.weights else 1

    def number(self, units: int | None) -> int | float | None:
        """An objective in the user's unit."""
        places = self.weights.places if self.weights else 0
        return None if units is None else in_user_unit(units, places)

    def figure(self, units: float) -> str:
        """A solver's objective or bound, as text in the user's unit."""
        return f"{units / self.units_in_one + 0.0:.10g}"

    def amount(self, units: int) -> str:
        """An objective in words: `6 edges`, `4 vertices` or `weight 2.75`."""
        if self.weights:
            return f"weight {self.weights.text(units)}"
        if self.question.problem.takes_k:
            return count(units, "edge")
        return count(units, "vertex", "vertices")

    def verdict(self, **findings: Any) -> Verdict:
        """A verdict on this subject. It is valid until it is made `failing`."""
        question, sidecar, labels = self.question, self.sidecar, self.graph.labels
        sizes, takes_k = question.sizes, question.problem.takes_k
        return Verdict(
            graph=sidecar.graph if sidecar else self.graph.name,
            model=sidecar.name if sidecar else None,
            formulation=sidecar.formulation if sidecar else None,
            problem=question.problem,
            parameter=format_parameter(question.parameter),
            lower=None if takes_k else sizes.start,
            upper=None if takes_k else sizes.stop - 1,
            sizes_limited=not takes_k and (sizes.start > 1 or sizes.stop <= self.graph.n),
            **question.conditions.flattened(labels),
            valid=True,
            **findings,
        )
