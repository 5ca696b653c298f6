from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

from qcgen.errors import InputError
from qcgen.report.pictures.curves import Curves, KnownCurve
from qcgen.report.pictures.figures import draw_pair, draw_subgraph
from qcgen.report.pictures.layout import lay_out
from tests.brute import curves, make_graph, random_graph
from tests.report.folders import CHAIN, CLIQUES, HOSTILE, dumbbell


def words(svg):
    return [text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]


@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.svg", b"<?xml")]
)
def test_the_suffix_picks_the_format_and_the_bytes_repeat(tmp_path, name, start):
    contents = []
    for settings in ({}, {"text.usetex": True, "font.size": 30}):
        with matplotlib.rc_context(settings):
            draw_subgraph(dumbbell(labels=HOSTILE), CLIQUES, tmp_path / name, title=HOSTILE[3])
        contents.append((tmp_path / name).read_bytes())
    assert contents[0].startswith(start)
    assert contents[0] == contents[1]


def test_an_unknown_suffix_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.png, \.svg or \.pdf"):
        draw_subgraph(dumbbell(), CHAIN, tmp_path / "a.bmp", title="")
    assert not list(tmp_path.iterdir())


def test_a_drawing_states_its_sets_and_keeps_labels_as_text(tmp_path):
    draw_pair(dumbbell(labels=["$a^2$", "<b>&", "\x00"]), CLIQUES, CHAIN, tmp_path / "a.svg")
    assert {
        "8 vertices · 12 edges · density 0.429 · 2 components (4 + 4)",
        "8 vertices · 10 edges · density 0.357 · connected",
        *("$a^2$", "<b>&", r"\x00"),
    } <= set(words((tmp_path / "a.svg").read_bytes()))


@pytest.mark.parametrize(
    ("graph", "vertices", "measures"),
    [
        (make_graph(1, []), [0], "1 vertex · 0 edges"),
        (make_graph(200, []), [3, 7], "2 vertices · 0 edges"),
        (make_graph(200, [(0, 1)]), [], "no vertices"),
        (make_graph(100, combinations(range(100), 2)), range(95), "95 vertices · 4,465 edges"),
        (make_graph(5000, [(0, v) for v in range(1, 5000)]), [1, 2], "2 vertices · 0 edges"),
    ],
)
def test_odd_graphs_are_drawn(tmp_path, graph, vertices, measures):
    draw_subgraph(graph, list(vertices), tmp_path / "a.svg", title="odd")
    assert any(text.startswith(measures) for text in words((tmp_path / "a.svg").read_bytes()))


@pytest.mark.parametrize("seed", range(4))
def test_a_layout_parts_all_vertices_and_keeps_neighbours_near(seed):
    graph = random_graph(seed, 40, 0.06)
    points = lay_out(graph.n, graph.edges, np.ones(graph.m))
    apart = np.abs(points[:, None] - points)
    assert apart[np.triu_indices(graph.n, 1)].min() > 0.05
    assert apart[tuple(graph.edges.T)].mean() < apart.mean() / 2


def test_a_cost_is_claimed_only_as_far_as_it_is_proved():
    free, joined = (np.array(values, float) for values in curves(dumbbell()))
    exact = Curves(KnownCurve(free, free), KnownCurve(joined, joined))
    assert (
        exact.summary() == "Connectedness costs edges at 3 of 10 values of k, most at k = 8 (17%)."
    )
    assert Curves(KnownCurve(free, free), KnownCurve(joined, free)).worst_size() is None


def test_a_size_with_no_connected_set_is_not_said_to_cost_nothing():
    free = np.array([0, 0, 1, 1.0])
    found = Curves(KnownCurve(free, free), KnownCurve(np.array([0, 0, 1, np.nan]), free))
    assert found.summary() == "Connectedness costs no edge at any of 1 value of k."
