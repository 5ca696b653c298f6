"""Recognising a solution file by its content."""

import re
from collections.abc import Callable
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.solutions import cbc, cplex, glpk, gurobi, highs, miplib, scip, xpress
from qcgen.solutions.default_names import with_model_names
from qcgen.solutions.solution import Solution
from qcgen.solutions.source import Source

READERS: dict[str, Callable[[Source], Solution]] = {
    r"# (Solution for model|Objective value =)": gurobi.read_sol,
    r'\{\s*("|$)': gurobi.read_json,
    r"Model status\b": highs.read_plain,
    r"Columns(\n|$)": highs.read_pretty,
    r"solution status:|objective value:|no solution available": scip.read,
    cbc.HEADING: cbc.read,
    r"Problem:": glpk.read_report,
    r"c Problem:|s (mip|bas|ipt) ": glpk.read_raw,
    r"<": cplex.read,
    r"NAME\b(?![,;]|\s+(VALUE|SOLUTION)\n)|ENDATA": xpress.read,
}
"""Each reader, by how its format starts. Anything else is read as `name value` lines."""

_PLAIN = re.compile(
    r'^(=(obj|infeas|status|bound)=|"?[xy](_[0-9]+)+"?[ \t,;=]+"?[^\s,;"x]'
    # In a table the name may follow a row number or the value.
    r'|"?[-+.0-9e]*"?[,;\t]"?[xy](_[0-9]+)+"?([,;\t]|$))',
    re.MULTILINE,
)


def is_solution(source: Source) -> bool:
    """Whether a file looks like a solver's, or like `name value` lines for a model of ours."""
    return any(re.match(start, source.text) for start in READERS) or bool(
        _PLAIN.search(source.text)
    )


def read_source(source: Source) -> Solution:
    """The solution in a file that is already open."""
    if not source.text:
        raise InputError(f"{source.path} is empty: it holds no solution.")
    if "ROWS" in source.lines or "Subject To" in source.lines:
        raise InputError(f"{source.path} is a model. Give the model, then the solution.")
    reader = next((r for start, r in READERS.items() if re.match(start, source.text)), miplib.read)
    return with_model_names(reader(source), source)


def read_solution(path: PathLike, model: PathLike | None = None) -> Solution:
    """Read a solution file of Gurobi, HiGHS, SCIP, CBC, GLPK, CPLEX, Xpress or MIPLIB.

    The `model` file is opened only where the columns have numbers or default names.
    Values that the file marks as those of a relaxation are not returned.
    """
    return read_source(Source(Path(path), None if model is None else Path(model)))
