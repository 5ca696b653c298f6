"""The best that is known of each instance: from the stored answers, and from all the runs."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from qcgen.errors import InputError
from qcgen.optima.store import Store
from qcgen.question import Question
from qcgen.report.analysis.optima import is_exact
from qcgen.report.analysis.runs import ComparedRun, Instance
from qcgen.report.analysis.stored import StoredGraphs, question_of


class Known(NamedTuple):
    """The value of the best set, in whole units. It is None where no set exists."""

    units: int | None
    grade: str
    """`proved` by the audit, `optimal` by qcgen's search, `claimed` by a solver, or else `open`."""
    source: str

    @property
    def is_optimum(self) -> bool:
        return self.grade != "open"


class KnownValues:
    """Looks each instance up once."""

    def __init__(self, runs: Iterable[ComparedRun], stored: StoredGraphs) -> None:
        self._stored = stored
        self._best: dict[Instance, Known] = {}
        for run in runs:
            other = self._best.get(run.instance)
            if (run.solved or run.has_set) and (
                other is None or _best_and_surest(_of_run(run)) > _best_and_surest(other)
            ):
                self._best[run.instance] = _of_run(run)
        self._found: dict[Instance, Known | None] = {}

    def of(self, run: ComparedRun, *, connected: bool | None = None) -> Known | None:
        """For a run's instance, or for the same one with or without connectedness."""
        instance = _with(run.instance, connected)
        if instance not in self._found:
            self._found[instance] = self._look_up(run, instance)
        return self._found[instance]

    def has_proof(self, run: ComparedRun, *, connected: bool | None = None, check: bool) -> bool:
        """Whether the audit proved that optimum, or a stored proof does or, unchecked, says so."""
        known, store = self.of(run, connected=connected), self._store(run)
        if known is None or known.grade == "proved" or store is None:
            return known is not None and known.grade == "proved"
        question = _question(run, _with(run.instance, connected), store)
        return known.is_optimum and (store.proves if check else store.promises)(
            question, known.units
        )

    def _store(self, run: ComparedRun) -> Store | None:
        """Where a graph cannot be read, its section of the page says so."""
        try:
            return self._stored.read(run.instance.graph)
        except (InputError, OSError):
            return None

    def _look_up(self, run: ComparedRun, instance: Instance) -> Known | None:
        candidates = [self._best[instance]] if instance in self._best else []
        store = self._store(run)
        answer = store and store.answers and store.answers.to(_question(run, instance, store))
        if answer and (answer.found or answer.optimal):
            grade = "optimal" if answer.optimal else "open"
            candidates.append(
                Known(answer.value if answer.found else None, grade, "qcgen's search")
            )
        return max(candidates, key=_best_and_surest, default=None)


def _of_run(run: ComparedRun) -> Known:
    grade = "proved" if run.grade == "proved" else "claimed" if is_exact(run) else "open"
    return Known(run.units, grade, str(run.method))


def _best_and_surest(known: Known) -> tuple[int, int]:
    grades = ("open", "claimed", "optimal", "proved")
    return -1 if known.units is None else known.units, grades.index(known.grade)


def _with(instance: Instance, connected: bool | None) -> Instance:
    if connected is None:
        return instance
    problem = instance.problem
    return instance._replace(problem=problem.of(takes_k=problem.takes_k, connected=connected))


def _question(run: ComparedRun, instance: Instance, store: Store) -> Question:
    return replace(question_of(run, store), problem=instance.problem)
