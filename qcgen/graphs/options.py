"""What a user can say about a file when its content does not."""

import os
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypedDict

from qcgen.errors import InputError
from qcgen.graphs.decimals import MAX_PLACES, cell_text, to_decimal

REPEAT_RULES = ("max", "min", "sum", "mean", "first", "last", "count", "error")
_MARKS = {"comma": ",", ",": ",", "point": ".", ".": ".", "none": ""}


class ReadOptions(TypedDict, total=False):
    """Each option is worked out from the file where it is absent or None."""

    graph_format: str | None
    """A key of `qcgen.graphs.detect.FORMATS`."""
    separator: str | None
    """One character, or `tab`, `space`, `comma` or `semicolon`."""
    header: bool | None
    """Whether the first row of a table names its columns."""
    columns: str | Sequence[str | int] | None
    """The two columns that hold the vertices, by name or by number from 1."""
    encoding: str | None
    part: str | None
    """The file in an archive, the sheet in a workbook, or the network in a project."""
    weight: str | int | None
    """The column (by name or by number from 1) or the attribute that holds the weights."""
    min_weight: str | float | Decimal | None
    """Keep only the edges of at least this weight, and every vertex."""
    max_weight: str | float | Decimal | None
    """Keep only the edges of at most this weight, and every vertex."""
    round_weights: int | None
    """Round the weights to so many decimal places."""
    repeated_weights: str | None
    """The weight of an edge that has several rows: one of `REPEAT_RULES`, by default `max`."""
    thousands: str | None
    """What groups the thousands in the weights: `comma`, `point` or `none`."""
    two_sided: bool | None
    """Whether a table's two ends, or a matrix's rows and columns, are two kinds of vertex."""
    one_sided: bool | None
    """True says the same as `two_sided=False`."""
    vertex_table: str | os.PathLike[str] | Any | None
    """A file or a data frame with a row for each vertex, whose columns become attributes."""
    vertex_key: str | int | None
    """The column of that table which holds the graph's labels."""
    names: str | None
    """The attribute to show in place of the labels."""


def two_sided(options: ReadOptions) -> bool | None:
    """What the user says of the sides; None leaves it to the input."""
    if options.get("one_sided") and options.get("two_sided"):
        raise InputError("--two-sided and --one-sided contradict each other. Give one of them.")
    return False if options.get("one_sided") else options.get("two_sided")


class WeightRules(NamedTuple):
    """The options that concern weights, checked."""

    low: Decimal | None = None
    high: Decimal | None = None
    places: int | None = None
    repeated: str | None = None
    maximised: bool = False
    needed: bool = False
    """Whether anything was asked of the weights, so that a fault in them is an error."""
    thousands: str | None = None
    """The mark that groups them; empty if the user says that none does."""


def weight_rules(options: ReadOptions, *, weighted: bool = False) -> WeightRules:
    """What `options` ask of the weights. Raises `InputError` for a value that makes no sense."""
    low = _threshold("--min-weight", options.get("min_weight"))
    high = _threshold("--max-weight", options.get("max_weight"))
    if low is not None and high is not None and low > high:
        raise InputError(f"--min-weight {low} is above --max-weight {high}, which leaves no edge.")
    places, repeated = options.get("round_weights"), options.get("repeated_weights")
    if places is not None and (isinstance(places, bool) or places not in range(MAX_PLACES + 1)):
        raise InputError(
            f"--round-weights takes a number of decimal places from 0 to {MAX_PLACES}, "
            f"not {places!r}."
        )
    if repeated is not None and repeated not in REPEAT_RULES:
        raise InputError(f"--repeated-weights takes {', '.join(REPEAT_RULES)}, not {repeated!r}.")
    if repeated == "count" and options.get("weight") is not None:
        raise InputError("--repeated-weights count takes no column. Leave out --weight.")
    if (mark := options.get("thousands")) is not None and mark not in _MARKS:
        raise InputError(f"--thousands takes comma, point or none, not {mark!r}.")
    asked = any(each is not None for each in (low, high, places, repeated, options.get("weight")))
    places = None if places is None else int(places)
    return WeightRules(
        low, high, places, repeated, weighted, weighted or asked, mark and _MARKS[mark]
    )


def _threshold(flag: str, given: object) -> Decimal | None:
    number = to_decimal(given)
    if given is not None and number is None:
        raise InputError(f"{flag} takes a number such as 0.7 or 1e-5, not {cell_text(given)!r}.")
    return number
