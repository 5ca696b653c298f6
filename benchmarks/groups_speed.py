"""`qcgen.groups`: its time on the paper's graphs, and its sets beside a heuristic on large ones.

The peer is greedy peeling followed by local search, the two methods of Tsourakakis, Bonchi, Gionis,
Gullo and Tsiarli (2013), written here in plain Python and given all the time that it needs. It is
run on what our earlier groups leave, so that each pair of surpluses is for the same graph.
"""

import heapq
import logging
import sys
import time
from fractions import Fraction
from pathlib import Path

from harness import SHARED, verdict

import qcgen

PRICE = Fraction(1, 3)
GRAPHS = SHARED / "graphs"


def peeled(around: dict[int, set[int]]) -> set[int]:
    """The best of the sets that are left as a vertex of least degree is removed again and again."""
    degree = {v: len(others) for v, others in around.items()}
    heap, order = [(d, v) for v, d in degree.items()], []
    heapq.heapify(heap)
    edges = sum(degree.values()) // 2
    best = (Fraction(0), len(around))
    while degree:
        least, v = heapq.heappop(heap)
        if degree.get(v) == least:
            if (size := len(degree)) ** 2 < 8 * edges + 8:
                best = max(best, (edges - PRICE * size * (size - 1) / 2, len(order)))
            order.append(v)
            edges -= degree.pop(v)
            for u in around[v] & degree.keys():
                degree[u] -= 1
                heapq.heappush(heap, (degree[u], u))
    return set(order[best[1] :])


def improved(around: dict[int, set[int]], chosen: set[int]) -> Fraction:
    """The surplus once no single vertex gains by joining or leaving."""
    while True:
        ties = {v: len(around[v] & chosen) for v in chosen.union(*(around[v] for v in chosen))}
        size = len(chosen)
        gains = {
            v: PRICE * (size - 1) - own if v in chosen else own - PRICE * size
            for v, own in ties.items()
        }
        if not gains or gains[move := max(gains, key=gains.__getitem__)] <= 0:
            return sum(ties[v] for v in chosen) // 2 - PRICE * size * (size - 1) / 2
        chosen ^= {move}


def on_the_papers_graphs() -> None:
    met = []
    for path in sorted((GRAPHS / "paper").iterdir()):
        if path.suffix not in (".csv", ".md"):
            graph, began = qcgen.load_graph(path, largest_component=True), time.process_time()
            optimal = sum(group.optimal for group in qcgen.groups(graph, time_limit=10))
            met.append(optimal == 10)
            print(f"| {graph.name} | {optimal} of 10 | {time.process_time() - began:.2f} s |")
    verdict("Ten optimal groups in 10 s", f"{sum(met)} of {len(met)} graphs", "all", all(met))


def beside_the_heuristic(paths: list[Path], compared: int = 10) -> None:
    behind = 0
    for path in paths:
        graph, began = qcgen.load_graph(path), time.perf_counter()
        found = qcgen.groups(graph, time_limit=1)
        seconds, number = time.perf_counter() - began, {v: i for i, v in enumerate(graph.labels)}
        around: dict[int, set[int]] = {v: set() for v in range(graph.n)}
        for u, v in graph.edges.tolist():
            around[u].add(v)
            around[v].add(u)
        cells = []
        for group in found[:compared]:
            theirs = improved(around, peeled(around))
            behind += group.surplus < theirs
            cells.append(f"{float(group.surplus):,.1f} / {float(theirs):,.1f}")
            taken = {number[label] for label in group}
            around = {v: others - taken for v, others in around.items() if v not in taken}
        print(f"| {graph.name} | {seconds:.1f} s | {' | '.join(cells)} |", flush=True)
    verdict("Groups below the heuristic's", str(behind), "0", not behind)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    qcgen.compile_kernels()
    if not (given := [Path(each) for each in sys.argv[1:]]):
        on_the_papers_graphs()
    social = [*GRAPHS.glob("large/*.gz"), *GRAPHS.glob("frontier/**/soc*")]
    beside_the_heuristic(given or sorted(path for path in social if path.is_file()))
