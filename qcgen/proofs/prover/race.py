"""Making the trees for a table. Which kind of tree is quickest depends on the graph."""

import logging
import math
import threading
from collections.abc import Generator, Iterator
from types import SimpleNamespace

from qcgen.jit import clock, giving_up_when
from qcgen.proofs import arrays
from qcgen.proofs.prover import tables
from qcgen.proofs.prover.curvatures import LARGEST, CurvatureList
from qcgen.proofs.prover.steps.draft import BY_DEGREES, BY_SHARES, BY_TANGENTS
from qcgen.proofs.prover.steps.tree import FINISHED, PAUSED
from qcgen.proofs.prover.tables import BoundTable
from qcgen.proofs.prover.trees import PLAIN, Root, TreeGrower, TreeText, compiled_prover
from qcgen.proofs.reading import LARGEST_PLAIN_GRAPH

logger = logging.getLogger(__name__)

PLAIN_WORK = 20_000_000
"""Plain Python gets so much work, a few seconds' worth, before the prover is compiled."""
_SET_UP_PER_SECOND = 2_000_000
"""Setting up a tree cannot be cut short. It takes about a second for so many vertices and edges,
and a time limit keeps that much in hand."""

Growth = Generator[int, None, TreeText | None]
"""Yields each amount of work done. Returns the finished tree, or None if it cannot be had."""


class FalseBound(RuntimeError):
    """A set beats a bound of the search. No input causes this: it is a fault in qcgen."""


class Race:
    """Makes trees for the wanted bounds, and lowers a table as each is finished."""

    def __init__(
        self,
        root: Root,
        curvatures: CurvatureList,
        level: int,
        time_limit: float | None,
        stop: threading.Event | None,
    ) -> None:
        self._deadline = clock() + (math.inf if time_limit is None else time_limit)
        self._root, self._curvatures, self._level, self._stop = root, curvatures, level, stop
        self._unit_weights = arrays.least_most_total(root.setting.weights)[:2] == (1, 1)
        self._engine: SimpleNamespace = PLAIN
        self._growers: dict[int, TreeGrower] = {}
        size = root.setting.n + len(root.shares)
        self._plain_work_left: float = PLAIN_WORK if size <= LARGEST_PLAIN_GRAPH else -1
        self._deadline -= size / _SET_UP_PER_SECOND

    def seconds_left(self) -> float:
        return 0 if self._stop and self._stop.is_set() else self._deadline - clock()

    def _compile(self) -> None:
        """Go on with the compiled prover. The clock stands still until it is ready."""
        with clock.stopped(), giving_up_when(lambda: bool(self._stop and self._stop.is_set())):
            self._engine, self._growers = compiled_prover(), {}
        # If there is no machine code to be had, plain Python goes on for good.
        self._plain_work_left = math.inf

    def prove(self, table: BoundTable, sizes: list[int], reserve: float) -> Iterator[None]:
        """Prove a run of sizes, until `reserve` seconds are left. Yields after each turn.

        One tree by shares for the whole run races with other kinds of tree for its first size.
        """
        while (sizes := table.open(sizes)) and self.seconds_left() > reserve:
            entrants = [(sizes, self._grow(BY_SHARES, table, sizes), 1)]
            for kind, price in self._rivals(table, sizes[0]):
                entrants.append((sizes[:1], self._grow(kind, table, sizes[:1]), price))
            spent = [0.0] * len(entrants)
            while self.seconds_left() > reserve:
                if self._engine is PLAIN and self._plain_work_left < 0:
                    self._compile()
                    break
                turn = spent.index(min(spent))
                own, growth, price = entrants[turn]
                try:
                    spent[turn] += price * next(growth)
                    yield
                except StopIteration as end:
                    spent[turn] = math.inf
                    if end.value:
                        table.lower(table.assumptions(own), end.value)
                        break

    def _rivals(self, table: BoundTable, k: int) -> Iterator[tuple[int, int]]:
        """The other kinds of tree that may suit a size, each with a price for its work.

        The tree that has spent least goes next, so one with a price of 8 gets an eighth as much.
        """
        setting = self._root.setting
        if self._unit_weights and k * (k - 1) // 2 - table.wanted[k] <= k:
            yield BY_DEGREES, 1
        elif k <= tables.SMALL:
            yield BY_DEGREES, 1 if k <= 20 else 8
        if self._unit_weights and table.loose is None and setting.n <= LARGEST:
            # Below a mean degree of 7, trees by shares win.
            yield BY_TANGENTS, 1 if 2 * len(setting.weights) >= 7 * setting.n else 4

    def _grow(self, kind: int, table: BoundTable, sizes: list[int]) -> Growth:
        setting = self._root.setting
        turn = 200_000 if self._engine is PLAIN else 20_000_000
        curvature = None
        if kind == BY_TANGENTS:
            # A new curvature is costly. Charging for it first lets the other trees work as long,
            # and if one of them finishes, it is never worked out.
            yield 0 if self._curvatures.has(sizes[0]) else 10 * setting.n**3
            if (curvature := self._curvatures.at(sizes[0])) is None:
                return None
        if kind not in self._growers:
            self._growers[kind] = TreeGrower(self._engine, self._root, kind)
        grower, assumed = self._growers[kind], table.assumptions(sizes)
        peelable = kind == BY_DEGREES and table.loose is None and self._unit_weights
        degrees = tables.peeling_degrees(assumed[0]) if peelable and not setting.include else {}
        grower.begin(table.loose is not None, assumed, self._level, curvature, degrees)
        while (outcome := grower.advance(turn)) == PAUSED:
            self._plain_work_left -= turn
            yield turn
        if outcome != FINISHED:
            raise FalseBound(
                f"A set of {sizes[0]} to {sizes[-1]} vertices beats the search's bound. "
                "This is a fault in qcgen; please report it."
            )
        logger.debug(
            "%s, k = %d..%d, kind %d: %d nodes, %d bytes",
            "unconnected" if table.loose is None else "connected",
            *(sizes[0], sizes[-1], kind, grower.text.nodes, grower.text.size),
        )
        return grower.text
