"""Searching for the answers to some questions on one graph."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from qcgen.answers.curves import Answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.model_info import answer_to
from qcgen.progress import Progress
from qcgen.proofs.reading import ProofError
from qcgen.question import Question

T = TypeVar("T")

SEARCH_SECONDS = 60.0


@dataclass(frozen=True)
class Searcher:
    """Searches for the optima that are open. On one thread, its sets are always the same."""

    seconds: float | None
    progress: Progress
    jobs: int = 1

    def __post_init__(self) -> None:
        if self.seconds is not None and not (
            isinstance(self.seconds, int | float) and self.seconds > 0
        ):
            raise InputError(f"The search time must be a positive number, not {self.seconds!r}.")

    def improve(
        self, graph: Graph, known: Answers | None, questions: Sequence[Question]
    ) -> Answers | None:
        """Answers to questions that share their conditions; `known` itself if it has them all."""
        if not (asked := open_questions(known, questions)):
            return known
        from qcgen.search.engine import search

        sizes, gammas = set[int](), set[Fraction]()
        for each in asked:
            # The search finds the largest set of a density. Below a user's u, each size counts.
            if each.problem.takes_k or each.sizes.stop <= graph.n:
                sizes.update(each.sizes)
            else:
                gammas.add(Fraction(each.parameter))
        return search(
            graph,
            connected=any(each.problem.connected for each in asked),
            conditions=asked[0].conditions,
            sizes=sorted(sizes),
            gammas=sorted(gammas),
            time_limit=self.seconds,
            jobs=self.jobs,
            previous=known,
            progress=self.progress,
        )

    def trusting_nothing(
        self,
        graph: Graph,
        answers: Answers,
        questions: Sequence[Question],
        prove: Callable[[Answers], T],
    ) -> tuple[Answers, T]:
        """Prove the answers. Stored ones may be false, and are then searched for from scratch."""
        from qcgen.proofs.prover.race import FalseBound

        try:
            return answers, prove(answers)
        except (FalseBound, ProofError):
            fresh = self.improve(graph, None, questions)
            assert fresh is not None, "there is a question, so there was a search"
        try:
            return fresh, prove(fresh)
        except (FalseBound, ProofError) as error:
            raise InputError(
                f"FAULT IN QCGEN: its search on {graph.name} found answers that cannot be proved "
                f"({error}). Please report it, with the graph."
            ) from error


def open_questions(answers: Answers | None, questions: Sequence[Question]) -> list[Question]:
    """The questions whose best set and bound do not meet."""
    return [
        each for each in questions if not ((known := answer_to(each, answers)) and known.proved)
    ]
