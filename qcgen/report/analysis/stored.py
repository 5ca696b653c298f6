"""What a results folder keeps beside its runs: each graph, and any answers and proofs."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from qcgen.campaign.results.store import stored_model
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.library.graph_file import read_graph
from qcgen.optima.store import Store
from qcgen.question import Question
from qcgen.report.analysis.runs import ComparedRun


def question_of(run: ComparedRun, store: Store) -> Question:
    """What a run on the store's graph was asked."""
    question = Question.of(run.instance.problem, run.value, store.graph.n, store.conditions)
    if (sizes := run.instance.sizes) is None:
        return question
    return replace(question, sizes=range(max(sizes[0], 1), min(sizes[1], store.graph.n) + 1))


class StoredGraphs:
    """The runs of each graph, by its name in the report. A graph is read when first needed."""

    def __init__(self, runs: Iterable[ComparedRun]) -> None:
        self.runs: dict[str, list[ComparedRun]] = defaultdict(list)
        for run in runs:
            self.runs[run.instance.graph].append(run)
        self._read: dict[str, Store] = {}

    def confirm_runs(self) -> None:
        """Grade as proved the runs that were recorded before their proof came into the folder."""
        for name, runs in self.runs.items():
            unproved = [run for run in runs if run.solved and run.grade != "proved"]
            # Where a graph cannot be read, its section of the page says so.
            with suppress(InputError, OSError):
                for run in unproved:
                    store = self.read(name)
                    run.confirmed = store.proves(question_of(run, store), run.units)

    def read(self, name: str) -> Store:
        """From the first folder that has answers. Raises `InputError` for a changed file."""
        if name not in self._read:
            for run in {run.folder: run for run in self.runs[name]}.values():
                if (stored := _read(run)).answers is not None:
                    break
            self._read[name] = stored
        return self._read[name]


def _read(run: ComparedRun) -> Store:
    model = stored_model(run.folder, run.record)
    path, conditions = model.graph_path, model.sidecar.conditions
    graph = read_graph(path)
    if sha256_file(path) != run.record.graph_sha256:
        raise InputError(f"{path}: the graph has changed since the runs.")
    return Store.beside(graph, conditions, path)
