"""Files as they are really published give their known counts, with no options."""

import csv
from pathlib import Path

import pytest

from qcgen import InputError, info
from tests.graphs.spelled import named_options

COUNTS = ("vertices", "edges", "lcc_vertices", "lcc_edges")


@pytest.mark.parametrize(
    "table",
    ["formats/expected.csv", "pitfalls/expected.csv", "large/expected.csv", "paper/catalogue.csv"],
)
def test_published_files_give_their_counts(shared, table):
    path = shared / "graphs" / table
    rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    assert rows
    for row in rows:
        found = info(path.parent / row["file"])
        expected = {key: int(row[key]) for key in COUNTS if key in row}
        assert {key: getattr(found, key) for key in expected} == expected, row["file"]


def test_content_alone_tells_the_format(shared, tmp_path: Path):
    for folder in "formats", "pitfalls":
        table = shared / "graphs" / folder / "expected.csv"
        for row in csv.DictReader(table.read_text(encoding="utf-8").splitlines()):
            (tmp_path / "data").write_bytes((table.parent / row["file"]).read_bytes())
            found = info(tmp_path / "data")
            expected = int(row["vertices"]), int(row["edges"])
            assert (found.vertices, found.edges) == expected, row["file"]


def test_troublesome_files_are_read_or_refused_but_never_misread(shared):
    table = shared / "graphs" / "trouble" / "expected.csv"
    for row in csv.DictReader(table.read_text(encoding="utf-8").splitlines()):
        try:
            found = info(table.parent / row["file"])
        except InputError as error:
            assert row["must"] != "read", error
            if not (options := named_options(str(error))):
                continue
            found = info(table.parent / row["file"], **options[0])
        assert (found.vertices, found.edges) == (int(row["vertices"]), int(row["edges"])), row
