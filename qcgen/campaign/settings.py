"""The solver and limits that a user asks for, checked."""

import math
import numbers
import re
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from qcgen.campaign.results.records import describe_configuration
from qcgen.errors import InputError
from qcgen.solvers.base import Limits, Options

MAX_SEED = 2 * 10**9
"""The largest seed that every solver takes."""
MAX_SEEDS = 10_000
MAX_THREADS = 1024
"""The most threads of one run, which is the most that Gurobi takes."""
MAX_LOCAL_JOBS = 1024

Seeds: TypeAlias = int | str | Iterable[int | str] | None

_SEEDS = re.compile(r"([0-9]{1,10})(?:\.\.([0-9]{1,10})(?::([1-9][0-9]{0,9}))?)?")
_MEMORY = re.compile(r"([0-9]{1,20}(?:\.[0-9]{1,9})?) ?(?:([kmgt])(i?)b?|b)", re.IGNORECASE)


def parse_memory(size: str | int) -> int:
    """Bytes, from text such as `10GB`, `500M` or `2GiB`, or from a number of bytes."""
    if isinstance(size, str) and (match := _MEMORY.fullmatch(size.strip())):
        power = "kmgt".index(match[2].lower()) + 1 if match[2] else 0
        size_in_bytes = int(Fraction(match[1]) * (1024 if match[3] else 1000) ** power)
    elif _is_whole(size) or (isinstance(size, str) and re.fullmatch(r"[0-9]{1,20}", size)):
        size_in_bytes = int(size)
    else:
        size_in_bytes = 0
    if not 10**6 <= size_in_bytes <= 10**18:
        raise InputError(
            f"The memory limit {size!r} is not a size from 1MB. Give it with a unit, as in 10GB."
        )
    return size_in_bytes


def check_seconds(seconds: float) -> float:
    if not (_is_real(seconds) and 0 < seconds <= 10**9):
        raise InputError(
            f"The time limit must be a positive number of seconds, at most 1e9, not {seconds!r}."
        )
    return float(seconds)


def check_gap(gap: float) -> float:
    if not (_is_real(gap) and 0 <= gap < 1):
        raise InputError(f"The gap must be at least 0 and below 1 (0.01 is 1%), not {gap!r}.")
    return float(gap)


def check_count(number: int, of: str, most: int = 10**6) -> int:
    if not (_is_whole(number) and 1 <= number <= most):
        raise InputError(
            f"The number of {of} must be a whole number from 1 to {most:,}, not {number!r}."
        )
    return int(number)


def check_threads(threads: int) -> int:
    return check_count(threads, "threads", MAX_THREADS)


def make_limits(time_limit: float, memory_limit: str | int, threads: int, gap: float) -> Limits:
    return Limits(
        seconds=check_seconds(time_limit),
        memory_bytes=parse_memory(memory_limit),
        threads=check_threads(threads),
        gap=check_gap(gap),
    )


def parse_options(texts: Sequence[str]) -> Options:
    """The options that `--option` gave, of which none may come twice."""
    options = {}
    for name, value in map(parse_option, texts):
        if name in options:
            raise InputError(f"The option {name} is given twice. Give it one value.")
        options[name] = value
    return options


def parse_option(text: str) -> tuple[str, str | int | float | bool]:
    """`NAME=VALUE`, with the value as the number or truth value that it spells, if any."""
    name, equals, value = (part.strip() for part in text.partition("="))
    if not (name and equals):
        raise InputError(f"The option {text!r} is not of the form NAME=VALUE.")
    if re.fullmatch(r"[+-]?[0-9]{1,18}", value):
        return name, int(value)
    if re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?", value):
        return name, float(value)
    return name, {"true": True, "false": False}.get(value, value)


@dataclass(frozen=True)
class Choice:
    """A solver as the user names it, which may be `auto`."""

    name: str = "auto"
    command: list[str] | None = None
    options: Options = field(default_factory=dict)
    seed: int | None = None
    relax: bool = False

    @property
    def is_auto(self) -> bool:
        return self.name.lower() == "auto"

    @property
    def configuration(self) -> str:
        return describe_configuration(self.name, self.options, self.seed, self.relax)


def seed_grid(seeds: Seeds) -> list[int | None]:
    """The seeds in a number, several, or text such as `1,5` or `1..10`; [None] for none."""
    if seeds is None:
        return [None]
    given: list[Any] = (
        list(seeds) if isinstance(seeds, Iterable) and not isinstance(seeds, str) else [seeds]
    )
    parts = [
        part for each in given for part in (each.split(",") if isinstance(each, str) else [each])
    ]
    found: dict[int | None, None] = {}
    for part in parts or [""]:
        span = (
            _SEEDS.fullmatch(str(part).strip())
            if isinstance(part, str) or _is_whole(part)
            else None
        )
        first, last = (int(span[1]), int(span[2] or span[1])) if span else (1, 0)
        if not span or not first <= last <= MAX_SEED:
            raise InputError(
                f"The seed must be a whole number in 0..{MAX_SEED:,}, or several as in 1..10 or "
                f"1,5, not {part!r}."
            )
        own = range(first, last + 1, int(span[3] or 1))
        if len(found) + len(own) > MAX_SEEDS:
            raise InputError(f"With {part} there are over {MAX_SEEDS:,} seeds. Give fewer.")
        found |= dict.fromkeys(own)
    return list(found)


def make_choices(
    name: str,
    command: str | Sequence[str] | None,
    options: Options | None,
    seeds: Seeds,
    relax: bool,
) -> list[Choice]:
    """A checked choice for each seed. A command as text is split as by a shell, never expanded."""
    checked = {str(key): _option_value(key, value) for key, value in (options or {}).items()}
    if isinstance(command, str):
        try:
            command = shlex.split(command)
        except ValueError as error:
            raise InputError(f"The command {command!r} cannot be split: {error}.") from None
    if command is not None and name == "auto":
        name = "command"
    words = None if command is None else [str(argument) for argument in command]
    ordered = dict(sorted(checked.items()))
    return [Choice(name, words, ordered, seed, bool(relax)) for seed in seed_grid(seeds)]


def _option_value(name: str, value: object) -> str | int | float | bool:
    if isinstance(value, str | bool):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        # JSON has no infinity.
        return float(value) if math.isfinite(value) else str(float(value))
    raise InputError(f"The option {name} must be text, a number or a truth value, not {value!r}.")


def _is_whole(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def _is_real(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)
