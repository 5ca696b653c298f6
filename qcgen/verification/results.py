"""Auditing a results folder again, from its files and believing no record."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import msgspec

from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence, Lead
from qcgen.audit.point import decode
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.results.store import file_of, read_records, stored_model
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import StoredModel
from qcgen.question import CONDITION_NAMES, Conditions, stated_conditions
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Solution, Status
from qcgen.verification.findings import Findings
from qcgen.verification.gathering import evidence_for, reported_units
from qcgen.verification.proofs import settle_claims

_COPIED = ("graph", "graph_sha256", "model_sha256", "problem", "formulation", "parameter")
_MEASURES = ("objective", "weight", "size", "edges", "connected")


def verify_results(folder: Path, findings: Findings) -> list[RunRecord]:
    """Audit each current run, also against the sets of all other runs, and return the records."""
    history = read_records(folder, superseded=True)
    records = list({record.slot: record for record in history}.values())
    if not records:
        findings.complain(f"{folder} holds no finished run, so there is nothing to audit.")
    earlier, done = _grouped(history), 0
    for key, runs in _grouped(records).items():
        auditor = _RunAuditor(folder, earlier[key], findings)
        if findings.prove:
            auditor.settle(runs)
        for record in runs:
            findings.add(*auditor.verdict(record))
            findings.progress("Auditing runs", done := done + 1, len(records))
    return records


def _grouped(records: Sequence[RunRecord]) -> dict[tuple[str, str], list[RunRecord]]:
    """The runs by graph and side conditions: only within such a group can one refute another."""
    groups = defaultdict(list)
    for record in records:
        groups[record.graph_sha256, record.conditions_text].append(record)
    return groups


class _RunAuditor:
    """Audits the runs of one folder that share their graph and side conditions."""

    def __init__(self, folder: Path, history: Sequence[RunRecord], findings: Findings) -> None:
        self._folder, self._history, self._findings = folder, history, findings
        self._graphs: dict[str, Graph] = {}
        self._evidence: dict[tuple[Graph, Conditions], Evidence] = {}
        """One entry, unless an edited record belies its sidecar."""

    def settle(self, records: Sequence[RunRecord]) -> None:
        """Audit the runs once beforehand, and have what stays undecided searched and proved."""
        undecided = defaultdict(list)
        for verdict, subject in map(self.verdict, records):
            if subject and verdict.valid and verdict.optimality != "proved":
                lean = msgspec.structs.replace(verdict, vertices=[])
                undecided[subject.graph, subject.question.conditions].append((lean, subject))
        for key, verdicts in undecided.items():
            settle_claims(self._evidence[key], verdicts, self._findings)

    def verdict(self, record: RunRecord) -> tuple[Verdict, Subject | None]:
        subject = None
        try:
            model = stored_model(self._folder, record)
            subject = Subject.of(self._graph(model), model.sidecar)
            verdict = self._audit(record, model, subject)
        except InputError as error:
            verdict = _unaudited(record).failing([str(error)])
        except OSError as error:
            verdict = _unaudited(record).failing([f"{error.filename}: {error.strerror}"])
        stopped = record.status in (Status.ERROR, Status.UNSUPPORTED) and record.message
        verdict = msgspec.structs.replace(
            verdict,
            solver=record.solver,
            configuration=record.configuration,
            relaxed=record.relaxed,
            file=record.solution_file and f"{self._folder}/{record.solution_file}",
            notes=[record.message, *verdict.notes] if stopped else verdict.notes,
        )
        return verdict, subject

    def _audit(self, record: RunRecord, model: StoredModel, subject: Subject) -> Verdict:
        solution, evidence = self._solution(record, subject), self._evidence_on(model, subject)
        gap = record.limits.gap
        verdict = audit(subject.graph, model.sidecar, solution, evidence=evidence, gap=gap)
        if record.relaxed and verdict.valid:
            # A relaxation bounds the optimum, and says no more of it.
            verdict = msgspec.structs.replace(
                verdict, status=record.status, optimality=None, notes=[]
            )
        return verdict.failing(list(_differences(record, subject, solution, verdict)))

    def _graph(self, model: StoredModel) -> Graph:
        if (sha256 := model.sidecar.graph_sha256) not in self._graphs:
            path = model.graph_path.resolve()
            if not path.is_file():
                raise InputError(f"the graph {path} is missing")
            if sha256_file(path) != sha256:
                raise InputError(f"the graph {path} has changed since the run")
            self._graphs[sha256] = read_graph(path)
        return self._graphs[sha256]

    def _evidence_on(self, model: StoredModel, subject: Subject) -> Evidence:
        graph, conditions = key = subject.graph, subject.question.conditions
        if key not in self._evidence:
            path = model.graph_path.resolve()
            self._evidence[key] = evidence_for(graph, path, conditions, self._findings)
            for lead in self._leads(graph):
                self._evidence[key].add(lead)
        return self._evidence[key]

    def _leads(self, graph: Graph) -> Iterator[Lead]:
        for record in self._history:
            if record.size and record.edges is not None and record.solution_file:
                origin = f"the run of {record.configuration} on {record.model}"
                members = partial(self._members, graph, record.solution_file)
                units = reported_units(graph, record.edges, record.weight)
                yield Lead(record.size, units, bool(record.connected), origin, members)

    def _members(self, graph: Graph, name: str) -> list[int]:
        return decode(graph, read_solution(file_of(self._folder, name)).values or {})[0]

    def _solution(self, record: RunRecord, subject: Subject) -> Solution:
        """The run's file, with the status and bound that only its record has."""
        solution = Solution()
        if record.solution_file is not None:
            try:
                solution = read_solution(file_of(self._folder, record.solution_file))
            except FileNotFoundError as error:
                raise InputError(f"the solution file {error.filename} is missing") from None
        status, bound = record.status, record.relaxation if record.relaxed else record.bound
        if bound is not None:
            bound *= subject.objective_sign * subject.units_in_one
        claims_nothing = record.relaxed and status == Status.OPTIMAL
        return replace(solution, status=None if claims_nothing else status, bound=bound)


def _unaudited(record: RunRecord) -> Verdict:
    lower, upper = record.size_range or (None, None)
    return Verdict(
        graph=record.graph,
        formulation=record.formulation,
        problem=record.problem,
        parameter=record.parameter,
        lower=lower,
        upper=upper,
        sizes_limited=record.size_range is not None,
        **stated_conditions(record),
        status=record.status,
        valid=True,
        model=record.model,
    )


def _differences(
    record: RunRecord, subject: Subject, solution: Solution, verdict: Verdict
) -> Iterator[str]:
    """Reports are made from the records, so each must say what its files do."""
    expected: list[tuple[str, object, str]] = [("model", verdict.model, "its sidecar")]
    expected += [(name, getattr(subject.sidecar, name), "its sidecar") for name in _COPIED]
    expected += [(name, getattr(verdict, name), "its sidecar") for name in CONDITION_NAMES]
    if verdict.valid or verdict.optimality == "refuted":
        expected += [(name, getattr(verdict, name), "the audit") for name in _MEASURES]
        if solution.values is not None:
            claimed = solution.objective
            claimed = claimed and subject.objective_sign * claimed / subject.units_in_one
            expected.append(("claimed_objective", claimed, "its solution file"))
    for name, value, source in expected:
        if not _same(recorded := getattr(record, name), value):
            yield f"the record has {name} {_text(recorded)}, but {source} has {_text(value)}"
            return
    if verdict.valid and not record.valid:
        yield from record.problems or ["the run is recorded as invalid"]


def _same(recorded: object, value: object) -> bool:
    """A number that was turned into the user's unit may differ in its last bit."""
    if isinstance(recorded, float) and isinstance(value, float):
        return math.isclose(recorded, value, rel_tol=4e-16)
    return recorded == value


def _text(value: object) -> str:
    return msgspec.json.encode(value).decode().removesuffix(".0")
