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

from qcgen.answers.curves import Answers
from qcgen.answers.file import encode_answers
from qcgen.answers.known import known_answers
from qcgen.building.destination import Folder, Manifest, StoredGraph
from qcgen.building.searcher import Searcher, open_questions
from qcgen.building.series import Series
from qcgen.errors import InputError
from qcgen.files import NewerFormatError
from qcgen.library.graph_file import evidence_files
from qcgen.library.model_info import answer_to
from qcgen.optima.store import StoredProof, stored_proofs
from qcgen.problems import Problem
from qcgen.proofs.reading import ProofError
from qcgen.question import Conditions, Question
from qcgen.text import count

logger = logging.getLogger(__name__)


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
        self._graph_path = self._library.path / stored.path if self._library else None
        self._files = files
        names = evidence_files(Path(stored.path), conditions)
        self._answers_name, self._proof_name = (name.as_posix() for name in names)

    def answers(self, series: Sequence[Series], searcher: Searcher | None) -> Answers | None:
        """The answers for these series. Without a `searcher`, only those that are known."""
        kept = self._kept_answers()
        answers = kept or known_answers(self._graph, None, self._conditions)
        if searcher:
            wanted = list(dict.fromkeys(chain.from_iterable(map(_searched, series))))
            answers = searcher.improve(self._graph, answers, wanted)
            if left := open_questions(answers, wanted):
                self._warn(f"the search left {count(len(left), 'answer')} open, with a bound")
        proved = [
            question for each in series if each.options.answers for question in _searched(each)
        ]
        answers = self._with_proof(answers, proved if searcher else [], searcher)
        if answers is None:
            self._destination.remove(self._answers_name)
        elif answers is not kept:
            self._files[self._answers_name] = encode_answers(answers)
        return answers

    def _warn(self, what: str) -> None:
        way = "Build again, or with a longer --search-time, to go on."
        logger.warning("%s: %s. %s", self._graph.name, what, way)

    def _kept_answers(self) -> Answers | None:
        """The library's own answers. Damaged ones count as none, and so are made again."""
        library, name = self._library, self._answers_name
        if not (library and library.has_content(name)) or (
            library.force and library.has_changed(name)
        ):
            return None
        try:
            return known_answers(self._graph, self._graph_path, self._conditions)
        except NewerFormatError:
            raise
        except InputError:
            logger.warning("%s is damaged. --answers finds them again.", library.path / name)
            return None

    def _kept_proof(self, published: StoredProof | None) -> StoredProof | None:
        """The library's own proof. One that is not as it was built must pass the checker."""
        library, name = self._library, self._proof_name
        if not (library and library.has_content(name)):
            return None
        proof = StoredProof(self._graph, self._conditions, library.path / name)
        is_published = published and library.holds(name, published.path.read_bytes())
        if is_published:
            library.adopt(name)
        elif library.force or library.has_changed(name):
            try:
                proof.check()
            except ProofError as error:
                logger.warning("%s --answers makes the proof again.", error)
                return None
            library.adopt(name)
        return proof

    def _with_proof(
        self, answers: Answers | None, questions: list[Question], searcher: Searcher | None
    ) -> Answers | None:
        """Settle the proof. The answers come back, or new ones if proving shows them false."""
        published = next(iter(stored_proofs(self._graph, None, self._conditions)), None)
        proof = self._kept_proof(published)
        if published and (proof is None or _unproved(proof, answers, questions)):
            proof = published
            self._files[self._proof_name] = proof.path.read_bytes()
        if answers and searcher and _unproved(proof, answers, questions):
            # The library has one proof, so the new one takes in what the old one was for.
            with suppress(ProofError):
                earlier = proof.check().values() if proof else ()
                questions = [*questions, *(value.question for value in earlier)]
            return self._new_proof(answers, list(dict.fromkeys(questions)), searcher)
        if proof is None:
            self._destination.remove(self._proof_name)
        return answers

    def _new_proof(
        self, answers: Answers, questions: list[Question], searcher: Searcher
    ) -> Answers:
        from qcgen.proofs.prover import write_proof

        def write(answers: Answers) -> Path:
            still_open = set(open_questions(answers, questions))
            closed = [question for question in questions if question not in still_open]
            with open(path := Path(folder, "proof"), "wb") as stream:
                seconds, progress = searcher.seconds, searcher.progress
                write_proof(stream, graph, closed, answers, time_limit=seconds, progress=progress)
            return path

        graph = self._graph
        with tempfile.TemporaryDirectory(prefix="qcgen-") as folder:
            answers, path = searcher.trusting_nothing(graph, answers, questions, write)
            self._files[self._proof_name] = path.read_bytes()
            if left := _unproved(StoredProof(graph, self._conditions, path), answers, questions):
                self._warn(f"the time ran out before {count(len(left), 'answer')} had a proof")
        return answers


def _searched(series: Series) -> list[Question]:
    """With `answers`, both problems of a parameter: they tell whether connectedness matters."""
    own = series.formulation.problem
    problems = [own] * series.options.tighten
    if series.options.answers:
        problems = [problem for problem in Problem if problem.takes_k == own.takes_k]
    return [replace(each, problem=problem) for problem in problems for each in series.questions]


def _unproved(
    proof: StoredProof | None, answers: Answers | None, questions: Sequence[Question]
) -> list[Question]:
    """The questions that have an optimum in the answers, but no proof of it."""
    known = ((each, answer_to(each, answers)) for each in questions)
    return [
        question
        for question, answer in known
        if answer and answer.proved
        if not (proof and proof.promises(question, answer.value if answer.found else None))
    ]
