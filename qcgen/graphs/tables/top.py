"""The second question about a table: which of its first rows are titles, a header or sizes?"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from qcgen.graphs.options import ReadOptions
from qcgen.graphs.tables import names
from qcgen.graphs.tables.cells import MISSING, SPACE, Row, counts_rows, is_number, share
from qcgen.graphs.tables.choice import Candidate, decide
from qcgen.graphs.tables.sizes import Sizes, declared_sizes
from qcgen.graphs.tables.spellings import looks_like
from qcgen.graphs.text import Text, squash

_MOST_TITLES = 20
_NO_EDGE = 6.0
"""The points of a title that cannot be a row of the table."""


class Top(NamedTuple):
    """What stands above the edges."""

    titles: list[Row]
    header: Row | None = None
    sizes: Sizes | None = None

    @property
    def end(self) -> int:
        """Its last line."""
        parts = filter(None, (*self.titles, self.header, self.sizes))
        return max((part.line for part in parts), default=0)


def choose_top(
    text: Text, separator: str, rows: list[Row], comments: list[Row], options: ReadOptions
) -> Top:
    """The best of three readings: edges from the start, a header first, or sizes first."""
    wanted = options.get("header")
    uses = Counter(cell for row in rows for cell in row.cells)
    points = [_title_points(rows, index, uses) for index in range(min(len(rows), _MOST_TITLES) - 1)]
    least = _NO_EDGE if wanted is False else 1
    skipped = len(list(takewhile(lambda each: each >= least, points)))
    plain, first = Top(rows[:skipped]), rows[skipped]
    if wanted is False:
        return plain
    asked = {squash(name) for name in names.asked_columns(options) if not name.isdigit()}
    headers = _header_candidates(rows, comments, points, skipped, asked)
    best = max(headers, key=lambda each: each.points)
    if wanted:
        return best.value if best.points > 0 else plain._replace(header=first)
    sizes = options.get("graph_format") is None and declared_sizes(text, rows)
    candidates = [
        Candidate(plain, 0, "an edge", "--graph-format edges" if sizes else "--no-header")
    ]
    if sizes:
        sized = Top([], sizes=sizes[0])
        candidates.append(Candidate(sized, sizes[1], "the sizes", "--graph-format mtx"))
    # The edge `0 1` starts many a list, and pandas writes no such header between spaces.
    if best.points > 0 or separator != SPACE or first.cells[0] != "0":
        candidates.append(best)
    row = best.value.header if best.points > 0 and best.value.header else first
    return decide(text.at(row.line), f"what {row.shown} is", candidates)


def _title_points(rows: list[Row], index: int, uses: Counter[str]) -> float:
    """The evidence that a row is a title and not a row of the table."""
    row, below = rows[index], rows[index + 1 : index + 200]
    cells, edges = row.filled, [other for other in below if len(other.filled) > 1]
    recurs = [uses[cell] > row.cells.count(cell) for cell in cells[:2]]
    if len(cells) == 1:
        labels = [cell for other in edges[-20:] for cell in other.filled[:2]]
        if not looks_like(cells[0], labels):
            return _NO_EDGE
        # Beside other rows of one name, this is a vertex. One or two numbers alone are counts.
        lone = [other.filled[0] for other in rows if len(other.filled) == 1]
        is_listed = len(lone) > 2 if cells[0].isdigit() else any(uses[name] > 1 for name in lone)
        is_among = any(len(o.filled) == 1 for o in below if edges and o.line > edges[0].line)
        return -1.5 if is_listed or is_among else 3.0
    last = edges[_MOST_TITLES:][:50] or edges[-3:]
    over_numbers = last and all(is_number(cell) for other in last for cell in other.filled[:2])
    if over_numbers and not any(map(is_number, cells[:2])):
        return _NO_EDGE if len(cells) != len(last[-1].filled) else 0.5
    # The 34 of "Nodes:, 34" may be a vertex too, by chance.
    if len(cells) == 2 and is_number(cells[1]) and not is_number(cells[0]) and not recurs[0]:
        return -1.5
    is_as_wide = not last or len(cells) <= max(len(other.cells) for other in last)
    return -20.0 if is_as_wide and (any(recurs) or any(map(is_number, cells))) else -1.5


def _header_candidates(
    rows: list[Row], comments: list[Row], title_points: list[float], skipped: int, asked: set[str]
) -> Iterator[Candidate[Top]]:
    """Each row that may be the header. Taking rows for titles beyond the `skipped` ones costs."""
    for index, row in enumerate(rows[:_MOST_TITLES]):
        if (above := sum(title_points[skipped:index])) < -15:
            return
        later = [other for other in rows[index + 1 :] if other.cells != row.cells]
        is_underlined = any(each.line == row.line + 1 and each.is_frame for each in comments)
        header, points = row, _header_points(row, later, asked, is_underlined=is_underlined)
        # STRING's `#node1` and SNAP's `# FromNodeId` stand behind a comment mark.
        after = rows[index - 1].line if index else 0
        for line, cells, _ in [each for each in comments if after < each.line < row.line][:-4:-1]:
            bare = [first, *cells[1:]] if (first := cells[0].lstrip("#%/ ")) else cells[1:]
            is_named = names.named_ends(bare) or names.named_ends(bare, weak=True)
            is_as_wide = any(len(each.cells) == len(bare) for each in rows[index:])
            if (
                points < 0
                and is_named
                and is_as_wide
                and all(cells[0] not in r.cells for r in rows)
            ):
                header, points = Row(line, bare), 8.0
        # A row that is probably an edge is no reason to take the rows above it for titles.
        if points > 0 or index == skipped:
            # Of two rows that look like a header, the later is nearer to the edges.
            total = above + points + 0.01 * index
            yield Candidate(Top(rows[:index], header), total, "a header", "--header")


def _header_points(row: Row, below: list[Row], asked: set[str], *, is_underlined: bool) -> float:
    """The evidence that a row names the columns of those below it."""
    cells = row.filled
    if len(cells) < 2:
        return -20.0
    if asked and asked <= set(map(squash, cells)):
        return 30.0
    ends = [cell for other in below for cell in other.cells[:2]]
    recurs = any(cell in other.cells for other in below for cell in cells[:2])
    if names.named_ends(row.cells):
        return 2.0 if set(ends) & set(cells[:2]) else 20.0
    if not below:
        return -20.0
    # pandas and R leave the column of row names without a name, and number unnamed columns.
    has_row_names = counts_rows([other.cells[0] for other in below])
    if not row.cells[0] and (has_row_names or (cells[0] == "0" and counts_rows(cells))):
        return 8.0
    if cells[0] in ("0", "[,1]") and counts_rows(cells):
        if (has_row_names and len(below[0].cells) > len(cells)) or not any(map(is_number, ends)):
            return 8.0
        return -2.0 if "0" not in ends and len(below) > 2 else -20.0
    if any(map(is_number, cells)):
        return -20.0
    weak = names.named_ends(row.cells, weak=True)
    known = [names.is_vertex_word(cell) or names.is_attribute(cell) for cell in cells]
    columns = [(x, [r.cell(c) for r in below]) for c, x in enumerate(row.cells[:20]) if x]
    over_numbers = [cell for cell, values in columns if _heads_numbers(cell, values)]
    evidence = (
        is_underlined,
        over_numbers and len(row.cells) <= max(len(other.cells) for other in below),
        any(map(names.is_measure, over_numbers)),
        weak and _shape(row.cells[weak[0]]) not in map(_shape, ends),
        len(below) >= 8 and sum(_stands_out(*column) for column in columns) > 1,
        sum(known) >= 2 or (known[0] and names.is_vertex_word(names.unnumbered(cells[1]))),
    )
    fits = len(cells) == len(below[0].filled)
    # Each of these is odd in an edge, but proves nothing.
    hints = (
        len(below) > 2 and len(set(ends)) < len(ends),
        fits and not {*map(_spelling, cells[:2])} & {*map(_spelling, ends)},
        fits and any(known[:2]),
    )
    are_words = not re.search(r"\d", str(cells[:2]))
    return -5.0 + 9 * sum(map(bool, evidence)) + (-6 if recurs else 3 * are_words * sum(hints))


def _heads_numbers(cell: str, values: list[str]) -> bool:
    """Whether the cell is a word, and the values below it are numbers."""
    numbers = share(is_number(value) for value in values[:100] if value.lower() not in MISSING)
    return cell.lower() not in MISSING and numbers > 0.8


def _shape(label: str) -> str:
    """What labels of one family share: v1 and v2, or a and b."""
    if len(label) == 1 and label.isalpha():
        return "a"
    return re.sub(r"\d+|(?<=[\W_a-z])[A-Z]$", "0", label)


def _spelling(label: str) -> tuple[bool, ...]:
    """What sets Person apart from each of TP53, IBM, ash and A."""
    return label.islower(), label.isupper(), len(label) > 1, any(map(str.isdigit, label))


def _stands_out(cell: str, below: list[str]) -> bool:
    """Whether the values below all have one shape, or start in one case, and the cell does not."""
    values = set(below) - {""}
    shapes, cases = set(map(_shape, values)), {value[0].islower() for value in values}
    is_odd = (len(shapes) == 1 and _shape(cell) not in shapes) or cases == {not cell[0].islower()}
    return is_odd and len(values) > 1
