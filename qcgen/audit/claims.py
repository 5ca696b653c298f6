"""A solver's "optimal", "infeasible" and bound, held against proofs and against better sets.

`proved` comes only from `Evidence.proved_bound`, and `refuted` only from a valid set.
"""

import math

from qcgen.answers.infeasible import why_infeasible
from qcgen.audit.evidence import Evidence
from qcgen.audit.point import rounding
from qcgen.audit.subgraph import InducedSubgraph
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Optimality
from qcgen.solutions.solution import Solution, Status
from qcgen.text import listed


class ClaimReview:
    """What is found about the claims that come with one solution."""

    def __init__(self, subject: Subject, solution: Solution, known: Evidence, gap: float) -> None:
        self.subject, self.question = subject, subject.question
        self.solution, self.known, self.gap = solution, known, gap
        self.optimality: Optimality | None = None
        self.problems: list[str] = []
        self.notes: list[str] = []

    def judge(self, value: int | None) -> None:
        """`value` is the objective of the solution's valid set, or None where it has no point."""
        if self.solution.status == Status.INFEASIBLE:
            self._judge_infeasibility(value)
            return
        if value is not None:
            self._judge_optimality(value)
        elif self.solution.status == Status.OPTIMAL:
            self.problems.append("the solver says optimal, but gives no solution")
        if not self.problems:
            self._judge_bound(value)

    def _judge_infeasibility(self, value: int | None) -> None:
        question, known = self.question, self.known
        if value is not None:
            self._refute("infeasible, but gives a valid set")
        elif known.proved_bound(question) is None:
            self.optimality = "proved"
            self.notes.append(self._why_infeasible())
        elif reason := self._why_feasible():
            self._refute(f"infeasible, but {reason}")
        else:
            self.optimality = "claimed"
            if known.search_bound(question) is None:
                self.notes.append(f"according to qcgen's tree search, {self._why_infeasible()}")

    def _why_infeasible(self) -> str:
        """The words for a finding. They decide nothing."""
        graph, room = self.subject.graph, self.known.room(self.question)
        if room < self.question.sizes.start and not self.question.conditions:
            return f"no {'component' if room < graph.n else 'set'} has over {room:,} vertices"
        return why_infeasible(graph, self.question)

    def _why_feasible(self) -> str | None:
        """A reason for which a valid set exists, given that the bounds leave room for one."""
        question, conditions = self.question, self.question.conditions
        if not (conditions.include or conditions.exclude):
            if question.problem.takes_k:
                # A component of k vertices or more has a connected set of exactly k.
                whole = "a component" if question.problem.connected else "the graph"
                return f"{whole} has {self.known.room(question):,} vertices, enough for {question}"
            if 1 in question.sizes:
                return "any one vertex has density 1"
        found = self.known.better_set(question, -1)
        return self._exhibit(*found) if found else None

    def _judge_optimality(self, value: int) -> None:
        question, said_optimal = self.question, self.solution.status == Status.OPTIMAL
        amount = self.subject.amount(value)
        if said_optimal and self._beyond_gap(value, self._at_most(self.solution.objective)):
            reported = self._figure(round(self.solution.objective or 0))
            self._refute(f"optimal at {reported}, but its own set has {amount}")
        elif value == self.known.proved_bound(question):
            self.optimality = "proved"
        elif better := self.known.better_set(question, value):
            if said_optimal and self._beyond_gap(better[0].objective(question), value):
                self._refute(f"optimal at {amount}, but {self._exhibit(*better)}")
            else:
                within = f", though within its gap of {self.gap:g}" if said_optimal else ""
                self.notes.append(f"not optimal{within}: {self._exhibit(*better)}")
        elif said_optimal and self._leaves_no_room(value):
            self.optimality = "claimed"
        elif value == self.known.search_bound(question):
            self.optimality = "claimed"
            self.notes.append("optimal according to qcgen's tree search")
        elif said_optimal:
            self.notes.append(f"the solver claims only to be within a gap of {self.gap:g}")
        sizes = question.sizes
        if self.optimality and not question.problem.takes_k and len(sizes) < self.known.graph.n:
            self.notes.append(f"among sets of ℓ..u = {sizes[0]}..{sizes[-1]} vertices")

    def _judge_bound(self, value: int | None) -> None:
        """A solver's bound says that no valid set is better, whatever its status and gap."""
        if (bound := self._at_most(self.solution.bound)) == math.inf:
            return
        said = f"the solver's bound is {self._figure(self.solution.bound or 0)}"
        if value is not None and value > bound:
            self.problems.append(f"{said}, but its own set has {self.subject.amount(value)}")
        elif better := self.known.better_set(self.question, math.floor(max(bound, -1))):
            self.problems.append(f"{said}, but {self._exhibit(*better)}")

    def _at_most(self, number: float | None) -> float:
        """A solver's number in the problem's sense, with the benefit of its rounding."""
        if number is None or not math.isfinite(number):
            return math.inf
        return self.subject.objective_sign * number + rounding(self.subject, number)

    def _figure(self, number: float) -> str:
        return self.subject.figure(self.subject.objective_sign * number)

    def _leaves_no_room(self, value: int) -> bool:
        """Whether the solver's gap or bound rules out the next whole number."""
        return self._beyond_gap(value + 1, value) or self._at_most(self.solution.bound) < value + 1

    def _beyond_gap(self, better: int, value: float) -> bool:
        # Solvers divide by either of the two values; the larger is the lenient choice.
        return better - value > self.gap * better

    def _exhibit(self, subgraph: InducedSubgraph, origin: str) -> str:
        labels = listed(self.known.graph.labels[v] for v in subgraph.vertices[:12])
        amount = self.subject.amount(subgraph.objective(self.question))
        return f"a valid set from {origin} has {amount} ({labels}{', ...' * (subgraph.size > 12)})"

    def _refute(self, claim: str) -> None:
        self.optimality = "refuted"
        self.problems.append(f"the solver says {claim}")
