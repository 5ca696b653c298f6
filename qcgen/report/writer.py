"""The steps of a report, from results folders to its files."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from qcgen.progress import Progress
from qcgen.report.analysis.disagreements import Disagreement
from qcgen.report.analysis.measures import Summary
from qcgen.report.analysis.quality import Quality
from qcgen.report.analysis.runs import read_runs
from qcgen.report.contents import Contents
from qcgen.report.output.export import export
from qcgen.report.output.folder import check_replaceable, write_files
from qcgen.report.output.graph_sections import graph_sections
from qcgen.report.output.page import render_page
from qcgen.report.table import Table

PAGE = "report.html"


@dataclass(frozen=True)
class Report:
    """What `write_report` found, and where it wrote it."""

    page: Path
    """The web page."""
    files: list[Path]
    """Every file that was written, the page included."""
    headline: str
    """One sentence that counts the runs, the solved ones and the failures."""
    findings: list[str]
    """Sentences on what connectedness costs, and on which method is fastest."""
    disagreements: list[Disagreement]
    """The pairs of runs that cannot both be right."""
    failed: int
    """The runs that ended in error or failed their audit."""
    rows: list[Summary] = field(repr=False)
    """Those of `report.csv`, as named tuples; `pandas.DataFrame(rows)` takes them."""
    tables: list[Table] = field(repr=False)
    """The tables as the terminal shows them."""
    quality: list[Quality] = field(default_factory=list, repr=False)
    """The rows of `report-quality.csv`: how near each method comes to the optima, and how soon."""

    @property
    def passed(self) -> bool:
        """Whether no run failed and no two runs disagree."""
        return not self.disagreements and not self.failed


def write(
    folders: Sequence[Path],
    out: Path,
    *,
    shift: float,
    show: Sequence[str],
    force: bool,
    progress: Progress,
) -> Report:
    """Read the runs, work out what they show, draw it, and write every file into `out`."""
    with _collector_paused():
        contents = Contents.of(read_runs(folders), shift, show)
        files = export(contents)
    check_replaceable(out, [PAGE, *files], force=force)
    title = ", ".join(dict.fromkeys(folder.resolve().name for folder in folders))
    page = render_page(title, contents, graph_sections(contents, progress))
    written = write_files(out, {PAGE: page.encode(errors="replace"), **files}, force=force)
    return Report(
        page=out / PAGE,
        files=written,
        headline=contents.headline,
        findings=contents.findings,
        disagreements=contents.disagreements,
        failed=contents.totals["failed"],
        rows=contents.by_graph,
        tables=contents.result_tables,
        quality=contents.qualities,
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
