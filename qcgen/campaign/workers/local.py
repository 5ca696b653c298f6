"""Running solves on this machine."""

import logging
import queue
import threading
from collections.abc import Sequence
from pathlib import Path

import psutil

from qcgen.campaign.runs import FoundSolver, find_solver
from qcgen.campaign.settings import Choice
from qcgen.campaign.workers.attempt import Attempt
from qcgen.campaign.workers.jobs import Job, Pool, execute
from qcgen.campaign.workers.models import place_model
from qcgen.campaign.workers.worker import Workers
from qcgen.errors import InputError
from qcgen.library.sidecar import Sidecar
from qcgen.resources import address_space_limit, machine_cores, memory_limit
from qcgen.solvers.base import Limits
from qcgen.text import count, format_bytes

logger = logging.getLogger(__name__)


class LocalPool(Pool):
    """A thread for each job in flight, which waits for a worker process."""

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._workers = Workers()
        self._threads: dict[str, threading.Thread] = {}
        self._done: queue.SimpleQueue[tuple[Job, Attempt | BaseException]] = queue.SimpleQueue()
        self._closing = threading.Event()

    def find_solver(self, choice: Choice, sidecars: Sequence[Sidecar]) -> FoundSolver:
        return find_solver(choice, sidecars)

    def capacity(self) -> int:
        return self._jobs

    def warn_if_too_small(self, limits: Sequence[Limits]) -> None:
        each = max(limit.memory_bytes for limit in limits)
        memory, whose = psutil.virtual_memory().total, "this machine's"
        if (allotted := memory_limit()) is not None and allotted < memory:
            memory, whose = allotted, "this job's or container's"
        if self._jobs * each > memory:
            logger.warning(
                "%s × a memory limit of %s is more than %s %s, so it may run out "
                "before a run reaches its limit. Lower --jobs or the memory limit.",
                *(count(self._jobs, "job"), format_bytes(each), whose, format_bytes(memory)),
            )
        if (allowed := address_space_limit()) is not None and allowed < each:
            logger.warning(
                "ulimit allows a process %s, less than the memory limit of %s. A run that needs "
                "more will end as an error.",
                *(format_bytes(allowed), format_bytes(each)),
            )
        threads = max(limit.threads for limit in limits)
        if self._jobs * threads > (cores := machine_cores()):
            logger.warning(
                "%s × %s is more than this machine's %s, so wall times will be inflated.",
                *(count(self._jobs, "job"), count(threads, "thread"), count(cores, "core")),
            )

    def submit(self, job: Job) -> None:
        thread = threading.Thread(target=self._work, args=(job,), daemon=True)
        try:
            thread.start()
        except RuntimeError:
            raise InputError("The machine allows no further thread. See `ulimit -a`.") from None
        self._threads[job.run.key] = thread

    def _work(self, job: Job) -> None:
        def place(folder: Path) -> Path:
            return place_model(job.run, job.graph, folder)

        try:
            self._done.put((job, execute(job, place, self._workers, self._closing.is_set)))
        except InputError as error:
            self._done.put((job, Attempt.failure(str(error))))
        except BaseException as error:
            self._done.put((job, error))

    def next_done(self, timeout: float) -> tuple[Job, Attempt] | None:
        try:
            job, result = self._done.get(timeout=timeout)
        except queue.Empty:
            return None
        self._threads.pop(job.run.key).join()
        if isinstance(result, BaseException):
            raise result
        return job, result

    def close(self) -> None:
        self._closing.set()
        for thread in self._threads.values():
            thread.join()
        self._workers.close_idle()
