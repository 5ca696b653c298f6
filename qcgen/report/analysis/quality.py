"""How near each method comes to the optimum, and how soon. This is the measure of a heuristic."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from statistics import fmean, median, stdev
from typing import NamedTuple

from qcgen.campaign.results.records import describe_configuration
from qcgen.problems import Problem
from qcgen.report.analysis.runs import ComparedRun, Method
from qcgen.solutions.solution import Status


class Quality(NamedTuple):
    """One method on one problem, with its seeds pooled. A row of `report-quality.csv`."""

    problem: Problem
    formulation: str
    solver: str
    seeds: int
    runs: int
    """Those on an instance whose optimum is known."""
    without_set: int
    """The runs that gave no set, or an invalid one. Each is a miss."""
    percent_optimal: float
    percent_optimal_deviation: float | None
    """The standard deviation of that figure between the seeds."""
    mean_percent_below: float | None
    mean_percent_below_deviation: float | None
    worst_percent_below: float | None
    """These three are of the runs that have a valid set."""
    median_seconds_to_optimum: float | None
    """Of the runs that reached it."""


class Pool(NamedTuple):
    """The runs behind a `Quality`."""

    problem: Problem
    method: Method
    runs: list[ComparedRun]

    @property
    def seconds_to_optimum(self) -> list[float]:
        hits = (run.record for run in self.runs if run.percent_below == 0)
        return [r.wall_seconds if r.seconds_to_best is None else r.seconds_to_best for r in hits]

    @property
    def percents_below(self) -> list[float]:
        return _percents_below(self.runs)

    def quality(self) -> Quality:
        by_seed = defaultdict(list)
        for run in self.runs:
            by_seed[run.record.seed].append(run)

        def spread(measure: Callable[[list[ComparedRun]], float | None]) -> float | None:
            figures = [each for each in map(measure, by_seed.values()) if each is not None]
            return stdev(figures) if len(figures) > 1 else None

        below, seconds = self.percents_below, self.seconds_to_optimum
        return Quality(
            problem=self.problem,
            formulation=self.method.formulation,
            solver=self.method.solver,
            seeds=len(by_seed),
            runs=len(self.runs),
            without_set=len(self.runs) - len(below),
            percent_optimal=_percent_optimal(self.runs),
            percent_optimal_deviation=spread(_percent_optimal),
            mean_percent_below=_mean_below(self.runs),
            mean_percent_below_deviation=spread(_mean_below),
            worst_percent_below=max(below, default=None),
            median_seconds_to_optimum=median(seconds) if seconds else None,
        )


def _percents_below(runs: list[ComparedRun]) -> list[float]:
    return [below for run in runs if (below := run.percent_below) is not None]


def _percent_optimal(runs: list[ComparedRun]) -> float:
    return 100 * _percents_below(runs).count(0) / len(runs)


def _mean_below(runs: list[ComparedRun]) -> float | None:
    return fmean(below) if (below := _percents_below(runs)) else None


def pools(runs: Sequence[ComparedRun]) -> list[Pool]:
    """All methods on each problem of which some run ended without a proof of its own."""
    scored = [run for run in runs if run.supported and run.optimum is not None]
    problems = {run.instance.problem for run in scored if not run.solved}
    groups: dict[tuple[Problem, Method], list[ComparedRun]] = defaultdict(list)
    for run in scored:
        if run.instance.problem in problems:
            groups[run.instance.problem, _without_seed(run)].append(run)
    order = sorted(groups, key=lambda key: (list(Problem).index(key[0]), key[1]))
    return [Pool(*key, groups[key]) for key in order]


def _without_seed(run: ComparedRun) -> Method:
    record = run.record
    pooled = describe_configuration(record.solver, record.options, None, record.relaxed)
    # What follows the configuration is the name of a folder.
    return run.method._replace(solver=pooled + run.method.solver.removeprefix(record.configuration))


def heuristics(runs: Sequence[ComparedRun]) -> set[Method]:
    """The methods that stop with a set and never state a bound. Their time to a proof is moot."""
    stopping = {run.method for run in runs if run.record.status is Status.FEASIBLE}
    return stopping - {run.method for run in runs if run.solved or run.record.bound is not None}
