"""Solvers by name, and the choice that `auto` makes."""

from collections.abc import Sequence
from importlib import import_module

from qcgen.errors import InputError
from qcgen.library.sidecar import Sidecar
from qcgen.solvers.base import Solver
from qcgen.text import count

# Each name stands for `module:class` in this package; a module is imported when it is asked for.
SOLVERS = {
    "gurobi": "gurobi:Gurobi",
    "highs": "highs:Highs",
    "scip": "scip:Scip",
    "cbc": "cbc:Cbc",
    "glpk": "glpk:Glpk",
    "native": "native:Native",
    "connected-mu": "baselines:ConnectedMu",
    "fixcon": "baselines:FixCon",
}
PULP_PREFIX = "pulp:"


def make_solver(name: str) -> Solver:
    """The adapter called `name`, whether or not its solver is installed."""
    if name.lower().startswith(PULP_PREFIX):
        from qcgen.solvers.pulp_backend import PulpBackend

        return PulpBackend(name[len(PULP_PREFIX) :])
    if name.lower() in ("cplex", "xpress"):
        raise InputError(f"{name} runs through PuLP. Use --solver pulp:{name.upper()}_PY.")
    if name.lower() not in SOLVERS:
        raise InputError(
            f"There is no solver {name!r}. Choose auto, {', '.join(SOLVERS)} or pulp:NAME; "
            "`qcgen solvers` lists those that are installed."
        )
    module, _, kind = SOLVERS[name.lower()].partition(":")
    return getattr(import_module(f"qcgen.solvers.{module}"), kind)()


def get_solver(name: str, *, command: Sequence[str] | None = None) -> Solver:
    """The solver called `name`, ready to run; with `command`, that program under this name."""
    solver: Solver
    if command is None:
        solver = make_solver(name)
    elif name.lower() in ("auto", *SOLVERS) or name.lower().startswith(PULP_PREFIX):
        raise InputError(
            f"{name!r} is the name of a built-in solver. Give the command a name of its own, "
            "so that its runs can be told apart."
        )
    else:
        from qcgen.solvers.command import Command

        solver = Command(name, command)
    found = solver.installation()
    if found.version is None:
        raise InputError(f"The solver {solver.name} is not installed. {found.how_to_get}")
    if found.problem:
        raise InputError(f"The solver {solver.name} cannot run: {found.problem}")
    return solver


def choose_solver(sidecars: Sequence[Sidecar]) -> tuple[Solver, str]:
    """Gurobi if its licence covers every model, else a free solver; and a sentence on why."""
    gurobi = make_solver("gurobi")
    found = gurobi.installation()
    if found.version is None:
        why = "Gurobi is not installed."
    elif found.problem:
        why = f"Gurobi cannot run: {found.problem}"
    elif beyond := [sidecar.name for sidecar in sidecars if not found.covers(sidecar)]:
        why = (
            f"Gurobi's licence stops at {found.limit_text}, too few for "
            f"{count(len(beyond), 'model')} ({beyond[0]}{', ...' if beyond[1:] else ''})."
        )
    else:
        return gurobi, "Using Gurobi: its licence covers every model."
    if any(each.quadratic for each in sidecars) and make_solver("scip").installation().usable:
        return make_solver("scip"), f"Using SCIP, as HiGHS takes no quadratic model: {why}"
    return get_solver("highs"), f"Using HiGHS: {why}"
