"""Writing a report's files over those of an earlier report, and over nothing else."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path

import msgspec
from filelock import FileLock

from qcgen.errors import InputError
from qcgen.files import decode_versioned, sha256_file, write_atomically

FORMAT_VERSION = 1
MANIFEST = ".report.json"
_LOCK = ".report.lock"


class _Manifest(msgspec.Struct):
    format_version: int
    files: dict[str, list[str]]
    """The hashes that each file has had from qcgen; two while it is being replaced."""


def check_replaceable(folder: Path, names: Iterable[str], *, force: bool) -> None:
    """Refuse a file that qcgen did not write, or that was edited since."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder for the report with --out.")
    present = [folder / name for name in names if (folder / name).exists()]
    for path in present:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Put the report elsewhere with --out.")
    if force or not present:
        return
    ours = _written(folder)
    for path in present:
        if sha256_file(path) not in ours.get(path.name, []):
            raise InputError(
                f"{path} was edited, or is not from `qcgen report`. Move it, or run "
                "`qcgen report` with another --out, or with --force to replace it."
            )


def write_files(folder: Path, files: Mapping[str, bytes | None], *, force: bool) -> list[Path]:
    """Write each file, and remove an earlier one for which there is now no content."""
    folder.mkdir(parents=True, exist_ok=True)
    new = {n: [hashlib.sha256(c).hexdigest()] for n, c in files.items() if c is not None}
    with FileLock(folder / _LOCK):
        check_replaceable(folder, files, force=force)
        old = {name: [sha256_file(folder / name)] for name in files if (folder / name).exists()}
        _remember(folder, {name: old.get(name, []) + new.get(name, []) for name in files})
        for name, content in files.items():
            if content is None:
                (folder / name).unlink(missing_ok=True)
            else:
                write_atomically(folder / name, content)
        _remember(folder, new)
    return [folder / name for name in new]


def _written(folder: Path) -> dict[str, list[str]]:
    path = folder / MANIFEST
    if not path.exists():
        return {}
    try:
        content = path.read_bytes()
        return decode_versioned(content, _Manifest, newest=FORMAT_VERSION, place=str(path)).files
    except InputError as error:
        raise InputError(f"{error} `qcgen report --force` replaces the report.") from None


def _remember(folder: Path, files: dict[str, list[str]]) -> None:
    write_atomically(folder / MANIFEST, msgspec.json.encode(_Manifest(FORMAT_VERSION, files)))
