"""What is to be built: for one graph and one formulation, a grid of values in one file format."""

import hashlib
import numbers
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from qcgen.answers.curves import Answers
from qcgen.errors import InputError
from qcgen.formulations.registry import PAPER, Formulation, get_formulation
from qcgen.graphs.graph import Graph
from qcgen.library.graph_file import GRAPH_FILE
from qcgen.library.model_formats import get_format
from qcgen.library.sidecar import Sidecar
from qcgen.problems import Grid, Parameter, format_parameter, gamma_grid, k_grid

START_SUFFIX = ".mst"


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
    def objective_sign(self) -> int:
        return 1 if self.maximise or get_format(self.format).maximises else -1


@dataclass(frozen=True, eq=False)
class Series:
    graph: Graph
    formulation: Formulation
    values: Sequence[Parameter]
    options: Options


def choose_formulations(
    names: str | Iterable[str] | None, k: Grid | None, gamma: Grid | None, options: Options
) -> list[Formulation]:
    """The named formulations, which must fit the grids; else those of the paper that do."""
    given = [names] if isinstance(names, str) else list(names or ())
    chosen = list(dict.fromkeys(get_formulation(n) for text in given for n in text.split(",")))
    grids = {takes_k for takes_k, grid in ((True, k), (False, gamma)) if grid is not None}
    if not chosen:
        paper = map(get_formulation, PAPER)
        chosen = [each for each in paper if not grids or each.problem.takes_k in grids]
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
    graph: Graph, formulation: Formulation, k: Grid | None, gamma: Grid | None, options: Options
) -> Series:
    """The series over the formulation's own grid, which is the paper's where none is given."""
    problem = formulation.problem
    if not problem.takes_k:
        for symbol, size in (("ℓ", options.lower), ("u", options.upper)):
            if size and size > graph.n:
                raise InputError(
                    f"{graph.name}: {symbol} = {size} is outside 1..{graph.n}, "
                    "the size of the graph."
                )
        gammas = gamma_grid("paper" if gamma is None else gamma, connected=problem.connected)
        return Series(graph, formulation, gammas, options)
    try:
        sizes = k_grid("paper" if k is None else k, graph.n)
    except InputError as error:
        raise InputError(f"{graph.name}: {error}") from None
    if not sizes:
        raise InputError(
            f"{graph.name}: the paper's grid, k = 2..|V|−1, is empty for so small a graph. Set --k."
        )
    return Series(graph, formulation, sizes, options)


@dataclass(frozen=True, eq=False)
class Home:
    """A graph under the name that it has in a library."""

    graph: Graph
    content: bytes
    sha256: str
    answers: Answers | None = None

    @property
    def file(self) -> str:
        return f"{self.graph.name}/{GRAPH_FILE}"


def draft(series: Series, home: Home, value: Parameter, mark: str = "") -> Sidecar:
    """A model's sidecar, but for the counts and the hash that only its text can give."""
    graph, problem, options = home.graph, series.formulation.problem, series.options
    known = home.answers.answer(problem, value) if options.tighten and home.answers else None
    parameter = format_parameter(value)
    if problem.takes_k:
        lower = upper = int(value)
        tail = f"k{parameter}"
    else:
        lower, upper = int(options.lower or 1), int(options.upper or graph.n)
        tail = f"gamma{_in_name(parameter)}"
        if (lower, upper) != (1, graph.n):
            tail += f"_sizes{lower}-{upper}"
        if known:
            lower, upper = known.value, known.bound
    tail += "_tight" * options.tighten
    tail += "_max" * (options.maximise and not get_format(options.format).maximises)
    name = f"{graph.name}_{series.formulation.name}_{tail}{mark}"
    return Sidecar(
        name=name,
        graph=graph.name,
        graph_file=f"../{GRAPH_FILE}",
        graph_sha256=home.sha256,
        graph_source=graph.source,
        vertices=graph.n,
        edges=graph.m,
        problem=problem,
        formulation=series.formulation.name,
        parameter=parameter,
        lower=lower,
        upper=upper,
        tightened=options.tighten,
        start_file=name + START_SUFFIX if known and known.value >= 0 else None,
        lazy=series.formulation.lazy,
        objective_sign=options.objective_sign,
        columns=0,
        rows=0,
        nonzeros=0,
        model_file=f"{name}.{options.format}" + ".gz" * options.gzip,
        model_sha256="",
    )


def _in_name(gamma: str) -> str:
    if len(gamma) > 32:
        return "-" + hashlib.sha256(gamma.encode()).hexdigest()[:16]
    return gamma.replace("/", "over")
