"""What qcgen has to work with: its shipped data, its cache folder, the cores and the memory."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

_PACKAGE = Path(__file__).resolve().parent
_IN_WHEEL = (_PACKAGE / "data").is_dir()


def shipped(*parts: str) -> Path:
    """A path under the repository's `instances/` or `solve/`, also in an installed wheel."""
    return (_PACKAGE / "data" if _IN_WHEEL else _PACKAGE.parent).joinpath(*parts)


def cache_folder() -> Path:
    """`$QCGEN_DATA`, else `instances/cache` in a checkout, else the user's cache folder."""
    if folder := os.environ.get("QCGEN_DATA"):
        return Path(folder).expanduser()
    if not _IN_WHEEL:
        return shipped("instances", "cache")
    from platformdirs import user_cache_path

    return user_cache_path("qcgen")


def machine_cores() -> int:
    """The cores that this process may use, which a cluster's scheduler may have narrowed."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def memory_limit(root: Path = Path("/")) -> int | None:
    """The tightest limit, in bytes, of the control groups around this process; None without one.

    Containers and Slurm limit memory in this way. `root` is where `proc` and `sys` are found.
    """
    limits = []
    for path in _memory_limit_files(root):
        # For "no limit", version 2 writes `max` and version 1 a number just below 2⁶³.
        with suppress(OSError, ValueError):
            if (limit := int(path.read_text())) < 2**62:
                limits.append(limit)
    return min(limits, default=None)


def _memory_limit_files(root: Path) -> Iterator[Path]:
    """The files that may hold a limit: Slurm sets it on the job, above the task's own group."""
    try:
        memberships = (root / "proc/self/cgroup").read_text(errors="surrogateescape").splitlines()
    except OSError:
        return
    for membership in memberships:
        controllers, _, group = membership.partition(":")[2].partition(":")
        if not controllers:
            top, name = root / "sys/fs/cgroup", "memory.max"
        elif "memory" in controllers.split(","):
            top, name = root / "sys/fs/cgroup" / controllers, "memory.limit_in_bytes"
        else:
            continue
        own = PurePosixPath(group.lstrip("/"))
        yield from (top / folder / name for folder in (own, *own.parents))


def address_space_limit() -> int | None:
    """The bytes that this process may reserve under `ulimit -v` or `-d`; None without a limit."""
    if sys.platform == "win32":
        return None
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((limit for limit in limits if limit != resource.RLIM_INFINITY), default=None)
