"""`qcgen report`."""

import shutil
import sys
import textwrap
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qcgen.cli.console import print_table, print_text, progress_bar, say
from qcgen.cli.tables import wrapped
from qcgen.text import printable

if TYPE_CHECKING:
    from qcgen.api.report import Report
    from qcgen.report.table import Table

EXAMPLES = [
    ("qcgen report results/starter", "Write report.html and the tables into that folder"),
    ("qcgen report monday friday --out comparison", "Compare the runs of two folders"),
]

_MOST_ROWS = 60


def command(
    results: Annotated[
        list[Path], typer.Argument(metavar="RESULTS", help="Folders from `solve` or `run`.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Where to write. By default the results folder, or ./report for several.",
        ),
    ] = None,
    shift: Annotated[
        float, typer.Option(metavar="S", help="The shift of the geometric means, in seconds.")
    ] = 1.0,
    show: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help="Add columns to the tables: nodes, gap or size."),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace report files that qcgen did not write.")
    ] = False,
) -> None:
    """Turn results into tables (CSV, Markdown, LaTeX), plots and one web page."""
    from qcgen.api.report import write_report

    with progress_bar() as progress:
        written = write_report(
            results, out=out, shift=shift, show=show or (), force=force, progress=progress
        )
    print_report(written)
    if sys.stdout.isatty():
        say("Next, open that page in a browser.")
    if not written.passed:
        raise typer.Exit(1)


def print_report(report: "Report") -> None:
    """Print the tables, with as many methods across as the terminal has room for."""
    from qcgen.report.contents import AUDIT_NOTE

    width = shutil.get_terminal_size((120, 24)).columns
    for note, tables in groupby((t.head(_MOST_ROWS) for t in report.tables), lambda t: t.note):
        for block in (block for table in tables for block in _fitted(table, width)):
            _print(block)
            print()
        print(textwrap.fill(note, min(width, 100)), end="\n\n")
    for sentence in report.findings:
        print(*wrapped(printable(sentence), width, "  "), sep="\n")
    print_text(report.headline)
    say(AUDIT_NOTE)
    say(f"Wrote {report.page}, with the tables beside it as CSV, Markdown and LaTeX.")


def _fitted(table: "Table", width: int) -> list["Table"]:
    if sys.stdout.isatty() and not _fits(table, width):
        # `print_table` narrows a table that has no headings across its columns.
        return [table.stacked().head(_MOST_ROWS)]
    for groups in range(6, 1, -1):
        blocks = table.in_blocks(groups)
        if all(_fits(block, width) for block in blocks):
            return blocks
    return table.in_blocks(1)


def _fits(table: "Table", width: int) -> bool:
    return sum(_widths(table)) + 2 * (len(table.columns) - 1) <= width


def _spans(table: "Table") -> list[tuple[str, list[int]]]:
    places = groupby(range(len(table.columns)), lambda place: table.columns[place].group)
    return [(printable(group), list(members)) for group, members in places]


def _widths(table: "Table") -> list[int]:
    """The width of each column, with room for the name of its method above it."""
    widths = [
        max(len(column.name), *(len(printable(row[place].text)) for row in table.rows))
        for place, column in enumerate(table.columns)
    ]
    for group, places in _spans(table):
        widths[places[0]] += max(0, len(group) + 2 - sum(widths[place] + 2 for place in places))
    return widths


def _print(table: "Table") -> None:
    widths = _widths(table)
    above = "  ".join(
        group.rjust(sum(widths[place] + 2 for place in places) - 2)
        for group, places in _spans(table)
    )
    print_table(
        [
            c.name.rjust(w) if c.numeric else c.name
            for c, w in zip(table.columns, widths, strict=True)
        ],
        ([cell.text for cell in row] for row in table.rows),
        left={place for place, column in enumerate(table.columns) if not column.numeric},
        title=f"{table.title}\n{above}".rstrip(),
    )
