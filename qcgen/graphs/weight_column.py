"""Choosing, among the columns or attributes of an input's edges, the one that holds the weights."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from qcgen.errors import InputError
from qcgen.graphs.decimals import cell_text, to_decimal
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import listing
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.text import quoted, squash

# In order of trust.
_WEIGHT_NAMES = (
    re.compile("(edge)?weights?|gewicht|peso|poids"),
    re.compile("combinedscore|value"),
    re.compile(".*(weight|score)s?|count|freq(uency)?|cost|distance|strength|corr(elation)?"),
)
_NO_MEASURE = re.compile(
    "|unnamed0|(.*(source|target|node|edge|row|su|sub))?(id|index|no|nr|number|key|label)|"
    "(.*(source|target))?(time(stamp|set)?|date|year)|type|kind|layer|start|end|directed"
)
_ENDS_IN_ID = re.compile(r"[\W_][Ii][Dd]s?$|[a-z]I[Dd]s?$")
SAMPLE = 200


def choose_weight(
    place: str, samples: Mapping[str, Sequence[Any]], asked: object
) -> tuple[str | None, str]:
    """The name that holds the weights; or None, and what the user can do if several may.

    `samples` has the first few cells under each name.
    """
    if asked is not None:
        wanted = str(asked)
        alike = [name for name in samples if squash(name) == squash(wanted)]
        if wanted in samples or alike:
            return wanted if wanted in samples else alike[0], ""
        known = f"--weight takes one of: {listing(list(samples))}" if samples else "They have none"
        raise InputError(f"{place}: the edges have nothing called {quoted(wanted)}. {known}.")
    measures = [
        name
        for name, cells in samples.items()
        if _WEIGHT_NAMES[0].fullmatch(squash(name)) or _are_numbers(cells)
    ]
    for pattern in _WEIGHT_NAMES:
        if len(named := [name for name in measures if pattern.fullmatch(squash(name))]) == 1:
            return named[0], ""
    if len(measures) == 1 and _may_measure(measures[0]):
        return measures[0], ""
    if not measures:
        return None, ""
    return None, f"{place}: cannot tell which numbers are weights. --weight takes one of: " + (
        listing(measures, 20) + "."
    )


def _may_measure(name: str) -> bool:
    return not (_NO_MEASURE.fullmatch(squash(name)) or _ENDS_IN_ID.search(name))


def _are_numbers(cells: Sequence[Any]) -> bool:
    """Whether at least half of the filled cells hold a number, which True and False are not."""
    filled = [cell for cell in cells if cell_text(cell)]
    numbers = sum(to_decimal(cell) is not None and type(cell) is not bool for cell in filled)
    return 2 * numbers >= len(filled) > 0


def weigh_by_attribute(
    rows: EdgeRows,
    attributes: Sequence[Mapping[Any, Any]],
    place: str,
    row_place: Callable[[int], str],
    options: ReadOptions,
) -> EdgeRows:
    """`rows` with the weights from each row's `attributes`, and the others noted as ignored."""
    samples: dict[Any, list[Any]] = {}
    for each in filter(None, attributes):
        for key, value in each.items():
            if len(sample := samples.setdefault(key, [])) < SAMPLE:
                sample.append(value)
    keys = {str(key): key for key in samples}
    named = {name: samples[key] for name, key in keys.items()}
    chosen, rows.no_weights = choose_weight(place, named, options.get("weight"))
    if chosen is not None:
        cells = [each.get(keys[chosen]) for each in attributes]
        rows.weights = WeightCells(f"attribute {quoted(chosen)}", cells, row_place)
    rows.ignore("edge attribute", [quoted(name) for name in keys if name != chosen])
    return rows
