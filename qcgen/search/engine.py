"""The profile search: the most edges on k vertices, connected or not, for many k at once."""

import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial

import numpy as np
from threadpoolctl import ThreadpoolController

from qcgen.answers.curves import INFEASIBLE, Answers, Curve, Witnesses
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.jit import calls_of, clock, compile_for, expecting, giving_up_when, watching
from qcgen.progress import Progress, no_progress
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.resources import machine_cores
from qcgen.search.context import SearchContext
from qcgen.search.goals import Goals, Surplus
from qcgen.search.lane_table import LANES, open_lanes
from qcgen.search.local.starts import first_boards
from qcgen.search.near_cliques.opening import Opening
from qcgen.search.ranked import RankedGraph
from qcgen.search.rehearsal import rehearse
from qcgen.search.schedule import Schedule
from qcgen.search.settings import Settings
from qcgen.search.split import even_split
from qcgen.search.threads import search_threads

_REPORT_SECONDS = 0.1
_CHECKPOINT_SECONDS = 20.0
_FEW_THREADS = 4
"""So many threads do no harm. Beyond that, more than the cores only take memory from each other."""
_FEW_GOALS = 20
_LARGE = 20_000
"""With more edges than this, a search is sure to be worth compiling for."""


def search(
    graph: Graph,
    *,
    connected: bool = False,
    conditions: Conditions = NO_CONDITIONS,
    sizes: Iterable[int] | None = None,
    gammas: Iterable[Fraction] | None = None,
    surplus: Surplus | None = None,
    time_limit: float | None = None,
    jobs: int = 1,
    previous: Answers | None = None,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
    checkpoint: Callable[[Answers], None] | None = None,
    settings: Settings = Settings(),  # noqa: B008 (it is immutable)
) -> Answers:
    """Prove e(k), and c(k) too if `connected`, for the asked `sizes` and `gammas`.

    A `surplus` asks for only as much of each e(k) as it needs. With none of the three, every k is
    asked. Every k gets a valid set and a valid bound, also when the
    time limit or `stop` ends the search; the time limit does not count compiling.
    Only sets that meet the `conditions` count, and weights count in whole units.
    `progress` and `checkpoint` are called on the caller's thread. An interrupt is passed on
    after a last checkpoint. With one job and no interruption the result is always the same.
    """
    if jobs < 1:
        raise InputError(f"jobs = {jobs} is not a number of threads. Give 1 or more.")
    jobs = min(jobs, max(_FEW_THREADS, machine_cores()))
    fingerprint = graph.fingerprint(conditions)
    if previous is not None and previous.fingerprint != fingerprint:
        raise InputError("The earlier answers belong to another graph or another question.")
    goals = Goals(graph.n, sizes, gammas, conditions, surplus)
    if len(conditions.exclude) == graph.n or set(conditions.include) & set(conditions.exclude):
        return _without_any_set(graph, conditions)
    began, aborted = clock(), threading.Event()

    def halted(share: float = 1.0) -> bool:
        """Whether the search must end, or has used this share of its time."""
        late = time_limit is not None and clock() - began >= share * time_limit
        return late or aborted.is_set() or bool(stop and stop.is_set())

    # Once any of the kernels that every search calls is compiled, all of them are, side by side.
    usual_calls = partial(calls_of, partial(rehearse, ("blocks",), connected=connected))
    stopped = (stop or threading.Event()).is_set
    with watching(partial(progress, "Compiling")), giving_up_when(stopped):
        opening = None
        only_gammas = len(goals) == len(goals.gammas) and not conditions
        if only_gammas and settings.lanes is None and Opening.suits(goals.gammas):
            opening = Opening(graph, goals.gammas, partial(halted, 1 / 8))
            if graph.m > _LARGE and (opening.settled or halted()):
                return opening.answers(previous, connected=connected)
        if graph.m > _LARGE:
            warm_up(("blocks",), connected=connected)
        # The split and the greedy orders each get a share of the time, which leaves some for the
        # rest of the start. On millions of edges that takes a second, and cannot be cut short.
        # Both serve all sizes at once, so where few are asked, the lanes make more of the time.
        share = 1 / 3 if len(goals) > _FEW_GOALS else 1 / 8
        earlier = previous.split if previous else None
        with expecting(usual_calls):
            split = even_split(graph, conditions, start=earlier, halted=partial(halted, share))
            ranked = RankedGraph.of(graph, split, conditions)
            hurried = partial(halted, 2 * share)
            boards = first_boards(ranked, settings, connected, previous, hurried)
        context = SearchContext(ranked, boards, goals, settings, jobs, halted)
        if opening:
            opening.enter(boards, ranked.rank)

    def answers() -> Answers:
        context.boards[-1].inherit_bounds()
        curves = [board.curve() for board in context.boards]
        kept = previous.connected if previous else None
        return Answers(fingerprint, split, curves[0], curves[1] if connected else kept, conditions)

    def save() -> None:
        if checkpoint is not None:
            checkpoint(answers())

    try:
        if not halted():
            with expecting(usual_calls):
                _supervise(context, aborted, progress, save)
    except KeyboardInterrupt:
        save()
        raise
    return answers()


def _without_any_set(graph: Graph, conditions: Conditions) -> Answers:
    """The answers under conditions that contradict each other, or exclude every vertex."""
    values = np.full(graph.n + 1, INFEASIBLE)
    values[0] = INFEASIBLE if conditions.include else 0
    curve = Curve(values, values, Witnesses.from_order(np.arange(0), graph.n))
    split = even_split(graph, conditions, halted=lambda: True)
    return Answers(graph.fingerprint(conditions), split, curve, curve, conditions)


@cache
def warm_up(lanes: tuple[str, ...] = tuple(LANES), *, connected: bool = True) -> None:
    """Compile or load the kernels now, and not when a search finds that it needs them."""
    compile_for(partial(rehearse, lanes, connected=connected))


@cache
def _thread_pools() -> ThreadpoolController:
    """Finding the libraries takes milliseconds. scipy's BLAS is loaded by the first call."""
    return ThreadpoolController()


class _AbortedError(Exception):
    """Ends a thread that is waiting for the compiler."""


def _supervise(
    context: SearchContext, aborted: threading.Event, progress: Progress, save: Callable[[], None]
) -> None:
    """Search on other threads, so that this one stays free for signals and reports."""
    schedule = Schedule(context, open_lanes(context))
    threads = search_threads(context, schedule)
    saved_at, goals = time.monotonic(), context.goals
    compiling: list[tuple[int, int]] = []

    def note_compiling(done: int, total: int) -> None:
        if aborted.is_set():
            raise _AbortedError
        compiling[:] = [(done, total)] if done < total else []

    def run(task: Callable[[], None]) -> None:
        with watching(note_compiling):
            task()

    # Each job is one thread, also while it multiplies matrices.
    with _thread_pools().limit(limits=1), ThreadPoolExecutor(context.jobs, "qcgen-search") as pool:
        try:
            running = {pool.submit(run, thread.run) for thread in threads}
            while running and not context.halted():
                done, running = wait(running, _REPORT_SECONDS, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                if steps := compiling[:]:
                    progress("Compiling", *steps[0])
                else:
                    progress("Searching", goals.proved(context.boards[-1]), len(goals))
                if time.monotonic() - saved_at >= _CHECKPOINT_SECONDS:
                    save()
                    saved_at = time.monotonic()
        finally:
            aborted.set()
            for thread in threads:
                thread.interrupt()
    for future in running:
        with suppress(_AbortedError):
            future.result()
