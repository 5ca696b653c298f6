"""The wait for a first connected answer and its proof, beside another checkout of qcgen.

    python benchmarks/compile_speed.py PEER [GRAPH]

PEER is the folder of the other checkout. Each runs the command twice: with an empty cache of
machine code, and then with the cache that the first run left. The second run shows whether the
machine code is as quick. Wall times mean something only on an idle machine.
"""

import os
import sys
import tempfile
from pathlib import Path

from harness import QCGEN, ROOT, SHARED, Cost, measure, verdict


def first_and_later(checkout: Path, graph: Path) -> list[Cost]:
    costs = []
    with tempfile.TemporaryDirectory() as cache:
        for _ in range(2):
            with tempfile.TemporaryDirectory() as folder:
                os.environ.update(
                    PYTHONPATH=str(checkout), NUMBA_CACHE_DIR=cache, QCGEN_DATA=folder
                )
                command = [*QCGEN, "profile", graph, "--connected", "--proof", "proof.gz"]
                costs.append(measure(command, cwd=Path(folder)))
    return costs


def main(peer: Path, graph: Path = SHARED / "graphs" / "paper" / "geom.mtx") -> None:
    print("| Checkout | First, wall | First, CPU | Later, wall | Later, CPU |")
    print("|---|--:|--:|--:|--:|")
    waits = []
    for name, checkout in ((peer.name, peer), ("this one", ROOT)):
        costs = first_and_later(checkout, graph)
        cells = [f"{seconds:.1f} s" for cost in costs for seconds in (cost.wall, cost.cpu)]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)
        waits.append(costs[0].wall)
    share = waits[1] / waits[0]
    verdict("The first wait", f"{share:.2f} of the peer's", "0.5", share <= 0.5)


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 3:
        sys.exit(__doc__)
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
