"""CBC, as the program on the PATH or the one that comes with PuLP."""

import re
import shutil
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import ClassVar

from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.solution import Status
from qcgen.solvers import mip
from qcgen.solvers.base import Installation, Task
from qcgen.solvers.program import ProgramSolver, probe, read_result, relaxation_in, run_program
from qcgen.solvers.tally import NO_BOUND, Ending, Tally, stopped_early

_VERSION = re.compile(r"Version: (\S+)|CBC (\S+) \(git:(\w+)")
_NUMBER = r"(-?\d[\d.]*(?:e[+-]?\d+)?)"
_PROGRESS = re.compile(rf"Cbc0010I After (\d+) nodes, .* {_NUMBER} best solution, .* {_NUMBER} \(")
_RELAXATION = re.compile(rf"Continuous objective value is {_NUMBER}")
_POINT = re.compile(rf"Cbc\d+I Integer solution of {_NUMBER}")
_FINAL_BOUND = re.compile(rf"(?:Lower|Upper) bound:\s+{_NUMBER}")
_NODES = re.compile(r"Enumerated nodes:\s+(\d+)")
_READ_ERROR = re.compile(r"errors on input|read with [1-9]\d* errors|Current model not valid")
_REFUSAL = re.compile(
    r"No match for|Short match|Multiple matches|is illegal|valid range|Possible o"
)


class Cbc(ProgramSolver):
    """CBC shows its points only at the end, so a lazy model is solved in rounds."""

    name = "cbc"
    features = ALL_CONDITIONS | {Feature.RELAXATION, Feature.FIRST_SET}
    reserved_options: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(["seconds", "timemode"], mip.TIME),
        "threads": mip.THREADS,
        **dict.fromkeys(["ratiogap", "allowablegap", "increment"], mip.GAP),
        **dict.fromkeys(["randomseed", "randomcbcseed"], mip.SEED),
        **dict.fromkeys(["cutoff", "direction", "maximize", "objectivescale"], mip.NEEDED),
        "loglevel": mip.NEEDED,
    }

    def installation(self) -> Installation:
        return Installation(_find()[1], "It comes with PuLP: pip install 'pulp<4'")

    def reserved(self, name: str) -> str | None:
        # CBC takes any start of a name that is not ambiguous.
        start = name.lower().lstrip("-")
        ways = [way for full, way in self.reserved_options.items() if full.startswith(start)]
        return ways[0] if ways and len(start) >= 3 else None

    def check_option(self, name: str, value: mip.Value) -> None:
        answer = probe(_find()[0], *_option(name, value), "-quit")
        if answer is None or _REFUSAL.search(answer.stdout):
            raise ValueError("CBC has no such option, or refuses that value.")

    def needs_minimum(self, task: Task) -> bool:
        # CBC 2.10 gives a start's objective the wrong sign when it maximises.
        return super().needs_minimum(task) or task.start is not None

    def run_once(self, task: Task, tally: Tally, model: Path, solution: Path) -> Ending:
        program, version = _find()
        log = _CbcLog(tally, str(version))
        arguments = [
            program,
            str(model),
            *_settings(task, tally),
            "-initialSolve" if task.relax else "-solve",
            "-solution",
            str(solution),
        ]
        exit_status = run_program(arguments, task.log, log.read, terminal=log.trust_bounds)
        if log.read_error:
            return Ending(Status.ERROR, f"CBC cannot read {task.model.name}; see the log.")
        found = read_result("CBC", exit_status, solution, model, log.last)
        if isinstance(found, Ending):
            return found

        if task.relax:
            return relaxation_in(found, tally)
        if found.status in (Status.OPTIMAL, Status.INFEASIBLE):
            ending = mip.doubt_if_late(Ending(found.status), tally)
        elif log.result.startswith("Stopped on time") or tally.seconds_left == 0:
            ending = Ending(Status.TIME_LIMIT)
        elif log.result.startswith("User ctrl-c"):
            ending = stopped_early("interrupted")
        elif log.result.startswith("Stopped on"):
            ending = stopped_early(log.result.removeprefix("Stopped on ").lower())
        else:
            return Ending(Status.ERROR, f"CBC ended with: {log.result or log.last}.")
        if found.values is not None and found.objective is not None:
            tally.add_point(found.values, tally.in_file_sign(found.objective))
            if ending.status is Status.OPTIMAL and log.bound is None:
                tally.add_bound_from_gap(found.objective, mip.gap_of(task))
        if log.bound is not None:
            log.add_bound(max(log.bound, abs(found.objective or 0)))
        return ending


class _CbcLog:
    """What CBC says while it runs. It negates some numbers, so their sizes are used."""

    def __init__(self, tally: Tally, version: str) -> None:
        self.tally = tally
        # Development builds, such as cbcbox, log the incumbent as the bound when they are stopped.
        self.trust_bounds = version.startswith("2.")
        self.best = 0.0
        self.bound: float | None = None
        self.read_error = False
        self.result = ""
        self.last = ""

    def add_bound(self, printed: float) -> None:
        # The log may round to six digits, which a weight can exceed.
        self.tally.add_bound(self.tally.in_file_sign(printed * (1 + 1e-5 * self.tally.weighted)))

    def read(self, line: str) -> None:
        self.last = line or self.last
        if _READ_ERROR.search(line):
            self.read_error = True
        elif line.startswith("Result - "):
            self.result = line.removeprefix("Result - ")
        elif match := _NODES.match(line):
            self.tally.count_nodes(int(match[1]))
        elif match := _RELAXATION.match(line):
            self.add_bound(float(match[1]))
        elif match := _POINT.match(line):
            self.best = max(self.best, abs(float(match[1])))
        elif not self.trust_bounds:
            return
        elif match := _FINAL_BOUND.match(line):
            self.bound = abs(float(match[1]))
        elif match := _PROGRESS.match(line):
            self.tally.count_nodes(int(match[1]))
            # The tree's bound leaves out the incumbent, which is 1e+50 while there is none.
            if abs(float(match[2])) < NO_BOUND:
                self.best = max(self.best, abs(float(match[2])))
            self.add_bound(max(abs(float(match[3])), self.best))


@cache
def _find() -> tuple[str, str | None]:
    """The first CBC that runs, and its version."""
    for locate in (lambda: shutil.which("cbc"), _bundled):
        program = locate()
        answer = probe(program, "-quit") if program else None
        if program and answer and (match := _VERSION.search(answer.stdout)):
            return program, "-".join(filter(None, match.groups()))
    return "cbc", None


def _bundled() -> str | None:
    try:
        import pulp

        return pulp.PULP_CBC_CMD.pulp_cbc_path
    except (ImportError, AttributeError):
        return None


def _option(name: str, value: mip.Value) -> list[str]:
    text = ("on" if value else "off") if isinstance(value, bool) else str(value)
    return [f"-{name.lstrip('-')}", text]


def _settings(task: Task, tally: Tally) -> list[str]:
    settings: dict[str, mip.Value] = {
        "timeMode": "elapsed",
        "seconds": max(tally.seconds_left, 0.01),
        "ratioGap": mip.gap_of(task),
        "integerTolerance": min(1e-7, mip.integrality_tolerance(task.sidecar, least=1e-9)),
    }
    if task.limits.threads > 1:
        settings["threads"] = task.limits.threads
    if task.seed is not None:
        # To CBC a seed of 0 means the time of day.
        settings["randomSeed"] = settings["randomCbcSeed"] = mip.seed_of(task) + 1
    if start := mip.start_values(tally):
        path = task.scratch.absolute() / "start.txt"
        lines = (f"{i} {name} {value}\n" for i, (name, value) in enumerate(start.items()))
        path.write_text("".join(lines), encoding="utf-8")
        settings["mipStart"] = str(path)
    return [word for pair in [*settings.items(), *task.options.items()] for word in _option(*pair)]
