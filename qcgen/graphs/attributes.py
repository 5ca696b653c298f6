"""What an input says about its vertices. It is carried to the outputs, and changes no model."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any


class Attributes:
    """A mapping from names to values for each vertex.

    A value becomes text only when it is asked for, so attributes that nobody looks at cost no time.
    """

    def __init__(self, rows: Sequence[Mapping[Any, Any]] = ()) -> None:
        self._rows = rows if any(rows) else ()

    def __bool__(self) -> bool:
        return bool(self._rows)

    def __reduce__(self) -> tuple[Any, ...]:
        # A caller's values need not survive the way to a worker process, but their text does.
        return Attributes, ([self.of(v) for v in range(len(self._rows))],)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """In the order of their first use."""
        return tuple(dict.fromkeys(map(as_text, dict.fromkeys(chain.from_iterable(self._rows)))))

    def of(self, vertex: int) -> dict[str, str]:
        """The attributes for which the vertex has a value."""
        values = self._rows[vertex].items() if self._rows else ()
        return {as_text(name): text for name, value in values if (text := as_text(value))}

    def take(self, vertices: Iterable[int]) -> "Attributes":
        return Attributes([self._rows[v] for v in vertices]) if self._rows else self

    def joined(self, more: Sequence[Mapping[Any, Any]]) -> "Attributes":
        """With more attributes for each vertex, which replace those of the same name."""
        own = self._rows or [{}] * len(more)
        return Attributes([{**old, **new} for old, new in zip(own, more, strict=True)])


def is_gap(value: object) -> bool:
    """Whether a Python value stands for no value: None, NaN, pandas' NA or NaT, or a masked one."""
    kind = type(value).__name__
    is_nan = kind.startswith("float") and value != value
    return value is None or is_nan or kind in ("NAType", "NaTType", "MaskedConstant")


def as_text(value: object) -> str:
    """A value as text that any file can hold; empty for a gap."""
    if isinstance(value, list):
        return "[" + ", ".join(map(as_text, value)) + "]"
    return "" if is_gap(value) else str(value).encode(errors="backslashreplace").decode()
