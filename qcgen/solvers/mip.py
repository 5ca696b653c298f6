"""What the adapters of MIP solvers share: licences, options, tolerances and re-solving."""

import difflib
from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any, ClassVar, ParamSpec, TypeAlias

from qcgen.errors import InputError
from qcgen.formulations.cuts.cut import Cut
from qcgen.library.sidecar import Sidecar
from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Status
from qcgen.solvers.base import Installation, Limits, Options, Outcome, Solver, Task
from qcgen.solvers.cutting import cut_at_root
from qcgen.solvers.first_set import add_first_set
from qcgen.solvers.tally import RESOLUTION, Ending, Tally
from qcgen.text import count
from qcgen.traits import is_ours

Value: TypeAlias = str | int | float | bool
P = ParamSpec("P")

TIME = "Use --time-limit."
MEMORY = "Use --memory-limit."
THREADS = "Use --threads."
GAP = "Use --gap."
SEED = "Use --seed."
NEEDED = "A run's record would no longer mean what it says."

DEFAULT_GAP = 1e-4
"""The largest relative gap that solvers use when they are given none."""
_NO_RELAXATION = Ending(Status.UNSUPPORTED, "A quadratic model has no linear relaxation.")


class MipSolver(Solver):
    """A solver that reads the model file and tells a `Tally` what it finds."""

    reserved_options: ClassVar[Mapping[str, str]] = {}
    """Options, in lower case, that would make a run's record untrue, each with the way out."""
    features = ALL_CONDITIONS

    @abstractmethod
    def run(self, task: Task, tally: Tally) -> Ending:
        """Solve the task, lazy constraints included, adding points and bounds to `tally`.

        With `task.relax` it solves the relaxation instead, with `tally.cuts`.
        """

    def preload(self) -> None:
        self.installation()

    def preload_for(self, sidecar: Sidecar) -> None:
        if is_ours(sidecar.formulation) or sidecar.traits.own_cuts:
            import qcgen.formulations.cuts.separation
            import qcgen.solvers.rounding  # noqa: F401

    def reserved(self, name: str) -> str | None:
        """What to do instead of setting this option; None if it may be set."""
        return self.reserved_options.get(name.lower().lstrip("-"))

    def check_option(self, name: str, value: Value) -> None:
        """Raise `ValueError`, with the cause, if the solver refuses this option."""

    def check_options(self, options: Options) -> None:
        for name, value in options.items():
            if way_out := self.reserved(name):
                raise InputError(f"{self.name}: the option {name} cannot be set. {way_out}")
            try:
                self.check_option(name, value)
            except ValueError as error:
                raise InputError(f"{self.name}: option {name}={value}: {error}") from None

    def solve(self, task: Task) -> Outcome:
        tally = Tally(task, self.name)
        if task.sidecar.quadratic and (task.relax or Feature.QUADRATIC not in self.features):
            return tally.conclude(_NO_RELAXATION if task.relax else only_linear(self.name))
        with task.licence_wait:
            found = self.installation()
        if not found.usable:
            # A cluster's worker may lack what the machine that started the campaign has.
            cause = found.problem or f"It is not installed. {found.how_to_get}"
            return tally.conclude(Ending(Status.ERROR, f"{self.name} cannot run here. {cause}"))
        if not found.covers(task.sidecar):
            return tally.conclude(self.beyond_licence(tally))
        if tally.guide.separation and not task.relax:
            tally.add_bound(tally.in_file_sign(tally.guide.separation.ceiling))
        is_linear_mip = not (task.relax or task.sidecar.quadratic)
        if Feature.FIRST_SET in self.features and tally.assisted and is_linear_mip:
            add_first_set(tally, integrality_tolerance(task.sidecar, least=1e-8))
        has_no_callbacks = is_linear_mip and Feature.CALLBACKS not in self.features
        if tally.guide.fractional and (task.relax or has_no_callbacks):
            cut_at_root(tally)
        return tally.conclude(self.run(task, tally))

    def beyond_licence(self, tally: Tally) -> Ending:
        """The ending of a model that the licence does not cover."""
        sidecar, limit = tally.task.sidecar, self.installation().limit_text
        cuts = f" (and {count(len(tally.cuts), 'cut')})" if tally.cuts else ""
        allowed = "" if limit is None else f", which stops at {limit}"
        return Ending(
            Status.UNSUPPORTED,
            f"The model has {sidecar.columns:,} columns and {sidecar.rows:,} rows{cuts}, too many "
            f"for the licence of {self.name}{allowed}. Use a full licence, or --solver highs.",
        )


def only_linear(solver: str) -> Ending:
    """The ending of a quadratic model in a solver that would refuse or misread it."""
    return Ending(
        Status.UNSUPPORTED,
        f"{solver} cannot solve a quadratic objective over binaries. Use --solver gurobi or scip, "
        "or a linear formulation such as m1.",
    )


def integrality_tolerance(sidecar: Sidecar, *, least: float) -> float:
    """A tolerance under which the near-zero binaries together cannot carry one unit.

    Each of n binaries may leak its tolerance times the big M of a flow or density row, which is
    at most u; and each edge may count its tolerance towards the objective.
    """
    big_m = sidecar.upper if sidecar.traits.big_m else 1
    leak = max(sidecar.edges, sidecar.vertices * big_m)
    if sidecar.conditions.weighted:
        # HiGHS prunes at its best objective plus 1 less this tolerance, so that must stay far
        # above the rounding error of any total that can be called optimal.
        least = max(least, 2e-14 * min(sidecar.total_units, 1 / RESOLUTION))
    return max(least, min(1e-6, 0.1 / leak))


def gap_of(task: Task) -> float:
    """The relative gap to give the solver. With weights, even the default may be many units."""
    if task.sidecar.objective_excess:
        # The solver would take its share of a value that is mostly the penalty's constant.
        return 0.0
    exact = task.sidecar.conditions.weighted and task.limits.gap <= Limits().gap
    return 0.0 if exact else task.limits.gap


def remember_usable(probe: Callable[P, Installation]) -> Callable[P, Installation]:
    """Like `functools.cache`, but a licence that failed is asked again: it may be back."""
    known: dict[object, Installation] = {}

    @wraps(probe)
    def remembered(*arguments: P.args, **keywords: P.kwargs) -> Installation:
        found = known.get(arguments) or probe(*arguments, **keywords)
        if not found.problem:
            known[arguments] = found
        return found

    return remembered


def seed_of(task: Task) -> int:
    """The task's seed, or else 0, the default of Gurobi, HiGHS and SCIP."""
    return task.seed or 0


def start_values(tally: Tally) -> dict[str, float]:
    """The task's MIP start; empty without one. Vertices that it leaves out are not chosen."""
    values = None if tally.task.start is None else read_solution(tally.task.start).values
    return dict.fromkeys(tally.x_names, 0.0) | values if values else {}


def solve_in_rounds(tally: Tally, one_round: Callable[[list[Cut]], Ending]) -> Ending:
    """Solve, add the cuts against the disconnected points, and solve again, in one time limit.

    `one_round` takes the cuts that are new. Each round solves a relaxation, so its bound holds
    and its infeasibility is the model's. A model that is not lazy has no cuts, so one round.
    """
    new, known = list(tally.cuts), len(tally.cuts)
    while True:
        tally.start_round()
        ending = one_round(new)
        new, known = list(tally.cuts)[known:], len(tally.cuts)
        if ending.status is not Status.OPTIMAL or tally.closed or not new:
            return ending
        if tally.seconds_left == 0:
            return Ending(Status.TIME_LIMIT)


def doubt_if_late(ending: Ending, tally: Tally) -> Ending:
    """Programs that run out of time may still say optimal, or say infeasible a little earlier."""
    margin = min(0.05 * tally.task.limits.seconds, 1.0)
    late = {Status.OPTIMAL: 0.0, Status.INFEASIBLE: margin}.get(ending.status, -1.0)
    return Ending(Status.TIME_LIMIT) if tally.seconds_left <= late else ending


def no_such_option(solver: str, name: str, known: Iterable[str]) -> ValueError:
    """The error for an unknown option, with the known one that is most like it."""
    spelled = {option.lower(): option for option in known}
    close = difflib.get_close_matches(name.lower(), spelled, 1, 0.75)
    hint = f" Did you mean {spelled[close[0]]}?" if close else ""
    return ValueError(f"{solver} has no such option.{hint}")


def as_flag(value: Value) -> bool:
    """An option's value as a truth value, however it was typed."""
    text = str(value).lower()
    if text not in ("true", "on", "1", "false", "off", "0"):
        raise ValueError("expected true or false.")
    return text in ("true", "on", "1")


def as_number(value: Value) -> float:
    """An option's value as a number, however it was typed."""
    try:
        return float(value)
    except ValueError:
        raise ValueError("expected a number.") from None


def as_whole(value: Value) -> int:
    """An option's value as a whole number, however it was typed."""
    if not as_number(value).is_integer():
        raise ValueError("expected a whole number.")
    return int(as_number(value))


def as_type(kind: type, value: Value) -> Any:
    """An option's value as the bool, int, float or str that the solver wants."""
    parsers: dict[type, Callable[[Value], Any]] = {bool: as_flag, int: as_whole, float: as_number}
    return parsers.get(kind, str)(value)


def as_text(value: Value) -> str:
    """An option's value as a command line takes it."""
    return str(value).lower() if isinstance(value, bool) else str(value)
