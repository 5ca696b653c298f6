"""Vertices that only their labels identify, where a second spelling would make a second vertex."""

import logging
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import filterfalse

import numpy as np
from numpy.typing import ArrayLike

from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text, quoted
from qcgen.text import count

logger = logging.getLogger(__name__)

FAILED_FORMULAS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
_INVISIBLE = str.maketrans("\xa0\u2007\u202f", "   ", "\xad\u200b\u200e\u200f\u2060")
_TYPOGRAPHY = str.maketrans("‘’“”–—", "''\"\"--")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_WHOLE = re.compile(r"(0|[1-9][0-9]{0,17})(\.0+)?|[0-9](\.[0-9]{1,20})?[eE]\+[01]?[0-9]")
_GAPS = {"NA", "N/A", "<NA>", "NULL", "null", "\\N", "nan", "NaN", "None"}
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt):?", re.I)
_GROUPED = re.compile(r"[0-9]{1,3}([,. '][0-9]{3})+")
# Excel makes a date of the gene SEPT7, and saves that in one of these forms.
_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d\d?(-|\. ?){_MONTH}(-\d+)?|{_MONTH}[- ]\d\d|\d{{4}}-\d\d-\d\d( 00:00:00)?"
    r"|\d\d?/\d\d?/\d{4}|\d\d?\.\d\d?\.\d{4}",
    re.I,
)


def from_labels(text: Text, labels: Sequence[str], ends: ArrayLike) -> EdgeRows:
    """The graph for pairs of indices into `labels`, with a warning of each doubtful label."""
    rows = EdgeRows(labels, ends)
    if len(set(labels)) < len(labels):
        rows = _merged(rows, labels)
    if numbers := _as_whole_numbers(rows):
        logger.info("%s: labels such as 2.0 or 1e+05 are read as whole numbers.", text.place)
        rows = _merged(rows, numbers)
    if not text.data.isascii() and (twins := _twins(rows.labels, visible)):
        cause = "is also written with other invisible characters or composed accents"
        cause = f"{quoted(twins[0])} {cause}. Such spellings are read as one vertex."
        text.warn(text.line_with(twins[1]), cause)
        rows = _merged(rows, map(visible, rows.labels))
    if twins := _twins(rows.labels, _loosely):
        cause = f"{quoted(twins[1])} and {quoted(twins[0])} are read as two vertices."
        text.warn(text.line_with(twins[1]), f"{cause} If they are one, spell them alike.")
    _doubt_odd_labels(text, rows.labels)
    _doubt_dates(text, rows)
    return rows


def visible(label: str) -> str:
    """One spelling for all that look the same on the screen."""
    if label.isascii():
        return label
    return unicodedata.normalize("NFC", label.translate(_INVISIBLE)) or label


def respellings(label: str) -> list[str]:
    """The labels that reading a table of edges may have made of this one."""
    return [visible(label), _whole(label) or label]


def _loosely(label: str) -> str:
    """One spelling for all that a person might take for the same."""
    if label[0].isdigit():
        label = visible(label)
        if _GROUPED.fullmatch(label):
            return re.sub(r"\D", "", label)
        return _whole(label) or label
    if not label.isascii():
        label = unicodedata.normalize("NFKC", label)
    if not label.isalnum():
        label = " ".join(_COLOUR.sub("", label).translate(_TYPOGRAPHY).split()).removesuffix(".")
    # Short names such as a and A differ on purpose.
    return label.casefold() if len(label) > 2 else label


def _twins(labels: Sequence[str], key: Callable[[str], str]) -> tuple[str, str] | None:
    keys = list(map(key, labels))
    if len(set(keys)) == len(keys):
        return None
    seen: dict[str, str] = {}
    for each, label in zip(keys, labels, strict=True):
        if (first := seen.setdefault(each, label)) != label:
            return first, label
    return None


def _merged(rows: EdgeRows, labels: Iterable[str]) -> EdgeRows:
    """The rows with a new label for each vertex; vertices with the same one become one."""
    index: dict[str, int] = {}
    vertex = np.array([index.setdefault(label, len(index)) for label in labels], np.int32)
    return EdgeRows(list(index), vertex[rows.pairs])


def _whole(label: str) -> str | None:
    if _WHOLE.fullmatch(label) and (value := Decimal(label)) == int(value):
        return str(int(value))
    return None


def _as_whole_numbers(rows: EdgeRows) -> list[str] | None:
    """The labels as integers, where NumPy, pandas or R wrote a column of them as floats.

    A program spells each number one way in a column; two spellings there are meant as two labels.
    """
    if all(map(str.isdigit, rows.labels)) or not all(map(_whole, rows.labels)):
        return None
    numbers = [_whole(label) or label for label in rows.labels]
    used = [np.unique(column).tolist() for column in rows.pairs.T]
    return numbers if all(len({numbers[v] for v in each}) == len(each) for each in used) else None


def _doubt_odd_labels(text: Text, labels: Sequence[str]) -> None:
    """Warn of a failed formula, and of a few words among many numbers: a footer or a slip."""
    words = [label for label in labels if not (label.isascii() and label.lstrip("-").isdigit())]
    failed = filter(frozenset(FAILED_FORMULAS).__contains__, words)
    doubts = [(x, ", though it looks like a failed formula") for x in failed]
    doubts += [(x, ". If the row is a sum, delete it") for x in labels[-2:] if _TOTAL.fullmatch(x)]
    if 5 * len(words) < len(labels) and len(words) <= 10:
        doubts += [(x, "; most others are numbers") for x in words]
    for label, doubt in doubts[:1]:
        text.warn(text.line_with(label), f"{quoted(label)} is read as a vertex{doubt}.")


def _doubt_dates(text: Text, rows: EdgeRows) -> None:
    """Warn of dates in a column that holds mostly other labels."""
    dates = set(filter(_DATE.fullmatch, filterfalse(str.isalnum, rows.labels)))
    if not dates:
        return
    is_date = np.array([label in dates for label in rows.labels])
    for column in map(np.unique, rows.pairs.T):
        if 0 < 2 * is_date[column].sum() <= len(column):
            label = rows.labels[column[is_date[column].argmax()]]
            cause = f"{quoted(label)} is read as a vertex, but looks like a date "
            cause += f"({count(len(dates), 'such label')} in all). A spreadsheet makes dates of "
            advice = "names such as SEPT7: import the column as text, and restore the names."
            return text.warn(text.line_with(label), cause + advice)


def looks_like(name: str, labels: Sequence[str]) -> bool:
    """Whether a name is of one family with `labels`: a number among numbers, with no new signs."""
    known = "".join(labels)
    if known.isdigit():
        return name.isdigit()
    signs = {each for each in name if not (each.isalnum() or each in "_-.'")}
    return signs <= set(known) and (not name.isdigit() or any(map(str.isdigit, labels)))


def without_gaps(text: Text, rows: EdgeRows) -> EdgeRows:
    """Drop the rows with NA where R has put the labels in quotes, and warn of other such words."""
    for word in sorted(_GAPS.intersection(rows.labels), key=lambda gap: (gap == "NA", gap)):
        if not re.search(rb"(?<![^\s,;|])%s(?![^\s,;|])" % re.escape(word.encode()), text.data):
            continue
        line, missing = text.line_with(word), rows.labels.index(word)
        others = [label for label in rows.labels[:20] if label != word]
        are_quoted = bool(others) and all(f'"{label}"'.encode() in text.data for label in others)
        if word == "NA" and are_quoted and b'"NA"' not in text.data:
            advice = "If it is a vertex, put it in quotes."
            text.warn(line, f"NA without quotes is read as a gap. {advice}")
            has_gap = (rows.pairs == missing).any(axis=1)
            rows.ignored.append(f"NA in {count(int(has_gap.sum()), 'row')}")
            rows.keep(np.flatnonzero(~has_gap))
            rows.labels = [label for label in rows.labels if label != "NA"]
            rows.ends = rows.pairs - (rows.pairs > missing)
        # A vertex of that name is likely to start an edge too.
        elif are_quoted or missing not in rows.pairs[:, 0]:
            cause = f"{word} without quotes is read as a vertex, though it often stands for a gap."
            text.warn(line, f"{cause} If it does, leave those cells empty.")
    return rows
