"""Bringing a named graph's file into the cache, from its address or from a folder."""

import http.client
import logging
import os
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from datetime import UTC
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import BinaryIO

from qcgen import __version__
from qcgen.errors import InputError
from qcgen.files import atomic_writer, sha256_file
from qcgen.graphs.archives import unpack
from qcgen.graphs.catalogue import NamedGraph
from qcgen.graphs.limits import check_bytes
from qcgen.progress import Progress

logger = logging.getLogger(__name__)

PAUSES = (0.5, 2.0)
"""Seconds before each further attempt."""
LONGEST_WAIT = 120.0
"""A server that asks for a longer pause than this is not asked again."""
TIMEOUT = 30.0
_CHUNK = 1 << 16


class _Failure(Exception):
    """An attempt that failed; another may succeed unless it is `final`, after `wait` seconds."""

    def __init__(self, cause: str, *, final: bool = False, wait: float = 0) -> None:
        super().__init__(cause)
        self.final, self.wait = final, wait


def address(entry: NamedGraph) -> str:
    """Where the file is asked for: under `$QCGEN_MIRROR` if that is set, else its public home."""
    mirror = os.environ.get("QCGEN_MIRROR", "").strip()
    if not mirror:
        return entry.url
    if not mirror.lower().startswith(("http://", "https://")):
        raise InputError(
            f"QCGEN_MIRROR is {mirror}, not an http or https address. "
            "For a folder, use `qcgen fetch --from`."
        )
    return f"{mirror.rstrip('/')}/{entry.file}"


def is_cached(entry: NamedGraph) -> bool:
    """Whether the file is in place and passes the check that a download must pass."""
    if not entry.path.is_file():
        return False
    try:
        _check(entry, entry.path)
    except _Failure as failure:
        logger.warning("%s is not used: %s.", entry.path, failure)
        return False
    return True


def download(entry: NamedGraph, progress: Progress) -> None:
    """Fetch the file into the cache, trying again after a failure that may pass."""
    url = address(entry)
    for pause in (*PAUSES, None):
        try:
            return _store(entry, lambda stream: _receive(url, stream, entry.name, progress))
        except _Failure as failure:
            if failure.final or pause is None:
                digest = f" (SHA-256 {entry.sha256})" if entry.sha256 else ""
                raise InputError(
                    f"Could not download {entry.name} from {url}: {failure}. Get {entry.url}"
                    f"{digest} another way and save it as {entry.path}, or name its folder in "
                    f"`qcgen fetch {entry.source or entry.name} --from DIR`."
                ) from None
            logger.info("%s: %s; trying again.", entry.name, failure)
            time.sleep(max(pause, failure.wait))


def copy_from(entry: NamedGraph, folder: Path) -> None:
    """Take the file from a folder that is laid out as the cache is, or is flat."""
    name = Path(entry.file).name
    alike = (path for path in sorted(folder.iterdir()) if path.name.lower() == name.lower())
    source = next((p for p in (folder / entry.file, folder / name, *alike) if p.is_file()), None)
    if source is None:
        raise InputError(f"{folder} has no {name}. Download it from {entry.url}.")
    check_bytes(str(source), source.stat().st_size)
    try:
        _store(entry, lambda stream: stream.write(source.read_bytes()))
    except _Failure as failure:
        raise InputError(f"{source}: {failure}. Download it again from {entry.url}.") from None


def _store(entry: NamedGraph, write: Callable[[BinaryIO], object]) -> None:
    """Let `write` fill a file, which enters the cache only if it passes the check."""
    with atomic_writer(entry.path) as stream:
        write(stream)
        stream.flush()
        _check(entry, Path(stream.name))


def _check(entry: NamedGraph, path: Path) -> None:
    if entry.sha256:
        if (digest := sha256_file(path)) != entry.sha256:
            raise _Failure(f"its SHA-256 is {digest}, not the catalogue's")
        return
    # Without a known hash, the archive's own checksum shows that it is whole.
    try:
        with path.open("rb") as stream:
            is_archive = unpack(stream, Path(entry.file).name, "", entry.member).from_archive
    except InputError as error:
        raise _Failure(str(error).rstrip(".")) from None
    if not is_archive:
        raise _Failure("it is not an archive")


def _receive(url: str, stream: BinaryIO, name: str, progress: Progress) -> None:
    done = total = 0
    for chunk, total in _chunks(url):
        done += len(chunk)
        check_bytes(url, max(done, total))
        stream.write(chunk)
        progress(f"{name} (bytes)", done, max(done, total))
    if done < total:
        raise _Failure(f"the connection closed after {done:,} of {total:,} bytes")


def _chunks(url: str) -> Iterator[tuple[bytes, int]]:
    """The body in pieces, each with the declared length. Only the network's errors arise here."""
    try:
        request = urllib.request.Request(url, headers={"User-Agent": f"qcgen/{__version__}"})
        with urllib.request.urlopen(request, timeout=TIMEOUT) as response:
            total = response.length or 0
            while chunk := response.read(_CHUNK):
                yield chunk, total
    except urllib.error.HTTPError as error:
        error.close()
        final = error.code < 500 and error.code not in (408, 429)
        cause = f"the server answered {error.code} {error.reason}"
        if wait := _seconds_to_wait(error.headers.get("Retry-After", "")):
            cause += f", and asks for a pause of {wait:,.0f} s"
        raise _Failure(cause, final=final or wait > LONGEST_WAIT, wait=wait) from None
    except (OSError, http.client.HTTPException) as error:
        reason = error.reason if isinstance(error, urllib.error.URLError) else error
        raise _Failure(getattr(reason, "strerror", None) or str(reason)) from None
    except ValueError as error:
        raise _Failure(f"the address is not valid ({error})", final=True) from None


def _seconds_to_wait(retry_after: str) -> float:
    """The pause that a Retry-After header asks for, in seconds or as a date; 0 if it is neither."""
    if retry_after.isascii() and retry_after.strip().isdigit():
        return float(retry_after)
    try:
        when = parsedate_to_datetime(retry_after)
    except (ValueError, OverflowError):
        return 0
    return max(when.replace(tzinfo=when.tzinfo or UTC).timestamp() - time.time(), 0)
