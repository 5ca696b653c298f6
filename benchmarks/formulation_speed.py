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
import statistics
import tempfile
import time
from fractions import Fraction
from itertools import product
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import qcgen
from qcgen.answers.published import published_answers
from qcgen.audit.check import audit
from qcgen.problems import Parameter, Problem, format_parameter
from qcgen.solvers.base import Limits, Solver, Task
from qcgen.solvers.registry import make_solver

SMALL = [
    *("polbooks", "SmallW", "USAir97", "netscience"),
    *("Erdos971", "celegans_metabolic", "Harvard500", "homer"),
]
LARGE = ["email", "yeast", "geom", "ca-GrQc", "EVA", "Erdos02", "California", "as-735"]
SHIFT = 1.0
FIELDS = ["kind", "graph", "parameter", "solver", "formulation", "status", "seconds"]
ROLES = {
    "cuts": ("m1-lean+cliques+cuts", "f3-lean+cliques+cuts"),
    "standalone": ("m1-lean+star+cliques+peaks", "f3-lean+star+cliques+peaks"),
    "two-row-cuts": ("m1+whole+cuts", "f3+cuts"),
    "two-row-standalone": ("m1+star+whole+peaks", "f3+star+peaks"),
    "paper-lazy": ("m1+lazy", "f3+cstree"),
    "paper-flow": ("m1+cflow", "f3+mpr"),
    "paper-tree": ("m1+cstree", "f3+cstree"),
}
"""A formulation for a k, and one for a γ. The paper has no lazy one for a γ."""


class Case(NamedTuple):
    kind: str
    graph: str
    problem: Problem
    parameter: Parameter


def optimum(graph: str, problem: Problem, parameter: Parameter) -> int:
    answers = published_answers(qcgen.load_graph(graph))
    return answers.answer(problem, parameter).value


def lowered(graphs: list[str], problem: Problem, plain: Problem) -> list[Case]:
    """Every case in which connectedness lowers the optimum."""
    cases = []
    for name in graphs:
        graph = qcgen.load_graph(name)
        answers = published_answers(graph)
        gammas = [Fraction(percent, 100) for percent in range(10, 101)]
        for value in range(2, graph.n) if problem.takes_k else gammas:
            if answers.answer(problem, value).value < answers.answer(plain, value).value:
                cases.append(Case("lowered", name, problem, value))
    return cases


def small_sample(seed: int, each: int) -> list[Case]:
    """`each` cases of four kinds, of which the first two are the hard half; in turns."""
    draw = random.Random(seed)
    costly = draw.sample(lowered(SMALL, Problem.DCKS, Problem.DKS), each - each // 3)
    costly += draw.sample(lowered(SMALL, Problem.MCQC, Problem.MQC), each // 3)
    graphs = iter(draw.sample(SMALL, len(SMALL)) * each)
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


def large_sample(seed: int, each: int) -> list[Case]:
    """`each` cases of three kinds, in turns. A quarter of all are values of γ."""
    draw = random.Random(seed)
    costly = draw.sample(lowered(LARGE, Problem.DCKS, Problem.DKS), each - each // 4)
    costly += draw.sample(lowered(LARGE, Problem.MCQC, Problem.MQC), each // 4)
    graphs = iter(draw.sample(LARGE, len(LARGE)) * each)
    cases = []
    for turn, case in enumerate(costly):
        small, other = next(graphs), next(graphs)
        cases += [
            case,
            Case("k ≤ 100", small, Problem.DCKS, draw.randint(2, 100)),
            Case("γ", other, Problem.MCQC, Fraction(draw.randint(1, 9), 10))
            if turn % 2
            else Case(
                "k > 100", other, Problem.DCKS, draw.randrange(101, qcgen.load_graph(other).n)
            ),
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
        solver.preload_for(model.sidecar)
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


def summarise(rows: list[dict[str, str]], roles: list[str], limit: float) -> None:
    """Shifted geometric means, with every time cut at `limit`, over the cases that all ran."""
    for solver in dict.fromkeys(row["solver"] for row in rows):
        cases: dict[tuple[str, str], dict[str, float]] = {}
        for row in rows:
            if row["solver"] == solver and row["status"] != "unsupported":
                seconds = float(row["seconds"]) if row["status"] == "optimal" else math.inf
                own = (role for role in roles if row["formulation"] in ROLES[role])
                case = cases.setdefault((row["graph"], row["parameter"]), {})
                case |= dict.fromkeys(own, seconds)
        whole = [case for case in cases.values() if len(case) == len(roles)]
        for role in roles if whole else ():
            times = [case[role] for case in whole]
            mean = statistics.geometric_mean(min(each, limit) + SHIFT for each in times) - SHIFT
            solved = sum(each <= limit for each in times)
            print(f"{solver:7}{role:20}{mean:6.2f} s  solved {solved} of {len(times)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", action="store_true", help="the paper's eight largest graphs")
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--each", type=int, default=5, help="cases of each kind")
    parser.add_argument("--limit", type=float, default=15, help="CPU seconds")
    parser.add_argument("--roles", nargs="+", choices=ROLES, default=list(ROLES))
    parser.add_argument("--solvers", default="highs,scip")
    parser.add_argument("--out", type=Path, required=True)
    given = parser.parse_args()
    solvers = [make_solver(name) for name in given.solvers.split(",")]
    for solver in solvers:
        solver.preload()
    cases = (large_sample if given.large else small_sample)(given.seed, given.each)
    with open(given.out, "a+", encoding="utf-8", newline="", buffering=1) as file:
        writer = csv.DictWriter(file, FIELDS, lineterminator="\n")
        if not file.tell():
            writer.writeheader()
        file.seek(0)
        rows = list(csv.DictReader(file))
        done = {tuple(row[field] for field in FIELDS[:5]) for row in rows}
        for case, solver, role in product(cases, solvers, given.roles):
            name = ROLES[role][0 if case.problem.takes_k else 1]
            run = (*case[:2], format_parameter(case.parameter), solver.name, name)
            if run not in done:
                done.add(run)
                status, seconds = measure(case, name, solver, given.limit)
                rows.append(dict(zip(FIELDS, (*run, status, f"{seconds:.3f}"), strict=True)))
                writer.writerow(rows[-1])
    summarise(rows, given.roles, given.limit)


if __name__ == "__main__":
    main()
