"""Auditing solution files that were made elsewhere."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import msgspec

from qcgen.audit.evidence import Lead
from qcgen.audit.point import decode
from qcgen.audit.question import Question
from qcgen.audit.solution_files import Foreign, doubts, read_foreign
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.library.checksums import check_model
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.problems import format_parameter
from qcgen.solutions.columns import column_names
from qcgen.solutions.labels import Labels
from qcgen.solutions.source import Misfit, Source
from qcgen.verification.auditor import Auditor, Findings


@dataclass(frozen=True)
class Entry:
    """A solution file, and what it is said to solve."""

    file: Path
    asked: Sidecar | Question
    model: Path | None = None

    @property
    def question(self) -> Question:
        return self.asked if isinstance(self.asked, Question) else Question.of(self.asked)


def rejection(
    asked: Sidecar | Question, graph: str, problems: list[str], file: Path | None = None
) -> Verdict:
    """The verdict on a solution that cannot be audited."""
    if isinstance(asked, Question):
        model, parameter = None, format_parameter(asked.parameter)
    else:
        model, parameter = asked.name, asked.parameter
    return Verdict(
        graph=graph,
        formulation=asked.formulation,
        parameter=parameter,
        valid=False,
        problems=problems,
        model=model,
        file=None if file is None else str(file),
    )


def verify_stored(
    pairs: Sequence[tuple[StoredModel, Path]], findings: Findings, *, gap: float, alone: bool
) -> None:
    """Audit files against models that have sidecars, once those are seen to be unchanged."""
    troubles: dict[Path, list[str]] = {}
    by_graph: dict[str, list[tuple[StoredModel, Entry]]] = defaultdict(list)
    for done, (model, file) in enumerate(pairs, 1):
        kept = model.path.is_file()
        if model.path not in troubles:
            troubles[model.path] = check_model(model)
            findings.verification.models += kept
        entry = Entry(file, model.sidecar, model.path if kept else None)
        if problems := troubles[model.path]:
            findings.add(rejection(model.sidecar, model.sidecar.graph, problems, file), None)
        else:
            by_graph[model.sidecar.graph_sha256].append((model, entry))
        findings.progress("Checking models", done, len(pairs))
    for group in by_graph.values():
        path = group[0][0].graph_path
        auditor = Auditor(read_graph(path), path, findings)
        verify_files(auditor, [entry for _, entry in group], findings, gap=gap, alone=alone)


def verify_files(
    auditor: Auditor, entries: Sequence[Entry], findings: Findings, *, gap: float, alone: bool
) -> None:
    """Audit files on one graph, each also against the sets in the others.

    A file that cannot be read is an error where it is `alone`, and else fails its own audit.
    """
    desk = _Desk(auditor, gap, alone)
    verdicts = []
    for done, entry in enumerate(entries, 1):
        verdict = desk.verdict(entry)
        if verdict.size and verdict.edges is not None:
            members = partial(desk.members, entry)
            auditor.evidence.add(
                Lead(verdict.size, verdict.edges, bool(verdict.connected), entry.file.name, members)
            )
        verdicts.append(verdict)
        findings.progress(f"Auditing solutions on {auditor.graph.name}", done, len(entries))
    for entry, verdict in zip(entries, verdicts, strict=True):
        unsettled = not alone and verdict.valid and verdict.optimality != "proved"
        value = -1 if verdict.objective is None else verdict.objective
        beaten = unsettled and auditor.evidence.better_set(entry.question, value)
        findings.add(desk.verdict(entry) if beaten else verdict, auditor.graph)


class _Desk:
    """Reads and audits the files on one graph."""

    def __init__(self, auditor: Auditor, gap: float, alone: bool) -> None:
        self._auditor, self._gap, self._alone = auditor, gap, alone
        self._labels = Labels(auditor.graph)
        self._columns: dict[tuple[str | None, int], frozenset[str]] = {}

    def verdict(self, entry: Entry) -> Verdict:
        try:
            foreign = self._read(entry)
        except (InputError, OSError) as error:
            if self._alone and not isinstance(error, Misfit):
                raise
            return rejection(entry.asked, self._auditor.graph.name, [str(error)], entry.file)
        verdict = self._auditor.audit(entry.asked, foreign.solution, self._gap)
        verdict = verdict.failing(doubts(foreign, verdict, entry.question))
        return msgspec.structs.replace(verdict, file=str(entry.file))

    def members(self, entry: Entry) -> list[int]:
        return decode(self._auditor.graph, self._read(entry).solution.values or {})[0]

    def _read(self, entry: Entry) -> Foreign:
        read = partial(read_foreign, Source(entry.file, entry.model), self._labels, entry.question)
        if entry.model is None:
            return read(None)
        # Listing a model's columns costs more than all the rest, and a series mostly shares them.
        width = entry.asked.columns if isinstance(entry.asked, Sidecar) else 0
        series = entry.question.formulation, width
        if series in self._columns:
            with suppress(Misfit):
                return read(self._columns[series])
        self._columns = {series: frozenset(column_names(entry.model))}
        return read(self._columns[series])
