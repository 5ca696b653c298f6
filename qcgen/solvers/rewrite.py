"""Copies of a model file for programs that need cuts in it, or would misread its sense.

The text is edited line by line, so everything else stays as it was written.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from qcgen.formulations.cuts.cut import Cut
from qcgen.library.model_formats import format_of

_TERMS_PER_LINE = 8
# A sign that is no part of an exponent.
_SIGN = re.compile(r"(?<![0-9.][eE])[+-]")


def rewrite_model(source: Path, target: Path, *, cuts: Sequence[Cut], negate: bool) -> None:
    """Copy a model, adding `cuts`; `negate` makes a maximum the minimum of the negative."""
    negated, with_cuts = _EDITORS[format_of(source).name]
    with open(source, encoding="utf-8") as text, open(target, "w", encoding="utf-8") as copy:
        lines: Iterable[str] = text
        if negate:
            lines = negated(lines)
        if cuts:
            lines = with_cuts(lines, cuts)
        copy.writelines(lines)


def _mps_lines(lines: Iterable[str]) -> Iterator[tuple[str, list[str], str]]:
    """Each line's section, its fields (none for a heading or comment) and its text."""
    section = ""
    for line in lines:
        if line[0].isalpha():
            section = line.split()[0]
        yield section, line.split() if line[0] in " \t" else [], line


def _negated_mps(lines: Iterable[str]) -> Iterator[str]:
    objective = None
    for section, fields, line in _mps_lines(lines):
        if section == "OBJSENSE":
            continue
        if section == "ROWS" and fields[:1] == ["N"]:
            objective = objective or fields[1]
        elif section == "COLUMNS" and objective in fields[1::2]:
            at = 2 * fields[1::2].index(objective) + 2
            fields[at] = fields[at][1:] if fields[at][0] == "-" else f"-{fields[at].lstrip('+')}"
            line = f" {' '.join(fields)}\n"
        yield line


def _mps_with_cuts(lines: Iterable[str], cuts: Sequence[Cut]) -> Iterator[str]:
    entries: defaultdict[str, list[str]] = defaultdict(list)
    for row, cut in enumerate(cuts, 1):
        for name, coefficient in zip(cut.columns, cut.coefficients, strict=True):
            entries[name].append(f" {name} lazy_cut_{row} {coefficient:.17g}\n")
    rhs_name = None
    previous = ""
    for section, fields, line in _mps_lines(lines):
        if section == "RHS" and fields:
            rhs_name = fields[0]
        if section != previous == "ROWS":
            yield from (f" G lazy_cut_{row}\n" for row in range(1, len(cuts) + 1))
        if section != previous == "RHS":
            for row, cut in enumerate(cuts, 1):
                yield f" {rhs_name or 'RHS'} lazy_cut_{row} {cut.lower:.17g}\n"
        yield line
        if section == "COLUMNS" and fields:
            yield from entries.pop(fields[0], ())
        previous = section


def _negated_lp(lines: Iterable[str]) -> Iterator[str]:
    rest = iter(lines)
    for line in rest:
        if line.strip() == "Maximize":
            break
        yield line
    yield "Minimize\n"
    for number, line in enumerate(rest):
        if line.strip() == "Subject To":
            yield line
            break
        if number == 0:
            line = re.sub(r":\s*(?=[^\s+-])", ": + ", line, count=1)
        yield _SIGN.sub(lambda sign: "-" if sign[0] == "+" else "+", line)
    yield from rest


def _lp_with_cuts(lines: Iterable[str], cuts: Sequence[Cut]) -> Iterator[str]:
    for line in lines:
        yield line
        if line.strip() != "Subject To":
            continue
        for row, cut in enumerate(cuts, 1):
            terms = [
                f"{'-' if a < 0 else '+'} {abs(a):.17g} {name}"
                for a, name in zip(cut.coefficients, cut.columns, strict=True)
            ]
            yield f" lazy_cut_{row}:"
            for first in range(0, len(terms), _TERMS_PER_LINE):
                yield f" {' '.join(terms[first : first + _TERMS_PER_LINE])}\n"
            yield f" >= {cut.lower:.17g}\n"


_EDITORS = {"mps": (_negated_mps, _mps_with_cuts), "lp": (_negated_lp, _lp_with_cuts)}
