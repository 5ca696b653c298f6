"""What a results folder keeps beside its runs: each graph, and any answers and proofs."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from qcgen.answers.curves import Answer, Answers
from qcgen.answers.known import known_answers
from qcgen.campaign.results.store import stored_model
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import read_graph
from qcgen.library.model_info import answer_to
from qcgen.optima.store import StoredProof, stored_proofs
from qcgen.proofs.reading import CheckedProof, ProofError
from qcgen.question import Conditions, Question
from qcgen.report.analysis.runs import ComparedRun

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class GraphWithAnswers:
    graph: Graph
    conditions: Conditions
    answers: Answers | None
    proofs: list[StoredProof]
    _checked: dict[Path, CheckedProof | None] = field(default_factory=dict)

    def question(self, run: ComparedRun) -> Question:
        question = Question.of(run.instance.problem, run.value, self.graph.n, self.conditions)
        if (sizes := run.instance.sizes) is None:
            return question
        return replace(question, sizes=range(max(sizes[0], 1), min(sizes[1], self.graph.n) + 1))

    def answer(self, run: ComparedRun) -> Answer | None:
        """What the search knows of a run's instance."""
        return answer_to(self.question(run), self.answers)

    def has_proof(self, run: ComparedRun) -> bool:
        """Whether the audit proved the run's value, or a stored proof says that it does."""
        question = self.question(run)
        return run.grade == "proved" or any(p.promises(question, run.units) for p in self.proofs)

    def proves(self, run: ComparedRun, units: int | None) -> bool:
        """Whether the checker confirms that no set beats `units`, or for None that none exists."""
        question = self.question(run)
        for proof in self.proofs:
            if proof.promises(question, units) and (checked := self._check(proof)):
                return checked.bound(question) == units
        return False

    def _check(self, proof: StoredProof) -> CheckedProof | None:
        if proof.path not in self._checked:
            try:
                self._checked[proof.path] = proof.check()
            except ProofError as error:
                logger.warning("%s The report does without that proof.", error)
                self._checked[proof.path] = None
        return self._checked[proof.path]


class StoredGraphs:
    """The runs of each graph, by its name in the report. A graph is read when first needed."""

    def __init__(self, runs: Iterable[ComparedRun]) -> None:
        self.runs: dict[str, list[ComparedRun]] = defaultdict(list)
        for run in runs:
            self.runs[run.instance.graph].append(run)
        self._read: dict[str, GraphWithAnswers] = {}

    def confirm_runs(self) -> None:
        """Grade as proved the runs that were recorded before their proof came into the folder."""
        for name, runs in self.runs.items():
            unproved = [run for run in runs if run.solved and run.grade != "proved"]
            # Where a graph cannot be read, its section of the page says so.
            with suppress(InputError, OSError):
                for run in unproved:
                    run.confirmed = self.read(name).proves(run, run.units)

    def read(self, name: str) -> GraphWithAnswers:
        """From the first folder that has answers. Raises `InputError` for a changed file."""
        if name not in self._read:
            for run in {run.folder: run for run in self.runs[name]}.values():
                if (stored := _read(run)).answers is not None:
                    break
            self._read[name] = stored
        return self._read[name]


def _read(run: ComparedRun) -> GraphWithAnswers:
    model = stored_model(run.folder, run.record)
    path, conditions = model.graph_path, model.sidecar.conditions
    graph = read_graph(path)
    if sha256_file(path) != run.record.graph_sha256:
        raise InputError(f"{path}: the graph has changed since the runs.")
    answers, proofs = known_answers(graph, path, conditions), stored_proofs(graph, path, conditions)
    return GraphWithAnswers(graph, conditions, answers, proofs)
