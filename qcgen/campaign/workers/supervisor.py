"""The process that loads a solver once, and then forks and watches one child for each solve.

It is a fresh interpreter with one thread, so forking it is safe, and the caller's script is never
imported again. `qcgen.campaign.workers.worker` starts it and is its only peer.
"""

import gc
import logging
import os
import shutil
import signal
import threading
import time
import traceback
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection, wait
from typing import NoReturn

from qcgen.campaign.workers.attempt import cpu_name
from qcgen.campaign.workers.processes import Family, adopt_orphans
from qcgen.campaign.workers.watch import Notice, Watch
from qcgen.errors import InputError
from qcgen.solutions.solution import Solution, Status
from qcgen.solvers.base import LicenceWait, Outcome, Solver, Task

_CONSOLE = ".console"


class _Forward(logging.Handler):
    def __init__(self, connection: Connection) -> None:
        super().__init__()
        self._connection = connection

    def emit(self, record: logging.LogRecord) -> None:
        self._connection.send((record.levelno, record.getMessage()))


def serve(channel: int, guard: int) -> None:
    """Answer each task that arrives on `channel` with an `Attempt`, until it closes."""
    connection, parent = Connection(channel), os.getppid()
    adopt_orphans()
    # A signal that the caller ignores would be ignored by the solvers too.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGCHLD):
        signal.signal(number, signal.SIG_DFL)
    with suppress(EOFError, ConnectionError):
        solver: Solver = connection.recv()
        _preload(solver, connection)
        connection.send(None)
        graph = None
        while True:
            fields = connection.recv()
            graph = fields.setdefault("graph", graph)
            task = Task(**fields)
            solver.preload_for(task.sidecar)
            watch = _start(solver, task, channel, guard)
            attempt = watch.until_done(lambda: connection.poll() or os.getppid() != parent)
            os.write(guard, b"\n")
            if attempt is None:
                return
            _add_console_to_log(task)
            connection.send(attempt)


def _preload(solver: Solver, connection: Connection) -> None:
    """Load the solver, which may mean compiling it; give up at once if qcgen goes away."""
    loaded, done = os.pipe()

    def exit_if_abandoned() -> None:
        if loaded not in wait([connection, loaded]):
            os._exit(1)

    listener = threading.Thread(target=exit_if_abandoned, daemon=True)
    listener.start()
    logger, handler = logging.getLogger("qcgen"), _Forward(connection)
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    solver.preload()
    logger.removeHandler(handler)
    os.close(done)
    listener.join()
    os.close(loaded)
    cpu_name()
    # A child's garbage collector would otherwise touch, and so copy, every page of this process.
    gc.freeze()


def _start(solver: Solver, task: Task, channel: int, guard: int) -> Watch:
    reading, writing = os.pipe()
    started = time.monotonic()
    if (child := os.fork()) == 0:
        try:
            os.setpgid(0, 0)
            os.write(guard, b"%d\n" % os.getpid())
            for descriptor in (channel, guard, reading):
                os.close(descriptor)
            _solve(solver, task, writing)
        finally:
            os._exit(1)
    os.close(writing)
    return Watch(Family(child), reading, task.limits, started)


def _solve(solver: Solver, task: Task, pipe: int) -> NoReturn:
    """Solve in the child, sending each report and the final outcome down `pipe`."""
    stream, turn = open(pipe, "wb"), threading.Lock()  # noqa: SIM115

    def send(notice: Notice) -> None:
        with turn:
            stream.write(notice.encode())
            stream.flush()

    def report(outcome: Outcome) -> None:
        send(Notice("progress", time.monotonic(), outcome))

    def announce(waiting: bool) -> None:
        send(Notice("waiting" if waiting else "resumed", time.monotonic()))

    try:
        console = os.open(task.scratch.with_suffix(_CONSOLE), os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        os.dup2(console, 1)
        os.dup2(console, 2)
        outcome = solver.solve(replace(task, report=report, licence_wait=LicenceWait(announce)))
    except MemoryError:
        # The watcher knows the peak, and with it whether this is the run's limit or the machine's.
        outcome = Outcome(Solution(status=Status.MEMORY_LIMIT), message="Out of memory.")
    except BaseException as error:
        traceback.print_exc()
        message = (
            str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        )
        outcome = Outcome(Solution(status=Status.ERROR), message=message)
    send(Notice("final", time.monotonic(), outcome))
    os._exit(0)


def _add_console_to_log(task: Task) -> None:
    """Keep what the solve printed, which after a crash is all there is to go by."""
    with (
        suppress(OSError),
        open(task.scratch.with_suffix(_CONSOLE), "rb") as console,
        open(task.log, "ab") as log,
    ):
        shutil.copyfileobj(console, log)
