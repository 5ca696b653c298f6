"""MIPLIB's form, `=obj= VALUE` and `name value` lines, and any plain list of such lines.

A user's own solver may add `=status= optimal` (or `infeasible`, or `feasible`) and `=bound= VALUE`.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path

from qcgen.files import write_atomically
from qcgen.solutions.labels import cells
from qcgen.solutions.solution import Solution, Status
from qcgen.solutions.source import Row, Source

# People and spreadsheets also write `x_1,1`, `"x_1";1` and `x_1 = 1`.
_PAIR = re.compile(
    r'"?(=obj=|[^\s",;=]+)"?(?:\s*[,;=]\s*|\s+|(?<==obj=))' r'"?([^\s";]+?)"?[\s,;]*(?:#.*)?'
)
_TIDY = re.compile(r"(?:#.*+\n)*+((?:=obj= [-+.0-9e]++\n)?+(?:[A-Za-z0-9_]++ [-+.0-9e]++\n)*+)")
_HEADERS = {"value", "val", "x", "solution"}
_NAME_HEADERS = {"name", "varname", "variable", "var", "column"}
_MOST_TITLE_LINES = 6
_CLAIM = re.compile(r"=(status|bound)=\s*([^#]*?)\s*(?:#.*)?")
_STATUSES = (Status.OPTIMAL, Status.INFEASIBLE, Status.FEASIBLE)


def named_values(source: Source) -> dict[str, float]:
    """The point in a file of `name value` lines."""
    # Nearly every file is this tidy, and a campaign has millions of such lines.
    if tidy := _TIDY.fullmatch(source.text + "\n"):
        words = tidy[1].split()
        with suppress(ValueError):
            values = dict(zip(words[::2], map(float, words[1::2]), strict=True))
            if 2 * len(values) == len(words) and math.isfinite(sum(values.values())):
                return values
    return source.values(_table(source) or _pairs(source))


def _table(source: Source) -> list[Row]:
    """The rows of a table whose header names a column of names and one of values, among others."""
    for (start, line), separator in product(enumerate(source.lines[:_MOST_TITLE_LINES], 1), ",;\t"):
        header = [cell.lower() for cell in cells(line, separator)]
        name = next((i for i, cell in enumerate(header) if cell in _NAME_HEADERS), None)
        value = next((i for i, cell in enumerate(header) if cell in _HEADERS), None)
        if name is None or value is None or (start, name, len(header)) == (1, 0, 2):
            continue
        rows = []
        for number, text in enumerate(source.lines[start:], start + 1):
            if not text.startswith(("#", "=status=", "=bound=")) and any(
                row := cells(text, separator)
            ):
                if len(row) <= max(name, value):
                    raise source.malformed(number, "a column's name and its value")
                figure = row[value].replace(",", ".") if separator == ";" else row[value]
                rows.append((number, row[name], figure))
        # What stands above the header is a title, unless it is a part of the solution.
        return (
            []
            if any(above.startswith(("=obj=", "x_", "y_")) for above in source.lines[:start])
            else rows
        )
    return []


def _pairs(source: Source) -> Iterator[Row]:
    """The `name value` lines, without comments, empty rows and a header."""
    first = True
    for number, line in enumerate(source.lines, 1):
        if line.startswith(("#", "=status=", "=bound=")) or not line.strip(',;"\t '):
            continue
        if not (match := _PAIR.fullmatch(line)):
            raise source.malformed(number, "a column's name and its value, such as x_7 1")
        if not (first and match[2].lower() in _HEADERS):
            # Between semicolons, a comma can only be a decimal one.
            yield number, match[1], match[2].replace(",", ".") if ";" in line else match[2]
        first = False


def claims(source: Source) -> tuple[Status | None, float | None]:
    """The status and the bound that the file states."""
    said: dict[str, str] = {}
    if "=status=" in source.text or "=bound=" in source.text:
        for number, line in enumerate(source.lines, 1):
            if not (match := _CLAIM.fullmatch(line)):
                continue
            key, word = match[1], match[2].lower()
            if key in said:
                raise source.error(number, f"={key}= is given twice. Keep one.")
            if key == "status" and word not in _STATUSES:
                raise source.malformed(number, "=status= and optimal, infeasible or feasible")
            said[key] = word
    return Status(said["status"]) if "status" in said else None, source.claim(said.get("bound"))


def read(source: Source) -> Solution:
    status, bound = claims(source)
    if "=infeas=" in source.lines or status is Status.INFEASIBLE:
        others = (line for line in source.lines if line[:1] not in "#" and line != "=infeas=")
        if status not in (None, Status.INFEASIBLE) or not all(map(_CLAIM.fullmatch, others)):
            word = "=infeas=" if "=infeas=" in source.lines else "=status= infeasible"
            raise source.error(0, f"it says {word} and also lists values. Keep one of the two.")
        return Solution(status=Status.INFEASIBLE)
    values = named_values(source)
    objective = values.pop("=obj=", None)
    if not values and (objective or status):
        raise source.cut_off(f"it has {'an objective' if objective else 'a status'} but no values")
    return Solution(values if values or objective is not None else None, status, objective, bound)


def _text(value: float) -> str:
    return repr(float(value)).removesuffix(".0") if value else "0"


def format_solution(solution: Solution) -> bytes:
    """The file for a solution. Zeros are left out, and no digit of a value is lost."""
    if solution.values is None:
        return b"=infeas=\n" if solution.status == Status.INFEASIBLE else b"# no solution\n"
    lines = [] if solution.objective is None else [f"=obj= {_text(solution.objective)}\n"]
    lines += [f"{name} {_text(value)}\n" for name, value in solution.values.items() if value]
    return ("".join(lines) or "x_1 0\n").encode()


def write_solution(path: Path, solution: Solution) -> None:
    """Write a solution in MIPLIB's form, which holds no status or bound."""
    write_atomically(path, format_solution(solution))
