"""GLPK, as the program glpsol."""

import math
import re
import shutil
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import ClassVar

from qcgen.errors import InputError
from qcgen.library.model_formats import format_of
from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers import mip
from qcgen.solvers.base import Installation, Task
from qcgen.solvers.program import ProgramSolver, probe, read_result, relaxation_in, run_program
from qcgen.solvers.tally import Ending, Tally

LARGEST_INT = 2**31 - 1
_READERS = {"mps": "--freemps", "lp": "--lp"}
_PROGRESS = re.compile(r"\+ *\d+: (?:mip =|>>>>>) .* [<>]= +(tree is empty|\S+) .*\(\d+; (\d+)\)")
# The solution file cannot tell a time limit from a gap, nor an infeasible relaxation from either.
_ENDINGS = {
    "INTEGER OPTIMAL SOLUTION FOUND": Status.OPTIMAL,
    "RELATIVE MIP GAP TOLERANCE REACHED": Status.OPTIMAL,
    "HAS NO INTEGER FEASIBLE SOLUTION": Status.INFEASIBLE,
    "HAS NO PRIMAL FEASIBLE SOLUTION": Status.INFEASIBLE,
    "HAS NO FEASIBLE SOLUTION": Status.INFEASIBLE,
    "TIME LIMIT EXCEEDED": Status.TIME_LIMIT,
    "memory allocation limit exceeded": Status.MEMORY_LIMIT,
    "no memory available": Status.MEMORY_LIMIT,
}


class Glpk(ProgramSolver):
    """GLPK has one thread, no seed and no MIP start. Its options are glpsol's switches."""

    name = "glpk"
    features = ALL_CONDITIONS | {Feature.RELAXATION, Feature.FIRST_SET}
    reserved_options: ClassVar[Mapping[str, str]] = {
        "tmlim": mip.TIME,
        "memlim": mip.MEMORY,
        "mipgap": mip.GAP,
        **dict.fromkeys(["min", "max", "nomip", "interior", "minisat", "objbnd"], mip.NEEDED),
        **dict.fromkeys(["check", "read", "write", "save"], mip.NEEDED),
    }

    def installation(self) -> Installation:
        return Installation(
            _find()[1], "Put glpsol on the PATH: apt install glpk-utils, or brew install glpk"
        )

    def check_option(self, name: str, value: mip.Value) -> None:
        # With good options and no model, the model is all that glpsol complains of.
        answer = probe(_find()[0], *(_switch(name, value) or _switch(name, True)))
        if answer is None or "No input problem file" not in answer.stdout:
            raise ValueError(
                "glpsol has no such option, or refuses that value. A switch is true or false."
            )

    def run_once(self, task: Task, tally: Tally, model: Path, solution: Path) -> Ending:
        _note_what_is_ignored(task, tally)
        saved = solution.with_name("saved")
        saved.mkdir(exist_ok=True)
        arguments = [
            *(_find()[0], _READERS[format_of(model).name], str(model)),
            *("--tmlim", str(math.ceil(min(max(tally.seconds_left, 1), LARGEST_INT // 1000)))),
            *("--memlim", str(min(max(task.limits.memory_bytes >> 20, 1), LARGEST_INT))),
            *("--mipgap", str(mip.gap_of(task)), "--write", str(solution)),
            # Stopped by a signal or by --memlim, glpsol writes nothing. This switch, which its help
            # leaves out, writes each incumbent as it is found, with a count in place of the star.
            *("--save", str(saved / "*")),
            *(["--nomip"] if task.relax else []),
            *(word for option in task.options.items() for word in _switch(*option)),
        ]
        log = _GlpkLog(tally)

        def on_line(line: str) -> None:
            log.read(line)
            _take_saved(saved, model, tally)

        exit_status = run_program(arguments, task.log, on_line)
        _take_saved(saved, model, tally)
        if log.status in (Status.MEMORY_LIMIT, Status.INFEASIBLE):
            return Ending(log.status)
        if task.relax:
            return relaxation_in(_relaxed_solution(solution), tally)
        found = read_result("GLPK", exit_status, solution, model, log.last)
        if isinstance(found, Ending):
            return found
        _add_point(found, tally)
        if found.status is Status.OPTIMAL and found.objective is not None:
            tally.add_bound(tally.in_file_sign(found.objective))
            return Ending(Status.OPTIMAL)
        if log.status is None:
            return Ending(Status.ERROR, "GLPK ended without a result; see the log.")
        return Ending(log.status)


def _relaxed_solution(path: Path) -> Solution:
    """The objective of a basic solution that is both primal and dual feasible."""
    text = path.read_text("ascii", "replace") if path.is_file() else ""
    if match := re.search(r"^s bas \d+ \d+ f f (\S+)", text, re.MULTILINE):
        return Solution(status=Status.OPTIMAL, objective=float(match[1]))
    return Solution()


def _add_point(found: Solution, tally: Tally) -> None:
    if found.values is not None and found.objective is not None:
        tally.add_point(found.values, tally.in_file_sign(found.objective))


def _take_saved(folder: Path, model: Path, tally: Tally) -> None:
    """Add and delete the incumbents in `folder`. One that is still being written stays."""
    for path in sorted(folder.iterdir()):
        with suppress(InputError):
            _add_point(read_solution(path, model), tally)
            path.unlink()


class _GlpkLog:
    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self.status: Status | None = None
        self.last = ""

    def read(self, line: str) -> None:
        self.last = line or self.last
        if match := _PROGRESS.match(line):
            self.tally.count_nodes(int(match[2]))
            if match[1] != "tree is empty":
                self.tally.add_bound(self.tally.in_file_sign(float(match[1])))
        for words, status in _ENDINGS.items():
            if words in line:
                self.status = status


@cache
def _find() -> tuple[str, str | None]:
    program = shutil.which("glpsol")
    answer = probe(program, "--version") if program else None
    match = re.search(r"Solver,? v?(\d\S*)", answer.stdout) if answer else None
    return program or "glpsol", match[1] if match else None


def _switch(name: str, value: mip.Value) -> list[str]:
    flag = f"--{name.lstrip('-')}"
    # The proximity search takes a number of seconds, where 0 and 1 are no truth values.
    if flag != "--proxy" or isinstance(value, bool):
        with suppress(ValueError):
            return [flag] if mip.as_flag(value) else []
    return [flag, str(value)]


def _note_what_is_ignored(task: Task, tally: Tally) -> None:
    if task.limits.threads > 1:
        tally.note("GLPK used one thread.")
    if task.seed is not None:
        tally.note("GLPK has no seed.")
    if task.start is not None:
        tally.note("GLPK was not given the MIP start.")
