"""Edge weights as exact decimals."""

from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

MAX_TOTAL_UNITS = 1 << 46
"""The most that all weights may add up to where they are maximised. The search and the checker
split each unit a few thousand ways, and must stay within 64 bits."""


class Weights(NamedTuple):
    """Edge e weighs exactly `units[e] / 10**places`. qcgen computes in these whole units."""

    units: NDArray[np.int64]
    places: int
    rounded: bool = False
    """Whether the user asked for finer weights to be rounded to these places."""

    def decimal(self, units: int) -> Decimal:
        """So many units as the number that the user would write."""
        return Decimal(f"{units}e-{self.places}")

    def text(self, units: int) -> str:
        """The same as exact text, with no exponent and no trailing zeros."""
        digits = f"{self.decimal(units):f}"
        return digits.rstrip("0").rstrip(".") if "." in digits else digits
