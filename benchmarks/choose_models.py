"""Write solve/benchmark.toml by its rule, and solve/benchmark.sha256, which pins its models."""

import csv
import math
from collections.abc import Iterator
from pathlib import Path

from qcgen.building.builder import hash_library
from qcgen.campaign.experiments.building import plan_experiment
from qcgen.campaign.experiments.experiment import load_experiment
from qcgen.graphs.catalogue import paper_graphs
from qcgen.library.checksums import encode_checksums
from qcgen.progress import no_progress
from qcgen.resources import shipped

HEAD = """\
# The benchmark set. `qcgen build --experiment benchmark` builds it and compares it with
# benchmark.sha256; `qcgen run benchmark` solves it too. benchmarks/choose_models.py has the rule:
#
# - Number the paper's 16 graphs i = 0..15 by their vertices n. For j = 0, 1, 2, from a weak linear
#   relaxation to a strong one, take
#     k = ⌈√n⌉, ⌈n/5⌉, ⌈n/2⌉ with formulation (i + j) mod 3 of m1, m1+cflow, m1+cstree, and
#     γ = 0.9, 0.5, 0.2 with formulation (i + j) mod 4 of f3, f3+cstree, f3+mpr, f3+mpr-compact.
# - Above 1,000 vertices, f3+mpr-compact stands in for f3+mpr, with its 2n² nonzeros.
# - Up to 1,000 vertices, add the least k at which connectedness costs the most edges, if it costs
#   any, with both m1+cflow and m1+cstree.
#
# There is no lazy formulation, so that each file is a whole model for any solver.

"""
FOR_K = ("m1", "m1+cflow", "m1+cstree")
FOR_GAMMA = ("f3", "f3+cstree", "f3+mpr", "f3+mpr-compact")
SMALL = 1000


def chosen() -> Iterator[tuple[str, str, str]]:
    """The graph, the formulation and the parameter of each model."""
    for i, graph in enumerate(sorted(paper_graphs(), key=lambda graph: graph.vertices or 0)):
        n = graph.vertices or 0
        for j, k in enumerate((math.sqrt(n), n / 5, n / 2)):
            yield graph.name, FOR_K[(i + j) % 3], f"k = {math.ceil(k)}"
        for j, gamma in enumerate(("0.9", "0.5", "0.2")):
            formulation = FOR_GAMMA[(i + j) % 4]
            compact = "-compact" * (formulation == "f3+mpr" and n > SMALL)
            yield graph.name, formulation + compact, f"gamma = {gamma}"
        if n <= SMALL and (costliest := costliest_k(graph.name)):
            yield from ((graph.name, name, f"k = {costliest}") for name in FOR_K[1:])


def costliest_k(name: str) -> int | None:
    with open(shipped("instances", "best-known", f"{name}.csv"), encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    assert all(
        r["edges"] == r["bound"] and r["connected_edges"] == r["connected_bound"] for r in rows
    )
    costs = {int(row["k"]): int(row["edges"]) - int(row["connected_edges"]) for row in rows}
    return max(costs, key=costs.__getitem__) if any(costs.values()) else None


def experiment_text() -> str:
    groups = (
        f'    {{ graphs = ["{graph}"], formulations = ["{formulation}"], {parameter} }},\n'
        for graph, formulation, parameter in dict.fromkeys(chosen())
    )
    return f"{HEAD}group = [\n{''.join(groups)}]\n"


def pinned_text(experiment: Path) -> bytes:
    """The checksums of the model files alone: answers may improve, and the models stay."""
    series = [each for group in plan_experiment(load_experiment(experiment)) for each in group]
    hashes = hash_library(series, improve=None, jobs=None, progress=no_progress)
    return encode_checksums({name: hashes[name] for name in hashes if name.endswith(".mps")})


if __name__ == "__main__":
    path = shipped("solve", "benchmark.toml")
    path.write_text(experiment_text(), encoding="utf-8")
    path.with_suffix(".sha256").write_bytes(pinned_text(path))
