"""DIMACS: `p edge n m` and then `e u v` lines, with the arc, PACE and binary variants."""

import logging
import re
from array import array
from collections import Counter

import numpy as np

from qcgen.errors import InputError
from qcgen.graphs.graph import Graph
from qcgen.graphs.limits import check_size
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows, WeightCells, numbered
from qcgen.graphs.text import Text, quoted, whole_numbers
from qcgen.text import count

logger = logging.getLogger(__name__)

_PROBLEM = re.compile(rb"^p\s+\w+\s+(\d{1,15})\s+(\d{1,15})", re.M)
COMMENTS = "cC%#"
# Vertex weights and colours, coordinates, and the generator's parameters.
_OTHER_LINES = ("n", "v", "d", "x", "f")
# Below this, a file that holds half of its edges may well be cut there by chance.
_CONVINCING = 100


def read(text: Text, options: ReadOptions) -> EdgeRows:
    """The graph on vertices 1..n."""
    line, words = next(text.rows(COMMENTS), (text.last_line, [""]))
    size = whole_numbers(words[2:4])
    if words[0].lower() != "p" or size is None or len(size) != 2:
        raise text.error(
            line, f'expected "p edge VERTICES EDGES", found {quoted(" ".join(words))}.'
        )
    n, m = size
    check_size(text.at(line), n, m)
    rows = _edges_at_once(text, line, n) or _edges_by_line(text, line, n)
    pairs = rows.pairs
    # Some published colouring instances count each edge twice and list it once.
    if len(pairs) < m and not (2 * len(pairs) == m and len(pairs) >= _CONVINCING):
        raise text.cut_short(len(pairs), m, "edges", line)
    if len(pairs) < m:
        text.warn(line, f"declares {m:,} edges and lists half as many. Is the file whole?")
    elif m != len(pairs) and m != Graph.from_ordered_pairs("", rows.labels, pairs).m:
        text.warn(line, f"declares {m:,} edges; all {len(pairs):,} are read.")
    rows.layout = "DIMACS"
    return rows


def _edges_at_once(text: Text, after: int, n: int) -> EdgeRows | None:
    columns = text.table(after, ["S2", "i4", "i4"])
    if columns is None or (columns[0] != b"e").any():
        return None
    pairs = np.column_stack(columns[1:])
    return numbered(n, pairs - 1) if pairs.min() >= 1 and pairs.max() <= n else None


def _edges_by_line(text: Text, after: int, n: int) -> EdgeRows:
    ends, lines, weights = array("i"), array("q"), []
    kinds: Counter[str] = Counter()
    for line, words in text.rows(COMMENTS, after):
        kind = words[0].lower()
        if kind.isdigit():
            kind = "e"
        elif kind in ("e", "a"):
            del words[0]
        elif kind not in _OTHER_LINES:
            raise text.error(line, f'expected an edge "e U V", found {quoted(" ".join(words))}.')
        kinds[kind] += 1
        if kind in ("e", "a"):
            ends.extend(text.edge(line, words, n))
            lines.append(line)
            weights.append(words[2] if len(words) > 2 else "")
    rows = numbered(n, ends, directed="a" in kinds)
    rows.ignored = [count(kinds[kind], f'"{kind}" line') for kind in _OTHER_LINES if kind in kinds]
    if any(weights):
        rows.weights = WeightCells("the number after the vertices", weights, text.at_row(lines))
    return rows


def is_binary(data: bytes) -> bool:
    """Whether the data starts with the length of a DIMACS preamble, as the binary format does."""
    start = re.match(rb"(\d{1,7})\n(?=[cp]\s)", data)
    return bool(start and _PROBLEM.search(data[start.end() : start.end() + int(start[1])]))


def read_binary(place: str, data: bytes) -> EdgeRows:
    """After the preamble, row i of the lower triangle fills whole bytes, highest bit first."""
    length, _, rest = data.partition(b"\n")
    problem = _PROBLEM.search(rest[: int(length)])
    assert problem, "`is_binary` has found it"
    n, m = int(problem[1]), int(problem[2])
    check_size(place, n, m)
    bits = np.frombuffer(rest[int(length) :], np.uint8)
    starts = np.concatenate([[0], np.cumsum(np.arange(n) // 8 + 1)])
    if len(bits) != starts[-1]:
        raise InputError(
            f"{place}: the matrix of {n:,} vertices takes {starts[-1]:,} bytes, but {len(bits):,} "
            "follow. The file is truncated or was changed as text: get it again."
        )
    filled = np.flatnonzero(bits)
    which, bit = np.nonzero(np.unpackbits(bits[filled]).reshape(-1, 8))
    tails = np.searchsorted(starts, filled[which], "right") - 1
    pairs = np.column_stack([tails, 8 * (filled[which] - starts[tails]) + bit])
    pairs = pairs[pairs[:, 1] <= tails]
    if m not in (len(pairs), 2 * len(pairs)):
        logger.warning("%s declares %s edges; the matrix holds %s.", place, m, len(pairs))
    return numbered(n, pairs, layout="binary DIMACS")
