"""Keeping users' text as text in file names, spreadsheets and terminals."""

import re
import unicodedata
from collections.abc import Iterable

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def slug(text: str) -> str:
    """A short name of ASCII letters, digits, `-` and `_`, fit for a file or a model."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9_-]+", "_", plain)[:60].strip("_-") or "graph"


def spreadsheet_text(text: str) -> str:
    """A CSV cell that no spreadsheet evaluates as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def printable(text: str) -> str:
    """Text with control characters spelled out, so that it cannot steer a terminal."""
    return _CONTROLS.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def listed(labels: Iterable[str]) -> str:
    """Labels between commas; one that holds a comma, quote or line break is quoted as in CSV."""
    quoted = (
        '"' + label.replace('"', '""') + '"' if re.search(r'[,"\n]', label) else label
        for label in labels
    )
    return ", ".join(quoted)


def count(number: int, singular: str, plural: str | None = None) -> str:
    """A number with its noun: `1 edge`, `2,500 edges`."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def format_bytes(size: float) -> str:
    """A size with its unit, as in `512 B`, `1.25 MB` and `310 GB`."""
    for unit in ("B", "kB", "MB", "GB", "TB"):
        if size < 999.5 or unit == "TB":
            break
        size /= 1000
    return f"{size:.3g} {unit}" if size < 999.5 else f"{size:,.0f} {unit}"
