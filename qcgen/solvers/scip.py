"""SCIP, through PySCIPOpt, with lazy constraints in a constraint handler."""

import re
from collections.abc import Mapping
from contextlib import redirect_stderr
from functools import cache
from io import StringIO
from typing import Any, ClassVar

from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.solution import Status
from qcgen.solvers import mip
from qcgen.solvers.base import Installation, Task
from qcgen.solvers.tally import Ending, Tally, stopped_early

_STATUSES = {
    "optimal": Status.OPTIMAL,
    "gaplimit": Status.OPTIMAL,
    "infeasible": Status.INFEASIBLE,
    # The objective counts vertices or edges, so it is bounded.
    "inforunbd": Status.INFEASIBLE,
    "timelimit": Status.TIME_LIMIT,
    "memlimit": Status.MEMORY_LIMIT,
}
# Each of these reasons from the rows that SCIP can see, as if there were no others.
OFF_WHEN_LAZY = ("misc/allowstrongdualreds", "misc/allowweakdualreds", "misc/usesymmetry")
# These look for a first point, or for symmetry, and on a large graph take longer than the search.
_AFTER_A_FIRST_SET = {
    f"heuristics/{name}/freq": -1 for name in ("locks", "vbounds", "shiftandpropagate", "clique")
} | {"misc/usesymmetry": 0}


class Scip(mip.MipSolver):
    """SCIP solves on one thread."""

    name = "scip"
    features = ALL_CONDITIONS | {
        Feature.RELAXATION,
        Feature.CALLBACKS,
        Feature.FIRST_SET,
        Feature.QUADRATIC,
    }
    reserved_options: ClassVar[Mapping[str, str]] = {
        "limits/time": mip.TIME,
        "timing/clocktype": mip.NEEDED,
        "limits/memory": mip.MEMORY,
        "limits/gap": mip.GAP,
        "limits/absgap": mip.GAP,
        "randomization/randomseedshift": mip.SEED,
    }

    def installation(self) -> Installation:
        return _installation()

    def preload(self) -> None:
        super().preload()
        import qcgen.solvers.scip_plugins  # noqa: F401

    def check_option(self, name: str, value: mip.Value) -> None:
        model, said = _new_model(), StringIO()
        # SCIP prints why it refuses a value, and raises an error that does not say.
        model.redirectOutput()
        try:
            with redirect_stderr(said):
                _set_option(model, name, value)
        except ValueError as error:
            allowed = re.findall(r"Must be in .*", said.getvalue())
            raise ValueError(" ".join([str(error), *allowed[:1]])) from None

    def run(self, task: Task, tally: Tally) -> Ending:
        from qcgen.solvers.scip_plugins import Plugins, Progress

        model = _new_model()
        model.setLogfile(str(task.log))
        try:
            try:
                model.readProblem(str(task.model))
            except OSError:
                return Ending(Status.ERROR, f"SCIP cannot read {task.model.name}.")
            _configure(model, task, tally)
            if task.relax:
                return _relax(model, tally)
            plugins = Plugins(model, tally.guide, tally)
            progress = Progress(plugins, tally)
            if tally.values:
                model.addSol(plugins.point_at(tally.values))
            _add_start(model, mip.start_values(tally))
            model.setParam("limits/time", min(tally.seconds_left, 1e20))
            model.optimize()
            progress.add_best_point()
            progress.add_bound()
            if tally.settled:
                return Ending(Status.OPTIMAL)
            return _ending(model.getStatus())
        finally:
            # Closing the log flushes it.
            model.setLogfile(None)


def _new_model() -> Any:
    from pyscipopt import Model

    model = Model()
    model.hideOutput()
    return model


@cache
def _installation() -> Installation:
    how_to_get = "Get it with: pip install pyscipopt"
    try:
        model = _new_model()
    except ImportError:
        return Installation(None, how_to_get)
    parts = model.getMajorVersion(), model.getMinorVersion(), model.getTechVersion()
    return Installation(".".join(map(str, parts)), how_to_get)


def _set_option(model: Any, name: str, value: mip.Value) -> None:
    try:
        kind = type(model.getParam(name))
    except LookupError:
        raise mip.no_such_option("SCIP", name, model.getParams()) from None
    typed = mip.as_type(kind, value)
    try:
        model.setParam(name, typed)
    except (ValueError, TypeError, OverflowError):
        raise ValueError("SCIP refuses that value.") from None


def _configure(model: Any, task: Task, tally: Tally) -> None:
    from qcgen.solvers.scip_plugins import favour_own_cuts

    if tally.guide.separation:
        favour_own_cuts(model)
    settings: dict[str, mip.Value] = {
        **(_AFTER_A_FIRST_SET if tally.values else {}),
        "limits/gap": mip.gap_of(task),
        "limits/memory": task.limits.memory_bytes / 2**20,
        "numerics/feastol": mip.integrality_tolerance(task.sidecar, least=1e-8),
        "randomization/randomseedshift": mip.seed_of(task),
        # A start may give x alone, which is a small share of the columns.
        "heuristics/completesol/maxunknownrate": 1.0,
        "misc/catchctrlc": False,
        **task.options,
    }
    if task.sidecar.lazy:
        if overruled := [name for name in OFF_WHEN_LAZY if name in task.options]:
            tally.note(f"A lazy model needs {' and '.join(overruled)} off.")
        settings |= dict.fromkeys(OFF_WHEN_LAZY, 0)
    for name, value in settings.items():
        _set_option(model, name, value)
    if task.limits.threads > 1:
        tally.note("SCIP used one thread.")


def _relax(model: Any, tally: Tally) -> Ending:
    from qcgen.solvers.scip_plugins import add_constraints

    variables = {variable.name: variable for variable in model.getVars()}
    for variable in variables.values():
        model.chgVarType(variable, "C")
    add_constraints(model, variables, list(tally.cuts))
    model.setParam("limits/time", min(tally.seconds_left, 1e20))
    model.optimize()
    ending = _ending(model.getStatus())
    return tally.relaxed(model.getObjVal()) if ending.status is Status.OPTIMAL else ending


def _add_start(model: Any, start: dict[str, float]) -> None:
    if not start:
        return
    given = [variable for variable in model.getVars() if variable.name in start]
    point = model.createSol() if len(given) == model.getNVars() else model.createPartialSol()
    for variable in given:
        model.setSolVal(point, variable, start[variable.name])
    model.addSol(point)


def _ending(status: str) -> Ending:
    if status in _STATUSES:
        return Ending(_STATUSES[status])
    if status.endswith("limit"):
        return stopped_early(f"{status.removesuffix('limit')} limit")
    return Ending(Status.ERROR, f"SCIP ended with status {status}; see the log.")
