"""Which runs of a results folder are finished, kept true while several commands write to it."""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from filelock import FileLock

from qcgen.campaign.results.folder import check_results_folder
from qcgen.campaign.results.journal import JOURNAL, Journal
from qcgen.campaign.results.plan import Planned, read_plan, write_plan
from qcgen.campaign.results.records import RunRecord, Slot
from qcgen.campaign.results.run_locks import RunLocks
from qcgen.campaign.runs import Run
from qcgen.solutions.solution import Status


class FinishedRuns:
    """The journal of one folder, indexed."""

    def __init__(self, folder: Path) -> None:
        check_results_folder(folder)
        read_plan(folder)
        folder.mkdir(parents=True, exist_ok=True)
        with closing(RunLocks(folder)) as locks:
            # On a file system without locks this says so, where the lock below might just wait.
            locks.is_taken("0")
        open(folder / JOURNAL, "ab").close()
        self.folder = folder
        self.attempts: Counter[str] = Counter()
        """How many records each key has."""
        self.newest: dict[str, RunRecord] = {}
        self._answered: dict[str, RunRecord] = {}
        self._current: dict[Slot, RunRecord] = {}
        self._journal = Journal(folder)
        self._lock = FileLock(folder / ".lock")
        self.refresh()

    def refresh(self) -> None:
        """Take in what any command has recorded since the last look."""
        with self._lock:
            self._take_in()

    def _take_in(self) -> None:
        for record in self._journal.read_new():
            self.attempts[record.key] += 1
            self.newest[record.key] = self._current[record.slot] = record
            if record.status is not Status.ERROR:
                self._answered[record.key] = record

    def standing_record(self, run: Run, *, one_installation: bool) -> RunRecord | None:
        """The record that makes it needless to do `run` again. An error never does."""
        record = self._answered.get(run.key)
        if record is None or record.status is not Status.UNSUPPORTED:
            return record
        if not run.setup.solver.reads_model_file:
            # Such a method lacks the means for this problem on every machine.
            return record
        # Otherwise it was the licence, and the run stands only where that is known to be the same.
        limit = run.setup.installation.size_limit
        return record if one_installation and limit and limit == record.size_limit else None

    def add(self, record: RunRecord, *, sync: bool) -> None:
        with self._lock:
            self._take_in()
            self._journal.append([record], sync=sync)
            self._take_in()

    def announce(self, reused: Sequence[RunRecord], waiting: Sequence[Run]) -> None:
        """Make the folder say what this command asks for: these records, and these open runs."""
        with self._lock:
            self._take_in()
            asked = {record.slot: record for record in reused}
            if again := [old for slot, old in asked.items() if self._current[slot] != old]:
                self._journal.append(again)
                self._take_in()
            before = read_plan(self.folder)
            plan = {
                planned.slot: planned
                for planned in before or []
                if planned.key not in self.newest and planned.slot not in asked
            }
            plan.update((run.slot, _planned(run)) for run in waiting)
            if (after := list(plan.values())) != before:
                write_plan(self.folder, after)


def _planned(run: Run) -> Planned:
    sidecar = run.model.sidecar
    return Planned(
        run.key,
        sidecar.graph,
        sidecar.graph_sha256,
        sidecar.formulation,
        sidecar.name,
        run.setup.configuration,
    )
