"""What connectedness costs on the paper's graphs and grids, from the published answers.

Writes `connectedness.csv`, both sets of each worst case to `witnesses.jsonl`, and the README's
picture of netscience.
"""

import csv
import io
import json
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import qcgen
from qcgen.answers.curves import Answer, Answers
from qcgen.answers.published import published_answers
from qcgen.files import write_atomically
from qcgen.graphs.catalogue import paper_graphs
from qcgen.pictures.figures import draw_pair
from qcgen.problems import Parameter, Problem, format_parameter, gamma_grid, k_grid

FOLDER = Path(__file__).resolve().parent
PAIRS = {"k": (Problem.DKS, Problem.DCKS), "gamma": (Problem.MQC, Problem.MCQC)}
HEADER = "graph,parameter,values,lower,undecided,worst_at,unconnected,connected_bound,loss_percent"


class Case(NamedTuple):
    value: Parameter
    free: Answer
    joined: Answer

    @property
    def loss(self) -> Fraction:
        """The share of the optimum that a connected set is proved to miss."""
        return max(1 - Fraction(self.joined.bound, self.free.value), Fraction(0))

    @property
    def undecided(self) -> bool:
        return not self.loss and self.joined.value < self.free.bound


def cases(answers: Answers, symbol: str, n: int) -> list[Case]:
    grid = k_grid("paper", n) if symbol == "k" else gamma_grid("paper", connected=False)
    return [Case(v, *(answers.answer(problem, v) for problem in PAIRS[symbol])) for v in grid]


def witnesses(graph: qcgen.Graph, answers: Answers, symbol: str, case: Case) -> list[str]:
    lines = []
    for problem, answer in zip(PAIRS[symbol], case[1:], strict=True):
        members = answers.curve(problem).witnesses.members(answer.size)
        line = {"graph": graph.name, "problem": problem, "parameter": format_parameter(case.value)}
        line |= {"objective": answer.value, "bound": answer.bound}
        lines.append(json.dumps(line | {"vertices": graph.nodes_of(members)}) + "\n")
    return lines


def draw(name: str, k: int) -> None:
    graph = qcgen.load_graph(name)
    curves = map(published_answers(graph).curve, PAIRS["k"])
    free, joined = (curve.witnesses.members(k) for curve in curves)
    draw_pair(graph, free, joined, FOLDER.parent.parent / "docs" / f"{name}-k{k}.png")


def main() -> None:
    table, lines = io.StringIO(), []
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(HEADER.split(","))
    for entry in paper_graphs():
        graph = qcgen.load_graph(entry.name)
        answers = published_answers(graph)
        for symbol in PAIRS:
            every = cases(answers, symbol, graph.n)
            lower = [case for case in every if case.loss]
            details = ["", "", "", ""]
            if lower:
                worst = max(lower, key=lambda case: case.loss)
                at, percent = format_parameter(worst.value), f"{float(100 * worst.loss):.2f}"
                details = [at, worst.free.value, worst.joined.bound, percent]
                lines += witnesses(graph, answers, symbol, worst)
            undecided = sum(case.undecided for case in every)
            writer.writerow([graph.name, symbol, len(every), len(lower), undecided, *details])
    write_atomically(FOLDER / "connectedness.csv", table.getvalue().encode())
    write_atomically(FOLDER / "witnesses.jsonl", "".join(lines).encode())
    draw("netscience", 23)
    print(table.getvalue(), end="")


if __name__ == "__main__":
    main()
