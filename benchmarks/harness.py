"""What the benchmarks share: measuring a process or HiGHS, and finding the reference graphs."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from qcgen.graphs.graph import Graph

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("QCGEN_SHARED", ROOT.parent / "shared"))
QCGEN = [sys.executable, "-m", "qcgen"]


class Cost(NamedTuple):
    """What a process took, with the children that it waited for, and what it printed."""

    wall: float
    cpu: float
    peak_mb: float
    output: str


def measure(command: Sequence[object], *, cwd: Path | None = None) -> Cost:
    """Run `command` to its end. Linux counts the caller's own memory in, so keep that small."""
    began = time.perf_counter()
    with subprocess.Popen(
        list(map(str, command)), cwd=cwd, stdout=subprocess.PIPE, text=True
    ) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command} exited with {process.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    cpu = usage.ru_utime + usage.ru_stime
    return Cost(time.perf_counter() - began, cpu, usage.ru_maxrss * unit / 1e6, output)


def best_of(times: int, command: Sequence[object], *, cwd: Path | None = None) -> Cost:
    """The quickest of several runs, which is the one least disturbed."""
    return min(measure(command, cwd=cwd) for _ in range(times))


def time_highs(model: Path, limit: float) -> tuple[float, Any]:
    """The CPU seconds that HiGHS spends on an exact optimum with one thread, and its `getInfo`."""
    import highspy

    highs = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "time_limit": float(limit)}
    for name, value in (options | {"mip_rel_gap": 0.0, "mip_abs_gap": 0.999}).items():
        highs.setOptionValue(name, value)
    highs.readModel(str(model))
    began = time.process_time()
    highs.run()
    return time.process_time() - began, highs.getInfo()


@lru_cache(1)
def reference_graph(name: str) -> "Graph":
    """A graph of the reference data, by its file's name without suffixes. A table has weights."""
    from qcgen.graphs.load import load_graph

    for folder in ("frontier", "benchmarks", "large", "paper"):
        for path in (SHARED / "graphs" / folder).rglob(f"{name}.*"):
            return load_graph(str(path), weighted=".csv" in path.suffixes)
    raise SystemExit(
        f"{SHARED} has no graph called {name}; point QCGEN_SHARED at the reference data"
    )


def limit_cpu_time() -> None:
    """Load the search's kernels, and make its time limits count CPU seconds.

    Other load on the machine then changes little.
    """
    from qcgen.jit import compile_for
    from qcgen.search import engine, rehearsal

    engine.clock = time.process_time
    engine.warm_up()
    compile_for(rehearsal.rehearse_all)


def verdict(what: str, figure: str, target: str, met: bool) -> None:
    """Print one measured figure beside its target."""
    print(f"{what}: {figure} (target {target}: {'met' if met else 'MISSED'})", flush=True)
