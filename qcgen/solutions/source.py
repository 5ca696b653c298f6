"""The text of a solution file, and the errors that every reader words alike."""

import gzip
import io
import math
import re
import sys
import zlib
from collections.abc import Iterable
from pathlib import Path

from qcgen.errors import InputError
from qcgen.graphs.text import decode

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_INFINITY = 1e20

STANDARD_INPUT = Path("-")
MOST_BYTES = 256 << 20
"""How far a compressed file is unpacked."""

Row = tuple[int, str, str]
"""A line number, a column's name and the text of its value."""


class Misfit(InputError):
    """A solution that can be read, but belongs to another model or graph. It fails the audit."""


def cut_off(path: Path, sign: str) -> InputError:
    """The error for a file that stops too early."""
    return InputError(f"{path} is cut off: {sign}. Copy it again, or solve again.")


def read_text(path: Path) -> str:
    """The text of a file that may be compressed, or saved with any byte-order mark."""
    content = sys.stdin.buffer.read() if path == STANDARD_INPUT else path.read_bytes()
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_BYTES + 1)
        except (EOFError, OSError, zlib.error):
            raise cut_off(path, "its gzip stream is incomplete or damaged") from None
        if len(content) > MOST_BYTES:
            raise InputError(f"{path} unpacks to over {MOST_BYTES >> 20} MB. Unpack it yourself.")
    try:
        return decode(str(path), content).data.decode()
    except InputError:
        raise InputError(
            f"{path} is not text, or is cut off inside a character. Save it as text in UTF-8."
        ) from None


class Source:
    """A solution file's lines, without blanks at either end, and the model that it is for."""

    def __init__(self, path: Path, model: Path | None) -> None:
        self.path = path
        self.model = model
        text = read_text(path)
        self.ends_mid_line = not text.endswith("\n")
        self.lines = list(map(str.strip, text.rstrip().split("\n")))
        if re.fullmatch(r'"?sep=.?"?', self.lines[0]):
            # Excel's note of the separator.
            self.lines[0] = ""
        if self.lines[-1][:1] in (",", ";") and all(
            line.startswith(self.lines[-1][0]) for line in self.lines if line
        ):
            # A spreadsheet whose first column is empty.
            self.lines = [line[1:] for line in self.lines]
        self.text = "\n".join(self.lines).lstrip()

    def after(self, pattern: str) -> list[tuple[int, str]] | None:
        """The numbered lines after the first that matches `pattern`, if one does."""
        matches = re.compile(pattern).match
        for number, line in enumerate(self.lines, 1):
            if matches(line):
                return list(enumerate(self.lines[number:], number + 1))
        return None

    def find(self, pattern: str) -> str | None:
        """The group of `pattern` in the first line that starts with it."""
        match = re.search(f"^{pattern}", self.text, re.MULTILINE)
        return match[1].strip() if match else None

    def claim(self, text: object) -> float | None:
        """An objective or a bound; None where it is missing or infinite."""
        if text is None or str(text).lower().lstrip("+-") in ("inf", "infinity"):
            return None
        if not _NUMBER.fullmatch(str(text)):
            raise InputError(f"{self.path}: the objective or bound {text!r:.60} is not a number.")
        value = float(str(text))
        return value if abs(value) < _INFINITY else None

    def values(self, rows: Iterable[Row]) -> dict[str, float]:
        """The point that `rows` spell."""
        values: dict[str, float] = {}
        for number, name, text in rows:
            if not _NUMBER.fullmatch(text) or not math.isfinite(value := float(text)):
                hint = " Write decimals with a point." if "," in text else ""
                raise self.error(number, f"{name:.60} = {text!r:.60} is not a number.{hint}")
            if values.setdefault(name, value) != value:
                raise self.error(number, f"{name:.60} has two values. Give one solution a file.")
        return values

    def nonzeros(self, rows: Iterable[Row], objective: str) -> dict[str, float]:
        """The same in a format that leaves out zeros, where only the objective shows a lack."""
        if not (values := self.values(rows)) and self.claim(objective):
            raise self.cut_off("it has an objective but no values")
        return values

    def error(self, number: int, sentence: str) -> InputError:
        """The error for a line, or for the whole file where `number` is 0."""
        return InputError(f"{self.path}{f', line {number}' if number else ''}: {sentence}")

    def malformed(self, number: int, expected: str) -> InputError:
        """The error for a line that is not as `expected`, which at the very end is a cut."""
        found = f'"{self.lines[number - 1]:.60}"'
        if number == len(self.lines) and self.ends_mid_line:
            return self.cut_off(f"it ends in the middle of line {number} ({found})")
        return self.error(number, f"expected {expected}, found {found}.")

    def cut_off(self, sign: str) -> InputError:
        return cut_off(self.path, sign)

    def require_end(self, last_line: str) -> None:
        """Refuse a file without the line that closes its format."""
        if last_line not in self.lines:
            raise self.cut_off(f'its closing line "{last_line}" is missing')
