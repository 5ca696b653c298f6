"""Good sets from local search: sweeps along k, fresh starts, and joined components."""

import random
from collections.abc import Callable, Iterable
from itertools import takewhile

import numpy as np
from numpy.typing import NDArray

from qcgen.answers.curves import INFEASIBLE
from qcgen.jit import new_record
from qcgen.search.local.joining import STEPS_PER_EDGE, Paths, join
from qcgen.search.local.walk import AMNESTY, LARGEST_GAIN, VISIT, WALK, Walk, move_to, polish, roam
from qcgen.search.ranked import RankedGraph
from qcgen.search.scoreboard import Scoreboard

_LONGEST_TRAIL = 4096
_LARGEST_TRADE = 24
_LIMBS = 0.6
"""The share of a connected curve's fresh starts that change a limb of a best set."""
_CHEAP_SWAP = 128
"""A swap among so few vertices costs little beside the call from Python."""


class Improver:
    """One thread's local search. It offers whatever it finds to the boards."""

    def __init__(
        self,
        graph: RankedGraph,
        boards: list[Scoreboard],
        *,
        swaps: int,
        seed: int,
        halted: Callable[[], bool],
    ) -> None:
        n = graph.n
        self._graph, self._boards, self._swaps, self._halted = graph, boards, swaps, halted
        self._random = random.Random(seed)
        # The loads negated, for `searchsorted`. The included vertices come first whatever their
        # loads, so they are raised until the whole is in order.
        self._ascending = np.minimum.accumulate(-graph.load[::-1])[::-1].copy()
        self._walk = Walk(
            graph.start,
            graph.neighbours,
            graph.values,
            member=np.zeros(n, bool),
            inside=np.zeros(n, np.int64),
            resting=np.zeros(n, np.int64),
            cut=np.zeros(n, bool),
            visit=np.zeros(n, VISIT),
            trail=np.zeros(_LONGEST_TRAIL, np.int64),
            now=new_record(WALK),
            alarm=np.zeros(1, bool),
        )
        now, degree = self._walk.now, int(graph.sum_at_vertices(graph.values).max())
        now["required"], now["typical"] = graph.required, graph.typical
        now["coarse"] = (degree // LARGEST_GAIN).bit_length()
        self._paths = Paths(np.zeros(n, bool), *(np.zeros(n + 2, np.int64) for _ in range(4)))

    def interrupt(self) -> None:
        """Make the present move, and all later ones, end soon. Any thread may call this."""
        self._walk.alarm[0] = True

    def sweep(self, board: Scoreboard, sizes: NDArray[np.intp]) -> None:
        """Start each size from the set below it (and the unconnected one), then from above."""
        for step, ordered in ((-1, sizes), (1, sizes[::-1])):
            for k in self._open(board, ordered.tolist()):
                if k + step <= self._graph.n and board.edges[k + step] >= 0:
                    move_to(self._walk, board.members(k + step))
                    self._polish(board, k, nearly_done=True)
                if board.connected and step < 0 and self._is_worth_adopting(k):
                    self.adopt([k])

    def adopt(self, sizes: Iterable[int]) -> None:
        """Make connected sets from the unconnected ones that are better."""
        loose, board = self._boards[0], self._boards[-1]
        for k in self._open(board, sizes):
            for percent_kept in (100, 0):
                if board.edges[k] < min(loose.edges[k], board.bound[k]):
                    move_to(self._walk, loose.members(k))
                    self._join(k, noise=1, percent_kept=percent_kept)
                    self._polish(board, k)

    def spread(self, board: Scoreboard, k: int, wanted: NDArray[np.bool_]) -> None:
        """Polish a new best set, and carry it to the sizes beside it while that helps."""
        move_to(self._walk, board.members(k))
        self._polish(board, k)
        improved = [k]
        for step in (-1, 1):
            move_to(self._walk, board.members(k))
            size = k + step
            while 0 < size <= self._graph.n and wanted[size] and not self._halted():
                if not self._polish(board, size):
                    break
                improved.append(size)
                size += step
        if self._boards[-1] is not board:
            self.adopt(improved)

    def restart(
        self, board: Scoreboard, sizes: list[int], wanted: NDArray[np.bool_], work: int
    ) -> None:
        """Spend some work on fresh starts for a block of sizes."""
        until = self._walk.now["work"] + work
        while self._walk.now["work"] < until and not self._halted():
            k = self._random.choice(sizes)
            if board.bound[k] == INFEASIBLE:
                return
            if board.connected and board.edges[k] > 0 and self._random.random() < _LIMBS:
                self._start_from_limb(board, k)
                # Resizing by single vertices may undo the change, so its own size is tried first.
                size = int(self._walk.now["size"])
                if wanted[size] and self._polish(board, size):
                    self.spread(board, size, wanted)
            elif board.connected and self._random.random() < 0.8:
                self._start_from_parts(board, k)
            elif not board.connected and self._random.random() < 0.3:
                self._start_from_trade(board, k)
            else:
                self._start_from_star(board, k)
            if self._polish(board, k):
                self.spread(board, k, wanted)
            elif not board.connected:
                self._roam(board, k + self._random.randint(-20, 20), wanted)

    def _roam(self, board: Scoreboard, goal: int, wanted: NDArray[np.bool_]) -> None:
        walk = self._walk
        if roam(walk, board.edges, min(max(goal, 1), self._graph.n), self._swaps // 2):
            k = int(walk.now["size"])
            board.offer(k, walk.member, int(walk.now["edges"]))
            self.spread(board, k, wanted)

    def _is_worth_adopting(self, k: int) -> bool:
        """Whether to start the connected set of size k from the unconnected one as well.

        Where the connected curve lies lower, that is slow and seldom wins, so few sizes try it.
        """
        return k % 8 == 0 or self._boards[-1].edges[k - 1] >= self._boards[0].edges[k - 1]

    def _open(self, board: Scoreboard, sizes: Iterable[int]) -> Iterable[int]:
        still_open = (k for k in sizes if board.edges[k] < board.bound[k])
        return takewhile(lambda _: not self._halted(), still_open)

    def _start_from_star(self, board: Scoreboard, k: int) -> None:
        """Start from a heavy vertex and its neighbours; if unconnected, also a smaller best set."""
        graph, chance = self._graph, self._random
        if chance.random() < 0.5:
            v = int(graph.n ** chance.random()) - 1
        else:
            v = chance.randrange(
                self._ascending.searchsorted(-(9 * graph.load[k - 1] // 10), "right")
            )
        member = board.members(0 if board.connected else chance.randint(max(0, k - 400), k))
        member[self._with_neighbours(v)] = True
        member[: graph.required] = True
        move_to(self._walk, member)
        if board.connected and graph.required:
            self._join(k, noise=8, percent_kept=100)

    def _start_from_trade(self, board: Scoreboard, k: int) -> None:
        """Start from the best set, with a cluster near the cut-off forced in or out for a while.

        Single swaps never trade a cluster, since its first vertices bring too little.
        """
        graph, chance, member = self._graph, self._random, board.members(k)
        reach = chance.randint(1, 1 + k // 3)
        v = min(max(k + chance.randint(-reach, reach), graph.required), graph.n - 1)
        # Neighbours come by falling value, so the cluster is of those most tied to the vertex.
        near = graph.neighbours[graph.start[v] : graph.start[v + 1]]
        near = near[(member[near] == member[v]) & (near >= graph.required)]
        cluster = np.append(near[: chance.randint(1, _LARGEST_TRADE)], v)
        member[cluster] ^= True
        move_to(self._walk, member)
        self._walk.resting[cluster] = self._walk.now["step"] + AMNESTY + len(cluster)

    def _start_from_limb(self, board: Scoreboard, k: int) -> None:
        """Start from the best connected set, with one dense spot joined to it or cut out of it.

        What a cut sets apart is given up, or joined again by another path.
        """
        graph, chance, member = self._graph, self._random, board.members(k)
        for _ in range(chance.randint(1, 2)):
            v = chance.randrange(min(k + k // 2, graph.n))
            spot = self._with_neighbours(v)
            if chance.random() < 0.5:
                spot = np.concatenate([self._with_neighbours(u) for u in spot[:_LARGEST_TRADE]])
            if member[v]:
                member[spot] = False
            else:
                member[spot[spot <= max(v, k)]] = True
        member[: graph.required] = True
        move_to(self._walk, member if member.any() else board.members(k))
        self._join(k, chance.choice((1, 8, 24)), chance.choice((100, 100, 50)))

    def _start_from_parts(self, board: Scoreboard, k: int) -> None:
        """Join anew the dense parts of a set of about this size, connected or not."""
        chance, graph = self._random, self._graph
        span = min(k // 3, 40)
        source = chance.choice(self._boards)
        size = min(graph.n, max(1, k + chance.randint(-span, span)))
        member = source.members(size if source.edges[size] >= 0 else k)
        member[: graph.required] = True
        move_to(self._walk, member)
        strong = member & (self._walk.inside > chance.random() * graph.load[k - 1] / graph.scale)
        strong[: graph.required] = True
        if strong.any():
            move_to(self._walk, strong)
        self._join(k, chance.choice((1, 8, 24)), chance.choice((100, 100, 85, 70)))

    def _with_neighbours(self, v: int) -> NDArray[np.int64]:
        graph = self._graph
        return np.append(v, graph.neighbours[graph.start[v] : graph.start[v + 1]])

    def _join(self, k: int, noise: int, percent_kept: int) -> None:
        price = (
            STEPS_PER_EDGE * int(self._graph.load[k - 1]) // self._graph.grain + STEPS_PER_EDGE // 2
        )
        root = int(self._walk.member.argmax())
        join(self._walk, self._paths, root, price, noise, percent_kept)

    def _polish(self, board: Scoreboard, k: int, *, nearly_done: bool = False) -> bool:
        """Bring the walk to size k and improve it; True if that is a new best set.

        A start that is one vertex away from a polished set is `nearly_done`. It gets half as many
        swaps, unless so few vertices are in play that a swap costs next to nothing.
        """
        now, graph = self._walk.now, self._graph
        # A better set differs from the k heaviest vertices only within the slack of the cut-off.
        margin = int(graph.total[k]) - graph.scale * int(board.edges[k])
        cut_off = int(self._ascending[k - 1])
        low, high = self._ascending.searchsorted((cut_off - margin, cut_off + margin)).tolist()
        now["low"], now["high"] = max(low, graph.required), max(high, graph.required)
        brief = nearly_done and high - low > _CHEAP_SWAP
        swaps = self._swaps // (4 if board.connected else 2 if brief else 1)
        enough = board.loose.edges[k] if board.connected else board.bound[k]
        if not polish(self._walk, k, board.connected, swaps, int(min(enough, board.bound[k]))):
            return False
        if board.connected:
            self._boards[0].offer(k, self._walk.member, int(now["edges"]))
        return board.offer(k, self._walk.member, int(now["edges"]))
