"""The answers and the proof that a library is to carry for a graph, under one set of conditions.

Each is the library's own where that is sound and enough, else the published one, else a new one.
"""

import logging
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path

from qcgen.answers.curves import INFEASIBLE, Answers
from qcgen.answers.file import encode_answers
from qcgen.building.destination import Folder, Manifest, StoredGraph
from qcgen.building.series import Series
from qcgen.errors import InputError
from qcgen.files import NewerFormatError
from qcgen.optima.effort import Effort
from qcgen.optima.settle import Proving, open_questions, settle
from qcgen.optima.store import Store, files_beside
from qcgen.optima.stored_proof import StoredProof
from qcgen.problems import Problem
from qcgen.progress import Progress
from qcgen.proofs.reading import ProofError
from qcgen.question import Conditions, Question
from qcgen.text import count

logger = logging.getLogger(__name__)

SEARCH_SECONDS = 60.0


def search_effort(seconds: float, progress: Progress) -> Effort:
    """On one thread, so that a library's sets are always the same."""
    if seconds is not None and not (isinstance(seconds, int | float) and seconds > 0):
        raise InputError(f"The search time must be a positive number, not {seconds!r}.")
    return Effort(seconds, progress)


class Answering:
    """Settles the two files, and adds those that are to be written to `files`."""

    def __init__(
        self,
        stored: StoredGraph,
        conditions: Conditions,
        destination: Manifest,
        files: dict[str, bytes],
    ) -> None:
        self._graph, self._conditions, self._destination = stored.graph, conditions, destination
        self._library = destination if isinstance(destination, Folder) else None
        self._files = files
        names = files_beside(Path(stored.path), conditions)
        self._answers_name, self._proof_name = (name.as_posix() for name in names)

    def answers(self, series: Sequence[Series], effort: Effort | None) -> Answers | None:
        """The answers for these series. Without an `effort`, only those that are known."""
        store = self._store()
        answers, self._proof = store.answers, self._kept_proof(store)
        wanted = list(dict.fromkeys(chain.from_iterable(map(_searched, series))))
        to_prove = [q for each in series if each.options.answers for q in _searched(each)]
        if effort and wanted:
            answers = self._settled(store, wanted, to_prove, effort)
        if answers is None:
            self._destination.remove(self._answers_name)
        elif answers is not store.answers or not store.answers_file:
            self._files[self._answers_name] = encode_answers(answers)
        if self._proof is None and self._proof_name not in self._files:
            self._destination.remove(self._proof_name)
        return answers

    def _store(self) -> Store:
        """With the library's own answers. Damaged ones count as none, and so are made again."""
        library, name = self._library, self._answers_name
        if (
            library
            and library.has_content(name)
            and not (library.force and library.has_changed(name))
        ):
            store = Store(self._graph, self._conditions, library.path / name)
            try:
                if store.answers:
                    return store
            except NewerFormatError:
                raise
            except InputError:
                logger.warning("%s is damaged. --answers finds them again.", library.path / name)
        return Store(self._graph, self._conditions)

    def _kept_proof(self, store: Store) -> StoredProof | None:
        """The library's own proof, else the published one. A changed one must pass the checker."""
        library, name = self._library, self._proof_name
        if not (library and library.has_content(name)):
            return self._take_published(store)
        proof = StoredProof(self._graph, self._conditions, library.path / name)
        if any(library.holds(name, each.path.read_bytes()) for each in store.proofs):
            library.adopt(name)
        elif library.force or library.has_changed(name):
            try:
                proof.check()
            except ProofError as error:
                logger.warning("%s --answers makes the proof again.", error)
                return self._take_published(store)
            library.adopt(name)
        return proof

    def _take_published(self, store: Store) -> StoredProof | None:
        if published := next(iter(store.proofs), None):
            self._files[self._proof_name] = published.path.read_bytes()
        return published

    def _settled(
        self, store: Store, wanted: list[Question], to_prove: list[Question], effort: Effort
    ) -> Answers:
        newly_proved: list[Question] = []

        def lacking(answers: Answers) -> list[Question]:
            if self._unproved(answers, to_prove):
                self._proof = self._take_published(store) or self._proof
            if not self._unproved(answers, to_prove):
                return []
            # The library has one proof, so the new one takes in what the old one was for.
            earlier: list[Question] = []
            with suppress(ProofError):
                earlier += self._proof.check().questions() if self._proof else ()
            newly_proved[:] = _closed(answers, list(dict.fromkeys(to_prove + earlier)))
            return newly_proved

        with tempfile.TemporaryFile() as stream:
            # The proof may take as long again as the search.
            how = (effort.times(2), Proving(stream, lacking)) if to_prove else (effort, None)
            answers, proof = settle(store, wanted, *how)
            if proof:
                self._files[self._proof_name] = stream.read()
        if left := open_questions(answers, wanted):
            self._warn(f"the search left {count(len(left), 'answer')} open, with a bound")
        if proof and (left := [q for q in newly_proved if proof.bound(q) != _optimum(answers, q)]):
            self._warn(f"the time ran out before {count(len(left), 'answer')} had a proof")
        return answers

    def _unproved(self, answers: Answers, questions: Sequence[Question]) -> bool:
        """Whether a question has an optimum in the answers, but no proof of it."""
        proof, closed = self._proof, _closed(answers, questions)
        return not all(proof and proof.promises(q, _optimum(answers, q)) for q in closed)

    def _warn(self, what: str) -> None:
        way = "Build again, or with a longer --search-time, to go on."
        logger.warning("%s: %s. %s", self._graph.name, what, way)


def _searched(series: Series) -> list[Question]:
    """With `answers`, both problems of a parameter: they tell whether connectedness matters."""
    own = series.formulation.problem
    problems = [own] * series.options.tighten
    if series.options.answers:
        problems = [problem for problem in Problem if problem.takes_k == own.takes_k]
    return [replace(each, problem=problem) for problem in problems for each in series.questions]


def _closed(answers: Answers, questions: Sequence[Question]) -> list[Question]:
    still_open = set(open_questions(answers, questions))
    return [question for question in questions if question not in still_open]


def _optimum(answers: Answers, question: Question) -> int | None:
    """As a proof states it: None where no set is valid."""
    answer = answers.to(question)
    return None if answer is None or answer.value == INFEASIBLE else answer.value
