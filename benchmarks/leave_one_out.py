"""What each lane and each rule earns: every family of benchmarks, with one of them left out.

    python benchmarks/leave_one_out.py [--only PATTERN] [--without PATTERN]

A case that the whole search closes is measured by its CPU seconds, and any other by its mean gap
at its limit. A cell is that measure without the method, over the measure with it. A lane that had
no turn in a case changes nothing there, and is not run. Nor is a rule where no tree did much.
"""

import argparse
import os
import re
import time
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple
from unittest.mock import patch

# Idle BLAS threads spin, and would count as CPU time.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import networkx as nx
import numpy as np
from harness import limit_cpu_time, reference_graph

from qcgen.graphs.graph import Graph
from qcgen.graphs.load import load_graph
from qcgen.question import Conditions
from qcgen.search.engine import search
from qcgen.search.lane_table import LANES
from qcgen.search.schedule import Schedule, Turn
from qcgen.search.settings import Rule, Settings

PATIENCE = 4
"""A case that was closed gets so many times as long without a method."""
UNCONNECTED_RULES = (
    Rule.DEGREES | Rule.REBALANCING | Rule.CAPPED_LOADS | Rule.REDUCED_COSTS | Rule.DOMINANCE
)
TREES = ("blocks", "anchors", "outward", "parts", "tangents")
MADE_UP = {
    "cavemen": lambda: nx.relaxed_caveman_graph(20, 10, 0.1, seed=1),
    "geometric": lambda: nx.random_geometric_graph(500, 0.07, seed=1),
    "small world": lambda: nx.watts_strogatz_graph(500, 6, 0.1, seed=1),
    "G(70, 0.3)": lambda: nx.gnp_random_graph(70, 0.3, seed=1),
    "G(200, 0.3)": lambda: nx.gnp_random_graph(200, 0.3, seed=1),
}


class Case(NamedTuple):
    graph: str
    asked: int | str | None = None
    """A size, a γ, or None for every size."""
    limit: float = 4
    connected: bool = False
    include: tuple[int, ...] = ()

    def __str__(self) -> str:
        asked = f"k = {self.asked}" if isinstance(self.asked, int) else f"γ = {self.asked}"
        words = [self.graph, asked if self.asked else "every k", "connected" * self.connected]
        return ", ".join(filter(None, [*words, "a vertex included" * bool(self.include)]))


CASES = [
    Case("harvard500", connected=True),
    Case("yeast", connected=True),
    Case("geometric", connected=True),
    Case("cavemen"),
    Case("email", 100),
    Case("email", 12, connected=True, include=(700,)),
    Case("random-200-0.1", 12, connected=True),
    Case("p_hat300-3", "1"),
    Case("kcluster80_050_1", 20),
    Case("kcluster80_025_1", 40),
    Case("G(70, 0.3)"),
    Case("kroA100", 20),
    Case("G(200, 0.3)", limit=3),
    Case("MDG-a_1_n500_m50", 50, 2),
    Case("StackOverflow", 400),
    Case("socfb-Caltech36", "0.8", 3),
    # Anchors start late, so they need long cases. Only lanes are left out of these.
    Case("small world", limit=10),
    Case("California", limit=12),
]
LONG = 10


class Result(NamedTuple):
    seconds: float
    gap: float
    work: Counter[str]


def run(case: Case, graph: Graph, settings: Settings, limit: float) -> Result:
    work, give_back = Counter[str](), Schedule.give_back
    names = {kind: name for name, kind in LANES.items()}

    def counted(schedule: Schedule, turn: Turn, amount: int) -> None:
        work[names[type(turn.lane)]] += amount
        give_back(schedule, turn, amount)

    asked: dict[str, Any] = {"sizes": [case.asked]} if case.asked else {}
    if isinstance(case.asked, str):
        asked = {"gammas": [Fraction(case.asked)]}
    asked |= {"conditions": Conditions(graph.weights is not None, case.include)}
    began = time.process_time()
    with patch.object(Schedule, "give_back", counted):
        answers = search(
            graph, connected=case.connected, time_limit=limit, settings=settings, **asked
        )
    seconds, curve = time.process_time() - began, answers.connected or answers.unconnected
    if isinstance(case.asked, str):
        found, bound = np.array(curve.at_gamma(Fraction(case.asked))[:2])
    else:
        found, bound = (values[case.asked or slice(None)] for values in (curve.edges, curve.bound))
    return Result(seconds, float(np.mean((bound - found) / np.maximum(found, 1))), work)


def variants(case: Case, work: Counter[str]) -> Iterator[tuple[str, Settings]]:
    for name in filter(work.__contains__, LANES):
        yield name, Settings(lanes=tuple(other for other in LANES if other != name))
    yield "tabu in the sweep", Settings(swaps=0)
    if case.limit < LONG and 4 * sum(work[name] for name in TREES) >= work.total():
        for rule in Rule if case.connected else UNCONNECTED_RULES:
            yield str(rule.name).lower(), Settings(rules=~rule)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", type=re.compile, default="", help="the cases to run")
    parser.add_argument("--without", type=re.compile, default="", help="the methods to leave out")
    options = parser.parse_args()
    limit_cpu_time()
    for case in (case for case in CASES if options.only.search(str(case))):
        made = MADE_UP.get(case.graph)
        graph = load_graph(made()) if made else reference_graph(case.graph)
        # Naming the lanes turns the opening off, as it is in every variant that lacks a lane.
        whole = run(case, graph, Settings(lanes=tuple(LANES)), case.limit)
        print(f"{case}: " + (f"gap {whole.gap:.2%}" if whole.gap else f"{whole.seconds:.2f} s"))
        for name, settings in variants(case, whole.work):
            if not options.without.search(name):
                continue
            less = run(case, graph, settings, case.limit if whole.gap else PATIENCE * whole.seconds)
            cell = f"{less.gap / whole.gap if whole.gap else less.seconds / whole.seconds:.2f}"
            print(f"  {name:20}{'over ' * bool(less.gap and not whole.gap)}{cell}", flush=True)


if __name__ == "__main__":
    main()
