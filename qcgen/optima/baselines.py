"""Running one of the paper's two rival algorithms, and reading its results as subgraphs."""

import logging
import math
import time
from collections.abc import Sequence

import numpy as np

from qcgen.answers.curves import Answer
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.optima.effort import Effort
from qcgen.optima.results import Subgraph
from qcgen.problems import Parameter, format_parameter
from qcgen.question import Question, QuestionGrid
from qcgen.text import count

logger = logging.getLogger(__name__)


def run_baseline(graph: Graph, grid: QuestionGrid, effort: Effort) -> list[Subgraph]:
    """One value after another. Those that the time limit leaves get the greedy start alone."""
    from qcgen.search.baselines.connected_mu import connected_mu
    from qcgen.search.baselines.enumeration import warm_up
    from qcgen.search.baselines.fixcon import fixcon

    problem = grid.problem
    values = grid.values if problem.takes_k else _from_one_half(grid.values)
    warm_up()
    deadline = time.monotonic() + (math.inf if effort.seconds is None else effort.seconds)
    subgraphs = {}
    # Small sets come first, as they take least time.
    for done, value in enumerate(values if problem.takes_k else values[::-1], 1):
        left = None if deadline == math.inf else max(deadline - time.monotonic(), 0.0)
        if problem.takes_k:
            found = fixcon(graph, int(value), time_limit=left, stop=effort.stop)
        else:
            found = connected_mu(graph, value, time_limit=left, stop=effort.stop)
        members = np.sort(found.vertices).astype(np.int32)
        induced = graph.subgraph(members) if len(members) else None
        subgraphs[value] = Subgraph(
            size=len(members),
            connected=induced is not None and not induced.component_of.any(),
            _question=Question.of(problem, value, graph.n),
            _answer=Answer(int(found.value), int(found.bound), len(members)),
            edges=induced.m if induced else 0,
            _graph=graph,
            _members=members.copy,
        )
        effort.progress("Searching", done, len(values))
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
