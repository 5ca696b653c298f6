"""Gathering the evidence on a graph, which the audit takes as data and checks for itself."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from qcgen.answers.known import known_answers
from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence
from qcgen.audit.greedy import greedy_leads
from qcgen.audit.question import Question
from qcgen.audit.verdict import Verdict, Verification
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import Sidecar
from qcgen.progress import Progress
from qcgen.solutions.solution import Solution


@dataclass(frozen=True)
class Findings:
    """Where a verification under way puts what it finds."""

    verification: Verification
    add: Callable[[Verdict, Graph | None], None]
    progress: Progress

    def complain(self, *problems: str) -> None:
        self.verification.problems += problems


class Auditor:
    """Audits solutions on one graph, and looks for more evidence only once some is needed."""

    def __init__(self, graph: Graph, graph_path: Path | None, findings: Findings) -> None:
        try:
            answers = known_answers(graph, graph_path)
        except InputError as error:
            findings.complain(str(error))
            answers = None
        self.graph = graph
        self.evidence = Evidence(graph, [answers] if answers else [])
        self._lacks_split = answers is None
        self._lacks_sets = answers is None or answers.connected is None

    def audit(self, asked: Sidecar | Question, solution: Solution, gap: float) -> Verdict:
        while True:
            verdict = audit(self.graph, asked, solution, evidence=self.evidence, gap=gap)
            nothing_said = (
                solution.values is None and solution.bound is None and not verdict.optimality
            )
            if verdict.optimality == "proved" or not verdict.valid or nothing_said:
                return verdict
            if not self._gather():
                return verdict

    def _gather(self) -> bool:
        """Add the next kind of evidence, if any is left."""
        if self._lacks_split:
            from qcgen.search.split import even_split

            self._lacks_split = False
            self.evidence.add(even_split(self.graph))
        elif self._lacks_sets:
            self._lacks_sets = False
            for lead in greedy_leads(self.graph):
                self.evidence.add(lead)
        else:
            return False
        return True
