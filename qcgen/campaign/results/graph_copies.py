"""The copies of graphs, answers and proofs that let a results folder do without its library."""

import hashlib
import logging
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from qcgen.answers.file import read_answers
from qcgen.answers.known import answers_path, known_answers
from qcgen.audit.evidence import Evidence
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import GRAPH_FILE, read_graph
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.question import Conditions
from qcgen.text import slug

logger = logging.getLogger(__name__)


def copy_name(sidecar: Sidecar) -> str:
    """The path of a model's graph inside a results folder."""
    return f"graphs/{sidecar.graph}-{slug(sidecar.graph_sha256[:12])}/{GRAPH_FILE}"


class GraphCopies:
    """The `graphs` part of one results folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._graph = lru_cache(maxsize=4)(self._read_graph)
        self._evidence = lru_cache(maxsize=4)(self._read_evidence)

    def keep(self, models: Iterable[StoredModel]) -> None:
        """Copy in what the models' libraries know. Nothing damaged replaces a sound copy."""
        sources = {(m.sidecar.graph_sha256, m.folder, m.sidecar.conditions): m for m in models}
        done = set()
        for (_, _, conditions), model in sources.items():
            if (source := (model.graph_path.resolve(), conditions)) in done:
                continue
            done.add(source)
            kept, graph = self._folder / copy_name(model.sidecar), _content(model.graph_path)
            # A changed graph is never copied; each of its runs reports it.
            if graph and hashlib.sha256(graph).hexdigest() == model.sidecar.graph_sha256:
                if graph != _content(kept):
                    write_atomically(kept, graph)
                self._keep_answers(model, kept)

    def _keep_answers(self, model: StoredModel, kept: Path) -> None:
        conditions = model.sidecar.conditions
        original, copy = (answers_path(path, conditions) for path in (model.graph_path, kept))
        content = _content(original)
        if content is not None and not self._damage(original, model):
            if content != _content(copy):
                write_atomically(copy, content)
        elif copy.is_file() and self._damage(copy, model):
            copy.unlink()

    def _damage(self, path: Path, model: StoredModel) -> bool:
        try:
            read_answers(path, self.graph(model.sidecar), model.sidecar.conditions)
        except InputError as error:
            logger.warning("%s The runs are audited without it.", error)
            return True
        return False

    def graph(self, sidecar: Sidecar) -> Graph:
        """The graph that a model is solved and audited on."""
        return self._graph(copy_name(sidecar))

    def evidence(self, sidecar: Sidecar) -> Evidence:
        """What is known about that graph under the model's side conditions."""
        return self._evidence(copy_name(sidecar), sidecar.conditions)

    def _read_graph(self, name: str) -> Graph:
        if not (path := self._folder / name).is_file():
            raise InputError("The model's graph is missing or has changed since it was built.")
        return read_graph(path)

    def _read_evidence(self, name: str, conditions: Conditions) -> Evidence:
        answers = known_answers(self._graph(name), self._folder / name, conditions)
        return Evidence(self._graph(name), [] if answers is None else [answers])


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
