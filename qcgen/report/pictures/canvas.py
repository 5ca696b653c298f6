"""What every figure shares: the colours, the style, and the way to a file."""

import io
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.text import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK = "#1d2733"
MUTED = "#66727f"
FAINT = "#cdd4dc"
GRID = "#e9edf1"
# The pair stays apart for the common kinds of colour blindness.
UNCONNECTED = "#e2711d"
CONNECTED = "#1668b0"

# No date and no random name enters a file, so the same figure gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}
_STYLE: dict[str, Any] = {
    "svg.hashsalt": "qcgen",
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    # A label such as "$5 to $9" is text, not mathematics.
    "text.parse_math": False,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "font.size": 9.5,
    "text.color": INK,
    "axes.edgecolor": FAINT,
    "axes.labelcolor": MUTED,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": GRID,
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "xtick.labelcolor": MUTED,
    "ytick.labelcolor": MUTED,
    "legend.frameon": False,
}

Painter = Callable[["Figure"], None]
"""Sets the size of an empty figure and draws on it."""


def image_format(path: Path) -> str:
    """The format that a file name asks for. Call it early, to refuse a name before long work."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError(f"{path}: unknown kind of picture. End the name in .png, .svg or .pdf.")
    return kind


def render(paint: Painter, kind: str) -> bytes:
    """The bytes of a figure, whatever the user's own matplotlib settings are."""
    from matplotlib import style
    from matplotlib.figure import Figure

    stream = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from")
        figure = Figure()
        paint(figure)
        figure.savefig(stream, format=kind, dpi=170, metadata=_METADATA[kind])
    return stream.getvalue()


def save(paint: Painter, path: str | Path) -> None:
    """Write a figure as PNG, SVG or PDF, by the suffix of `path`."""
    write_atomically(Path(path), render(paint, image_format(Path(path))))


def one_line(text: str, width: int) -> str:
    """A user's text as one printable line of at most `width` characters."""
    line = "".join(c if c.isprintable() else "?" for c in " ".join(printable(text).split()))
    return line if len(line) <= width else f"{line[: width - 1]}…"


def heading(figure: "Figure", left: float, title: str, subtitle: str, colour: str = INK) -> None:
    """A bold line and a quiet one at the top of the figure, from `left` of its width."""
    height = figure.get_figheight()
    figure.text(left, 1 - 0.36 / height, title, size=13, weight="bold", color=colour)
    figure.text(left, 1 - 0.60 / height, subtitle, color=MUTED)
