"""The audit of one solution: is the set valid, and what holds of the claims about it?"""

from collections.abc import Iterable
from typing import Any

from qcgen.audit.claims import ClaimReview
from qcgen.audit.evidence import Evidence, Exhibit
from qcgen.audit.point import decode, wrong_objective
from qcgen.audit.subgraph import InducedSubgraph, describe_components, induce, violations
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.graphs.graph import Graph
from qcgen.library.sidecar import Sidecar
from qcgen.problems import density, format_fraction
from qcgen.question import Question
from qcgen.solutions.solution import Solution, Status


def audit(
    graph: Graph,
    asked: Sidecar | Question,
    solution: Solution,
    *,
    evidence: Evidence | Iterable[Exhibit] = (),
    gap: float = 0.0,
) -> Verdict:
    """Check a solution on the graph itself, believing neither the solver nor the evidence.

    `gap` is the relative gap at which the solver was allowed to say "optimal". A solution with
    no point and no claim, such as that of a run stopped early, is valid: nothing in it is wrong.
    """
    subject = Subject.of(graph, asked)
    question = subject.question
    if not isinstance(evidence, Evidence):
        evidence = Evidence(graph, evidence, question.conditions)
    if evidence.conditions != question.conditions:
        raise ValueError("the evidence is for other conditions than the question")
    problems: list[str] = []
    notes, measures, objective = [], {}, None
    if solution.values is not None:
        chosen, problems = decode(graph, solution.values)
        if not problems:
            subgraph = induce(graph, chosen, question.conditions)
            measures = _measures(subject, subgraph)
            if not (problems := violations(graph, question, subgraph)):
                objective = subgraph.objective(question)
                if len(subgraph.components) > 1:
                    notes.append(f"disconnected: {describe_components(subgraph)}")
            problems += wrong_objective(subject, solution, subgraph)
    review = ClaimReview(subject, solution, evidence, gap)
    if not problems:
        review.judge(objective)
        # Further evidence costs time, so it is fetched only while a claim is undecided.
        while _is_undecided(review) and evidence.gather(question, objective):
            review = ClaimReview(subject, solution, evidence, gap)
            review.judge(objective)
    return subject.verdict(
        solver=solution.solver,
        status=solution.status,
        objective=subject.number(objective),
        bound=subject.number(evidence.proved_bound(question)),
        optimality=review.optimality,
        notes=notes + review.notes,
        faults=evidence.faults_shown_by(subject, objective),
        **measures,
    ).failing(problems + review.problems)


def _is_undecided(review: ClaimReview) -> bool:
    said = review.solution
    claims = said.values is not None or said.bound is not None or said.status == Status.INFEASIBLE
    return claims and not review.problems and review.optimality != "proved"


def _measures(subject: Subject, subgraph: InducedSubgraph) -> dict[str, Any]:
    return {
        "size": subgraph.size,
        "edges": subgraph.edges,
        "weight": subject.weights.text(subgraph.units) if subject.weights else None,
        "density": format_fraction(density(subgraph.size, subgraph.edges)),
        "connected": len(subgraph.components) == 1,
        "vertices": subject.graph.names_of(subgraph.vertices),
    }
