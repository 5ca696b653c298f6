"""Writing a proof of a profile, and marking the values that the checker confirms from it."""

from dataclasses import replace
from pathlib import Path

from qcgen.answers.curves import INFEASIBLE, Answers
from qcgen.errors import InputError
from qcgen.files import atomic_writer
from qcgen.optima.methods import Request
from qcgen.optima.results import Subgraph
from qcgen.proofs.prover import write_proof
from qcgen.proofs.prover.race import FalseBound
from qcgen.proofs.reading import check_proof


def with_proof(
    request: Request, bests: list[Subgraph], answers: Answers, path: Path, saved: Path | None
) -> list[Subgraph]:
    """The same sets, `checked` where the file proves them. `saved` is the search gone on from."""
    graph, questions = request.graph, [best._question for best in bests]
    # Checking cannot be cut short, and takes up to as long as proving did.
    limit = None if request.time_limit is None else request.time_limit / 2
    try:
        with atomic_writer(path) as stream:
            write_proof(
                stream,
                graph,
                questions,
                answers,
                time_limit=limit,
                stop=request.stop,
                progress=request.progress,
            )
    except FalseBound:
        if saved is None:
            raise
        raise InputError(f"{saved} holds a bound that is false. Delete that file.") from None
    request.progress("Checking the proof", 0, 1)
    proof = check_proof(graph, path)
    request.progress("Checking the proof", 1, 1)
    return [_marked(best, proof.bound(best._question)) for best in bests]


def _marked(best: Subgraph, proved_bound: int | None) -> Subgraph:
    """At a time limit, either the search or the proof may have the lower bound."""
    bound = INFEASIBLE if proved_bound is None else proved_bound
    answer = best._answer._replace(bound=min(bound, best._answer.bound))
    return replace(best, _answer=answer, checked=bound == answer.value)
