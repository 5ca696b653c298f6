"""`plan.json`: the runs that were asked for and had no record then."""

from pathlib import Path
from typing import Annotated

import msgspec

from qcgen.campaign.results.records import Slot
from qcgen.files import decode_versioned, write_atomically

PLAN = "plan.json"
FORMAT_VERSION = 1


class Planned(msgspec.Struct, frozen=True, array_like=True):
    key: Annotated[str, msgspec.Meta(pattern="^[0-9a-f]{32}$")]
    graph: str
    graph_sha256: str
    formulation: str
    model: str
    configuration: str

    @property
    def slot(self) -> Slot:
        return (self.graph_sha256, self.model, self.configuration)


class _PlanFile(msgspec.Struct):
    format_version: int
    runs: list[Planned]


class _PlanHeader(msgspec.Struct):
    format_version: int


def read_plan(folder: Path) -> list[Planned] | None:
    """The planned runs; None if the file is damaged, which the next `solve` or `run` mends."""
    try:
        content = (folder / PLAN).read_bytes()
    except FileNotFoundError:
        return []
    try:
        if msgspec.json.decode(content, type=_PlanHeader).format_version <= FORMAT_VERSION:
            return msgspec.json.decode(content, type=_PlanFile).runs
    except (msgspec.DecodeError, UnicodeDecodeError):
        return None
    # A later version's plan is not damaged, and is not to be replaced. This says so.
    place = str(folder / PLAN)
    return decode_versioned(content, _PlanFile, newest=FORMAT_VERSION, place=place).runs


def write_plan(folder: Path, runs: list[Planned]) -> None:
    write_atomically(folder / PLAN, msgspec.json.encode(_PlanFile(FORMAT_VERSION, runs)) + b"\n")
