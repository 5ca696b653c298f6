"""Gathering the evidence on a graph, which the audit takes as data and checks for itself."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from qcgen.answers.curves import Split
from qcgen.audit.evidence import Evidence, Lead
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.graphs.graph import Graph
from qcgen.optima.store import stored_evidence
from qcgen.question import Conditions
from qcgen.verification.findings import Findings
from qcgen.verification.greedy import greedy_leads


def evidence_for(
    graph: Graph, graph_path: Path | None, conditions: Conditions, findings: Findings
) -> Evidence:
    """The stored evidence, and what can be computed in its place once an audit needs more."""

    def split() -> Iterator[Split]:
        if not evidence.answers:
            from qcgen.search.split import even_split

            yield even_split(graph, conditions)

    def greedy_sets() -> Iterator[Lead]:
        if not any(answers.connected for answers in evidence.answers):
            yield from greedy_leads(graph, conditions)

    evidence = stored_evidence(graph, graph_path, conditions, findings.complain)
    evidence.add_later(split)
    evidence.add_later(greedy_sets)
    return evidence


def reported_units(graph: Graph, edges: int, weight: str | None) -> int:
    """What a verdict or a record says that its set is worth, in whole units."""
    if weight is None or graph.weights is None:
        return edges
    try:
        return int(Decimal(weight[:40]).scaleb(graph.weights.places).min(1 << 62).max(0))
    except ArithmeticError:
        return 0


def objective_units(verdict: Verdict, subject: Subject) -> int:
    """The objective of a valid verdict in whole units, or −1 where it has no set."""
    if verdict.size is None or verdict.edges is None:
        return -1
    if subject.question.problem.takes_k:
        return reported_units(subject.graph, verdict.edges, verdict.weight)
    return verdict.size
