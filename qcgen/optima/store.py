"""The answers and proofs that are kept for one graph, under one set of conditions.

They lie beside the graph's file in a library or a results folder, or they ship with qcgen.
"""

import hashlib
import logging
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar

from qcgen.answers.curves import Answers
from qcgen.answers.file import encode_answers, read_answers
from qcgen.answers.published import published_answers
from qcgen.audit.evidence import Evidence
from qcgen.errors import InputError
from qcgen.files import write_atomically
from qcgen.graphs.graph import Graph
from qcgen.optima.effort import Effort
from qcgen.optima.stored_proof import StoredProof
from qcgen.proofs.reading import CheckedProof, CheckHalted, ProofError, published_proof
from qcgen.question import Conditions, Question

logger = logging.getLogger(__name__)

_Read = TypeVar("_Read")


def files_beside(graph_path: Path, conditions: Conditions) -> tuple[Path, Path]:
    """Where the answers and the proof of a stored graph are kept, if there are any."""
    mark = f".{hashlib.sha256(conditions.key.encode()).hexdigest()[:12]}" if conditions else ""
    return graph_path.with_suffix(f"{mark}.answers.json"), graph_path.with_suffix(
        f"{mark}.proof.gz"
    )


class Store:
    """A file of answers and a proof file, either of which may be missing.

    What qcgen publishes for the graph stands in for them. Each file is read when first needed.
    """

    def __init__(
        self,
        graph: Graph,
        conditions: Conditions,
        answers_file: Path | None = None,
        proof_file: Path | None = None,
    ) -> None:
        self.graph, self.conditions = graph, conditions
        self.answers_file, self.proof_file = answers_file, proof_file
        self._checked: dict[Path, CheckedProof | None] = {}

    @classmethod
    def beside(cls, graph: Graph, conditions: Conditions, graph_path: Path | None) -> "Store":
        """The store of a graph that was read from `graph_path`, or of one that is not stored."""
        return cls(graph, conditions, *(files_beside(graph_path, conditions) if graph_path else ()))

    @cached_property
    def answers(self) -> Answers | None:
        """Raises `InputError` for a damaged file."""
        if self.answers_file and self.answers_file.exists():
            return self._read_answers(self.answers_file)
        return published_answers(self.graph, self.conditions)

    @cached_property
    def proofs(self) -> list[StoredProof]:
        """The store's own proofs, and then the published one."""
        own = [self.proof_file, *_further_proofs(self.proof_file)] if self.proof_file else []
        paths = (*own, None if self.conditions else published_proof(self.graph))
        return [self._proof(path) for path in paths if path and path.is_file()]

    def save(self, answers: Answers) -> None:
        """Take a search's answers so far. Only a saved search writes them down at once."""

    def promises(self, question: Question, value: int | None) -> bool:
        """Whether a proof says that no set beats `value`, or for None that there is no set."""
        return any(proof.promises(question, value) for proof in self.proofs)

    def proves(self, question: Question, value: int | None) -> bool:
        """Whether the checker confirms the same. A damaged proof gets a warning."""
        warn = partial(logger.warning, "%s That proof is left aside.")
        for proof in self.proofs:
            if proof.promises(question, value) and (checked := self._check(proof, warn, Effort())):
                return checked.bound(question) == value
        return False

    def evidence(self, complain: Callable[[str], None], effort: Effort) -> Evidence:
        """All of it, for the audit. A damaged file is passed to `complain`.

        A proof is checked when the first audit needs it, which may be never.
        """

        def checked(proof: StoredProof) -> Iterable[CheckedProof]:
            return filter(None, [self._check(proof, complain, effort)])

        evidence = Evidence(self.graph, (), self.conditions)
        try:
            if self.answers:
                evidence.add(self.answers)
        except InputError as error:
            complain(str(error))
        for proof in self.proofs:
            evidence.add_later(partial(checked, proof), proof.is_worth_checking)
        return evidence

    def _check(
        self, proof: StoredProof, complain: Callable[[str], None], effort: Effort
    ) -> CheckedProof | None:
        if proof.path not in self._checked:
            self._checked[proof.path] = None
            try:
                self._checked[proof.path] = proof.check(effort.timer())
            except CheckHalted:
                logger.warning("%s was not checked to its end, and so shows nothing.", proof.path)
            except (ProofError, OSError) as error:
                complain(str(error))
        return self._checked[proof.path]

    def _read_answers(self, path: Path) -> Answers:
        return read_answers(path, self.graph, self.conditions)

    def _proof(self, path: Path) -> StoredProof:
        return StoredProof(self.graph, self.conditions, path)

    def take_in(self, answers_file: Path, proof_file: Path) -> None:
        """Add what another store's files hold. Nothing damaged replaces what is sound here."""
        assert self.answers_file and self.proof_file, "only a store beside a graph takes files"
        self._take_answers(answers_file, self.answers_file)
        self._take_proof(proof_file, self.proof_file)

    def _take_answers(self, other: Path, own: Path) -> None:
        """The better of both is kept for each k, since older runs rest on the older answers."""
        content = _content(other)
        new = _if_sound(self._read_answers, other)
        old = (
            new if content == _content(own) else _if_sound(self._read_answers, own, quiet=bool(new))
        )
        if new and (best := new.combined(old) if old else new) is not old:
            write_atomically(own, content if content and best is new else encode_answers(best))
        elif not old:
            own.unlink(missing_ok=True)

    def _take_proof(self, other: Path, own: Path) -> None:
        """Proofs cannot be joined, so one that shows more than the new one stays beside it."""

        def checked(path: Path) -> StoredProof:
            (proof := self._proof(path)).check()
            return proof

        for path in _further_proofs(own):
            if path != _further_path(own, path.read_bytes()):
                logger.warning("%s has changed. The runs are audited without that file.", path)
                path.unlink()
        content, kept = _content(other), _content(own)
        if content == kept:
            # It was checked when it was copied, and a large proof takes seconds.
            return
        new = _if_sound(checked, other)
        old = _if_sound(checked, own, quiet=bool(new))
        if new and content:
            if old and kept and not new.covers(old):
                write_atomically(_further_path(own, kept), kept)
            write_atomically(own, content)
            _further_path(own, content).unlink(missing_ok=True)
        elif not old:
            own.unlink(missing_ok=True)


def _further_path(first: Path, content: bytes) -> Path:
    """Where a proof is kept beside the `first`. It is named after its content."""
    return first.with_suffix(f".{hashlib.sha256(content).hexdigest()[:12]}.gz")


def _further_proofs(first: Path) -> Iterator[Path]:
    return iter(sorted(first.parent.glob(f"{first.stem}.*.gz")))


def _if_sound(read: Callable[[Path], _Read], path: Path, *, quiet: bool = False) -> _Read | None:
    """What a file holds, or None. Damage gets a warning, unless the file is about to be mended."""
    try:
        return read(path) if path.is_file() else None
    except (InputError, ProofError) as error:
        if not quiet:
            logger.warning("%s The runs are audited without that file.", error)
        return None


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
