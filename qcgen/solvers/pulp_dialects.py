"""What PuLP leaves to each back end: seeds, tolerances, bounds, versions and licences."""

import inspect
import math
import shlex
from importlib import import_module
from importlib.metadata import version
from typing import Any

from qcgen.solvers import mip
from qcgen.solvers.base import Options, Task
from qcgen.solvers.gurobi import PARAMETER_FILE, RESTRICTED_SIZE, Gurobi
from qcgen.solvers.highs import Highs
from qcgen.solvers.pulp_model import PulpModel
from qcgen.solvers.tally import Tally


class Dialect:
    """Any back end, through the keywords that PuLP's classes have in common."""

    package: str | None = None
    """The name of its Python package, where it has one."""
    restricted_size: int | None = None
    """The size limit of its free licence."""
    restricts_sum = False

    def __init__(self, kind: type) -> None:
        self.kind = kind
        self.keywords = set(inspect.signature(kind).parameters)

    def version(self) -> str:
        own = "" if self.package is None else f"{version(self.package)}, "
        return f"{own}PuLP {version('pulp')}"

    def check_option(self, name: str, value: mip.Value) -> None:
        """Raise `InputError` for an option that the back end would ignore without a word."""

    def obstacle(self) -> str | None:
        """What would change a run here without showing in its record."""
        if self.kind.__name__.startswith("GUROBI") and PARAMETER_FILE.is_file():
            return (
                f"The parameters in {PARAMETER_FILE} would change this run unrecorded. Move that "
                "file out of the working folder, or use --solver gurobi, which ignores them."
            )
        return None

    def gap(self, task: Task) -> float:
        """The relative gap that the back end's `optimal` stands for."""
        # Some back ends take a gap of 0 for none given, and keep their solver's default.
        return max(mip.gap_of(task), 1e-13) if "gapRel" in self.keywords else mip.DEFAULT_GAP

    def arguments(self, options: Options) -> dict[str, Any]:
        """The user's options as keywords of the class; `options` is a list written as text."""
        return {
            name: shlex.split(str(value)) if name == "options" else value
            for name, value in options.items()
        }

    def settings(self, task: Task, tally: Tally, *, warm: bool) -> dict[str, Any]:
        """All the keywords for one round."""
        if task.seed is not None and self.package is None:
            tally.note("PuLP has no way to pass the seed to this back end.")
        if "threads" not in self.keywords and self.package is None:
            tally.note("PuLP has no way to set the threads of this back end.")
        if warm and "warmStart" not in self.keywords:
            tally.note("PuLP has no way to pass the MIP start to this back end.")
        common = {
            "timeLimit": math.ceil(min(max(tally.seconds_left, 1), 2e6)),
            "gapRel": self.gap(task),
            "threads": task.limits.threads,
            "warmStart": warm,
        }
        known = {name: value for name, value in common.items() if name in self.keywords}
        return known | self.arguments(task.options)

    def solve(self, model: PulpModel, backend: Any, tally: Tally) -> None:
        """Run one round, telling `tally` of points and bounds on the way where that is possible."""
        model.problem.solve(backend)

    def progress(self, problem: Any) -> tuple[float, int] | None:
        """The bound and the nodes after a solve, where the back end tells them."""
        return None


class CplexDialect(Dialect):
    package = "cplex"
    restricted_size = 1000

    def settings(self, task: Task, tally: Tally, *, warm: bool) -> dict[str, Any]:
        own = {
            "mip.tolerances.integrality": mip.integrality_tolerance(task.sidecar, least=0),
            **({} if task.seed is None else {"randomseed": mip.seed_of(task)}),
        }
        return own | super().settings(task, tally, warm=warm) | {"timeLimit": tally.seconds_left}

    def solve(self, model: PulpModel, backend: Any, tally: Tally) -> None:
        if tally.task.relax:
            return super().solve(model, backend, tally)
        names = [variable.name for variable in model.problem.variables()]
        seen = set()

        def on_call(state: Any) -> None:
            with tally.guide.guarded(state.abort):
                on_progress(state)

        def on_progress(state: Any) -> None:
            tally.count_nodes(state.get_num_nodes())
            if state.has_incumbent() and state.get_incumbent_objective_value() not in seen:
                seen.add(objective := state.get_incumbent_objective_value())
                values = dict(zip(names, state.get_incumbent_values(), strict=True))
                tally.add_point(values, tally.in_file_sign(objective))
            tally.add_bound(tally.in_file_sign(state.get_best_objective_value()))

        # A callback that only looks leaves CPLEX's search as it is.
        looking = import_module("cplex").callbacks.MIPInfoCallback
        model.problem.solve(backend, callback=[type("Watch", (looking,), {"__call__": on_call})])

    def progress(self, problem: Any) -> tuple[float, int] | None:
        solution = problem.solverModel.solution
        try:
            return solution.MIP.get_best_objective(), solution.progress.get_num_nodes_processed()
        except import_module("cplex").exceptions.CplexError:
            return None


class XpressDialect(Dialect):
    package = "xpress"
    restricted_size = 5000
    restricts_sum = True

    def arguments(self, options: Options) -> dict[str, Any]:
        controls = {name: int(v) if isinstance(v, bool) else v for name, v in options.items()}
        return {"options": [f"{name}={value}" for name, value in controls.items()]}

    def settings(self, task: Task, tally: Tally, *, warm: bool) -> dict[str, Any]:
        tolerance = mip.integrality_tolerance(task.sidecar, least=1e-9)
        controls: dict[str, mip.Value] = {
            # PuLP takes a time limit for Xpress and never passes it on.
            "timelimit": max(tally.seconds_left, 0.001),
            "threads": task.limits.threads,
            "miptol": tolerance,
            "feastol": tolerance,
            # By default Xpress drops nodes within 1e-4 of the incumbent, whatever the gap.
            "miprelcutoff": 0,
            **({} if task.seed is None else {"randomseed": mip.seed_of(task)}),
        }
        common = super().settings(task, tally, warm=warm)
        return common | self.arguments({**controls, **task.options})

    def progress(self, problem: Any) -> tuple[float, int] | None:
        attributes = problem.solverModel.attributes
        # Until the root is solved, the bound is not one.
        searched = int(attributes.mipstatus) >= 2
        return (attributes.bestbound if searched else math.inf), max(attributes.nodes, 0)


class GurobiDialect(Dialect):
    package = "gurobipy"
    restricted_size = RESTRICTED_SIZE

    def check_option(self, name: str, value: mip.Value) -> None:
        Gurobi().check_options({name: value})

    def settings(self, task: Task, tally: Tally, *, warm: bool) -> dict[str, Any]:
        own = {"Threads": task.limits.threads, "Seed": mip.seed_of(task)}
        return own | super().settings(task, tally, warm=warm)

    def solve(self, model: PulpModel, backend: Any, tally: Tally) -> None:
        with tally.task.licence_wait:
            backend.initGurobi()
        super().solve(model, backend, tally)


class HighsDialect(Dialect):
    package = "highspy"

    def check_option(self, name: str, value: mip.Value) -> None:
        Highs().check_options({name: value})

    def settings(self, task: Task, tally: Tally, *, warm: bool) -> dict[str, Any]:
        return {"random_seed": mip.seed_of(task)} | super().settings(task, tally, warm=warm)


DIALECTS: dict[str, type[Dialect]] = {
    "CPLEX_PY": CplexDialect,
    "XPRESS_PY": XpressDialect,
    "GUROBI": GurobiDialect,
    "HiGHS": HighsDialect,
}
