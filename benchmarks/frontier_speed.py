"""The search's first seconds, on social networks and with weights, beside the best heuristics.

    python benchmarks/frontier_speed.py PART [--only PATTERN] [--limit SECONDS] [--peer PATH]

| Part | Question | Limit | `--peer` |
|---|---|--:|---|
| social | γ = 0.5 to 0.9 | 1 s | The program nuqclq |
| cliques | γ = 1 on three hard graphs | 4 s | The program nuqclq |
| weights | MDPLIB, distances and team graphs, with published values | 2 s | The program OBMA |

Build the peers yourself. Both programs get the same CPU seconds, with the graph read and the
kernels loaded. `--only` is a regular expression that picks rows by their labels.
"""

import argparse
import csv
import os
import re
import time
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path

# Idle BLAS threads spin, and would count as CPU time. The peers inherit this too.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import peers
from harness import SHARED, limit_cpu_time, reference_graph, verdict

from qcgen.question import Conditions
from qcgen.search.engine import search
from qcgen.search.witness_check import checked_components

SOCIAL = ["socfb-Caltech36", "socfb-Haverford76", "tech-WHOIS", "soc-slashdot"]
SOCIAL += ["email", "ca-GrQc", "email-Enron", "ca-HepPh"]
CLIQUES = ["co-R_500_005_1", "co-R_1000_005_1", "co-brock800_1"]


def densities(names: list[str], gammas: list[str], limit: int, options: argparse.Namespace) -> None:
    limit, leads = options.limit or limit, []
    for name, text in product(names, gammas):
        if not options.only.search(label := f"{name} {text}"):
            continue
        graph, gamma = reference_graph(name), Fraction(text)
        curve = search(graph, gammas=[gamma], time_limit=limit).unconnected
        size, bound, _ = curve.at_gamma(gamma)
        checked_components(graph, curve, [size], connected=False)
        line = f"{label:26}{f'{size}..{bound}':12}"
        if options.peer:
            theirs = peers.nuqclq(options.peer, graph, gamma, limit)
            leads.append(size - (theirs.value or 0))
            line += f"NuQClq {theirs.value} in {theirs.seconds:.3f} s"
        print(line, flush=True)
    if leads:
        won, lost = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
        verdict(
            "Against NuQClq", f"{won} won and {lost} lost of {len(leads)}", "none lost", not lost
        )


def weights(options: argparse.Namespace) -> None:
    limit, reached, conditions = options.limit or 2, [], Conditions(weighted=True)
    with (SHARED / "graphs/frontier/published.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if row["problem"] == "weighted DKS"]
    for row in rows:
        name, k = Path(row["file"]).name.removesuffix(".csv.gz"), int(row["parameter"])
        if not options.only.search(label := f"{name} {k}"):
            continue
        graph, began = reference_graph(name), time.process_time()
        curve = search(graph, conditions=conditions, sizes=[k], time_limit=limit).unconnected
        seconds = time.process_time() - began
        checked_components(graph, curve, [k], connected=False, conditions=conditions)
        assert graph.weights is not None
        found = Fraction(int(curve.edges[k]), 10**graph.weights.places)
        # A published value is rounded to the places that it shows.
        reached.append(round(found, len(row["value"].partition(".")[2])) >= Fraction(row["value"]))
        gap = curve.bound[k] / curve.edges[k] - 1
        line = f"{label:26}published {row['value']:13}found {float(found):<15}"
        line += f"{f'gap {gap:.1%}' if gap else f'optimal in {seconds:.2f} s':20}"
        if options.peer and row["file"].startswith("mdplib"):
            value, seconds = peers.obma(options.peer, graph, k, limit)
            line += f"OBMA {value and value / 10**graph.weights.places} in {seconds:.2f} s"
        print(line, flush=True)
    verdict("Published values reached", f"{sum(reached)} of {len(reached)}", "all", all(reached))


PARTS = {
    "social": partial(densities, SOCIAL, ["0.5", "0.6", "0.7", "0.8", "0.9"], 1),
    "cliques": partial(densities, CLIQUES, ["1"], 4),
    "weights": weights,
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
    limit_cpu_time()
    PARTS[options.part](options)


if __name__ == "__main__":
    main()
