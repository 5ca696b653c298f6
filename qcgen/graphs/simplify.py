"""From the rows that a reader found to a simple graph with one weight for each edge.

The steps come in this order: loops go, the rows of one edge are merged, edges outside the range
of weights go, and the remaining weights are rounded.
"""

import logging
import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from qcgen.errors import InputError
from qcgen.graphs.decimals import Cells, Decimals, NotANumber, cell_text, take
from qcgen.graphs.graph import Dropped, Graph, Reading, canonical_ranks, edge_keys
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import WeightRules
from qcgen.graphs.rows import EdgeRows, WeightCells
from qcgen.graphs.text import quoted
from qcgen.graphs.weights import Weights
from qcgen.text import count

logger = logging.getLogger(__name__)

_FIRST_EDGES = 3
_MAY_BE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}")


def simplify(name: str, rows: EdgeRows, rules: WeightRules) -> Graph:
    """The canonical graph. Unusable weights are an error only if `rules` need the weights."""
    labels, pairs, nodes = rows.labels, rows.pairs, rows.nodes
    first = tuple((labels[tail], labels[head]) for tail, head in pairs[:_FIRST_EDGES].tolist())
    if not rows.in_order:
        order, rank = canonical_ranks(labels)
        labels, pairs = tuple(labels[v] for v in order), rank[pairs]
        nodes = nodes and [nodes[v] for v in order]
    graph = Graph.from_ordered_pairs(name, labels, pairs)
    check_size(name, graph.n, graph.m)
    is_mirrored = rows.two_sided and _is_mirrored(pairs, graph)
    dropped = Dropped(
        graph.dropped.loops,
        graph.dropped.repeats - graph.m * is_mirrored,
        bool(rows.directed or (rows.two_sided and not is_mirrored)),
    )
    briefly = "; ".join(rows.shorter.get(note, note) for note in rows.ignored)
    reading = Reading(rows.layout, first, tuple(rows.ignored), briefly)
    graph = replace(graph, nodes=nodes, dropped=dropped, reading=reading)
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


def _is_mirrored(pairs: NDArray[np.int32], graph: Graph) -> bool:
    """Whether each edge has a row in either direction."""
    halves = pairs[pairs[:, 0] < pairs[:, 1]], pairs[pairs[:, 0] > pairs[:, 1]]
    return all(Graph.from_ordered_pairs("", graph.labels, half).m == graph.m for half in halves)


def _weigh(
    graph: Graph,
    pairs: NDArray[np.int32],
    column: WeightCells,
    rules: WeightRules,
    is_mirrored: bool,
) -> tuple[Graph, Decimals]:
    """The graph with a note of its weights' origin, and the weight of each of its edges."""
    proper = np.flatnonzero(pairs[:, 0] != pairs[:, 1])
    numbers = _parse(column, proper, needed=rules.needed)
    keys = edge_keys(pairs[proper], graph.n)
    order = np.argsort(keys, kind="stable")
    rows, keys, numbers = proper[order], keys[order], numbers.take(order)
    is_first = np.diff(keys, prepend=-1) != 0
    differs = np.flatnonzero(~is_first[1:] & (numbers.values[1:] != numbers.values[:-1])) + 1
    if len(differs) and rules.places is not None:
        # The two halves of a computed matrix may differ in digits that the rounding removes.
        this, before = (numbers.take(at).rounded(rules.places) for at in (differs, differs - 1))
        differs = differs[this.values != before.values]
    conflicts = len(np.unique(keys[differs]))
    if conflicts and rules.needed:
        at = differs[rows[differs].argmin()]
        tail, head = (quoted(graph.labels[v]) for v in pairs[rows[at]])
        cause = (
            f"{column.place(rows[at])}: the edge between {tail} and {head} has another weight in "
            f"an earlier row ({count(conflicts, 'such edge')} in all)."
        )
        advice = "--repeated-weights takes max, min, sum, mean, first or last."
        if rules.repeated == "error":
            raise InputError(f"{cause} {advice}")
        if rules.repeated is None:
            logger.warning("%s The largest weight is kept; %s", cause, advice)
    rule = "max" if rules.repeated in (None, "error") else str(rules.repeated)
    if is_mirrored and not conflicts:
        # The two halves of a symmetric matrix state one weight, which a sum must not double.
        numbers = numbers.take(is_first)
    elif len(rows) > graph.m:
        numbers = numbers.merged(np.flatnonzero(is_first), rule)
    reading = replace(graph.reading, weight=column.name, conflicts=conflicts, rule=rule)
    return replace(graph, reading=reading), numbers


def _parse(column: WeightCells, rows: NDArray[np.intp], *, needed: bool) -> Decimals:
    """The weights of those rows. A loop is not among them, so its weight may be anything."""
    cells = take(column.cells, rows) if len(rows) < len(column.cells) else column.cells
    try:
        numbers = Decimals.parse(cells, exact=needed)
    except NotANumber as fault:
        found = cell_text(cells[fault.index])
        cause = f"is {quoted(found)}, which is no number" if found else "is missing"
        raise InputError(
            f"{column.place(rows[fault.index])}: the weight ({column.name}) {cause}. "
            "Write a number there, or delete the edge."
        ) from None
    if needed and _may_hold_commas(cells):
        texts = list(map(cell_text, cells))
        commas = [i for i, text in enumerate(texts) if "," in text]
        is_mixed = commas and any("." in text for text in texts)
        if is_mixed or (commas and all(_MAY_BE_THOUSANDS.fullmatch(texts[i]) for i in commas)):
            logger.warning(
                "%s: %s is read with a decimal comma. Remove any commas that group thousands.",
                *(column.place(rows[commas[0]]), quoted(texts[commas[0]])),
            )
    return numbers


def _may_hold_commas(cells: Cells) -> bool:
    if not isinstance(cells, np.ndarray) or cells.dtype.kind not in "biufS":
        return True
    return cells.dtype.kind == "S" and b"," in cells.tobytes()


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
