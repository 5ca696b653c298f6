"""Gurobi's `.sol` and `.json` files."""

import msgspec

from qcgen.solutions.miplib import named_values
from qcgen.solutions.solution import Solution, Status
from qcgen.solutions.source import Source

# Status 4 is "infeasible or unbounded", and no model of ours is unbounded.
STATUSES = {
    2: Status.OPTIMAL,
    3: Status.INFEASIBLE,
    4: Status.INFEASIBLE,
    9: Status.TIME_LIMIT,
    17: Status.MEMORY_LIMIT,
}


class _Info(msgspec.Struct):
    Status: int
    SolCount: int | None = None
    ObjVal: float | str | None = None
    ObjBound: float | str | None = None


class _Variable(msgspec.Struct):
    VarName: str
    X: float | str


class _JsonSolution(msgspec.Struct):
    SolutionInfo: _Info
    Vars: list[_Variable] = []


def read_sol(source: Source) -> Solution:
    values = named_values(source)
    if not values:
        raise source.cut_off("it has a heading but no values")
    return Solution(
        values,
        objective=source.claim(source.find(r"# Objective value = (.*)")),
        solver="gurobi",
        model_name=source.find(r"# Solution for model (.*)"),
        listing="all, unclosed",
    )


def read_json(source: Source) -> Solution:
    try:
        content = msgspec.json.decode(source.text, type=_JsonSolution)
    except (msgspec.DecodeError, RecursionError) as error:
        if source.text.count("{") > source.text.count("}"):
            raise source.cut_off("its JSON does not close") from None
        raise source.error(0, f"not a JSON solution as Gurobi writes it ({error}).") from None
    info = content.SolutionInfo
    found = bool(content.Vars or info.SolCount)
    return Solution(
        source.values((0, v.VarName, str(v.X)) for v in content.Vars) if found else None,
        STATUSES.get(info.Status),
        source.claim(info.ObjVal) if found else None,
        source.claim(info.ObjBound),
        "gurobi",
    )
