"""Hooks for MkDocs, which make a site of pages that are written to be read in the repository.

The README becomes the home page, and the API reference is generated from `qcgen.__all__`.
"""

import inspect
import logging
import os
import re
import sys
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from pymdownx.slugs import slugify

ROOT = Path(__file__).resolve().parent.parent
DOCS, README = ROOT / "docs", ROOT / "README.md"

# Code comes first, so that nothing inside it is taken for a link.
_CODE_OR_LINK = re.compile(
    r"^```.*?^```|`[^`]*`|(?P<mark>!?)\[(?P<text>[^\]]*)\]\((?P<path>[^):#]+)(?P<anchor>#[^)]*)?\)",
    re.DOTALL | re.MULTILINE,
)

logger = logging.getLogger("mkdocs.hooks")


def on_config(config: MkDocsConfig) -> None:
    # Headings get the anchors that GitHub gives them, so that one link serves both.
    config.mdx_configs["toc"]["slugify"] = slugify(case="lower")
    named = re.findall(r"[\w/.-]+\.md", str(config.nav))
    pages = sorted(page.relative_to(DOCS).as_posix() for page in DOCS.rglob("*.md"))
    if others := [page for page in pages if page not in named]:
        config.nav.append({"More": others})


def on_files(files: Files, config: MkDocsConfig) -> None:
    files.append(File.generated(config, "index.md", abs_src_path=str(README)))
    files.append(File.generated(config, "reference.md", content=_reference()))


def _reference() -> str:
    sys.path.insert(0, str(ROOT))
    import qcgen

    classes = [name for name in qcgen.__all__ if inspect.isclass(getattr(qcgen, name))]
    functions = [name for name in qcgen.__all__ if name not in classes]
    lines = ["# API reference", "Every public name. [The Python API](api.md) introduces them."]
    for heading, names in (("Functions", functions), ("Classes", classes)):
        lines += [f"## {heading}", *(f"::: qcgen.{name}" for name in names)]
    return "\n\n".join(lines)


def on_page_markdown(markdown: str, page: Page, **others: object) -> str:
    """Point links at the site's pages. One to another file of the repository becomes text."""
    here = (DOCS / page.file.src_uri).parent
    written_in = ROOT if page.file.src_uri == "index.md" else here

    def rewrite(match: re.Match[str]) -> str:
        if match["path"] is None:
            return match[0]
        path = (written_in / match["path"]).resolve()
        path = DOCS / "index.md" if path == README else path
        if DOCS in path.parents:
            address = Path(os.path.relpath(path, here)).as_posix() + (match["anchor"] or "")
            return f"{match['mark']}[{match['text']}]({address})"
        if not path.exists():
            logger.warning("%s links to %s, which is missing.", page.file.src_uri, match["path"])
        return match["text"]

    return _CODE_OR_LINK.sub(rewrite, markdown)
