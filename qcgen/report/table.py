"""A table as people read it, before it takes the form of a page, a paper or a terminal."""

from dataclasses import dataclass, replace
from typing import NamedTuple


class Column(NamedTuple):
    name: str
    numeric: bool = False
    group: str = ""
    """A heading that neighbouring columns share."""


class Cell(NamedTuple):
    text: str
    value: float | None = None
    """What a numeric column sorts by."""
    strong: bool = False


NOTHING = Cell("–")


def seconds_text(value: float) -> str:
    return f"{value:,.{3 if value < 0.1 else 2 if value < 10 else 1}f}"


def number(value: float | None, form: str, *, strong: bool = False) -> Cell:
    return NOTHING if value is None else Cell(format(value, form), value, strong)


def percent(value: float | None, *, strong: bool = False) -> Cell:
    """One failure in thousands is not rounded away."""
    if value is None:
        return NOTHING
    return Cell(f"{min(max(value, 0.1), 99.9) if 0 < value < 100 else value:.1f}", value, strong)


def duration(value: float | None) -> Cell:
    return NOTHING if value is None else Cell(seconds_text(value), value)


@dataclass(frozen=True)
class Table:
    title: str
    note: str
    """What the figures count."""
    columns: list[Column]
    rows: list[list[Cell]]

    def in_blocks(self, groups: int) -> list["Table"]:
        """The table cut into narrower ones, each with the ungrouped columns and a few groups."""
        names = list(dict.fromkeys(column.group for column in self.columns if column.group))
        blocks = []
        for first in range(0, len(names), groups):
            wanted = {"", *names[first : first + groups]}
            kept = [i for i, column in enumerate(self.columns) if column.group in wanted]
            rows = [[row[i] for i in kept] for row in self.rows]
            title = f"{self.title} (continued)" if first else self.title
            blocks.append(Table(title, self.note, [self.columns[i] for i in kept], rows))
        return blocks or [self]

    def stacked(self) -> "Table":
        """The table with a row for each group, named in a column `method`, instead of columns."""
        if not any(column.group for column in self.columns):
            return self
        blocks = self.in_blocks(1)
        names = sum(not column.numeric for column in self.columns)
        grouped = sum(not column.group for column in self.columns)
        columns = [column._replace(group="") for column in blocks[0].columns]
        rows = [
            [*row[:names], Cell(block.columns[-1].group), *row[names:]]
            for line in zip(*(block.rows for block in blocks), strict=True)
            for block, row in zip(blocks, line, strict=True)
            if any(cell != NOTHING for cell in row[grouped:])
        ]
        columns.insert(names, Column("method"))
        return replace(self, columns=columns, rows=rows)

    def head(self, rows: int) -> "Table":
        """At most the first `rows` rows, with a note of the rest."""
        if len(self.rows) <= rows:
            return self
        rest = f"Only the first {rows:,} of {len(self.rows):,} rows; report.md has them all."
        return replace(self, note=f"{self.note} {rest}".strip(), rows=self.rows[:rows])
