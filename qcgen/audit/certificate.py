"""The bounds that need no proof file, in Python's integers, which cannot overflow.

A table of ceilings has an entry for each size k = 0..n, which no valid set of that size exceeds:
in edges, or under a weighted question in whole units of weight.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from qcgen.audit.subgraph import walk
from qcgen.graphs.graph import Graph
from qcgen.problems import edges_needed
from qcgen.question import NO_CONDITIONS, Conditions, Question

NO_SET = -1
"""The ceiling of a size that no valid set has."""


def edge_ceilings(
    graph: Graph, scale: int, shares: Sequence[int], conditions: Conditions = NO_CONDITIONS
) -> list[int]:
    """The ceilings that an edge split proves, whatever the split.

    Each edge divides `scale` times its value between its two ends, whose loads add up their
    parts. A set holds both parts of each edge inside it, so it is worth at most its loads.
    """
    values = graph.edge_values(conditions).tolist()
    if scale < 1 or len(shares) != graph.m:
        raise ValueError("not a split of this graph's edges")
    include, exclude = set(conditions.include), set(conditions.exclude)
    load = [0] * graph.n
    for (i, j), value, share in zip(graph.edges.tolist(), values, shares, strict=True):
        if not 0 <= share <= scale * value:
            raise ValueError("not a split of this graph's edges")
        if i not in exclude and j not in exclude:
            load[i] += share
            load[j] += scale * value - share
    ceilings = [NO_SET] * (graph.n + 1)
    if include & exclude:
        return ceilings
    fixed = include | exclude
    others = sorted((load[v] for v in range(graph.n) if v not in fixed), reverse=True)
    heaviest = [0, *accumulate(sorted(values, reverse=True))]
    totals = accumulate(others, initial=sum(load[v] for v in include))
    for k, total in enumerate(totals, len(include)):
        most = min(total // scale, heaviest[min(k * (k - 1) // 2, graph.m)])
        if k > 2 and not include:
            # Without its vertex of least degree, a set keeps at least (k − 2)/k of its edges.
            # That vertex might be an included one, which no valid set can lose.
            most = min(most, ceilings[k - 1] * k // (k - 2))
        ceilings[k] = most
    return ceilings


def connected_room(graph: Graph, conditions: Conditions) -> int:
    """The most vertices that a connected set can have, since it lies within one component."""
    allowed = set(range(graph.n)).difference(conditions.exclude)
    parts, _ = walk(graph, allowed)
    return max((len(part) for part in parts if set(part) >= set(conditions.include)), default=0)


def best_possible(question: Question, ceilings: Sequence[int], room: int) -> int | None:
    """An objective that no valid set of at most `room` vertices exceeds; None if there is none."""
    sizes = range(question.sizes.start, min(question.sizes.stop, room + 1))
    if question.problem.takes_k:
        return next((ceilings[k] for k in sizes if ceilings[k] != NO_SET), None)
    gamma = Fraction(question.parameter)
    return next((k for k in reversed(sizes) if ceilings[k] >= edges_needed(gamma, k)), None)
