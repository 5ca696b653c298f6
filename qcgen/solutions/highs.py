"""HiGHS's solution files: plain, sparse and pretty."""

from collections.abc import Iterator
from itertools import takewhile

from qcgen.solutions.solution import Solution, Status
from qcgen.solutions.source import Row, Source

_STATUSES = {
    "Optimal": Status.OPTIMAL,
    "Infeasible": Status.INFEASIBLE,
    "Primal infeasible or unbounded": Status.INFEASIBLE,
    "Time limit reached": Status.TIME_LIMIT,
    "Memory limit reached": Status.MEMORY_LIMIT,
}
_BASIS_STATES = {"BS", "LB", "UB", "FX", "FR", "NB"}
_TYPES = {"Continuous", "Integer"}


def read_plain(source: Source) -> Solution:
    remark = source.find(r"Model status\n(.*)") or ""
    status = _STATUSES.get(remark)
    primal = source.find(r"# Primal solution values\n(.*)")
    if primal == "None" or status == Status.INFEASIBLE:
        return Solution(status=status, solver="highs", remark=remark)
    heading = r"# Columns (-?[0-9]{1,12})\b"
    if (announced := source.find(heading)) is None:
        raise source.cut_off("it ends before the values")
    # The sparse form has a negative count, and each column's index as a third field.
    count, width = abs(int(announced)), 3 if announced.startswith("-") else 2
    lines, rows = (source.after(heading) or [])[:count], []
    # A model that reaches HiGHS as a bare matrix has no names, so its columns get HiGHS's own.
    are_bare = (
        bool(lines) and len(lines[0][1].split()) == width - 1 and lines[0][1][0] in "-0123456789"
    )
    if are_bare and source.model is None:
        raise source.error(
            lines[0][0],
            "its values have no names, so only the model can match them to vertices. "
            "Give the model file in place of the graph.",
        )
    for column, (number, line) in enumerate(lines):
        fields = line.split()
        if are_bare and fields:
            fields.insert(0, f"c{fields[-1] if width == 3 else column}")
        if len(fields) != width:
            raise source.malformed(number, "a column's name and its value")
        rows.append((number, fields[0], fields[1]))
    if len(rows) < count:
        raise source.cut_off(f"it lists {len(rows):,} of {count:,} values")
    if source.find(r"(# Rows)"):
        source.require_end("# Basis")
    return Solution(
        source.values(rows),
        status,
        source.claim(source.find(r"Objective (.*)")),
        source.claim(source.find(r"Objective_bound (.*)")),
        "highs",
        remark,
        listing="all" if width == 2 else None,
    )


def _pretty_rows(source: Source) -> Iterator[Row]:
    for number, line in takewhile(lambda row: row[1] != "Rows", source.after(r"Index\s") or []):
        if len(fields := line.split()) < 4:
            raise source.malformed(number, "a column's index, bounds, value and name")
        numbers = [field for field in fields[1:-1] if field not in _BASIS_STATES | _TYPES]
        # The two bounds come first. With no solution, nothing follows them.
        if len(numbers) > 2:
            yield number, fields[-1], numbers[2]


def read_pretty(source: Source) -> Solution:
    remark = source.find(r"Model status: (.*)")
    objective = source.find(r"Objective value: (.*)")
    if remark is None or objective is None:
        raise source.cut_off("it ends before the model status and the objective")
    status = _STATUSES.get(remark)
    values = source.values(_pretty_rows(source))
    if not values or status == Status.INFEASIBLE:
        return Solution(status=status, solver="highs", remark=remark)
    bound = source.claim(source.find(r"Objective bound: (.*)"))
    return Solution(values, status, source.claim(objective), bound, "highs", remark, listing="all")
