"""Proving the bounds of one table. Which kind of tree is quickest depends on the graph."""

import logging
import math
import threading
import time
from collections.abc import Generator, Iterator
from types import SimpleNamespace

from qcgen.proving import tables
from qcgen.proving.curvatures import LARGEST, CurvatureList
from qcgen.proving.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS
from qcgen.proving.steps.tree import FINISHED, PAUSED
from qcgen.proving.trees import PLAIN, Root, TreeGrower, TreeText, compiled_prover

logger = logging.getLogger(__name__)

_PLAIN_WORK = 12_000_000
"""Plain Python gets so much work, a second or two, before the prover is compiled."""
_LONGEST_RUN, _WIDEST_GAP = 512, 8
_HEAD_START = 200_000_000
"""The work that a tree by shares does alone, which is enough on most sparse graphs."""

Bounds = dict[int, int]
Growth = Generator[int, None, TreeText | None]
"""Yields each amount of work done. Returns the finished tree, or None if it cannot be had."""


class FalseBound(RuntimeError):
    """A set beats a bound of the search. No input causes this: it is a fault in qcgen."""


class Race:
    """Makes trees for the wanted bounds, and lowers the table as each is finished."""

    def __init__(
        self,
        root: Root,
        curvatures: CurvatureList,
        level: int,
        time_limit: float | None,
        stop: threading.Event | None,
    ) -> None:
        self.texts: list[TreeText] = []
        self.is_timed = time_limit is not None
        self._deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
        self._root, self._curvatures, self._level, self._stop = root, curvatures, level, stop
        self._lightest = min(root.setting.weights, default=0)
        self._unit_weights = set(root.setting.weights) == {1}
        self._engine: SimpleNamespace = PLAIN
        self._growers: dict[int, TreeGrower] = {}
        self._work = 0

    def halted(self) -> bool:
        return time.monotonic() >= self._deadline or bool(self._stop and self._stop.is_set())

    def compile(self) -> None:
        """Go on with the compiled prover. The clock stands still until it is ready."""
        began = time.monotonic()
        self._engine, self._growers = compiled_prover(), {}
        self._deadline += time.monotonic() - began

    def prove(
        self, wanted: Bounds, table: list[int], loose: list[int] | None, budget: float
    ) -> Iterator[None]:
        """Give each run of sizes at most so much work, and yield after it.

        Small sizes come first, as the bound below a size matters more than the one above it.
        """
        for run in _runs([k for k in sorted(wanted) if wanted[k] < table[k]]):
            while not self.halted():
                engine, bounds = self._engine, {k: wanted[k] for k in run if wanted[k] < table[k]}
                if bounds:
                    self._prove_run(bounds, table, loose, budget)
                if engine is self._engine:
                    break
            yield

    def _prove_run(
        self, wanted: Bounds, table: list[int], loose: list[int] | None, budget: float
    ) -> None:
        """One tree by shares for the whole run races with other kinds of tree for each size."""
        whole = self._grow(BY_SHARES, wanted, list(table), loose)
        singles, own_table = [], list(table)
        one_by_one = self._grow_singly(wanted, own_table, loose, singles)
        spent = rival_spent = 0
        while spent + rival_spent < budget and not self.halted():
            if self._engine is PLAIN and self._work > _PLAIN_WORK:
                self.compile()
                break
            if spent > rival_spent + min(_HEAD_START, budget / 4) * (len(wanted) > 1):
                rival_spent += next(one_by_one, 1 << 62)
                if len(singles) == len(wanted):
                    break
                if rival_spent >= 1 << 62:
                    budget += 1 << 62
                continue
            try:
                spent += next(whole)
            except StopIteration as end:
                self.texts.append(end.value)
                for k, bound in wanted.items():
                    table[k] = bound
                return
        self.texts += singles
        table[:] = own_table

    def _grow_singly(
        self, wanted: Bounds, table: list[int], loose: list[int] | None, done: list[TreeText]
    ) -> Iterator[int]:
        for k, bound in wanted.items():
            rivals = [
                self._grow(kind, {k: bound}, table, loose) for kind in self._kinds(k, bound, loose)
            ]
            while rivals and table[k] > bound:
                rival = rivals.pop(0)
                try:
                    yield next(rival)
                    rivals.append(rival)
                except StopIteration as end:
                    if end.value:
                        done.append(end.value)
                        table[k] = bound
            if table[k] > bound:
                return

    def _kinds(self, k: int, bound: int, loose: list[int] | None) -> Iterator[int]:
        if k <= tables.SMALL or (self._unit_weights and k * (k - 1) // 2 - bound <= k):
            yield BY_DEGREES
        if self._unit_weights and loose is None and self._root.setting.n <= LARGEST:
            yield BY_TANGENTS

    def _grow(self, kind: int, wanted: Bounds, table: list[int], loose: list[int] | None) -> Growth:
        # Working out a curvature is no part of a tree's work, so it waits for a turn or two.
        turn = 200_000 if self._engine is PLAIN else 20_000_000
        curvature = None
        if kind == BY_TANGENTS:
            yield self._root.setting.n**3 + 10_000_000
            if (curvature := self._curvatures.at(min(wanted))) is None:
                return None
        if kind not in self._growers:
            self._growers[kind] = TreeGrower(self._engine, self._root, kind)
        grower = self._growers[kind]
        assumed = tables.assumptions(wanted, table, loose, self._lightest)
        grower.begin(loose is not None, assumed, self._level, curvature)
        work = 0
        while (outcome := grower.advance(turn)) == PAUSED:
            self._work, work = self._work + turn, work + turn
            yield turn
        if outcome != FINISHED:
            raise FalseBound(
                f"A set of {min(wanted)} to {max(wanted)} vertices beats the search's bound. "
                "This is a fault in qcgen; please report it."
            )
        logger.debug(
            "kind %d, k = %d..%d, connected %s: %d nodes, %d M work, %d kB",
            *(kind, min(wanted), max(wanted), loose is not None, grower.text.nodes, work // 10**6),
            grower.text.size // 1000,
        )
        return grower.text


def _runs(sizes: list[int]) -> Iterator[list[int]]:
    """Sizes that are close share most of a tree. Small ones have less in common with the rest."""
    run: list[int] = []
    for k in sizes:
        if run and (k - run[-1] > _WIDEST_GAP or len(run) == _LONGEST_RUN or run[-1] <= 30 < k):
            yield run
            run = []
        run.append(k)
    if run:
        yield run
