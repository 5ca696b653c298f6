"""How far each formulation's linear relaxation lies above the optimum."""

import logging
from collections.abc import Sequence
from typing import NamedTuple

from qcgen.errors import InputError
from qcgen.optima.store import Store
from qcgen.problems import Problem
from qcgen.question import in_user_unit
from qcgen.report.analysis.disagreements import Disagreement
from qcgen.report.analysis.optima import is_exact
from qcgen.report.analysis.runs import ComparedRun, Instance, in_order, one_per_method
from qcgen.report.analysis.stored import StoredGraphs, question_of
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


class _Optimum(NamedTuple):
    units: int
    grade: str
    source: str


def root_gaps(
    runs: Sequence[ComparedRun], stored: StoredGraphs
) -> tuple[list[RootGap], list[Disagreement]]:
    """A gap for each relaxed run, and the relaxations that cut off a known optimum."""
    relaxed = in_order(one_per_method(r for r in runs if r.record.relaxed and r.supported))
    if not relaxed:
        return [], []
    # Proved runs come last, and so replace the others.
    exact = sorted(filter(is_exact, runs), key=lambda run: run.grade == "proved")
    solved = {run.instance: run for run in exact}
    graphs = {name: _readable(stored, name) for name in {run.instance.graph for run in relaxed}}
    gaps, faults = [], []
    for run in relaxed:
        optimum = _optimum(run, solved, graph := graphs[run.instance.graph])
        unproved = optimum and optimum.grade != "proved"
        if optimum and graph and unproved and graph.proves(question_of(run, graph), optimum.units):
            optimum = optimum._replace(grade="proved")
        gaps.append(gap := _gap(run, optimum))
        empty = run.record.status is Status.INFEASIBLE
        if optimum and (empty or (gap.percent_gap or 0) < 0):
            claim = "an infeasible relaxation" if empty else f"a relaxation of {gap.relaxation:.8g}"
            other = f"a valid set of value {run.text(optimum.units)}"
            where = (run.instance.graph, str(run.instance))
            faults.append(Disagreement(*where, str(run.method), claim, optimum.source, other))
    return gaps, faults


def _readable(stored: StoredGraphs, name: str) -> Store | None:
    try:
        return stored.read(name)
    except (InputError, OSError) as error:
        logger.warning("The root gaps of %s use no stored answers. %s", name, error)
        return None


def _optimum(
    run: ComparedRun, solved: dict[Instance, ComparedRun], stored: Store | None
) -> _Optimum | None:
    """From the surest source. An instance with no valid set has no optimum to measure from."""
    other = solved.get(run.instance)
    answer = stored and stored.answers and stored.answers.to(question_of(run, stored))
    if answer and answer.optimal and not (other and other.grade == "proved"):
        return _Optimum(answer.value, "optimal", "qcgen's search") if answer.found else None
    if other is None or other.units is None:
        return None
    grade = "proved" if other.grade == "proved" else "claimed"
    return _Optimum(other.units, grade, str(other.method))


def _gap(run: ComparedRun, optimum: _Optimum | None) -> RootGap:
    relaxation, percent = run.record.relaxation, None
    if optimum and relaxation is not None:
        share = (relaxation * 10**run.places - optimum.units) / max(optimum.units, 1)
        percent = 0.0 if abs(share) < _TOLERANCE else 100 * share
    return RootGap(
        graph=run.instance.graph,
        problem=run.instance.problem,
        parameter=run.instance.parameter,
        formulation=run.method.formulation,
        solver=run.method.solver,
        relaxation=relaxation,
        optimum=optimum and in_user_unit(optimum.units, run.places),
        optimum_is=optimum.grade if optimum else "",
        percent_gap=percent,
        wall_seconds=run.record.wall_seconds,
    )
