"""Solution files made elsewhere: is the file whole, and is it this model's?"""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain, filterfalse
from pathlib import Path
from typing import NamedTuple

from qcgen.audit.point import EDGE_COLUMN, decode, edge_total, rounding
from qcgen.audit.subgraph import induce
from qcgen.audit.subject import Subject
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.solutions.labels import Labels
from qcgen.solutions.lists import read_list
from qcgen.solutions.profile_lines import line_for, read_profile_lines
from qcgen.solutions.readers import read_source
from qcgen.solutions.solution import Solution, Status
from qcgen.solutions.source import Misfit, Source
from qcgen.text import count, slug

_ADDED_BY_SCIP = {"quadobjvar", "qmatrixvar"}
"""SCIP moves a quadratic objective into a row, and gives it a column."""


def graph_of_columns(model: Path, columns: Sequence[str]) -> Graph:
    """The graph that the columns `x_i` and `y_i_j` of a model spell, labelled by their numbers."""
    labels = [name[2:] for name in columns if re.fullmatch(r"x_[0-9]+", name)]
    numbers = [str(v) for v in range(1, len(labels) + 1)]
    pairs = [(int(y[1]) - 1, int(y[2]) - 1) for y in map(EDGE_COLUMN.fullmatch, columns) if y]
    in_range = all(0 <= v < len(labels) for pair in pairs for v in pair)
    if not labels or set(labels) != set(numbers) or not in_range:
        raise InputError(
            f"{model}: its columns are not x_1..x_n for the vertices and y_i_j for the edges."
        )
    return Graph.from_pairs(slug(model.name.partition(".")[0]), numbers, pairs)


class SolutionFile(NamedTuple):
    """What a file holds, and why it seems to be cut off, if it does."""

    solution: Solution
    cut: str | None = None


def read_solution_file(
    source: Source, labels: Labels, subject: Subject, columns: Collection[str] | None
) -> SolutionFile:
    """The solution in a solver's file or a list of labels, in the sign and unit of `subject`.

    Raises `Misfit` where it is another model's, and `InputError` where it cannot be read.
    """
    question, with_model = subject.question, bool(subject.sidecar or columns)
    if lines := read_profile_lines(source):
        solution = line_for(lines, question, labels).solution(question, labels)
        return SolutionFile(in_model_terms(solution, subject))
    if listed := read_list(source, labels, question, with_model=with_model):
        return SolutionFile(listed)
    solution = in_model_terms(read_source(source), subject)
    if solution.values is None:
        return SolutionFile(solution)
    # CBC may list the rows first, and nothing marks them as rows.
    if solution.solver == "cbc" and not any(name[:2] == "x_" for name in solution.values):
        raise Misfit("the file is cut off, or is another model's: it has no column such as x_1")
    _check_names(solution.values, subject, columns)
    return SolutionFile(solution, _sign_of_a_cut(solution, subject, columns))


def in_model_terms(solution: Solution, subject: Subject) -> Solution:
    """The solution with its numbers in the sign of the model file, and in whole units."""
    # No objective of ours is negative, so either sign can be understood. That of the model file
    # cannot be relied on: CBC reports the negated objective for some maximising models.
    sample = solution.objective or (None if subject.sidecar else solution.bound)
    factor = -1 if sample and sample * subject.objective_sign < 0 else 1
    if subject.sidecar and (excess := subject.sidecar.objective_excess):
        solution = _without_excess(solution, subject, excess)
    # A model counts weight in whole units, and a person in their own. The set tells which it is.
    if subject.units_in_one > 1 and solution.objective:
        chosen = decode(subject.graph, solution.values or {})[0]
        counted = induce(subject.graph, chosen, subject.question.conditions).units
        if abs(abs(solution.objective) * subject.units_in_one - counted) < 0.5:
            factor *= subject.units_in_one
    objective, bound = (value and factor * value for value in (solution.objective, solution.bound))
    return replace(solution, objective=objective, bound=bound)


def _without_excess(solution: Solution, subject: Subject, excess: float) -> Solution:
    """A QUBO's file lacks a constant. A person may state the set's own value all the same."""
    chosen = decode(subject.graph, solution.values or {})[0]
    counted = induce(subject.graph, chosen, subject.question.conditions).units
    own_values = (counted, counted / subject.units_in_one)
    if solution.objective is not None and abs(solution.objective) in own_values:
        return solution
    objective, bound = (
        None if value is None else value - math.copysign(1, value) * excess
        for value in (solution.objective, solution.bound)
    )
    return replace(solution, objective=objective, bound=bound)


@lru_cache(maxsize=1)
def _graph_columns(graph: Graph) -> frozenset[str]:
    """The x and y that M1 and F3 have on a graph."""
    edges = (f"y_{i}_{j}" for i, j in (graph.edges + 1).tolist())
    return frozenset(chain((f"x_{v}" for v in range(1, graph.n + 1)), edges))


def _check_names(names: Collection[str], subject: Subject, columns: Collection[str] | None) -> None:
    graph = subject.graph
    if columns is not None:
        absent = filterfalse(columns.__contains__, names)
        strangers = [name for name in absent if name not in _ADDED_BY_SCIP]
    elif subject.traits.edge_columns:
        known = _graph_columns(graph)
        others = filter(None, map(EDGE_COLUMN.fullmatch, filterfalse(known.__contains__, names)))
        strangers = [y[0] for y in others if f"y_{y[2]}_{y[1]}" not in known]
    else:
        return
    if strangers:
        more = f" and {len(strangers) - 1:,} more" if len(strangers) > 1 else ""
        raise Misfit(
            f'a solution of another model: it has "{strangers[0]:.60}"{more}, which '
            f"{'this model' if columns else graph.name} has not"
        )


def _sign_of_a_cut(
    solution: Solution, subject: Subject, columns: Collection[str] | None
) -> str | None:
    """What a file lacks, in a format that has no closing line."""
    values, graph = solution.values or {}, subject.graph
    needed = graph.n if columns is None else len(columns)
    found = f"it has only {len(values):,} of the model's {count(needed, 'column')}"
    if solution.listing == "all" and len(values) < needed:
        raise Misfit(f"a solution of another, smaller model: {found}")
    # People write Gurobi's heading above the nonzeros alone, or above x alone, and both will do.
    if solution.listing == "all, unclosed" and len(values) < needed:
        only_x = len(values) == graph.n and all(name[:2] == "x_" for name in values)
        if not (only_x or all(values.values())):
            return f"the file is cut off, or is a smaller model's: {found}"
    if solution.listing == "nonzeros" and solution.objective and subject.traits.edge_columns:
        if subject.question.problem.takes_k:
            letter, total = "y", edge_total(subject, values)
        else:
            letter, total = "x", sum(value for name, value in values.items() if name[:2] == "x_")
        if total < (claimed := abs(solution.objective)) - rounding(subject, claimed):
            return (
                f"the file is cut off, or was edited: its {letter} values add up to "
                f"{subject.figure(total)}, short of its objective {subject.figure(claimed)}"
            )
    return None


def doubts(file: SolutionFile, verdict: Verdict, subject: Subject) -> list[str]:
    """Sentences on a file that is not whole or holds no point, or on what may explain a failure."""
    solution, cut = file
    if solution.values is None:
        if solution.status in (Status.INFEASIBLE, Status.OPTIMAL):
            return []
        ending = solution.remark or (solution.status or "").replace("_", " ")
        return ["the file holds no solution" + (f" ({ending:.100})" if ending else "")]
    if verdict.valid or verdict.optimality == "refuted" or verdict.size is None:
        return [cut] if cut else []
    claimed = round(abs(solution.objective or 0))
    question = subject.question
    wanted = question.parameter if question.problem.takes_k else claimed
    if claimed and claimed == verdict.edges and verdict.size != wanted:
        return [f"it may be a solution of another model: its objective fits k = {verdict.size}"]
    if cut:
        return [cut]
    if verdict.connected is False and subject.traits.lazy:
        return ["a lazy model's file lacks the connectivity cuts, which qcgen solve separates"]
    if verdict.model and solution.model_name not in (None, verdict.model):
        return [f'it may be a solution of another model: it names "{solution.model_name:.100}"']
    if claimed and verdict.size < wanted and not edge_total(subject, solution.values):
        return ["the file may be cut off: it ends before the vertices that its objective needs"]
    return []
