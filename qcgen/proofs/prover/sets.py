"""The lines of a proof that state each question, and the best set for it."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from qcgen.answers.curves import Answers, Curve, Witnesses
from qcgen.proofs import checker
from qcgen.question import Question

logger = logging.getLogger(__name__)

ALWAYS_LISTED = 10_000
"""So many sets are listed whatever the time, as that and their check take under a second."""


def ask_lines(
    questions: Sequence[Question], answers: Answers, out_of_time: Callable[[], bool]
) -> Iterator[str]:
    """A line for each question, for as many as there is time for and the checker will read."""
    cost, fixed = 0, len(answers.conditions.include) + len(answers.conditions.exclude)
    for count, (question, keep, added) in enumerate(_asks(questions, answers)):
        cost += checker.cost_of_ask(len(added), question.sizes, fixed)
        if cost > checker.MOST_LISTED or (count >= ALWAYS_LISTED and out_of_time()):
            logger.warning(
                "The proof had time or room for the sets of only %s of the %s values. It bounds "
                "them all. For the other sets, make further proofs of fewer values.",
                *(f"{count:,}", f"{len(questions):,}"),
            )
            return
        numbers = [question.sizes.start, question.sizes.stop - 1, keep, *added]
        yield f"ask {question.problem} {question.parameter} {' '.join(map(str, numbers))}"


def _asks(
    questions: Sequence[Question], answers: Answers
) -> Iterator[tuple[Question, int, list[int]]]:
    """Each question, how much its set keeps of the one before it, and what it adds."""
    for connected, curve in ((False, answers.unconnected), (True, answers.connected)):
        own = [each for each in questions if each.problem.connected == connected]
        if curve is None or not own:
            yield from ((each, 0, []) for each in own)
            continue
        by_size, highest = defaultdict(list), int(curve.edges.max(initial=0))
        for question in own:
            by_size[_best_size(question, curve, highest)].append(question)
        for size, keep, added in _changes(curve.witnesses, sorted(by_size)):
            for question in by_size[size]:
                yield question, keep, added
                keep, added = size, []


def _best_size(question: Question, curve: Curve, highest: int) -> int:
    """The size of the question's witness, or 0 where it has none."""
    problem, sizes = question.problem, question.sizes
    if problem.takes_k:
        return sizes.start if curve.edges[sizes.start] >= 0 else 0
    return checker.best_objective(problem, question.parameter, sizes, curve.edges, highest) or 0


def _changes(witnesses: Witnesses, sizes: list[int]) -> Iterator[tuple[int, int, list[int]]]:
    """For each of the ascending sizes, how much of the last set stays, and what is added to it.

    A proof can only take vertices off the end of a set, so those that leave soonest go last.
    """
    toggles = witnesses.toggles[: witnesses.start[sizes[-1] + 1]]
    by_vertex = np.argsort(toggles, kind="stable")
    repeats = np.flatnonzero(np.diff(toggles[by_vertex]) == 0)
    next_toggle = np.full(len(toggles), len(toggles))
    next_toggle[by_vertex[repeats]] = by_vertex[repeats + 1]
    listed: list[int] = []
    place: dict[int, int] = {}
    leaves_at: dict[int, int] = {}  # For each member, the toggle that will take it out.
    done = 0
    for k in sizes:
        end, keep, entered = int(witnesses.start[k + 1]), len(listed), []
        for v, later in zip(
            toggles[done:end].tolist(), next_toggle[done:end].tolist(), strict=True
        ):
            if leaves_at.pop(v, None) is None:
                leaves_at[v] = later
                entered.append(v)
            else:
                keep = min(keep, place.pop(v, keep))
        added = [v for v in dict.fromkeys(listed[keep:] + entered) if v in leaves_at]
        added.sort(key=leaves_at.__getitem__, reverse=True)
        listed[keep:], done = added, end
        place.update(zip(added, range(keep, len(listed)), strict=True))
        yield k, keep, [v + 1 for v in added]
