"""The runs of several results folders, named so that they can be compared."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import NamedTuple

import msgspec

from qcgen.campaign.results.records import RunRecord
from qcgen.campaign.results.store import read_records, stored_model
from qcgen.errors import InputError
from qcgen.problems import Parameter, Problem
from qcgen.question import in_user_unit
from qcgen.solutions.solution import Status
from qcgen.solvers.registry import SOLVERS, make_solver

# Where the paper splits its tables.
SMALL_K = 20
HIGH_GAMMA = Fraction(1, 2)
RANGES = ("k ≤ 20", "k > 20", "γ < 0.5", "γ ≥ 0.5")
_FINISHED = (Status.OPTIMAL, Status.INFEASIBLE)


class Instance(NamedTuple):
    """One question, which has one optimum whatever the formulation."""

    graph: str
    """Its name with any conditions, as in `ties (weighted)`. Only equal ones are compared."""
    problem: Problem
    parameter: str
    sizes: tuple[int, int] | None
    """The user's own bounds ℓ and u."""

    @property
    def question(self) -> tuple[str, bool, str, tuple[int, int] | None]:
        """What the instances without and with connectedness have in common."""
        return self.graph, self.problem.takes_k, self.parameter, self.sizes

    @property
    def setting(self) -> str:
        sizes = "" if self.sizes is None else f", {self.sizes[0]}..{self.sizes[1]} vertices"
        return f"{self.problem.symbol} = {self.parameter}{sizes}"

    def __str__(self) -> str:
        return f"{self.problem}, {self.setting}"


class Method(NamedTuple):
    """What is compared. An algorithm that reads no model has no formulation."""

    formulation: str
    solver: str

    def __str__(self) -> str:
        return f"{self.formulation} / {self.solver}" if self.formulation else self.solver


@dataclass(slots=True, eq=False)
class ComparedRun:
    """A run's record, with the names under which the report compares it."""

    folder: Path
    record: RunRecord
    instance: Instance
    method: Method
    value: Parameter
    range: str
    solved: bool
    """Whether it finished, passed its audit and is not contradicted."""
    places: int = 0
    """The decimal places of its weights. Values are compared as whole numbers of that unit."""
    contradicted: bool = False
    """Whether another run's valid set shows its claim to be wrong."""
    confirmed: bool = False
    """Whether a stored proof shows it optimal, though its record does not say so."""
    optimum: int | None = None
    """That of its instance in whole units, where that is known and there is a valid set."""

    @property
    def supported(self) -> bool:
        return self.record.status is not Status.UNSUPPORTED

    @property
    def units(self) -> int | None:
        """The value of its set, as a whole number."""
        value = self.record.objective
        return None if value is None else round(value * 10**self.places)

    @property
    def optimum_value(self) -> int | float | None:
        """The optimum in the user's unit."""
        return None if self.optimum is None else in_user_unit(self.optimum, self.places)

    @property
    def percent_below(self) -> float | None:
        """How far its set stays below the optimum; None without either."""
        if self.optimum is None or (units := self.units) is None or not self.record.valid:
            return None
        return 100 * (self.optimum - units) / max(self.optimum, 1)

    @property
    def percent_gap(self) -> float | None:
        """How far the solver's bound is above its set; None without either."""
        value, bound = self.record.objective, self.record.bound
        if not value or bound is None or not self.has_set:
            return None
        return max(100 * (bound - value) / value, 0)

    def text(self, units: int, thousands: str = "") -> str:
        """So many units as the user would write them."""
        return f"{Decimal(units).scaleb(-self.places):{thousands}f}"

    @property
    def grade(self) -> str:
        """The audit in one word. It is `passed` where no optimum is claimed or none was graded."""
        if self.contradicted or self.record.optimality == "refuted":
            return "refuted"
        if self.confirmed:
            return "proved"
        return (self.record.optimality or "passed") if self.record.valid else "failed"

    @property
    def has_set(self) -> bool:
        """Whether it found a vertex set, and nothing that it says is known to be wrong."""
        return self.record.objective is not None and self.record.valid and not self.contradicted


def read_runs(folders: Sequence[Path]) -> list[ComparedRun]:
    """The current runs of the folders. A run that was copied to several counts once."""
    found: dict[tuple[str, str, str], tuple[Path, RunRecord]] = {}
    for folder in folders:
        for record in read_records(folder):
            found.setdefault((record.key, record.model, record.finished), (folder, record))
    if not found:
        raise InputError(
            f"{', '.join(map(str, folders))}: no run has finished yet, so there is nothing to "
            "report. Run `qcgen solve` first."
        )
    keys = [(record.graph_sha256, record.conditions_text) for _, record in found.values()]
    examples = dict(zip(keys, found.values(), strict=True))
    names = _graph_names({key: record.graph for key, (_, record) in examples.items()})
    places = {key: _weight_places(*example) for key, example in examples.items()}
    runs = [
        _run(folder, record, names[key], places[key])
        for key, (folder, record) in zip(keys, found.values(), strict=True)
    ]
    if len(folders) > 1:
        _tell_folders_apart(runs, folders)
    return runs


def add_model_sizes(runs: Iterable[ComparedRun]) -> None:
    """Records of earlier releases lack the size of their model, which their sidecars have."""
    for run in runs:
        if run.record.columns is None:
            sidecar = stored_model(run.folder, run.record).sidecar
            sizes = {name: getattr(sidecar, name) for name in ("columns", "rows", "nonzeros")}
            run.record = msgspec.structs.replace(run.record, **sizes)


def in_order(runs: Iterable[ComparedRun]) -> list[ComparedRun]:
    """By graph, problem, parameter and method."""
    rank = {problem: place for place, problem in enumerate(Problem)}
    return sorted(
        runs,
        key=lambda run: (run.instance.graph, rank[run.instance.problem], run.value, run.method),
    )


def one_per_method(runs: Iterable[ComparedRun]) -> list[ComparedRun]:
    """The newest run of each method on each instance.

    An algorithm that reads no model repeats itself over the formulations of a library.
    """
    newest: dict[tuple[Instance, Method], ComparedRun] = {}
    for run in runs:
        other = newest.setdefault((run.instance, run.method), run)
        if run.record.finished > other.record.finished:
            newest[run.instance, run.method] = run
    return list(newest.values())


def _run(folder: Path, record: RunRecord, graph: str, places: int) -> ComparedRun:
    instance = Instance(graph, record.problem, record.parameter, record.size_range)
    formulation = record.formulation if _reads_model(record) else ""
    if record.tightened:
        formulation = f"{formulation} tightened".lstrip()
    method = Method(formulation, record.configuration)
    solved = record.valid and record.status in _FINISHED and not record.relaxed
    try:
        value, span = _parse(record.problem, record.parameter)
    except InputError as error:
        raise InputError(f"{folder}: the record of {record.model} is damaged. {error}") from None
    return ComparedRun(folder, record, instance, method, value, span, solved, places)


def _weight_places(folder: Path, record: RunRecord) -> int:
    return stored_model(folder, record).sidecar.weight_places if record.weighted else 0


@cache
def _parse(problem: Problem, parameter: str) -> tuple[Parameter, str]:
    value = problem.parse(parameter)
    return value, RANGES[value > SMALL_K if problem.takes_k else 2 + (value >= HIGH_GAMMA)]


def _reads_model(record: RunRecord) -> bool:
    if record.command:
        return any("{model}" in word for word in record.command)
    return _reads_models(record.solver)


@cache
def _reads_models(solver: str) -> bool:
    return solver not in SOLVERS or make_solver(solver).reads_model_file


def _graph_names(names: dict[tuple[str, str], str]) -> dict[tuple[str, str], str]:
    """A name for each graph's hash and conditions. Where two would be equal, they get the hash."""
    uses = Counter((name, conditions) for (_, conditions), name in names.items())
    distinct = {}
    for (sha, conditions), name in names.items():
        marks = ", ".join(filter(None, [sha[:8] * (uses[name, conditions] > 1), conditions]))
        distinct[sha, conditions] = f"{name} ({marks})" if marks else name
    return distinct


def _tell_folders_apart(runs: list[ComparedRun], folders: Sequence[Path]) -> None:
    """Parts of one campaign merge; a method that repeats an instance is one method per folder."""
    folders_of: dict[tuple[Instance, Method], set[Path]] = defaultdict(set)
    for run in runs:
        folders_of[run.instance, run.method].add(run.folder)
    repeated = {method for (_, method), places in folders_of.items() if len(places) > 1}
    names = {folder: folder.resolve().name for folder in folders}
    if len(set(names.values())) < len(names):
        names = {folder: str(folder) for folder in folders}
    for run in runs:
        if run.method in repeated:
            run.method = run.method._replace(solver=f"{run.method.solver} ({names[run.folder]})")
