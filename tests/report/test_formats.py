import csv
import io
import shutil
import subprocess

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from qcgen.report.output.formats import to_csv, to_latex, to_markdown
from qcgen.report.table import Cell, Column, Table
from tests.report.folders import HOSTILE

SIGNS = st.text("\\`*_[]()|~$@<>&#!:/.;-=+\"', abw1", min_size=1, max_size=12)


def table_of(texts):
    columns = [Column("name"), Column("value", True, texts[0])]
    return Table("Title", "Note", columns, [[Cell(t), Cell("1", 1, True)] for t in texts])


@given(SIGNS)
@example("\t=1+1")
@example("a\r=1+1")
def test_no_csv_cell_is_a_formula(text):
    _, [cell, number] = csv.reader(io.StringIO(to_csv(["a", "b"], [[text, -1.5]]), newline=""))
    assert not cell.lstrip().startswith(("=", "+", "-", "@"))
    assert cell in (text.replace("\r", r"\x0d"), f"'{text}")
    assert number == "-1.5"


@given(SIGNS.filter(str.strip))
@example("<script>alert(1)</script>")
@example("![a](http://example.invalid/b) &amp;")
@example("a\\|b")
def test_markdown_shows_a_label_as_it_is(text):
    tokens = (
        MarkdownIt().enable(["table", "strikethrough"]).parse(to_markdown([], [table_of([text])]))
    )
    first = next(place for place, token in enumerate(tokens) if token.type == "td_open")
    shown = [(part.type, part.content) for part in tokens[first + 1].children]
    assert shown == [("text", " ".join(text.split()))]


def test_latex_spells_out_its_own_signs():
    text = to_latex([table_of([r"\input{a_b} 5% & $1 #2", "Zoë 李"])])
    assert r"\textbackslash{}input\{a\_b\} 5\% \& \$1 \#2 & \textbf{1} \\" in text
    assert "Zoë {[}U+674E{]} &" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_whatever_the_labels(tmp_path):
    letters = ["".join(map(chr, range(first, first + 16))) for first in range(0, 0x400, 16)]
    labels = [*HOSTILE, "[1cm]", "*", "(l)", "^^5cinput", "γ ≤ ℓ ± –", *letters]
    (tmp_path / "report.tex").write_text(to_latex([table_of(labels)]), encoding="utf-8")
    command = ["pdflatex", "-draftmode", "-no-shell-escape", "-halt-on-error", "report.tex"]
    result = subprocess.run(
        command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, timeout=300
    )
    assert result.returncode == 0, result.stdout[-800:]


def test_a_wide_table_is_cut_between_methods_and_keeps_its_names():
    columns = [Column("graph"), *(Column(n, True, group) for group in "abc" for n in "xy")]
    table = Table("T", "", columns, [[Cell(text) for text in "g123456"]])
    rows = ["".join(cell.text for cell in block.rows[0]) for block in table.in_blocks(2)]
    assert rows == ["g1234", "g56"]
