"""Gurobi, through gurobipy, with lazy constraints in a callback."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from qcgen.formulations.cuts.cut import Cut
from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.gurobi import STATUSES
from qcgen.solutions.solution import Status
from qcgen.solvers import mip
from qcgen.solvers.base import Installation, LicenceWait, Task
from qcgen.solvers.cutting import Known, Pace
from qcgen.solvers.guide import Guide
from qcgen.solvers.tally import Ending, Tally, stopped_early

RESTRICTED_SIZE = 2000
"""The most columns or rows under the licence that comes with gurobipy."""
PARAMETER_FILE = Path("gurobi.env")
"""Gurobi reads it from the working folder whenever an environment starts."""
_OUT_OF_MEMORY, _SIZE_LIMIT_EXCEEDED = 10001, 10010
_OTHER_LIMITS = {
    7: "iteration limit",
    8: "node limit",
    10: "solution limit",
    11: "interrupted",
    15: "objective limit",
    16: "work limit",
}


class Gurobi(mip.MipSolver):
    """The paper's solver."""

    name = "gurobi"
    features = ALL_CONDITIONS | {
        Feature.RELAXATION,
        Feature.CALLBACKS,
        Feature.FIRST_SET,
        Feature.QUADRATIC,
    }
    reserved_options: ClassVar[Mapping[str, str]] = {
        "timelimit": mip.TIME,
        "memlimit": mip.MEMORY,
        "softmemlimit": mip.MEMORY,
        "threads": mip.THREADS,
        "mipgap": mip.GAP,
        "mipgapabs": mip.GAP,
        "seed": mip.SEED,
        "lazyconstraints": mip.NEEDED,
        "logfile": mip.NEEDED,
        "cutoff": mip.NEEDED,
    }

    def installation(self) -> Installation:
        return _installation()

    def reserved(self, name: str) -> str | None:
        # Gurobi ignores underscores in the name of a parameter.
        return super().reserved(name.replace("_", ""))

    def check_option(self, name: str, value: mip.Value) -> None:
        try:
            with _environment() as env, _gurobipy().Model(env=env) as model:
                _set_option(model, name, value)
        except _gurobipy().GurobiError as error:
            raise ValueError(f"Gurobi did not start, so it is unchecked ({error}).") from None

    def run(self, task: Task, tally: Tally) -> Ending:
        gp = _gurobipy()
        if PARAMETER_FILE.is_file():
            tally.note(f"The parameters in {PARAMETER_FILE} were not used; set them with --option.")
        try:
            with (
                _environment(str(task.log), task.licence_wait) as env,
                gp.read(str(task.model), env) as model,
            ):
                _configure(model, task)
                return _relax(model, tally) if task.relax else _optimize(model, tally)
        except gp.GurobiError as error:
            if error.errno == _SIZE_LIMIT_EXCEEDED:
                return self.beyond_licence(tally)
            if error.errno == _OUT_OF_MEMORY:
                return Ending(Status.MEMORY_LIMIT)
            return Ending(Status.ERROR, f"Gurobi failed: {error}.")


def _gurobipy() -> Any:
    import gurobipy

    return gurobipy


@contextmanager
def _environment(log: str = "", wait: LicenceWait | None = None) -> Iterator[Any]:
    """A quiet environment. The parameter file may name its licence, but sets nothing else."""
    with _gurobipy().Env(empty=True) as env:
        env.setParam("OutputFlag", 0)
        with wait or LicenceWait():
            env.start()
        env.resetParams()
        env.setParam("OutputFlag", 0)
        if log:
            env.setParam("LogToConsole", 0)
            env.setParam("OutputFlag", 1)
            env.setParam("LogFile", log)
        yield env


@mip.remember_usable
def _installation() -> Installation:
    how_to_get = "Get it with: pip install gurobipy (a full licence comes from gurobi.com)"
    try:
        gp = _gurobipy()
    except ImportError:
        return Installation(None, how_to_get)
    version = ".".join(map(str, gp.gurobi.version()))
    try:
        # The only way to learn of the size limit is to exceed it.
        with _environment() as env, gp.Model(env=env) as model:
            model.setParam("Threads", 1)
            model.addVars(RESTRICTED_SIZE + 1)
            model.optimize()
    except gp.GurobiError as error:
        if error.errno == _SIZE_LIMIT_EXCEEDED:
            return Installation(version, how_to_get, RESTRICTED_SIZE)
        problem = f"{str(error).rstrip('.')}."
        if "expired" in problem.lower():
            problem += (
                " The licence inside gurobipy lasts about two years, and a newer release has a "
                "newer one: pip install --upgrade gurobipy"
            )
        return Installation(version, how_to_get, problem=problem)
    return Installation(version, how_to_get)


def _set_option(model: Any, name: str, value: mip.Value) -> None:
    try:
        # setParam alone would take wildcards, and clamp a value that is out of range.
        known = None if set(name) & set("*?") else model.getParamInfo(name)
    except _gurobipy().GurobiError:
        known = None
    if known is None:
        raise mip.no_such_option("Gurobi", name, dir(_gurobipy().GRB.Param))
    _, kind, _, least, most, _ = known
    typed = mip.as_type(kind, value)
    if kind is not str and not least <= typed <= most:
        raise ValueError(f"expected a value from {least} to {most}.")
    try:
        model.setParam(name, typed)
    except _gurobipy().GurobiError as error:
        raise ValueError(f"Gurobi refuses it ({error}).") from None


class CutCallback:
    """Answers Gurobi's points with a guide's cuts, and offers it the sets of qcgen's rounding."""

    def __init__(self, model: Any, guide: Guide, known: Known) -> None:
        self.guide, self.known = guide, known
        self.codes = _gurobipy().GRB.Callback
        self.variables = model.getVars()
        self.names = model.getAttr("VarName", self.variables)
        self.variable = dict(zip(self.names, self.variables, strict=True))
        self.x = [self.variable[name] for name in guide.x_names]
        self.in_cuts = [self.variable[name] for name in guide.columns]
        self.wheres = [self.codes.MIPSOL, self.codes.MIP] + [self.codes.MIPNODE] * guide.fractional
        self.pace, self.rounding = Pace(guide), None
        if guide.separation:
            from qcgen.solvers.rounding import Rounding

            self.rounding = Rounding(guide.graph, guide.question)

    def __call__(self, model: Any, where: int) -> None:
        with self.guide.guarded(model.terminate):
            if where == self.codes.MIPSOL:
                values = dict(zip(self.names, model.cbGetSolution(self.variables), strict=True))
                for cut in self.on_point(values, model.cbGet(self.codes.MIPSOL_OBJ)):
                    model.cbLazy(_row(cut, self.variable))
            elif where == self.codes.MIPNODE and self.guide.fractional:
                self.on_relaxation(model)

    def on_point(self, values: dict[str, float], objective: float) -> list[Cut]:
        """The cuts against a point that Gurobi wants to accept."""
        return self.guide.at_whole(values)

    def on_relaxation(self, model: Any) -> None:
        if model.cbGet(self.codes.MIPNODE_STATUS) != _gurobipy().GRB.OPTIMAL:
            return
        if self.rounding:
            x = np.array(model.cbGetNodeRel(self.x))
            if (chosen := self.rounding.propose(x, self.known.objective)) is not None:
                model.cbSetSolution(self.x, chosen.astype(float).tolist())
        node, bound = (
            model.cbGet(what) for what in (self.codes.MIPNODE_NODCNT, self.codes.MIPNODE_OBJBND)
        )
        point = np.array(model.cbGetNodeRel(self.in_cuts))
        # A separator cuts off integer points of the file's model, which only a lazy row may do.
        for cut in self.pace.cuts(int(node) + 1, abs(bound), point.copy, self.known):
            model.cbLazy(_row(cut, self.variable))
            self.guide.cuts[cut] = None


class _TallyCallback(CutCallback):
    """Also passes on points and bounds."""

    def __init__(self, model: Any, tally: Tally) -> None:
        super().__init__(model, tally.guide, tally)
        self.tally = tally

    def __call__(self, model: Any, where: int) -> None:
        with self.guide.guarded(model.terminate):
            if where == self.codes.MIP:
                self.tally.count_nodes(model.cbGet(self.codes.MIP_NODCNT))
                self.tally.add_bound(model.cbGet(self.codes.MIP_OBJBND))
            super().__call__(model, where)
            if self.tally.settled:
                model.terminate()

    def on_point(self, values: dict[str, float], objective: float) -> list[Cut]:
        return self.tally.add_point(values, objective)


def _row(cut: Cut, variable: Mapping[str, Any]) -> Any:
    terms = [variable[name] for name in cut.columns]
    return _gurobipy().LinExpr(cut.coefficients, terms) >= cut.lower


def _configure(model: Any, task: Task) -> None:
    settings: dict[str, mip.Value] = {
        "Threads": task.limits.threads,
        "MIPGap": mip.gap_of(task),
        "SoftMemLimit": task.limits.memory_bytes / 1e9,
        "IntFeasTol": mip.integrality_tolerance(task.sidecar, least=1e-9),
        "LazyConstraints": int(task.sidecar.lazy),
        "Seed": mip.seed_of(task),
    }
    for name, value in {**settings, **task.options}.items():
        _set_option(model, name, value)


def _ending(model: Any) -> Ending:
    if model.Status in _OTHER_LIMITS:
        return stopped_early(_OTHER_LIMITS[model.Status])
    if model.Status in STATUSES:
        return Ending(STATUSES[model.Status])
    return Ending(Status.ERROR, f"Gurobi ended with status {model.Status}; see the log.")


def _relax(model: Any, tally: Tally) -> Ending:
    variable = {each.VarName: each for each in model.getVars()}
    model.setAttr("VType", list(variable.values()), ["C"] * len(variable))
    for cut in tally.cuts:
        model.addConstr(_row(cut, variable))
    model.setParam("TimeLimit", tally.seconds_left)
    model.optimize()
    ending = _ending(model)
    return tally.relaxed(model.ObjVal) if ending.status is Status.OPTIMAL else ending


def _optimize(model: Any, tally: Tally) -> Ending:
    callback = _TallyCallback(model, tally)
    first = dict.fromkeys(callback.names, 0.0) | tally.values if tally.values else {}
    for name, value in (mip.start_values(tally) or first).items():
        if name in callback.variable:
            callback.variable[name].Start = value
    model.setParam("TimeLimit", tally.seconds_left)
    # From version 13 Gurobi can leave out the calls that would be ignored, which are most.
    wheres = {"wheres": callback.wheres}
    model.optimize(callback, **(wheres if _gurobipy().gurobi.version() >= (13,) else {}))

    if (ending := _ending(model)).status is Status.ERROR:
        return ending
    tally.count_nodes(model.NodeCount)
    if model.SolCount:
        values = model.getAttr("X", callback.variables)
        tally.add_point(dict(zip(callback.names, values, strict=True)), model.ObjVal)
    tally.add_bound(getattr(model, "ObjBound", math.inf))
    return Ending(Status.OPTIMAL) if tally.settled else ending
