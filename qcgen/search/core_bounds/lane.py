"""Bounds for a large graph from those of its cores, and the lane that picks the next to work out.

Take the first vertices of the peeling order as a core, and let no later vertex have edges worth
over `slope` to those before it. A set either lies in the core, or loses at most that with its last
vertex. So U(k) ≤ max(core's bound at k, U(k − 1) + slope). A larger core has a gentler slope, but
costs more. Only the cores of a few sizes are used, and each of those is called a *rung*.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from qcgen.question import Feature
from qcgen.search.context import SearchContext
from qcgen.search.core_bounds.relaxation import CoreRelaxation
from qcgen.search.goals import UNWANTED
from qcgen.search.lanes import Lane, LaneTask, SteppedTask, Steps
from qcgen.search.local.starts import peeled_order
from qcgen.search.near_cliques.lane import peeling_order
from qcgen.search.scoreboard import Scoreboard
from qcgen.search.triangles.lane import Triangles

_LARGEST = 1500
"""The eigenvectors of a larger core would take too long between two looks at the clock."""
_GROWTH = 1.25
_STEPS = 20
"""The steps of ADMM in a round, which ends with a bound."""
_MOST_ROUNDS = 6
_CLOSE = 0.01
"""A task ends within this share of the relaxation's value, and none is begun to gain less."""
_DENSE = 24
"""From this mean degree of a core, the main tree seldom finishes, so this lane gets more work."""


class Rung:
    """A core, with what is known of its sets."""

    def __init__(
        self, vertices: NDArray[np.integer], edges: int, slope: int | None, required: int
    ) -> None:
        """`slope` is None if the core is the whole graph. It holds the included vertices."""
        self.vertices, self.edges, self.slope = vertices, edges, slope
        self.bound = np.full(len(vertices) + 1, edges)
        self.solved = np.arange(len(vertices) + 1) < required + 2
        """The sizes whose bounds the relaxation cannot lower much further."""

    def carried(self, inner: NDArray[np.int64], bound: NDArray[np.int64]) -> NDArray[np.int64]:
        """The whole graph's `bound`, lowered by the bounds `inner` on the sets in the core."""
        lowered = bound[: len(inner)].tolist()
        for k, inside in enumerate(inner.tolist()[1:], 1):
            outside = 0 if self.slope is None else lowered[k - 1] + self.slope
            lowered[k] = min(lowered[k], max(inside, outside))
        return np.array(lowered)

    def hope(self, board: Scoreboard) -> NDArray[np.int64]:
        """The best that it could do: the bounds if each unsolved size came down to its best set."""
        best = np.minimum(board.edges[: len(self.bound)], self.bound)
        return self.carried(np.where(self.solved, self.bound, best), board.bound)

    def obstacle(self, board: Scoreboard, k: int, goal: int) -> int | None:
        """The size whose bound in the core does most to keep the whole bound at k over `goal`."""
        sizes = np.arange(k, k - 1 if self.slope is None else 1, -1)
        line = goal - (k - sizes) * (self.slope or 0)
        # A bound on `line` at a smaller size is carried up to `goal` at k. Where the whole graph
        # is within the line already, the sizes below that one cannot help.
        matters = np.logical_and.accumulate(board.bound[sizes] > line) & ~self.solved[sizes]
        excess = (np.minimum(self.bound[sizes], board.bound[sizes]) - line) * matters
        return int(sizes[excess.argmax()]) if excess.max(initial=0) > 0 else None


class CoreTask(SteppedTask):
    """Solves the relaxation of one rung at one size. It finds no sets."""

    def __init__(self, board: Scoreboard, rung: Rung, relaxation: CoreRelaxation, k: int) -> None:
        super().__init__(board, k)
        self._rung, self._relaxation = rung, relaxation

    def _run(self) -> Steps:
        rung, relaxation, k, began = self._rung, self._relaxation, self._k, self._relaxation.work
        relaxation.aim(k)
        for _ in range(_MOST_ROUNDS):
            for _ in range(_STEPS):
                relaxation.step()
                self.work = relaxation.work - began
                yield False
            np.minimum(rung.bound, relaxation.bounds(), out=rung.bound)
            self.work = relaxation.work - began
            _lower(self.board, rung)
            if abs(rung.bound[k] - relaxation.value()) <= _CLOSE * rung.bound[k]:
                break
            yield False
        rung.solved[k] = True
        return False


def _lower(board: Scoreboard, rung: Rung) -> None:
    for k, bound in enumerate(rung.carried(rung.bound, board.bound).tolist()):
        if bound < board.bound[k]:
            board.cap(k, bound)


class CoreBounds(Lane):
    """Solves the rung and the size that promise to close most of a gap for their cost."""

    proves = False
    features = frozenset({Feature.WEIGHTS, Feature.INCLUDE})

    def __init__(self, context: SearchContext, board: Scoreboard) -> None:
        super().__init__(context, board)
        graph = context.graph
        # No other lane says much of a large dense graph, so there this one need not wait.
        alone = graph.n > Triangles.most_vertices and 10 * len(graph.edges) >= graph.n**2
        self.delay = 5_000_000 if alone else 150_000_000
        self._relaxations: dict[Rung, CoreRelaxation] = {}
        self._task: CoreTask | None = None
        self._hopeless = np.zeros(min(context.graph.n, _LARGEST) + 1, bool)
        """The sizes for which no task promised enough. Gaps only narrow, so none ever will."""

    @cached_property
    def _rungs(self) -> list[Rung]:
        """From the largest down. Each is a whole core, as a part of one has no gentler slope."""
        graph = self._graph
        # The shared order only counts edges, which makes it far quicker to find.
        order = (
            peeled_order(graph, self._context.halted)
            if graph.needs
            else self._context.shared(peeling_order).vertices
        )
        inner = graph.prefix_edges(order)
        slopes = np.append(np.maximum.accumulate(np.diff(inner)[::-1])[::-1], -1)
        rungs: list[Rung] = []
        for size in (np.flatnonzero(np.diff(slopes[: _LARGEST + 1]))[::-1] + 1).tolist():
            if size > graph.required + 1 and (
                not rungs or size * _GROWTH <= len(rungs[-1].vertices)
            ):
                slope = int(slopes[size]) if size < graph.n else None
                rungs.append(Rung(order[:size], int(inner[size]), slope, graph.required))
        return rungs

    def take(self, targets: NDArray[np.int64]) -> tuple[LaneTask, int] | None:
        if self.held or (targets[: _LARGEST + 1] == UNWANTED).all():
            return None
        if self._task is None or self._task.finished:
            wanted = self._context.goals.milestones(self.board)[: _LARGEST + 1] != UNWANTED
            self._task = self._plan(wanted) if (wanted & ~self._hopeless).any() else None
            if self._task is None:
                self._hopeless |= wanted
                return None
        return self._task, self._turn(4 * self._task.work)

    def _plan(self, wanted: NDArray[np.bool_]) -> CoreTask | None:
        board, best, choice = self.board, 0.0, None
        known = np.full(_LARGEST + 1, UNWANTED)
        for rung in self._rungs:
            # What holds in a larger core holds in this one.
            size = len(rung.vertices)
            known = np.minimum(rung.bound, known[: size + 1], out=rung.bound)
            _lower(board, rung)
            hope, bound = rung.hope(board), board.bound[: size + 1]
            gains = wanted[: size + 1] * (bound - hope) / np.maximum(board.edges[: size + 1], 1)
            k = int(gains.argmax())
            obstacle = rung.obstacle(board, k, int(bound[k] + 3 * hope[k]) // 4)
            if obstacle and gains[k] >= _CLOSE and gains[k] / size > best:
                best, choice = gains[k] / size, (rung, obstacle, float(gains[k]))
        if choice is None:
            return None
        rung, k, gain = choice
        dense = 2 * rung.edges >= _DENSE * len(rung.vertices) * self._graph.typical
        self.price = max(1 / 8, 0.02 / gain) if dense else 32
        if rung not in self._relaxations:
            adjacency = self._graph.adjacency_among(rung.vertices)
            self._relaxations[rung] = CoreRelaxation(adjacency, self._graph.required)
        return CoreTask(board, rung, self._relaxations[rung], k)
