"""Solutions whose columns have a solver's default names, such as `C0000078` in place of `x_1`.

A solver makes these up when a model reaches it as a bare matrix. The number in each name is the
column's position, so the model file tells which column it is.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from qcgen.solutions.columns import column_names
from qcgen.solutions.solution import Solution
from qcgen.solutions.source import Misfit, Source

DEFAULT_NAME = re.compile(r"(C|c|x|X|V|Col|col|var\(|auto_v_)([0-9]{1,12})\)?")
_FIRST_NUMBER = {"cbc": 0, "gurobi": 0, "highs": 0, "cplex": 1, "glpk": 1, "scip": 1, "xpress": 1}


def with_model_names(solution: Solution, source: Source) -> Solution:
    """The solution with the model's own column names, if all of its names are default ones."""
    values = solution.values
    if not values or not all(map(DEFAULT_NAME.fullmatch, values)):
        return solution
    sample = next(iter(values))
    if source.model is None:
        raise source.error(
            0,
            f"its columns have a solver's default names, such as {sample}, which only the model "
            "can match to vertices. Give the model file in place of the graph, or keep the names.",
        )
    columns = column_names(source.model)
    if sample in columns:
        return solution
    parts = [match.groups() for match in map(DEFAULT_NAME.fullmatch, values) if match]
    numbers = [int(digits) for _, digits in parts]
    if len(set(numbers)) < len(numbers):
        raise source.error(0, "two of its default column names have the same number.")
    first = _first_number(numbers, len(columns), solution.solver, parts[0][0])
    if max(numbers) - first >= len(columns):
        raise Misfit(
            f"a solution of another model: it has a column number {max(numbers):,}, "
            f"but {source.model.name} has only {len(columns):,} columns"
        )
    points = (
        dict(zip((order[n - first] for n in numbers), values.values(), strict=True))
        for order in _orders(columns)
    )
    point = max(points, key=lambda point: _agreement(point, columns))
    matched = f"{sample} is {next(iter(point))}"
    reading = f"its default column names are matched by position: {matched}"
    return replace(solution, values=point, reading=reading)


def _orders(columns: list[str]) -> Iterator[list[str]]:
    """The file's own order, and then those that the same model has in other forms.

    An LP file names the objective's y first, an MPS file starts with x, and PuLP sorts by name.
    """
    yield columns
    for letter in ("y_", "x_"):
        yield sorted(columns, key=lambda name: not name.startswith(letter))
    yield sorted(columns)


def _agreement(point: dict[str, float], columns: list[str]) -> tuple[bool, bool]:
    """Whether the raised y are among the edges within x, and whether they are all of those.

    A wrong order of the columns scrambles both.
    """
    raised = {name for name, value in point.items() if value > 0.5}
    edges = [name for name in columns if name.startswith("y_")]
    inside = {y for y in edges if all(f"x_{end}" in raised for end in y.split("_")[1:])}
    raised.intersection_update(edges)
    return bool(raised) and raised <= inside, bool(raised) and raised == inside


def _first_number(numbers: list[int], columns: int, solver: str | None, prefix: str) -> int:
    """Whether the names count from 0 or from 1: as they show, or else as is the solver's habit."""
    if min(numbers) == 0:
        return 0
    if max(numbers) == columns:
        return 1
    return _FIRST_NUMBER.get(solver or "", int(prefix == "x"))
