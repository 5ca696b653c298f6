"""The sets that a user's program offers: in its solution file, or on the way in its output."""

import os
import re
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from qcgen.audit.point import decode
from qcgen.audit.subgraph import induce, violations
from qcgen.errors import InputError
from qcgen.formulations.cuts.cut import x_name
from qcgen.solutions.labels import Labels
from qcgen.solutions.lists import read_list
from qcgen.solutions.miplib import claims
from qcgen.solutions.readers import read_source
from qcgen.solutions.solution import Solution, Status
from qcgen.solutions.source import Source
from qcgen.solvers.base import Outcome, Task

_MARKED_SET = re.compile(rb"^=set=[ \t]*(.*)$", re.M)
_MARKED_OR_BARE_SET = re.compile(
    rb"^(?:=set=[ \t]*(.*)|(\[?\d+(?:[ ,\t]+\d+){2,}\]?[ \t\r]*))$", re.M
)
_CLAIM = re.compile(r"=(status|bound|obj)=")


class Offers:
    """Watches one run. Each set is counted on the graph, and the best valid one is reported."""

    def __init__(self, task: Task, solver: str, *, bare_lines: bool) -> None:
        """With `bare_lines`, a line of nothing but numbers may be a set, without its `=set=`."""
        self._task, self._solver, self._question = task, solver, task.sidecar.question
        self._pattern = _MARKED_OR_BARE_SET if bare_lines else _MARKED_SET
        self.best: Solution | None = None
        self.rejected: list[str] = []
        """Why each set that was printed after `=set=` is not valid."""
        self._log_offset = os.path.getsize(task.log) if task.log.exists() else 0
        self._file_state: tuple[int, int] | None = None

    def look(self, solution: Path, model: Path | None) -> None:
        """Take in what the program has printed, and its solution file if that has changed."""
        with open(self._task.log, "rb") as log:
            log.seek(self._log_offset)
            lines = log.read().rpartition(b"\n")[0]
        self._log_offset += len(lines)
        for found in self._pattern.finditer(lines):
            numbers = re.findall(rb"[^\s,\[\]]+", found[found.lastindex or 1])
            if (fault := self._offer_numbers(numbers)) and found[1] is not None:
                self.rejected.append(fault)
        # The file may be half written, in which case the next look finds it changed again.
        with suppress(OSError, InputError):
            status = solution.stat()
            if self._file_state != (state := (status.st_mtime_ns, status.st_size)):
                self._file_state = state
                if (members := self._members(self.read(solution, model))) is not None:
                    self._offer(members)

    def read(self, solution: Path, model: Path | None) -> Solution:
        """A solver's file, or a list of vertices with or without a claim. Raises `InputError`."""
        source, bare = Source(solution, model), Source(solution, model)
        bare.lines = ["" if _CLAIM.match(line) else line for line in bare.lines]
        bare.text = "\n".join(bare.lines).strip()
        labels = self._numbers
        if (
            not (own := self._labels).are_numbers
            and own.find(bare.text.partition("\n")[0]) is not None
        ):
            labels = own
        listed = bare.text and read_list(bare, labels, self._question, with_model=model is not None)
        if not listed:
            return read_source(source)
        status, bound = claims(source)
        return replace(listed, status=status, bound=bound)

    def improves_on(self, found: Solution) -> bool:
        """Whether an earlier set is better than the program's last word.

        A last word that is invalid, or that claims to be optimal, stays for the audit to judge.
        """
        if self.best is None or found.status in (Status.OPTIMAL, Status.INFEASIBLE):
            return False
        if found.values is None:
            return True
        members = self._members(found)
        value = None if members is None else self._counted(members)[0]
        return value is not None and value < abs(self.best.objective or 0)

    @cached_property
    def _numbers(self) -> Labels:
        graph = self._task.graph
        return Labels(replace(graph, labels=[str(v + 1) for v in range(graph.n)], nodes=None))

    @cached_property
    def _labels(self) -> Labels:
        return Labels(self._task.graph)

    def _members(self, found: Solution) -> list[int] | None:
        members, problems = decode(self._task.graph, found.values or {})
        return None if problems or found.values is None else members

    def _offer_numbers(self, numbers: list[bytes]) -> str | None:
        n = self._task.graph.n
        members = {int(word[:18]) - 1 if word.isdigit() else -1 for word in numbers}
        if len(members) < len(numbers) or not all(0 <= v < n for v in members):
            return f"it is no list of distinct numbers from 1 to {n:,}"
        return self._offer(sorted(members))

    def _counted(self, members: list[int]) -> tuple[int | None, str | None]:
        """The objective of a set, or else why it is not valid."""
        graph, question = self._task.graph, self._question
        subgraph = induce(graph, members, question.conditions)
        faults = violations(graph, question, subgraph)
        return (None, faults[0]) if faults else (subgraph.objective(question), None)

    def _offer(self, members: list[int]) -> str | None:
        value, fault = self._counted(members)
        if value is not None and (self.best is None or value > abs(self.best.objective or 0)):
            objective = self._task.sidecar.objective_sign * value + 0.0
            values = dict.fromkeys(map(x_name, members), 1.0)
            self.best = Solution(values, objective=objective, solver=self._solver)
            self._task.report(Outcome(self.best))
        return fault
