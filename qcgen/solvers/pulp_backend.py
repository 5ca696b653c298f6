"""Any back end of PuLP, as `pulp:NAME`. PuLP's status is believed only where nothing denies it."""

import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from io import StringIO
from typing import Any

import pulp

from qcgen.errors import InputError
from qcgen.formulations.cuts.cut import Cut
from qcgen.question import ALL_CONDITIONS, Feature
from qcgen.solutions.solution import Status
from qcgen.solvers import mip
from qcgen.solvers.base import Installation, Options, Task
from qcgen.solvers.highs_library import make_continuous, quiet_highs, read_model
from qcgen.solvers.pulp_dialects import DIALECTS, Dialect
from qcgen.solvers.pulp_model import PulpModel
from qcgen.solvers.tally import Ending, Tally

_BEYOND_LICENCE = re.compile(r"Error +1016|size-limited|too many rows and columns", re.IGNORECASE)
_RESERVED = {
    r"gap|ratio|mip(rel|abs|add)(stop|cutoff)|objdifference|\ballow\b|\binc(rement)?\b": mip.GAP,
    r"time_?limit|maxtime|tmlim": mip.TIME,
    r"^threads$": mip.THREADS,
    r"^(mip|msg|keepfiles)$|cutoff|--(min|max|nomip|interior)\b": mip.NEEDED,
}


@contextmanager
def _hushed() -> Iterator[None]:
    """Back ends print banners and warn of their licences and of PuLP 4 when they are made."""
    with warnings.catch_warnings(), redirect_stdout(StringIO()):
        warnings.simplefilter("ignore")
        yield


def _classes() -> dict[str, type]:
    # `listSolvers` makes each back end to learn its name, and some then connect to a server.
    return {kind.name: kind for kind in pulp.apis._all_solvers}


def backend_names() -> list[str]:
    """Every back end that PuLP knows."""
    return sorted(_classes(), key=str.lower)


class PulpBackend(mip.MipSolver):
    """One of PuLP's solver classes. It prints its log, and most show a point only at the end."""

    features = ALL_CONDITIONS | {Feature.RELAXATION, Feature.FIRST_SET}

    def __init__(self, backend: str) -> None:
        spelled = {name.lower(): name for name in backend_names()}
        if backend.lower() not in spelled:
            raise InputError(
                f"PuLP has no back end {backend!r}. It has: {', '.join(backend_names())}."
            )
        self.backend = spelled[backend.lower()]
        self.name = f"pulp:{self.backend}"

    def installation(self) -> Installation:
        return _installation(self.backend)

    def check_options(self, options: Options) -> None:
        for name, value in options.items():
            text = str(value) if name == "options" else name
            for pattern, way_out in _RESERVED.items():
                if re.search(pattern, text, re.IGNORECASE):
                    raise InputError(f"{self.name}: the option {text} cannot be set. {way_out}")
            _dialect(self.backend).check_option(name, value)
            try:
                _try(self.backend, columns=1, options={name: value})
            except Exception as error:
                raise InputError(f"{self.name}: option {name}={value}: {error}") from None

    def run(self, task: Task, tally: Tally) -> Ending:
        highs = quiet_highs()
        if not read_model(highs, task.model):
            return Ending(Status.ERROR, f"{task.model.name} cannot be read as a model.")
        if obstacle := _dialect(self.backend).obstacle():
            return Ending(Status.ERROR, obstacle)
        if task.relax:
            make_continuous(highs)
        model, start = PulpModel(highs.getLp()), mip.start_values(tally)
        # pulp:HiGHS would otherwise be tied to the threads of this process's first solve.
        highs.resetGlobalScheduler(True)
        del highs

        def one_round(cuts: list[Cut]) -> Ending:
            for cut in cuts:
                model.add_cut(cut)
            model.set_point(start)
            return self._round(task, tally, model, warm=bool(start))

        return mip.solve_in_rounds(tally, one_round)

    def _round(self, task: Task, tally: Tally, model: PulpModel, *, warm: bool) -> Ending:
        dialect = _dialect(self.backend)
        with _hushed(), task.licence_wait:
            backend = dialect.kind(msg=True, **dialect.settings(task, tally, warm=warm))
        backend.tmpDir = str(task.scratch)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                dialect.solve(model, backend, tally)
        # Each back end has exceptions of its own.
        except Exception as error:
            if _BEYOND_LICENCE.search(str(error)):
                return self.beyond_licence(tally)
            if tally.seconds_left == 0:
                return Ending(Status.TIME_LIMIT)
            return Ending(Status.ERROR, f"{self.name} failed: {str(error).strip()}")
        finally:
            sys.stdout.flush()

        ending = mip.doubt_if_late(_claim(model.problem, tally), tally)
        point, optimal = model.point(), ending.status is Status.OPTIMAL
        if task.relax:
            return tally.relaxed(model.cost @ point) if optimal and point is not None else ending
        progress = dialect.progress(model.problem)
        # A point that is called optimal goes to the audit as it is, feasible or not.
        if point is not None and (optimal or model.is_feasible(point)):
            objective = float(model.cost @ point)
            tally.add_point(dict(zip(model.variables, point.tolist(), strict=True)), objective)
            if optimal and progress is None:
                tally.add_bound_from_gap(objective, dialect.gap(task))
        if progress is not None:
            tally.add_bound(tally.in_file_sign(progress[0]))
            tally.count_nodes(progress[1])
        return ending


def _claim(problem: Any, tally: Tally) -> Ending:
    if problem.status == pulp.LpStatusOptimal and problem.sol_status == pulp.LpSolutionOptimal:
        return Ending(Status.OPTIMAL)
    if problem.status == pulp.LpStatusInfeasible:
        return Ending(Status.INFEASIBLE)
    if tally.seconds_left <= 0.1 * tally.task.limits.seconds:
        return Ending(Status.TIME_LIMIT)
    said = f"PuLP's status is {pulp.LpStatus[problem.status]}"
    if problem.sol_status == pulp.LpSolutionIntegerFeasible or tally.task.options:
        return Ending(Status.TIME_LIMIT, f"Stopped before the time limit without a proof; {said}.")
    return Ending(Status.ERROR, f"The back end gave no result; {said}.")


@cache
def _dialect(backend: str) -> Dialect:
    return DIALECTS.get(backend, Dialect)(_classes()[backend])


def _try(backend: str, *, columns: int, options: Options) -> None:
    """Solve a trivial problem, to see whether the back end objects."""
    dialect = _dialect(backend)
    with _hushed():
        problem = pulp.LpProblem("probe")
        terms = pulp.lpSum(pulp.LpVariable(f"x_{j}", cat="Binary") for j in range(columns))
        problem.setObjective(terms)
        problem.addConstraint(terms >= 1)
        problem.solve(dialect.kind(msg=False, **dialect.arguments(options)))


@mip.remember_usable
def _installation(backend: str) -> Installation:
    dialect = _dialect(backend)
    how_to_get = (
        f"Get it with: pip install {dialect.package}"
        if dialect.package
        else f"Install the program or package that PuLP's class {backend} calls."
    )
    try:
        with _hushed():
            available = dialect.kind(msg=False).available()
    except Exception:
        available = False
    if not available:
        return Installation(None, how_to_get)
    try:
        if dialect.restricted_size is not None:
            _try(backend, columns=dialect.restricted_size + 1, options={})
    except Exception as error:
        if not _BEYOND_LICENCE.search(str(error)):
            return Installation(dialect.version(), how_to_get, problem=str(error).strip())
        limit, of_sum = dialect.restricted_size, dialect.restricts_sum
        return Installation(dialect.version(), how_to_get, limit, limits_sum=of_sum)
    return Installation(dialect.version(), how_to_get)
