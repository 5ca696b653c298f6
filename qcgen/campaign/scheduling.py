"""Doing the runs that a results folder lacks."""

import logging
import os
from collections import Counter, deque
from collections.abc import Sequence
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from qcgen.campaign.results.finished_runs import FinishedRuns
from qcgen.campaign.results.folder import check_results_folder
from qcgen.campaign.results.recorder import Recorder
from qcgen.campaign.results.records import RunRecord, Slot
from qcgen.campaign.results.run_locks import RunLocks
from qcgen.campaign.runs import Run, Setup
from qcgen.campaign.settings import MAX_LOCAL_JOBS, Choice, check_count
from qcgen.campaign.workers.attempt import Attempt
from qcgen.campaign.workers.jobs import Job, Pool
from qcgen.campaign.workers.local import LocalPool
from qcgen.campaign.workers.models import check_unchanged, read_start
from qcgen.errors import InputError
from qcgen.library.sidecar import StoredModel
from qcgen.progress import Progress
from qcgen.resources import machine_cores
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Limits
from qcgen.solvers.plugin import pack_plugin
from qcgen.text import count

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.2
DURABLE_SECONDS = 1.0
"""A run this long is forced onto the disk; for a shorter one that costs more than redoing it."""
MOST_WARNINGS = 10


class Batch(NamedTuple):
    models: Sequence[StoredModel]
    setup: Setup


def open_pool(jobs: int | None, scheduler: str | None) -> Pool:
    """The workers of the Dask `scheduler`, or else those of this machine."""
    if not hasattr(os, "fork"):
        raise InputError("Solving needs Linux or macOS. On Windows, run qcgen in WSL.")
    if jobs not in (None, 0):
        jobs = check_count(jobs, "jobs", 10**6 if scheduler else MAX_LOCAL_JOBS)
    if scheduler is None:
        return LocalPool(1 if jobs is None else jobs or machine_cores())
    try:
        from qcgen.campaign.workers.cluster import ClusterPool
    except ModuleNotFoundError as error:
        raise InputError(
            f"--scheduler needs Dask ({error}). Get it with: pip install 'dask[distributed]'"
        ) from None
    return ClusterPool(scheduler, jobs)


def solve_models(
    models: Sequence[StoredModel],
    choices: Sequence[Choice],
    limits: Limits,
    folder: Path,
    *,
    jobs: int | None,
    scheduler: str | None,
    redo: bool,
    progress: Progress,
) -> list[RunRecord]:
    """The record of each model under each seed of one solver, solving those that `folder` lacks."""
    check_results_folder(folder)
    with closing(open_pool(jobs, scheduler)) as pool:
        found = pool.find_solver(choices[0], [model.sidecar for model in models])
        if found.reason:
            logger.info("%s", found.reason)
        setups = (Setup(found.solver, found.installation, each, limits) for each in choices)
        batches = [Batch(models, setup) for setup in setups]
        return run_batches(batches, folder, pool, progress, redo=redo)


def run_batches(
    batches: Sequence[Batch], folder: Path, pool: Pool, progress: Progress, *, redo: bool = False
) -> list[RunRecord]:
    """The record of every run of `batches`, in order, solving those that `folder` lacks."""
    runs = _distinct_runs(batches)
    pool.warn_if_too_small([batch.setup.limits for batch in batches])
    finished, recorder = FinishedRuns(folder), Recorder(folder)
    recorder.graphs.keep(run.model for run in runs)
    records = {
        run.key: record
        for run in ([] if redo else runs)
        if (record := finished.standing_record(run, one_installation=pool.one_installation))
        and _still_stands(record, run, recorder)
    }
    waiting = [run for run in runs if run.key not in records]
    # A missing plug-in stops the command before any run starts.
    sidecars = {run.model.sidecar.formulation: run.model.sidecar for run in waiting}
    plugins = {name: pack_plugin(sidecar) for name, sidecar in sidecars.items()}
    # Announcing takes in what other commands have recorded since `waiting` was drawn up.
    attempts_seen = finished.attempts.copy()
    finished.announce(list(records.values()), waiting)
    if records:
        logger.info(
            "Skipping %s finished earlier; %s to do.%s",
            *(count(len(records), "run"), f"{len(waiting):,}" if waiting else "nothing"),
            " `solve --redo` repeats them." * any(bool(each.command) for each in records.values()),
        )
    with closing(RunLocks(folder)) as locks:
        dispatcher = _Dispatcher(waiting, attempts_seen, finished, recorder, locks, pool, plugins)
        try:
            progress("Solving", len(records), len(runs))
            while len(records) < len(runs):
                for record in dispatcher.step():
                    records[record.key] = record
                    progress("Solving", len(records), len(runs))
        finally:
            # The solvers stop before their locks lapse.
            pool.close()
    return [records[run.key] for run in runs]


def _distinct_runs(batches: Sequence[Batch]) -> list[Run]:
    """Each run once. Two that would share a slot are refused, as one would hide the other."""
    runs: dict[Slot, Run] = {}
    for run in (Run.of(model, setup) for models, setup in batches for model in models):
        if (first := runs.setdefault(run.slot, run)).key != run.key:
            raise InputError(
                f"{run.model.sidecar.name} with {run.setup.configuration} is asked for twice, "
                f"{_difference(first, run)}"
            )
    return list(runs.values())


def _difference(first: Run, second: Run) -> str:
    if first.setup.choice.command != second.setup.choice.command:
        return "by different commands. Give each command a name of its own."
    how = "under different limits"
    if first.setup.limits == second.setup.limits:
        how = f"as {first.model.path} and as {second.model.path}, which differ"
    return f"{how}. A results folder shows only one of the two, so give each a folder of its own."


def _still_stands(record: RunRecord, run: Run, recorder: Recorder) -> bool:
    """Whether a record has its files and its model is unchanged, hashing only what was touched."""
    finished = datetime.fromisoformat(record.finished).timestamp()
    if not recorder.has_files_of(run, record, finished):
        return False
    try:
        touched = os.stat(f"{run.model.folder}/{run.model.sidecar.model_file}").st_mtime
    except FileNotFoundError:
        return True
    # File times come from a coarse clock, and on a network from another machine's.
    lasted = record.wall_seconds + record.licence_seconds
    if touched > finished - lasted - 1:
        try:
            check_unchanged(run.model)
        except InputError:
            return False
    return True


class _Dispatcher:
    """Feeds waiting runs to a pool, leaving to other commands those that they have locked."""

    def __init__(
        self,
        waiting: Sequence[Run],
        attempts_seen: Counter[str],
        finished: FinishedRuns,
        recorder: Recorder,
        locks: RunLocks,
        pool: Pool,
        plugins: dict[str, bytes | None],
    ) -> None:
        self._plugins = plugins
        self._waiting = deque(waiting)
        self._elsewhere: list[Run] = []
        self._attempts_seen = attempts_seen
        self._finished, self._recorder, self._locks, self._pool = finished, recorder, locks, pool
        self._in_flight = 0
        self._warnings = 0
        self._said_waiting = False

    def step(self) -> list[RunRecord]:
        """Start a run or wait a little for one to end, and return any record that this brings."""
        if self._waiting and self._in_flight < self._pool.capacity():
            # A finished run is recorded before the next is started, which can take a while.
            done = self._pool.next_done(0) if self._in_flight else None
            if done is None:
                return self._start(self._waiting.popleft())
        elif (done := self._pool.next_done(POLL_SECONDS)) is None:
            self._ask_again()
            return []
        self._in_flight -= 1
        return [self._finish(done[0].run, done[1])]

    def _ask_again(self) -> None:
        if self._elsewhere and not (self._waiting or self._in_flight or self._said_waiting):
            logger.info("Waiting for another command on this folder to finish its runs.")
            self._said_waiting = True
        self._waiting.extend(self._elsewhere)
        self._elsewhere.clear()

    def _start(self, run: Run) -> list[RunRecord]:
        if not self._locks.take(run.key):
            self._elsewhere.append(run)
            return []
        self._finished.refresh()
        if self._finished.attempts[run.key] > self._attempts_seen[run.key]:
            self._locks.release(run.key)
            return [self._finished.newest[run.key]]
        log = self._recorder.new_log(run, self._finished.attempts[run.key])
        try:
            graph = self._recorder.graphs.graph(run.model.sidecar)
            plugin = self._plugins[run.model.sidecar.formulation]
            self._pool.submit(Job(run, graph, log, read_start(run.model), plugin))
        except InputError as error:
            return [self._finish(run, Attempt.failure(str(error)))]
        self._in_flight += 1
        return []

    def _finish(self, run: Run, attempt: Attempt) -> RunRecord:
        durable = attempt.wall_seconds >= DURABLE_SECONDS
        record = self._recorder.record(run, self._finished.attempts[run.key], attempt, sync=durable)
        self._finished.add(record, sync=durable)
        self._locks.release(run.key)
        if record.failed or record.status is Status.UNSUPPORTED:
            self._warn(record)
        return record

    def _warn(self, record: RunRecord) -> None:
        self._warnings += 1
        if self._warnings <= MOST_WARNINGS:
            logger.warning("%s with %s: %s", record.model, record.configuration, record.trouble)
        elif self._warnings == MOST_WARNINGS + 1:
            logger.warning("More runs failed or are unsupported; `qcgen status` shows them.")
