"""The few sentences that open a report."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np

from qcgen.report.analysis.measures import Contest
from qcgen.report.analysis.optima import Optima
from qcgen.report.analysis.quality import Quality
from qcgen.report.analysis.runs import ComparedRun, Method
from qcgen.solutions.solution import Status
from qcgen.text import count

# A ranking on fewer instances is mostly noise, and so is a smaller lead.
_FEWEST_INSTANCES = 5
_CLEAR_LEAD = 1.1
_MOST_NAMED = 3


def findings(
    runs: Sequence[ComparedRun],
    counted: Sequence[ComparedRun],
    optima: Iterable[Optima],
    contests: Sequence[Contest],
    qualities: Sequence[Quality],
    shift: float,
) -> list[str]:
    """`counted` has one of the `runs` for each method and instance."""
    rankings = (_ranking(c, shift) for c in contests if c.instances >= _FEWEST_INSTANCES)
    sentences = (
        _grades(runs),
        _disconnected(counted),
        _cost(optima),
        *rankings,
        *_hits(qualities),
        _unscored(counted),
    )
    return [sentence for sentence in sentences if sentence]


def _grades(runs: Sequence[ComparedRun]) -> str:
    grades = Counter(run.grade for run in runs if run.solved)
    if not grades["proved"] and not grades["claimed"]:
        return ""
    start = f"The audit proved {grades['proved']:,} of {count(grades.total(), 'solved run')}"
    if not grades["claimed"]:
        return f"{start}, without trusting any solver."
    return (
        f"{start}; for {grades['claimed']:,} it has only the solver's claim. "
        "qcgen verify --prove settles that but stores nothing; for proofs in a report, build with "
        "--answers and solve again, which repeats no run."
    )


def _disconnected(runs: Sequence[ComparedRun]) -> str:
    shapes = [r.record.connected for r in runs if r.solved and not r.instance.problem.connected]
    if not (total := len(shapes) - shapes.count(None)):
        return ""
    return (
        f"Without connectedness constraints, {shapes.count(False):,} of "
        f"{count(total, 'optimum', 'optima')} came out disconnected."
    )


def _cost(optima: Iterable[Optima]) -> str:
    losses = [(loss, pair) for pair in optima if (loss := pair.loss) is not None]
    if not losses:
        return ""
    lowered = sum(loss > 0 for loss, _ in losses)
    if not lowered:
        cases = count(len(losses), "case")
        return f"Connectedness lowers no optimum in the {cases} that these runs solved both ways."
    start = (
        f"Requiring connectedness lowers the optimum in {lowered:,} of "
        f"{count(len(losses), 'case')} solved both ways"
    )
    free, joined = max(losses, key=lambda entry: entry[0])[1].runs
    unit = "edges" if free.instance.problem.takes_k else "vertices"
    unit = "in weight" if free.record.weighted else unit
    return (
        f"{start}, most on {free.instance.graph} at {free.instance.setting}: "
        f"from {free.record.objective:,} to {joined.record.objective:,} {unit}."
    )


def _ranking(contest: Contest, shift: float) -> str:
    if not contest.solved.any():
        return ""
    means = contest.means(shift)
    first, second = np.argsort(means, kind="stable")[:2]
    start = f"{contest.problem}, {contest.range} ({count(contest.instances, 'instance')}): "
    leader, follower = contest.methods[first], contest.methods[second]
    if means[second] < _CLEAR_LEAD * means[first]:
        return f"{start}{leader} and {follower} are fastest by shifted geometric mean, within 10%."
    return (
        f"{start}{leader} is fastest by shifted geometric mean; "
        f"{follower} is next, at {means[second] / means[first]:,.1f} times as long."
    )


def _hits(qualities: Sequence[Quality]) -> Iterator[str]:
    for problem, rows in groupby(qualities, lambda row: row.problem):
        best_first = sorted(rows, key=lambda row: -row.percent_optimal)
        shares = [
            f"{Method(row.formulation, row.solver)} in "
            f"{round(row.percent_optimal * row.runs / 100):,} of {count(row.runs, 'run')}"
            for row in best_first[:_MOST_NAMED]
        ]
        rest = ["and others less often"] * (len(best_first) > _MOST_NAMED)
        yield f"{problem}: the optimum is reached by {'; '.join(shares + rest)}."


def _unscored(runs: Sequence[ComparedRun]) -> str:
    unscored = sum(run.record.status is Status.FEASIBLE and run.optimum is None for run in runs)
    if not unscored:
        return ""
    return (
        f"{count(unscored, 'run')} without a proof cannot be scored, as no optimum is known. "
        "Build with --answers and solve again, which repeats no run."
    )
