"""The plug-ins that qcgen adds to SCIP. Importing this module needs PySCIPOpt."""

from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import (
    SCIP_EVENTTYPE,
    SCIP_HEURTIMING,
    SCIP_LPSOLSTAT,
    SCIP_RESULT,
    Conshdlr,
    Eventhdlr,
    Heur,
    quicksum,
)

from qcgen.formulations.cuts.cut import Cut
from qcgen.solvers.cutting import Pace
from qcgen.solvers.rounding import Rounding
from qcgen.solvers.tally import Tally

AFTER_LINEAR_ROWS = -2_000_000
"""A priority that shows the handler only points that are integral and satisfy the rows."""


class Plugins:
    """Connects one SCIP model to a tally."""

    def __init__(self, model: Any, tally: Tally) -> None:
        self.model = model
        self.tally = tally
        self.variables = {variable.name: variable for variable in model.getVars()}
        self.x = [self.variables[name] for name in tally.x_names]
        model.includeEventhdlr(_Progress(self), "progress", "Reports points and bounds")
        fractional = tally.separation is not None
        if tally.task.sidecar.lazy:
            handler = _Connectivity(self)
            model.includeConshdlr(
                handler,
                "connectivity",
                "The chosen vertices are connected",
                sepapriority=1,
                enfopriority=AFTER_LINEAR_ROWS,
                chckpriority=AFTER_LINEAR_ROWS,
                sepafreq=1 if fractional else -1,
            )
            connected = model.createCons(handler, "connected", separate=fractional, propagate=False)
            model.addPyCons(connected)
        if fractional:
            model.includeHeur(
                _RoundingHeuristic(self),
                "connected_rounding",
                "A connected set near the relaxation's point",
                "Q",
                timingmask=SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPNODE,
            )

    def guarded(self) -> AbstractContextManager[None]:
        return self.tally.guarded(self.model.interruptSolve)

    def add_best_point(self) -> None:
        # With no solution SCIP still returns an objective value.
        if self.model.getNSols():
            point = self.model.getBestSol()
            values = {
                name: self.model.getSolVal(point, variable)
                for name, variable in self.variables.items()
            }
            self.tally.add_point(values, self.model.getSolObjVal(point))

    def add_bound(self) -> None:
        self.tally.count_nodes(self.model.getNTotalNodes())
        self.tally.add_bound(self.model.getDualbound())


def add_constraints(model: Any, variables: dict[str, Any], cuts: list[Cut]) -> None:
    for cut in cuts:
        terms = zip(cut.coefficients, cut.columns, strict=True)
        model.addCons(quicksum(a * variables[name] for a, name in terms) >= cut.lower)


def _relaxed_values(transformed: list[Any]) -> NDArray[np.float64]:
    return np.array([variable.getLPSol() for variable in transformed])


class _Progress(Eventhdlr):
    def __init__(self, plugins: Plugins) -> None:
        self.plugins = plugins

    def eventinit(self) -> None:
        for kind in ("BESTSOLFOUND", "LPSOLVED", "FIRSTLPSOLVED", "NODEBRANCHED"):
            self.model.catchEvent(getattr(SCIP_EVENTTYPE, kind), self)

    def eventexec(self, event: Any) -> None:
        with self.plugins.guarded():
            if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
                self.plugins.add_best_point()
            else:
                self.plugins.add_bound()
            if self.plugins.tally.separation and self.plugins.tally.closed:
                self.model.interruptSolve()


class _Connectivity(Conshdlr):
    def __init__(self, plugins: Plugins) -> None:
        self.plugins, self.tally = plugins, plugins.tally
        self.pace = Pace(self.tally)
        columns = self.tally.separation.columns if self.tally.separation else self.tally.x_names
        self.in_cuts = [plugins.variables[name] for name in columns]

    def violated(self, point: Any) -> list[Cut]:
        values = {each.name: self.model.getSolVal(point, each) for each in self.plugins.x}
        return self.tally.violated_cuts(values)

    def conscheck(self, constraints: Any, solution: Any, *flags: Any) -> dict[str, Any]:
        with self.plugins.guarded():
            if not self.violated(solution):
                return {"result": SCIP_RESULT.FEASIBLE}
        return {"result": SCIP_RESULT.INFEASIBLE}

    def consenfolp(self, constraints: Any, useful: int, infeasible: bool) -> dict[str, Any]:
        with self.plugins.guarded():
            cuts = self.violated(None)
            if not cuts:
                return {"result": SCIP_RESULT.FEASIBLE}
            if not infeasible:
                add_constraints(self.model, self.plugins.variables, cuts)
                self.tally.cuts.update(dict.fromkeys(cuts))
                return {"result": SCIP_RESULT.CONSADDED}
        return {"result": SCIP_RESULT.INFEASIBLE}

    def consenfops(
        self, constraints: Any, useful: int, infeasible: bool, objective_infeasible: bool
    ) -> dict[str, Any]:
        return self.consenfolp(constraints, useful, infeasible or objective_infeasible)

    def conssepalp(self, constraints: Any, useful: int) -> dict[str, Any]:
        model, result = self.model, SCIP_RESULT.DIDNOTFIND
        with self.plugins.guarded():
            node, bound = model.getNTotalNodes(), abs(model.getSolObjVal(None))
            for cut in self.pace.cuts(node, bound, lambda: _relaxed_values(self.in_cuts)):
                result = SCIP_RESULT.SEPARATED
                if self._add_row(cut):
                    return {"result": SCIP_RESULT.CUTOFF}
        return {"result": result}

    def _add_row(self, cut: Cut) -> bool:
        """Add a cut to the relaxation, and tell whether it rules out the whole node."""
        model = self.model
        row = model.createEmptyRowUnspec("cut", lhs=cut.lower, rhs=None, local=False)
        model.cacheRowExtensions(row)
        for name, coefficient in zip(cut.columns, cut.coefficients, strict=True):
            model.addVarToRow(row, self.plugins.variables[name], coefficient)
        model.flushRowExtensions(row)
        infeasible = model.addCut(row, forcecut=True)
        model.addPoolCut(row)
        model.releaseRow(row)
        self.tally.cuts[cut] = None
        return bool(infeasible)

    def conslock(self, constraint: Any, kind: int, positive: int, negative: int) -> None:
        # Adding a vertex can disconnect a set, and so can removing one.
        locks = positive + negative
        for variable in self.in_cuts:
            if not constraint.isOriginal():
                variable = self.model.getTransformedVar(variable)
            self.model.addVarLocksType(variable, kind, locks, locks)


class _RoundingHeuristic(Heur):
    def __init__(self, plugins: Plugins) -> None:
        self.plugins = plugins
        self.rounding = Rounding(plugins.tally.task.graph, plugins.tally.question)

    def heurexec(self, timing: int, infeasible: bool) -> dict[str, Any]:
        found = False
        with self.plugins.guarded():
            if self.model.getLPSolstat() == SCIP_LPSOLSTAT.OPTIMAL:
                x = _relaxed_values(self.plugins.x)
                chosen = self.rounding.propose(x, self.plugins.tally.objective)
                found = chosen is not None and self._try(chosen)
        return {"result": SCIP_RESULT.FOUNDSOL if found else SCIP_RESULT.DIDNOTFIND}

    def _try(self, chosen: NDArray[np.bool_]) -> bool:
        """Offer the set to SCIP, which checks it against all rows."""
        model, point = self.model, self.model.createOrigSol(self)
        assert self.plugins.tally.separation is not None
        for name, value in self.plugins.tally.separation.values_at(chosen).items():
            if name in self.plugins.variables:
                model.setSolVal(point, self.plugins.variables[name], value)
        return bool(model.trySol(point, printreason=False))
