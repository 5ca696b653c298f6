"""All that a report says, worked out once for every form that it takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from qcgen.report import tables
from qcgen.report.analysis.disagreements import Disagreement, find_disagreements
from qcgen.report.analysis.findings import findings
from qcgen.report.analysis.known import KnownValues
from qcgen.report.analysis.measures import Contest, Summary, contests, summarise
from qcgen.report.analysis.optima import Optima, best_by_graph
from qcgen.report.analysis.quality import Pool, Quality, heuristics, pools
from qcgen.report.analysis.root_gaps import RootGap, root_gaps
from qcgen.report.analysis.runs import ComparedRun, add_model_sizes, one_per_method
from qcgen.report.analysis.stored import StoredGraphs
from qcgen.report.optimum_tables import quality_table
from qcgen.report.table import Table
from qcgen.text import count

AUDIT_NOTE = (
    "The audits are those made when each run was recorded; qcgen verify checks the files again."
)


@dataclass(frozen=True)
class Contents:
    runs: list[ComparedRun]
    stored: StoredGraphs
    known: KnownValues
    totals: dict[str, int]
    findings: list[str]
    optima: dict[str, list[Optima]]
    by_graph: list[Summary]
    by_method: list[Summary]
    contests: list[Contest]
    disagreements: list[Disagreement]
    root_gaps: list[RootGap]
    pools: list[Pool]
    qualities: list[Quality]
    quality_table: Table
    problem_tables: list[Table]
    method_table: Table
    root_gap_table: Table
    fault_tables: list[Table]
    """Disagreements and failed runs, where there are any."""
    setting_table: Table

    @classmethod
    def of(cls, runs: Sequence[ComparedRun], shift: float, show: Sequence[str] = ()) -> "Contents":
        # This comes first: it marks the runs that do not count as solved.
        disagreements = find_disagreements(runs)
        stored = StoredGraphs(runs)
        stored.confirm_runs()
        known = KnownValues(runs, stored)
        for run in runs:
            if (best := known.of(run)) and best.is_optimum:
                run.optimum = best.units
        if "size" in show:
            add_model_sizes(runs)
        gaps, too_tight = root_gaps(runs, known)
        disagreements += too_tight
        counted = one_per_method(run for run in runs if not run.record.relaxed)
        by_graph = summarise(counted, shift, by_graph=True)
        by_method = summarise(counted, shift, by_graph=False)
        pooled = pools(counted)
        qualities = [pool.quality() for pool in pooled]
        # A heuristic that can be scored would only fill the tables of times with its limit.
        untimed = heuristics(counted) & {run.method for pool in pooled for run in pool.runs}
        timed_by_graph, timed = (
            [r for r in rows if r.method not in untimed] for rows in (by_graph, by_method)
        )
        races = contests([run for run in counted if run.method not in untimed])
        optima = best_by_graph(runs)
        faults = [tables.disagreement_table(disagreements), tables.failure_table(runs)]
        totals = {
            "runs": len(runs),
            "solved": sum(run.solved for run in runs),
            "relaxed": sum(run.record.relaxed and run.supported for run in runs),
            "unsupported": sum(not run.supported for run in runs),
            "graphs": len({run.record.graph_sha256 for run in runs}),
            "methods": len({run.method for run in counted or runs}),
            "disagreements": len(disagreements),
            "failed": len(faults[1].rows),
        }
        return cls(
            runs=list(runs),
            stored=stored,
            known=known,
            totals=totals,
            findings=findings(runs, counted, chain(*optima.values()), races, qualities, shift),
            optima=optima,
            by_graph=by_graph,
            by_method=by_method,
            contests=races,
            disagreements=disagreements,
            root_gaps=gaps,
            root_gap_table=tables.root_gap_table(gaps),
            pools=pooled,
            qualities=qualities,
            quality_table=quality_table(qualities),
            problem_tables=tables.problem_tables(timed_by_graph, show),
            method_table=tables.method_table(timed, races, shift),
            fault_tables=[table for table in faults if table.rows],
            setting_table=tables.setting_table(runs),
        )

    @property
    def result_tables(self) -> list[Table]:
        """Every table but the settings, faults last, where a terminal leaves them in sight."""
        comparisons = (self.method_table, self.quality_table, self.root_gap_table)
        found = [*self.problem_tables, *comparisons, *self.fault_tables]
        return [table for table in found if table.rows]

    @property
    def headline(self) -> str:
        totals = self.totals
        others = "".join(f", {totals[k]:,} {k}" for k in ("relaxed", "unsupported") if totals[k])
        return (
            f"{count(totals['runs'], 'run')} of {count(totals['methods'], 'method')} on "
            f"{count(totals['graphs'], 'graph')}: {totals['solved']:,} solved{others}, "
            f"{totals['failed']:,} failed, {count(totals['disagreements'], 'disagreement')}."
        )
