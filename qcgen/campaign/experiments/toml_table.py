"""Reading a TOML table with errors that name the key."""

import difflib
import json
import re
import tomllib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from qcgen.errors import InputError

T = TypeVar("T")

_KINDS = {
    bool: "true or false",
    str: "text in quotes",
    int: "a whole number",
    float: "a number",
    list: "a list",
    dict: "a table",
}


class TypedFloat(float):
    """A TOML float that prints as it was typed, so that γ stays exact."""

    def __init__(self, text: str) -> None:
        self._text = text.replace("_", "")

    def __str__(self) -> str:
        return self._text


def read_toml(path: Path) -> dict[str, Any]:
    """The content of a file, which may also be in the UTF-16 that Windows writes."""
    content = path.read_bytes()
    try:
        # An encoding marks itself in TOML just as it does in JSON.
        lines = re.split(r"\r\n?|\n", content.decode(json.detect_encoding(content)))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: not UTF-8. Save the file as UTF-8.") from None
    try:
        return tomllib.loads("\n".join(lines), parse_float=TypedFloat)
    except ValueError as error:
        # Escapes show a no-break space or a curly quote for what it is.
        place = re.search(r"at line (\d+)", str(error))
        shown = f" in {lines[int(place[1]) - 1][:200]!a}" if place else ""
        raise InputError(f"{path}: not valid TOML: {error}{shown}.") from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply to be read.") from None


class _Placed(InputError):
    """An error that already says where it is."""


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Put `place` before the message of any input error."""
    try:
        yield
    except _Placed:
        raise
    except InputError as error:
        raise _Placed(f"{place}: {error}") from None


def expect(value: Any, *kinds: type) -> Any:
    """`value`, which must be of one of the `kinds`; a whole number passes for a number."""
    kind = float if isinstance(value, float) else type(value)
    if kind not in kinds and not (kind is int and float in kinds):
        wanted = " or ".join(_KINDS[each] for each in kinds)
        found = _KINDS[kind] if kind in (list, dict) else repr(value)
        raise InputError(f"expected {wanted}, found {found}.")
    return value


class TomlTable:
    """One table of a file. A key that it lacks is looked up in the table that it `inherits`."""

    def __init__(
        self,
        content: dict[str, Any],
        keys: Collection[str],
        prefix: str,
        inherits: "TomlTable | None" = None,
    ) -> None:
        self._content, self._keys, self._prefix, self._inherits = content, keys, prefix, inherits
        for key in content:
            if key not in keys:
                close = difflib.get_close_matches(key, keys, n=1)
                hint = f"Did you mean {close[0]}? " if close else ""
                raise _Placed(f"{prefix}{key}: no such key. {hint}Here go {', '.join(keys)}.")

    def owns(self, key: str) -> bool:
        return key in self._content

    def has(self, key: str) -> bool:
        return self._holder(key).owns(key)

    def place(self, key: str) -> str:
        """The file and the path of the key that holds for this table."""
        return self._holder(key)._prefix + key

    def get(
        self, key: str, default: T, *kinds: type, check: Callable[[Any], Any] = lambda value: value
    ) -> T:
        """The value of `key` after `check`, which may raise `InputError`."""
        if not self.has(key):
            return default
        with blaming(self.place(key)):
            return check(expect(self._holder(key)._content[key], *kinds))

    def items(self, key: str, *kinds: type) -> list[tuple[str, Any]]:
        """The entries of a list, each with its place. A lone value is a list of one."""
        value: Any = self.get(key, None, list, *kinds)
        if not isinstance(value, list):
            return [] if value is None else [(self.place(key), value)]
        if not value:
            raise _Placed(f"{self.place(key)}: the list is empty. Add to it, or remove the key.")
        entries = [(f"{self.place(key)}[{index}]", each) for index, each in enumerate(value, 1)]
        for place, each in entries:
            with blaming(place):
                expect(each, *kinds)
        return entries

    def table(self, key: str, keys: Collection[str]) -> "TomlTable":
        """An inner table, which inherits key by key."""
        inherited = self._inherits and self._inherits.table(key, keys)
        with blaming(self._prefix + key):
            content = expect(self._content.get(key, {}), dict)
        # TOML gives a table every key below its header, which is easy to miss.
        for stray in (each for each in content if each in self._keys and each not in keys):
            raise _Placed(f"{self._prefix}{key}.{stray}: no such key. Move it above [{key}].")
        return TomlTable(content, keys, f"{self._prefix}{key}.", inherited)

    def _holder(self, key: str) -> "TomlTable":
        if self.owns(key) or self._inherits is None or not self._inherits.has(key):
            return self
        return self._inherits._holder(key)
