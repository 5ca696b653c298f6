"""The quick reading of a table agrees with the reading row by row."""

import os
import random

import pytest

from qcgen import InputError
from qcgen.graphs.tables import body
from tests.graphs.spelled import from_bytes

PLAIN = ["Al", "Bo", "Cy", "Di", "Zoë", "7", "007", "C#"]
NUMBERS = [str(number) for number in range(20, 29)]
ODD = [
    *("", " ", "#ai", "% x", "//", "->", " Al", "Bo\xa0", "\xa0#x", "A l", "from", "to", "\n"),
    *('"Al"', '"A, l"', '"Al" ', '"', 'A"l', '"A\nl"', '"#ai"', "(0, 1)", "{}", "{'a': 1}"),
    *("-3", "+7", '"21"', ' "A, l"', "é"),
]


def table(rng):
    separator = rng.choice(",;\t ")
    header = rng.choice(
        [[], ["from", "to"], ["from", "to", "note"], ["id", "to", "from"], ["from", "to", "weight"]]
    )
    width = len(header) or rng.choice([2, 3])
    labels = rng.choice([PLAIN, PLAIN, NUMBERS])
    rows = [rng.choices(labels, k=width) for _ in range(12)]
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
    were_plain, at_once = [], body._at_once

    def noted(layout, weight):
        were_plain.append(found := at_once(layout, weight))
        return found

    monkeypatch.setattr(body, "_at_once", noted)
    quick = list(map(outcome, tables))
    assert 50 < sum(map(bool, were_plain)) < len(were_plain) - 30
    monkeypatch.setattr(body, "_at_once", lambda layout, weight: None)
    for content, found in zip(tables, quick, strict=True):
        assert found == outcome(content), content
