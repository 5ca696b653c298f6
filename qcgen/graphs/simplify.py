"""From the rows that a reader found to a simple graph with one weight for each edge.

The steps come in this order: loops go, the rows of one edge are merged, edges outside the range
of weights go, and the remaining weights are rounded.
"""

import shlex
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.decimals import Decimals
from qcgen.graphs.graph import Dropped, Graph, Reading, canonical_ranks, edge_keys
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import WeightRules
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.sides import Sides
from qcgen.graphs.sorting import stable_order
from qcgen.graphs.text import quoted
from qcgen.graphs.weight_cells import read_numbers
from qcgen.graphs.weights import Weights
from qcgen.text import count

_FIRST_EDGES = 3


def simplify(name: str, rows: EdgeRows, rules: WeightRules) -> Graph:
    """The canonical graph. Unusable weights are an error only if `rules` need the weights."""
    labels, pairs, nodes = rows.labels, rows.pairs, rows.nodes
    first = tuple((labels[tail], labels[head]) for tail, head in pairs[:_FIRST_EDGES].tolist())
    sides, attributes = rows.sides, rows.attributes
    if not rows.in_order:
        order, rank = canonical_ranks(labels)
        labels, pairs = tuple(labels[v] for v in order), rank[pairs]
        nodes = nodes and [nodes[v] for v in order]
        sides, attributes = sides and sides.take(order), attributes.take(order)
    graph = Graph.from_ordered_pairs(name, labels, pairs)
    check_size(name, graph.n, graph.m)
    is_mirrored = rows.both_ways and _is_mirrored(pairs, graph)
    dropped = Dropped(
        graph.dropped.loops,
        graph.dropped.repeats - graph.m * is_mirrored,
        bool(rows.directed and not is_mirrored),
    )
    briefly = "; ".join(rows.shorter.get(note, note) for note in rows.ignored)
    reading = Reading(rows.layout, first, tuple(rows.ignored), briefly)
    graph = replace(graph, nodes=nodes, dropped=dropped, reading=reading, attributes=attributes)
    # An input that declares two sides and has edges within one is read as it stands.
    if (sides := sides or _declared_sides(graph)) and sides.part(graph.edges):
        graph = replace(graph, sides=sides)
    if rules.repeated == "count":
        return _counted(graph, pairs, rules, is_mirrored)
    if rows.weights is None and not (rows.no_weights or rules.needed):
        return graph
    try:
        if rows.weights is None:
            raise InputError(rows.no_weights or f"{name} has no weights.")
        graph, numbers = _weigh(graph, pairs, rows.weights, rules, is_mirrored)
    except InputError as fault:
        if rules.needed:
            raise
        dropped = dropped._replace(weighted=rows.weights is not None)
        return replace(graph, dropped=dropped, reading=replace(reading, weight_fault=str(fault)))
    return select(graph, numbers, rules)


def _declared_sides(graph: Graph) -> Sides | None:
    """The sides in networkx's attribute `bipartite`, if each vertex has one of two values."""
    if "bipartite" not in graph.attributes.names:
        return None
    values = [graph.attributes.of(v).get("bipartite", "") for v in range(graph.n)]
    if len(kinds := sorted(set(values))) != 2 or "" in kinds:
        return None
    # qcgen's own GraphML has the sides' names beside them.
    first, second = (graph.attributes.of(values.index(kind)).get("side", kind) for kind in kinds)
    if first == second or first.isdigit():
        first, second = (f"bipartite {kind}" for kind in kinds)
    return Sides((first, second), np.array([value == kinds[1] for value in values], np.int8))


def _is_mirrored(pairs: NDArray[np.int32], graph: Graph) -> bool:
    """Whether each edge has a row in either direction."""
    if graph.dropped.repeats < graph.m:
        return False
    halves = pairs[pairs[:, 0] < pairs[:, 1]], pairs[pairs[:, 0] > pairs[:, 1]]
    return all(Graph.from_ordered_pairs("", graph.labels, half).m == graph.m for half in halves)


def _counted(
    graph: Graph, pairs: NDArray[np.int32], rules: WeightRules, is_mirrored: bool
) -> Graph:
    """The graph in which an edge weighs as much as it has rows."""

    def rows_of_each(which: NDArray[np.bool_]) -> NDArray[np.int64]:
        return np.unique(edge_keys(pairs[which], graph.n), return_counts=True)[1]

    tails, heads = pairs.T
    if is_mirrored:
        counts = np.maximum(rows_of_each(tails < heads), rows_of_each(tails > heads))
    else:
        counts = rows_of_each(tails != heads)
    reading = replace(graph.reading, weight="the number of rows", rule="count")
    graph = replace(graph, reading=reading, dropped=graph.dropped._replace(repeats=0))
    return select(graph, Decimals(counts), rules)


def _weigh(
    graph: Graph,
    pairs: NDArray[np.int32],
    column: WeightCells,
    rules: WeightRules,
    is_mirrored: bool,
) -> tuple[Graph, Decimals]:
    """The graph with a note of its weights' origin, and the weight of each of its edges."""
    # A loop is dropped, so its weight may be anything.
    numbers, rows, doubt = read_numbers(column, np.flatnonzero(pairs[:, 0] != pairs[:, 1]), rules)
    keys = edge_keys(pairs[rows], graph.n)
    order = stable_order(keys)
    rows, keys, numbers = rows[order], keys[order], numbers.take(order)
    if is_mirrored:
        # The two halves of a symmetric matrix state one weight, which a sum must not double.
        is_upper = pairs[rows, 0] < pairs[rows, 1]
        half = is_upper if is_upper[:1].all() else ~is_upper
        is_even = np.array_equal(keys[half], keys[~half])
        if is_even and not len(_differing(numbers.take(half), numbers.take(~half), rules)):
            rows, keys, numbers = rows[half], keys[half], numbers.take(half)
    is_first = np.diff(keys, prepend=-1) != 0
    later = np.flatnonzero(~is_first)
    differs = later[_differing(numbers.take(later), numbers.take(later - 1), rules)]
    conflicts = len(np.unique(keys[differs]))
    if conflicts and rules.repeated in (None, "error"):
        at = differs[rows[differs].argmin()]
        tail, head = (quoted(graph.labels[v]) for v in pairs[rows[at]])
        cause = (
            f"{column.place(rows[at])}: the edge between {tail} and {head} has another weight "
            f"before this one ({count(conflicts, 'such edge')} in all)."
        )
        advice = "--repeated-weights takes max, min, sum, mean, first, last or count."
        if rules.repeated == "error":
            raise InputError(f"{cause} {advice}")
        doubt = f"{doubt}\n{cause} The largest weight is kept; {advice}".strip()
    rule = "max" if rules.repeated in (None, "error") else str(rules.repeated)
    if column.rival and len(rows) and (numbers.values == 10**numbers.places).all():
        doubt = (
            f"{graph.name}: every weight in {column.name} is 1, which may be a placeholder. "
            f"For the numbers in {quoted(column.rival)}, give --weight {shlex.quote(column.rival)}."
        )
    if len(later):
        numbers = numbers.merged(np.flatnonzero(is_first), rule)
    reading = replace(
        graph.reading, weight=column.name, conflicts=conflicts, rule=rule, weight_doubt=doubt
    )
    return replace(graph, reading=reading), numbers


def _differing(these: Decimals, those: Decimals, rules: WeightRules) -> NDArray[np.intp]:
    """Where two columns differ. Computed numbers may differ in digits that the rounding removes."""
    differs = np.flatnonzero(these.values != those.values)
    if len(differs) and rules.places is not None:
        this, that = (each.take(differs).rounded(rules.places) for each in (these, those))
        differs = differs[this.values != that.values]
    return differs


def select(graph: Graph, numbers: Decimals, rules: WeightRules) -> Graph:
    """The graph with the edges whose `numbers` are in range, and with those as its weights."""
    reading, was_rounded = graph.reading, graph.weights is not None and graph.weights.rounded
    if not (inside := numbers.within(rules.low, rules.high)).all():
        reading = replace(reading, out_of_range=reading.out_of_range + int((~inside).sum()))
        # The name or spec that gave the whole graph does not give this one.
        graph, numbers = replace(graph, edges=graph.edges[inside], source=""), numbers.take(inside)
    numbers = numbers if was_rounded else numbers.compact()
    if rules.places is not None and (not numbers.are_units or numbers.places > rules.places):
        numbers, was_rounded = numbers.rounded(rules.places), True
    are_ones = numbers.places == 0 and bool((numbers.values == 1).all())
    return replace(
        graph,
        weights=Weights(numbers.values, numbers.places, was_rounded) if numbers.are_units else None,
        fine_weights=None if numbers.are_units else numbers,
        dropped=graph.dropped._replace(weighted=not (are_ones or rules.maximised)),
        reading=reading,
    )
