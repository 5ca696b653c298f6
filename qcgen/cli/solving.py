"""What `solve`, `run` and `status` share: options, tables of runs, and stopping half-way."""

import errno
import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeAlias

import typer

from qcgen.cli.console import print_table, print_text, say
from qcgen.errors import InputError
from qcgen.text import count, printable

if TYPE_CHECKING:
    from qcgen.campaign.results.records import RunRecord
    from qcgen.campaign.results.status import StatusRow

MOST_ROWS = 60
"""More runs are summed up by graph, formulation and solver."""
MOST_LISTED = 20

_STATUSES = ("optimal", "infeasible", "feasible", "time_limit", "memory_limit", "unsupported")
_GOES_ON = "The finished runs are recorded, and the same command goes on from them."

PluginOption: TypeAlias = Annotated[
    list[str] | None,
    typer.Option("--plugin", metavar="FILE", help="Python that registers formulations or cuts."),
]
JobsOption: TypeAlias = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        metavar="N",
        help="Runs at a time; 0 for one on each core. By default one, or all that a cluster takes.",
    ),
]
SchedulerOption: TypeAlias = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Solve on the workers of a Dask scheduler.")
]
OutOption: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The results folder. By default results/NAME.")
]


@contextmanager
def resumable() -> Iterator[None]:
    """Tell a user who is stopped by Ctrl-C or a full disk how to go on."""
    try:
        yield
    except KeyboardInterrupt:
        say(f"Interrupted. {_GOES_ON}")
        raise typer.Exit(130) from None
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        place = f"{error.filename}: " if error.filename else ""
        raise InputError(f"{place}{error.strerror}. Make room. {_GOES_ON}") from None


def load_plugins(sources: list[str] | None) -> None:
    for source in sources or ():
        from qcgen.formulations.registry import load_plugin

        load_plugin(source)


def print_runs(records: "Sequence[RunRecord]", audits: Mapping[str, str] | None = None) -> None:
    """A row for each run, or counts where they are many. `audits` has a word by run key."""
    from qcgen.campaign.results.status import count_runs

    if len(records) > MOST_ROWS:
        print_counts(count_runs(records))
        return
    if audits is None:
        # A script may look for the word `valid`, so only a terminal is shown the grade instead.
        graded = records if sys.stdout.isatty() else []
        audits = {each.key: each.optimality for each in graded if each.valid and each.optimality}
    if sys.stdout.isatty():
        # Runs under the same conditions stand together, so that one subheading can name them.
        records = sorted(records, key=lambda record: (record.graph, record.conditions_text))
    rows = [_row(record, audits.get(record.key)) for record in records]
    relaxed = all(record.relaxed for record in records)
    unwanted = {
        "conditions": not any(record.conditions_text for record in records),
        "solver": len({row["solver"] for row in rows}) == 1,
        "bound": all(row["bound"] in ("-", row["value"]) for row in rows),
        "relaxation": not any(record.relaxed for record in records),
        "value": relaxed,
        "connected": relaxed,
        "audit": all(row["audit"] == "-" for row in rows) and relaxed,
    }
    header = [name for name in rows[0] if not unwanted.get(name)]
    numbers = ("value", "bound", "relaxation", "time")
    left = [place for place, name in enumerate(header) if name not in numbers]
    print_table(header, ([row[name] for name in header] for row in rows), left=left)


def _row(record: "RunRecord", audit: str | None) -> dict[str, str]:
    checked = record.objective is not None or (record.status == "infeasible" and not record.relaxed)
    sizes = "" if record.size_range is None else " ({}..{})".format(*record.size_range)
    value = "-" if record.objective is None else f"{Decimal(record.weight or record.objective):,f}"
    return {
        "graph": record.graph,
        "conditions": record.conditions_text or "-",
        "given": f"{record.problem.symbol}={record.parameter}{sizes}",
        "formulation": record.formulation + " tightened" * record.tightened,
        "solver": record.configuration,
        "status": record.status,
        "value": value,
        "bound": _bound(record, value),
        "relaxation": "-" if record.relaxation is None else f"{record.relaxation:,.4f}",
        "connected": {True: "yes", False: "no", None: "-"}[record.connected],
        "time": f"{record.wall_seconds:,.2f}s",
        "audit": audit or ("FAILED" if not record.valid else "valid" if checked else "-"),
    }


def _bound(record: "RunRecord", value: str) -> str:
    if record.bound is None:
        return "-"
    if not record.weighted:
        # The objective is a whole number, so a bound holds rounded down.
        return f"{math.floor(record.bound + 1e-4):,}"
    return value if record.bound == record.objective else f"{record.bound:,.15g}"


def print_counts(rows: "Sequence[StatusRow]") -> None:
    """A row for each graph, formulation and solver, without the columns that hold only zeros."""
    shown = [
        name
        for name in ("done", *_STATUSES, "failed", "open", "running")
        if name in ("done", "failed") or any(getattr(row, name) for row in rows)
    ]
    print_table(
        ["graph", "formulation", "solver", *shown],
        (
            [row.graph, row.formulation, row.solver, *(f"{getattr(row, n):,}" for n in shown)]
            for row in rows
        ),
        left=(0, 1, 2),
    )


def print_troubles(title: str, records: "Sequence[RunRecord]", results: Path) -> None:
    """What went wrong with each of these runs, and where its log is."""
    if records:
        print(f"\n{title}:")
    for record in records[:MOST_LISTED]:
        print_text(f"  {record.model} with {record.configuration}: {record.trouble}")
        if record.failed and record.log_file and record.wall_seconds:
            print(printable(f"    Log: {results / record.log_file}"))
    if len(records) > MOST_LISTED:
        print(f"  and {len(records) - MOST_LISTED:,} more; `qcgen verify --json` lists every run.")


def summary(records: "Sequence[RunRecord]") -> str:
    """`3 runs with highs: 2 optimal, 1 time_limit.`"""
    endings = ["failed" if record.failed else record.status for record in records]
    parts = [f"{n:,} {name}" for name in (*_STATUSES, "failed") if (n := endings.count(name))]
    solvers = ", ".join(dict.fromkeys(each.solver + " relaxed" * each.relaxed for each in records))
    return printable(f"{count(len(records), 'run')} with {solvers}: {', '.join(parts)}.")


def explain_feasible(records: "Sequence[RunRecord]") -> None:
    """Tell the author of a program why its runs do not count as solved, and how they would."""
    unclaimed = [
        record
        for record in records
        if record.command and record.status == "feasible" and not record.failed
    ]
    if unclaimed:
        say(
            f"{count(len(unclaimed), 'run')} ended with a valid set but no proof, which does not "
            "count as solved; `qcgen report` scores such runs against the optima. "
            "To claim optimality, have the program write the line "
            "`=status= optimal` in its solution file; `=bound= VALUE` states a bound."
        )
