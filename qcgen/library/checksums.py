"""A library's checksums.txt, and the checks that nothing in it has changed."""

import gzip
import hashlib
import logging
import os
import re
import zlib
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path, PurePosixPath

from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.library.graph_file import GRAPH_FILE, WEIGHTED_GRAPH_FILE, is_graph_file
from qcgen.library.model_formats import MODEL_SUFFIXES
from qcgen.library.sidecar import StoredModel, description
from qcgen.library.store import CHECKSUMS, open_models
from qcgen.progress import Progress, no_progress
from qcgen.text import count

logger = logging.getLogger(__name__)

_LINE = re.compile(r"([0-9a-f]{64}) [ *](.+)")


def encode_checksums(hashes: Mapping[str, str]) -> bytes:
    """The text that `sha256sum -c` reads, sorted by path."""
    return "".join(f"{hashes[path]}  {path}\n" for path in sorted(hashes)).encode()


def read_checksums(path: Path) -> dict[str, str]:
    """The SHA-256 of each file that `path` lists, by its name relative to the library."""
    hashes = {}
    text = path.read_text("utf-8-sig", errors="replace")
    for number, line in enumerate(text.splitlines(), 1):
        if match := _LINE.fullmatch(line):
            hashes[match[2]] = match[1]
        elif line.strip():
            raise InputError(
                f"{path}, line {number}: expected a SHA-256 and a file name. "
                "Restore the file, or build again with --force."
            )
    return hashes


class NotAsPinnedError(InputError):
    """A build that is complete, but whose models are not all those that were pinned."""

    def __init__(self, message: str, models: Sequence[StoredModel]) -> None:
        super().__init__(message)
        self.models = models


def require_pinned(models: Sequence[StoredModel], pinned: Path) -> None:
    """Raise `NotAsPinnedError` unless each model has the text that a checksums file pins.

    Compression makes no difference. A model in a format that is not pinned at all is passed over.
    """
    hashes = read_checksums(pinned)
    formats = {name.rpartition(".")[2] for name in hashes}
    same = {
        s.name: hashes.get(f"{s.graph}/{s.formulation}/{s.name}.{s.format}") == s.model_sha256
        for s in (model.sidecar for model in models)
        if s.format in formats
    }
    if any(same.values()):
        logger.info("%s as pinned in %s.", count(sum(same.values()), "model"), pinned.name)
    different = [
        f"{name} differs from the model that {pinned.name} pins." for name in same if not same[name]
    ]
    if different:
        raise NotAsPinnedError("\n".join(different), models)


def text_sha256(path: Path) -> str:
    """The SHA-256 of a model's text, unzipped if need be; empty for a broken archive."""
    if path.suffix != ".gz":
        return sha256_file(path)
    try:
        with gzip.open(path) as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return ""


def check_library(folder: Path, *, progress: Progress = no_progress) -> list[str]:
    """A sentence for each file of a library that is changed, missing or not accounted for."""
    folder = Path(folder)
    if not (folder / CHECKSUMS).is_file():
        return [f"{folder} has no {CHECKSUMS}. If its build was stopped, run it again."]
    try:
        listed = read_checksums(folder / CHECKSUMS)
    except InputError as error:
        return [str(error)]
    problems, actual = [], {}
    for done, (name, expected) in enumerate(listed.items(), 1):
        relative = PurePosixPath(name)
        if relative.is_absolute() or ".." in relative.parts:
            problems.append(f"{CHECKSUMS} lists {name}, which is outside the library.")
        elif not (folder / name).is_file():
            problems.append(f"The {_kind(name)} {name} is missing.")
        else:
            actual[name] = sha256_file(folder / name)
            if actual[name] != expected:
                problems.append(f"The {_kind(name)} {name} has changed since it was built.")
        progress("Checking files", done, len(listed))
    problems += [
        f"The {_kind(name)} {name} is not in {CHECKSUMS}. If a build was stopped, run it again."
        for name in _unlisted(folder, listed)
    ]
    return problems or _check_sidecars(folder, actual)


def _kind(name: str) -> str:
    if name.endswith(MODEL_SUFFIXES):
        return "model"
    if name.endswith((GRAPH_FILE, WEIGHTED_GRAPH_FILE)):
        return "graph"
    return "sidecar" if name.endswith(".json") and name.count("/") == 2 else "file"


def _unlisted(folder: Path, listed: Mapping[str, str]) -> list[str]:
    """The library's files that the checksums leave out. Any others are the user's own."""
    names = []
    for graph in sorted(folder.glob(f"*/{GRAPH_FILE}")):
        there = filter(is_graph_file, sorted(os.listdir(graph.parent)))
        names += [f"{graph.parent.name}/{name}" for name in there]
        for series in sorted(filter(Path.is_dir, graph.parent.iterdir())):
            prefix = f"{graph.parent.name}/{series.name}/"
            names += [
                prefix + name
                for name in sorted(os.listdir(series))
                if prefix + name not in listed
                if name.endswith(MODEL_SUFFIXES)
                or (name.endswith(".json") and b'"graph_file"' in (series / name).read_bytes())
            ]
    return [name for name in names if name not in listed]


def _check_sidecars(folder: Path, actual: Mapping[str, str]) -> list[str]:
    """Sidecars against their models and graphs, which matters if checksums.txt was remade."""
    try:
        models = open_models(folder)
    except InputError as error:
        return [str(error)]
    problems = []
    for model in models:
        name = "/".join((*model.folder.parts[-2:], model.sidecar.model_file))
        problems += _check_graph(model)
        if name in actual:
            problems += _check_text(model, None if name.endswith(".gz") else actual[name])
    return list(dict.fromkeys(problems))


def check_model(model: StoredModel) -> list[str]:
    """A sentence for each of a model's file, graph and sidecar that has changed.

    A model that was built without its file is not missing one.
    """
    root = Path(os.path.abspath(model.folder)).parent.parent
    prefix = "/".join(Path(os.path.abspath(model.folder)).parts[-2:])
    listed: Mapping[str, str] = {}
    if (root / CHECKSUMS).is_file() and (model.folder / ".." / GRAPH_FILE).is_file():
        try:
            listed = _cached_checksums(root / CHECKSUMS, _stamp(root / CHECKSUMS))
        except InputError as error:
            return [str(error)]
    problems = _check_graph(model)
    for kind, name in (("sidecar", model.sidecar_path.name), ("start", model.sidecar.start_file)):
        if name and (expected := listed.get(f"{prefix}/{name}")):
            if not (model.folder / name).is_file():
                problems.append(f"The {kind} {name} is missing.")
            elif sha256_file(model.folder / name) != expected:
                problems.append(f"The {kind} {name} has changed since it was built.")
    if model.path.is_file():
        problems += _check_text(model, None)
    elif f"{prefix}/{model.sidecar.model_file}" in listed:
        problems.append(f"The model {model.sidecar.model_file} is missing.")
    return list(dict.fromkeys(problems))


def _check_graph(model: StoredModel) -> list[str]:
    path = Path(os.path.normpath(model.graph_path))
    if not model.graph_path.is_file():
        return [f"The graph {path} is missing."]
    if _cached_sha256(model.graph_path, _stamp(model.graph_path)) != model.sidecar.graph_sha256:
        return [f"The graph {path} has changed since its models were built."]
    return []


def _check_text(model: StoredModel, known_sha256: str | None) -> list[str]:
    sidecar = model.sidecar
    if (known_sha256 or text_sha256(model.path)) != sidecar.model_sha256:
        return [f"The model {sidecar.model_file} has changed: its SHA-256 is not its sidecar's."]
    with (gzip.open if model.path.suffix == ".gz" else open)(model.path, "rb") as stream:
        head = stream.read(1024).decode("ascii", "replace").splitlines()
    comments = [line[2:] for line in head if line.startswith(("* ", "\\ "))]
    if comments != description(sidecar):
        return [f"The sidecar {model.sidecar_path.name} has changed since it was built."]
    return []


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


@lru_cache(maxsize=4)
def _cached_checksums(path: Path, stamp: tuple[int, ...]) -> dict[str, str]:
    return read_checksums(path)


@lru_cache(maxsize=256)
def _cached_sha256(path: Path, stamp: tuple[int, ...]) -> str:
    return sha256_file(path)
