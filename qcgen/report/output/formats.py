"""Tables as CSV, Markdown and LaTeX. In each, a user's text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby, islice
from typing import Any

from qcgen.report.table import Cell, Column, Table
from qcgen.text import printable, spreadsheet_text

_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]|~$@]|<(?! )|(?<! )>|&|(?<=www)\.|:(?=//)")
_LATEX = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "<": "$<$",
        ">": "$>$",
        # At the start of a row these would be options of the `\\` or the rule before it.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "γ": r"$\gamma$",
        "ℓ": r"$\ell$",
        "≤": r"$\leq$",
        "≥": r"$\geq$",
        "±": r"$\pm$",
        "−": "$-$",
        "–": "--",
    }
)
# pdfLaTeX stops at a character that its standard fonts lack, so such a one is spelled out.
_BEYOND_PDFLATEX = re.compile(r"[^ -~À-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİıĹ-ľŁ-ňŌ-ťŨ-űŴ-ž]")
_LATEX_PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{booktabs,longtable}
\setlength{\LTcapwidth}{0.9\textwidth}
\begin{document}
\small
"""
# Weights may have more than six decimals.
_EXACT_COLUMNS = ("objective", "optimum")
_LATEX_METHODS = 4
_LATEX_WIDEST = 45


def _flat(text: str) -> str:
    return " ".join(printable(text).split())


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Measurements to six decimals, and an empty cell where there is none."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(header)
    remaining = iter(rows)
    # Column by column, most values need no look of their own.
    while batch := list(islice(remaining, 5000)):
        writer.writerows(zip(*map(_csv_column, header, zip(*batch, strict=True)), strict=True))
    return stream.getvalue()


def _csv_column(name: str, values: Sequence[Any]) -> Iterable[object]:
    """The values are of one type, or None."""
    sample = next((value for value in values if value is not None), None)
    if isinstance(sample, str):
        return map(_csv_text, values)
    if isinstance(sample, bool):
        return map({True: "true", False: "false"}.get, values)
    if isinstance(sample, float) and name not in _EXACT_COLUMNS:
        return (value and round(value, 6) for value in values)
    return values


@lru_cache(maxsize=4096)
def _csv_text(text: str) -> str:
    return spreadsheet_text(printable(text))


def _markdown(text: str) -> str:
    return _MARKDOWN_SIGNS.sub(lambda sign: f"\\{sign[0]}", _flat(text))


def to_markdown(sentences: Iterable[str], tables: Iterable[Table]) -> str:
    lines = ["# qcgen report", "", *(f"- {_markdown(sentence)}" for sentence in sentences)]
    for table in tables:
        names = [f"{c.group}: {c.name}" if c.group else c.name for c in table.columns]
        rows = [
            [_markdown(name) for name in names],
            ["--:" if column.numeric else ":--" for column in table.columns],
            *([_markdown_cell(cell) for cell in row] for row in table.rows),
        ]
        lines += ["", f"## {table.title}", "", *([table.note, ""] if table.note else [])]
        lines += [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join(lines) + "\n"


def _markdown_cell(cell: Cell) -> str:
    return f"**{_markdown(cell.text)}**" if cell.strong else _markdown(cell.text)


def _latex(text: str) -> str:
    # Two hyphens would become a dash, and a leading ( the option of a booktabs rule.
    text = re.sub(r"-(?=-)", "-\0", _flat(text)).translate(_LATEX).replace("\0", "{}")
    text = _BEYOND_PDFLATEX.sub(lambda sign: f"{{[}}U+{ord(sign[0]):04X}{{]}}", text)
    return f"{{}}{text}" if text.startswith("(") else text


def to_latex(tables: Iterable[Table]) -> str:
    """A whole document, whose `longtable` environments can be copied into another."""
    blocks = [_latex_table(block) for table in tables for block in table.in_blocks(_LATEX_METHODS)]
    return _LATEX_PREAMBLE + "\n".join(blocks) + "\\end{document}\n"


def _latex_table(table: Table) -> str:
    texts = [[row[i].text for row in table.rows] for i in range(len(table.columns))]
    alignment = "".join(map(_latex_alignment, table.columns, texts))
    header = [
        r"\toprule",
        *_latex_groups(table.columns),
        _latex_row(Cell(column.name) for column in table.columns),
        r"\midrule",
    ]
    lines = [
        rf"\begin{{longtable}}{{{alignment}}}",
        rf"\caption{{{_latex(f'{table.title}. {table.note}')}}} \\",
        *header,
        r"\endfirsthead",
        *header,
        r"\endhead",
        *map(_latex_row, table.rows),
        r"\bottomrule",
        r"\end{longtable}",
    ]
    return "\n".join(lines) + "\n"


def _latex_alignment(column: Column, texts: list[str]) -> str:
    if column.numeric:
        return "r"
    return "p{65mm}" if max(map(len, texts), default=0) > _LATEX_WIDEST else "l"


def _latex_groups(columns: Sequence[Column]) -> list[str]:
    cells, rules, first = [], [], 1
    for group, members in groupby(columns, lambda column: column.group):
        span = len(list(members))
        cells.append(rf"\multicolumn{{{span}}}{{c}}{{{_latex(group)}}}")
        if group:
            rules.append(rf"\cmidrule(lr){{{first}-{first + span - 1}}}")
        first += span
    return [" & ".join(cells) + r" \\", " ".join(rules)] if rules else []


def _latex_row(cells: Iterable[Cell]) -> str:
    texts = (rf"\textbf{{{_latex(c.text)}}}" if c.strong else _latex(c.text) for c in cells)
    return " & ".join(texts) + r" \\"
