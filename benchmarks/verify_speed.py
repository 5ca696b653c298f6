"""`qcgen verify` on every k of a graph, beside the networkx script that a user would write.

Run it as `python benchmarks/verify_speed.py [GRAPH FILE]`, for a graph with published answers.
"""

import sys
import tempfile
from pathlib import Path

from harness import QCGEN, SHARED, best_of, measure

# The peer counts edges and components. It checks no hash, no integrality and no optimality.
PEER = """
import json, pathlib, sys
import networkx as nx
folder = pathlib.Path(sys.argv[1])
graph = nx.Graph(json.loads(next(folder.glob("library/*/graph.json")).read_text())["edges"])
for file in sorted(folder.glob(sys.argv[2])):
    values = {name: float(text) for name, text in map(str.split, file.read_text().splitlines())}
    part = graph.subgraph(int(n[2:]) for n, v in values.items() if n[:2] == "x_" and v > 0.5)
    assert part.number_of_edges() == -values["=obj="] and nx.is_connected(part)
"""


def prepare(source: str, folder: Path) -> None:
    """A library, a solution file for each model from the known answers, and their records."""
    import msgspec

    from qcgen.answers.published import published_answers
    from qcgen.api.build import build
    from qcgen.campaign.results.records import RunRecord
    from qcgen.files import sha256_file
    from qcgen.library.graph_file import read_graph
    from qcgen.solutions.miplib import write_solution
    from qcgen.solutions.solution import Solution, Status
    from qcgen.solvers.base import Limits

    options = {"largest_component": True, "keep_models": False}
    models = build(source, ["m1+lazy"], out=folder / "library", jobs=1, **options)
    graph = read_graph(models[0].graph_path)
    curve, records = published_answers(graph).connected, []
    for model in models:
        sidecar = model.sidecar
        chosen = set(curve.witnesses.members(sidecar.value).tolist())
        inside = [(i, j) for i, j in graph.edges.tolist() if i in chosen and j in chosen]
        names = [f"x_{v + 1}" for v in sorted(chosen)] + [f"y_{i + 1}_{j + 1}" for i, j in inside]
        file = f"solutions/{sidecar.name}.sol"
        write_solution(folder / file, Solution(dict.fromkeys(names, 1.0), None, -len(inside)))
        copied = ("model_sha256", "graph", "graph_sha256", "problem", "formulation", "parameter")
        record = RunRecord(
            **{name: getattr(sidecar, name) for name in copied},
            **dict.fromkeys(("key", "model"), sidecar.name),
            **dict.fromkeys(("solver", "solver_version", "cpu", "finished"), "none"),
            **dict.fromkeys(("wall_seconds", "cpu_seconds", "peak_memory_bytes"), 0),
            **dict.fromkeys(("objective", "claimed_objective", "edges"), len(inside)),
            limits=Limits(),
            status=Status.OPTIMAL,
            valid=True,
            size=len(chosen),
            connected=True,
            sidecar_file=model.sidecar_path.relative_to(folder).as_posix(),
            sidecar_sha256=sha256_file(model.sidecar_path),
            solution_file=file,
        )
        records.append(record)
    (folder / "runs.jsonl").write_bytes(msgspec.json.Encoder().encode_lines(records))


def compare(what: str, times: int, arguments: list[Path], folder: Path, pattern: str) -> None:
    ours = best_of(times, [*QCGEN, "verify", *arguments])
    peer = best_of(times, [sys.executable, "-c", PEER, folder, pattern])
    print(
        f"{what}: {ours.cpu:.2f} s and {ours.peak_mb:.0f} MB; networkx {peer.cpu:.2f} s and "
        f"{peer.peak_mb:.0f} MB; {peer.cpu / ours.cpu:.1f} times as fast",
        flush=True,
    )


def main(source: str = str(SHARED / "graphs/paper/email.mtx")) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure([sys.executable, __file__, source, folder])
        files = sorted(folder.glob("solutions/*"))
        model = next(folder.glob(f"library/*/*/{files[0].stem}.json"))
        compare("One solution", 5, [model, files[0]], folder, f"solutions/{files[0].name}")
        many = [folder / "library", folder / "solutions"]
        compare(f"{len(files):,} solution files", 1, many, folder, "solutions/*")
        compare(f"{len(files):,} recorded runs", 1, [folder], folder, "solutions/*")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        prepare(sys.argv[1], Path(sys.argv[2]))
    else:
        main(*sys.argv[1:])
