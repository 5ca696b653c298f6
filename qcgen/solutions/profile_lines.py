"""The lines that `qcgen profile --json` prints, read back as solutions."""

from collections.abc import Sequence
from dataclasses import replace

import msgspec

from qcgen.errors import InputError
from qcgen.graphs.conditions import make_conditions
from qcgen.problems import format_parameter
from qcgen.question import Question, StatedQuestion, stated_conditions
from qcgen.solutions.labels import Labels
from qcgen.solutions.solution import OWN_SOLVER, Solution, Status
from qcgen.solutions.source import Misfit, Source


class ProfileLine(StatedQuestion, frozen=True, kw_only=True):
    """A set, with the question that it answers and what the search says of it."""

    graph: str = ""
    vertices: list[str]
    labels: list[str] | None = None
    """Beside `vertices`, where those are the names that `--names` chose."""
    objective: float | None = None
    bound: float | None = None
    proved: bool = False
    rank: int = 1
    weight: str | msgspec.UnsetType | None = msgspec.UNSET

    def question(self, labels: Labels) -> Question:
        """What the line answers. Raises `InputError` where that does not fit the graph."""
        graph = labels.graph
        conditions = make_conditions(graph, **stated_conditions(self))
        return Question.of(self.problem, self.problem.parse(self.parameter), graph.n, conditions)

    def answers(self, question: Question, labels: Labels) -> bool:
        """Whether the search was asked this very question."""
        try:
            return self.question(labels) == question
        except InputError:
            return False

    def solution(self, question: Question, labels: Labels) -> Solution:
        """The set. The line's claims come with it only where they are about `question`."""
        solution = labels.solution((0, label) for label in self.vertices)
        if not self.answers(question, labels):
            return replace(
                solution, reading="the line answers another question, so its claims are left out"
            )
        solution = replace(solution, solver=OWN_SOLVER)
        if not self.vertices:
            return replace(solution, status=Status.INFEASIBLE if self.proved else Status.TIME_LIMIT)
        status = Status.OPTIMAL if self.proved else Status.FEASIBLE
        return replace(solution, status=status, objective=self.objective, bound=self.bound)


def read_profile_lines(source: Source) -> list[ProfileLine]:
    """The lines of a file that `profile --json` wrote; none for any other file.

    A group of a later rank is the best without the vertices of those before it, so those are
    added to its `exclude`.
    """
    first = source.text.partition("\n")[0]
    if not (first.startswith("{") and '"problem"' in first and '"parameter"' in first):
        return []
    lines: list[ProfileLine] = []
    taken: list[str] = []
    for number, text in enumerate(source.lines, 1):
        if not text:
            continue
        try:
            line = msgspec.json.decode(text, type=ProfileLine)
            line.problem.parse(line.parameter)
        except (msgspec.DecodeError, RecursionError, InputError):
            raise source.malformed(number, "a line of qcgen profile --json") from None
        taken = taken if line.rank > 1 else []
        line = msgspec.structs.replace(
            line,
            vertices=line.labels or line.vertices,
            weighted=line.weighted or line.weight is not msgspec.UNSET,
            exclude=list(dict.fromkeys(line.exclude + taken)),
        )
        taken = taken + [label for label in line.vertices if label not in line.include]
        lines.append(line)
    return lines


def line_for(lines: Sequence[ProfileLine], question: Question, labels: Labels) -> ProfileLine:
    """The line that answers a question, or else the first one for its k or γ."""
    fitting = [
        line
        for line in lines
        if line.problem.takes_k == question.problem.takes_k
        if line.problem.parse(line.parameter) == question.parameter
    ]
    if not fitting and len(lines) > 1:
        wanted = f"{question.problem.symbol} = {format_parameter(question.parameter)}"
        raise Misfit(f"none of the file's {len(lines):,} lines is for {wanted}")
    return next((line for line in fitting if line.answers(question, labels)), (fitting or lines)[0])
