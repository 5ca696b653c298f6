"""Running solves on a Dask cluster that shares no file system with this machine."""

import logging
import queue
import shutil
import tempfile
import threading
import time
import uuid
import warnings
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import distributed
from distributed.utils import silence_logging_cmgr

from qcgen import __version__
from qcgen.campaign.runs import FoundSolver, find_solver
from qcgen.campaign.settings import Choice
from qcgen.campaign.workers.attempt import Attempt
from qcgen.campaign.workers.jobs import Job, Pool, execute
from qcgen.campaign.workers.models import pack_model, unpack_model
from qcgen.campaign.workers.worker import Workers
from qcgen.errors import InputError
from qcgen.library.sidecar import Sidecar

logger = logging.getLogger(__name__)

IDLE_SECONDS = 5.0
"""How long a Dask worker keeps a solver loaded after its last run."""
SPARE_JOBS = 2


class ClusterPool(Pool):
    """Each run is one task. Dask moves a dead worker's tasks; only this process records."""

    def __init__(self, address: str, jobs: int | None) -> None:
        self._address = address
        self._most = jobs
        self._threads, self._counted = 0, -1e9
        self._jobs: dict[distributed.Future, Job] = {}
        self._done: queue.SimpleQueue[distributed.Future] = queue.SimpleQueue()
        try:
            self._client = _Client(address)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(
                f"Cannot reach a Dask scheduler at {address!r} ({error}). Give the address that "
                "`dask scheduler` prints, such as tcp://HOST:8786."
            ) from None

    def find_solver(self, choice: Choice, sidecars: Sequence[Sidecar]) -> FoundSolver:
        if not self._client.nthreads():
            logger.info("Waiting for a worker to join the scheduler at %s.", self._address)
        future = self._client.submit(
            _Call(_find_solver, choice, sidecars if choice.is_auto else []), pure=False
        )
        try:
            found = future.result()
        except Exception as error:
            self._check_connected(future)
            raise InputError(
                f"The workers cannot run qcgen {__version__} ({error}). Install it on each."
            ) from None
        if isinstance(found, str):
            raise InputError(f"On the cluster: {found}")
        return found

    def capacity(self) -> int:
        if time.monotonic() > self._counted + 2:
            self._check_connected()
            self._threads, self._counted = sum(self._client.nthreads().values()), time.monotonic()
        # Spare jobs keep the workers busy, and tell an adaptive cluster to grow.
        return self._most or 2 * self._threads + SPARE_JOBS

    def submit(self, job: Job) -> None:
        call = _Call(_solve, job, pack_model(job.run, job.graph))
        with warnings.catch_warnings():
            # A task carries its model on purpose.
            warnings.filterwarnings("ignore", "Sending large graph")
            future = self._client.submit(call, key=f"solve-{uuid.uuid4().hex}")
        self._jobs[future] = job
        future.add_done_callback(self._done.put)

    def next_done(self, timeout: float) -> tuple[Job, Attempt] | None:
        try:
            future = self._done.get(timeout=timeout)
        except queue.Empty:
            self._check_connected()
            return None
        try:
            attempt = future.result(timeout=10)
        except Exception as error:
            self._check_connected(future)
            if future.status != "error" and (not future.done() or isinstance(error, TimeoutError)):
                # Its worker died holding the result, so Dask is solving it again.
                future.add_done_callback(self._done.put)
                return None
            attempt = Attempt.failure(f"On the cluster: {type(error).__name__}: {error}")
        job = self._jobs.pop(future)
        future.release()
        if attempt.log is not None:
            job.log.write_bytes(zlib.decompress(attempt.log))
        return job, attempt

    def close(self) -> None:
        # Closing a client that is trying to reconnect makes it log a traceback.
        with silence_logging_cmgr(logging.CRITICAL):
            self._client.close()

    def _check_connected(self, future: distributed.Future | None = None) -> None:
        # A client that has reconnected is running again, but its tasks are cancelled.
        if self._client.status != "running" or (future is not None and future.cancelled()):
            raise InputError(
                f"Lost the Dask scheduler at {self._address}. The finished runs are recorded, and "
                "the same command goes on from them."
            )


class _Client(distributed.Client):
    """A client that is closed if it cannot connect, as it would else hold up the exit."""

    def __init__(self, address: str) -> None:
        try:
            super().__init__(address, set_as_default=False)
        except BaseException:
            with suppress(Exception), silence_logging_cmgr(logging.CRITICAL):
                self.close(timeout=2)
            self.status = "closed"
            raise


class _Call:
    """A function with its arguments, which Dask would otherwise search for tasks and rewrite."""

    def __init__(self, function: Callable[..., Any], *arguments: object) -> None:
        self.function, self.arguments, self.version = function, arguments, __version__

    def __call__(self) -> Any:
        if self.version != __version__:
            raise RuntimeError(f"a worker has qcgen {__version__}, not {self.version}")
        return self.function(*self.arguments)


# What follows runs on Dask's workers.

_workers = Workers()


def _find_solver(choice: Choice, sidecars: Sequence[Sidecar]) -> FoundSolver | str:
    try:
        return find_solver(choice, sidecars)
    except InputError as error:
        return str(error)


def _solve(job: Job, model: bytes | None) -> Attempt:
    dask_worker = distributed.get_worker()
    key = dask_worker.get_current_task()

    def cancelled() -> bool:
        # Dask never interrupts a task; it only marks one that no client wants any more.
        task = dask_worker.state.tasks.get(key)
        return task is None or task.state == "cancelled"

    def place(folder: Path) -> Path:
        return unpack_model(job.run, job.graph, model, folder)

    log = Path(tempfile.mkdtemp(prefix="qcgen-", dir=dask_worker.local_directory), "log")
    try:
        log.touch()
        attempt = execute(replace(job, log=log), place, _workers, cancelled)
        version = job.run.setup.solver.installation().version
        return replace(attempt, solver_version=version, log=zlib.compress(log.read_bytes()))
    except InputError as error:
        return Attempt.failure(str(error))
    finally:
        shutil.rmtree(log.parent, ignore_errors=True)
        timer = threading.Timer(IDLE_SECONDS, _workers.close_idle, [IDLE_SECONDS])
        timer.daemon = True
        timer.start()
