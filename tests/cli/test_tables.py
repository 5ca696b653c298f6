import re

from hypothesis import given
from hypothesis import strategies as st

from qcgen.cli.tables import screen_width, table_lines, wrapped

HEADER = ["graph", "formulation", "k", "seconds"]
ROWS = [
    ["quakers-network", "m1+cflow", 4, 0.5],
    ["quakers-network", "m1+cflow", 5, 1.5],
    ["quakers-network", "m1", 4, 12.5],
]


def test_a_pipe_or_a_wide_terminal_gets_every_column():
    assert table_lines(HEADER, ROWS, (0, 1), None) == table_lines(HEADER, ROWS, (0, 1), 40)
    assert table_lines(HEADER, ROWS, (0, 1), None)[2] == "quakers-network  m1+cflow     4      0.5"


def test_what_all_rows_share_becomes_a_heading():
    lines = table_lines(HEADER, ROWS, (0, 1), 39)
    assert lines[:2] == ["graph: quakers-network", "formulation  k  seconds"]


def test_what_neighbouring_rows_share_becomes_a_subheading():
    assert table_lines(HEADER, ROWS, (0, 1), 22)[3:] == [
        "formulation: m1+cflow",
        "4      0.5",
        "5      1.5",
        "",
        "formulation: m1",
        "4     12.5",
    ]


def test_a_long_note_wraps_in_its_column():
    rows = [["a", "one two three four five six seven"], ["b", ""]]
    lines = table_lines(["name", "note"], rows, (0, 1), 30)
    assert lines[2:] == ["a     one two three four five", "      six seven", "b"]


def test_chinese_cells_line_up():
    assert table_lines(["name", "n"], [["李白", 1]], (0,), None)[2] == "李白  1"


WORDS = st.sampled_from(
    ["a", "m1+cflow", "quakers-network", "1234567", "two words", "", "李 白 杜 甫 王 维"]
)


@given(
    st.lists(st.lists(WORDS, min_size=6, max_size=6), min_size=1, max_size=5),
    st.sets(st.integers(0, 5)),
    st.integers(30, 90),
)
def test_any_table_fits_and_loses_no_word(rows, left, width):
    lines = table_lines(list("ABCDEF"), rows, left, width)
    assert max(map(screen_width, lines)) <= width
    words = {word for row in rows for cell in row for word in cell.split()}
    assert words <= set(re.split(r"[\s;]+", " ".join(lines)))


def test_a_sentence_with_chinese_words_fits():
    assert wrapped("with 李明, without 王芳", 20) == ["with 李明, without", "王芳"]
