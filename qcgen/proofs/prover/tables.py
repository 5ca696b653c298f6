"""The tables of a proof: what needs no search, what is to be proved, and what a tree may assume."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import isqrt
from typing import NamedTuple

import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answers, Curve
from qcgen.problems import edges_needed
from qcgen.proofs import checker
from qcgen.proofs.arrays import Integers
from qcgen.proofs.prover.trees import Assumption, Root, TreeText
from qcgen.question import Question

SMALL = 40
"""Up to this size, a tree is much smaller if the size before it has a tight bound."""
_LONGEST_RUN, _WIDEST_GAP = 512, 8


class FinishedTree(NamedTuple):
    assumed: list[Assumption]
    text: TreeText
    bounds_before: Integers


@dataclass
class BoundTable:
    """The bounds proved so far on each size, and those that are `wanted`."""

    bounds: Integers
    wanted: dict[int, int]
    lightest: int
    loose: Integers | None = None
    """For a table of connected sets, the bounds on any sets."""
    hopeful: bool = False
    """Whether a tree may assume that all wanted bounds will be proved, which makes it smaller."""
    trees: list[FinishedTree] = field(default_factory=list)

    def open(self, sizes: Iterable[int]) -> list[int]:
        return [k for k in sizes if self.wanted[k] < self.bounds[k]]

    def lower(self, assumed: list[Assumption], text: TreeText) -> None:
        """Keep a finished tree, and the bounds that it proves."""
        self.trees.append(FinishedTree(assumed, text, self.bounds[[size.k for size in assumed]]))
        for size in assumed:
            self.bounds[size.k] = size.need - 1

    def give_up_hope(self) -> None:
        """Drop each tree that relies on a bound which has not been proved after all."""
        self.hopeful = False
        while unfounded := [tree for tree in self.trees if not self._supports(tree.assumed)]:
            for tree in unfounded:
                self.trees.remove(tree)
                tree.text.file.close()
                for size, bound in zip(tree.assumed, tree.bounds_before, strict=True):
                    self.bounds[size.k] = bound

    def _supports(self, assumed: list[Assumption]) -> bool:
        allowed = self.assumptions([size.k for size in assumed])
        return all(
            own.least <= true.least
            and own.least_uncut <= true.least_uncut
            and own.most >= true.most
            for own, true in zip(assumed, allowed, strict=True)
        )

    def runs(self) -> Iterator[list[int]]:
        """The open sizes, in runs that get one tree each, as sizes close together need like steps.

        The runs ascend, because a tree gains more from a tight bound on the size below it than on
        the size above. Sizes up to 30 have little in common with larger ones, so a run ends there.
        """
        run: list[int] = []
        for k in self.open(sorted(self.wanted)):
            if run and not self._belongs(k, run):
                yield run
                run = []
            run.append(k)
        if run:
            yield run

    def _belongs(self, k: int, run: list[int]) -> bool:
        if k - run[-1] > _WIDEST_GAP or run[-1] <= 30 < k:
            return False
        if self.loose is None:
            return len(run) < _LONGEST_RUN
        # Connected sizes share a tree only if their bounds have to fall by about the same amount.
        own, first = (int(self.bounds[size]) - self.wanted[size] for size in (k, run[0]))
        alike = abs(own - first) <= max(4 * self.lightest, first // 6)
        return alike and len(run) < min(max(25, k // 5), _LONGEST_RUN)

    def assumptions(self, sizes: Sequence[int]) -> list[Assumption]:
        """All that one tree for these sizes may assume."""
        assumed_proved = self.wanted if self.hopeful else set(sizes)

        def after(k: int) -> int:
            """The bound on a size once this tree is finished."""
            bound = int(self.bounds[k]) if k < len(self.bounds) else INFEASIBLE
            return min(bound, self.wanted[k]) if k in assumed_proved else bound

        found = []
        for k in sizes:
            need = after(k) + 1
            least = uncut = max(0, need - after(k - 1))
            if self.loose is not None:
                least = max(need - int(self.loose[k - 1]), min(uncut, 2 * self.lightest))
            found.append(Assumption(k, need, least, uncut, max(0, after(k + 1) - after(k))))
        return found


def first_table(root: Root) -> tuple[Integers, Integers]:
    """The bound on each size from the root's shares, and from counting every pair as an edge."""
    setting, scale = root.setting, root.scale
    n, weights, ends = setting.n, setting.weights, setting.ends.reshape(-1, 2).T
    side = np.full(n + 1, checker.FREE, np.int8)
    side[[0, *setting.exclude]], side[setting.include] = checker.OUT, checker.IN
    is_in, is_free = side[ends] == checker.IN, side[ends] == checker.FREE
    inner, between_free = int(weights[is_in[0] & is_in[1]].sum()), is_free[0] & is_free[1]
    inside, held = np.zeros((2, n + 1), np.int64)
    for end, shares in enumerate((root.shares, scale * weights - root.shares)):
        np.add.at(inside, ends[end][is_in[1 - end]], weights[is_in[1 - end]])
        np.add.at(held, ends[end], shares * between_free)
    free, chosen = side == checker.FREE, len(setting.include)
    inside, held, heaviest = inside[free], held[free], int(weights.max(initial=0))

    def table(gains: Integers, unit: int) -> Integers:
        bounds = np.full(n + 1, INFEASIBLE, np.int64)
        bounds[chosen : chosen + len(gains) + 1] = inner + np.append(0, gains.cumsum()) // unit
        bounds[0] = 0
        return bounds

    by_shares = table(np.sort(scale * inside + held)[::-1], scale)
    if scale * heaviest > checker.LIMIT // (len(inside) ** 2 + 1):
        return by_shares, by_shares
    return by_shares, table(np.sort(inside)[::-1] + heaviest * np.arange(len(inside)), 1)


def targets(
    questions: Sequence[Question], answers: Answers, first: Integers, *, open_too: bool
) -> tuple[dict[int, int], dict[int, int]]:
    """For any sets and for connected ones, the bound to prove at each size that matters.

    Only bounds that the search has reached are tried: with `open_too`, also those above its sets.
    Those that the `first` table has reached already need no tree.
    """
    loose, highest = answers.unconnected, int(first.max())
    wanted: tuple[dict[int, int], dict[int, int]] = {}, {}
    for question in questions:
        curve = answers.curve(question.problem) or loose
        for k, bound in _bounds_behind(question, curve, loose, highest, open_too).items():
            if bound < first[k]:
                connected = bool(loose.bound[k] > bound)
                wanted[connected][k] = min(bound, wanted[connected].get(k, bound))
    # A tree's limits on degrees come from the bounds on the sizes next to its own. So it saves time
    # to prove some bounds that nobody asked for: those under a connected size, and all small sizes.
    helpful = {k - step for k in wanted[True] for step in (0, 1)}
    helpful |= set(range(1, max((k for some in wanted for k in some if k <= SMALL), default=0)))
    for k in helpful:
        if k and loose.bound[k] == loose.edges[k]:
            wanted[False][k] = int(loose.bound[k])
    return wanted


def _bounds_behind(
    question: Question, curve: Curve, loose: Curve, highest: int, open_too: bool
) -> dict[int, int]:
    """The bounds that show a question's answer. No set weighs more than `highest`."""
    if question.problem.takes_k:
        k = int(question.parameter)
        return {k: int(curve.bound[k])} if open_too or curve.bound[k] == curve.edges[k] else {}
    gamma = Fraction(question.parameter)
    bounds: dict[int, int] = {}
    too_large = isqrt(int(2 * highest / gamma)) + 2
    sizes = np.arange(question.sizes.start, min(question.sizes.stop, too_large))
    if not question.conditions.include:
        # Once any set of one size is too thin, the checker infers that all larger ones are.
        thin = (k for k in sizes.tolist() if loose.bound[k] < edges_needed(gamma, k))
        sizes = sizes[sizes <= next(thin, question.sizes.stop)]
    for k in sizes[::-1].tolist():
        if curve.bound[k] >= (needed := edges_needed(gamma, k)):
            return bounds if open_too or curve.edges[k] >= needed else {}
        bounds[k] = needed - 1
    return bounds


def peeling_degrees(size: Assumption) -> dict[int, int]:
    """For each size that peeling passes, the D of its step `p`; empty if peeling gains nothing.

    The degrees are such that peeling a vertex of lower degree at every size would leave more edges
    than the remaining vertices have pairs. So the last remnant closes at once.
    """

    def spare(j: int) -> int:
        return size.need - 1 - j * (j - 1) // 2

    floor = max(range(size.k), key=lambda j: (spare(j) // (size.k - j), j))
    degrees, left = {}, spare(floor)
    for j in range(size.k, floor, -1):
        # Large remnants are the hardest to list, so they get the higher degrees, which prune more.
        degrees[j] = -(-left // (j - floor)) + 1
        left -= degrees[j] - 1
    return degrees if degrees[size.k] > size.least + 1 else {}
