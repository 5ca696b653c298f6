"""Writing files without losing any, and reading the versioned ones back."""

import hashlib
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TypeAlias, TypeVar

import msgspec

from qcgen.errors import InputError

T = TypeVar("T")
PathLike: TypeAlias = str | os.PathLike[str]

PARTIAL_SUFFIX = ".partial"


@contextmanager
def atomic_writer(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the name `path` only once it is complete."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{secrets.token_hex(8)}{PARTIAL_SUFFIX}")
    try:
        with open(partial, "xb") as stream:
            yield stream
        os.replace(partial, path)
    except OSError as error:
        if error.filename in (None, str(partial)):
            error.filename = str(path)
        raise
    finally:
        partial.unlink(missing_ok=True)


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` with `content` in one step."""
    with atomic_writer(path) as stream:
        stream.write(content)


def output_folder(path: PathLike) -> Path:
    """The folder that the user named for a command's files, unless it cannot be one."""
    folder = Path(path)
    if os.fspath(path) == "-":
        raise InputError(
            "--out takes a folder, and a folder cannot go to standard output. Give its name; "
            "for one that is really called -, give its full path."
        )
    whole = Path(os.path.abspath(folder))
    for place in (whole, *whole.parents):
        if place.exists() and not place.is_dir():
            raise InputError(f"{place} is a file. Give a folder with --out.")
    return folder


def check_writable(path: Path, *, force: bool) -> None:
    """Refuse an output file that exists, unless the user asked to replace it."""
    if str(path) == "-":
        raise InputError("This file cannot go to standard output. Give it a name in place of -.")
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    if path.exists() and not force:
        raise InputError(f"{path} exists. Choose another name, or replace it with --force.")
    if path.exists() and not path.is_file():
        raise InputError(f"{path} is a device or a pipe. Give the name of a file.")
    folder = next(parent for parent in path.absolute().parents if parent.exists())
    if not (folder.is_dir() and os.access(folder, os.W_OK)):
        raise InputError(f"{path} cannot be written: {folder} is not a folder that takes files.")


def temporary_trouble(error: OSError) -> str:
    """What to say when a file without a name cannot be written."""
    folder = tempfile.tempdir or "the temporary folder"
    return (
        f"a temporary file cannot be written in {folder} ({error.strerror}). "
        "Make room there, or set TMPDIR to another folder."
    )


def sha256_file(path: Path) -> str:
    """The SHA-256 of a file, in hexadecimal."""
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


class NewerFormatError(InputError):
    """A file that is not damaged, but that only a later qcgen can read."""


class _Versioned(msgspec.Struct):
    format_version: int


def decode_versioned(content: bytes, kind: type[T], *, newest: int, place: str) -> T:
    """Decode JSON that has a `format_version`, refusing one that only a later qcgen knows."""
    try:
        version = msgspec.json.decode(content, type=_Versioned).format_version
        if version <= newest:
            return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{place}: damaged, or not written by qcgen ({error}).") from None
    raise NewerFormatError(
        f"{place}: format version {version} is newer than this qcgen reads ({newest}). "
        "Upgrade qcgen."
    )
