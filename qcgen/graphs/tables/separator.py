"""The first question about a table: what separates its cells?"""

import re
from collections import Counter
from itertools import islice

from qcgen.errors import InputError
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.tables.cells import COMMENT, EXCEL_HINT, SPACE, share
from qcgen.graphs.tables.choice import Candidate, decide
from qcgen.graphs.text import Text, quoted

NAMES = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar", SPACE: "space"}
# The less likely a character is to be part of a label, the more it counts that rows have it.
_RARITY = {"\t": 5.0, ";": 3.6, ",": 2.3, "|": 1.1, SPACE: 0.0}
_ENCLOSED = re.compile(
    r"""(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])|\([^()\n]*+\)|\{['"].*|\[\d*,\d*\]"""
)
# Between spaces, identifiers such as sp|P04637 have bars of their own, and weights decimal commas.
_WITHIN_WORDS = {
    "|": re.compile(r"\s*[^\s|]+\|\S+\s+[^\s|]+\|(?![\d.]+$)"),
    ",": re.compile(r"\s*[^\s,]+\s+[^\s,]+\s+-?\d+,\d+\s*$"),
}
_TAB_BETWEEN_CELLS = re.compile(r"[^\s,;|]\t+[^\s,;|#%]")
_SAMPLE = 200


def separator_name(separator: str) -> str:
    return {"\t": "a tab", SPACE: "a space"}.get(separator, f'"{separator}"')


def choose_separator(text: Text, options: ReadOptions) -> str:
    """The separator that the user gives, that Excel's `sep=` line names, or that fits best."""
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
    candidates = [
        Candidate(each, _points(lines, each), separator_name(each), f"--separator {name}")
        for each, name in NAMES.items()
        if each == SPACE or _may_separate(lines, each)
    ]
    line, first = rows[0] if rows else (1, "")
    return decide(text.at(line), f"what separates the cells of {quoted(first)}", candidates, 0)


def _may_separate(lines: list[str], separator: str) -> bool:
    """Whether enough lines have it. Titles may lack it, and so may the rows of lone vertices."""
    having = [line for line in lines if separator in line.strip(" ")]
    others = sum(len(line.split()) > 1 for line in lines if separator not in line)
    if not having or (others > len(having) and (len(lines) >= 8 or separator not in lines[-1])):
        return False
    if separator != "\t" and all(map(_TAB_BETWEEN_CELLS.search, lines)):
        return False
    if separator in _WITHIN_WORDS:
        return not all(map(_WITHIN_WORDS[separator].match, having))
    if separator != "\t" or any(SPACE in c.strip() for line in having for c in line.split("\t")):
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
    tails, heads = {row[0] for row in rows}, {row[1] for row in rows}
    widths = Counter(len(row) for row in split if len(row) > 1)
    evenness = max(widths.values()) / widths.total()
    # A space that splits only the titles, or only a few names, has little in its favour.
    reach = len(rows) / len(lines)
    shared = (len(tails & heads) / len(tails | heads)) ** 0.25
    return (
        _RARITY[separator]
        + 4 * reach
        + 5 * reach * shared * (evenness > 0.6 if separator != SPACE else evenness > 0.9)
        + 6 * reach * share(row[0].isdigit() and row[1].isdigit() for row in rows)
        - 6 * share(row[0][-1] in ",;|" or row[1] in ",;|" for row in rows)
    )
