"""A supervisor process, as the rest of qcgen sees it."""

import json
import logging
import os
import pickle
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from qcgen.campaign.workers.attempt import Attempt
from qcgen.graphs.graph import Graph
from qcgen.solvers.base import Solver, Task

logger = logging.getLogger(__name__)

_SUPERVISOR = """\
import json, sys
sys.path[:] = json.loads(sys.argv[1])
from qcgen.campaign.workers.supervisor import serve
serve(int(sys.argv[2]), int(sys.argv[3]))
"""

# The supervisor cleans up when qcgen is killed. This shell cleans up when both are: it is told
# the process group of each solve, and acts once its input closes.
_GUARD = """\
while read -r line; do group=$line; done
[ -z "$group" ] || kill -s KILL -- "-$group" 2>/dev/null
rm -rf -- "$1"
"""


class Worker:
    """Runs one solver's tasks, one at a time, each in a process of its own."""

    def __init__(self, solver: Solver) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="qcgen-"))
        """A folder that is deleted with the worker, however qcgen ends."""
        self._solver: Solver | None = solver
        self._graph: Graph | None = None
        self._socket, far_end = socket.socketpair()
        self._socket.setblocking(True)
        far_end.setblocking(True)
        self._connection = Connection(os.dup(self._socket.fileno()))
        # Sessions of their own keep Ctrl-C and signals to qcgen's process group away from both.
        self._guard = subprocess.Popen(
            ["/bin/sh", "-c", _GUARD, "guard", self.scratch],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        assert self._guard.stdin is not None
        descriptors = (far_end.fileno(), self._guard.stdin.fileno())
        path = json.dumps([*map(str, sys.path), str(Path(__file__).parents[3])])
        with far_end, self._guard.stdin, open(self.scratch / "errors", "wb") as errors:
            self._errors = open(errors.name, "rb")  # noqa: SIM115
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-u", "-c", _SUPERVISOR, path, *map(str, descriptors)],
                stdin=subprocess.DEVNULL,
                stdout=errors,
                stderr=errors,
                pass_fds=descriptors,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
                start_new_session=True,
            )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def solve(self, task: Task, cancelled: Callable[[], bool]) -> Attempt:
        """Run `task` under its limits. If the supervisor dies, this run fails and no other."""
        fields = dict(vars(task))
        # The supervisor makes these two itself, as they lead back to it.
        del fields["report"], fields["licence_wait"]
        if task.graph is self._graph:
            del fields["graph"]
        self._graph = task.graph
        try:
            if self._solver is not None:
                self._connection.send(self._solver)
                self._solver = None
                while (message := self._receive(cancelled)) is not None:
                    logger.log(message[0], "%s", message[1])
            self._connection.send(fields)
            return self._receive(cancelled)
        except (EOFError, OSError):
            self._hang_up()
            last_words = self._errors.read().decode(errors="replace").strip().splitlines()[-1:]
            cause = "".join(f": {line}" for line in last_words)
            code = self._process.returncode
            return Attempt.failure(f"The process watching this run ended (status {code}){cause}.")

    def _receive(self, cancelled: Callable[[], bool]) -> Any:
        while not self._connection.poll(0.1):
            if cancelled():
                raise EOFError
        return self._connection.recv()

    def _hang_up(self) -> None:
        # Unlike closing, this reaches the supervisor even if a fork of qcgen holds the socket.
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._process.wait()

    def close(self) -> None:
        """Return once the worker's processes and files are gone."""
        self._hang_up()
        self._guard.wait()
        for held in (self._connection, self._socket, self._errors):
            held.close()


class Workers:
    """Lends workers to threads, keeping each loaded solver for its next run."""

    def __init__(self) -> None:
        self._idle: list[tuple[bytes, Worker]] = []
        self._turn = threading.Lock()
        self._returned = 0.0

    @contextmanager
    def lend(self, solver: Solver) -> Iterator[Worker]:
        kind = pickle.dumps(solver)
        with self._turn:
            self._idle.sort(key=lambda idle: idle[0] == kind)
            had, worker = self._idle.pop() if self._idle else (None, None)
        if worker is not None and not (had == kind and worker.alive):
            worker.close()
            worker = None
        worker = worker or Worker(solver)
        try:
            yield worker
        finally:
            with self._turn:
                self._idle.append((kind, worker))
                self._returned = time.monotonic()

    def close_idle(self, after_seconds: float = 0) -> None:
        """Close the workers that are not lent, unless one came back within `after_seconds`."""
        with self._turn:
            if time.monotonic() < self._returned + after_seconds:
                return
            idle, self._idle = self._idle, []
        for _, worker in idle:
            worker.close()
