"""Getting at the bytes of a graph inside gzip, bzip2, xz, zip and tar, in bounded memory."""

import bz2
import gzip
import logging
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple

from qcgen.errors import InputError
from qcgen.files import temporary_trouble
from qcgen.graphs.formats.foreign import refuse_archive, refuse_binary
from qcgen.graphs.limits import check_bytes, check_unpacked
from qcgen.graphs.parts import listing
from qcgen.graphs.text import quoted

logger = logging.getLogger(__name__)

# `zipfile` expands at once all the LZMA data that it takes in for a read, so those are small.
_ZIP_CHUNK = 1 << 12
_CHUNK = 1 << 17
_IN_MEMORY = 4 << 20
_MAX_LAYERS = 4
_COMPRESSORS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY|\x17rE)": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}
_DAMAGE = (
    *(EOFError, OSError, RuntimeError, ValueError, OverflowError),
    *(zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile),
)
_WRAPPING = re.compile(r"\.(gz|bz2|xz|tgz|tbz2?|txz|tar|zip)$", re.I)
_ARRAY = re.compile(r"[^/]+\.npy")
_NO_GRAPH = re.compile(r"(^|/)(\.[^/]*$|__MACOSX/|(readme|licen[cs]e|meta\.|ent\.)[^/]*$)", re.I)
_GRAPH = re.compile(
    r"(^|/)out\.|\.(mtx|edges|edgelist|el|net|paj|gml|graphml|gexf|clq|col|graph|metis|sif|dot|gv)$",
    re.I,
)


class Unpacked(NamedTuple):
    name: str
    """Of the innermost file, without folders and without endings such as `.gz`."""
    place: str
    data: bytes
    from_archive: bool


def unpack(stream: IO[bytes], place: str, name: str, part: str | None) -> Unpacked:
    """The innermost file of `stream`; of an archive, the member `part` or else its one graph."""
    with ExitStack() as files:
        layers = _Layers(files, stream, place, name, part)
        for _ in range(_MAX_LAYERS + 1):
            try:
                if not layers.peel():
                    break
            except InputError:
                raise
            except _DAMAGE as error:
                cause = str(error).partition("\n")[0].rstrip(":.")
                raise InputError(
                    f"{layers.place}: cannot be unpacked, so it may be damaged or truncated "
                    f"({cause or 'it ends early'})."
                ) from None
        else:
            raise InputError(f"{place}: packed more than {_MAX_LAYERS} times over.")
        name = layers.name
        while _WRAPPING.search(name):
            name = _WRAPPING.sub("", name)
        return Unpacked(name, layers.place, layers.content(), layers.from_archive)


class _Layers:
    """A file being unwrapped. Each layer goes to a temporary file once it outgrows a few MB."""

    def __init__(
        self, files: ExitStack, stream: IO[bytes], place: str, name: str, part: str | None
    ) -> None:
        self.files, self.place, self.name, self.part = files, place, name, part
        self.from_archive = False
        self.stream = (
            stream if _is_whole_file(stream) else self._spool(stream, lambda: float("inf"))
        )
        self.size = self.stream.seek(0, 2)
        check_bytes(place, self.size)

    def peel(self) -> bool:
        """Take off one layer, or return False if there is none."""
        self.stream.seek(0)
        head = self.stream.read(512)
        self.stream.seek(0)
        refuse_binary(self.place, head)
        for magic, decompress in _COMPRESSORS.items():
            if re.match(magic, head):
                self._expand(decompress(self.stream))
                return True
        if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return self._open_zip()
        if head[257:262] == b"ustar" and b"\0" in head:
            self._open_tar()
            return True
        return False

    def content(self) -> bytes:
        # A device such as /dev/zero has no size and no end.
        size = self.stream.seek(0, 2)
        self.stream.seek(0)
        return self.stream.read(size)

    def _open_zip(self) -> bool:
        """Enter the archive, or return False for a workbook or an .npz, which are read whole."""
        with zipfile.ZipFile(self.stream) as archive:
            names = [name for name in archive.namelist() if not name.endswith("/")]
            if "xl/workbook.xml" in names or (names and all(map(_ARRAY.fullmatch, names))):
                return False
            refuse_archive(self.place, names)
            member = archive.getinfo(self._enter(names))
            if member.flag_bits & 1:
                raise InputError(f"{self.place}: needs a password. Unpack it first.")
            if member.compress_type == zipfile.ZIP_BZIP2:
                with bz2.open(archive.open(_as_stored(member))) as source:
                    self._expand(source)
            else:
                self._expand(archive.open(member))
        return True

    def _open_tar(self) -> None:
        with tarfile.open(fileobj=self.stream, mode="r:") as archive:
            members = {member.name: member for member in archive if member.isfile()}
            self._expand(archive.extractfile(members[self._enter(list(members))]))

    def _enter(self, names: Sequence[str]) -> str:
        member = _choose_member(self.place, names, None if self.from_archive else self.part)
        self.place, self.name = f"{self.place}: {member}", PurePosixPath(member).name
        self.from_archive = True
        return member

    def _expand(self, source: Any) -> None:
        packed = self.stream
        with source:
            start = packed.tell()
            self.stream = self._spool(source, lambda: min(packed.tell() - start, self.size))

    def _spool(self, source: IO[bytes], consumed: Callable[[], float]) -> IO[bytes]:
        copy = self.files.enter_context(SpooledTemporaryFile(_IN_MEMORY))  # noqa: SIM115
        size = _ZIP_CHUNK if isinstance(source, zipfile.ZipExtFile) else _CHUNK
        while chunk := source.read(size):
            self._keep(chunk, copy)
            check_unpacked(self.place, copy.tell(), consumed(), "unpack it first")
        return copy

    def _keep(self, chunk: bytes, copy: IO[bytes]) -> None:
        try:
            copy.write(chunk)
            copy.flush()
        except OSError as error:
            # Closing would fail in the same way, with what is still in the buffer.
            with suppress(OSError):
                copy.close()
            raise InputError(f"{self.place}: {temporary_trouble(error)}") from None


def _is_whole_file(stream: IO[bytes]) -> bool:
    return stream.seekable() and stream.tell() == 0


def _as_stored(member: zipfile.ZipInfo) -> zipfile.ZipInfo:
    """The member's packed bytes. `zipfile` would expand bzip2 without bound; `bz2` does not."""
    packed = zipfile.ZipInfo(member.orig_filename)
    packed.header_offset, packed.flag_bits = member.header_offset, member.flag_bits
    packed.file_size = packed.compress_size = member.compress_size
    return packed


def _choose_member(place: str, names: Sequence[str], part: str | None) -> str:
    if part is not None:
        matches = [name for name in names if name == part] or [
            name for name in names if PurePosixPath(name).name == part
        ]
        if len(matches) != 1:
            raise InputError(
                f"{place} has no single file {quoted(part)}. --part takes one of: {listing(names)}."
            )
        return matches[0]
    candidates = [name for name in names if not _NO_GRAPH.search(name)]
    if not candidates:
        raise InputError(f"{place}: the archive holds no graph file.")
    best = max(map(_promise, candidates))
    matches = [name for name in candidates if _promise(name) == best]
    if len(matches) > 1:
        raise InputError(
            f"{place} holds several files that may be the graph: {listing(matches)}. "
            "Choose one with --part."
        )
    if len(candidates) > 1:
        logger.info("%s: reading %s; --part chooses another file.", place, matches[0])
    return matches[0]


def _promise(name: str) -> int:
    """How sure a member's name makes it that this is the archive's graph."""
    path = PurePosixPath(_WRAPPING.sub("", name))
    # SuiteSparse puts coordinates and right-hand sides beside Name/Name.mtx.
    if path.name == f"{path.parent.name}.mtx":
        return 3
    return 2 if _GRAPH.search(str(path)) else int(bool(re.search("edge|link", path.name, re.I)))
