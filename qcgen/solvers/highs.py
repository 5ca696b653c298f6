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
from qcgen.solvers.cutting import CuttingLoop, cut_at_root
from qcgen.solvers.first_set import offer
from qcgen.solvers.highs_library import (
    FEASIBLE,
    add_cuts,
    column_places,
    completed,
    make_continuous,
    quiet_highs,
    read_model,
)
from qcgen.solvers.tally import Ending, Tally, stopped_early
from qcgen.traits import Cuts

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
    features = ALL_CONDITIONS | {Feature.RELAXATION, Feature.CALLBACKS, Feature.FIRST_SET}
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
        whole = not given or given.keys() >= column.keys()
        start = given if whole else completed(highs, given, tally.seconds_left / 2)
        if given and not start:
            tally.note("HiGHS could not complete the MIP start.")
        if start and (tally.values or tally.guide.fractional):
            offer(highs, tally, start)
        if tally.guide.separation and (loop := CuttingLoop.of_file(tally, share=1)):
            from qcgen.solvers.branching import Branching

            tally.count_nodes(0)
            Branching(highs, tally, loop).run()
        elif tally.guide.fractional:
            cut_at_root(tally)
        if tally.settled:
            return Ending(Status.OPTIMAL)
        if tally.guide.separation and tally.seconds_left == 0:
            return Ending(Status.TIME_LIMIT)

        def stop() -> None:
            highs.cbMipInterrupt.subscribe(lambda event: event.interrupt())

        def on_point(event: Any) -> None:
            with tally.guide.guarded(stop):
                found = event.data_out
                values = dict(zip(column, found.mip_solution.tolist(), strict=True))
                tally.add_point(values, found.objective_function_value)

        def on_progress(event: Any) -> None:
            with tally.guide.guarded(stop):
                state = event.data_out
                tally.count_nodes(state.mip_node_count)
                tally.add_bound(state.mip_dual_bound)
                if tally.settled:
                    event.interrupt()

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

    info, ending = highs.getInfo(), Ending(Status.OPTIMAL) if tally.settled else _ending(highs)
    tally.count_nodes(info.mip_node_count)
    if ending.status is Status.ERROR:
        return ending
    if info.primal_solution_status == FEASIBLE:
        values = dict(zip(column, highs.getSolution().col_value, strict=True))
        tally.add_point(values, info.objective_function_value)
    if info.valid and info.mip_node_count >= 0:
        tally.add_bound(info.mip_dual_bound)
    return ending
