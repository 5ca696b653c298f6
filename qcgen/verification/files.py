"""Auditing solution files that were made elsewhere."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import msgspec

from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence, Lead
from qcgen.audit.point import decode
from qcgen.audit.solution_files import SolutionFile, doubts, read_solution_file
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.library.checksums import check_model
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.question import Conditions
from qcgen.solutions.columns import column_names
from qcgen.solutions.labels import Labels
from qcgen.solutions.source import Misfit, Source
from qcgen.verification.findings import Findings
from qcgen.verification.gathering import evidence_for, objective_units, reported_units
from qcgen.verification.proofs import settle_claims


class Submission(NamedTuple):
    """A solution file, what it is said to solve, and the model file if that is at hand."""

    file: Path
    subject: Subject
    model: Path | None = None


def verify_stored(
    pairs: Sequence[tuple[StoredModel, Path]], findings: Findings, *, alone: bool
) -> None:
    """Audit files against models that have sidecars, once those are seen to be unchanged."""
    troubles: dict[Path, list[str]] = {}
    groups: dict[tuple[str, Conditions], list[tuple[StoredModel, Path]]] = defaultdict(list)
    for done, (model, file) in enumerate(pairs, 1):
        if model.path not in troubles:
            troubles[model.path] = check_model(model)
            findings.verification.models += model.path.is_file()
        if problems := troubles[model.path]:
            findings.add(_of_changed_model(model.sidecar, file).failing(problems), None)
        else:
            groups[model.sidecar.graph_sha256, model.sidecar.conditions].append((model, file))
        findings.progress("Checking models", done, len(pairs))
    for (_, conditions), group in groups.items():
        graph = read_graph(path := group[0][0].graph_path)
        submissions = [
            Submission(file, Subject.of(graph, m.sidecar), m.path if m.path.is_file() else None)
            for m, file in group
        ]
        evidence = evidence_for(graph, path, conditions, findings)
        verify_files(evidence, submissions, findings, alone=alone)


def _of_changed_model(sidecar: Sidecar, file: Path) -> Verdict:
    return Verdict(
        graph=sidecar.graph,
        formulation=sidecar.formulation,
        problem=sidecar.problem,
        parameter=sidecar.parameter,
        weighted=sidecar.conditions.weighted,
        valid=True,
        model=sidecar.name,
        file=str(file),
    )


def verify_files(
    evidence: Evidence, submissions: Sequence[Submission], findings: Findings, *, alone: bool
) -> None:
    """Audit files that share their graph and conditions, each also against the others' sets.

    A file that cannot be read is an error where it is `alone`, and else fails its own audit.
    """
    graph, auditor, verdicts = evidence.graph, _FileAuditor(evidence, findings.gap, alone), []
    for done, each in enumerate(submissions, 1):
        verdicts.append(verdict := auditor.verdict(each))
        if verdict.size and verdict.edges is not None:
            units, members = reported_units(graph, verdict.edges, verdict.weight), auditor.members
            connected, origin = bool(verdict.connected), each.file.name
            evidence.add(Lead(verdict.size, units, connected, origin, partial(members, each)))
        findings.progress(f"Auditing solutions on {graph.name}", done, len(submissions))
    if findings.prove:
        subjects = (each.subject for each in submissions)
        settle_claims(evidence, zip(verdicts, subjects, strict=True), findings)
    for each, verdict in zip(submissions, verdicts, strict=True):
        findings.add(
            auditor.verdict(each) if auditor.may_change(each, verdict) else verdict, each.subject
        )


class _FileAuditor:
    """Reads and audits the files on one graph."""

    def __init__(self, evidence: Evidence, gap: float, alone: bool) -> None:
        self._evidence, self._gap, self._alone = evidence, gap, alone
        self._labels = Labels(evidence.graph)
        self._columns: dict[tuple[str, int] | None, frozenset[str]] = {}
        self._last: tuple[Submission, SolutionFile] | None = None
        """Kept since standard input cannot be read twice."""

    def verdict(self, submission: Submission) -> Verdict:
        subject = submission.subject
        try:
            file = self._read(submission)
        except (InputError, OSError) as error:
            if self._alone and not isinstance(error, Misfit):
                raise
            return subject.verdict(file=str(submission.file)).failing([str(error)])
        asked, reading = subject.sidecar or subject.question, file.solution.reading
        verdict = audit(subject.graph, asked, file.solution, evidence=self._evidence, gap=self._gap)
        verdict = verdict.failing(doubts(file, verdict, subject))
        notes = [*verdict.notes, reading] if reading else verdict.notes
        return msgspec.structs.replace(verdict, file=str(submission.file), notes=notes)

    def may_change(self, submission: Submission, verdict: Verdict) -> bool:
        """Whether evidence that came after a verdict bears on it."""
        if not verdict.valid or verdict.optimality == "proved":
            return False
        subject = submission.subject
        bound = subject.number(self._evidence.proved_bound(subject.question))
        beaten = self._evidence.better_set(subject.question, objective_units(verdict, subject))
        return bound != verdict.bound or beaten is not None

    def members(self, submission: Submission) -> list[int]:
        return decode(self._evidence.graph, self._read(submission).solution.values or {})[0]

    def _read(self, submission: Submission) -> SolutionFile:
        if self._last is None or self._last[0] is not submission:
            self._last = submission, self._read_anew(submission)
        return self._last[1]

    def _read_anew(self, submission: Submission) -> SolutionFile:
        file, subject, model = submission
        read = partial(read_solution_file, Source(file, model), self._labels, subject)
        if model is None:
            return read(None)
        # Listing a model's columns costs more than all the rest, and a series mostly shares them.
        series = (subject.sidecar.formulation, subject.sidecar.columns) if subject.sidecar else None
        if series in self._columns:
            with suppress(Misfit):
                return read(self._columns[series])
        self._columns = {series: frozenset(column_names(model))}
        return read(self._columns[series])
