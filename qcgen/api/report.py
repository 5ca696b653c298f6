"""`qcgen report`: tables, plots and a page from results folders."""

import gc
import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from qcgen.errors import InputError
from qcgen.progress import Progress, no_progress
from qcgen.report.analysis.disagreements import Disagreement
from qcgen.report.analysis.measures import Summary
from qcgen.report.analysis.runs import read_runs
from qcgen.report.contents import Contents
from qcgen.report.output.export import export
from qcgen.report.output.folder import check_replaceable, write_files
from qcgen.report.output.graph_sections import portraits
from qcgen.report.output.page import render_page
from qcgen.report.table import Table

PAGE = "report.html"


@dataclass(frozen=True)
class Report:
    """What `write_report` found, and where it wrote it."""

    page: Path
    files: list[Path]
    headline: str
    findings: list[str]
    """Sentences on what connectedness costs, and on which method is fastest."""
    disagreements: list[Disagreement]
    failed: int
    """The runs that ended in error or failed their audit."""
    rows: list[Summary] = field(repr=False)
    """Those of `report.csv`, as named tuples; `pandas.DataFrame(rows)` takes them."""
    tables: list[Table] = field(repr=False)

    @property
    def passed(self) -> bool:
        """Whether no run failed and no two runs disagree."""
        return not self.disagreements and not self.failed


def write_report(
    results: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    *,
    out: str | os.PathLike[str] | None = None,
    shift: float = 1.0,
    force: bool = False,
    progress: Progress = no_progress,
) -> Report:
    """Summarise one or more results folders as a web page, CSV, Markdown and LaTeX.

    The files go to `out`: by default the results folder, or `report` if there are several. They
    replace those of an earlier report, and anything else only with `force`. `shift` is that of
    the geometric means, in seconds.
    """
    given = [results] if isinstance(results, str | os.PathLike) else results
    folders = list({Path(folder).resolve(): Path(folder) for folder in given}.values())
    if not folders:
        raise InputError("Give at least one results folder.")
    if not 0 < shift < math.inf:
        raise InputError(f"The shift is {shift:g}. Give a positive number of seconds, such as 10.")
    target = Path(out) if out is not None else folders[0] if len(folders) == 1 else Path("report")
    with _collector_paused():
        contents = Contents.of(read_runs(folders), shift)
        files = export(contents)
    check_replaceable(target, [PAGE, *files], force=force)
    title = ", ".join(dict.fromkeys(folder.resolve().name for folder in folders))
    page = render_page(title, contents, portraits(contents, progress))
    written = write_files(target, {PAGE: page.encode(errors="replace"), **files}, force=force)
    return Report(
        page=target / PAGE,
        files=written,
        headline=contents.headline,
        findings=contents.findings,
        disagreements=contents.disagreements,
        failed=contents.totals["failed"],
        rows=contents.by_graph,
        tables=contents.result_tables,
    )


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Records hold no cycles, and looking for some would take longer than reading them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
