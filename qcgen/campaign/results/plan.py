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


def read_plan(folder: Path) -> list[Planned]:
    try:
        content = (folder / PLAN).read_bytes()
    except FileNotFoundError:
        return []
    return decode_versioned(
        content, _PlanFile, newest=FORMAT_VERSION, place=str(folder / PLAN)
    ).runs


def write_plan(folder: Path, runs: list[Planned]) -> None:
    write_atomically(folder / PLAN, msgspec.json.encode(_PlanFile(FORMAT_VERSION, runs)) + b"\n")
