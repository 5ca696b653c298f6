"""The plug-ins that qcgen adds to SCIP. Importing this module needs PySCIPOpt."""

from contextlib import AbstractContextManager
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import (
    SCIP_EVENTTYPE,
    SCIP_HEURTIMING,
    SCIP_LPSOLSTAT,
    SCIP_PARAMSETTING,
    SCIP_RESULT,
    Branchrule,
    Conshdlr,
    Eventhdlr,
    Heur,
    quicksum,
)

from qcgen.formulations.cuts.cut import Cut
from qcgen.solvers.cutting import Known, Pace
from qcgen.solvers.guide import Guide
from qcgen.solvers.tally import Tally

AFTER_LINEAR_ROWS = -2_000_000
"""A priority that shows the handler only points that are integral and satisfy the rows."""
_PSEUDOCOST_PRIORITY = 100_000


class Plugins:
    """Has one SCIP model separate a guide's cuts, and try the sets of qcgen's rounding."""

    def __init__(self, model: Any, guide: Guide, known: Known) -> None:
        self.model, self.guide, self.known = model, guide, known
        self.variables = {variable.name: variable for variable in model.getVars()}
        if guide.traits.lazy:
            handler = _MissingRows(self)
            model.includeConshdlr(
                handler,
                "qcgen",
                "The rows that the model's file lacks",
                sepapriority=1,
                enfopriority=AFTER_LINEAR_ROWS,
                chckpriority=AFTER_LINEAR_ROWS,
                sepafreq=1 if guide.fractional else -1,
            )
            rows = model.createCons(handler, "cuts", separate=guide.fractional, propagate=False)
            model.addPyCons(rows)
        if guide.separation:
            model.includeHeur(
                _RoundingHeuristic(self),
                "connected_rounding",
                "A connected set near the relaxation's point",
                "Q",
                timingmask=SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPNODE,
            )
        if guide.separation and guide.separation.clique_columns:
            rule, what = _CliqueBranching(self), "The count of a clique that is chosen in part"
            model.includeBranchrule(rule, "cliques", what, 2 * _PSEUDOCOST_PRIORITY, -1, 1)

    def guarded(self) -> AbstractContextManager[None]:
        return self.guide.guarded(self.model.interruptSolve)

    def point_at(self, values: dict[str, float], heuristic: Any = None) -> Any:
        """A point of the model with these values, and 0 in all other columns."""
        point = self.model.createOrigSol(heuristic)
        for name in values.keys() & self.variables.keys():
            self.model.setSolVal(point, self.variables[name], values[name])
        return point


def favour_own_cuts(model: Any) -> None:
    """Beside our cuts and rounding, SCIP's own and strong branching cost more than they gain."""
    model.setSeparating(SCIP_PARAMSETTING.OFF)
    model.setHeuristics(SCIP_PARAMSETTING.FAST)
    # That has also turned off the heuristic that completes a partial start.
    model.resetParam("heuristics/completesol/freq")
    model.setParam("branching/pscost/priority", _PSEUDOCOST_PRIORITY)


def add_constraints(model: Any, variables: dict[str, Any], cuts: list[Cut]) -> None:
    for cut in cuts:
        terms = zip(cut.coefficients, cut.columns, strict=True)
        model.addCons(quicksum(a * variables[name] for a, name in terms) >= cut.lower)


def _relaxed_values(transformed: list[Any]) -> NDArray[np.float64]:
    return np.array([variable.getLPSol() for variable in transformed])


class Progress(Eventhdlr):
    """Tells a tally of SCIP's points and bounds."""

    def __init__(self, plugins: Plugins, tally: Tally) -> None:
        self.plugins, self.tally = plugins, tally
        plugins.model.includeEventhdlr(self, "progress", "Reports points and bounds")

    def eventinit(self) -> None:
        for kind in ("BESTSOLFOUND", "LPSOLVED", "FIRSTLPSOLVED", "NODEBRANCHED"):
            self.model.catchEvent(getattr(SCIP_EVENTTYPE, kind), self)

    def eventexec(self, event: Any) -> None:
        with self.plugins.guarded():
            if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
                self.add_best_point()
            else:
                self.add_bound()
            if self.tally.settled:
                self.model.interruptSolve()

    def add_best_point(self) -> None:
        # With no solution SCIP still returns an objective value.
        if self.model.getNSols():
            point = self.model.getBestSol()
            values = {
                name: self.model.getSolVal(point, variable)
                for name, variable in self.plugins.variables.items()
            }
            self.tally.add_point(values, self.model.getSolObjVal(point))

    def add_bound(self) -> None:
        self.tally.count_nodes(self.model.getNTotalNodes())
        self.tally.add_bound(self.model.getDualbound())


class _MissingRows(Conshdlr):
    def __init__(self, plugins: Plugins) -> None:
        self.plugins, self.guide = plugins, plugins.guide
        self.in_cuts = [plugins.variables[name] for name in self.guide.columns]
        self.checked = {name: plugins.variables[name] for name in self.guide.checked_columns}

    def consinit(self, constraints: Any) -> None:
        self.pace = Pace(self.guide)

    def violated(self, point: Any) -> list[Cut]:
        value = self.model.getSolVal
        return self.guide.at_whole({name: value(point, v) for name, v in self.checked.items()})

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
                self.guide.cuts.update(dict.fromkeys(cuts))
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
            point = partial(_relaxed_values, self.in_cuts)
            for cut in self.pace.cuts(node, bound, point, self.plugins.known):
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
        self.guide.cuts[cut] = None
        return bool(infeasible)

    def conslock(self, constraint: Any, kind: int, positive: int, negative: int) -> None:
        # Adding a vertex can disconnect a set, and so can removing one.
        locks = positive + negative
        for variable in self.in_cuts:
            if not constraint.isOriginal():
                variable = self.model.getTransformedVar(variable)
            self.model.addVarLocksType(variable, kind, locks, locks)


class _CliqueBranching(Branchrule):
    def __init__(self, plugins: Plugins) -> None:
        self.plugins = plugins
        self.x = [plugins.variables[name] for name in plugins.guide.x_names]

    def branchexeclp(self, allowaddcons: bool) -> dict[str, Any]:
        with self.plugins.guarded():
            assert self.plugins.guide.separation is not None
            name = self.plugins.guide.separation.column_to_branch_on(_relaxed_values(self.x))
            for candidate in self.model.getLPBranchCands()[0] if name else ():
                if candidate.name == f"t_{name}":
                    self.model.branchVar(candidate)
                    return {"result": SCIP_RESULT.BRANCHED}
        return {"result": SCIP_RESULT.DIDNOTRUN}

    def branchexecps(self, allowaddcons: bool) -> dict[str, Any]:
        return {"result": SCIP_RESULT.DIDNOTRUN}

    branchexecext = branchexecps


class _RoundingHeuristic(Heur):
    def __init__(self, plugins: Plugins) -> None:
        self.plugins = plugins
        self.x = [plugins.variables[name] for name in plugins.guide.x_names]

    def heurinit(self) -> None:
        from qcgen.solvers.rounding import Rounding

        self.rounding = Rounding(self.plugins.guide.graph, self.plugins.guide.question)

    def heurexec(self, timing: int, infeasible: bool) -> dict[str, Any]:
        found = False
        with self.plugins.guarded():
            if self.model.getLPSolstat() == SCIP_LPSOLSTAT.OPTIMAL:
                x = _relaxed_values(self.x)
                chosen = self.rounding.propose(x, self.plugins.known.objective)
                found = chosen is not None and self._try(chosen)
        return {"result": SCIP_RESULT.FOUNDSOL if found else SCIP_RESULT.DIDNOTFIND}

    def _try(self, chosen: NDArray[np.bool_]) -> bool:
        """Offer the set to SCIP, which checks it against all rows."""
        assert self.plugins.guide.separation is not None
        point = self.plugins.point_at(self.plugins.guide.separation.values_at(chosen), self)
        return bool(self.model.trySol(point, printreason=False))
