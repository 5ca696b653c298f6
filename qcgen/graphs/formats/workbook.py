"""Excel workbooks: one sheet becomes the text of a table, with row r on line r."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from qcgen.errors import InputError
from qcgen.graphs.limits import FREE_BYTES, MAX_EXPANSION, check_bytes
from qcgen.graphs.parts import listing
from qcgen.graphs.tables.names import has_ends
from qcgen.graphs.text import Text, quoted, squash


def is_workbook(data: bytes) -> bool:
    """Whether unpacked data is a workbook, the one kind of zip file that `unpack` leaves whole."""
    return data.startswith(b"PK\x03\x04")


def sheet_as_text(place: str, data: bytes, part: str | None) -> tuple[Text, list[str]]:
    """The sheet `part` or else the likeliest, between tabs, and a note of the other sheets."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        most = max(FREE_BYTES, MAX_EXPANSION * len(data))
        check_bytes(place, size)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it does not know, which hold no cells.
            warnings.simplefilter("ignore")
            _check_expansion(place, size, most)
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {s.title: s for s in book.worksheets if any(map(any, _rows(s)))}
            title = _choose_sheet(place, sheets, part)
            stream = io.StringIO()
            writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
            for row in _rows(sheets[title]):
                writer.writerow(row if any(row) else [])
                _check_expansion(place, stream.tell(), most)
    except InputError:
        raise
    # A damaged workbook fails in openpyxl with errors of every kind.
    except Exception as error:
        raise InputError(f"{place}: the workbook cannot be read ({error!s:.200}).") from None
    others = [quoted(other) for other in sheets if other != title]
    ignored = [f"sheet{'s' * (len(others) > 1)} {listing(others)} (see --part)"] * bool(others)
    return Text(f"{place}, sheet {quoted(title)}", stream.getvalue().encode()), ignored


def _check_expansion(place: str, size: int, most: int) -> None:
    if size > most:
        raise InputError(
            f"{place}: expands more than {MAX_EXPANSION}-fold, as an archive bomb does. "
            "If you trust it, save the sheet as CSV."
        )


def _rows(sheet: Any) -> Iterator[list[str]]:
    # Some programs declare a wrong size for the sheet, which would cut it short.
    sheet.reset_dimensions()
    return ([_cell(value) for value in row] for row in sheet.iter_rows(values_only=True))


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
            any(map(has_ends, islice(_rows(sheets[title]), 20))),
            any(word in squash(title) for word in ("edge", "link", "tie", "matrix")),
        ),
    )
