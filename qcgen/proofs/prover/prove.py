"""A whole proof: the search has found the optima, and a second pass shows that they are optimal."""

import gzip
import math
import shutil
import tempfile
import threading
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import IO

import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.progress import Progress, no_progress
from qcgen.proofs import checker
from qcgen.proofs.prover import tables
from qcgen.proofs.prover.curvatures import CurvatureList
from qcgen.proofs.prover.race import Race
from qcgen.proofs.prover.sets import ask_lines
from qcgen.proofs.prover.tables import BoundTable
from qcgen.proofs.prover.trees import Root
from qcgen.proofs.reading import CheckedProof, check_stream, numbered_edges
from qcgen.question import Question

_LARGEST_PLAIN = 20_000
"""On more edges than this, plain Python would take seconds over the root of each tree."""


def prove(
    graph: Graph,
    questions: Sequence[Question],
    answers: Answers,
    *,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
) -> CheckedProof:
    """Make a proof as `write_proof` does, have the checker check it, and keep only the result."""
    with tempfile.TemporaryFile() as stream:
        write_proof(
            stream,
            graph,
            questions,
            answers,
            time_limit=time_limit,
            stop=stop,
            progress=progress,
            level=1,
        )
        return check_stream(graph, stream)


def write_proof(
    stream: IO[bytes],
    graph: Graph,
    questions: Sequence[Question],
    answers: Answers,
    *,
    time_limit: float | None = None,
    stop: threading.Event | None = None,
    progress: Progress = no_progress,
    level: int = 3,
) -> int:
    """Write a gzipped proof of the search's answers to the questions; return its count of nodes.

    When `time_limit` (seconds, without compiling) or `stop` ends the work, the proof is whole and
    true all the same: the sizes that are left have weaker bounds. `level` is that of gzip.
    """
    conditions = answers.conditions
    if answers.fingerprint != graph.fingerprint(conditions):
        raise InputError(f"The answers belong to another graph than {graph.name}.")
    if any(question.conditions != conditions for question in questions):
        raise InputError("One proof holds the questions of one set of side conditions.")
    questions = [each for each in dict.fromkeys(questions) if each.sizes.stop <= graph.n + 1]
    root = _root(graph, answers)
    by_shares, by_pairs = tables.first_table(root)
    first = list(map(min, by_shares, by_pairs))
    wanted = tables.targets(questions, answers, open_too=time_limit is not None)
    curvatures = CurvatureList(root, [k for k, bound in wanted[0].items() if bound < first[k]])
    race = Race(root, curvatures, level, time_limit, stop)
    if graph.m > _LARGEST_PLAIN:
        race.compile()
    both = _run(race, graph, root, first, wanted, progress)
    table, connected = (each.bounds for each in both)
    texts = [tree.text for each in both for tree in each.trees]

    def lines() -> Iterator[str]:
        setting = root.setting
        yield from ("qcgen-proof 1", f"weighted {conditions.weighted:d}")
        yield f"graph {setting.digest()} {graph.n} {graph.m}"
        yield from (_line("include", setting.include), _line("exclude", setting.exclude))
        yield from (_line("table", table[1:]), _line("connected", connected[1:]))
        yield from (f"scale {root.scale}", _line("split", root.shares))
        yield from (f"curvatures {curvatures.count}", *curvatures.lines)
        yield from ask_lines(questions, answers)
        yield "trees"
        impossible = set(setting.include) & set(setting.exclude)
        easy = [k for k in range(1, graph.n + 1) if table[k] == first[k] and not impossible]
        for step, shared in (("b", True), ("c", False)):
            own = [k for k in easy if (by_shares[k] <= by_pairs[k]) == shared]
            yield from _one_step_tree(step, own, table, first)

    with gzip.GzipFile("", "wb", level, stream, mtime=0) as zipped:
        zipped.writelines(f"{line}\n".encode() for line in lines())
    for text in texts:
        with text.file:
            shutil.copyfileobj(text.file, stream)
    stream.write(gzip.compress(b"E\n", mtime=0))
    return sum(text.nodes for text in texts)


def _root(graph: Graph, answers: Answers) -> Root:
    conditions, split = answers.conditions, answers.split
    weights = graph.edge_values(conditions).tolist()
    include, exclude = ([v + 1 for v in some] for some in (conditions.include, conditions.exclude))
    setting = checker.Setting(graph.n, numbered_edges(graph), weights, include, exclude)
    coarser = 1
    while split.scale // coarser > checker.LIMIT // (sum(weights) + 1):
        coarser *= 2
    return Root(setting, split.scale // coarser, (split.shares // coarser).tolist())


def _run(
    race: Race,
    graph: Graph,
    root: Root,
    first: list[int],
    wanted: tuple[dict[int, int], dict[int, int]],
    progress: Progress,
) -> tuple[BoundTable, BoundTable]:
    """Both tables, once every wanted bound has its tree or the time is up."""
    setting = root.setting
    if set(setting.include) & set(setting.exclude):
        return (BoundTable([0] + [INFEASIBLE] * graph.n, {}, 0),) * 2
    kept = graph.subgraph(np.setdiff1d(np.arange(graph.n), np.array(setting.exclude, int) - 1))
    room = int(np.bincount(kept.component_of).max()) if kept.n else 0
    lightest = min(setting.weights, default=0)
    loose = BoundTable(list(first), wanted[False], lightest)
    connected = BoundTable(
        first[: room + 1] + [INFEASIBLE] * (graph.n - room), wanted[True], lightest
    )

    def count_open() -> int:
        return sum(len(table.open(table.wanted)) for table in (loose, connected))

    def attempt(table: BoundTable, run: list[int], reserve: float) -> None:
        for _ in race.prove(table, run, reserve):
            progress("Writing the proof", total - count_open(), total)

    def work_through(table: BoundTable, reserve: float) -> None:
        """Under a time limit, a run gets half of what is left. Then its two halves try again."""
        queue = deque(table.runs())
        while queue and (seconds := race.seconds_left() - reserve) > 0:
            run = queue.popleft()
            is_last = (len(run) == 1 and not queue) or seconds < 0.1
            attempt(table, run, reserve + (0 if is_last else _half(seconds)))
            run = table.open(run)
            queue += [half for half in (run[len(run) // 2 :], run[: len(run) // 2]) if half]

    total = count_open()
    work_through(loose, _half(race.seconds_left()) if connected.wanted else 0)
    connected.loose = checker.sharpened(loose.bounds, setting.include)
    connected.bounds = list(map(min, connected.bounds, connected.loose))
    # Connected trees are far smaller where they can count on the bounds on both sides of them.
    connected.hopeful, reserve = True, _half(race.seconds_left())
    for run in list(connected.runs()):
        attempt(connected, run, reserve)
    connected.give_up_hope()
    work_through(connected, 0)
    if total:
        progress("Writing the proof", total - count_open(), total)
    return loose, connected


def _half(seconds: float) -> float:
    """What to hold back of the seconds that are left. With no limit, there is no need."""
    return max(seconds, 0) / 2 if seconds < math.inf else 0


def _line(keyword: str, numbers: Iterable[int]) -> str:
    return " ".join([keyword, *map(str, numbers)])


def _one_step_tree(
    step: str, sizes: list[int], table: list[int], first: list[int]
) -> Iterator[str]:
    """A tree whose root one bound closes. It assumes nothing of members and outsiders."""
    if sizes:
        most = max(table) + 1
        yield _line("T 0", (number for k in sizes for number in (k, table[k] + 1, 0, 0, most)))
    # A size that the side conditions rule out is retired before any step.
    if any(first[k] != INFEASIBLE for k in sizes):
        yield step
