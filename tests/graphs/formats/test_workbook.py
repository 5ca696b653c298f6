import io

import openpyxl
import pytest

from qcgen import InputError
from tests.graphs.packing import zip_of
from tests.graphs.spelled import spelled


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


BOOK = workbook(
    People=[("Id", "Label"), (1, "Al")],
    Second=[("Ties",), (), ("From", "To", "Weight"), (1, "Lee, A", 0.1 + 0.2), (1.0, "x y", "?")],
    Grid=[(None, "a", "b", "c"), ("a", 0, 1, 0), ("b", 1, 0, 2), ("c", 0, 2, 0)],
)


def test_the_sheet_of_edges_is_found_and_the_others_are_named(read):
    graph = read(BOOK, "ties.xlsx")
    assert (graph.name, spelled(graph)) == ("ties", "1-Lee, A|1-x y")
    assert 'sheets "People", "Grid" (see --part)' in graph.reading.ignored
    assert spelled(read(BOOK, part="Grid")) == spelled(read(BOOK, part="3")) == "a-b|b-c"
    assert spelled(read(zip_of({"ties.xlsx": BOOK}))) == spelled(graph)


def test_a_fault_names_the_sheet_and_its_row(read):
    with pytest.raises(InputError, match='sheet "Second", line 5: the weight'):
        read(BOOK, weighted=True)
    with pytest.raises(InputError, match="People, Second, Grid"):
        read(BOOK, part="x")


def test_a_number_has_the_digits_that_excel_shows(read):
    graph = read(workbook(A=[("a", "b", 0.1 + 0.2)]), weighted=True)
    assert graph.weights.text(graph.weights.units[0]) == "0.3"


def test_a_workbook_that_expands_too_far_is_refused(read):
    with pytest.raises(InputError, match="bomb"):
        read(zip_of({"xl/workbook.xml": bytes(40 << 20)}))


def test_a_sheet_is_not_described_by_a_separator(read):
    assert "separated" not in read(BOOK).reading.layout


def test_a_formula_without_a_value_says_to_recalculate(read, caplog):
    book = workbook(A=[("From", "To", "Weight"), ("a", "b", "=1+1")])
    assert spelled(read(book)) == "a-b" and "recalculate" in caplog.text
    with pytest.raises(InputError, match=r"line 2: .*recalculate"):
        read(book, weighted=True)
    with pytest.raises(InputError, match="recalculate"):
        read(workbook(A=[("From", "To"), ("a", "=A2")]))


def test_cells_in_the_last_column_do_not_widen_the_table(read):
    book = openpyxl.Workbook()
    for row in range(1, 2001):
        book.active.append([f"a{row}", "hub"])
        book.active.cell(row, 16384).number_format = "0.0"
    book.active["XFD7"] = "stray"
    book.save(saved := io.BytesIO())
    graph = read(saved.getvalue())
    assert graph.m == 2000 and "far to the right" in graph.reading.ignored_briefly
