"""Excel workbooks: one sheet becomes the text of a table, with row r on line r."""

import csv
import io
import logging
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any, TypeAlias

from qcgen.errors import InputError
from qcgen.graphs.limits import check_unpacked
from qcgen.graphs.parts import listing
from qcgen.graphs.rows import RECALCULATE, UNCALCULATED
from qcgen.graphs.tables.names import has_ends
from qcgen.graphs.text import Text, quoted, squash
from qcgen.text import count

logger = logging.getLogger(__name__)

_WIDEST_GAP = 200
"""Cells beyond so many empty columns are strays, and no part of the table."""
_AS_CSV = "save the sheet as CSV"

_Row: TypeAlias = tuple[int, dict[int, str]]
"""A row's number, and the cells that the file has for it, by their column from 1."""


def is_workbook(data: bytes) -> bool:
    """Whether unpacked data is a workbook, which `unpack` leaves whole."""
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def sheet_as_text(place: str, data: bytes, part: str | None) -> tuple[Text, list[str]]:
    """The sheet `part` or else the likeliest, between tabs, and a note of what is left out."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        check_unpacked(place, size, len(data), _AS_CSV)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it does not know, which hold no cells.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: sheet for sheet in book.worksheets if any(_rows(sheet))}
            title = _choose_sheet(place, sheets, part)
            rows = list(_rows(sheets[title]))
    except InputError:
        raise
    # A damaged workbook fails in openpyxl with errors of every kind.
    except Exception as error:
        raise InputError(f"{place}: the workbook cannot be read ({error!s:.200}).") from None
    others = [quoted(other) for other in sheets if other != title]
    ignored = [f"sheet{'s' * (len(others) > 1)} {listing(others)} (see --part)"] * bool(others)
    place = f"{place}, sheet {quoted(title)}"
    filled = sorted({column for _, cells in rows for column in cells if cells[column]})
    width = next((a for a, b in pairwise(filled) if b - a > _WIDEST_GAP), filled[-1])
    ignored += [f"the cells far to the right of column {width}"] * (width < filled[-1])
    _doubt_formulas(place, rows)
    return Text(place, _between_tabs(place, rows, width, len(data)), "a sheet"), ignored


def _between_tabs(place: str, rows: list[_Row], width: int, packed: int) -> bytes:
    stream, line = io.StringIO(), 1
    writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
    for number, cells in rows:
        check_unpacked(place, stream.tell() + number - line, packed, _AS_CSV)
        stream.write("\n" * (number - line))
        row = [cells.get(column, "") for column in range(1, min(max(cells), width) + 1)]
        writer.writerow(row if any(row) else [])
        line = number + 1
    return stream.getvalue().encode()


def _doubt_formulas(place: str, rows: list[_Row]) -> None:
    lines = [number for number, cells in rows for cell in cells.values() if cell == UNCALCULATED]
    if lines:
        cause = f"a formula has no stored value ({count(len(lines), 'such cell')} in all)."
        logger.warning("%s, line %d: %s %s", place, lines[0], cause, RECALCULATE)


def _rows(sheet: Any) -> Iterator[_Row]:
    """The rows that hold anything.

    openpyxl's public rows are padded up to the last cell with a style, which may be the 16,384th,
    and do not tell a formula without a value from an empty cell. So its parser is used directly.
    """
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> dict[str, Any]:
            cell = super().parse_cell(element)
            is_blank = cell["value"] is None and element.get("t") != "str"
            if is_blank and element.find(FORMULA_TAG) is not None:
                cell["value"] = UNCALCULATED
            return cell

    book = sheet.parent
    dates = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
    with sheet._get_source() as source:
        parser = Parser(source, sheet._shared_strings, data_only=True, epoch=book.epoch, **dates)
        for number, found in parser.parse():
            cells = {cell["column"]: _cell(cell["value"]) for cell in found}
            if any(cells.values()):
                yield number, cells


def _cell(value: object) -> str:
    """A cell as Excel shows it at most: numbers have 15 digits, and text is on one line."""
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else " ".join(str(value).splitlines())


def _choose_sheet(place: str, sheets: dict[str, Any], part: str | None) -> str:
    titles = list(sheets)
    if not titles:
        raise InputError(f"{place}: the workbook is empty.")
    if part is not None:
        by_number = {str(number): title for number, title in enumerate(titles, 1)}
        if part in titles or part in by_number:
            return part if part in titles else by_number[part]
        raise InputError(
            f"{place} has no sheet {quoted(part)}. --part takes one of: {listing(titles)}."
        )
    return max(
        titles,
        key=lambda title: (
            any(has_ends([*cells.values()]) for _, cells in islice(_rows(sheets[title]), 20)),
            any(word in squash(title) for word in ("edge", "link", "tie", "matrix")),
        ),
    )
