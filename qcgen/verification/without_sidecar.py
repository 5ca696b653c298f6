"""Auditing on a graph, or on a model without a sidecar, where the user says what was asked."""

import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import msgspec

from qcgen.audit.check import audit
from qcgen.audit.evidence import Evidence
from qcgen.audit.solution_files import graph_of_columns, in_model_terms
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.files import PathLike
from qcgen.graphs.conditions import make_conditions
from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import sidecar_path
from qcgen.problems import GammaLike, Problem, parse_k
from qcgen.question import Conditions, Question
from qcgen.solutions.columns import column_names
from qcgen.solutions.labels import Labels, from_nodes
from qcgen.solutions.matching import solution_files
from qcgen.solutions.profile_lines import ProfileLine
from qcgen.solutions.solution import OWN_SOLVER, Solution
from qcgen.solutions.source import Misfit
from qcgen.verification.files import Submission, verify_files
from qcgen.verification.findings import Findings
from qcgen.verification.gathering import evidence_for
from qcgen.verification.proofs import settle_claims


@dataclass(frozen=True, kw_only=True)
class QuestionOptions:
    """The options that put a question, before its graph is known."""

    k: int | str | None = None
    gamma: GammaLike | None = None
    connected: bool = False
    conditions: Mapping[str, Any]
    """The keywords of `make_conditions`."""

    def __post_init__(self) -> None:
        if self.k is not None and self.gamma is not None:
            raise InputError("Give --k or --gamma, not both.")

    @property
    def has_parameter(self) -> bool:
        return self.k is not None or self.gamma is not None

    @property
    def weighted(self) -> bool:
        return self.conditions["weighted"]

    def check_agreement(self, verdict: Verdict, subject: Subject) -> None:
        """Refuse conditions that a sidecar, a proof or a profile's line does not have itself."""
        if self.has_parameter:
            return
        if self.connected and not subject.question.problem.connected:
            raise InputError(
                f"{verdict.model or verdict.file} says itself what was asked, and that is "
                f"{subject.question.problem}, whose sets need not be connected. Leave out "
                "--connected, or give it with --k or --gamma."
            )
        own = subject.question.conditions
        asked = make_conditions(subject.graph, **{**self.conditions, "weighted": False})
        fixed = {*asked.include} <= {*own.include} and {*asked.exclude} <= {*own.exclude}
        if self.weighted > own.weighted or not fixed:
            raise InputError(
                f"{verdict.model or verdict.file} says itself what was asked, and its side "
                "conditions are others. Leave out --weighted, --include and --exclude."
            )

    def question(self, graph: Graph) -> Question:
        problem = Problem.of(takes_k=self.k is not None, connected=self.connected)
        given = self.gamma if self.k is None else self.k
        assert given is not None
        conditions = make_conditions(graph, **self.conditions)
        return Question.of(problem, problem.parse(given), graph.n, conditions)


def verify_on_graph(
    graph: Graph,
    graph_path: Path | None,
    solution: PathLike | Iterable[Hashable],
    options: QuestionOptions,
    findings: Findings,
    model: Path | None = None,
) -> None:
    """Audit files or nodes on a graph, which may be that of a `model` without a sidecar."""
    subject = Subject(graph, question := options.question(graph))
    if model is None and question.problem.takes_k:
        parse_k(question.parameter, graph.n)
    evidence = evidence_for(graph, graph_path, question.conditions, findings)
    if isinstance(solution, str | os.PathLike):
        submissions = [Submission(file, subject, model) for file in solution_files(Path(solution))]
        verify_files(evidence, submissions, findings, alone=not Path(solution).is_dir())
        return
    (verdict,) = _audit_sets(evidence, [(subject, partial(from_nodes, solution, graph))], findings)
    findings.add(verdict, subject)


def _audit_sets(
    evidence: Evidence, sets: list[tuple[Subject, Callable[[], Solution]]], findings: Findings
) -> list[Verdict]:
    """Audit solutions that are made from labels or nodes, where an unknown one fails its audit."""
    verdicts: dict[int, Verdict] = {}
    solutions: dict[int, Solution] = {}
    for place, (subject, make) in enumerate(sets):
        try:
            solutions[place] = in_model_terms(make(), subject)
        except Misfit as error:
            verdicts[place] = subject.verdict().failing([str(error)])

    def audited() -> Iterator[tuple[Verdict, Subject]]:
        for place, solution in solutions.items():
            subject = sets[place][0]
            verdicts[place] = audit(subject.graph, subject.question, solution, evidence=evidence)
            findings.progress("Auditing sets", place + 1, len(sets))
            yield verdicts[place], subject

    first = list(audited())
    if findings.prove:
        settle_claims(evidence, first, findings)
        list(audited())
    return [verdicts[place] for place in range(len(sets))]


def verify_profile_lines(
    graph: Graph, graph_path: Path | None, lines: list[ProfileLine], file: Path, findings: Findings
) -> None:
    """Audit each line of `profile --json` against the question that the line itself states."""
    labels = Labels(graph)
    subjects = [Subject(graph, line.question(labels)) for line in lines]
    groups: dict[Conditions, list[int]] = defaultdict(list)
    for place, subject in enumerate(subjects):
        groups[subject.question.conditions].append(place)
    verdicts: dict[int, Verdict] = {}
    for conditions, places in groups.items():
        sets: list[tuple[Subject, Callable[[], Solution]]] = [
            (subjects[i], partial(lines[i].solution, subjects[i].question, labels)) for i in places
        ]
        evidence = evidence_for(graph, graph_path, conditions, findings)
        verdicts |= zip(places, _audit_sets(evidence, sets, findings), strict=True)
    for place, subject in enumerate(subjects):
        verdict = msgspec.structs.replace(verdicts[place], file=str(file), solver=OWN_SOLVER)
        findings.add(verdict, subject)


def verify_on_model(
    model: Path,
    labelled: Callable[[], Graph] | None,
    solution: PathLike | Iterable[Hashable],
    options: QuestionOptions,
    findings: Findings,
) -> None:
    """Audit on the graph that a model's columns spell, with the labels of `labelled` if given."""
    if sidecar_path(model).is_file() and b'"graph_file"' in sidecar_path(model).read_bytes():
        raise InputError(f"The sidecar of {model} says what it is. Leave out --k and --gamma.")
    graph = graph_of_columns(model, column_names(model))
    if labelled is not None:
        graph = _same_graph(model, graph, labelled())
    elif options.weighted:
        raise InputError(f"The columns of {model} do not tell the weights. Give --graph too.")
    elif not graph.m:
        findings.guards.append(partial(_needs_no_edges, model))
    verify_on_graph(graph, None, solution, options, findings, model)


def _needs_no_edges(model: Path, verdict: Verdict, subject: Subject) -> None:
    """Refuse a verdict that rests on the edges: where there are none, any k vertices are best."""
    if verdict.size is not None or verdict.optimality:
        raise InputError(
            f"{model} has no columns y_i_j that spell the edges. Give its graph with --graph."
        )


def _same_graph(model: Path, spelled: Graph, graph: Graph) -> Graph:
    # A formulation without y spells no edges, and is compared by its vertices alone.
    if spelled.n != graph.n or (spelled.m and spelled.structure_sha256 != graph.structure_sha256):
        raise InputError(
            f"{model} ({spelled.n:,} vertices, {spelled.m:,} edges) is not a model of {graph.name} "
            f"({graph.n:,} and {graph.m:,}) in qcgen's numbering. Is --largest-component missing?"
            + " Without --graph, the model's own edges are used."
            * bool(spelled.m)
        )
    return graph
