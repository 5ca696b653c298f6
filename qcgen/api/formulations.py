"""Which formulations there are."""

from dataclasses import dataclass

from qcgen.formulations.catalogue import RECOMMENDED
from qcgen.formulations.registry import listed_formulations
from qcgen.problems import Problem


@dataclass(frozen=True, kw_only=True)
class FormulationInfo:
    """One line of `qcgen formulations --json`."""

    name: str
    """As `build` and `formulate` take it."""
    problem: Problem
    standalone: bool
    """False where the file is incomplete without cuts that are separated at solve time."""
    source: str
    """Whose equations it has: a citation, `qcgen`, or `plug-in`."""
    recommended: bool


def list_formulations() -> list[FormulationInfo]:
    """List the published formulations, those that qcgen recommends, and the registered ones.

    Additions such as ``+star`` also compose into others, which are not listed.

    Returns
    -------
    list of FormulationInfo
        By problem. For each problem one standalone formulation is recommended, and for the
        connected ones also one that separates cuts.

    Examples
    --------
    >>> [each.name for each in qcgen.list_formulations() if each.recommended][:3]
    ['m1-lean+star+cliques', 'm1-lean+star+cliques+peaks', 'm1-lean+cliques+cuts']
    """
    return [
        FormulationInfo(
            name=each.name,
            problem=problem,
            standalone=not each.lazy,
            source=each.source,
            recommended=each.built_in and each.name in RECOMMENDED[problem],
        )
        for problem in Problem
        for each in listed_formulations()
        if each.problem is problem
    ]
