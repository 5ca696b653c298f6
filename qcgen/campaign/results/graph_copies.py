"""The copies of graphs, answers and proofs that let a results folder do without its library."""

import hashlib
import logging
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from pathlib import Path
from typing import TypeAlias

from qcgen.answers.file import read_answers
from qcgen.audit.evidence import Evidence
from qcgen.audit.proofs import ProofError
from qcgen.audit.stored import StoredProof, stored_evidence
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import GRAPH_FILE, evidence_files, read_graph
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.question import Conditions
from qcgen.text import slug

logger = logging.getLogger(__name__)

_Check: TypeAlias = Callable[[Path, Graph, Conditions], object]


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
            originals, copies = (evidence_files(at, conditions) for at in (model.graph_path, kept))
            for original, copy, check in zip(originals, copies, _CHECKS, strict=True):
                self._keep_if_sound(original, copy, check, sidecar)

    def _keep_if_sound(self, original: Path, copy: Path, check: _Check, sidecar: Sidecar) -> None:
        def is_sound(path: Path) -> bool:
            try:
                check(path, self.graph(sidecar), sidecar.conditions)
            except (InputError, ProofError) as error:
                logger.warning("%s The runs are audited without that file.", error)
                return False
            return True

        content = _content(original)
        copied = content == _content(copy)
        if copied and check is _check_proof:
            # It was checked when it was copied, and a large proof takes seconds.
            return
        if content is not None and is_sound(original):
            if not copied:
                write_atomically(copy, content)
        elif copy.is_file() and not is_sound(copy):
            copy.unlink()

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
        warn = partial(logger.warning, "%s")
        return stored_evidence(self._graph(name), self._folder / name, conditions, warn)


def _check_proof(path: Path, graph: Graph, conditions: Conditions) -> None:
    StoredProof(graph, conditions, path).check()


_CHECKS: tuple[_Check, _Check] = (read_answers, _check_proof)
"""For each of `evidence_files`, what raises an error if it is damaged."""


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
