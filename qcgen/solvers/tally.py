"""The best point and bound of a solve, and what may truthfully be claimed about them."""

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.cut import Cut
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import Outcome, Task
from qcgen.solvers.guide import Guide
from qcgen.solvers.plugin import own_cuts
from qcgen.traits import Cuts, is_ours

NO_BOUND = 1e19
"""Solvers write infinity as 1e20 or more."""
BOUND_REPORT_SECONDS = 0.1
ROUNDING = 1e-4
"""How far below a whole number a solver's value may be and still stand for it."""
RESOLUTION = 2e-7
"""The share of a weighted bound that a solver's tolerances may hide. GLPK drops the nodes that are
within 1e-7 of its best point, and among near ties HiGHS has missed a set that was 1e-8 heavier."""


@dataclass(frozen=True)
class Ending:
    """How one call of a solver ended, in the solver's own opinion."""

    status: Status
    message: str = ""


def stopped_early(why: str) -> Ending:
    """A limit that an option set, such as one on nodes; it counts like the time limit."""
    return Ending(Status.TIME_LIMIT, f"Stopped before the time limit: {why}.")


class Tally:
    """Collects what a solver finds, over all the rounds of one task, and reports it onwards.

    Its methods take numbers in the model file's sign; it keeps them in the problem's own, where
    more is better and a bound is an upper bound. They also lose the excess of a QUBO's file.
    """

    def __init__(self, task: Task, solver: str) -> None:
        self.task = task
        self.question = task.sidecar.model_question
        self.weighted = self.question.conditions.weighted
        self.recounts = self.weighted or bool(task.sidecar.quadratic)
        """Whether a solver's tolerances may hide a unit, so that its points are counted again."""
        self.excess = task.sidecar.objective_excess
        self.solver = solver
        self.assisted = (
            is_ours(task.sidecar.formulation) or task.sidecar.traits.cuts is Cuts.SEPARATORS
        )
        """Whether qcgen may help with a first set and an early stop."""
        self.values: dict[str, float] | None = None
        self.objective = -math.inf
        self.bound = math.inf
        self.nodes: int | None = None
        self.relaxation: float | None = None
        """The optimum of the linear relaxation, in the file's sign, where that is the task."""
        self.guide = Guide(task.graph, self.question, task.sidecar.traits, own_cuts(task))
        self.cuts = self.guide.cuts
        self.notes: list[str] = []
        self._earlier_nodes = 0
        self._resolution = RESOLUTION if self.recounts else 0.0
        self._sign = task.sidecar.objective_sign
        self._deadline = time.monotonic() + task.limits.seconds
        self._reported_bound = math.inf
        self._reported_at = -math.inf

    @property
    def seconds_left(self) -> float:
        return max(self._deadline + self.task.licence_wait.seconds - time.monotonic(), 0.0)

    @property
    def x_names(self) -> list[str]:
        return self.guide.x_names

    def chosen(self, values: Mapping[str, float]) -> NDArray[np.bool_]:
        return self.guide.chosen(values)

    @property
    def closed(self) -> bool:
        """Whether the bound leaves no better whole number, beyond the gap that is allowed.

        With weights no gap is allowed, since the default one may already be many units.
        """
        if self.values is None or self.bound == math.inf:
            return False
        best, most = round(self.objective), math.floor(self.bound + ROUNDING)
        gap = 0 if self.weighted else self.task.limits.gap
        return most - best <= gap * max(self.bound, best) + ROUNDING

    @property
    def settled(self) -> bool:
        """Whether the solver is to be stopped. Some go on for long with nothing left to find."""
        return self.assisted and self.closed

    def start_round(self) -> None:
        """Begin another call of the solver, which counts its nodes from 0 again."""
        self._earlier_nodes = self.nodes or 0

    def count_nodes(self, in_this_round: float) -> None:
        self.nodes = self._earlier_nodes + max(int(in_this_round), 0)

    def note(self, sentence: str) -> None:
        """Add a sentence to the run's message, once."""
        if sentence not in self.notes:
            self.notes.append(sentence)

    def add_point(
        self, values: Mapping[str, float], objective: float, *, is_answer: bool = False
    ) -> list[Cut]:
        """Keep the point if it is the best so far, or else return the cuts that rule it out.

        On its way through a QUBO, a solver meets sets that pay the penalty. Those are passed over,
        unless a program gives one as its answer, which the audit must then see.
        """
        if self.task.sidecar.quadratic and not is_answer and self._is_penalised(values):
            return []
        if self.recounts and self.question.problem.takes_k:
            # Within its tolerances, a solver may count a part of a heavy edge that is not there.
            graph = self.task.graph
            inside = self.chosen(values)[graph.edges].all(axis=1)
            objective = self._sign * float(graph.edge_values(self.question.conditions) @ inside)
        if cuts := self.guide.at_whole(values):
            self.cuts.update(dict.fromkeys(cuts))
        elif self._sign * objective > self.objective - ROUNDING:
            # A tie goes to the later point, so that the solver's last word is what is audited.
            self.values = {name: float(value) for name, value in values.items() if value}
            self.objective = self._sign * objective
            self._report()
        return cuts

    def _is_penalised(self, values: Mapping[str, float]) -> bool:
        members = np.flatnonzero(self.chosen(values)).tolist()
        return not (self.task.sidecar.rows or self.question.allows(members))

    def add_bound(self, bound: float) -> None:
        """Keep the bound if it is the tightest so far; that of a relaxation holds too."""
        # After a failure, the solver has dropped points that nobody could check.
        if self.guide.failure is not None or not abs(bound) < NO_BOUND:
            return
        doubt = self._resolution * abs(bound)
        self.bound = min(self.bound, self._sign * bound - self.excess + doubt)
        due = time.monotonic() - self._reported_at >= BOUND_REPORT_SECONDS
        if due and self.bound < self._reported_bound:
            self._report()

    def add_root_bound(self, bound: float) -> None:
        """Keep the optimum of the root's relaxation, which is in the problem's own sign."""
        self.add_bound(self._sign * (bound + self.excess))

    def add_bound_from_gap(self, objective: float, gap: float) -> None:
        """The bound that `optimal` implies, whether the gap is relative to point or bound."""
        if gap < 1:
            most = abs(objective) / (1 - gap)
            self.add_bound(self._sign * math.floor(most + ROUNDING))

    def relaxed(self, objective: float) -> Ending:
        """Keep the optimum of the linear relaxation, which ends a task to relax."""
        self.relaxation = float(self.in_file_sign(objective)) + 0.0
        return Ending(Status.OPTIMAL)

    def in_file_sign(self, number: float) -> float:
        """An objective or bound from a program that may have negated it. Ours are never < 0."""
        return self._sign * abs(number)

    def conclude(self, ending: Ending) -> Outcome:
        """The final outcome. `optimal` stands only with a point, and a bound that agrees."""
        if self.guide.failure is not None:
            raise self.guide.failure
        status, message = ending.status, ending.message
        if self.task.relax:
            solution = Solution(status=status, solver=self.solver)
            cuts = len(self.cuts) if self.guide.fractional else None
            value = self.relaxation if status is Status.OPTIMAL else None
            return Outcome(solution, None, cuts, " ".join([message, *self.notes]).strip(), value)
        if self.recounts and self.bound + ROUNDING < self.objective:
            self.bound = math.inf
            self.note("Its bound was below the weight of its own set, and is not recorded.")
        if status is Status.OPTIMAL and self.values is None:
            status, message = Status.ERROR, "The solver said optimal but gave no feasible point."
        elif status is Status.INFEASIBLE and self.values is not None:
            status, message = Status.ERROR, "The solver said infeasible after finding a point."
            self.bound = math.inf
        elif status is Status.INFEASIBLE:
            self.bound = math.inf
        elif status is Status.OPTIMAL and self.recounts and not self.closed:
            status = Status.FEASIBLE
            message = (
                "The solver said optimal, but its gap and tolerances leave room for a "
                f"{'heavier' if self.weighted else 'denser'} set. --solver native is exact"
                f"{', and --round-weights makes the units coarser' * self.weighted}."
            )
        elif status is Status.OPTIMAL and not self.closed:
            status = Status.TIME_LIMIT
            message = "The solver said optimal, but its bound does not prove that."
        elif status is Status.OPTIMAL and self.bound + ROUNDING >= round(self.objective) + 1:
            most = math.floor(self.bound + ROUNDING)
            message = f"Optimal only within the gap: the optimum may be as high as {most}."
        return self._outcome(status, " ".join(filter(None, [message, *self.notes])))

    def _report(self) -> None:
        self._reported_bound = self.bound
        if self.bound < math.inf:
            self._reported_at = time.monotonic()
        self.task.report(self._outcome(None, ""))

    def _outcome(self, status: Status | None, message: str) -> Outcome:
        # Adding 0.0 turns −0.0 into 0.0.
        objective = None if self.values is None else self._sign * self.objective + 0.0
        bound = max(self.bound, self.objective)
        solution = Solution(
            values=self.values,
            status=status,
            objective=objective,
            bound=None if bound == math.inf else self._sign * bound + 0.0,
            solver=self.solver,
        )
        cuts = len(self.cuts) if self.task.sidecar.lazy else None
        return Outcome(solution, self.nodes, cuts, message)
