"""The four problems, exact γ, and parameter grids."""

import numbers
import re
from collections.abc import Iterable
from enum import StrEnum
from fractions import Fraction
from typing import TypeAlias

from qcgen.errors import InputError

Parameter: TypeAlias = int | Fraction
"""A size k, or a density γ."""

GammaLike: TypeAlias = str | int | float | Fraction
Grid: TypeAlias = GammaLike | Iterable[GammaLike]
"""One value, several, or text such as `5,10`, `2..40`, `0.1..1:0.01` or `paper`."""

PAPER_TIME_LIMIT = 3600.0
"""The seconds that the paper gives each solve, and so the default."""

MAX_GAMMA_VALUES = 100_000
"""The most values in one grid. Each takes a model or a line of output."""

_DASHED = re.compile(r"([0-9.]+)\s*(?:-|–|:|to|\.\.\.)\s*([0-9.]+)")
_NUMBER = re.compile(r"[+-]?(\d{1,30}/\d{1,30}|(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][+-]?\d\d?)?)")


class Problem(StrEnum):
    """What is maximised, and whether the subgraph must be connected."""

    DKS = "DKS"
    DCKS = "DCKS"
    MQC = "MQC"
    MCQC = "MCQC"

    @classmethod
    def of(cls, *, takes_k: bool, connected: bool) -> "Problem":
        return ((cls.MQC, cls.MCQC), (cls.DKS, cls.DCKS))[bool(takes_k)][bool(connected)]

    @property
    def connected(self) -> bool:
        return self in (Problem.DCKS, Problem.MCQC)

    @property
    def takes_k(self) -> bool:
        """True where k is given and edges are maximised; else γ is given and size is."""
        return self in (Problem.DKS, Problem.DCKS)

    @property
    def symbol(self) -> str:
        return "k" if self.takes_k else "γ"

    def parse(self, value: GammaLike) -> Parameter:
        """The exact parameter of this problem that `value` stands for."""
        return parse_k(value) if self.takes_k else parse_gamma(value)


def density(size: int, edges: int) -> Fraction:
    """The share of vertex pairs that are edges; one vertex has density 1."""
    return Fraction(2 * edges, size * (size - 1)) if size > 1 else Fraction(1)


def edges_needed(gamma: Fraction, size: int) -> int:
    """⌈γ·size·(size−1)/2⌉, the fewest edges that give `size` vertices density γ."""
    return -(-gamma.numerator * size * (size - 1) // (2 * gamma.denominator))


def _exact(value: GammaLike, symbol: str) -> Fraction:
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    # A float stands for the decimal that prints it: 0.55 is 11/20.
    text = str(value).strip()
    if not _NUMBER.fullmatch(text) or re.search(r"/0+$", text):
        if ends := _DASHED.fullmatch(text):
            span = f"{ends[1].rstrip('.')}..{ends[2]}" + ":0.1" * (symbol != "k")
            raise InputError(f"{symbol} = {text!r} is not a number. For a range, write {span}.")
        example = "a whole number such as 10" if symbol == "k" else "a number such as 0.55 or 1/3"
        raise InputError(f"{symbol} = {text!r} is not a number. Give {example}.")
    return Fraction(text)


def parse_gamma(value: GammaLike) -> Fraction:
    """γ as an exact fraction in (0, 1]."""
    gamma = _exact(value, "γ")
    if not 0 < gamma <= 1:
        raise InputError(f"γ = {value} is outside (0, 1]. It is a density, such as 0.55 or 1/3.")
    return gamma


def parse_price(value: GammaLike) -> Fraction:
    """The price of a pair, as an exact fraction in [1/3, 1). The float 1 / 3 stands for a third."""
    price = _exact(value, "price")
    if isinstance(value, float) and float(near := price.limit_denominator(1000)) == value:
        price = near
    if not Fraction(1, 3) <= price < 1:
        raise InputError(
            f"The price {value} is not from 1/3 to below 1. Below 1/3 the best set may be in "
            "pieces, and at 1 no set gains anything."
        )
    if price.denominator > 10**9:
        raise InputError(f"The price {value} has too many digits. Give a fraction such as 2/3.")
    return price


def parse_k(value: GammaLike, vertices: int | None = None) -> int:
    """k as a whole number from 1, and at most `vertices` where that is given."""
    k = _exact(value, "k")
    if k.denominator != 1 or k < 1:
        raise InputError(f"k = {value} is not a number of vertices. Give a whole number from 1.")
    if vertices is not None and k > vertices:
        raise InputError(f"k = {value} is outside 1..{vertices}, the size of the graph.")
    return int(k)


def format_fraction(value: Parameter) -> str:
    """`p/q`, also where q is 1."""
    return f"{value.numerator}/{value.denominator}"


def format_parameter(value: Parameter) -> str:
    """The exact text of a parameter: `10`, `0.55`, or `1/3` where no decimal is exact."""
    if value.denominator == 1:
        return str(value.numerator)
    for places in range(1, 31):
        if 10**places % value.denominator == 0:
            digits = str(value.numerator * 10**places // value.denominator).zfill(places + 1)
            return f"{digits[:-places]}.{digits[-places:]}"
    return format_fraction(value)


def _parts(grid: Grid) -> list[GammaLike]:
    items = [grid] if isinstance(grid, str) or not isinstance(grid, Iterable) else list(grid)
    if not items:
        raise InputError("The grid is empty. Give at least one value.")
    parts: list[GammaLike] = []
    for item in items:
        parts += [part.strip() for part in item.split(",")] if isinstance(item, str) else [item]
    return parts


def _span(text: str) -> tuple[str, str, str | None]:
    first, _, rest = text.partition("..")
    last, colon, step = rest.partition(":")
    return first, last, step if colon else None


def _check_span(text: str, first: Parameter, last: Parameter, step: Parameter) -> None:
    if first > last:
        raise InputError(f"The range {text} is empty. Put the smaller end first.")
    if step <= 0 or (isinstance(first, int) and step.denominator != 1):
        kind = "whole number" if isinstance(first, int) else "number"
        raise InputError(f"The step of {text} must be a positive {kind}.")


def k_grid(grid: Grid, vertices: int) -> list[int]:
    """The sorted values of k in `grid`; `paper` is 2..|V|−1."""
    values: set[int] = set()
    for part in _parts(grid):
        if part == "paper":
            values.update(range(2, vertices))
        elif isinstance(part, str) and ".." in part:
            first, last, step = _span(part)
            low, high = parse_k(first, vertices), parse_k(last, vertices)
            stride = 1 if step is None else _exact(step, "k")
            _check_span(part, low, high, stride)
            values.update(range(low, high + 1, int(stride)))
        else:
            values.add(parse_k(part, vertices))
    return sorted(values)


def gamma_grid(grid: Grid, *, connected: bool) -> list[Fraction]:
    """The sorted values of γ in `grid`; `paper` is 0.1..1:0.01, or 0.1..0.9:0.1 if connected."""
    values: set[Fraction] = set()
    for part in _parts(grid):
        if part == "paper":
            part = "0.1..0.9:0.1" if connected else "0.1..1:0.01"
        if not (isinstance(part, str) and ".." in part):
            values.add(parse_gamma(part))
            continue
        first, last, step = _span(part)
        if step is None:
            raise InputError(f"The range {part} needs a step, as in {part}:0.1.")
        low, high, stride = parse_gamma(first), parse_gamma(last), _exact(step, "γ")
        _check_span(part, low, high, stride)
        steps = (high - low) // stride
        if len(values) + steps >= MAX_GAMMA_VALUES:
            raise InputError(
                f"With {part} the grid has {len(values) + steps + 1:,} values, and the limit is "
                f"{MAX_GAMMA_VALUES:,}. Use a larger step."
            )
        values.update(low + i * stride for i in range(steps + 1))
    return sorted(values)
