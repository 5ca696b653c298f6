"""The profile search: the most edges on k vertices, connected or not, for many k at once."""

import math
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from fractions import Fraction
from functools import cache

import numpy as np

from qcgen.answers.curves import Answers, Split
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.progress import Progress, no_progress
from qcgen.question import NO_CONDITIONS, Conditions
from qcgen.search.context import SearchContext
from qcgen.search.goals import Goals
from qcgen.search.lane_table import open_lanes
from qcgen.search.local.improver import Improver
from qcgen.search.local.starts import connected_order, dense_order
from qcgen.search.ranked import RankedGraph
from qcgen.search.schedule import Schedule
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.settings import Rule, Settings
from qcgen.search.small.task import Peeling
from qcgen.search.split import even_split
from qcgen.search.threads import SearchThread
from qcgen.search.tree.blocks import Block

_REPORT_SECONDS = 0.2
_CHECKPOINT_SECONDS = 20.0


def search(
    graph: Graph,
    *,
    connected: bool = False,
    conditions: Conditions = NO_CONDITIONS,
    sizes: Iterable[int] | None = None,
    gammas: Iterable[Fraction] | None = None,
    time_limit: float | None = None,
    jobs: int = 1,
    previous: Answers | None = None,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
    checkpoint: Callable[[Answers], None] | None = None,
    settings: Settings = Settings(),  # noqa: B008 (it is immutable)
) -> Answers:
    """Prove e(k), and c(k) too if `connected`, for the asked `sizes` and `gammas`.

    With neither, every k is asked. Every k gets a valid set and a valid bound, also when the
    time limit or `stop` ends the search; the time limit does not count compilation.
    `progress` and `checkpoint` are called on the caller's thread. An interrupt is passed on
    after a last checkpoint. With one job and no interruption the result is always the same.
    """
    if jobs < 1:
        raise InputError(f"jobs = {jobs} is not a number of threads. Give 1 or more.")
    if previous is not None and previous.fingerprint != graph.fingerprint(conditions):
        raise InputError(f"The earlier answers belong to another graph than {graph.name}.")
    if conditions:
        raise NotImplementedError("the search takes no conditions yet")
    goals = Goals(graph.n, sizes, gammas)
    warm_up()
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    aborted = threading.Event()

    def halted() -> bool:
        return aborted.is_set() or time.monotonic() >= deadline or bool(stop and stop.is_set())

    split = even_split(graph, start=previous.split if previous else None, halted=halted)
    context = _prepare(graph, split, connected, goals, previous, settings, jobs, halted)

    def answers() -> Answers:
        context.boards[-1].inherit_bounds()
        curves = [board.curve() for board in context.boards]
        kept = previous.connected if previous else None
        return Answers(graph.structure_sha256, split, curves[0], curves[1] if connected else kept)

    def save() -> None:
        if checkpoint is not None:
            checkpoint(answers())

    try:
        _supervise(context, aborted, progress, save)
    except KeyboardInterrupt:
        save()
        raise
    return answers()


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by running each on a tiny graph."""
    pairs = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6)]
    graph = Graph.from_pairs("warm-up", list("1234567"), pairs)
    ranked = RankedGraph.of(graph, even_split(graph))
    loose = Scoreboard.from_order(ranked, dense_order(ranked))
    connected = Scoreboard.from_order(ranked, connected_order(ranked), loose)
    block = Block(ranked, connected, np.array([4]), np.array([0]), ~Rule(0))
    for task in (block.idle[0], Peeling(ranked, loose, 3, 2)):
        list(task.advance(100_000, lambda: False))
    improver = Improver(ranked, [loose, connected], swaps=1, seed=0, halted=lambda: False)
    for board in (loose, connected):
        improver.restart(board, [4], np.zeros(graph.n + 1, bool), 100_000)


def _prepare(
    graph: Graph,
    split: Split,
    connected: bool,
    goals: Goals,
    previous: Answers | None,
    settings: Settings,
    jobs: int,
    halted: Callable[[], bool],
) -> SearchContext:
    ranked = RankedGraph.of(graph, split)
    if previous:
        boards = [Scoreboard.from_curve(ranked, previous.unconnected)]
    else:
        order = dense_order(ranked) if settings.heuristics else np.arange(graph.n)[::-1]
        boards = [Scoreboard.from_order(ranked, order)]
    if connected and previous and previous.connected:
        boards.append(Scoreboard.from_curve(ranked, previous.connected, boards[0]))
    elif connected:
        boards.append(Scoreboard.from_order(ranked, connected_order(ranked), boards[0]))
    boards[-1].inherit_bounds()
    return SearchContext(ranked, boards, goals, settings, jobs, halted)


def _supervise(
    context: SearchContext, aborted: threading.Event, progress: Progress, save: Callable[[], None]
) -> None:
    """Run the workers on threads of their own, so that this one stays free for signals."""
    schedule = Schedule(context, open_lanes(context))
    workers = [SearchThread(context, schedule, seed) for seed in range(context.jobs)]
    saved_at = time.monotonic()
    with ThreadPoolExecutor(context.jobs, thread_name_prefix="qcgen-search") as pool:
        try:
            for tasks in ([workers[0].sweep], [worker.prove for worker in workers]):
                running = {pool.submit(task) for task in tasks}
                while running:
                    done, running = wait(running, _REPORT_SECONDS, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    progress(
                        "Proving", context.goals.proved(context.boards[-1]), len(context.goals)
                    )
                    if time.monotonic() - saved_at >= _CHECKPOINT_SECONDS:
                        save()
                        saved_at = time.monotonic()
        finally:
            aborted.set()
