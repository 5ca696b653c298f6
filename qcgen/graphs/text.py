"""A graph file's text: decoded in one place, with errors that name the line."""

import codecs
import io
import logging
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, islice
from itertools import count as counting
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError

logger = logging.getLogger(__name__)

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)""")
_NUMBER = re.compile(r"[+-]?(([0-9]+([.,][0-9]*)?|[.,][0-9]+)([ed][+-]?[0-9]+)?|inf|nan)", re.I)
# A spreadsheet writes an empty row as its separators.
_BLANK_LINES = re.compile(rb"(?:\s*\n|,++\n|;++\n)++")
_BLOCK = 1 << 14
NUMBER_TEXT = "S28"
"""The type for `Text.table` of a column of numbers that must stay exact."""
# The five bytes that Windows-1252 leaves undefined keep their Latin-1 meaning.
_WINDOWS = [bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)]


@dataclass(frozen=True)
class Text:
    """UTF-8 with `\\n` line ends, and the name by which messages call it."""

    place: str
    data: bytes
    made_from: str = ""
    """What the user has, if that is not this text: `a sheet`, say."""

    def stream(self, after: int) -> io.BytesIO:
        """The data, at the position where line number `after` has ended."""
        start = 0
        while start < len(self.data):
            if (ends := self.data.count(b"\n", start, start + _BLOCK)) >= after:
                break
            start, after = start + _BLOCK, after - ends
        stream = io.BytesIO(self.data)
        stream.seek(start)
        for _ in zip(range(after), stream, strict=False):
            pass
        return stream

    def lines(self, after: int = 0) -> Iterator[tuple[int, str]]:
        """The lines past line number `after`, numbered and without their ends.

        Blank lines are passed over, a whole run of them in one step.
        """
        stream, number = self.stream(after), after
        for line in stream:
            if not line.strip(b" \t\n,;") and (
                blank := _BLANK_LINES.match(self.data, stream.tell() - len(line))
            ):
                number += self.data.count(b"\n", *blank.span())
                stream.seek(blank.end())
            else:
                number += 1
                yield number, line.decode().rstrip("\n")

    def rows(self, comments: str, after: int = 0) -> Iterator[tuple[int, list[str]]]:
        """The words of each line that is not blank and starts with none of `comments`."""
        for number, line in self.lines(after):
            words = split_words(line)
            if words and words[0][0] not in comments:
                yield number, words

    def count_rows(self, comments: str, after: int = 0) -> int:
        return sum(1 for _ in self.rows(comments, after))

    @cached_property
    def last_line(self) -> int:
        return self.data.count(b"\n") + (not self.data.endswith(b"\n"))

    def line_with(self, label: str) -> int:
        """The first line that has `label` as a whole word."""
        found = re.search(rb"(?<![\w.])%s(?![\w.])" % re.escape(label.encode()), self.data)
        return _line_of(self.data, found.start() if found else 0)

    def at(self, line: int) -> str:
        return f"{self.place}, line {line}"

    def at_row(self, lines: Sequence[int]) -> Callable[[int], str]:
        """The place of each row, for rows that stand on those lines."""
        return lambda row: self.at(lines[row])

    def at_row_after(self, line: int) -> Callable[[int], str]:
        """The place of each row, where every line past `line` that is not blank is a row."""

        def place(row: int) -> str:
            filled = compress(counting(line + 1), map(bytes.strip, self.stream(line)))
            return self.at(next(islice(filled, int(row), None)))

        return place

    def error(self, line: int, message: str) -> InputError:
        return InputError(f"{self.at(line)}: {message}")

    def warn(self, line: int, message: str) -> None:
        logger.warning("%s: %s", self.at(line), message)

    def cut_short(self, found: int, declared: int, noun: str, header_line: int) -> InputError:
        return self.error(
            self.last_line,
            f"the file ends after {found:,} of the {declared:,} {noun} that line {header_line} "
            "declares. It is truncated: get it again, or correct that line.",
        )

    def vertex(self, line: int, word: str, n: int, first: int = 1) -> int:
        """The index from 0 of the vertex that `word` numbers from `first`."""
        number = whole_number(word)
        if number is None:
            raise self.error(line, f"expected a vertex number, found {quoted(word)}.")
        if not first <= number < first + n:
            raise self.error(line, f"vertex {number} is outside {first}..{first + n - 1}.")
        return number - first

    def edge(self, line: int, words: Sequence[str], n: int, first: int = 1) -> tuple[int, int]:
        """The two vertices that `words` begin with."""
        if len(words) < 2:
            found = f"one ({quoted(words[0])})" if words else "none"
            raise self.error(line, f"expected two vertices, found {found}. Is the file truncated?")
        return self.vertex(line, words[0], n, first), self.vertex(line, words[1], n, first)

    def table(
        self, after: int, types: Sequence[str], separator: str | None = None, **more: Any
    ) -> list[NDArray[Any]] | None:
        """The columns past line `after`, parsed at C speed; None unless all rows fit `types`.

        Readers try this first and go line by line when it fails, which also finds the fault.
        `more` are further options of `numpy.loadtxt`.
        """
        layout = np.dtype([(f"c{column}", kind) for column, kind in enumerate(types)])
        with warnings.catch_warnings():
            # NumPy only warns of an empty table, and before 2.3 of 1.5 read as an integer.
            warnings.simplefilter("error")
            try:
                table = np.loadtxt(
                    self.stream(after),
                    layout,
                    comments=None,
                    delimiter=separator,
                    ndmin=1,
                    encoding="utf-8",
                    **more,
                )
            except (ValueError, Warning):
                return None
        columns = [table[f"c{column}"] for column in range(len(types))]
        # A cell that fills its bytes may have been cut off, and only ASCII is kept as it is.
        texts = [column for column, kind in zip(columns, types, strict=True) if kind == NUMBER_TEXT]
        is_cut = any(np.char.str_len(column).max() == column.itemsize for column in texts)
        is_ascii = self.data.isascii() or all(column.tobytes().isascii() for column in texts)
        return None if is_cut or not is_ascii else columns


def split_words(line: str) -> list[str]:
    """The words of a line of numbers, also once a spreadsheet has put them in cells."""
    if "," in line or ";" in line or '"' in line:
        line = line.replace(";", " ").replace('"', " ")
        # Beside other separators, a comma between digits is a decimal comma.
        line = re.sub(r"(?<![0-9]),|,(?![0-9])", " ", line)
        return line.split() if len(line.split()) > 1 else line.replace(",", " ").split()
    return line.split()


def whole_number(word: str) -> int | None:
    """The integer that `word` spells, also as `3.0` or `3.000e+00`, or else None."""
    if len(word) > 30 or not word.isascii():
        return None
    if word.isdigit():
        return int(word)
    value = real_number(word)
    return int(value) if value is not None and value.is_integer() and "," not in word else None


def whole_numbers(words: Sequence[str]) -> list[int] | None:
    """The words as counts, or None unless each one is."""
    numbers = [number for number in map(whole_number, words) if number is not None and number >= 0]
    return numbers if len(numbers) == len(words) else None


def real_number(word: str) -> float | None:
    """The number that `word` spells, with a decimal point or comma, or else None."""
    if not word.isascii() or not _NUMBER.fullmatch(word):
        return None
    return float(word.lower().replace(",", ".").replace("d", "e"))


def squash(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def quoted(text: str) -> str:
    """A piece of the input, short enough for a message."""
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'


def decode(place: str, data: bytes, encoding: str | None = None) -> Text:
    """The text of a file, in the encoding that it marks or that the user names."""
    encoding = encoding or _marked_encoding(data)
    if encoding:
        data = _transcode(place, data, encoding)
    if b"\0" in data:
        raise InputError(
            f"{place}, line {_line_of(data, data.index(0))}: binary data, not the text of a graph."
        )
    if b"\r" in data:
        # Text-mode output of CRLF on Windows doubles the CR.
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data.isascii():
        # Joining files leaves a byte-order mark at the start of each.
        data = _as_utf8(place, data.replace(codecs.BOM_UTF8, b""))
    # DOS programs end a file with Ctrl-Z.
    return Text(place, data.rstrip(b"\x1a\n") + b"\n" if b"\x1a" in data[-3:] else data)


def _line_of(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > min(len(data), 4096) // 16 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _XML_ENCODING.match(data)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf") and not _is_utf8(data):
        return declared[1].decode()
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _transcode(place: str, data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"{place}, line {line}: not {encoding} text ({error.reason}). "
            "If the file is whole, name its encoding with --encoding."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"{place}: cannot be read as {quoted(encoding)}. "
            "Give --encoding a name such as utf-8, utf-16 or cp1250."
        ) from None


def _as_utf8(place: str, data: bytes) -> bytes:
    """Keep what is UTF-8, and read the rest as Windows-1252.

    Distinct labels stay distinct in any code page, so a wrong guess changes only their spelling.
    """
    try:
        data.decode()
    except UnicodeDecodeError as error:
        line = _line_of(data, error.start)
    else:
        return data
    data = re.sub(rb"[\x80-\xff]+", lambda run: _from_windows(run[0]), data)
    logger.warning(
        "%s, line %d: not UTF-8, so read as Windows-1252: %s. "
        "If labels look wrong, name the code page with --encoding.",
        *(place, line, quoted(next(Text(place, data).lines(line - 1))[1].strip())),
    )
    return data


def _from_windows(run: bytes) -> bytes:
    return run if _is_utf8(run) else run.decode("latin-1").translate(_WINDOWS).encode()
