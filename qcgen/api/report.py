"""`qcgen report`: tables, plots and a page from results folders."""

import math
import os
from collections.abc import Iterable
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import PathLike, output_folder
from qcgen.progress import Progress, no_progress
from qcgen.report.tables import EXTRA_MEASURES
from qcgen.report.writer import Report as Report
from qcgen.report.writer import write


def write_report(
    results: PathLike | Iterable[PathLike],
    *,
    out: PathLike | None = None,
    shift: float = 1.0,
    show: str | Iterable[str] = (),
    force: bool = False,
    progress: Progress = no_progress,
) -> Report:
    """Summarise one or more results folders as a web page, CSV, Markdown and LaTeX.

    Parameters
    ----------
    results
        A folder that `solve` or `run` wrote, or several to compare.
    out
        The folder for the files. By default the results folder, or `report` if there are several.
    shift
        The seconds added to each time before the geometric mean is taken, so that very short
        runs do not decide it.
    show
        Further columns for the tables of each problem: any of "nodes", "gap" and "size".
    force
        Replace files that were edited or that qcgen did not write. Those of an earlier report
        are always replaced.
    progress
        Called with the name of a stage, the steps done and the steps in all.

    Returns
    -------
    Report
        The paths of the files, the findings, and the rows of `report.csv`.

    Examples
    --------
    >>> models = qcgen.build("florentine", "m1", k=4, out="models")
    >>> runs = qcgen.solve(models, solver="highs", out="results")
    >>> report = qcgen.write_report("results")
    >>> report.page.name, report.passed
    ('report.html', True)
    """
    given = [results] if isinstance(results, str | os.PathLike) else results
    folders = list({Path(folder).resolve(): Path(folder) for folder in given}.values())
    if not folders:
        raise InputError("Give at least one results folder.")
    if not 0 < shift < math.inf:
        raise InputError(f"The shift is {shift:g}. Give a positive number of seconds, such as 10.")
    extras = [
        name.strip()
        for text in ([show] if isinstance(show, str) else show)
        for name in text.split(",")
    ]
    if unknown := [name for name in extras if name not in EXTRA_MEASURES]:
        raise InputError(f"--show takes {', '.join(EXTRA_MEASURES)}, not {unknown[0]!r}.")
    if out is None:
        out = folders[0] if len(folders) == 1 else "report"
    return write(
        folders, output_folder(out), shift=shift, show=extras, force=force, progress=progress
    )
