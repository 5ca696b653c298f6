"""Tables with a row per vertex: adjacency lists and Cytoscape's SIF."""

from collections.abc import Iterable

from qcgen.graphs.formats.cells import SPACE, choose_separator, data_rows
from qcgen.graphs.formats.spellings import from_labels
from qcgen.graphs.options import ReadOptions
from qcgen.graphs.rows import EdgeRows
from qcgen.graphs.text import Text


def _from_lists(text: Text, lists: Iterable[list[str]]) -> EdgeRows:
    index: dict[str, int] = {}
    pairs = []
    for labels in lists:
        vertex, *neighbours = (index.setdefault(label, len(index)) for label in labels if label)
        pairs += [(vertex, neighbour) for neighbour in neighbours]
    return from_labels(text, list(index), pairs)


def read_lists(text: Text, options: ReadOptions) -> EdgeRows:
    """Each row is a vertex, perhaps with a colon, and then its neighbours."""
    rows = data_rows(text, choose_separator(text, options))
    if options.get("header"):
        next(rows, None)
    return _from_lists(text, (_without_colon(row.cells) for row in rows))


def _without_colon(cells: list[str]) -> list[str]:
    vertex, colon, rest = f"{cells[0]} ".partition(": ")
    return [vertex or colon, rest.strip(), *cells[1:]] if colon else cells


def read_sif(text: Text, options: ReadOptions) -> EdgeRows:
    """Each row is a vertex, and then perhaps a kind of interaction and neighbours."""
    rows = list(data_rows(text, "\t" if b"\t" in text.data else SPACE))
    for row in rows:
        if len(row.cells) == 2 or not row.cells[0]:
            raise text.error(row.line, "expected a vertex, an interaction and a neighbour.")
    return _from_lists(text, (row.cells[:1] + row.cells[2:] for row in rows))
