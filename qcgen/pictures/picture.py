"""A figure that looks the same in a notebook and in a file. Importing this loads matplotlib."""

import io
import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from qcgen.pictures import fonts
from qcgen.pictures.style import STYLE

# No date and no random name enters a file, so the same figure gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}


class Picture(Figure):
    """A matplotlib figure in qcgen's style, whatever the user's own settings are."""

    _missing_characters: set[str]

    @classmethod
    def painted(cls, paint: Callable[[Figure], None]) -> "Picture":
        with _styled():
            picture = cls()
            paint(picture)
            picture._missing_characters = fonts.add_fallback_fonts(picture)
        return picture

    def savefig(self, *arguments: Any, **options: Any) -> None:
        # Ticks and fonts are settled only now, so the style has to apply again.
        with _styled():
            super().savefig(*arguments, **options)

    def to_bytes(self, kind: str, dpi: int = 170) -> bytes:
        """The content of a file of the kind `png`, `svg` or `pdf`."""
        if kind != "svg":
            fonts.warn_of(self._missing_characters)
        stream = io.BytesIO()
        self.savefig(stream, format=kind, dpi=dpi, metadata=_METADATA[kind])
        return stream.getvalue()

    def _repr_png_(self) -> bytes:
        """Jupyter shows this even where pyplot was never imported."""
        return self.to_bytes("png", dpi=100)


@contextmanager
def _styled() -> Iterator[None]:
    # matplotlib warns of each missing character, and of each font without a bold face. One
    # warning of ours stands for the first kind, and the second does no harm.
    font_log = logging.getLogger("matplotlib.font_manager")
    level = font_log.level
    font_log.setLevel(logging.ERROR)
    try:
        with style.context(["default", STYLE]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", message="Glyph .* missing from")
            yield
    finally:
        font_log.setLevel(level)
