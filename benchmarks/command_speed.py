"""Whole commands, as a user types them, beside `qcgen info` on the same file.

`info` costs the start and the reading, which every command has to pay. A command should take that,
its time limit, and little more. Give graph files, or none for one generated graph of each size.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from harness import QCGEN, measure

LIMIT = 2
EDGES = (30_000, 300_000, 3_000_000)
_SEARCH = f"--time-limit {LIMIT} --fresh --force"
COMMANDS = {
    "Every k": f"profile GRAPH --csv all.csv {_SEARCH}",
    "One connected γ": f"profile GRAPH --gamma 0.8 --connected {_SEARCH}",
    "One k, with a proof": f"profile GRAPH --k 30 --proof proof.gz --members set.csv {_SEARCH}",
    "Checking that proof": "verify GRAPH proof.gz",
    "Auditing its set": "verify GRAPH set.csv --k 30",
    "The same with `--prove`": f"verify GRAPH set.csv --k 30 --prove --time-limit {LIMIT}",
    "Building `m1`": "build GRAPH -f m1 --k 30 --out plain",
    "The same with `--answers`": f"build GRAPH -f m1 --k 30 --answers --search-time {LIMIT / 2}",
}


def write_graph(path: Path, edges: int) -> Path:
    """A few hubs and many vertices of low degree, written in portions to spare memory."""
    random = np.random.default_rng(edges)
    with path.open("w") as stream:
        for _ in range(edges // 10_000):
            np.savetxt(stream, edges // 5 * random.random((10_000, 2)) ** 3, "%d")
    return path


def main() -> None:
    measure([*QCGEN, "compile"])
    with tempfile.TemporaryDirectory() as name:
        given = [Path(each).resolve() for each in sys.argv[1:]]
        for graph in given or [write_graph(Path(name, f"{m}.txt"), m) for m in EDGES]:
            folder = Path(tempfile.mkdtemp(dir=name))
            reading = measure([*QCGEN, "info", graph])
            print(f"{graph.name}: `info` takes {reading.wall:.1f} s and {reading.peak_mb:.0f} MB")
            for title, command in COMMANDS.items():
                words = [graph if word == "GRAPH" else word for word in command.split()]
                cost = measure([*QCGEN, *words], cwd=folder)
                ratio = cost.wall / reading.wall
                print(
                    f"| {title} | {cost.wall:.1f} s | {ratio:.1f} | {cost.peak_mb:.0f} MB |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
