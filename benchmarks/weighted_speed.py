"""The search for heaviest subgraphs, beside SCIP on the same questions. Times are CPU seconds.

    python benchmarks/weighted_speed.py [--samples N] [--limit SECONDS]

SCIP's time for a whole curve is estimated from a seeded sample of k. A run that is stopped counts
only its time so far, so every estimate is on the low side.
"""

import argparse
import random
import tempfile
import time
from pathlib import Path

import numpy as np
from harness import SHARED, verdict

import qcgen
from qcgen.answers.curves import Curve
from qcgen.graphs.graph import Graph
from qcgen.question import Conditions
from qcgen.search.engine import search, warm_up

FILES = {"string_interactions.tsv": "combined_score", "poetry-little-review-edges.csv": "Weight"}
TARGET = 100


def planted_module(vertices: int = 500, module: int = 10, observations: int = 40) -> Graph:
    """Absolute correlations of noise, in which the first few variables share one factor."""
    rng = np.random.default_rng(1)
    data = rng.normal(size=(vertices, observations))
    data[:module] += 1.2 * rng.normal(size=observations)
    matrix = np.abs(np.corrcoef(data)).round(3).tolist()
    rows = [(i, j, matrix[i][j]) for i in range(vertices) for j in range(i)]
    return qcgen.load_graph(rows, weighted=True)


def by_search(graph: Graph, sizes: list[int] | None, *, connected: bool) -> tuple[float, Curve]:
    began = time.process_time()
    answers = search(graph, conditions=Conditions(weighted=True), connected=connected, sizes=sizes)
    curve = answers.connected or answers.unconnected
    assert all(curve.at_k(k).optimal for k in sizes or range(graph.n + 1))
    return time.process_time() - began, curve


def by_scip(graph: Graph, k: int, optimum: int, limit: float, *, connected: bool) -> float:
    """SCIP's time on a model of qcgen. If it finishes, it must agree with the search."""
    import pyscipopt

    model = qcgen.formulate(graph, "m1+cflow" if connected else "m1", k=k, weighted=True)
    scip = pyscipopt.Model()
    scip.hideOutput()
    with tempfile.TemporaryDirectory() as folder:
        model.to_highs().writeModel(path := str(Path(folder, "model.mps")))
        scip.readProblem(path)
    scip.setParams({"timing/clocktype": 1, "limits/time": limit})
    began = time.process_time()
    scip.optimize()
    seconds = time.process_time() - began
    if scip.getStatus() == "optimal":
        assert graph.weights is not None
        in_units = abs(scip.getObjVal()) * np.array([1, 10**graph.weights.places])
        assert (np.abs(in_units - optimum) < 0.5).any(), (k, scip.getObjVal(), optimum)
    return seconds


def compare(what: str, ours: float, theirs: float) -> None:
    figure = f"{ours:.3f} s, at least {theirs / ours:,.0f} times as fast as SCIP's {theirs:,.0f} s"
    verdict(what, figure, f"{TARGET} times", theirs >= TARGET * ours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=4, help="values of k for SCIP, per curve")
    parser.add_argument("--limit", type=float, default=2.0, help="seconds for each of those")
    options = parser.parse_args()
    warm_up()
    for name, column in FILES.items():
        graph = qcgen.load_graph(SHARED / "graphs" / "formats" / name, weight=column)
        for connected in (False, True):
            ours, curve = by_search(graph, None, connected=connected)
            feasible = np.flatnonzero(curve.edges > 0).tolist()
            times = [
                by_scip(graph, k, int(curve.edges[k]), options.limit, connected=connected)
                for k in random.Random(0).sample(feasible, options.samples)
            ]
            compare(name + ", connected" * connected, ours, float(np.mean(times)) * len(feasible))
    graph = planted_module()
    ours, curve = by_search(graph, [10], connected=False)
    assert curve.witnesses.members(10).tolist() == list(range(10))
    theirs = by_scip(graph, 10, int(curve.edges[10]), 1.2 * TARGET * ours, connected=False)
    compare("A module of 10 among 500", ours, theirs)


if __name__ == "__main__":
    main()
