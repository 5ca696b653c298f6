"""Which solvers can be used here."""

from dataclasses import dataclass

from qcgen.solvers.base import Solver
from qcgen.solvers.registry import PULP_PREFIX, SOLVERS, make_solver

# These reach a solver that has an adapter of its own, which knows more about it.
_DUPLICATES = (
    *("GUROBI", "GUROBI_CMD", "HiGHS", "HiGHS_CMD", "SCIP_PY", "SCIP_CMD"),
    *("PULP_CBC_CMD", "COIN_CMD", "GLPK_CMD"),
)
# Asking whether these are available opens a session on a server.
_REMOTE = ("SAS94", "SASCAS")


@dataclass(frozen=True, kw_only=True)
class SolverInfo:
    """One line of `qcgen solvers --json`."""

    name: str
    """As `solve` takes it."""
    available: bool
    version: str | None
    """None where it is not installed."""
    licence_limit: str | None
    """The largest model that its licence allows, such as `2,000 columns or rows`."""
    note: str | None
    """How to get it, or why it cannot run; None where it is available."""


def list_solvers(*, every_backend: bool = False) -> list[SolverInfo]:
    """The solvers that qcgen can drive, installed or not.

    Parameters
    ----------
    every_backend
        List all back ends of PuLP. Otherwise the list has CPLEX, Xpress, and those that are
        installed and have no adapter of their own.

    Returns
    -------
    list of SolverInfo
        Each with its version and its licence's limit, or with how to get it.

    Examples
    --------
    >>> {solver.name: solver.available for solver in qcgen.list_solvers()}["highs"]
    True
    """
    from qcgen.solvers.pulp_backend import backend_names
    from qcgen.solvers.pulp_dialects import DIALECTS

    listed = [_describe(make_solver(name)) for name in SOLVERS]
    for backend in backend_names():
        if every_backend or backend not in _DUPLICATES + _REMOTE:
            info = _describe(make_solver(PULP_PREFIX + backend))
            if every_backend or info.version is not None or backend in DIALECTS:
                listed.append(info)
    return listed


def _describe(solver: Solver) -> SolverInfo:
    found = solver.installation()
    return SolverInfo(
        name=solver.name,
        available=found.usable,
        version=found.version,
        licence_limit=found.limit_text,
        note=found.how_to_get if found.version is None else found.problem or None,
    )
