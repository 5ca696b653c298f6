"""Search the catalogue's graphs afresh, and write their answers to `best-known/`.

Each graph gets a saved search, as `qcgen profile NAME --connected --state FILE` writes it, and the
same values as a table. The files of the graphs that are named (by default, all) are replaced.
"""

import argparse
import logging
import time
from pathlib import Path

import qcgen
from qcgen.answers.curves import Answers
from qcgen.answers.file import read_answers, write_answers
from qcgen.answers.published import published_name
from qcgen.files import write_atomically
from qcgen.graphs.catalogue import paper_graphs, starter_graphs
from qcgen.search.engine import search

FOLDER = Path(__file__).resolve().parent / "best-known"


def table(answers: Answers) -> bytes:
    assert answers.connected is not None
    curves = (answers.unconnected, answers.connected)
    columns = [column.tolist() for curve in curves for column in (curve.edges, curve.bound)]
    rows = [",".join(map(str, (k, *row))) for k, row in enumerate(zip(*columns, strict=True))]
    return "\n".join(["k,edges,bound,connected_edges,connected_bound", *rows[1:], ""]).encode()


def regenerate(name: str, seconds: float, jobs: int, go_on: bool) -> None:
    graph = qcgen.load_graph(name)
    path = FOLDER / published_name(graph)
    previous = read_answers(path, graph) if go_on and path.exists() else None
    began = time.monotonic()
    answers = search(graph, connected=True, time_limit=seconds, jobs=jobs, previous=previous)
    write_answers(path, answers)
    write_atomically(FOLDER / f"{graph.name}.csv", table(answers))
    curves = filter(None, (answers.unconnected, answers.connected))
    unconnected, connected = (int((curve.edges < curve.bound).sum()) for curve in curves)
    took = time.monotonic() - began
    print(f"{name}: {took:.1f} s, open: {unconnected} + {connected} connected", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--time-limit", type=float, default=3600, help="seconds for each graph")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--go-on", action="store_true", help="start from the published answers")
    options = parser.parse_args()
    logging.basicConfig(format="%(message)s")
    for name in options.names or [entry.name for entry in starter_graphs() + paper_graphs()]:
        regenerate(name, options.time_limit, options.jobs, options.go_on)
