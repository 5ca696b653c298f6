"""Running other people's programs for dense subgraphs, each from a path that the caller gives.

Each function writes the program's input to a temporary folder, and returns its result with its
CPU seconds. Start-up and reading are left out.
"""

import re
import resource
import subprocess
import tempfile
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import numpy as np

from qcgen.graphs.graph import Graph
from qcgen.question import Conditions


class PeerResult(NamedTuple):
    """`value` is None where the program was stopped at the limit."""

    value: int | None
    seconds: float


def mc_brb(program: Path, graph: Graph, limit: int) -> PeerResult:
    """The size of the largest clique."""
    with tempfile.TemporaryDirectory() as folder:
        _write_binary(graph, Path(folder))
        # Given a method that it does not know, it only reads the graph.
        reading = _run([program, "none", folder], folder, limit)[1]
        output, seconds = _run([program, "MC-BRB", folder], folder, limit)
    return PeerResult(_number(r"Max(?:imum)? Clique Size: (\d+)", output), seconds - reading)


def kdc_two(program: Path, graph: Graph, missing: int, limit: int) -> PeerResult:
    """The size of the largest set that misses at most so many edges."""
    with tempfile.TemporaryDirectory() as folder:
        _write_binary(graph, Path(folder))
        command = [program, "-t", "-b", "-g", folder, "-k", missing]
        reading = _run([*command, "-a", "none"], folder, limit)[1]
        output, seconds = _run(command, folder, limit)
    return PeerResult(_number(r"Maximum kDefectiveClique Size: (\d+)", output), seconds - reading)


def nuqclq(program: Path, graph: Graph, gamma: Fraction, limit: int) -> PeerResult:
    """The largest set that it finds within the limit, and when it found it."""
    with tempfile.TemporaryDirectory() as folder:
        lines = [f"p edge {graph.n} {graph.m}", *(f"e {u} {v}" for u, v in graph.edges + 1)]
        Path(folder, "graph.clq").write_text("\n".join(lines) + "\n")
        output = _run([program, "graph.clq", limit, float(gamma), 1], folder, limit + 5)[0]
    *_, size, seconds = output.split()
    return PeerResult(int(size), float(seconds))


def obma(program: Path, graph: Graph, k: int, limit: int) -> PeerResult:
    """The most weight, in whole units, that it finds on k vertices of a complete graph."""
    assert 100 * k % graph.n == 0, "OBMA takes k as a whole percentage"
    with tempfile.TemporaryDirectory() as folder:
        values = graph.edge_values(Conditions(weighted=True))
        Path(folder, "data", "set").mkdir(parents=True)
        rows = np.column_stack([graph.edges, values])
        np.savetxt(Path(folder, "data/set/graph"), rows, "%d", header=str(graph.n), comments="")
        command = [program, "set", "graph", "log", 100 * k // graph.n, limit]
        output = _run(command, folder, limit + 10)[0]
    found = re.search(r"best_cost = (\d+).*best_time = ([\d.]+)", output)
    assert _number(r", m = (\d+)", output) == k
    return PeerResult(int(found[1]), float(found[2])) if found else PeerResult(None, limit)


def biqcrunch(home: Path, graph: Graph, k: int, limit: int) -> PeerResult:
    """The most edges on k vertices. In `home`, `tools` and `problems/k-cluster` are built."""
    problem = home / "problems" / "k-cluster"
    with tempfile.TemporaryDirectory() as folder:
        lines = [f"{graph.n} {graph.m}", *(f"{u} {v} 1" for u, v in graph.edges + 1)]
        Path(folder, "graph.txt").write_text("\n".join(lines) + "\n")
        _run([home / "tools" / "kc2bc", "graph.txt", k, "-w", 0], folder, limit)
        (model,) = Path(folder).glob("*.bc")
        command = [problem / "biqcrunch", model.name, problem / "biq_crunch.param"]
        output, seconds = _run(command, folder, limit)
    return PeerResult(_number(r"Maximum value = (\d+)", output), seconds)


def _write_binary(graph: Graph, folder: Path) -> None:
    """The size of an integer, the counts of vertices and arcs, and the degrees; then the lists."""
    start, neighbours, _ = graph.adjacency
    np.int32([4, graph.n, 2 * graph.m, *np.diff(start)]).tofile(folder / "b_degree.bin")
    np.int32(neighbours).tofile(folder / "b_adj.bin")


def _run(command: Sequence[object], folder: str, limit: int) -> tuple[str, float]:
    """What a program prints, and its CPU seconds. The system ends it at the limit."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    words = ["prlimit", f"--cpu={limit}", "--core=0", *map(str, command)]
    output = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False).stdout
    return output, used() - before


def _number(pattern: str, output: str) -> int | None:
    return int(match[1]) if (match := re.search(pattern, output)) else None
