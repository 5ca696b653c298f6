"""Keeping a second build out of a library while one is under way."""

import logging
import os
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from qcgen.errors import InputError

logger = logging.getLogger(__name__)

LOCK_FILE = ".build-lock"
_WAITING = "Waiting for another build, which holds the lock of %s, to end."
_POLL_SECONDS, _SECONDS_TO_SIGN = 0.1, 10.0


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold a library's lock, waiting for a build that has it."""
    with ExitStack() as stack:
        if not _lock_folder(folder, stack):
            _take_lock_file(folder / LOCK_FILE)
            stack.callback((folder / LOCK_FILE).unlink, missing_ok=True)
        yield


def _lock_folder(folder: Path, stack: ExitStack) -> bool:
    """Lock the folder itself, which leaves no file and ends with the process. False if not able."""
    if sys.platform == "win32":
        return False
    try:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        stack.callback(os.close, descriptor)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            logger.info(_WAITING, folder)
            fcntl.flock(descriptor, fcntl.LOCK_EX)
    except (ImportError, OSError):
        return False
    return True


def _take_lock_file(path: Path) -> None:
    """Windows and some network file systems have no `flock`. A file then names the holder."""
    host, told = socket.gethostname(), False
    while True:
        try:
            with open(path, "x", encoding="utf-8") as stream:
                stream.write(f"{os.getpid()} {host}\n")
            return
        except FileExistsError:
            if not _is_held(path, host):
                continue
        if not told:
            logger.info(_WAITING, path.parent)
            told = True
        time.sleep(_POLL_SECONDS)


def _is_held(path: Path, host: str) -> bool:
    """Whether the lock's holder still runs. The lock of one that was killed is removed."""
    import psutil

    try:
        signature, age = path.read_text("utf-8", "replace"), time.time() - path.stat().st_mtime
        process, _, holder = signature.strip().partition(" ")
        if not process.isdecimal():
            # Its maker may be just about to write its name.
            held = age < _SECONDS_TO_SIGN
        elif holder == host:
            held = psutil.pid_exists(int(process[:9]))
        else:
            raise InputError(
                f"{path.parent} is locked by a build on {holder}, which cannot be watched from "
                f"here. Build again when it has ended. If it was killed, delete {path}."
            )
        if not held and path.read_text("utf-8", "replace") == signature:
            path.unlink()
    except FileNotFoundError:
        return False
    return held
