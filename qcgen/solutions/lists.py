"""A solution as a list of the user's labels, however a person, R or pandas wrote it down.

There are a few ways to read such a file: as nothing but labels, as labels under a title, and as
one column of a table. A reading counts only if it gives distinct vertices of the graph, and
whatever it passes over is named in `Solution.reading`.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, product
from typing import NamedTuple, TypeAlias

import msgspec

from qcgen.problems import format_parameter
from qcgen.question import Question
from qcgen.solutions.default_names import DEFAULT_NAME
from qcgen.solutions.labels import Labels, cells
from qcgen.solutions.readers import is_solution
from qcgen.solutions.solution import Solution
from qcgen.solutions.source import Source

_Numbered: TypeAlias = tuple[int, str]
"""A line or a label, with its line number."""
_Row: TypeAlias = tuple[int, list[str]]

_SEPARATORS = ",;\t "
_VERTEX_HEADER = re.compile(
    r"\W*((vertex|node)\W?)?(vertex|vertices|nodes?|labels?|names?|ids?|members?)\W*", re.I
)
_OTHER_HEADER = re.compile(r"\W*(x|V1|value|solution|clique|group|set|subgraph)s?\W*", re.I)
_R_POSITION = re.compile(r"\[ *[0-9]+\] +(?=\S)")
_PANDAS_FOOTER = re.compile(r"(Name: .*, )?(Length: [0-9]+, )?dtype: \S+")
_MOST_TITLE_LINES = 4


class _Reading(NamedTuple):
    labels: list[_Numbered]
    passed_over: str = ""
    evident: bool = True
    """Else what it passes over might be a wrong label, and only the right size speaks for it."""


def read_list(
    source: Source, labels: Labels, question: Question, *, with_model: bool
) -> Solution | None:
    """The set that a file lists, or None where it is a solver's file.

    Raises `Misfit` for a label that is unknown, or is there twice.
    """
    try:
        items = msgspec.json.decode(source.text, type=list[str | int])
    except (msgspec.DecodeError, RecursionError):
        pass
    else:
        return labels.solution((0, str(item)) for item in items)
    if _is_a_solvers(source, labels):
        return None
    lines = list(_content(source, labels))
    size = int(question.parameter) if question.problem.takes_k else None
    readings = [each for each in _readings(lines, labels, question) if _is_a_set(each, labels)]
    fitting = (each for each in readings if len(each.labels) == size)
    if best := next(chain(fitting, (each for each in readings if each.evident)), None):
        remark = best.passed_over and f"passed over {best.passed_over}"
        return replace(labels.solution(best.labels), reading=remark)
    for column in _named_columns(lines, labels, question):
        if any(labels.find(word) is not None for _, word in column.labels):
            return labels.solution(column.labels)
    start = labels.words(lines[0][1]) if lines else []
    # Beside a model, a line of two words that starts with no label is a column and its value.
    paired = len(start) == 2 and labels.find(start[0]) is None and not start[1].endswith(":")
    if not lines or (with_model and paired):
        return None
    # No reading works, so the most likely one gives the error.
    return labels.solution(_words(lines[_is_title(lines[0][1], labels) :], labels))


def _is_a_solvers(source: Source, labels: Labels) -> bool:
    """A solver's file may start with a word that is a label, but it is not labels throughout."""
    first = next(_content(source, labels), (0, ""))[1]
    start = labels.words(first) if first else []
    has_default_name = len(start) > 1 and DEFAULT_NAME.fullmatch(start[0])
    if not (has_default_name or is_solution(source)):
        return False
    rest = islice(_content(source, labels), first.endswith(":"), None)
    words = (word for _, line in rest for word in labels.words(line))
    return not first or any(labels.find(word) is None for word in words)


def _content(source: Source, labels: Labels) -> Iterator[_Numbered]:
    """The lines that are no comments, without the `[1]` that R prints before a vector's items."""
    for number, line in (
        _whole_rows(source.lines) if labels.span_lines else enumerate(source.lines, 1)
    ):
        if line and not line.startswith("```") and labels.words(line):
            position = _R_POSITION.match(line) if labels.find(line) is None else None
            yield number, line[position.end() :] if position else line


def _whole_rows(lines: list[str]) -> Iterator[_Numbered]:
    """The lines, with those joined that a cell in quotes runs over."""
    held: list[str] = []
    is_open = False
    for number, line in enumerate(lines, 1):
        held.append(line)
        is_open ^= line.count('"') % 2 == 1
        if not is_open:
            yield number + 1 - len(held), "\n".join(held)
            held = []
    yield from enumerate(held, len(lines) + 1 - len(held))


def _words(lines: list[_Numbered], labels: Labels) -> list[_Numbered]:
    return [(number, word) for number, line in lines for word in labels.words(line)]


def _is_a_set(reading: _Reading, labels: Labels) -> bool:
    vertices = {labels.find(word) for _, word in reading.labels}
    return None not in vertices and len(vertices) == len(reading.labels) > 0


def _readings(lines: list[_Numbered], labels: Labels, question: Question) -> Iterator[_Reading]:
    """The ways to read the lines, the most telling first."""
    if not lines:
        return
    yield from _named_columns(lines, labels, question)
    yield from _other_columns(lines, labels)
    yield _Reading(_words(lines, labels))
    number, first = lines[0]
    # pandas calls an unnamed column 0. Where that is a label too, only its return gives it away.
    if first == "0" and any(labels.find(line) == labels.find(first) for _, line in lines[1:]):
        yield _Reading(_words(lines[1:], labels), f'the header "0" in line {number}')
    for end, (number, line) in enumerate(lines[:_MOST_TITLE_LINES], 1):
        evident = all(_is_title(above, labels) for _, above in lines[: end - 1])
        title, colon, rest = line.rpartition(": ")
        if colon:
            inline = _words([(number, rest.strip()), *lines[end:]], labels)
            yield _Reading(inline, f'the title "{title:.60}" in line {number}', evident)
        if not (_is_title(line, labels) or _may_be_title(line, labels)):
            break
        named = f'the title "{first:.60}"' + f" and {end - 1} more lines" * (end > 1)
        yield _Reading(_words(lines[end:], labels), named, evident and _is_title(line, labels))


def _is_title(line: str, labels: Labels) -> bool:
    """Whether a line is plainly no attempt at naming vertices."""
    words = labels.words(line)
    if all(labels.find(word) is not None for word in words):
        return False
    worded = any(map(str.isalpha, words[0] + words[-1])) and labels.find(words[0]) is None
    header = _VERTEX_HEADER.fullmatch(line) or _OTHER_HEADER.fullmatch(line)
    return bool(header or line.endswith(":") or line == "0" or (worded and labels.are_numbers))


def _may_be_title(line: str, labels: Labels) -> bool:
    start = next(iter(labels.words(line)), "")
    return labels.find(start) is None and not start.isdigit() and not labels.most_like(line)


def _named_columns(
    lines: list[_Numbered], labels: Labels, question: Question
) -> Iterator[_Reading]:
    """The column of a table whose header says that it holds the vertices, under any title."""
    for start, separator in product(range(_MOST_TITLE_LINES), _SEPARATORS):
        if not (table := _table(lines[start:], separator)):
            continue
        header, rows = table
        if header[:3] == ["parameter", "rank", "vertex"]:
            # `profile --members` writes the groups of all its values into one table.
            wanted = [format_parameter(question.parameter), "1"]
            rows = [(number, row) for number, row in rows if row[:2] == wanted]
            value = f"{question.problem.symbol} = {wanted[0]}"
            # With --names, the column `vertex` has names, and the labels come after the degrees.
            yield _column(
                rows, 4 if header[4:5] == ["label"] else 2, f"all but the best group at {value}"
            )
            continue
        if header[:3] == ["rank", "vertex", "degree_inside"]:
            # That is the table of `groups --members`.
            rows = [(number, row) for number, row in rows if row[0] == "1"]
            yield _column(rows, 3 if header[3:4] == ["label"] else 1, "all but the best group")
            continue
        for place, name in reversed(list(enumerate(header))):
            if _VERTEX_HEADER.fullmatch(name) and labels.find(name) is None:
                above = f", and all before line {lines[start][0]}" * bool(start)
                yield _column(rows, place, f'all columns but "{name:.60}"{above}')


def _other_columns(lines: list[_Numbered], labels: Labels) -> Iterator[_Reading]:
    """The first column of a table, or the one after its row numbers."""
    printed = bool(_PANDAS_FOOTER.fullmatch(lines[-1][1]))
    lines = lines[: len(lines) - printed]
    for separator in _SEPARATORS:
        if not (table := _table(lines, separator)):
            continue
        header, rows = table
        whole = [(lines[0][0], header), *rows]
        if not header[0]:
            yield _column(rows, 1, "the header and the row numbers")
        elif printed or _counts(whole, least=3):
            yield _column(whole, 1, "the row numbers")
        elif _may_be_title(header[0], labels):
            place = int(_counts(rows, least=2))
            reading = _column(rows, place, f'all columns but "{header[place]:.60}"')
            yield reading._replace(evident=False)


def _table(lines: list[_Numbered], separator: str) -> tuple[list[str], list[_Row]] | None:
    """The first row and the others, if the lines have two or more columns throughout."""
    # Between spaces, one row under some words is far more likely a list under its title.
    if len(lines) < 2 + (separator == " ") or lines[0][1].endswith(":"):
        return None
    header = cells(lines[0][1], separator)
    width, rows = len(cells(lines[1][1], separator)), []
    for number, line in lines[1:]:
        if width < 2 or len(row := cells(line, separator)) != width:
            return None
        rows.append((number, row))
    # R and pandas leave the row numbers without a heading: an empty cell, or none at all.
    if len(header) == width - 1 and _counts(rows, least=2):
        header = ["", *header]
    return (header, rows) if len(header) == width else None


def _column(rows: list[_Row], place: int, passed_over: str) -> _Reading:
    return _Reading([(number, row[place]) for number, row in rows], passed_over)


def _counts(rows: list[_Row], *, least: int) -> bool:
    """Whether the first column numbers at least so many rows, from 0 or from 1."""
    column = [row[0] for _, row in rows]
    numberings = ([str(first + row) for row in range(len(column))] for first in (0, 1))
    return len(column) >= least and column in numberings
