"""Finding installed fonts for the characters that matplotlib's own font lacks, such as Chinese."""

import logging
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

logger = logging.getLogger(__name__)


def add_fallback_fonts(figure: Figure) -> set[str]:
    """Give each text the fonts that it needs. Returns the characters that no font here has."""
    texts = [text for text in figure.findobj(Text) if not text.get_text().isascii()]
    missing = {character for text in texts for character in text.get_text()} - {"\n"}
    missing -= _characters(str(font_manager.findfont("DejaVu Sans")))
    families = []
    for path in _installed_fonts() if missing else ():
        if (covered := missing & _characters(path)) and (family := _registered(path)):
            families.append(family)
            if not (missing := missing - covered):
                break
    for text in texts if families else ():
        text.set_fontfamily(["DejaVu Sans", *families])
    return missing


def warn_of(missing: set[str]) -> None:
    if missing:
        logger.warning(
            "No installed font has %s, so the picture shows boxes. Install one, such as Noto Sans "
            "CJK for Chinese, or draw an .svg, which uses the fonts of whoever opens it.",
            " ".join(sorted(missing)[:5]) + " …" * (len(missing) > 5),
        )


def _installed_fonts() -> list[str]:
    """Sans-serif fonts of regular weight first, and always in the same order."""

    def preference(path: str) -> tuple[bool, bool, str]:
        name = Path(path).name.lower()
        return "sans" not in name, "regular" not in name, path

    # A "last resort" font has every character, but draws each as a box.
    paths = (path for path in font_manager.findSystemFonts() if "lastresort" not in path.lower())
    return sorted(paths, key=preference)


@cache
def _characters(path: str) -> frozenset[str]:
    try:
        return frozenset(map(chr, font_manager.get_font(path).get_charmap()))
    except (OSError, RuntimeError):
        return frozenset()


@cache
def _registered(path: str) -> str | None:
    """The font's family. matplotlib's own list lacks any font installed since it was made."""
    try:
        font_manager.fontManager.addfont(path)
    except (OSError, RuntimeError):  # It cannot scale a font of bitmaps, as most emoji fonts are.
        return None
    return font_manager.get_font(path).family_name
