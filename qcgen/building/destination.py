"""Where a build puts its files: a library's folder, or nothing but a table of their hashes."""

import hashlib
import logging
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import count as counting
from pathlib import Path

from filelock import FileLock, Timeout

from qcgen.errors import InputError
from qcgen.files import atomic_writer, output_folder, sha256_file, write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.checksums import encode_checksums, read_checksums
from qcgen.library.graph_file import GRAPH_FILE, WEIGHTED_GRAPH_FILE, encode_graph
from qcgen.library.store import CHECKSUMS, is_graph_folder
from qcgen.text import slug

logger = logging.getLogger(__name__)

LOCK_FILE = ".build-lock"


@dataclass(frozen=True, eq=False)
class StoredGraph:
    """A graph under the name that it has in a library, and its file there."""

    graph: Graph
    file_name: str
    content: bytes
    sha256: str

    @property
    def path(self) -> str:
        return f"{self.graph.name}/{self.file_name}"


def _graph_files(graph: Graph, name: str, weighted: bool) -> list[StoredGraph]:
    """The plain file, which every graph's folder has, and then the weighted one if that is due."""
    named, files = replace(graph, name=name), []
    for file_name in [GRAPH_FILE] + [WEIGHTED_GRAPH_FILE] * weighted:
        content = encode_graph(named, weighted=file_name == WEIGHTED_GRAPH_FILE)
        files.append(StoredGraph(named, file_name, content, hashlib.sha256(content).hexdigest()))
    return files


class Manifest:
    """The SHA-256 of each file of a library, by its path from the library's folder."""

    def __init__(self) -> None:
        self.hashes: dict[str, str] = {}
        self._placed: dict[tuple[Graph, bool], StoredGraph] = {}
        self._graphs: dict[str, StoredGraph] = {}
        """By path in small letters, since some file systems do not tell those from capitals."""

    def put(self, path: str, pieces: Iterable[bytes]) -> str:
        """Take a file, and return its hash."""
        digest = hashlib.sha256()
        for piece in pieces:
            digest.update(piece)
        self.hashes[path] = digest.hexdigest()
        return self.hashes[path]

    def remove(self, path: str) -> None:
        self.hashes.pop(path, None)

    def save(self) -> None:
        """Make the hashes so far last."""

    def holds(self, path: str, content: bytes) -> bool:
        """Whether a file is there already, with this content."""
        return False

    def place(self, graph: Graph, *, weighted: bool) -> StoredGraph:
        """The graph under its own name, or with a hash added where another graph has that."""
        if (graph, weighted) not in self._placed:
            plain = slug(graph.name)
            own = files = _graph_files(graph, plain, weighted)
            digits = counting(8)
            while not all(map(self._fits, files)):
                files = _graph_files(graph, f"{plain}-{own[-1].sha256[: next(digits)]}", weighted)
            path, name = files[-1].path, files[-1].graph.name
            if files is not own and path.lower() not in self._graphs and path not in self.hashes:
                logger.info("Another graph is called %s, so this one is %s.", plain, name)
            for file in files:
                self._placed[graph, weighted] = self._graphs.setdefault(file.path.lower(), file)
        return self._placed[graph, weighted]

    def missing_graphs(self) -> dict[str, bytes]:
        """The files of the placed graphs that are still to be written."""
        files = {file.path: file.content for file in self._graphs.values()}
        return {path: content for path, content in files.items() if not self.holds(path, content)}

    def _fits(self, file: StoredGraph) -> bool:
        taken = self._graphs.get(file.path.lower())
        return taken.sha256 == file.sha256 if taken else self._has_room(file)

    def _has_room(self, file: StoredGraph) -> bool:
        return True


class Folder(Manifest):
    """A library on disk. A file that has changed since it was built is never lost."""

    def __init__(self, path: Path, *, force: bool = False) -> None:
        super().__init__()
        self.path = path
        self.force = force
        try:
            self.hashes = read_checksums(path / CHECKSUMS) if (path / CHECKSUMS).exists() else {}
        except InputError:
            if not force:
                raise
            # Taking stock lists each sound file again.
            (path / CHECKSUMS).unlink()
        self._saved = dict(self.hashes)

    def put(self, path: str, pieces: Iterable[bytes]) -> str:
        digest = hashlib.sha256()
        with atomic_writer(self.path / path) as stream:
            for piece in pieces:
                digest.update(piece)
                stream.write(piece)
            self._keep_if_changed(path, digest.hexdigest())
        self.hashes[path] = digest.hexdigest()
        return self.hashes[path]

    def remove(self, path: str) -> None:
        self._keep_if_changed(path, None)
        (self.path / path).unlink(missing_ok=True)
        super().remove(path)

    def save(self) -> None:
        hashes = dict(self.hashes)
        if hashes != self._saved:
            write_atomically(self.path / CHECKSUMS, encode_checksums(hashes))
            self._saved = hashes

    def _keep_if_changed(self, path: str, new_sha256: str | None) -> None:
        if self.force or not os.path.isfile(os.path.join(self.path, path)):
            return
        file = self.path / path
        if file.stat().st_size and sha256_file(file) not in (new_sha256, self.hashes.get(path)):
            names = (f"{file.name}.changed{number or ''}" for number in counting())
            aside = next(name for name in map(file.with_name, names) if not name.exists())
            file.rename(aside)
            logger.warning("%s had changed since it was built. It is kept as %s.", file, aside.name)

    def has_content(self, path: str) -> bool:
        """Whether a file is there and not empty, as one may be after a power cut."""
        return (self.path / path).is_file() and (self.path / path).stat().st_size > 0

    def adopt(self, path: str) -> None:
        """List a file as it is now."""
        self.hashes[path] = sha256_file(self.path / path)

    def has_changed(self, path: str) -> bool:
        """Whether a file that is there is not the one that the checksums list."""
        return sha256_file(self.path / path) != self.hashes.get(path)

    def holds(self, path: str, content: bytes) -> bool:
        return (self.path / path).is_file() and (self.path / path).read_bytes() == content

    def _has_room(self, file: StoredGraph) -> bool:
        name = file.graph.name
        if any(other != name and other.lower() == name.lower() for other in _names(self.path)):
            return False
        if (self.path / name).exists() and not (self.path / name).is_dir():
            return False
        return self.hashes.get(file.path, file.sha256) == file.sha256


def _names(folder: Path) -> list[str]:
    return os.listdir(folder) if folder.is_dir() else []


@contextmanager
def open_folder(path: Path, *, force: bool) -> Iterator[Folder]:
    """The library at `path`, which no other build touches meanwhile. It is not left empty."""
    _check_place(path)
    made = [folder for folder in (path, *path.parents) if not folder.exists()]
    path.mkdir(parents=True, exist_ok=True)
    try:
        with _locked(path):
            yield Folder(path, force=force)
    finally:
        with suppress(OSError):
            for folder in made:
                folder.rmdir()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Hold a library's lock, waiting for a build that has it."""
    lock = FileLock(folder / LOCK_FILE)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        logger.info("Waiting for another build, which holds the lock of %s, to end.", folder)
        lock.acquire()
    try:
        yield
    finally:
        # A build that waits notices that the file is gone, and locks a new one.
        with suppress(OSError):
            (folder / LOCK_FILE).unlink()
        lock.release()


def _check_place(path: Path) -> None:
    whole = Path(os.path.abspath(output_folder(path)))
    for folder in (whole, whole.parent):
        if is_graph_folder(folder) and (folder.parent / CHECKSUMS).is_file():
            raise InputError(
                f"{path} is a part of the library {folder.parent}. Give that as --out."
            )
