"""Auditing a results folder again, from its files and believing no record."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import msgspec

from qcgen.audit.evidence import Lead
from qcgen.audit.point import decode
from qcgen.audit.verdict import Verdict
from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.results.store import file_of, read_records, stored_model
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import read_graph
from qcgen.library.sidecar import Sidecar, StoredModel
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Solution, Status
from qcgen.verification.auditor import Auditor, Findings

_COPIED = ("graph", "graph_sha256", "model_sha256", "problem", "formulation", "parameter")
_MEASURES = ("objective", "size", "edges", "connected")


def verify_results(folder: Path, findings: Findings) -> list[RunRecord]:
    """Audit each current run, also against the sets of all other runs, and return the records."""
    history = read_records(folder, superseded=True)
    records = list({record.slot: record for record in history}.values())
    if not records:
        findings.complain(f"{folder} holds no finished run, so there is nothing to audit.")
    earlier, done = _by_graph(history), 0
    for graph_sha256, runs in _by_graph(records).items():
        bench = _Bench(folder, earlier[graph_sha256], findings)
        for record in runs:
            findings.add(bench.verdict(record), None)
            findings.progress("Auditing runs", done := done + 1, len(records))
    return records


def _by_graph(records: Sequence[RunRecord]) -> dict[str, list[RunRecord]]:
    groups = defaultdict(list)
    for record in records:
        groups[record.graph_sha256].append(record)
    return groups


class _Bench:
    """The runs of one folder on one graph."""

    def __init__(self, folder: Path, history: Sequence[RunRecord], findings: Findings) -> None:
        self._folder, self._history, self._findings = folder, history, findings
        self._auditor: Auditor | None = None

    def verdict(self, record: RunRecord) -> Verdict:
        try:
            verdict = self._audit(record)
        except InputError as error:
            verdict = _unaudited(record).failing([str(error)])
        except OSError as error:
            verdict = _unaudited(record).failing([f"{error.filename}: {error.strerror}"])
        stopped = record.status in (Status.ERROR, Status.UNSUPPORTED) and record.message
        return msgspec.structs.replace(
            verdict,
            solver=record.solver,
            configuration=record.configuration,
            file=record.solution_file and f"{self._folder}/{record.solution_file}",
            notes=[record.message, *verdict.notes] if stopped else verdict.notes,
        )

    def _audit(self, record: RunRecord) -> Verdict:
        model = stored_model(self._folder, record)
        auditor = self._auditor_of(model)
        solution = self._solution(record, model.sidecar)
        verdict = auditor.audit(model.sidecar, solution, record.limits.gap)
        return verdict.failing(list(_differences(record, model.sidecar, solution, verdict)))

    def _auditor_of(self, model: StoredModel) -> Auditor:
        if self._auditor is None:
            path = model.graph_path.resolve()
            if not path.is_file():
                raise InputError(f"the graph {path} is missing")
            if sha256_file(path) != model.sidecar.graph_sha256:
                raise InputError(f"the graph {path} has changed since the run")
            self._auditor = Auditor(read_graph(path), path, self._findings)
            for lead in self._leads(self._auditor.graph):
                self._auditor.evidence.add(lead)
        return self._auditor

    def _leads(self, graph: Graph) -> Iterator[Lead]:
        for record in self._history:
            if record.size and record.edges is not None and record.solution_file:
                origin = f"the run of {record.configuration} on {record.model}"
                members = partial(self._members, graph, record.solution_file)
                yield Lead(record.size, record.edges, bool(record.connected), origin, members)

    def _members(self, graph: Graph, name: str) -> list[int]:
        return decode(graph, read_solution(file_of(self._folder, name)).values or {})[0]

    def _solution(self, record: RunRecord, sidecar: Sidecar) -> Solution:
        """The run's file, with the status and bound that only its record has."""
        solution = Solution()
        if record.solution_file is not None:
            try:
                solution = read_solution(file_of(self._folder, record.solution_file))
            except FileNotFoundError as error:
                raise InputError(f"the solution file {error.filename} is missing") from None
        bound = None if record.bound is None else sidecar.objective_sign * record.bound
        return replace(solution, status=record.status, bound=bound)


def _unaudited(record: RunRecord) -> Verdict:
    return Verdict(
        graph=record.graph,
        formulation=record.formulation,
        parameter=record.parameter,
        status=record.status,
        valid=True,
        model=record.model,
    )


def _differences(
    record: RunRecord, sidecar: Sidecar, solution: Solution, verdict: Verdict
) -> Iterator[str]:
    """Reports are made from the records, so each must say what its files do."""
    claimed = None if solution.objective is None else sidecar.objective_sign * solution.objective
    facts: list[tuple[str, object, str]] = [("model", sidecar.name, "its sidecar")]
    facts += [(name, getattr(sidecar, name), "its sidecar") for name in _COPIED]
    if verdict.valid or verdict.optimality == "refuted":
        facts += [(name, getattr(verdict, name), "the audit") for name in _MEASURES]
        if solution.values is not None:
            facts.append(("claimed_objective", claimed, "its solution file"))
    for name, fact, source in facts:
        if (recorded := getattr(record, name)) != fact:
            yield f"the record has {name} {_text(recorded)}, but {source} has {_text(fact)}"
            return
    if verdict.valid and not record.valid:
        yield from record.problems or ["the run is recorded as invalid"]


def _text(value: object) -> str:
    return msgspec.json.encode(value).decode().removesuffix(".0")
