"""The graphs that have a name: the starter graphs, the paper's sixteen and SuiteSparse's."""

import difflib
import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from qcgen.errors import InputError
from qcgen.resources import cache_folder, shipped

SUITESPARSE = "suitesparse:"
_MATRIX = re.compile(r"(\w[\w.+-]{0,99})/(\w[\w.+-]{0,99})", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class NamedGraph:
    """Where a named graph comes from, and who made it."""

    name: str
    file: str
    """Relative to the cache folder, or to the starter folder where there is no address."""
    credit: str
    source: str = ""
    """What a user types to get the graph, where that is not its name."""
    member: str | None = None
    """The graph's file inside an archive."""
    url: str = ""
    sha256: str = ""
    largest_component: bool = False
    vertices: int | None = None
    edges: int | None = None

    @property
    def path(self) -> Path:
        return (cache_folder() if self.url else shipped("instances", "starter")) / self.file


@cache
def _catalogue() -> dict[str, list[NamedGraph]]:
    content = tomllib.loads(shipped("instances", "catalogue.toml").read_text(encoding="utf-8"))
    return {
        "starter": [NamedGraph(name=name, **fields) for name, fields in content["starter"].items()],
        "paper": [
            NamedGraph(name=name, largest_component=True, **fields)
            for name, fields in content["paper"].items()
        ],
    }


def starter_graphs() -> list[NamedGraph]:
    """The small graphs that ship with qcgen."""
    return list(_catalogue()["starter"])


def paper_graphs() -> list[NamedGraph]:
    """The sixteen graphs of the paper's Table 1."""
    return list(_catalogue()["paper"])


def suggestion(name: str) -> str:
    """A sentence for someone who asked for a name that is not known."""
    names = {_key(entry.name): entry.name for entry in starter_graphs() + paper_graphs()}
    close = difflib.get_close_matches(_key(name), names, n=1, cutoff=0.7)
    return f"Did you mean {names[close[0]]}?" if close else "`qcgen fetch --list` shows the names."


def _key(name: str) -> str:
    # The paper writes Celegans-metabolic, and Cp-EVA for the largest component of EVA.
    return name.lower().replace("_", "-").removeprefix("cp-")


def find(name: str) -> NamedGraph | None:
    """The entry of that name in any letter case, or of `suitesparse:Group/Name`."""
    if name.lower().startswith(SUITESPARSE):
        return _suitesparse(name[len(SUITESPARSE) :])
    entries = starter_graphs() + paper_graphs()
    return next((entry for entry in entries if _key(entry.name) == _key(name)), None)


def _suitesparse(matrix: str) -> NamedGraph:
    match = _MATRIX.fullmatch(matrix)
    if not match:
        raise InputError(
            f"{SUITESPARSE}{matrix} does not name a matrix. "
            f"Write {SUITESPARSE}Group/Name, as in {SUITESPARSE}Newman/dolphins."
        )
    return NamedGraph(
        name=match[2],
        source=SUITESPARSE + matrix,
        file=f"suitesparse/{matrix}.tar.gz",
        member=f"{match[2]}/{match[2]}.mtx",
        url=f"https://sparse.tamu.edu/MM/{matrix}.tar.gz",
        credit=f"SuiteSparse Matrix Collection, {matrix} (Davis and Hu 2011; Kolodziej et al. "
        "2019), CC BY 4.0. The file's header names the matrix's authors.",
    )
