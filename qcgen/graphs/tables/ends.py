"""The third question about a table: which two columns hold the ends of the edges?"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import combinations, groupby
from operator import eq

from qcgen.graphs.tables import names as words
from qcgen.graphs.tables.cells import MISSING, Row, counts_rows, is_fraction, overlap, share
from qcgen.graphs.tables.layout import CLEAR, SURE, Candidate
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
        numbers = sorted(x for x in map(real_number, self.uses) if x is not None and abs(x) < 1e300)
        self.numbers = numbers if len(numbers) > 0.9 * len(self.uses) else []
        self.is_year = bool(self.numbers) and 1800 < numbers[0] <= numbers[-1] < 2100
        # Sensors report every 10 or 20 seconds.
        self.is_round = len(self.numbers) >= 8 and not any(each % 10 for each in numbers)
        # The evidence that the column holds something other than vertices.
        self.doubt = (
            12 * share(is_fraction(cell) or cell.startswith("{") for cell in self.uses)
            + 5 * (1 - self.uses.total() / len(self.cells)) ** 0.5
            + 4 * (share(map(CLOCK.fullmatch, self.uses)) > 0.95)
            + 4 * (index > 1 and self.is_year)
            + 4 * ({cell.lower() for cell in self.uses} <= {"true", "false", "yes", "no"})
            + 12 * (words.meaning(name) == "measure")
        )

    def likeness(self, other: "_Column") -> float:
        """From 0 to 1: how far the numbers span one range, or the words have the same lengths."""
        if self.numbers and other.numbers:
            lows, highs = (self.numbers[0], other.numbers[0]), (self.numbers[-1], other.numbers[-1])
            return max(min(highs) - max(lows) + 1, 0) / (max(highs) - min(lows) + 1)
        lengths = [set(map(len, column.uses)) for column in (self, other)]
        return 0 if self.numbers or other.numbers else overlap(*lengths)

    def __str__(self) -> str:
        return quoted(self.name or next(iter(self.uses), ""))


def end_candidates(
    names: list[str], head: list[Row], spread: Iterable[Row]
) -> list[Candidate[tuple[int, int]]]:
    """The pair of columns that is named as the ends, or else each with its points, the best first.

    `head` are the table's first rows, and `spread` are rows from all over the rest.
    """
    width = min(max(len(row.cells) for row in head), _MOST_COLUMNS)
    used = [c for c in range(width) if any(row.cell(c) for row in head)]
    # A column without a name, in front of those with names, holds the names of the rows.
    used = [c for c in used if c >= len(names) or names[c] or len(used) < 3]
    if (named := words.named_ends(names, weak=True)) or len(used) < 2:
        a, b = named or (0, 1)
        return [Candidate((a, b), 0, "", f"--columns {a + 1},{b + 1}")]
    rest = list(spread) if width > 2 else []
    columns = [_Column(c, "".join(names[c : c + 1]), head, rest) for c in used]
    by_cells = {pair: _cell_points(*pair) for pair in combinations(columns, 2)}
    points = {pair: by_cells[pair] + _place_points(*pair, columns) for pair in by_cells}
    # Where the cells alone speak for other columns, places and names decide but leave a doubt.
    best, rival = max(points, key=points.__getitem__), max(by_cells, key=by_cells.__getitem__)
    if by_cells[rival] > by_cells[best] + SURE:
        points[rival] = max(points[rival], points[best] - (CLEAR + SURE) / 2)
    candidates = []
    for one, other in sorted(points, key=lambda pair: -points[pair]):
        a, b = one.index + 1, other.index + 1
        meaning = f"edges between columns {a} and {b} ({one}, {other})"
        candidates += [Candidate((a - 1, b - 1), points[one, other], meaning, f"--columns {a},{b}")]
    return candidates


def _cell_points(one: _Column, other: _Column) -> float:
    """The evidence in two columns' cells that they hold the ends of edges."""
    pairs = [(a, b) for a, b in zip(one.cells, other.cells, strict=True) if a != b]
    rows, loops = len(one.cells), len(one.cells) - len(pairs)
    # The two ends are drawn from the same labels. A sample of a large graph shares few of them,
    # but many labels of the very same range or lengths are hardly a coincidence.
    shared = overlap({a for a, _ in pairs if a in one.uses}, {b for _, b in pairs})
    likeness, are_many = one.likeness(other), min(len(one.uses), len(other.uses)) > 200
    alike = 8 * shared**0.5 + 4 * likeness + 3 * (likeness > 0.95 and are_many)
    # Unrelated columns over the same values are equal now and then; the ends of an edge are not.
    if (by_chance := sum(count * other.uses[cell] for cell, count in one.uses.items()) / rows) >= 3:
        alike = alike * max(0.5, 1 - loops / by_chance) if loops else alike + 4
    trust = min(1.0, rows / _ENOUGH) if one.numbers or other.numbers else 1.0
    kept = len({(a, b) for a, b in zip(one.head, other.head, strict=True) if a != b})
    kinds = {(bool(column.numbers), column.is_year) for column in (one, other)}
    differ = (len(kinds) > 1) * (2 if one.name else 0.5) + 4 * (one.is_round != other.is_round)
    # A first column that counts the rows is an index, unless the edges form a path or a ring.
    is_index = one.index == 0 and rows > 3 and counts_rows(one.head) and shared < 0.55
    doubt = differ + min(5.5, 3.5 + rows / 10) * is_index + one.doubt + other.doubt
    return trust * (alike - 5 * loops / rows) + 4 * kept / len(one.head) - doubt


def _place_points(one: _Column, other: _Column, columns: list[_Column]) -> float:
    """The evidence in two columns' places and names: ends usually come first, side by side."""
    likely = [c for c in columns if not words.is_attribute(c.name)]
    lead, step = 6.0, 1.1
    # Where a header names several things, their order says little, unless only two are words.
    if len(likely) > 2 and any(c.name for c in columns):
        lead = 6 if likely[0].uses.keys() & likely[1].uses.keys() else 0.5
        if len(likely) > 3 and len(one.head) >= _ENOUGH:
            are_the_words = likely[:2] == [c for c in likely if not c.numbers]
            lead, step = 6 if are_the_words else min(lead, 3), 0.3
    stems = [words.unnumbered(c.name) for c in columns]
    before = [c for c in columns if c.index < one.index]
    between = [c for c in columns if one.index < c.index < other.index]
    return (
        lead * ([one, other] == (likely if len(likely) > 1 else columns)[:2])
        - step * sum(c.index == 0 or (c.doubt < 2 and c in likely) for c in before)
        - 6 * sum(words.meaning(c.name) == "key" for c in (one, other))
        + 7 * (len(before) == 1 and not between and _are_layers(before[0], one, other))
        + 9 * (len(between) == 1 and _is_relation(one, between[0], other))
        - 4 * (bool(between) and all(c.numbers for c in (one, between[0], other)))
        + 4 * (words.has_ends([one.name, other.name]) and stems.count(stems[len(before)]) < 3)
    )


def _are_layers(first: _Column, one: _Column, other: _Column) -> bool:
    """Whether a few values, each in one run of rows, stand before ends, as in `layer u v`."""
    runs = len(list(groupby(first.head)))
    is_few = runs == len(set(first.head)) and 1 < len(first.uses) < 0.9 * len(one.uses + other.uses)
    # As ends, the layer and the first vertex would repeat each other's rows.
    repeats = len(set(zip(first.head, one.head, strict=True))) < 0.9 * len(one.head)
    has_loops = any(map(eq, one.head, other.head))
    return is_few and repeats and not has_loops and _share_labels(one, other)


def _share_labels(one: _Column, other: _Column) -> bool:
    """Whether some labels are in both columns. Numbers must also span much the same range."""
    return bool(one.uses & other.uses) and not (one.numbers and one.likeness(other) <= 0.5)


def _is_relation(one: _Column, between: _Column, other: _Column) -> bool:
    """Whether a few words stand between two columns of one kind, as in SIF's `a pp b`."""
    kinds = between.uses
    if between.numbers or bool(one.numbers) != bool(other.numbers) or len(other.uses) < 2:
        return False
    are_few = len(kinds) == 1 or (3 * len(kinds) <= len(other.uses) and _share_labels(one, other))
    are_apart = bool(kinds) and not kinds & (one.uses + other.uses)
    return are_apart and (are_few or all(map(words.RELATION.fullmatch, kinds)))
