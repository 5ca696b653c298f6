"""What every reader hands on: the input's edges, before they become a simple graph."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qcgen.graphs.attributes import Attributes
from qcgen.graphs.decimals import Cells, take
from qcgen.graphs.parts import listing
from qcgen.graphs.sides import Sides

UNCALCULATED = "=(formula)"
"""What stands for a workbook's formula whose value was never stored."""
RECALCULATE = "Open the workbook in Excel or LibreOffice, recalculate it, and save it."


class WeightCells(NamedTuple):
    """The weight of each row, still as the input has it."""

    name: str
    """Where they stand, as in `column "score"`."""
    cells: Cells
    place: Callable[[int], str]
    """Where the row of a given index is, as in `edges.csv, line 14`."""
    is_typed: bool = True
    """Whether the format says how numbers are written. In a table, `1.704` may be 1704."""
    rival: str = ""
    """Another column or attribute of numbers, which may be meant if all these weights are 1."""


@dataclass
class EdgeRows:
    """A row for each edge of the input, in its order, with its loops and repeats."""

    labels: Sequence[str]
    """Distinct."""
    ends: ArrayLike
    """Two indices into `labels` for each row."""
    weights: WeightCells | None = None
    no_weights: str = ""
    """Where `weights` is None although the input may have some, what the user can do."""
    directed: bool = False
    both_ways: bool = False
    """Whether the format may list an edge from both ends, as a matrix does. If it does so for
    all edges, the two rows are one undirected edge."""
    in_order: bool = False
    """Whether the labels are known to be in canonical order."""
    nodes: Sequence[Hashable] | None = None
    sides: Sides | None = None
    alone: Sequence[tuple[int, str]] = ()
    """The labels in rows that have one end only, each after the number of that end, 0 or 1."""
    attributes: Attributes = field(default_factory=Attributes)
    layout: str = ""
    """How the input was understood, for `qcgen info`."""
    ignored: list[str] = field(default_factory=list)
    """The parts of the input that were passed over, as in `column "year"`."""
    shorter: dict[str, str] = field(default_factory=dict)
    """A brief form for each note in `ignored` that lists many names."""

    @property
    def pairs(self) -> NDArray[Any]:
        return np.asarray(self.ends, np.int32).reshape(-1, 2)

    def ignore(self, noun: str, names: Sequence[str]) -> None:
        """Note that the columns or attributes of those names are passed over."""
        if names:
            self.ignored.append(note := f"{noun}{'s' * (len(names) > 1)} {listing(names, 20)}")
            if len(names) > 4:
                self.shorter[note] = f"{noun}s {listing(names[:3])} and {len(names) - 3:,} more"

    def keep(self, rows: NDArray[np.intp]) -> None:
        """Leave only the rows of those indices."""
        self.ends = self.pairs[rows]
        if (old := self.weights) is not None:
            cells = take(old.cells, rows)
            self.weights = old._replace(cells=cells, place=lambda row: old.place(rows[row]))


def not_square(height: int, width: int, option: str = "--two-sided") -> str:
    """Why a matrix is refused, and the way out."""
    return (
        f"the matrix is {height} × {width}, but that of a graph must be square. "
        f"If its rows and columns are two kinds of vertex, give {option}."
    )


def numbered(n: int, ends: ArrayLike, first: int = 1, **more: Any) -> EdgeRows:
    """Rows on n vertices that are labelled with the numbers from `first`."""
    return EdgeRows(tuple(map(str, range(first, first + n))), ends, in_order=True, **more)
