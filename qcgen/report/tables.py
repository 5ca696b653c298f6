"""The tables of a report."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import nlargest
from statistics import fmean

from qcgen.problems import Problem
from qcgen.report.analysis.disagreements import Disagreement
from qcgen.report.analysis.measures import Contest, Summary
from qcgen.report.analysis.root_gaps import RootGap
from qcgen.report.analysis.runs import ComparedRun, Method, in_order
from qcgen.report.table import NOTHING, Cell, Column, Table, duration, number, percent, seconds_text

PROBLEM_NOTE = (
    "% solved is of the supported runs. % disc. (disconnected optima) and seconds (wall time, "
    "mean ± standard deviation) are of the solved runs. Where none was solved, the mean final "
    "gap follows in brackets."
)
EXTRA_MEASURES = {
    "nodes": {"nodes": "mean_nodes"},
    "gap": {"% gap": "mean_percent_gap"},
    "size": {"columns": "mean_columns", "rows": "mean_rows", "nonzeros": "mean_nonzeros"},
}
"""What `--show` can add to the tables: the name of each column, and its field of `Summary`."""
_TITLES = {
    Problem.DKS: "Densest k-subgraph (DKS)",
    Problem.MQC: "Maximum quasi-clique (MQC)",
    Problem.DCKS: "Densest connected k-subgraph (DCKS)",
    Problem.MCQC: "Maximum connected quasi-clique (MCQC)",
}


def _mean_time(row: Summary, *, strong: bool = False) -> Cell:
    """Mean and deviation, or else the reason why no run was solved."""
    if row.mean_seconds is not None and row.deviation_seconds is not None:
        text = seconds_text(row.mean_seconds)
        if row.solved > 1:
            text += f" ± {row.deviation_seconds:,.{len(text.partition('.')[2])}f}"
        return Cell(text, row.mean_seconds, strong)
    causes = {"time limit": row.time_limit, "memory limit": row.memory_limit}
    causes |= {"feasible": row.feasible, "failed": row.failed}
    text = ", ".join(cause for cause, runs in causes.items() if runs) or "unsupported"
    return Cell(text if row.mean_percent_gap is None else f"{text} ({row.mean_percent_gap:,.1f}%)")


def problem_tables(summaries: Sequence[Summary], show: Sequence[str]) -> list[Table]:
    """The paper's tables: for each problem, graphs down and methods across."""
    extras = {name: field for each in show for name, field in EXTRA_MEASURES[each].items()}
    tables = []
    for problem in _TITLES:
        rows = [row for row in summaries if row.problem is problem]
        # An algorithm for another problem has nothing but unsupported runs here.
        methods = sorted({row.method for row in rows if row.runs or row.formulation})
        if methods:
            tables.append(_problem_table(problem, methods, rows, extras))
    return tables


def _problem_table(
    problem: Problem, methods: list[Method], summaries: list[Summary], extras: dict[str, str]
) -> Table:
    measures = ["% solved", *([] if problem.connected else ["% disc."]), "seconds", *extras]
    columns = [Column("graph"), Column("range"), Column("values", True)]
    columns += [Column(name, True, str(method)) for method in methods for name in measures]
    lines: dict[tuple[str, str], dict[Method, Summary]] = defaultdict(dict)
    for row in summaries:
        lines[row.graph, row.range][row.method] = row
    rows = []
    for (graph, name), line in lines.items():
        counts = sorted({row.runs for row in line.values() if row.runs}) or [0]
        values = f"{counts[0]:,}" + (f"–{counts[-1]:,}" if len(counts) > 1 else "")
        cells = [Cell(graph), Cell(name), Cell(values, counts[-1])]
        leader = _leader(list(line.values()))
        for method in methods:
            entry = line.get(method)
            cells += [NOTHING] * len(measures) if entry is None else _cells(entry, entry is leader)
            for field in extras.values() if entry else ():
                cells.append(
                    number(getattr(entry, field), ",.1f" if "percent" in field else ",.0f")
                )
        rows.append(cells)
    return Table(_TITLES[problem], PROBLEM_NOTE, columns, rows)


def _leader(line: list[Summary]) -> Summary | None:
    """The fastest of the methods that solved most; a mean over fewer runs may flatter."""
    rivals = [row for row in line if row.runs]
    if len(rivals) < 2 or len({row.runs for row in rivals}) > 1:
        return None
    return min(rivals, key=lambda row: (-row.solved, row.mean_seconds or 0))


def _cells(row: Summary, leads: bool) -> list[Cell]:
    shape = [] if row.problem.connected else [percent(row.percent_disconnected)]
    return [percent(row.percent_solved), *shape, _mean_time(row, strong=leads)]


def method_table(summaries: Sequence[Summary], contests: Sequence[Contest], shift: float) -> Table:
    """Each method over all graphs, and against the others on the instances that they share."""
    standings: dict[tuple[Problem, str, Method], list[Cell]] = {}
    for contest in contests:
        means = contest.means(shift).tolist()
        fastest = 100 * (contest.ratios() == 1).mean(axis=1)
        for method, mean, share in zip(contest.methods, means, fastest, strict=True):
            standings[contest.problem, contest.range, method] = [
                number(contest.instances, ","),
                number(mean / min(means), ",.2f", strong=mean == min(means) < max(means)),
                percent(float(share)),
            ]
    rows = [
        [
            *map(Cell, (row.problem.value, row.range, str(row.method))),
            number(row.runs, ","),
            percent(row.percent_solved),
            duration(row.shifted_geometric_mean),
            *standings.get((row.problem, row.range, row.method), [NOTHING] * 3),
        ]
        for row in summaries
        if row.runs
    ]
    figures = ("runs", "% solved", "SGM", "shared", "SGM / best", "% fastest")
    columns = [*map(Column, ("problem", "range", "method")), *(Column(n, True) for n in figures)]
    note = (
        f"SGM is the geometric mean of the seconds, shifted by {shift:g} s, with an unsolved run "
        "counted at its time limit. The last two columns use only the shared instances, which "
        "all the compared methods of that problem and range ran."
    )
    return Table("Methods over all graphs", note, columns, rows)


def root_gap_table(gaps: Sequence[RootGap]) -> Table:
    """For each problem and graph, its formulations from the tightest to the weakest."""
    groups: dict[tuple[Problem, str], dict[str, list[RootGap]]] = defaultdict(
        lambda: defaultdict(list)
    )
    # The value of a linear program is the same in any solver, so one needs no mention.
    one_solver = len({gap.solver for gap in gaps}) == 1
    for gap in gaps:
        name = gap.formulation if one_solver else str(Method(gap.formulation, gap.solver))
        groups[gap.problem, gap.graph][name].append(gap)
    rows = []
    for problem, graph in sorted(groups, key=lambda key: (list(Problem).index(key[0]), key[1])):
        rows += [[Cell(problem), Cell(graph), *row] for row in _gap_rows(groups[problem, graph])]
    figures = ("values", "proved", "mean gap, %", "largest", "seconds")
    columns = [
        *map(Column, ("problem", "graph", "formulation")),
        *(Column(n, True) for n in figures),
    ]
    note = (
        "The root gap is (relaxation − optimum) / optimum; lower is tighter. The values counted "
        "have a solved relaxation and a known optimum; the next column counts the proved optima."
    )
    if any(gap.optimum is None for gap in gaps):
        note += " Some have no known optimum: solve them without --relax, or build with --answers."
    return Table("Root gaps", note, columns, rows)


def _gap_rows(by_name: dict[str, list[RootGap]]) -> list[list[Cell]]:
    """Bold marks the tightest, but only where all are measured on the same values."""
    known = {n: [g for g in gaps if g.percent_gap is not None] for n, gaps in by_name.items()}
    percents = {name: [gap.percent_gap or 0 for gap in gaps] for name, gaps in known.items()}
    means = {name: round(fmean(values), 4) for name, values in percents.items() if values}
    same = len({tuple(gap.parameter for gap in gaps) for gaps in known.values()}) == 1
    tightest = min(means.values()) if same and len(set(means.values())) > 1 else None
    return [
        [
            Cell(name),
            number(len(known[name]), ","),
            number(sum(gap.optimum_is == "proved" for gap in known[name]), ","),
            number(means.get(name), ",.1f", strong=means.get(name) == tightest),
            number(max(percents[name], default=None), ",.1f"),
            duration(fmean(gap.wall_seconds for gap in by_name[name])),
        ]
        for name in sorted(by_name, key=lambda name: (name not in means, means.get(name), name))
    ]


def disagreement_table(disagreements: Sequence[Disagreement]) -> Table:
    columns = map(Column, ("graph", "instance", "method", "says", "but method", "has"))
    note = "The two runs of a row cannot both be right."
    return Table("Disagreements", note, list(columns), [[*map(Cell, d)] for d in disagreements])


def _identity(run: ComparedRun) -> list[Cell]:
    status = run.record.status.replace("_", " ")
    return [Cell(str(text)) for text in (run.instance.graph, run.instance, run.method, status)]


def run_table(runs: Sequence[ComparedRun], most: int) -> Table:
    """Every run, or where there are over `most` of them, those that took longest."""
    note = (
        "The value is counted on the graph by the audit; the bound is the solver's own. An optimum "
        "is proved if the audit confirmed it, and claimed if it rests on the solver's word."
    )
    shown = in_order(runs[: most + 1])
    if len(runs) > most:
        shown = nlargest(most, runs, lambda run: run.record.wall_seconds)
        note += f" These are the {most:,} longest of {len(runs):,}; report-runs.csv has them all."
    rows = [
        [
            *_identity(run),
            Cell(run.grade),
            number(run.record.objective, ","),
            number(run.record.relaxation if run.record.relaxed else run.record.bound, ",.7g"),
            duration(run.record.wall_seconds),
            number(run.record.peak_memory_bytes / 1e6, ",.0f"),
            number(run.record.nodes, ","),
        ]
        for run in shown
    ]
    columns = list(map(Column, ("graph", "instance", "method", "status", "audit")))
    columns += [Column(name, True) for name in ("value", "bound", "seconds", "memory, MB", "nodes")]
    return Table("Runs", note, columns, rows)


def failure_table(runs: Sequence[ComparedRun]) -> Table:
    rows = [
        [*_identity(run), Cell("; ".join(run.record.problems) or run.record.message)]
        for run in in_order(run for run in runs if run.record.failed)
    ]
    columns = list(map(Column, ("graph", "instance", "method", "status", "cause")))
    return Table("Failed runs", "These ended in error or failed their audit.", columns, rows)


def setting_table(runs: Sequence[ComparedRun]) -> Table:
    """Times compare only under equal limits on equal machines, so the report shows both."""
    settings = Counter(
        (run.method.solver, run.record.solver_version, run.record.cpu, run.record.limits)
        for run in runs
    )
    rows = [
        [
            *map(Cell, texts),
            number(limits.seconds, ",g"),
            number(limits.memory_bytes / 1e9, ",g"),
            number(limits.threads, ","),
            number(limits.gap, "g"),
            number(times, ","),
        ]
        for (*texts, limits), times in sorted(settings.items(), key=lambda item: item[0][:3])
    ]
    figures = ("time limit, s", "memory, GB", "threads", "gap", "runs")
    columns = [*map(Column, ("solver", "version", "CPU")), *(Column(n, True) for n in figures)]
    return Table("Settings", "", columns, rows)
