"""HiGHS, through highspy."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any, ClassVar

import numpy as np

from qcgen.formulations.cuts.cut import Cut
from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.solution import Status
from qcgen.solvers import mip
from qcgen.solvers.base import Installation, Task
from qcgen.solvers.cutting import CuttingLoop, Relaxed
from qcgen.solvers.highs_library import (
    add_cuts,
    column_places,
    make_continuous,
    quiet_highs,
    read_model,
)
from qcgen.solvers.rounding import Rounding
from qcgen.solvers.tally import Ending, Tally, stopped_early
from qcgen.traits import Cuts

_FEASIBLE = 2
_STATUSES = {
    "kOptimal": Status.OPTIMAL,
    "kInfeasible": Status.INFEASIBLE,
    # The objective counts vertices or edges, so it is bounded.
    "kUnboundedOrInfeasible": Status.INFEASIBLE,
    "kTimeLimit": Status.TIME_LIMIT,
    "kMemoryLimit": Status.MEMORY_LIMIT,
}
_OTHER_LIMITS = ("kSolutionLimit", "kIterationLimit", "kObjectiveTarget", "kInterrupt")
# After qcgen's cuts and rounding, these searches and strong branching cost more than they gain.
_BESIDE_OWN_CUTS: dict[str, mip.Value] = {
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_pscost_minreliable": 0,
}


class Highs(mip.MipSolver):
    """HiGHS has no lazy constraints, so a lazy model is solved in rounds."""

    name = "highs"
    features = ALL_CONDITIONS | {Feature.RELAXATION, Feature.CALLBACKS}
    reserved_options: ClassVar[Mapping[str, str]] = {
        "time_limit": mip.TIME,
        "threads": mip.THREADS,
        "mip_rel_gap": mip.GAP,
        "mip_abs_gap": mip.GAP,
        "random_seed": mip.SEED,
        "log_file": mip.NEEDED,
        "solve_relaxation": mip.NEEDED,
        "objective_bound": mip.NEEDED,
    }

    def installation(self) -> Installation:
        return _installation()

    def check_option(self, name: str, value: mip.Value) -> None:
        _set_option(quiet_highs(), name, value)

    def run(self, task: Task, tally: Tally) -> Ending:
        highs = _configured(task)
        if not read_model(highs, task.model):
            return Ending(Status.ERROR, f"HiGHS cannot read {task.model.name}; see the log.")
        column = column_places(highs)
        if task.relax:
            return _relax(highs, tally, column)
        given = mip.start_values(tally)
        start = given if given.keys() >= column.keys() else _completed(highs, tally, column, given)
        if given and not start:
            tally.note("HiGHS could not complete the MIP start.")
        if tally.separation:
            _cut_at_root(highs, tally, column, given)
            if tally.closed:
                return Ending(Status.OPTIMAL)

        def stop() -> None:
            highs.cbMipInterrupt.subscribe(lambda event: event.interrupt())

        def on_point(event: Any) -> None:
            with tally.guarded(stop):
                found = event.data_out
                values = dict(zip(column, found.mip_solution.tolist(), strict=True))
                tally.add_point(values, found.objective_function_value)

        def on_progress(event: Any) -> None:
            with tally.guarded(stop):
                state = event.data_out
                tally.count_nodes(state.mip_node_count)
                tally.add_bound(state.mip_dual_bound)

        highs.cbMipImprovingSolution.subscribe(on_point)
        highs.cbMipInterrupt.subscribe(on_progress)
        return mip.solve_in_rounds(tally, partial(_round, highs, tally, column, start))


@cache
def _installation() -> Installation:
    how_to_get = "Get it with: pip install highspy"
    try:
        return Installation(quiet_highs().version(), how_to_get)
    except ImportError:
        return Installation(None, how_to_get)


def _set_option(highs: Any, name: str, value: mip.Value) -> None:
    status, kind = highs.getOptionType(name)
    if status.name == "kError":
        raise mip.no_such_option("HiGHS", name, dir(highs.getOptions()))
    if kind.name == "kString":
        typed: Any = ("on" if value else "off") if isinstance(value, bool) else str(value)
    else:
        typed = mip.as_type({"kBool": bool, "kInt": int, "kDouble": float}[kind.name], value)
    if highs.setOptionValue(name, typed).name == "kError":
        raise ValueError("HiGHS refuses that value.")


def _configured(task: Task) -> Any:
    highs = quiet_highs()
    # The pool of threads is global, and keeps the size of the first solve unless it is reset.
    highs.resetGlobalScheduler(True)
    settings: dict[str, mip.Value] = {
        "log_file": str(task.log),
        "threads": task.limits.threads,
        "mip_rel_gap": mip.gap_of(task),
        "mip_feasibility_tolerance": mip.integrality_tolerance(task.sidecar, least=1e-8),
        "random_seed": mip.seed_of(task),
    }
    if task.sidecar.traits.cuts is Cuts.SEPARATORS:
        settings |= _BESIDE_OWN_CUTS
    for name, value in {**settings, **task.options}.items():
        _set_option(highs, name, value)
    return highs


def _completed(
    highs: Any, tally: Tally, column: dict[str, int], start: dict[str, float]
) -> dict[str, float]:
    """The start with a value for every column; empty if there is none or it is infeasible.

    HiGHS can complete a start itself, but its callbacks then report the bound of that smaller
    problem as the model's.
    """
    if not start:
        return {}
    fixed = quiet_highs()
    fixed.passOptions(highs.getOptions())
    fixed.setOptionValue("output_flag", False)
    fixed.setOptionValue("time_limit", tally.seconds_left / 2)
    fixed.passModel(highs.getLp())
    for name in start.keys() & column.keys():
        fixed.changeColBounds(column[name], start[name], start[name])
    fixed.run()
    if fixed.getInfo().primal_solution_status != _FEASIBLE:
        return {}
    return dict(zip(column, fixed.getSolution().col_value, strict=True))


def _cut_at_root(highs: Any, tally: Tally, column: dict[str, int], start: dict[str, float]) -> None:
    """Run the cutting loop, round its points, and fix the x that its reduced costs decide."""
    loop, rounding = CuttingLoop(tally), Rounding(tally.task.graph, tally.question)
    costs = np.array(highs.getLp().col_cost_)
    places = np.array([column[name] for name in tally.x_names], np.int32)

    def offer(point: dict[str, float]) -> None:
        if values := _completed(highs, tally, column, point):
            tally.add_point(values, costs @ list(values.values()))

    def on_optimum(relaxed: Relaxed) -> None:
        tally.add_bound(tally.in_file_sign(relaxed.bound))
        chosen = rounding.propose(relaxed.x, tally.objective, last=relaxed.last)
        if chosen is not None:
            offer(dict(zip(tally.x_names, chosen.astype(float).tolist(), strict=True)))
        if tally.values is None or tally.closed:
            return
        # Only what the best set agrees with is fixed, so the model keeps it and all better ones.
        best = tally.chosen(tally.values)
        slack = relaxed.bound * (1 + 1e-6) + 0.01 - (tally.objective + 1)
        fixed = (relaxed.reduced_costs > slack) & (abs(relaxed.x - best) < 1e-9)
        ends = best[fixed].astype(float)
        for each in (highs, loop.highs):
            each.changeColsBounds(len(ends), places[fixed], ends, ends)

    offer(start)
    tally.count_nodes(0)
    loop.run(on_optimum)


def _relax(highs: Any, tally: Tally, column: dict[str, int]) -> Ending:
    add_cuts(highs, column, list(tally.cuts))
    make_continuous(highs)
    highs.setOptionValue("time_limit", tally.seconds_left)
    highs.run()
    ending = _ending(highs)
    return tally.relaxed(highs.getObjectiveValue()) if ending.status is Status.OPTIMAL else ending


def _ending(highs: Any) -> Ending:
    status = highs.getModelStatus()
    if status.name in _OTHER_LIMITS:
        return stopped_early(highs.modelStatusToString(status).lower())
    if status.name in _STATUSES:
        return Ending(_STATUSES[status.name])
    return Ending(Status.ERROR, f"HiGHS ended with: {highs.modelStatusToString(status)}.")


def _round(
    highs: Any, tally: Tally, column: dict[str, int], start: dict[str, float], cuts: list[Cut]
) -> Ending:
    add_cuts(highs, column, cuts)
    if start := tally.values or start:
        point = np.array([start.get(name, 0.0) for name in column])
        highs.setSolution(len(point), np.arange(len(point), dtype=np.int32), point)
    highs.setOptionValue("time_limit", tally.seconds_left)
    highs.run()

    info, ending = highs.getInfo(), _ending(highs)
    tally.count_nodes(info.mip_node_count)
    if ending.status is Status.ERROR:
        return ending
    if info.primal_solution_status == _FEASIBLE:
        values = dict(zip(column, highs.getSolution().col_value, strict=True))
        tally.add_point(values, info.objective_function_value)
    if info.valid and info.mip_node_count >= 0:
        tally.add_bound(info.mip_dual_bound)
    return ending
