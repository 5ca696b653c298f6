"""Edge weights as exact decimals."""

from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.graphs.decimals import MAX_PLACES, Decimals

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


def too_fine(name: str, numbers: Decimals) -> str:
    """The error for weights whose whole units add up to too much, with the places that fit."""
    total = sum(abs(numbers.at(i)) for i in range(len(numbers.values)))
    # Rounding adds at most half a unit to each weight.
    places = (Decimal(MAX_TOTAL_UNITS - len(numbers.values)) / (total or 1)).adjusted()
    if places < 0:
        return (
            f"The weights of {name} are too large to be added exactly. "
            f"Divide them by 1e{-places}, and give --round-weights 0."
        )
    if places > MAX_PLACES + 9:
        return (
            f"The weights of {name} are too small to be added exactly. "
            "Scale them up; for p-values, use −log10 p."
        )
    return (
        f"The weights of {name} have too many decimal places to be added exactly. "
        f"Round them with --round-weights {min(places, max(6, places - 6), MAX_PLACES)}; "
        f"up to {min(places, MAX_PLACES)} places fit."
    )
