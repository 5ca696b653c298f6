"""How fast the profile search proves optima, on one core with its kernels compiled.

    python benchmarks/profile_speed.py [PART ...]

Parts: curves, highs, gamma, frontier, scale, families, limits, jobs, first. `highs` takes about a
quarter of an hour, and `scale` half an hour. Each search runs in a process of its own;
times are CPU seconds.
"""

import argparse
import json
import os
import random
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from harness import QCGEN, SHARED, limit_cpu_time, measure, time_highs, verdict

if TYPE_CHECKING:
    from qcgen.graphs.graph import Graph

PAPER = sorted(path for path in SHARED.glob("graphs/paper/*") if path.suffix != ".csv")
FIFTEEN = [path for path in PAPER if path.stem != "California"]
FOURTEEN = [path for path in FIFTEEN if path.stem != "ca-GrQc"]
HIGHS_SAMPLES, HIGHS_SECONDS = 4, 15
FAMILIES = {
    "connected_caveman_graph": ((20, 6), {}),
    "relaxed_caveman_graph": ((20, 10, 0.1), {"seed": 1}),
    "random_geometric_graph": ((1000, 0.05), {"seed": 1}),
    "planted_partition_graph": ((10, 30, 0.3, 0.01), {"seed": 1}),
    "watts_strogatz_graph": ((500, 6, 0.1), {"seed": 1}),
}
LIMITED = [
    (1, {"connected": True}),
    (3, {"connected": True}),
    (8, {"sizes": [100]}),
    (8, {"sizes": [20_000], "connected": True}),
    (5, {"gammas": [Fraction(1, 2)]}),
]


def load(path: str) -> "Graph":
    from qcgen.graphs.load import load_graph

    return load_graph(path).largest_component()


def child_search(path: str, connected: bool, time_limit: float | None) -> dict[str, Any]:
    from qcgen.search.engine import search, warm_up

    graph = load(path)
    warm_up()
    began = time.process_time()
    answers = search(graph, connected=connected, time_limit=time_limit)
    seconds = time.process_time() - began
    curve = answers.connected or answers.unconnected
    gaps = {k: int(gap) for k, gap in enumerate(curve.bound - curve.edges) if gap}
    return {"seconds": seconds, "n": graph.n, "gaps": gaps}


def child_gammas(path: str, connected: bool) -> dict[str, Any]:
    """The slowest of γ = 0.90, 0.91, ..., 1, each searched alone."""
    from qcgen.search.engine import search, warm_up

    graph, times = load(path), []
    warm_up()
    for gamma in (Fraction(percent, 100) for percent in range(90, 101)):
        began = time.process_time()
        answers = search(graph, connected=connected, gammas=[gamma])
        times.append((time.process_time() - began, float(gamma)))
        assert (answers.connected or answers.unconnected).at_gamma(gamma).optimal
    return dict(zip(("seconds", "gamma"), max(times), strict=True))


def child_highs(path: str) -> dict[str, Any]:
    """M1 on a seeded sample of k. A run that is stopped counts its time, so the total is low."""
    from qcgen.api.build import build

    graph, times = load(path), []
    sizes = random.Random(0).sample(range(2, graph.n), HIGHS_SAMPLES)
    with tempfile.TemporaryDirectory() as folder:
        build(path, "m1", k=sizes, largest_component=True, out=folder)
        for model in sorted(Path(folder).rglob("*.mps*")):
            times.append(time_highs(model, HIGHS_SECONDS)[0])
    assert len(times) == HIGHS_SAMPLES
    return {"seconds": sum(times) / len(times) * (graph.n - 2)}


def child_family(name: str, limit: float) -> dict[str, Any]:
    import networkx as nx

    from qcgen.graphs.load import load_graph
    from qcgen.search.engine import search

    graph = load_graph(getattr(nx, name)(*FAMILIES[name][0], **FAMILIES[name][1]))
    limit_cpu_time()
    began = time.process_time()
    answers = search(graph, connected=True, time_limit=limit)
    left = [int((c.edges < c.bound).sum()) for c in (answers.unconnected, answers.connected)]
    return {"seconds": time.process_time() - began, "open": left, "n": graph.n}


def child_limits(path: str) -> dict[str, Any]:
    """The CPU seconds by which each of a few searches overruns its limit."""
    from qcgen.graphs.load import load_graph
    from qcgen.search.engine import search

    graph, overruns = load_graph(path), {}
    limit_cpu_time()
    for limit, question in LIMITED:
        began = time.process_time()
        search(graph, time_limit=limit, **question)
        overruns[f"{limit} s, {question}"] = time.process_time() - began - limit, limit
    return {"overruns": overruns}


def child_jobs(path: str, connected: bool, jobs: int) -> dict[str, Any]:
    from qcgen.search.engine import search, warm_up

    graph = load(path)
    warm_up()
    began, wall = time.process_time(), time.perf_counter()
    search(graph, connected=connected, jobs=jobs)
    return {"seconds": time.process_time() - began, "wall": time.perf_counter() - wall}


def in_child(function: Any, *arguments: object) -> dict[str, Any]:
    call = json.dumps([function.__name__, *arguments], default=str)
    cost = measure([sys.executable, __file__, "--child", call])
    return json.loads(cost.output) | {"peak_mb": cost.peak_mb}


def profile(path: Path, *, connected: bool, time_limit: float | None = None) -> dict[str, Any]:
    result = in_child(child_search, path, connected, time_limit)
    line = f"  {path.name:24}{'connected' if connected else '':10}{result['seconds']:8.2f} s"
    line += f"{result['peak_mb']:7.0f} MB  {len(result['gaps'])} of {result['n']} open"
    if gaps := result["gaps"]:
        sizes = list(map(int, gaps))
        line += f", within k = {min(sizes)}..{max(sizes)}, largest gap {max(gaps.values())}"
    print(line, flush=True)
    return result


def total(paths: list[Path], *, connected: bool) -> float:
    results = [profile(path, connected=connected) for path in paths]
    assert not any(result["gaps"] for result in results)
    return sum(result["seconds"] for result in results)


def curves(_: argparse.Namespace) -> None:
    loose, connected = total(FIFTEEN, connected=False), total(FOURTEEN, connected=True)
    figure = f"{connected:.1f} s, {connected / loose:.2f} times the {loose:.1f} s of 15 unconnected"
    verdict("14 graphs connected", figure, "3 times", connected <= 3 * loose)


def highs(_: argparse.Namespace) -> None:
    ours, theirs = total(FIFTEEN, connected=False), 0.0
    for path in FIFTEEN:
        seconds = in_child(child_highs, path)["seconds"]
        print(f"  {path.name:24}HiGHS, estimated {seconds:10.0f} s", flush=True)
        theirs += seconds
    figure = f"{ours:.1f} s, {theirs / ours:,.0f} times as fast as HiGHS's {theirs:,.0f} s"
    verdict("15 graphs unconnected", figure, "2,000 times", theirs >= 2000 * ours)


def gamma(_: argparse.Namespace) -> None:
    for connected in (False, True):
        results = {path.stem: in_child(child_gammas, path, connected) for path in PAPER}
        name, worst = max(results.items(), key=lambda item: item[1]["seconds"])
        figure = f"at most {worst['seconds']:.2f} s ({name}, γ = {worst['gamma']})"
        verdict(f"One γ ≥ 0.9{', connected' * connected}", figure, "1 s", worst["seconds"] < 1)


def frontier(options: argparse.Namespace) -> None:
    for name, connected in (("California", False), ("California", True), ("ca-GrQc", True)):
        path = next(path for path in PAPER if path.stem == name)
        left = len(profile(path, connected=connected, time_limit=options.limit or 3600)["gaps"])
        verdict(name + " connected" * connected, f"{left} open", "none in an hour", not left)


def scale(options: argparse.Namespace) -> None:
    for path in sorted(SHARED.glob("graphs/large/*.gz")):
        result = profile(path, connected=False, time_limit=options.limit or 600)
        proved, peak = 1 - len(result["gaps"]) / result["n"], result["peak_mb"]
        least = 0.99 if path.name.startswith("email-Enron") else 0
        target = "2 GB" + ", 99% proved" * bool(least)
        figure = f"{proved:.2%} of k proved in {peak:.0f} MB"
        verdict(path.name, figure, target, peak <= 2000 and proved >= least)


def families(options: argparse.Namespace) -> None:
    for name in FAMILIES:
        result = in_child(child_family, name, options.limit or 20)
        loose, connected = result["open"]
        figure = f"{loose} of {result['n']} open, {connected} connected, {result['seconds']:.1f} s"
        print(f"{name}: {figure}", flush=True)


def limits(_: argparse.Namespace) -> None:
    path = next(SHARED.glob("graphs/benchmarks/**/cnr-2000*"))
    result = in_child(child_limits, path)
    print(f"  at most {result['peak_mb']:.0f} MB")
    for what, (over, limit) in result["overruns"].items():
        allowed = max(0.5, limit / 10)
        verdict(f"cnr-2000, {what}", f"{over:.2f} s over", f"{allowed} s", over <= allowed)


def jobs(_: argparse.Namespace) -> None:
    """The one part that compares wall time, so it needs two idle cores."""
    for name, connected in (("email", False), ("California", False), ("ca-GrQc", True)):
        path = next(path for path in PAPER if path.stem == name)
        one, two = (in_child(child_jobs, path, connected, count) for count in (1, 2))
        gain = one["wall"] / two["wall"]
        figure = f"{gain:.2f} times as fast; {one['seconds']:.1f} and {two['seconds']:.1f} CPU s"
        verdict(f"{name}{' connected' * connected}, two jobs", figure, "1.6 times", gain >= 1.6)


def first(_: argparse.Namespace) -> None:
    """The command with an empty cache of kernels, and again once they are all compiled."""
    polbooks = next(path for path in PAPER if path.stem == "polbooks")
    questions = [
        ["karate", "--k", 6],
        ["lesmis", "--gamma", 0.8, "--connected"],
        [polbooks, "--k", 14],
        [polbooks, "--gamma", 0.5, "--connected"],
        ["gnp:n=100,p=0.05,seed=1", "--k", 20, "--connected"],
    ]

    def cpu(question: list[Any]) -> float:
        with tempfile.TemporaryDirectory() as saved_searches:
            os.environ["QCGEN_DATA"] = saved_searches
            return measure([*QCGEN, "profile", *question]).cpu

    with tempfile.TemporaryDirectory() as folder:
        os.environ["NUMBA_CACHE_DIR"] = folder
        fresh = list(map(cpu, questions))
        assert not list(Path(folder).rglob("*.kernel")), "a first answer has filled the cache"
    del os.environ["NUMBA_CACHE_DIR"]
    measure([sys.executable, "-c", "from qcgen.search.engine import warm_up; warm_up()"])
    for question, cold in zip(questions, fresh, strict=True):
        what, warm = " ".join(Path(str(word)).name for word in question), cpu(question)
        verdict(what, f"{cold:.1f} s at first, then {warm:.1f} s", "3 times", cold <= 3 * warm)


PARTS = {part.__name__: part for part in (curves, highs, gamma, frontier, scale)}
PARTS |= {part.__name__: part for part in (families, limits, jobs, first)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: all")
    parser.add_argument(
        "--limit", type=float, help="seconds per graph in frontier, scale and families"
    )
    parser.add_argument("--child", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.child:
        name, *arguments = json.loads(options.child)
        print(json.dumps(globals()[name](*arguments)))
        return
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)}; choose from {', '.join(PARTS)}")
    if not PAPER:
        parser.error(f"{SHARED} has no reference graphs; point QCGEN_SHARED at them")
    # Idle BLAS threads spin, and would count as CPU time.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    for part in options.parts or PARTS:
        PARTS[part](options)


if __name__ == "__main__":
    main()
