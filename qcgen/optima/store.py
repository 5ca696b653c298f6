"""The evidence that is stored beside a graph, in a library or a results folder, or is published."""

import gzip
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain
from pathlib import Path

from qcgen.answers.known import known_answers
from qcgen.audit.evidence import Evidence
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import further_proofs, proof_path
from qcgen.proofs import checker
from qcgen.proofs.reading import CheckedProof, ProofError, check_proof, published_proof
from qcgen.question import Conditions, Question

_LINES_BEFORE_TABLES = 5


class StoredProof:
    """A proof file that has not been checked. Its opening lines say what it would show."""

    def __init__(self, graph: Graph, conditions: Conditions, path: Path) -> None:
        self.graph, self.conditions, self.path = graph, conditions, path

    @cached_property
    def _tables(self) -> tuple[list[int], list[int]] | None:
        longest = 20 * self.graph.n + 200
        try:
            with gzip.open(self.path) as stream:
                lines = [stream.readline(longest) for _ in range(_LINES_BEFORE_TABLES + 2)]
            table, connected = ([0, *map(int, line.split()[1:])] for line in lines[-2:])
        except (OSError, EOFError, ValueError, zlib.error):
            return None
        if not len(table) == len(connected) == self.graph.n + 1:
            return None
        table = checker.sharpened(table, [v + 1 for v in self.conditions.include])
        return table, list(map(min, table, connected))

    def promises(self, question: Question, value: int | None) -> bool:
        """Whether it says that no set beats `value`, or for None that there is no set at all."""
        if self._tables is None:
            return False
        table = self._tables[question.problem.connected]
        sizes = range(question.sizes.start, min(question.sizes.stop, len(table)))
        bound = checker.best_objective(question.problem, question.parameter, sizes, table)
        return bound is None or (value is not None and bound <= value)

    def covers(self, other: "StoredProof") -> bool:
        """Whether it says all that `other` says: no bound of its own is weaker."""
        if self._tables is None or other._tables is None:
            return False
        pairs = zip(chain(*self._tables), chain(*other._tables), strict=True)
        return all(own <= theirs for own, theirs in pairs)

    def is_worth_checking(self, question: Question, value: int | None) -> bool:
        """A file whose beginning cannot be read is checked too, so that its fault is named."""
        return self._tables is None or self.promises(question, value)

    def check(self) -> CheckedProof:
        """Raises `ProofError` unless the proof holds, and is for these very conditions."""
        checked = check_proof(self.graph, self.path)
        if checked.conditions != self.conditions:
            raise ProofError(f"{self.path} is the proof of other side conditions.")
        return checked


def stored_proofs(
    graph: Graph, graph_path: Path | None, conditions: Conditions
) -> list[StoredProof]:
    """The proofs beside a stored graph, and then the published one, as far as they exist."""
    beside = [proof_path(graph_path, conditions)] if graph_path else []
    further = further_proofs(*beside) if beside else []
    paths = (*beside, *further, None if conditions else published_proof(graph))
    return [StoredProof(graph, conditions, path) for path in paths if path and path.is_file()]


def stored_evidence(
    graph: Graph, graph_path: Path | None, conditions: Conditions, complain: Callable[[str], None]
) -> Evidence:
    """What is stored for these very conditions. A damaged file is passed to `complain`.

    A proof is checked when the first audit needs it, which may be never.
    """
    evidence = Evidence(graph, (), conditions)
    try:
        if answers := known_answers(graph, graph_path, conditions):
            evidence.add(answers)
    except InputError as error:
        complain(str(error))
    for proof in stored_proofs(graph, graph_path, conditions):

        def checked(proof: StoredProof = proof) -> Iterator[CheckedProof]:
            try:
                yield proof.check()
            except (ProofError, OSError) as error:
                complain(str(error))

        evidence.add_later(checked, proof.is_worth_checking)
    return evidence
