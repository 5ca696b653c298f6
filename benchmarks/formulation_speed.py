"""Our formulations of the connected problems beside the paper's, on a seeded sample.

    python benchmarks/formulation_speed.py --seed 2 --out results/formulations.csv

Each run is a process of its own on one thread, stopped at a limit of CPU seconds, so that a busy
machine matters little. Its time covers reading the model, separating cuts and solving. Every
optimum is audited and compared with the published one. A second call continues the file.
"""

import argparse
import csv
import math
import multiprocessing
import random
import signal
import tempfile
import time
from fractions import Fraction
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import qcgen
import qcgen.formulations.cuts.separation
from qcgen.answers.published import published_answers
from qcgen.audit.check import audit
from qcgen.problems import Parameter, Problem, format_parameter
from qcgen.solvers.base import Limits, Solver, Task
from qcgen.solvers.registry import make_solver

GRAPHS = [
    *("polbooks", "SmallW", "USAir97", "netscience"),
    *("Erdos971", "celegans_metabolic", "Harvard500", "homer"),
]
"""The paper's eight smallest."""
SHIFT = 1.0
FIELDS = ["kind", "graph", "parameter", "solver", "formulation", "status", "seconds"]


class Contenders(NamedTuple):
    paper_standalone: tuple[str, ...]
    paper_lazy: tuple[str, ...]
    standalone: str
    cuts: str


CONTENDERS = {
    Problem.DCKS: Contenders(
        ("m1+cflow", "m1+cstree"), ("m1+lazy",), "m1+star+whole+peaks", "m1+whole+cuts"
    ),
    Problem.MCQC: Contenders(("f3+cstree", "f3+mpr"), (), "f3+star+peaks", "f3+cuts"),
}


class Case(NamedTuple):
    kind: str
    graph: str
    problem: Problem
    parameter: Parameter


def optimum(graph: str, problem: Problem, parameter: Parameter) -> int:
    answers = published_answers(qcgen.load_graph(graph))
    return answers.answer(problem, parameter).value


def lowered(problem: Problem, plain: Problem) -> list[Case]:
    """Every case in which connectedness lowers the optimum."""
    cases = []
    for name in GRAPHS:
        graph = qcgen.load_graph(name)
        answers = published_answers(graph)
        gammas = [Fraction(percent, 100) for percent in range(10, 101)]
        for value in range(2, graph.n) if problem.takes_k else gammas:
            if answers.answer(problem, value).value < answers.answer(plain, value).value:
                cases.append(Case("lowered", name, problem, value))
    return cases


def sample(seed: int, each: int) -> list[Case]:
    """`each` cases of four kinds, of which the first two are the hard half; in turns."""
    draw = random.Random(seed)
    costly = draw.sample(lowered(Problem.DCKS, Problem.DKS), each - each // 3)
    costly += draw.sample(lowered(Problem.MCQC, Problem.MQC), each // 3)
    graphs = iter(draw.sample(GRAPHS, len(GRAPHS)) * each)
    cases = []
    for case in costly:
        small, large, dense = next(graphs), next(graphs), next(graphs)
        cases += [
            case,
            Case("k ≤ 20", small, Problem.DCKS, draw.randint(2, 20)),
            Case("k > 20", large, Problem.DCKS, draw.randrange(21, qcgen.load_graph(large).n)),
            Case("γ", dense, Problem.MCQC, Fraction(draw.randint(1, 9), 10)),
        ]
    return cases


def _solve(solver: Solver, task: Task, limit: float, answer: Connection) -> None:
    signal.setitimer(signal.ITIMER_PROF, limit)
    began = time.process_time()
    outcome = solver.solve(task)
    seconds = time.process_time() - began
    signal.setitimer(signal.ITIMER_PROF, 0)
    answer.send((outcome.solution, seconds))


def measure(case: Case, formulation: str, solver: Solver, limit: float) -> tuple[str, float]:
    """The status and the CPU seconds of one run."""
    graph, grid = qcgen.load_graph(case.graph), "k" if case.problem.takes_k else "gamma"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        [model] = qcgen.build(graph, formulation, out=folder / "m", **{grid: case.parameter})
        task = Task(
            model=model.path,
            sidecar=model.sidecar,
            graph=graph,
            log=folder / "log",
            scratch=folder,
            limits=Limits(),
        )
        forking = multiprocessing.get_context("fork")
        ours, theirs = forking.Pipe(duplex=False)
        child = forking.Process(target=_solve, args=(solver, task, limit, theirs))
        child.start()
        theirs.close()
        try:
            solution, seconds = ours.recv()
        except EOFError:
            child.join()
            assert child.exitcode == -signal.SIGPROF, f"{model.sidecar.name} crashed"
            return "time_limit", limit
        child.join()
    if solution.status == "optimal":
        verdict = audit(graph, model.sidecar, solution, gap=task.limits.gap)
        assert verdict.valid and verdict.objective == optimum(*case[1:]), model.sidecar.name
    return solution.status, seconds


def summarise(rows: list[dict[str, str]], limit: float, long_limit: float) -> None:
    """Shifted geometric means, with every time cut at `limit`, over the cases that all ran."""

    def mean(times: list[float]) -> float:
        logs = [math.log(min(seconds, limit) + SHIFT) for seconds in times]
        return math.exp(sum(logs) / len(logs)) - SHIFT

    for solver in dict.fromkeys(row["solver"] for row in rows):
        runs: dict[tuple[str, str], dict[str, float]] = {}
        for row in rows:
            if row["solver"] == solver and row["status"] != "unsupported":
                seconds = float(row["seconds"]) if row["status"] == "optimal" else math.inf
                runs.setdefault((row["graph"], row["parameter"]), {})[row["formulation"]] = seconds
        lines: dict[str, list[float]] = {}
        for own in CONTENDERS.values():
            paper = (*own.paper_standalone, *own.paper_lazy)
            whole = [run for run in runs.values() if {*paper, own.standalone, own.cuts} <= {*run}]
            times = {name: [run[name] for run in whole] for name in (*paper, *own[2:])}
            if not whole:
                continue
            for role, names in (
                ("the paper's best standalone", own.paper_standalone),
                ("our standalone", [own.standalone]),
                ("the paper's best of all", paper),
                ("our branch-and-cut", [own.cuts]),
            ):
                lines.setdefault(role, []).extend(min(map(times.__getitem__, names), key=mean))
            lines |= times
        for name, found in lines.items():
            solved = [sum(seconds <= most for seconds in found) for most in (limit, long_limit)]
            print(f"{solver:7}{name:29}{mean(found):6.2f} s  solved {solved} of {len(found)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--each", type=int, default=5, help="cases of each of the four kinds")
    parser.add_argument("--limit", type=float, default=15, help="CPU seconds")
    parser.add_argument("--long-limit", type=float, default=60, help="for our branch-and-cut")
    parser.add_argument("--solvers", default="highs,scip,gurobi")
    parser.add_argument("--out", type=Path, required=True)
    given = parser.parse_args()
    solvers = [make_solver(name) for name in given.solvers.split(",")]
    for solver in solvers:
        solver.preload()
    with open(given.out, "a+", encoding="utf-8", newline="", buffering=1) as file:
        writer = csv.DictWriter(file, FIELDS, lineterminator="\n")
        if not file.tell():
            writer.writeheader()
        file.seek(0)
        rows = list(csv.DictReader(file))
        done = {tuple(row[field] for field in FIELDS[:5]) for row in rows}
        for case in sample(given.seed, given.each):
            own = CONTENDERS[case.problem]
            for solver in solvers:
                for name in (own.cuts, own.standalone, *own.paper_lazy, *own.paper_standalone):
                    run = (*case[:2], format_parameter(case.parameter), solver.name, name)
                    if run not in done:
                        limit = given.long_limit if name == own.cuts else given.limit
                        status, seconds = measure(case, name, solver, limit)
                        rows.append(
                            dict(zip(FIELDS, (*run, status, f"{seconds:.3f}"), strict=True))
                        )
                        writer.writerow(rows[-1])
    summarise(rows, given.limit, given.long_limit)


if __name__ == "__main__":
    main()
