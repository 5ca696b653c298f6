"""Reading a results folder, which holds all that is needed to audit and report its runs."""

import hashlib
from pathlib import Path

from qcgen.campaign.results.journal import JOURNAL, Journal
from qcgen.campaign.results.records import RunRecord
from qcgen.errors import InputError
from qcgen.files import decode_versioned
from qcgen.library import sidecar as sidecars
from qcgen.library.sidecar import Sidecar, StoredModel


def is_results_folder(path: Path) -> bool:
    return (path / JOURNAL).is_file()


def read_records(folder: Path | str, *, superseded: bool = False) -> list[RunRecord]:
    """The newest record of each model and solver configuration, or with `superseded` all."""
    folder = Path(folder)
    if not is_results_folder(folder):
        cause = f"has no {JOURNAL}" if folder.exists() else "does not exist"
        raise InputError(f"{folder} {cause}. Give the --out folder of `qcgen solve` or `run`.")
    records = Journal(folder).read_new()
    if superseded:
        # A record that became current again is in the journal twice; its later place counts.
        return [*{(record.key, record.finished): record for record in records[::-1]}.values()][::-1]
    return list({record.slot: record for record in records}.values())


def stored_model(folder: Path | str, record: RunRecord) -> StoredModel:
    """The folder's own copy of a run's sidecar, which leads to its graph but to no model file.

    Raises `InputError` where that copy is missing or has changed since the run.
    """
    path = file_of(folder, record.sidecar_file)
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: the sidecar of this run is missing.") from None
    if hashlib.sha256(content).hexdigest() != record.sidecar_sha256:
        raise InputError(f"{path}: the sidecar has changed since the run.")
    sidecar = decode_versioned(content, Sidecar, newest=sidecars.FORMAT_VERSION, place=str(path))
    return StoredModel(path.parent, sidecar)


def file_of(folder: Path | str, name: str) -> Path:
    """The path of a file that a record names, which must lie inside the results folder."""
    if not name or name.startswith("/") or ".." in name.split("/"):
        raise InputError(f"{folder}: a record names {name!r}, which is no file of this folder.")
    return Path(folder, name)
