"""Proofs in `verify`: one that is given, those of a library, and those that `--prove` makes."""

import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers
from qcgen.answers.infeasible import why_infeasible
from qcgen.audit.evidence import Evidence
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import GRAPH_FILE, WEIGHTED_GRAPH_FILE, is_graph_file, read_graph
from qcgen.optima.settle import Proving, settle
from qcgen.optima.store import Store
from qcgen.problems import Parameter, Problem, density, format_fraction
from qcgen.proofs.reading import CheckHalted, ProofError, ProvedValue, check_proof, published_proof
from qcgen.question import Question
from qcgen.solutions.solution import OWN_SOLVER, Status
from qcgen.verification.findings import Findings
from qcgen.verification.gathering import objective_units


def verify_proof(graph: Graph, path: Path, only: Question | None, findings: Findings) -> None:
    """Check a proof, and give a verdict on each value that it was asked for, or on `only` one."""
    try:
        checked = check_proof(graph, path, halted=findings.effort.timer())
    except (ProofError, CheckHalted) as error:
        findings.complain(_complaint(error, path))
        return
    findings.verification.proofs += 1
    # A proof orders its sets so that they differ little. To be sorted, each is kept as bits.
    kept = []
    for value in checked.values():
        if only in (None, value.question):
            inside = np.zeros(graph.n, bool)
            inside[value.members] = True
            kept.append((value._replace(members=[]), np.packbits(inside)))
    for value, bits in sorted(kept, key=lambda each: _in_order(each[0].question)):
        subject, inside = Subject(graph, value.question), np.unpackbits(bits, count=graph.n)
        findings.add(_verdict(subject, value, inside.astype(bool), path), subject)
    if only and not kept:
        raise InputError(
            f"{path} was not made for {only} under these conditions. Give the --weighted, "
            "--include and --exclude that it was made with, or leave out --k and --gamma to see "
            "what it proves."
        )


def _complaint(error: Exception, path: Path) -> str:
    if isinstance(error, CheckHalted):
        return f"{path} was not checked to its end, so it shows nothing. Give it more time."
    return str(error)


def _in_order(question: Question) -> tuple[int, Parameter, int, int]:
    sizes = question.sizes
    return list(Problem).index(question.problem), question.parameter, sizes.start, sizes.stop


def _verdict(
    subject: Subject, value: ProvedValue, inside: NDArray[np.bool_], path: Path
) -> Verdict:
    """The checker has counted the set already. The measures here only describe it."""
    graph, question, members = subject.graph, subject.question, np.flatnonzero(inside).tolist()
    found = {
        "solver": OWN_SOLVER,
        "file": str(path),
        "bound": subject.number(value.bound),
        "optimality": "proved" if value.proved else None,
    }
    if value.objective is None:
        status = Status.INFEASIBLE if value.proved else Status.TIME_LIMIT
        notes = [why_infeasible(graph, question)] if value.proved else []
        return subject.verdict(status=status, notes=notes, **found)
    edges = int((inside[graph.edges[:, 0]] & inside[graph.edges[:, 1]]).sum())
    gap = (
        []
        if value.proved
        else [f"the proof leaves room for up to {subject.amount(value.bound or 0)}"]
    )
    return subject.verdict(
        status=Status.OPTIMAL if value.proved else Status.FEASIBLE,
        objective=subject.number(value.objective),
        size=len(members),
        edges=edges,
        weight=subject.weights.text(value.objective) if subject.weights else None,
        density=format_fraction(density(len(members), edges)),
        connected=question.problem.connected or None,
        vertices=graph.names_of(members),
        notes=gap,
        **found,
    )


def check_library_proofs(library: Path, findings: Findings) -> None:
    """Check a library's proofs. Copies of the published ones take time, so they need `--prove`."""
    paths = [path for path in sorted(library.glob("*/graph*.proof.gz")) if is_graph_file(path.name)]
    for done, path in enumerate(paths, 1):
        weighted = path.name.startswith(Path(WEIGHTED_GRAPH_FILE).stem)
        try:
            graph = read_graph(path.with_name(WEIGHTED_GRAPH_FILE if weighted else GRAPH_FILE))
            published = published_proof(graph)
            if findings.prove or not (published and published.read_bytes() == path.read_bytes()):
                check_proof(graph, path, halted=findings.effort.timer())
                findings.verification.proofs += 1
        except (InputError, ProofError, CheckHalted) as error:
            findings.complain(_complaint(error, path))
        findings.progress("Checking proofs", done, len(paths))


def settle_claims(
    evidence: Evidence, verdicts: Iterable[tuple[Verdict, Subject | None]], findings: Findings
) -> None:
    """Add to the evidence what decides these verdicts: a better set, or a checked proof.

    The search and the prover only propose. The audit counts each set, and checks each proof.
    """
    claims = {
        (subject.question, objective_units(verdict, subject))
        for verdict, subject in verdicts
        if subject and verdict.valid and verdict.optimality != "proved"
        if verdict.size or verdict.optimality
    }

    def unbeaten() -> list[Question]:
        standing = (q for q, value in claims if not evidence.better_set(q, value))
        return sorted(set(standing), key=_in_order)

    def still_standing(answers: Answers) -> list[Question]:
        evidence.add(answers, "qcgen's search")
        return unbeaten()

    if not (questions := unbeaten()) or findings.effort.stop.is_set():
        return
    store = Store(evidence.graph, evidence.conditions)
    store.answers = next(iter(evidence.answers), None)
    with tempfile.TemporaryFile() as stream:
        proof = settle(store, questions, findings.effort, Proving(stream, still_standing)).proof
    if proof:
        evidence.add(proof)
