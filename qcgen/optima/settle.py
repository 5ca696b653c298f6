"""Settling questions: search for their optima, prove those, and deal with a false bound."""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import IO, NamedTuple

from qcgen.answers.curves import Answers
from qcgen.errors import InputError
from qcgen.files import temporary_trouble
from qcgen.graphs.graph import Graph
from qcgen.jit import clock, expecting, giving_up_when
from qcgen.optima.effort import Effort
from qcgen.optima.store import Store
from qcgen.proofs.compiled import checker_calls
from qcgen.proofs.reading import CheckedProof, CheckHalted, ProofError, check_stream
from qcgen.question import Question, QuestionGrid

logger = logging.getLogger(__name__)

_GRACE_SECONDS = 1.0
"""A proof that a signal has cut short is still checked, if that takes no longer than this."""


class Proving(NamedTuple):
    """The wish for a proof."""

    stream: IO[bytes]
    """An empty file for it. That stays empty where there is nothing to prove."""
    questions: Callable[[Answers], Sequence[Question]]
    """What to prove, given what the search has found."""


class Settled(NamedTuple):
    answers: Answers
    proof: CheckedProof | None = None
    """None where no proof was made, or where a signal ended its check."""


def settle(
    store: Store, questions: Sequence[Question], effort: Effort, proving: Proving | None = None
) -> Settled:
    """The store's answers, improved until they settle the questions or the time is used up.

    With a proof, the search gets half of the time, and the prover half of what is then left:
    checking takes up to as long as proving did. Stored answers are not trusted. Where proving
    shows one of their bounds to be false, the search starts again without them.
    """
    if proving is None:
        return Settled(_searched(store, store.answers, questions, effort))
    from qcgen.proofs.prover.race import FalseBound
    from qcgen.proofs.prover.trees import prover_calls

    for known in [store.answers, None] if store.answers else [None]:
        began = clock()
        # A search that is worth compiling for has a proof that is, too.
        with expecting(prover_calls), expecting(checker_calls):
            answers = _searched(store, known, questions, effort.times(1 / 2))
        for_proof = effort.after(began, at_most=1 / 2).times(1 / 2)
        try:
            with expecting(checker_calls), giving_up_when(effort.stop.is_set):
                return Settled(answers, _proved(store.graph, answers, proving, for_proof))
        except (FalseBound, ProofError) as error:
            if known is None:
                raise InputError(
                    f"FAULT IN QCGEN: its search on {store.graph.name} found answers that cannot "
                    f"be proved ({error}). Please report it, with the graph."
                ) from error
            place = store.answers_file or "qcgen's answers"
            logger.warning("%s holds a bound that is false, so the search starts afresh.", place)
    raise AssertionError("the last round has no stored answers, and so returns or raises")


def open_questions(answers: Answers | None, questions: Sequence[Question]) -> list[Question]:
    """The questions whose best set and bound do not meet."""
    known = ((each, answers and answers.to(each)) for each in questions)
    return [question for question, answer in known if not (answer and answer.optimal)]


def _searched(
    store: Store, known: Answers | None, questions: Sequence[Question], effort: Effort
) -> Answers:
    """`known` itself if it settles all questions. On one thread, the sets are always the same."""
    # A grid may have millions of values, which the search sorts out faster than a loop here.
    if not isinstance(questions, QuestionGrid):
        questions = open_questions(known, questions)
    if known and not questions:
        return known
    from qcgen.search.engine import search

    connected, sizes, gammas = _goals(questions, store.graph.n)
    return search(
        store.graph,
        connected=connected,
        conditions=store.conditions,
        sizes=sizes,
        gammas=gammas,
        time_limit=effort.seconds,
        jobs=effort.jobs,
        previous=known,
        stop=effort.stop,
        progress=effort.progress,
        checkpoint=store.save,
    )


def _goals(questions: Sequence[Question], n: int) -> tuple[bool, Sequence[int], list[Fraction]]:
    """Whether to search connected sets too, and for which sizes and densities."""
    if isinstance(questions, QuestionGrid) and questions.problem.takes_k:
        return questions.problem.connected, questions.sizes, []
    sizes, gammas = set[int](), set[Fraction]()
    for each in questions:
        # The search finds the largest set of a density. Below a user's u, each size counts.
        if each.problem.takes_k or each.sizes.stop <= n:
            sizes.update(each.sizes)
        else:
            gammas.add(Fraction(each.parameter))
    return any(each.problem.connected for each in questions), sorted(sizes), sorted(gammas)


def _proved(
    graph: Graph, answers: Answers, proving: Proving, effort: Effort
) -> CheckedProof | None:
    from qcgen.proofs.prover import write_proof

    stream, stop, progress = proving.stream, effort.stop, effort.progress
    stream.seek(0)
    stream.truncate()
    if not (questions := proving.questions(answers)):
        return None
    seconds = effort.seconds
    try:
        write_proof(
            stream, graph, questions, answers, time_limit=seconds, stop=stop, progress=progress
        )
        stream.flush()
    except OSError as error:
        with suppress(OSError):
            stream.close()
        raise InputError(f"The proof cannot be made: {temporary_trouble(error)}") from None
    grace_ends = clock() + _GRACE_SECONDS
    progress("Checking the proof", 0, 1)
    try:
        return check_stream(graph, stream, halted=lambda: stop.is_set() and clock() > grace_ends)
    except CheckHalted:
        return None
    finally:
        progress("Checking the proof", 1, 1)
        stream.seek(0)
