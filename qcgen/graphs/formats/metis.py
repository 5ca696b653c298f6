"""METIS and Chaco: a header `n m [fmt [ncon]]`, then one line of neighbours per vertex."""

from array import array
from typing import NamedTuple

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells, numbered
from qcgen.graphs.text import Text, split_words, whole_numbers

COMMENTS = "%#"
# A few edges with loops or repeats among them can add up as METIS does by chance.
_CONVINCING = 4


class Header(NamedTuple):
    line: int
    n: int
    m: int
    leading: int
    """How many numbers come before a vertex's neighbours: its size and its weights."""
    edge_weights: bool


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph on vertices 1..n; a blank line is an isolated vertex."""
    header = _header(text)
    check_size(text.at(header.line), header.n, header.m)
    rows, graph = _graph(text, header)
    if not _has_declared_edges(graph, header):
        text.warn(header.line, f"declares {header.m:,} edges; the lists hold {graph.m:,}.")
    return rows


def fits(text: Text) -> bool:
    """Whether the text is METIS by every count, which no edge list is by chance."""
    try:
        header = _header(text)
        check_size(text.place, header.n, header.m)
        lines = text.last_line - header.line
        # Comments add lines, and editors trim the blank ones at the end.
        if not header.n // 2 <= lines <= 2 * header.n + 20 or not lines:
            return False
        _, graph = _graph(text, header)
        is_simple = not (graph.dropped.loops or graph.dropped.repeats)
        return _has_declared_edges(graph, header) and (is_simple or graph.m > _CONVINCING)
    except InputError:
        return False


def _has_declared_edges(graph: Graph, header: Header) -> bool:
    return graph.m <= header.m <= graph.m + graph.dropped.loops + graph.dropped.repeats


def _header(text: Text) -> Header:
    line, words = next(text.rows(COMMENTS), (text.last_line, []))
    numbers = whole_numbers(words)
    if numbers is None or not 2 <= len(numbers) <= 4:
        raise text.error(line, "expected the METIS header: vertices, edges and perhaps a format.")
    n, m, code, constraints = numbers + [0] * (4 - len(numbers))
    flags = f"{code:03}"
    if len(flags) > 3 or set(flags) - {"0", "1"}:
        raise text.error(line, f"the METIS format {code} is not up to three digits of 0 or 1.")
    weights = max(constraints, 1) if flags[1] == "1" else 0
    return Header(line, n, m, int(flags[0]) + weights, flags[2] == "1")


def _graph(text: Text, header: Header) -> tuple[EdgeRows, Graph]:
    """The rows, and their simple graph, against which the header is checked."""
    lines, pairs, weights = _lists(text, header)
    # A list for every vertex may be missing only where the last ones are isolated.
    if len(lines) < header.n and (len(pairs) < 2 * header.m or header.leading):
        raise text.cut_short(len(lines), header.n, "vertex lines", header.line)
    tails, heads = pairs.T
    one_way = ~np.isin(heads * header.n + tails, tails * header.n + heads)
    if one_way.any():
        tail, head = pairs[one_way.argmax()].tolist()
        raise text.error(
            lines[tail],
            f"vertex {tail + 1} lists {head + 1}, but {head + 1} does not list {tail + 1}. "
            "METIS has each edge at both ends, and a blank line for each isolated vertex.",
        )
    # Each edge is listed at both ends, but only two different weights are worth two rows.
    kept = np.flatnonzero(tails <= heads) if not header.edge_weights else np.arange(len(pairs))
    rows = numbered(header.n, pairs[kept], both_ways=header.edge_weights, layout="METIS")
    if header.edge_weights:
        place = text.at_row([lines[tail] for tail in tails.tolist()])
        rows.weights = WeightCells("the number after a neighbour", weights, place)
    if header.leading:
        rows.ignored.append("the weights of the vertices")
    return rows, Graph.from_ordered_pairs("", rows.labels, pairs[tails <= heads])


def _lists(text: Text, header: Header) -> tuple[list[int], np.ndarray, list[str]]:
    """The line of each vertex, and a pair and perhaps a weight for each neighbour it lists."""
    weights: list[str] = []
    lines: list[int] = []
    degrees, heads = array("q"), array("q")
    step = 1 + header.edge_weights
    for number, line in enumerate(text.stream(header.line), header.line + 1):
        words = split_words(line.decode())
        if words and words[0][0] in COMMENTS:
            continue
        if len(lines) == header.n:
            if words:
                raise text.error(number, f"more lines than the {header.n:,} vertices declared.")
            continue
        if words and (len(words) < header.leading or (len(words) - header.leading) % step):
            raise text.error(number, f"lacks a weight that line {header.line} declares.")
        neighbours = words[header.leading :: step]
        heads.extend(text.vertex(number, word, header.n) for word in neighbours)
        if header.edge_weights:
            weights += words[header.leading + 1 :: step]
        degrees.append(len(neighbours))
        lines.append(number)
    tails = np.repeat(np.arange(len(lines)), np.array(degrees, np.int64))
    return lines, np.column_stack([tails, np.array(heads, np.int64)]), weights
