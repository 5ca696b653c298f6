"""Telling other commands on a results folder which runs this one has in flight."""

import errno
import os
import struct
import sys
from pathlib import Path

LOCK_FILE = ".claims"

_FLOCK = struct.Struct("hhqqi4x")


class RunLocks:
    """A run in flight is a lock on one byte of an empty file, so it ends with its process.

    On Linux a lock belongs to this object, so that threads of one process are told apart too.
    """

    POSSIBLE = hasattr(os, "lockf")

    def __init__(self, folder: Path) -> None:
        self._path = folder / LOCK_FILE
        self._file = os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)

    def take(self, key: str) -> bool:
        """Lock a run, unless another command has."""
        return self._lock(os.F_TLOCK, key)

    def release(self, key: str) -> None:
        self._lock(os.F_ULOCK, key)

    def is_taken(self, key: str) -> bool:
        return not self._lock(os.F_TEST, key)

    def close(self) -> None:
        os.close(self._file)

    def _lock(self, action: int, key: str) -> bool:
        # 40 bits make a clash rare, and a clash only makes one run wait for another.
        offset = int(key[:10], 16)
        try:
            if sys.platform == "linux":
                return _lock_description(self._file, action, offset)
            os.lseek(self._file, offset, os.SEEK_SET)
            os.lockf(self._file, action, 1)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):
                return False
            advice = f"{error.strerror}. The results need a file system with locks; choose --out"
            raise OSError(error.errno, advice, str(self._path)) from None
        return True


def _lock_description(file: int, action: int, offset: int) -> bool:
    """`os.lockf` on one byte, with the open file as the owner in place of the process (Linux)."""
    assert sys.platform == "linux"
    import fcntl

    kind = fcntl.F_UNLCK if action == os.F_ULOCK else fcntl.F_WRLCK
    command = fcntl.F_OFD_GETLK if action == os.F_TEST else fcntl.F_OFD_SETLK
    answer = fcntl.fcntl(file, command, _FLOCK.pack(kind, os.SEEK_SET, offset, 1, 0))
    return action != os.F_TEST or _FLOCK.unpack(answer)[0] == fcntl.F_UNLCK
