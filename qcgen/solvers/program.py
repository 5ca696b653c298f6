"""Solvers that are programs: they read a model file, print a log and write a solution file."""

import errno
import os
import subprocess
from abc import abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from qcgen.errors import InputError
from qcgen.formulations.cuts.cut import Cut
from qcgen.library.model_formats import format_of
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers import mip
from qcgen.solvers.base import Task
from qcgen.solvers.rewrite import copy_with_cuts, negated_copy
from qcgen.solvers.tally import Ending, Tally

PROBE_SECONDS = 60
_LONGEST_LINE = 1 << 16


class ProgramSolver(mip.MipSolver):
    """Runs a program once, or for a lazy model once per round, never through a shell."""

    @abstractmethod
    def run_once(self, task: Task, tally: Tally, model: Path, solution: Path) -> Ending:
        """Solve `model`, which has the cuts so far, with `solution` as the file to write."""

    def needs_minimum(self, task: Task) -> bool:
        """Whether a model that maximises must be negated first.

        Programs differ on OBJSENSE, and some minimise without a word; all read an LP file's sense.
        """
        return format_of(task.model).name != "lp"

    def run(self, task: Task, tally: Tally) -> Ending:
        negate = task.sidecar.objective_sign > 0 and self.needs_minimum(task)
        solution = task.scratch.absolute() / "found.sol"

        # An absolute path cannot be taken for an option.
        uncut = negated_copy(task) if negate else task.model.absolute()

        def one_round(new: list[Cut]) -> Ending:
            model = uncut
            if tally.cuts:
                model = task.scratch.absolute() / f"rewritten{model.suffix}"
                copy_with_cuts(uncut, model, list(tally.cuts))
            solution.unlink(missing_ok=True)
            return self.run_once(task, tally, model, solution)

        return mip.solve_in_rounds(tally, one_round)


def run_program(
    arguments: Sequence[str], log: Path, on_line: Callable[[str], None], *, terminal: bool = False
) -> int:
    """Run a program, adding what it prints to `log` as it comes; return its exit status.

    A `terminal` is for a program that would hold its lines back for minutes behind a pipe.
    """
    ours, theirs = _channel(terminal)
    with open(ours, "rb") as output, open(theirs, "wb") as far_end, open(log, "ab", 0) as sink:
        process = subprocess.Popen(
            arguments, stdin=subprocess.DEVNULL, stdout=far_end, stderr=far_end
        )
        far_end.close()
        try:
            while line := _next_line(output):
                sink.write(line)
                on_line(line.decode(errors="replace").rstrip())
            return process.wait()
        finally:
            process.kill()
            process.wait()


def _channel(terminal: bool) -> tuple[int, int]:
    if terminal:
        # Windows and some containers have no terminals to give.
        with suppress(OSError, ImportError):
            import tty

            ours, theirs = os.openpty()
            tty.setraw(theirs)
            return ours, theirs
    return os.pipe()


def _next_line(output: BinaryIO) -> bytes:
    try:
        return output.readline(_LONGEST_LINE)
    except OSError as error:
        # A terminal ends in this error.
        if error.errno != errno.EIO:
            raise
        return b""


def probe(*arguments: str) -> subprocess.CompletedProcess[str] | None:
    """The result of a short run, such as one that prints a version; None if it cannot run."""
    try:
        return subprocess.run(
            arguments,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=PROBE_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return None


def read_result(
    program: str,
    exit_status: int,
    solution: Path,
    model: Path | None,
    last_words: str,
    read: Callable[[Path, Path | None], Solution] = read_solution,
) -> Solution | Ending:
    """What the program wrote, or the error that it ended with."""
    said = f" It said: {last_words[:200]}" if last_words else ""
    if not solution.is_file() or not os.path.getsize(solution):
        how = f"signal {-exit_status}" if exit_status < 0 else f"exit status {exit_status}"
        return Ending(Status.ERROR, f"{program} ended with {how} and wrote no solution file.{said}")
    try:
        return read(solution, model)
    except InputError as error:
        cause = str(error).replace(str(solution), "its solution file")
        return Ending(Status.ERROR, f"{program} wrote what qcgen cannot read: {cause}")


def relaxation_in(found: Solution, tally: Tally) -> Ending:
    """The ending of a program that solved the linear relaxation and wrote this."""
    if found.status is Status.OPTIMAL and found.objective is not None:
        return mip.doubt_if_late(tally.relaxed(found.objective), tally)
    if found.status is Status.INFEASIBLE:
        return mip.doubt_if_late(Ending(Status.INFEASIBLE), tally)
    if tally.seconds_left <= 0.1 * tally.task.limits.seconds:
        return Ending(Status.TIME_LIMIT)
    return Ending(Status.ERROR, "The relaxation was not solved; see the log.")
