"""Branching inside the cutting loop, for HiGHS, whose own search takes no cuts at its nodes.

Most of the gap that the root leaves comes from a few dense parts, each chosen by a fraction. Once
one of their vertices is fixed, tree and separator cuts close it. Where a small tree does not
suffice, HiGHS's own search takes over, with the best set, the cuts and the root's fixed vertices.
"""

import heapq
import math
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qcgen.formulations.cuts.cut import Cut
from qcgen.solvers.cutting import CuttingLoop, Relaxed, least_bound
from qcgen.solvers.first_set import offer_set
from qcgen.solvers.rounding import Rounding
from qcgen.solvers.tally import Tally

_MOST_NODES = 2000
_WHOLE = 1e-6

Ranges = NDArray[np.int8]
"""Two rows, with the least and the greatest value of each column that the search may fix."""


class Branching:
    """A best-first search. `model` is HiGHS's copy of the whole model, which checks each set."""

    def __init__(self, model: Any, tally: Tally, loop: CuttingLoop) -> None:
        assert tally.guide.separation is not None
        self.model, self.tally, self.loop = model, tally, loop
        self._separation = tally.guide.separation
        self._rounding = Rounding(tally.task.graph, tally.question)
        self._refused = False
        self._names = [*tally.x_names, *self._separation.clique_columns]
        self._places = np.array([loop.column[name] for name in self._names], np.int32)
        self._x = self._places[: tally.task.graph.n]

    def run(self) -> None:
        """Leave the best set, the bound and the cuts in the tally."""
        tally, order, lp = self.tally, count(), self.model.getLp()
        ends = np.array([np.ceil(lp.col_lower_), lp.col_upper_])[:, self._places]
        waiting = [(-math.inf, 0, ends.astype(np.int8))]
        root, nodes, branched = None, 0, False
        while waiting and nodes < _MOST_NODES and not tally.closed:
            # Where a user's rows refuse the rounded sets, diving to the newest node finds others.
            if tally.values is None or (self._refused and branched):
                waiting.remove(node := min(waiting, key=lambda each: each[1]))
                heapq.heapify(waiting)
            else:
                node = heapq.heappop(waiting)
            ranges, nodes = node[2], nodes + 1
            if (relaxed := self._solved(nodes, ranges)) is None:
                break
            root = root or relaxed
            tally.count_nodes(nodes - 1)
            if branched := self._slack(relaxed.bound) >= 0:
                if (place := self._place_to_fix(relaxed)) is None:
                    # The set is settled, but a user's integer column or a tolerance leaves a gap.
                    break
                for value in (0, 1):
                    child = self._narrowed(ranges, relaxed)
                    child[:, place] = value
                    heapq.heappush(waiting, (-relaxed.bound, -next(order), child))
            # What was pruned holds no set that is better than the best one.
            bound = max(-waiting[0][0] if waiting else -math.inf, tally.objective)
            if bound > -math.inf:
                tally.add_bound(tally.in_file_sign(bound))
        self.loop.finish()
        if root is not None and tally.values is not None and not tally.closed:
            self._fix_for_good(root)

    def _solved(self, node: int, ranges: Ranges) -> Relaxed | None:
        """The node's relaxation after its cuts, whose points have been rounded on the way."""
        loop = self.loop
        loop.highs.changeColsBounds(len(self._places), self._places, *ranges.astype(float))
        while (relaxed := loop.tighten(node, self._is_settled)) and self._slack(relaxed.bound) >= 0:
            if self._place_to_fix(relaxed) is not None:
                if node == 1:
                    self._round(relaxed, last=True)
                break
            chosen = relaxed.point[self._x] > 0.5
            if not loop.add(self.tally.guide.against_pieces(chosen) or self._offer(chosen)):
                break
        return relaxed

    def _is_settled(self, relaxed: Relaxed) -> bool:
        if self._slack(relaxed.bound) >= 0:
            self._round(relaxed, last=False)
        return self._slack(relaxed.bound) < 0 or self.tally.closed

    def _round(self, relaxed: Relaxed, *, last: bool) -> None:
        chosen = self._rounding.propose(relaxed.point[self._x], self.tally.objective, last=last)
        if chosen is not None:
            before = self.tally.objective
            self._offer(chosen)
            self._refused |= self.tally.objective == before

    def _offer(self, chosen: NDArray[np.bool_]) -> list[Cut]:
        return offer_set(self.model, self.tally, chosen)

    def _slack(self, bound: float) -> float:
        """How far a bound may fall, tolerances aside, before it rules out every better set."""
        return bound - least_bound(self.tally)

    def _place_to_fix(self, relaxed: Relaxed) -> int | None:
        """A clique's count, or the vertex whose fraction carries most edges; None if x is whole."""
        values = relaxed.point[self._places]
        x, fraction = values[: len(self._x)], np.minimum(values, 1 - values)
        name = self._separation.column_to_branch_on(x)
        if name and fraction[place := self._names.index(name, len(x))] > _WHOLE:
            return place
        fraction = np.where(fraction > _WHOLE, fraction, 0)[: len(x)]
        score = fraction * (1 + self._separation.graph.adjacency @ x)
        return int(np.argmax(score)) if fraction.any() else None

    def _narrowed(self, ranges: Ranges, relaxed: Relaxed) -> Ranges:
        """A copy that fixes each column which no better set can move, by its reduced cost."""
        values = relaxed.point[self._places]
        stays = relaxed.reduced_costs[self._places] > self._slack(relaxed.bound)
        stays &= abs(values - values.round()) < 1e-9
        return np.where(stays, values.round(), ranges).astype(np.int8)

    def _fix_for_good(self, root: Relaxed) -> None:
        """Fix only what the best set agrees with, so the model keeps it and all better ones."""
        assert self.tally.values is not None
        best = self.tally.chosen(self.tally.values)
        fixed = root.reduced_costs[self._x] > self._slack(root.bound)
        fixed &= abs(root.point[self._x] - best) < 1e-9
        ends = best[fixed].astype(float)
        self.model.changeColsBounds(len(ends), self._x[fixed], ends, ends)
