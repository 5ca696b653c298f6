"""The copies of graphs, answers and proofs that let a results folder do without its library."""

import hashlib
import logging
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from pathlib import Path
from typing import TypeVar

from qcgen.answers.curves import Answers
from qcgen.answers.file import encode_answers, read_answers
from qcgen.audit.evidence import Evidence
from qcgen.campaign.results.combining import combined
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import (
    GRAPH_FILE,
    evidence_files,
    further_proof_path,
    further_proofs,
    read_graph,
)
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.optima.store import StoredProof, stored_evidence
from qcgen.proofs.reading import ProofError
from qcgen.question import Conditions
from qcgen.text import slug

logger = logging.getLogger(__name__)

_Read = TypeVar("_Read")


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
            answers, proof = evidence_files(model.graph_path, conditions)
            kept_answers, kept_proof = evidence_files(kept, conditions)
            self._keep_answers(answers, kept_answers, sidecar)
            self._keep_proof(proof, kept_proof, sidecar)

    def _keep_answers(self, original: Path, copy: Path, sidecar: Sidecar) -> None:
        """The copy holds the best of every library's answers, since older runs rest on theirs."""

        def read(path: Path) -> Answers:
            return read_answers(path, self.graph(sidecar), sidecar.conditions)

        content, copied = _content(original), _content(copy)
        new = _if_sound(read, original)
        old = new if content == copied else _if_sound(read, copy, replaceable=bool(new))
        if new and (best := combined(new, old) if old else new) is not old:
            write_atomically(copy, content if content and best is new else encode_answers(best))
        elif not old:
            copy.unlink(missing_ok=True)

    def _keep_proof(self, original: Path, copy: Path, sidecar: Sidecar) -> None:
        """Proofs cannot be joined, so one that shows more than the new one stays beside it."""

        def checked(path: Path) -> StoredProof:
            (proof := StoredProof(self.graph(sidecar), sidecar.conditions, path)).check()
            return proof

        for path in further_proofs(copy):
            if path != further_proof_path(copy, path.read_bytes()):
                logger.warning("%s has changed. The runs are audited without that file.", path)
                path.unlink()
        content, copied = _content(original), _content(copy)
        if content == copied:
            # It was checked when it was copied, and a large proof takes seconds.
            return
        new = _if_sound(checked, original)
        old = _if_sound(checked, copy, replaceable=bool(new))
        if new and content:
            if old and copied and not new.covers(old):
                write_atomically(further_proof_path(copy, copied), copied)
            write_atomically(copy, content)
            further_proof_path(copy, content).unlink(missing_ok=True)
        elif not old:
            copy.unlink(missing_ok=True)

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


def _if_sound(
    read: Callable[[Path], _Read], path: Path, *, replaceable: bool = False
) -> _Read | None:
    """What a file holds, or None. Damage gets a warning, unless the file is about to be mended."""
    try:
        return read(path) if path.is_file() else None
    except (InputError, ProofError) as error:
        if not replaceable:
            logger.warning("%s The runs are audited without that file.", error)
        return None


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
