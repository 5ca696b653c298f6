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
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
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
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Installation

logger = logging.getLogger(__name__)

IDLE_SECONDS = 5.0
"""How long a Dask worker keeps a solver loaded after its last run."""
SPARE_JOBS = 2


@dataclass(frozen=True)
class _Sent:
    """A job on the cluster."""

    job: Job
    refused_by: frozenset[str]
    """The workers whose solver or licence could not take it."""
    allowed: frozenset[str]
    """The only workers that may run it; any may if this is empty."""


class ClusterPool(Pool):
    """Each run is one task. Dask moves a dead worker's tasks; only this process records.

    Workers may differ in their solvers and licences. A run that one cannot take goes to another.
    """

    one_installation = False

    def __init__(self, address: str, jobs: int | None) -> None:
        self._address = address
        self._most = jobs
        self._threads: dict[str, int] = {}
        self._counted = -1e9
        self._installations: defaultdict[str, dict[str, Installation]] = defaultdict(dict)
        """By solver and worker, as the finished tasks have told."""
        self._sent: dict[distributed.Future, _Sent] = {}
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
        call = _Call(_find_solver, choice, sidecars if choice.is_auto else [])
        refusals: dict[str, str] = {}
        while (others := self._workers().keys() - refusals) or not refusals:
            # After a refusal the other workers are preferred, but they may leave at any time.
            where = {"workers": sorted(others), "allow_other_workers": True} if refusals else {}
            future = self._client.submit(call, pure=False, **where)
            try:
                worker, found = future.result()
            except Exception as error:
                self._check_connected(future)
                raise InputError(
                    f"The workers cannot run qcgen {__version__} ({error}). Install it on each."
                ) from None
            if not isinstance(found, str):
                return found
            refusals[worker] = found
        raise InputError(f"On the cluster: {next(iter(refusals.values()))}")

    def _workers(self) -> dict[str, int]:
        """The threads of each worker, by its address, as of at most two seconds ago."""
        if time.monotonic() > self._counted + 2:
            self._check_connected()
            self._threads, self._counted = self._client.nthreads(), time.monotonic()
        return self._threads

    def capacity(self) -> int:
        # Spare jobs keep the workers busy, and tell an adaptive cluster to grow.
        return self._most or 2 * sum(self._workers().values()) + SPARE_JOBS

    def submit(self, job: Job) -> None:
        self._send(job, frozenset())

    def _fit_workers(self, job: Job, refused_by: frozenset[str]) -> frozenset[str]:
        known = self._installations[job.run.setup.solver.name]
        return frozenset(
            worker
            for worker in self._workers().keys() - refused_by
            if worker not in known or known[worker].covers(job.run.model.sidecar)
        )

    def _send(self, job: Job, refused_by: frozenset[str]) -> None:
        allowed = self._fit_workers(job, refused_by)
        if allowed == self._threads.keys():
            # Workers that join later may then take it too.
            allowed = frozenset()
        call = _Call(_solve, job, pack_model(job.run, job.graph))
        with warnings.catch_warnings():
            # A task carries its model on purpose.
            warnings.filterwarnings("ignore", "Sending large graph")
            key = f"solve-{uuid.uuid4().hex}"
            future = self._client.submit(call, key=key, workers=sorted(allowed) or None)
        self._sent[future] = _Sent(job, refused_by, allowed)
        future.add_done_callback(self._done.put)

    def next_done(self, timeout: float) -> tuple[Job, Attempt] | None:
        try:
            future = self._done.get(timeout=timeout)
        except queue.Empty:
            self._check_connected()
            return self._rescue_stranded()
        if future not in self._sent:
            return None
        try:
            worker, attempt = future.result(timeout=10)
        except Exception as error:
            self._check_connected(future)
            if future.status != "error" and (not future.done() or isinstance(error, TimeoutError)):
                # Its worker died holding the result, so Dask is solving it again.
                future.add_done_callback(self._done.put)
                return None
            worker = ""
            attempt = Attempt.failure(f"On the cluster: {type(error).__name__}: {error}")
        sent = self._sent.pop(future)
        future.release()
        job, refused_by = sent.job, sent.refused_by | {worker}
        if attempt.installation is not None:
            self._installations[job.run.setup.solver.name][worker] = attempt.installation
        if _refused(attempt) and self._fit_workers(job, refused_by):
            return self._send_again(job, refused_by)
        if attempt.log is not None:
            job.log.write_bytes(zlib.decompress(attempt.log))
        return job, attempt

    def _rescue_stranded(self) -> tuple[Job, Attempt] | None:
        """Send on a job whose workers have all left, for which Dask would wait for ever."""
        for future, sent in self._sent.items():
            if sent.allowed and sent.allowed.isdisjoint(self._workers()):
                del self._sent[future]
                future.release()
                return self._send_again(sent.job, sent.refused_by)
        return None

    def _send_again(self, job: Job, refused_by: frozenset[str]) -> tuple[Job, Attempt] | None:
        try:
            self._send(job, refused_by)
        except InputError as error:
            return job, Attempt.failure(str(error))
        return None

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


def _refused(attempt: Attempt) -> bool:
    """Whether the worker's solver or licence is why the run has no result."""
    found, status = attempt.installation, attempt.outcome.solution.status
    if found is None:
        return False
    too_large = status is Status.UNSUPPORTED and found.size_limit is not None
    return too_large or (status is Status.ERROR and not found.usable)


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

    def __call__(self) -> tuple[str, Any]:
        """The address of the worker, and the function's result."""
        if self.version != __version__:
            raise RuntimeError(f"a worker has qcgen {__version__}, not {self.version}")
        return distributed.get_worker().address, self.function(*self.arguments)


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
        installation = job.run.setup.solver.installation()
        return replace(attempt, installation=installation, log=zlib.compress(log.read_bytes()))
    except InputError as error:
        return Attempt.failure(str(error))
    finally:
        shutil.rmtree(log.parent, ignore_errors=True)
        timer = threading.Timer(IDLE_SECONDS, _workers.close_idle, [IDLE_SECONDS])
        timer.daemon = True
        timer.start()
