"""Runs that cannot both be right."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from qcgen.report.analysis.runs import ComparedRun, in_order
from qcgen.solutions.solution import Status

# A solver's 88.99999 stands for 89. With large weights, its error grows with the value.
_ROUNDING = 1e-4
_RELATIVE_ROUNDING = 1e-12


class Disagreement(NamedTuple):
    """`method` says that the optimum is lower than the value that `other_method` has."""

    graph: str
    instance: str
    method: str
    claim: str
    other_method: str
    other_claim: str


def find_disagreements(runs: Iterable[ComparedRun]) -> list[Disagreement]:
    """Every run whose claim rules out another run's value; those it refutes become unsolved."""
    by_question: dict[object, list[ComparedRun]] = defaultdict(list)
    for run in runs:
        if not run.record.relaxed:
            by_question[run.instance.question].append(run)
    found: dict[ComparedRun, ComparedRun] = {}
    for related in by_question.values():
        if len(related) > 1:
            found.update(_among(related, connected=False))
            found.update(_among(related, connected=True))
    return [_describe(run, found[run]) for run in in_order(found)]


def _among(
    related: list[ComparedRun], connected: bool
) -> Iterator[tuple[ComparedRun, ComparedRun]]:
    """A connected set answers both problems, whichever of them it was found for."""
    rivals = [run for run in related if run.instance.problem.connected == connected]
    if not rivals:
        return
    witnesses = [run for run in related if run.record.connected or not connected]
    audited = max(rivals + witnesses, key=_audited)
    claimed = max(rivals, key=_reached)
    best, highest = _audited(audited), _reached(claimed)
    for run in rivals:
        most = highest_possible(run)
        if run is not audited and most < best:
            run.contradicted, run.solved = True, False
            yield run, audited
        elif run is not claimed and most < highest:
            yield run, claimed


def _audited(run: ComparedRun) -> int:
    return -1 if run.units is None else run.units


def _reached(run: ComparedRun) -> int:
    """The value of the run's set, or the optimum that it claims with a set that is not valid."""
    claim = run.record.claimed_objective
    unbacked = run.record.objective is None and run.record.status is Status.OPTIMAL
    if unbacked and claim is not None and math.isfinite(units := claim * 10**run.places):
        return round(units)
    return _audited(run)


def highest_possible(run: ComparedRun) -> float:
    """The highest optimum that the run leaves possible, in whole units; −1 if it says none."""
    record = run.record
    if record.status is Status.INFEASIBLE:
        return -1
    most = math.inf if record.bound is None else record.bound * 10**run.places
    reached, gap = _reached(run), record.limits.gap
    if record.optimality == "proved":
        return reached
    if record.status is Status.OPTIMAL and reached >= 0 and gap < 1:
        most = min(most, reached / (1 - gap))
    return max(most * (1 + _RELATIVE_ROUNDING) + _ROUNDING, reached)


def _describe(run: ComparedRun, other: ComparedRun) -> Disagreement:
    record, value = run.record, other.text(_reached(other))
    if record.status is Status.INFEASIBLE:
        claim = "infeasible"
    elif record.status is Status.OPTIMAL:
        claim = f"optimal at {run.text(_reached(run))}"
    else:
        claim = f"a bound of {record.bound:.8g}"
    if other.record.objective is None:
        other_claim = f"optimal at {value}, with no valid set"
    else:
        other_claim = f"a valid set of value {value}"
    instance = run.instance
    return Disagreement(
        instance.graph, str(instance), str(run.method), claim, str(other.method), other_claim
    )
