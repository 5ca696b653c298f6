from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager

import qcgen
from qcgen.errors import InputError
from qcgen.pictures.curves import Curves, KnownCurve
from qcgen.pictures.figures import draw_pair, draw_subgraph, plot_curves
from qcgen.pictures.layout import lay_out
from qcgen.pictures.scene import make_scene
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


def test_in_a_dense_graph_the_set_is_at_the_centre():
    graph, members = random_graph(1, 60, 0.5), np.arange(8)
    scene = make_scene(graph, [members], np.ones(graph.m))
    distance = np.abs(scene.points - scene.points.mean())
    assert distance[scene.focus].max() < distance[~scene.focus].min()


def test_long_names_and_titles_are_wrapped_and_not_cut(tmp_path):
    name = "Margaret Askew Fell Fox of Swarthmoor Hall"
    title = f"a-network-with-a-long-name: the densest 8 connected vertices, with {name}"
    draw_subgraph(dumbbell(labels=[name]), CHAIN, tmp_path / "a.svg", title=title)
    shown = " ".join(words((tmp_path / "a.svg").read_bytes()))
    assert title in shown and shown.count(name) == 2


def test_open_values_are_a_band_and_no_line():
    free = np.array(curves(dumbbell())[0], float)
    found = np.where(np.arange(12) > 6, free - 2, free)
    figure = plot_curves(Curves(KnownCurve(free, free), KnownCurve(found, free)), None, title="")
    [axes] = figure.axes
    sizes, densities = axes.lines[1].get_data()
    assert sizes[~np.isnan(densities)].tolist() == [2, 3, 4, 5, 6]
    [band] = axes.collections[0].get_paths()
    assert band.contains_point((8, (free[8] - 1) / 28))


def font_with(character, path):
    builder, names = FontBuilder(1000), [".notdef", "glyph"]
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(character): "glyph"})
    builder.setupGlyf(dict.fromkeys(names, TTGlyphPen(None).glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Made Up", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)
    return str(path)


def test_a_chinese_label_finds_a_font_or_gets_a_warning(tmp_path, monkeypatch, caplog):
    installed = []
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: installed)
    graph = dumbbell(labels=["李"])
    draw_subgraph(graph, CHAIN, tmp_path / "a.png", title="")
    assert "No installed font has 李" in caplog.text
    caplog.clear()
    installed.append(font_with("李", tmp_path / "made-up.ttf"))
    figure = draw_subgraph(graph, CHAIN, tmp_path / "a.png", title="")
    assert caplog.text == "" and any("Made Up" in t.get_fontfamily() for t in figure.axes[0].texts)


def test_many_members_are_named_as_far_as_they_fit_and_the_rest_is_counted(tmp_path):
    graph = qcgen.load_graph([(f"member {a}", f"member {b}") for a, b in nx.wheel_graph(400).edges])
    draw_subgraph(graph, np.arange(400), tmp_path / "a.svg", title="wheel")
    texts = words((tmp_path / "a.svg").read_bytes())
    names = [text for text in texts if text.startswith("member ")]
    assert names[0] == "member 0" and 45 < len(names) < 400
    assert any(f"{len(names)} of 400 members are named" in text for text in texts)


def test_a_name_is_nearer_to_its_own_group_than_to_any_other():
    edges = nx.ring_of_cliques(9, 6).edges
    found = qcgen.groups([(f"a rather long name {a}", f"a rather long name {b}") for a, b in edges])
    [axes] = found.draw().axes
    dots = [line.get_xydata() for line in axes.lines if line.get_marker() == "o"][:1:-1]
    names = [text for text in axes.texts if text.get_text().startswith("a rather")]
    assert len(dots) == 9 and len(names) > 45
    for text in names:
        nearest = np.argmin([np.hypot(*(own - text.get_position()).T).min() for own in dots])
        assert " ".join(text.get_text().split()) in found[nearest].nodes
