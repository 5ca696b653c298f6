"""Where a build puts its files: a library's folder, or nothing but a table of their hashes."""

import hashlib
import logging
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from itertools import count as counting
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import atomic_writer, output_folder, sha256_file, write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.building.series import Home
from qcgen.library.checksums import encode_checksums, read_checksums
from qcgen.library.graph_file import GRAPH_FILE, encode_graph
from qcgen.library.store import CHECKSUMS
from qcgen.text import slug

logger = logging.getLogger(__name__)


class Manifest:
    """The SHA-256 of each file of a library, by its path from the library's folder."""

    def __init__(self) -> None:
        self.hashes: dict[str, str] = {}
        self._homes: dict[str, Home] = {}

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

    def home(self, graph: Graph) -> Home:
        """The graph under its own name, or with a hash added where another graph has that."""
        plain = slug(graph.name)
        own = _home(graph, plain)
        for home in _homes(own):
            # Some file systems do not tell capitals from small letters.
            taken = self._homes.get(home.graph.name.lower())
            if taken.sha256 == home.sha256 if taken else self._has_room(home):
                break
        if home is not own and not taken and home.file not in self.hashes:
            logger.info("Another graph is called %s, so this one is %s.", plain, home.graph.name)
        return self._homes.setdefault(home.graph.name.lower(), home)

    def _has_room(self, home: Home) -> bool:
        return True


def _home(graph: Graph, name: str) -> Home:
    named = replace(graph, name=name)
    content = encode_graph(named)
    return Home(named, content, hashlib.sha256(content).hexdigest())


def _homes(own: Home) -> Iterator[Home]:
    yield own
    for digits in range(8, 65):
        yield _home(own.graph, f"{own.graph.name}-{own.sha256[:digits]}")


class Folder(Manifest):
    """A library on disk. A file that has changed since it was built is never lost."""

    def __init__(self, path: Path, *, force: bool = False) -> None:
        super().__init__()
        self.path = path
        self.force = force
        if (path / CHECKSUMS).exists():
            self.hashes = read_checksums(path / CHECKSUMS)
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

    def _has_room(self, home: Home) -> bool:
        name = home.graph.name
        if any(other != name and other.lower() == name.lower() for other in _names(self.path)):
            return False
        if (self.path / name).exists() and not (self.path / name).is_dir():
            return False
        return self.hashes.get(home.file, home.sha256) == home.sha256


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


def _check_place(path: Path) -> None:
    whole = Path(os.path.abspath(output_folder(path)))
    for folder in (whole, whole.parent):
        if (folder / GRAPH_FILE).is_file() and (folder.parent / CHECKSUMS).is_file():
            raise InputError(
                f"{path} is a part of the library {folder.parent}. Give that as --out."
            )


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    # The lock is on the folder itself, so that a library holds no file but its own.
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            descriptor = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, descriptor)
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                logger.info("Waiting for another build of %s to end.", folder)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
            except OSError:
                logger.debug("The file system of %s has no locks on folders.", folder)
        yield
