"""The columns of a table that hold no vertices: one may hold weights, and the rest are named."""

import logging
import re
from collections.abc import Callable
from functools import cache

from qcgen.graphs.decimals import Cells
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.tables.cells import Row, is_number, share
from qcgen.graphs.tables.ends import CLOCK
from qcgen.graphs.text import quoted, real_number
from qcgen.graphs.weight_column import choose_weight, weigh_by_attribute

logger = logging.getLogger(__name__)

_ATTRIBUTE = re.compile(r"'([^']*)': (?:np\.\w+\(|Decimal\()?('[^']*'|[^,})]*)")


class OtherColumns:
    """Chooses from a `sample` of rows. `weight` is the column to read beside the ends, if any."""

    def __init__(
        self,
        place: str,
        names: list[str],
        sample: list[Row],
        ends: tuple[int, int],
        options: ReadOptions,
    ) -> None:
        self.place, self.sample, self.options = place, sample, options
        width = max(len(names), max(ends) + 1, *(len(row.cells) for row in sample))
        self.names = names + [""] * (width - len(names))
        cells = {c: [row.cell(c) for row in sample] for c in range(width) if c not in ends}
        self.columns = [c for c in cells if self.names[c] or any(cells[c])]
        # networkx writes all the attributes of an edge as one dictionary.
        self.weight = next((c for c in cells if share(x[:1] == "{" for x in cells[c]) > 0.5), None)
        self.is_dictionary, self.no_weights, self.rival = self.weight is not None, "", ""
        if self.is_dictionary:
            return
        asked, after = options.get("weight"), max(ends) + 1
        offered = {self.names[c] or str(c + 1): c for c in reversed(self.columns)}
        if asked is not None and str(asked) not in names:
            offered |= {str(c + 1): c for c in cells if str(c + 1) == str(asked)}
        elif asked is None and names:
            # A column without a name, in front of the ends, holds the names of the rows.
            offered = {name: c for name, c in offered.items() if self.names[c] or c >= after}
        elif asked is None:
            # Without a header the weight follows the ends, as in KONECT. A time is no weight.
            is_time = share(map(CLOCK.fullmatch, cells.get(after, []))) > 0.95
            # Where numbers follow both ends, they describe the vertices.
            is_twice = share(map(is_number, cells.get(min(ends) + 1, []))) > 0.5
            may_weigh = not (is_time or is_twice)
            # As in SIF, the only other column may stand between the ends.
            is_between = sorted(ends) == [0, 2] and self.columns == [1]
            wanted = 1 if is_between else after if may_weigh else None
            offered = {name: c for name, c in offered.items() if c == wanted}
        samples = {name: cells[c] for name, c in reversed(offered.items())}
        name, self.no_weights, self.rival = choose_weight(place, samples, asked)
        if name is not None:
            self.weight = offered[name]
        elif self.columns and not self.no_weights:
            self.no_weights = f"{place}: found no column of weights. Name it with --weight."

    def title(self, column: int) -> str:
        """The column as messages call it."""
        return quoted(self.names[column]) if self.names[column] else str(column + 1)

    def weigh(self, rows: EdgeRows, cells: Cells, place: Callable[[int], str]) -> None:
        """Give `rows` the `cells` of the column `weight`, and name the columns that are ignored."""
        rows.no_weights = self.no_weights
        if self.is_dictionary:
            parsed = cache(lambda text: {k: v.strip("'") for k, v in _ATTRIBUTE.findall(text)})
            attributes = list(map(parsed, map(str, cells)))
            weigh_by_attribute(rows, attributes, self.place, place, self.options)
        elif self.weight is not None:
            name = f"column {self.title(self.weight)}"
            rows.weights = WeightCells(name, cells, place, is_typed=False, rival=self.rival)
            self._doubt_zeros(self.weight)
        rows.ignore("column", [self.title(c) for c in self.columns if c != self.weight])

    def _doubt_zeros(self, column: int) -> None:
        """Warn where most weights are 0: a matrix in long form has a row for every pair."""
        values = [real_number(row.cell(column)) for row in self.sample]
        is_sparse = len(values) / 2 < values.count(0) < len(values)
        if is_sparse and self.options.get("min_weight") is None:
            cause = f"{self.place}: most rows have the weight 0, and are edges too."
            logger.warning("%s To drop them, give --min-weight 1e-300.", cause)
