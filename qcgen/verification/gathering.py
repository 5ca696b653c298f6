"""Gathering the evidence on a graph, which the audit takes as data and checks for itself."""

from decimal import Decimal
from functools import cache
from pathlib import Path

from qcgen.answers.curves import Split
from qcgen.audit.evidence import Evidence, Sets
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.graphs.graph import Graph
from qcgen.optima.store import Store
from qcgen.question import Conditions, Question
from qcgen.verification.findings import Findings

_MOST_VISITS = 150_000_000
"""For a split. That of a large tree settles slowly, and an audit has no time limit to end it."""


def evidence_for(
    graph: Graph, graph_path: Path | None, conditions: Conditions, findings: Findings
) -> Evidence:
    """The stored evidence, and what can be computed in its place once an audit needs more."""

    @cache
    def split() -> Split:
        from qcgen.search.split import even_split

        if evidence.answers:
            return evidence.answers[0].split
        return even_split(graph, conditions, most_visits=_MOST_VISITS)

    def add_greedy_sets(*, connected: bool) -> None:
        def is_useful(question: Question, _: int | None) -> bool:
            known = any(answers.curve(question.problem) for answers in evidence.answers)
            return question.problem.connected == connected and not known

        evidence.add_later(lambda: greedy_sets(graph, conditions, split(), connected), is_useful)

    store = Store.beside(graph, conditions, graph_path)
    evidence = store.evidence(findings.complain, findings.effort)
    evidence.add_later(lambda: [split()], lambda *_: not evidence.answers)
    add_greedy_sets(connected=False)
    add_greedy_sets(connected=True)
    return evidence


def greedy_sets(graph: Graph, conditions: Conditions, split: Split, connected: bool) -> list[Sets]:
    """The sets with which the search would begin. The audit counts any that it uses again."""
    from qcgen.search.local.starts import first_boards
    from qcgen.search.ranked import RankedGraph
    from qcgen.search.settings import Settings

    if len(conditions.exclude) == graph.n or set(conditions.include) & set(conditions.exclude):
        return []
    board = first_boards(RankedGraph.of(graph, split, conditions), Settings(), connected)[-1]
    return [Sets(board.curve(), connected, "a greedy search")]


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
