"""Auditing against a k or γ that the user states, where no sidecar does."""

import os
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from qcgen.audit.question import Question
from qcgen.audit.solution_files import graph_of_columns
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.graphs.load import GraphLike, load_graph
from qcgen.library.sidecar import sidecar_path
from qcgen.problems import GammaLike, Problem, parse_gamma, parse_k
from qcgen.solutions.columns import column_names
from qcgen.solutions.labels import from_nodes
from qcgen.solutions.matching import is_model_name, solution_files
from qcgen.solutions.source import Misfit
from qcgen.verification.auditor import Auditor, Findings
from qcgen.verification.files import Entry, rejection, verify_files


def stated(
    k: int | str | None, gamma: GammaLike | None, connected: bool
) -> Callable[[Graph], Question]:
    """The question that the options put, once its graph is known."""
    if k is not None and gamma is None:
        problem = Problem.DCKS if connected else Problem.DKS
        return lambda graph: Question.plain(problem, parse_k(k), graph.n)
    if gamma is not None and k is None:
        problem = Problem.MCQC if connected else Problem.MQC
        return lambda graph: Question.plain(problem, parse_gamma(gamma), graph.n)
    raise InputError("Give --k or --gamma, not both.")


def verify_stated(
    target: GraphLike,
    solution: str | os.PathLike[str] | Iterable[Hashable] | None,
    ask: Callable[[Graph], Question],
    labelled: GraphLike | None,
    gap: float,
    findings: Findings,
    *,
    largest_component: bool,
) -> None:
    """Audit a solution on a graph, or on a model that is to have the labels of `labelled`."""
    if solution is None:
        raise InputError("Give a solution as well: a solver's file, or a list of vertex labels.")
    load = partial(load_graph, largest_component=largest_component, progress=findings.progress)
    model = Path(target) if isinstance(target, str | os.PathLike) else None
    if model is not None and is_model_name(model):
        graph = _graph_of_model(model, labelled, load)
        if labelled is None and not graph.m:
            findings = _without_edges(model, findings)
    elif labelled is not None:
        raise InputError("--graph goes with a model file that has no sidecar.")
    else:
        graph, model = load(target), None
    auditor, question = Auditor(graph, None, findings), ask(graph)
    if model is None and question.problem.takes_k:
        parse_k(question.parameter, graph.n)
    if isinstance(solution, str | os.PathLike):
        entries = [Entry(file, question, model) for file in solution_files(Path(solution))]
        verify_files(auditor, entries, findings, gap=gap, alone=not Path(solution).is_dir())
        return
    try:
        verdict = auditor.audit(question, from_nodes(solution, graph), gap)
    except Misfit as error:
        verdict = rejection(question, graph.name, [str(error)])
    findings.add(verdict, graph)


def _without_edges(model: Path, findings: Findings) -> Findings:
    """`findings`, for only what needs no edges: where there are none, any k vertices are best."""

    def add(verdict: Verdict, graph: Graph | None) -> None:
        if verdict.size is not None or verdict.optimality:
            raise InputError(
                f"{model} has no columns y_i_j that spell the edges. Give its graph with --graph."
            )
        findings.add(verdict, graph)

    return replace(findings, add=add)


def _graph_of_model(
    model: Path, labelled: GraphLike | None, load: Callable[[GraphLike], Graph]
) -> Graph:
    if sidecar_path(model).is_file() and b'"graph_file"' in sidecar_path(model).read_bytes():
        raise InputError(f"The sidecar of {model} says what it is. Leave out --k and --gamma.")
    spelled = graph_of_columns(model, column_names(model))
    if labelled is None:
        return spelled
    graph = load(labelled)
    # A formulation without y spells no edges, and is compared by its vertices alone.
    if spelled.n != graph.n or (spelled.m and spelled.structure_sha256 != graph.structure_sha256):
        raise InputError(
            f"{model} ({spelled.n:,} vertices, {spelled.m:,} edges) is not a model of {graph.name} "
            f"({graph.n:,} and {graph.m:,}) in qcgen's numbering. Is --largest-component missing?"
            + " Without --graph, the model's own edges are used."
            * bool(spelled.m)
        )
    return graph
