"""Columns of exact decimal numbers: read from text or from Python, compared, merged and rounded.

Most columns fit in 64-bit integers once their decimal point is moved, and NumPy works on those.
The others, such as p-values down to 1e-300, are held as `Decimal` objects.
"""

import decimal
import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Cells: TypeAlias = Sequence[Any] | NDArray[Any]
"""Numbers as the input has them: text, bytes or Python's and NumPy's own numbers."""

MAX_PLACES = 18
"""The most decimal places that whole units stand for."""
_DIGITS = 15
"""A float tells apart all decimals of up to this many digits."""
_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([ed][+-]?[0-9]{1,4})?", re.I)
_LONGEST = 400
_EXACT = decimal.Context(prec=decimal.MAX_PREC, rounding=decimal.ROUND_HALF_EVEN)
_REDUCERS: dict[str, np.ufunc] = {"max": np.maximum, "min": np.minimum, "sum": np.add}


class NotANumber(Exception):
    """The cell at `index` holds no finite number."""

    def __init__(self, index: int) -> None:
        self.index = index


def cell_text(cell: object) -> str:
    """A cell as text. A float gives its shortest decimal, so 0.1 is exactly one tenth."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bytes):
        return cell.decode(errors="replace").strip()
    if isinstance(cell, bool | np.bool_):
        return str(int(cell))
    if isinstance(cell, Fraction):
        return str(decimal.Context(prec=60).divide(cell.numerator, cell.denominator))
    is_gap = cell is None or type(cell).__name__ == "NAType"
    return "" if is_gap else str(cell).strip()


def take(cells: Cells, rows: NDArray[np.intp]) -> Cells:
    """The cells at those indices."""
    return cells[rows] if isinstance(cells, np.ndarray) else [cells[i] for i in rows.tolist()]


def to_decimal(cell: object) -> Decimal | None:
    """The finite number in a cell, which may have a decimal comma, or else None."""
    text = cell_text(cell).replace("−", "-")
    if len(text) > _LONGEST or not _NUMBER.fullmatch(text):
        return None
    return Decimal(text.lower().replace(",", ".").replace("d", "e"))


def decimal_text(number: Decimal) -> str:
    """Exact text with no trailing zeros, and with an exponent only for extreme sizes."""
    number = number.normalize(_EXACT) if number else Decimal(0)
    return f"{number:f}" if -7 < number.adjusted() < 21 else f"{number:e}"


class Decimals(NamedTuple):
    """Number i is `values[i] / 10**places`. Unless the values are integers, `places` is 0."""

    values: NDArray[Any]
    places: int = 0

    @classmethod
    def parse(cls, cells: Cells, *, exact: bool = True) -> "Decimals":
        """The numbers in the cells. Raises `NotANumber` for the first that holds none.

        Unless `exact`, numbers too fine for whole units become floats, which is many times faster.
        """
        floats, are_faithful = _floats(cells)
        if floats is not None and np.isfinite(floats).all():
            scaled = _scaled(floats)
            if scaled and are_faithful:
                return scaled
            if not scaled and not exact:
                return cls(floats)
        # Each distinct text is converted once.
        index: dict[str, int] = {}
        which = [index.setdefault(text, len(index)) for text in map(cell_text, cells)]
        numbers = list(map(to_decimal, index))
        if faults := [i for i, number in enumerate(numbers) if number is None]:
            raise NotANumber(which.index(faults[0]))
        return cls(np.array(numbers, object)).compact().take(np.array(which, np.intp))

    @property
    def are_units(self) -> bool:
        """Whether the values are 64-bit integers."""
        return self.values.dtype.kind == "i"

    def take(self, which: NDArray[Any]) -> "Decimals":
        """The numbers that an array of indices or a mask picks."""
        return Decimals(self.values[which], self.places)

    def at(self, index: int) -> Decimal:
        value = self.values[index]
        return Decimal(str(value)).scaleb(-self.places, _EXACT)

    def as_objects(self) -> "Decimals":
        size = len(self.values)
        return Decimals(np.fromiter(map(self.at, range(size)), object, size))

    def compact(self) -> "Decimals":
        """The same numbers in whole units, with the fewest places, if they fit."""
        values, places = self
        if self.are_units:
            while places and not (values % 10).any():
                values, places = values // 10, places - 1
            return Decimals(values, places)
        if values.dtype != object:
            return self
        for number in values:
            places = max(places, -int(number.normalize(_EXACT).as_tuple().exponent))
            if places > MAX_PLACES:
                return self
        if len(values) and max(map(Decimal.copy_abs, values)) >= Decimal(10) ** (18 - places):
            return self
        units = [int(number.scaleb(places, _EXACT)) for number in values]
        return Decimals(np.array(units, np.int64), places)

    def within(self, low: Decimal | None, high: Decimal | None) -> NDArray[np.bool_]:
        """Which numbers lie in the range, ends included."""
        inside = np.ones(len(self.values), bool)
        for end, compare, to_whole in (
            (low, np.greater_equal, math.ceil),
            (high, np.less_equal, math.floor),
        ):
            if end is not None and self.are_units:
                whole = to_whole(end.scaleb(self.places, _EXACT))
                inside &= compare(self.values, max(1 - 2**63, min(whole, 2**63 - 1)))
            elif end is not None:
                inside &= compare(self.values, np.array(end, object))
        return inside

    def merged(self, starts: NDArray[np.intp], rule: str) -> "Decimals":
        """One number for each run that begins at one of `starts`, by the rule of that name."""
        sizes = np.diff(starts, append=len(self.values))
        if rule in ("first", "last"):
            return self.take(starts if rule == "first" else starts + sizes - 1)
        if rule == "mean":
            divide = np.frompyfunc(decimal.Context(prec=60).divide, 2, 1)
            totals = self.merged(starts, "sum").as_objects().values
            return Decimals(divide(totals, sizes.astype(object)))
        may_overflow = self.are_units and int(abs(self.values).max()) * int(sizes.max()) >= 2**63
        values, places = self.as_objects() if rule == "sum" and may_overflow else self
        with decimal.localcontext(_EXACT):
            return Decimals(_REDUCERS[rule].reduceat(values, starts), places)

    def rounded(self, places: int) -> "Decimals":
        """The nearest numbers with so many decimal places; a tie goes to the even one."""
        step = Decimal(1).scaleb(-places)
        numbers = [self.at(i).quantize(step, context=_EXACT) for i in range(len(self.values))]
        # With the step among them, the whole units are those of exactly so many places.
        return Decimals(np.array([*numbers, step], object)).compact().take(np.arange(len(numbers)))

    def quartiles(self) -> tuple[Decimal, ...]:
        """The least number, the three quartiles and the greatest; each is one of the numbers."""
        ordered = Decimals(np.sort(self.values), self.places)
        last = len(self.values) - 1
        return tuple(Decimal(decimal_text(ordered.at(last * part // 4))) for part in range(5))


def _floats(cells: Cells) -> tuple[NDArray[np.float64] | None, bool]:
    """The cells as floats, and whether each one's shortest decimal is its cell's number."""
    if not isinstance(cells, np.ndarray):
        kinds = set(map(type, cells))
        is_text = kinds == {str} and max(map(len, cells)) <= 2 * _DIGITS
        if not (kinds <= {int, float, np.float64} or (is_text and "".join(cells).isascii())):
            return None, False
        cells = np.array(cells, "S" if is_text else None)
    if cells.dtype.kind in "biu" or cells.dtype == np.float64:
        return cells.astype(float), True
    if cells.dtype.kind != "S":
        return None, False
    longest = int(np.char.str_len(cells).max(initial=0))
    if 0 < longest <= _DIGITS and (floats := _plain_floats(cells, longest)) is not None:
        return floats, True
    if b"_" in cells.tobytes():
        return None, False
    try:
        floats = cells.astype(float)
    except ValueError:
        return None, False
    # A number such as 1e-400 is 0 as a float.
    if any(map(to_decimal, set(cells[floats == 0].tolist()))):
        return None, False
    return floats, longest <= _DIGITS


def _plain_floats(cells: NDArray[np.bytes_], longest: int) -> NDArray[np.float64] | None:
    """The cells as floats, if all are as plain as -1.25. This is faster than NumPy's own cast."""
    # Row i has character i of each cell, or 0 past its end.
    signs = cells.astype(f"S{longest}").view(np.uint8).reshape(-1, longest).T.copy()
    digits, points, negative = signs - ord("0") < 10, signs == ord("."), signs[0] == ord("-")
    known = digits | points | (signs == 0)
    known[0] |= negative
    if not (known.all() and digits.any(axis=0).all() and points.sum(axis=0).max() <= 1):
        return None
    units, scale, is_past = np.zeros(len(cells)), np.ones(len(cells)), np.zeros(len(cells), bool)
    for sign, is_digit, is_point in zip(signs, digits, points, strict=True):
        np.copyto(units, 10 * units + (sign - ord("0")), where=is_digit)
        np.multiply(scale, 10, out=scale, where=is_digit & is_past)
        is_past |= is_point
    return np.where(negative, -units, units) / scale


def _scaled(floats: NDArray[np.float64]) -> Decimals | None:
    """The floats in whole units, if each has few enough digits."""
    largest = float(abs(floats).max(initial=0))
    for places in range(_DIGITS + 1):
        scale = 10.0**places
        if not largest * scale < 10**_DIGITS:
            break
        # Trying the first few alone saves most passes over the whole column.
        if all((np.rint(part * scale) / scale == part).all() for part in (floats[:64], floats)):
            return Decimals(np.rint(floats * scale).astype(np.int64), places)
    return None
