"""Gurobi and SCIP models that separate their cuts whenever their user solves them.

The user may have changed anything by then. So a set is only ever proposed to the solver, and a
bound strengthens a cut only while the objective is still the problem's own.
"""

import math
from collections.abc import Callable
from typing import Any

from qcgen.solvers.guide import Guide


class _Search:
    """What is known during one solve of a user's model."""

    def __init__(self) -> None:
        self.begin(same_objective=False)

    def begin(self, *, same_objective: bool, best: Callable[[], float] = lambda: -math.inf) -> None:
        self._same_objective, self._best, self.bound = same_objective, best, math.inf

    @property
    def objective(self) -> float:
        return self._best() if self._same_objective else -math.inf

    def add_root_bound(self, bound: float) -> None:
        if self._same_objective:
            self.bound = min(self.bound, bound)


def _raise_failure(guide: Guide) -> None:
    failure, guide.failure = guide.failure, None
    if failure is not None:
        raise failure


def guided_gurobi(name: str, env: Any, guide: Guide, costs: list[float]) -> Any:
    """An empty `gurobipy.Model`, whose `optimize` separates. `costs` is the problem's objective."""
    import gurobipy

    from qcgen.solvers.gurobi import CutCallback

    codes = gurobipy.GRB.Callback

    class GuidedModel(gurobipy.Model):
        def optimize(self, callback: Any = None, wheres: Any = None) -> None:
            self.update()
            self.setParam("LazyConstraints", 1)
            now = self.getAttr("Obj", self.getVars())
            same = now[: len(costs)] == costs and not any(now[len(costs) :])
            same &= self.ModelSense < 0 and not (self.ObjCon or self.NumQNZs or self.IsMultiObj)
            search = _Search()
            search.begin(same_objective=same, best=lambda: self.cbGet(codes.MIPNODE_OBJBST))
            ours = CutCallback(self, guide, search)

            def both(model: Any, where: int) -> None:
                ours(model, where)
                if callback is not None and (wheres is None or where in wheres):
                    callback(model, where)

            super().optimize(both)
            _raise_failure(guide)

    return GuidedModel(name, env=env)


def guided_scip(name: str, guide: Guide, fill: Callable[[Any], object]) -> Any:
    """A `pyscipopt.Model` that separates, with the columns and rows that `fill` gives it."""
    from pyscipopt import Model

    from qcgen.solvers.rounding import Rounding
    from qcgen.solvers.scip import OFF_WHEN_LAZY
    from qcgen.solvers.scip_plugins import Plugins, favour_own_cuts

    def objective(model: Any) -> tuple[object, ...]:
        costs = {each.name: each.getObj() for each in model.getVars() if each.getObj()}
        return costs, model.getObjectiveSense(), model.getObjoffset()

    class GuidedModel(Model):
        def optimize(self) -> None:
            search.begin(same_objective=objective(self) == own, best=self.getPrimalbound)
            try:
                super().optimize()
            finally:
                search.begin(same_objective=False)
            _raise_failure(guide)

    model, search = GuidedModel(name), _Search()
    fill(model)
    own, plugins = objective(model), Plugins(model, guide, search)
    if guide.separation:
        favour_own_cuts(model)
        if (chosen := Rounding(guide.graph, guide.question).first()) is not None:
            model.addSol(plugins.point_at(guide.separation.values_at(chosen)))
    for option in OFF_WHEN_LAZY:
        model.setParam(option, 0)
    return model
