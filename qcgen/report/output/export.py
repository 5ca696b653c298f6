"""The files beside the page: CSV, Markdown, LaTeX, and the performance profiles as PDF."""

from functools import partial
from operator import attrgetter

from qcgen.pictures import canvas
from qcgen.report.analysis.disagreements import Disagreement
from qcgen.report.analysis.measures import Summary
from qcgen.report.analysis.quality import Quality
from qcgen.report.analysis.root_gaps import RootGap
from qcgen.report.analysis.runs import in_order
from qcgen.report.contents import AUDIT_NOTE, Contents
from qcgen.report.output.formats import to_csv, to_latex, to_markdown
from qcgen.report.output.performance import paint_profiles
from qcgen.report.output.quality_plot import paint_quality

_OF_RECORD = (
    *("problem", "parameter", "status", "valid", "objective", "bound", "size", "edges"),
    *("connected", "wall_seconds", "cpu_seconds", "peak_memory_bytes", "nodes", "model"),
)
_RUN_COLUMNS = {
    "graph": "instance.graph",
    "formulation": "method.formulation",
    "solver": "method.solver",
    **{name: f"record.{name}" for name in _OF_RECORD},
    "time_limit": "record.limits.seconds",
    "solved": "solved",
    "grade": "grade",
    "conditions": "record.conditions_text",
    "relaxation": "record.relaxation",
    "optimum": "optimum_value",
    "percent_below": "percent_below",
    "seed": "record.seed",
    "seconds_to_best": "record.seconds_to_best",
}


def export(contents: Contents) -> dict[str, bytes | None]:
    """Each file by name; None for one that these runs give no content."""
    tables = [*contents.result_tables, contents.setting_table]
    columns = [name for name in Summary._fields if name != "graph"]
    runs = map(attrgetter(*_RUN_COLUMNS.values()), in_order(contents.runs))
    texts = {
        "report.csv": to_csv(Summary._fields, contents.by_graph),
        "report-methods.csv": to_csv(columns, map(attrgetter(*columns), contents.by_method)),
        "report-runs.csv": to_csv(list(_RUN_COLUMNS), runs),
        "report-disagreements.csv": to_csv(Disagreement._fields, contents.disagreements),
        "report.md": to_markdown([contents.headline, *contents.findings, AUDIT_NOTE], tables),
        "report.tex": to_latex(tables),
    }
    # A folder's name need not be valid Unicode.
    files: dict[str, bytes | None] = {n: t.encode(errors="replace") for n, t in texts.items()}
    gaps = to_csv(RootGap._fields, contents.root_gaps).encode(errors="replace")
    files["report-gaps.csv"] = gaps if contents.root_gaps else None
    profiles = partial(paint_profiles, contests=contents.contests, among=contents.contests)
    files["report-profiles.pdf"] = canvas.render(profiles, "pdf") if contents.contests else None
    quality = to_csv(Quality._fields, contents.qualities).encode(errors="replace")
    plot = partial(paint_quality, pools=contents.pools)
    files["report-quality.csv"] = quality if contents.pools else None
    files["report-quality.pdf"] = canvas.render(plot, "pdf") if contents.pools else None
    return files
