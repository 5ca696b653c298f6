"""What making and checking a proof cost, beside the search for the same values in the same run.

    python benchmarks/proof_speed.py [FILE[:k=K | :gamma=G] ...]

A file alone stands for every k of its largest component, connected and not. By default the files
are the paper's 16, which take about a quarter of an hour. Each runs in a process of its own, with
everything compiled; times are CPU seconds.
"""

import json
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from harness import SHARED, measure, verdict

PAPER = sorted(str(path) for path in SHARED.glob("graphs/paper/*") if path.suffix != ".csv")


def child(source: str) -> dict[str, Any]:
    import qcgen
    from qcgen.problems import Problem
    from qcgen.proofs.prover import race, trees, write_proof
    from qcgen.proofs.reading import check_proof, check_stream, published_proof
    from qcgen.question import Question
    from qcgen.search.engine import search, warm_up

    path, _, value = source.partition(":")
    graph = qcgen.load_graph(path, largest_component=True)
    if value:
        problem = Problem.DKS if value.startswith("k=") else Problem.MQC
        questions = [Question.of(problem, problem.parse(value.partition("=")[2]), graph.n)]
        asked = {"sizes" if problem.takes_k else "gammas": [questions[0].parameter]}
    else:
        problems, asked = (Problem.DKS, Problem.DCKS), {"connected": True}
        questions = [Question.of(p, k, graph.n) for p in problems for k in range(1, graph.n + 1)]
    warm_up()
    trees.compiled_prover()
    race.PLAIN_WORK = -1
    karate = qcgen.load_graph("karate")
    check_proof(karate, published_proof(karate), compiled=True)
    with tempfile.TemporaryFile() as stream:
        began = time.process_time()
        answers = search(graph, **asked)
        found = time.process_time()
        nodes = write_proof(stream, graph, questions, answers)
        made, size = time.process_time(), stream.tell()
        checked = check_stream(graph, stream, compiled=True)
        ended = time.process_time()
    return {
        "values": len(questions),
        "proved": sum(value.proved for value in checked.values()),
        "nodes": nodes,
        "bytes": size,
        "search": found - began,
        "make": made - found,
        "check": ended - made,
    }


def main(sources: list[str]) -> None:
    print("| Graph | Proved | Nodes | Proof | Search | Making | Checking | Memory |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    rows = []
    for source in sources:
        cost = measure([sys.executable, __file__, "--child", source])
        rows.append(row := json.loads(cost.output) | {"memory": cost.peak_mb})
        cells = [
            Path(source).name,
            f"{row['proved']:,} of {row['values']:,}",
            f"{row['nodes']:,}",
            f"{row['bytes'] / 1e6:.2f} MB",
            *(f"{row[part]:.2f} s" for part in ("search", "make", "check")),
            f"{row['memory']:.0f} MB",
        ]
        print("|", " | ".join(cells), "|", flush=True)
    total = {key: sum(row[key] for row in rows) for key in rows[0]}
    ratio, peak = (total["make"] + total["check"]) / total["search"], max(r["memory"] for r in rows)
    verdict(
        "Proved", f"{total['proved']:,}", f"{total['values']:,}", total["proved"] == total["values"]
    )
    verdict("Making and checking, over the search", f"{ratio:.1f}", "5", ratio <= 5)
    verdict("Memory", f"{peak:.0f} MB", "2,000 MB", peak < 2000)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--child"]:
        print(json.dumps(child(sys.argv[2])))
    else:
        main(sys.argv[1:] or PAPER)
