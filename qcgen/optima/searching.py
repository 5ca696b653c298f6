"""The search for one grid of values, and its answers read off as a profile."""

import shutil
import tempfile
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answer, Answers
from qcgen.files import atomic_writer
from qcgen.graphs.graph import Graph
from qcgen.optima.columns import Columns
from qcgen.optima.effort import Effort
from qcgen.optima.results import Profile, Subgraph
from qcgen.optima.saved_search import SavedSearch
from qcgen.optima.settle import Proving, Settled, settle
from qcgen.problems import Problem
from qcgen.question import NO_CONDITIONS, QuestionGrid


def run_search(
    saved: SavedSearch,
    grid: QuestionGrid,
    effort: Effort,
    *,
    whole: bool = False,
    proof: Path | None = None,
) -> tuple[Profile, Answers]:
    """With `whole`, both curves are searched at every k, whatever was asked."""
    every_k = range(1, grid.vertices + 1)
    searched = replace(grid, problem=Problem.DCKS, values=every_k) if whole else grid
    if proof is None:
        settled = settle(saved, searched, effort)
    else:
        # A file without a name leaves nothing behind, however the process ends.
        with tempfile.TemporaryFile() as stream:
            settled = settle(saved, searched, effort, Proving(stream, lambda _: grid))
            with atomic_writer(proof) as file:
                shutil.copyfileobj(stream, file)
    answers, columns = settled.answers, _columns(saved.graph, grid, settled)
    complete = bool(columns.optimal.all())
    if whole:
        curves = filter(None, (answers.unconnected, answers.connected))
        complete = all((curve.edges == curve.bound).all() for curve in curves)
    saved.finish(answers, complete=complete)
    return Profile(
        grid.problem, columns, partial(_subgraph, saved.graph, grid, answers, columns)
    ), answers


def _columns(graph: Graph, grid: QuestionGrid, settled: Settled) -> Columns:
    """Each set is counted again on the graph before anyone is told of it."""
    from qcgen.search.recount import recount
    from qcgen.search.witness_check import checked_components

    curve, parameters = settled.answers.curve(grid.problem), np.array(grid.values)
    assert curve is not None
    if grid.problem.takes_k:
        value, bound = curve.edges[parameters], curve.bound[parameters]
        size = np.where(value == INFEASIBLE, 0, parameters)
    else:
        value, bound, size = np.array([curve.at_gamma(Fraction(each)) for each in grid.values]).T
    components = checked_components(
        graph, curve, size, connected=grid.problem.connected, conditions=grid.conditions
    )
    edges = curve.edges
    if grid.conditions.weighted:
        edges = recount(graph, NO_CONDITIONS, curve.witnesses, int(size.max())).edges
    checked = np.zeros(len(grid), bool)
    if proof := settled.proof:
        shown = np.array([INFEASIBLE if b is None else b for b in map(proof.bound, grid)])
        # At a time limit, either the search or the proof may have the lower bound.
        checked, bound = shown == value, np.minimum(bound, shown)
    ranks, counted = np.ones(len(grid), np.int64), np.maximum(edges[size], 0)
    return Columns(parameters, ranks, value, bound, size, counted, components[size] == 1, checked)


def _subgraph(
    graph: Graph, grid: QuestionGrid, answers: Answers, columns: Columns, row: int
) -> Subgraph:
    answer = Answer(int(columns.value[row]), int(columns.bound[row]), int(columns.size[row]))
    return Subgraph(
        size=answer.size,
        edges=int(columns.edges[row]),
        connected=bool(columns.connected[row]),
        checked=bool(columns.checked[row]),
        _graph=graph,
        _question=grid[row],
        _answer=answer,
        _members=partial(answers.members, grid.problem, answer),
    )
