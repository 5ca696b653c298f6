"""Machine code on disk: one file for each entry, named by the hash of all that it is made from.

A file is written in one step and never changed, and there is no index. So any number of installs,
processes and machines can share the folder.
"""

import hashlib
import os
import platform
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from qcgen.errors import InputError
from qcgen.files import PARTIAL_SUFFIX, write_atomically

_DAY = 24 * 3600
_KEPT_SECONDS = 30 * _DAY
"""A file that nothing has loaded for so long is deleted."""
_PATIENCE_SECONDS = 120
"""A process that holds its turn for longer may be suspended, so the others go on without it."""
_SUFFIX = ".kernel"


class Stored(NamedTuple):
    path: Path
    code: bytes


def folders() -> list[Path]:
    """Where machine code is looked for. It is kept in the first that can be written."""
    from platformdirs import user_cache_path

    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen).expanduser() / "qcgen"]
    return [user_cache_path("qcgen") / "compiled", Path(__file__).with_name("__pycache__")]


def find(name: str) -> Stored | None:
    """What was written under this name, unless it is missing or damaged."""
    for folder in folders():
        path = folder / (name + _SUFFIX)
        with suppress(OSError):
            stored = path.read_bytes()
            if stored[:32] == _checksum(name, stored[32:]):
                with suppress(OSError):
                    if path.stat().st_mtime < time.time() - _DAY:
                        os.utime(path)
                if os.environ.get("NUMBA_DEBUG_CACHE", "0") != "0":
                    print(f"[cache] found {path}")
                return Stored(path, stored[32:])
    return None


def write(name: str, code: bytes) -> bool:
    """Keep machine code, and say whether that was possible."""
    for folder in folders():
        with suppress(OSError):
            write_atomically(folder / (name + _SUFFIX), _checksum(name, code) + code)
            _prune(folder)
            return True
    return False


def check_writable() -> None:
    """Refuse to compile for the cache if nothing could be kept."""
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            return tempfile.TemporaryFile(dir=folder).close()
    raise InputError(advice())


def advice() -> str:
    return f"{folders()[0]} cannot be written. Set NUMBA_CACHE_DIR to a folder that can."


@contextmanager
def turn_to_compile(keep_waiting: Callable[[], bool]) -> Iterator[None]:
    """Wait while another process of this machine compiles, most likely the very same kernels.

    That only saves work and memory. Where no lock is to be had, the caller goes on without it.
    """
    from filelock import FileLock, Timeout

    machine = hashlib.sha256(platform.node().encode()).hexdigest()[:12]
    deadline = time.monotonic() + _PATIENCE_SECONDS
    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):
            folders()[0].mkdir(parents=True, exist_ok=True)
            lock = FileLock(folders()[0] / f"{machine}.lock")
            while not lock.is_locked and time.monotonic() < deadline and keep_waiting():
                with suppress(Timeout):
                    lock.acquire(timeout=0.1)
                    stack.callback(lock.release)
        yield


def _checksum(name: str, code: bytes) -> bytes:
    return hashlib.sha256(name.encode() + code).digest()


def _prune(folder: Path) -> None:
    for path in (*folder.glob(f"*{_SUFFIX}"), *folder.glob(f".*{PARTIAL_SUFFIX}")):
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                path.unlink()
