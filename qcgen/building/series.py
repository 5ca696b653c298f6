"""What is to be built: for one graph and one formulation, a grid of values in one file format."""

import logging
import numbers
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from qcgen.answers.infeasible import evident_obstacle
from qcgen.errors import InputError
from qcgen.formulations.catalogue import PAPER
from qcgen.formulations.formulation import Formulation
from qcgen.formulations.registry import get_formulation
from qcgen.graphs.graph import Graph
from qcgen.library.model_formats import get_format
from qcgen.problems import Grid, Parameter, Problem, gamma_grid, k_grid
from qcgen.question import NO_CONDITIONS, Conditions, Feature, Question

logger = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Options:
    """How the models of a series are written."""

    format: str = "mps"
    gzip: bool = False
    maximise: bool = False
    lower: int | None = None
    upper: int | None = None
    tighten: bool = False
    answers: bool = False
    keep_models: bool = True

    def __post_init__(self) -> None:
        get_format(self.format)
        for symbol, size in (("ℓ", self.lower), ("u", self.upper)):
            if size is not None and not (isinstance(size, numbers.Integral) and size >= 1):
                raise InputError(f"{symbol} = {size!r} is not a size. Give a whole number from 1.")
        if self.lower and self.upper and self.lower > self.upper:
            raise InputError(f"ℓ = {self.lower} is above u = {self.upper}, so no size is left.")
        if self.tighten and (self.lower or self.upper):
            raise InputError("--tighten sets ℓ and u itself. Leave out --lower and --upper.")

    @property
    def always_maximises(self) -> bool:
        return Feature.MAXIMUM in get_format(self.format).features

    @property
    def objective_sign(self) -> int:
        return 1 if self.maximise or self.always_maximises else -1


@dataclass(frozen=True, eq=False)
class Series:
    """The models of one formulation on one graph, for a grid of values."""

    graph: Graph
    formulation: Formulation
    values: Sequence[Parameter]
    options: Options
    conditions: Conditions = NO_CONDITIONS

    @property
    def questions(self) -> Iterator[Question]:
        return map(self.question, self.values)

    def question(self, value: Parameter) -> Question:
        """What the model for one k or γ asks."""
        problem, options = self.formulation.problem, self.options
        if problem.takes_k:
            return Question.of(problem, value, self.graph.n, self.conditions)
        sizes = range(int(options.lower or 1), int(options.upper or self.graph.n) + 1)
        return Question(problem, value, sizes, self.conditions)


def choose_formulations(
    names: str | Iterable[str] | None,
    k: Grid | None,
    gamma: Grid | None,
    options: Options,
    *,
    weighted: bool = False,
) -> list[Formulation]:
    """The named formulations, which must fit the grids; else those of the paper that do."""
    given = [names] if isinstance(names, str) else list(names or ())
    chosen = list(dict.fromkeys(get_formulation(n) for text in given for n in text.split(",")))
    grids = {takes_k for takes_k, grid in ((True, k), (False, gamma)) if grid is not None}
    if not chosen:
        paper = map(get_formulation, PAPER)
        kinds = grids or {True, weighted}
        chosen = [each for each in paper if each.problem.takes_k in kinds]
    for each in chosen:
        if grids and each.problem.takes_k not in grids:
            own, other = ("k", "gamma") if each.problem.takes_k else ("gamma", "k")
            raise InputError(
                f"{each.name} solves {each.problem}, which takes --{own}, not --{other}. "
                f"Give --{own} too, or choose another formulation."
            )
    kinds = {each.problem.takes_k for each in chosen}
    listed = ", ".join(each.name for each in chosen)
    if grids - kinds:
        flag = "--k" if True in grids - kinds else "--gamma"
        raise InputError(f"None of the formulations ({listed}) takes {flag}. Leave it out.")
    if (options.lower or options.upper) and False not in kinds:
        raise InputError(f"--lower and --upper bound the size for a γ, but {listed} has k given.")
    return chosen


def make_series(
    graph: Graph,
    formulation: Formulation,
    k: Grid | None,
    gamma: Grid | None,
    options: Options,
    conditions: Conditions = NO_CONDITIONS,
) -> Series:
    """The series over the formulation's own grid, which is the paper's where none is given."""
    values = _grid(graph, formulation.problem, k, gamma, options)
    series = Series(graph, formulation, values, options, conditions)
    # Fixed vertices rule out the least or the greatest sizes first.
    for question in map(series.question, dict.fromkeys((values[0], values[-1]))):
        fixes = conditions.include or conditions.exclude
        if fixes and (reason := evident_obstacle(graph, question)):
            logger.warning("%s on %s is infeasible: %s.", question, graph.name, reason)
            break
    return series


def _grid(
    graph: Graph, problem: Problem, k: Grid | None, gamma: Grid | None, options: Options
) -> Sequence[Parameter]:
    if not problem.takes_k:
        for symbol, size in (("ℓ", options.lower), ("u", options.upper)):
            if size and size > graph.n:
                raise InputError(
                    f"{graph.name}: {symbol} = {size} is outside 1..{graph.n}, "
                    "the size of the graph."
                )
        return gamma_grid("paper" if gamma is None else gamma, connected=problem.connected)
    try:
        sizes = k_grid("paper" if k is None else k, graph.n)
    except InputError as error:
        raise InputError(f"{graph.name}: {error}") from None
    if not sizes:
        raise InputError(
            f"{graph.name}: the paper's grid, k = 2..|V|−1, is empty for so small a graph. Set --k."
        )
    return sizes
