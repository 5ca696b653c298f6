"""The first question about a table: what separates its cells?"""

import re
from itertools import islice, pairwise
from statistics import mode

from qcgen.errors import InputError
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.tables.cells import COMMENT, EXCEL_HINT, SPACE, overlap, share
from qcgen.graphs.tables.layout import SURE, Candidate, decide
from qcgen.graphs.text import Text, quoted

NAMES = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar", SPACE: "space"}
# The less likely a character is to be part of a label, the more it counts that rows have it.
_RARITY = {"\t": 5.0, ";": 3.6, ",": 2.3, "|": 1.1, SPACE: 0.0}
_ENCLOSED = re.compile(
    r"""(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])|\([^()\n]*+\)|\{['"].*|\[\d*,\d*\]"""
)
# Between spaces, identifiers such as sp|P04637 have bars of their own, and weights decimal commas.
_BARRED_WORDS = re.compile(r"\s*[^\s|]+\|\S+\s+[^\s|]+\|(?![\d.]+$)")
_DECIMAL_COMMA = re.compile(r"\s*[^\s,]+\s+[^\s,]+\s+-?\d+,\d+\s*$")
_TAB_BETWEEN_CELLS = re.compile(r"[^\s,;|]\t+[^\s,;|#%]")
_SAMPLE = 200


def separator_name(separator: str) -> str:
    return {"\t": "a tab", SPACE: "a space"}.get(separator, f'"{separator}"')


def choose_separator(text: Text, options: ReadOptions, *, warn: bool = False) -> str:
    """The separator that the user gives, that Excel's `sep=` line names, or that fits best.

    With `warn`, a narrow choice between bars and spaces is logged.
    """
    if (given := options.get("separator")) is not None:
        by_name = {name: each for each, name in NAMES.items()} | {"\\t": "\t"}
        separator = by_name.get(given.lower(), given)
        if len(separator) != 1 or separator in '"\r\n':
            raise InputError(f"--separator takes one character, tab or space, not {quoted(given)}.")
        return separator
    sample = list(islice(((n, line) for n, line in text.lines() if line.strip()), _SAMPLE))
    if sample and (hint := EXCEL_HINT.fullmatch(sample[0][1])) and hint[1] != '"':
        return hint[1]
    rows = [row for row in sample if not COMMENT.match(row[1])]
    rows = rows or [row for row in sample if not re.match(r"\s*([#%]+|//)(\s|$)", row[1])]
    # What stands in quotes or brackets separates nothing.
    joined = "\n".join(line[:2000] for _, line in rows)
    lines = _ENCLOSED.sub(lambda part: re.sub(r"[\s,;|]", "_", part[0]), joined).split("\n")
    points = {each: _points(lines, each) for each in NAMES if _may_separate(lines, each)}
    sure = 0.0
    if "|" in points and all(_BARRED_WORDS.match(line) for line in lines if "|" in line):
        # Bars that may stand within the labels win only by labels that their columns share.
        points["|"], sure = points["|"] - 2 * _RARITY["|"], SURE * warn
    candidates = [
        Candidate(x, points[x], separator_name(x), f"--separator {NAMES[x]}") for x in points
    ]
    line, first = rows[0] if rows else (1, "")
    return decide(text.at(line), f"what separates the cells of {quoted(first)}", candidates, sure)


def _may_separate(lines: list[str], separator: str) -> bool:
    """Whether enough lines have it. Titles may lack it, and so may the rows of lone vertices."""
    if separator == SPACE:
        return True
    having = [line for line in lines if separator in line]
    others = sum(len(line.split()) > 1 for line in lines if separator not in line)
    if not having or (others > len(having) and (len(lines) >= 8 or separator not in lines[-1])):
        return False
    if separator != "\t":
        is_decimal = separator == "," and all(map(_DECIMAL_COMMA.match, having))
        return not (is_decimal or all(map(_TAB_BETWEEN_CELLS.search, lines)))
    if any(SPACE in cell.strip() for line in having for cell in line.split("\t")):
        return True
    # Tabs that only align words, or that take turns with spaces, are white space.
    body = [line for line in lines[lines.index(having[0]) :] if len(line.split()) > 1]
    words, tabs = {len(line.split()) for line in body}, {line.rstrip().count("\t") for line in body}
    return 0 not in tabs and (len(tabs) == 1 or len(words) > 1) and 2 * len(body) > others


def _points(lines: list[str], separator: str) -> float:
    """The evidence that the separator cuts the lines into the ends of edges."""
    split = [line.split(None if separator == SPACE else separator) for line in lines]
    rows = [filled for row in split if len(filled := list(filter(None, map(str.strip, row)))) > 1]
    if not rows:
        return -20.0 if separator == SPACE else -25.0
    widths = [len(row) for row in split if len(row) > 1]
    is_even = widths.count(mode(widths)) > len(widths) * (0.9 if separator == SPACE else 0.6)
    # Spaces cut names into parts that recur, so between spaces only the first two cells count.
    columns = [{r[c] for r in rows if c < len(r)} for c in range(2 if separator == SPACE else 16)]
    shared = max(overlap(*pair) for pair in pairwise(columns)) ** 0.25
    numbered = share(row[0].isdigit() and row[1].isdigit() for row in rows)
    dangling = share(row[0][-1] in ",;|" or row[1] in ",;|" for row in rows)
    # A space that splits only the titles, or only a few names, has little in its favour.
    reach = len(rows) / len(lines)
    return _RARITY[separator] + reach * (4 + 5 * shared * is_even + 6 * numbered) - 6 * dangling
