"""Deciding among the candidate readings of a table."""

import logging
from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from qcgen.errors import InputError

logger = logging.getLogger(__name__)

T = TypeVar("T")

CLEAR = 1.0
"""The lead in points that a candidate needs to be taken."""
SURE = 3.0
"""The lead that it needs to be taken without a warning."""


class Candidate(NamedTuple, Generic[T]):
    """One answer to a question about a table."""

    value: T
    points: float
    meaning: str
    """The answer in words, as in `a header`."""
    option: str
    """What a user types to choose it, as in `--header`."""


def decide(place: str, question: str, candidates: Iterable[Candidate[T]], sure: float = SURE) -> T:
    """The candidate that leads clearly. If none does, raises `InputError` and names the best."""
    best, *others = sorted(candidates, key=lambda each: -each.points)[:4]
    if rivals := [each for each in others if best.points - each.points < CLEAR]:
        offers = ", or ".join(f"{each.option} for {each.meaning}" for each in (best, *rivals))
        raise InputError(f"{place}: cannot tell {question}. Give {offers}.")
    if others and best.points - others[0].points < sure:
        logger.warning(
            "%s: read as %s. For %s, give %s.",
            *(place, best.meaning, others[0].meaning, others[0].option),
        )
    return best.value
