"""From the cells of a column of weights to numbers, however a program or a person wrote them.

A column is read one way throughout. Where two ways fit, the reader takes points and commas as
decimal marks, and says so.
"""

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.decimals import Cells, Decimals, NotANumber, cell_text, take, to_decimal
from qcgen.graphs.options import WeightRules
from qcgen.graphs.rows import RECALCULATE, UNCALCULATED, WeightCells
from qcgen.graphs.text import quoted

_WRAPPED = re.compile(r"(?:(?:np|numpy)\.(?:u?int|float)\d*|decimal)\('?([^()']*)'?\)", re.I)
# Gephi writes <[time, value]; [time, value]>, or [start, end, value] with either kind of bracket.
_TIMED = re.compile(r"""[\[(][^\[\]()]*,\s*["']?([^\s,\[\]()"']+)["']?\s*[\])]""")
_GROUPED = {
    mark: re.compile(rf"[+−-]?[1-9][0-9]{{0,2}}(\{mark}[0-9]{{3}})+([{decimal}][0-9]*)?")
    for mark, decimal in {",": ".", ".": ",", **dict.fromkeys(" \xa0\u202f'’", ".,")}.items()
}
_MARK_NAMES = {",": "comma", ".": "point"}
_SAMPLE = 200


class Timed(list[str]):
    """The values that an attribute takes in the course of time."""


class Numbers(NamedTuple):
    values: Decimals
    rows: NDArray[np.intp]
    """The row of each value. A row with timed values is here several times."""
    doubt: str = ""
    """What was assumed on thin evidence, and the option that settles it."""


def spells_numbers(cell: object) -> bool:
    """Whether a cell holds one or more numbers in any of the forms that are read here."""
    return all(
        to_decimal(text) is not None or any(form.fullmatch(text) for form in _GROUPED.values())
        for text in _values(cell)
    )


def read_numbers(column: WeightCells, rows: NDArray[np.intp], rules: WeightRules) -> Numbers:
    """The weights of those rows. Raises `InputError` for the first cell that holds none."""
    cells = take(column.cells, rows) if len(rows) < len(column.cells) else column.cells
    if not (rules.thousands or _may_group(cells, is_typed=column.is_typed)):
        try:
            return Numbers(Decimals.parse(cells, exact=rules.needed), rows)
        except NotANumber as fault:
            if not spells_numbers(cell := cells[fault.index]):
                raise _no_number(column, rows[fault.index], cell_text(cell)) from None
    values = list(map(_values, cells))
    rows = np.repeat(rows, list(map(len, values)))
    texts = [text for each in values for text in each]
    mark, doubt = rules.thousands, ""
    if mark is None:
        mark, doubted, doubt = _thousands_mark(list(dict.fromkeys(texts)), column.is_typed)
        doubt = doubt and f"{column.place(rows[texts.index(doubted)])}: {quoted(doubted)} {doubt}"
    plain = [_ungrouped(text, mark) for text in texts] if mark else texts
    try:
        return Numbers(Decimals.parse(plain, exact=rules.needed), rows, doubt)
    except NotANumber as fault:
        raise _no_number(column, rows[fault.index], texts[fault.index]) from None


def _no_number(column: WeightCells, row: int, found: str) -> InputError:
    cause = f"is {quoted(found)}, which is no number" if found else "is missing"
    advice = "Write a number there, or delete the edge."
    if found == UNCALCULATED:
        cause, advice = "is a formula with no stored value", RECALCULATE
    return InputError(f"{column.place(row)}: the weight ({column.name}) {cause}. {advice}")


def _values(cell: object) -> list[str]:
    """The text of each value in a cell."""
    if isinstance(cell, Timed):
        return list(map(cell_text, cell))
    text = cell_text(cell)
    if text.endswith((")", "]", ">")):
        if wrapped := _WRAPPED.fullmatch(text):
            return [wrapped[1]]
        is_timed = text.startswith("<") or ";" in text
        if is_timed and not _TIMED.sub("", text).strip("<>; "):
            return _TIMED.findall(text) or [text]
    return [text]


def _may_group(cells: Cells, *, is_typed: bool) -> bool:
    """A quick look, which spares a column of plain numbers the reading cell by cell."""
    if not isinstance(cells, np.ndarray):
        joined = "".join(cell for cell in cells if isinstance(cell, str)).encode(errors="replace")
    elif cells.dtype.kind == "S":
        joined = cells.tobytes()
    else:
        return cells.dtype.kind in "OU" and _may_group(cells.tolist(), is_typed=is_typed)
    if b"," in joined:
        return True
    first = map(cell_text, islice(cells, _SAMPLE))
    return not is_typed and b"." in joined and _fits(first, ".")


def _fits(texts: Iterable[str], mark: str) -> bool:
    """Whether the mark, wherever it stands, may group thousands."""
    return all(_GROUPED[mark].fullmatch(text) for text in texts if mark in text)


def _thousands_mark(texts: list[str], is_typed: bool) -> tuple[str, str, str]:
    """The mark that groups thousands, if any; and a text that leaves a doubt, with that doubt."""
    joined = "".join(texts)
    present = [mark for mark in _GROUPED if mark in joined]
    fitting = [mark for mark in present if _fits(texts, mark)]
    marked = {mark: [text for text in texts if mark in text] for mark in present}
    for mark in fitting:
        # A text such as 1,234,567 or 1,234.5 can be read in no other way.
        if any(to_decimal(text) is None for text in marked[mark]):
            return mark, "", ""
    if len(present) == 2 and len(fitting) == 1:
        (mark,) = fitting
        cause = f"is read with a {_MARK_NAMES[mark]} between thousands, since other weights have "
        return mark, marked[mark][0], f"{cause}another decimal mark. If not, give --thousands none."
    if {",", "."} <= set(present):
        cause = "is read with a decimal comma, though other weights have a point. If one of them "
        return "", marked[","][0], f"{cause}groups thousands, name it with --thousands."
    whole = [text for text in texts if text.lstrip("+-").isdigit()]
    are_small = bool(whole) and all(len(text.lstrip("+-")) <= 3 for text in whole)
    for mark in fitting:
        if mark == "," or (are_small and not is_typed):
            name = _MARK_NAMES[mark]
            cause = f"is read with a decimal {name}. If the {name} groups thousands, give "
            return "", marked[mark][0], f"{cause}--thousands {name}; if not, --thousands none."
    return "", "", ""


def _ungrouped(text: str, mark: str) -> str:
    """The text without the mark; empty, and so no number, where the mark is out of place."""
    if mark not in text:
        return text
    return text.replace(mark, "") if _GROUPED[mark].fullmatch(text) else ""
