import re
from base64 import b64decode

import pytest

from qcgen.api.build import build
from qcgen.api.report import write_report
from qcgen.api.solve import solve
from qcgen.campaign.experiments.experiment import load_experiment
from qcgen.formulations.registry import BUILT_IN
from tests.report.folders import dumbbell


def pictures(page):
    found = re.findall(r"base64,([^\"]+)", page.read_text("utf-8"))
    return "".join(b64decode(each).decode() for each in found)


@pytest.mark.parametrize(
    ("graph", "k", "expected"),
    [
        (dumbbell(), 8, ["12 edges · density 0.429 · 2 comp", "10 edges", "at 1 of 1 value of k"]),
        # The published answers fill the curves. Karate has a 5-clique, and never falls apart.
        (
            "karate",
            5,
            ["karate: the densest 5 connected vertices", "10 edges", "no edge at any of 33 values"],
        ),
        ("bridged", 3, ["bridged: the densest 11 vertices", "25 edges", "20 edges"]),
    ],
)
def test_the_pictures_show_the_optima(tmp_path, graph, k, expected):
    models = build(graph, ["m1", "m1+lazy"], k=k, out=tmp_path / "models")
    solve(models, solver="highs", jobs=1, out=tmp_path / "results")
    written = write_report(tmp_path / "results")
    assert (
        written.headline == "2 runs of 2 methods on 1 graph: 2 solved, 0 failed, 0 disagreements."
    )
    assert [text for text in expected if text not in pictures(written.page)] == []


def test_the_reproduction_has_every_method():
    methods = set()
    for group in load_experiment("reproduction").groups:
        [(_, solver)] = group.solvers
        methods |= {each.name for each in group.formulations} | {solver.name}
    assert methods == {*BUILT_IN, "highs", "fixcon", "connected-mu"}
