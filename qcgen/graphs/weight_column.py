"""Choosing, among the columns or attributes of an input's edges, the one that holds the weights."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from qcgen.errors import InputError
from qcgen.graphs.decimals import cell_text
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.parts import listing
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.text import quoted, squash
from qcgen.graphs.weight_cells import spells_numbers

# In order of trust.
_WEIGHT_NAMES = (
    re.compile("(edge)?weights?|gewicht|peso|poids"),
    re.compile("combinedscore|value"),
    re.compile(".*(weight|score)s?|count|freq(uency)?|cost|distance|strength|corr(elation)?"),
    re.compile("ratings?"),
)
_NO_MEASURE = re.compile(
    "|unnamed0|(.*(source|target|node|edge|row|su|sub))?(id|index|no|nr|number|key|label)|"
    "(.*(source|target))?(time(stamp|set)?|date|year)|type|kind|layer|start|end|directed"
)
_ENDS_IN_ID = re.compile(r"[\W_][Ii][Dd]s?$|[a-z]I[Dd]s?$")
SAMPLE = 200


class Choice(NamedTuple):
    name: str | None = None
    """What holds the weights."""
    advice: str = ""
    """Where none is chosen though several may hold weights, what the user can do."""
    rival: str = ""
    """The choice without `name`, in case that holds only a placeholder."""


def choose_weight(place: str, samples: Mapping[str, Sequence[Any]], asked: object) -> Choice:
    """The column or attribute of the weights. `samples` has the first few cells under each name."""
    if asked is not None:
        wanted = str(asked)
        alike = [name for name in samples if squash(name) == squash(wanted)]
        if wanted in samples or alike:
            return Choice(wanted if wanted in samples else alike[0])
        known = f"--weight takes one of: {listing(list(samples))}" if samples else "They have none"
        raise InputError(f"{place}: the edges have nothing called {quoted(wanted)}. {known}.")
    measures = [
        name
        for name, cells in samples.items()
        if _WEIGHT_NAMES[0].fullmatch(squash(name)) or _are_numbers(cells)
        # networkx numbers the parallel edges of a multigraph under this name.
        if name != "networkx_key"
    ]
    if (best := _likeliest(measures)) is not None:
        others = [name for name in measures if name != best and _may_measure(name)]
        varied = [name for name in others if len(set(map(cell_text, samples[name]))) > 1]
        return Choice(best, rival=_likeliest(varied) or "".join(varied[:1]))
    advice = f"{place}: cannot tell which numbers are weights. --weight takes one of: "
    return Choice(advice=f"{advice}{listing(measures, 20)}." if measures else "")


def _likeliest(measures: list[str]) -> str | None:
    for pattern in _WEIGHT_NAMES:
        if len(named := [name for name in measures if pattern.fullmatch(squash(name))]) == 1:
            return named[0]
    return measures[0] if len(measures) == 1 and _may_measure(measures[0]) else None


def _may_measure(name: str) -> bool:
    return not (_NO_MEASURE.fullmatch(squash(name)) or _ENDS_IN_ID.search(name))


def _are_numbers(cells: Sequence[Any]) -> bool:
    """Whether at least half of the filled cells hold a number, which True and False are not."""
    filled = [cell for cell in cells if cell_text(cell)]
    numbers = sum(spells_numbers(cell) and type(cell) is not bool for cell in filled)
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
    chosen, rows.no_weights, rival = choose_weight(place, named, options.get("weight"))
    if chosen is not None:
        cells = [each.get(keys[chosen]) for each in attributes]
        rows.weights = WeightCells(f"attribute {quoted(chosen)}", cells, row_place, rival=rival)
    rows.ignore("edge attribute", [quoted(name) for name in keys if name != chosen])
    return rows
