"""Finding, measuring and ending the processes of one solve."""

import ctypes
import os
import signal
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import psutil

_PR_SET_CHILD_SUBREAPER = 36
_KERNEL_LISTS_CHILDREN = Path(f"/proc/self/task/{os.getpid()}/children").exists()
_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


def adopt_orphans() -> None:
    """Keep every descendant below this process, even one that detaches itself (Linux)."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def descendants() -> list[int]:
    """Every process below this one."""
    if not _KERNEL_LISTS_CHILDREN:
        return [child.pid for child in psutil.Process().children(recursive=True)]
    # psutil reads every process of the machine, which costs too much ten times a second.
    found = [os.getpid()]
    for pid in found:
        with suppress(OSError):
            for thread in os.listdir(f"/proc/{pid}/task"):
                with suppress(OSError), open(f"/proc/{pid}/task/{thread}/children", "rb") as listed:
                    found += map(int, listed.read().split())
    return found[1:]


def resident_bytes(pids: Iterable[int]) -> int:
    total = 0
    for pid in pids:
        with suppress(psutil.Error):
            total += psutil.Process(pid).memory_info().rss
    return total


def send_signal(pids: Iterable[int], number: int) -> None:
    for pid in pids:
        with suppress(ProcessLookupError, PermissionError):
            os.kill(pid, number)


class Family:
    """A child that leads a process group, all that it starts, and what they have used."""

    def __init__(self, leader: int) -> None:
        self.leader = leader
        self.exit_code: int | None = None
        self.cpu_seconds = 0.0
        self.peak_memory_bytes = 0

    def helpers(self) -> list[int]:
        """The programs that the leader has started."""
        return [pid for pid in descendants() if pid != self.leader]

    def measure_memory(self) -> int:
        """The resident memory of them all, now."""
        now = resident_bytes(descendants())
        self.peak_memory_bytes = max(self.peak_memory_bytes, now)
        return now

    def collect(self) -> bool:
        """Add up the usage of those that have ended, and say whether any is left."""
        while True:
            try:
                pid, status, usage = os.wait4(-1, os.WNOHANG)
            except ChildProcessError:
                return False
            if pid == 0:
                return True
            self.cpu_seconds += usage.ru_utime + usage.ru_stime
            # The kernel's own high-water mark catches a peak between two samples.
            self.peak_memory_bytes = max(self.peak_memory_bytes, usage.ru_maxrss * _MAXRSS_UNIT)
            if pid == self.leader:
                self.exit_code = os.waitstatus_to_exitcode(status)

    def end(self) -> None:
        """Kill them all, and return once none is left."""
        send_signal([-self.leader], signal.SIGKILL)
        while self.collect():
            send_signal(descendants(), signal.SIGKILL)
            time.sleep(0.0005)
