"""One reading of a table, and deciding among several."""

import logging
from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from qcgen.errors import InputError
from qcgen.graphs.tables.cells import Row
from qcgen.graphs.text import Text

logger = logging.getLogger(__name__)

T = TypeVar("T")

SAMPLE = 1000
"""How many rows the evidence comes from."""
CLEAR = 1.0
"""The lead in points that a candidate needs to be taken."""
SURE = 3.0
"""The lead that it needs to be taken without a warning."""


class Layout(NamedTuple):
    """A reading of a table. Until more is known, each row is an edge in the first two columns."""

    text: Text
    separator: str
    rows: list[Row]
    """The first of the rows that hold edges."""
    comments: list[Row]
    """The marked lines among those rows and above them."""
    titles: tuple[Row, ...] = ()
    header: Row | None = None
    sizes: tuple[int | None, int | None] | None = None
    """The numbers of vertices and of edges, where the first lines are counts."""
    top: int = 0
    """The last line of the titles, the header or the sizes."""
    ends: tuple[int, int] = (0, 1)

    @property
    def names(self) -> list[str]:
        return self.header.cells if self.header else []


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
        advice = f"For {others[0].meaning}, give {others[0].option}."
        logger.warning("%s: read as %s. %s", place, best.meaning, advice)
    return best.value
