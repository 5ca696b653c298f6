"""A whole proof: the search has found the optima, and a second pass shows that they are optimal."""

import math
import shutil
import tempfile
import threading
import zlib
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import IO

import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answers
from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.jit import clock
from qcgen.progress import Progress, no_progress
from qcgen.proofs import arrays, checker
from qcgen.proofs.arrays import Integers
from qcgen.proofs.compiled import compiled_checker
from qcgen.proofs.prover import tables
from qcgen.proofs.prover.curvatures import CurvatureList
from qcgen.proofs.prover.race import Race
from qcgen.proofs.prover.sets import ask_lines
from qcgen.proofs.prover.tables import BoundTable
from qcgen.proofs.prover.trees import Root
from qcgen.proofs.reading import CheckedProof, check_stream
from qcgen.question import Question

_LONG_LINE = 1_000_000
"""A text of more bytes gets the quickest zipping, which is still most of the time to write it."""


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
    conditions, began = answers.conditions, clock()
    if answers.fingerprint != graph.fingerprint(conditions):
        raise InputError(f"The answers belong to another graph than {graph.name}.")
    if any(question.conditions != conditions for question in questions):
        raise InputError("One proof holds the questions of one set of side conditions.")
    questions = [each for each in dict.fromkeys(questions) if each.sizes.stop <= graph.n + 1]
    root = _root(graph, answers)
    by_shares, by_pairs = tables.first_table(root)
    first = np.minimum(by_shares, by_pairs)
    wanted = tables.targets(questions, answers, first, open_too=time_limit is not None)
    curvatures = CurvatureList(root, [k for k, bound in wanted[0].items() if bound < first[k]])

    def half_time() -> bool:
        is_late = time_limit is not None and clock() - began > time_limit / 2
        return is_late or bool(stop and stop.is_set())

    # The sets are listed before the trees are grown, so that their time counts against the limit.
    asks = _zipped_lines(ask_lines(questions, answers, half_time), level)
    seconds = None if time_limit is None else time_limit - (clock() - began)
    race = Race(root, curvatures, level, seconds, stop)
    if set(conditions.include) & set(conditions.exclude):
        table = connected = np.append(0, np.full(graph.n, INFEASIBLE))
        grown, easy = [], np.zeros(graph.n + 1, bool)
    else:
        asks_connected = any(question.problem.connected for question in questions)
        room = _largest_component(graph, conditions.exclude) if asks_connected else graph.n
        both = _run(race, root, first, room, wanted, progress)
        table, connected = (each.bounds for each in both)
        grown, easy = [tree.text for each in both for tree in each.trees], table == first

    stream.writelines(_heading(root, conditions.weighted, table, connected, level))
    stream.write(_zipped_lines([f"curvatures {curvatures.count}", *curvatures.lines], level))
    stream.writelines([asks, _zipped(b"trees\n", level)])
    for step, own in (("b", by_shares <= by_pairs), ("c", by_shares > by_pairs)):
        stream.writelines(_one_step_tree(step, np.flatnonzero((easy & own)[1:]) + 1, table, level))
    for text in grown:
        with text.file:
            shutil.copyfileobj(text.file, stream)
    stream.write(_zipped(b"E\n", level))
    return sum(text.nodes for text in grown)


def _root(graph: Graph, answers: Answers) -> Root:
    conditions, split = answers.conditions, answers.split
    weights = graph.edge_values(conditions)
    include, exclude = ([v + 1 for v in some] for some in (conditions.include, conditions.exclude))
    setting = compiled_checker().Setting(graph.n, arrays.ends_of(graph), weights, include, exclude)
    coarser, finest = 1, checker.LIMIT // (int(weights.sum()) + 1)
    while split.scale // coarser > finest:
        coarser *= 2
    return Root(setting, split.scale // coarser, split.shares // coarser)


def _largest_component(graph: Graph, exclude: tuple[int, ...]) -> int:
    """How many vertices a connected set can have."""
    if exclude:
        graph = replace(graph, edges=graph.edges[~np.isin(graph.edges, exclude).any(axis=1)])
    return int(np.bincount(np.delete(graph.component_of, exclude), minlength=1).max())


def _run(
    race: Race,
    root: Root,
    first: Integers,
    room: int,
    wanted: tuple[dict[int, int], dict[int, int]],
    progress: Progress,
) -> tuple[BoundTable, BoundTable]:
    """Both tables, once every wanted bound has its tree or the time is up."""
    lightest = arrays.least_most_total(root.setting.weights)[0]
    loose = BoundTable(first.copy(), wanted[False], lightest)
    connected = BoundTable(first.copy(), wanted[True], lightest)
    connected.bounds[room + 1 :] = INFEASIBLE

    def count_open() -> int:
        return sum(len(table.open(table.wanted)) for table in (loose, connected))

    def attempt(table: BoundTable, run: list[int], reserve: float) -> None:
        for _ in race.prove(table, run, reserve):
            proved = sum(len(tree.assumed) for tree in loose.trees + connected.trees)
            progress("Writing the proof", proved, total)

    def work_through(table: BoundTable, reserve: float) -> None:
        """Give each run of sizes half of the time left, so that a hard one starves no other.

        A run that does not finish is cut in two, and both parts go to the end of the queue.
        """
        queue = deque(table.runs())
        while queue and (seconds := race.seconds_left() - reserve) > 0:
            run = queue.popleft()
            is_last = (len(run) == 1 and not queue) or seconds < 0.1
            attempt(table, run, reserve + (0 if is_last else _half(seconds)))
            run = table.open(run)
            queue += [half for half in (run[len(run) // 2 :], run[: len(run) // 2]) if half]

    total = count_open()
    work_through(loose, _half(race.seconds_left()) if connected.wanted else 0)
    connected.loose = compiled_checker().sharpened(loose.bounds, root.setting.include)
    connected.bounds = np.minimum(connected.bounds, connected.loose)
    # A connected tree is far smaller if it may assume the wanted bounds of the sizes next to it. So
    # the first pass assumes them all, and then drops the trees whose assumptions were not proved.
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


def _heading(
    root: Root, weighted: bool, table: Integers, connected: Integers, level: int
) -> Iterator[bytes]:
    """The lines up to the split, zipped."""
    setting = root.setting
    lines = ["qcgen-proof 1", f"weighted {weighted:d}"]
    lines.append(f"graph {setting.digest()} {setting.n} {len(setting.weights)}")
    lines.append(" ".join(["include", *map(str, setting.include)]))
    lines.append(" ".join(["exclude", *map(str, setting.exclude)]))
    yield _zipped_lines(lines, level)
    yield _zipped_numbers("table", table[1:], level)
    yield _zipped_numbers("connected", connected[1:], level)
    yield _zipped_numbers(f"scale {root.scale}\nsplit", root.shares, level)


def _one_step_tree(step: str, sizes: Integers, table: Integers, level: int) -> Iterator[bytes]:
    """A tree whose root one bound closes, zipped. It assumes no least weight of the members."""
    if len(sizes):
        assumed = np.zeros((len(sizes), 5), np.int64)
        assumed[:, 0], assumed[:, 1] = sizes, table[sizes] + 1
        assumed[:, 4] = np.maximum(np.diff(table, append=INFEASIBLE)[sizes], 0)
        yield _zipped_numbers("T 0", assumed.ravel(), level)
    # A size that the side conditions rule out is retired before any step.
    if (table[sizes] != INFEASIBLE).any():
        yield _zipped_lines([step], level)


def _zipped_numbers(keyword: str, numbers: Integers, level: int) -> bytes:
    text = b" " + arrays.spelled(numbers, len(numbers)) if len(numbers) else b"\n"
    return _zipped(keyword.encode() + text, level)


def _zipped_lines(lines: Iterable[str], level: int) -> bytes:
    return _zipped("".join(f"{line}\n" for line in lines).encode(), level)


def _zipped(text: bytes, level: int) -> bytes:
    """One member of a gzip file. Several in a row unzip to their texts in a row."""
    return zlib.compress(text, 1 if len(text) > _LONG_LINE else level, 16 + zlib.MAX_WBITS)
