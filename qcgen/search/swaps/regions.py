"""Regions: the parts of a graph that are copied into a matrix for the tabu search.

A small dense group may lie anywhere in a large network, far from the heaviest vertices. So a
region is either those, or the vertices that are most tied to the neighbours of one *seed*.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qcgen.jit import as_int, entry, kernel, new_record
from qcgen.search.goals import UNWANTED
from qcgen.search.loads import value_at
from qcgen.search.ranked import RankedGraph
from qcgen.search.swaps.moves import GAIN_BITS, RING, SWAPS, Swapper
from qcgen.search.tree.bounds import select

_LARGEST_ENTRY = (1 << 16) - 1
_VERTEX_BITS = 32


class Region(NamedTuple):
    """A graph, and which of its vertices are in the matrix."""

    start: NDArray[np.int64]
    neighbours: NDArray[np.uint32]
    values: NDArray[np.int64]
    rounded: NDArray[np.int64]
    """The `values` as the matrix holds them."""
    vertices: NDArray[np.int64]
    """The vertex of each row."""
    mark: NDArray[np.int32]
    """Scratch space with an entry for each vertex of the graph, all 0 between calls."""
    reached: NDArray[np.int64]
    """Scratch space for a list of vertices."""


class Regions:
    """A swapper, which this moves from region to region, and whose sets it turns back."""

    def __init__(self, graph: RankedGraph, most: int) -> None:
        self._required, n = graph.required, min(most, graph.n - graph.required)
        bits = (n - 1).bit_length()
        self._factor, rounded = _rounded_values(graph, n, 1 << GAIN_BITS - bits)
        self._region = Region(
            graph.start,
            graph.neighbours,
            graph.values,
            rounded,
            vertices=np.zeros(n, np.int64),
            mark=np.zeros(graph.n, np.int32),
            reached=np.zeros(graph.n, np.int64),
        )
        self.swapper = Swapper(
            np.zeros(n * n, np.uint16),
            bonus=np.zeros(n, np.int32),
            record=np.zeros(n + 1, np.int64),
            member=np.zeros(n, bool),
            score=np.zeros(n, np.int32),
            base=np.zeros(n, np.int32),
            overuse=np.zeros(n, np.int32),
            waking=np.zeros(RING, np.int32),
            now=new_record(SWAPS),
        )
        self.swapper.now["bits"] = bits
        self.swapper.now["nudge"] = int(self._factor * graph.typical / 32) << bits
        self._included = _value_of(self._region, np.arange(graph.required))

    def enter_heaviest(self) -> None:
        vertices = self._region.vertices
        vertices[:] = self._required + np.arange(len(vertices))
        _fill_matrix(self._region, self.swapper, self._required, len(vertices))

    def enter_around(self, seed: int, size: int) -> None:
        region, seed = self._region, max(seed, self._required)
        size = _gather(region, self.swapper, self._required, seed, min(size, len(region.vertices)))
        _fill_matrix(region, self.swapper, self._required, size)

    def present_set(self) -> tuple[NDArray[np.int64], int]:
        """The swapper's set with the included vertices, and its true value."""
        rows = np.flatnonzero(self.swapper.member[: self.swapper.now["n"]])
        members = np.append(np.arange(self._required), self._region.vertices[rows])
        return members, _value_of(self._region, members)

    def watch(self, wanted: NDArray[np.bool_], best: NDArray[np.int64]) -> None:
        """Have the swapper report a set of any wanted size that seems to beat `best`."""
        self.swapper.record[:] = np.where(self._by_rows(wanted), self._records(best), UNWANTED)

    def raise_records(self, best: NDArray[np.int64]) -> None:
        """Catch up with `best`, and with the present set, which rounding may have flattered."""
        record, now = self.swapper.record, self.swapper.now
        record[now["size"]] = now["edges"]
        np.maximum(record, self._records(best), out=record)

    def _records(self, best: NDArray[np.int64]) -> NDArray[np.int64]:
        return ((self._by_rows(best) - self._included) * self._factor).astype(np.int64)

    def _by_rows(self, by_size: NDArray[np.generic]) -> NDArray[np.int64]:
        """An array over sizes, for the swapper's sizes, which leave out the included vertices."""
        return by_size[self._required :][: len(self.swapper.record)].astype(np.int64)


def _rounded_values(graph: RankedGraph, n: int, limit: int) -> tuple[float, NDArray[np.int64]]:
    """The values times a power of two, so that each vertex's in a region stay below the limit."""
    heaviest = max(1, int(graph.heaviest.max()))
    factor = 2.0 ** math.floor(math.log2(_LARGEST_ENTRY / heaviest))
    sums = np.minimum(
        graph.sum_at_vertices(graph.values), graph.heaviest * float(n + graph.required)
    )
    # Rounding adds at most a half to a value, and never more than doubles it.
    while (most := factor * sums.max()) + min(most, (n + graph.required) / 2) >= limit:
        factor /= 2
    return factor, np.rint(factor * graph.values).astype(np.int64)


@kernel
def _tally(region: Region, v: int, required: int, count: int) -> int:
    """Add a vertex's edges to the marks of its neighbours; returns how many are `reached` now."""
    for arc in range(region.start[v], region.start[v + 1]):
        u = region.neighbours[arc]
        if u >= required:
            if region.mark[u] == 0:
                region.reached[count], region.mark[u] = u, 1
                count += 1
            region.mark[u] += value_at(region.rounded, arc)
    return count


@entry
def _gather(region: Region, swapper: Swapper, required: int, seed: int, size: int) -> int:
    """List the seed, and the vertices most tied to it, its neighbours and the included ones."""
    start, reached = region.start, region.reached
    region.mark[seed] = 1
    count = _tally(region, seed, required, as_int(0))
    for v in range(required):
        count = _tally(region, v, required, count)
    for v in region.neighbours[start[seed] : min(start[seed + 1], start[seed] + size)]:
        if v >= required:
            count = _tally(region, as_int(v), required, count)
            swapper.now.work += start[v + 1] - start[v]
    for i in range(count):
        v = reached[i]
        reached[i], region.mark[v] = as_int(region.mark[v]) << _VERTEX_BITS | v, 0
    size = min(size, count + 1)
    select(reached[:count], size - 1)
    region.vertices[0], region.mark[seed] = seed, 0
    for i in range(1, size):
        region.vertices[i] = reached[i - 1] & (1 << _VERTEX_BITS) - 1
    swapper.now.work += 10_000 + start[required] + 4 * count
    return size


@entry
def _fill_matrix(region: Region, swapper: Swapper, required: int, n: int) -> None:
    """Make the first n of `region.vertices` the swapper's graph, with no set in it yet."""
    now = swapper.now
    for i in range(n):
        region.mark[region.vertices[i]] = i + 1
        swapper.bonus[i], swapper.overuse[i], swapper.member[i] = 0, 0, False
    for i in range(n):
        v, row = region.vertices[i], swapper.matrix[i * n : (i + 1) * n]
        for j in range(n):
            row[j] = 0
        for arc in range(region.start[v], region.start[v + 1]):
            u = region.neighbours[arc]
            if region.mark[u]:
                row[region.mark[u] - 1] = value_at(region.rounded, arc)
            elif u < required:
                swapper.bonus[i] += value_at(region.rounded, arc)
        now.work += n // 32 + region.start[v + 1] - region.start[v]
    for v in region.vertices[:n]:
        region.mark[v] = 0
    now.n, now.size, now.give_up = n, 0, 0


@entry
def _value_of(region: Region, members: NDArray[np.int64]) -> int:
    value = 0
    for v in members:
        for arc in range(region.start[v], region.start[v + 1]):
            value += region.mark[region.neighbours[arc]] * value_at(region.values, arc)
        region.mark[v] = 1
    for v in members:
        region.mark[v] = 0
    return value
