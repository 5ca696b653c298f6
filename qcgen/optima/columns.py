"""The numbers of a profile, a column each. Every k of a large graph is millions of sets."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE
from qcgen.problems import Parameter

_ROWS_AT_ONCE = 1 << 16


class Columns(NamedTuple):
    """A row for each set, by value and then by rank. Weights are in whole units."""

    parameter: NDArray[Any]
    """Integers for a k, and fractions for a γ."""
    rank: NDArray[np.int64]
    value: NDArray[np.int64]
    bound: NDArray[np.int64]
    size: NDArray[np.int64]
    edges: NDArray[np.int64]
    connected: NDArray[np.bool_]
    checked: NDArray[np.bool_]

    @classmethod
    def of(cls, rows: Sequence[tuple[Parameter, int, int, int, int, int, bool, bool]]) -> "Columns":
        return cls(*map(np.array, zip(*rows, strict=True)))

    @property
    def optimal(self) -> NDArray[np.bool_]:
        return self.value == self.bound

    @property
    def infeasible(self) -> NDArray[np.bool_]:
        return self.bound == INFEASIBLE

    @property
    def status(self) -> NDArray[np.str_]:
        """As `Subgraph.status`."""
        words = np.array(["open", "optimal", "proved", "infeasible"], object)
        return words[np.where(self.infeasible, 3, self.optimal * (1 + self.checked))]

    def take(self, rows: Any) -> "Columns":
        return Columns(*(column[rows] for column in self))

    def portions(self) -> Iterator["Columns"]:
        """The rows in portions that are small enough to turn into text."""
        for first in range(0, len(self.rank), _ROWS_AT_ONCE):
            yield self.take(slice(first, first + _ROWS_AT_ONCE))
