"""Any bytes give a graph or an `InputError`."""

import os
import random

import pytest

from qcgen import InputError
from qcgen.graphs import limits
from qcgen.graphs.detect import FORMATS
from tests.graphs.formats.test_formats import FILES, NAMED_ONLY
from tests.graphs.spelled import from_bytes
from tests.graphs.tables.test_edges import NAMES, NUMBERS
from tests.graphs.test_archives import PACKED

ROUNDS = 40_000 if os.environ.get("QCGEN_THOROUGH") else 1000
PIECES = [
    *(bytes([byte]) for byte in b" \t\n\r,;|\"'#%*[]<>&{}():-+.019e\\\0\x1c\x85\xff"),
    *(word.encode() for word in ("²", "٣", "\xa0", "\u200b", "\u2028", "\ufeff", "nan", "1e999")),
    *(b"9" * 12, b"9" * 5000, b"-1", b"\n\n", b'""', b"*Edges\n", b"sep=", b"&#0;", b"&#xd800;"),
]
OPTIONS = [
    *[{}] * 20,
    *({"graph_format": name} for name in FORMATS),
    *({"separator": separator} for separator in (",", "tab", "space", "1")),
    *({"columns": columns} for columns in ("2,1", "1,3", "Source,Target", "9,1")),
    *({"weighted": True}, {"min_weight": "1"}, {"round_weights": 0, "repeated_weights": "mean"}),
    *({"header": True}, {"header": False}, {"part": "2"}, {"encoding": "utf-16"}),
    *({"two_sided": True}, {"repeated_weights": "count"}, {"thousands": "point"}),
]
SAMPLES = {
    "tables": [("a.txt", text.encode()) for text in (*NUMBERS.values(), *NAMES.values())],
    "formats": [(name, text.encode()) for name, text in (FILES | NAMED_ONLY).items()],
    "archives": list(PACKED.items()),
}


def mutated(rng, data):
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(data))
        stop = start + rng.choice([0, 0, 1, 1, 3, 10, len(data)])
        other = rng.randint(0, len(data))
        piece = rng.choice([b"", rng.choice(PIECES), rng.choice(PIECES), data[other : other + 9]])
        data = data[:start] + piece + data[stop:]
    return data


@pytest.mark.parametrize("kind", SAMPLES)
def test_damaged_files_give_a_graph_or_a_clear_error(kind, monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 10_000)
    rng = random.Random(kind)
    graphs = 0
    for _ in range(ROUNDS):
        name, data = rng.choice(SAMPLES[kind])
        data, options = mutated(rng, data), rng.choice(OPTIONS)
        try:
            graph = from_bytes(data, rng.choice([name, "a"]), "place", **options)
        except InputError as error:
            assert str(error).startswith("place") or "no weights" in str(error), data
            assert len(str(error)) < 1000, (data, options)
        except Exception as error:
            raise AssertionError((data, options)) from error
        else:
            graphs += 1
            assert len(set("\0".join(graph.labels).encode().split(b"\0"))) == graph.n, data
            assert all(0 <= a < b < graph.n for a, b in graph.edges.tolist()), data
    assert 0 < graphs < ROUNDS
