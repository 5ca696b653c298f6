"""Files that are easy to misread give their known counts and weight, at once or after advice."""

import csv
import re
from decimal import Decimal

from qcgen import InputError, info, load_graph
from tests.graphs.spelled import named_options


def totals(graph):
    weight = graph.weights and graph.weights.decimal(graph.weights.units.sum())
    return graph.n, graph.m, weight


def test_each_file_is_read_rightly_or_gets_advice_that_works(shared, caplog):
    table = shared / "graphs" / "misread" / "expected.csv"
    for row in csv.DictReader(table.read_text(encoding="utf-8").splitlines()):
        path, flags = table.parent / row["file"], row["flags"].split()
        options = {"repeated_weights": flags[1]} if flags else {}
        weight = Decimal(row["total_weight"]) if row["total_weight"] else None
        expected = int(row["vertices"]), int(row["edges"]), weight
        caplog.clear()
        try:
            info(graph := load_graph(path, **options))
            found, said = totals(graph), caplog.text
        except InputError as error:
            found, said = None, str(error)
        if found != expected or row["or_says"] == "date":
            assert row["or_says"] and re.search(row["or_says"], said), (row["file"], found)
        # The ways out of other formats are followed in formats/test_foreign.py.
        if found != expected and "not read" not in said and "pyarrow" not in said:
            assert totals(load_graph(path, **named_options(said)[0])) == expected, row["file"]
