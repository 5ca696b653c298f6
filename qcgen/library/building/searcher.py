"""Searching for the answers that a library is to carry."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from qcgen.answers.curves import Answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.building.series import Series
from qcgen.problems import Parameter, Problem
from qcgen.progress import Progress
from qcgen.text import count

logger = logging.getLogger(__name__)

SEARCH_SECONDS = 60.0


@dataclass(frozen=True)
class Searcher:
    """Searches, on one thread so that its sets are always the same, for what is not proved yet."""

    seconds: float
    progress: Progress

    def __post_init__(self) -> None:
        if not (isinstance(self.seconds, int | float) and self.seconds > 0):
            raise InputError(f"The search time must be a positive number, not {self.seconds!r}.")

    def __call__(
        self, graph: Graph, known: Answers | None, series: Sequence[Series]
    ) -> Answers | None:
        asked = {
            (problem, value)
            for each in series
            for problem in _problems(each)
            for value in each.values
        }
        if not (unproved := _unproved(known, asked)):
            return known
        from qcgen.search.engine import search

        found = search(
            graph,
            connected=any(problem.connected for problem, _ in unproved),
            sizes=sorted({int(value) for problem, value in unproved if problem.takes_k}),
            gammas=sorted({Fraction(value) for problem, value in unproved if not problem.takes_k}),
            time_limit=self.seconds,
            previous=known,
            progress=self.progress,
        )
        if left := _unproved(found, unproved):
            logger.warning(
                "%s: the search left %s unproved, with a best known value and a bound. "
                "Build again, or with a longer --search-time, to go on.",
                graph.name,
                count(len(left), "answer"),
            )
        return found


def _problems(series: Series) -> list[Problem]:
    """With `answers`, both problems of the parameter: they tell whether connectedness matters."""
    own = series.formulation.problem
    if series.options.answers:
        return [problem for problem in Problem if problem.takes_k == own.takes_k]
    return [own] if series.options.tighten else []


def _unproved(
    answers: Answers | None, asked: set[tuple[Problem, Parameter]]
) -> set[tuple[Problem, Parameter]]:
    return {
        question
        for question in asked
        if not (answers and (answer := answers.answer(*question)) and answer.proved)
    }
