"""Each graph's part of the page: its curves, and its two optima side by side."""

import logging
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Curve
from qcgen.audit.point import decode
from qcgen.campaign.results.store import file_of
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.optima.store import Store
from qcgen.pictures import canvas, style
from qcgen.pictures.curves import Curves, KnownCurve, paint_curves
from qcgen.pictures.drawing import DrawnSet, Panel, paint_sets
from qcgen.pictures.titles import question_in_words
from qcgen.problems import Problem
from qcgen.progress import Progress
from qcgen.question import Question
from qcgen.report.analysis.disagreements import highest_possible
from qcgen.report.analysis.known import KnownValues
from qcgen.report.analysis.optima import Optima, is_exact
from qcgen.report.analysis.runs import ComparedRun
from qcgen.report.analysis.stored import question_of
from qcgen.report.contents import Contents
from qcgen.solutions.readers import read_solution

log = logging.getLogger(__name__)

MOST_SECTIONS = 24
_LARGEST_EXAMPLE = 60


class Example(NamedTuple):
    """The sets that are drawn, and why these."""

    panels: list[Panel]
    caption: str


@dataclass
class GraphSection:
    """Pictures are SVG. What cannot be drawn is None, and `trouble` says why."""

    name: str
    optima: list[Optima]
    known: KnownValues
    stored: Store | None = None
    loss: float = 0.0
    """The largest share of edges that connectedness is known to cost."""
    source: str = ""
    curves: bytes | None = None
    drawing: bytes | None = None
    example: Example = field(default_factory=lambda: Example([], ""))
    trouble: str = ""


def graph_sections(contents: Contents, progress: Progress) -> list[GraphSection]:
    """Of the graphs with the most runs, by name."""
    by_graph = contents.stored.runs
    names = sorted(by_graph, key=lambda name: (-len(by_graph[name]), name))[:MOST_SECTIONS]
    found = []
    for done, name in enumerate(sorted(names, key=str.casefold), 1):
        found.append(section := GraphSection(name, contents.optima.get(name, []), contents.known))
        try:
            _fill(section, contents.stored.read(name), by_graph[name])
        except (InputError, OSError) as error:
            section.trouble = str(error)
            log.warning("%s is not fully drawn. %s", name, error)
        progress("Drawing graphs", done, len(names))
    return found


def _fill(section: GraphSection, stored: Store, runs: list[ComparedRun]) -> None:
    graph, answers = stored.graph, stored.answers
    section.stored = stored
    usable = [run for run in runs if run.has_set and 0 < (run.record.size or 0) <= graph.n]
    if answers is None and not usable:
        section.trouble = "No run found a vertex set, and no answers are stored."
        return
    curves, section.source = _curves(stored, usable)
    section.loss = float(np.nan_to_num(curves.loss()).max())
    title = f"{section.name}: the best density for each size"
    section.curves = canvas.render(partial(paint_curves, title=title, curves=curves), "svg")
    if answers is not None and answers.connected is not None:
        pair = (answers.unconnected, answers.connected)
        section.example = _example_from_answers(stored, pair, curves, usable)
    if not section.example.panels:
        section.example = _example_from_runs(stored, section.optima)
    if panels := section.example.panels:
        paint = partial(paint_sets, graph=graph, panels=panels, weighted=stored.conditions.weighted)
        section.drawing = canvas.render(paint, "svg")


def _curves(stored: Store, runs: list[ComparedRun]) -> tuple[Curves, str]:
    """The curves, and a sentence on where they come from."""
    graph, answers = stored.graph, stored.answers
    weights = graph.weights if stored.conditions.weighted else None
    if answers is None:
        free, joined = (_curve_from_runs(graph, runs, connected) for connected in (False, True))
        source = (
            "From the best sets that these runs found. qcgen build --answers stores the optima."
        )
        return Curves(free, joined, weights), source
    if answers.connected is None:
        free, joined = KnownCurve.of(answers.unconnected), _curve_from_runs(graph, runs, True)
        source = "From qcgen's own search; the connected sets are the best that these runs found."
        return Curves(free, joined, weights), source
    return Curves.from_answers(answers, weights), "From qcgen's own search."


def _curve_from_runs(graph: Graph, runs: list[ComparedRun], connected: bool) -> KnownCurve:
    """A run with a given k bounds its curve. Runs with a given γ only add points, if none has k."""
    edges, bound = np.full(graph.n + 1, np.nan), np.full(graph.n + 1, np.nan)
    for run in [run for run in runs if run.instance.problem.takes_k] or runs:
        record, problem = run.record, run.instance.problem
        value = run.units if record.weighted else record.edges
        if record.size is None or value is None:
            continue
        belongs = record.connected if connected else not problem.connected
        # Comparisons with NaN are false, so these also fill a place that is empty.
        if belongs and not edges[record.size] >= value:
            edges[record.size] = value
        if problem.takes_k and (connected or not problem.connected):
            most = highest_possible(run)
            if most < np.inf and not bound[record.size] <= most:
                bound[record.size] = most // 1
    return KnownCurve(edges, bound)


def _example_from_answers(
    stored: Store, pair: tuple[Curve, Curve], curves: Curves, runs: list[ComparedRun]
) -> Example:
    free, joined = pair
    if (k := curves.worst_size()) is not None:
        caption = f"Of all known losses to connectedness, that at k = {k:,} is the largest."
    else:
        feasible = np.flatnonzero(joined.edges >= 0)
        settled = feasible[joined.edges[feasible] == free.bound[feasible]]
        known = set(settled.tolist()) - {0} or set(feasible.tolist()) - {0}
        if not (sizes := {run.record.size or 0 for run in runs} & known or known):
            return Example([], "")
        k = max(sizes, key=lambda k: (k <= _LARGEST_EXAMPLE, joined.edges[k] / k, k))
        caption = f"No k is known at which connectedness costs anything; k = {k:,} is an example."
    panels = [
        _panel(
            stored,
            Question.of(problem, k, stored.graph.n, stored.conditions),
            curve.witnesses.members(k),
            optimal=curve.at_k(k).optimal,
        )
        for problem, curve in ((Problem.DKS, free), (Problem.DCKS, joined))
    ]
    if joined.edges[k] >= free.edges[k]:
        return Example(panels[1:], caption)
    return Example(panels, caption)


def _example_from_runs(stored: Store, optima: list[Optima]) -> Example:
    """The parameter at which the best sets without and with connectedness differ most."""
    drawable = [runs for pair in optima if (runs := [run for run in pair.runs if run.has_set])]
    if not drawable:
        return Example([], "")
    pair = max(drawable, key=_interest)
    if len(pair) == 1:
        caption = "No parameter has a set both without and with connectedness."
    elif (pair[0].units or 0) <= (pair[1].units or 0):
        pair, caption = pair[1:], "The runs without connectedness found no better set than this."
    else:
        caption = "The runs without and with connectedness differ most here."
    panels = [
        _panel(
            stored,
            question_of(run, stored),
            _set(stored.graph, run),
            optimal=is_exact(run),
        )
        for run in pair
    ]
    return Example(panels, caption)


def _set(graph: Graph, run: ComparedRun) -> NDArray[np.intp]:
    path = file_of(run.folder, run.record.solution_file or "")
    vertices, faults = decode(graph, read_solution(path).values or {})
    if faults or (len(vertices), graph.subgraph(vertices).m) != (run.record.size, run.record.edges):
        raise InputError(f"{path}: the solution has changed since the run.")
    return np.sort(vertices)


def _interest(pair: list[ComparedRun]) -> tuple[int, bool, float, bool, float]:
    """Two solved runs first, then the largest loss, then a dense set that is small enough."""
    first, last = pair[0].record, pair[-1].record
    loss = 1 - (last.objective or 0) / first.objective if first.objective else 0
    size = first.size or 1
    solved = all(map(is_exact, pair))
    return len(pair), solved, loss, size <= _LARGEST_EXAMPLE, (first.edges or 0) / size


def _panel(
    stored: Store,
    question: Question,
    vertices: NDArray[np.intp],
    *,
    optimal: bool,
) -> Panel:
    title = question_in_words(stored.graph, question)
    colour = style.CONNECTED if question.problem.connected else style.UNCONNECTED
    return Panel(title if optimal else f"{title} (open)", [DrawnSet(vertices, colour)], colour)
