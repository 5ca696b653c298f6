"""`qcgen status`."""

from pathlib import Path
from typing import Annotated

import typer

from qcgen.cli.console import next_step
from qcgen.cli.solving import print_counts, print_troubles
from qcgen.text import count

EXAMPLES = [
    ("qcgen status results/karate", "Count the runs, also while they go on"),
    ("qcgen status results/karate --json", "The same for a script"),
]


def command(
    results: Annotated[Path, typer.Argument(metavar="RESULTS", help="A results folder.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON line per row.")] = False,
) -> None:
    """Show which runs of a results folder are done, open and failed."""
    import msgspec

    from qcgen.api.status import status

    found = status(results)
    if as_json:
        print(msgspec.json.Encoder().encode_lines(found.rows).decode(), end="")
    else:
        print_counts(found.rows)
        print_troubles("Failed", found.failed, results)
        print_troubles("Unsupported", found.unsupported, results)
        done, still_open, running, failed = (
            sum(getattr(row, name) for row in found.rows)
            for name in ("done", "open", "running", "failed")
        )
        print(
            f"\n{count(done + still_open + failed, 'run')}: {done:,} done, {still_open:,} open"
            f"{f' ({running:,} running)' if running else ''}, {failed:,} failed."
        )
        if done:
            next_step("compare the runs", "report", results)
    if found.failed:
        raise typer.Exit(1)
