"""Running the profile search or a baseline, and reading the result as subgraphs."""

import logging
import math
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np

from qcgen.answers.curves import Answer, Answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.optima.results import Subgraph
from qcgen.optima.saved_search import SavedSearch
from qcgen.problems import Parameter, Problem, format_parameter
from qcgen.progress import Progress
from qcgen.question import Conditions, Question
from qcgen.text import count

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Request:
    """What is asked of one graph, for several values of k or of γ at once."""

    graph: Graph
    problem: Problem
    values: Sequence[Parameter]
    conditions: Conditions
    time_limit: float | None
    stop: threading.Event | None
    progress: Progress

    def __post_init__(self) -> None:
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(f"The time limit {self.time_limit} is not a number of seconds from 0.")

    def question(self, value: Parameter) -> Question:
        return Question.of(self.problem, value, self.graph.n, self.conditions)


def run_search(
    request: Request, *, jobs: int, saved: SavedSearch, whole: bool
) -> tuple[list[Subgraph], Answers]:
    """The profile search; with `whole`, on both curves and every k, whatever was asked."""
    from qcgen.search.engine import search

    by_size = request.problem.takes_k
    answers = search(
        request.graph,
        connected=whole or request.problem.connected,
        conditions=request.conditions,
        sizes=[int(k) for k in request.values] if by_size and not whole else None,
        gammas=None if by_size or whole else [Fraction(gamma) for gamma in request.values],
        time_limit=request.time_limit,
        jobs=jobs,
        previous=saved.load(),
        stop=request.stop,
        progress=request.progress,
        checkpoint=saved.save,
    )
    subgraphs = _read_off(request, answers)
    complete = all(subgraph.proved for subgraph in subgraphs)
    if whole:
        curves = filter(None, (answers.unconnected, answers.connected))
        complete = all((curve.edges == curve.bound).all() for curve in curves)
    saved.finish(answers, complete=complete)
    return subgraphs, answers


def _read_off(request: Request, answers: Answers) -> list[Subgraph]:
    from qcgen.search.witness_check import checked_components

    graph, problem, conditions = request.graph, request.problem, request.conditions
    curve = answers.curve(problem)
    assert curve is not None
    found = [
        curve.at_k(int(value)) if problem.takes_k else curve.at_gamma(Fraction(value))
        for value in request.values
    ]
    sizes = [answer.size if answer.found else 0 for answer in found]
    components = checked_components(
        graph, curve, [k for k in sizes if k], connected=problem.connected, conditions=conditions
    )
    return [
        Subgraph(
            size=size,
            connected=bool(components[size] == 1),
            _question=request.question(value),
            _answer=answer,
            _edges=None if conditions.weighted else max(int(curve.edges[size]), 0),
            _graph=graph,
            _members=partial(curve.witnesses.members, size),
        )
        for value, answer, size in zip(request.values, found, sizes, strict=True)
    ]


def run_baseline(request: Request) -> list[Subgraph]:
    """One value after another. Those that the time limit leaves get the greedy start alone."""
    from qcgen.search.baselines.connected_mu import connected_mu
    from qcgen.search.baselines.enumeration import warm_up
    from qcgen.search.baselines.fixcon import fixcon

    graph, problem = request.graph, request.problem
    values = request.values if problem.takes_k else _from_one_half(request.values)
    warm_up()
    deadline = time.monotonic() + (math.inf if request.time_limit is None else request.time_limit)
    subgraphs = {}
    # Small sets come first, as they take least time.
    for done, value in enumerate(values if problem.takes_k else values[::-1], 1):
        left = None if deadline == math.inf else max(deadline - time.monotonic(), 0.0)
        if problem.takes_k:
            found = fixcon(graph, int(value), time_limit=left, stop=request.stop)
        else:
            found = connected_mu(graph, value, time_limit=left, stop=request.stop)
        members = np.sort(found.vertices).astype(np.int32)
        induced = graph.subgraph(members) if len(members) else None
        subgraphs[value] = Subgraph(
            size=len(members),
            connected=induced is not None and not induced.component_of.any(),
            _question=request.question(value),
            _answer=Answer(int(found.value), int(found.bound), len(members)),
            _edges=induced.m if induced else 0,
            _graph=graph,
            _members=members.copy,
        )
        request.progress("Searching", done, len(values))
    return [subgraphs[value] for value in values]


def _from_one_half(gammas: Sequence[Parameter]) -> list[Parameter]:
    from qcgen.search.baselines.connected_mu import LEAST_GAMMA

    kept = [gamma for gamma in gammas if gamma >= LEAST_GAMMA]
    if not kept:
        raise InputError(
            f"γ = {format_parameter(gammas[-1])} is unsupported: connected-mu holds only for "
            "γ ≥ 0.5. The method native takes any γ."
        )
    if below := len(gammas) - len(kept):
        logger.warning("Left out %s below 0.5: unsupported by connected-mu.", count(below, "value"))
    return kept
