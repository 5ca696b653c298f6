"""Check every published optimum with the proof checker.

A graph's proof is read from `best-known/` where it ships there, and is made anew where it does not.
The exit status is 1 unless each value, connected or not, is proved as it is published.
"""

import argparse
import logging
import sys
import tempfile
from pathlib import Path

import qcgen
from qcgen.answers.published import published_answers, published_name
from qcgen.files import write_atomically
from qcgen.graphs.catalogue import paper_graphs, starter_graphs
from qcgen.problems import Problem
from qcgen.proofs.prover import write_proof
from qcgen.proofs.reading import check_proof, published_proof
from qcgen.question import Question

FOLDER = Path(__file__).resolve().parent / "best-known"
LARGEST_SHIPPED = 1_000_000
"""Plain Python checks a proof of so many bytes in some seconds."""


def unproved(source: str, *, write: bool) -> tuple[int, int]:
    """How many of a graph's published optima the checker does not confirm, and of how many."""
    graph = qcgen.load_graph(source, largest_component=True)
    if (answers := published_answers(graph)) is None:
        sys.exit(f"{source} has no published answers.")
    problems, sizes = (Problem.DKS, Problem.DCKS), range(1, graph.n + 1)
    questions = [Question.of(problem, k, graph.n) for problem in problems for k in sizes]
    with tempfile.TemporaryDirectory() as scratch:
        if write or (path := published_proof(graph)) is None:
            path = Path(scratch, "proof.gz")
            with open(path, "wb") as stream:
                write_proof(stream, graph, questions, answers, level=9 if write else 1)
        checked = check_proof(graph, path)
        if write and path.stat().st_size <= LARGEST_SHIPPED:
            (old,) = FOLDER.glob("*." + published_name(graph).partition(".")[2])
            name = old.name.replace(".json.xz", ".proof.gz")
            write_atomically(FOLDER / name, path.read_bytes())
    proved = sum(
        value.proved and value.objective == answers.answer(*asked).value
        for value in checked.values()
        for asked in [(value.question.problem, value.question.parameter)]
    )
    print(f"{graph.name}: {proved:,} of {len(questions):,} proved", flush=True)
    return len(questions) - proved, len(questions)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", metavar="GRAPH", help="by default, the paper's 16")
    parser.add_argument("--write", action="store_true", help="make and store the shipped proofs")
    options = parser.parse_args()
    logging.basicConfig(format="%(message)s")
    entries = paper_graphs() + starter_graphs() * options.write
    counts = [
        unproved(each, write=options.write) for each in options.graphs or [e.name for e in entries]
    ]
    missing, total = map(sum, zip(*counts, strict=True))
    print(f"In all: {total - missing:,} of {total:,} proved")
    sys.exit(bool(missing))
