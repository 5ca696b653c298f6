"""The third question about a table: which two columns hold the ends of the edges?"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import combinations
from operator import itemgetter

from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import MISSING, Row, counts_rows, is_fraction, share
from qcgen.graphs.tables.choice import Candidate
from qcgen.graphs.text import quoted, real_number

_MOST_COLUMNS = 16
CLOCK = re.compile(r"1\d{9}(\d{3})?|\d{1,4}([-/.:])\d\d?\2\d{1,4}([ T].*)?")


class _Column:
    """What a sample shows of one column."""

    def __init__(self, index: int, name: str, head: list[Row], spread: list[Row]) -> None:
        self.index, self.name = index, name
        self.head = [row.cell(index) for row in head]
        self.cells = self.head + [row.cell(index) for row in spread]
        self.uses = Counter(cell for cell in self.cells if cell.lower() not in MISSING)
        values = [real_number(cell) for cell in self.uses]
        numbers = sorted(value for value in values if value is not None and abs(value) < 1e300)
        self.numbers = numbers if len(numbers) > 0.9 * len(values) else []
        self.counts_rows = index == 0 and len(head) > 3 and counts_rows(self.head)
        self.is_round = len(self.numbers) >= 8 and not any(each % 10 for each in self.numbers)
        # The evidence that the column holds something other than vertices.
        self.doubt = (
            12 * share(is_fraction(cell) or cell.startswith("{") for cell in self.uses)
            + 5 * (1 - self.uses.total() / len(self.cells)) ** 0.5
            + 4 * (share(map(CLOCK.fullmatch, self.uses)) > 0.95)
            + 4 * (index > 1 and bool(self.numbers) and 1800 < numbers[0] <= numbers[-1] < 2100)
            + (6 * words.is_attribute(name) + 6 * words.is_measure(name) if name else 0)
        )

    def likeness(self, other: "_Column") -> float:
        """From 0 to 1: how far the numbers span one range, or the words have the same lengths."""
        if self.numbers and other.numbers:
            lows, highs = (self.numbers[0], other.numbers[0]), (self.numbers[-1], other.numbers[-1])
            return max(min(highs) - max(lows) + 1, 0) / (max(highs) - min(lows) + 1)
        lengths = [set(map(len, column.uses)) for column in (self, other)]
        if self.numbers or other.numbers or not self.uses:
            return 0
        return len(lengths[0] & lengths[1]) / len(lengths[0] | lengths[1])

    def __str__(self) -> str:
        return quoted(self.name or next(iter(self.uses), ""))


def end_candidates(
    names: list[str], head: list[Row], spread: Iterable[Row]
) -> list[Candidate[tuple[int, int]]]:
    """The pair of columns that is named as the ends, or else each with its points, the best first.

    `head` are the table's first rows, and `spread` are rows from all over the rest.
    """
    named = words.named_ends(names) or words.named_ends(names, weak=True)
    width = min(max(len(row.cells) for row in head), _MOST_COLUMNS)
    used = [c for c in range(width) if any(row.cell(c) for row in head)]
    # A column without a name, in front of those with names, holds the names of the rows.
    used = [c for c in used if c >= len(names) or names[c] or len(used) < 3]
    if named or len(used) < 2:
        a, b = named or (0, 1)
        return [Candidate((a, b), 0, "", f"--columns {a + 1},{b + 1}")]
    rest = list(spread) if width > 2 else []
    columns = [_Column(c, "".join(names[c : c + 1]), head, rest) for c in used]
    likely = [c for c in columns if not (names and words.is_attribute(c.name))]
    first_two = tuple(likely[:2] if len(likely) > 1 else columns[:2])
    candidates = []
    for one, other in combinations(columns, 2):
        points = _points(one, other) - 1.1 * columns.index(one)
        if (one, other) == first_two:
            # Where a header names several things, their order says little on its own.
            is_usual = not names or len(likely) <= 2 or one.uses.keys() & other.uses.keys()
            points += 6.0 if is_usual else 0.5
        between = [c for c in columns if one.index < c.index < other.index]
        if len(between) == 1 and _is_relation(one, between[0], other):
            points += 9
        if between and all(c.numbers for c in (one, between[0], other)):
            points -= 4
        if words.are_paired(one.name, other.name, names):
            points += 4
        numbers = one.index + 1, other.index + 1
        meaning = "edges between columns {} and {} ({}, {})".format(*numbers, one, other)
        option = "--columns {},{}".format(*numbers)
        candidates.append(Candidate((one.index, other.index), points, meaning, option))
    return sorted(candidates, key=lambda each: -each.points)


def _points(one: _Column, other: _Column) -> float:
    """The evidence in two columns' cells that they hold the ends of edges."""
    pairs = [(a, b) for a, b in zip(one.cells, other.cells, strict=True) if a != b]
    tails, heads = one.uses.keys() & map(itemgetter(0), pairs), set(map(itemgetter(1), pairs))
    rows, loops = len(one.cells), len(one.cells) - len(pairs)
    # The two ends are drawn from the same labels. A sample of a large graph shares few of them,
    # but its labels are still of one family.
    shared = len(tails & heads) / max(len(tails | heads), 1)
    alike = 8 * shared**0.5
    likeness = one.likeness(other)
    # Many labels of the very same range or lengths are hardly a coincidence.
    alike += 4 * likeness + 3 * (likeness > 0.95 and min(len(one.uses), len(other.uses)) > 200)
    # Unrelated columns over the same values are equal now and then; the ends of an edge are not.
    by_chance = sum(count * other.uses[cell] for cell, count in one.uses.items()) / rows
    if by_chance >= 3:
        alike = alike + 4 if not loops else alike / 2 if 2 * loops > by_chance else alike
    edges = {(a, b) for a, b in zip(one.head, other.head, strict=True) if a != b}
    kept = len(edges) / len(one.head)
    # A few rows of small numbers can show any pattern by chance.
    trust = min(1.0, rows / 40) if one.numbers or other.numbers else 1.0
    differ = (bool(one.numbers) != bool(other.numbers)) * (2 if one.name else 0.5)
    # A column that counts the rows is an index, unless the edges form a path or a ring.
    index = min(5.5, 3.5 + rows / 10) * (one.counts_rows and shared < 0.55)
    # Sensors report every 10 or 20 seconds.
    ticks = 4 * (one.is_round != other.is_round)
    doubt = differ + index + ticks + one.doubt + other.doubt
    return trust * (alike - 5 * loops / rows) + 4 * kept - doubt


def _is_relation(one: _Column, between: _Column, other: _Column) -> bool:
    """Whether a few words stand between two columns of one kind, as in SIF's `a pp b`."""
    kinds = between.uses.keys()
    if between.numbers or bool(one.numbers) != bool(other.numbers) or len(other.uses) < 2:
        return False
    if not kinds or kinds & one.uses.keys() or kinds & other.uses.keys():
        return False
    are_few = 3 * len(kinds) <= len(other.uses) and bool(one.uses.keys() & other.uses.keys())
    return len(kinds) == 1 or are_few or all(map(words.is_relation, kinds))
