"""What a results folder has done, and what is still open."""

import logging
from collections import Counter, defaultdict
from collections.abc import Container, Iterable
from contextlib import closing, suppress
from pathlib import Path

import msgspec

from qcgen.campaign.results.plan import PLAN, Planned, read_plan
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.results.run_locks import RunLocks
from qcgen.campaign.results.store import read_records
from qcgen.solutions.solution import Status

logger = logging.getLogger(__name__)


class StatusRow(msgspec.Struct, frozen=True, kw_only=True):
    """The runs of one graph, formulation and solver configuration."""

    graph: str
    formulation: str
    solver: str
    done: int = 0
    """The sum of the six statuses that follow."""
    optimal: int = 0
    infeasible: int = 0
    feasible: int = 0
    time_limit: int = 0
    memory_limit: int = 0
    unsupported: int = 0
    failed: int = 0
    """Ended in error, or failed the audit."""
    open: int = 0
    running: int = 0
    """Those of the open runs that a command has in flight."""


class CampaignStatus(msgspec.Struct, frozen=True):
    """The state of a results folder, as `status` found it."""

    rows: list[StatusRow]
    """The counts of each graph, formulation and solver configuration."""
    failed: list[RunRecord]
    """The current runs that ended in error or failed their audit."""
    unsupported: list[RunRecord]
    """The current runs that were beyond their solver's licence or method."""


def read_status(folder: Path) -> CampaignStatus:
    # The plan is read first: a run that ends in between then counts once, as done.
    plan = read_plan(folder) if folder.is_dir() else []
    history = read_records(folder, superseded=True)
    if plan is None:
        logger.warning(
            "%s is damaged, so open runs are not counted. The next `qcgen solve` or `run` on this "
            "folder writes it anew.",
            folder / PLAN,
        )
    recorded = {record.key for record in history}
    still_open = {planned.slot: planned for planned in plan or [] if planned.key not in recorded}
    current = [r for slot, r in {r.slot: r for r in history}.items() if slot not in still_open]
    waiting = list(still_open.values())
    return CampaignStatus(
        count_runs(current, waiting, _running(folder, waiting)),
        [record for record in current if record.failed],
        [record for record in current if record.status is Status.UNSUPPORTED],
    )


def count_runs(
    records: Iterable[RunRecord], waiting: Iterable[Planned] = (), running: Container[str] = ()
) -> list[StatusRow]:
    """Finished and waiting runs by graph, formulation and solver. `running` holds run keys."""
    counts: defaultdict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    for record in records:
        row = counts[record.graph, record.formulation, record.configuration]
        for kind in ["failed"] if record.failed else ["done", record.status.value]:
            row[kind] += 1
    for planned in waiting:
        row = counts[planned.graph, planned.formulation, planned.configuration]
        row["open"] += 1
        row["running"] += planned.key in running
    return [
        StatusRow(graph=graph, formulation=formulation, solver=solver, **counted)
        for (graph, formulation, solver), counted in sorted(counts.items())
    ]


def _running(folder: Path, plan: list[Planned]) -> set[str]:
    if plan and RunLocks.POSSIBLE:
        with suppress(OSError), closing(RunLocks(folder)) as locks:
            return {planned.key for planned in plan if locks.is_taken(planned.key)}
    return set()
