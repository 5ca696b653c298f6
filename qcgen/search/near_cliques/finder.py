"""Deciding whether k vertices can have so many edges, where that is nearly all of their pairs.

The vertices are numbered by peeling, densest core first. Each in turn is the root: the last
vertex of the set. A root has few earlier neighbours, so its candidates fit in a few machine words.
"""

from enum import Flag, auto
from math import comb
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import new_record
from qcgen.search.near_cliques.state import HUNT, Hunt
from qcgen.search.near_cliques.tree import CROWDED, EXHAUSTED, FOUND, hunt_on
from qcgen.search.peeling_order import PeelingOrder

SLICE = 4_000_000
"""The work between two looks at the clock."""

_MOST_MISSING = 24
_MOST_CANDIDATES = 1 << 14
"""The rows of so many candidates take 32 MB."""


class CliqueRule(Flag):
    """The pruning rules, as docs/dense-graphs.md names them."""

    CORES = auto()
    SHARED_NEIGHBOURS = auto()
    COLOURS = auto()
    SATURATION = auto()


EVERY_RULE = ~CliqueRule(0)


class NearClique(NamedTuple):
    """A set of vertices, in the caller's numbers, and how many edges it has."""

    members: NDArray[np.int32]
    edges: int


def is_within_reach(size: int, edges: int) -> bool:
    """Whether so few edges are missing that this search is worth a try.

    Any two members of such a set have a common neighbour in it, so the set is connected.
    """
    return comb(size, 2) - edges <= min(_MOST_MISSING, size - 3)


class Finder:
    """Answers one question after another about a graph, and can pause in each."""

    def __init__(self, order: PeelingOrder, rules: CliqueRule = EVERY_RULE) -> None:
        self.size = self.edges = 0
        self.found: NearClique | None = None
        """A set that answers the question."""
        self.refuted = False
        """Whether it is proved that there is none."""
        self.stuck = False
        """Whether a root has too many candidates, so that the question stays open."""
        self._order, self._rules, self._now = order, rules, new_record(HUNT)
        self._core = order.core(0)
        for name in ("shared_neighbours", "colours", "saturation"):
            self._now[name] = CliqueRule[name.upper()] in rules

    @property
    def work(self) -> int:
        return int(self._now["work"])

    @property
    def ended(self) -> bool:
        return self.found is not None or self.refuted or self.stuck

    def ask(self, size: int, edges: int, below: int) -> None:
        """Look for `size` ≥ 2 vertices with `edges` edges or more, which is at most all pairs.

        No set of one vertex fewer may have over `below` edges.
        """
        now, missing = self._now, comb(size, 2) - edges
        # The vertices before the present root hold no set for the last question. Then they hold
        # no larger one that is as dense, since removing a vertex of least degree never lowers the
        # density. For any other question, the roots start again.
        if size < self.size or edges * comb(self.size, 2) <= (self.edges - 1) * comb(size, 2):
            now["root"] = 0
        self.size, self.edges = size, edges
        # Without any one member, at most `below` edges are left.
        most = min(missing, size - 1, size - 1 - (edges - below))
        self.found, self.refuted, self.stuck = None, most < 0, False
        degree = size - 1 - most if CliqueRule.CORES in self._rules else 0
        now["size"], now["missing"], now["most"] = size, missing, max(most, 0)
        now["roots"], now["depth"] = self._order.core_size(degree), -1
        if now["roots"] > len(self._core.earlier):
            self._core = self._order.core(now["roots"])
        self._make_room(64)

    def advance(self, work: int) -> int:
        """Search on for about so much work, or to the question's end. Returns the work done."""
        now, before, until = self._now, self.work, self.work + work
        while not self.ended and self.work < until:
            outcome, hunt = hunt_on(self._core, self._hunt, until), self._hunt
            if outcome == FOUND:
                members = np.append(hunt.listed[hunt.chosen[: self.size - 1]], now["root"])
                edges = self.edges + int(hunt.budget[self.size - 1])
                self.found = NearClique(self._order.vertices[members], edges)
            elif outcome == CROWDED and now["count"] <= _MOST_CANDIDATES:
                self._make_room(1 << int(now["count"] - 1).bit_length())
            else:
                self.refuted, self.stuck = outcome == EXHAUSTED, outcome == CROWDED
        return self.work - before

    def _make_room(self, candidates: int) -> None:
        now, words = self._now, candidates // 64
        roots = int(now["roots"])
        self._hunt = Hunt(
            now,
            listed=np.empty(roots + 1, np.int32),
            place=np.full(roots, -1, np.int32),
            shared=np.zeros(roots, np.int32),
            rows=np.empty((candidates, words), np.int64),
            within=np.empty((self.size, now["most"] + 1, words), np.int64),
            branches=np.empty((self.size, words), np.int64),
            budget=np.empty(self.size, np.int64),
            chosen=np.empty(self.size, np.int64),
            scratch=np.empty((2, words), np.int64),
            tally=np.empty(now["missing"] + 2, np.int64),
        )
