"""The search on the field's own benchmarks, beside the best programs for each.

    python benchmarks/field_speed.py PART [--only PATTERN] [--limit SECONDS] [--peer PATH]

| Part | Question | `--peer` |
|---|---|---|
| cliques | γ = 1 | The program MC-BRB |
| near | γ near 1 | The program kDC of kDC-two |
| sets | The 65 published DIMACS values | The program nuqclq, run for a second each |
| optima | The sets of the 270 k-cluster optima | |
| kcluster | Proofs of those with 80 and 100 vertices | The folder of BiqCrunch 2 |
| bounds | The gaps on two large graphs | |

Build the peers yourself. Times and limits are CPU seconds at one job, with the graph read and the
kernels loaded. `--only` is a regular expression that picks rows by their labels.
"""

import argparse
import csv
import os
import re
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from math import comb
from pathlib import Path
from typing import Any, TypeVar
from unittest.mock import patch

# Idle BLAS threads spin, and would count as CPU time. The peers inherit this too.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import peers
from harness import SHARED, reference_graph, verdict

from qcgen.answers.curves import Curve
from qcgen.graphs.graph import Graph
from qcgen.graphs.load import load_graph
from qcgen.jit import compile_for
from qcgen.problems import edges_needed
from qcgen.search import engine
from qcgen.search.context import SearchContext
from qcgen.search.lanes import Lane
from qcgen.search.near_cliques.opening import Opening
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.witness_check import checked_components

Enough = Callable[[np.ndarray], bool]
Timed = TypeVar("Timed", bound=tuple[Any, ...])

LARGE = ["email-Enron", "soc-Slashdot0902", "ca-HepPh", "cnr-2000"]
CLIQUES = [*LARGE, "keller4", "brock200_2", "C125.9"]
HARDER_CLIQUES = ["brock200_1", "p_hat300-3", "san200_0.9_3", "MANN_a27", "DSJC500.5"]
NEAR = {
    "email-Enron": ["0.99", "0.98", "0.97", "0.96"],
    "soc-Slashdot0902": ["0.99", "0.98"],
    "ca-HepPh": ["0.9997"],
    "cnr-2000": ["0.999", "0.998"],
    "brock200_2": ["0.95"],
}


class StopRule(threading.Event):
    """A signal to stop, which sets itself after so many CPU seconds, or at a good enough set."""

    def __init__(self, seconds: float, enough: Enough | None) -> None:
        super().__init__()
        self._until, self._enough = time.process_time() + seconds, enough
        self.board: Scoreboard | None = None

    def is_set(self) -> bool:
        reached = self._enough and self.board and self._enough(self.board.edges)
        return bool(reached) or time.process_time() >= self._until


def timed(
    graph: Graph, limit: float, enough: Enough | None = None, **asked: Any
) -> tuple[Curve, float]:
    """A search and its CPU seconds. It ends early if its edge counts become `enough`."""
    began, stop, open_lanes = time.process_time(), StopRule(limit, enough), engine.open_lanes

    def watched(context: SearchContext) -> list[Lane]:
        stop.board = context.boards[0]
        return open_lanes(context)

    with patch.object(engine, "open_lanes", watched):
        curve = engine.search(graph, stop=stop, **asked).unconnected
    return curve, time.process_time() - began


def reaches(size: int, edges: Sequence[int]) -> Enough:
    """Whether a set of this size, or one of the next, has its entry of `edges`."""
    needed = np.array(edges)
    return lambda found: bool((found[size : size + len(needed)] >= needed).any())


def largest_set(graph: Graph, gamma: Fraction, *limits: Any) -> tuple[int, int, float]:
    """The size of the best set, counted again, with its bound and the time."""
    curve, seconds = timed(graph, *limits, gammas=[gamma])
    size, bound, _ = curve.at_gamma(gamma)
    checked_components(graph, curve, [size], connected=False)
    return size, bound, seconds


def typical(run: Callable[..., Timed], *arguments: Any) -> Timed:
    """The result of a run, whose last item is its time. Of short runs, the median of nine."""
    results = [run(*arguments)]
    if results[0][-1] < 0.5:
        results += [run(*arguments) for _ in range(8)]
    return sorted(results, key=lambda result: result[-1])[len(results) // 2]


def cell(value: int | None, bound: int | None, seconds: float) -> str:
    if value is None:
        return "unfinished"
    return f"{value} in {seconds:.3f} s" if value == bound else f"{value}..{bound}"


def row(label: str, ours: tuple[int, int, float], theirs: peers.PeerResult | None = None) -> None:
    line = f"{label:32}{cell(*ours):20}"
    if theirs:
        line += f"{cell(theirs.value, theirs.value, theirs.seconds):20}"
        if theirs.value is not None and ours[0] == ours[1]:
            line += f"{ours[2] / max(theirs.seconds, 0.001):.2f} times its time"
    print(line, flush=True)


def published(options: argparse.Namespace, problem: str) -> Iterator[tuple[str, Graph, str, int]]:
    """The chosen rows of the table of published values: label, graph, parameter and value."""
    with (SHARED / "graphs/benchmarks/published.csv").open(encoding="utf-8") as table:
        for entry in csv.DictReader(table):
            name = Path(entry["file"]).name.removesuffix(".clq.gz")
            label = f"{name} {entry['parameter']}"
            if entry["problem"] == problem and options.only.search(label):
                yield label, reference_graph(name), entry["parameter"], int(entry["value"])


def cliques(options: argparse.Namespace) -> None:
    limit = options.limit or 10
    for name in filter(options.only.search, CLIQUES + HARDER_CLIQUES):
        ours = typical(largest_set, reference_graph(name), Fraction(1), limit)
        theirs = options.peer and typical(peers.mc_brb, options.peer, reference_graph(name), limit)
        assert not theirs or theirs.value is None or ours[0] <= theirs.value <= ours[1]
        row(name, ours, theirs)


def near(options: argparse.Namespace) -> None:
    """kDC-two is told the best size: it only has to show that one vertex more misses too much."""
    limit = options.limit or 10
    for name, gamma in [(each, gamma) for each, gammas in NEAR.items() for gamma in gammas]:
        if options.only.search(f"{name} {gamma}"):
            size, *_ = ours = typical(largest_set, reference_graph(name), Fraction(gamma), limit)
            missing = comb(size + 1, 2) - edges_needed(Fraction(gamma), size + 1)
            theirs = options.peer and typical(
                peers.kdc_two, options.peer, reference_graph(name), missing, limit
            )
            assert not theirs or theirs.value is None or size <= theirs.value <= ours[1]
            row(f"{name} {gamma} ({missing})", ours, theirs)


def sets(options: argparse.Namespace) -> None:
    times, quick, peer_reached, limit = [], 0, 0, options.limit or 10
    rows = list(published(options, "MQC"))
    for label, graph, text, value in rows:
        gamma = Fraction(text)
        enough = reaches(value, [edges_needed(gamma, k) for k in range(value, graph.n + 1)])
        size, bound, seconds = largest_set(graph, gamma, limit, enough)
        assert bound >= value
        times += [seconds] * (size >= value)
        quick += size >= value and seconds <= 1
        line = f"{label:24}published {value:4}, found {size:4} in {seconds:5.2f} s"
        if options.peer:
            theirs = peers.nuqclq(options.peer, graph, gamma, 1)
            peer_reached += (theirs.value or 0) >= value
            line += f"; NuQClq {theirs.value:4} in {theirs.seconds:4.2f} s"
        print(line, flush=True)
    figure = f"{len(times)} of {len(rows)}, in {sum(times):.1f} s together, {quick} within 1 s"
    figure += f" (NuQClq {peer_reached})" * bool(options.peer)
    verdict("Published values reached", figure, "all but 3", len(times) >= len(rows) - 3)


def optima(options: argparse.Namespace) -> None:
    times, rows = [], list(published(options, "DKS"))
    for label, graph, text, value in rows:
        k = int(text)
        curve, seconds = timed(graph, options.limit or 10, reaches(k, [value]), sizes=[k])
        assert curve.edges[k] <= value <= curve.bound[k], label
        if curve.edges[k] == value:
            times.append(seconds)
    figure = f"{len(times)} of {len(rows)}, the slowest in {max(times):.2f} s"
    verdict("k-cluster optima found", figure, "all", len(times) == len(rows))


def kcluster(options: argparse.Namespace) -> None:
    limit, proved, seconds = options.limit or 15, np.zeros(2, int), np.zeros(2)
    for label, graph, text, value in published(options, "DKS"):
        if graph.n in (80, 100):
            curve, ours = timed(graph, limit, sizes=[k := int(text)])
            assert curve.edges[k] <= value <= curve.bound[k]
            theirs = options.peer and peers.biqcrunch(options.peer, graph, k, limit)
            assert not theirs or theirs.value in (None, value)
            row(label, (curve.edges[k], curve.bound[k], ours), theirs)
            proved += curve.at_k(k).optimal, bool(theirs and theirs.value)
            seconds += ours, theirs.seconds if theirs else 0
    figure, target = (
        f"{count} in {total:.1f} s" for count, total in zip(proved, seconds, strict=True)
    )
    if options.peer:
        met = proved[0] >= proved[1] and seconds[0] <= seconds[1]
        verdict("Proved", figure, f"BiqCrunch's {target}", met)
    else:
        print(f"Proved: {figure}")


def bounds(options: argparse.Namespace) -> None:
    cases = [(LARGE[0], k) for k in (60, 100, 200)] + [(name, None) for name in LARGE[:2]]
    for name, k in cases:
        if options.only.search(label := f"{name} {k or 'curve'}"):
            limit = options.limit or (300 if k else 600)
            curve, seconds = timed(reference_graph(name), limit, sizes=k and [k])
            gaps = (curve.bound - curve.edges) / np.maximum(curve.edges, 1)
            at = k or int(gaps.argmax())
            figure = f"{curve.edges[at]}..{curve.bound[at]} at k = {at}, a gap of {gaps[at]:.1%}"
            figure += "" if k else f", {np.count_nonzero(gaps):,} sizes open"
            print(f"{label:26}{figure}, after {seconds:.0f} s", flush=True)


PARTS: dict[str, Callable[[argparse.Namespace], None]] = {
    part.__name__: part for part in (cliques, near, sets, optima, kcluster, bounds)
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("--only", type=re.compile, default="", metavar="PATTERN")
    parser.add_argument("--limit", type=int, metavar="SECONDS")
    parser.add_argument("--peer", type=lambda text: Path(text).resolve(strict=True), metavar="PATH")
    options = parser.parse_args()
    if not (SHARED / "graphs/benchmarks").is_dir():
        parser.error(f"{SHARED} has no benchmark graphs; point QCGEN_SHARED at them")
    engine.warm_up()
    # Only a large graph takes its curves from the opening, so warming up leaves those kernels out.
    opening = Opening(load_graph("karate"), [Fraction(1)], lambda: False)
    compile_for(lambda: opening.answers(None, connected=True))
    PARTS[options.part](options)


if __name__ == "__main__":
    main()
