"""The third question about a table: which two columns hold the ends of the edges?"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import combinations, groupby
from operator import eq, itemgetter

from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import MISSING, Row, counts_rows, is_fraction, share
from qcgen.graphs.tables.choice import Candidate
from qcgen.graphs.text import quoted, real_number

_MOST_COLUMNS = 16
# Fewer rows of small numbers can show any pattern by chance.
_ENOUGH = 40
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
        self.is_year = bool(self.numbers) and 1800 < numbers[0] <= numbers[-1] < 2100
        # The evidence that the column holds something other than vertices.
        self.doubt = (
            12 * share(is_fraction(cell) or cell.startswith("{") for cell in self.uses)
            + 5 * (1 - self.uses.total() / len(self.cells)) ** 0.5
            + 4 * (share(map(CLOCK.fullmatch, self.uses)) > 0.95)
            + 4 * (index > 1 and self.is_year)
            + 4 * ({cell.lower() for cell in self.uses} <= {"true", "false", "yes", "no"})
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

    def shares_labels(self, other: "_Column") -> bool:
        """Whether some labels are in both. Numbers must also span much the same range."""
        is_chance = self.numbers and self.likeness(other) <= 0.5
        return bool(self.uses.keys() & other.uses.keys()) and not is_chance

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
    first_two, lead, step = _usual_places(columns, len(head))
    candidates = []
    for one, other in combinations(columns, 2):
        passed = sum(c.index < one.index and (c.index == 0 or c.doubt < 2) for c in columns)
        points = _points(one, other) + lead * ([one, other] == first_two) - step * passed
        if [one, other] == columns[1:3] and _are_layers(columns[0], one, other):
            points += 7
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


def _usual_places(columns: list[_Column], rows: int) -> tuple[list[_Column], float, float]:
    """The two columns where ends usually stand, their lead, and what each step right costs."""
    likely = [c for c in columns if not (c.name and words.is_attribute(c.name))]
    one, other = first_two = likely[:2] if len(likely) > 1 else columns[:2]
    if len(likely) <= 2 or not any(c.name for c in columns):
        return first_two, 6, 1.1
    # Where a header names several things, their order says little, unless only two are words.
    lead = 6 if one.uses.keys() & other.uses.keys() else 0.5
    if len(likely) == 3 or rows < _ENOUGH:
        return first_two, lead, 1.1
    return first_two, 6 if first_two == [c for c in likely if not c.numbers] else min(lead, 3), 0.3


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
        alike = alike * max(0.5, 1 - loops / by_chance) if loops else alike + 4
    edges = {(a, b) for a, b in zip(one.head, other.head, strict=True) if a != b}
    kept = len(edges) / len(one.head)
    trust = min(1.0, rows / _ENOUGH) if one.numbers or other.numbers else 1.0
    kinds = {(bool(column.numbers), column.is_year) for column in (one, other)}
    differ = (len(kinds) > 1) * (2 if one.name else 0.5)
    # A column that counts the rows is an index, unless the edges form a path or a ring.
    index = min(5.5, 3.5 + rows / 10) * (one.counts_rows and shared < 0.55)
    # Sensors report every 10 or 20 seconds.
    ticks = 4 * (one.is_round != other.is_round)
    doubt = differ + index + ticks + one.doubt + other.doubt
    return trust * (alike - 5 * loops / rows) + 4 * kept - doubt


def _are_layers(first: _Column, one: _Column, other: _Column) -> bool:
    """Whether a few values, each in one run of rows, stand before ends, as in `layer u v`."""
    runs = len(list(groupby(first.head)))
    is_few = runs == len(set(first.head)) and 1 < len(first.uses) < 0.9 * len(other.uses)
    # As ends, the layer and the first vertex would repeat each other's rows.
    repeats = len(set(zip(first.head, one.head, strict=True))) < 0.9 * len(one.head)
    has_loops = any(map(eq, one.head, other.head))
    return is_few and repeats and not has_loops and one.shares_labels(other)


def _is_relation(one: _Column, between: _Column, other: _Column) -> bool:
    """Whether a few words stand between two columns of one kind, as in SIF's `a pp b`."""
    kinds = between.uses.keys()
    if between.numbers or bool(one.numbers) != bool(other.numbers) or len(other.uses) < 2:
        return False
    if not kinds or kinds & one.uses.keys() or kinds & other.uses.keys():
        return False
    are_few = 3 * len(kinds) <= len(other.uses) and one.shares_labels(other)
    return len(kinds) == 1 or are_few or all(map(words.is_relation, kinds))
