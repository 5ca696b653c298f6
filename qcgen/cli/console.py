"""Printing: results to standard output, messages and progress to standard error."""

import logging
import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from qcgen.cli.tables import table_lines, wrapped
from qcgen.text import printable

STDOUT = Path("-")


def write_output(path: Path, pieces: Iterable[bytes]) -> None:
    """Write a result to a file in one step, or to standard output."""
    from qcgen.files import atomic_writer

    if path == STDOUT:
        sys.stdout.buffer.writelines(pieces)
        sys.stdout.buffer.flush()
    else:
        with atomic_writer(path) as stream:
            stream.writelines(pieces)


def terminal_width(stream: TextIO) -> int | None:
    """The columns of the terminal that a stream writes to, or None for a file or a pipe."""
    return shutil.get_terminal_size().columns if stream.isatty() else None


def _fitted(text: str, stream: TextIO) -> str:
    lines = printable(text).split("\n")
    if width := terminal_width(stream):
        lines = [part for line in lines for part in wrapped(line, width, "  ") or [""]]
    return "\n".join(lines)


def print_text(text: str) -> None:
    """Print a sentence that is a result. On a terminal it breaks between words."""
    print(_fitted(text, sys.stdout), flush=True)


def say(message: str) -> None:
    """Tell the user something that is not a result. On a terminal it breaks between words."""
    print(_fitted(message, sys.stderr), file=sys.stderr, flush=True)


def next_step(purpose: str, *arguments: object) -> None:
    """Suggest a command in one line, as in `Next, audit the runs: qcgen verify results`.

    Only a person at a terminal is told. The arguments are quoted, so the command can be pasted.
    """
    if sys.stdout.isatty() and sys.stderr.isatty():
        words = ["qcgen", *map(str, arguments)]
        command = subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
        sys.stdout.flush()
        print(printable(f"Next, {purpose}: {command}"), file=sys.stderr, flush=True)


class MessageHandler(logging.Handler):
    """Shows what the library logs as plain messages, and each warning only once."""

    def __init__(self) -> None:
        super().__init__()
        self._warned: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if record.levelno < logging.WARNING:
            say(message)
        elif message not in self._warned:
            self._warned.add(message)
            say(f"Warning: {message}")


def print_table(
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    *,
    left: Collection[int] = (0,),
    title: str | None = None,
) -> None:
    """Print aligned columns, right-aligned but for those in `left`. No cell is ever cut short.

    On a terminal the table is narrowed to fit, as `qcgen.cli.tables` describes. That works best
    when the columns that name a row come first, the most general one leading.
    """
    if title:
        print(printable(title))
    print(*table_lines(header, rows, left, terminal_width(sys.stdout)), sep="\n")


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A `progress(stage, done, total)` callback that shows a bar per stage until the work ends."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich import progress as bars
    from rich.console import Console

    columns = (
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.MofNCompleteColumn(),
        bars.TimeElapsedColumn(),
    )
    stages: dict[str, bars.TaskID] = {}
    console = Console(stderr=True)
    with bars.Progress(*columns, console=console, redirect_stdout=False, transient=True) as display:

        def update(stage: str, done: int, total: int) -> None:
            if stage not in stages:
                stages[stage] = display.add_task(printable(stage))
            display.update(stages[stage], completed=done, total=total)

        yield update


@contextmanager
def stop_on_signal() -> Iterator[threading.Event]:
    """The first Ctrl-C or SIGTERM ends the work with its results; a second ends the process."""
    stop = threading.Event()
    numbers = (signal.SIGINT, signal.SIGTERM)

    def on_signal(*_: object) -> None:
        stop.set()
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)

    before = [signal.signal(number, on_signal) for number in numbers]
    try:
        yield stop
    finally:
        for number, handler in zip(numbers, before, strict=True):
            signal.signal(number, handler)
