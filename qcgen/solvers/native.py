"""The profile search as a solver. It starts afresh for each model, and uses no stored answer."""

import time
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from qcgen.answers.curves import Answers
from qcgen.problems import Problem
from qcgen.question import Feature, Question
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Outcome, Task
from qcgen.solvers.baselines import Baseline

if TYPE_CHECKING:
    from qcgen.search.baselines.enumeration import Found, Report


class Native(Baseline):
    name = "native"
    problems = tuple(Problem)
    features = frozenset({Feature.WEIGHTS, Feature.INCLUDE, Feature.EXCLUDE})

    def preload(self) -> None:
        from qcgen.search import engine
        from qcgen.search.baselines import enumeration  # noqa: F401

        engine.warm_up()

    def search(self, task: Task, report: "Report") -> "Found":
        from qcgen.search.engine import search

        question, deadline = task.sidecar.model_question, time.monotonic() + task.limits.seconds

        def run(size: int | None, previous: Answers | None) -> Answers:
            return search(
                task.graph,
                connected=question.problem.connected,
                conditions=question.conditions,
                sizes=None if size is None else [size],
                gammas=[Fraction(question.parameter)] if size is None else None,
                time_limit=max(deadline - time.monotonic(), 0.0),
                jobs=task.limits.threads,
                previous=previous,
                checkpoint=lambda answers: report(_read_off(answers, question)),
            )

        if question.problem.takes_k:
            return _read_off(run(int(question.parameter), None), question)
        answers = run(None, None)
        found = _read_off(answers, question)
        # Where u cuts off the optimum for γ, the sizes from u downwards are settled one by one.
        while not found.proved and found.bound in question.sizes and time.monotonic() < deadline:
            answers = run(found.bound, answers)
            found = _read_off(answers, question)
        return found

    def _outcome(self, task: Task, found: "Found", status: Status | None) -> Outcome:
        """The search has many trees of several kinds, so it states no count of nodes."""
        return replace(super()._outcome(task, found, status), nodes=None)


def _read_off(answers: Answers, question: Question) -> "Found":
    """The best set and the bound that the search's curve gives, up to the largest allowed size."""
    from qcgen.search.baselines.enumeration import Found

    # Sizes below ℓ count here, so that the caller can tell that the bound has fallen under it.
    if not question.problem.takes_k:
        question = replace(question, sizes=range(1, question.sizes.stop))
    answer = answers.to(question)
    assert answer is not None
    return Found(answers.members(question.problem, answer), answer.value, answer.bound)
