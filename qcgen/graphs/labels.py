"""Labels for vertices that an input knows by numbers or ids."""

from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np

from qcgen.graphs.rows import EdgeRows


def from_integer_labels(pairs: np.ndarray) -> EdgeRows:
    """Rows whose vertices are the natural numbers that occur in `pairs`."""
    largest = int(pairs.max())
    if largest < 4 * pairs.size:
        present = np.zeros(largest + 1, bool)
        present[pairs] = True
        labels, ends = np.flatnonzero(present), (np.cumsum(present, dtype=np.int32) - 1)[pairs]
    else:
        labels, ends = np.unique(pairs, return_inverse=True)
    return EdgeRows(tuple(map(str, labels.tolist())), ends, in_order=True)


def labels_of(nodes: Sequence[Hashable]) -> list[str]:
    """A label for each of a caller's objects. 1 and "1" are different nodes that print alike."""
    return distinct_labels([str(v + 1) for v in range(len(nodes))], list(map(_label, nodes)))


def _label(node: object) -> str:
    """The same text in every process, though sets print in the order of their hashes."""
    if isinstance(node, frozenset):
        return "{" + ", ".join(sorted(map(_label, node))) + "}"
    return str(node).encode(errors="backslashreplace").decode()


def distinct_labels(ids: Sequence[str], names: Sequence[str | None]) -> list[str]:
    """A label for each vertex: its name, with its id added where names repeat, or else its id."""
    labels = [name or key for key, name in zip(ids, names, strict=True)]
    uses = Counter(labels)
    while len(uses) < len(labels):
        labels = [
            f"{label} ({key})" if uses[label] > 1 else label
            for key, label in zip(ids, labels, strict=True)
        ]
        before, uses = len(uses), Counter(labels)
        if len(uses) <= before:
            return list(ids)
    return labels
