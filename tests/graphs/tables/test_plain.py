"""The quick reading of a table agrees with the reading row by row."""

import os
import random

import pytest

from qcgen import InputError
from qcgen.graphs.tables import edges, plain
from tests.graphs.spelled import from_bytes

PLAIN = ["Al", "Bo", "Cy", "Di", "Zoë", "7", "007", "C#"]
ODD = [
    *("", " ", "#ai", "% x", "//", "->", " Al", "Bo\xa0", "\xa0#x", "A l", "from", "to", "\n"),
    *('"Al"', '"A, l"', '"Al" ', '"', 'A"l', '"A\nl"', '"#ai"', "(0, 1)", "{}", "{'a': 1}"),
]


def table(rng):
    separator = rng.choice(",;\t ")
    header = rng.choice(
        [[], ["from", "to"], ["from", "to", "note"], ["id", "to", "from"], ["from", "to", "weight"]]
    )
    width = len(header) or rng.choice([2, 3])
    rows = [rng.choices(PLAIN, k=width) for _ in range(12)]
    for row in rows if "weight" in header else []:
        row[2] = rng.choice(["1", "0.5", "2e1"])
    for row in rng.sample(rows, rng.choice([0, 1, 1, 2])):
        start = rng.randint(0, width)
        row[start : start + rng.choice([0, 1, 1, 1])] = [rng.choice(ODD)]
    return "".join(separator.join(row) + "\n" for row in [header, *rows]).encode()


def outcome(content):
    try:
        graph = from_bytes(content)
    except InputError as error:
        return str(error)
    return graph.labels, graph.edges.tolist(), graph.dropped, str(graph.weights), graph.reading


@pytest.mark.parametrize("seed", range(9 if os.environ.get("QCGEN_THOROUGH") else 1))
def test_both_readings_give_the_same_graph_or_error(seed, monkeypatch):
    rng = random.Random(seed)
    tables = [table(rng) for _ in range(250)]
    were_plain = []

    def noted(text, layout, weight):
        were_plain.append(found := plain.labelled_pairs(text, layout, weight))
        return found

    monkeypatch.setattr(edges, "labelled_pairs", noted)
    quick = list(map(outcome, tables))
    assert 50 < sum(map(bool, were_plain)) < len(were_plain) - 30
    monkeypatch.setattr(edges, "labelled_pairs", lambda text, layout, weight: None)
    for content, found in zip(tables, quick, strict=True):
        assert found == outcome(content), content
