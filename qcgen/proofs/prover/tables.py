"""The tables of a proof: what needs no search, what is to be proved, and what a tree may assume."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from qcgen.answers.curves import INFEASIBLE, Answers, Curve
from qcgen.problems import edges_needed
from qcgen.proofs import checker
from qcgen.proofs.prover.trees import Assumption, Root, TreeText
from qcgen.question import Question

SMALL = 40
"""Up to this size, a tree depends much on a tight bound for the size before it."""
_LONGEST_RUN, _WIDEST_GAP = 512, 8


class FinishedTree(NamedTuple):
    assumed: list[Assumption]
    text: TreeText
    bounds_before: list[int]


@dataclass
class BoundTable:
    """The bounds proved so far on each size, and those that are `wanted`."""

    bounds: list[int]
    wanted: dict[int, int]
    lightest: int
    loose: list[int] | None = None
    """For a table of connected sets, the bounds on any sets."""
    hopeful: bool = False
    """Whether a tree may assume that all wanted bounds will be proved, which makes it smaller."""
    trees: list[FinishedTree] = field(default_factory=list)

    def open(self, sizes: Iterable[int]) -> list[int]:
        return [k for k in sizes if self.wanted[k] < self.bounds[k]]

    def lower(self, assumed: list[Assumption], text: TreeText) -> None:
        """Keep a finished tree, and the bounds that it proves."""
        self.trees.append(FinishedTree(assumed, text, [self.bounds[size.k] for size in assumed]))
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
        """The open sizes. Close ones share most of a tree, but small ones little with the rest.

        Small sizes come first, as the bound below a size matters more than the one above it.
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
        # Connected sizes share a tree only where connectedness costs them about the same.
        own, first = (self.bounds[size] - self.wanted[size] for size in (k, run[0]))
        alike = abs(own - first) <= max(4 * self.lightest, first // 6)
        return alike and len(run) < min(max(25, k // 5), _LONGEST_RUN)

    def assumptions(self, sizes: Sequence[int]) -> list[Assumption]:
        """All that one tree for these sizes may assume."""
        after = [*self.bounds, INFEASIBLE]
        for k in self.wanted if self.hopeful else sizes:
            after[k] = min(after[k], self.wanted[k])
        found = []
        for k in sizes:
            need = after[k] + 1
            least = uncut = max(0, need - after[k - 1])
            if self.loose is not None:
                least = max(need - self.loose[k - 1], min(uncut, 2 * self.lightest))
            found.append(Assumption(k, need, least, uncut, max(0, after[k + 1] - after[k])))
        return found


def first_table(root: Root) -> tuple[list[int], list[int]]:
    """The bound on each size from the root's shares, and from counting every pair as an edge."""
    setting, scale = root.setting, root.scale
    n, included = setting.n, set(setting.include)
    out = set(setting.exclude) - included
    load, inside, inner = [0] * (n + 1), [0] * (n + 1), 0
    for (u, v), weight, share in zip(setting.edges, setting.weights, root.shares, strict=True):
        if u in out or v in out:
            continue
        if u in included and v in included:
            inner += weight
        elif u in included or v in included:
            inside[v if u in included else u] += weight
        else:
            load[u] += share
            load[v] += scale * weight - share
    free = [v for v in range(1, n + 1) if v not in out and v not in included]
    loads = sorted((scale * inside[v] + load[v] for v in free), reverse=True)
    insides = sorted((inside[v] for v in free), reverse=True)
    heaviest = max(setting.weights, default=0)
    countable = scale * heaviest <= checker.LIMIT // (len(free) ** 2 + 1)
    by_shares, by_pairs = [INFEASIBLE] * (n + 1), [INFEASIBLE] * (n + 1)
    units, pairs = scale * inner, inner
    for r in range(len(free) + 1):
        by_shares[len(included) + r] = units // scale
        by_pairs[len(included) + r] = pairs if countable else units // scale
        if r < len(free):
            units, pairs = units + loads[r], pairs + insides[r] + r * heaviest
    by_shares[0] = by_pairs[0] = 0
    return by_shares, by_pairs


def targets(
    questions: Sequence[Question], answers: Answers, *, open_too: bool
) -> tuple[dict[int, int], dict[int, int]]:
    """For any sets and for connected ones, the bound to prove at each size that matters.

    Only bounds that the search has reached are tried: with `open_too`, also those above its sets.
    """
    loose = answers.unconnected
    wanted: tuple[dict[int, int], dict[int, int]] = {}, {}
    for question in questions:
        curve = answers.curve(question.problem) or loose
        for k, bound in _bounds_behind(question, curve, loose, open_too).items():
            connected = bool(loose.bound[k] > bound)
            wanted[connected][k] = min(bound, wanted[connected].get(k, bound))
    # The limits of a tree come from the bounds beside it, so some that nobody asked for pay.
    helpful = {k - step for k in wanted[True] for step in (0, 1)}
    helpful |= set(range(1, max((k for some in wanted for k in some if k <= SMALL), default=0)))
    for k in helpful:
        if k and loose.bound[k] == loose.edges[k]:
            wanted[False][k] = int(loose.bound[k])
    return wanted


def _bounds_behind(
    question: Question, curve: Curve, loose: Curve, open_too: bool
) -> dict[int, int]:
    if question.problem.takes_k:
        k = int(question.parameter)
        return {k: int(curve.bound[k])} if open_too or curve.bound[k] == curve.edges[k] else {}
    gamma = Fraction(question.parameter)
    bounds: dict[int, int] = {}
    sizes = np.arange(question.sizes.start, question.sizes.stop)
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
    """For each size that peeling passes, the degree of its cores; empty if that gains nothing.

    Removing vertices of lower degree would end at more edges than the size has pairs.
    """

    def spare(j: int) -> int:
        return size.need - 1 - j * (j - 1) // 2

    floor = max(range(size.k), key=lambda j: (spare(j) // (size.k - j), j))
    degrees, left = {}, spare(floor)
    for j in range(size.k, floor, -1):
        # Larger cores are the harder to list, so they get the higher degrees.
        degrees[j] = -(-left // (j - floor)) + 1
        left -= degrees[j] - 1
    return degrees if degrees[size.k] > size.least + 1 else {}
