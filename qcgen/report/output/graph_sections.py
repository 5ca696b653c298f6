"""Each graph's part of the page: its curves, and its two optima side by side."""

import logging
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import Answers, Curve
from qcgen.answers.known import known_answers
from qcgen.audit.point import decode
from qcgen.campaign.results.store import file_of, stored_model
from qcgen.errors import InputError
from qcgen.files import sha256_file
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import read_graph
from qcgen.progress import Progress
from qcgen.report.analysis.disagreements import highest_possible
from qcgen.report.analysis.optima import Optima, is_exact
from qcgen.report.analysis.runs import ComparedRun
from qcgen.report.contents import Contents
from qcgen.report.pictures import canvas
from qcgen.report.pictures.curves import Curves, KnownCurve, paint_curves
from qcgen.report.pictures.drawing import Panel, paint_sets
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
    graph: Graph | None = None
    loss: float = 0.0
    """The largest share of edges that connectedness is proved to cost."""
    source: str = ""
    curves: bytes | None = None
    drawing: bytes | None = None
    example: Example = field(default_factory=lambda: Example([], ""))
    trouble: str = ""


def graph_sections(contents: Contents, progress: Progress) -> list[GraphSection]:
    """Of the graphs with the most runs, by name."""
    by_graph: dict[str, list[ComparedRun]] = defaultdict(list)
    for run in contents.runs:
        by_graph[run.instance.graph].append(run)
    names = sorted(by_graph, key=lambda name: (-len(by_graph[name]), name))[:MOST_SECTIONS]
    found = []
    for done, name in enumerate(sorted(names, key=str.casefold), 1):
        found.append(section := GraphSection(name, contents.optima.get(name, [])))
        try:
            _fill(section, by_graph[name])
        except (InputError, OSError) as error:
            section.trouble = str(error)
            log.warning("%s is not fully drawn. %s", name, error)
        progress("Drawing graphs", done, len(names))
    return found


def _fill(section: GraphSection, runs: list[ComparedRun]) -> None:
    graph, answers = _graph_and_answers(runs)
    section.graph = graph
    usable = [run for run in runs if run.has_set and 0 < (run.record.size or 0) <= graph.n]
    if answers is None and not usable:
        section.trouble = "No run found a vertex set, and no answers are stored."
        return
    curves, section.source = _curves(graph, answers, usable)
    section.loss = float(np.nan_to_num(curves.loss()).max())
    section.curves = canvas.render(lambda f: paint_curves(f, "Density curves", curves), "svg")
    if answers is None or answers.connected is None:
        section.example = _example_from_runs(graph, section.optima)
    else:
        section.example = _example_from_answers(
            answers.unconnected, answers.connected, curves, usable
        )
    if panels := section.example.panels:
        section.drawing = canvas.render(lambda figure: paint_sets(figure, graph, panels), "svg")


def _curves(graph: Graph, answers: Answers | None, runs: list[ComparedRun]) -> tuple[Curves, str]:
    """The curves, and a sentence on where they come from."""
    if answers is None:
        return Curves(_curve_from_runs(graph, runs, False), _curve_from_runs(graph, runs, True)), (
            "From the best sets that these runs found. qcgen build --answers stores every k."
        )
    stored = Curves.from_answers(answers)
    if answers.connected is None:
        return Curves(stored.unconnected, _curve_from_runs(graph, runs, True)), (
            "e(k) is from qcgen's own search, and c(k) from the best sets that these runs found."
        )
    return stored, "The most edges on k vertices, as a share of all pairs. From qcgen's own search."


def _graph_and_answers(runs: list[ComparedRun]) -> tuple[Graph, Answers | None]:
    """From the first folder that has answers."""
    for run in {run.folder: run for run in runs}.values():
        path = stored_model(run.folder, run.record).graph_path
        graph = read_graph(path)
        if sha256_file(path) != run.record.graph_sha256:
            raise InputError(f"{path}: the graph has changed since the runs.")
        if (answers := known_answers(graph, path)) is not None:
            break
    return graph, answers


def _curve_from_runs(graph: Graph, runs: list[ComparedRun], connected: bool) -> KnownCurve:
    """A run with a given k bounds its curve. Runs with a given γ only add points, if none has k."""
    edges, bound = np.full(graph.n + 1, np.nan), np.full(graph.n + 1, np.nan)
    for run in [run for run in runs if run.instance.problem.takes_k] or runs:
        record, problem = run.record, run.instance.problem
        if record.size is None or record.edges is None:
            continue
        belongs = record.connected if connected else not problem.connected
        # Comparisons with NaN are false, so these also fill a place that is empty.
        if belongs and not edges[record.size] >= record.edges:
            edges[record.size] = record.edges
        if problem.takes_k and (connected or not problem.connected):
            most = highest_possible(record)
            if most < np.inf and not bound[record.size] <= most:
                bound[record.size] = most // 1
    return KnownCurve(edges, bound)


def _example_from_answers(
    free: Curve, joined: Curve, curves: Curves, runs: list[ComparedRun]
) -> Example:
    if (k := curves.worst_size()) is not None:
        caption = f"Of all proved losses to connectedness, that at k = {k:,} is the largest."
    else:
        feasible = np.flatnonzero(joined.edges >= 0)[1:].tolist()
        sizes = {run.record.size or 0 for run in runs}.intersection(feasible) or feasible
        k = max(sizes, key=lambda k: (k <= _LARGEST_EXAMPLE, joined.edges[k] / k, k))
        caption = f"No k is known at which connectedness costs an edge; k = {k:,} is an example."
    panels = [
        _panel(curve is joined, f"k = {k:,}", curve.witnesses.members(k), curve.at_k(k).proved)
        for curve in (free, joined)
    ]
    return Example(panels, caption)


def _example_from_runs(graph: Graph, optima: list[Optima]) -> Example:
    """The parameter at which the best sets without and with connectedness differ most."""
    drawable = [runs for pair in optima if (runs := [run for run in pair.runs if run.has_set])]
    if not drawable:
        return Example([], "")
    pair = max(drawable, key=_interest)
    panels = [
        _panel(
            run.instance.problem.connected, run.instance.setting, _set(graph, run), is_exact(run)
        )
        for run in pair
    ]
    if len(pair) == 1:
        return Example(panels, "No parameter has a set both without and with connectedness.")
    if pair[0].record.objective == pair[1].record.objective:
        return Example(panels, "At this parameter the runs reach the same value either way.")
    return Example(panels, "The runs without and with connectedness differ most here.")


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


def _panel(connected: bool, at: str, vertices: np.ndarray, optimal: bool) -> Panel:
    title = f"{'Connected' if connected else 'Any set'}: {'optimum' if optimal else 'best found'}"
    colour = canvas.CONNECTED if connected else canvas.UNCONNECTED
    return Panel(f"{title} at {at}", vertices, colour)
