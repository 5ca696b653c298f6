"""A proof file that lies in a store. Its opening lines say what it is worth checking for."""

import gzip
import zlib
from collections.abc import Callable
from functools import cached_property
from itertools import chain
from pathlib import Path

from qcgen.graphs.graph import Graph
from qcgen.proofs import checker
from qcgen.proofs.reading import CheckedProof, ProofError, check_proof
from qcgen.question import Conditions, Question

_LINES_BEFORE_TABLES = 5


class StoredProof:
    """Nothing but `check` is to be believed: the other methods repeat what the file says."""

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

    def check(self, halted: Callable[[], bool] = lambda: False) -> CheckedProof:
        """Raises `ProofError` unless the proof holds, and is for these very conditions."""
        checked = check_proof(self.graph, self.path, halted=halted)
        if checked.conditions != self.conditions:
            raise ProofError(f"{self.path} is the proof of other side conditions.")
        return checked
