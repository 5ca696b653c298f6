"""What a results folder keeps beside its runs: each graph, and any answers to it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from qcgen.answers.curves import Answer, Answers
from qcgen.answers.known import known_answers
from qcgen.campaign.results.store import stored_model
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import read_graph
from qcgen.question import Conditions
from qcgen.report.analysis.runs import ComparedRun


class StoredGraph(NamedTuple):
    graph: Graph
    conditions: Conditions
    answers: Answers | None

    def answer(self, run: ComparedRun) -> Answer | None:
        """What the search knows of a run's instance. It knows nothing of a user's own sizes."""
        if self.answers is None or run.instance.sizes is not None:
            return None
        return self.answers.answer(run.instance.problem, run.value)


class StoredGraphs:
    """The runs of each graph, by its name in the report. A graph is read when first needed."""

    def __init__(self, runs: Iterable[ComparedRun]) -> None:
        self.runs: dict[str, list[ComparedRun]] = defaultdict(list)
        for run in runs:
            self.runs[run.instance.graph].append(run)
        self._read: dict[str, StoredGraph] = {}

    def read(self, name: str) -> StoredGraph:
        """From the first folder that has answers. Raises `InputError` for a changed file."""
        if name not in self._read:
            for run in {run.folder: run for run in self.runs[name]}.values():
                if (stored := _read(run)).answers is not None:
                    break
            self._read[name] = stored
        return self._read[name]


def _read(run: ComparedRun) -> StoredGraph:
    model = stored_model(run.folder, run.record)
    path, conditions = model.graph_path, model.sidecar.conditions
    graph = read_graph(path)
    if sha256_file(path) != run.record.graph_sha256:
        raise InputError(f"{path}: the graph has changed since the runs.")
    return StoredGraph(graph, conditions, known_answers(graph, path, conditions))
