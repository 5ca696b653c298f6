"""The figures of a report, as numbers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.problems import Problem
from qcgen.report.analysis.runs import RANGES, ComparedRun, Instance, Method
from qcgen.solutions.solution import Status

ALL = "all"
# Shorter times differ by noise alone, so a performance profile takes them as equal.
SHORTEST_SECONDS = 0.001
# A method joins a comparison only if it leaves this share of the instances to compare on.
LEAST_SHARE = 0.1


class Summary(NamedTuple):
    """One method on one graph (or on all) and range of the parameter. A row of the CSV files."""

    problem: Problem
    range: str
    graph: str
    formulation: str
    solver: str
    runs: int
    """Those that were not `unsupported`."""
    solved: int
    time_limit: int
    memory_limit: int
    failed: int
    unsupported: int
    percent_solved: float | None
    percent_disconnected: float | None
    """Of the solved runs that have a vertex set."""
    mean_seconds: float | None
    deviation_seconds: float | None
    """Mean and population standard deviation of the wall time of the solved runs."""
    shifted_geometric_mean: float | None
    """Of all runs; one that is not solved counts as its time limit."""
    feasible: int
    """The runs that ended in time with a set, and did not claim that it is optimal."""
    mean_nodes: float | None = None
    mean_percent_gap: float | None = None
    """(bound − value) / value at the end, of the unsolved runs that have both."""
    mean_columns: float | None = None
    mean_rows: float | None = None
    mean_nonzeros: float | None = None

    @property
    def method(self) -> Method:
        return Method(self.formulation, self.solver)


@dataclass(frozen=True)
class Contest:
    """The methods of one problem and range, on the instances that all of them ran."""

    problem: Problem
    range: str
    methods: list[Method]
    seconds: NDArray[np.float64]
    """For each method and instance; the time limit where it is not solved."""
    solved: NDArray[np.bool_]

    @property
    def instances(self) -> int:
        return self.seconds.shape[1]

    def means(self, shift: float) -> NDArray[np.float64]:
        """Each method's shifted geometric mean."""
        times = self.seconds.clip(SHORTEST_SECONDS)
        return np.array([shifted_geometric_mean(row, shift) for row in times])

    def ratios(self) -> NDArray[np.float64]:
        """Each time over the best on its instance, and infinity where it is not solved."""
        times = np.where(self.solved, self.seconds.clip(SHORTEST_SECONDS), np.inf)
        ratios = np.full(times.shape, np.inf)
        return np.divide(times, times.min(axis=0), out=ratios, where=self.solved)


def shifted_geometric_mean(seconds: ArrayLike, shift: float) -> float:
    """exp(mean(log(t + shift))) − shift."""
    return float(shift * np.expm1(np.log1p(np.asarray(seconds) / shift).mean()))


def _charged_seconds(run: ComparedRun) -> float:
    record = run.record
    if run.solved or not np.isfinite(record.limits.seconds):
        return record.wall_seconds
    return record.limits.seconds


def _order(problem: Problem, name: str) -> tuple[int, int]:
    return list(Problem).index(problem), (*RANGES, ALL).index(name)


def summarise(runs: Iterable[ComparedRun], shift: float, *, by_graph: bool) -> list[Summary]:
    """A row for each method and range, and one for both ranges where a problem has both."""
    groups: dict[tuple[Problem, str, str, Method], list[ComparedRun]] = defaultdict(list)
    for run in runs:
        graph = run.instance.graph if by_graph else ""
        groups[run.instance.problem, run.range, graph, run.method].append(run)
    ranges = Counter((problem, graph) for problem, _, graph in {key[:3] for key in groups})
    split = {problem for (problem, _), number in ranges.items() if number > 1}
    for (problem, _, graph, method), members in list(groups.items()):
        # The paper gives its unconnected problems over the whole grid.
        if problem in split and not problem.connected:
            groups[problem, ALL, graph, method] += members
    keys = sorted(groups, key=lambda key: (_order(*key[:2]), key[2].casefold(), *key[2:]))
    return [_summary(*key, groups[key], shift) for key in keys]


def _summary(
    problem: Problem,
    name: str,
    graph: str,
    method: Method,
    members: list[ComparedRun],
    shift: float,
) -> Summary:
    runs = [run for run in members if run.supported]
    solved = [run.record for run in runs if run.solved]
    stopped = Counter(r.record.status for r in runs if r.record.valid and not r.contradicted)
    timed_out, too_large = stopped[Status.TIME_LIMIT], stopped[Status.MEMORY_LIMIT]
    shapes = [record.connected for record in solved if record.connected is not None]
    seconds = np.array([record.wall_seconds for record in solved])
    with_model = runs if method.formulation else []
    charged = [_charged_seconds(run) for run in runs]
    return Summary(
        problem=problem,
        range=name,
        graph=graph,
        formulation=method.formulation,
        solver=method.solver,
        runs=len(runs),
        solved=len(solved),
        time_limit=timed_out,
        memory_limit=too_large,
        failed=len(runs) - len(solved) - timed_out - too_large - stopped[Status.FEASIBLE],
        unsupported=len(members) - len(runs),
        percent_solved=100 * len(solved) / len(runs) if runs else None,
        percent_disconnected=100 * shapes.count(False) / len(shapes) if shapes else None,
        mean_seconds=float(seconds.mean()) if solved else None,
        deviation_seconds=float(seconds.std()) if solved else None,
        shifted_geometric_mean=shifted_geometric_mean(charged, shift) if runs else None,
        feasible=stopped[Status.FEASIBLE],
        mean_nodes=_mean(run.record.nodes for run in runs),
        mean_percent_gap=_mean(run.percent_gap for run in runs if not run.solved),
        mean_columns=_mean(run.record.columns for run in with_model),
        mean_rows=_mean(run.record.rows for run in with_model),
        mean_nonzeros=_mean(run.record.nonzeros for run in with_model),
    )


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) / len(known) if known else None


def contests(runs: Sequence[ComparedRun]) -> list[Contest]:
    """One for each problem and range in which two or more methods share an instance."""
    groups: dict[tuple[Problem, str], dict[Method, dict[Instance, ComparedRun]]] = defaultdict(
        lambda: defaultdict(dict)
    )
    for run in runs:
        if run.supported:
            groups[run.instance.problem, run.range][run.method][run.instance] = run
    found = []
    for key in sorted(groups, key=lambda key: _order(*key)):
        methods, shared = _comparable(groups[key])
        if len(methods) > 1:
            rows = [[groups[key][method][instance] for instance in shared] for method in methods]
            seconds = np.array([[_charged_seconds(run) for run in row] for row in rows])
            solved = np.array([[run.solved for run in row] for row in rows])
            found.append(Contest(*key, methods, seconds, solved))
    return found


def _comparable(
    entries: dict[Method, dict[Instance, ComparedRun]],
) -> tuple[list[Method], list[Instance]]:
    """Methods and the instances that all of them ran. A stray method does not spoil the rest."""
    widest, *others = sorted(entries, key=lambda method: (-len(entries[method]), method))
    methods, shared = [widest], list(entries[widest])
    for method in others:
        left = [instance for instance in shared if instance in entries[method]]
        if len(left) >= LEAST_SHARE * len(entries[widest]):
            methods.append(method)
            shared = left
    return sorted(methods), shared
