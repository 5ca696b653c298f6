"""Any program, given as a list of arguments with placeholders."""

import hashlib
import json
import math
import os
import re
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import msgspec

from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers import graph_question, mip
from qcgen.solvers.base import Installation, Options, Outcome, Task
from qcgen.solvers.offers import Offers
from qcgen.solvers.program import ProgramSolver, read_result
from qcgen.solvers.tally import ROUNDING, Ending, Tally
from qcgen.text import count
from qcgen.traits import Traits

PLACEHOLDERS = ("model", "solution", "time_limit", "memory_mb", "threads", "gap", "seed", "start")
_SOONEST_LOOK, _LATEST_LOOK = 0.002, 0.05
_TAIL_BYTES = 1000
_LINEAR = {"cbc", "glpk", "glpsol", "highs"}
"""Known by their program or their solution file. CBC calls a quadratic model infeasible."""
_LARGE_BYTES = 1 << 20
_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([A-Za-z_][\w./-]*)\}")
_SOLUTION_SUFFIX = re.compile(r"\{solution\}(\.\w+)")


class Command(ProgramSolver):
    """A program that reads `{model}` or `{graph}`, and writes a `{solution}` that qcgen reads."""

    features = ALL_CONDITIONS | {Feature.QUADRATIC}

    def __init__(self, name: str, template: Sequence[str]) -> None:
        if isinstance(template, str) or not all(isinstance(word, str) for word in template):
            raise InputError(
                'A command is a list of strings, such as ["solver", "{model}", "{solution}"]. '
                "No shell reads it."
            )
        self.name = name
        self.template = list(template)
        self.reads_model_file = "model" in self._placeholders
        has_input = self.reads_model_file or "graph" in self._placeholders
        if not has_input or "solution" not in self._placeholders:
            raise InputError(
                f"The command of {name} has no {{{'solution' if has_input else 'model'}}}. It must "
                "say where the program reads the {model}, or the {graph} with its {k} or {gamma}, "
                "and where it writes the {solution}."
            )
        found = shutil.which(self.template[0])
        self._first_seen = self.template[0] if found is None else os.path.abspath(found)

    @property
    def _program(self) -> str | None:
        """Where the program is on this machine, which may be a cluster's worker."""
        return shutil.which(self._first_seen) or shutil.which(self.template[0])

    @property
    def _placeholders(self) -> set[str]:
        return {name for word in self.template for name in _PLACEHOLDER.findall(word) if name}

    def _fingerprint(self, program: str) -> str:
        """Changes with the arguments, the program, and a script given as the first argument."""
        files = [word for word in (program, *self.template[1:2]) if os.path.isfile(word)]
        parts = [self.template, [_digest(Path(file)) for file in files]]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:12]

    def installation(self) -> Installation:
        program = self._program
        version = None if program is None else f"command-{self._fingerprint(program)}"
        return Installation(
            version, f"{self.template[0]!r} is not a program on the PATH, nor the path of one."
        )

    def check_options(self, options: Options) -> None:
        ours = (*PLACEHOLDERS, *graph_question.PLACEHOLDERS)
        for name in sorted(self._placeholders - {*ours, *options}):
            known = ", ".join(f"{{{known}}}" for known in ours)
            raise InputError(
                f"The command of {self.name} has {{{name}}}, which is neither an option nor one of "
                f"{known}. Write a literal brace twice."
            )
        for name in options:
            # Beside a model, an option may have a name such as `k` or `gamma`, and then fills it.
            if name in (PLACEHOLDERS if self.reads_model_file else ours):
                raise InputError(f"{self.name}: qcgen fills in {{{name}}}. Rename the option.")
            if name not in self._placeholders:
                raise InputError(
                    f"{self.name}: the option {name} would not reach the program. "
                    f"Put {{{name}}} in the command."
                )

    def solve(self, task: Task) -> Outcome:
        if self.reads_model_file:
            return super().solve(task)
        # The program gets the whole question, so none of the model's cuts or rounds apply.
        plain = msgspec.structs.replace(
            task.sidecar, lazy=False, recorded_traits=Traits(), quadratic=msgspec.UNSET
        )
        tally = Tally(task := replace(task, sidecar=plain, start=None), self.name)
        if lacking := graph_question.untold(plain, self._placeholders):
            cause = (
                f"The command has no {' or '.join(lacking)}, and so cannot be told this question."
            )
            return tally.conclude(Ending(Status.UNSUPPORTED, cause))
        solution = task.scratch.absolute() / "found.sol"
        return tally.conclude(self.run_once(task, tally, task.model, solution))

    def run_once(self, task: Task, tally: Tally, model: Path, solution: Path) -> Ending:
        self.check_options(task.options)
        if task.sidecar.quadratic and Path(self.template[0]).stem in _LINEAR:
            return mip.only_linear(self.name)
        # Some programs choose the format by the suffix, as in `ResultFile={solution}.json`.
        suffix = _SOLUTION_SUFFIX.search(" ".join(self.template))
        written = Path(f"{solution}{suffix[1]}") if suffix else solution
        written.unlink(missing_ok=True)
        offers = Offers(task, self.name, bare_lines=not self.reads_model_file)
        columns = model if self.reads_model_file else None
        try:
            arguments = self._arguments(task, tally, model, solution)
            exit_status, said = _run(arguments, task.log, partial(offers.look, written, columns))
        except OSError as error:
            return Ending(Status.ERROR, f"{self.template[0]} cannot run: {error.strerror}.")
        if offers.rejected:
            sets = count(len(offers.rejected), "printed set")
            tally.note(f"{sets} did not pass the audit; of the first, {offers.rejected[0]}.")
        found = read_result(self.name, exit_status, written, columns, said, offers.read)
        is_cut_short = tally.seconds_left == 0
        if isinstance(found, Ending):
            has_only_printed = exit_status == 0 and not written.exists()
            if offers.best is None or not (is_cut_short or has_only_printed):
                return Ending(Status.TIME_LIMIT) if is_cut_short else found
            found = Solution()
        if task.sidecar.quadratic and found.solver in _LINEAR:
            return mip.only_linear(self.name)
        if offers.best and offers.improves_on(found):
            found = replace(found, values=offers.best.values, objective=offers.best.objective)
        ending = _take(found, tally, self._gap(task, found))
        if (number := _fatal_signal(exit_status)) and not is_cut_short:
            return Ending(Status.ERROR, f"{self.name} ended with signal {number}.")
        return ending

    def _arguments(self, task: Task, tally: Tally, model: Path, solution: Path) -> list[str]:
        if task.seed is not None and "seed" not in self._placeholders:
            tally.note("The command has no {seed}.")
        if task.start is not None and "start" not in self._placeholders:
            tally.note("The command has no {start}.")
        graph = task.scratch.absolute() / "graph.dimacs"
        if "graph" in self._placeholders:
            graph_question.write_dimacs(graph, task.graph, task.sidecar.conditions)
        values: dict[str, mip.Value] = {
            **graph_question.arguments(task.sidecar),
            "graph": str(graph),
            **task.options,
            "model": str(model),
            "solution": str(solution),
            "time_limit": math.ceil(min(max(tally.seconds_left, 1), 1e9)),
            "memory_mb": max(task.limits.memory_bytes // 10**6, 1),
            "threads": task.limits.threads,
            "gap": mip.gap_of(task),
            "seed": task.seed or 0,
            "start": "" if task.start is None else str(task.start.absolute()),
        }

        def fill(match: re.Match[str]) -> str:
            return mip.as_text(values[match[1]]) if match[1] else match[0][0]

        words = self.template[1:] if task.start else _without_start(self.template[1:])
        return [str(self._program), *(_PLACEHOLDER.sub(fill, word) for word in words)]

    def _gap(self, task: Task, found: Solution) -> float:
        """The relative gap that the program's `optimal` stands for."""
        if "gap" in self._placeholders:
            return mip.gap_of(task)
        # A known solver stops at its own default gap. A line `=status= optimal` means just that.
        return 0.0 if found.solver is None else mip.DEFAULT_GAP


def _fatal_signal(exit_status: int) -> int | None:
    """The signal that ended a program. A shell around it reports that as 128 plus its number."""
    number = -exit_status if exit_status < 0 else exit_status - 128
    return number if 0 < number < signal.NSIG else None


def _run(arguments: Sequence[str], log: Path, look: Callable[[], None]) -> tuple[int, str]:
    """The program's exit status and last line. A process that it leaves behind delays nothing.

    `look` is called so often that the time of a set is known to about 2% of itself.
    """
    # A script's sets would otherwise all come at its end.
    environment = {"PYTHONUNBUFFERED": "1", **os.environ}
    with open(log, "a+b", 0) as sink:
        began = time.monotonic()
        with subprocess.Popen(
            arguments, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink, env=environment
        ) as done:
            while done.returncode is None:
                with suppress(subprocess.TimeoutExpired):
                    done.wait(min(_SOONEST_LOOK + (time.monotonic() - began) / 50, _LATEST_LOOK))
                look()
        size = os.fstat(sink.fileno()).st_size
        tail = os.pread(sink.fileno(), _TAIL_BYTES, max(size - _TAIL_BYTES, 0))
    return done.returncode, tail.decode(errors="replace").strip().rpartition("\n")[2]


def _digest(path: Path) -> str:
    """A file's SHA-256. A large program is read again only once it has changed."""
    stat = path.stat()
    # A script can be written twice within one tick of the file system's clock.
    small = stat.st_size < _LARGE_BYTES
    return sha256_file(path) if small else _remembered_digest(path, stat.st_ctime_ns)


@cache
def _remembered_digest(path: Path, changed_at: int) -> str:
    return sha256_file(path)


def _without_start(words: Sequence[str]) -> list[str]:
    """The arguments for a model that has no start: `Start={start}` and `-start {start}` go."""
    kept: list[str] = []
    for word in words:
        if "start" not in _PLACEHOLDER.findall(word):
            kept.append(word)
        elif word == "{start}" and kept and kept[-1].startswith("-"):
            kept.pop()
    return kept


def _take(found: Solution, tally: Tally, gap: float) -> Ending:
    """Add a solution file's point and bound to the tally; only the file can say `optimal`."""
    if found.status in (Status.ERROR, Status.UNSUPPORTED):
        return Ending(found.status, "So says the program's solution file; see the log.")
    ending = mip.doubt_if_late(Ending(found.status or Status.FEASIBLE), tally)
    optimal, unproved = ending.status is Status.OPTIMAL, ending.status is Status.FEASIBLE
    values, bound = found.values, found.bound
    # Without an incumbent, some programs write the point of a relaxation.
    if values is not None and not optimal and _fractional(values, tally):
        tally.note("Its solution file has only a fractional point.")
        values = None
    objective = 0.0 if values is None else _objective(found, values, tally)
    if found.solver is None and bound is not None and abs(bound) < abs(objective) - ROUNDING:
        tally.note("Its bound is below its own point, and is ignored. Give it in the model's unit.")
        bound = None
    if bound is None and optimal and values is not None:
        bound = math.floor(abs(objective) / (1 - gap) + ROUNDING)
    if bound is not None and found.solver is None:
        # A program's own statement is taken as exact, with no allowance for a solver's tolerances.
        tally.bound = min(tally.bound, abs(bound) - tally.excess)
    elif bound is not None:
        tally.add_bound(tally.in_file_sign(bound))
    cuts = values is not None and tally.add_point(values, objective, is_answer=True)
    if cuts and unproved:
        # The round is complete, so the next may start.
        return Ending(Status.OPTIMAL)
    if optimal and values is not None and not (cuts or tally.closed or tally.recounts):
        return Ending(Status.FEASIBLE, "It said optimal, but its bound does not prove that.")
    if not unproved:
        return ending
    if tally.seconds_left == 0:
        return Ending(Status.TIME_LIMIT)
    if tally.values is None:
        return Ending(Status.TIME_LIMIT, "The program gave up without a point.")
    return Ending(Status.FEASIBLE, "The program stopped without a claim of optimality.")


def _objective(found: Solution, values: dict[str, float], tally: Tally) -> float:
    """The point's value as the file has it. Where the tally counts it, so does this."""
    if found.objective is not None and not tally.recounts:
        return tally.in_file_sign(found.objective)
    chosen, graph = tally.chosen(values), tally.task.graph
    if not tally.question.problem.takes_k:
        return tally.in_file_sign(int(chosen.sum()))
    inside = chosen[graph.edges].all(axis=1)
    units = int(graph.edge_values(tally.question.conditions)[inside].sum())
    return tally.in_file_sign(units + tally.excess)


def _fractional(values: dict[str, float], tally: Tally) -> bool:
    return any(ROUNDING < values.get(name, 0) < 1 - ROUNDING for name in tally.x_names)
