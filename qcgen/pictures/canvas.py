"""What every figure shares: the colours, the style, and the way to a file."""

import textwrap
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from qcgen.errors import InputError
from qcgen.files import PathLike, check_writable, write_atomically
from qcgen.pictures import style
from qcgen.text import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Painter = Callable[["Figure"], None]
"""Sets the size of an empty figure and draws on it."""


def check_picture(path: PathLike | None, *, force: bool) -> None:
    """Refuse a file name that no picture can be written to."""
    if path is not None:
        image_format(Path(path))
        check_writable(Path(path), force=force)


def image_format(path: Path) -> str:
    """The format that a file name asks for. Call it early, to refuse a name before long work."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path}: unknown kind of picture. End the name in .png, .svg or .pdf.")
    return kind


def render(paint: Painter, kind: str) -> bytes:
    """The bytes of a figure, whatever the user's own matplotlib settings are."""
    from qcgen.pictures.picture import Picture

    return Picture.painted(paint).to_bytes(kind)


def show(paint: Painter, path: PathLike | None) -> "Figure":
    """A figure, which is also written as PNG, SVG or PDF if there is a `path`."""
    from qcgen.pictures.picture import Picture

    picture = Picture.painted(paint)
    if path is not None:
        write_atomically(Path(path), picture.to_bytes(image_format(Path(path))))
    return picture


def one_line(text: str, width: int) -> str:
    """A user's text as one printable line of at most `width` characters."""
    line = "".join(c if c.isprintable() else "?" for c in " ".join(printable(text).split()))
    return line if len(line) <= width else f"{line[: width - 1]}…"


def in_lines(text: str, width: int, most: int) -> list[str]:
    """A user's text on up to `most` lines. It is cut only if they cannot hold it."""
    lines = textwrap.wrap(one_line(text, 10 * width * most), width) or [""]
    return [*lines[: most - 1], one_line(" ".join(lines[most - 1 :]), width)][: len(lines)]


class Heading(NamedTuple):
    """A bold title above quiet lines, wrapped to a width."""

    lines: list[tuple[str, str, bool]]
    """The text and colour of each line, and whether it belongs to the title."""

    @classmethod
    def of(
        cls, title: str, notes: Iterable[tuple[str, str]], inches: float, colour: str = style.INK
    ) -> "Heading":
        """`notes` are pairs of a text and its colour."""
        lines = [(line, colour, True) for line in in_lines(title, int(9 * inches), 3)]
        for note, shade in notes:
            lines += [(line, shade, False) for line in in_lines(note, int(13.8 * inches), 2)]
        return cls(lines)

    @property
    def height(self) -> float:
        """In inches, with the margins above and below."""
        return 0.27 + sum(0.25 if bold else 0.21 for _, _, bold in self.lines)

    def paint(self, figure: "Figure", left: float) -> None:
        """At the top of the figure, from the share `left` of its width."""
        down = 0.12
        for text, colour, bold in self.lines:
            down += 0.25 if bold else 0.21
            font: dict[str, Any] = {"size": 13, "weight": "bold"} if bold else {}
            figure.text(left, 1 - down / figure.get_figheight(), text, color=colour, **font)
