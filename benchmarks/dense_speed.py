"""The search on dense random graphs, its worst case, beside `m1` in HiGHS.

    python benchmarks/dense_speed.py [--limit SECONDS]

Each graph is asked for k = n/2. A result is the CPU time of a proof, or the set and the bound
at the limit.
"""

import argparse
import math
import os
import tempfile
import time
from pathlib import Path

from harness import time_highs

GRAPHS = [
    f"gnp:n={n},p={p},seed=1" for n, p in ((40, 0.5), (60, 0.5), (80, 0.25), (200, 0.3), (500, 0.1))
]


def outcome(edges: int, bound: int, seconds: float) -> str:
    return f"{seconds:.2f} s" if edges == bound else f"{edges}..{bound} ({bound / edges - 1:.1%})"


def by_search(spec: str, limit: float) -> str:
    from qcgen.graphs.load import load_graph
    from qcgen.search.engine import search, warm_up

    graph = load_graph(spec)
    warm_up()
    k, began = graph.n // 2, time.process_time()
    curve = search(graph, sizes=[k], time_limit=limit).unconnected
    return outcome(curve.edges[k], curve.bound[k], time.process_time() - began)


def by_highs(spec: str, limit: float) -> str:
    from qcgen.api.build import build
    from qcgen.graphs.load import load_graph

    with tempfile.TemporaryDirectory() as folder:
        build(spec, "m1", k=load_graph(spec).n // 2, out=folder)
        seconds, info = time_highs(next(Path(folder).rglob("*.mps")), limit)
    edges, bound = abs(info.objective_function_value), abs(info.mip_dual_bound)
    if not 0 < edges <= bound + 1e-6 < math.inf:
        return "no set or no bound"
    return outcome(round(edges), math.floor(bound + 1e-6), seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10.0, help="seconds per run")
    limit = parser.parse_args().limit
    # Idle BLAS threads spin, and would count as CPU time.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    print(f"{'':26}{'qcgen':24}HiGHS")
    for spec in GRAPHS:
        print(f"{spec:26}{by_search(spec, limit):24}{by_highs(spec, limit)}", flush=True)


if __name__ == "__main__":
    main()
