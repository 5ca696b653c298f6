"""What the runs say of each instance, whichever method found it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from qcgen.problems import Parameter
from qcgen.report.analysis.disagreements import highest_possible
from qcgen.report.analysis.runs import ComparedRun


def is_exact(run: ComparedRun) -> bool:
    """Whether it is solved, and its gap leaves no room for a better value."""
    return run.solved and highest_possible(run) < (run.units or 0) + 1


class Optima(NamedTuple):
    """The best trustworthy run at one graph and parameter, without and with connectedness."""

    unconnected: ComparedRun | None
    connected: ComparedRun | None

    @property
    def runs(self) -> list[ComparedRun]:
        return [run for run in self if run is not None]

    @property
    def loss(self) -> float | None:
        """The share of the optimum that connectedness costs, where both sides are solved."""
        free, joined = (run.units if run and is_exact(run) else None for run in self)
        if free is None or joined is None:
            return None
        return max(free - joined, 0) / max(free, 1)


def best_by_graph(runs: Iterable[ComparedRun]) -> dict[str, list[Optima]]:
    """For each graph, its values of k and then of γ, in order."""
    best: dict[tuple[str, bool, str, object], list[ComparedRun | None]] = defaultdict(
        lambda: [None, None]
    )
    for run in runs:
        if run.solved or run.has_set:
            sides, side = best[run.instance.question], run.instance.problem.connected
            if (other := sides[side]) is None or _merit(run) > _merit(other):
                sides[side] = run
    by_graph = defaultdict(list)
    for (graph, *_), sides in best.items():
        by_graph[graph].append(Optima(*sides))
    return {graph: sorted(found, key=_place) for graph, found in by_graph.items()}


def _merit(run: ComparedRun) -> tuple[int, bool, bool]:
    """Of equal optima a connected one comes first, so that no drawing suggests a false cost."""
    return run.units or 0, is_exact(run), bool(run.record.connected)


def _place(optima: Optima) -> tuple[bool, Parameter, tuple[int, ...]]:
    run = optima.runs[0]
    return not run.instance.problem.takes_k, run.value, run.instance.sizes or ()
