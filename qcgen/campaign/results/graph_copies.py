"""The copies of graphs, answers and proofs that let a results folder do without its library."""

import hashlib
import logging
from collections.abc import Iterable
from functools import lru_cache, partial
from pathlib import Path

from qcgen.audit.evidence import Evidence
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import (
    GRAPH_FILE,
    read_graph,
)
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.optima.effort import Effort
from qcgen.optima.store import Store, files_beside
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
        by_folder = {(m.folder, m.sidecar.graph_sha256, m.sidecar.conditions): m for m in models}
        sources = {(m.graph_path.resolve(), *key[1:]): m for key, m in by_folder.items()}
        for model in sources.values():
            sidecar, graph = model.sidecar, _content(model.graph_path)
            # A changed graph is never copied; each of its runs reports it.
            if not graph or hashlib.sha256(graph).hexdigest() != sidecar.graph_sha256:
                continue
            kept, conditions = self._folder / copy_name(sidecar), sidecar.conditions
            if graph != _content(kept):
                write_atomically(kept, graph)
            store = Store.beside(self.graph(sidecar), conditions, kept)
            store.take_in(*files_beside(model.graph_path, conditions))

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
        store = Store.beside(self._graph(name), conditions, self._folder / name)
        warn = partial(logger.warning, "%s")
        return store.evidence(warn, Effort())


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
