"""How far each formulation's linear relaxation lies above the optimum."""

import logging
from collections.abc import Sequence
from typing import NamedTuple

from qcgen.problems import Problem
from qcgen.report.analysis.disagreements import Disagreement
from qcgen.report.analysis.known import KnownValues
from qcgen.report.analysis.runs import ComparedRun, in_order, one_per_method
from qcgen.solutions.solution import Status

logger = logging.getLogger(__name__)

# A solver gives the value of a linear program only to about this share of it.
_TOLERANCE = 1e-5


class RootGap(NamedTuple):
    """One relaxed run. A row of `report-gaps.csv`."""

    graph: str
    problem: Problem
    parameter: str
    formulation: str
    solver: str
    relaxation: float | None
    """None where the linear program was not solved."""
    optimum: float | None
    optimum_is: str
    """`proved`, `optimal` by qcgen's search, `claimed` by a solver, or empty where unknown."""
    percent_gap: float | None
    """100 (relaxation − optimum) / optimum."""
    wall_seconds: float


def root_gaps(
    runs: Sequence[ComparedRun], known: KnownValues
) -> tuple[list[RootGap], list[Disagreement]]:
    """A gap for each relaxed run, and the relaxations that cut off a known optimum."""
    relaxed = in_order(one_per_method(r for r in runs if r.record.relaxed and r.supported))
    if not relaxed:
        return [], []
    gaps, faults = [], []
    for run in relaxed:
        best, optimum = known.of(run), run.optimum
        grade = best.grade if best and optimum is not None else ""
        if grade and known.has_proof(run, check=True):
            grade = "proved"
        gaps.append(gap := _gap(run, grade))
        empty = run.record.status is Status.INFEASIBLE
        if best and optimum is not None and (empty or (gap.percent_gap or 0) < 0):
            claim = "an infeasible relaxation" if empty else f"a relaxation of {gap.relaxation:.8g}"
            other = f"a valid set of value {run.text(optimum)}"
            where = (run.instance.graph, str(run.instance))
            faults.append(Disagreement(*where, str(run.method), claim, best.source, other))
    return gaps, faults


def _gap(run: ComparedRun, grade: str) -> RootGap:
    relaxation, optimum, percent = run.record.relaxation, run.optimum, None
    if optimum is not None and relaxation is not None:
        share = (relaxation * 10**run.places - optimum) / max(optimum, 1)
        percent = 0.0 if abs(share) < _TOLERANCE else 100 * share
    return RootGap(
        graph=run.instance.graph,
        problem=run.instance.problem,
        parameter=run.instance.parameter,
        formulation=run.method.formulation,
        solver=run.method.solver,
        relaxation=relaxation,
        optimum=run.optimum_value,
        optimum_is=grade,
        percent_gap=percent,
        wall_seconds=run.record.wall_seconds,
    )
