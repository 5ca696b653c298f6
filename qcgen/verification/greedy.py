"""Quick dense sets, as leads for a graph that has no stored answers. The audit recounts them."""

import heapq
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TypeAlias

from qcgen.audit.evidence import Lead
from qcgen.audit.subgraph import neighbours
from qcgen.graphs.graph import Graph
from qcgen.question import NO_CONDITIONS, Conditions

_Neighbours: TypeAlias = Sequence[dict[int, int]]

_WORK = 200_000
"""How many vertices and edges the growths from further seeds may visit in all."""


def greedy_leads(graph: Graph, conditions: Conditions = NO_CONDITIONS) -> Iterator[Lead]:
    """For each size, the set that peeling leaves, and the best connected one that growth finds."""
    around = neighbours(graph, conditions.weighted)
    include, barred = list(conditions.include), set(conditions.exclude)
    if barred.intersection(include):
        return
    ranked = _peel(around)
    if conditions.weighted:
        ranked.sort(key=lambda vertex: -sum(around[vertex].values()))
    ranked = [vertex for vertex in ranked if vertex not in barred]
    seeds = ranked[: 1 + _WORK // (graph.n + graph.m)]
    starts = [_joined(around, include, barred)] if include else [[seed] for seed in seeds]
    grown = [_grow(around, ranked, start) for start in starts]
    peeled = list(dict.fromkeys(include + ranked))
    yield from _best_prefixes(around, [peeled], set(include), connected=False)
    yield from _best_prefixes(around, grown, set(include), connected=True)


def _peel(around: _Neighbours) -> list[int]:
    """The vertices in the reverse of the order in which removing a least-degree one takes them."""
    degree = list(map(len, around))
    buckets: list[list[int]] = [[] for _ in range(max(degree) + 1)]
    for vertex, own in enumerate(degree):
        buckets[own].append(vertex)
    order: list[int] = []
    least = 0
    while len(order) < len(around):
        if not buckets[least]:
            least += 1
        elif degree[vertex := buckets[least].pop()] == least:
            order.append(vertex)
            degree[vertex] = -1
            for other in around[vertex]:
                if degree[other] > 0:
                    degree[other] -= 1
                    buckets[degree[other]].append(other)
            least = max(least - 1, 0)
    return order[::-1]


def _joined(around: _Neighbours, include: list[int], barred: set[int]) -> list[int]:
    """The included vertices with shortest paths from the first to the others; empty without."""
    before, reached = {include[0]: include[0]}, include[:1]
    for vertex in reached:
        fresh = [other for other in around[vertex] if other not in before and other not in barred]
        before.update(dict.fromkeys(fresh, vertex))
        reached += fresh
    joined: dict[int, None] = {}
    for vertex in include:
        if vertex not in before:
            return []
        while vertex not in joined:
            joined[vertex] = None
            vertex = before[vertex]
    return [vertex for vertex in reached if vertex in joined]


def _grow(around: _Neighbours, ranked: list[int], start: list[int]) -> list[int]:
    """The start's component, always adding the vertex with the most value into the set."""
    n = len(ranked)
    # One integer orders the heap: more value into the set first, then the better rank.
    key = dict(zip(ranked, range(n), strict=True))
    heap: list[int] = []
    order, waiting = [], start[::-1]
    while waiting or heap:
        vertex = waiting.pop() if waiting else ranked[heapq.heappop(heap) % n]
        if key.pop(vertex, None) is not None:
            order.append(vertex)
            for other, value in around[vertex].items():
                if other in key:
                    key[other] -= n * value
                    heapq.heappush(heap, key[other])
    return order


def _best_prefixes(
    around: _Neighbours, orders: list[list[int]], include: set[int], *, connected: bool
) -> Iterator[Lead]:
    best: dict[int, tuple[int, list[int]]] = {}
    for order in orders:
        inside: set[int] = set()
        units = 0
        for size, vertex in enumerate(order, 1):
            units += sum(map(around[vertex].__getitem__, inside.intersection(around[vertex])))
            inside.add(vertex)
            if include <= inside and (size not in best or units > best[size][0]):
                best[size] = units, order
    for size, (units, order) in best.items():
        yield Lead(size, units, connected, "a greedy search", partial(islice, order, size))
