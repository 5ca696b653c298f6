"""The steps of `profile`: check the request, search, rank or prove, and write the files."""

import logging
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from qcgen.errors import InputError
from qcgen.files import PathLike, atomic_writer, check_writable
from qcgen.graphs.graph import Graph
from qcgen.graphs.sides import most_vertices
from qcgen.jit import clock
from qcgen.optima.baselines import run_baseline
from qcgen.optima.effort import Effort
from qcgen.optima.exports import member_lines
from qcgen.optima.ranking import with_runners_up
from qcgen.optima.results import Profile, Subgraph
from qcgen.optima.saved_search import SavedSearch
from qcgen.optima.searching import run_search
from qcgen.pictures.canvas import check_picture
from qcgen.pictures.titles import curve_in_words
from qcgen.problems import Grid, Parameter, Problem, format_parameter, gamma_grid, k_grid
from qcgen.question import Conditions, Question, QuestionGrid

logger = logging.getLogger(__name__)

_BASELINES = {"fixcon": Problem.DCKS, "connected-mu": Problem.MCQC}


@dataclass(frozen=True, kw_only=True)
class ProfileOptions:
    """How to search and what to write. Making one refuses what would fail after the search."""

    method: str
    top: int
    state: PathLike | bool
    plot: PathLike | None
    members: PathLike | None
    attributes: bool = False
    proof: PathLike | None
    force: bool

    def __post_init__(self) -> None:
        if self.top < 1 or self.top != int(self.top):
            raise InputError(f"top = {self.top} is not a number of groups. Give 1 or more.")
        if self.method != "native" and (self.plot is not None or not isinstance(self.state, bool)):
            raise InputError(
                f"{self.method} neither saves a state nor plots. The method native does."
            )
        if self.proof is not None and self.method != "native":
            raise InputError(f"{self.method} writes no proof. The method native does.")
        if self.proof is not None and self.top > 1:
            raise InputError(
                "A proof covers one group for each value, so --proof does not go with --top. To "
                "prove a later group, --exclude the vertices of the groups before it."
            )
        if self.attributes and self.members is None:
            raise InputError("attributes adds columns to the file members. Name that file too.")
        check_picture(self.plot, force=self.force)
        for path in (self.members, self.proof):
            if path is not None:
                check_writable(Path(path), force=self.force)


def check_distinct(outputs: list[PathLike | bool | None], graph: object, table: object) -> None:
    """Refuse a file that is named for two outputs, or that the graph is read from."""
    names = [Path(p).resolve() for p in outputs if p is not None and not isinstance(p, bool)]
    for source, what in ((graph, "the graph itself"), (table, "the vertex table")):
        if isinstance(source, str | Path) and Path(source).resolve() in filter(Path.exists, names):
            raise InputError(f"{source} is {what}. Give the output another name.")
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{twice[0]} is named for two outputs. Give each a file of its own.")


def asked_problem(
    method: str, k: Grid | None, gamma: Grid | None, *, connected: bool, weighted: bool
) -> Problem:
    """The problem that the options mean. A clash is refused before any graph is read."""
    if gamma is not None:
        # `Question` holds the rule that weights go with a k only.
        Question.of(Problem.MQC, 1, 1, Conditions(weighted))
    if k is not None and gamma is not None:
        raise InputError("Both k and γ are given. Ask for one of them at a time.")
    if method == "native":
        return Problem.of(takes_k=gamma is None, connected=connected)
    if method not in _BASELINES:
        raise InputError(f"There is no method {method!r}. Choose native, fixcon or connected-mu.")
    problem = _BASELINES[method]
    if (gamma if problem.takes_k else k) is not None:
        raise InputError(f"{method} solves {problem} only. Give it values of {problem.symbol}.")
    return problem


def asked_values(problem: Problem, grid: Grid | None, vertices: int) -> list[Parameter]:
    """The values of a grid. The paper's has no k on a graph of two vertices, so there all count."""
    grid = "paper" if grid is None else grid
    if problem.takes_k:
        return list(k_grid(grid, vertices) or range(1, vertices + 1))
    return list(gamma_grid(grid, connected=problem.connected))


def find_profile(
    graph: Graph, grid: QuestionGrid, effort: Effort, options: ProfileOptions
) -> Profile:
    _doubt_gammas(graph, grid)
    if options.method == "native":
        found = _search(graph, grid, effort, options)
    elif grid.conditions or options.top > 1:
        raise InputError(
            f"{options.method} takes no --weighted, --include, --exclude or --top. "
            "The method native does."
        )
    else:
        found = Profile._of(run_baseline(graph, grid, effort))
    if options.members is not None:
        with atomic_writer(Path(options.members)) as stream:
            stream.writelines(member_lines(found, attributes=options.attributes))
    return found


def _doubt_gammas(graph: Graph, grid: QuestionGrid) -> None:
    """Warn where the two sides alone limit the size, whatever the edges are."""
    if graph.sides is None or grid.problem.takes_k:
        return
    gamma = min((Fraction(each) for each in grid.values if 2 * each > 1), default=None)
    if gamma is not None and (most := most_vertices(gamma)) < graph.n:
        logger.warning(
            "%s has two sides, and γ counts the pairs within a side too, which are never edges. "
            "So from γ = %s on, no set has more than %d vertices. Use --k to find dense groups.",
            *(graph.name, format_parameter(gamma), most),
        )


def _search(graph: Graph, grid: QuestionGrid, effort: Effort, options: ProfileOptions) -> Profile:
    saved = SavedSearch(graph, grid.conditions, options.state)
    began, share = clock(), 1 / options.top
    proof = None if options.proof is None else Path(options.proof)
    found, answers = run_search(
        saved, grid, effort.times(share), whole=options.plot is not None, proof=proof
    )

    def find_group(question: Question, effort: Effort) -> Subgraph:
        # A file of the user's holds one search, so the later ones are saved only in the cache.
        cached = SavedSearch(graph, question.conditions, options.state is True, quiet=True)
        one = replace(grid, values=[question.parameter], conditions=question.conditions)
        return run_search(cached, one, effort)[0][question.parameter]

    if options.top > 1:
        rest = effort.after(began, at_most=share)
        found = Profile._of(with_runners_up(list(found.values()), options.top, rest, find_group))
    if options.plot is not None:
        from qcgen.pictures.curves import Curves
        from qcgen.pictures.figures import plot_curves

        curves = Curves.from_answers(answers, graph.weights if grid.conditions.weighted else None)
        title = curve_in_words(graph, Problem.DKS, grid.conditions)
        plot_curves(curves, options.plot, title=title)
    return found
