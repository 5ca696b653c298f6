"""Solution files made elsewhere: is the file whole, and is it this model's?"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain, filterfalse, islice
from pathlib import Path
from typing import NamedTuple

from qcgen.audit.point import rounding, sum_of
from qcgen.audit.question import Question
from qcgen.audit.verdict import Verdict
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.solutions.labels import Labels
from qcgen.solutions.readers import is_solution, read_source
from qcgen.solutions.solution import Solution, Status
from qcgen.solutions.source import Misfit, Source
from qcgen.text import count, slug

_Y = re.compile(r"y_([0-9]{1,9})_([0-9]{1,9})")


def graph_of_columns(model: Path, columns: Sequence[str]) -> Graph:
    """The graph that the columns `x_i` and `y_i_j` of a model spell, labelled by their numbers."""
    labels = [name[2:] for name in columns if re.fullmatch(r"x_[0-9]+", name)]
    numbers = [str(v) for v in range(1, len(labels) + 1)]
    pairs = [(int(y[1]) - 1, int(y[2]) - 1) for y in map(_Y.fullmatch, columns) if y]
    in_range = all(0 <= v < len(labels) for pair in pairs for v in pair)
    if not labels or set(labels) != set(numbers) or not in_range:
        raise InputError(
            f"{model}: its columns are not x_1..x_n for the vertices and y_i_j for the edges."
        )
    return Graph.from_pairs(slug(model.name.partition(".")[0]), numbers, pairs)


class Foreign(NamedTuple):
    """What a file holds, and why it seems to be cut off, if it does."""

    solution: Solution
    cut: str | None = None


def read_foreign(
    source: Source, labels: Labels, question: Question, columns: Collection[str] | None
) -> Foreign:
    """The solution in a solver's file or a list of labels, in the sign of `question`.

    Raises `Misfit` where it is another model's, and `InputError` where it cannot be read.
    """
    if _lists_labels(source, labels, with_model=question.formulation is not None or bool(columns)):
        return Foreign(labels.solution(labels.rows(source)))
    solution = _signed(read_source(source), question)
    if solution.values is None:
        return Foreign(solution)
    # CBC may list the rows first, and nothing marks them as rows.
    if solution.solver == "cbc" and not any(name[:2] == "x_" for name in solution.values):
        raise Misfit("the file is cut off, or is another model's: it has no column such as x_1")
    _check_names(solution.values, labels.graph, question, columns)
    return Foreign(solution, _sign_of_a_cut(solution, labels.graph, question, columns))


def _signed(solution: Solution, question: Question) -> Solution:
    # No objective of ours is negative, so either sign can be understood. That of the model file
    # cannot be relied on: CBC reports the negated objective for some maximising models.
    sample = solution.objective or (solution.bound if question.formulation is None else None)
    if not sample or sample * question.objective_sign > 0:
        return solution
    objective, bound = (value and -value for value in (solution.objective, solution.bound))
    return replace(solution, objective=objective, bound=bound)


def _lists_labels(source: Source, labels: Labels, *, with_model: bool) -> bool:
    """A solver's file may start with a word that is a label, but it is not labels throughout."""
    if not (start := list(islice(rows := labels.rows(source), 2))):
        return False
    if all(labels.find(word) is not None for _, word in chain(start, rows)):
        return True
    # Beside a model, a line of two words that starts with no label is a column and its value.
    paired = len(start) == 2 and start[0][0] == start[1][0] and labels.find(start[0][1]) is None
    return not (is_solution(source) or (with_model and paired))


@lru_cache(maxsize=1)
def _graph_columns(graph: Graph) -> frozenset[str]:
    """The x and y that M1 and F3 have on a graph."""
    edges = (f"y_{i}_{j}" for i, j in (graph.edges + 1).tolist())
    return frozenset(chain((f"x_{v}" for v in range(1, graph.n + 1)), edges))


def _check_names(
    names: Collection[str], graph: Graph, question: Question, columns: Collection[str] | None
) -> None:
    if columns is not None:
        strangers = list(filterfalse(columns.__contains__, names))
    elif question.has_edge_columns:
        known = _graph_columns(graph)
        others = filter(None, map(_Y.fullmatch, filterfalse(known.__contains__, names)))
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
    solution: Solution, graph: Graph, question: Question, columns: Collection[str] | None
) -> str | None:
    """What a file lacks, in a format that has no closing line."""
    values = solution.values or {}
    needed = graph.n if columns is None else len(columns)
    found = f"it has only {len(values):,} of the model's {count(needed, 'column')}"
    if solution.listing == "all" and len(values) < needed:
        raise Misfit(f"a solution of another, smaller model: {found}")
    # People write Gurobi's heading above the nonzeros alone, or above x alone, and both will do.
    if solution.listing == "all, unclosed" and len(values) < needed:
        only_x = len(values) == graph.n and all(name[:2] == "x_" for name in values)
        if not (only_x or all(values.values())):
            return f"the file is cut off, or is a smaller model's: {found}"
    if solution.listing == "nonzeros" and solution.objective and question.has_edge_columns:
        letter = "y" if question.problem.takes_k else "x"
        total, claimed = sum_of(f"{letter}_", values), abs(solution.objective)
        if total < claimed - rounding(graph):
            return (
                f"the file is cut off, or was edited: its {letter} values add up to "
                f"{total:.10g}, short of its objective {claimed:.10g}"
            )
    return None


def doubts(foreign: Foreign, verdict: Verdict, question: Question) -> list[str]:
    """Sentences on a file that is not whole or holds no point, or on what may explain a failure."""
    solution, cut = foreign
    if solution.values is None:
        if solution.status in (Status.INFEASIBLE, Status.OPTIMAL):
            return []
        ending = solution.remark or (solution.status or "").replace("_", " ")
        return ["the file holds no solution" + (f" ({ending:.100})" if ending else "")]
    if verdict.valid or verdict.optimality == "refuted" or verdict.size is None:
        return [cut] if cut else []
    claimed = round(abs(solution.objective or 0))
    wanted = question.parameter if question.problem.takes_k else claimed
    if claimed and claimed == verdict.edges and verdict.size != wanted:
        return [f"it may be a solution of another model: its objective fits k = {verdict.size}"]
    if cut:
        return [cut]
    if verdict.connected is False and (verdict.formulation or "").endswith("+lazy"):
        return ["a lazy model's file lacks the connectivity cuts, which qcgen solve separates"]
    if verdict.model and solution.model_name not in (None, verdict.model):
        return [f'it may be a solution of another model: it names "{solution.model_name:.100}"']
    if claimed and verdict.size < wanted and not sum_of("y_", solution.values):
        return ["the file may be cut off: it ends before the vertices that its objective needs"]
    return []
