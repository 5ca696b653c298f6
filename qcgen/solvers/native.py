"""The profile search as a solver. It starts afresh for each model, and uses no stored answer."""

import time
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answers
from qcgen.library.sidecar import Sidecar
from qcgen.problems import Problem, edges_needed
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Outcome, Task
from qcgen.solvers.baselines import Baseline

if TYPE_CHECKING:
    from qcgen.search.baselines.enumeration import Found, Report


class Native(Baseline):
    name = "native"
    problems = tuple(Problem)

    def preload(self) -> None:
        from qcgen.search import baseline, engine  # noqa: F401

        engine.warm_up()

    def search(self, task: Task, report: "Report") -> "Found":
        from qcgen.search.engine import search

        sidecar, deadline = task.sidecar, time.monotonic() + task.limits.seconds

        def run(size: int | None, previous: Answers | None) -> Answers:
            return search(
                task.graph,
                connected=sidecar.problem.connected,
                sizes=None if size is None else [size],
                gammas=[Fraction(sidecar.value)] if size is None else None,
                time_limit=max(deadline - time.monotonic(), 0.0),
                jobs=task.limits.threads,
                previous=previous,
                checkpoint=lambda answers: report(_read_off(answers, sidecar)),
            )

        if sidecar.problem.takes_k:
            return _read_off(run(int(sidecar.value), None), sidecar)
        answers = run(None, None)
        found = _read_off(answers, sidecar)
        # Where u cuts off the optimum for γ, the sizes from u downwards are settled one by one.
        while not found.proved and found.bound >= sidecar.lower and time.monotonic() < deadline:
            answers = run(found.bound, answers)
            found = _read_off(answers, sidecar)
        return found

    def _outcome(self, task: Task, found: "Found", status: Status | None) -> Outcome:
        """The search has many trees of several kinds, so it states no count of nodes."""
        return replace(super()._outcome(task, found, status), nodes=None)


def _read_off(answers: Answers, sidecar: Sidecar) -> "Found":
    from qcgen.search.baselines.enumeration import Found

    curve = answers.curve(sidecar.problem)
    assert curve is not None
    if sidecar.problem.takes_k:
        value, bound, size = curve.at_k(int(sidecar.value))
    else:
        gamma = Fraction(sidecar.value)
        sizes = range(min(sidecar.upper, curve.at_gamma(gamma).bound), 0, -1)
        bound = next(k for k in sizes if int(curve.bound[k]) >= edges_needed(gamma, k))
        value = size = next(k for k in sizes if int(curve.edges[k]) >= edges_needed(gamma, k))
    members = np.empty(0, np.int64) if value == INFEASIBLE else curve.witnesses.members(size)
    return Found(members, value, bound)
